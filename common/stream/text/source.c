#include "stream/text/source.h"

#include "base/deadline.h"
#include "base/utf8.h"
#include "stream/text/eight.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { REPLACEMENT = 0xfffd, END_OF_DOS_FILE = 0x1a };

struct source *source_adopt(int fd, const char *name)
{
	int failure = errno;
	struct source *src = allocate(1, sizeof *src);

	src->at.file = name;
	src->fd = fd;
	src->holding = true;
	if (fd < 0)
		die_at(src->at, "cannot open: %s", strerror(failure));
	return src;
}

struct source *source_open(const char *path)
{
	return strcmp(path, "-") ? source_adopt(open(path, O_RDONLY), path)
	                         : source_adopt(STDIN_FILENO, "stdin");
}

struct source *source_of_bytes(char_vec bytes, const char *name)
{
	struct source *src = allocate(1, sizeof *src);

	src->at.file = name;
	src->fd = -1;
	src->bytes = bytes;
	src->holding = true;
	return src;
}

void source_restart(struct source *src)
{
	src->next = src->rest.count = 0;
	src->at.line = 0;
}

void source_rewind(struct source *src)
{
	source_restart(src);
	src->holding = false;
}

void source_close(struct source *src)
{
	if (src->fd >= 0 && src->fd != STDIN_FILENO)
		close(src->fd);
	free(src->bytes.at);
	free(src->text.at);
	free(src->buffer.at);
	free(src->rest.at);
	free(src);
}

static void append(char_vec *to, const void *bytes, int count)
{
	RESERVE(*to, (size_t)to->count + count + 8);
	memcpy(to->at + to->count, bytes, count);
	to->count += count;
	store_eight(to->at + to->count, 0);
}

static void append_code(char_vec *to, long code)
{
	char bytes[4];
	bool valid = code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff);

	append(to, bytes, utf8_encode(bytes, valid ? code : REPLACEMENT));
}

/* By the byte-order mark, or else by the zero bytes that pad a first letter. */
static void detect_encoding(struct source *src)
{
	const unsigned char *b = src->raw;
	bool four = src->raw_count >= 4, two = src->raw_count >= 2;

	if (two && b[0] == 0x1f && b[1] == 0x8b)
		die_at(src->at, "is compressed; unpack it first, as in gzip -dc FILE | %s",
		       tool_name);
	if (four && !memcmp(b, "\xd0\xcf\x11\xe0", 4))
		die_at(src->at,
		       "is an old .xls workbook, or is encrypted; save it as .xlsx without "
		       "a password, or as CSV");
	src->big_endian = two && (!b[0] || (b[0] == 0xfe && b[1] == 0xff));
	if (four && ((!b[0] && !b[1]) || (!b[2] && !b[3])))
		src->unit = 4;
	else if (two && (src->big_endian || !b[1] || (b[0] == 0xff && b[1] == 0xfe)))
		src->unit = 2;
	else
		src->unit = 1;
}

static long code_unit(const struct source *src, int at)
{
	unsigned long code = 0;

	for (int i = 0; i < src->unit; i++)
		code = code << 8 | src->raw[at + (src->big_endian ? i : src->unit - 1 - i)];
	return code > 0x10ffff ? REPLACEMENT : (long)code;
}

/* Moves the whole characters from raw to text. */
static void decode(struct source *src)
{
	int at = 0;

	append(&src->text, src->raw, at = src->unit == 1 ? src->raw_count : 0);
	while (at + src->unit <= src->raw_count) {
		long code = code_unit(src, at);

		if (src->unit == 2 && code >= 0xd800 && code < 0xdc00) {
			if (at + 4 > src->raw_count)
				break;
			if (code_unit(src, at + 2) >> 10 == 0xdc00 >> 10)
				code = 0x10000 + ((code & 0x3ff) << 10) +
				       (code_unit(src, at += 2) & 0x3ff);
		}
		append_code(&src->text, code);
		at += src->unit;
	}
	memmove(src->raw, src->raw + at, src->raw_count -= at);
}

