/* Site-dependent vehicles: each lists the stops that it may serve, where the model has skills. */
#ifndef STREAM_TSPLIB_SITES_H
#define STREAM_TSPLIB_SITES_H

#include "model/instance.h"

/*
 * Each type's `skills` lists nodes.  Makes a skill of each set of stops that the same types list.
 */
void turn_sites_to_skills(struct instance *in);

/* Whether the skills are just those that this would make of the stops that each type may serve. */
bool has_site_skills(const struct instance *in);

/* The stops that skills and required vehicles leave to a type.  The caller frees the list. */
struct int_list allowed_sites(const struct instance *in, int type);

#endif
