#include "solve/lone_tour.h"

#include "rules/route.h"

enum { MOST_PROVED_JOBS = 8 };

/* Dearer legs are scaled down to this.  That loses only digits that break ties. */
#define DEAREST_LEG 1e8

/* A request's depots come first. */
static int first_job(const struct instance *in)
{
	int v = 0;

	while (is_depot(in, v))
		v++;
	return v;
}

bool is_lone_tour(const struct instance *in)
{
	const struct vehicle_type *type = in->type;
	int first = first_job(in);
	bool free_order =
	        in->vehicles == 1 && in->n - first > MOST_PROVED_JOBS && !in->window &&
	        !in->pickup && !type->break_count &&
	        MIN(type->shift.latest, MIN(type->max_travel, type->max_distance)) == FOREVER;
	int_vec jobs = {0};

	for (int v = first; v < in->n && free_order; v++) {
		free_order = in->stop[v].partner < 0 && !setup_time(in, type, NOWHERE, v);
		PUSH(jobs, v);
	}
	free_order = free_order &&
	             price_route(in, (struct route){0, 0, jobs.at, jobs.count}, NULL).feasible;
	free(jobs.at);
	return free_order;
}

struct instance lone_tour_instance(const struct instance *in)
{
	const struct vehicle_type *type = in->type;
	int before_jobs = first_job(in) - 1;
	struct instance tour = {.n = in->n - before_jobs,
	                        .metric = EXPLICIT,
	                        .scale = 1,
	                        .one_way = true,
	                        .depot = -1,
	                        .name = copy_text("tour")};
	double most = DEAREST_LEG, *cell = NEW(tour.weight, matrix_cells(&tour));

	for (int a = 0; a < tour.n; a++)
		for (int b = 0; b < tour.n; b++, cell++) {
			int from = a ? before_jobs + a : type->start,
			    to = b ? before_jobs + b : type->end;

			*cell = a == b ? 0
			               : leg_cost(&type->rates, leg_between(in, type, from, to));
			most = fmax(most, *cell);
		}
	for (size_t i = 0; i < matrix_cells(&tour); i++)
		tour.weight[i] = round(tour.weight[i] * (DEAREST_LEG / most));
	return tour;
}

struct solution plan_of_lone_tour(const struct instance *in, const struct solution *tour)
{
	int before_jobs = first_job(in) - 1, home = 0, *job = filled(tour->length - 1, 0);

	while (tour->stop[home])
		home++;
	for (int i = 1; i < tour->length; i++)
		job[i - 1] = before_jobs + tour->stop[(home + i) % tour->length];

	struct solution plan =
	        solution_of_routes(in, &(struct route){0, 0, job, tour->length - 1}, 1);

	free(job);
	return plan;
}
