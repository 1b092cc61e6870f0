/* Valhalla's actions "sources_to_targets" and "route".  Its lengths are kilometres. */
#include "import/roads/router.h"
#include "stream/text/polyline.h"

enum { SHAPE_DECIMALS = 6, KILOMETRE = 1000 };

static void add_location(phrase *json, int i, struct point p)
{
	phrase_add(json, i ? "," : "", "{\"lon\":%.6f,\"lat\":%.6f}", p.y, p.x);
}

/* Ends the JSON, and frees it.  A request's usual profile has another name here. */
static struct question question_of(const struct road_service *s, const char *action, phrase json)
{
	phrase url = root_of(s);

	phrase_add(&json, ",", "\"costing\":\"%s\"}",
	           strcmp(s->profile, "car") ? s->profile : "auto");
	phrase_add(&url, "/", "%s?json=", action);
	add_encoded(&url, json.at);
	add_query(&url, s);
	free(json.at);
	return (struct question){url};
}

static struct question table_question(const struct road_service *s, struct tile t)
{
	const struct snap *place = t.table->m.snap;
	phrase json = {0};

	phrase_add(&json, "", "{\"sources\":[");
	for (int i = 0; i < t.from.count; i++)
		add_location(&json, i, place[t.from.first + i].asked);
	phrase_add(&json, "", "],\"targets\":[");
	for (int i = 0; i < t.to.count; i++)
		add_location(&json, i, place[t.to.first + i].asked);
	phrase_add(&json, "", "]");
	return question_of(s, "sources_to_targets", json);
}

static struct question drive_question(const struct road_service *s, const struct driven_legs *d)
{
	phrase json = {0};

	phrase_add(&json, "", "{\"locations\":[");
	for (int i = 0; i <= d->legs; i++)
		add_location(&json, i, d->stop[i]);
	phrase_add(&json, "", "],\"directions_type\":\"none\"");
	return question_of(s, "route", json);
}

/* It has an object for each pair, or in its short form two tables. */
static bool read_table(const struct json_document *answer, struct tile t)
{
	const struct json *rows = json_member(&answer->root, "sources_to_targets");

	if (rows && rows->kind == JSON_OBJECT) {
		take_tables(answer, rows, KILOMETRE, t);
		return true;
	}
	if (!rows || !is_list_of(rows, JSON_LIST) || rows->count != t.from.count)
		return false;
	for (int a = 0; a < t.from.count; a++) {
		const struct json *row = &rows->item[a];

		if (!is_list_of(row, JSON_OBJECT) || row->count != t.to.count)
			return false;
		for (int b = 0; b < t.to.count; b++)
			take_road(t, a, b, json_number(json_member(&row->item[b], "time")),
			          KILOMETRE * json_number(json_member(&row->item[b], "distance")));
	}
	return true;
}

static bool read_drive(const struct json_document *answer, struct driven_legs *d)
{
	const struct json *legs = json_member(json_member(&answer->root, "trip"), "legs");
	struct label room;

	if (!is_list_of(legs, JSON_OBJECT) || legs->count != d->legs)
		return false;
	for (int i = 0; i < d->legs; i++) {
		const struct json *leg = &legs->item[i];

		d->line.count -= i > 0; /* this leg opens with the end of the last */
		d->reached[i] = d->line.count;
		d->metres[i] =
		        KILOMETRE * json_number(json_member(json_member(leg, "summary"), "length"));
		if (!decode_polyline(json_text(json_member(leg, "shape"), &room), SHAPE_DECIMALS,
		                     &d->line))
			return false;
	}
	return true;
}

const struct router_kind valhalla_router = {
        .name = "Valhalla",
        .usual_profile = "auto",
        .usual_tile = 50,
        .usual_legs = 19,
        .too_big = " 150 154 ",
        .table_question = table_question,
        .drive_question = drive_question,
        .read_table = read_table,
        .read_drive = read_drive,
};
