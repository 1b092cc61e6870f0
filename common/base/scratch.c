#include "base/scratch.h"

#include "base/error.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int file_holding(const char *text)
{
	FILE *file = tmpfile();
	int fd = file ? dup(fileno(file)) : -1;

	if (fd < 0 || fputs(text, file) < 0 || fclose(file) || lseek(fd, 0, SEEK_SET))
		die("cannot make a temporary file: %s", strerror(errno));
	return fd;
}
