/* A plan for any instance, in the form of VROOM's reply.  See tm-requests(5). */
#ifndef EXPORT_REPLY_H
#define EXPORT_REPLY_H

#include "model/solution.h"

/* On standard output.  The plan may break rules, which the reply then lists as violations. */
void write_reply(const struct instance *in, const struct solution *s);

#endif
