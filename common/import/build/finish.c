#include "import/build/finish.h"

#include "import/build/exact.h"
#include "model/figures.h"
#include "model/visits.h"

double weights_in_a_unit(const struct instance *in)
{
	return without_error(1 / travel_measure(in).factor);
}

void make_fleet(struct instance *in, const char *why, struct file_line at)
{
	if (!is_plain(in))
		return;
	if (in->fixed)
		die_at(at, "%s does not go with fixed edges; leave out one of the two", why);
	if (!has_depot(in) && in->first < 0)
		die_at(at, "%s needs a start, which -O leaves free; give -o, and -d", why);
	if (!has_depot(in))
		give_drivers(in, in->first, 1);

	int last = in->open ? in->last : -1;

	if (last >= 0 && (in->demand[last] || service_at(in, last)))
		die_at(at,
		       "with %s the route must end where there is nothing to do; give %s a second "
		       "row without a demand or service, and end there",
		       why, node_label(in, last).text);

	struct vehicle_type type = begin_fleet(in);

	if (type.end == NOWHERE) /* the depot's hours bound open routes too */
		type.shift.latest = window_at(in, in->depot).latest;
	if (last >= 0)
		in->stop[type.end = last].kind = STOP_DEPOT;
	if (last >= 0 && last < in->depot)
		in->depot = last;
	type.count = in->fleet > 0;
	add_vehicle(in, type, (struct vehicle){0});
	for (int k = 1; k < MIN(in->fleet, MIN(in->n, MOST_VEHICLES)); k++)
		add_equal_vehicle(in, 0, (struct vehicle){0});
	in->first = in->last = 0;
	group_vehicles(in);
	price_missing_roads(in);
}

static bool has_endless_type(const struct instance *in)
{
	for (int t = 0; t < in->types; t++)
		if (!in->type[t].count)
			return true;
	return false;
}

static void apply_goals(struct instance *in, const struct overrides *overrides, struct file_line at)
{
	/* One tour without times has room for every stop. */
	bool partial = overrides->partial && has_depot(in);
	bool priced = overrides->fixed_cost && has_depot(in);
	double fixed =
	        overrides->fixed_cost * (in->cost_scale ? in->cost_scale : weights_in_a_unit(in));

	if (overrides->balance && !has_depot(in) && in->first >= 0)
		give_drivers(in, in->first, overrides->fleet ? MAX(overrides->fleet, 0) : 1);
	if ((partial || priced || overrides->balance) && is_plain(in)) {
		in->fleet = overrides->fleet ? MAX(overrides->fleet, 0) : in->fleet;
		make_fleet(in, partial ? "-P" : priced ? "-K" : "-B", at);
	}
	if (overrides->balance && !in->fleet && overrides->fleet <= 0 && has_endless_type(in))
		die_at(at, "-B would give each stop a vehicle of its own; say how many there are "
		           "with -m");
	for (int t = 0; t < in->types && priced; t++)
		if (!in->type[t].rates.fixed)
			in->type[t].rates.fixed = llround(fmin(fixed, 2.0 * (double)MOST_LEG_COST));
	if (overrides->fixed_cost && !has_depot(in))
		warn_at(at, "a TSP has one tour, so -K has no effect");
	in->partial |= partial;
	in->balance = overrides->balance ? overrides->balance : in->balance;
	in->leave_early |= overrides->leave_early;
}

static void check_times(const struct instance *in, struct file_line at)
{
	for (int v = 0; v < in->n; v++)
		if (MAX(MAX(window_at(in, v).earliest, service_at(in, v)),
		        MAX(in->stop[v].setup, in->stop[v].release)) > MOST_TICKS)
			die_at(at,
			       "a time of %s is past the limit of 10^14 ticks; count from the "
			       "start of the day",
			       node_label(in, v).text);
}

void finish_instance(struct instance *in, const struct overrides *overrides, struct file_line at)
{
	if (overrides)
		apply_goals(in, overrides, at);
	if (is_plain(in))
		return;
	group_vehicles(in);
	make_visits(in);
	check_times(in, at);
}
