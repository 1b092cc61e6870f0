#include "cli/facts.h"

#include "base/threads.h"
#include "explain/reason.h"
#include "export/escape.h"
#include "export/totals.h"
#include "model/units.h"
#include "stream/tsplib/tsplib.h"

#include <stdio.h>

const char *const fact_name[] = {
        "name",    "type",  "kind",     "features", "matrix",  "reloads",   "points",
        "named",   "fleet", "stops",    "vehicles", "types",   "depots",    "best",
        "average", "cost",  "routes",   "status",   "scope",   "bound",     "gap",
        "summary", "left",  "unserved", "reason",   "nodes",   "solutions", "added",
        "edges",   "graph", "cutoff",   "width",    "reading", "cores",     "clock",
};

int_vec choose_facts(const char *names)
{
	int_vec chosen = {0};

	for (const char *name = names;; name++) {
		size_t length = strcspn(name, ",");
		int fact = 0;

		while (fact < FACTS &&
		       (strncmp(name, fact_name[fact], length) != 0 || fact_name[fact][length]))
			fact++;
		if (fact == FACTS)
			die_usage("no field is called \"%.*s\"; tm-stat(1) lists them", (int)length,
			          name);
		PUSH(chosen, fact);
		if (!*(name += length))
			return chosen;
	}
}

static void put_number(bool present, int64_t value)
{
	if (present)
		printf("%lld", (long long)value);
	else
		putchar('-');
}

/* The words that follow "fleet" among the features. */
static void put_fleet_features(const struct instance *in)
{
	bool optional = false, shipments = false, reloads = false, breaks = false;

	for (int v = 0; v < in->n; v++) {
		optional |= in->stop[v].penalty != REQUIRED;
		shipments |= in->stop[v].partner >= 0;
	}
	for (int t = 0; t < in->types; t++) {
		reloads |= in->type[t].reloads.count > 0;
		breaks |= in->type[t].break_count > 0;
	}
	printf("%s%s%s%s%s%s", in->partial ? ",partial" : "", optional ? ",optional" : "",
	       in->balance ? ",balance" : "", shipments ? ",shipments" : "",
	       reloads ? ",reloads" : "", breaks ? ",breaks" : "");
}

static void put_features(const struct instance *in)
{
	static const struct {
		unsigned feature;
		const char *word;
	} words[] = {{FIXED_EDGES, "fixed"}, {ONE_WAY_COSTS, "oneway"}, {MISSING_ROADS, "missing"},
	             {OPEN_ENDS, "open"},    {ROUTE_LIMIT, "limit"},    {TIME_WINDOWS, "windows"},
	             {FLEET, "fleet"}};
	int count = 0;

	for (int i = 0; i < COUNT(words); i++)
		if (instance_features(in) & words[i].feature)
			printf("%s%s", count++ ? "," : "", words[i].word);
	if (!is_plain(in))
		put_fleet_features(in);
	if (in->one_tour)
		printf("%sonetour", count++ ? "," : "");
	if (!count)
		putchar('-');
}

static int depot_count(const struct instance *in)
{
	int count = 0;

	for (int v = 0; v < in->n; v++)
		count += is_depot(in, v);
	return count;
}

/* The most routes that a solution may have, or 0 for any number. */
static int vehicle_count(const struct instance *in)
{
	for (int t = 0; t < in->types; t++)
		if (!in->type[t].count)
			return in->fleet;
	return in->fleet ? MIN(in->fleet, in->vehicles) : in->vehicles;
}

/* The routes needed if the largest vehicles were full, as far as there are vehicles. */
static int64_t full_routes(const struct instance *in)
{
	int64_t largest = 1;

	for (int t = 0; t < in->types; t++)
		largest = MAX(largest, in->type[t].capacity[0]);

	int64_t routes = routes_for(total_demand(in), largest);

	return vehicle_count(in) ? MIN(routes, vehicle_count(in)) : routes;
}

