/*
 * A document as it was read, before it is checked.  TSPLIB files and tables both become drafts,
 * so that one set of checks serves both.  Its arrays grow with the data, whatever a header claims.
 */
#ifndef IO_TSPLIB_DRAFT_H
#define IO_TSPLIB_DRAFT_H

#include "io/text/keyword.h"
#include "io/text/words.h"

enum draft_type { TYPE_UNSTATED, TYPE_TSP, TYPE_CVRP, TYPE_TOUR };

/* The cells of each row that a matrix lists.  A layout by columns is its mirror image by rows. */
enum layout { BELOW = 1, DIAGONAL = 2, ABOVE = 4, SQUARE = BELOW | DIAGONAL | ABOVE };

/* What a section says of one node. */
struct row {
	int node; /* as written */
	long line;
	union {
		struct point point;
		struct number demand;
		char *name;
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
	enum draft_type type;
	int dimension, vehicles;
	enum metric metric;
	bool exact; /* the metric was EXACT_2D or EXACT_3D */
	enum layout layout;
	int axes; /* of the coordinate rows */
	double scale;
	struct number capacity;
	row_vec coords, display, demands, names;
	mention_vec depots, fixed, tour;
	VEC(double) weights;
	struct notation notation;
};

/* Where the keyword stood, or else where the document began. */
struct place place_of(const struct draft *d, enum keyword key);

/* Ends the tool if the draft is no valid instance.  The fleet limit is not checked yet. */
struct instance draft_instance(struct draft *d);

void draft_free(struct draft *d);

#endif
