/* Finds stops and vehicles by what people call them, whatever a spreadsheet did to the text. */
#ifndef IMPORT_PLAN_DIRECTORY_H
#define IMPORT_PLAN_DIRECTORY_H

#include "base/phrase.h"
#include "import/request/ids.h"
#include "import/syntax/names.h"

/* What a text is looked up as.  From BY_NOTE on, each is a column of the instance's notes. */
enum { BY_NAME, BY_ID, BY_VEHICLE, BY_NOTE };

struct directory {
	const struct instance *in;
	struct ids ids;
	struct names keys;
	VEC(int_vec) holders; /* of each key */
};

struct directory directory_new(const struct instance *in);
void directory_free(struct directory *d);

/* The nodes, or the vehicles, that go by this text.  The list is the directory's. */
int_vec look_up(const struct directory *d, int by, const char *text);

/* Equal but for letter case, blanks, and the form of a whole number: "007" and "7.0". */
bool is_same_text(const char *a, const char *b);

/* In a week, a vehicle is entered as "Ann on Tue". */
const char *shift_name(const struct instance *in, const char *vehicle, int day, phrase *text);

#endif
