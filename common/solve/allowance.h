/* How long tm-vroom lets a request, or its lone tour, be solved. */
#ifndef SOLVE_ALLOWANCE_H
#define SOLVE_ALLOWANCE_H

#include "model/instance.h"

/* Seconds, at VROOM's level of exploration from 0 to 5.  It is a small part of what VROOM takes. */
double allowance_for(const struct instance *in, int exploration, int threads);

/* The nearest time that tm-solve can use. */
double within_reason(double seconds);

#endif
