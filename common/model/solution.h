/* A solution of either problem, as one closed walk. */
#ifndef MODEL_SOLUTION_H
#define MODEL_SOLUTION_H

#include "base/memory.h"
#include "model/instance.h"

/* A tour visits each node once.  In a CVRP the depot stands before each route. */
struct solution {
	int *stop; /* NULL if there is no solution */
	int length;
	int64_t cost;
	bool optimal; /* proved best on the stream's graph */
};

typedef VEC(struct solution) solution_vec;

static inline int stop_after(const struct solution *s, int i)
{
	return s->stop[i + 1 < s->length ? i + 1 : 0];
}

static inline int route_count(const struct instance *in, const struct solution *s)
{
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

/* The same from each node's neighbours, in canonical order.  A depot's own pair is not read. */
struct solution solution_from_pairs(const struct instance *in, const struct pair *next);

/* Each node's predecessor and successor. */
struct pair *solution_pairs(const struct solution *s, int n);

struct solution solution_copy(const struct solution *s);

/* Replaces *best if the other is cheaper or the first, and frees the loser. */
bool keep_better(struct solution *best, struct solution other);

/* Checks visits, loads and fixed edges, but not the fleet.  Stops must be nodes. */
bool solution_check(const struct instance *in, const struct solution *s, struct fault *fault);

/* The first of the cheapest, or NULL. */
const struct solution *best_solution(const solution_vec *list);

/* Their indexes, cheapest first. */
int *rank_solutions(const solution_vec *list);

void solutions_free(solution_vec *list);

#endif
