#include "dense.h"

int64_t subset_optimum(const struct instance *in, const struct graph *g)
{
	int n = in->n, sets = 1 << (n - 1), home = n - 1;
	int64_t *path = allocate((size_t)sets * n, sizeof *path), best = NO_SOLUTION;

	for (int set = 0; set < sets; set++)
		for (int v = 0; v < n; v++) {
			int64_t *cost = &path[(size_t)set * n + v];

			*cost = !set && v == home ? 0 : NO_SOLUTION;
			for (int arc = g->first[v]; set >> v & 1 && arc < g->first[v + 1]; arc++) {
				int64_t before = path[(size_t)(set - (1 << v)) * n + g->to[arc]];

				if (before < NO_SOLUTION)
					*cost = MIN(*cost, before + edge_cost(in, g->to[arc], v));
			}
			if (set == sets - 1 && *cost < NO_SOLUTION && find_arc(g, v, home) >= 0)
				best = MIN(best, *cost + edge_cost(in, v, home));
		}
	free(path);
	return best;
}

struct graph graph_round(struct random *random, const struct instance *in, const struct solution *s,
                         double density)
{
	struct graph extra = random_graph(random, in->n, density);
	edge_vec edges = {0};

	add_graph_edges(&edges, &extra);
	add_solution_edges(&edges, in, s);
	graph_free(&extra);
	return graph_of(in->n, &edges);
}
