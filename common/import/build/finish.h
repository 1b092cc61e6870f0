/* The last step for every instance, whether it came from tables, from TSPLIB or from a request. */
#ifndef IMPORT_BUILD_FINISH_H
#define IMPORT_BUILD_FINISH_H

#include "import/build/overrides.h"

/*
 * Applies -P, -B and -E, groups a fleet's vehicles, and ends the tool if a time is past
 * the limits.  The overrides may be NULL.  Calling it again changes nothing.
 */
void finish_instance(struct instance *in, const struct overrides *overrides, struct file_line at);

/* In the unit of a sheet's legs, of which one costs 1 unless a vehicle has prices of its own. */
double weights_in_a_unit(const struct instance *in);

/*
 * Turns a plain instance into a fleet's with the same solutions: in->fleet vehicles, or one that
 * stands for any number.  `why` names what asked for it, should that be impossible.
 */
void make_fleet(struct instance *in, const char *why, struct file_line at);

#endif
