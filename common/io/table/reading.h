/* What the readers of all tables share: the options, and the account of what they understood. */
#ifndef IO_TABLE_READING_H
#define IO_TABLE_READING_H

#include "io/table/amend.h"
#include "io/text/source.h"

struct reading {
	const struct amendment *amend;
	bool *choice_used; /* for each -c, whether some table had that column */
	char_vec told;
};

/* Adds to the account. */
void tell(struct reading *r, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
