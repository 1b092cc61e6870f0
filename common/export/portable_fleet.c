/*
 * A fleet in PyVRP's dialect.  That ignores keywords which it does not know, so those are refused.
 */
#include "base/memory.h"
#include "export/portable.h"
#include "model/leg.h"
#include "stream/text/print.h"
#include "stream/tsplib/field_write.h"
#include "stream/tsplib/sites.h"

#include <stdio.h>

static bool keeps_time(const struct instance *in)
{
	return in->window || uses_field(in, FIELD_SHIFT) || uses_field(in, FIELD_MAX_DURATION);
}

/* Without a profile's own tables, a leg's distance and time follow its weight. */
static double rate_of(const struct instance *in, const struct vehicle_type *type)
{
	const struct rates *r = &type->rates;

	return r->weight + (weights_are_times(in) ? 0 : r->distance) +
	       r->travel * (double)type->pace;
}

static int64_t range_of(const struct instance *in, const struct vehicle_type *type)
{
	return MIN(weights_are_times(in) ? FOREVER : type->max_distance,
	           type->max_travel < FOREVER ? type->max_travel / type->pace : FOREVER);
}

/* The rule of a type that the dialect lacks, among those that it can hold in some cases. */
static const char *lacking_rule(const struct instance *in, const struct vehicle_type *type)
{
	const struct profile *p = profile_of(in, type);

	if (type->start == NOWHERE)
		return "a route without a start";
	if (p && p->distance && (type->rates.distance || type->max_distance < FOREVER))
		return "distances apart from the travel times";
	if (type->pace != in->type->pace && keeps_time(in))
		return "vehicles of different speeds";
	if (memcmp(&type->shift, &in->type->shift, sizeof type->shift) != 0)
		return "different shifts";
	if (rate_of(in, type) != floor(rate_of(in, type)))
		return "a price that is no whole number for a unit of distance";
	return NULL;
}

static const char *lacking_in_fleet(const struct instance *in)
{
	if (in->fleet && in->types > 1 &&
	    (in->fleet < in->vehicles || uses_field(in, FIELD_ENDLESS)))
		return "a limit on the routes of all vehicles together";
	for (int v = 0; v < in->n; v++) {
		if (in->stop[v].partner >= 0 && (!only_ships(in) || load_kinds(in) > 1))
			return "shipments beside other stops, or of several kinds of load";
		if (in->stop[v].partner >= 0 &&
		    (in->stop[v].penalty != REQUIRED || in->stop[v].release))
			return "shipments with a penalty or a release time";
	}
	return NULL;
}

bool fits_dialect(const struct instance *in, struct fault *fault)
{
	const char *rule = lacking_in_fleet(in);

	for (int id = 0; id < fleet_fields && !rule; id++)
		if (fleet_field[id].foreign && uses_field(in, id))
			rule = fleet_field[id].foreign;
	for (int t = 0; t < in->types && !rule; t++)
		rule = lacking_rule(in, &in->type[t]);
	return !rule || fail(fault,
	                     "the portable form is PyVRP's, which cannot hold %s; leave that "
	                     "out, or give -f instance for our own form",
	                     rule);
}

/* Any number is as many as there are stops. */
int portable_vehicles(const struct portable *p)
{
	const struct instance *in = p->in;
	int64_t count = in->vehicles;

	for (int t = 0; t < in->types; t++)
		count += in->type[t].count ? 0 : MAX(in->n - p->depots - 1, 0);
	return (int)MIN(in->fleet && in->types == 1 ? MIN(count, in->fleet) : count, MOST_VEHICLES);
}

static void put_nodes(const struct portable *p, struct int_list list)
{
	for (int i = 0; i < list.count; i++) {
		putchar_unlocked(' ');
		put_whole(p->number[list.at[i]], NO_END);
	}
}

static void put_number(int64_t value)
{
	putchar_unlocked(' ');
	put_whole(value, NO_END);
}

static int64_t all_loads(const struct instance *in, int k)
{
	int64_t sum = 0;

	for (int v = 0; v < in->n; v++)
		sum += demand_at(in, v, k) + pickup_at(in, v, k);
	return sum;
}

