/* DEFLATE, by RFC 1951: how ZIP archives are packed. */
#ifndef IMPORT_WORKBOOK_INFLATE_H
#define IMPORT_WORKBOOK_INFLATE_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the data are sound and unpack to exactly `size` bytes.  It never writes more. */
bool inflate_exactly(const void *packed, size_t packed_size, char *out, size_t size);

#endif
