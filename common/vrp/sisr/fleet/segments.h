/*
 * The segments of a fleet's route.  A head sums up the route from its start through a
 * stop, and a tail from a stop to its end.  Either grows by a stop, and the two join into a route,
 * in a time that does not depend on their length.
 */
#ifndef VRP_SISR_FLEET_SEGMENTS_H
#define VRP_SISR_FLEET_SEGMENTS_H

#include "model/segment.h"
#include "vrp/sisr/fleet/curve.h"
#include "vrp/sisr/fleet/facts.h"

/*
 * A load segment for each kind follows it in memory, and then a timing for each number of breaks
 * that are taken by its inner end.  Of the ways to take them, and of a stop's windows, a head keeps
 * the one that is ready soonest, and a tail the one that may be reached last.
 */
struct fleet_segment {
	int64_t weight, distance, travel, service;
	int64_t overload;     /* of its whole trips */
	int64_t release;      /* the latest in its part of a trip */
	int64_t busy, latest; /* of a head's trip: the work so far, and the last time to leave */
	int node;             /* at its inner end */
	int stops, reloads;
	int banned;    /* legs that may not be driven */
	int shipments; /* on board at a head's end */
	int timings;   /* those in use: a head's are the first, a tail's the last */
};

/* What is fixed at compile time, so that the usual fleets do not pay for the rare rules. */
struct fleet_kind {
	bool timed;
	bool single; /* one kind of load */
	bool breaks;
	bool rare; /* untabled legs, setups, releases, reloads, backhauls or several windows */
};

/* A whole route, and by how much it breaks the rules that the search relaxes. */
struct outcome {
	struct route_totals sum;
	int64_t overload, time_warp;
	int banned;
};

static inline size_t segment_size(const struct fleet_facts *f)
{
	return sizeof(struct fleet_segment) + f->loads * sizeof(struct load_segment) +
	       (f->timed ? (f->breaks + 1) * sizeof(struct timing) : 0) +
	       (f->carries ? f->loads * sizeof(int64_t) : 0) +
	       (f->has_curves ? sizeof(struct curve) : 0);
}

/* It comes last.  Only head_of() and tail_of() fill it in. */
static inline struct curve *curve_of(const struct fleet_facts *f, const struct fleet_segment *s)
{
	return (struct curve *)((char *)s + segment_size(f)) - 1;
}

/* If shipments may pass reloads: by kind of load, those on board at its inner end. */
static inline int64_t *shipped_of(const struct fleet_facts *f, const struct fleet_segment *s)
{
	return (int64_t *)(curve_of(f, s) + !f->has_curves) - f->loads;
}

static inline struct load_segment *loads_of(const struct fleet_segment *s)
{
	return (struct load_segment *)(s + 1);
}

static SPECIALISED int kinds_of_load(const struct fleet_facts *f, struct fleet_kind kind)
{
	return kind.single ? 1 : f->loads;
}

static SPECIALISED struct timing *timings_of(const struct fleet_facts *f, struct fleet_kind kind,
                                             const struct fleet_segment *s)
{
	return (struct timing *)(loads_of(s) + kinds_of_load(f, kind));
}

static SPECIALISED int breaks_of(struct fleet_kind kind, const struct type_facts *t)
{
	return kind.breaks ? t->type->break_count : 0;
}

static inline struct load_segment load_join(struct load_segment a, struct load_segment b)
{
	return (struct load_segment){a.delivery + b.delivery, a.pickup + b.pickup,
	                             MAX(a.peak + b.delivery, a.pickup + b.peak)};
}

static inline struct load_segment load_of(const struct fleet_facts *f, int v, int k)
{
	return f->load[(size_t)v * f->loads + k];
}

/* Rounded up, so that any overload counts. */
static inline int64_t overload_of(const struct fleet_facts *f, const struct type_facts *t, int k,
                                  int64_t peak)
{
	int64_t over = peak - t->type->capacity[k];

	return over > 0 ? (int64_t)(f->load_weight[k] * (double)over) + 1 : 0;
}

static inline int64_t ready_of(struct timing t)
{
	return t.earliest + t.duration - t.time_warp;
}

static inline bool is_sooner(struct timing a, struct timing b)
{
	return a.time_warp != b.time_warp ? a.time_warp < b.time_warp : ready_of(a) < ready_of(b);
}

static inline bool is_later(struct timing a, struct timing b)
{
	return a.time_warp != b.time_warp ? a.time_warp < b.time_warp : a.latest > b.latest;
}

