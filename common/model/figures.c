#include "model/figures.h"

#include <stdio.h>

struct shown_unit time_measure(const struct instance *in)
{
	struct shown_unit m = travel_measure(in);

	m.factor /= (double)pace_of(in);
	m.decimals += pace_of(in) > 1 ? 3 : 0;
	return has_clock(in) ? (struct shown_unit){seconds_per_tick(in) / 60, 1, "min"} : m;
}

struct shown_unit distance_measure(const struct instance *in)
{
	if (in->distance_rate)
		return (struct shown_unit){0.001 / in->distance_rate, 3, "km"};
	return weights_are_times(in) ? (struct shown_unit){1 / in->scale, 3, ""}
	                             : travel_measure(in);
}

struct shown_unit travel_measure(const struct instance *in)
{
	int decimals = CLAMP((int)ceil(log10(in->scale)), 0, MOST_DECIMALS);
	double km = in->metric == GEOM ? 0.001 : 1;

	if (is_geographic(in))
		return in->unit == MILES ? (struct shown_unit){km / KM_IN_A_MILE, 3, "mi"}
		                         : (struct shown_unit){km, 3, "km"};
	if (weights_are_times(in))
		return (struct shown_unit){seconds_per_cost(in) / 60, 1, "min"};
	if (in->unit)
		decimals = MIN(decimals, 3);
	return (struct shown_unit){1 / in->scale, decimals, unit_name[in->unit]};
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

struct label measure_text(struct shown_unit m, int64_t cost)
{
	struct label number;

	snprintf(number.text, sizeof number.text, "%.*f", m.decimals, (double)cost * m.factor);
	return trim_zeros(number);
}

struct label rounded_text(struct shown_unit m, int64_t amount)
{
	struct label said;

	if ((double)amount * m.factor >= 1)
		m.decimals = MIN(m.decimals, *m.unit ? 1 : 2);
	snprintf(said.text, sizeof said.text, "%.60s%s%s", measure_text(m, amount).text,
	         *m.unit ? " " : "", m.unit);
	return said;
}

struct label span_text(const struct instance *in, int64_t time)
{
	return has_clock(in) ? duration_label((double)time * seconds_per_tick(in))
	                     : rounded_text(time_measure(in), time);
}

struct label travel_text(const struct instance *in, int64_t weight)
{
	return weights_are_times(in) ? duration_label((double)weight * seconds_per_cost(in))
	                             : rounded_text(travel_measure(in), weight);
}

struct label money_text(const struct instance *in, int64_t cost)
{
	struct label said;

	if (!in->cost_scale)
		return measure_text(travel_measure(in), cost);
	snprintf(said.text, sizeof said.text, "%.2f", (double)cost / in->cost_scale);
	return in->is_request || in->cost_scale == 1 ? trim_zeros(said) : said;
}

double clock_minutes(const struct instance *in, int64_t time)
{
	return round(clock_seconds(in, time) / 60);
}

struct label clock_text(const struct instance *in, int64_t time, bool seconds)
{
	double t = seconds ? round(clock_seconds(in, time)) : 60 * clock_minutes(in, time);
	struct label said;

	if (!has_clock(in))
		return measure_text(time_measure(in), time);
	snprintf(said.text, sizeof said.text, "%02.0f:%02.0f:%02.0f", floor(t / 3600),
	         floor(fmod(t, 3600) / 60), fmod(t, 60));
	if (!seconds)
		said.text[strlen(said.text) - strlen(":00")] = '\0';
	return said;
}

struct label day_title(const struct instance *in, int day)
{
	struct label name = day_label(in, day), title;

	snprintf(title.text, sizeof title.text,
	         name.text[strspn(name.text, "0123456789")] ? "%.40s" : "day %.40s", name.text);
	return title;
}

struct label moment_text(const struct instance *in, int day, int64_t time)
{
	struct label clock = clock_text(in, time, false), both;

	snprintf(both.text, sizeof both.text, "%.40s %.24s", day_title(in, day).text, clock.text);
	return in->days && has_clock(in) ? both : clock;
}

/* Nine places are finer than any receiver. */
struct label degrees_text(double degrees)
{
	return measure_text((struct shown_unit){.factor = 1e-9, .decimals = 9},
	                    llround(degrees * 1e9));
}

struct label load_text(const struct instance *in, int64_t load)
{
	long long one = llround(pow(10, in->decimals));
	struct label number;

	snprintf(number.text, sizeof number.text, "%s%lld.%0*lld", load < 0 ? "-" : "",
	         llabs(load) / one, in->decimals, llabs(load) % one);
	return trim_zeros(number);
}

const char *stop_name(const struct instance *in, int v, struct label *buffer)
{
	if (in->node_name && in->node_name[v])
		return in->node_name[v];
	if (in->is_request && is_depot(in, v))
		snprintf(buffer->text, sizeof buffer->text,
		         is_geographic(in) ? "depot" : "location %d", in->stop[v].location);
	else
		snprintf(buffer->text, sizeof buffer->text, "%llu",
		         in->stop && in->stop[v].has_id ? in->stop[v].id
		                                        : original_of(in, v) + 1ULL);
	return buffer->text;
}

const char *vehicle_name(const struct instance *in, int vehicle, struct label *buffer)
{
	*buffer = vehicle_label(in, vehicle, 0);
	return in->vehicle[vehicle].tag.name ? in->vehicle[vehicle].tag.name : buffer->text;
}

const char *shipment_text(const struct instance *in, int v, phrase *text)
{
	struct label buffer;

	if (is_plain(in) || in->stop[v].partner < 0)
		return NULL;
	text->count = 0;
	return phrase_add(text, "", "%s %s", in->stop[v].kind == STOP_PICKUP ? "to" : "from",
	                  stop_name(in, in->stop[v].partner, &buffer));
}

/* GEO writes degrees and minutes as DDD.MM.  Seven decimals are a centimetre. */
static double in_degrees(const struct instance *in, double angle)
{
	double whole = trunc(angle);

	return in->metric == GEO ? round((whole + (angle - whole) * 5 / 3) * 1e7) / 1e7 : angle;
}

struct map_position position_of(const struct instance *in, int v)
{
	double east = remainder(in_degrees(in, in->point[v].y), 360);

	assert(has_degrees(in));
	return (struct map_position){in_degrees(in, in->point[v].x), east < 180 ? east : -180};
}
