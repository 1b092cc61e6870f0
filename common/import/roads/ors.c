/* openrouteservice's endpoints "matrix" and "directions". */
#include "import/roads/router.h"

static phrase endpoint_url(const struct road_service *s, const char *endpoint)
{
	phrase url = root_of(s);

	phrase_add(&url, "/", "%s/", endpoint);
	add_encoded(&url, s->profile);
	add_query(&url, s);
	return url;
}

static void add_pair(phrase *body, int i, struct point p)
{
	phrase_add(body, i ? "," : "", "[%.6f,%.6f]", p.y, p.x);
}

static struct question table_question(const struct road_service *s, struct tile t)
{
	phrase body = {0};

	phrase_add(&body, "", "{\"metrics\":[\"duration\",\"distance\"],\"locations\":[");
	for (int i = 0; i < listed_places(t); i++)
		add_pair(&body, i, listed_place(t, i));
	if (!lists_once(t)) {
		phrase_add(&body, "", "],\"sources\":[");
		add_indexes(&body, ",", 0, t.from.count);
		phrase_add(&body, "", "],\"destinations\":[");
		add_indexes(&body, ",", t.from.count, t.to.count);
	}
	phrase_add(&body, "", "]}");
	return (struct question){endpoint_url(s, "matrix"), body};
}

static struct question drive_question(const struct road_service *s, const struct driven_legs *d)
{
	phrase body = {0};

	phrase_add(&body, "", "{\"coordinates\":[");
	for (int i = 0; i <= d->legs; i++)
		add_pair(&body, i, d->stop[i]);
	phrase_add(&body, "", "]}");
	return (struct question){endpoint_url(s, "directions"), body};
}

static bool read_table(const struct json_document *answer, struct tile t)
{
	if (!json_member(&answer->root, "durations"))
		return false;
	take_tables(answer, &answer->root, 1, t);
	return true;
}

static bool read_drive(const struct json_document *answer, struct driven_legs *d)
{
	const struct json *route = take_route(answer, d), *stops = json_member(route, "way_points");

	take_lengths(json_member(route, "segments"), d);
	for (int i = 0; stops && is_packed(stops) && stops->count == d->legs + 1 && i <= d->legs;
	     i++) {
		double index = json_item(answer, stops, i).number;

		d->reached[i] = index >= 0 && index < d->line.count ? (int)index : -1;
	}
	return route;
}

const struct router_kind ors_router = {
        .name = "openrouteservice",
        .usual_profile = "driving-car",
        .usual_tile = 50,
        .usual_legs = 49,
        .too_big = " 2004 6004 ",
        .table_question = table_question,
        .drive_question = drive_question,
        .read_table = read_table,
        .read_drive = read_drive,
};
