/* The route relaxation at work: duals by column generation, the routes they leave, the best mix. */
#ifndef PARTITION_RELAX_H
#define PARTITION_RELAX_H

#include "bound/routes/pricing.h"
#include "partition/partition.h"

/* Past this many nodes, routes are recombined only a window at a time. */
enum { MOST_RELAXED_NODES = 1200 };

struct relaxation {
	const struct graph *graph;
	struct duals duals;
	struct columns known;  /* the routes that the duals were found on */
	struct columns routes; /* those of the last listing */
	double limit;          /* all other routes have a higher reduced cost */
	bool listed_all;       /* every route of any better solution is among them */
	int64_t bound;         /* no better solution costs less */
};

/* Takes over the known routes, and finds duals for them.  It looks for more in any graph. */
struct relaxation relaxation_new(struct columns known, const struct graph *g,
                                 const struct solution *best, struct budget *budget);
void relaxation_free(struct relaxation *r);

/* Lists up to `most` routes of least reduced cost, and improves *best by partitioning them. */
void relaxation_solve(struct relaxation *r, int most, int beam, struct solution *best,
                      struct budget *budget);

/* A first bound, at once: each customer's share of a truck must go there and back. */
int64_t radial_bound(const struct instance *in, const struct graph *g);

/* The edges of the listed routes that can still be in a better solution, and those of the best. */
struct graph relaxation_graph(const struct relaxation *r, const struct solution *best);

#endif
