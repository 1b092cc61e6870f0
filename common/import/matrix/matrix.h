/* A matrix of costs, from whichever format it came. */
#ifndef IMPORT_MATRIX_MATRIX_H
#define IMPORT_MATRIX_MATRIX_H

#include "import/cells/measure.h"
#include "import/matrix/snap.h"
#include "import/syntax/names.h"
#include "import/tables/reading.h"

/* Rows of any length, one after the other. */
struct ragged {
	VEC(double) value;
	int_vec length;
};

/* Lengths where the costs are times, or times where they are lengths. */
struct second_measure {
	double *cell; /* laid out as the costs are; NULL if there is none */
	enum unit unit;
	int decimals;
};

/* All zero is none. */
struct matrix {
	struct file_line at;
	int n;
	double *cell; /* at cell_index(); NAN where it is blank */
	int decimals; /* the most that any cell has */
	enum unit unit;
	struct second_measure other;
	double *road_class;  /* laid out as the costs are, with NAN for none; or NULL */
	bool assumed;        /* the unit is only a guess from a key's name, which -U overrules */
	bool served;         /* it is a routing service's reply */
	bool guessed;        /* which took a straight line for some pairs */
	struct names labels; /* n of them, or none */
	struct snap *snap;   /* likewise */

	/* A sparse list of roads has no cells until select_stops(), and then perhaps only half. */
	struct road_list *roads;
	bool triangle;
};

/* A row is the origin. */
static inline size_t cell_index(const struct matrix *m, int from, int to)
{
	return m->triangle ? triangle_index(from, to) : (size_t)from * m->n + to;
}

static inline size_t cell_count(const struct matrix *m)
{
	return m->triangle ? triangle_index(m->n, 0) : (size_t)m->n * m->n;
}

/* Whether the options ask for distances, where a file has both those and times. */
static inline bool wants_distances(const struct overrides *overrides)
{
	return is_length_unit(overrides->unit) || (overrides->speed && !overrides->unit);
}

/* In either order. */
bool are_time_and_length(enum unit a, enum unit b);

/*
 * Takes over rows that form a square or a triangle, with or without its diagonal.  Short rows end
 * in blanks, if `padded` allows others than a triangle's.  False leaves the rows as they were.
 */
bool square_up(struct matrix *m, struct ragged *rows, bool padded);

/* Whether each cost from a stop to itself is blank, or as all others, or the least of its row. */
bool has_plain_diagonal(const struct matrix *m);
bool is_symmetric(const struct matrix *m);

void mirror_triangle(struct matrix *m, struct reading *r);

/* Once it is read: mirrors a triangle, and under -Z takes each 0 for a missing road. */
void settle_matrix(struct matrix *m, struct reading *r);

/* If one holds times and the other lengths between the same places, the first takes the second. */
bool pair_matrices(struct matrix *m, struct matrix *second, struct reading *r);

/* Makes the other measure the cost. */
void swap_measures(struct matrix *m);

/* Keeps these rows and columns, in this order; one may repeat.  The labels and snaps go. */
void select_stops(struct matrix *m, const int *row, int count);

/* Column b becomes what column[b] was. */
void order_columns(struct matrix *m, const int *column);

/* What the costs turned out to be. */
struct cost_range {
	double most;     /* of the roads that exist */
	double diagonal; /* the most that stood there */
	size_t missing;
};

/* Marks the missing roads, warns of them, and hands the cells over to an instance of its size. */
struct cost_range hand_over_matrix(struct instance *in, struct matrix *m);

/*
 * Once the instance has its scale: restates the weights in a unit of the same kind, unless theirs
 * is a guess.  The scale changes with them, so the whole-number costs stay as they are.
 */
void convert_weights(struct instance *in, const struct matrix *m, enum unit unit);

/* The parts of a metre or a second in which the other measure is whole, as far as 32 bits allow. */
double other_rate(const struct matrix *m);

/* The other measure in such parts, n by n, with 0 for a missing road. */
uint32_t *hand_over_other(const struct matrix *m, double rate);

void ragged_free(struct ragged *rows);
void matrix_free(struct matrix *m);

#endif
