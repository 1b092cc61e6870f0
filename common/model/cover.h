/*
 * Cover: which visits a plan must make.  Most stops need just one.  The others are nodes of a task,
 * which has several ways to be done:
 *
 * - It has one or more places, of which one is chosen.
 * - That place is visited on the days of one of its patterns, with a node for each visit, and
 *   perhaps all by one vehicle.
 * - A split order has any number of visits on one day, up to its nodes, which share its units.
 *
 * The nodes of a place are alike, but for what a given plan had for them.  Those that the chosen
 * way does not need are spare: they are in no route, and yet not left out.  A shipment belongs to a
 * task by its pickup.
 */
#ifndef MODEL_COVER_H
#define MODEL_COVER_H

#include "model/solution.h"

enum { MOST_PATTERNS = 1000 };

struct task {
	struct int_list node; /* by choice, and then rising */
	int_vec ways;         /* only if unfolded: for each, its number of nodes and then those */
};

/* A delivery's pickup; or else the stop itself. */
static inline int lead_of(const struct instance *in, int v)
{
	return in->stop[v].kind == STOP_DELIVERY ? in->stop[v].partner : v;
}

/* Of a stop or of its pickup; or NULL. */
static inline const struct task *task_of(const struct instance *in, int v)
{
	if (!in->tasks)
		return NULL;

	int task = in->stop[lead_of(in, v)].task;

	return task ? &in->task[task - 1] : NULL;
}

/* The nodes of the place that begins at node[first]. */
struct int_list place_at(const struct instance *in, const struct task *task, int first);

/* The visits in its largest pattern. */
int most_visits(const struct stop *stop);

/* False if an empty pattern says that it has been done. */
bool needs_visit(const struct instance *in, const struct task *task);

/* A split order has one kind of load, and this much of it is a unit. */
int split_kind(const struct instance *in, int v);
int64_t unit_of_load(const struct instance *in);

/* The demand at v, or of the whole order if that is split. */
static inline int64_t order_at(const struct instance *in, int v, int k)
{
	int64_t own = demand_at(in, v, k);

	return own && in->stop && in->stop[v].units ? in->stop[v].units * unit_of_load(in) : own;
}

bool has_split_orders(const struct instance *in);

/* Of all orders, where a task is one. */
double share_of_splits(const struct instance *in);

/* Given the nodes that are in no route, keeps only the first, if the task is not done. */
void excuse_spare_nodes(const struct instance *in, const struct task *task, bool *left);

/* For group_vehicles() and fleet_free().  The first numbers the tasks from 1 without gaps. */
void list_tasks(struct instance *in);
void drop_tasks(struct instance *in);

#endif
