#include "model/graph.h"

/* Closes up the lists, which end at end[v] and may have room after them. */
static void compact(struct graph *g, const int *end)
{
	int arcs = 0;

	for (int v = 0; v < g->n; v++) {
		int start = g->first[v];

		g->first[v] = arcs;
		while (start < end[v])
			g->to[arcs++] = g->to[start++];
	}
	g->first[g->n] = arcs;
	g->to = reallocate(g->to, arcs, sizeof *g->to);
}

/* Two bucket sorts: reading the unsorted lists in vertex order writes sorted ones. */
struct graph graph_of(int n, edge_vec *edges)
{
	struct graph g = {n, filled(n + 1, 0), allocate(edges->count, 2 * sizeof(int))};
	int *unsorted = allocate(edges->count, 2 * sizeof(int));

	for (int i = 0; i < edges->count; i++) {
		g.first[edges->at[i].u + 1]++;
		g.first[edges->at[i].v + 1]++;
	}
	for (int v = 0; v < n; v++)
		g.first[v + 1] += g.first[v];

	int *end = duplicate(g.first, n, sizeof *end);

	for (int i = 0; i < edges->count; i++) {
		unsorted[end[edges->at[i].u]++] = edges->at[i].v;
		unsorted[end[edges->at[i].v]++] = edges->at[i].u;
	}
	free(edges->at);
	*edges = (edge_vec){0};
	memcpy(end, g.first, n * sizeof *end);
	for (int v = 0; v < n; v++)
		for (int arc = g.first[v]; arc < g.first[v + 1]; arc++) {
			int u = unsorted[arc];

			if (u != v && (end[u] == g.first[u] || g.to[end[u] - 1] != v))
				g.to[end[u]++] = v;
		}
	compact(&g, end);
	free(unsorted);
	free(end);
	return g;
}

void graph_extend(struct graph *g, edge_vec *edges)
{
	int n = g->n;

	add_graph_edges(edges, g);
	graph_free(g);
	*g = graph_of(n, edges);
}

int find_arc(const struct graph *g, int u, int v)
{
	int low = g->first[u], high = g->first[u + 1];

	while (low < high) {
		int middle = low + (high - low) / 2;

		if (g->to[middle] == v)
			return middle;
		if (g->to[middle] < v)
			low = middle + 1;
		else
			high = middle;
	}
	return -1;
}

bool graph_holds(const struct graph *g, const struct instance *in, const struct solution *s)
{
	edge_vec legs = {0};
	bool holds = true;

	add_solution_edges(&legs, in, s);
	for (const struct edge *e = legs.at; e != END(legs) && holds; e++)
		holds = graph_has_leg(g, e->u, e->v);
	free(legs.at);
	return holds;
}

void add_route_edges(edge_vec *edges, const struct instance *in, struct route route)
{
	const struct vehicle_type *type = &in->type[route.type];

	for (int i = 0, before = start_of(in, type); i <= route.count; i++) {
		int v = i < route.count ? route.stop[i] : end_of(in, type);

		add_leg_edge(edges, graph_vertex(in, before), graph_vertex(in, v));
		before = v;
	}
}

void add_solution_edges(edge_vec *edges, const struct instance *in, const struct solution *s)
{
	for (int i = 0; !has_depot(in) && i < leg_count(in, s); i++)
		PUSH(*edges, (struct edge){s->stop[i], stop_after(s, i)});
	for (struct route_walk r = {0}; has_depot(in) && next_route(in, s, &r);)
		add_route_edges(edges, in, r.route);
}

void add_graph_edges(edge_vec *edges, const struct graph *g)
{
	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			if (v < g->to[arc])
				PUSH(*edges, (struct edge){v, g->to[arc]});
}

int graph_ball(const struct graph *g, int seed, int most, int *mark, int stamp, int *ball)
{
	int count = 0;

	mark[ball[count++] = seed] = stamp;
	for (int i = 0; i < count; i++)
		for (int arc = g->first[ball[i]]; arc < g->first[ball[i] + 1]; arc++)
			if (count < most && mark[g->to[arc]] != stamp)
				mark[ball[count++] = g->to[arc]] = stamp;
	return count;
}

void graph_free(struct graph *g)
{
	free(g->first);
	free(g->to);
	*g = (struct graph){0};
}
