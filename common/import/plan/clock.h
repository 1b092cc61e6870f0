/* Times that a planner types, as ticks of a finished instance. */
#ifndef IMPORT_PLAN_CLOCK_H
#define IMPORT_PLAN_CLOCK_H

#include "model/instance.h"

/* A time of day, or a number in the instance's own count.  Before tick 0 it is negative. */
bool parse_tick(const struct instance *in, const char *text, int64_t *tick);

/* A length of time.  Where there is a clock, a bare number is in this unit. */
bool parse_ticks(const struct instance *in, const char *text, enum unit bare, int64_t *ticks);

/* One of the instance's days, however it is spelt; or -1. */
int find_day(const struct instance *in, const char *text);

/* As parse_tick(), but in a week a day may come first, or stand alone.  Without one, *day stays. */
bool parse_day_and_tick(const struct instance *in, const char *text, int *day, int64_t *tick);

#endif
