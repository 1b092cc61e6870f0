/*
 * What a given plan does to tasks: its rows get nodes and shares, and some of them stay as they
 * are.
 */
#ifndef IMPORT_PLAN_GIVEN_VISITS_H
#define IMPORT_PLAN_GIVEN_VISITS_H

#include "import/plan/plan.h"

/* The rows name places.  Returns whether a split order had to be given further nodes for them. */
bool deal_rows(struct instance *in, struct given_plan *plan);

/*
 * Gives each row of a split order its share: those stated unless they add up to too much, and else
 * any that fit.  If the plan is being `checked`, stated shares become the instance's, or are an
 * error.
 */
void settle_shares(struct instance *in, struct given_plan *plan, bool checked);

/* False if its stop is to see the same vehicle, and a row that was pinned has another. */
bool keeps_crew(const struct instance *in, const struct given_route *route,
                const struct given_stop *row);

/* If the row is of a task, takes it out of that, as pin_visit() does.  group_vehicles() must
 * follow. */
void pin_row(struct instance *in, const struct given_route *route, const struct given_stop *row);

/* Drops the patterns that need a day before this one.  If that is all, it drops those days. */
void drop_past_days(struct instance *in, int today);

#endif
