/* Streams that a test writes and reads back. */
#ifndef TESTS_STREAMS_H
#define TESTS_STREAMS_H

#include "stream/stream.h"
#include "support.h"

/* Has `write` write to a file in place of standard output, and reads that, up to its claims. */
struct stream through_a_file(const struct stream *s, void (*write)(const struct stream *s),
                             bool passing);

#endif
