/*
 * A dynamic program over the calls.  To be earlier is never worse, even in traffic, since the speed
 * changes in the middle of a leg (Ichoua, Gendreau and Potvin 2003).  So a way is dropped if
 * another with as many breaks is no later, no dearer and no more tired.
 */
#include "rules/drive.h"

#include <assert.h>

/* The leg to a call, as far as it has been driven. */
struct leg_so_far {
	int call;
	struct linear left;  /* at the vehicle's own pace */
	struct linear begun; /* the way's driving before it */
	bool record;
};

static void note_pause(const struct leg_so_far *leg, const struct way *w, struct break_times *pause)
{
	*pause = (struct break_times){leg->call, whole_ticks(w->clock.at), whole_ticks(w->clock.at),
	                              .driven = whole_ticks(w->driving.at) -
	                                        whole_ticks(leg->begun.at)};
}

static void rest(struct drive *d, struct way *w, const struct leg_so_far *leg)
{
	if (leg->record) {
		PUSH(d->t->rests, (struct break_times){0});
		note_pause(leg, w, END(d->t->rests) - 1);
	}
	w->clock = plus(w->clock, (double)d->t->type->rest);
	w->tired = constant(0);
}

/* Lowers *until to the next change of speed. */
static double speed_now(struct drive *d, struct traffic traffic, struct linear clock,
                        struct linear *until)
{
	int low = 0;

	for (int high = traffic.count; high - low > 1;) {
		int middle = (low + high) / 2;

		if ((double)traffic.at[middle].time - clock.at > NEGLIGIBLE_TIME)
			high = middle;
		else
			low = middle;
	}
	if (low + 1 < traffic.count) {
		struct linear change = constant((double)traffic.at[low + 1].time);

		is_above(change, clock, &d->range);
		*until = is_above(*until, change, &d->range) ? change : *until;
	}
	return traffic.count ? traffic.at[low].speed : 1;
}

/* Drives until then, or to the end of the leg.  A driver who may drive no longer rests on the spot.
 */
static void drive_until(struct drive *d, struct way *w, struct leg_so_far *leg, double then)
{
	int64_t most = d->t->type->break_after;

	while (is_above(leg->left, constant(0), &d->range) &&
	       is_above(constant(then), w->clock, &d->range)) {
		if (most < FOREVER && !is_above(constant((double)most), w->tired, &d->range)) {
			rest(d, w, leg);
			continue;
		}

		struct linear until = constant(then);
		double speed = speed_now(d, d->t->call[leg->call].traffic, w->clock, &until);
		struct linear span = plus_times(constant(0), 1 / speed, leg->left);
		struct linear limit[] = {minus(until, w->clock),
		                         minus(constant((double)most), w->tired)};

		for (int k = 0; k < COUNT(limit); k++)
			span = limit[k].at < (double)FOREVER / 2 &&
			                       is_above(span, limit[k], &d->range)
			               ? limit[k]
			               : span;
		w->clock = plus_times(w->clock, 1, span);
		w->driving = plus_times(w->driving, 1, span);
		w->tired = most < FOREVER ? plus_times(w->tired, 1, span) : w->tired;
		leg->left = plus_times(leg->left, -speed, span);
	}
}

/* The first window that has not closed, or else the last. */
static struct time_window open_window(struct drive *d, const struct time_windows *windows,
                                      struct linear clock)
{
	int i = 0;

	while (i + 1 < windows->count &&
	       is_above(clock, constant((double)windows->at[i].latest), &d->range))
		i++;
	return windows->at[i];
}

/* Waits for the window, or is late for it; and returns by how much. */
static int64_t enter(struct drive *d, struct way *w, struct time_window window)
{
	double late = window.latest < FOREVER
	                      ? excess(w->clock, constant((double)window.latest), &d->range).at
	                      : 0;

	w->late += late;
	w->clock = greater(w->clock, constant((double)window.earliest), &d->range);
	return whole_ticks(late);
}

