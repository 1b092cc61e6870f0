#include "routing/sisr.h"

#include "base/threads.h"
#include "routing/construct.h"
#include "routing/ruin.h"
#include <stdio.h>
#define ENV(x,d) (getenv(x)?atof(getenv(x)):(d))

enum {
	USUAL_RUNS = 4,
	USUAL_STEPS = 2000, /* for each customer */
	NEIGHBOURS = 64,    /* among which a ruin finds its routes */
	ROUND = 256,        /* steps between looks at the clock */
};

/* In hundredths of a typical edge. */
#define HOT 100.0
#define WARM 10.0
#define COLD 4.0

/* The penalty for overload moves by this factor a round, so that the search is feasible at times. */
#define PENALTY_STEP 1.02

struct job {
	const struct instance *in;
	struct sisr_options opt;
	struct neighbours near;
	int64_t *home;
	int32_t *table;
	struct solution start;
	double typical; /* cost of an edge between customers */
	bool timed;
	solution_vec *made; /* by run */
};

/*
 * The best solution is not copied when it is met, which would take linear time.  It is the present
 * one less the edits in the journal, until those grow as long as a copy.
 */
struct chain {
	struct ruin ruin;
	struct solution best;
	int64_t best_cost;
	bool best_in_journal;
};

static void save_best(struct chain *c)
{
	struct routes *r = &c->ruin.routes;

	if (c->best_in_journal) {
		struct routes copy = routes_clone(r);

		routes_undo(&copy, 0);
		keep_better(&c->best, routes_solution(&copy));
		routes_free(&copy);
	}
	c->best_in_journal = false;
	r->journal.count = 0;
}

static void note_solution(struct chain *c)
{
	struct routes *r = &c->ruin.routes;

	if (!r->overload && r->cost < c->best_cost && (!r->in->fleet || r->used <= r->in->fleet)) {
		c->best_cost = r->cost;
		c->best_in_journal = true;
		r->journal.count = 0;
	} else if (!c->best_in_journal || r->journal.count > 8 * r->in->n) {
		save_best(c);
	}
}

static void step(struct chain *c, double temperature)
{
	struct ruin *r = &c->ruin;
	int edits = r->routes.journal.count;
	double limit = penalised_cost(r) - temperature * log(random_unit(&r->random));

	remove_strings(r);
	if (recreate(r, limit))
		note_solution(c);
	else
		routes_undo(&r->routes, edits);
}

/* Empties the lightest route into the others, overloading them if need be. */
static void drop_route(struct chain *c)
{
	struct routes *r = &c->ruin.routes;
	int edits = r->journal.count, lightest = r->slot[random_below(&c->ruin.random, r->used)];

	for (int i = 0; i < r->used && !r->in->fixed; i++)
		if (r->route[r->slot[i]].load < r->route[lightest].load)
			lightest = r->slot[i];
	remove_route(&c->ruin, lightest);
	if (recreate(&c->ruin, HUGE_VAL))
		note_solution(c);
	else
		routes_undo(r, edits);
}

static void anneal(const struct job *job, struct chain *c, const struct watch *watch,
                   solution_vec *made)
{
	const struct sisr_options *opt = &job->opt;
	const struct instance *in = job->in;
	struct routes *r = &c->ruin.routes;
	double allowed = time_left(watch), done = 0, usual_penalty = c->ruin.penalty;
	double target = ENV("FEAS", 0.85), floor = ENV("FLOOR", 0.01); int64_t i;

	for (i = 0; done < 1 && !time_is_up(watch);) {
		double temperature = job->typical / 100 * opt->hot * pow(opt->cold / opt->hot, done);
		int feasible = 0;

		for (int tries = r->used; in->fleet && r->used > in->fleet && tries; tries--)
			drop_route(c);
		for (int k = 0; k < ROUND && i < opt->iterations; k++, i++) {
			step(c, temperature);
			feasible += !r->overload;
		}
		c->ruin.penalty *= feasible < target * ROUND ? PENALTY_STEP : 1 / PENALTY_STEP;
		c->ruin.penalty = CLAMP(c->ruin.penalty, usual_penalty * floor, usual_penalty * 1e6);
		done = fmax((double)i / opt->iterations, 1 - time_left(watch) / allowed);
		if (!r->overload && (!in->fleet || r->used <= in->fleet) &&
		    made->count < (int)(done * opt->samples))
			PUSH(*made, routes_solution(r));
		if (c->best_cost < INT64_MAX)
			report_progress(watch, c->best_cost);
	}
	if (getenv("TMV")) fprintf(stderr, "%ld its, typical %g penalty %g\n", i, job->typical, c->ruin.penalty / usual_penalty);
}

