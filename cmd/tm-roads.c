/* tm-roads: gets the times and distances between stops from an OSRM server. */
#include "base/deadline.h"
#include "cli/options.h"
#include "import/import.h"
#include "import/matrix/position.h"
#include "import/roads/osrm.h"

#include <strings.h>
#include <unistd.h>

const char tool_name[] = "tm-roads";

static const char *server_url(const struct options *opt)
{
	const char *url = opt->file_count ? opt->files[0] : "";

	if (strncasecmp(url, "http://", 7) != 0 && strncasecmp(url, "https://", 8) != 0)
		die_usage("name the server first, as in tm-roads http://localhost:5000 stops.csv; "
		          "there is no default, since it gets the stops' positions");
	return url;
}

static const struct stops *read_places(struct import *from, const struct options *opt,
                                       const struct matrix **last)
{
	if (opt->file_count == 1 && isatty(STDIN_FILENO))
		die_usage("no input; name a list of stops after the URL");
	for (int i = 1; i < MAX(opt->file_count, 2); i++)
		import_file(from, opt->file_count > 1 ? opt->files[i] : "-");

	const struct stops *stops = from->tables ? tables_places(from->tables, last) : NULL;

	if (!stops || !stops->list.count)
		die_at((struct place){from->stream->end.file, 0},
		       "no list of stops here; give tables with latitudes and longitudes");
	return stops;
}

int main(int argc, char **argv)
{
	const char **columns = allocate(argc + 1, sizeof *columns),
	           **words = allocate(argc + 1, sizeof *words);
	struct osrm_server server = {.tile = 100, .client.tries = 6};
	struct overrides overrides = {.columns = columns, .words = words};
	int strictness = 0;
	const struct option_spec own[] = {
	        {'n', "places", "the most sources, and destinations, in a request (100)",
	         .number = &server.tile, 1, LARGEST_TILE},
	        {'r', "tries", "for each request (6)", .number = &server.client.tries, 1, 100},
	        {'p', "seconds", "pause between requests", .real = &server.client.pause},
	        {'x', "command", "fetches the URL that is added to it (curl)",
	         .text = &server.client.command},
	        {'c', "role=heading", "which column is the latitude, longitude...",
	         .list = columns},
	        {'W', "word=window", "what a word for a time means", .list = words},
	        {'X', NULL, "strict: a warning is an error; -XX, a doubt too",
	         .flag = &overrides.strict, .number = &strictness},
	        {0},
	};
	const struct usage usage = {"Get the roads between stops from the OSRM server at the URL.",
	                            "", own, .operand = "URL"};
	struct options opt = parse_options(&usage, argc, argv);
	struct stream stream = {0};
	struct import from = {&stream, &overrides};
	const struct matrix *last = NULL;
	struct fault fault;
	double start = now();

	server.url = server_url(&opt);
	server.client.quiet = opt.quiet;
	if (server.client.pause > 3600)
		die_usage("-p takes at most 3600 seconds");
	if (!overrides_check(&overrides, &fault))
		die_usage("%s", fault.text);
	be_strict(MAX(strictness, overrides.strict));

	const struct stops *stops = read_places(&from, &opt, &last);
	struct road_table t = start_road_table(stops, last);

	fetch_roads(&server, &t);
	warn_of_far_snaps(stops, &t.m, t.row);
	write_road_table(&t);
	close_output();
	if (!opt.quiet)
		say("%d place%s, %d new, %d request%s%s, %.2f s", t.m.n, t.m.n == 1 ? "" : "s",
		    t.m.n - t.known, server.client.requests, server.client.requests == 1 ? "" : "s",
		    take_doubts().text, now() - start);
	road_table_free(&t);
	tables_free(&from.tables);
	stream_free(&stream);
	free(columns);
	free(words);
	return 0;
}
