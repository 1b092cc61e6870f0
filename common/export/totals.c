#include "export/totals.h"

#include "rules/walk.h"

const char *part_name(int part)
{
	return (const char *[]){"fixed", "distance", "time", "overtime", "lateness", "moves"}[part];
}

/* Parts are whole cents, so that they add up as shown.  What is left goes to the time, if that has
 * a price. */
static void add_parts(struct report_totals *t, const struct instance *in, const struct schedule *r)
{
	const struct vehicle_type *type = &in->type[r->type];
	const struct rates *rates = &type->rates;
	int64_t overtime = MAX(r->totals.duration - type->regular, 0);
	double by_weight = rates->weight * (double)r->totals.weight;
	double cent = fmax(in->cost_scale / 100, 1);
	bool paid = rates->travel || rates->service || rates->duration || weights_are_times(in);
	int64_t part[COST_PARTS] = {
	        [FIXED_PART] = r->stops ? rates->fixed : 0,
	        [DISTANCE_PART] = llround(rates->distance * (double)r->totals.distance +
	                                  (weights_are_times(in) ? 0 : by_weight)),
	        [OVERTIME_PART] = llround(type->overtime * (double)overtime),
	        [LATE_PART] = r->totals.late_cost,
	        [MOVE_PART] = r->totals.surcharge - r->totals.late_cost -
	                      whole_cost((type->overtime - rates->duration) * (double)overtime)};

	t->overtime += overtime;
	t->part[paid ? TIME_PART : DISTANCE_PART] += r->totals.cost;
	for (int k = 0; k < COST_PARTS; k++) {
		part[k] = llround(cent * round((double)part[k] / cent));
		t->part[k] += part[k];
		t->part[paid ? TIME_PART : DISTANCE_PART] -= part[k];
	}
}

void add_totals(struct report_totals *t, const struct instance *in, const struct schedule *r)
{
	const struct visit *last = last_visit(r);

	t->routes++;
	t->sum.cost += r->totals.cost;
	if (!is_plain(in))
		add_parts(t, in, r);
	t->sum.stops += r->stops;
	t->sum.trips += last->trip;
	t->sum.weight += last->travel;
	t->sum.distance += last->distance;
	t->sum.travel += last->driving;
	t->sum.duration += last->departure - r->visits.at->departure;
	for (const struct visit *at = r->visits.at; at <= last; at++) {
		t->sum.service += at->service;
		t->setup += at->setup;
		t->waiting += waiting_at(at);
		t->lateness += lateness_at(in, at);
		t->delay += at->delay;
		if (at->kind != VISIT_STOP)
			continue;
		t->priority += is_plain(in) ? 0 : in->stop[at->node].priority;
		for (int k = 0; k < load_kinds(in) && has_loads(in); k++) {
			if (kind_of(in, at->node) == STOP_CUSTOMER)
				t->load[k] += demand_at(in, at->node, k);
			t->delivery[k] += demand_at(in, at->node, k);
			t->pickup[k] += pickup_at(in, at->node, k);
		}
	}
}

struct report_totals totals_of(const struct instance *in, const struct schedule *r)
{
	struct report_totals t = {0};

	add_totals(&t, in, r);
	return t;
}

struct report_totals plan_totals(const struct report *report)
{
	struct report_totals t = {0};

	for (struct schedule r = {0}; next_schedule(report->in, report->s, &r);)
		add_totals(&t, report->in, &r);
	t.sum.cost = report->s->cost;
	return t;
}

double route_fill(const struct instance *in, const struct schedule *r)
{
	double fill = -1;

	for (int k = 0; k < load_kinds(in) && has_loads(in); k++) {
		int64_t capacity = in->type[r->type].capacity[k];

		for (int i = 0; i < r->visits.count && capacity && capacity < MOST_LOAD; i++)
			fill = fmax(fill, (double)r->visits.at[i].on_board[k] / (double)capacity);
	}
	return fill;
}

struct label length_text(const struct report *report, int64_t weight, int64_t distance)
{
	return report->distances ? rounded_text(distance_measure(report->in), distance)
	                         : rounded_text(travel_measure(report->in), weight);
}

/* Loads without names are told apart by their places, so none is skipped. */
static void add_loads(phrase *text, const char *before, const struct instance *in,
                      const int64_t *load)
{
	for (int k = 0; k < load_kinds(in); k++) {
		const char *name = in->load_name[k];

		phrase_add(text,
		           !k     ? ", "
		           : name ? " + "
		                  : " / ",
		           "%s%s%s%s", k ? "" : before, load_text(in, load[k]).text,
		           name ? " " : "", name ? name : "");
	}
}

static bool is_any(const struct instance *in, const int64_t *load)
{
	for (int k = 0; k < load_kinds(in); k++)
		if (load[k])
			return true;
	return false;
}

