#include "vrp/sisr/anneal.h"

#include "base/tuning.h"

/*
 * Steps between changes of price, and of temperature.  A fleet has more prices to find,
 * so its short runs have shorter rounds.
 */
enum { ROUND = 256, SHORTEST_ROUND = 4, FLEET_ROUNDS = 1000 };

/*
 * Too much route-elimination bias makes routes lopsided, and the right amount varies, so each run
 * draws its own.  It fades out before the routes settle.  Long routes get less or none: they are
 * few, and pack tightly by themselves.
 */
#define BIAS_SPREAD 0.6
#define BIAS_END 0.7

struct annealing {
	struct chain chain;
	struct steering steering;
	solution_vec *samples;
	int due; /* samples to take at the next chances */
};

static void run_round(struct annealing *a, int steps, double temperature, double progress)
{
	struct chain *c = &a->chain;
	const struct linked_routes *r = &c->ruin.routes;
	int between = steps / (a->due + 1), waited = 0;

	begin_round(&a->steering, c, steps, progress);
	for (int i = 0; i < steps && !(r->fleet && out_of_time(&c->ruin, r->in->n)); i++) {
		chain_step(c, temperature);
		count_step(&a->steering, c);
		if (a->due && ++waited > between && is_feasible(r)) {
			PUSH(*a->samples, linked_solution(r));
			a->due--;
			waited = 0;
		}
	}
	end_round(&a->steering, c, progress);
}

/*
 * A fleet gains nothing by it: its best plans often have many small routes.  With windows, more
 * routes may be shorter too, so every other run goes without.
 */
static double usual_bias(const struct distance_cache *t, const struct solution *start, bool odd)
{
	return t->facts || (odd && t->in->window && tuned("unbiased_runs"))
	               ? 0
	               : tuned("route_elimination") * (1 - how_long(t->in, start));
}

int64_t anneal(const struct distance_cache *t, const struct solution *start,
               const struct cooling *how, solution_vec *made)
{
	struct annealing a = {.steering = steering_new(first_prices(t, start), how->aim),
	                      .samples = made};
	struct chain *c = &a.chain;
	double allowed = time_left(how->deadline), progress = 0;
	bool can_change = t->facts ? t->facts->movable.count : t->in->n > 2;
	int64_t steps = 0;
	int sampled = 0, round = t->facts ? SHORTEST_ROUND : ROUND;

	*c = chain_new(t, start, starting_prices(&a.steering), how->random);
	c->ruin.deadline = how->deadline;
	c->ruin.seeking = how->until_feasible;

	double bias = usual_bias(t, start, how->odd) *
	              (1 + BIAS_SPREAD * (2 * random_unit(&c->ruin.random) - 1));

	while (can_change && progress < 1 && !time_is_up(how->deadline)) {
		double overall = how->before + progress * (1 - how->before - how->after);

		c->bias = bias * fmax(0, 1 - overall / BIAS_END);
		run_round(&a, (int)MIN(how->steps - steps, round),
		          how->hot * pow(how->cold / how->hot, progress), overall);
		steps += round;
		progress = fmax((double)steps / (double)how->steps,
		                1 - time_left(how->deadline) / allowed);
		if (t->facts)
			round = (int)CLAMP((double)steps / progress / FLEET_ROUNDS, SHORTEST_ROUND,
			                   ROUND);
		for (; sampled + 1 < how->samples && sampled + 1 <= progress * how->samples;
		     sampled++)
			a.due++;
		if (has_best(c) && !c->best.unserved)
			report_progress(how->deadline, c->best.cost);
		if (has_best(c) && !c->best.unserved && how->until_feasible)
			break;
	}
	if (how->samples && is_feasible(&c->ruin.routes))
		PUSH(*made, linked_solution(&c->ruin.routes));
	if (has_best(c))
		PUSH(*made, record_solution(&c->best, t->in));
	chain_free(c);
	return steps;
}
