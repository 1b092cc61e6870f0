#include "export/reply.h"

#include "explain/reason.h"
#include "export/causes.h"
#include "export/escape.h"
#include "export/totals.h"
#include "import/request/ids.h"
#include "model/figures.h"
#include "rules/check.h"
#include "stream/text/print.h"

#include <inttypes.h>
#include <stdio.h>

struct reply_step {
	struct visit visit; /* in the reply's units */
	int place;          /* the node that gives its location, or NOWHERE */
	struct causes causes;
};

typedef VEC(struct reply_step) step_vec;

struct reply {
	const struct instance *in;
	struct ids ids;
	struct scales scales;
	violation_vec found;
};

/*
 * Puts a schedule into the reply's units, and returns the causes at each visit.  Only points in
 * time are rounded, and the spans are their differences.  So each arrival is exactly the one
 * before, plus the waiting, setup and service there, plus the travel.
 */
static struct causes *restate(const struct reply *w, struct schedule *r)
{
	const struct instance *in = w->in;
	const struct scales *scales = &w->scales;
	struct causes *causes = visit_causes(in, r, &w->found, scales);

	for (struct visit *at = r->visits.at; at != END(r->visits); at++) {
		int64_t ready = scaled_time(scales, at->start + at->setup);

		at->service = scaled_time(scales, at->start + at->setup + at->service) - ready;
		at->start = scaled_time(scales, at->start);
		at->setup = ready - at->start;
		at->arrival = scaled_time(scales, at->arrival);
		at->departure = scaled_time(scales, at->departure);
		at->distance = scaled(scales->distance, at->distance);
		at->driving =
		        at > r->visits.at ? at[-1].driving + at->arrival - at[-1].departure : 0;
	}
	r->totals.cost = in->is_request ? request_cost(in, &in->type[r->type].rates, &r->totals,
	                                               last_visit(r)->driving)
	                                : scaled(scales->cost, r->totals.cost);
	return causes;
}

static void add_step(step_vec *steps, struct visit visit, struct causes causes)
{
	PUSH(*steps, (struct reply_step){visit, visit.node, causes});
}

/* A route without a start or an end has these steps at its first and its last stop. */
static void place_free_ends(step_vec *steps)
{
	struct reply_step *first = steps->at, *last = END(*steps) - 1;

	for (const struct reply_step *step = first; step < last && first->place == NOWHERE; step++)
		first->place = step->place;
	for (const struct reply_step *step = last; step > first && last->place == NOWHERE; step--)
		last->place = step->place;
}

/* Every route gets a start and an end, and the first node of a tour is a job like the others. */
static step_vec steps_of(const struct reply *w, struct schedule *r)
{
	struct causes *causes = restate(w, r), none = {0};
	struct visit first = r->visits.at[0], last = *last_visit(r);
	step_vec steps = {0};

	add_step(&steps, first, causes[0]);
	first.kind = VISIT_STOP;
	if (!has_depot(w->in))
		add_step(&steps, first, none);
	for (int i = 1; i < r->visits.count; i++)
		add_step(&steps, r->visits.at[i], causes[i]);
	if (last.kind != VISIT_END) {
		last.kind = VISIT_END;
		last.arrival = last.start = last.departure;
		last.setup = last.service = 0;
		add_step(&steps, last, none);
	}
	place_free_ends(&steps);
	free(causes);
	return steps;
}

/* Each of these writes a member and the comma after it. */
static void put_number(const char *key, int64_t value, int decimals)
{
	printf("\"%s\":", key);
	put_decimal(value, decimals, ',');
}

static void put_id(const char *key, uint64_t id)
{
	printf("\"%s\":%" PRIu64 ",", key, id);
}

static void put_text(const char *key, const char *text)
{
	if (!text)
		return;
	printf("\"%s\":", key);
	put_exact_json(text);
	putchar(',');
}

static void put_loads(const struct instance *in, const char *key, const int64_t *load)
{
	if (!has_loads(in))
		return;
	printf("\"%s\":[", key);
	for (int k = 0; k < load_kinds(in); k++)
		put_decimal(load[k], in->decimals, k + 1 < load_kinds(in) ? ',' : ']');
	putchar(',');
}

/* A request gets back what it gave, of which read_places() may have made a note. */
static bool find_coordinates(const struct instance *in, int v, double *x, double *y)
{
	if (in->is_request && in->point) {
		*x = has_degrees(in) ? in->point[v].y : in->point[v].x;
		*y = has_degrees(in) ? in->point[v].x : in->point[v].y;
	} else if (in->is_request && in->notes.count == 1 && in->notes.cell[v]) {
		char *end;

		*x = strtod(in->notes.cell[v], &end);
		*y = *end == ',' ? strtod(end + 1, NULL) : NAN;
	} else if (has_degrees(in)) {
		*x = position_of(in, v).longitude;
		*y = position_of(in, v).latitude;
	} else {
		return false;
	}
	return isfinite(*x) && isfinite(*y);
}

static void put_location(const struct instance *in, int v)
{
	double x, y;

	if (find_coordinates(in, v, &x, &y)) {
		fputs("\"location\":[", stdout);
		put_real(x, ',');
		put_real(y, ']');
		putchar(',');
	}
	if (!in->is_request || !is_geographic(in))
		put_number("location_index", in->is_request ? in->stop[v].location : v, 0);
}

static const char *name_of(const struct instance *in, int v)
{
	return in->node_name && v != NOWHERE ? in->node_name[v] : NULL;
}

