/* Vertex potentials, which make the costs of states with different degrees comparable. */
#ifndef TREEDP_POTENTIAL_H
#define TREEDP_POTENTIAL_H

#include "treedp/network.h"

/*
 * Approximate duals of the degree constraints, in units of cost.  Any values keep the program
 * right; good ones make its beam and its bounds sharp.  O(sweeps * links).
 */
double *find_potentials(const struct network *net, int sweeps);

#endif
