#include "cli/roads.h"

#include "export/json_tree.h"
#include "import/matrix/position.h"
#include "import/request/complete.h"
#include "model/figures.h"

#include <stdio.h>

void check_servers(const struct road_service *s)
{
	for (const char **named = s->servers; *named; named++)
		if (!strchr(*named, '=') || !is_url(strchr(*named, '=') + 1))
			die_usage("-a takes a profile and a URL, as in -a "
			          "bike=http://localhost:5001");
}

static struct label counted(int count, const char *noun)
{
	struct label label;

	snprintf(label.text, sizeof label.text, "%d %s%s", count, noun, count == 1 ? "" : "s");
	return label;
}

struct label write_roads_of_tables(struct road_service *s, struct import *from)
{
	const struct matrix *last = NULL;
	const struct stops *stops = from->tables ? tables_places(from->tables, &last) : NULL;

	if (!stops || !stops->list.count)
		die_at((struct file_line){from->stream->end.file, 0},
		       "no list of stops here; give tables with latitudes and longitudes, or a "
		       "request");
	if (*s->servers)
		warn_at((struct file_line){0}, "tables have no profiles, so -a has no effect");

	struct road_table t = start_road_table(stops, last);
	struct label done;

	choose_server(s, NULL);
	fetch_roads(s, &t);
	warn_of_far_snaps(stops, &t.m, t.row);
	write_road_table(&t);
	snprintf(done.text, sizeof done.text, "%.30s, %d new", counted(t.m.n, "place").text,
	         t.m.n - t.known);
	road_table_free(&t);
	return done;
}

struct label write_completed_request(struct road_service *s, struct import *from)
{
	if (from->tables || from->stream->instance.n)
		die_at((struct file_line){from->request->file},
		       "a request holds a whole day; give it alone");

	struct lacking_roads lack = find_lacking_roads(from->request, s);
	struct label done = counted(lack.profiles.count, "new profile");

	add_lacking_roads(from->request, s, &lack);
	write_json_tree(from->request);
	return done;
}

struct label write_with_shapes(struct road_service *s, struct import *from)
{
	struct stream *stream = from->stream;

	import_finish(from, -1);

	const struct solution *plan =
	        stream->solutions.count ? stream_best(stream) : &stream->given;

	if (!plan->stop)
		die_at(stream->end,
		       "no plan here; give an instance and a solution, as tm-solve -k writes them");
	if (!has_degrees(&stream->instance))
		die_at(stream->instance_at,
		       "the stops have no latitudes and longitudes, so their roads "
		       "cannot be asked for; give a table of their positions");
	fetch_shapes(s, &stream->instance, plan);
	stream_write(stream);
	return counted(stream->instance.shapes, "leg");
}
