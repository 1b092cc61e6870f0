#define _XOPEN_SOURCE 700 /* NOLINT: for realpath() */

#include "solve/process.h"

#include "base/deadline.h"
#include "base/error.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* timeout(1) signals a process and then its group; such an echo is no second signal. */
#define ECHO_SECONDS 0.1

enum { NO_CHILD = 0 };

/* Unless they were ignored from the start, as under nohup(1). */
static const int heeded[] = {SIGINT, SIGTERM, SIGUSR1, SIGHUP, SIGQUIT, SIGUSR2, SIGALRM};

static char *joined(const char *head, size_t length, const char *tail)
{
	char *text = allocate(length + strlen(tail) + 1, 1);

	memcpy(text, head, length);
	memcpy(text + length, tail, strlen(tail) + 1);
	return text;
}

void add_word(word_vec *words, const char *word)
{
	PUSH(*words, copy_text(word));
}

void add_words(word_vec *words, const char *text)
{
	static const char blanks[] = " \t\n";

	for (size_t length; *(text += strspn(text, blanks)); text += length) {
		length = strcspn(text, blanks);
		PUSH(*words, joined(text, length, ""));
	}
}

void words_free(word_vec *words)
{
	for (int i = 0; i < words->count; i++)
		free(words->at[i]);
	free(words->at);
	*words = (word_vec){0};
}

/* The file that the shell ran for this name, without links; or NULL. */
static char *locate(const char *name)
{
	if (strchr(name, '/'))
		return realpath(name, NULL);

	char *leaf = joined("/", 1, name), *found = NULL;

	for (const char *path = getenv("PATH"); path && !found;) {
		size_t length = strcspn(path, ":");
		char *file = length ? joined(path, length, leaf) : copy_text(name);

		if (!access(file, X_OK))
			found = realpath(file, NULL);
		free(file);
		path = path[length] ? path + length + 1 : NULL;
	}
	free(leaf);
	return found;
}

static char *tool_folder(const char *argv0)
{
	char *self = locate(argv0);

	if (!self)
		return copy_text("");

	size_t length = strrchr(self, '/') + 1 - self;
	char *neighbour = joined(self, length, "tm-stat");

	self[access(neighbour, X_OK) ? 0 : length] = '\0';
	free(neighbour);
	return self;
}

static void do_nothing(int number)
{
	(void)number;
}

/* Signals stay blocked and are taken with sigwait(), so none can come at an awkward moment. */
void launcher_start(struct launcher *l, const char *argv0)
{
	struct sigaction action;

	*l = (struct launcher){.folder = tool_folder(argv0)};
	sigemptyset(&l->awaited);
	for (int i = 0; i < COUNT(heeded); i++)
		if (!sigaction(heeded[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&l->awaited, heeded[i]);
	sigaddset(&l->awaited, SIGCHLD);
	sigprocmask(SIG_BLOCK, &l->awaited, &l->inherited);
	if (interrupted()) /* while the input was read */
		l->stopped_at = now();

	/* Some systems drop an ignored signal even while it is blocked. */
	action = (struct sigaction){.sa_flags = SA_NOCLDSTOP};
	action.sa_handler = do_nothing;
	sigemptyset(&action.sa_mask);
	sigaction(SIGCHLD, &action, NULL);

	/* A limit on the size of files is then an error like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
}

void launcher_free(struct launcher *l)
{
	free(l->folder);
}

/* To kill(), 0 and less mean whole groups of processes, or all; here they mean no child. */
static bool signal_child(pid_t child, int number)
{
	return child > 0 && !kill(child, number);
}

static void hear(struct launcher *l, int number, pid_t child)
{
	bool asks_to_stop = number == SIGINT || number == SIGTERM || number == SIGUSR1;

	if (asks_to_stop && !l->stopped_at)
		l->stopped_at = now();
	if (number == SIGCHLD || number == SIGUSR1 ||
	    (asks_to_stop && now() < l->stopped_at + ECHO_SECONDS))
		return;
	if (signal_child(child, SIGKILL))
		waitpid(child, NULL, 0);
	_Exit(asks_to_stop ? 128 + number : EXIT_FAILURE);
}

bool launcher_stopped(struct launcher *l)
{
	sigset_t pending, one;
	int number;

	sigpending(&pending);
	for (int i = 0; i < COUNT(heeded); i++) {
		if (!sigismember(&pending, heeded[i]) || !sigismember(&l->awaited, heeded[i]))
			continue;
		sigemptyset(&one);
		sigaddset(&one, heeded[i]);
		if (!sigwait(&one, &number))
			hear(l, number, NO_CHILD);
	}
	return l->stopped_at;
}

/* The tool starts with the signals blocked that it will catch, lest one come too soon for it. */
static int spawn(const struct launcher *l, word_vec *command, struct process how, pid_t *child)
{
	const int from[] = {how.input, how.output};
	char *path = joined(l->folder, strlen(l->folder), command->at[0]);
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t blocked = l->inherited;

	sigaddset(&blocked, SIGINT);
	sigaddset(&blocked, SIGUSR1);
	sigaddset(&blocked, SIGTERM);
	if (posix_spawnattr_init(&attributes) || posix_spawn_file_actions_init(&actions))
		die("out of memory");
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	posix_spawnattr_setsigmask(&attributes, &blocked);
	for (int fd = 0; fd < COUNT(from); fd++)
		if (from[fd] != fd && posix_spawn_file_actions_adddup2(&actions, from[fd], fd))
			die("out of memory");
	RESERVE(*command, command->count + 1);
	command->at[command->count] = NULL;
	SWAP(char *, path, command->at[0]); /* by which a tool finds the others in turn */

	int error =
	        posix_spawnp(child, command->at[0], &actions, &attributes, command->at, environ);

	SWAP(char *, path, command->at[0]);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);
	free(path);
	return error;
}

int launch(struct launcher *l, word_vec *command, struct process how)
{
	pid_t child = NO_CHILD, ended;
	int error = spawn(l, command, how, &child), status, number;
	bool told = !how.searches;

	if (error)
		return -error;
	while (!(ended = waitpid(child, &status, WNOHANG))) {
		if (l->stopped_at && !told)
			told = signal_child(child, SIGUSR1);
		if (!sigwait(&l->awaited, &number))
			hear(l, number, child);
	}
	if (ended < 0)
		return -errno;
	return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
