/*
 * The departure that costs least.  A route's times, and so its cost, are piecewise linear in the
 * departure (Visser and Spliet 2020).  One drive gives a whole piece, whose best is at one of its
 * ends, and tells where the next piece begins.
 */
#include "model/instance.h"
#include "rules/drive.h"

/* In traffic, holding a pickup back may gain only a little at a time. */
enum { ROUNDS_PER_CALL = 4 };

/* When only ties are left to break, or waiting to save beside breaks, the search ends once it has
 * driven to so many calls.  tm-clock(5) states that limit. */
enum { MOST_CALLS = 200000 };

/* After so many pieces that end alike, bisection is the quicker. */
enum { MOST_TRIED_IN_TURN = 16 };

/* In the order in which they count. */
enum { OVER, COST, FIRST_TIE, SECOND_TIE, CRITERIA };

struct candidate {
	double rank[CRITERIA];
	int64_t leaves;
	int break_leg;
	double ends, driving, late_cost;
};

struct departure_search {
	struct drive drive;
	enum departure departure;
	bool has_deadline, has_late_costs;
	int64_t driven;        /* calls, in all */
	double ended;          /* the last drive that fitted */
	int alike;             /* the drives just before it that ended then too */
	struct linear *start;  /* by call; only where rides count */
	struct candidate best; /* its `leaves` is -1 while there is none */
};

enum verdict { FITS, RIDES_TOO_LONG, TOO_LATE };

static int64_t service_before_ride(const struct timetable *t, const struct call *end)
{
	return t->call[end->ride_from - 1].service;
}

/* Holds back the start of each ride that is too long, and returns whether it held any. */
static bool hold_rides(struct departure_search *s, const struct way *last, enum verdict *verdict)
{
	struct drive *d = &s->drive;
	bool held = false;

	for (int i = d->t->calls - 1; i >= 0; last = i-- ? &d->ways.at[last->before] : last)
		s->start[i] = last->start;
	for (int i = 1; i < d->t->calls; i++) {
		const struct call *call = &d->t->call[i];
		int from = call->ride_from - 1;

		if (from < 0)
			continue;

		struct linear needed = plus(
		        s->start[i], (double)-(call->max_ride + service_before_ride(d->t, call)));

		if (!is_above(needed, s->start[from], &d->range))
			continue;
		if (!from) /* only a later departure mends that */
			*verdict = RIDES_TOO_LONG;
		d->hold[from] = greater(d->hold[from], needed, &d->range);
		held |= from > 0;
	}
	return held;
}

/*
 * Rides make the times a system of differences.  Holding back a start only as far as a ride demands
 * never passes the least solution, so that is where it ends (Cordeau and Laporte 2003).
 */
static enum verdict settle(struct departure_search *s, int64_t leaves, const struct way **last)
{
	struct drive *d = &s->drive;

	d->range = HUGE_VAL;
	if (d->hold)
		memset(d->hold, 0, d->t->calls * sizeof *d->hold);
	for (int round = 0; round < ROUNDS_PER_CALL * d->t->calls; round++) {
		enum verdict verdict = FITS;

		*last = drive_route(d, leaves);
		s->driven += d->t->calls;
		if ((*last)->late > 0)
			return TOO_LATE;
		if (!d->hold || !hold_rides(s, *last, &verdict))
			return verdict;
	}
	return d->t->call[1].traffic.count ? RIDES_TOO_LONG : TOO_LATE;
}

static double later_by(struct linear x, double delay)
{
	return x.at + delay * x.slope;
}

static bool is_preferred(const struct candidate *a, const struct candidate *b)
{
	for (int k = 0; k < CRITERIA; k++)
		if (fabs(a->rank[k] - b->rank[k]) > NEGLIGIBLE_TIME + 1e-13 * fabs(a->rank[k]))
			return a->rank[k] < b->rank[k];
	return false;
}

/* Whether ties of cost go to the route that ends first, and not to the shortest. */
static bool ranks_by_end(const struct departure_search *s)
{
	return s->departure == LEAVE_LATE || s->departure == LEAVE_EARLY;
}

