#include "setpart/unfold.h"

#include "base/bits.h"
#include "model/restrict.h"
#include "model/visits.h"
#include "rules/route.h"
#include "rules/shares.h"

/* Past these, set partitioning takes more memory and time than it repays. */
enum { MOST_NODES_UNFOLDED = 4000, MOST_WAY_ENTRIES = 1000000, MOST_UNITS = 8 };

/* That of a task's row. */
enum { NO_CREW = INT32_MAX };

struct unfolder {
	struct unfolding *u;
	int_vec repeated; /* the nodes to copy, in the order of their variants */
	int_vec *ways;    /* by task */
	int crews, days;
	int64_t entries;
};

/* The `copy`-th node of the place with these traits, which is made if need be. */
static int node_with(struct unfolder *x, struct variant wanted, int copy)
{
	struct unfolding *u = x->u;
	int first = u->first[wanted.source], last = first,
	    partner = u->whole->stop[wanted.source].partner;

	wanted.next = -1;
	if (!u->variant.at[first].days && wanted.crew != NO_CREW)
		u->variant.at[first] = wanted;
	for (int v = first; v >= 0; v = u->variant.at[last = v].next) {
		const struct variant *has = &u->variant.at[v];

		if (has->days == wanted.days && has->crew == wanted.crew &&
		    has->units == wanted.units && !copy--)
			return v;
	}
	u->variant.at[last].next = u->variant.count;
	PUSH(u->variant, wanted);
	if (partner >= 0)
		PUSH(u->variant, (struct variant){partner, .next = -1});
	PUSH(x->repeated, first);
	return u->variant.at[last].next;
}

static void add_way(struct unfolder *x, int source, const int *node, int count)
{
	int_vec *ways = &x->ways[x->u->whole->stop[source].task - 1];

	PUSH(*ways, count);
	append_ints(ways, node, count);
}

/* Each way to write the units left as a sum of shares, of which none is above the one before. */
static void add_partitions(struct unfolder *x, struct variant last, int copies, int left, int *node,
                           int count)
{
	if (!left)
		add_way(x, last.source, node, count);
	for (struct variant next = last; next.units; next.units--, copies = 0) {
		if (next.units > left)
			continue;
		node[count] = node_with(x, next, copies);
		add_partitions(x, next, copies + 1, left - (int)next.units, node, count + 1);
	}
}

static void add_patterns(struct unfolder *x, int source, int crew)
{
	struct int_list patterns = x->u->whole->stop[source].patterns;
	int node[MOST_DAYS];

	for (int i = 0; i < patterns.count; i++) {
		int count = 0;

		for (int days = patterns.at[i]; days; days &= days - 1)
			node[count++] = node_with(
			        x, (struct variant){source, 1 << lowest_bit(days), crew}, 0);
		add_way(x, source, node, count);
	}
}

/* False if its nodes are too few for all the ways to split it, or differ in what they cost. */
static bool unfold_place(struct unfolder *x, struct int_list place)
{
	const struct stop *stop = &x->u->whole->stop[*place.at];
	int node[MOST_UNITS] = {0};

	if (stop->units > MIN(place.count, MOST_UNITS) || (stop->units && stop->planned >= 0))
		return false;
	if (stop->units) {
		int days = days_of(stop) & x->days;

		if (list_holds(stop->patterns, 0))
			add_way(x, *place.at, node, 0);
		for (days = days ? days : days_of(stop); days; days &= days - 1)
			add_partitions(
			        x,
			        (struct variant){*place.at, 1 << lowest_bit(days), 0, stop->units},
			        0, (int)stop->units, node, 0);
	} else if (most_visits(stop) == 1 && place.count == 1) {
		node[0] = node_with(x, (struct variant){*place.at, days_of(stop)}, 0);
		add_way(x, *place.at, node, 1);
		if (list_holds(stop->patterns, 0))
			add_way(x, *place.at, node, 0);
	} else if (!stop->patterns.count) {
		return false;
	} else {
		bool chooses = stop->same_vehicle && !stop->crew;

		for (int crew = chooses && x->crews;
		     crew <= (chooses ? x->crews : 0) && x->u->variant.count <= MOST_NODES_UNFOLDED;
		     crew++)
			add_patterns(x, *place.at, crew);
	}
	return x->u->variant.count <= MOST_NODES_UNFOLDED;
}

