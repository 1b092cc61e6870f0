/* A plan in JSON, as the rows that a sheet would have. */
#include "import/plan/table.h"
#include "import/request/scales.h"
#include "import/syntax/json.h"
#include "import/syntax/records.h"
#include "model/figures.h"

#include <stdio.h>

struct step_table {
	const struct instance *in;
	struct scales scales;
	struct records rows;
};

static void add_member(struct records *rows, const char *heading, const struct json *object,
                       const char *key)
{
	struct label room;

	add_field(rows, heading, json_text(json_member(object, key), &room));
}

static double span_of(const struct json *step, const char *key)
{
	double span = json_number(json_member(step, key));

	return isnan(span) ? 0 : span;
}

/* Undoes what a reply does to a time. */
static void add_time(struct step_table *t, const char *heading, double time)
{
	struct scale scale = t->scales.time;
	double ticks = (time * pow(10, scale.decimals) - (double)t->scales.epoch) * scale.per_digit;

	if (ticks >= 0 && ticks <= (double)MOST_TICKS)
		add_field(&t->rows, heading, clock_text(t->in, llround(ticks), true).text);
}

static void add_step(struct step_table *t, const struct json *route, int number,
                     const struct json *step)
{
	double start = json_number(json_member(step, "arrival")) + span_of(step, "waiting_time");
	char text[16];

	snprintf(text, sizeof text, "%d", number);
	start_record(&t->rows, step->line);
	add_field(&t->rows, "route", text);
	add_member(&t->rows, "vehicle", route, "description");
	add_member(&t->rows, "vehicle id", route, "vehicle");
	add_member(&t->rows, "vehicle id", route, "id");
	if (t->in->days)
		add_member(&t->rows, "day", route, "day");
	if (is_list_of(json_member(step, "delivery"), JSON_NUMBER) &&
	    json_member(step, "delivery")->count)
		add_field(&t->rows, "quantity",
		          json_text(json_member(step, "delivery")->item, &(struct label){""}));
	add_member(&t->rows, "action", step, "type");
	add_member(&t->rows, "name", step, "description");
	add_member(&t->rows, "job", step, "id");
	add_member(&t->rows, "job", step, "job");
	add_member(&t->rows, "locked", step, "locked");
	add_member(&t->rows, "status", route, "status");
	add_member(&t->rows, "delay (s)", route, "delay");
	add_time(t, "start", start);
	add_time(t, "departure", start + span_of(step, "setup") + span_of(step, "service"));
}

static void add_routes(struct step_table *t, const struct json *routes)
{
	for (int k = 0; k < routes->count; k++) {
		const struct json *steps = json_member(&routes->item[k], "steps");

		for (int i = 0; is_list_of(steps, JSON_OBJECT) && i < steps->count; i++)
			add_step(t, &routes->item[k], k + 1, &steps->item[i]);
	}
}

static void add_records(struct records *rows, const struct json *list)
{
	for (const struct json *record = list->item; record < list->item + list->count; record++) {
		start_record(rows, record->line);
		for (int i = 0; record->kind == JSON_OBJECT && i < record->count; i++)
			add_member(rows, record->item[i].key, record, record->item[i].key);
	}
}

struct grid tabulate_plan(struct source *src, const struct instance *in)
{
	struct json_document doc = read_json(src);
	struct step_table t = {in, scales_of(in), {.values.file = doc.file}};
	const struct json *routes = json_member(&doc.root, "routes");
	struct label room;

	if (json_member(&doc.root, "error"))
		die_at(json_place(&doc, &doc.root),
		       "this reply has no plan, but the error \"%.200s\"; give one that has routes",
		       json_text(json_member(&doc.root, "error"), &room));
	routes = routes ? routes : json_member(&doc.root, "vehicles");
	if (is_list_of(routes, JSON_OBJECT))
		add_routes(&t, routes);
	else if (is_list_of(&doc.root, JSON_OBJECT))
		add_records(&t.rows, &doc.root);
	else if (!routes)
		die_at(json_place(&doc, &doc.root),
		       "this JSON is no plan; give a reply with \"routes\", as -f json writes it");
	json_free(&doc);
	return records_to_grid(&t.rows);
}