/* Tries both ends of the piece that begins with this drive, and returns its length. */
static double try_piece(struct departure_search *s, int64_t leaves, const struct way *last)
{
	struct drive *d = &s->drive;
	struct linear over = over_limits(d, last), cost = cost_of_time(d, last);
	const struct call *first = &d->t->call[1];
	bool endless = d->range > (double)MOST_TICKS;

	for (int side = 0; side < (endless || d->range < 1 ? 1 : 2); side++) {
		double delay = side ? floor(d->range) : 0, time = (double)leaves + delay;
		struct candidate c = {{later_by(over, delay), later_by(cost, delay)},
		                      (int64_t)time,
		                      d->break_leg,
		                      later_by(last->clock, delay),
		                      later_by(last->driving, delay),
		                      later_by(last->price, delay)};

		if (s->departure != LEAVE_FIRST)
			c.rank[FIRST_TIE] = ranks_by_end(s) ? c.ends : c.ends - time;
		if (s->departure == LEAVE_EARLY)
			c.rank[SECOND_TIE] =
			        fmax((double)(first->window.earliest - first->leg) - time, 0);
		else if (s->departure == LEAVE_LATE ||
		         (s->departure == LEAVE_LAST && s->has_deadline))
			c.rank[SECOND_TIE] = -time;
		if (s->best.leaves < 0 || is_preferred(&c, &s->best))
			s->best = c;
	}
	return d->range;
}

/* A vehicle that is late is no sooner for leaving later, unless it is then spared a break, or by
 * missing a jam a rest. */
static int64_t next_chance(const struct vehicle_type *type, int64_t leaves)
{
	for (int b = 0; b < type->break_count && type->waives_breaks; b++) {
		struct time_windows hours = type->breaks[b].windows;

		if (hours.at[hours.count - 1].latest >= leaves)
			return hours.at[hours.count - 1].latest + 1;
	}
	return FOREVER;
}

/* Whether the best keeps its limits, and a later departure can gain only by waiting less. */
static bool is_steady(const struct departure_search *s)
{
	const struct timetable *t = s->drive.t;

	return !t->call[1].traffic.count && !s->drive.hold && t->type->break_after == FOREVER &&
	       !(t->type->break_count && s->has_late_costs) && s->best.rank[OVER] <= 0;
}

static bool is_spent(const struct departure_search *s)
{
	return s->drive.t->type->break_count && s->driven > MOST_CALLS;
}

/* Whether no later departure with the same breaks can do better. */
static bool is_settled(const struct departure_search *s, const struct way *last)
{
	const struct timetable *t = s->drive.t;
	const struct vehicle_type *type = t->type;
	bool priced = type->rates.duration || type->regular < FOREVER ||
	              (type->rates.travel && t->call[1].traffic.count);

	/* It may be late only because a break kept it out of a jam, and so within its limit. */
	priced |= s->best.late_cost > 0 && s->drive.most_driving < FOREVER / 2 &&
	          t->call[1].traffic.count;

	bool balanced = s->departure == LEAVE_SHORTEST; /* its duration may count */

	if (!priced && (s->departure == LEAVE_FIRST || (!balanced && s->driven > MOST_CALLS)))
		return s->best.rank[OVER] <= 0;
	return is_steady(s) &&
	       ((s->departure != LEAVE_LAST && last->clock.slope > 0) || is_spent(s));
}

/* Of the departures up to the next chance that end as this one does, the last.  None ends sooner,
 * so it bisects. */
static int64_t last_alike(struct departure_search *s, int64_t leaves, double ends)
{
	const struct timetable *t = s->drive.t;
	int64_t high = MIN(MIN(next_chance(t->type, leaves) - 1, t->call->window.latest),
	                   whole_ticks(ends));
	const struct way *last;

	while (leaves < high && !is_spent(s)) {
		int64_t middle = high - (high - leaves) / 2;

		if (settle(s, middle, &last) == FITS && last->clock.at <= ends)
			leaves = middle;
		else
			high = middle - 1;
	}
	return leaves;
}

/*
 * The next departure that is worth a drive, after one that fits; it may be in the same piece.  Up
 * to the next chance, none ends sooner than this one.  So it can beat the best only by being as
 * short, or by ending as soon where that counts.  And of those that end alike, the last is the
 * shortest.
 */
static int64_t leap(struct departure_search *s, int64_t leaves, double ends)
{
	const struct vehicle_type *type = s->drive.t->type;
	bool prefers_later = (s->departure != LEAVE_FIRST && s->departure != LEAVE_EARLY) ||
	                     (type->rates.duration && type->regular == FOREVER);

	s->alike = ends == s->ended ? s->alike + 1 : 0;
	s->ended = ends;
	if (!is_steady(s) || s->has_late_costs)
		return leaves;
	if (prefers_later && s->alike == MOST_TRIED_IN_TURN)
		return last_alike(s, leaves, ends);
	if (ranks_by_end(s) && ends < s->best.ends + 1)
		return leaves;
	return MIN(s->best.leaves + (int64_t)floor(ends - s->best.ends) - 1,
	           next_chance(type, leaves));
}

