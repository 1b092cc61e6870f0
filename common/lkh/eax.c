#include "lkh/eax.h"

#include "lkh/population.h"
#include "lkh/lkh.h"

enum { NEAREST = 32 };

solution_vec eax_tours(const struct instance *in, const struct solution *known,
                       const struct eax_options *opt)
{
	struct problem_options how = {USUAL_CANDIDATES, 0.5, opt->threads, opt->watch};
	struct problem p = problem_new(in, known, &how);
	solution_vec made = {0};

	if (p.candidate) {
		struct breeding b = {&p, neighbours_new(&p.in, NEAREST, opt->threads), known, opt};

		evolve(&b, opt->population ? opt->population : USUAL_POPULATION, opt->seed, &made);
		free(b.near.row);
	}
	if (!made.count || p.start.cost < best_solution(&made)->cost)
		PUSH(made, solution_copy(&p.start));
	for (struct solution *s = made.at; s < made.at + made.count; s++) {
		struct solution tour = problem_export(&p, in, s);

		free(s->stop);
		*s = tour;
	}
	problem_free(&p);
	return made;
}
