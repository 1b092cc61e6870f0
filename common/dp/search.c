/*
 * Passes over the whole graph with a growing beam, until one cuts nothing that matters.  Between
 * them, parts of the graph are solved, which improves the best solution sooner at great widths.
 */
#include "dp/search.h"

#include "dp/part.h"
#include "dp/reduce.h"
#include <stdio.h>

/* About ten seconds. */
#define DEFAULT_WORK 200000000

/* A plan this heavy has no hope of an exact pass, so parts are worth their time. */
#define HEAVY 1e9

enum {
	FIRST_BEAM = 256,
	BEAM_GROWTH = 4, /* so that the passes before the last cost a third of it */
	FIRST_WINDOW = 60,
	SWEEP_LINKS = 2000000, /* links times sweeps, for the potentials */
};

struct search {
	struct network whole;
	struct reduction reduced;
	struct program program;
	struct parts parts;
	struct solution best;
	struct budget budget;
	int level;
};

/* Brings the best solution and the reduced network's to the better of the two. */
static void share_best(struct search *s)
{
	const struct instance *in = s->parts.in;
	struct network *net = &s->reduced.net;

	if (net->solved && (!s->best.stop || network_cost(net) < s->best.cost)) {
		reduction_lift(&s->reduced, &s->whole);
		keep_better(&s->best, network_solution(&s->whole, in));
	} else if (s->best.stop && (!net->solved || s->best.cost < network_cost(net))) {
		network_adopt(&s->whole, in, &s->best);
		for (int i = 0; i < s->whole.link.count; i++)
			if (s->reduced.image[i] >= 0)
				net->link.at[s->reduced.image[i]].use = s->whole.link.at[i].use;
		net->solved = true;
	}
	if (s->best.stop)
		report_progress(s->budget.watch, s->best.cost);
}

/* Each level takes larger parts with a wider beam, once the last has stopped gaining. */
static void search_parts(struct search *s, int64_t work)
{
	int64_t end = s->budget.work - work;
	int n = s->parts.in->n;

	while (s->budget.work > end && !is_spent(&s->budget)) {
		int64_t before = s->best.cost;
		int group = 1 + s->level;
		double window = FIRST_WINDOW * pow(1.4, s->level);

		s->parts.beam = (int64_t)FIRST_BEAM << MIN(s->level, 20);
		if (group < s->parts.pool->count)
			merge_groups(&s->parts, group, &s->budget);
		solve_tour_windows(&s->parts, (int)fmin(window, n / 2 + 2), &s->budget);
		if (getenv("TMV")) fprintf(stderr, "level %d best %ld work %ld %.2f\n", s->level, s->best.cost, s->budget.work, now()-s->budget.watch->start);
		s->level += s->best.cost == before;
	}
	share_best(s);
}

static void search_tours(struct search *s)
{
	struct program *p = &s->program;
	bool heavy = p->plan.weight > HEAVY, passes = p->plan.step.count;
	int64_t spent = 0;

	for (int64_t beam = FIRST_BEAM; !is_proved(p) && !is_spent(&s->budget);) {
		int64_t before = s->budget.work;

		if (passes) {
			program_pass(p, beam, &s->budget);
			share_best(s);
			spent = before - s->budget.work;
		if (getenv("TMV")) fprintf(stderr, "beam %ld best %ld bound %ld spent %ld weight %g %.2f\n", beam, s->best.cost, p->bound, spent, p->plan.weight, now()-s->budget.watch->start);
			passes = !p->cramped && beam < INT32_MAX;
			beam *= BEAM_GROWTH;
		}
		if (!s->best.stop && !passes)
			break;
		if (s->best.stop && !is_proved(p) && (heavy || !passes))
			search_parts(s, passes ? spent : s->budget.work);
	}
}

/* One or two nodes have one tour, which has no proper edges. */
static struct outcome tiny_outcome(const struct instance *in, const struct graph *g)
{
	int *stop = filled(in->n, 0);

	stop[in->n - 1] = in->n - 1;

	struct outcome out = {solution_of(in, stop, in->n), true, 0};

	if (!graph_holds(g, &out.best)) {
		free(stop);
		out.best.stop = NULL;
	}
	out.bound = out.best.cost;
	return out;
}

static bool holds_fixed(const struct instance *in, const struct graph *g)
{
	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2; side++)
			if (in->fixed[v].to[side] >= 0 && find_arc(g, v, in->fixed[v].to[side]) < 0)
				return false;
	return true;
}

struct outcome search_graph(const struct instance *in, const struct graph *g,
                            const struct decomposition *d, const solution_vec *pool,
                            const struct search_options *opt)
{
	if (in->n + is_cvrp(in) <= 2)
		return tiny_outcome(in, g);
	if (!holds_fixed(in, g))
		return (struct outcome){.proved = true};

	const struct solution *known = best_solution(pool);
	struct search s = {.whole = network_of(in, g, known)};
	int64_t work = opt->work ? opt->work : opt->watch->deadline ? INT64_MAX / 2 : DEFAULT_WORK;

	s.budget = (struct budget){work, opt->bytes, opt->threads, opt->watch};
	s.parts = (struct parts){in, g, pool, &s.best, random_for(opt->seed, 0), 0};
	s.best = known ? solution_copy(known) : s.best;
	s.whole.turn = forget_turns(d);
	for (int v = 0; v < s.whole.n; v++)
		s.whole.turn[v] = s.whole.turn[node_of(in, v)];
	s.reduced = reduce(&s.whole);

	struct outcome out = {.proved = true};

	if (!s.reduced.impossible) {
		s.program = program_new(&s.reduced.net,
		                        CLAMP(SWEEP_LINKS / s.reduced.net.link.count, 4, 100));
		search_tours(&s);
		out = (struct outcome){s.best, is_proved(&s.program), s.program.bound};
		out.bound = s.best.stop ? MIN(out.bound, s.best.cost) : out.bound;
		program_free(&s.program);
	}
	reduction_free(&s.reduced);
	network_free(&s.whole);
	return out;
}
