#include "cli/facts.h"

#include "base/threads.h"
#include "explain/reason.h"
#include "export/escape.h"
#include "export/totals.h"
#include "model/cover.h"
#include "model/units.h"
#include "stream/overlap.h"
#include "stream/tsplib/tsplib.h"

#include <stdio.h>

#define NO_NUMBER INT64_MIN

/* A number, unless it has one of the other two. */
struct fact {
	const char *name;
	int64_t number;
	const char *text;
	void (*put)(const struct stream *s);
};

typedef VEC(struct fact) fact_vec;

static bool may_reload(const struct instance *in)
{
	for (int t = 0; t < in->types; t++)
		if (in->type[t].reloads.count)
			return true;
	return false;
}

/* The words that follow "fleet" among the features. */
static void put_fleet_features(const struct instance *in)
{
	rule_set rules = instance_rules(in);
	bool optional = false, shipments = false, breaks = false;

	for (int v = 0; v < in->n; v++) {
		optional |= in->stop[v].penalty != REQUIRED;
		shipments |= in->stop[v].partner >= 0;
	}
	for (int t = 0; t < in->types; t++)
		breaks |= in->type[t].break_count > 0;
	printf("%s%s%s%s%s%s%s%s%s%s%s", in->partial ? ",partial" : "", optional ? ",optional" : "",
	       in->balance ? ",balance" : "", shipments ? ",shipments" : "",
	       may_reload(in) ? ",reloads" : "", breaks ? ",breaks" : "",
	       rules & (PRICED_BY_CLOCK | RULE(LONG_RIDE)) ? ",clock" : "",
	       rules & RULE(RESTS) ? ",rests" : "", in->days ? ",days" : "",
	       in->tasks ? ",tasks" : "", has_split_orders(in) ? ",split" : "");
}

