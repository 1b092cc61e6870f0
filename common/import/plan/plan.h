/* A plan that the user gives, with what its rows say besides their order.  See tm-check(1). */
#ifndef IMPORT_PLAN_PLAN_H
#define IMPORT_PLAN_PLAN_H

#include "rules/route.h"
#include "stream/text/source.h"

/* Instead of a time or an index. */
enum { UNSTATED = -1 };

/* In a fleet's route, a depot is a reload. */
struct given_stop {
	int node;
	bool locked, begun;
	bool aboard;   /* its goods have left the depot, though it comes after a reload */
	bool stranded; /* the vehicle broke down before it got here */
	int64_t start, departure; /* as the driver was told them */
	int64_t share;            /* of a split order, or UNSTATED */
	struct file_line at;
};

struct given_route {
	int vehicle; /* -1 in a plain instance, and until seat_routes() has found one */
	VEC(struct given_stop) stops;
	int64_t leaves, pause[MOST_BREAKS]; /* as the driver was told them */
	int breaks;
	int64_t delay; /* how far it is behind its times */
	bool broken;
	struct file_line at;
};

struct given_plan {
	VEC(struct given_route) routes;
	struct file_line at;
};

/* What becomes of a stop or a vehicle that the instance lacks. */
struct leniency {
	bool stops, vehicles; /* it is dropped with a warning, rather than refused */
};

/* Reads all of a rewound source: rows of text, or else JSON.  Bad input ends the tool. */
struct given_plan read_plan(struct source *src, bool json, const struct instance *in,
                            struct leniency allowed);

struct workbook;

/* The same for a workbook, which it frees. */
struct given_plan read_workbook_plan(struct workbook *book, const struct instance *in,
                                     struct leniency allowed);

struct given_route given_route_new(int vehicle, struct file_line at);
struct given_stop given_stop_new(int node, struct file_line at);

struct given_plan plan_of_solution(const struct instance *in, const struct solution *s,
                                   struct file_line at);

/* It may break any rule. */
struct solution solution_of_plan(const struct instance *in, const struct given_plan *plan);

/* Its nodes, for the caller to free. */
int *nodes_of(const struct given_route *route);

void drop_stop(struct given_route *route, int i);

/* Drops the depots where a route starts and ends, and those that repeat. */
void trim_depots(const struct instance *in, struct given_route *route);

/* Lists a closed tour from its first node, and that only once. */
void turn_tour(const struct instance *in, struct given_route *route);

/* Gives each route of a fleet that has no vehicle the first that is free, or else the last. */
void seat_routes(const struct instance *in, struct given_plan *plan);

void given_plan_free(struct given_plan *plan);

#endif