static void try_departures(struct departure_search *s)
{
	const struct timetable *t = s->drive.t;
	const struct way *last;
	bool may_save_rest = t->type->break_after < FOREVER && t->call[1].traffic.count;

	for (int64_t leaves = MAX(t->call->window.earliest, t->call->release);
	     leaves <= MIN(t->call->window.latest, MOST_TICKS);) {
		enum verdict verdict = settle(s, leaves, &last);
		double range = verdict == FITS ? try_piece(s, leaves, last) : s->drive.range;
		int64_t next = leaves + (int64_t)fmin(range, (double)FOREVER) + 1;

		if (verdict == TOO_LATE ? !may_save_rest : verdict == FITS && is_settled(s, last)) {
			leaves = next_chance(t->type, leaves);
			continue;
		}
		leaves = verdict == FITS ? leap(s, leaves, last->clock.at) : leaves;
		leaves = MAX(leaves, next);
	}
}

/* A ride that is too long even without waiting would be held back for ever. */
static bool rides_may_fit(const struct timetable *t)
{
	for (int i = 1; i < t->calls; i++) {
		int64_t least = t->call[i].leg;

		for (int k = t->call[i].ride_from; k && k < i; k++)
			least += t->call[k].leg + t->call[k].service;
		if (t->call[i].ride_from && least > t->call[i].max_ride)
			return false;
	}
	return true;
}

/* The earliest leg for a break may lie within a ride, so each leg is tried by itself. */
static void try_with_rides(struct departure_search *s)
{
	struct drive *d = &s->drive;

	NEW(d->hold, d->t->calls);
	NEW(s->start, d->t->calls);
	for (int leg = 1; leg < (d->t->type->break_count ? d->t->calls : 2); leg++) {
		d->break_leg = d->t->type->break_count ? leg : 0;
		try_departures(s);
	}
}

static void record_rides(struct timetable *t)
{
	for (int i = 1; i < t->calls; i++) {
		const struct call *call = &t->call[i];

		if (call->ride_from)
			t->at[i].long_ride =
			        MAX(t->at[i].start - t->at[call->ride_from - 1].start -
			                    service_before_ride(t, call) - call->max_ride,
			            0);
	}
}

static struct departure_search search_new(struct timetable *t, enum departure departure,
                                          bool *rides)
{
	struct departure_search s = {{t}, departure, .best.leaves = -1};
	int64_t work = 0;

	for (const struct call *call = t->call; call < t->call + t->calls; call++) {
		*rides |= call->ride_from > 0;
		s.has_deadline |= call->window.latest <= MOST_TICKS || call->late_cost;
		s.has_late_costs |= call->late_cost != 0;
		work += call->service;
	}
	s.drive.most_driving = MIN(t->type->max_travel, t->type->max_length - work);
	return s;
}

/* If no timetable keeps the rides, they are let go; and if none is on time, it leaves at once. */
void plan_generally(struct timetable *t, enum departure departure)
{
	bool rides = false;
	struct departure_search s = search_new(t, departure, &rides);
	const struct way *last;

	if (rides && rides_may_fit(t))
		try_with_rides(&s);
	t->long_rides = rides && s.best.leaves < 0;
	if (s.best.leaves < 0) {
		free(s.drive.hold);
		s.drive.hold = NULL;
		s.drive.break_leg = 0;
		if (!rides || t->at)
			try_departures(&s);
	}
	t->late = 0;
	if (s.best.leaves < 0 || t->at) {
		t->leaves = s.best.leaves < 0 ? MAX(t->call->window.earliest, t->call->release)
		                              : s.best.leaves;
		s.drive.break_leg = s.best.break_leg;
		settle(&s, t->leaves, &last);
		t->late = last->late > 0 ? MAX(whole_ticks(last->late), 1) : 0;
		if (t->late || s.best.leaves < 0)
			s.best = (struct candidate){.leaves = t->leaves,
			                            .ends = last->clock.at,
			                            .driving = last->driving.at,
			                            .late_cost = last->price.at};
		if (t->at)
			record_drive(&s.drive, last);
		if (t->at && t->long_rides)
			record_rides(t);
	}
	t->leaves = s.best.leaves;
	t->ends = whole_ticks(s.best.ends);
	t->driving = whole_ticks(s.best.driving);
	t->late_cost = s.best.late_cost;
	free(s.drive.ways.at);
	free(s.drive.hold);
	free(s.start);
}