/* Adds to raw, up to so many bytes in all.  Returns false at the end of the file. */
static bool read_raw(struct source *src, int most)
{
	ssize_t got = MIN(most - src->raw_count, src->bytes.count - src->taken);

	if (got) {
		memcpy(src->raw + src->raw_count, src->bytes.at + src->taken, got);
		src->taken += (int)got;
	}
	while (src->fd >= 0 &&
	       (got = read(src->fd, src->raw + src->raw_count, most - src->raw_count)) < 0)
		if (errno != EINTR)
			die_at(src->at, "cannot read: %s", strerror(errno));
	if (!src->first_byte)
		src->first_byte = now();
	src->raw_count += (int)got;
	return got;
}

bool source_is_zip(struct source *src)
{
	while (src->raw_count < 4 && read_raw(src, 4))
		;
	return src->raw_count == 4 && !memcmp(src->raw, "PK\3\4", 4);
}

char_vec source_bytes(struct source *src, int most)
{
	char_vec bytes = {0};

	do {
		append(&bytes, src->raw, src->raw_count);
		src->raw_count = 0;
	} while (bytes.count <= most && read_raw(src, CHUNK_BYTES));
	return bytes;
}

static void refill(struct source *src)
{
	src->drained = !read_raw(src, CHUNK_BYTES);
	if (!src->unit && src->raw_count < 4 && !src->drained)
		return;
	if (!src->unit)
		detect_encoding(src);
	if (!src->holding && src->next) {
		memmove(src->text.at, src->text.at + src->next, src->text.count -= src->next);
		src->next = 0;
	}
	decode(src);
	if (src->drained && src->raw_count)
		die_at(src->at, "ends in the middle of a character; was it cut short?");
}

/* Reads on until the next line and the byte after its end are at hand; returns its length. */
static int find_line(struct source *src)
{
	for (int length = 0;; refill(src)) {
		int left = src->text.count - src->next;

		if (length < left)
			length += (int)strcspn(src->text.at + src->next + length, "\n\r");
		if (length < left && !src->text.at[src->next + length])
			die_at((struct file_line){src->at.file, src->at.line + 1},
			       "has a zero byte, so it is not text, or mixes encodings; save it as "
			       "UTF-8");
		if (length + 1 < left || src->drained)
			return length;
		if (src->piecewise && length > CHUNK_BYTES &&
		    !(src->text.at[src->next + length - 1] & 0x80))
			return length - 1;
	}
}

/* Whether it is all ASCII, and has no mark for the end of a DOS file. */
static bool needs_no_care(const char *text, size_t length)
{
	uint64_t all = 0;
	size_t i = 0;

	for (; i + 8 <= length; i += 8)
		all |= load_eight(text + i);
	for (; i < length; i++)
		all |= (unsigned char)text[i];
	return !(all & EIGHT(0x80)) && !memchr(text, END_OF_DOS_FILE, length);
}

/* Bytes that are not UTF-8 are taken as Windows-1252, which Latin-1 text also is. */
static void copy_line(struct source *src, const char *text, int length)
{
	static const unsigned short windows[32] = {
	        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	        0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
	        0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	        0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
	int copied = 0;

	for (int i = needs_no_care(text, length) ? length : 0; i < length;) {
		long code = (unsigned char)text[i];
		int size = code < 0x80 ? 1 : utf8_decode(text + i, &code);

		if (size && code != END_OF_DOS_FILE && code != 0xfeff) {
			i += size;
			continue;
		}
		append(&src->buffer, text + copied, i - copied);
		if (!size) {
			code = (unsigned char)text[i];
			append_code(&src->buffer, code < 0xa0 ? windows[code - 0x80] : code);
			if (!src->warned && !src->holding)
				warn_at(src->at, "not UTF-8, so read as Windows-1252; if names "
				                 "come out wrong, save the file as UTF-8");
			src->warned |= !src->holding;
		}
		copied = i += MAX(size, 1);
	}
	append(&src->buffer, text + copied, length - copied);
}

char *source_advance(struct source *src)
{
	src->buffer.count = 0;
	if (src->rest.count) {
		SWAP(char_vec, src->buffer, src->rest);
		return src->line = src->buffer.at;
	}

	int length = find_line(src);

	if (src->next == src->text.count)
		return src->line = NULL;

	const char *text = src->text.at + src->next;

	src->at.line++;
	copy_line(src, text, length);
	src->unfinished = text[length] != '\n' && text[length] != '\r';
	src->next += length + !src->unfinished + (text[length] == '\r' && text[length + 1] == '\n');
	return src->line = src->buffer.at;
}

void source_split(struct source *src, char *where)
{
	append(&src->rest, where, (int)strlen(where));
	*where = '\0';
}
