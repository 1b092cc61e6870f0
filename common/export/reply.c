#include "export/reply.h"

#include "explain/reason.h"
#include "export/escape.h"
#include "export/reply_steps.h"
#include "export/totals.h"
#include "rules/check.h"
#include "rules/shares.h"
#include "stream/text/polyline.h"
#include "stream/text/print.h"

#include <inttypes.h>
#include <stdio.h>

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

static void put_location(const struct reply *w, int v)
{
	const struct instance *in = w->in;
	double x, y;

	if (find_coordinates(in, v, &x, &y)) {
		fputs("\"location\":[", stdout);
		put_real(x, ',');
		put_real(y, ']');
		putchar(',');
	}
	if (!in->is_request || !(is_geographic(in) || w->style->no_indexes))
		put_number("location_index",
		           in->is_request ? in->stop[v].location : original_of(in, v), 0);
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
		put_location(w, step->place);
	put_number("arrival", w->scales.epoch + step->visit.arrival, decimals);
	put_number("waiting_time", waiting_at(&step->visit), decimals);
	put_number("setup", step->visit.setup, decimals);
	put_number("service", step->visit.service, decimals);
	put_number("duration", step->visit.driving, decimals);
	if (w->scales.has_distance)
		put_number("distance", step->visit.distance, w->scales.distance.decimals);
	if (step->visit.kind == VISIT_STOP &&
	    (w->in->repeats.count || (w->in->tasks && w->in->stop[step->visit.node].units)))
		put_loads(w->in, "delivery",
		          &w->in->demand[(size_t)step->visit.node * load_kinds(w->in)]);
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

static void put_geometry(const struct instance *in, const struct schedule *r)
{
	int_vec path = route_path(r);

	if (follows_roads(in, &path)) {
		position_vec line = line_through(in, &path);
		char *text = encode_polyline(&line);

		put_text("geometry", text);
		free(text);
		free(line.at);
	}
	free(path.at);
}

static void put_route(const struct reply *w, const struct reply_route *route, uint64_t id)
{
	const struct schedule *r = route->schedule;
	struct report_totals t = totals_of(w->in, r);

	put_id("vehicle", id);
	put_text("description", r->vehicle >= 0 ? w->in->vehicle[r->vehicle].tag.name : NULL);
	if (w->in->days)
		put_text("day", day_label(w->in, w->in->type[r->type].day).text);
	put_geometry(w->in, r);
	put_summary(w, &t, route->causes);
	fputs(",\"steps\":[", stdout);
	for (int i = 0; i < route->steps.count; i++) {
		fputs(i ? ",\n " : "\n ", stdout);
		put_step(w, r->vehicle, &route->steps.at[i]);
	}
	fputs("]}", stdout);
}

static void put_routes(const struct reply *w, const struct reply_route *route, int count)
{
	int *earlier = filled(w->in->vehicles, 0);

	fputs("\"routes\":[", stdout);
	for (int i = 0; i < count; i++) {
		const struct schedule *r = route[i].schedule;

		fputs(i ? ",\n{" : "\n{", stdout);
		put_route(w, &route[i],
		          r->vehicle < 0 ? (uint64_t)r->route
		                         : vehicle_id(&w->ids, r->vehicle, earlier[r->vehicle]++));
	}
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
		put_location(w, v);
		fputs("\"reason\":", stdout);
		put_json(left->at[i].why.text);
		putchar('}');
	}
	fputs("],\n", stdout);
}

static void put_totals(const struct reply *w, const struct solution *s,
                       const struct reply_route *route, int routes, int unassigned)
{
	const struct reply_style *style = w->style;
	struct report_totals t = {0};
	struct causes causes = plan_causes(&w->found);

	for (int i = 0; i < routes; i++) {
		add_causes(&causes, route[i].causes);
		add_totals(&t, w->in, route[i].schedule);
	}
	if (!w->in->is_request) /* with the penalties, and rounded only once */
		t.sum.cost = scaled(w->scales.cost, s->cost);
	fputs("\"summary\":{", stdout);
	put_number("routes", routes, 0);
	put_number("unassigned", unassigned, 0);
	put_summary(w, &t, causes);
	if (w->in->is_request)
		printf(",\"computing_times\":{\"loading\":%.0f,\"solving\":%.0f,\"routing\":%.0f}",
		       1000 * style->loading, 1000 * style->solving, 1000 * style->routing);
	fputs("},\n", stdout);
}

static bool all_follow_roads(const struct instance *in, const schedule_vec *routes)
{
	bool all = in->shapes;

	for (int i = 0; i < routes->count && all; i++) {
		int_vec path = route_path(&routes->at[i]);

		all = path.count < 2 || follows_roads(in, &path);
		free(path.at);
	}
	return all;
}

void write_styled_reply(const struct instance *in, const struct solution *s, schedule_vec *routes,
                        const struct reply_style *style)
{
	struct reply w = {in, style, ids_of(in), scales_of(in), solution_violations(in, s)};
	struct reply_route *route = allocate(routes->count, sizeof *route);
	reason_vec left = left_out_reasons(in, s);

	w.by_shapes = (!w.scales.has_distance || is_geographic(in)) && all_follow_roads(in, routes);
	if (w.by_shapes)
		w.scales.distance.decimals = 0;
	w.scales.has_distance = w.by_shapes || (w.scales.has_distance && !style->no_distances);
	w.scales.cuts_cost &= !style->plan_mode;
	for (int i = 0; i < routes->count; i++)
		route[i] = restate_route(&w, &routes->at[i]);
	fputs("{\"code\":0,", stdout);
	put_totals(&w, s, route, routes->count, left.count);
	put_unassigned(&w, &left);
	put_routes(&w, route, routes->count);
	puts("}");
	for (int i = 0; i < routes->count; i++)
		free(route[i].steps.at);
	free(route);
	ids_free(&w.ids);
	free(w.found.at);
	free(left.at);
}

/* Readers expect the times of computing, and the same plan must give the same bytes; so they are 0.
 */
void write_reply(const struct instance *in, const struct solution *s)
{
	struct instance shared = shared_out(in, s);
	schedule_vec routes = schedules_of(&shared, s);

	write_styled_reply(&shared, s, &routes, &(struct reply_style){0});
	shared_free(&shared, in);
	schedules_free(&routes);
}