static bool unfold_task(struct unfolder *x, int t)
{
	const struct instance *whole = x->u->whole;
	const struct task *task = &whole->task[t];
	int64_t before = x->u->variant.count;

	for (int i = 0; i < task->node.count; i += place_at(whole, task, i).count)
		if (!unfold_place(x, place_at(whole, task, i)))
			return false;
	node_with(x, (struct variant){*task->node.at, 0, NO_CREW}, 0);
	for (int i = 0; i < x->ways[t].count; i += 1 + x->ways[t].at[i])
		x->entries += task->node.count + x->u->variant.count - before;
	return x->entries <= MOST_WAY_ENTRIES;
}

/* The nodes of the whole that stay: all but the later ones of a place. */
static int_vec list_sources(struct unfolding *u)
{
	const struct instance *whole = u->whole;
	int *source = numbered(whole->n);
	int_vec nodes = {0};

	for (int t = 0; t < whole->tasks; t++)
		for (const int *v = whole->task[t].node.at + 1;
		     v < whole->task[t].node.at + whole->task[t].node.count; v++) {
			if (whole->stop[*v].choice != whole->stop[v[-1]].choice)
				continue;
			source[*v] = source[v[-1]];
			if (whole->stop[*v].partner >= 0)
				source[whole->stop[*v].partner] = whole->stop[source[*v]].partner;
		}
	u->first = filled(whole->n, -1);
	for (int v = 0; v < whole->n; v++)
		if (source[v] == v) {
			u->first[v] = nodes.count;
			PUSH(nodes, v);
			PUSH(u->variant, (struct variant){v, .next = -1});
		}
	for (int v = 0; v < whole->n; v++)
		u->first[v] = u->first[source[v]];
	free(source);
	return nodes;
}

static struct int_list place_of(const struct instance *in, int source)
{
	const struct task *task = task_of(in, source);

	return place_at(in, task, position_in(task->node.at, task->node.count, source));
}

static bool is_planned_on(const struct instance *in, int v, int days)
{
	return in->stop[v].planned >= 0 &&
	       days >> in->type[in->vehicle[in->stop[v].planned].type].day & 1;
}

static void copy_plan(struct unfolding *u, int v, int from)
{
	const struct stop *stop = &u->whole->stop[from];

	u->in.stop[v].planned = stop->planned;
	if (stop->partner >= 0)
		u->in.stop[u->in.stop[v].partner].planned = u->whole->stop[stop->partner].planned;
}

static void set_traits(struct unfolding *u, int v)
{
	struct variant own = u->variant.at[v];
	struct stop *stop = &u->in.stop[v];
	struct int_list place = place_of(u->whole, own.source);
	bool is_row = own.crew == NO_CREW;

	if (own.units)
		u->in.demand[(size_t)v * load_kinds(&u->in) + split_kind(&u->in, v)] *= own.units;
	free(stop->patterns.at);
	stop->patterns = (struct int_list){0};
	if (!is_row || !needs_visit(u->whole, task_of(u->whole, own.source)))
		stop->patterns = (struct int_list){filled(1, own.days), 1};
	stop->choice = is_row ? INT32_MAX : stop->choice;
	stop->crew = own.crew ? own.crew : stop->crew;
	stop->units = 0;
	for (int i = 0; i < place.count; i++)
		if (is_planned_on(u->whole, place.at[i], own.days))
			copy_plan(u, v, place.at[i]);
}

struct unfolding unfolding_new(const struct instance *whole)
{
	struct unfolding u = {whole};
	struct unfolder x = {&u, .ways = allocate(whole->tasks, sizeof *x.ways)};
	int_vec nodes = list_sources(&u);
	bool fits = true;

	for (int t = 0; t < whole->types; t++) {
		x.crews = MAX(x.crews, whole->type[t].crew);
		x.days |= 1 << whole->type[t].day;
	}
	for (int t = 0; t < whole->tasks && fits; t++)
		fits = unfold_task(&x, t);
	if (fits) {
		int *vehicles = numbered(whole->vehicles);

		u.in = fleet_restrict(whole, (struct int_list){nodes.at, nodes.count},
		                      (struct int_list){vehicles, whole->vehicles});
		repeat_nodes(&u.in, (struct int_list){x.repeated.at, x.repeated.count});
		for (int v = 0; v < u.in.n; v++)
			if (u.in.stop[v].task)
				set_traits(&u, v);
		u.in.unfolded = true;
		group_vehicles(&u.in);
		spare_absent_rules(&u.in);
		free(vehicles);
	}
	for (int t = 0; t < whole->tasks; t++)
		if (fits)
			u.in.task[t].ways = x.ways[t];
		else
			free(x.ways[t].at);
	free(x.ways);
	free(x.repeated.at);
	free(nodes.at);
	return u;
}

