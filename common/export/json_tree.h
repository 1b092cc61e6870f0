/* A tree of JSON as text again. */
#ifndef EXPORT_JSON_TREE_H
#define EXPORT_JSON_TREE_H

#include "import/syntax/json.h"

/* On standard output, with a line for each list or object in a list. */
void write_json_tree(const struct json_document *doc);

#endif
