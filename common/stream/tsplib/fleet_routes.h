/*
 * A fleet's solution as lines of "Route #k", where k is the vehicle.  A vehicle that stands for any
 * number can have further routes.  Those take the numbers past the last vehicle, which go round
 * such vehicles in turn.
 */
#ifndef STREAM_TSPLIB_FLEET_ROUTES_H
#define STREAM_TSPLIB_FLEET_ROUTES_H

#include "model/solution.h"

/* A line as it was read.  Its stops are in one list with those of the others, from `start` on. */
struct route_line {
	long number; /* from 1 */
	int start, count;
	struct file_line at;
};

/* Drops reloads that do nothing.  Ends the tool if a route has no vehicle. */
struct solution solution_of_lines(const struct instance *in, const struct route_line *line,
                                  int count, const int *stop);

/* With `idle`, a vehicle without stops gets a line too, for readers that go by position. */
void write_fleet_routes(const struct instance *in, const struct solution *s, bool idle);

#endif