static inline struct timing timing_in(struct time_window window, int64_t service)
{
	return (struct timing){service, 0, window.earliest, window.latest};
}

/* The first window that is not closed by then, and the last that is open by then. */
static inline struct time_window first_window(struct time_windows w, int64_t time)
{
	while (w.count > 1 && w.at->latest < time)
		w.at++, w.count--;
	return *w.at;
}

static inline struct time_window last_window(struct time_windows w, int64_t time)
{
	while (w.count > 1 && w.at[w.count - 1].earliest > time)
		w.count--;
	return w.at[w.count - 1];
}

/* A break anywhere on a leg is one at its end, in a window that closes later by the whole leg. */
static inline struct timing break_timing(struct time_window window, int64_t length, int64_t leg)
{
	return (struct timing){length, 0, window.earliest, window.latest + leg};
}

static SPECIALISED struct leg kind_leg(const struct fleet_facts *f, struct fleet_kind kind,
                                       const struct type_facts *t, int a, int b)
{
	if (kind.rare)
		return fleet_leg(f, t, a, b);

	int64_t weight = weights_out(f, a)[b];

	return (struct leg){weight, weight * f->length, weight * t->type->pace};
}

/* The same, for a scan in which b stays: it reads along a row of the table. */
static SPECIALISED struct leg kind_leg_into(const struct fleet_facts *f, struct fleet_kind kind,
                                            const struct type_facts *t, int a, int b)
{
	if (kind.rare && !f->table)
		return untabled_leg(f, t, a, b);

	int64_t weight = weights_into(f, b)[a];

	return (struct leg){weight, weight * f->length, weight * t->type->pace};
}

/* Whether the leg begins a trip with a backhaul, or follows one by a delivery. */
static inline bool breaks_backhaul_order(const struct fleet_facts *f, int a, int b)
{
	enum call_kind from = f->call[a], to = f->call[b];

	return ((from == AT_DEPOT) & (to == BACKHAUL)) | ((from == BACKHAUL) & (to == LINEHAUL));
}

static SPECIALISED bool is_banned(const struct fleet_facts *f, struct fleet_kind kind,
                                  struct leg leg, int a, int b)
{
	return kind.rare && leg.missing | (f->has_backhauls && breaks_backhaul_order(f, a, b));
}

static SPECIALISED int64_t setup_after(const struct fleet_facts *f, struct fleet_kind kind,
                                       const struct type_facts *t, int before, int v)
{
	return kind.rare && f->has_setups ? setup_time(f->in, t->type, before, v) : 0;
}

/*
 * The head's trip turns out to carry goods that are released only then.  It leaves later, as far
 * as its windows allow; the rest is time warp.
 */
static inline struct timing await_release(const struct fleet_segment *head, struct timing time,
                                          int64_t release)
{
	int64_t late = MAX(release - MAX(head->latest, head->release), 0);

	time = timing_join(time, 0,
	                   (struct timing){0, 0, MIN(release, head->latest) + head->busy, FOREVER});
	time.time_warp += late;
	time.duration += late;
	return time;
}

/* The head's timings on arrival after a leg, for each number of breaks taken by then. */
static SPECIALISED void drive_on(const struct fleet_facts *f, struct fleet_kind kind,
                                 const struct type_facts *t, const struct fleet_segment *head,
                                 int64_t leg, int64_t release, struct timing *arrival)
{
	const struct timing *left = timings_of(f, kind, head);
	int known = kind.breaks ? head->timings : 1;

	for (int b = 0; b < known; b++) {
		arrival[b] = kind.rare && release > head->release
		                     ? await_release(head, left[b], release)
		                     : left[b];
		arrival[b].duration += leg;
	}
	for (int b = 0; b < breaks_of(kind, t); b++) {
		const struct break_rule *rule = &t->type->breaks[b];
		struct time_window window = first_window(rule->windows, ready_of(arrival[b]) - leg);
		struct timing taken =
		        timing_join(arrival[b], 0, break_timing(window, rule->length, leg));

		if (b + 1 >= known || is_sooner(taken, arrival[b + 1]))
			arrival[b + 1] = taken;
	}
}