/* On a route of the best solution, or else if the trucks were full. */
static int64_t stops_a_route(const struct stream *s)
{
	const struct instance *in = &s->instance;

	if (!has_depot(in))
		return in->n;

	int64_t routes = s->solutions.count ? route_count(in, stream_best(s)) : full_routes(in);

	return routes_for(in->n - depot_count(in), MAX(routes, 1));
}

static bool may_reload(const struct instance *in)
{
	for (int t = 0; t < in->types; t++)
		if (in->type[t].reloads.count)
			return true;
	return false;
}

static void put_instance_fact(const struct stream *s, enum fact fact)
{
	const struct instance *in = &s->instance;

	switch (fact) {
	case FACT_NAME:
		fputs(in->name, stdout);
		break;
	case FACT_TYPE:
		fputs(type_name(in), stdout);
		break;
	case FACT_KIND:
		fputs(has_depot(in) ? "routes" : in->open ? "path" : "tour", stdout);
		break;
	case FACT_FEATURES:
		put_features(in);
		break;
	case FACT_MATRIX:
		put_number(true, in->metric == EXPLICIT);
		break;
	case FACT_RELOADS:
		put_number(true, may_reload(in));
		break;
	case FACT_POINTS:
		put_number(true, in->point != NULL);
		break;
	case FACT_NAMED:
		put_number(true, in->node_name || in->notes.count);
		break;
	case FACT_FLEET:
		put_number(in->fleet, in->fleet);
		break;
	case FACT_VEHICLES:
		put_number(vehicle_count(in), vehicle_count(in));
		break;
	case FACT_TYPES:
		put_number(true, in->types);
		break;
	case FACT_DEPOTS:
		put_number(true, depot_count(in));
		break;
	default:
		put_number(true, stops_a_route(s));
	}
}

/* Rounded to the nearest whole number, and exact where a plain sum would overflow. */
static int64_t average_cost(const solution_vec *list)
{
	int64_t whole = 0, rest = 0;

	for (int i = 0; i < list->count; i++) {
		whole += list->at[i].cost / list->count;
		rest += list->at[i].cost % list->count;
	}
	return whole + (rest + list->count / 2) / list->count;
}

/* In percent of the bound, and rounded up, since it is a promise. */
static double gap(int64_t cost, int64_t bound, int decimals)
{
	double power = pow(10, decimals);

	return cost == bound ? 0
	                     : ceil((double)(cost - bound) * 100 * power / (double)bound) / power;
}

static int count_left_out(const struct instance *in, const struct solution *s)
{
	bool *left = stops_left_out(in, s);
	int count = 0;

	for (int v = 0; v < in->n; v++)
		count += left[v];
	free(left);
	return count;
}

/* For the first stop left out that has no penalty. */
static void put_reason(const struct instance *in, const struct solution *s)
{
	reason_vec reasons = s->shortfall.stops ? left_out_reasons(in, s) : (reason_vec){0};
	const struct reason *r = reasons.at;

	while (r != END(reasons) && !shortfall_of(in, r->node).stops)
		r++;
	if (r != END(reasons)) {
		put_plain(node_label(in, r->node).text);
		putchar(' ');
		put_plain(r->why.text);
	} else {
		putchar('-');
	}
	free(reasons.at);
}

/* A cost that is money, or has penalties in it, says nothing of the travel: that goes first. */
static void put_cost(const struct instance *in, const struct solution *best)
{
	struct report report = report_outline(in, best);
	bool both = report.distances || report.times,
	     priced = report.priced && *travel_measure(in).unit;
	struct report_totals t = both || priced ? plan_totals(&report) : (struct report_totals){0};

	if (priced)
		printf("%d route%s, ", t.routes, t.routes == 1 ? "" : "s");
	if ((priced || both) && has_lengths(&report))
		printf("%s, ", length_text(&report, t.travel, t.distance).text);
	if ((priced || both) && has_clock(in))
		printf("%s, ", span_text(in, t.driving).text);
	if (priced)
		printf("cost %s, ", money_text(in, best->cost).text);
	else if (both)
		printf("cost %lld, ", (long long)best->cost);
	else if (has_own_unit(in))
		printf("%s, cost %lld, ", readable_cost(in, best->cost).text,
		       (long long)best->cost);
	else
		printf("%lld, ", (long long)best->cost);
}

