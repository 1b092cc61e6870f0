/* Instances from people's own files: CSV and the like, JSON, GeoJSON and GPX.  See tm-tables(5). */
#ifndef IMPORT_TABLES_TABLES_H
#define IMPORT_TABLES_TABLES_H

#include "import/build/overrides.h"
#include "import/syntax/json.h"

/* The tables read so far.  NULL is none. */
struct tables;

enum markup { PLAIN_TEXT, JSON_ARRAY, JSON_RECORD, XML };

/* Of a source that was just opened.  It may be sniffed on afterwards. */
enum markup markup_of(struct source *src);

/* Whether a source that looks like a table is another, and not a bare tour of those so far. */
bool tables_awaits(const struct tables *all, struct source *src);

/* Reads the whole of a rewound source; or takes its JSON, unless that is NULL, and frees it. */
void tables_read(struct tables **all, struct source *src, struct json_document *json,
                 const struct overrides *overrides);

/* Makes one amended instance of them, says where it began, and frees them. */
struct instance tables_finish(struct tables **all, const struct overrides *overrides,
                              struct file_line *at);

struct stops;
struct matrix;

/* Instead of that: all that needs roads, and the matrix, whose n is 0 if none was given. */
const struct stops *tables_places(struct tables *t, const struct matrix **roads);

void tables_free(struct tables **all);

#endif
