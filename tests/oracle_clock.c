/* The oracle's clock.  It drives a route from each tick, with each choice of breaks and rests. */
#include "fleets.h"

enum { MOST_LEGS = 128, MOST_HOLDS = 200 };

#define SLIGHT 1e-6

struct test_clock {
	const struct instance *in;
	const struct vehicle_type *type;
	struct route route;
	const struct test_leg *leg;
	bool whole, rides, on_time;
	double leaves, work;
	int break_leg; /* the only one allowed, or -1 */
	double hold[MOST_LEGS], start[MOST_LEGS], kept_start[MOST_LEGS];

	/* The best so far: by cost, and then by duration. */
	struct test_hours {
		double cost, duration, driving, price;
	} best;
};

/* Where the vehicle is in time. */
struct test_state {
	double clock, driving, tired, price;
	int next_break;
};

static double first_start(struct time_windows windows, double clock)
{
	for (int i = 0; i < windows.count; i++)
		if (clock <= (double)windows.at[i].latest + SLIGHT)
			return fmax(clock, (double)windows.at[i].earliest);
	return HUGE_VAL;
}

/* Lowers *until to the next change. */
static double speed_on(const struct test_clock *c, int i, double clock, double *until)
{
	const struct traffic *all = &c->in->traffic;
	int to = i < c->route.count ? c->route.stop[i] : c->type->end, road_class = 0;
	double speed = 1;

	for (int k = 0; k < all->count && to != NOWHERE; k++)
		road_class = all->at[k].road_class == c->in->stop[to].road_class
		                     ? all->at[k].road_class
		                     : road_class;
	for (int k = 0; k < all->count; k++)
		if (all->at[k].road_class == road_class &&
		    (double)all->at[k].time <= clock + SLIGHT)
			speed = all->at[k].speed;
		else if (all->at[k].road_class == road_class)
			*until = fmin(*until, (double)all->at[k].time);
	return speed;
}

/* Returns what is left of the leg by then. */
static double drive_on(const struct test_clock *c, int i, struct test_state *s, double left,
                       double then)
{
	double most = c->whole ? (double)c->type->break_after : HUGE_VAL;

	while (left > SLIGHT && s->clock < then - SLIGHT) {
		if (s->tired >= most - SLIGHT) {
			s->clock += (double)c->type->rest;
			s->tired = 0;
		}

		double until = then, speed = speed_on(c, i, s->clock, &until);
		double span = fmin(fmin(left / speed, until - s->clock), most - s->tired);

		s->clock += span;
		s->driving += span;
		s->tired += span;
		left -= span * speed;
	}
	return left;
}

static void come_home(struct test_clock *c, struct test_state s)
{
	const struct vehicle_type *type = c->type;
	struct test_hours day = {s.price + type->rates.travel * s.driving, s.clock - c->leaves,
	                         s.driving, s.price};
	double regular = fmin(day.duration, (double)type->regular);

	for (int b = s.next_break; b < type->break_count && c->whole; b++)
		if (!type->waives_breaks ||
		    s.clock > (double)type->breaks[b].windows.at->earliest + SLIGHT)
			return;
	if (s.clock > (double)type->shift.latest + SLIGHT ||
	    (type->end != NOWHERE && s.clock > (double)window_at(c->in, type->end).latest + SLIGHT))
		return;
	c->on_time = true;
	if (c->whole && !c->rides &&
	    (day.duration > (double)type->max_duration + SLIGHT ||
	     s.driving > (double)type->max_travel + SLIGHT ||
	     s.driving + c->work > (double)type->max_length + SLIGHT))
		return;
	day.cost += type->rates.duration * regular + type->overtime * (day.duration - regular);
	if (day.cost < c->best.cost - SLIGHT ||
	    (day.cost < c->best.cost + SLIGHT && day.duration < c->best.duration - SLIGHT)) {
		c->best = day;
		memcpy(c->kept_start, c->start, c->route.count * sizeof *c->start);
	}
}

static void try_leg(struct test_clock *c, int i, struct test_state s, double left);

static void serve(struct test_clock *c, int i, struct test_state s)
{
	const struct stop *stop = &c->in->stop[c->route.stop[i]];
	struct time_window only = window_at(c->in, c->route.stop[i]);
	struct time_windows several = stop->windows;

	if (i < c->type->past.count) {
		if (c->type->past.at[i].earliest > only.latest)
			return;
		only.earliest = only.latest = c->type->past.at[i].earliest;
		only.earliest -= ceil(s.clock - SLIGHT) == (double)only.latest;
		several.count = 0;
	}
	c->start[i] = first_start(several.count ? several : (struct time_windows){&only, 1},
	                          fmax(s.clock, c->hold[i]));
	if (c->start[i] == HUGE_VAL)
		return;
	s.price += stop->late_cost * fmax(c->start[i] - (double)stop->due, 0);
	s.clock = c->start[i] + (double)c->leg[i].work;
	if (i >= c->type->past.count || ceil(s.clock - SLIGHT) < (double)c->leg[i + 1].not_before)
		s.clock = fmax(s.clock, (double)c->leg[i + 1].not_before);
	if (s.clock - c->start[i] - (double)c->leg[i].work >= (double)c->type->rest - SLIGHT)
		s.tired = 0;
	try_leg(c, i + 1, s, (double)c->leg[i + 1].travel);
}

static bool may_break(const struct test_clock *c, int i, int b)
{
	if (!c->whole || b >= c->type->break_count || (c->break_leg >= 0 && c->break_leg != i))
		return false;
	for (int k = 0; k < load_kinds(c->in) && c->type->breaks[b].limits_load; k++)
		if (c->leg[i].load[k] > c->type->breaks[b].max_load[k])
			return false;
	return true;
}

