/* OSRM's services "table" and "route". */
#include "import/roads/router.h"
#include "import/services/ends.h"

/* Where a URL that goes up to the profile names a service; or NULL if it is a root. */
static const char *named_service(const char *url)
{
	/* Some hosts of OSRM's tables call them a matrix. */
	static const char *const forms[] = {"/table/v1/", "/route/v1/", "matrix/v1/",
	                                    "/v1/matrix/"};

	for (int i = 0; i < COUNT(forms); i++)
		if (strstr(url, forms[i]))
			return strstr(url, forms[i]);
	return NULL;
}

/* Up to the coordinates. */
static phrase service_url(const struct road_service *s, const char *service)
{
	phrase url = root_of(s);
	const char *named = named_service(url.at);

	if (!named) {
		phrase_add(&url, "", "/%s/v1/", service);
		add_encoded(&url, s->profile);
	} else if (!strncmp(named, "/table/", 7) || !strncmp(named, "/route/", 7)) {
		memcpy(url.at + (named - url.at) + 1, service, strlen("table"));
	}
	return url;
}

static void add_coordinates(phrase *url, int i, struct point p)
{
	phrase_add(url, i ? ";" : "/", "%.6f,%.6f", p.y, p.x);
}

static struct question table_question(const struct road_service *s, struct tile t)
{
	phrase url = service_url(s, "table");

	for (int i = 0; i < listed_places(t); i++)
		add_coordinates(&url, i, listed_place(t, i));
	phrase_add(&url, "?", "annotations=duration,distance");
	if (!lists_once(t)) {
		phrase_add(&url, "&", "sources=");
		add_indexes(&url, ";", 0, t.from.count);
		phrase_add(&url, "&", "destinations=");
		add_indexes(&url, ";", t.from.count, t.to.count);
	}
	add_query(&url, s);
	return (struct question){url};
}

/* The table lets a vehicle turn round at a stop, so the route must too. */
static struct question drive_question(const struct road_service *s, const struct driven_legs *d)
{
	phrase url = service_url(s, "route");

	for (int i = 0; i <= d->legs; i++)
		add_coordinates(&url, i, d->stop[i]);
	phrase_add(&url, "?", "overview=full&continue_straight=false");
	add_query(&url, s);
	return (struct question){url};
}

static void take_guesses(const struct json_document *answer, struct tile t)
{
	const struct json *pairs = json_member(&answer->root, "fallback_speed_cells");

	for (int i = 0; is_list_of(pairs, JSON_LIST) && i < pairs->count; i++) {
		const struct json *pair = &pairs->item[i];
		bool two = is_packed(pair) && pair->count == 2;
		double from = two ? json_item(answer, pair, 0).number : NAN,
		       to = two ? json_item(answer, pair, 1).number : NAN;

		if (!(from >= 0 && from < t.from.count && to >= 0 && to < t.to.count))
			die("the server's \"fallback_speed_cells\" are not of its table");
		mark_guessed(t.table, t.from.first + (int)from, t.to.first + (int)to);
	}
}

static bool read_table(const struct json_document *answer, struct tile t)
{
	struct label room;

	if (strcmp(json_text(json_member(&answer->root, "code"), &room), "Ok") != 0)
		return false;
	take_tables(answer, &answer->root, 1, t);
	take_guesses(answer, t);
	return true;
}

static bool read_drive(const struct json_document *answer, struct driven_legs *d)
{
	const struct json *route = take_route(answer, d),
	                  *stops = json_member(&answer->root, "waypoints");

	take_lengths(json_member(route, "legs"), d);
	for (int i = 0; is_list_of(stops, JSON_OBJECT) && i < MIN(stops->count, d->legs + 1); i++) {
		struct snap snap = read_snap(answer, &stops->item[i]);

		d->stop[i] = is_located(&snap) ? snap.at : d->stop[i];
	}
	return route;
}

const struct router_kind osrm_router = {
        .name = "OSRM",
        .usual_profile = "driving",
        .usual_tile = 100,
        .usual_legs = 200,
        .too_big = " TooBig ",
        .table_question = table_question,
        .drive_question = drive_question,
        .read_table = read_table,
        .read_drive = read_drive,
};
