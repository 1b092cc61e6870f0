#include "solve/failure.h"

#include "export/escape.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
	LAST_SEARCH_PERCENT = 3,
	LAST_SEARCH_ITERATIONS_PER_NODE = 200,
	ROAD_SEARCH_PERCENT = 20,
	MOST_ROAD_SEARCH_NODES = 100,
};

enum { VROOM_INTERNAL_ERROR = 1, VROOM_INPUT_ERROR = 2 };

static const char remedy[] = "allow more time with -t, or see that there is one";
static const char or_partial[] = ", or give -P to leave out what does not fit";

static bool may_search_roads(const struct stream_facts *f)
{
	return f->missing_roads && f->nodes <= MOST_ROAD_SEARCH_NODES;
}

int64_t time_to_explain(const struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;

	if (may_search_roads(f))
		return milliseconds_left(s) * ROAD_SEARCH_PERCENT / 100;
	if (!f->truck_limit || f->fleet)
		return 0;
	return milliseconds_left(s) * LAST_SEARCH_PERCENT / 100 + 2 * f->reading;
}

/*
 * Where few roads exist, a heuristic can miss the few plans that there are.  But the graph of the
 * roads is then sparse enough for tm-dp.
 */
static bool search_roads(struct solver *s)
{
	word_vec command = {0};

	renew_graph(&s->session, "tm-merge -q -r");
	add_words(&command, "tm-dp -q -k -t 80%");
	add_limits(s, &command, 0);
	if (!try_on_stream(&s->session, &command))
		return false;
	learn_facts(&s->session);
	return true;
}

/* One run without the fleet limit tells how many trucks would do.  0 if it finds no plan either. */
static int64_t trucks_enough(struct solver *s)
{
	int64_t iterations = s->session.facts.nodes * LAST_SEARCH_ITERATIONS_PER_NODE;
	word_vec command = {0};
	char search[80];

	snprintf(search, sizeof search, "tm-sisr -q -m 0 -n 1 -r %d",
	         (int)MIN(iterations, INT_MAX));
	add_words(&command, search);
	add_limits(s, &command, 0);
	if (!try_on_stream(&s->session, &command))
		return 0;
	add_words(&command, "tm-stat -q -f routes");

	char *answer = ask_of_stream(&s->session, &command);
	int64_t routes = strtoll(answer, NULL, 10);

	free(answer);
	return routes;
}

static void explain_truck_limit(struct solver *s)
{
	long long limit = s->session.facts.truck_limit, enough = trucks_enough(s);
	const char *trucks = limit == 1 ? "truck" : "trucks";
	word_vec command = {0};
	char restore[48];

	if (!enough)
		give_up(&s->session, "found no plan for %lld %s, nor for more; %s%s", limit, trucks,
		        remedy, or_partial);
	if (enough > limit)
		give_up(&s->session,
		        "found no plan for %lld %s, but %lld were enough; give -m %lld, or more "
		        "time with -t%s",
		        limit, trucks, enough, enough, or_partial);

	/* A lucky run. */
	snprintf(restore, sizeof restore, "tm-cat -q -m %lld", limit);
	add_words(&command, restore);
	filter_stream(&s->session, &command, PROCESS_BRIEF);
	learn_facts(&s->session);
}

void explain_no_plan(struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;

	if (may_search_roads(f) && search_roads(s))
		return;
	if (f->fleet && *s->session.complaint)
		give_up(&s->session, "%s", s->session.complaint);
	if (!f->truck_limit)
		give_up(&s->session, "found no plan that reaches every stop; %s%s", remedy,
		        f->routes ? or_partial : "");
	explain_truck_limit(s);
}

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
