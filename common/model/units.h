/* Costs and times as the user knows them. */
#ifndef MODEL_UNITS_H
#define MODEL_UNITS_H

#include "model/solution.h"

/* "" for NO_UNIT. */
extern const char *const unit_name[MILES + 1];

#define KM_IN_A_MILE 1.609344

/* How long it takes to travel a weight of 1, or 0 if the instance does not say. */
double seconds_per_cost(const struct instance *in);

/* How long a tick is, or 0 if the instance does not say. */
double seconds_per_tick(const struct instance *in);

/* Whether cost_label() says more than the cost itself. */
bool has_own_unit(const struct instance *in);

/* Without the scale, and with any unit: "827.3", "122.019 km". */
struct label cost_label(const struct instance *in, int64_t cost);

/* The same for messages, which round a long time: "7 h 56 min". */
struct label readable_cost(const struct instance *in, int64_t cost);

/* Likewise a leg's weight, which in a plain instance is its cost; a distance; and a load. */
struct label weight_label(const struct instance *in, int64_t weight);
struct label distance_label(const struct instance *in, int64_t distance);
struct label load_label(const struct instance *in, int kind, int64_t load);

/* Opens the name of a skill that stands for the vehicles that a stop asks for. */
#define VEHICLE_SKILL "vehicle "

/* "Tue"; and "Mon+Thu; Tue+Fri", cut short if need be. */
struct label day_label(const struct instance *in, int day);
struct label patterns_label(const struct instance *in, struct int_list patterns);

/* "Ann on Tue" in a week.  Its name, or else "vehicle 3"; for a vehicle of -1, the route's number:
 * "route 2". */
struct label vehicle_label(const struct instance *in, int vehicle, int route);
struct label skill_label(const struct instance *in, int skill);

/* The cost as streams give it, and then as above if that differs: "8273 (827.3)". */
struct label cost_summary(const struct instance *in, int64_t cost);

/* What follows a cost in a summary: " (2 left out, most stops 9)", or "". */
struct label shortfall_label(const struct instance *in, struct shortfall s);

/* Rounded for reading: "45 s", "7 h 56 min". */
struct label duration_label(double seconds);

/* What the clock shows at a tick, in seconds after the first midnight. */
double clock_seconds(const struct instance *in, int64_t time);

/* A duration, "95 min", and a time of day, "8:30".  Where times have no unit, as weights. */
struct label time_label(const struct instance *in, int64_t time);
struct label clock_label(const struct instance *in, int64_t time);

#endif
