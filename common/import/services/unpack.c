#include "import/services/unpack.h"

#include "import/detect/heading.h"
#include "import/services/complaint.h"
#include "import/services/points.h"
#include "import/services/services.h"
#include "import/services/tabulate.h"

/* Lists of lists with no more rows go by way of a grid, which tells points from costs. */
enum { MOST_DOUBTFUL_ROWS = 12 };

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

		/* The costs from a stop that is called North are no column. */
		if (member->kind == JSON_OBJECT && member->count &&
		    json_member(object, member->item->key))
			continue;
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
			warn_at(json_place(u->doc, member),
			        "\"%.40s\" is left out; only \"%.40s\" is read", member->key,
			        list->key);
	if (depot && depot->kind == JSON_OBJECT) {
		start_record(&r, depot->line);
		add_json_field(&r, u->doc, "", depot);
	} else if (depot && (depot->number || depot->kind != JSON_NUMBER)) {
		warn_at(json_place(u->doc, depot), "\"depot\" is not read here; name it with -d");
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
		unpack_elements(u, object, rows, true);
	else if (is_list_of(valhalla, JSON_LIST))
		unpack_elements(u, object, valhalla, false);
	else if (valhalla)
		return valhalla->kind == JSON_OBJECT && unpack_matrix(u, valhalla, object);
	else if (is_list_of(data, JSON_LIST))
		*u->g = tabulate_rows(u->doc, json_member(object, "columns"),
		                      json_member(object, "index"), data);
	else if (unpack_matrix(u, object, object))
		return true;
	else if (column_length(object))
		*u->g = tabulate_columns(u->doc, object, column_length(object), NULL);
	else if (!uniform || json_member(object, "matrix"))
		return unpack_records(u, object);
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

struct grid unpack_part(struct json_document *rest, const char *keys, const char *role)
{
	struct records r = {.values.file = rest->file};
	struct json *root = &rest->root;
	int i = 0;

	while (i < root->count &&
	       !(is_listed(keys, root->item[i].key) && is_list_of(&root->item[i], JSON_OBJECT)))
		i++;
	if (i == root->count)
		return (struct grid){0};
	for (const struct json *row = root->item[i].item;
	     row < root->item[i].item + root->item[i].count; row++) {
		start_record(&r, row->line);
		add_json_field(&r, rest, "", row);
		if (role)
			add_field(&r, "role", role);
	}
	memmove(root->item + i, root->item + i + 1, (--root->count - i) * sizeof *root->item);
	return records_to_grid(&r);
}

void unpack_json(struct json_document *doc, struct reading *r, struct matrix *m, struct grid *g)
{
	struct unpacking u = {doc, r, m, g};
	struct fault words;
	bool complains = find_complaint(&doc->root, &words);

	if (!(complains && lacks_data(&doc->root)) && unpack_value(&u, &doc->root) &&
	    (m->n || g->rows.count))
		return;
	if (complains)
		die_at(json_place(doc, &doc->root),
		       "no matrix here, but the answer \"%s\"; ask the service again", words.text);
	die_at((struct file_line){doc->file, 0},
	       "no matrix and no stops in this JSON; give a list of rows, \"durations\", "
	       "\"distances\", GeoJSON points, or a list of objects with their positions");
}
