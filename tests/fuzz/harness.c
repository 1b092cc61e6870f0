/*
 * Runs tm-cat or tm-check inside libFuzzer.  scripts/fuzz.sh builds it, and renames what the tools
 * call to end, to allocate and to close their output.
 *
 * A case is cut into parts at form feeds.  The first has the tool's name and its arguments, one a
 * line.  The others become the files "1", "2" and so on in the current folder.
 *
 * A part that opens with a vertical tab is a workbook: each such tab begins one of its files, with
 * the name on the first line.  It is packed after the mutation, so that its checksums hold.  A part
 * that is an archive already has all the rest of the case, and tries the code before those checks.
 */
#undef calloc
#undef realloc

#include "export/zip_writer.h"

#include <fcntl.h>
#include <sanitizer/allocator_interface.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_WORDS = 40, MOST_FILES = 6, MOST_BLOCKS = 1 << 22 };

int cat_main(int argc, char **argv);
int check_main(int argc, char **argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
void *fuzz_calloc(size_t count, size_t size);
void *fuzz_realloc(void *old, size_t size);
_Noreturn void fuzz_exit(int status);

const char tool_name[] = "tm-fuzz";

/* A tool that fails frees nothing, so its blocks are noted.  The hooks can reach only globals. */
static struct {
	jmp_buf ending;
	void *block[MOST_BLOCKS];
	int blocks;
} run;

static void *noted(void *block)
{
	if (run.blocks < MOST_BLOCKS)
		run.block[run.blocks++] = block;
	return block;
}

void *fuzz_calloc(size_t count, size_t size)
{
	return noted(calloc(count, size));
}

void *fuzz_realloc(void *old, size_t size)
{
	return noted(realloc(old, size));
}

void fuzz_exit(int status)
{
	(void)status;
	longjmp(run.ending, 1);
}

static void clean_up(int first_free_fd)
{
	while (run.blocks)
		if (__sanitizer_get_ownership(run.block[--run.blocks]))
			free(run.block[run.blocks]);
	for (int i = 0; i < MOST_FILES; i++)
		close(first_free_fd + i);
	unsetenv("TM_STRICT");
}

static size_t length_to(char mark, const uint8_t *from, const uint8_t *end)
{
	const uint8_t *stop = memchr(from, mark, end - from);

	return (stop ? stop : end) - from;
}

static void write_workbook(int fd, const uint8_t *from, const uint8_t *end)
{
	struct zip_writer zip = {0};
	int output = dup(STDOUT_FILENO);

	fflush(stdout);
	dup2(fd, STDOUT_FILENO);
	while (from < end) {
		const uint8_t *next = from + 1 + length_to('\v', from + 1, end);
		size_t length = length_to('\n', ++from, next);
		char *name = strndup((const char *)from, length);

		from += length + (from + length < next);
		zip_add(&zip, name, (const char *)from, (int)(next - from));
		free(name);
		from = next;
	}
	zip_end(&zip);
	fflush(stdout);
	dup2(output, STDOUT_FILENO);
	close(output);
}

/* `from` is at the form feed before the first.  Missing ones are left empty. */
static void write_files(const uint8_t *from, const uint8_t *end)
{
	for (int i = 1; i <= MOST_FILES; i++) {
		int fd = open((char[]){(char)('0' + i), '\0'}, O_WRONLY | O_CREAT, 0600);

		from += from < end;

		bool packed = end - from >= 4 && !memcmp(from, "PK\3\4", 4);
		size_t length = packed ? (size_t)(end - from) : length_to('\f', from, end);

		if (length && *from == '\v')
			write_workbook(fd, from, from + length);
		else if (write(fd, from, length) < 0)
			abort();
		if (ftruncate(fd, lseek(fd, 0, SEEK_CUR)))
			abort();
		close(fd);
		from += length;
	}
}

static void run_tool(int argc, char **argv)
{
	int first_free_fd = dup(STDIN_FILENO);

	close(first_free_fd);
	if (!setjmp(run.ending))
		(strcmp(argv[0], "tm-check") ? cat_main : check_main)(argc, argv);
	clean_up(first_free_fd);
}

/* An argument with a slash could name a file outside the folder, so such a case is passed over. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	size_t length = length_to('\f', data, data + size);
	char *text = strndup((const char *)data, length), *argv[MOST_WORDS + 1] = {0}, *rest;
	int argc = 0;

	if (!strchr(text, '/'))
		for (char *word = strtok_r(text, "\n", &rest); word && argc < MOST_WORDS;
		     word = strtok_r(NULL, "\n", &rest))
			argv[argc++] = word;
	if (argc) {
		write_files(data + length, data + size);
		run_tool(argc, argv);
	}
	free(text);
	return argc ? 0 : -1;
}
