#include "export/zip_writer.h"

#include "import/workbook/zip.h"

#include <assert.h>
#include <stdio.h>

enum { ZIP_VERSION = 20, NEW_YEAR_1980 = 1 << 5 | 1 };

static void add_number(char_vec *to, uint64_t number, int bytes)
{
	for (; bytes; bytes--, number >>= 8)
		PUSH(*to, (char)(number & 0xff));
}

/* What a file's own header and its entry in the directory both say. */
static void add_facts(char_vec *to, const char *name, uint32_t crc, int size)
{
	add_number(to, ZIP_VERSION, 2);
	add_number(to, 0, 6); /* flags, method and time */
	add_number(to, NEW_YEAR_1980, 2);
	add_number(to, crc, 4);
	add_number(to, size, 4);
	add_number(to, size, 4);
	add_number(to, strlen(name), 2);
	add_number(to, 0, 2); /* extra fields */
}

void zip_add(struct zip_writer *a, const char *name, const char *bytes, int size)
{
	uint32_t crc = zip_crc(bytes, size);
	char_vec header = {0};

	add_number(&header, ZIP_FILE, 4);
	add_facts(&header, name, crc, size);
	add_number(&a->directory, ZIP_ENTRY, 4);
	add_number(&a->directory, ZIP_VERSION, 2);
	add_facts(&a->directory, name, crc, size);
	add_number(&a->directory, 0, 10); /* comment, disk and attributes */
	add_number(&a->directory, a->written, 4);
	for (const char *c = name; *c; c++) {
		PUSH(header, *c);
		PUSH(a->directory, *c);
	}
	if ((uint64_t)a->written + header.count + size > UINT32_MAX)
		die("the workbook would pass 4 GiB; write -f sheet instead");
	fwrite(header.at, 1, header.count, stdout);
	fwrite(bytes, 1, size, stdout);
	a->written += (uint32_t)header.count + size;
	a->files++;
	free(header.at);
}

void zip_end(struct zip_writer *a)
{
	int size = a->directory.count;

	assert(a->files < UINT16_MAX);
	add_number(&a->directory, ZIP_END, 4);
	add_number(&a->directory, 0, 4); /* disks */
	add_number(&a->directory, a->files, 2);
	add_number(&a->directory, a->files, 2);
	add_number(&a->directory, size, 4);
	add_number(&a->directory, a->written, 4);
	add_number(&a->directory, 0, 2); /* comment */
	fwrite(a->directory.at, 1, a->directory.count, stdout);
	free(a->directory.at);
}
