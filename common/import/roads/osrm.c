#include "import/roads/osrm.h"

#include "base/deadline.h"
#include "import/services/ends.h"

#include <stdio.h>
#include <unistd.h>

/* Seconds between reports of progress, where each takes a line of its own. */
#define PROGRESS_SECONDS 2.0

/* Places that follow each other in the table. */
struct span {
	int first, count;
};

struct fetching {
	struct osrm_server *server;
	struct matrix *m;
	double done, wanted; /* in roads */
	double shown_at;
};

static void put_coordinates(FILE *url, const struct matrix *m, struct span places)
{
	for (int i = 0; i < places.count; i++) {
		struct point p = m->snap[places.first + i].asked;

		fprintf(url, "%s%.6f,%.6f", i ? ";" : "", p.y, p.x);
	}
}

static void put_indices(FILE *url, const char *key, int first, int count)
{
	fprintf(url, "&%s=%d", key, first);
	for (int i = 1; i < count; i++)
		fprintf(url, ";%d", first + i);
}

/* A tile on the diagonal lists its places once, unless it has only one: OSRM wants two. */
static char *tile_url(const struct fetching *f, struct span from, struct span to)
{
	const char *base = f->server->url, *query = base + strcspn(base, "?"), *end = query,
	           *version = strstr(base, "/v1/");
	bool square = from.first == to.first && from.count == to.count && from.count > 1;
	char *text = NULL;
	size_t size;
	FILE *url = open_memstream(&text, &size);

	if (!url)
		die("out of memory");
	while (end[-1] == '/')
		end--;
	fprintf(url, "%.*s/%s", (int)(end - base), base,
	        version && version + 4 < end ? "" : "table/v1/driving/");
	put_coordinates(url, f->m, from);
	if (!square) {
		fputc(';', url);
		put_coordinates(url, f->m, to);
	}
	fputs("?annotations=duration,distance", url);
	if (!square) {
		put_indices(url, "sources", 0, from.count);
		put_indices(url, "destinations", from.count, to.count);
	}
	if (*query && query[1])
		fprintf(url, "&%s", query + 1);
	if (fclose(url))
		die("out of memory");
	return text;
}

static void take_cells(const struct json_document *reply, const char *key, struct span from,
                       struct span to, int n, double *cell)
{
	const struct json *rows = json_member(&reply->root, key);
	bool fits = is_list_of(rows, JSON_LIST) && rows->count == from.count;

	for (int a = 0; fits && a < from.count; a++)
		fits = is_packed(&rows->item[a]) && rows->item[a].count == to.count;
	if (!fits)
		die("the server's answer has no \"%s\" of %d by %d numbers; "
		    "it must be OSRM 5.18 or later",
		    key, from.count, to.count);
	for (int a = 0; a < from.count; a++)
		for (int b = 0; b < to.count; b++) {
			struct json value = json_item(reply, &rows->item[a], b);

			/* Rounding can make the way between neighbours a little negative. */
			cell[(size_t)(from.first + a) * n + to.first + b] =
			        value.kind == JSON_NUMBER ? fmax(value.number, 0) : HUGE_VAL;
		}
}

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

	if (f->server->client.quiet || f->done == f->wanted ||
	    (!terminal && now() < f->shown_at + PROGRESS_SECONDS))
		return;
	f->shown_at = now();
	fprintf(stderr, "%s: %.0f of %.0f roads, %.0f%%%s", tool_name, f->done, f->wanted,
	        floor(100 * f->done / f->wanted), terminal ? "\r" : "\n");
}

static const char *remedy(int status)
{
	if (status / 100 == 3)
		return "give the URL that it has moved to";
	if (status == 401 || status == 403)
		return "give its key in the URL's query, or in a command named with -x";
	return "see that the URL is an OSRM server's, that its map covers the stops, and that it "
	       "takes as many as -n says";
}

/* False if the server refused so many places; its tile is then smaller. */
static bool ask_for_tile(struct fetching *f, struct span from, struct span to)
{
	struct osrm_server *server = f->server;
	char *url = tile_url(f, from, to);
	struct answer answer = http_get(&server->client, url);
	struct label room;
	const char *code = json_text(json_member(&answer.body.root, "code"), &room);
	int side = MAX(from.count, to.count), status = answer.status;
	bool good = !strcmp(code, "Ok") && status < 300;
	bool too_big = !strcmp(code, "TooBig") || status == 413 || status == 414 || status == 431;

	if (good) {
		take_cells(&answer.body, "durations", from, to, f->m->n, f->m->cell);
		take_cells(&answer.body, "distances", from, to, f->m->n, f->m->other.cell);
		take_snaps(&answer.body, from, f->m);
		f->done += (double)from.count * to.count;
		show_progress(f);
	} else if (too_big && side > 1) {
		server->tile = (side + 1) / 2;
		if (!server->client.quiet)
			say("the server answered %s; going on with -n %d", answer.words.text,
			    server->tile);
	} else {
		die("the server answered %s; %s", answer.words.text, remedy(status));
	}
	json_free(&answer.body);
	free(url);
	return good;
}

static void cover(struct fetching *f, struct span from, struct span to)
{
	if (!from.count || !to.count ||
	    (MAX(from.count, to.count) <= f->server->tile && ask_for_tile(f, from, to)))
		return;

	int side = f->server->tile;

	for (int a = 0; a < from.count; a += side)
		for (int b = 0; b < to.count; b += side)
			cover(f, (struct span){from.first + a, MIN(side, from.count - a)},
			      (struct span){to.first + b, MIN(side, to.count - b)});
}

void fetch_roads(struct osrm_server *server, struct road_table *t)
{
	struct span known = {0, t->known}, fresh = {t->known, t->m.n - t->known};
	struct fetching f = {server, &t->m, .wanted = (double)fresh.count * (t->m.n + t->known)};

	cover(&f, fresh, fresh);
	cover(&f, fresh, known);
	cover(&f, known, fresh);
	if (f.shown_at && isatty(STDERR_FILENO))
		fputs("\033[K", stderr);
}
