/*
 * Accounts for every column, so that nothing is guessed or dropped in silence.  This does not ask
 * how a column came by its role, only whether its heading says that and nothing more.
 */
#ifndef IMPORT_ACCOUNT_ACCOUNT_H
#define IMPORT_ACCOUNT_ACCOUNT_H

#include "import/tables/held.h"

enum column_state { COLUMN_CHOSEN, COLUMN_KNOWN, COLUMN_GUESSED, COLUMN_UNUSED };

/* The tables, once all are laid out. */
struct ledger {
	held_vec files;
	const struct names *labels; /* of the matrix */
	struct reading *r;
};

enum column_state column_state(const struct ledger *l, const struct held_file *t, int column);

/* Whether a column without a role is a note by its heading, or holds free text or nothing. */
bool is_harmless(const struct ledger *l, const struct held_file *t, int column);

/* doubts.c: says what was guessed and what is unused. */
void raise_doubts(const struct ledger *l);

/* column_map.c: hands the column map to the overrides' listener. */
void write_column_map(const struct ledger *l);

#endif
