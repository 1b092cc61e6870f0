#include "model/visits.h"

#include "base/bits.h"
#include "model/fields.h"

/*
 * A split order gets nodes for the vehicles that it fills, for one more, and for so many more
 * again as it nears a vehicle's size.  A very small one gets a node for each unit.
 */
enum { MOST_SPARE_SHARES = 3, FEW_UNITS = 6, MOST_SHARES = 200 };

/* An array by node, which may be NULL, with the listed items added. */
static void *extend(void *items, size_t size, int n, struct int_list from)
{
	char *all = items ? reallocate(items, n + (size_t)from.count, size) : NULL;

	for (int i = 0; i < from.count && all; i++)
		memcpy(all + (n + i) * size, all + from.at[i] * size, size);
	return all;
}

static char **extend_texts(char **texts, int each, int n, struct int_list from)
{
	texts = each ? extend(texts, each * sizeof *texts, n, from) : texts;
	for (size_t i = (size_t)n * each; texts && i < ((size_t)n + from.count) * each; i++)
		texts[i] = texts[i] ? copy_text(texts[i]) : NULL;
	return texts;
}

static void append_copies(struct instance *in, struct int_list from)
{
	size_t loads = load_kinds(in) * sizeof *in->demand;
	int n = in->n;

	in->point = extend(in->point, sizeof *in->point, n, from);
	in->demand = extend(in->demand, loads, n, from);
	in->pickup = extend(in->pickup, loads, n, from);
	in->service = extend(in->service, sizeof *in->service, n, from);
	in->window = extend(in->window, sizeof *in->window, n, from);
	in->stop = extend(in->stop, sizeof *in->stop, n, from);
	in->node_name = extend_texts(in->node_name, 1, n, from);
	in->notes.cell = extend_texts(in->notes.cell, in->notes.count, n, from);
	for (int i = 0; i < in->handlings; i++) {
		struct handling *h = &in->handling[i];

		h->service = extend(h->service, sizeof *h->service, n, from);
		h->setup = extend(h->setup, sizeof *h->setup, n, from);
	}
	in->repeats.at = reallocate(in->repeats.at, in->repeats.count + from.count, sizeof(int));
	for (int i = 0; i < from.count; i++, in->n++, in->repeats.count++) {
		copy_lists(OF_STOP, &in->stop[in->n]);
		in->repeats.at[in->repeats.count] = original_of(in, from.at[i]);
	}
}

void repeat_nodes(struct instance *in, struct int_list nodes)
{
	int_vec from = {0};
	int n = in->n;

	for (int i = 0; i < nodes.count; i++) {
		PUSH(from, nodes.at[i]);
		if (in->stop[nodes.at[i]].partner >= 0)
			PUSH(from, in->stop[nodes.at[i]].partner);
	}
	if (from.count)
		append_copies(in, (struct int_list){from.at, from.count});
	for (int v = n; v < in->n; v++)
		if (in->stop[v].partner >= 0)
			in->stop[v].partner = in->stop[v].kind == STOP_PICKUP ? v + 1 : v - 1;
	price_missing_roads(in);
	free(from.at);
}

/* It goes by the smallest vehicle, but no more of those can take part than there are. */
static int shares_for(const struct instance *in, int v)
{
	int64_t units = in->stop[v].units, least = units, routes = 0;
	int k = split_kind(in, v);

	for (int t = 0; t < in->types; t++) {
		const struct vehicle_type *type = &in->type[t];
		int64_t holds = type->capacity[k] / unit_of_load(in);

		if (!holds || !may_serve(in, t, v))
			continue;
		least = routes ? MIN(least, holds) : holds;
		routes += type->count && !type->reloads.count ? type->count : MOST_SHARES;
	}

	int64_t shares =
	        routes_for(units, least) + 1 +
	        MIN(routes_for(MOST_SPARE_SHARES * MIN(units, least), least), MOST_SPARE_SHARES);

	return (int)(units <= FEW_UNITS ? units
	                                : CLAMP(MIN(shares, routes), 1, MIN(units, MOST_SHARES)));
}

