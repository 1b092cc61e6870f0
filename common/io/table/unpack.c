#include "io/table/unpack.h"

#include "io/table/costs.h"
#include "io/table/roads.h"
#include "io/table/tabulate.h"

#include <strings.h>

/* Lists of lists with no more rows go by way of a grid, which tells points from costs. */
enum { MOST_DOUBTFUL_ROWS = 12 };

struct unpacking {
	struct json_document *doc;
	struct reading *r;
	struct matrix *m;
	struct grid *g;
};

/* The members that hold a matrix, with the unit that the services who use that name give it. */
static const struct {
	const char *keys;
	bool distance;
	enum unit unit;
} matrices[] = {
        {" durations traveltimes ", false, SECONDS},
        {" times timematrix durationmatrix traveltimematrix durationsmatrix ", false, NO_UNIT},
        {" distances ", true, METRES},
        {" distancematrix distancesmatrix distmatrix dist ", true, NO_UNIT},
        {" matrix costs costmatrix weights edgeweight ", true, NO_UNIT},
};

static struct place place_in(const struct unpacking *u, const struct json *value)
{
	return (struct place){u->doc->file, value->line};
}

static bool is_list_of(const struct json *list, enum json_kind kind)
{
	return list && list->kind == JSON_LIST && list->item && list->item[0].kind == kind;
}

static bool holds_rows_of_numbers(const struct json *list)
{
	for (int i = 0; i < list->count && list->item; i++)
		if (!is_packed(&list->item[i]))
			return false;
	return list->kind == JSON_LIST && list->count;
}

/* The number of stops in a list of rows, or in one flat list. */
static int count_stops(const struct json *list)
{
	return list->item ? list->count : (int)sqrt(list->count);
}

/* For rows in which some costs are strings, such as "12.5" or "n/a". */
static void pack_rows(struct unpacking *u, const struct json *rows)
{
	struct ragged packed = {0};
	struct grid none = {.file = u->doc->file};
	struct cost_reader costs = start_costs(&none, u->m, 0, 0, 0);

	for (const struct json *row = rows->item; row < rows->item + rows->count; row++) {
		for (int i = 0; i < row->count; i++) {
			struct json item = json_item(u->doc, row, i);
			struct label room;
			const char *text = json_text(&item, &room);
			double cost;

			if (!is_scalar(&item) || !read_cost(&costs, -1, text, &cost))
				die_at(place_in(u, &item),
				       "\"%.40s\" is not a number; write a cost there, or null if "
				       "there is no road",
				       text);
			PUSH(packed.value, cost);
		}
		PUSH(packed.length, row->count);
	}
	end_costs(&costs);
	ragged_free(&u->doc->numbers);
	u->doc->numbers = packed;
}

/* Brings the stretch of the document's numbers that a list holds to the front. */
static void keep_stretch(struct unpacking *u, const struct json *list)
{
	struct ragged *all = &u->doc->numbers;
	int n = count_stops(list), first = 0, count = 0;

	u->m->decimals = list->decimals;
	for (int i = 0; i < n; i++) {
		const struct json *row = list->item ? &list->item[i] : list;

		PUSH(all->length, list->item ? row->count : n);
		first = count || !row->count ? first : row->first;
		count += all->length.at[i];
		u->m->decimals = MAX(u->m->decimals, row->decimals);
	}
	if (count)
		memmove(all->value.at, all->value.at + first, count * sizeof *all->value.at);
	all->value.count = count;
}

static void need_square(struct unpacking *u, struct ragged *rows, bool whole)
{
	int count = rows->length.count;

	if (!whole || !square_up(u->m, rows, false))
		die_at(u->m->at,
		       "the matrix of %d rows is not square; ask for the costs from all stops to "
		       "all",
		       count);
}

/* Takes the document's numbers, so nothing else can be read from it afterwards. */
static void take_numbers(struct unpacking *u, const struct json *list)
{
	int n = count_stops(list);

	u->m->at = place_in(u, list);
	if (holds_rows_of_numbers(list))
		keep_stretch(u, list);
	else
		pack_rows(u, list);
	need_square(u, &u->doc->numbers, list->item || n * n == list->count);
}

