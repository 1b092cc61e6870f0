#include "io/export/figures.h"

#include <stdio.h>

static bool costs_are_times(const struct instance *in)
{
	return !is_geographic(in) && in->unit >= SECONDS && in->unit <= HOURS;
}

struct measure time_measure(const struct instance *in)
{
	if (has_clock(in))
		return (struct measure){seconds_per_cost(in) / 60, 1, "min"};
	return travel_measure(in);
}

struct measure travel_measure(const struct instance *in)
{
	int decimals = CLAMP((int)ceil(log10(in->scale)), 0, MOST_DECIMALS);

	if (is_geographic(in))
		return (struct measure){in->metric == GEOM ? 0.001 : 1, 3, "km"};
	if (costs_are_times(in))
		return (struct measure){seconds_per_cost(in) / 60, 1, "min"};
	if (in->unit)
		decimals = MIN(decimals, 3);
	return (struct measure){1 / in->scale, decimals, unit_name[in->unit]};
}

static struct label trim_zeros(struct label number)
{
	char *end = number.text + strlen(number.text);

	if (strchr(number.text, '.')) {
		while (end[-1] == '0')
			end--;
		end[-(end[-1] == '.')] = '\0';
	}
	return number;
}

struct label measure_text(struct measure m, int64_t cost)
{
	struct label number;

	snprintf(number.text, sizeof number.text, "%.*f", m.decimals, (double)cost * m.factor);
	return trim_zeros(number);
}

static struct label duration_text(double seconds)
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

struct label travel_text(const struct instance *in, int64_t cost)
{
	struct measure m = travel_measure(in);
	double value = (double)cost * m.factor;
	struct label said;

	if (costs_are_times(in))
		return duration_text(60 * value);
	if (value >= 1)
		m.decimals = MIN(m.decimals, *m.unit ? 1 : 2);
	snprintf(said.text, sizeof said.text, "%.60s%s%s", measure_text(m, cost).text,
	         *m.unit ? " " : "", m.unit);
	return said;
}

double clock_minutes(const struct instance *in, int64_t time)
{
	return round((double)time * seconds_per_cost(in) / 60);
}

struct label clock_text(const struct instance *in, int64_t time, bool seconds)
{
	double t =
	        seconds ? round((double)time * seconds_per_cost(in)) : 60 * clock_minutes(in, time);
	struct label said;

	if (!has_clock(in))
		return measure_text(travel_measure(in), time);
	snprintf(said.text, sizeof said.text, "%02.0f:%02.0f:%02.0f", floor(t / 3600),
	         floor(fmod(t, 3600) / 60), fmod(t, 60));
	if (!seconds)
		said.text[strlen(said.text) - strlen(":00")] = '\0';
	return said;
}

struct label load_text(const struct instance *in, int64_t load)
{
	long long one = llround(pow(10, in->decimals));
	struct label number;

	snprintf(number.text, sizeof number.text, "%lld.%0*lld", (long long)load / one,
	         in->decimals, (long long)load % one);
	return trim_zeros(number);
}

const char *stop_name(const struct instance *in, int v, struct label *buffer)
{
	if (in->node_name && in->node_name[v])
		return in->node_name[v];
	snprintf(buffer->text, sizeof buffer->text, "%d", v + 1);
	return buffer->text;
}

static void append(struct totals *t, const char *words, struct label value)
{
	size_t used = strlen(t->text);

	snprintf(t->text + used, sizeof t->text - used, "%s%s", words, value.text);
}

static void append_travel(struct totals *t, const struct instance *in, int64_t cost)
{
	const char *words = costs_are_times(in)        ? ", driving "
	                    : *travel_measure(in).unit ? ", "
	                                               : ", length ";

	append(t, words, travel_text(in, cost));
}

static struct label count_text(int count, const char *noun)
{
	struct label said;

	snprintf(said.text, sizeof said.text, "%d %s%s", count, noun, count == 1 ? "" : "s");
	return said;
}

struct totals route_totals(const struct instance *in, const struct schedule *r)
{
	struct totals t = {""};

	append(&t, "", count_text(r->stops, "stop"));
	if (has_loads(in))
		append(&t, ", load ", load_text(in, last_visit(r)->load));
	append_travel(&t, in, last_visit(r)->travel);
	if (has_timetable(in)) {
		append(&t, has_clock(in) ? ", " : ", from ",
		       clock_text(in, r->visits.at->departure, false));
		append(&t, " to ", clock_text(in, last_visit(r)->departure, false));
	}
	return t;
}

struct totals solution_totals(const struct instance *in, const struct solution *s)
{
	struct totals t = {""};

	append(&t, "", count_text(in->n - has_depot(in), "stop"));
	if (has_depot(in))
		append(&t, " on ", count_text(route_count(in, s), "route"));
	if (has_loads(in))
		append(&t, ", load ", load_text(in, total_demand(in)));
	append_travel(&t, in, s->cost);
	return t;
}

/* GEO writes degrees and minutes as DDD.MM.  Seven decimals are a centimetre. */
static double in_degrees(const struct instance *in, double angle)
{
	double whole = trunc(angle);

	return in->metric == GEO ? round((whole + (angle - whole) * 5 / 3) * 1e7) / 1e7 : angle;
}

struct position position_of(const struct instance *in, int v)
{
	double east = remainder(in_degrees(in, in->point[v].y), 360);

	assert(has_degrees(in));
	return (struct position){in_degrees(in, in->point[v].x), east < 180 ? east : -180};
}
