/*
 * A document as it was read, before it is checked.  Its arrays grow with the data, whatever a
 * header claims.
 */
#ifndef IO_TSPLIB_DRAFT_H
#define IO_TSPLIB_DRAFT_H

#include "io/text/keyword.h"
#include "io/text/words.h"
#include "io/tsplib/sealed.h"

/* What a TYPE says, as a set.  Whether costs are one-way is judged by the matrix alone. */
enum { TYPE_TOUR = 1, TYPE_TSP = 2, TYPE_VRP = 4, TYPE_LADEN = 8, TYPE_OPEN = 16, TYPE_TIMED = 32 };

/* The cells of each row that a matrix lists.  A layout by columns is its mirror image by rows. */
enum layout { BELOW = 1, DIAGONAL = 2, ABOVE = 4, SQUARE = BELOW | DIAGONAL | ABOVE };

/* What a section says of one node. */
struct row {
	int node; /* as written */
	long line;
	union {
		struct point point;
		struct number demand;
		double time[2];
		char *name;
		char **notes;
	};
};

typedef VEC(struct row) row_vec;

/* A node in a list. */
struct mention {
	int node, line;
};

typedef VEC(struct mention) mention_vec;

struct draft {
	struct place start;
	long line[KEYWORDS]; /* where each keyword stood; 0 if nowhere */
	char *name;
	char_vec comment;
	unsigned type;
	int dimension, vehicles, first, last;
	enum metric metric;
	bool exact; /* the metric was EXACT_2D or EXACT_3D */
	enum layout layout;
	int axes; /* of the coordinate rows */
	double scale, limit, service, speed;
	enum unit unit;
	struct number capacity;
	row_vec coords, display, demands, services, hours, names, notes;
	VEC(char *) headings;
	mention_vec depots, fixed, tour;
	VEC(double) weights;
	struct seal seal;
	struct stored_matrix *stored; /* the weights, if they stay text */
	struct notation notation;
	const char *chosen_depot; /* by -d, in place of the file's */
	int base;                 /* the number of the first node */
};

/* Where the keyword stood, or else where the document began. */
struct place place_of(const struct draft *d, enum keyword key);

static inline struct place at_line(const struct draft *d, long line)
{
	return (struct place){d->start.file, line};
}

/* The node that a number on this line stands for, of n. */
int node_index(const struct draft *d, int number, long line, int n);

/* Renumbers the rows from 0, and checks that there are `need` of them, and none twice. */
void index_rows(const struct draft *d, row_vec *rows, enum keyword section, int need, int n);

/* The steps of draft_instance() that have files of their own. */
void take_matrix(struct draft *d, struct instance *in);
void take_routing(struct draft *d, struct instance *in);

/* Ends the tool if the draft is no valid instance.  The fleet limit is not checked yet. */
struct instance draft_instance(struct draft *d);

void draft_free(struct draft *d);

#endif
