/* Long stretches of a source, taken without being looked at. */
#include "stream/text/source.h"

#include <errno.h>
#include <limits.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A block that is put back must fit the source's buffer. */
#define MOST_READ_BYTES ((size_t)INT_MAX / 2)

/* A regular file is mapped, which copies nothing.  `held` of the bytes have been read already. */
static bool map_block(struct source *src, struct block *block, size_t held)
{
	struct stat file;
	off_t start = lseek(src->fd, 0, SEEK_CUR) - (off_t)held, end = start + (off_t)block->size;

	if (start < 0 || fstat(src->fd, &file) || !S_ISREG(file.st_mode) || end > file.st_size)
		return false;

	size_t lead = start % sysconf(_SC_PAGESIZE), size = lead + block->size;
	char *base = mmap(NULL, size, PROT_READ, MAP_PRIVATE, src->fd, start - (off_t)lead);

	if (base == MAP_FAILED)
		return false;
	*block = (struct block){
	        .bytes = base + lead, .size = block->size, .base = base, .mapped = size};
	lseek(src->fd, end, SEEK_SET);
	return true;
}

/* Memory grows with what arrives, whatever size was asked for. */
static void read_block(struct source *src, struct block *block, size_t held)
{
	size_t count = MIN(held, block->size), room = count;
	char *bytes = duplicate(src->text.at + src->next, count, 1);

	while (count < block->size && !src->drained) {
		if (count == room)
			bytes = reallocate(bytes, room = MIN(2 * room + CHUNK_BYTES, block->size),
			                   1);

		ssize_t got = read(src->fd, bytes + count, room - count);

		if (got < 0 && errno != EINTR)
			die_at(src->at, "cannot read: %s", strerror(errno));
		src->drained = !got;
		count += MAX(got, 0);
	}
	*block = (struct block){.bytes = bytes, .size = count, .base = bytes};
}

struct block source_take(struct source *src, size_t size)
{
	struct block block = {.size = size};
	size_t held = src->text.count - src->next;

	if (src->unit != 1 || src->rest.count)
		return (struct block){0};
	if (size <= held || !map_block(src, &block, held)) {
		if (size > MOST_READ_BYTES)
			return (struct block){0};
		read_block(src, &block, held);
	}
	src->next += (int)MIN(held, size);
	return block;
}

void source_put_back(struct source *src, struct block *block)
{
	if (block->mapped) {
		lseek(src->fd, -(off_t)block->size, SEEK_CUR);
		src->drained = false;
	} else if (block->size) {
		int left = src->text.count - src->next + 1,
		    size = (int)block->size; /* with the NUL */
		char *text = reallocate(block->base, size + left, 1);

		memcpy(text + size, src->text.at + src->next, left);
		block->base = src->text.at;
		src->text = (char_vec){.at = text, .count = size + left - 1, .room = size + left};
		src->next = 0;
	}
	block_free(block);
}

void block_free(struct block *block)
{
	if (block->mapped)
		munmap(block->base, block->mapped);
	else
		free(block->base);
	*block = (struct block){0};
}
