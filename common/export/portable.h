/* What the parts of the portable form share. */
#ifndef EXPORT_PORTABLE_H
#define EXPORT_PORTABLE_H

#include "model/instance.h"

/* Other solvers want the depots first, and take a leg's cost for its time. */
struct portable {
	const struct instance *in;
	int *node;   /* that is written as the i-th */
	int *number; /* that a node is written with, from 1 */
	int depots;
	int64_t horizon; /* when every route must be over, in units of cost */
};

/* Ticks as units of cost.  They are rounded against the route, so that its plans hold here. */
int64_t portable_time(const struct portable *p, int64_t ticks);
int64_t portable_limit(const struct portable *p, int64_t ticks);
struct time_window portable_window(const struct portable *p, int v);

/* Whether PyVRP's dialect can hold a fleet.  The fault names the first rule that it cannot. */
bool fits_dialect(const struct instance *in, struct fault *fault);

/* How many vehicles are listed, where "any number" is spelt out. */
int portable_vehicles(const struct portable *p);

/* The sections for a fleet's vehicles, and for what its stops have beyond demands and times. */
void write_portable_vehicles(const struct portable *p);
void write_portable_stops(const struct portable *p);

#endif
