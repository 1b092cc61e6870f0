/*
 * A problem as the tree DP sees it: choose links so that every vertex has degree 2.  A link is an
 * edge, or a path that is used whole.  The depot of a CVRP is no vertex, and an open path is a tour
 * through a dummy.  How often each link is used defines a solution, since each route is driven in
 * its cheaper direction.
 */
#ifndef MERGE_TREEDP_NETWORK_H
#define MERGE_TREEDP_NETWORK_H

#include "model/graph.h"

/* In place of a vertex: the depot, or a node that lies inside a link. */
enum { DEPOT = -1, CONTRACTED = -2 };

/* The cost of a way that cannot be taken.  Above any solution's, and two may be added. */
#define NO_WAY (INT64_MAX / 4)

struct dp_link {
	int u, v;                  /* only v may be DEPOT */
	int64_t cost[2];           /* from u to v, and back */
	int64_t load;              /* of the vertices inside it */
	unsigned char least, most; /* uses: a one-customer route takes its depot link both ways */
	unsigned char use;         /* in the best solution known */
	bool back;                 /* if used once, which way; see network_orient() */
};

struct network {
	int n;
	VEC(struct dp_link) link;
	int64_t *demand; /* NULL in a TSP */
	int64_t capacity;
	int fleet;     /* 0 for any number */
	bool directed; /* a link's two costs may differ */
	bool solved;   /* the uses are a solution */
	int *turn;     /* each vertex's position in the elimination order; NULL for any order */
};

/* The links at each vertex: those of v are link[first[v]] to link[first[v + 1] - 1]. */
struct link_incidence {
	int *first, *link;
};

static inline int64_t add_ways(int64_t a, int64_t b)
{
	return MIN(a + b, NO_WAY);
}

static inline bool is_passable(const struct dp_link *l)
{
	return l->cost[0] < NO_WAY || l->cost[1] < NO_WAY;
}

static inline int far_end(const struct dp_link *l, int v)
{
	return l->u ^ l->v ^ v;
}

/* The cost of leaving v by the link, or with `reverse` of coming in. */
static inline int64_t cost_from(const struct dp_link *l, int v, bool reverse)
{
	return l->cost[(l->u != v) != reverse];
}

/* Sets each link's way so that every route runs the cheaper of its two.  Linear. */
void network_orient(struct network *net);

/* Each vertex's neighbours along the links in use. */
struct pair *network_pairs(const struct network *net);
int64_t network_cost(const struct network *net);
void network_free(struct network *net);

struct link_incidence incidence_new(const struct network *net);
void incidence_free(struct link_incidence *inc);

/* Shrinks a network by what the degrees alone decide.  No solution is lost. */
struct reduction {
	struct network net;
	int *image;      /* for each link of the original, the one that holds it, or -1 */
	int *vertex;     /* for each of its vertices, the new number, or CONTRACTED */
	bool impossible; /* there is plainly no solution; the rest is then empty */
};

/* Linear. */
struct reduction reduce(const struct network *whole);

/* Carries the reduced network's solution back, or the original's forth. */
void reduction_lift(const struct reduction *r, struct network *whole);
void reduction_adopt(struct reduction *r, const struct network *whole);
void reduction_free(struct reduction *r);

#endif
