/* A ZIP archive in memory, by PKWARE's APPNOTE.  Nothing that it says of itself is trusted. */
#ifndef IMPORT_WORKBOOK_ZIP_H
#define IMPORT_WORKBOOK_ZIP_H

#include "import/syntax/names.h"
#include "stream/text/source.h"

#include <stdint.h>

enum { MOST_UNPACKED_MIB = 256, MOST_UNPACKED = MOST_UNPACKED_MIB << 20 };

/* What each kind of record opens with. */
enum { ZIP_FILE = 0x04034b50, ZIP_ENTRY = 0x02014b50, ZIP_END = 0x06054b50 };

struct zip_entry {
	uint64_t size, packed_size, offset;
	uint32_t crc;
	int method;
	bool unpacked;
};

struct zip {
	struct file_line at;
	char_vec bytes;
	struct names names; /* in lower case */
	VEC(struct zip_entry) entries;
};

/* Reads all of a source that was just opened.  It refuses one that is past the limit. */
struct zip zip_read(struct source *src);
void zip_free(struct zip *zip);

bool zip_has(const struct zip *zip, const char *name);

/* A file's bytes, checked, for the caller to free.  Each is given once, so that the limit holds. */
char_vec zip_unpack(struct zip *zip, const char *name);

uint32_t zip_crc(const char *bytes, size_t size);

/* These end the tool. */
_Noreturn void refuse_damaged(struct file_line at, const char *what);
_Noreturn void refuse_oversized(struct file_line at);

#endif
