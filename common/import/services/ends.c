#include "import/services/ends.h"

#include "import/matrix/reply.h"

static double number_of(const struct json *object, const char *key)
{
	return json_number(json_member(object, key));
}

/* From [longitude, latitude], or from an object with "lat" and "lon". */
static struct point point_of(const struct json_document *doc, const struct json *value)
{
	struct point p = {number_of(value, "lat"), number_of(value, "lon"), 0};

	if (value && value->kind == JSON_LIST && value->count >= 2) {
		struct json east = json_item(doc, value, 0), north = json_item(doc, value, 1);

		p = (struct point){json_number(&north), json_number(&east), 0};
	}
	return fabs(p.x) <= 90 && fabs(p.y) <= 360 ? p : (struct point){NAN, NAN, 0};
}

struct snap read_snap(const struct json_document *doc, const struct json *waypoint)
{
	const struct json *location = json_member(waypoint, "location");
	double moved =
	        fmax(number_of(waypoint, "distance"), number_of(waypoint, "snapped_distance"));

	return (struct snap){point_of(doc, location ? location : waypoint),
	                     moved >= 0 && moved < HUGE_VAL ? moved : NAN,
	                     point_of(doc, json_member(waypoint, "input"))};
}

/* NULL unless there are n, and some have a position.  openrouteservice has null for the others. */
static struct snap *read_snaps(const struct json_document *doc, const struct json *list, int n)
{
	if (is_list_of(list, JSON_LIST) && list->count == 1) /* older Valhalla */
		list = list->item;
	if (!list || list->kind != JSON_LIST || !list->item || list->count != n)
		return NULL;

	struct snap *snap = allocate(n, sizeof *snap);
	bool any = false;

	for (int i = 0; i < n; i++) {
		snap[i] = read_snap(doc, list->item[i].kind == JSON_OBJECT ? &list->item[i] : NULL);
		any |= is_located(&snap[i]);
	}
	if (any)
		return snap;
	free(snap);
	return NULL;
}

static struct names read_addresses(const struct json *list, int n)
{
	struct names addresses = {0};
	struct label room;

	for (int i = 0; i < n && is_list_of(list, JSON_STRING) && list->count == n; i++)
		names_add(&addresses, json_text(&list->item[i], &room));
	return addresses;
}

struct reply_ends read_ends(const struct json_document *doc, const struct json *reply, int n)
{
	const struct json *targets = json_member(reply, "targets");

	return (struct reply_ends){
	        n,
	        {read_snaps(doc, json_member(reply, "sources"), n),
	         read_snaps(doc, targets ? targets : json_member(reply, "destinations"), n)},
	        {read_addresses(json_member(reply, "origin_addresses"), n),
	         read_addresses(json_member(reply, "destination_addresses"), n)}};
}

void apply_ends(struct reply_ends *ends, struct matrix *m)
{
	if (ends->n == m->n) {
		SWAP(struct snap *, m->snap, ends->snap[0]);
		SWAP(struct names, m->labels, ends->addresses[0]);
	}
	align_destinations(m, ends->snap[1], &ends->addresses[1]);
	for (int side = 0; side < 2; side++) {
		free(ends->snap[side]);
		names_free(&ends->addresses[side]);
	}
}