static void try_leg(struct test_clock *c, int i, struct test_state s, double left)
{
	double start = may_break(c, i, s.next_break)
	                       ? first_start(c->type->breaks[s.next_break].windows, s.clock)
	                       : HUGE_VAL;

	if (start < HUGE_VAL) {
		struct test_state after = s;
		double rest_of_leg = drive_on(c, i, &after, left, start);

		after.clock = start + (double)c->type->breaks[after.next_break++].length;
		try_leg(c, i, after, rest_of_leg);
	}
	drive_on(c, i, &s, left, HUGE_VAL);
	if (i == c->route.count) {
		come_home(c, s);
		return;
	}
	serve(c, i, s);
	if (c->type->break_after < FOREVER && c->whole && s.tired > 0) {
		s.clock += (double)c->type->rest;
		s.tired = 0;
		serve(c, i, s);
	}
}

static void set_out(struct test_clock *c)
{
	struct test_state s = {c->leaves};

	for (; c->type->waives_breaks && s.next_break < c->type->break_count; s.next_break++)
		if (first_start(c->type->breaks[s.next_break].windows, c->leaves) < HUGE_VAL)
			break;
	try_leg(c, 0, s, (double)c->leg[0].travel);
}

/* Returns 1 if it held a pickup or a reload back, and -1 if the departure is too early. */
static int hold_back(struct test_clock *c)
{
	int held = 0;

	for (int j = 0; j < c->route.count; j++) {
		const struct stop *stop = &c->in->stop[c->route.stop[j]];
		int i = j - 1;

		while (i >= 0 && (stop->partner >= 0 ? c->route.stop[i] != stop->partner
		                                     : !is_depot(c->in, c->route.stop[i])))
			i--;

		double least = c->kept_start[j] - (double)stop->max_ride -
		               (i < 0 ? 0 : (double)c->leg[i].work);

		if (stop->kind == STOP_PICKUP ||
		    least <= (i < 0 ? c->leaves : c->kept_start[i]) + SLIGHT)
			continue;
		if (i < 0)
			return -1;
		c->hold[i] = fmax(c->hold[i], least);
		held = 1;
	}
	return held;
}

/* Finds the earliest times that keep the rides, and then drives by them. */
static void try_rides(struct test_clock *c)
{
	struct test_clock trial = *c;
	int held = 1;

	trial.rides = true;
	for (int round = 0; held > 0 && round < MOST_HOLDS; round++) {
		trial.best.cost = HUGE_VAL;
		set_out(&trial);
		held = trial.best.cost == HUGE_VAL ? -1 : hold_back(&trial);
	}
	trial.rides = false;
	trial.best = c->best;
	if (!held)
		set_out(&trial);
	c->best = trial.best;
	c->on_time |= trial.on_time;
}

/* After this tick, nothing opens, closes or changes its speed that could make leaving later pay. */
static int64_t horizon(const struct test_clock *c, bool *rides)
{
	int64_t last = 0;

	for (int i = 0; i < c->route.count; i++) {
		const struct stop *stop = &c->in->stop[c->route.stop[i]];

		*rides |= c->whole && stop->max_ride < FOREVER;
		last = MAX(MAX(last, c->leg[i + 1].not_before),
		           stop->windows.count ? stop->windows.at[stop->windows.count - 1].earliest
		                               : window_at(c->in, c->route.stop[i]).earliest);
	}
	for (int b = 0; b < c->type->break_count; b++)
		last = MAX(
		        last,
		        c->type->breaks[b].windows.at[c->type->breaks[b].windows.count - 1].latest +
		                1);
	for (int k = 0; k < c->in->traffic.count; k++)
		last = MAX(last, c->in->traffic.at[k].time);
	return last;
}

bool exhaustive_clock(const struct instance *in, struct route route, const struct test_leg *leg,
                      bool whole, struct route_totals *sum)
{
	const struct vehicle_type *type = &in->type[route.type];
	struct test_clock c = {in, type, route, leg, whole, .break_leg = -1, .best.cost = HUGE_VAL};
	struct time_window open = type->start == NOWHERE ? type->shift : window_at(in, type->start);
	int64_t first = MAX(MAX(open.earliest, type->shift.earliest), leg[0].not_before);
	bool timed = type->max_duration < FOREVER || type->rates.duration > 0 ||
	             type->regular < FOREVER || in->balance == BALANCE_TIME,
	     rides = false;
	int64_t last = horizon(&c, &rides);

	assert(route.count < MOST_LEGS);
	for (int i = 0; i < route.count; i++)
		c.work += (double)leg[i].work;
	if (!whole || !(timed || rides || type->waives_breaks || in->traffic.count))
		last = first;
	for (int64_t leaves = first;
	     leaves <= MIN(MIN(open.latest, type->latest_start), MAX(first, last)); leaves++) {
		c.leaves = (double)leaves;
		c.on_time = type->waives_breaks || (type->rest && in->traffic.count);
		if (!rides)
			set_out(&c);
		for (int i = 0; rides && i <= (type->break_count ? route.count : 0); i++) {
			c.break_leg = i;
			try_rides(&c);
		}
		if (!c.on_time) /* nor will it be, if it leaves later */
			break;
	}
	if (c.best.cost == HUGE_VAL)
		return false;
	sum->duration = timed ? (int64_t)ceil(c.best.duration - SLIGHT) : 0;
	sum->travel = (int64_t)ceil(c.best.driving - SLIGHT);
	sum->surcharge += (int64_t)ceil(c.best.price - SLIGHT) +
	                  (int64_t)ceil((type->overtime - type->rates.duration) *
	                                (double)MAX(sum->duration - type->regular, 0));
	return true;
}
