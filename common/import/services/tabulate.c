#include "import/services/tabulate.h"

#include "import/detect/heading.h"
#include "import/services/complaint.h"

#include <stdio.h>

static void append_text(char_vec *to, const char *text)
{
	while (*text)
		PUSH(*to, *text++);
}

/* Lists keep their brackets, but one of a single item is that item, as in "demand": [3]. */
static void spell_out(char_vec *to, const struct json_document *doc, const struct json *value)
{
	struct label room;

	append_text(to, json_text(value, &room));
	for (int i = 0; i < value->count; i++) {
		struct json item = json_item(doc, value, i);

		append_text(to, value->count == 1 ? "" : i ? ", " : "[");
		spell_out(to, doc, &item);
	}
	append_text(to, value->count > 1 ? "]" : "");
}

static void add_member(struct records *r, const struct json_document *doc, const char *heading,
                       const char *key, const struct json *value)
{
	char path[2 * HEADING_BYTES + 1];

	snprintf(path, sizeof path, "%s%s%s", heading, *heading ? " " : "", key);
	add_json_field(r, doc, path, value);
}

/* GeoJSON's point, as databases keep it in a record, leaves no doubt about its order. */
static bool add_point(struct records *r, const struct json_document *doc, const char *heading,
                      const struct json *value)
{
	const struct json *pair = json_member(value, "coordinates");
	struct label room;

	if (strcmp(json_text(json_member(value, "type"), &room), "Point") != 0 || !pair ||
	    !is_packed(pair) || pair->count < 2)
		return false;

	struct json east = json_item(doc, pair, 0), north = json_item(doc, pair, 1);

	if (fabs(north.number) > 90 || fabs(east.number) > 360)
		return false;
	add_member(r, doc, heading, "latitude", &north);
	add_member(r, doc, heading, "longitude", &east);
	return true;
}

/* A geocoder sends the corners of a box round each position. */
static bool is_box(const struct json *member)
{
	return member->count &&
	       is_listed(" viewport bounds bbox boundingbox mapView ", member->key);
}

void add_json_field(struct records *r, const struct json_document *doc, const char *heading,
                    const struct json *value)
{
	char_vec text = {0};

	if (*heading && add_point(r, doc, heading, value))
		return;
	for (int i = 0; i < value->count && value->kind == JSON_OBJECT; i++)
		if (!is_box(&value->item[i]))
			add_member(r, doc, heading, value->item[i].key, &value->item[i]);
	if (value->kind != JSON_OBJECT) {
		spell_out(&text, doc, value);
		PUSH(text, '\0');
		add_field(r, heading, text.at);
	}
	free(text.at);
}

/*
 * A pair of Google's Routes API.  What is 0 may be left out or written, so only the condition and
 * the status tell a missing road from a short one.  Returns whether the status is an error.
 */
static bool add_route_element(struct records *r, const struct json_document *doc,
                              const struct json *element)
{
	struct label room;
	const char *condition = json_text(json_member(element, "condition"), &room);
	bool failed = json_number(json_member(json_member(element, "status"), "code")) > 0;
	bool missing = failed || is_listed(" ROUTE_NOT_FOUND 2 ", condition);

	for (const struct json *m = element->item; m < element->item + element->count; m++)
		if (is_listed(" originIndex destinationIndex ", m->key) ||
		    (!missing && strcmp(m->key, "status") != 0))
			add_json_field(r, doc, m->key, m);
	add_field(r, "originIndex", "0");
	add_field(r, "destinationIndex", "0");
	if (!missing && is_listed(" ROUTE_EXISTS 1 ", condition))
		add_field(r, "distanceMeters", "0");
	return failed;
}

static bool is_route_element(const struct json *item)
{
	struct label room;

	return !strncmp(json_text(json_member(item, "condition"), &room), "ROUTE_", 6) ||
	       json_member(item, "distanceMeters") ||
	       ((json_member(item, "originIndex") || json_member(item, "destinationIndex")) &&
	        (json_member(item, "condition") || json_member(item, "status"))) ||
	       (item->count == 1 && json_member(json_member(item, "status"), "code"));
}

