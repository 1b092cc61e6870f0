/* The depot, the demands and the capacity of an instance that is made from tables. */
#ifndef IMPORT_BUILD_LOADS_H
#define IMPORT_BUILD_LOADS_H

#include "import/tables/stops.h"

/* Where routes start: by -d, which needs the instance; else as the tables say; else the first. */
int choose_start(const struct stops *s, const struct instance *in,
                 const struct overrides *overrides);

/* Whether anything depends on where the routes start. */
bool start_matters(const struct stops *s, const struct overrides *overrides);

/* Ends the tool if the start was only guessed, and has a demand.  Else that is its stock. */
void check_start(const struct stops *s, int v, const struct overrides *overrides);

/* Complains of a customer's demand that is missing or negative. */
void check_demand(const struct stops *s, int v, struct reading *r);

/* That of -C, or else of the lists of stops, in the unit of their demands.  It may be 0. */
struct number usual_capacity(const struct stops *s, const struct overrides *overrides);

/* Whether there are demands, or -C counts the stops.  Ends the tool if they lack a capacity. */
bool has_loads(const struct stops *s, struct number capacity, const struct overrides *overrides);

/* If so, makes the start the depot of a plain instance, and gives it trucks. */
void set_loads(struct instance *in, const struct stops *s, struct reading *r);

#endif
