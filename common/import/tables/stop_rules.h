/* What a row of a list of stops may say beyond a position, a demand, a window and a service. */
#ifndef IMPORT_TABLES_STOP_RULES_H
#define IMPORT_TABLES_STOP_RULES_H

#include "import/cells/terms.h"
#include "import/tables/row.h"

struct listed_load {
	int kind;
	bool pickup;
	struct number amount;
};

/* All zero says nothing. */
struct stop_rules {
	VEC(struct listed_load) loads; /* all but the demand of the first kind */
	window_vec windows;            /* after the first */
	enum errand task;              /* of a pickup or backhaul, the demand is taken on */
	char *shipment;
	bool must_pair; /* its column is headed as one of shipments, and not just of orders */
	struct time release;
	struct int_list skills;
	VEC(char *) vehicles; /* cells, each of which lists those that may serve it */
	char *depot;          /* where they must start */
	int home;             /* that depot, once it is found among several */
	bool optional;
	double penalty;
	int priority;
	int trucks; /* of a depot */

	bool soft; /* it has a cost of lateness, if only 0 */
	struct measure late_cost;
	struct time max_late, max_ride;
	double move_cost;
	int road_class;
	char *together, *after, *goods, *avoid, *days, *one_of; /* as their cells have them */
	int visits, spacing;
	bool same_vehicle, split;
};

/* Fills in all but the loads, the windows, the trucks and the class. */
void read_stop_rules(const struct table_row *w, struct stop_rules *rules);

/* Whether they change the plan of a day in which all stops must be served. */
bool rules_bind(const struct stop_rules *rules);

void stop_rules_free(struct stop_rules *rules);

#endif
