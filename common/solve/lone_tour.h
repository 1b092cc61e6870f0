/* A request that is only a salesman's tour, for which the solvers of tours are many times faster.
 */
#ifndef SOLVE_LONE_TOUR_H
#define SOLVE_LONE_TOUR_H

#include "model/solution.h"

/* Whether its one vehicle can do all the jobs in any order, and they are too many to prove at once.
 */
bool is_lone_tour(const struct instance *in);

/* Node 0 stands for both ends of the route, and the jobs follow. */
struct instance lone_tour_instance(const struct instance *in);
struct solution plan_of_lone_tour(const struct instance *in, const struct solution *tour);

#endif
