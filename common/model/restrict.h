/* The one way to make an instance of some of another's nodes. */
#ifndef MODEL_RESTRICT_H
#define MODEL_RESTRICT_H

#include "model/instance.h"

/*
 * The listed nodes, in their order, with all that constrains them but without names.  They must
 * include any depot.  An end or a fixed edge that needs another node is dropped.
 */
struct instance instance_restrict(const struct instance *in, const int *node, int count);

/* Restricts it to its first n nodes, and keeps their names and notes. */
void instance_truncate(struct instance *in, int n);

#endif