/* A bound on the cost says nothing while a plan may leave out less, or be better balanced. */
static bool bounds_cost(const struct stream *s, const struct solution *best)
{
	return s->bound && !compare_shortfalls(s->bound_shortfall, best->shortfall);
}

static void put_summary(const struct stream *s, const struct solution *best)
{
	int left = count_left_out(&s->instance, best);

	if (left)
		printf("%d stop%s left out, ", left, left == 1 ? "" : "s");
	put_cost(&s->instance, best);
	if (best->optimal == SCOPE_INSTANCE || !bounds_cost(s, best)) {
		fputs(best->optimal == SCOPE_INSTANCE ? "optimal" : "feasible", stdout);
		return;
	}

	double percent = gap(best->cost, s->bound, 3);
	int decimals = percent >= 1 ? 1 : percent >= 0.1 ? 2 : 3;

	printf("at most %.*f%% above the best possible", decimals,
	       gap(best->cost, s->bound, decimals));
}

static void put_solution_fact(const struct stream *s, enum fact fact)
{
	static const char *const scopes[] = {"-", "graph", "instance"};
	const struct solution *best = stream_best(s);
	bool bounded = bounds_cost(s, best) || best->optimal == SCOPE_INSTANCE;

	switch (fact) {
	case FACT_BEST:
		put_number(true, best->cost);
		break;
	case FACT_AVERAGE:
		put_number(true, average_cost(&s->solutions));
		break;
	case FACT_COST:
		fputs(cost_label(&s->instance, best->cost).text, stdout);
		break;
	case FACT_ROUTES:
		put_number(true, route_count(&s->instance, best));
		break;
	case FACT_STATUS:
		fputs(best->optimal ? "optimal" : "feasible", stdout);
		break;
	case FACT_SCOPE:
		fputs(scopes[best->optimal], stdout);
		break;
	case FACT_BOUND:
		put_number(bounded, s->bound);
		break;
	case FACT_GAP:
		if (bounded)
			printf("%.3f", gap(best->cost, s->bound, 3));
		else
			putchar('-');
		break;
	case FACT_LEFT:
		put_number(true, count_left_out(&s->instance, best));
		break;
	case FACT_UNSERVED:
		put_number(true, best->shortfall.stops);
		break;
	case FACT_REASON:
		put_reason(&s->instance, best);
		break;
	default:
		put_summary(s, best);
	}
}

static void put_stream_fact(const struct filter *f, struct merged merged, enum fact fact)
{
	const struct stream *s = &f->stream;

	switch (fact) {
	case FACT_NODES:
		put_number(true, MAX(s->instance.n, s->graph.n));
		break;
	case FACT_SOLUTIONS:
		put_number(true, s->solutions.count);
		break;
	case FACT_ADDED:
		put_number(true, merged.added);
		break;
	case FACT_EDGES:
		put_number(s->graph.first || s->solutions.count,
		           s->graph.first ? edge_count(&s->graph) : merged.edges);
		break;
	case FACT_GRAPH:
		put_number(true, s->graph.first != NULL);
		break;
	case FACT_CUTOFF:
		put_number(s->cutoff, s->cutoff);
		break;
	case FACT_WIDTH:
		put_number(s->decomposition.first, decomposition_width(&s->decomposition));
		break;
	case FACT_READING:
		put_number(true, llround(1000 * f->reading));
		break;
	case FACT_CORES:
		put_number(true, core_count());
		break;
	default:
		put_number(true, llround(1000 * calendar_time()));
	}
}

void put_fact(const struct filter *f, struct merged merged, enum fact fact)
{
	const struct stream *s = &f->stream;

	if (fact >= FACT_NODES)
		put_stream_fact(f, merged, fact);
	else if (fact >= FACT_BEST && s->solutions.count)
		put_solution_fact(s, fact);
	else if (fact < FACT_BEST && s->instance.n)
		put_instance_fact(s, fact);
	else
		putchar('-');
}