void make_visits(struct instance *in)
{
	int_vec more = {0};
	int tasks = in->tasks;

	for (struct stop *stop = in->stop; stop < in->stop + in->n; stop++)
		if (!stop->task &&
		    (stop->units || most_visits(stop) > 1 || list_holds(stop->patterns, 0)))
			stop->task = ++tasks;
	list_tasks(in);
	for (int t = 0; t < in->tasks; t++)
		for (int i = 0; i < in->task[t].node.count;) {
			struct int_list place = place_at(in, &in->task[t], i);
			const struct stop *stop = &in->stop[*place.at];
			int needed = !stop->units        ? most_visits(stop)
			             : in->repeats.count ? 0 /* it has been given its shares */
			                                 : shares_for(in, *place.at);

			for (int k = place.count; k < needed; k++)
				PUSH(more, *place.at);
			i += place.count;
		}
	if (more.count)
		repeat_nodes(in, (struct int_list){more.at, more.count});
	group_vehicles(in);
	free(more.at);
}

/* A node that is tied to the vehicle suits best, and one that was planned for another day least. */
static int suitability(const struct instance *in, int v, int type)
{
	const struct stop *stop = &in->stop[v];
	int planned = stop->planned < 0 ? -1 : in->vehicle[stop->planned].type;

	if (!may_serve(in, type, v))
		return 0;
	if (!stop->task)
		return 4 + (stop->vehicle >= 0 || stop->begun_by >= 0);
	return planned == type ? 3 : planned < 0 ? 2 : 1;
}

/* Each visit takes the first free node that suits it this well.  A place's nodes form a ring. */
static void deal_round(const struct instance *in, struct route route, int *dealt, const int *next,
                       bool *taken, int least)
{
	for (int i = 0; i < route.count; i++) {
		int v = route.stop[i], w = v;

		if (dealt[i] >= 0 || next[v] == v || kind_of(in, v) == STOP_DELIVERY)
			continue;
		do
			if (!taken[w] && suitability(in, w, route.type) >= least)
				taken[dealt[i] = w] = true;
		while (dealt[i] < 0 && (w = next[w]) != v);
	}
}

/* A delivery goes with its route's pickup. */
static int delivery_for(const struct instance *in, struct route route, int v)
{
	for (int i = 0; i < route.count; i++)
		if (kind_of(in, route.stop[i]) == STOP_PICKUP &&
		    original_of(in, in->stop[route.stop[i]].partner) == v)
			return in->stop[route.stop[i]].partner;
	return v;
}

void deal_visits(const struct instance *in, struct route *route, int count)
{
	int *next = numbered(in->n), stops = 0;
	bool *taken = allocate(in->n, sizeof *taken);

	for (int v = in->n - 1; v >= matrix_rows(in); v--)
		SWAP(int, next[v], next[original_of(in, v)]);
	for (int r = 0; r < count; r++)
		stops += route[r].count;

	int *dealt = filled(stops, -1);

	for (int least = 5; least >= 0 && in->repeats.count; least--)
		for (int r = 0, at = 0; r < count; at += route[r++].count)
			deal_round(in, route[r], dealt + at, next, taken, least);
	for (int r = 0, at = 0; r < count && in->repeats.count; at += route[r++].count) {
		int *stop = (int *)route[r].stop;

		for (int i = 0; i < route[r].count; i++)
			stop[i] = dealt[at + i] < 0 ? stop[i] : dealt[at + i];
		for (int i = 0; i < route[r].count; i++)
			if (kind_of(in, stop[i]) == STOP_DELIVERY)
				stop[i] = delivery_for(in, route[r], stop[i]);
	}
	free(next);
	free(taken);
	free(dealt);
}

/* By node: its vehicle, or -1. */
static int *vehicles_of(const struct instance *in, const struct solution *s)
{
	int *vehicle = filled(in->n, -1);

	for (struct route_walk r = {0}; next_route(in, s, &r);)
		for (int i = 0; i < r.route.count; i++)
			vehicle[r.route.stop[i]] = r.route.vehicle;
	return vehicle;
}

