/*
 * Any text as one word of a line: in double quotes, with \" and \\ for those signs, and \xHH for
 * each byte of what a line cannot hold.  A lone "-" is no text at all.
 */
#ifndef STREAM_TEXT_QUOTED_H
#define STREAM_TEXT_QUOTED_H

#include "base/error.h"

/* Writes the text, which may be NULL, and then the character `end`. */
void put_quoted(const char *text, char end);

/* Returns a copy of the text at the cursor, or NULL, and moves on to the next. */
char *read_quoted(const char **cursor, struct file_line at);

#endif
