#include "model/units.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "model/leg.h"

#include <stdio.h>

enum { DAY = 86400, YEAR = 365 * DAY };

const char *const unit_name[] = {"", "s", "min", "h", "m", "km", "mi"};

/* The globe's metrics have their own units, and there MILES only says how to show them. */
static enum unit unit_of(const struct instance *in)
{
	return in->metric == GEOM ? METRES : in->metric == GEO ? KILOMETRES : in->unit;
}

double seconds_per_cost(const struct instance *in)
{
	static const double size[] = {[SECONDS] = 1, [MINUTES] = 60,      [HOURS] = 3600,
	                              [METRES] = 1,  [KILOMETRES] = 1000, [MILES] = 1609.344};
	enum unit unit = unit_of(in);

	if (unit < METRES)
		return size[unit] / in->scale;
	return in->speed ? size[unit] / in->scale * 3.6 / in->speed : 0;
}

double seconds_per_tick(const struct instance *in)
{
	return in->tick_rate ? 1 / in->tick_rate : seconds_per_cost(in) / (double)pace_of(in);
}

static struct label amount(double value, int decimals, enum unit unit)
{
	struct label label;
	double power = pow(10, decimals);

	snprintf(label.text, sizeof label.text, "%.15g%s%s", round(value * power) / power,
	         unit ? " " : "", unit_name[unit]);
	return label;
}

bool has_own_unit(const struct instance *in)
{
	return in->scale != 1 || in->unit || in->metric == GEOM || in->cost_scale > 1;
}

struct label weight_label(const struct instance *in, int64_t weight)
{
	double value = (double)weight / in->scale;

	if (is_geographic(in) && in->unit == MILES)
		return amount(value / KM_IN_A_MILE / (in->metric == GEOM ? 1000 : 1), 3, MILES);
	if (in->metric == GEOM && weight >= 1000)
		return amount(value / 1000, 3, KILOMETRES);
	return amount(value, value < 1 ? 9 : 3, unit_of(in));
}

struct label cost_label(const struct instance *in, int64_t cost)
{
	return in->cost_scale ? amount((double)cost / in->cost_scale, 2, NO_UNIT)
	                      : weight_label(in, cost);
}

struct label distance_label(const struct instance *in, int64_t distance)
{
	return in->distance_rate
	               ? amount((double)distance / in->distance_rate / 1000, 3, KILOMETRES)
	               : weight_label(in, distance);
}

struct label load_label(const struct instance *in, int kind, int64_t load)
{
	const char *name = in->load_name[kind];
	struct label label;

	snprintf(label.text, sizeof label.text, "%.15g%s%.40s",
	         (double)load / pow(10, in->decimals), name ? " " : "", name ? name : "");
	return label;
}

struct label vehicle_label(const struct instance *in, int vehicle, int route)
{
	const struct tag *tag = vehicle >= 0 ? &in->vehicle[vehicle].tag : NULL;
	struct label label;

	if (!tag)
		snprintf(label.text, sizeof label.text, "route %d", route);
	else if (tag->name)
		snprintf(label.text, sizeof label.text, "%.64s", tag->name);
	else
		snprintf(label.text, sizeof label.text, "vehicle %llu",
		         tag->has_id ? (unsigned long long)tag->id : vehicle + 1ULL);
	if (tag && in->days) {
		int used = (int)MIN(strlen(label.text), 48);

		snprintf(label.text + used, sizeof label.text - used, " on %.18s",
		         day_label(in, in->type[in->vehicle[vehicle].type].day).text);
	}
	return label;
}

struct label day_label(const struct instance *in, int day)
{
	struct label label;

	if (day < in->days && in->day_name[day])
		snprintf(label.text, sizeof label.text, "%.30s", in->day_name[day]);
	else
		snprintf(label.text, sizeof label.text, "%d", day + 1);
	return label;
}

struct label patterns_label(const struct instance *in, struct int_list patterns)
{
	struct label label = {"any one"};
	phrase all = {0};

