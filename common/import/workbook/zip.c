#include "import/workbook/zip.h"

#include "base/phrase.h"
#include "import/workbook/inflate.h"

#include <ctype.h>

enum { END_BYTES = 22, ENTRY_BYTES = 46, FILE_BYTES = 30, LOCATOR_BYTES = 20 };
enum { ZIP64_LOCATOR = 0x07064b50, ZIP64_FIELD = 1 };
enum { STORED = 0, DEFLATED = 8, ENCRYPTED = 1 };

void refuse_damaged(struct file_line at, const char *what)
{
	die_at(at, "the workbook is damaged: %s; get a new copy, or save it again", what);
}

void refuse_oversized(struct file_line at)
{
	die_at(at,
	       "the workbook unpacks to more than %d MiB, which is the limit; save the sheets that "
	       "are needed as CSV",
	       MOST_UNPACKED_MIB);
}

uint32_t zip_crc(const char *bytes, size_t size)
{
	uint32_t table[256], crc = UINT32_MAX;

	for (uint32_t byte = 0; byte < 256; byte++) {
		table[byte] = byte;
		for (int bit = 0; bit < 8; bit++)
			table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xedb88320 : 0);
	}
	for (size_t i = 0; i < size; i++)
		crc = crc >> 8 ^ table[(crc ^ (unsigned char)bytes[i]) & 0xff];
	return ~crc;
}

/* Every look into the archive goes through here. */
static const char *bytes_at(const struct zip *zip, uint64_t offset, uint64_t size)
{
	if (offset > (uint64_t)zip->bytes.count || size > zip->bytes.count - offset)
		refuse_damaged(zip->at, "its directory points past its end");
	return zip->bytes.at + offset;
}

static uint64_t number_at(const struct zip *zip, uint64_t offset, int size)
{
	const char *bytes = bytes_at(zip, offset, size);
	uint64_t number = 0;

	while (size--)
		number = number << 8 | (unsigned char)bytes[size];
	return number;
}

/* Some programs put other letter case, or backslashes, in the archive than in their references. */
static char *folded_name(const char *name, size_t length)
{
	char *folded = allocate(length + 1, 1);

	for (size_t i = 0; i < length; i++)
		folded[i] = (char)(name[i] == '\\' ? '/' : tolower((unsigned char)name[i]));
	return folded;
}

/* Programs that write as they go use ZIP64 even for small files. */
static void widen_entry(const struct zip *zip, struct zip_entry *e, uint64_t at, uint64_t end)
{
	uint64_t *field[] = {&e->size, &e->packed_size, &e->offset};

	while (at + 4 <= end && number_at(zip, at, 2) != ZIP64_FIELD)
		at += 4 + number_at(zip, at + 2, 2);
	at += 4;
	for (int i = 0; i < COUNT(field) && at + 8 <= end; i++)
		if (*field[i] == UINT32_MAX) {
			*field[i] = number_at(zip, at, 8);
			at += 8;
		}
}

/* Returns where the next one is. */
static uint64_t add_entry(struct zip *zip, uint64_t at)
{
	uint64_t length = number_at(zip, at + 28, 2), extra = at + ENTRY_BYTES + length;
	uint64_t comment = extra + number_at(zip, at + 30, 2);
	struct zip_entry e = {.method = (int)number_at(zip, at + 10, 2),
	                      .crc = (uint32_t)number_at(zip, at + 16, 4),
	                      .packed_size = number_at(zip, at + 20, 4),
	                      .size = number_at(zip, at + 24, 4),
	                      .offset = number_at(zip, at + 42, 4)};
	char *name = folded_name(bytes_at(zip, at + ENTRY_BYTES, length), length);

	if (number_at(zip, at + 8, 2) & ENCRYPTED)
		die_at(zip->at, "is encrypted; save it as .xlsx without a password");
	if (names_find(&zip->names, name) >= 0)
		refuse_damaged(zip->at, "two of its parts have one name");
	widen_entry(zip, &e, extra, comment);
	names_add(&zip->names, name);
	PUSH(zip->entries, e);
	free(name);
	return comment + number_at(zip, at + 32, 2);
}

/* The last record says where the directory is.  A comment may follow that record. */
static uint64_t find_directory(const struct zip *zip)
{
	int end = zip->bytes.count - END_BYTES;

	while (end >= LOCATOR_BYTES && number_at(zip, end, 4) != ZIP_END)
		end--;
	if (end < LOCATOR_BYTES)
		refuse_damaged(zip->at, "it is cut short");
	if (number_at(zip, end - LOCATOR_BYTES, 4) == ZIP64_LOCATOR)
		return number_at(zip, number_at(zip, end - LOCATOR_BYTES + 8, 8) + 48, 8);
	return number_at(zip, end + 16, 4);
}

/* The work is linear even if entries share their data, since the packed sizes must add up too. */
struct zip zip_read(struct source *src)
{
	struct zip zip = {src->at, source_bytes(src, MOST_UNPACKED)};
	uint64_t room = MOST_UNPACKED, packed = zip.bytes.count;

	if (zip.bytes.count > MOST_UNPACKED)
		refuse_oversized(zip.at);
	for (uint64_t at = find_directory(&zip); number_at(&zip, at, 4) == ZIP_ENTRY;) {
		at = add_entry(&zip, at);

		const struct zip_entry *e = END(zip.entries) - 1;

		if (e->size > room)
			refuse_oversized(zip.at);
		if (e->packed_size > packed)
			refuse_damaged(zip.at, "its parts overlap");
		room -= e->size;
		packed -= e->packed_size;
	}
	if (!zip.entries.count)
		refuse_damaged(zip.at, "its directory is missing");
	return zip;
}

void zip_free(struct zip *zip)
{
	free(zip->bytes.at);
	free(zip->entries.at);
	names_free(&zip->names);
}

static struct zip_entry *entry_named(const struct zip *zip, const char *name)
{
	char *folded = folded_name(name, strlen(name));
	int i = names_find(&zip->names, folded);

	free(folded);
	return i < 0 ? NULL : &zip->entries.at[i];
}

bool zip_has(const struct zip *zip, const char *name)
{
	return entry_named(zip, name);
}

static _Noreturn void refuse_part(const struct zip *zip, const char *name, const char *fault)
{
	phrase what = {0};

	refuse_damaged(zip->at, phrase_add(&what, "", "%.100s %s", name, fault));
}

char_vec zip_unpack(struct zip *zip, const char *name)
{
	struct zip_entry *e = entry_named(zip, name);

	if (!e || number_at(zip, e->offset, 4) != ZIP_FILE)
		refuse_part(zip, name, "is missing");
	if (e->unpacked)
		refuse_part(zip, name, "is used twice");
	if (e->method != STORED && e->method != DEFLATED)
		refuse_part(zip, name, "is packed by an unknown method");

	uint64_t lead =
	        FILE_BYTES + number_at(zip, e->offset + 26, 2) + number_at(zip, e->offset + 28, 2);
	const char *packed = bytes_at(zip, e->offset + lead, e->packed_size);
	char *out =
	        e->method == STORED ? duplicate(packed, e->packed_size, 1) : allocate(e->size, 1);

	if (e->method == STORED ? e->size != e->packed_size
	                        : !inflate_exactly(packed, e->packed_size, out, e->size))
		refuse_part(zip, name, "does not unpack to its stated size");
	if (zip_crc(out, e->size) != e->crc)
		refuse_part(zip, name, "fails its checksum");
	e->unpacked = true;
	return (char_vec){out, (int)e->size, (int)e->size};
}
