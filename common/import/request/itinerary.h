/* VROOM's plan mode: the vehicles' steps, breaks included, as schedules.  See tm-vroom(1). */
#ifndef IMPORT_REQUEST_ITINERARY_H
#define IMPORT_REQUEST_ITINERARY_H

#include "import/syntax/json.h"
#include "rules/schedule.h"

typedef VEC(struct schedule) schedule_vec;

/* Those of a solution's routes that have stops. */
schedule_vec schedules_of(const struct instance *in, const struct solution *s);

/*
 * One for each vehicle that has steps.  A visit that is early is late by a negative time.  Routes
 * are numbered as in the solution of read_steps(), and one without a task has -1.  Ends the tool if
 * the steps name a task twice, or fix times that cannot be kept.
 */
schedule_vec read_itineraries(const struct json_document *request, const struct instance *in);

void schedules_free(schedule_vec *list);

#endif
