/* What tm-stat can say of a stream, by name.  See tm-stat(1). */
#ifndef CLI_FACTS_H
#define CLI_FACTS_H

#include "cli/filter.h"

/* What merging the solutions gives, which a lower layer cannot work out. */
struct merged {
	int added, edges;
};

/* The names have commas between them.  An unknown one is wrong usage. */
void check_fact_names(const char *names);

/* Writes a row of their values, with "-" for each that the stream lacks. */
void put_facts(const struct filter *f, struct merged merged, const char *names);

#endif
