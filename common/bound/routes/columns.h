/* A set of routes, the columns of the set-partitioning model: one for each set of customers. */
#ifndef BOUND_ROUTES_COLUMNS_H
#define BOUND_ROUTES_COLUMNS_H

#include "model/solution.h"

struct column {
	int first, size; /* its customers in order, in stop[] */
	int64_t cost, load;
	uint64_t hash; /* of the set */
	double reduced;
};

struct columns {
	const struct instance *in;
	VEC(struct column) column;
	int_vec stop;
	int_vec index; /* a hash table of columns; -1 is empty */
	bool *mark;    /* all false between calls */
};

static inline const int *stops_of(const struct columns *c, const struct column *route)
{
	return c->stop.at + route->first;
}

struct columns columns_new(const struct instance *in);
void columns_free(struct columns *c);

/* Keeps the cheaper of two routes on one set, and refuses one that lacks a fixed edge. */
void columns_add(struct columns *c, const int *stop, int size, double reduced);
void columns_add_solution(struct columns *c, const struct solution *s);
void columns_add_all(struct columns *c, const struct columns *more);

/*
 * Keeps at most `most` routes, of reduced cost at most `limit`, in rising order of it.  Returns
 * the limit, lowered below any route that was dropped for the count.
 */
double columns_trim(struct columns *c, int most, double limit);

#endif
