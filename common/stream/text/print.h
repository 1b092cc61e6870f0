/* Numbers on standard output, faster than printf, and exact. */
#ifndef STREAM_TEXT_PRINT_H
#define STREAM_TEXT_PRINT_H

#include <stdint.h>

enum { NO_END };

/* Each writes the number, and then the character `end`, unless that is NO_END. */
void put_whole(int64_t value, char end);

/* A line of them, with blanks between. */
void put_wholes(const uint32_t *value, int count);

/* value * 10^-decimals, without trailing zeros. */
void put_decimal(int64_t value, int decimals, char end);

/* In the fewest digits that read back to the same value, or as "inf". */
void put_real(double value, char end);

#endif
