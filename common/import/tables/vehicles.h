/* The vehicles of one or more tables, as they were written. */
#ifndef IMPORT_TABLES_VEHICLES_H
#define IMPORT_TABLES_VEHICLES_H

#include "import/tables/stops.h"

/* Where a vehicle starts or ends. */
struct listed_end {
	enum { USUAL_END, FREE_END, NAMED_END, PLACED_END } how;
	char *name;
	struct point point;
	enum frame frame;     /* NO_FRAME for a pair in one cell, which is as the stops' are */
	bool longitude_first; /* in such a pair */
	int decimals;
	int node; /* once it is found; or NOWHERE */
};

struct listed_break {
	struct time length;
	struct listed_window window;
};

enum { ANY_COUNT = -1, NO_COUNT = 0 };

/* A number that is not given is negative. */
struct listed_vehicle {
	struct file_line at;
	char *name;          /* or NULL */
	VEC(char *) aliases; /* its id, type, driver and so on, by which a stop may ask for it */
	int count;
	struct listed_end end[2];
	struct number capacity[MOST_LOADS];
	struct int_list skills;
	char *days;       /* as its cell has them, or NULL */
	int working_days; /* as a set, once the week is known */

	struct listed_window shift;
	struct time latest_start, max_hours, max_driving, reload;
	struct time regular, break_after, rest;
	VEC(struct listed_break) breaks;
	bool reloads;

	struct measure range;
	struct measure speed; /* the unit is the length that it goes in an hour */
	int max_stops, max_trips;
	struct measure fixed_cost, distance_cost, time_cost; /* the unit is what is paid for */
	struct measure overtime;
};

typedef VEC(struct listed_vehicle) vehicle_vec;

/* One that the options alone describe. */
struct listed_vehicle usual_vehicle(struct file_line at);

/* Appends the rows of a grid that has been laid out. */
void add_vehicles(vehicle_vec *all, const struct grid *g, const struct columns *c,
                  struct reading *r);

/* Doubts the first vehicle that has the name of an earlier one. */
void doubt_namesakes(const vehicle_vec *all);

/* Its name in quotes, or else "the vehicle". */
struct label listed_label(const struct listed_vehicle *v);

void vehicles_free(vehicle_vec *all);

#endif
