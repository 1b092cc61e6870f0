/* Random instances.  Only integers are used, so a seed gives the same one on every platform. */
#ifndef MODEL_GENERATE_H
#define MODEL_GENERATE_H

#include "model/instance.h"

enum distribution { UNIFORM, CLUSTERED, GRID };

/* In a square of side 1,000,000.  A capacity of 0 makes a TSP. */
struct instance generate_instance(int n, enum distribution where, int capacity, uint64_t seed);

#endif
