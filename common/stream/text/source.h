/*
 * One input file as lines of UTF-8, however it was saved: UTF-8, UTF-16, UTF-32 or Windows-1252,
 * with or without a byte-order mark, and with any line end.
 */
#ifndef STREAM_TEXT_SOURCE_H
#define STREAM_TEXT_SOURCE_H

#include "base/error.h"
#include "base/memory.h"

typedef VEC(char) char_vec;
typedef VEC(char *) name_vec;

enum { CHUNK_BYTES = 1 << 16 };

struct source {
	struct file_line at; /* of the current line */
	char *line;      /* without its line end, and with eight NULs after it; NULL at the end */
	bool unfinished; /* the last line read had no line end */
	bool piecewise;  /* if set, a very long line comes in pieces, all but the last unfinished */
	char separator;  /* of its cells, if that is known */
	double first_byte;

	char_vec bytes; /* in place of a file; `taken` of them have been read */
	int taken;
	int fd, unit; /* bytes in a code unit; 0 until known */
	bool big_endian, drained, holding, warned;
	unsigned char raw[CHUNK_BYTES];
	int raw_count;
	char_vec text; /* read but not yet used, from `next` on */
	int next;
	char_vec buffer, rest;
};

/* "-" is standard input.  Until source_rewind, all that is read is kept. */
struct source *source_open(const char *path);
struct source *source_adopt(int fd, const char *name);
void source_rewind(struct source *src);
void source_close(struct source *src);

/* Takes the bytes over. */
struct source *source_of_bytes(char_vec bytes, const char *name);

/* These two are for a source that was just opened.  The second stops once it is past the most. */
bool source_is_zip(struct source *src);
char_vec source_bytes(struct source *src, int most);

/* Goes back to the start for another look, and still keeps what is read. */
void source_restart(struct source *src);

/* Moves to the next line, and returns it. */
char *source_advance(struct source *src);

/* Ends the current line at `where`; what stood from there on becomes the next line. */
void source_split(struct source *src, char *where);

/* Bytes of a source, mapped or in memory. */
struct block {
	const char *bytes;
	size_t size;
	void *base;
	size_t mapped;
};

/* The bytes after the current line; fewer if the file ends first, or must be decoded. */
struct block source_take(struct source *src, size_t size);

/* Undoes that, and frees the block. */
void source_put_back(struct source *src, struct block *block);

void block_free(struct block *block);

#endif