static void put_identity(const struct reply *w, int vehicle, const struct visit *visit)
{
	const struct instance *in = w->in;

	if (visit->kind == VISIT_BREAK) {
		const struct tag *tag = in->vehicle[vehicle].break_tag;

		put_text("type", "break");
		put_id("id", visit->pause == REST ? 0 : break_id(in, vehicle, visit->pause));
		put_text("description", visit->pause == REST ? "rest"
		                        : tag                ? tag[visit->pause].name
		                                             : NULL);
		return;
	}
	if (visit->kind == VISIT_START || visit->kind == VISIT_END) {
		put_text("type", visit->kind == VISIT_START ? "start" : "end");
	} else {
		put_text("type", step_type[kind_of(in, visit->node)]);
		put_id("id", stop_id(&w->ids, visit->node));
		if (visit->kind == VISIT_STOP) /* the older name */
			put_id("job", stop_id(&w->ids, visit->node));
	}
	put_text("description", name_of(in, visit->node));
}

static void put_step(const struct reply *w, int vehicle, const struct reply_step *step)
{
	int decimals = w->scales.time.decimals;

	putchar('{');
	put_identity(w, vehicle, &step->visit);
	if (step->place != NOWHERE)
		put_location(w->in, step->place);
	put_number("arrival", w->scales.epoch + step->visit.arrival, decimals);
	put_number("waiting_time", waiting_at(&step->visit), decimals);
	put_number("setup", step->visit.setup, decimals);
	put_number("service", step->visit.service, decimals);
	put_number("duration", step->visit.driving, decimals);
	if (w->scales.has_distance)
		put_number("distance", step->visit.distance, w->scales.distance.decimals);
	put_loads(w->in, "load", step->visit.on_board);
	put_causes(step->causes, &w->scales);
	putchar('}');
}

static void put_summary(const struct reply *w, const struct report_totals *t, struct causes causes)
{
	int decimals = w->scales.time.decimals;

	put_number("cost", t->sum.cost, w->scales.cost.decimals);
	put_loads(w->in, "delivery", t->delivery);
	put_loads(w->in, "amount", t->delivery);
	put_loads(w->in, "pickup", t->pickup);
	put_number("setup", t->setup, decimals);
	put_number("service", t->sum.service, decimals);
	put_number("duration", t->sum.travel, decimals);
	put_number("waiting_time", t->waiting, decimals);
	put_number("priority", t->priority, 0);
	if (w->scales.has_distance)
		put_number("distance", t->sum.distance, w->scales.distance.decimals);
	put_causes(causes, &w->scales);
}

static void put_route(const struct reply *w, struct schedule *r, uint64_t id)
{
	step_vec steps = steps_of(w, r);
	struct report_totals t = totals_of(w->in, r);
	struct causes causes = {0};

	for (int i = 0; i < steps.count; i++)
		add_causes(&causes, steps.at[i].causes);
	fputs(r->route > 1 ? ",\n{" : "\n{", stdout);
	put_id("vehicle", id);
	put_text("description", r->vehicle >= 0 ? w->in->vehicle[r->vehicle].tag.name : NULL);
	put_summary(w, &t, causes);
	fputs(",\"steps\":[", stdout);
	for (int i = 0; i < steps.count; i++) {
		fputs(i ? ",\n " : "\n ", stdout);
		put_step(w, r->vehicle, &steps.at[i]);
	}
	fputs("]}", stdout);
	free(steps.at);
}

static void put_routes(const struct reply *w, const struct solution *s)
{
	int *earlier = filled(w->in->vehicles, 0);

	fputs("\"routes\":[", stdout);
	for (struct schedule r = {0}; next_schedule(w->in, s, &r);)
		if (r.stops)
			put_route(w, &r,
			          r.vehicle < 0
			                  ? (uint64_t)r.route
			                  : vehicle_id(&w->ids, r.vehicle, earlier[r.vehicle]++));
	putchar(']');
	free(earlier);
}

static void put_unassigned(const struct reply *w, const reason_vec *left)
{
	fputs("\"unassigned\":[", stdout);
	for (int i = 0; i < left->count; i++) {
		int v = left->at[i].node;

		fputs(i ? ",\n {" : "\n {", stdout);
		put_text("type", step_type[kind_of(w->in, v)]);
		put_id("id", stop_id(&w->ids, v));
		put_text("description", name_of(w->in, v));
		put_location(w->in, v);
		fputs("\"reason\":", stdout);
		put_json(left->at[i].why.text);
		putchar('}');
	}
	fputs("],\n", stdout);
}

static void put_totals(const struct reply *w, const struct solution *s, const reason_vec *left)
{
	struct report_totals t = {0};
	struct causes causes = plan_causes(&w->found);
	int routes = 0;

	for (struct schedule r = {0}; next_schedule(w->in, s, &r);) {
		struct causes *at = restate(w, &r);

		for (int i = 0; i < r.visits.count; i++)
			add_causes(&causes, at[i]);
		add_totals(&t, w->in, &r);
		routes += r.stops > 0;
		free(at);
	}
	if (!w->in->is_request) /* with the penalties, and rounded only once */
		t.sum.cost = scaled(w->scales.cost, s->cost);
	fputs("\"summary\":{", stdout);
	put_number("routes", routes, 0);
	put_number("unassigned", left->count, 0);
	put_summary(w, &t, causes);
	/* Readers expect the key, and the same plan must give the same bytes. */
	if (w->in->is_request)
		fputs(",\"computing_times\":{\"loading\":0,\"solving\":0,\"routing\":0}", stdout);
	fputs("},\n", stdout);
}

void write_reply(const struct instance *in, const struct solution *s)
{
	struct reply w = {in, ids_of(in), scales_of(in), solution_violations(in, s)};
	reason_vec left = left_out_reasons(in, s);

	fputs("{\"code\":0,", stdout);
	put_totals(&w, s, &left);
	put_unassigned(&w, &left);
	put_routes(&w, s);
	puts("}");
	ids_free(&w.ids);
	free(w.found.at);
	free(left.at);
}
