/* What a load or a capacity is counted in, by its heading or by the word after its number. */
#ifndef IMPORT_CELLS_LOAD_UNIT_H
#define IMPORT_CELLS_LOAD_UNIT_H

#include "stream/text/words.h"

enum load_family {
	ANY_LOAD, /* "capacity" or "demand" alone, or with a word that we do not know */
	MASS,
	VOLUME,
	PALLETS,
	PARCELS,
	PEOPLE,
	CAGES,
	FLOOR_METRES
};

/* All zero says nothing. */
struct load_unit {
	enum load_family family;
	double size;   /* in kg, m3 or pieces; 0 if only the family is known, as from "weight" */
	char word[24]; /* "kg", "pallets", or the user's own */
	char part[24]; /* what else the heading says, as "chilled" beside kg: a compartment */
};

struct load_unit parse_load_unit(const char *text);

/* Whether a word is a unit of loads, or names a family of them. */
bool names_load_unit(const char *word);

/* Whether both name one kind of load, if perhaps in different units.  Not if one says nothing. */
bool same_kind(const struct load_unit *a, const struct load_unit *b);

/* Restates an amount, to six decimals or else rounded down.  It stays if a size is unknown. */
struct number convert_load(struct number amount, const struct load_unit *from,
                           const struct load_unit *to);

#endif
