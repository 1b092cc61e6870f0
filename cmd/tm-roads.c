/* tm-roads: gets the roads between stops, or the shapes of a plan's, from a routing server. */
#include "base/deadline.h"
#include "cli/options.h"
#include "cli/roads.h"
#include "import/import.h"

#include <unistd.h>

const char tool_name[] = "tm-roads";

static const char *server_url(const struct options *opt)
{
	const char *url = opt->file_count ? opt->files[0] : "";

	if (!is_url(url))
		die_usage("name the server first, as in tm-roads http://localhost:5000 stops.csv; "
		          "there is no default, since it gets the stops' positions");
	return url;
}

static void read_files(struct import *from, const struct options *opt)
{
	if (opt->file_count == 1 && isatty(STDIN_FILENO))
		die_usage("no input; name a list of stops after the URL");
	for (int i = 1; i < MAX(opt->file_count, 2); i++)
		import_file(from, opt->file_count > 1 ? opt->files[i] : "-");
}

int main(int argc, char **argv)
{
	const char **columns = allocate(argc + 1, sizeof *columns),
	           **words = allocate(argc + 1, sizeof *words);
	struct road_service server = {.client.tries = USUAL_TRIES,
	                              .servers = allocate(argc + 1, sizeof *server.servers)};
	bool shapes = false;
	struct overrides overrides = {.columns = columns, .words = words};
	int strictness = 0;
	const struct option_spec own[] = {
	        {'g', NULL, "pass a stream on, with the shapes of its best plan's roads",
	         .flag = &shapes},
	        {'s', ROUTER_NAMES, "the kind of server (osrm)", .choice = &server.router},
	        {'a', "profile=URL", "another server, for this profile of a request",
	         .list = server.servers},
	        {'n', "places", "the most sources, and destinations, in a request (100 or 50)",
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
	const struct usage usage = {
	        "Get the roads between stops from the routing server at the URL.", "", own,
	        .operand = "URL"};
	struct options opt = parse_options(&usage, argc, argv);
	struct stream stream = {0};
	struct json_document request = {0};
	struct import from = {&stream, &overrides, .request = shapes ? NULL : &request};
	struct fault fault;
	double start = now();

	server.usual = server_url(&opt);
	check_servers(&server);
	server.client.quiet = opt.quiet;
	if (server.client.pause > 3600)
		die_usage("-p takes at most 3600 seconds");
	if (!overrides_check(&overrides, &fault))
		die_usage("%s", fault.text);
	be_strict(MAX(strictness, overrides.strict));
	read_files(&from, &opt);

	struct label done = shapes         ? write_with_shapes(&server, &from)
	                    : request.file ? write_completed_request(&server, &from)
	                                   : write_roads_of_tables(&server, &from);

	close_output();
	if (!opt.quiet)
		say("%s, %d request%s%s, %.2f s", done.text, server.client.requests,
		    server.client.requests == 1 ? "" : "s", take_doubts().text, now() - start);
	if (from.tables)
		tables_free(&from.tables);
	stream_free(&stream);
	json_free(&request);
	free(server.servers);
	free(columns);
	free(words);
	return 0;
}
