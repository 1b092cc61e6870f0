#include "import/request/scales.h"

#include "model/figures.h"

enum { MOST_COST_DECIMALS = 6 };

static struct scale scale_of(double per_unit, int decimals)
{
	return (struct scale){per_unit / pow(10, decimals), decimals};
}

/* With the decimals that tell any two amounts apart, within reason. */
static struct scale fine_scale(double per_unit)
{
	int decimals = (int)ceil(log10(per_unit));

	return scale_of(per_unit, CLAMP(decimals, 0, MOST_COST_DECIMALS));
}

static struct scale distance_scale(const struct instance *in)
{
	static const double metres[] = {[METRES] = 1, [KILOMETRES] = 1000, [MILES] = 1609.344};
	enum unit unit = in->metric == GEOM ? METRES : in->metric == GEO ? KILOMETRES : in->unit;

	if (in->distance_rate)
		return scale_of(in->distance_rate, 0);
	return metres[unit] ? scale_of(in->scale / metres[unit], 0) : fine_scale(in->scale);
}

static struct scale time_scale(const struct instance *in)
{
	struct shown_unit travel = travel_measure(in);

	if (in->tick_rate)
		return scale_of(in->tick_rate, 0);
	if (seconds_per_tick(in))
		return scale_of(1 / seconds_per_tick(in), 0);
	return fine_scale((double)pace_of(in) / travel.factor);
}

/* Every vehicle must know them, or their sum would mislead.  A tour goes by its one profile. */
static bool has_distances(const struct instance *in)
{
	bool all = in->profiles && (in->types || in->profile[0].distance);

	for (int t = 0; t < in->types && all; t++)
		all = in->type[t].profile >= 0 && in->profile[in->type[t].profile].distance;
	return all || !weights_are_times(in);
}

static bool has_windows_or_breaks(const struct instance *in)
{
	for (int t = 0; t < in->types; t++)
		if (in->type[t].break_count || in->type[t].shift.latest < FOREVER)
			return true;
	return in->window;
}

struct scales scales_of(const struct instance *in)
{
	double per_unit = in->cost_scale ? in->cost_scale : 1 / travel_measure(in).factor;

	return (struct scales){.time = time_scale(in),
	                       .distance = distance_scale(in),
	                       .cost = in->is_request ? scale_of(per_unit, 0)
	                                              : fine_scale(per_unit),
	                       .has_distance = has_distances(in),
	                       .rounds_down = in->is_request && in->tick_rate >= 1,
	                       .cuts_cost = !has_windows_or_breaks(in),
	                       .epoch = seconds_per_tick(in) ? in->epoch : 0};
}

/* The prices that only break ties are lost in rounding, or if on a weight are dropped. */
int64_t request_cost(const struct instance *in, const struct scales *s, const struct rates *rates,
                     const struct route_totals *totals, int64_t seconds)
{
	double unit = in->cost_scale ? in->cost_scale : 1;
	double ticks = s->cuts_cost ? (double)totals->travel : in->tick_rate * (double)seconds;
	double travel = floor(rates->weight / unit) * unit * (double)totals->weight +
	                rates->distance * (double)totals->distance + rates->travel * ticks +
	                rates->duration * (double)totals->duration;

	return (int64_t)((double)rates->fixed / unit) +
	       (s->cuts_cost ? (int64_t)(travel / unit) : llround(travel / unit)) +
	       (int64_t)(rates->service * (double)totals->service / unit);
}
