/* Builds a fleet's instance from tables.  fleet.c leads, and the steps have a file each. */
#ifndef IMPORT_BUILD_FLEET_H
#define IMPORT_BUILD_FLEET_H

#include "import/build/timing.h"
#include "import/matrix/matrix.h"

/* Whether the tables say anything that a plain instance cannot hold. */
bool needs_fleet(const struct instance *in, const struct stops *s, const struct reading *r);

/* The instance must have its costs.  Without listed vehicles, each depot gets the options' own. */
struct time_survey build_fleet(struct instance *in, struct stops *s, vehicle_vec *vehicles,
                               struct reading *r, struct file_line at);

/* Adds the depots and the vehicles to the account. */
void tell_fleet(const struct instance *in, struct reading *r);

/* What the steps share.  Until the last, type k of the instance is row k of the vehicles. */
struct fleet_build {
	struct instance *in;
	struct stops *s;
	vehicle_vec *vehicles;
	struct reading *r;
	struct file_line at;
	struct time_survey times;
	const struct listed_stop *loyal; /* one that must see the same vehicle on several days */
};

/* cargo.c: the shipments, the loads and the capacities. */
void set_cargo(struct fleet_build *b);

/* week.c: whether the rows name more than one day; and the days of the vehicles and the stops. */
bool names_days(const struct stops *s, const vehicle_vec *vehicles);
void set_week(struct fleet_build *b);

/* Where there is no week. */
void warn_of_visits(const struct stops *s);

/* tasks.c: the alternative places and the split orders. */
void set_tasks(struct fleet_build *b);

/* hours.c: the tick, the speeds, the windows, shifts, breaks and limits. */
void set_hours(struct fleet_build *b);

/* soft.c: lateness, rides, regular hours and rests; but not their prices. */
void set_soft_limits(struct fleet_build *b);

/* traffic.c: the speeds.  A vehicle's pace is that at the top one, as a share of the usual. */
void set_traffic(struct fleet_build *b);
double top_share(const struct fleet_build *b);

/* Before the fleet: the usual speed where only the traffic has one, and the roads' classes. */
void prepare_traffic(struct instance *in, struct stops *s, const vehicle_vec *vehicles,
                     const struct matrix *m);

/* prices.c: the unit of money, the rates and the penalties. */
void set_prices(struct fleet_build *b);

/* crews.c: makes each row its vehicles, and says which of them may serve each stop. */
void set_crews(struct fleet_build *b);

/* company.c: the stops that stay together or follow others, and the goods that stay apart. */
void set_companies(struct fleet_build *b);

/* What a stop's row says; a depot's says nothing. */
const struct stop_rules *rules_of(const struct fleet_build *b, int v);

/* Letter case does not tell labels apart. */
int enter_label(struct names *labels, const char *text);

/* Of those under this role, the first that seems to be meant as something else. */
void doubt_labels(const struct fleet_build *b, enum role role);

/* By its name, or else by a note that is headed as an id.  Negative for none, or several. */
int find_stop_called(const struct instance *in, const char *text);

/* Ends the tool unless the legs have distances, in a known unit if `length` has one. */
void need_distances(const struct fleet_build *b, const struct listed_vehicle *v, const char *what,
                    struct measure length);

/* Of a range, a speed or a price that names none: miles beside miles, km beside other lengths. */
enum unit usual_length(const struct instance *in);

#endif
