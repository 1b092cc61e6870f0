#include "explain/diagnose.h"

#include "base/memory.h"
#include "base/sets.h"
#include "model/leg.h"
#include "rules/rule.h"
#include "rules/tasks.h"

bool offer_partial(const struct instance *in, struct fault *fault)
{
	static const char offer[] = "; or leave out what does not fit with -P";
	size_t end = MIN(strlen(fault->text), sizeof fault->text - sizeof offer);

	if (has_depot(in) && !in->fixed && !(in->open && in->last >= 0))
		memcpy(fault->text + end, offer, sizeof offer);
	return false;
}

static bool tell_huge_loads(struct fault *fault)
{
	return fail(fault, "the demands add up to more than the limit of 10^18; use a larger unit "
	                   "or fewer decimals");
}

static bool check_loads(const struct instance *in, struct fault *fault)
{
	int64_t total = total_demand(in);
	double unit = pow(10, -in->decimals);

	if (total > MOST_LOAD)
		return tell_huge_loads(fault);
	for (int v = 0; v < in->n; v++)
		if (in->demand[v] > capacity_of(in))
			return fail(fault,
			            "%s has demand %.15g, over the capacity of %.15g; raise the "
			            "capacity with -C, or split the order with a column \"split\"",
			            node_label(in, v).text, (double)in->demand[v] * unit,
			            (double)capacity_of(in) * unit) ||
			       offer_partial(in, fault);
	return true;
}

/* No route holds more service than the limit, or than the depot's hours. */
static int64_t trucks_for_service(const struct instance *in)
{
	struct time_window day = window_at(in, in->depot);
	int64_t shift = MIN(route_limit(in) ? route_limit(in) : FOREVER, day.latest - day.earliest),
	        total = 0;

	for (int v = 0; v < in->n; v++)
		total += service_at(in, v);
	return routes_for(total, MAX(shift, 1));
}

bool fleet_check(const struct instance *in, struct fault *fault)
{
	if (!is_plain(in))
		return supply_check(in, fault);

	int64_t trucks = has_depot(in) ? routes_for(total_demand(in), capacity_of(in)) : 1;

	if (in->fleet && trucks > in->fleet)
		return fail(fault,
		            "the demands need at least %lld trucks, but the fleet has %d; raise "
		            "VEHICLES or -m, or lift the limit with -m 0",
		            (long long)trucks, in->fleet) ||
		       offer_partial(in, fault);
	if (in->fleet && is_timed(in) && trucks_for_service(in) > in->fleet)
		return fail(fault,
		            "the service times alone need at least %lld trucks, but the fleet has "
		            "%d; raise VEHICLES or -m, or allow a longer day",
		            (long long)trucks_for_service(in), in->fleet) ||
		       offer_partial(in, fault);
	return true;
}

/* Fixed edges must form paths that fit a truck, or else one whole tour. */
static bool check_fixed(const struct instance *in, struct fault *fault)
{
	int *leader = filled(in->n, -1), joined = 0, cycle = -1, heavy = -1;
	int64_t *load = allocate(in->n, sizeof *load);

	for (int v = 0; v < in->n; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[v].to[side];

			if (w < v || w == in->depot)
				continue;
			if (unite(leader, v, w))
				joined++;
			else
				cycle = v;
		}
	for (int v = 0; v < in->n && has_depot(in); v++)
		if ((load[set_of(leader, v)] += in->demand[v]) > capacity_of(in))
			heavy = v;
	free(leader);
	free(load);
	if (cycle >= 0 && (has_depot(in) || joined < in->n - 1))
		return fail(fault, "the fixed edges close a cycle through %s; remove one",
		            node_label(in, cycle).text);
	if (heavy >= 0)
		return fail(fault,
		            "the fixed path through %s is over capacity; remove an edge of it",
		            node_label(in, heavy).text);
	return true;
}

static double most_of(const struct instance *in, const uint32_t *cell, double otherwise)
{
	uint32_t most = 0;

	for (size_t i = 0; cell && i < table_cells(in); i++)
		most = MAX(most, cell[i]);
	return cell ? most : otherwise;
}

/* No leg on a road has more of each, at a pace of 1.  The profile may be NULL. */
static struct leg leg_ceiling(const struct instance *in, const struct profile *p, double road)
{
	double weight = most_of(in, p ? p->weight : NULL, road);

	return (struct leg){.weight = (int64_t)weight,
	                    .distance = (int64_t)most_of(in, p ? p->distance : NULL, weight),
	                    .time = (int64_t)most_of(in, p ? p->time : NULL, weight)};
}

