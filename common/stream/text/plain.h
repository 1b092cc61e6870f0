/* The short cut for rows of numbers as programs write them, which are most of any large input. */
#ifndef STREAM_TEXT_PLAIN_H
#define STREAM_TEXT_PLAIN_H

#include "stream/text/source.h"
#include "stream/text/words.h"

/*
 * Reads the current line if it is just blanks and up to `most` numbers, in C's spelling and of
 * up to 15 digits.  Returns their count, or 0 for a line that split_row() and parse_number() must
 * judge; they would give the same values.  Decimals pass only once the notation has met a point.
 */
int read_plain(const struct source *src, const struct notation *seen, double *value, int most);

/* Whether the value is a whole number in this range. */
static inline bool is_whole(double value, int least, int most)
{
	return value >= least && value <= most && value == (int)value;
}

#endif
