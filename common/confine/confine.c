#include "confine/confine.h"

#include "tsp/lkh/lkh.h"
#include "vrp/sisr/sisr.h"

enum {
	RUNS = 2,
	TRIALS = 30,
	STEPS = 2000, /* a node */
	DEAR = 10,    /* an edge outside the graph costs this many times the dearest inside */
};

solution_vec solutions_on_graph(const struct instance *in, const struct graph *g, uint64_t seed,
                                int threads, const struct watch *watch)
{
	struct instance confined = *in;
	struct lkh_options tours = {RUNS, TRIALS, USUAL_K, USUAL_CANDIDATES, seed, threads, watch};
	struct sisr_options routes = {RUNS, (int)fmin((double)STEPS * in->n, 2e6), .seed = seed,
	                              threads, watch};
	int kept = 0;

	confined.metric = EXPLICIT;
	confined.scale = 1;
	confined.point = NULL;
	confined.arcs = g;
	NEW(confined.weight, g->first[g->n] + 1);
	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++) {
			double cost = confined.weight[arc + 1] =
			        (double)edge_cost(in, v, g->to[arc]);

			confined.weight[0] = CLAMP(DEAR * (cost + 1), confined.weight[0],
			                           (double)MOST_EDGE_COST);
		}

	solution_vec made = has_depot(in) ? sisr_solutions(&confined, NULL, &routes)
	                                  : lkh_tours(&confined, NULL, &tours);

	for (int i = 0; i < made.count; i++)
		if (made.at[i].stop && graph_holds(g, in, &made.at[i]))
			made.at[kept++] = made.at[i];
		else
			free(made.at[i].stop);
	made.count = kept;
	free(confined.weight);
	return made;
}