static const struct json *find_costs(struct unpacking *u, const struct json *object)
{
	const struct json *best = NULL;
	int merit = 0;

	for (int i = 0; i < object->count; i++) {
		const struct json *member = &object->item[i];
		struct heading h = parse_heading(member->key);
		bool rows =
		        holds_rows_of_numbers(member) ||
		        (is_list_of(member, JSON_LIST) && !is_list_of(member->item, JSON_OBJECT));

		for (int k = 0; k < COUNT(matrices) && rows; k++) {
			int value = 2 * COUNT(matrices) - k -
			            (matrices[k].distance != wants_distances(u->r->amend)) *
			                    COUNT(matrices);
			bool flat = !member->item, /* as HERE writes it; else it is a column */
			        square = !flat || json_member(object, "numOrigins");

			if (is_listed(matrices[k].keys, h.stem) && square && value > merit) {
				best = member, merit = value;
				u->m->unit = h.unit ? h.unit : matrices[k].unit;
			}
		}
	}
	return best;
}

/* Valhalla states its unit of distance, openrouteservice repeats the query, GraphHopper neither. */
static void settle_unit(struct unpacking *u, const struct json *costs)
{
	const struct json *root = &u->doc->root, *units = json_member(root, "units");
	struct label room;

	if (!units)
		units = json_member(json_member(json_member(root, "metadata"), "query"), "units");

	const char *word = json_text(units ? units : json_member(root, "unit"), &room);
	enum unit stated = unit_named(word, strlen(word));

	if (stated && (!u->m->unit || is_time_unit(stated) == is_time_unit(u->m->unit)))
		u->m->unit = stated;
	if (!u->m->unit && !strcmp(costs->key, "times") && json_member(root, "info"))
		u->m->unit = SECONDS;
	u->m->assumed = !stated;
}

/* The places that OSRM and its like snapped the stops to.  A name there is the road's. */
static struct grid tabulate_sources(struct unpacking *u, int n)
{
	const struct json *sources = json_member(&u->doc->root, "sources");
	const struct json *targets = json_member(&u->doc->root, "destinations");
	struct records r = {.values.file = u->doc->file};

	if (is_list_of(sources, JSON_LIST)) /* older Valhalla */
		sources = &sources->item[0];
	for (int i = 0; i < n && is_list_of(sources, JSON_OBJECT) && sources->count == n; i++) {
		const struct json *source = &sources->item[i],
		                  *place = json_member(source, "location");
		const struct json *target = is_list_of(targets, JSON_OBJECT) && targets->count == n
		                                    ? json_member(&targets->item[i], "location")
		                                    : place;

		if (json_member(source, "lat") && json_member(source, "lon")) {
			start_record(&r, source->line);
			add_json_field(&r, u->doc, "latitude", json_member(source, "lat"));
			add_json_field(&r, u->doc, "longitude", json_member(source, "lon"));
			continue;
		}
		if (!place || place->count < 2) {
			records_free(&r);
			break;
		}
		start_record(&r, source->line);
		for (int axis = 0; axis < 2; axis++) {
			struct json value = json_item(u->doc, place, axis);

			if (target && target->count >= 2 &&
			    json_item(u->doc, target, axis).number != value.number)
				die_at(place_in(u, source),
				       "source %d is not destination %d; ask for the costs from "
				       "all "
				       "stops to all",
				       i + 1, i + 1);
			add_json_field(&r, u->doc, role_name(ROLE_LONGITUDE - axis), &value);
		}
	}
	return records_to_grid(&r);
}

