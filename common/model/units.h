/* Costs and times as the user knows them. */
#ifndef MODEL_UNITS_H
#define MODEL_UNITS_H

#include "model/instance.h"

/* "" for NO_UNIT. */
extern const char *const unit_name[MILES + 1];

/* How long it takes to travel a cost of 1, or 0 if the instance does not say. */
double seconds_per_cost(const struct instance *in);

/* Whether cost_label() says more than the cost itself. */
bool has_own_unit(const struct instance *in);

/* Without the scale, and with any unit: "827.3", "122.019 km". */
struct label cost_label(const struct instance *in, int64_t cost);

/* The cost as streams give it, and then as above if that differs: "8273 (827.3)". */
struct label cost_summary(const struct instance *in, int64_t cost);

/* A duration, "95 min", and a time of day, "8:30".  Where times have no unit, as cost_label(). */
struct label time_label(const struct instance *in, int64_t time);
struct label clock_label(const struct instance *in, int64_t time);

#endif
