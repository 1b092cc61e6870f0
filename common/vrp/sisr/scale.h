/* The scale of a solution's costs, by which temperatures and the first prices go. */
#ifndef VRP_SISR_SCALE_H
#define VRP_SISR_SCALE_H

#include "vrp/sisr/ruin.h"

/* The mean cost of a solution's legs on roads, or only of those between customers. */
double mean_leg(const struct instance *in, const struct solution *s, bool between_customers);

/* From 0 for routes that strings can reshape, to 1 for very long ones. */
double how_long(const struct instance *in, const struct solution *s);

/*
 * Long routes freeze into their pattern while their stops still move freely, and no later step
 * changes it.  So a run must start so many times hotter.
 */
double melting_factor(const struct instance *in, const struct solution *s);

/* What a unit of excess costs at first. */
struct prices first_prices(const struct distance_cache *t, const struct solution *s);

/* What it costs at first to leave out a stop of a fleet's that has no penalty. */
double first_absence_price(const struct fleet_facts *f);

#endif
