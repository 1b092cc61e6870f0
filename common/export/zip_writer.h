/* A ZIP archive on standard output.  Its files are not packed, and all have the same date. */
#ifndef EXPORT_ZIP_WRITER_H
#define EXPORT_ZIP_WRITER_H

#include "stream/text/source.h"

#include <stdint.h>

/* All zero is empty. */
struct zip_writer {
	char_vec directory;
	uint32_t written;
	int files;
};

void zip_add(struct zip_writer *a, const char *name, const char *bytes, int size);

/* Writes the directory, and frees it. */
void zip_end(struct zip_writer *a);

#endif
