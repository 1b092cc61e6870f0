#include "import/roads/router.h"

#include "import/cells/measure.h"
#include "stream/text/polyline.h"
#include "stream/text/words.h"

#include <strings.h>

const struct router_kind *router_of(const struct road_service *s)
{
	return s->router == OSRM ? &osrm_router : s->router == ORS ? &ors_router : &valhalla_router;
}

bool is_url(const char *text)
{
	return !strncasecmp(text, "http://", 7) || !strncasecmp(text, "https://", 8);
}

/* An OSRM server has one profile, and gives that whichever is asked for. */
static const char *server_for(struct road_service *s, const char *profile)
{
	size_t length = strlen(profile);

	for (const char **named = s->servers; named && *named; named++)
		if (!strncmp(*named, profile, length) && (*named)[length] == '=')
			return *named + length + 1;
	if (s->router == OSRM && s->usual_profile && strcmp(s->usual_profile, profile) != 0)
		return NULL;
	s->usual_profile = profile;
	return s->usual;
}

void choose_server(struct road_service *s, const char *profile)
{
	const struct router_kind *router = router_of(s);
	const char *url = server_for(s, s->profile = profile ? profile : router->usual_profile);

	if (!url)
		die("the profile \"%.40s\" has no server; name one with -a", s->profile);
	s->client.reached &= url == s->url;
	s->url = url;
	s->legs = s->legs ? s->legs : router->usual_legs;
	s->tile = s->tile ? s->tile : router->usual_tile;
}

struct answer ask(struct road_service *s, struct question q)
{
	struct answer answer = http_ask(&s->client, q.url.at, q.body.at);

	free(q.url.at);
	free(q.body.at);
	return answer;
}

/* OSRM's is a word, Valhalla's a number, and openrouteservice's a number one level down. */
static const char *error_code(const struct json *answer, struct label *room)
{
	const struct json *code = json_member(answer, "error_code");

	code = code ? code : json_member(json_member(answer, "error"), "code");
	return json_text(code ? code : json_member(answer, "code"), room);
}

void ask_for_less(const struct road_service *s, const struct answer *refusal, int asked, int *limit)
{
	struct label room;
	const char *code = error_code(&refusal->body.root, &room), *words = refusal->words.text;
	int status = refusal->status;
	bool too_big = is_listed(router_of(s)->too_big, code) || status == 413 || status == 414 ||
	               status == 431;

	if (status / 100 == 3)
		die("the server answered %s; give the URL that it has moved to", words);
	if (status == 401 || status == 403)
		die("the server answered %s; give its key in the URL's query, or in the command "
		    "that "
		    "fetches",
		    words);
	if (!too_big || asked == 1)
		die("the server answered %s; see that it is %s, and that its map "
		    "covers the stops",
		    words, router_of(s)->name);
	*limit = (asked + 1) / 2;
	if (!s->client.quiet)
		say("the server answered %s; going on with %s %d", words,
		    limit == &s->tile ? "-n" : "routes in parts of", *limit);
}

phrase root_of(const struct road_service *s)
{
	size_t length = strcspn(s->url, "?");
	phrase root = {0};

	while (s->url[length - 1] == '/')
		length--;
	phrase_add(&root, "", "%.*s", (int)length, s->url);
	return root;
}

void add_query(phrase *url, const struct road_service *s)
{
	const char *query = strchr(s->url, '?');

	if (query && query[1])
		phrase_add(url, strchr(url->at, '?') ? "&" : "?", "%s", query + 1);
}

void add_encoded(phrase *url, const char *text)
{
	for (; *text; text++)
		phrase_add(url, "",
		           is_letter(*text) || is_digit(*text) || strchr("-_.,:", *text) ? "%c"
		                                                                         : "%%%02X",
		           (unsigned char)*text);
}

void add_indexes(phrase *text, const char *separator, int first, int count)
{
	for (int i = 0; i < count; i++)
		phrase_add(text, i ? separator : "", "%d", first + i);
}

/* Rounding can make the way between neighbours a little negative. */
void take_road(struct tile t, int from, int to, double seconds, double metres)
{
	struct matrix *m = &t.table->m;
	size_t cell = cell_index(m, t.from.first + from, t.to.first + to);

	m->cell[cell] = isnan(seconds) ? HUGE_VAL : fmax(seconds, 0);
	m->other.cell[cell] = isnan(metres) ? HUGE_VAL : fmax(round(1000 * metres) / 1000, 0);
}

static const struct json *need_rows(const struct json *object, const char *key, struct tile t)
{
	const struct json *rows = json_member(object, key);
	bool fits = is_list_of(rows, JSON_LIST) && rows->count == t.from.count;

	for (int a = 0; fits && a < t.from.count; a++)
		fits = is_packed(&rows->item[a]) && rows->item[a].count == t.to.count;
	if (!fits)
		die("the server's answer has no \"%s\" of %d by %d numbers; OSRM must be 5.18 or "
		    "later",
		    key, t.from.count, t.to.count);
	return rows->item;
}

void take_tables(const struct json_document *answer, const struct json *object, double metres,
                 struct tile t)
{
	const struct json *times = need_rows(object, "durations", t),
	                  *lengths = need_rows(object, "distances", t);

	for (int a = 0; a < t.from.count; a++)
		for (int b = 0; b < t.to.count; b++)
			take_road(t, a, b, json_item(answer, &times[a], b).number,
			          metres * json_item(answer, &lengths[a], b).number);
}

const struct json *take_route(const struct json_document *answer, struct driven_legs *d)
{
	const struct json *routes = json_member(&answer->root, "routes");
	const struct json *route = is_list_of(routes, JSON_OBJECT) ? routes->item : NULL;
	struct label room;

	return decode_polyline(json_text(json_member(route, "geometry"), &room), POLYLINE_DECIMALS,
	                       &d->line)
	               ? route
	               : NULL;
}

void take_lengths(const struct json *legs, struct driven_legs *d)
{
	for (int i = 0; is_list_of(legs, JSON_OBJECT) && legs->count == d->legs && i < d->legs; i++)
		d->metres[i] = json_number(json_member(&legs->item[i], "distance"));
}
