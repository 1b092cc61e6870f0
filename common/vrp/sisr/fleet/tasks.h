/*
 * The search chooses among a task's ways.  Between steps each task is done in one of them, or its
 * first node is left out.  Its other nodes are spare.
 */
#ifndef VRP_SISR_FLEET_TASKS_H
#define VRP_SISR_FLEET_TASKS_H

#include "vrp/sisr/fleet/find.h"

/* Removes the other visits of each absent node's task. */
void remove_tasks(struct ruin *r);

/*
 * Completes the task of an absent node in the cheapest way that its other visits allow, or leaves
 * it out.  Returns whether no position that it took was faulty.
 */
bool insert_task(struct ruin *r, int v, struct care care);

/* Takes out any visits that it has, and leaves it out. */
void drop_task(struct linked_routes *r, const struct task *task);

/* shares.c: the same for a split order, of which these are the nodes.  False if it is too dear. */
bool insert_shares(struct ruin *r, struct int_list nodes, struct care care, double limit,
                   bool *sound);

#endif
