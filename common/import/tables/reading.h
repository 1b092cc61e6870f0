/* What the readers of all tables share: the options, and the account of what they understood. */
#ifndef IMPORT_TABLES_READING_H
#define IMPORT_TABLES_READING_H

#include "import/build/overrides.h"
#include "import/cells/load_unit.h"
#include "import/syntax/names.h"
#include "stream/text/source.h"

struct column_choice;

struct reading {
	const struct overrides *overrides;
	VEC(struct column_choice) choices;
	struct names mapped_files;
	uint64_t defaults_used; /* a bit for each -A that has filled a blank */
	bool *word_used;        /* for each -W */
	char_vec told;
	int lists; /* how many tables of stops there are */
	bool has_matrix;
	bool has_classes;     /* a table of traffic has */
	struct names classes; /* of the roads and the stops, in lower case */
	int complaints;       /* bad rows so far */

	/* What the tables of vehicles, which are read first, mean for the columns of the stops. */
	bool has_vehicles;
	struct load_unit capacity[MOST_LOADS];
	int capacities;
	bool capacity_chosen[MOST_LOADS];
	struct names absent; /* the names, ids and so on of the vehicles that are not available */
	struct names skills; /* as they were first written */
	struct names skill_keys; /* the same, in lower case and without accents or blanks */
};

struct reading start_reading(const struct overrides *overrides);

/* Adds to the account. */
void tell(struct reading *r, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reports a bad row, and goes on to find more, up to a limit. */
void complain(struct reading *r, struct file_line at, const char *format, ...) PRINTF_LIKE(3, 4);

/* Ends the tool if there was a complaint. */
void stop_if_bad(const struct reading *r);

/* What -W says that a word means, or NULL. */
const char *meaning_of(const struct reading *r, const char *word);

/* A skill's number, however it is spelt.  The first gives -1 for one that is new. */
int find_skill(const struct reading *r, const char *name);
int enter_skill(struct reading *r, const char *name);

struct label lower_case(const char *text);

/* The number of a class of road, from 1; 0 for a blank. */
int enter_class(struct reading *r, const char *name);

/* Whether another capacity is of the same kind as the k-th. */
bool is_compartment(const struct reading *r, int k);

/* The unit, and for a compartment its name too: "kg chilled". */
struct label capacity_name(const struct reading *r, int k, const char *unit);

void reading_free(struct reading *r);

#endif
