/* A symmetric TSP or CVRP instance, and the cost of its edges.  Nodes count from 0. */
#ifndef MODEL_INSTANCE_H
#define MODEL_INSTANCE_H

#include "base/error.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* With these limits, the cost of any solution and any sum of loads fit 63 bits with room. */
enum { MOST_NODES = 5000000, MOST_MATRIX_NODES = 30000, MOST_DECIMALS = 9 };
#define MOST_EDGE_COST 100000000000LL
#define MOST_LOAD 1000000000000000000LL

enum metric { EUC_2D, EUC_3D, CEIL_2D, ATT, MAN_2D, MAN_3D, MAX_2D, MAX_3D, GEO, GEOM, EXPLICIT };

/* Under GEO and GEOM, x is the latitude and y the longitude. */
struct point {
	double x, y, z;
};

/* A node's two neighbours along some edges.  -1 is none, and comes last. */
struct pair {
	int to[2];
};

struct instance {
	char *name;
	char *comment; /* lines, each with its newline; or NULL */
	int n;
	enum metric metric;
	double scale;
	struct point *point; /* under EXPLICIT only for display, and may be NULL */
	double *weight;      /* EXPLICIT: the triangle below the diagonal, by rows, unscaled */
	const struct graph
	        *arcs;      /* if set, weight[] goes by arc plus one; [0] is for all other pairs */
	struct pair *fixed; /* NULL without fixed edges; a depot's are listed at the customers */
	char **node_name;   /* NULL, or for each node a name or NULL */

	/* CVRP.  Demands and capacity are whole numbers of 10^-decimals of the user's unit. */
	int64_t *demand; /* NULL in a TSP */
	int64_t capacity;
	int decimals;
	int depot; /* -1 in a TSP */
	int fleet; /* the most routes allowed; 0 for any number */
};

static inline bool has_depot(const struct instance *in)
{
	return in->demand;
}

static inline bool is_geographic(const struct instance *in)
{
	return in->metric == GEO || in->metric == GEOM;
}

static inline int axis_count(enum metric metric)
{
	return metric == EUC_3D || metric == MAN_3D || metric == MAX_3D ? 3 : 2;
}

static inline size_t triangle_index(int a, int b)
{
	size_t row = a > b ? a : b, column = a > b ? b : a;

	return row * (row - 1) / 2 + column;
}

static inline bool in_pair(struct pair p, int v)
{
	return p.to[0] == v || p.to[1] == v;
}

/* Where one goes on to, having come from `from`. */
static inline int other_of(struct pair p, int from)
{
	return p.to[0] ^ p.to[1] ^ from;
}

static inline bool is_fixed(const struct instance *in, int a, int b)
{
	return in->fixed && (in_pair(in->fixed[a], b) || in_pair(in->fixed[b], a));
}

double matrix_weight(const struct instance *in, int a, int b);
int64_t general_cost(const struct instance *in, int a, int b);

static inline int64_t edge_cost(const struct instance *in, int a, int b)
{
	if (in->metric != EUC_2D)
		return general_cost(in, a, b);

	double dx = in->point[a].x - in->point[b].x, dy = in->point[a].y - in->point[b].y;

	return (int64_t)(in->scale * sqrt(dx * dx + dy * dy) + 0.5);
}

/* No edge costs more.  Linear in the instance. */
double cost_ceiling(const struct instance *in);

/* A node's place on a flat map, with north up and one scale both ways around `middle`. */
struct point map_point(const struct instance *in, int v, int middle);

/* A node's place in a space where nearer in a straight line means cheaper, or nearly. */
struct point space_point(const struct instance *in, int v);

/* n pairs without neighbours. */
struct pair *empty_pairs(int n);

/* Fixes an edge, unless that gives a node three. */
bool fix_edge(struct instance *in, int a, int b, struct fault *fault);

int64_t total_demand(const struct instance *in);

/* The fewest routes that can carry a load. */
static inline int64_t routes_for(int64_t load, int64_t capacity)
{
	return (load + capacity - 1) / capacity;
}

/* Looks for what rules out every solution, and for numbers so large that sums overflow. */
bool instance_check(const struct instance *in, struct fault *fault);

/* Whether the fleet can carry the demands in all. */
bool fleet_check(const struct instance *in, struct fault *fault);

/* Whether the data are the same; names, comments and the fleet limit do not count. */
bool instance_same(const struct instance *a, const struct instance *b);

/* The nameless TSP on the listed nodes, in their order, without fixed edges. */
struct instance instance_select(const struct instance *in, const int *node, int count);

/* Gives such a part the fixed edges within it.  index[] is a node's number there, or -1. */
void inherit_fixed(struct instance *part, const struct instance *in, const int *node,
                   const int *index);

/* Keeps the first n nodes, which must include the depot. */
void instance_truncate(struct instance *in, int n);

void instance_free(struct instance *in);

#endif
