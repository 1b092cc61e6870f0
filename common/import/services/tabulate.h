/* JSON's several ways to write a table, each turned into a grid. */
#ifndef IMPORT_SERVICES_TABULATE_H
#define IMPORT_SERVICES_TABULATE_H

#include "import/syntax/json.h"
#include "import/syntax/records.h"

/* A value as one field, or an object as several, whose headings spell out the path to them. */
void add_json_field(struct records *r, const struct json_document *doc, const char *heading,
                    const struct json *value);

/* A record for each object in a list, or in a list of lists. */
void add_json_records(struct records *r, const struct json_document *doc, const struct json *list);

/* A list of lists, after a list of headings unless that is NULL. */
struct grid tabulate_rows(const struct json_document *doc, const struct json *headings,
                          const struct json *index, const struct json *rows);

/* An object with a member for each stop: its fields, its position, or its costs to the others. */
struct grid tabulate_members(const struct json_document *doc, const struct json *object);

/*
 * An object with a member for each column, as OR-Tools and pandas have it: those with n items.
 * Its depot, capacity and number of trucks become columns too, and so do n snaps unless NULL.
 */
struct grid tabulate_columns(const struct json_document *doc, const struct json *object, int n,
                             const struct snap *snap);

/* Gives the last record the capacity and the number of trucks that an object states. */
void add_fleet_fields(struct records *r, const struct json_document *doc,
                      const struct json *object);

#endif