/* As soon as it may be taken.  The vehicle drives on until then. */
static void take_break(struct drive *d, struct way *w, struct leg_so_far *leg)
{
	const struct break_rule *rule = &d->t->type->breaks[w->breaks];
	struct time_window window = open_window(d, &rule->windows, w->clock);
	struct break_times pause;

	drive_until(d, w, leg, (double)window.earliest);
	note_pause(leg, w, &pause);
	pause.late = enter(d, w, window);
	pause.start = whole_ticks(w->clock.at);
	pause.too_heavy = d->t->call[leg->call].too_heavy >> w->breaks & 1;
	w->late += pause.too_heavy ? (double)MAX(rule->length, 1) : 0;
	w->clock = plus(w->clock, (double)rule->length);
	if (leg->record)
		d->t->pause[w->breaks] = pause;
	w->breaks++;
}

/* To wait for what is only the rounding of the record would put off all that followed. */
static bool is_on_record(const struct call *call, const struct way *w, int64_t time)
{
	return call->past && whole_ticks(w->clock.at) == time;
}

/* Goes on to call i, with so many breaks taken by then. */
static struct way go_on(struct drive *d, int before, int i, int breaks, bool rests, bool record)
{
	const struct call *call = &d->t->call[i];
	struct way w = d->ways.at[before];
	struct leg_so_far leg = {i, constant((double)call->leg), w.driving, record};

	while (w.breaks < breaks)
		take_break(d, &w, &leg);
	drive_until(d, &w, &leg, (double)FOREVER);
	if ((w.rests = rests))
		rest(d, &w, &leg);

	double arrival = w.clock.at;

	if (d->hold)
		w.clock = greater(w.clock, d->hold[i], &d->range);

	struct time_window window =
	        call->several ? open_window(d, call->several, w.clock) : call->window;

	if (is_on_record(call, &w, window.earliest))
		window.earliest--;

	int64_t late = enter(d, &w, window);

	w.start = w.clock;
	if (call->late_cost)
		w.price = plus_times(w.price, call->late_cost,
		                     excess(w.start, constant((double)call->due), &d->range));
	w.clock = plus(w.clock, (double)call->service);

	struct linear served = w.clock;

	if (call->release && !is_on_record(call, &w, call->release))
		w.clock = greater(w.clock, constant((double)call->release), &d->range);
	if (d->t->type->break_after < FOREVER &&
	    !is_above(constant((double)d->t->type->rest), minus(w.clock, served), &d->range))
		w.tired = constant(0);
	if (record)
		d->t->at[i] = (struct call_times){
		        whole_ticks(arrival), whole_ticks(w.start.at), whole_ticks(w.clock.at),
		        late, whole_ticks(w.driving.at) - whole_ticks(leg.begun.at)};
	w.before = before;
	return w;
}

static bool dominates(struct drive *d, const struct way *a, const struct way *b)
{
	if (a->breaks != b->breaks || a->late != b->late)
		return a->breaks == b->breaks && a->late < b->late;
	if ((d->t->type->rates.travel || d->most_driving < FOREVER / 2) &&
	    is_above(a->driving, b->driving, &d->range))
		return false;
	return !is_above(a->clock, b->clock, &d->range) &&
	       !is_above(a->price, b->price, &d->range) && !is_above(a->tired, b->tired, &d->range);
}

/* Among the ways from `first` on, which lead to the same call. */
static void offer_way(struct drive *d, int first, struct way w)
{
	int kept = first;

	for (int k = first; k < d->ways.count; k++)
		if (dominates(d, &d->ways.at[k], &w))
			return;
	for (int k = first; k < d->ways.count; k++)
		if (!dominates(d, &w, &d->ways.at[k]))
			d->ways.at[kept++] = d->ways.at[k];
	d->ways.count = kept;
	PUSH(d->ways, w);
}

/* A driver who leaves after a break's hours does not owe it. */
static struct way depart(struct drive *d, int64_t leaves)
{
	const struct vehicle_type *type = d->t->type;
	struct way w = {.clock = {(double)leaves, 1}, .before = -1};

