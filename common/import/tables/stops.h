/* The stops of one or more lists, as they were written. */
#ifndef IMPORT_TABLES_STOPS_H
#define IMPORT_TABLES_STOPS_H

#include "import/tables/stop_rules.h"
#include "import/tables/traffic.h"

enum frame { NO_FRAME, PLANE, SPACE, GLOBE };

struct listed_stop {
	struct file_line at;
	char *name; /* or NULL */
	struct point point;
	struct number demand;       /* of the first kind of load */
	struct stop_rules *rules;   /* or NULL */
	struct filled_stop *filled; /* or NULL */
	int blank_column;           /* from 1, where its position is missing; else 0 */
	bool placed, loaded, depot;
	bool picked;     /* it is the depot for want of a better one */
	bool finish;     /* it was added as a vehicle's end, after all rows */
	bool customer;   /* its type says so */
	bool weightless; /* its list has no column of loads */
};

/* Only the stops that have times or notes pay for them. */
struct listed_times {
	int stop;
	struct time window[2], service;
};

/* What a row says once -A has filled its blanks, should it turn out to be no depot. */
struct filled_stop {
	struct listed_stop stop;
	struct listed_times times;
	uint64_t defaults_used;
};

struct note {
	int stop, column;
	char *text;
};

/* All zero is empty. */
struct stops {
	VEC(struct listed_stop) list;
	VEC(struct listed_times) visits;
	VEC(struct note) notes;
	struct names note_headings;
	speed_vec traffic;
	int place_note; /* from 1: the one that names each stop's place; else 0 */
	enum frame frame;
	enum unit unit;     /* of x and y */
	int decimals;       /* the most that any coordinate has */
	bool demands;       /* some list has a column of loads */
	bool given_demands; /* or -A will give it one */
	bool backhauls;
	struct load_unit load[MOST_LOADS]; /* of each kind, numbered as the vehicles' capacities */
	bool has_load[MOST_LOADS];
	struct number capacity;
	struct load_unit capacity_unit;
	int trucks;
};

/* Appends the rows of a grid that has been laid out. */
void add_stops(struct stops *s, const struct grid *g, const struct columns *c, struct reading *r);

/* Once the depots are marked: gives all other stops what -A says. */
void fill_blanks(struct stops *s, struct reading *r);

/* Its name in quotes, or else "stop 7". */
struct label stop_label(const struct stops *s, int stop);

int count_depots(const struct stops *s);

/* The only stop without a load, or -1. */
int find_unloaded(const struct stops *s);

/* Whether something is delivered or picked up there. */
bool has_cargo(const struct listed_stop *stop);

void stops_free(struct stops *s);

#endif
