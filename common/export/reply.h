/* A plan for any instance, in the form of VROOM's reply.  See tm-requests(5). */
#ifndef EXPORT_REPLY_H
#define EXPORT_REPLY_H

#include "import/request/itinerary.h"

/* On standard output.  The plan may break rules, which the reply then lists as violations. */
void write_reply(const struct instance *in, const struct solution *s);

/* What tm-vroom knows of a request, and its instance does not. */
struct reply_style {
	bool plan_mode;
	bool no_indexes;                  /* the request gave none */
	bool no_distances;                /* nor those, and did not ask for them */
	double loading, solving, routing; /* in seconds */
};

/* With these schedules for its routes, which are changed to the reply's units. */
void write_styled_reply(const struct instance *in, const struct solution *s, schedule_vec *routes,
                        const struct reply_style *style);

#endif
