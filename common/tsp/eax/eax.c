#include "tsp/eax/eax.h"

#include "tsp/chained/chained.h"
#include "tsp/eax/crossover.h"

enum {
	CANDIDATES = 12, /* with fewer, all first tours lack the same edges between clusters */
	BRIDGING_BY_ALPHA = 8,
	SMALL_POPULATION = 30,
	LARGE_POPULATION = 200,
};

/* With so many candidates, half the usual ascent is enough. */
#define ASCENT 0.5

/* With less time than this per pair of nodes, a population is far from converging. */
#define PAIR_SECONDS 5e-8

/* The best candidates by alpha, and then the last, which are those of the quadrants. */
static int *bridging_edges(const struct problem *p)
{
	int *near = filled((size_t)p->in.n * BRIDGING, 0);

	for (int v = 0; v < p->in.n; v++) {
		const struct candidate_edge *row = p->candidate + (size_t)v * p->row_length;
		int count = 0;

		while (row[count].to >= 0)
			count++;
		for (int k = 0; k < BRIDGING; k++) {
			int at = k < BRIDGING_BY_ALPHA || count < BRIDGING ? k
			                                                   : count - BRIDGING + k;

			near[(size_t)v * BRIDGING + k] = at < count ? row[at].to : v;
		}
	}
	return near;
}

/*
 * Each population settles on a tour that is wrong in a few spots of its own, so several that
 * are merged beat one large one.  Once many have ended on the same length, more time cannot help.
 */
static void evolve_many(const struct breeding *b, solution_vec *made)
{
	const struct eax_options *opt = b->opt;
	int n = b->problem->in.n, size = CLAMP(n / 8, SMALL_POPULATION, LARGE_POPULATION),
	    agreed = 0;
	int64_t best = INT64_MAX;
	double seconds_each = 0;

	for (int i = 0; agreed < 3 + n / 40 && best > b->problem->bound; i++) {
		double start = now(), fitting = time_left(opt->deadline) / seconds_each;
		int first = made->count;

		if (i && (fitting < SMALL_POPULATION || time_is_up(opt->deadline)))
			break;
		size = opt->population ? opt->population : (int)fmin(size, fitting);
		size = evolve(b, size, random_for(opt->seed, i).state, made);
		seconds_each = (now() - start) / size;
		agreed = made->at[first].cost < best ? 1 : agreed + (made->at[first].cost == best);
		best = MIN(best, made->at[first].cost);
		size = CLAMP(size + size / 4, SMALL_POPULATION, LARGE_POPULATION);
	}
}

static bool may_breed(const struct instance *in, const struct eax_options *opt)
{
	return opt->population ||
	       time_left(opt->deadline) * opt->threads > PAIR_SECONDS * in->n * in->n;
}

/* Replaces the problem's tours by the real ones, as far as they are feasible. */
static void export_tours(const struct problem *p, solution_vec *made)
{
	int kept = 0;

	for (int i = 0; i < made->count; i++) {
		struct solution tour = problem_export(p, &made->at[i]);

		free(made->at[i].stop);
		if (tour.stop)
			made->at[kept++] = tour;
	}
	made->count = kept;
}

solution_vec eax_tours(const struct instance *in, const struct solution *known,
                       const struct eax_options *opt)
{
	solution_vec made = {0};

	if (is_foregone(in, &made))
		return made;

	struct problem_options how = {.candidates = CANDIDATES,
	                              .quadrants = true,
	                              .ascent = ASCENT,
	                              .seed = opt->seed,
	                              .threads = opt->threads,
	                              .deadline = opt->deadline};
	struct problem p = prepare_problem(in, known, &how);

	if (p.refined && may_breed(in, opt)) {
		struct breeding b = {
		        .problem = &p, .near = bridging_edges(&p), .warm = known, .opt = opt};

		if (opt->deadline->at)
			evolve_many(&b, &made);
		else
			evolve(&b, opt->population ? opt->population : USUAL_POPULATION, opt->seed,
			       &made);
		free(b.near);
	} else if (p.candidate) { /* there is no time for a population, or no need */
		struct random random = random_for(opt->seed, 0);

		keep_better(&p.start, chained_search(&p, INT64_MAX, &random, opt->deadline));
	}
	if (!made.count || p.start.cost < best_solution(&made)->cost)
		PUSH(made, solution_copy(&p.start));
	export_tours(&p, &made);
	problem_free(&p);
	return made;
}
