/* Text as a file, for what reads only files. */
#ifndef BASE_SCRATCH_H
#define BASE_SCRATCH_H

/* The descriptor of a temporary file without a name, at its start. */
int file_holding(const char *text);

#endif
