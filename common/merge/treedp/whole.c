#include "merge/treedp/whole.h"

#include "merge/treedp/translate.h"

#include <limits.h>

/* Potentials get this many sweeps, or on large networks what this many link visits allow. */
enum { LEAST_SWEEPS = 4, MOST_SWEEPS = 100, SWEPT_LINKS = 2000000 };

/* Then about one path in so many is wrongly taken to be among the fragments. */
enum { BITS_PER_PATH = 32, BITS_PER_ENDS = 128 };

struct whole *whole_new(const struct instance *in, const struct graph *g, const int *turn,
                        const struct solution *best, const struct deadline *deadline)
{
	struct whole *w = allocate(1, sizeof *w);
	struct network *net = &w->reduced.net;

	w->in = in;
	w->net = network_of(in, g, best->stop ? best : NULL, NULL);
	NEW(w->net.turn, w->net.n);
	for (int v = 0; v < w->net.n; v++)
		w->net.turn[v] = node_of(in, v) < in->n ? turn[node_of(in, v)] : INT_MAX;
	w->reduced = reduce(&w->net);
	if (w->reduced.impossible) {
		w->dp.bound = INFINITE_COST;
		return w;
	}
	w->dp = tree_dp_new(net, CLAMP(SWEPT_LINKS / net->link.count, LEAST_SWEEPS, MOST_SWEEPS),
	                    deadline);
	return w;
}

bool whole_reorder(struct whole *w, double saving, const struct deadline *deadline)
{
	struct network unordered = w->reduced.net;

	unordered.turn = NULL;

	struct join_plan own = plan_new(&unordered, deadline);
	bool lighter = own.weight * saving < w->dp.plan.weight;

	if (lighter)
		tree_dp_replan(&w->dp, own);
	else
		plan_free(&own);
	return lighter;
}

void whole_free(struct whole *w)
{
	tree_dp_free(&w->dp);
	reduction_free(&w->reduced);
	network_free(&w->net);
	free(w);
}

void whole_restrict(struct whole *w, const struct solution *best, int64_t paths, bool by_ends,
                    size_t most_bytes)
{
	size_t bytes = sizeof(uint64_t);

	assert(has_depot(w->in) && !w->dp.allowed.word);
	while ((int64_t)bytes * 8 <
	               (paths + w->in->n) * (by_ends ? BITS_PER_ENDS : BITS_PER_PATH) &&
	       2 * bytes <= most_bytes)
		bytes *= 2;
	w->dp.allowed = (struct fragments){
	        .word = allocate(bytes, 1), .mask = 8 * bytes - 1, .by_ends = by_ends};
	for (int i = 0, end; best->stop && i < best->length; i = end) {
		end = route_end(w->in, best, i);
		whole_allow(w, best->stop + i + 1, end - i - 1);
	}
}

/* A route's vertex in the reduced network, or CONTRACTED.  The depot is at -1 and at count. */
static int vertex_at(const struct whole *w, const int *customer, int count, int i)
{
	return i < 0 || i == count ? DEPOT : w->reduced.vertex[vertex_of(w->in, customer[i])];
}

void whole_allow(struct whole *w, const int *customer, int count)
{
	for (int i = -1; i < count; i++) {
		int from = vertex_at(w, customer, count, i);
		int64_t load = i < 0 ? 0 : w->in->demand[customer[i]];

		for (int j = i + 1; j <= count && from != CONTRACTED; j++) {
			int to = vertex_at(w, customer, count, j);

			load += j < count ? w->in->demand[customer[j]] : 0;
			if (to != CONTRACTED)
				add_fragment(&w->dp.allowed, from, to, load);
		}
	}
}

bool whole_can_pass(const struct whole *w)
{
	return w->dp.plan.step.count && !w->dp.cramped;
}

int64_t whole_pass(struct whole *w, int64_t beam, struct solution *best, struct budget *budget)
{
	struct network *net = &w->reduced.net;

	if (!whole_can_pass(w))
		return w->dp.bound;
	if (best->stop && (!net->solved || best->cost < network_cost(net))) {
		network_adopt(&w->net, w->in, best);
		reduction_adopt(&w->reduced, &w->net);
	}
	tree_dp_pass(&w->dp, beam, budget);
	if (net->solved && (!best->stop || network_cost(net) < best->cost)) {
		reduction_lift(&w->reduced, &w->net);
		keep_better(best, network_solution(&w->net, w->in));
	}
	return w->dp.bound;
}