const char *loads_text(const struct instance *in, const int64_t *load, phrase *text)
{
	text->count = 0;
	add_loads(text, "", in, load);
	return is_any(in, load) ? text->at : NULL;
}

static void add_count(phrase *text, const char *separator, int count, const char *noun)
{
	phrase_add(text, separator, "%d %s%s", count, noun, count == 1 ? "" : "s");
}

/* Scripts read a plain instance's load, so it stays a bare number. */
static void add_work(phrase *text, const struct report *report, const struct report_totals *t)
{
	const struct instance *in = report->in;

	if (has_loads(in) && is_plain(in))
		phrase_add(text, ", ", "load %s", load_text(in, t->load[0]).text);
	else if (is_any(in, t->load))
		add_loads(text, "load ", in, t->load);
	if (is_any(in, t->pickup))
		add_loads(text, "pickup ", in, t->pickup);
	if (!weights_are_times(in))
		phrase_add(text, ", ", "%s%s", *travel_measure(in).unit ? "" : "length ",
		           rounded_text(travel_measure(in), t->sum.weight).text);
	if (weights_are_times(in) || (has_clock(in) && (report->times || !is_plain(in))))
		phrase_add(text, ", ", "driving %s", span_text(in, t->sum.travel).text);
	if (report->distances)
		phrase_add(text, ", ", "%s%s", in->distance_rate ? "" : "distance ",
		           rounded_text(distance_measure(in), t->sum.distance).text);
}

static void add_span(phrase *text, const struct instance *in, int64_t span, const char *words)
{
	if (span)
		phrase_add(text, ", ", "%s %s", span_text(in, span).text, words);
}

/* The parts are listed only under the newer rules, since scripts read the line without them. */
static void add_cost(phrase *text, const struct report *report, const struct report_totals *t)
{
	const struct instance *in = report->in;
	int64_t penalties = t->sum.cost;
	int listed = 0;

	add_span(text, in, t->delay, "lost to traffic");
	add_span(text, in, t->lateness, "late");
	add_span(text, in, t->overtime, "overtime");
	if (!report->priced)
		return;
	phrase_add(text, ", ", "cost %s", money_text(in, t->sum.cost).text);
	for (int k = 0; k < COST_PARTS && report->rules; penalties -= t->part[k++])
		if (t->part[k] && t->part[k] != t->sum.cost)
			phrase_add(text, listed++ ? " + " : " = ", "%s %s",
			           money_text(in, t->part[k]).text, part_name(k));
	if (listed && penalties)
		phrase_add(text, " + ", "%s penalties", money_text(in, penalties).text);
}

char *route_summary(const struct report *report, const struct schedule *r)
{
	const struct instance *in = report->in;
	struct report_totals t = totals_of(in, r);
	phrase text = {0};

	add_count(&text, "", t.sum.stops, "stop");
	if (t.sum.trips > 1)
		add_count(&text, " in ", t.sum.trips, "trip");
	add_work(&text, report, &t);
	if (report->timed)
		phrase_add(&text, ", ", "%s%s to %s", has_clock(in) ? "" : "from ",
		           clock_text(in, r->visits.at->departure, false).text,
		           clock_text(in, last_visit(r)->departure, false).text);
	add_cost(&text, report, &t);
	return text.at;
}

char *week_summary(const struct report *report, const struct report_totals *t)
{
	phrase text = {0};

	add_count(&text, "", t->sum.stops, "stop");
	add_work(&text, report, t);
	add_span(&text, report->in, report->timed ? t->sum.duration : 0, "in all");
	add_cost(&text, report, t);
	return text.at;
}

char *plan_summary(const struct report *report)
{
	struct report_totals t = plan_totals(report);
	phrase text = {0};

	add_count(&text, "", t.sum.stops, "stop");
	if (has_depot(report->in))
		add_count(&text, " on ", t.routes, "route");
	add_work(&text, report, &t);
	add_cost(&text, report, &t);
	if (report->left.count)
		phrase_add(&text, ", ", "%d left out", report->left.count);
	if (report->faults.count)
		add_count(&text, ", ", report->faults.count, "fault");
	return text.at;
}

char *describe_route(const struct report *report, const struct schedule *r)
{
	const struct instance *in = report->in;
	char *summary = route_summary(report, r);
	phrase text = {0};

	phrase_add(&text, "", "%s", summary);
	for (const struct visit *at = r->visits.at; at != END(r->visits); at++)
		if (at->kind == VISIT_BREAK)
			phrase_add(&text, "; ", "%s %s to %s", at->pause == REST ? "rest" : "break",
			           clock_text(in, at->start, false).text,
			           clock_text(in, at->departure, false).text);
	for (const struct violation *v = report->faults.at; v != END(report->faults); v++)
		if (v->route == r->route)
			phrase_add(&text, "; ", "%s", violation_text(in, v).text);
	free(summary);
	return text.at;
}
