/* A chain of ruin-and-recreate steps under Metropolis's rule, and the best solution on its way. */
#ifndef VRP_SISR_CHAIN_H
#define VRP_SISR_CHAIN_H

#include "vrp/sisr/record.h"
#include "vrp/sisr/scale.h"

/* Routes or stops that were in trouble when they last changed.  Each is listed once. */
struct suspects {
	int_vec list;
	bool *is_listed;
};

struct chain {
	struct ruin ruin;
	struct record best;
	int64_t steps;
	double cross_rate, vehicle_rate, hopeful_rate; /* shares of the steps */
	int last_seed;
	bool full_fleet;          /* the load needs every truck */
	double bias;              /* of route elimination, in temperatures */
	double total_size;        /* of the routes, as the totals' squares measure it */
	struct suspects troubled; /* routes with excess */
	struct suspects waiting;  /* stops left out that have no penalty, or a priority */
};

/* The start may break any rule but fixed edges. */
struct chain chain_new(const struct distance_cache *t, const struct solution *start,
                       struct prices prices, struct random random);
void chain_free(struct chain *c);

static inline bool has_best(const struct chain *c)
{
	return c->best.cost < INT64_MAX;
}

void chain_step(struct chain *c, double temperature);

/* Empties a route into the others, whatever excess that gives. */
void chain_dissolve(struct chain *c, int route);

/* Dissolves the smallest routes until there are trucks enough. */
void chain_meet_fleet(struct chain *c);

/* Makes the stops that must be served, and are not, so much more urgent. */
void chain_urge(struct chain *c, double by);

#endif
