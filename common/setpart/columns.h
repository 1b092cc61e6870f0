/* The columns of a set-partitioning problem: routes, each on a type of vehicle, and skips. */
#ifndef SETPART_COLUMNS_H
#define SETPART_COLUMNS_H

#include "base/random.h"
#include "base/sort.h"
#include "setpart/universe.h"

/* Instead of a type: the column leaves out a stop, or both stops of a shipment; or it is a task's
 * way. */
enum { SKIP = -1 };

struct column {
	int first, size; /* its elements in the order of travel, in stop[] */
	int type;
	int path; /* 0, or if it reloads: where path[] has its number of nodes, and then those */
	int64_t cost, demand;
	uint64_t hash;  /* of its set, or of a walk's sequence */
	double reduced; /* its cost less the duals of its rows */
	double use;     /* in the relaxation's solution */
};

/*
 * Of true routes, only the cheapest for each type and set of elements is kept.  Walks may come
 * back to an element, and serve only to find duals.
 */
struct column_pool {
	const struct universe *universe;
	bool walks;
	VEC(struct column) column;
	int_vec stop, path;
	int_vec index; /* a hash table of columns, made on demand; -1 is empty */
	bool *mark;    /* by element; all false between calls */
	int_vec scratch;
};

/* The hash of a set is the sum of its elements'. */
static inline uint64_t element_hash(int e)
{
	return scramble(e + 1);
}

static inline const int *stops_of(const struct column_pool *c, const struct column *column)
{
	return c->stop.at + column->first;
}

/* An empty set of true routes. */
struct column_pool columns_new(const struct universe *g);
struct column_pool columns_copy(const struct column_pool *c);
void columns_free(struct column_pool *c);

/*
 * Prices a route, and adds it if the universe allows it.  Its reduced cost is its cost less
 * `duals`. Returns the column for its stops and type, or -1.
 */
int columns_add_route(struct column_pool *c, struct route route, double duals);

/* The same for a route whose value is known. */
void columns_add_priced(struct column_pool *c, struct route route, int64_t value);
int columns_add_walk(struct column_pool *c, int type, const int *stop, int size, int64_t cost);

/* Adds a true route of another universe, whose stops this one must hold, at its known cost. */
void columns_adopt(struct column_pool *c, const struct column_pool *from,
                   const struct column *column);

/* A skip for each stop or shipment that may be left out, and for each way of a task. */
void columns_add_skips(struct column_pool *c);

/* Its routes, and the skips of what it leaves out, as far as the universe allows them. */
void columns_add_solution(struct column_pool *c, const struct solution *s);

/* Likewise, and lists their columns. */
int_vec columns_of_solution(struct column_pool *c, const struct solution *s);

/*
 * Keeps at most `most` columns, of reduced cost at most `limit`, in rising order of it.  Returns
 * the least reduced cost of those that were dropped for the count, or infinity.
 */
double columns_trim(struct column_pool *c, int most, double limit);

/* A true route, whose nodes it appends to `nodes`.  It points into those. */
struct route column_route(const struct column_pool *c, const struct column *column, int_vec *nodes);

/* The solution of the listed columns, as universe_solution() values it. */
struct solution solution_of_columns(const struct column_pool *c, const int_vec *chosen);

/* Lists the universe's limits that a column uses, keyed by how much, and returns their number. */
int column_uses(const struct column_pool *c, const struct column *column, struct keyed use[2]);

/* About what each of these columns takes, with its share of all that is built on them. */
size_t column_bytes(const struct column_pool *c);

/*
 * What is left of each of a universe's limits, packed into words.  Each counter has a spare bit
 * above it, so one subtraction compares or lowers all those of a word.
 */
struct counters {
	int words;       /* 0 without limits */
	int *position;   /* by limit: the number of its counter's lowest bit */
	uint64_t *guard; /* the spare bits */
	uint64_t *full;  /* the limits themselves */
};

struct counters counters_new(const struct universe *g);
void counters_free(struct counters *k);

/* Adds what a column uses.  No sum may pass its limit. */
void count_column(const struct counters *k, const struct column_pool *c,
                  const struct column *column, uint64_t *sum);

/* Whether each counter of a is at least that of b.  A counter that is less borrows its guard. */
static inline bool covers(const struct counters *k, const uint64_t *a, const uint64_t *b)
{
	for (int w = 0; w < k->words; w++)
		if (~((a[w] | k->guard[w]) - b[w]) & k->guard[w])
			return false;
	return true;
}

#endif