/* Adds a leg, and the stop or reload v at its far end, to the sums and loads of head or tail. */
static SPECIALISED void add_stop(const struct fleet_facts *f, struct fleet_kind kind,
                                 const struct type_facts *t, const struct fleet_segment *from,
                                 int v, struct leg leg, bool forward, struct fleet_segment *to)
{
	bool reload = kind.rare && f->call[v] == AT_DEPOT;

	to->weight = from->weight + leg.weight;
	to->distance = from->distance + leg.distance;
	to->travel = from->travel + leg.time;
	to->service = from->service + (reload ? 0 : t->service[v]);
	to->stops = from->stops + !reload;
	to->reloads = from->reloads + reload;
	to->overload = from->overload;
	to->banned = from->banned + (forward ? is_banned(f, kind, leg, from->node, v)
	                                     : is_banned(f, kind, leg, v, from->node));
	for (int k = 0; k < kinds_of_load(f, kind); k++) {
		struct load_segment old = loads_of(from)[k], own = load_of(f, v, k);

		if (kind.rare && f->carries) {
			int64_t change = f->in->stop[v].partner < 0 ? 0 : own.pickup;
			int64_t kept = shipped_of(f, to)[k] =
			        shipped_of(f, from)[k] + (forward ? change : -change);

			if (reload && forward)
				own = (struct load_segment){0, kept, kept};
			else if (reload)
				old.peak += kept;
		}
		if (reload)
			to->overload += overload_of(f, t, k, old.peak);
		loads_of(to)[k] = reload    ? own
		                  : forward ? load_join(old, own)
		                            : load_join(own, old);
	}
	to->node = v;
}

static SPECIALISED struct time_windows windows_of(const struct fleet_facts *f,
                                                  struct fleet_kind kind, int v)
{
	return kind.rare && f->in->stop[v].windows.count ? f->in->stop[v].windows
	                                                 : (struct time_windows){&f->window[v], 1};
}

/* Makes `to` the head that goes on to v, a stop or a depot to reload at.  It may not be `from`. */
static SPECIALISED void extend_head(const struct fleet_facts *f, struct fleet_kind kind,
                                    const struct type_facts *t, const struct fleet_segment *from,
                                    int v, struct fleet_segment *to)
{
	struct leg leg = kind_leg(f, kind, t, from->node, v);
	int64_t setup = setup_after(f, kind, t, from->node, v);

	add_stop(f, kind, t, from, v, leg, true, to);
	to->service += setup;
	if (f->has_shipments)
		to->shipments = from->shipments + (f->in->stop[v].kind == STOP_PICKUP) -
		                (f->in->stop[v].kind == STOP_DELIVERY);
	if (!kind.timed)
		return;

	bool reload = kind.rare && to->reloads > from->reloads;
	int64_t service = reload ? t->type->reload_time : setup + t->service[v];
	int64_t release = kind.rare && f->has_releases ? release_of(f->in, t->type, v) : 0;
	struct timing *time = timings_of(f, kind, to);

	drive_on(f, kind, t, from, leg.time, release, time);
	for (int b = 0; b <= breaks_of(kind, t); b++)
		time[b] = timing_join(
		        time[b], 0,
		        timing_in(first_window(windows_of(f, kind, v), ready_of(time[b])),
		                  service));
	to->timings = breaks_of(kind, t) + 1;
	if (kind.rare && f->has_releases) {
		to->release = reload ? 0 : MAX(from->release, release);
		to->latest =
		        reload ? FOREVER
		               : MIN(from->latest, f->window[v].latest - from->busy - leg.time);
		to->busy = reload ? 0 : from->busy + leg.time + service;
	}
}

/* Makes `to` the tail that begins with v.  It has v's setup if that follows the node `before`. */
static SPECIALISED void extend_tail(const struct fleet_facts *f, struct fleet_kind kind,
                                    const struct type_facts *t, int before, int v,
                                    const struct fleet_segment *from, struct fleet_segment *to)
{
	struct leg leg = kind_leg(f, kind, t, v, from->node);
	int64_t setup = setup_after(f, kind, t, before, v);

	add_stop(f, kind, t, from, v, leg, false, to);
	to->service += setup;
	to->busy = setup;
	if (!kind.timed)
		return;

	bool reload = kind.rare && to->reloads > from->reloads;
	int64_t service = reload ? t->type->reload_time : setup + t->service[v];
	int breaks = breaks_of(kind, t);
	const struct timing *rest = timings_of(f, kind, from);
	struct timing *time = timings_of(f, kind, to), onward = rest[breaks];

	for (int b = breaks; b >= 0; b--) {
		if (b < breaks) {
			const struct break_rule *rule = &t->type->breaks[b];
			struct time_window window =
			        last_window(rule->windows, onward.latest - rule->length);

			onward = timing_join(break_timing(window, rule->length, leg.time), 0,
			                     onward);
			if (from->timings > 1 && is_later(rest[b], onward))
				onward = rest[b];
		}

		struct timing leaving = onward;
		int64_t drive = leg.time;

		if (reload && f->has_releases) {
			leaving = timing_join((struct timing){0, 0, from->release, FOREVER}, drive,
			                      onward);
			drive = 0;
		}
		time[b] = timing_join(timing_in(last_window(windows_of(f, kind, v),
		                                            leaving.latest - drive - service),
		                                service),
		                      drive, leaving);
	}
	to->timings = breaks + 1;
	if (kind.rare && f->has_releases)
		to->release = reload ? 0 : MAX(from->release, release_of(f->in, t->type, v));
}