	for (int i = 0; i < patterns.count && all.count < (int)sizeof label.text; i++)
		for (int days = patterns.at[i]; days; days &= days - 1)
			phrase_add(&all, days == patterns.at[i] ? "; " : "+", "%s",
			           day_label(in, lowest_bit(days)).text);
	if (all.count)
		snprintf(label.text, sizeof label.text, "%.66s%s", all.at,
		         all.count > 66 ? "..." : "");
	free(all.at);
	return label;
}

struct label skill_label(const struct instance *in, int skill)
{
	struct label label;

	if (skill < in->skills && in->skill_name[skill])
		snprintf(label.text, sizeof label.text, "%.64s", in->skill_name[skill]);
	else
		snprintf(label.text, sizeof label.text, "%d", skill + 1);
	return label;
}

struct label readable_cost(const struct instance *in, int64_t cost)
{
	double seconds = (double)cost * seconds_per_cost(in);
	bool is_long = seconds >= (in->unit == SECONDS ? 120 : 3600);

	return weights_are_times(in) && !in->cost_scale && is_long ? duration_label(seconds)
	                                                           : cost_label(in, cost);
}

struct label cost_summary(const struct instance *in, int64_t cost)
{
	struct label label;

	snprintf(label.text, sizeof label.text, has_own_unit(in) ? "%lld (%.40s)" : "%lld",
	         (long long)without_ties(in, cost), readable_cost(in, cost).text);
	return label;
}

struct label duration_label(double seconds)
{
	long long minutes = llround(seconds / 60);
	struct label said;

	if (seconds < 120)
		snprintf(said.text, sizeof said.text, "%.3g s", seconds);
	else if (minutes < 60)
		snprintf(said.text, sizeof said.text, "%lld min", minutes);
	else
		snprintf(said.text, sizeof said.text, "%lld h %02lld min", minutes / 60,
		         minutes % 60);
	return said;
}

/* To a tenth of a minute, since it is often set against a limit that it only just exceeds. */
struct label time_label(const struct instance *in, int64_t time)
{
	double seconds = (double)time * seconds_per_tick(in), tenths = round(seconds / 6);
	struct label label;

	if (!seconds_per_tick(in))
		return weight_label(in, time / pace_of(in));
	if (time && seconds < 60)
		return duration_label(seconds);
	if (tenths < 1200)
		return amount(seconds / 60, 1, MINUTES);
	snprintf(label.text, sizeof label.text, fmod(tenths, 600) ? "%.15g h %g min" : "%.15g h",
	         floor(tenths / 600), fmod(tenths, 600) / 10);
	return label;
}

/* A request's clock starts at its own zero; or at midnight in UTC, if its times are Unix times. */
double clock_seconds(const struct instance *in, int64_t time)
{
	int64_t zero = !in->is_request ? 0 : in->epoch < YEAR ? in->epoch : in->epoch % DAY;

	return (double)zero + (double)time * seconds_per_tick(in);
}

struct label clock_label(const struct instance *in, int64_t time)
{
	double tick = seconds_per_tick(in), minutes = round(clock_seconds(in, time) / 60);
	struct label label;

	if (!tick)
		return weight_label(in, time / pace_of(in));
	snprintf(label.text, sizeof label.text, "%.15g:%02d", floor(minutes / 60),
	         (int)fmod(minutes, 60));
	return label;
}

struct label shortfall_label(const struct instance *in, struct shortfall s)
{
	char left[32] = "", balance[36] = "";
	struct label label = {""};

	if (s.stops)
		snprintf(left, sizeof left, "%d left out%s", (int)s.stops, s.imbalance ? ", " : "");
	if (s.imbalance && in->balance == BALANCE_TIME)
		snprintf(balance, sizeof balance, "longest day %.20s",
		         time_label(in, s.imbalance).text);
	else if (s.imbalance)
		snprintf(balance, sizeof balance, "most stops %d", (int)s.imbalance);
	if (s.stops || s.imbalance)
		snprintf(label.text, sizeof label.text, " (%s%s)", left, balance);
	return label;
}
