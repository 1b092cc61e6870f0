/* What a route comes to, or a whole plan. */
#ifndef EXPORT_TOTALS_H
#define EXPORT_TOTALS_H

#include "export/report.h"

/* The parts of a cost, which add up to it.  Overtime has the whole pay for its hours. */
enum { FIXED_PART, DISTANCE_PART, TIME_PART, OVERTIME_PART, LATE_PART, MOVE_PART, COST_PARTS };

/* Of routes as they are scheduled: the duration is always known, and the service has the breaks. */
struct report_totals {
	struct route_totals sum;
	int routes;
	int64_t setup, waiting, priority;             /* the setup is no part of the service */
	int64_t load[MOST_LOADS], pickup[MOST_LOADS]; /* taken on at depots, and at stops */
	int64_t delivery[MOST_LOADS];                 /* that load, and the shipments */
	int64_t lateness, overtime, delay, part[COST_PARTS];
};

void add_totals(struct report_totals *t, const struct instance *in, const struct schedule *r);
struct report_totals totals_of(const struct instance *in, const struct schedule *r);

static inline int64_t waiting_at(const struct visit *at)
{
	return at->departure - at->arrival - at->setup - at->service;
}

/* "fixed", "distance" and so on. */
const char *part_name(int part);

/* Its cost has the penalties too. */
struct report_totals plan_totals(const struct report *report);

/* The greatest share of any capacity that the route ever uses; negative if it has none. */
double route_fill(const struct instance *in, const struct schedule *r);

/* Whether length_text() has anything to say: the weights may be times, and no more be known. */
static inline bool has_lengths(const struct report *report)
{
	return !weights_are_times(report->in) || report->distances;
}

/* "61.2 km", by the roads' own distances if there are any, and else by the weights. */
struct label length_text(const struct report *report, int64_t weight, int64_t distance);

/* "1200 kg + 3.5 m3", or NULL if all are 0. */
const char *loads_text(const struct instance *in, const int64_t *load, phrase *text);

/* "4 stops, load 12, 61.2 km, 08:41 to 12:10", as far as these apply.  The caller frees it. */
char *route_summary(const struct report *report, const struct schedule *r);
char *week_summary(const struct report *report, const struct report_totals *t);
char *plan_summary(const struct report *report);

/* For maps, where they have no place: the summary, and then the route's breaks and faults. */
char *describe_route(const struct report *report, const struct schedule *r);

#endif
