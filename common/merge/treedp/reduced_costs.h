/*
 * Reduced costs: costs less the vertex potentials, in whole numbers.  They make states with
 * different degrees comparable.  Any potentials leave the best solution best, so rounding them is
 * safe; from then on every sum is exact.
 */
#ifndef MERGE_TREEDP_REDUCED_COSTS_H
#define MERGE_TREEDP_REDUCED_COSTS_H

#include "base/deadline.h"
#include "merge/treedp/network.h"

/*
 * Vertex potentials, which make the costs of states with different degrees comparable.  Going from
 * u to v, a link's slack is its cost, less both degree potentials, less v's flow potential, plus
 * u's.  Round a cycle the flow potentials cancel, and each degree potential counts twice.
 */
struct potential {
	double degree; /* the dual of "two links meet here"; 0 at the depot */
	double flow;   /* the dual of "as many leave as arrive" */
};

/* The depot's comes first. */
static inline int potential_index(int vertex)
{
	return vertex - DEPOT;
}

/* Infinite where there is no way. */
static inline double way_slack(const struct dp_link *l, bool back, const struct potential *p)
{
	struct potential u = p[potential_index(l->u)], v = p[potential_index(l->v)];
	double rise = back ? u.flow - v.flow : v.flow - u.flow;

	return l->cost[back] == NO_WAY ? HUGE_VAL
	                               : (double)l->cost[back] - rise - u.degree - v.degree;
}

/*
 * Approximate duals, in units of cost.  Any values keep the DP right; good ones make its beam and
 * its bounds sharp.  O(sweeps * links).
 */
struct potential *find_potentials(const struct network *net, int sweeps,
                                  const struct deadline *deadline);

/* Above any reduced cost, and small enough that three may be added. */
#define INFINITE_COST (INT64_MAX / 4)

struct reduced_costs {
	int64_t scale, offset; /* a solution's scale * cost = its reduced cost + offset */
	int64_t (*link)[2];    /* of each way; INFINITE_COST if there is none */
	bool oriented;         /* some link's two differ, so states must know directions */
};

enum heading { EITHER_WAY, FORTH, BACK };

/* One thing that a solution may do with a link. */
struct link_choice {
	int use;
	enum heading heading;
	int64_t reduced;
};

enum { MOST_CHOICES = 4 };

struct reduced_costs reduced_costs_new(const struct network *net, int sweeps,
                                       const struct deadline *deadline);

/* Lists a link's choices, and returns their number. */
int link_choices(const struct reduced_costs *r, const struct network *net, int link,
                 struct link_choice *choice);
int64_t least_reduced_cost(const struct reduced_costs *r, const struct network *net, int link);

#endif