static void make_run(void *context, int index, int worker)
{
	const struct job *job = context;
	const struct instance *in = job->in;
	struct watch watch = watch_for_run(job->opt.watch, job->timed, index, job->opt.runs, job->opt.threads);
	struct chain c = {{routes_new(in, &job->start), &job->near, job->home, job->table,
	                   random_for(job->opt.seed, index)},
	                  .best_cost = INT64_MAX};

	(void)worker;
	NEW(c.ruin.mark, in->n);
	c.ruin.penalty = ENV("PEN", 10) * job->typical * in->n / fmax(1, (double)total_demand(in));
	note_solution(&c);
	if (in->n > 2)
		anneal(job, &c, &watch, &job->made[index]);
	save_best(&c);
	if (c.best.stop)
		PUSH(job->made[index], c.best);
	routes_free(&c.ruin.routes);
	free(c.ruin.absent.at);
	free(c.ruin.ruined.at);
	free(c.ruin.gap.at);
	free(c.ruin.mark);
}

static int32_t *cost_table(const struct instance *in)
{
	if (in->n > ENV("TAB",1500) || cost_ceiling(in) > INT32_MAX)
		return NULL;

	int32_t *table = allocate((size_t)in->n * in->n, sizeof *table);

	for (int a = 0; a < in->n; a++)
		for (int b = 0; b < a; b++)
			table[a * in->n + b] = table[b * in->n + a] = (int32_t)edge_cost(in, a, b);
	return table;
}

static double typical_edge(const struct instance *in, const struct solution *s)
{
	double sum = 0;
	int count = 0;

	for (int i = 0; i < s->length; i++)
		if (s->stop[i] != in->depot && stop_after(s, i) != in->depot) {
			sum += (double)edge_cost(in, s->stop[i], stop_after(s, i));
			count++;
		}
	return fmax(count ? sum / count : (double)s->cost / s->length, 1e-3);
}

solution_vec sisr_solutions(const struct instance *in, const struct solution *known,
                            const struct sisr_options *opt)
{
	struct job job = {in, *opt, neighbours_new(in, ENV("NB",NEIGHBOURS), opt->threads)};
	solution_vec made = {0};

	job.start = known ? solution_copy(known) : savings(in, &job.near, NULL);
	job.typical = typical_edge(in, &job.start);
	job.timed = opt->watch->deadline && !opt->iterations;
	job.opt.runs = opt->runs ? opt->runs : job.timed ? opt->threads : USUAL_RUNS;
	if (!opt->iterations)
		job.opt.iterations = (int)fmin(job.timed ? 100.0 * in->n * in->n * in->n : (double)USUAL_STEPS * in->n, INT32_MAX);
	job.opt.hot = opt->hot ? opt->hot : known ? WARM : HOT;
	job.opt.hot *= (double)job.start.cost / job.start.length / job.typical;
	job.opt.cold = opt->cold ? opt->cold : COLD;
	NEW(job.home, in->n);
	for (int v = 0; v < in->n; v++)
		job.home[v] = edge_cost(in, in->depot, v);
	job.table = cost_table(in);
	NEW(job.made, job.opt.runs);
	parallel_for(opt->threads, job.opt.runs, make_run, &job);
	for (int run = 0; run < job.opt.runs; run++) {
		for (int i = 0; i < job.made[run].count; i++)
			PUSH(made, job.made[run].at[i]);
		free(job.made[run].at);
	}
	free(job.made);
	free(job.home);
	free(job.table);
	free(job.near.row);
	free(job.start.stop);
	return made;
}
