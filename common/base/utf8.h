/* UTF-8, the encoding of all text inside the tools. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>

/* Returns the size of the character at text, or 0 if the bytes there are not one. */
int utf8_decode(const char *text, long *code);

/* Writes one to four bytes and returns their number. */
int utf8_encode(char *out, long code);

/* C0, DEL and C1: the characters that terminals act on. */
static inline bool is_control(long code)
{
	return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

#endif
