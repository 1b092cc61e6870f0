/* Text of any length, put together piece by piece. */
#ifndef BASE_PHRASE_H
#define BASE_PHRASE_H

#include "base/error.h"
#include "base/memory.h"

/* All zero is empty, and `at` is then NULL.  The count is without the final 0. */
typedef VEC(char) phrase;

/* Appends the piece, after the separator unless it is the first.  Returns the whole text. */
const char *phrase_add(phrase *p, const char *separator, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
