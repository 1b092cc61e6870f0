/* Lines of "Given #k: ...".  They may break any rule, and only say what the user gave. */
#ifndef STREAM_GIVEN_H
#define STREAM_GIVEN_H

#include "model/solution.h"
#include "stream/text/source.h"

struct solution read_given(struct source *src, const struct instance *in);
void write_given(const struct instance *in, const struct solution *given);

#endif
