/* What tm-stat can say of a stream, by name.  See tm-stat(1). */
#ifndef CLI_FACTS_H
#define CLI_FACTS_H

#include "cli/filter.h"

enum fact {
	/* of the instance */
	FACT_NAME,
	FACT_TYPE,
	FACT_KIND,
	FACT_FEATURES,
	FACT_MATRIX,
	FACT_RELOADS,
	FACT_POINTS,
	FACT_NAMED,
	FACT_FLEET,
	FACT_STOPS,
	FACT_VEHICLES,
	FACT_TYPES,
	FACT_DEPOTS,

	/* of the best solution */
	FACT_BEST,
	FACT_AVERAGE,
	FACT_COST,
	FACT_ROUTES,
	FACT_STATUS,
	FACT_SCOPE,
	FACT_BOUND,
	FACT_GAP,
	FACT_SUMMARY,
	FACT_LEFT,
	FACT_UNSERVED,
	FACT_REASON,

	/* of any stream, and of the machine */
	FACT_NODES,
	FACT_SOLUTIONS,
	FACT_ADDED,
	FACT_EDGES,
	FACT_GRAPH,
	FACT_CUTOFF,
	FACT_WIDTH,
	FACT_READING,
	FACT_CORES,
	FACT_CLOCK,
	FACTS
};

extern const char *const fact_name[FACTS];

/* What merging the solutions gives, which a lower layer cannot work out. */
struct merged {
	int added, edges;
};

/* The facts in a list of names with commas.  An unknown name is wrong usage. */
int_vec choose_facts(const char *names);

/* Writes its value, or "-" if the stream has none. */
void put_fact(const struct filter *f, struct merged merged, enum fact fact);

#endif
