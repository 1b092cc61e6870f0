#include "vrp/on_graph.h"

#include "rules/check.h"
#include "tsp/lkh/lkh.h"
#include "vrp/sisr/sisr.h"

enum {
	RUNS = 2,
	TRIALS = 30,
	STEPS = 2000, /* a node */
	MOST_STEPS = 2000000,
	DEAR = 10, /* an edge outside the graph costs this many times the dearest inside */
};

/* The way home of an open route needs no edge, so it gets one. */
static struct graph with_ways_home(const struct instance *in, const struct graph *g)
{
	edge_vec edges = {0};

	add_graph_edges(&edges, g);
	for (int v = 0; v < in->n && in->open && has_depot(in); v++)
		PUSH(edges, (struct edge){v, in->depot});
	return graph_of(g->n, &edges);
}

/*
 * The instance with only the given graph's roads at their own costs, as arcs of g, which also has
 * the ways home.  It owns only its weights.
 */
static struct instance confine(const struct instance *in, const struct graph *given,
                               const struct graph *g)
{
	struct instance confined = *in;
	double *weight = allocate(g->first[g->n] + 1, sizeof *weight), dearest = 0;

	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			if (has_road(in, v, g->to[arc]))
				dearest = fmax(dearest, (double)edge_cost(in, v, g->to[arc]));
	weight[0] = fmin(DEAR * (dearest + 1), (double)MOST_EDGE_COST);
	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			weight[arc + 1] =
			        has_road(in, v, g->to[arc]) && (v != in->depot ||
			                                        graph_has_leg(given, v, g->to[arc]))
			                ? (double)edge_cost(in, v, g->to[arc])
			                : weight[0];
	confined.metric = EXPLICIT;
	confined.scale = 1;
	confined.point = NULL;
	confined.arcs = g;
	confined.weight = weight;
	confined.no_road = 0;
	if (in->open && has_depot(in)) {
		confined.open = false;
		confined.one_way = true;
		confined.first = confined.last = -1;
	}
	return confined;
}

solution_vec solutions_on_graph(const struct instance *in, const struct graph *g, uint64_t seed,
                                int threads, const struct deadline *deadline)
{
	struct graph arcs = with_ways_home(in, g);
	struct instance confined = confine(in, g, &arcs);
	struct lkh_options tours = {.runs = RUNS,
	                            .trials = TRIALS,
	                            .k = USUAL_K,
	                            .candidates = USUAL_CANDIDATES,
	                            .seed = seed,
	                            .threads = threads,
	                            .deadline = deadline};
	struct sisr_options routes = {.runs = RUNS,
	                              .iterations = (int)MIN((int64_t)STEPS * in->n, MOST_STEPS),
	                              .seed = seed,
	                              .threads = threads,
	                              .deadline = deadline};
	solution_vec made = has_depot(in) ? sisr_solutions(&confined, NULL, &routes)
	                                  : lkh_tours(&confined, NULL, &tours);
	struct fault unused;
	int kept = 0;

	for (struct solution *s = made.at; s != END(made); s++)
		if (s->stop && graph_holds(g, in, s) && fits_fleet(in, s) &&
		    solution_check(in, s, &unused))
			made.at[kept++] = *s;
		else
			free(s->stop);
	made.count = kept;
	free(confined.weight);
	graph_free(&arcs);
	return made;
}
