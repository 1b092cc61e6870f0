#include "model/units.h"

#include "base/memory.h"

#include <stdio.h>

const char *const unit_name[] = {"", "s", "min", "h", "m", "km", "mi"};

/* The globe's metrics have their own units. */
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
	return in->scale != 1 || in->unit || in->metric == GEOM;
}

struct label cost_label(const struct instance *in, int64_t cost)
{
	double value = (double)cost / in->scale;

	if (in->metric == GEOM && cost >= 1000)
		return amount(value / 1000, 3, KILOMETRES);
	return amount(value, value < 1 ? 9 : 3, unit_of(in));
}

struct label cost_summary(const struct instance *in, int64_t cost)
{
	struct label label;

	snprintf(label.text, sizeof label.text, has_own_unit(in) ? "%lld (%.40s)" : "%lld",
	         (long long)cost, cost_label(in, cost).text);
	return label;
}

struct label time_label(const struct instance *in, int64_t time)
{
	double pace = seconds_per_cost(in);

	return pace ? amount((double)time * pace / 60, 1, MINUTES) : cost_label(in, time);
}

struct label clock_label(const struct instance *in, int64_t time)
{
	double pace = seconds_per_cost(in), minutes = round((double)time * pace / 60);
	struct label label;

	if (!pace)
		return cost_label(in, time);
	snprintf(label.text, sizeof label.text, "%.15g:%02d", floor(minutes / 60),
	         (int)fmod(minutes, 60));
	return label;
}