static bool unpack_matrix(struct unpacking *u, const struct json *object)
{
	const struct json *costs = find_costs(u, object),
	                  *errors = json_member(object, "errorCodes");

	if (!costs)
		return false;

	int n = count_stops(costs);

	settle_unit(u, costs);
	tell(u->r, "cost \"%.40s\"", costs->key);
	*u->g = tabulate_sources(u, n);
	if (!u->g->rows.count)
		*u->g = tabulate_columns(u->doc, object, n);

	/* HERE gives a missing road a cost, and an error code. */
	for (int i = 0; errors && is_packed(costs) && i < MIN(errors->count, costs->count); i++)
		if (json_item(u->doc, errors, i).number)
			u->doc->numbers.value.at[costs->first + i] = HUGE_VAL;
	take_numbers(u, costs);
	return true;
}

/* Valhalla's rows of objects, and Google's, whose "elements" hold a value and a text for each. */
static void unpack_elements(struct unpacking *u, const struct json *rows, bool google)
{
	const struct json *labels = json_member(&u->doc->root, "origin_addresses");
	bool distance = wants_distances(u->r->amend);
	const char *key = distance ? "distance" : google ? "duration" : "time";
	struct ragged costs = {0};
	struct label room;

	*u->m = (struct matrix){.at = place_in(u, rows), .decimals = distance && !google ? 3 : 0};
	u->m->unit = !distance ? SECONDS : google ? METRES : KILOMETRES;
	settle_unit(u, rows);
	for (int a = 0; a < rows->count; a++) {
		const struct json *row =
		        google ? json_member(&rows->item[a], "elements") : &rows->item[a];
		int length = row && row->item ? row->count : 0;

		for (int b = 0; b < length; b++) {
			const struct json *cost = json_member(&row->item[b], key);

			cost = google ? json_member(cost, "value") : cost;
			PUSH(costs.value,
			     cost && cost->kind == JSON_NUMBER ? cost->number : HUGE_VAL);
			u->m->decimals = MAX(u->m->decimals, cost ? cost->decimals : 0);
		}
		PUSH(costs.length, length);
	}
	need_square(u, &costs, true);
	for (int a = 0; is_list_of(labels, JSON_STRING) && labels->count == u->m->n && a < u->m->n;
	     a++)
		names_add(&u->m->labels, json_text(&labels->item[a], &room));
	*u->g = tabulate_sources(u, u->m->n);
	tell(u->r, "cost \"%s\"", key);
}

static bool is_geojson(const struct json *value)
{
	struct label room;

	return is_listed(" FeatureCollection Feature GeometryCollection Point MultiPoint LineString"
	                 " MultiLineString Polygon MultiPolygon ",
	                 json_text(json_member(value, "type"), &room));
}

static bool unpack_list(struct unpacking *u, const struct json *list)
{
	struct records r = {.values.file = u->doc->file};

	if (!list->item || is_scalar(&list->item[0]))
		return false;
	if (is_geojson(&list->item[0]) && json_member(&list->item[0], "geometry")) {
		*u->g = tabulate_features(u->doc, list);
	} else if (is_list_of(list, JSON_OBJECT) || is_list_of(&list->item[0], JSON_OBJECT)) {
		add_json_records(&r, u->doc, list);
		*u->g = records_to_grid(&r);
	} else if (holds_rows_of_numbers(list) && list->count > MOST_DOUBTFUL_ROWS &&
	           MAX(list->item[0].count, list->item[list->count - 1].count) >= list->count - 1) {
		tell(u->r, "a matrix");
		take_numbers(u, list);
	} else {
		*u->g = tabulate_rows(u->doc, NULL, NULL, list);
	}
	return true;
}

/* The size of a member whose name says that it holds positions or demands, or 0. */
static int column_length(const struct json *object)
{
	for (int i = 0; i < object->count; i++) {
		const struct json *member = &object->item[i];
		struct heading h = parse_heading(member->key);

		for (enum role role = 0; role <= ROLE_DEMAND && member->count; role++)
			if (heading_match(&h, role) && !is_list_of(member, JSON_OBJECT) &&
			    (role < ROLE_LATLON || role == ROLE_DEMAND ||
			     is_list_of(member, JSON_LIST)) &&
			    (role >= ROLE_LATLON || heading_match(&h, role) == CERTAIN))
				return member->count;
	}
	return 0;
}