/* The better of the two, if the first can end before the last break opens or leave after the first
 * closes. */
static inline struct timing without_breaks(const struct vehicle_type *type, struct timing without,
                                           struct timing with)
{
	struct time_windows first = type->breaks->windows,
	                    last = type->breaks[type->break_count - 1].windows;
	bool spared = ready_of(without) <= last.at->earliest ||
	              without.latest > first.at[first.count - 1].latest;

	return spared && without.time_warp <= with.time_warp ? without : with;
}

/* The route that a head and a tail make, without its cost. */
static SPECIALISED struct outcome join_route(const struct fleet_facts *f, struct fleet_kind kind,
                                             const struct type_facts *t,
                                             const struct fleet_segment *head,
                                             const struct fleet_segment *tail)
{
	struct leg leg = kind_leg(f, kind, t, head->node, tail->node);
	int64_t setup =
	        tail->stops ? setup_after(f, kind, t, head->node, tail->node) - tail->busy : 0;
	struct outcome o = {.sum = {.weight = head->weight + leg.weight + tail->weight,
	                            .distance = head->distance + leg.distance + tail->distance,
	                            .travel = head->travel + leg.time + tail->travel,
	                            .service = head->service + setup + tail->service,
	                            .stops = head->stops + tail->stops,
	                            .trips = head->reloads + tail->reloads + 1},
	                    .overload = head->overload + tail->overload,
	                    .banned = head->banned + tail->banned +
	                              is_banned(f, kind, leg, head->node, tail->node)};

	for (int k = 0; k < kinds_of_load(f, kind); k++)
		o.overload +=
		        overload_of(f, t, k, load_join(loads_of(head)[k], loads_of(tail)[k]).peak);
	if (!kind.timed)
		return o;

	int breaks = breaks_of(kind, t);
	struct timing arrival[MOST_BREAKS + 1];
	const struct timing *rest = timings_of(f, kind, tail);

	drive_on(f, kind, t, head, leg.time, tail->release, arrival);

	struct timing best = timing_join(arrival[breaks], setup, rest[breaks]);

	for (int b = 0; b < breaks && tail->timings > 1; b++) {
		struct timing other = timing_join(arrival[b], setup, rest[b]);

		if (other.time_warp != best.time_warp ? other.time_warp < best.time_warp
		                                      : other.duration < best.duration)
			best = other;
	}
	if (breaks && t->type->waives_breaks)
		best = without_breaks(t->type, timing_join(arrival[0], setup, rest[breaks]), best);
	o.time_warp = best.time_warp;
	o.sum.duration = best.duration;
	return o;
}

/* Calls a specialised function, whose last argument is the kind, for the kind of this instance. */
#define FOR_KIND(f, function, ...) \
	((f)->kind == PLAIN_LOADS ? function(__VA_ARGS__, (struct fleet_kind){.single = true}) \
	 : (f)->kind == PLAIN_TIMES \
	         ? function(__VA_ARGS__, (struct fleet_kind){.timed = true, .single = true}) \
	 : (f)->kind == WITH_BREAKS \
	         ? function(__VA_ARGS__, (struct fleet_kind){.timed = true, .breaks = true}) \
	 : (f)->kind == RARE_LOADS ? function(__VA_ARGS__, (struct fleet_kind){.rare = true}) \
	 : (f)->kind == RARE_TIMES \
	         ? function(__VA_ARGS__, \
	                    (struct fleet_kind){.timed = true, .single = true, .rare = true}) \
	         : function(__VA_ARGS__, any_kind(f)))

static inline struct fleet_kind any_kind(const struct fleet_facts *f)
{
	return (struct fleet_kind){.timed = f->timed, .breaks = true, .rare = true};
}

#endif