/* 0 for one vehicle, 1 for one day, 2 for two days, and 3 if either is none. */
static int unlikeness(const struct instance *in, int a, int b)
{
	if (a < 0 || b < 0)
		return 3;
	return (a != b) + (in->type[in->vehicle[a].type].day != in->type[in->vehicle[b].type].day);
}

struct solution align_visits(const struct instance *in, const struct solution *s,
                             const struct solution *like)
{
	struct solution copy = solution_copy(s);
	int *own = vehicles_of(in, s), *its = vehicles_of(in, like), *map = filled(in->n, -1);
	bool *taken = allocate(in->n, sizeof *taken);

	for (int most = 0; most <= 3 && in->tasks; most++)
		for (const int *v = s->stop; v < s->stop + s->length; v++) {
			struct int_list all =
			        in->stop[*v].task ? task_of(in, *v)->node : (struct int_list){0};

			for (const int *w = all.at; map[*v] < 0 && all.count; w++, all.count--)
				if (!taken[*w] && in->stop[*w].choice == in->stop[*v].choice &&
				    unlikeness(in, own[*v], its[*w]) <= most)
					taken[map[*v] = *w] = true;
		}
	for (int *v = copy.stop; in->tasks && v < copy.stop + copy.length; v++)
		if (kind_of(in, *v) == STOP_DELIVERY && map[in->stop[*v].partner] >= 0)
			*v = in->stop[map[in->stop[*v].partner]].partner;
		else if (map[*v] >= 0)
			*v = map[*v];
	free(own);
	free(its);
	free(map);
	free(taken);
	return copy;
}

static void set_pattern(struct stop *stop, int days)
{
	free(stop->patterns.at);
	stop->patterns = (struct int_list){filled(1, days), 1};
}

static int nearest_day(int days, int day)
{
	assert(day >= 0 && day < MOST_DAYS);
	for (int away = 0; away < MOST_DAYS; away++) {
		if (day + away < MOST_DAYS && days >> (day + away) & 1)
			return 1 << (day + away);
		if (day >= away && days >> (day - away) & 1)
			return 1 << (day - away);
	}
	return 0;
}

static void spend_day(struct stop *stop, int day)
{
	struct int_list *own = &stop->patterns;
	bool has_it = days_of(stop) >> day & 1;
	int count = own->count;

	own->count = 0;
	for (int i = 0; i < count; i++) {
		int rest = own->at[i] & ~nearest_day(own->at[i], day);

		if ((!has_it || own->at[i] >> day & 1) && !list_holds(*own, rest))
			own->at[own->count++] = rest;
	}
	if (!count)
		set_pattern(stop, 0);
}

void fix_visit(struct instance *in, int v, const struct vehicle_type *type, int64_t share)
{
	struct stop *own = &in->stop[v];

	if (own->units)
		in->demand[(size_t)v * load_kinds(in) + split_kind(in, v)] = share;
	set_pattern(own, 1 << type->day);
	own->crew = own->same_vehicle ? type->crew : own->crew;
	own->units = own->task = own->choice = 0;
	own->same_vehicle = false;
	own->penalty = REQUIRED;
	if (own->partner >= 0)
		in->stop[own->partner].penalty = REQUIRED;
}

/* The places that are not chosen become a task of their own, with nothing to do. */
bool pin_visit(struct instance *in, int v, const struct vehicle_type *type, int64_t share)
{
	const struct stop *own = &in->stop[v];
	struct int_list all = in->task[(own->task - 1) % in->tasks].node;
	bool fits = days_of(own) >> type->day & 1;

	for (int i = 0; i < all.count; i++) {
		struct stop *other = &in->stop[all.at[i]];

		if (other == own || other->task != own->task)
			continue;
		other->crew = own->same_vehicle ? type->crew : other->crew;
		if (other->choice != own->choice) {
			other->task = (own->task - 1) % in->tasks + 1 + in->tasks;
			set_pattern(other, 0);
		} else if (own->units) {
			other->units = MAX(own->units - share / unit_of_load(in), 0);
			set_pattern(other, other->units ? 1 << type->day : 0);
		} else {
			spend_day(other, type->day);
		}
	}
	fix_visit(in, v, type, share);
	return fits;
}
