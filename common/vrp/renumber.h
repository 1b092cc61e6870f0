/*
 * A plain instance with its nodes numbered along a solution's routes, so that a step of a search
 * reads few lines of a table.
 */
#ifndef VRP_RENUMBER_H
#define VRP_RENUMBER_H

#include "spatial/district.h"

struct renumbering {
	const struct instance *original;
	struct district whole; /* has the new instance, and the solution */
	int *index;            /* each original node's new number */
};

struct renumbering renumber(const struct instance *in, const struct solution *s);
void renumbering_free(struct renumbering *r);

/* A solution of the original instance, as one of the new. */
struct solution renumbered_solution(const struct renumbering *r, const struct solution *s);

/* Turns solutions of the new instance into those of the original. */
void restore_numbers(const struct renumbering *r, solution_vec *list);

#endif
