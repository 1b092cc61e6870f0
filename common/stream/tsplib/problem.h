/* The TYPE of a document, which names its problem. */
#ifndef STREAM_TSPLIB_PROBLEM_H
#define STREAM_TSPLIB_PROBLEM_H

#include "model/instance.h"

/* How a benchmark file's distances and times become whole numbers. */
enum rounding { USUAL_ROUNDING, ROUND_NEAREST, ROUND_DOWN, ROUND_DIMACS, ROUND_EXACT };

/* What a TYPE says, as a set.  Whether costs are one-way is judged by the matrix alone. */
enum {
	TYPE_TOUR = 1 << 0,
	TYPE_TSP = 1 << 1,
	TYPE_VRP = 1 << 2,
	TYPE_LADEN = 1 << 3,
	TYPE_OPEN = 1 << 4,
	TYPE_TIMED = 1 << 5,
	TYPE_MIXED = 1 << 6,
	TYPE_DEPOTS = 1 << 7,
	TYPE_SITES = 1 << 8,
	TYPE_PRIZES = 1 << 9,
	TYPE_TRIPS = 1 << 10,
	TYPE_RELEASES = 1 << 11,
	TYPE_BACKHAULS = 1 << 12,
	TYPE_SHIPMENTS = 1 << 13,
	TYPE_PICKUPS = 1 << 14,
	TYPE_GROUPS = 1 << 15,
	TYPE_FLEET = (1 << 16) - TYPE_MIXED /* any of those from there on */
};

/* The key is the value in canonical spelling.  Ends the tool if that problem is not solved. */
unsigned read_problem(const char *key, const char *value, struct file_line at);

/* The rule of that problem's published costs. */
enum rounding published_rounding(unsigned type);

/* The TYPE that an instance is written with. */
const char *type_name(const struct instance *in);

#endif
