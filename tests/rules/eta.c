/* The times of plan mode, against trying every timetable. */
#include "rules/eta.h"

#include "../support.h"

enum { MOST = 5, DAY = 24, HORIZON = 44 };

struct eta_case {
	struct appointment a[MOST];
	struct time_window window[MOST][2];
	int count;
	int64_t start[MOST], least_missed, least_span;
};

static int64_t missed_by(const struct appointment *a, int64_t start)
{
	int64_t least = FOREVER;

	for (const struct time_window *w = a->windows.at; w < a->windows.at + a->windows.count; w++)
		least = MIN(least, MAX(0, MAX(w->earliest - start, start - w->latest)));
	return least;
}

/* After a break, the part of the leg that was not driven before it is still to come. */
static bool may_start(const struct eta_case *t, const int64_t *start, int i)
{
	const struct appointment *a = &t->a[i];

	return start[i] >= a->must.earliest && start[i] <= a->must.latest &&
	       (!i || start[i] >= start[i - 1] + a->offset - a[-1].offset - a[-1].leeway) &&
	       (i < 2 || !a[-1].leeway || start[i] >= start[i - 2] + a->offset - a[-2].offset);
}

static void try_all(struct eta_case *t, int i, int64_t missed)
{
	if (i == t->count) {
		int64_t span = t->start[i - 1] - t->start[0];

		if (missed < t->least_missed || span < t->least_span)
			t->least_missed = missed, t->least_span = span;
		return;
	}
	for (t->start[i] = 0; t->start[i] < HORIZON; t->start[i]++) {
		int64_t more = missed + missed_by(&t->a[i], t->start[i]);

		if (may_start(t, t->start, i) && more <= t->least_missed)
			try_all(t, i + 1, more);
	}
}

static void make_trial(struct eta_case *t, struct random *random)
{
	*t = (struct eta_case){.count = 2 + random_below(random, MOST - 1),
	                       .least_missed = FOREVER,
	                       .least_span = FOREVER};
	for (int i = 0; i < t->count; i++) {
		struct appointment *a = &t->a[i];
		int opens = random_below(random, DAY / 2),
		    again = DAY / 2 + 3 + random_below(random, 6);
		bool pause = i && i + 1 < t->count && !a[-1].leeway && !random_below(random, 2);

		t->window[i][0] = (struct time_window){opens, opens + random_below(random, 3)};
		t->window[i][1] = (struct time_window){again, again + random_below(random, 3)};
		a->windows = (struct time_windows){t->window[i], 1 + random_below(random, 2)};
		a->offset = i ? a[-1].offset + a[-1].leeway + random_below(random, 3) : 0;
		a->leeway = pause ? 1 + random_below(random, 4) : 0;
		a->must.earliest = random_below(random, 5) ? 0 : random_below(random, DAY);
		a->must.latest = random_below(random, 5) ? FOREVER : random_below(random, DAY);
	}
}

static const char *misses_least(struct random *random)
{
	const char *failure = NULL;
	struct eta_case t;
	int64_t missed = 0;

	make_trial(&t, random);
	try_all(&t, 0, 0);

	bool kept = choose_times(t.a, t.count);

	EXPECT(kept == (t.least_missed < FOREVER));
	for (int i = 0; i < t.count && kept; i++) {
		t.start[i] = t.a[i].start;
		missed += llabs(t.a[i].late);
		EXPECT(may_start(&t, t.start, i));
		EXPECT(llabs(t.a[i].late) == missed_by(&t.a[i], t.start[i]));
	}
	EXPECT(!kept || missed == t.least_missed);
	EXPECT(!kept || t.start[t.count - 1] - t.start[0] == t.least_span);
	return failure;
}

int main(void)
{
	run_test("eta: the windows are missed least, in the shortest day", misses_least, 2000);
	return 0;
}
