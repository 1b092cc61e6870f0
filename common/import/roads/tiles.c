/* Filling a table of roads, a tile at a time. */
#include "base/deadline.h"
#include "import/roads/router.h"
#include "import/services/ends.h"

#include <stdio.h>
#include <unistd.h>

/* Seconds between reports of progress, where each takes a line of its own. */
#define PROGRESS_SECONDS 2.0

struct fetching {
	struct road_service *service;
	struct road_table *table;
	double done, wanted; /* in roads */
	double shown_at;
};

static void take_snaps(const struct json_document *reply, struct span from, struct matrix *m)
{
	const struct json *sources = json_member(&reply->root, "sources");

	if (!is_list_of(sources, JSON_OBJECT) || sources->count != from.count)
		return;
	for (int a = 0; a < from.count; a++) {
		struct snap *snap = &m->snap[from.first + a],
		            got = read_snap(reply, &sources->item[a]);

		if (is_located(snap) || !is_located(&got))
			continue;
		snap->at = got.at;
		snap->moved =
		        isnan(got.moved) ? round(metres_between(got.at, snap->asked)) : got.moved;
	}
}

static void show_progress(struct fetching *f)
{
	bool terminal = isatty(STDERR_FILENO);

	if (f->service->client.quiet || f->done == f->wanted ||
	    (!terminal && now() < f->shown_at + PROGRESS_SECONDS))
		return;
	f->shown_at = now();
	fprintf(stderr, "%s: %.0f of %.0f roads, %.0f%%%s", tool_name, f->done, f->wanted,
	        floor(100 * f->done / f->wanted), terminal ? "\r" : "\n");
}

/* False if the server refused so many places; its tile is then smaller. */
static bool ask_for_tile(struct fetching *f, struct span from, struct span to)
{
	struct road_service *s = f->service;
	struct tile tile = {f->table, from, to};
	struct answer answer = ask(s, router_of(s)->table_question(s, tile));
	bool good = answer.status < 300 && router_of(s)->read_table(&answer.body, tile);

	if (good) {
		take_snaps(&answer.body, from, &f->table->m);
		f->done += (double)from.count * to.count;
		show_progress(f);
	} else {
		ask_for_less(s, &answer, MAX(from.count, to.count), &s->tile);
	}
	json_free(&answer.body);
	return good;
}

static void cover(struct fetching *f, struct span from, struct span to)
{
	if (!from.count || !to.count ||
	    (MAX(from.count, to.count) <= f->service->tile && ask_for_tile(f, from, to)))
		return;

	int side = f->service->tile;

	for (int a = 0; a < from.count; a += side)
		for (int b = 0; b < to.count; b += side)
			cover(f, (struct span){from.first + a, MIN(side, from.count - a)},
			      (struct span){to.first + b, MIN(side, to.count - b)});
}

void fetch_roads(struct road_service *s, struct road_table *t)
{
	struct span known = {0, t->known}, fresh = {t->known, t->m.n - t->known};
	struct fetching f = {s, t, .wanted = (double)fresh.count * (t->m.n + t->known)};

	cover(&f, fresh, fresh);
	cover(&f, fresh, known);
	cover(&f, known, fresh);
	if (f.shown_at && isatty(STDERR_FILENO))
		fputs("\033[K", stderr);
	if (t->guesses)
		warn_at((struct file_line){0},
		        "the server found no road for %d pairs, and guessed along a straight line; "
		        "ask "
		        "without fallback_speed to leave them out",
		        t->guesses);
}
