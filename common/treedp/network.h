/*
 * A problem as the dynamic program sees it: choose links so that every vertex has degree 2.  A
 * link is an edge, or a path that is used whole.  The depot of a CVRP is no vertex.
 */
#ifndef TREEDP_NETWORK_H
#define TREEDP_NETWORK_H

#include "model/graph.h"

enum { DEPOT = -1 };

struct link {
	int u, v; /* only v may be DEPOT */
	int64_t cost;
	int64_t load;              /* of the vertices inside it */
	unsigned char least, most; /* uses: a one-customer route takes its depot link twice */
	unsigned char use;         /* in the best solution known */
};

struct network {
	int n;
	VEC(struct link) link;
	int64_t *demand; /* NULL in a TSP */
	int64_t capacity;
	int fleet;   /* 0 for any number */
	bool solved; /* the uses are a solution */
	int *turn;   /* when each vertex is forgotten, or NULL to let the program choose */
};

/* The links at each vertex: those of v are link[first[v]] to link[first[v + 1] - 1]. */
struct incidence {
	int *first, *link;
};

static inline int far_end(const struct link *l, int v)
{
	return l->u ^ l->v ^ v;
}

/* A node's vertex and back: the nodes past the depot move down one. */
static inline int vertex_of(const struct instance *in, int node)
{
	return node == in->depot ? DEPOT : node - (has_depot(in) && node > in->depot);
}

static inline int node_of(const struct instance *in, int vertex)
{
	return vertex == DEPOT ? in->depot : vertex + (has_depot(in) && vertex >= in->depot);
}

/* The graph must hold the fixed edges and the solution, which may be NULL. */
struct network network_of(const struct instance *in, const struct graph *g,
                          const struct solution *known);
struct solution network_solution(const struct network *net, const struct instance *in);

/* Sets the uses to a solution that lies in the network. */
void network_adopt(struct network *net, const struct instance *in, const struct solution *s);

/* Each vertex's neighbours along the links in use. */
struct pair *network_pairs(const struct network *net);
int64_t network_cost(const struct network *net);
void network_free(struct network *net);

struct incidence incidence_new(const struct network *net);
void incidence_free(struct incidence *inc);

#endif
