/* A solution: directed routes, one after another.  A stop that is in none is left out. */
#ifndef MODEL_SOLUTION_H
#define MODEL_SOLUTION_H

#include "base/memory.h"
#include "model/instance.h"

/* Its stops in order, without its start and end.  A depot among them is a reload. */
struct route {
	int type;
	int vehicle; /* -1 for any of its type */
	const int *stop;
	int count;
};

typedef VEC(struct route) route_vec;

/* What a solution has been proved the best of. */
enum scope { UNPROVED, SCOPE_GRAPH, SCOPE_INSTANCE };

/* What counts before the cost, in this order.  All 0 in a plain instance. */
struct shortfall {
	int64_t priority;  /* of the stops left out, in a partial plan */
	int64_t stops;     /* those left out that have no penalty */
	int64_t imbalance; /* the most stops or the longest day of a vehicle, if balance is asked */
};

/*
 * The stops are in the order of travel.  In a plain instance they are one walk, with any depot
 * before each route.  A fleet's routes are without their starts and ends, and the same block holds
 * after them each route's end and vehicle.  next_route() reads both kinds.
 */
struct solution {
	int *stop; /* NULL if there is no solution */
	int length;
	int routes;   /* only of a fleet */
	int64_t cost; /* with the penalties of the stops left out */
	struct shortfall shortfall;
	enum scope optimal;
};

typedef VEC(struct solution) solution_vec;

struct route_walk {
	struct route route;
	int number; /* from 1 */
	int end;    /* where the next route stands */
};

/*
 * Goes on to the next route.  A tour is one route of all its stops.
 *
 *	for (struct route_walk r = {0}; next_route(in, s, &r);)
 */
bool next_route(const struct instance *in, const struct solution *s, struct route_walk *r);

/* Appends a solution's routes, which point into it. */
void list_routes(route_vec *routes, const struct instance *in, const struct solution *s);

/* For each node, whether it is a stop that is left out.  A task that is counts by its first. */
bool *stops_left_out(const struct instance *in, const struct solution *s);
int count_left_out(const struct instance *in, const struct solution *s);

/* What leaving it out adds to the shortfall, and to the cost. */
struct shortfall shortfall_of(const struct instance *in, int v);

static inline int64_t penalty_of(const struct instance *in, int v)
{
	return in->stop ? MAX(in->stop[v].penalty, 0) : 0;
}

/* Negative if a is the better.  Solutions go by shortfall, then cost, then a fleet's routes. */
int compare_shortfalls(struct shortfall a, struct shortfall b);
int compare_solutions(const struct solution *a, const struct solution *b);

/* From here to solution_pairs(), only route_count() and fits_fleet() take a fleet's solution. */
static inline int stop_after(const struct solution *s, int i)
{
	return s->stop[i + 1 < s->length ? i + 1 : 0];
}

/* Leg i goes from stop i to the one after it.  An open route's free way back counts as a leg. */
static inline int leg_count(const struct instance *in, const struct solution *s)
{
	return s->length - is_path(in);
}

static inline int route_count(const struct instance *in, const struct solution *s)
{
	if (!is_plain(in))
		return s->routes;
	return has_depot(in) ? s->length - (in->n - 1) - (in->n == 1) : 1;
}

static inline bool fits_fleet(const struct instance *in, const struct solution *s)
{
	return !in->fleet || route_count(in, s) <= in->fleet;
}

/* The index just past the route whose depot stands at `start`. */
int route_end(const struct instance *in, const struct solution *s, int start);

/* Takes over the array and computes the cost. */
struct solution solution_of(const struct instance *in, int *stop, int length);

/* The same from each node's successor, in canonical order.  A depot's is not read.  No paths. */
struct solution solution_from_successors(const struct instance *in, const int *next);

/* Likewise from each node's two neighbours, for an instance that is not directed. */
struct solution solution_from_pairs(const struct instance *in, const struct pair *next);

/* Each node's successor. */
int *solution_successors(const struct solution *s, int n);

/* Each node's predecessor and successor. */
struct pair *solution_pairs(const struct solution *s, int n);

struct solution solution_copy(const struct solution *s);

/* Replaces *best if the other is better or the first, and frees the loser. */
bool keep_better(struct solution *best, struct solution other);

/* The first of the best, or NULL. */
const struct solution *best_solution(const solution_vec *list);

/* Their indexes, best first. */
int *rank_solutions(const solution_vec *list);

void solutions_free(solution_vec *list);

#endif
