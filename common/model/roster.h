/* The vehicle types that are worth asking about a stop, so that thousands need not all be asked. */
#ifndef MODEL_ROSTER_H
#define MODEL_ROSTER_H

#include "model/instance.h"

struct roster {
	const struct instance *in;
	int skills;
	int *first, *type; /* skill s has type[first[s]] up to first[s + 1]; all types follow */
};

/* Of a fleet.  Linear in the types and their skills. */
struct roster roster_new(const struct instance *in);
void roster_free(struct roster *r);

/* Rising.  It holds every type that may_serve() the stop and its partner, and may hold others. */
struct int_list roster_for(const struct roster *r, int v);

#endif
