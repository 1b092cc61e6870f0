/*
 * A dynamic program over the calls and the number of breaks taken.  To be earlier is never worse,
 * so it keeps one state for each number: the least late, and among those the earliest.
 */
#include "rules/timetable.h"

#include "base/memory.h"

#include <assert.h>

/*
 * With the windows and the breaks' legs fixed, a vehicle that leaves at any later time t, up to
 * `latest`, is here at max(clock, t + busy).
 */
struct progress {
	int64_t late, clock;
	int64_t busy, latest;
	int before[MOST_BREAKS]; /* the call that each break taken precedes */
};

/* The first window that has not closed, or else the last. */
static struct time_window next_window(const struct time_windows *windows, int64_t clock)
{
	int i = 0;

	while (i + 1 < windows->count && windows->at[i].latest < clock)
		i++;
	return windows->at[i];
}

/* Waits for the window, or is late for it; and returns by how much. */
static inline int64_t enter(struct progress *p, struct time_window window)
{
	int64_t late = MAX(p->clock - window.latest, 0);

	p->late += late;
	p->clock = MAX(p->clock, window.earliest);
	p->latest = MIN(p->latest, window.latest - p->busy);
	return late;
}

static inline void spend(struct progress *p, int64_t time)
{
	p->clock += time;
	p->busy += time;
}

/*
 * Takes breaks `from` up to `to` on the leg to call i.  Each is taken as soon as it may be, and the
 * vehicle drives on until then; so it arrives when both the breaks and the driving are done.
 */
static void drive_with_breaks(struct timetable *t, struct progress *p, int i, int from, int to,
                              bool record)
{
	const struct call *call = &t->call[i];
	int64_t driven = 0;

	for (int b = from; b < to; b++) {
		const struct break_rule *rule = &t->type->breaks[b];
		int64_t ready = p->clock;
		int64_t late = enter(p, next_window(&rule->windows, ready));
		int64_t meanwhile = CLAMP(p->clock - ready, 0, call->leg - driven);
		bool too_heavy = call->too_heavy >> b & 1;

		driven += meanwhile;
		if (record)
			t->pause[b] = (struct break_times){
			        i, ready + meanwhile, p->clock, late, driven, too_heavy};
		p->late += too_heavy ? MAX(rule->length, 1) : 0;
		p->before[b] = i;
		spend(p, rule->length);
	}
	p->clock += call->leg - driven;
	p->busy += call->leg;
}

static inline struct call_times serve(struct progress *p, const struct call *call)
{
	struct call_times times = {.arrival = p->clock};

	times.late = enter(p, call->several ? next_window(call->several, p->clock) : call->window);
	times.start = p->clock;
	spend(p, call->service);
	times.departure = p->clock = MAX(p->clock, call->release);
	return times;
}

static bool is_ahead(const struct progress *a, const struct progress *b)
{
	return a->late != b->late ? a->late < b->late : a->clock < b->clock;
}

/* A release after the last time to leave makes the start itself late. */
static struct progress depart(const struct timetable *t, int64_t leaves)
{
	struct progress p = {.clock = leaves, .latest = FOREVER};

	enter(&p, t->call[0].window);
	return p;
}

static struct progress run(struct timetable *t, int64_t leaves)
{
	int breaks = t->type->break_count;
	struct progress state[MOST_BREAKS + 1];

	state[0] = depart(t, leaves);
	for (int i = 1; i < t->calls; i++) {
		const struct call *call = &t->call[i];

		for (int to = breaks; to >= 0; to--) {
			bool reached = i > 1 || !to;

			if (reached)
				spend(&state[to], call->leg);
			for (int from = i > 1 ? to - 1 : MIN(to - 1, 0); from >= 0; from--) {
				struct progress p = state[from];

				drive_with_breaks(t, &p, i, from, to, false);
				if (!reached || is_ahead(&p, &state[to]))
					state[to] = p;
				reached = true;
			}
		}
		for (int b = 0; b <= breaks; b++)
			serve(&state[b], call);
	}
	return state[breaks];
}

/* Goes the way that run() chose, and writes it down. */
static void record(struct timetable *t, const struct progress *chosen)
{
	struct progress p = depart(t, t->leaves);

	t->at[0] = (struct call_times){p.clock, p.clock, p.clock, p.late};
	for (int i = 1, from = 0, to = 0; i < t->calls; i++, from = to) {
		while (to < t->type->break_count && chosen->before[to] == i)
			to++;
		drive_with_breaks(t, &p, i, from, to, true);
		t->at[i] = serve(&p, &t->call[i]);
		t->at[i].driving = t->call[i].leg;
	}
	assert(p.clock == t->ends && p.late == t->late);
}

/* Of the later departures that end as p does, the last.  None ends sooner, so it bisects. */
static struct progress last_alike(struct timetable *t, struct progress p)
{
	for (int64_t high = p.clock - p.busy; p.latest < high;) {
		int64_t middle = high - (high - p.latest) / 2;
		struct progress q = run(t, middle);

		if (q.late || q.clock > p.clock)
			high = middle - 1;
		else
			p = q;
	}
	return p;
}

/*
 * Leaving later saves waiting, until a window would be missed.  Up to then no other choice of
 * windows and breaks does better, since it ends no sooner now and is as busy.  So the only other
 * times worth trying are those just past each such point, and late enough to beat the best.
 */
static struct progress leave_later(struct timetable *t, struct progress p, enum departure departure)
{
	enum { MOST_TRIED_IN_TURN = 8 };
	struct progress best = p;
	int64_t ended = 0;

	for (int tried = 0; !p.late && (departure != LEAVE_LATE || p.clock == best.clock);
	     tried++) {
		if (tried >= MOST_TRIED_IN_TURN && p.clock == ended)
			p = last_alike(t, p);
		ended = p.clock;

		int64_t leaves = MIN(p.clock - p.busy, p.latest);

		if (p.clock - leaves < best.clock - t->leaves) {
			best = p;
			t->leaves = leaves;
		}
		if (p.clock - leaves == p.busy)
			break;
		p = run(t, MAX(p.latest, p.clock - (best.clock - t->leaves)) + 1);
	}
	if (departure == LEAVE_LAST && best.latest < FOREVER / 2) {
		t->leaves = best.latest;
		best.clock = MAX(best.clock, best.latest + best.busy);
	}
	return best;
}

void plan_timetable(struct timetable *t, enum departure departure)
{
	const struct call *call = t->call;

	assert(t->calls >= 2);
	if (call->general) {
		plan_generally(t, departure);
		return;
	}
	t->leaves = MAX(call[0].window.earliest, call[0].release);

	struct progress p = run(t, t->leaves);

	if (!p.late && departure == LEAVE_EARLY)
		t->leaves = CLAMP(call[1].window.earliest - call[1].leg, t->leaves,
		                  MIN(p.clock - p.busy, p.latest));
	else if (!p.late && departure != LEAVE_FIRST)
		p = leave_later(t, p, departure);
	t->ends = p.clock;
	t->late = p.late;
	if (t->at)
		record(t, &p);
}

void timetable_free(struct timetable *t)
{
	free(t->at);
	free(t->rests.at);
}
