/*
 * A document as it was read, before it is checked.  Its arrays grow with the data, whatever a
 * header claims.
 */
#ifndef STREAM_TSPLIB_DRAFT_H
#define STREAM_TSPLIB_DRAFT_H

#include "model/fields.h"
#include "stream/text/keyword.h"
#include "stream/text/words.h"
#include "stream/tsplib/problem.h"
#include "stream/tsplib/sealed.h"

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

enum { ALL_OWNERS = -1 };

/* What a row of a field says of the owners with these numbers, or of ALL_OWNERS. */
struct field_row {
	int first, last;
	long line;
	int start, size;     /* of its words in the draft's, each with its NUL */
	VEC(uint32_t) cells; /* in their place, of a table */
};

struct field_rows {
	struct field_row *at;
	int count, room;
	long line; /* 0 if the field was not given */
	bool section;
};

/* A delivery's row names its pickup, as that names the delivery. */
struct task_link {
	int node, pickup, delivery;
	long line;
};

struct draft {
	struct file_line start;
	long line[KEYWORDS]; /* where each keyword stood; 0 if nowhere */
	char *name;
	char_vec comment;
	unsigned type;
	int dimension, vehicles, first, last;
	enum metric metric;
	bool exact; /* the metric was EXACT_2D or EXACT_3D */
	enum layout layout;
	int axes;             /* of the coordinate rows */
	bool marks_backhauls; /* each of those has a z of 1 for a pickup */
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
	int further_kinds; /* of demand after the first; those follow, row by row */
	VEC(struct number) further_demands;
	VEC(struct task_link) deliveries;
	struct field_rows field[MOST_FIELDS];
	char_vec words;

	/* What options say, in place of the file. */
	const char *chosen_depot;
	double chosen_scale;
	enum rounding rounding; /* or else the TYPE's, once the metric is settled */
	bool partial;

	int base; /* the number of the first node */
};

/* Where the keyword stood, or else where the document began. */
struct file_line place_of(const struct draft *d, enum keyword key);

static inline struct file_line at_line(const struct draft *d, long line)
{
	return (struct file_line){d->start.file, line};
}

/* The node that a number on this line stands for, of n. */
int node_index(const struct draft *d, int number, long line, int n);

/* Renumbers the rows from 0, and checks that there are `need` of them, and none twice. */
void index_rows(const struct draft *d, row_vec *rows, enum keyword section, int need, int n);

/* The nodes that have no row in a matrix. */
int count_repeats(const struct draft *d);

/* The steps of draft_instance() that have files of their own. */
void take_matrix(struct draft *d, struct instance *in);
void take_routing(struct draft *d, struct instance *in);
bool is_fleet_draft(const struct draft *d);
void take_fleet(struct draft *d, struct instance *in);

static inline bool truncates(enum rounding rule)
{
	return rule == ROUND_DOWN || rule == ROUND_DIMACS;
}

/* A product that is whole but for floating point's error comes out whole. */
double scaled_amount(double amount, double scale);

/* Each scales and rounds.  A vast limit is FOREVER. */
int64_t time_taken(const struct draft *d, const struct instance *in, double time,
                   struct file_line at);
int64_t whole_limit(const struct draft *d, double limit, double scale);
int64_t whole_money(const struct draft *d, const struct instance *in, double amount,
                    struct file_line at);

/* Whether it is a word for a missing road, or for no limit. */
bool opens_infinity(const char *text);

/* Ends the tool if the draft is no valid instance.  The fleet limit is not checked yet. */
struct instance draft_instance(struct draft *d);

void draft_free(struct draft *d);

/*
 * The steps from a draft to a fleet's instance.  Where a field's row for the owner with this index
 * stood, or else the field, or the document.
 */
struct file_line place_of_field(const struct draft *d, enum field_id id, int owner);

/* For each of `count` owners, the index of its row or -1.  NULL if the field was not given. */
int *index_field(const struct draft *d, const struct instance *in, enum field_id id, int count);

/* Sets the owner's field to what the row says. */
void take_field(const struct draft *d, const struct instance *in, enum field_id id,
                struct field_row *row, void *owner);

/* Likewise every field of all such owners, which must be there by now. */
void take_fields(const struct draft *d, struct instance *in, enum field_owner owner);

/* The names of loads and skills, the profiles and the handlings. */
void take_lists(const struct draft *d, struct instance *in);

/* The nodes' demands and times, once the depots are known, and the type's limits on them. */
void take_demands(struct draft *d, struct instance *in, struct vehicle_type *type);
void take_times(struct draft *d, struct instance *in, struct vehicle_type *type);

/* Ends the tool if the vehicle's type refers to what is not there. */
void check_vehicle_type(const struct draft *d, const struct instance *in, int vehicle,
                        const struct vehicle_type *type);

/* Adds the vehicles, which are like `usual` where no keyword says otherwise. */
void take_vehicles(struct draft *d, struct instance *in, struct vehicle_type usual);

#endif