void add_json_records(struct records *r, const struct json_document *doc, const struct json *list)
{
	struct fault words;

	for (int i = 0, failures = 0; i < list->count; i++) {
		struct json item = json_item(doc, list, i);

		if (item.kind == JSON_LIST) {
			add_json_records(r, doc, &item);
			continue;
		}
		if (item.kind != JSON_OBJECT)
			die_at(json_place(doc, &item),
			       "item %d is no object like the others; mend it", i + 1);
		start_record(r, item.line);
		if (!is_route_element(&item))
			add_json_field(r, doc, "", &item);
		else if (add_route_element(r, doc, &item) && !failures++)
			warn_at(json_place(doc, &item),
			        "the service says \"%.100s\" of pair %d, and no pair with an error "
			        "has a road; "
			        "check those places, or ask again",
			        find_complaint(&item, &words) ? words.text : "error", i + 1);
	}
}

static void add_cells(struct grid *g, const struct json_document *doc, const struct json *list)
{
	char_vec text = {0};

	for (int i = 0; i < list->count; i++) {
		struct json item = json_item(doc, list, i);

		text.count = 0;
		spell_out(&text, doc, &item);
		PUSH(text, '\0');
		grid_add_cell(g, item.kind == JSON_NULL ? "null" : text.at);
	}
	free(text.at);
	if (!END(g->rows)[-1].used)
		die_at(json_place(doc, list), "this row is empty or no list; mend it");
}

struct grid tabulate_rows(const struct json_document *doc, const struct json *headings,
                          const struct json *index, const struct json *rows)
{
	struct grid g = {.file = doc->file};
	bool indexed = headings && index && index->count == rows->count;
	struct label room;

	if (headings) {
		grid_add_row(&g, headings->line);
		if (indexed)
			grid_add_cell(&g, "");
		add_cells(&g, doc, headings);
	}
	for (int i = 0; i < rows->count; i++) {
		struct json row = json_item(doc, rows, i);

		grid_add_row(&g, row.line);
		if (indexed) {
			struct json label = json_item(doc, index, i);

			grid_add_cell(&g, json_text(&label, &room));
		}
		add_cells(&g, doc, &row);
	}
	return g;
}

/* People nest costs by origin, and pandas by destination.  The first stops show if it matters. */
static void warn_of_direction(const struct json_document *doc, const struct json *object)
{
	enum { SAMPLED = 100 };

	for (int a = 1; a < MIN(object->count, SAMPLED); a++)
		for (int b = 0; b < a; b++) {
			const struct json *from = &object->item[a], *to = &object->item[b];
			const struct json *there = json_member(from, to->key),
			                  *back = json_member(to, from->key);

			if (!there || !back || there->number == back->number)
				continue;
			warn_at(json_place(doc, from),
			        "the costs are one-way, and each outer key is taken as the origin; "
			        "if pandas wrote them, give it orient=\"index\"");
			return;
		}
}

/* Where each pair has an object of its own, such as a distance and a duration, it is a road. */
static struct grid tabulate_roads(const struct json_document *doc, const struct json *object)
{
	struct records r = {.values.file = doc->file};

	for (const struct json *from = object->item; from < object->item + object->count; from++)
		for (int k = 0; k < from->count && from->kind == JSON_OBJECT; k++) {
			start_record(&r, from->item[k].line);
			add_field(&r, "from", from->key);
			add_field(&r, "to", from->item[k].key);
			if (from->item[k].kind == JSON_OBJECT)
				add_json_field(&r, doc, "", &from->item[k]);
		}
	return records_to_grid(&r);
}

struct grid tabulate_members(const struct json_document *doc, const struct json *object)
{
	struct records r = {.values.file = doc->file};
	const struct json *first = &object->item[0];
	bool costs = first->kind == JSON_OBJECT && first->count &&
	             json_member(object, first->item[0].key);

	if (costs && first->item[first->count - 1].kind == JSON_OBJECT)
		return tabulate_roads(doc, object);
	if (costs)
		warn_of_direction(doc, object);
	for (int i = 0; i < object->count; i++) {
		const struct json *member = &object->item[i];

		start_record(&r, member->line);
		add_field(&r, "", member->key);
		for (int k = 0; k < object->count && costs && !i; k++)
			add_field(&r, object->item[k].key, "");
		add_json_field(&r, doc, member->kind == JSON_OBJECT ? "" : "position", member);
	}
	return records_to_grid(&r);
}

