/* A route as the steps of a reply, in its units. */
#ifndef EXPORT_REPLY_STEPS_H
#define EXPORT_REPLY_STEPS_H

#include "export/causes.h"
#include "export/reply.h"
#include "import/request/ids.h"

struct reply_step {
	struct visit visit;
	int place; /* the node that gives its location, or NOWHERE */
	struct causes causes;
};

typedef VEC(struct reply_step) step_vec;

struct reply_route {
	const struct schedule *schedule;
	step_vec steps;
	struct causes causes;
};

struct reply {
	const struct instance *in;
	const struct reply_style *style;
	struct ids ids;
	struct scales scales;
	violation_vec found;
	bool by_shapes; /* the distances are those of the legs' shapes, for want of the roads' own
	                 */
};

/* Changes the schedule too.  The caller frees the steps. */
struct reply_route restate_route(const struct reply *w, struct schedule *r);

#endif