/* The longest list of objects holds the stops, after a depot that stands apart. */
static bool unpack_records(struct unpacking *u, const struct json *object)
{
	const struct json *list = NULL, *depot = json_member(object, "depot");
	struct records r = {.values.file = u->doc->file};

	for (const struct json *member = object->item; member < object->item + object->count;
	     member++)
		if (is_list_of(member, JSON_OBJECT) && (!list || member->count > list->count))
			list = member;
	if (!list)
		return false;
	for (const struct json *member = object->item; member < object->item + object->count;
	     member++)
		if (is_list_of(member, JSON_OBJECT) && member != list)
			warn_at(place_in(u, member),
			        "\"%.40s\" is left out; only \"%.40s\" is read", member->key,
			        list->key);
	if (depot && depot->kind == JSON_OBJECT) {
		start_record(&r, depot->line);
		add_json_field(&r, u->doc, "", depot);
	} else if (depot && (depot->number || depot->kind != JSON_NUMBER)) {
		warn_at(place_in(u, depot), "\"depot\" is not read here; name it with -d");
	}
	add_json_records(&r, u->doc, list);
	add_fleet_fields(&r, u->doc, object);
	*u->g = records_to_grid(&r);
	return true;
}

static bool unpack_object(struct unpacking *u, const struct json *object)
{
	const struct json *rows = json_member(object, "rows"), *data = json_member(object, "data");
	const struct json *valhalla = json_member(object, "sources_to_targets");
	bool uniform = object->count > 1;

	for (int i = 0; i < object->count; i++)
		uniform &= object->item[i].kind == object->item[0].kind &&
		           (object->item[i].kind == JSON_OBJECT ||
		            (is_packed(&object->item[i]) && object->item[i].count == 2));
	if (is_geojson(object))
		*u->g = tabulate_features(u->doc, object);
	else if (is_list_of(rows, JSON_OBJECT) && json_member(&rows->item[0], "elements"))
		unpack_elements(u, rows, true);
	else if (is_list_of(valhalla, JSON_LIST))
		unpack_elements(u, valhalla, false);
	else if (is_list_of(data, JSON_LIST))
		*u->g = tabulate_rows(u->doc, json_member(object, "columns"),
		                      json_member(object, "index"), data);
	else if (unpack_matrix(u, object))
		return true;
	else if (column_length(object))
		*u->g = tabulate_columns(u->doc, object, column_length(object));
	else if (valhalla || !uniform || json_member(object, "matrix"))
		return !valhalla && unpack_records(u, object);
	else
		*u->g = tabulate_members(u->doc, object), tell(u->r, "a row for each key, ");
	return true;
}

/* Services wrap what they send. */
static bool unpack_value(struct unpacking *u, const struct json *value)
{
	if (value->kind == JSON_LIST ? unpack_list(u, value)
	                             : value->kind == JSON_OBJECT && unpack_object(u, value))
		return true;
	for (int i = 0; i < value->count && value->kind == JSON_OBJECT; i++)
		if (!is_listed(" sources targets metadata info ", value->item[i].key) &&
		    unpack_value(u, &value->item[i]))
			return true;
	return false;
}

void unpack_json(struct json_document *doc, struct reading *r, struct matrix *m, struct grid *g)
{
	static const char *const complaints[] = {"message", "error_message", "error", "status"};
	struct unpacking u = {doc, r, m, g};
	struct label room;

	if (unpack_value(&u, &doc->root) && (m->n || g->rows.count))
		return;
	for (int i = 0; i < COUNT(complaints); i++) {
		const struct json *complaint = json_member(&doc->root, complaints[i]);
		const struct json *inner = json_member(complaint, "message");
		const char *text = json_text(inner ? inner : complaint, &room);

		if (*text)
			die_at(place_in(&u, complaint),
			       "no matrix here, but the answer \"%.200s\"; ask the service again",
			       text);
	}
	die_at((struct place){doc->file, 0},
	       "no matrix and no stops in this JSON; give a list of rows, \"durations\", "
	       "\"distances\", GeoJSON points, or a list of objects with their positions");
}