void add_fleet_fields(struct records *r, const struct json_document *doc, const struct json *object)
{
	for (int i = 0; i < object->count; i++) {
		const struct json *member = &object->item[i];
		struct heading h = parse_heading(member->key);
		struct json value = member->count ? json_item(doc, member, 0) : *member;
		bool capacity = heading_match(&h, ROLE_CAPACITY),
		     trucks = heading_match(&h, ROLE_TRUCKS);

		if (unsolved_column(&h) && (member->count || member->number))
			die_at(json_place(doc, member),
			       "\"%.60s\" asks for %s, which tourmerge does not solve; remove it "
			       "to solve without",
			       member->key, unsolved_column(&h));
		if (is_listed(" vehicles fleet vehicletypes starts ends shipments ", h.whole) &&
		    member->count)
			die_at(json_place(doc, member),
			       "\"%.60s\" is not read; remove it, and give -m, -C, -d or -e "
			       "instead",
			       member->key);
		for (int k = 1; k < member->count && capacity; k++)
			if (json_item(doc, member, k).number != value.number)
				die_at(json_place(doc, member),
				       "a mixed fleet is not solved; give one capacity");
		if ((capacity || trucks) && value.kind == JSON_NUMBER)
			add_json_field(r, doc, member->key, &value);
	}
}

static bool is_column(const struct json *member, int n)
{
	struct heading h = parse_heading(member->key);

	bool square =
	        member->item && member->item[0].kind == JSON_LIST && member->item[0].count == n &&
	        (n != 2 ||
	         (!heading_match(&h, ROLE_POSITION) && heading_match(&h, ROLE_WINDOW) < LIKELY));

	return member->count == n && !square && !heading_match(&h, ROLE_CAPACITY) &&
	       !has_word(&h, " sources destinations targets hints warnings fallback codes ");
}

static void add_snap(struct records *r, const struct json_document *doc, const struct snap *snap)
{
	struct json north = {JSON_NUMBER, .number = snap->at.x},
	            east = {JSON_NUMBER, .number = snap->at.y};

	if (!is_located(snap)) {
		add_field(r, "latitude", "-");
		return;
	}
	add_json_field(r, doc, "latitude", &north);
	add_json_field(r, doc, "longitude", &east);
}

struct grid tabulate_columns(const struct json_document *doc, const struct json *object, int n,
                             const struct snap *snap)
{
	struct records r = {.values.file = doc->file};
	const struct json *depot = json_member(object, "depot");
	int_vec columns = {0};

	for (int k = 0; k < object->count; k++) {
		const struct json *member = &object->item[k];
		struct heading h = parse_heading(member->key);

		if (is_column(member, n))
			PUSH(columns, k);
		else if (member->count && (heading_match(&h, ROLE_DEMAND) == CERTAIN ||
		                           heading_match(&h, ROLE_WINDOW) == CERTAIN ||
		                           heading_match(&h, ROLE_SERVICE) == CERTAIN))
			die_at(json_place(doc, member),
			       "\"%.60s\" has %d items for %d stops; mend it", member->key,
			       member->count, n);
	}
	if (depot && depot->kind == JSON_NUMBER && !(depot->number >= 0 && depot->number < n))
		die_at(json_place(doc, depot), "the depot is not one of the stops 0 to %d", n - 1);
	for (int i = 0; i < n; i++) {
		start_record(&r, object->line);
		if (snap)
			add_snap(&r, doc, &snap[i]);
		for (int k = 0; k < columns.count; k++) {
			const struct json *member = &object->item[columns.at[k]];
			struct json value = json_item(doc, member, i);

			add_json_field(&r, doc, value.kind == JSON_OBJECT ? "" : member->key,
			               &value);
		}
		if (depot && depot->number)
			add_field(&r, "depot", i == depot->number ? "yes" : "no");
		if (!i)
			add_fleet_fields(&r, doc, object);
	}
	if (!columns.count && !snap && !(depot && depot->number))
		records_free(&r);
	free(columns.at);
	return records_to_grid(&r);
}