void unfolding_free(struct unfolding *u)
{
	instance_free(&u->in);
	free(u->variant.at);
	free(u->first);
}

/* The routes of a solution, with each node and its partner as the map has them. */
static struct solution mapped(const struct instance *from, const struct solution *s,
                              const struct instance *to, int *map)
{
	int *stop = filled(s->length, 0);
	route_vec routes = {0};

	for (int i = 0; i < s->length; i++) {
		int v = s->stop[i];

		stop[i] = kind_of(from, v) == STOP_DELIVERY
		                  ? to->stop[map[from->stop[v].partner]].partner
		                  : map[v];
	}
	for (struct route_walk r = {0}; next_route(from, s, &r);)
		PUSH(routes, (struct route){to->vehicle[r.route.vehicle].type, r.route.vehicle,
		                            stop + (r.route.stop - s->stop), r.route.count});

	struct solution same = solution_of_routes(to, routes.at, routes.count);

	free(routes.at);
	free(stop);
	free(map);
	return same;
}

struct solution unfold_solution(const struct unfolding *u, const struct solution *s)
{
	const struct instance *whole = u->whole;
	struct instance shared = shared_out(whole, s);
	int *map = duplicate(u->first, whole->n, sizeof *map);
	bool *taken = allocate(u->in.n, sizeof *taken);

	for (struct route_walk r = {0}; next_route(whole, s, &r);)
		for (const int *v = r.route.stop; v < r.route.stop + r.route.count; v++) {
			int *w = &map[*v], k = split_kind(whole, *v),
			    type = u->in.vehicle[r.route.vehicle].type;

			while (whole->stop[*v].task &&
			       (taken[*w] ||
			        demand_at(&u->in, *w, k) != demand_at(&shared, *v, k) ||
			        !may_serve(&u->in, type, *w)))
				*w = u->variant.at[*w].next;
			taken[*w] = true;
		}
	shared_free(&shared, whole);
	free(taken);
	return mapped(whole, s, &u->in, map);
}

/* A visit first takes the node that a given plan had for its day, since that may cost less. */
struct solution fold_solution(const struct unfolding *u, const struct solution *s)
{
	int *map = filled(u->in.n, -1);
	bool *taken = allocate(u->whole->n, sizeof *taken);

	for (int round = 0; round < 2; round++)
		for (const int *v = s->stop; v < s->stop + s->length; v++) {
			struct variant own = u->variant.at[*v];
			struct int_list place = u->in.stop[*v].task ? place_of(u->whole, own.source)
			                                            : (struct int_list){0};

			if (!place.count)
				map[*v] = own.source;
			for (const int *w = place.at; map[*v] < 0 && w < place.at + place.count;
			     w++)
				if (!taken[*w] && (round || is_planned_on(u->whole, *w, own.days)))
					taken[map[*v] = *w] = true;
		}
	free(taken);
	return mapped(&u->in, s, u->whole, map);
}

static int vertex_for(const struct unfolding *u, int v)
{
	return graph_vertex(u->whole, u->variant.at[v].source);
}

static bool may_meet(const struct stop *a, const struct stop *b)
{
	return days_of(a) & days_of(b) && a->crew != NO_CREW && b->crew != NO_CREW &&
	       (!a->crew || !b->crew || a->crew == b->crew);
}

static void join_variants(const struct unfolding *u, const int *next, int first, int second,
                          edge_vec *edges)
{
	for (int a = first; a >= 0; a = next[a])
		for (int b = second; b >= 0; b = next[b])
			if (a < b && may_meet(&u->in.stop[a], &u->in.stop[b]))
				PUSH(*edges, (struct edge){a, b});
}

struct graph unfold_graph(const struct unfolding *u, const struct graph *g)
{
	int *first = filled(g->n, -1), *next = filled(u->in.n, -1);
	edge_vec edges = {0};

	for (int v = 0; v < u->in.n; v++) {
		next[v] = first[vertex_for(u, v)];
		first[vertex_for(u, v)] = v;
	}
	for (int v = 0; v < g->n; v++) {
		join_variants(u, next, first[v], first[v], &edges);
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			join_variants(u, next, first[v], first[g->to[arc]], &edges);
	}
	free(first);
	free(next);
	return graph_of(u->in.n, &edges);
}

struct graph fold_graph(const struct unfolding *u, const struct graph *g)
{
	edge_vec edges = {0};

	add_graph_edges(&edges, g);
	for (struct edge *e = edges.at; e != END(edges); e++)
		*e = (struct edge){vertex_for(u, e->u), vertex_for(u, e->v)};
	return graph_of(u->whole->n, &edges);
}
