/* The ways in which tm-solve composes the filters, and its choice among them. */
#ifndef SOLVE_STRATEGIES_H
#define SOLVE_STRATEGIES_H

#include "solve/pipeline.h"

enum proof { TOUR_PROOF, ROUTE_PROOF, SMALL_FLEET_PROOF, WINDOWS_PROOF };

/* What suits an instance and a time limit. */
struct strategy_choice {
	/* Strategies, in the order in which they run.  Only the search is never NULL. */
	const char *opening; /* an attempt at a proof or at the wanted gap */
	const char *search;
	const char *closing; /* the bound */

	/* Their parameters, which hold for those of -a too. */
	int64_t samples;  /* for all runs of a round */
	int64_t starts;   /* separate runs in the first round */
	int heat;         /* of a run that starts from the best */
	bool small_graph; /* tm-dp can search the whole graph of the samples */
	enum proof proof;
	int64_t bound_time; /* in milliseconds */
};

struct strategy_choice choose_strategies(const struct solver *s);

struct strategy {
	const char *name;
	void (*follow)(struct solver *s, const struct strategy_choice *c);
	const char *aliases; /* each between blanks */
};

/* It ends with a NULL name. */
extern const struct strategy strategies[];

/* NULL if none is called so. */
const struct strategy *strategy_named(const char *name);

/* Ends every plan: it finds a solution after all, or fails and says why. */
void plan_last_resort(struct solver *s);

/* Fewer samples than this gain less than merging costs. */
enum { LEAST_SAMPLES = 12 };

#endif
