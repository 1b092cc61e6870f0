/* Loads as they were written become whole numbers of one decimal unit.  For every reader. */
#ifndef STREAM_AMOUNTS_H
#define STREAM_AMOUNTS_H

#include "model/instance.h"
#include "stream/text/words.h"

#define ONE_LOAD ((struct number){.value = 1, .digits = 1, .exact = true})

/* Raises in->decimals to those that this load needs.  All loads go through it first. */
void admit_load(struct instance *in, struct number load);

/* Ends the tool if the load is negative, or has too many digits. */
int64_t whole_load(const struct instance *in, struct number load, struct file_line at);

/* Whether the truck of a plain instance can carry the demand of node v. */
bool fits_truck(const struct instance *in, int v, struct fault *fault);

/* Gives node v of a plain instance its demand, or ends the tool if no truck can carry that. */
void set_demand(struct instance *in, int v, struct number demand, struct file_line at);

#endif
