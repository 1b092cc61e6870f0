/* The one way to make an instance of some of another's nodes. */
#ifndef MODEL_RESTRICT_H
#define MODEL_RESTRICT_H

#include "base/memory.h"
#include "model/instance.h"

/*
 * The listed nodes, in their order, with all that constrains them but without names.  They must
 * include any depot.  An end or a fixed edge that needs another node is dropped.  Only if plain.
 */
struct instance instance_restrict(const struct instance *in, const int *node, int count);

/*
 * Likewise of a fleet, with only the listed vehicles, in their order.  The nodes must begin with
 * the first depot and include all that these vehicles name, and the vehicles all that these stops
 * do.
 */
struct instance fleet_restrict(const struct instance *in, struct int_list nodes,
                               struct int_list vehicles);

/* Appends the nodes that a type names, such as its depots.  Some may come twice. */
void list_named_nodes(int_vec *nodes, const struct vehicle_type *type);

/* Restricts it to its first n nodes, and keeps their names and notes. */
void instance_truncate(struct instance *in, int n);

#endif
