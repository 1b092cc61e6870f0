/* Changes to a tree of JSON.  Adding a member moves the object's others, but not what they hold. */
#ifndef IMPORT_SYNTAX_JSON_EDIT_H
#define IMPORT_SYNTAX_JSON_EDIT_H

#include "import/syntax/json.h"

/* The member, which is added as an empty one of this kind if it is missing. */
struct json *json_enter(struct json *object, const char *key, enum json_kind kind);

/* Takes over the value, and frees any that the member had. */
void json_set(struct json *object, const char *key, struct json value);

/* Removes a member that is there, and returns its value. */
struct json json_take(struct json *object, const char *key);

/* A list of n lists of n zeros.  The cells, row after row, can be changed until the next is made.
 */
struct json json_square(struct json_document *doc, int n, double **cell);

#endif
