/* Whether a plan does each task in one of its ways.  See model/cover.h. */
#ifndef RULES_TASKS_H
#define RULES_TASKS_H

#include "rules/rule.h"

/* Appends the violations of the tasks that have any visit. */
void check_tasks(const struct instance *in, const struct solution *s, violation_vec *found);

/* Whether the instance's tasks are as that header says.  Only a stream written by hand can fail. */
bool tasks_are_sound(const struct instance *in, struct fault *fault);

#endif
