/* Violations as a reply lists them: a set of causes for each step, each route, and the whole. */
#ifndef EXPORT_CAUSES_H
#define EXPORT_CAUSES_H

#include "import/request/scales.h"
#include "rules/schedule.h"

struct causes {
	rule_set kinds;
	bool early, lacks_break; /* only in plan mode */
	int64_t delay, lead;     /* in the reply's unit of time */
};

/* Of all the solution's violations, those that belong to no route. */
struct causes plan_causes(const violation_vec *found);

/* One for each visit.  What is about a route as a whole goes to its last. */
struct causes *visit_causes(const struct instance *in, const struct schedule *r,
                            const violation_vec *found, const struct scales *scales);

/* Whether the route leaves out one of its vehicle's breaks. */
bool lacks_break(const struct instance *in, const struct schedule *r);

static inline void add_causes(struct causes *sum, struct causes more)
{
	sum->kinds |= more.kinds;
	sum->early |= more.early;
	sum->lacks_break |= more.lacks_break;
	sum->delay += more.delay;
	sum->lead += more.lead;
}

/* Writes the member "violations". */
void put_causes(struct causes causes, const struct scales *scales);

#endif
