/* The part of a fleet's facts that is about the clock. */
#ifndef VRP_SISR_FLEET_CLOCK_FACTS_H
#define VRP_SISR_FLEET_CLOCK_FACTS_H

#include "vrp/sisr/fleet/facts.h"

/* Follows the surveys of the stops and the types. */
void survey_clock(struct fleet_facts *f);

#endif
