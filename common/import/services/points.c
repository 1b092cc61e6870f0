#include "import/services/points.h"

#include "import/detect/heading.h"
#include "import/services/tabulate.h"

#include <strings.h>

static bool has_type(const struct json *object, const char *type)
{
	struct label room;

	return !strcasecmp(json_text(json_member(object, "type"), &room), type);
}

/* Returns whether it is a point, or lacks a geometry, which is then reported by name. */
static bool add_feature(struct records *r, const struct json_document *doc,
                        const struct json *feature, bool projected)
{
	const struct json *properties = json_member(feature, "properties");
	const struct json *geometry =
	        json_member(feature, "coordinates") ? feature : json_member(feature, "geometry");
	const struct json *place = json_member(geometry, "coordinates");
	const struct json *id = json_member(feature, "id");
	bool several = has_type(geometry, "MultiPoint") && place && place->item;

	assert(feature);
	if (geometry && geometry->kind != JSON_NULL && !several && !has_type(geometry, "Point"))
		return false;
	for (int i = 0; i < (several ? place->count : 1); i++) {
		const struct json *point = several ? &place->item[i] : place;
		struct label room;

		start_record(r, feature->line);
		for (int axis = 0; axis < 2; axis++) {
			struct json value = {0};

			if (point && point->count >= 2)
				value = json_item(doc, point, axis);
			add_field(r, role_name(projected ? ROLE_X + axis : ROLE_LONGITUDE - axis),
			          json_text(&value, &room));
		}
		for (int k = 0;
		     properties && properties->kind == JSON_OBJECT && k < properties->count; k++) {
			const struct json *field = &properties->item[k];
			struct heading h = parse_heading(field->key);
			bool repeats = false; /* the geometry */

			for (enum role role = 0; role <= ROLE_Z; role++)
				repeats |= heading_match(&h, role) == CERTAIN;
			if (!repeats)
				add_json_field(r, doc, field->key, field);
		}
		if (id)
			add_json_field(r, doc, "id", id);
	}
	return true;
}

struct grid tabulate_features(const struct json_document *doc, const struct json *root)
{
	struct records r = {.values.file = doc->file};
	const struct json *list = root->kind == JSON_LIST ? root : json_member(root, "features");
	struct label room;
	int others = 0;

	/* Before RFC 7946, a file could name another system than degrees. */
	const char *system = json_text(
	        json_member(json_member(json_member(root, "crs"), "properties"), "name"), &room);
	bool projected = *system && !strstr(system, "CRS84") && !strstr(system, ":42") &&
	                 !strstr(system, ":4326");

	if (!list)
		list = json_member(root, "geometries");
	for (int i = 0; i < (list ? list->count : 1); i++) {
		struct json feature = list ? json_item(doc, list, i) : *root;

		others += !add_feature(&r, doc, &feature, projected);
	}
	if (!r.values.rows.count)
		die_at(json_place(doc, root),
		       "this GeoJSON has no points; give each stop as a Point");
	if (others)
		warn_at(json_place(doc, root), "only points are stops, so %d other %s left out",
		        others, others == 1 ? "feature is" : "features are");
	return records_to_grid(&r);
}
