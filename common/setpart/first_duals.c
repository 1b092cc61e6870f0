/*
 * Each stop pays for its share of its vehicle's way there and back, and all alike for the rest. One
 * that the best solution leaves out pays what that costs.
 */
#include "setpart/master.h"

/* An edge is taken to cost at least this share of a stop's radial cost, and this much. */
#define LEAST_LOCAL_SHARE 0.05
#define LEAST_TYPICAL 0.1

static double round_trip(const struct instance *in, const struct vehicle_type *type, int v)
{
	struct leg out = leg_between(in, type, start_of(in, type), v);
	struct leg home = leg_between(in, type, v, end_of(in, type));

	if (out.missing || home.missing)
		return 0;
	return leg_cost(&type->rates, out) + leg_cost(&type->rates, home) +
	       type->rates.duration * (double)(out.time + home.time) +
	       (type->reloads.count ? 0 : (double)type->rates.fixed);
}

/* By element: the type that serves it, or -1. */
static int *serving_types(const struct universe *g, const struct solution *best)
{
	int *type = filled(g->n, best->stop ? -1 : 0);

	for (struct route_walk r = {0}; best->stop && next_route(g->in, best, &r);)
		for (int i = 0; i < r.route.count; i++)
			type[g->element[r.route.stop[i]]] = r.route.type;
	return type;
}

/* A spare node would pay as the visits do.  The row makes up for that in the present way. */
static void guess_for_task(const struct universe *g, struct int_list node, const int *serving,
                           double *dual)
{
	double paid = 0;
	int visits = 0, row = g->element[node.at[node.count - 1]];

	for (int i = 0; i < node.count; i++)
		if (serving[g->element[node.at[i]]] >= 0)
			paid += dual[g->element[node.at[i]]], visits++;
	for (int i = 0; i + 1 < node.count && visits; i++)
		if (serving[g->element[node.at[i]]] < 0)
			dual[row] -= dual[g->element[node.at[i]]] = paid / visits;
}

static double guess_for_cost(const struct universe *g, const struct solution *best, double *dual)
{
	double radial = 0, trips = 0, penalties = 0, stops = g->n - 1;
	int *serving = serving_types(g, best), served = 0;

	for (int e = 1; e < g->n; e++) {
		if (serving[e] < 0) {
			penalties += dual[e] = (double)skip_value(g, e);
			continue;
		}

		const struct vehicle_type *type = &g->in->type[serving[e]];
		double trip = round_trip(g->in, type, g->node[e]);

		trips += trip;
		radial += dual[e] =
		        trip * (double)g->load[e] / (double)MAX(type->capacity[g->measure / 2], 1);
		served++;
	}

	double local = best->stop ? (double)best->cost - radial : trips / sqrt(stops);

	for (int e = 1; e < g->n; e++) {
		dual[e] += serving[e] < 0 ? 0 : (local - penalties) / served;
		if (g->optional[e] && !task_of(g->in, g->node[e]))
			dual[e] = fmin(dual[e], (double)skip_value(g, e));
	}
	for (int t = 0; t < g->in->tasks; t++)
		if (holds_task(g, &g->in->task[t]))
			guess_for_task(g, g->in->task[t].node, serving, dual);
	free(serving);
	return fmax(local, LEAST_LOCAL_SHARE * radial) / stops;
}

/* Where routes cost nothing the duals start at 0, and the skips set the scale. */
double guess_duals(const struct universe *g, const struct solution *best, double *dual)
{
	double sum = 0;

	if (g->goal == LEAST_COST)
		return fmax(guess_for_cost(g, best, dual), LEAST_TYPICAL);
	for (int e = 1; e < g->n; e++)
		sum += (double)loss_value(g, g->node[e]);
	return fmax(sum / (g->n - 1), LEAST_TYPICAL);
}
