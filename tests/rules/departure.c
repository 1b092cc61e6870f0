/* The general method against the plain one, on routes too long for trying every timetable. */
#include "rules/timetable.h"

#include "../support.h"

enum { CALLS = 400, WINDOWS = 8, BREAKS = 3, DAY = 4000000, SPAN = DAY / WINDOWS };

/* The pieces are too many to drive each within the limit, so this needs the leaps between them. */
static const char *finds_shortest_day(struct random *random)
{
	const char *failure = NULL;
	struct time_window window[CALLS][WINDOWS], hours[BREAKS];
	struct time_windows several[CALLS];
	struct break_rule breaks[BREAKS];
	struct call call[CALLS];
	struct vehicle_type type = vehicle_type_new();

	type.rates = (struct rates){.duration = 1};
	type.breaks = breaks;
	type.break_count = BREAKS;
	for (int b = 0; b < BREAKS; b++) {
		int64_t opens = DAY / 2 + b * SPAN / 2;

		hours[b] = (struct time_window){opens, opens + SPAN / 100};
		breaks[b] = (struct break_rule){1000, {&hours[b], 1}};
	}
	for (int i = 0; i < CALLS; i++) {
		for (int64_t w = 0; w < WINDOWS; w++)
			window[i][w] =
			        (struct time_window){w * SPAN + random_below(random, SPAN / 5),
			                             (w + 1) * SPAN - SPAN / 10};
		several[i] = (struct time_windows){window[i], WINDOWS};
		call[i] = (struct call){.leg = i ? 1 + random_below(random, 2000) : 0,
		                        .window = {0, DAY},
		                        .several = i ? &several[i] : NULL};
	}

	struct timetable plain = {&type, call, CALLS}, general = plain;

	plan_timetable(&plain, LEAVE_SHORTEST);
	plan_generally(&general, LEAVE_SHORTEST);
	EXPECT(!plain.late && !general.late);
	EXPECT(general.ends - general.leaves == plain.ends - plain.leaves);
	return failure;
}

int main(void)
{
	run_test("departure: a long route with breaks gets its shortest day", finds_shortest_day,
	         20);
	return 0;
}