static void put_features(const struct stream *s)
{
	static const struct {
		unsigned feature;
		const char *word;
	} words[] = {{FIXED_EDGES, "fixed"}, {ONE_WAY_COSTS, "oneway"}, {MISSING_ROADS, "missing"},
	             {OPEN_ENDS, "open"},    {ROUTE_LIMIT, "limit"},    {TIME_WINDOWS, "windows"},
	             {FLEET, "fleet"}};
	const struct instance *in = &s->instance;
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

/* For the first stop left out that has no penalty. */
static void put_reason(const struct stream *s)
{
	const struct instance *in = &s->instance;
	const struct solution *best = stream_best(s);
	reason_vec reasons = best->shortfall.stops ? left_out_reasons(in, best) : (reason_vec){0};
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

/*
 * A cost that is money, or has penalties in it, says nothing of the travel: that goes first.
 * Only a script has a use for the `raw` cost, in the stream's unit, beside that.
 */
static void put_cost(const struct instance *in, const struct solution *best, bool raw)
{
	struct report report = report_outline(in, best);
	bool both = report.distances || report.times,
	     priced = report.priced && *travel_measure(in).unit;
	struct report_totals t = both || priced ? plan_totals(&report) : (struct report_totals){0};

	if (priced)
		printf("%d route%s, ", t.routes, t.routes == 1 ? "" : "s");
	if ((priced || both) && has_lengths(&report))
		printf("%s, ", length_text(&report, t.sum.weight, t.sum.distance).text);
	if ((priced || both) && has_clock(in))
		printf("%s, ", span_text(in, t.sum.travel).text);
	if (priced)
		printf("cost %s, ", money_text(in, best->cost).text);
	else if (!both)
		printf("%s, ", has_own_unit(in) ? readable_cost(in, best->cost).text
		                                : cost_summary(in, best->cost).text);
	if (raw && !priced && (both || has_own_unit(in)))
		printf("cost %lld, ", (long long)best->cost);
}

static void put_words(const struct stream *s, bool raw)
{
	const struct solution *best = stream_best(s);
	int left = count_left_out(&s->instance, best);
	int moved = s->given.stop && has_depot(&s->instance)
	                    ? count_moved(&s->instance, &s->given, best)
	                    : 0;

	if (moved)
		printf("%d stop%s moved, ", moved, moved == 1 ? "" : "s");
	if (left)
		printf("%d stop%s left out, ", left, left == 1 ? "" : "s");
	put_cost(&s->instance, best, raw);
	if (best->optimal == SCOPE_INSTANCE || !bounds_cost(s, best)) {
		fputs(best->optimal == SCOPE_INSTANCE ? "optimal" : "feasible", stdout);
		return;
	}

	double percent = gap(best->cost, s->bound, 3);
	int decimals = percent >= 1 ? 1 : percent >= 0.1 ? 2 : 3;

	printf("at most %.*f%% above the best possible", decimals,
	       gap(best->cost, s->bound, decimals));
}

static void put_summary(const struct stream *s)
{
	put_words(s, true);
}

static void put_outcome(const struct stream *s)
{
	put_words(s, false);
}

static void put_gap(const struct stream *s)
{
	printf("%.3f", gap(stream_best(s)->cost, s->bound, 3));
}

static void put_cost_label(const struct stream *s)
{
	fputs(cost_label(&s->instance, stream_best(s)->cost).text, stdout);
}

/* Appends a table of facts.  Each becomes "-" unless the stream has what the table is about. */
static void add_facts(fact_vec *all, const struct fact *table, bool present)
{
	for (; table->name; table++)
		PUSH(*all, present ? *table : (struct fact){table->name, NO_NUMBER});
}

static int64_t unless_zero(int64_t number)
{
	return number ? number : NO_NUMBER;
}

static fact_vec list_facts(const struct filter *f, struct merged merged)
{
	static const char *const scopes[] = {"-", "graph", "instance"};
	const struct stream *s = &f->stream;
	const struct instance *in = &s->instance;
	bool solved = s->solutions.count;
	const struct solution *best = solved ? stream_best(s) : &(struct solution){0};
	const struct fact of_instance[] = {
	        {"name", .text = in->name},
	        {"type", .text = type_name(in)},
	        {"kind", .text = has_depot(in) ? "routes"
	                         : in->open    ? "path"
	                                       : "tour"},
	        {"features", .put = put_features},
	        {"matrix", in->metric == EXPLICIT},
	        {"reloads", may_reload(in)},
	        {"points", in->point != NULL},
	        {"named", in->node_name || in->notes.count},
	        {"fleet", unless_zero(in->fleet)},
	        {"stops", in->n ? stops_a_route(s) : 0},
	        {"vehicles", unless_zero(vehicle_count(in))},
	        {"types", in->types},
	        {"depots", depot_count(in)},
	        {0},
	};
	const struct fact of_best[] = {
	        {"best", without_ties(in, best->cost)},
	        {"average", solved ? without_ties(in, average_cost(&s->solutions)) : 0},
	        {"cost", .put = put_cost_label},
	        {"routes", solved ? route_count(in, best) : 0},
	        {"status", .text = best->optimal ? "optimal" : "feasible"},
	        {"scope", .text = scopes[best->optimal]},
	        {"summary", .put = put_summary},
	        {"outcome", .put = put_outcome},
	        {"left", solved ? count_left_out(in, best) : 0},
	        {"unserved", best->shortfall.stops},
	        {"reason", .put = put_reason},
	        {0},
	};
	const struct fact of_bound[] = {
	        {"bound", without_ties(in, s->bound)}, {"gap", .put = put_gap}, {0}};
	const struct fact of_any[] = {
	        {"nodes", MAX(in->n, s->graph.n)},
	        {"solutions", s->solutions.count},
	        {"added", merged.added},
	        {"edges", s->graph.first ? edge_count(&s->graph)
	                  : solved       ? merged.edges
	                                 : NO_NUMBER},
	        {"graph", s->graph.first != NULL},
	        {"cutoff", unless_zero(without_ties(in, s->cutoff))},
	        {"width",
	         s->decomposition.first ? decomposition_width(&s->decomposition) : NO_NUMBER},
	        {"reading", llround(1000 * f->reading)},
	        {"cores", core_count()},
	        {"clock", llround(1000 * calendar_time())},
	        {0},
	};
	fact_vec all = {0};

	add_facts(&all, of_instance, in->n);
	add_facts(&all, of_best, solved);
	add_facts(&all, of_bound,
	          solved && (bounds_cost(s, best) || best->optimal == SCOPE_INSTANCE));
	add_facts(&all, of_any, true);
	return all;
}

/* The fact whose name stands first in the list. */
static const struct fact *first_named(const fact_vec *all, const char *names)
{
	size_t length = strcspn(names, ",");

	for (const struct fact *fact = all->at; fact != END(*all); fact++)
		if (!strncmp(names, fact->name, length) && !fact->name[length])
			return fact;
	die_usage("no field is called \"%.*s\"; tm-stat(1) lists them", (int)length, names);
}

void check_fact_names(const char *names)
{
	fact_vec all = list_facts(&(struct filter){0}, (struct merged){0});

	do
		names += strlen(first_named(&all, names)->name);
	while (*names++);
	free(all.at);
}

void put_facts(const struct filter *f, struct merged merged, const char *names)
{
	fact_vec all = list_facts(f, merged);

	do {
		const struct fact *fact = first_named(&all, names);

		if (fact->put)
			fact->put(&f->stream);
		else if (fact->text || fact->number == NO_NUMBER)
			fputs(fact->text ? fact->text : "-", stdout);
		else
			printf("%lld", (long long)fact->number);
		names += strlen(fact->name);
		putchar(*names ? '\t' : '\n');
	} while (*names++);
	free(all.at);
}
