/*
 * VROOM counts in hundredths of a second, and prices them exactly.  So do we, but in the coarsest
 * ticks and units of cost that lose nothing; usually these are the request's own.
 */
#include "import/request/parts.h"
#include "model/fields.h"

enum { DAY = 86400, HOUR = 3600 };

static int64_t gcd(int64_t a, int64_t b)
{
	while (b) {
		a %= b;
		SWAP(int64_t, a, b);
	}
	return a;
}

/*
 * A weight takes percent / 100 seconds.  A metre at v hundredths of a km/h takes 360 / v times as
 * long.  Returns the ticks in a second.
 */
static int64_t set_paces(struct instance *in)
{
	int64_t rate = 100 * (in->speed ? llround(100 * in->speed) : 1), common = rate;

	for (int t = 0; t < in->types; t++)
		common = gcd(common, in->type[t].pace *= in->speed ? 360 : 1);
	for (int t = 0; t < in->types; t++)
		in->type[t].pace /= common;
	return rate / common;
}

/* The last midnight before any shift starts and any window closes, so that sheets show the hour. */
static int64_t find_epoch(const struct instance *in)
{
	int64_t first = FOREVER;

	for (const struct vehicle_type *type = in->type; type < in->type + in->types; type++) {
		first = MIN(first, type->shift.earliest);
		for (int b = 0; b < type->break_count; b++)
			first = MIN(first, type->breaks[b].windows.at[0].latest);
	}
	for (int v = 0; v < in->n; v++) {
		struct time_windows several = in->stop[v].windows;

		first = MIN(first, several.count ? several.at[0].latest : window_at(in, v).latest);
	}
	return first - first % DAY;
}

/* A limit that no route can reach is none. */
static void convert_time(void *context, int64_t *time, enum dimension dimension, bool is_limit)
{
	const struct request *r = context;
	int64_t seconds = dimension == DIM_MOMENT ? MAX(*time - r->in.epoch, 0) : *time;
	bool far = (double)seconds * r->in.tick_rate > (double)MOST_TICKS;

	if (far && !is_limit)
		reject(&r->root,
		       "has times too far apart to count exactly at its speeds; give every vehicle "
		       "a \"time_window\", or -V a whole number");
	*time = far ? FOREVER : seconds * (int64_t)r->in.tick_rate;
}

static struct rates rates_of(const struct request_prices *p, int64_t tick_rate, int64_t scale)
{
	double unit = (double)scale, hour = (double)(HOUR * tick_rate);

	return (struct rates){.fixed = p->fixed * scale,
	                      .weight = p->by_matrix ? unit : 0,
	                      .distance = (double)p->per_km * unit / 1000,
	                      .travel = p->by_matrix ? 0 : (double)p->per_hour * unit / hour,
	                      .service = (double)p->per_task_hour * unit / hour};
}

/* The largest at which no leg, no task and no vehicle is too dear. */
static int64_t most_cost_scale(const struct request *r, int64_t tick_rate)
{
	double dearest = 1, work = 0;

	for (int v = r->depots; v < r->in.n; v++)
		work = fmax(work, (double)longest_work(&r->in, v));
	for (int k = 0; k < r->in.types; k++) {
		struct rates rates = rates_of(&r->prices[k], tick_rate, 1);
		struct leg leg = r->longest;

		leg.time *= r->in.type[k].pace;
		dearest = fmax(dearest, fmax((double)rates.fixed, leg_cost(&rates, leg)));
		dearest = fmax(dearest, rates.service * work);
	}
	return MAX((int64_t)((double)MOST_LEG_COST / (dearest + 1)), 1);
}

/* The least that makes every rate whole. */
static int64_t exact_cost_scale(const struct request *r, int64_t tick_rate)
{
	int64_t hour = HOUR * tick_rate, per_hour = hour, per_km = 1000;

	for (const struct request_prices *p = r->prices; p < r->prices + r->in.types; p++) {
		per_hour = gcd(gcd(per_hour, p->by_matrix ? 0 : p->per_hour), p->per_task_hour);
		per_km = gcd(per_km, p->per_km);
	}

	int64_t for_time = hour / per_hour, for_distance = 1000 / per_km;

	return for_time / gcd(for_time, for_distance) * for_distance;
}

void set_units(struct request *r)
{
	struct instance *in = &r->in;
	int64_t tick_rate = set_paces(in);

	in->tick_rate = (double)tick_rate;
	in->epoch = r->plan_mode ? 0 : find_epoch(in);
	visit_times(in, convert_time, r);

	struct rates ties;
	int64_t most = most_cost_scale(r, tick_rate);
	int64_t scale = MIN(exact_cost_scale(r, tick_rate), most);
	int64_t split = split_cost(r, scale, most / scale, &ties);

	scale *= split;
	in->tie_scale = split > 1 ? split : 0;
	in->cost_scale = (double)scale;
	for (int k = 0; k < in->types; k++) {
		struct rates *rates = &in->type[k].rates;

		*rates = rates_of(&r->prices[k], tick_rate, scale);
		rates->fixed += ties.fixed;
		rates->travel += ties.travel;
		rates->distance += ties.distance;
		rates->service += ties.service;
	}
}
