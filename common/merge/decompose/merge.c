#include "merge/decompose/merge.h"

#include "base/sort.h"
#include "model/leg.h"

/* A route gets the edges to so many other pairs of a start and an end: the cheapest for it. */
enum { OTHER_ENDS = 2 };

/* An open route of a plain instance brings its edge home too, by which it can be turned round. */
static void list_legs(edge_vec *legs, const struct instance *in, const struct solution *s)
{
	legs->count = 0;
	if (!is_plain(in))
		add_solution_edges(legs, in, s);
	for (int i = 0; is_plain(in) && i < leg_count(in, s); i++)
		PUSH(*legs, (struct edge){s->stop[i], stop_after(s, i)});
}

static bool same_ends(const struct vehicle_type *a, const struct vehicle_type *b)
{
	return a->start == b->start && a->end == b->end;
}

/* One type for each pair of a start and an end. */
static int_vec types_by_ends(const struct instance *in)
{
	struct keyed *order = allocate(in->types, sizeof *order);
	int_vec types = {0};

	for (int t = 0; t < in->types; t++)
		order[t] = (struct keyed){
		        (int64_t)in->type[t].start * (in->n + 1) + in->type[t].end, t};
	sort_keyed(order, in->types);
	for (int i = 0; i < in->types; i++)
		if (!i || order[i].key != order[i - 1].key)
			PUSH(types, order[i].item);
	free(order);
	return types;
}

/* So that a vehicle from elsewhere can drive the route on the graph. */
static void add_other_ends(edge_vec *legs, const struct instance *in, int_vec types,
                           struct route route)
{
	int first = route.stop[0], last = route.stop[route.count - 1], count = 0;
	struct keyed cheapest[OTHER_ENDS];

	for (const int *t = types.at; t != END(types); t++) {
		const struct vehicle_type *type = &in->type[*t];

		if (same_ends(type, &in->type[route.type]))
			continue;

		struct leg out = leg_between(in, type, type->start, first);
		struct leg home = leg_between(in, type, last, type->end);

		if (!out.missing && !home.missing)
			count = keep_least(cheapest, count, OTHER_ENDS,
			                   (struct keyed){out.weight + home.weight, *t});
	}
	for (int i = 0; i < count; i++) {
		route.type = cheapest[i].item;
		add_route_edges(legs, in, route);
	}
}

/* The solutions with an edge that none before them has.  An edge counts by its falling arc. */
static int count_adding(const struct graph *g, const struct instance *in,
                        const struct solution *solutions, const int *chosen, int count)
{
	bool *seen = allocate(g->first[g->n], sizeof *seen);
	edge_vec legs = {0};
	int added = 0;

	for (int k = 0; k < count; k++) {
		bool adds = false;

		list_legs(&legs, in, &solutions[chosen ? chosen[k] : k]);
		for (const struct edge *e = legs.at; e != END(legs); e++) {
			int arc = find_arc(g, MAX(e->u, e->v), MIN(e->u, e->v));

			assert(arc >= 0 || e->u == e->v);
			if (arc >= 0 && !seen[arc])
				adds = seen[arc] = true;
		}
		added += adds;
	}
	free(legs.at);
	free(seen);
	return added;
}

/*
 * Edges that the graph lacks are collected, and folded in once they are as many as it has.  So
 * memory follows the union and not the pool, and the time is linear in the pool.
 */
struct graph merge_solutions(const struct instance *in, const struct solution *solutions,
                             const int *chosen, int count, int *added)
{
	edge_vec fresh = {0}, legs = {0};
	struct graph g = graph_of(in->n, &fresh);
	int_vec types = types_by_ends(in);

	for (int k = 0; k < count; k++) {
		const struct solution *s = &solutions[chosen ? chosen[k] : k];

		list_legs(&legs, in, s);
		for (struct route_walk r = {0}; types.count > 1 && next_route(in, s, &r);)
			add_other_ends(&legs, in, types, r.route);
		for (const struct edge *e = legs.at; e != END(legs); e++)
			if (!graph_has_leg(&g, e->u, e->v))
				PUSH(fresh, *e);
		if (fresh.count > edge_count(&g) || (k == count - 1 && fresh.count))
			graph_extend(&g, &fresh);
	}
	if (added)
		*added = count_adding(&g, in, solutions, chosen, count);
	free(legs.at);
	free(types.at);
	return g;
}

void add_roads(struct graph *g, const struct instance *in)
{
	edge_vec roads = {0};

	for (int a = 0; a < in->n; a++)
		for (int b = 0; b < a; b++)
			if (has_road(in, a, b) || has_road(in, b, a))
				PUSH(roads, (struct edge){a, b});
	graph_extend(g, &roads);
}
