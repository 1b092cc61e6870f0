/* Small problems with a depot and any mix of features, for the tests in this folder. */
#ifndef TESTS_PARTITION_SAMPLE_H
#define TESTS_PARTITION_SAMPLE_H

#include "setpart/set_partitioning.h"
#include "support.h"

static inline struct budget ample_budget(void)
{
	return (struct budget){
	        .work = INT64_MAX / 2, .bytes = 1 << 24, .threads = 1, .deadline = &no_limit};
}

/* Now and then it is one driver's tour, with no demands. */
static inline struct instance random_routing(struct random *random, int n)
{
	unsigned features = ROUTES | ((unsigned)random_bits(random) & PARTITION_SUPPORTS & ~FLEET);
	struct instance in = random_variant(random, n, features);

	if (is_timed(&in) && !random_below(random, 4)) {
		memset(in.demand, 0, n * sizeof *in.demand);
		sole_type(&in)->capacity[0] = in.fleet = 1;
		in.unladen = in.one_tour = true;
	}
	return in;
}

/* A valid solution that lies in the graph, if a few tries find one.  It is seldom a good one. */
static inline struct solution poor_solution(struct random *random, const struct instance *in,
                                            const struct graph *g)
{
	for (int tries = 0; tries < 20; tries++) {
		struct solution s = random_solution(random, in);

		if (is_valid(in, &s) && (!g || graph_holds(g, in, &s)))
			return s;
		free(s.stop);
	}
	return (struct solution){0};
}

static inline int64_t cost_of(const struct solution *s)
{
	return s->stop ? s->cost : NO_SOLUTION;
}

#endif
