/* Random instances.  Only whole numbers are drawn, so a seed gives the same on every platform. */
#ifndef MODEL_GENERATE_H
#define MODEL_GENERATE_H

#include "model/instance.h"

enum distribution { UNIFORM, CLUSTERED, GRID };

/* From `capacity` on, 0 means none. */
struct recipe {
	int n, side;
	enum distribution where;
	uint64_t seed;
	int capacity, fleet;
	int window, service, limit;
};

/*
 * A timed instance is built round a plan, and so has a solution.  It fails, and leaves nothing to
 * free, if that plan would break the limit or the fleet.
 */
bool generate_instance(struct instance *in, const struct recipe *r, struct fault *fault);

#endif
