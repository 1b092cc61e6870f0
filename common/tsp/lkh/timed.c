#include "tsp/lkh/run.h"

#include "model/segment.h"

/* The most stops that an Or-opt move shifts together, as in Or's thesis. */
enum { LONGEST_STRING = 3 };

struct timed_route {
	const struct instance *in;
	int *stop, length;          /* stop[length] is the depot again */
	struct segment *up_to, *on; /* the route up to each stop, and from each on */
};

static struct segment stop_at(const struct timed_route *t, int i)
{
	return segment_of(t->in, t->stop[i]);
}

static void sum_up(struct timed_route *t)
{
	t->up_to[0] = t->on[t->length] = stop_at(t, 0);
	for (int i = 1, j = t->length - 1; j >= 0; i++, j--) {
		t->up_to[i] = segment_join(t->in, t->up_to[i - 1], stop_at(t, i));
		t->on[j] = segment_join(t->in, stop_at(t, j), t->on[j + 1]);
	}
}

/* Whether the leg into stop i may go. */
static bool may_cut(const struct timed_route *t, int i)
{
	return !is_fixed(t->in, t->stop[i - 1], t->stop[i]);
}

/* Whether the route is better with `middle` in place of the stops from `low` to `high`. */
static bool improves(const struct timed_route *t, int low, int high, struct segment middle)
{
	struct segment old = t->on[0], new = segment_join(t->in, t->up_to[low - 1], middle);

	new = segment_join(t->in, new, t->on[high + 1]);
	return new.length <= old.length &&new.time.time_warp <= old.time.time_warp &&
	       (new.length < old.length || new.time.time_warp < old.time.time_warp) &&
	       may_cut(t, low) && may_cut(t, high + 1);
}

static bool two_opt(struct timed_route *t, int low)
{
	struct segment reversed = stop_at(t, low);

	for (int high = low + 1; high < t->length; high++) {
		reversed = segment_join(t->in, stop_at(t, high), reversed);
		if (improves(t, low, high, reversed)) {
			reverse_ints(t->stop + low, high - low + 1);
			return true;
		}
	}
	return false;
}

/* Swaps the stops from `low` to before `middle` with those from there to `high`. */
static bool try_exchange(struct timed_route *t, int low, int middle, int high,
                         struct segment result)
{
	if (!improves(t, low, high, result) || !may_cut(t, middle))
		return false;
	reverse_ints(t->stop + low, middle - low);
	reverse_ints(t->stop + middle, high - middle + 1);
	reverse_ints(t->stop + low, high - low + 1);
	return true;
}

/* Moves the string from `first` to `last` later, or else earlier. */
static bool or_opt(struct timed_route *t, int first, int last, struct segment string)
{
	const struct instance *in = t->in;
	struct segment passed = string;

	for (int high = last + 1; high < t->length; high++) {
		passed = high > last + 1 ? segment_join(in, passed, stop_at(t, high))
		                         : stop_at(t, high);
		if (try_exchange(t, first, last + 1, high, segment_join(in, passed, string)))
			return true;
	}
	for (int low = first - 1; low > 0; low--) {
		passed = low < first - 1 ? segment_join(in, stop_at(t, low), passed)
		                         : stop_at(t, low);
		if (try_exchange(t, low, first, last, segment_join(in, string, passed)))
			return true;
	}
	return false;
}

static bool move_from(struct timed_route *t, int first)
{
	struct segment string = stop_at(t, first);

	for (int last = first; last < MIN(t->length, first + LONGEST_STRING); last++) {
		if (or_opt(t, first, last, string))
			return true;
		string = segment_join(t->in, string, stop_at(t, last + 1));
	}
	return two_opt(t, first);
}

void reorder_timed(const struct instance *in, int *stop, int length,
                   const struct deadline *deadline)
{
	struct timed_route t = {.in = in, .stop = filled(length + 1, in->depot), .length = length};

	assert(stop[0] == in->depot && length > 1);
	memcpy(t.stop, stop, length * sizeof *stop);
	NEW(t.up_to, length + 1);
	NEW(t.on, length + 1);
	sum_up(&t);
	for (int i = 1, idle = 0; idle < length - 1 && !time_is_up(deadline);
	     i = i % (length - 1) + 1)
		if (move_from(&t, i)) {
			sum_up(&t);
			idle = 0;
		} else {
			idle++;
		}

	/* Near the limit on costs, a missing road may cost less than the roads that it saves. */
	bool drivable = true;

	for (int i = 0; i < length; i++)
		drivable &= has_road(in, t.stop[i], t.stop[i + 1]);
	if (drivable)
		memcpy(stop, t.stop, length * sizeof *stop);
	free(t.stop);
	free(t.up_to);
	free(t.on);
}
