/* Which speeds hold on a leg. */
#ifndef RULES_TRAFFIC_H
#define RULES_TRAFFIC_H

#include "model/leg.h"

static inline int road_class_of(const struct instance *in, const struct profile *p, int a, int b)
{
	int own = p && p->road_class && a != NOWHERE && b != NOWHERE
	                  ? (int)(p->road_class[table_cell(in, a, b)] & INT32_MAX)
	                  : 0;

	return own || b == NOWHERE ? own : in->stop[b].road_class;
}

/* The changes of speed on that class of road.  There must be traffic. */
struct traffic traffic_of(struct traffic all, int road_class);

#endif
