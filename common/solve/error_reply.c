#include "solve/error_reply.h"

#include "base/memory.h"
#include "export/escape.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { VROOM_INTERNAL_ERROR = 1, VROOM_INPUT_ERROR = 2 };

/*
 * The file may be broken, so this goes by its keys alone.  A pipe cannot be read again, and is
 * taken for a request, as a missing file is: a program that wants replies is the likelier reader.
 */
static bool may_be_request(const char *path)
{
	static const char *const keys[] = {"\"vehicles\"", "\"jobs\"", "\"shipments\""};
	bool named = strcmp(path, "-") != 0, found = false;
	struct stat status;

	if ((named ? stat(path, &status) : fstat(STDIN_FILENO, &status)) ||
	    !S_ISREG(status.st_mode))
		return true;

	int fd = named ? open(path, O_RDONLY) : STDIN_FILENO;
	char *text = allocate((size_t)status.st_size + 1, 1);

	if (fd >= 0 && pread(fd, text, (size_t)status.st_size, 0) > 0 &&
	    text[strspn(text, "\xEF\xBB\xBF \t\r\n")] == '{')
		for (int i = 0; i < COUNT(keys); i++)
			found |= strstr(text, keys[i]) != NULL;
	if (named && fd >= 0)
		close(fd);
	free(text);
	return found;
}

void write_error_reply(char **files, int count, const char *message, bool bad_input)
{
	bool request = !count && may_be_request("-");

	for (int i = 0; i < count; i++)
		request |= may_be_request(files[i]);
	if (!request)
		return;
	printf("{\"code\":%d,\"error\":", bad_input ? VROOM_INPUT_ERROR : VROOM_INTERNAL_ERROR);
	put_json(message);
	puts("}");
	fflush(stdout);
}
