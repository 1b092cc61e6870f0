/* A solution: directed routes, one after another as a single walk. */
#ifndef MODEL_SOLUTION_H
#define MODEL_SOLUTION_H

#include "base/memory.h"
#include "model/instance.h"

/* What a solution has been proved the best of. */
enum scope { UNPROVED, SCOPE_GRAPH, SCOPE_INSTANCE };

/* The stops are in the order of travel.  Any depot stands before each route. */
struct solution {
	int *stop; /* NULL if there is no solution */
	int length;
	int64_t cost;
	enum scope optimal;
};

typedef VEC(struct solution) solution_vec;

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

/* Replaces *best if the other is cheaper or the first, and frees the loser. */
bool keep_better(struct solution *best, struct solution other);

/* The first of the cheapest, or NULL. */
const struct solution *best_solution(const solution_vec *list);

/* Their indexes, cheapest first. */
int *rank_solutions(const solution_vec *list);

void solutions_free(solution_vec *list);

#endif
