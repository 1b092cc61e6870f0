/* VROOM's request as an instance, and its steps and replies as solutions.  See tm-requests(5). */
#ifndef IMPORT_REQUEST_REQUEST_H
#define IMPORT_REQUEST_REQUEST_H

#include "import/build/overrides.h"
#include "import/syntax/json.h"
#include "model/solution.h"

/* Whether a value is meant as one, however faulty.  A table in JSON is neither. */
bool is_request(const struct json *value);
bool is_reply(const struct json *value);

bool gives_matrices(const struct json *request);

/* A finished fleet's instance.  The overrides may be NULL.  Bad input ends the tool. */
struct instance read_request(const struct json_document *doc, const struct json *request,
                             const struct overrides *overrides);

/* For VROOM's plan mode, in which any time from 0 on is possible, and a break need not fit. */
struct instance read_planned_request(const struct json_document *doc);

/*
 * These end the tool at an unknown id, but leave it to the caller to check the rules.  The steps
 * give no solution if no vehicle has any.  A reply may be to any instance.
 */
struct solution read_steps(const struct json_document *doc, const struct json *request,
                           const struct instance *in);
struct solution read_reply(const struct json_document *doc, const struct json *reply,
                           const struct instance *in);

/* For a check of the steps: only the order of their tasks is read, and plan mode reads more. */
void warn_of_unchecked_steps(const struct json_document *doc, const struct json *request);

#endif
