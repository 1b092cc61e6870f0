/* How a solution differs from the plan that the user gave. */
#ifndef EXPORT_CHANGES_H
#define EXPORT_CHANGES_H

#include "model/solution.h"

/* On standard output: a line of what each costs, and then one for each change. */
void write_changes(const struct instance *in, const struct solution *given,
                   const struct solution *s);

#endif
