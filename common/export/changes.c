#include "export/changes.h"

#include "export/escape.h"
#include "model/figures.h"
#include "model/visits.h"
#include "rules/check.h"
#include "stream/overlap.h"

#include <stdio.h>

struct comparison {
	const struct instance *in;
	struct route_index was, is;
	int *heir; /* for each route of the solution, the given one that it goes on from, or -1 */
	phrase line;
};

static void put_line(phrase *line)
{
	put_plain(line->at);
	putchar('\n');
	line->count = 0;
}

static void add_count(phrase *line, const char *separator, int count, const char *one,
                      const char *several)
{
	if (count)
		phrase_add(line, separator, "%d %s", count, count == 1 ? one : several);
}

/* Stops that the given plan lacks are told apart from its faults, as they are mostly new. */
static void put_costs(struct comparison *c, const struct solution *given, const struct solution *s)
{
	violation_vec found = solution_violations(c->in, given);
	int faults = 0, lacking = count_left_out(c->in, given);
	int64_t saved = given->cost - s->cost;

	for (const struct violation *v = found.at; v != END(found); v++)
		faults += v->kind != NOT_SERVED;
	phrase_add(&c->line, "", "the given plan costs %s", readable_cost(c->in, given->cost).text);
	add_count(&c->line, ", has ", faults, "fault", "faults");
	add_count(&c->line, ", lacks ", lacking, "stop", "stops");
	if (saved > 0)
		phrase_add(&c->line, "; ", "this one saves %s (%.1f%%)",
		           readable_cost(c->in, saved).text,
		           100 * (double)saved / (double)given->cost);
	else if (saved < 0)
		phrase_add(&c->line, "; ", "this one costs %s more",
		           readable_cost(c->in, -saved).text);
	else if (found.count || compare_solutions(s, given))
		phrase_add(&c->line, "; ", "this one costs the same");
	else
		phrase_add(&c->line, "; ", "none better was found, so it is kept");
	put_line(&c->line);
	free(found.at);
}

static struct label driver_of(const struct instance *in, const struct route_index *l, int route)
{
	struct route r = l->routes.at[route];

	return vehicle_label(in, has_own_driver(in, r) ? r.vehicle : -1, route + 1);
}

static void put_stop(struct comparison *c, int v)
{
	const struct instance *in = c->in;
	int from = c->was.route_of[v], to = c->is.route_of[v];
	struct label buffer = node_label(in, v);
	const char *name = in->node_name && in->node_name[v] ? in->node_name[v] : buffer.text;

	if (to < 0 ? from < 0 : from >= 0 && c->heir[to] == from)
		return;
	if (to < 0)
		phrase_add(&c->line, "",
		           task_of(in, v) ? "%s is no longer visited by %s"
		                          : "%s is left out, and was on %s",
		           name, driver_of(in, &c->was, from).text);
	else if (from < 0)
		phrase_add(&c->line, "", "%s is added to %s", name, driver_of(in, &c->is, to).text);
	else
		phrase_add(&c->line, "", "%s moves from %s to %s", name,
		           driver_of(in, &c->was, from).text, driver_of(in, &c->is, to).text);
	put_line(&c->line);
}

static void put_route(struct comparison *c, int number)
{
	struct route route = c->is.routes.at[number];
	struct label now = driver_of(c->in, &c->is, number);
	int heir = c->heir[number], last = -1;
	bool reordered = false;

	if (heir >= 0 && strcmp(driver_of(c->in, &c->was, heir).text, now.text) != 0) {
		phrase_add(&c->line, "", "%s is now %s", driver_of(c->in, &c->was, heir).text,
		           now.text);
		put_line(&c->line);
	}
	for (const int *v = route.stop; v < route.stop + route.count; v++) {
		if (is_depot(c->in, *v))
			continue;
		put_stop(c, *v);
		if (heir >= 0 && c->was.route_of[*v] == heir) {
			reordered |= c->was.position[*v] < last;
			last = c->was.position[*v];
		}
	}
	if (reordered) {
		phrase_add(&c->line, "", "%s serves its stops in a new order", now.text);
		put_line(&c->line);
	}
}

void write_changes(const struct instance *in, const struct solution *given,
                   const struct solution *s)
{
	struct solution aligned = align_visits(in, given, s);
	struct comparison c = {in, index_routes(in, &aligned), index_routes(in, s)};

	c.heir = match_routes(&c.was, &c.is);
	put_costs(&c, given, s);
	for (int r = 0; r < c.is.routes.count; r++)
		put_route(&c, r);
	for (int v = 0; v < in->n; v++)
		if (c.is.route_of[v] < 0 && !is_depot(in, v))
			put_stop(&c, v);
	route_index_free(&c.was);
	route_index_free(&c.is);
	free(aligned.stop);
	free(c.heir);
	free(c.line.at);
}
