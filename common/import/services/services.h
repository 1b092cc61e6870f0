/* Matrices in JSON, as routing services and libraries write them. */
#ifndef IMPORT_SERVICES_SERVICES_H
#define IMPORT_SERVICES_SERVICES_H

#include "import/syntax/grid.h"
#include "import/syntax/json.h"

/* A document, and where its matrix and the description of its stops go. */
struct unpacking {
	struct json_document *doc;
	struct reading *r;
	struct matrix *m;
	struct grid *g;
};

bool holds_rows_of_numbers(const struct json *list);

/* Takes the document's numbers, so nothing else can be read from it afterwards. */
void take_numbers(struct unpacking *u, const struct json *list);

/*
 * Likewise, if a member such as "durations" holds a matrix.  The reply has the units and the ends;
 * it is the object itself, except in Valhalla's short form.
 */
bool unpack_matrix(struct unpacking *u, const struct json *object, const struct json *reply);

/* Valhalla's rows of objects, and Google's, whose "elements" hold a value and a text for each. */
void unpack_elements(struct unpacking *u, const struct json *reply, const struct json *rows,
                     bool google);

/* For those two.  Whether -c names this key as the cost. */
bool is_chosen_cost(struct reading *r, const char *key);

/* The unit that a reply states, in Valhalla's way or by repeating the query. */
enum unit stated_unit_of(const struct json *reply);

/* Squares up the rows, or ends the tool. */
void need_square(struct matrix *m, struct ragged *rows);

#endif
