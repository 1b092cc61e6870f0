#include "vrp/sisr/fleet/curve.h"

#include "base/memory.h"
#include "model/instance.h"

/* Stands for FOREVER, and leaves doubles exact to a small part of a tick. */
#define HORIZON (2.0 * MOST_TICKS)

static double within_horizon(int64_t time)
{
	return MIN((double)time, HORIZON);
}

static void thin(struct curve *c)
{
	struct knot *k = c->knot;
	int closest = 1;

	for (int i = 2; i + 1 < c->count; i++)
		if (k[i + 1].at - k[i - 1].at < k[closest + 1].at - k[closest - 1].at)
			closest = i;
	memmove(k + closest, k + closest + 1, (--c->count - closest) * sizeof *k);
}

static inline bool is_level(struct knot a, struct knot b)
{
	return a.time == b.time && a.price == b.price;
}

static inline void add_knot(struct curve *c, struct knot k)
{
	int n = c->count;

	if (n && k.at <= c->knot[n - 1].at)
		return;
	if (n > 1 && is_level(k, c->knot[n - 1]) && is_level(k, c->knot[n - 2]))
		c->count--;
	else if (n == MOST_KNOTS)
		thin(c);
	c->knot[c->count++] = k;
}

static inline void begin_curve(struct curve *c, double warp)
{
	c->warp = warp;
	c->count = 0;
}

void idle_curve(struct time_window window, struct curve *out)
{
	double first = (double)window.earliest, last = within_horizon(window.latest);

	begin_curve(out, MAX(first - last, 0));
	add_knot(out, (struct knot){first, first, 0});
	add_knot(out, (struct knot){last, last, 0});
}

void stop_curve(struct time_window window, const struct stop *stop, int64_t service,
                struct curve *out)
{
	double open = (double)window.earliest, close = within_horizon(window.latest);
	double due = within_horizon(stop->due), at[] = {0, open, MIN(due, close), close};

	begin_curve(out, 0);
	for (int i = 0; i < COUNT(at); i++) {
		double start = MAX(at[i], open);

		add_knot(out, (struct knot){at[i], start + (double)service,
		                            stop->late_cost * MAX(start - due, 0)});
	}
}

static inline double next_change(struct traffic traffic, int i)
{
	return i + 1 < traffic.count ? (double)traffic.at[i + 1].time : HUGE_VAL;
}

/* The ends of the leg move on together, and it bends where either meets a change of speed. */
void leg_curve(const struct curve *before, struct traffic traffic, int64_t length, double price,
               struct curve *out)
{
	double leaves = before->knot->time, last = before->knot[before->count - 1].time;
	double arrives = leaves, left = (double)length;
	int from = 0, to;

	begin_curve(out, 0);
	if (!traffic.count) {
		add_knot(out, (struct knot){leaves, leaves + left, 0});
		add_knot(out, (struct knot){last, last + left, 0});
		return;
	}
	while (next_change(traffic, from) <= leaves)
		from++;
	for (to = from; traffic.at[to].speed * (next_change(traffic, to) - arrives) < left; to++) {
		left -= traffic.at[to].speed * (next_change(traffic, to) - arrives);
		arrives = next_change(traffic, to);
	}
	arrives += left / traffic.at[to].speed;
	for (;;) {
		add_knot(out, (struct knot){leaves, arrives,
		                            price * (arrives - leaves - (double)length)});
		if (leaves >= last)
			return;

		double slope = traffic.at[from].speed / traffic.at[to].speed;
		double until = MIN(next_change(traffic, from), last);

		if (arrives + slope * (until - leaves) > next_change(traffic, to)) {
			leaves += (next_change(traffic, to) - arrives) / slope;
			arrives = next_change(traffic, to++);
		} else {
			arrives += slope * (until - leaves);
			leaves = until;
			from += until < last;
		}
	}
}

static inline struct knot between(struct knot a, struct knot b, double share)
{
	return (struct knot){a.at + share * (b.at - a.at), a.time + share * (b.time - a.time),
	                     a.price + share * (b.price - a.price)};
}

/* Merges the knots of both in order of the time at which they meet. */
void compose(const struct curve *a, const struct curve *b, struct curve *out)
{
	const struct knot *x = a->knot, *y = b->knot, *last = y + b->count - 1;

	begin_curve(out, a->warp + b->warp + MAX(x->time - last->at, 0));
	if (x->time > last->at) {
		add_knot(out, (struct knot){x->at, last->time, x->price + last->price});
		return;
	}
	while (y->at < x->time)
		y++;
	for (; x < a->knot + a->count; x++) {
		for (; y->at < x->time; y++) {
			struct knot k =
			        between(x[-1], *x, (y->at - x[-1].time) / (x->time - x[-1].time));

			add_knot(out, (struct knot){k.at, y->time, k.price + y->price});
			if (y == last)
				return;
		}

		struct knot k =
		        y == b->knot || y->at == x->time
		                ? *y
		                : between(y[-1], *y, (x->time - y[-1].at) / (y->at - y[-1].at));

		add_knot(out, (struct knot){x->at, k.time, x->price + k.price});
	}
}

void drop_waiting(struct curve *head)
{
	if (head->count > 1 && is_level(head->knot[0], head->knot[1]))
		memmove(head->knot, head->knot + 1, --head->count * sizeof *head->knot);
}
