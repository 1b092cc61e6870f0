#include "solve/allowance.h"

#include "base/memory.h"

/*
 * VROOM's work is fixed.  On 100 jobs it takes about 3 seconds of a core, with windows or without,
 * and that grows with this power of their number.  We take about a seventh.
 */
#define SECONDS_FOR_100 0.45
#define GROWTH 2.4
#define SHIPMENT_STEP 0.55 /* counts as so many jobs */

/* Past some hundreds of tasks our search has long overtaken VROOM's. */
#define MOST_SECONDS_A_TASK 0.04

/* VROOM treats a mere tour apart, and takes about twice this. */
#define TOUR_SECONDS_A_PAIR 4e-7

/* Starting the stages takes a part of this. */
#define LEAST_SECONDS 0.05
#define MOST_SECONDS 1e9

double within_reason(double seconds)
{
	return CLAMP(seconds, LEAST_SECONDS, MOST_SECONDS);
}

double allowance_for(const struct instance *in, int exploration, int threads)
{
	static const double share_at_level[] = {0.03, 0.1, 0.17, 0.3, 0.6, 1};
	double tasks = 0;

	if (!has_depot(in))
		return within_reason(TOUR_SECONDS_A_PAIR * in->n * in->n);
	for (int v = 0; v < in->n; v++)
		tasks += is_depot(in, v) ? 0 : in->stop[v].partner < 0 ? 1 : SHIPMENT_STEP;

	double work = SECONDS_FOR_100 * pow(tasks / 100, GROWTH) * share_at_level[exploration];

	return within_reason(fmin(work, MOST_SECONDS_A_TASK * tasks) / threads);
}
