/* A sparse matrix as a sequence of lines, which are its rows or its columns. */
#ifndef BOUND_LP_SPARSE_H
#define BOUND_LP_SPARSE_H

#include "base/memory.h"

struct term {
	int index;
	double value;
};

typedef VEC(struct term) term_vec;

/* Line k has the terms from start[k] up to start[k + 1]. */
struct sparse {
	int_vec start;
	term_vec term;
};

/* Leaves no lines.  A matrix that is all zero needs this before use. */
static inline void sparse_clear(struct sparse *s)
{
	s->start.count = s->term.count = 0;
	RESERVE(s->term, 1);
	PUSH(s->start, 0);
}

/* Makes a line of the terms pushed since the last. */
static inline void end_line(struct sparse *s)
{
	PUSH(s->start, s->term.count);
}

static inline int line_count(const struct sparse *s)
{
	return s->start.count - 1;
}

static inline const struct term *line_at(const struct sparse *s, int k)
{
	return s->term.at + s->start.at[k];
}

/* Adds a multiple of line k to a dense vector, and returns the line's length. */
static inline int add_line(const struct sparse *s, int k, double times, double *x)
{
	const struct term *t = line_at(s, k), *end = line_at(s, k + 1);
	int length = (int)(end - t);

	for (; t < end; t++)
		x[t->index] += times * t->value;
	return length;
}

static inline double line_dot(const struct sparse *s, int k, const double *x)
{
	double sum = 0;

	for (const struct term *t = line_at(s, k), *end = line_at(s, k + 1); t < end; t++)
		sum += t->value * x[t->index];
	return sum;
}

/* The indexes of `from` are below `lines`.  Linear. */
void sparse_transpose(struct sparse *to, const struct sparse *from, int lines);

void sparse_free(struct sparse *s);

#endif