static bool check_legs(const struct instance *in, struct fault *fault)
{
	struct instance roads = *in;
	struct leg *most = allocate(in->profiles + 1, sizeof *most);
	double time = 0, cost = 0;

	roads.no_road = 0;

	double road = cost_ceiling(&roads);

	for (int p = 0; p <= in->profiles; p++)
		most[p] = leg_ceiling(in, p ? &in->profile[p - 1] : NULL, road);
	for (const struct vehicle_type *t = in->type; t < in->type + in->types; t++) {
		struct leg leg = most[t->profile + 1];
		double ticks = (double)leg.time * (double)t->pace;

		leg.time = 0;
		time = fmax(time, ticks);
		cost = fmax(cost, leg_cost(&t->rates, leg) +
		                          ticks * (t->rates.travel + t->rates.duration));
	}
	free(most);
	if (time > (double)MOST_TICKS)
		return fail(fault, "a leg takes too long to be timed exactly; check the speeds and "
		                   "units, or give them with fewer decimals");
	return cost <= (double)MOST_LEG_COST ||
	       fail(fault, "a leg costs too much to be priced exactly; check the prices and units, "
	                   "or give them with fewer decimals");
}

/* The most that a route pays beyond its legs: for its vehicle, for waiting, and for one stop. */
static double dearest_extras(const struct instance *in)
{
	double opens = 0, service = 0, most = 0;

	for (int v = 0; v < in->n; v++) {
		opens = fmax(opens, (double)MAX(window_at(in, v).earliest, in->stop[v].release));
		service = fmax(service, (double)(service_at(in, v) + in->stop[v].setup));
	}
	for (const struct vehicle_type *t = in->type; t < in->type + in->types; t++)
		most = fmax(most, (double)t->rates.fixed + t->rates.duration * (opens + service) +
		                          t->rates.service * service);
	return most;
}

/* What a fleet cannot serve is left to reach_check(), since its stops may be optional. */
static bool check_fleet_sums(const struct instance *in, struct fault *fault)
{
	double penalties = 0;

	if (!in->types)
		return fail(fault, "there is no vehicle; add one");
	for (int k = 0; k < load_kinds(in); k++) {
		int64_t total = 0;

		for (int v = 0; v < in->n; v++)
			if ((total += demand_at(in, v, k) + pickup_at(in, v, k)) > MOST_LOAD)
				return tell_huge_loads(fault);
	}
	for (int v = 0; v < in->n; v++)
		penalties += (double)in->stop[v].penalty;
	if (penalties > (double)FOREVER)
		return fail(fault,
		            "the penalties add up to too much; lower them, and give none to a "
		            "stop that must be served");
	if (dearest_extras(in) * in->n > (double)FOREVER)
		return fail(fault,
		            "the fixed and hourly costs are too large to be added up exactly; "
		            "use a larger unit of money, or fewer decimals");
	return check_legs(in, fault) && rules_agree(in, fault) && tasks_are_sound(in, fault);
}

bool instance_check(const struct instance *in, struct fault *fault)
{
	if (!(cost_ceiling(in) <= (double)MOST_EDGE_COST))
		return fail(fault,
		            "edge costs reach %.3g, past the limit of 10^11; use a larger unit or "
		            "a smaller SCALE",
		            cost_ceiling(in));
	if (!is_plain(in))
		return check_fleet_sums(in, fault);
	if (pace_of(in) > 1 && !check_legs(in, fault))
		return false;
	return (!has_depot(in) || check_loads(in, fault)) && (!in->fixed || check_fixed(in, fault));
}

double rounding_error(const struct instance *in)
{
	enum { SAMPLES = 24, CANDIDATES = 1024, FINER = 1000 };
	struct instance finer = *in;
	int samples = MIN(in->n, SAMPLES), step = in->n / CANDIDATES + 1;
	double sum = 0;

	if (in->n < 3 || is_geographic(in))
		return 0;
	finer.scale *= FINER;
	for (int i = 0; i < samples; i++) {
		int v = (int)((int64_t)i * in->n / samples), nearest = -1;
		int64_t least = INT64_MAX;

		for (int w = (v + 1) % step; w < in->n; w += step) {
			int64_t fine = edge_cost(&finer, v, w);

			if (fine && fine < least && has_road(in, v, w))
				least = fine, nearest = w;
		}
		if (nearest >= 0)
			sum += fmin(fabs((double)(FINER * edge_cost(in, v, nearest) - least)) /
			                    (double)least,
			            1);
	}
	return sum / samples;
}
