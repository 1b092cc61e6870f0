/* What -M, -i and -N do to a stream. */
#ifndef IMPORT_PLAN_APPLY_H
#define IMPORT_PLAN_APPLY_H

#include "import/build/overrides.h"
#include "stream/stream.h"

/* Needs the finished instance.  With takes_faulty, the plan goes to `plans`. */
void apply_plan_options(struct stream *s, const struct overrides *o);

#endif
