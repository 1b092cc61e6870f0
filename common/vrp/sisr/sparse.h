/*
 * A plain instance on sparse roads.  Its own search gives a missing road a fixed, huge cost, which
 * no step can pass through.  A fleet's search finds a price for it, and can let a stop wait; so
 * such an instance is searched as a fleet of one type.
 */
#ifndef VRP_SISR_SPARSE_H
#define VRP_SISR_SPARSE_H

#include "rules/route.h"

/* Whether the start lacks a road, or many of the short cuts that a ruin of it would make do. */
bool roads_are_sparse(const struct instance *in, const struct solution *start);

/* It borrows all but its types, vehicles and stops: free those with fleet_view_free(). */
struct instance fleet_view(const struct instance *in);
void fleet_view_free(struct instance *view);

#endif
