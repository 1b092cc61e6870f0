#include "streams.h"

#include "import/import.h"
#include "stream/claims.h"

#include <stdio.h>
#include <unistd.h>

struct stream through_a_file(const struct stream *s, void (*write)(const struct stream *s),
                             bool passing)
{
	char path[] = "/tmp/tourmerge-XXXXXX";
	int file = mkstemp(path), saved = dup(STDOUT_FILENO);
	struct stream got = {.passing = passing};

	if (file < 0 || saved < 0 || fflush(stdout) || dup2(file, STDOUT_FILENO) < 0)
		die("cannot write %s", path);
	write(s);
	fflush(stdout);
	dup2(saved, STDOUT_FILENO);
	close(saved);
	close(file);
	import_file(&(struct import){&got}, path);
	unlink(path);
	verify_claims(&got);
	return got;
}