	enter(d, &w, d->t->call[0].window);
	while (type->waives_breaks && w.breaks < type->break_count) {
		struct time_windows hours = type->breaks[w.breaks].windows;

		if (!is_above(w.clock, constant((double)hours.at[hours.count - 1].latest),
		              &d->range))
			break;
		w.breaks++;
	}
	w.start = w.clock;
	return w;
}

/* Nor does one who is back before them. */
static bool owes_break(struct drive *d, const struct way *w)
{
	const struct vehicle_type *type = d->t->type;

	for (int b = w->breaks; b < type->break_count; b++)
		if (!type->waives_breaks ||
		    is_above(w->clock, constant((double)type->breaks[b].windows.at->earliest),
		             &d->range))
			return true;
	return false;
}

struct linear cost_of_time(struct drive *d, const struct way *last)
{
	const struct vehicle_type *type = d->t->type;
	struct linear duration = minus(last->clock, d->ways.at->clock);
	struct linear cost = plus_times(plus_times(last->price, type->rates.duration, duration),
	                                type->rates.travel, last->driving);

	if (type->regular == FOREVER)
		return cost;
	return plus_times(cost, type->overtime - type->rates.duration,
	                  excess(duration, constant((double)type->regular), &d->range));
}

struct linear over_limits(struct drive *d, const struct way *last)
{
	const struct vehicle_type *type = d->t->type;
	struct linear over = constant(0);

	if (type->max_duration < FOREVER)
		over = excess(minus(last->clock, d->ways.at->clock),
		              constant((double)type->max_duration), &d->range);
	if (d->most_driving < FOREVER / 2)
		over = plus_times(
		        over, 1,
		        excess(last->driving, constant((double)d->most_driving), &d->range));
	return over;
}

static bool ends_better(struct drive *d, const struct way *a, const struct way *b)
{
	struct linear own = cost_of_time(d, a), other = cost_of_time(d, b);

	if (a->late != b->late)
		return a->late < b->late;
	if (is_above(over_limits(d, a), over_limits(d, b), &d->range))
		return false;
	return is_above(over_limits(d, b), over_limits(d, a), &d->range) ||
	       is_above(other, own, &d->range) ||
	       (!is_above(own, other, &d->range) && is_above(b->clock, a->clock, &d->range));
}

const struct way *drive_route(struct drive *d, int64_t leaves)
{
	const struct vehicle_type *type = d->t->type;
	const struct way *best = NULL;
	int first = 0;

	d->ways.count = 0;

	struct way start = depart(d, leaves);

	PUSH(d->ways, start);
	for (int i = 1, next; i < d->t->calls; i++, first = next) {
		bool may_break = !d->break_leg || d->break_leg == i;
		bool may_rest = type->break_after < FOREVER && i + 1 < d->t->calls;

		next = d->ways.count;
		for (int k = first; k < next; k++)
			for (int b = d->ways.at[k].breaks;
			     b <= (may_break ? type->break_count : d->ways.at[k].breaks); b++)
				for (int rests = 0; rests <= may_rest; rests++)
					offer_way(d, next, go_on(d, k, i, b, rests, false));
	}
	for (const struct way *w = d->ways.at + first; w != END(d->ways); w++)
		if (!owes_break(d, w) && (!best || ends_better(d, w, best)))
			best = w;
	assert(best);
	return best;
}

void record_drive(struct drive *d, const struct way *last)
{
	struct timetable *t = d->t;
	int *path = filled(t->calls, 0);
	int64_t leaves = whole_ticks(d->ways.at->clock.at);

	for (int i = t->calls - 1; i; last = &d->ways.at[last->before])
		path[i--] = (int)(last - d->ways.at);
	t->at[0] = (struct call_times){leaves, leaves, leaves, whole_ticks(d->ways.at->late)};
	t->rests.count = 0;
	memset(t->pause, 0, sizeof t->pause);
	for (int i = 1; i < t->calls; i++)
		go_on(d, path[i - 1], i, d->ways.at[path[i]].breaks, d->ways.at[path[i]].rests,
		      true);
	free(path);
}