/* No limit is written as one that cannot bind. */
static void put_vehicle(const struct portable *p, enum field_id id, int t)
{
	const struct instance *in = p->in;
	const struct vehicle_type *type = &in->type[t];

	if (id == FIELD_SITES) {
		struct int_list sites = allowed_sites(in, t);

		put_nodes(p, sites);
		free(sites.at);
	} else if (id == FIELD_RELOADS) {
		put_nodes(p, type->reloads);
	} else if (id == FIELD_CAPACITY) {
		for (int k = 0; k < load_kinds(in); k++)
			put_number(type->capacity[k] < MOST_LOAD ? type->capacity[k]
			                                         : all_loads(in, k));
	} else {
		put_number(id == FIELD_START          ? p->number[type->start]
		           : id == FIELD_MAX_DURATION ? portable_limit(p, type->max_duration)
		           : id == FIELD_MAX_DISTANCE ? MIN(range_of(in, type), p->horizon)
		           : id == FIELD_MAX_RELOADS  ? MIN(type->max_trips - 1, in->n)
		           : id == FIELD_FIXED_COST   ? type->rates.fixed
		                                      : (int64_t)rate_of(in, type));
	}
}

static bool needs_section(const struct instance *in, enum field_id id)
{
	switch (id) {
	case FIELD_SITES:
		return uses_field(in, id) || uses_field(in, FIELD_NEEDS) ||
		       uses_field(in, FIELD_VEHICLE);
	case FIELD_MAX_DISTANCE:
		return uses_field(in, id) || uses_field(in, FIELD_MAX_TRAVEL);
	case FIELD_WEIGHT_COST:
		return uses_field(in, id) || uses_field(in, FIELD_DISTANCE_COST) ||
		       uses_field(in, FIELD_TRAVEL_COST);
	default:
		return uses_field(in, id);
	}
}

/* Vehicles past the instance's own come in the order of a solution's routes: see fleet_routes.h. */
void write_portable_vehicles(const struct portable *p)
{
	const struct instance *in = p->in;
	int count = portable_vehicles(p), *type = filled(count, 0);

	for (int k = 0, t = -1; k < count; k++) {
		while (k >= in->vehicles && in->type[t = (t + 1) % in->types].count)
			continue;
		type[k] = k < in->vehicles ? in->vehicle[k].type : t;
	}
	for (int id = 0; id < fleet_fields; id++) {
		const struct field *f = &fleet_field[id];

		if (f->owner != OF_TYPE || !(f->traits & IN_PYVRP) || !needs_section(in, id))
			continue;
		printf("%s_SECTION\n", f->key);
		for (int k = 0; k < count; k++) {
			put_whole(k + 1, NO_END);
			put_vehicle(p, id, type[k]);
			putchar_unlocked('\n');
		}
	}
	free(type);
}

static void put_stop(const struct portable *p, enum field_id id, int v)
{
	const struct instance *in = p->in;
	const struct stop *stop = &in->stop[v];
	bool picks_up = stop->kind == STOP_PICKUP;

	if (id == FIELD_SHIPMENT) {
		put_number(pickup_at(in, v, 0) - demand_at(in, v, 0));
		put_number(portable_window(p, v).earliest);
		put_number(portable_window(p, v).latest);
		put_number(portable_time(p, service_at(in, v)));
		put_number(stop->partner < 0 || picks_up ? 0 : p->number[stop->partner]);
		put_number(picks_up ? p->number[stop->partner] : 0);
	} else if (id == FIELD_PICKUP) {
		for (int k = 0; k < load_kinds(in); k++)
			put_number(pickup_at(in, v, k));
	} else {
		put_number(id == FIELD_RELEASE ? portable_time(p, stop->release)
		                               : MAX(stop->penalty, 0));
	}
}

static void write_nodes(const struct portable *p, const char *key, enum field_id id)
{
	printf("%s_SECTION\n", key);
	for (int i = 0; i < p->in->n; i++) {
		put_whole(i + 1, NO_END);
		put_stop(p, id, p->node[i]);
		putchar_unlocked('\n');
	}
}

void write_portable_stops(const struct portable *p)
{
	if (only_ships(p->in)) {
		write_nodes(p, "PICKUP_AND_DELIVERY", FIELD_SHIPMENT);
		return;
	}
	for (int id = 0; id < fleet_fields; id++)
		if (is_of_nodes(&fleet_field[id]) && fleet_field[id].traits & IN_PYVRP &&
		    uses_field(p->in, id))
			write_nodes(p, fleet_field[id].key, id);
}
