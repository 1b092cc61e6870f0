/* A table of traffic: how fast vehicles go from each time on. */
#ifndef IMPORT_TABLES_TRAFFIC_H
#define IMPORT_TABLES_TRAFFIC_H

#include "import/tables/row.h"

struct listed_speed {
	struct file_line at;
	int road_class;
	struct time from, until;
	double share, kmh; /* of the usual speed; one of the two is 0 */
};

typedef VEC(struct listed_speed) speed_vec;

/* Whether it has a time and a speed or a delay, and nothing that tells of stops or vehicles. */
bool find_traffic(const struct grid *g, const struct reading *r, struct columns *c);

/* Appends its rows, once the roads and the stops have entered their classes. */
void add_traffic(speed_vec *all, const struct grid *g, const struct columns *c, struct reading *r);

#endif
