#include "treedp/whole.h"

/* Potentials get this many sweeps, or on large networks what this many link visits allow. */
enum { LEAST_SWEEPS = 4, MOST_SWEEPS = 100, SWEPT_LINKS = 2000000 };

/* Below this weight, an exact pass takes no longer than looking for a better order would. */
#define LIGHT 1e6

/* A decomposition so much heavier than a plain greedy one is set aside. */
#define CLUMSY 100

/* Falls back on the program's own order where the given one is of no use. */
static void check_order(struct network *net)
{
	struct plan given = plan_new(net);
	int *turn = net->turn;

	if (given.weight > LIGHT * net->n / 100) {
		net->turn = NULL;

		struct plan own = plan_new(net);

		if (own.weight * CLUMSY < given.weight)
			free(turn);
		else
			net->turn = turn;
		plan_free(&own);
	}
	plan_free(&given);
}

struct whole *whole_new(const struct instance *in, const struct graph *g, const int *turn,
                        const struct solution *best)
{
	struct whole *w = allocate(1, sizeof *w);
	struct network *net = &w->reduced.net;

	w->in = in;
	w->net = network_of(in, g, best->stop ? best : NULL);
	NEW(w->net.turn, w->net.n);
	for (int v = 0; v < w->net.n; v++)
		w->net.turn[v] = turn[node_of(in, v)];
	w->reduced = reduce(&w->net);
	if (w->reduced.impossible) {
		w->program.bound = NO_RANK;
		return w;
	}
	check_order(net);
	w->program =
	        program_new(net, CLAMP(SWEPT_LINKS / net->link.count, LEAST_SWEEPS, MOST_SWEEPS));
	return w;
}

void whole_free(struct whole *w)
{
	program_free(&w->program);
	reduction_free(&w->reduced);
	network_free(&w->net);
	free(w);
}

bool whole_can_pass(const struct whole *w)
{
	return w->program.plan.step.count && !w->program.cramped;
}

int64_t whole_pass(struct whole *w, int64_t beam, struct solution *best, struct budget *budget)
{
	struct network *net = &w->reduced.net;

	if (!whole_can_pass(w))
		return w->program.bound;
	if (best->stop && (!net->solved || best->cost < network_cost(net))) {
		network_adopt(&w->net, w->in, best);
		for (int i = 0; i < w->net.link.count; i++)
			if (w->reduced.image[i] >= 0)
				net->link.at[w->reduced.image[i]].use = w->net.link.at[i].use;
		net->solved = true;
	}
	program_pass(&w->program, beam, budget);
	if (net->solved && (!best->stop || network_cost(net) < best->cost)) {
		reduction_lift(&w->reduced, &w->net);
		keep_better(best, network_solution(&w->net, w->in));
	}
	return w->program.bound;
}
