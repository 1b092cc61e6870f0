/* A simple undirected graph, as sorted adjacency lists. */
#ifndef MODEL_GRAPH_H
#define MODEL_GRAPH_H

#include "model/solution.h"

struct edge {
	int u, v;
};

typedef VEC(struct edge) edge_vec;

/* Each edge is two arcs.  Those of v are numbered from first[v] to first[v + 1] - 1. */
struct graph {
	int n;
	int *first; /* NULL if there is no graph */
	int *to;
};

static inline int edge_count(const struct graph *g)
{
	return g->first[g->n] / 2;
}

static inline int degree(const struct graph *g, int v)
{
	return g->first[v + 1] - g->first[v];
}

/* Drops loops and repeated edges, and frees the list.  Linear. */
struct graph graph_of(int n, edge_vec *edges);

/* Likewise adds edges to a graph.  Linear in both. */
void graph_extend(struct graph *g, edge_vec *edges);

/* The arc from u to v, or -1.  Logarithmic in u's degree. */
int find_arc(const struct graph *g, int u, int v);

/* Whether a leg is an edge, or needs none.  Its ends may be NOWHERE, and g NULL for all pairs. */
static inline bool graph_has_leg(const struct graph *g, int a, int b)
{
	return !g || a == NOWHERE || b == NOWHERE || a == b ||
	       find_arc(g, MAX(a, b), MIN(a, b)) >= 0;
}

/* The visits to one place are interchangeable, so a graph has its edges at the first alone. */
static inline int graph_vertex(const struct instance *in, int v)
{
	return in->unfolded ? v : original_of(in, v);
}

static inline void add_leg_edge(edge_vec *edges, int a, int b)
{
	if (a != NOWHERE && b != NOWHERE)
		PUSH(*edges, (struct edge){a, b});
}

/* Only legs that are driven count: an open route needs no edge home. */
bool graph_holds(const struct graph *g, const struct instance *in, const struct solution *s);
void add_route_edges(edge_vec *edges, const struct instance *in, struct route route);
void add_solution_edges(edge_vec *edges, const struct instance *in, const struct solution *s);
void add_graph_edges(edge_vec *edges, const struct graph *g);

static inline void pair_add(struct pair *p, int v)
{
	p->to[p->to[0] >= 0] = v;
}

/* Makes two nodes each other's neighbours.  A third neighbour replaces the second. */
static inline void link_nodes(struct pair *next, int a, int b)
{
	pair_add(&next[a], b);
	pair_add(&next[b], a);
}

/*
 * Lists up to `most` vertices, breadth first from `seed`, and returns their number.  It passes
 * over vertices whose mark is `stamp`, and gives that mark to those it lists.
 */
int graph_ball(const struct graph *g, int seed, int most, int *mark, int stamp, int *ball);

void graph_free(struct graph *g);

#endif
