/* A node for each task, and one for each place where vehicles start or end. */
#include "base/sort.h"
#include "import/request/parts.h"

#include <limits.h>
#include <stdio.h>

struct location {
	int index; /* equal at one place; -1 for a start or an end that is not given */
	bool has_coordinates;
	double longitude, latitude;
};

static bool is_on_globe(const struct location *l)
{
	return fabs(l->longitude) <= 180 && fabs(l->latitude) <= 90;
}

static void read_coordinates(const struct object *o, const char *key, struct location *l)
{
	const struct json *pair = member(o, key);

	if (!pair)
		return;
	l->has_coordinates = is_packed(pair) && pair->count >= 2;
	if (l->has_coordinates) {
		l->longitude = json_item(o->doc, pair, 0).number + 0.0; /* no minus zero */
		l->latitude = json_item(o->doc, pair, 1).number + 0.0;
	}
	if (!l->has_coordinates || !(fabs(l->longitude) + fabs(l->latitude) < MOST_EDGE_COST))
		reject(o, "has a \"%s\" that is no pair of numbers; give [longitude, latitude]",
		       key);
}

/* The key is "location", "start" or "end". */
static struct location read_location(const struct request *r, const struct object *o,
                                     const char *key)
{
	char index_key[20];
	struct location l = {.index = -1};

	snprintf(index_key, sizeof index_key, "%s_index", key);
	read_coordinates(o, key, &l);

	int64_t index = whole_member(o, index_key, -1);

	if (index < 0 && !l.has_coordinates && strcmp(key, "location") != 0)
		return l;
	if (has_matrices(r) && index < 0)
		reject(o, "has no \"%s\"; give its row in the matrices, from 0", index_key);
	if (!has_matrices(r) && !l.has_coordinates)
		reject(o, "has no \"%s\", and the request no \"matrices\"; give one of the two",
		       key);
	if (!has_matrices(r) && !is_on_globe(&l))
		reject(o,
		       "has a \"%s\" that is off the globe; give [longitude, latitude] in degrees",
		       key);
	if (has_matrices(r) && index >= INT_MAX)
		reject(o, "has a \"%s\" past the end of any matrix; rows count from 0", index_key);
	l.index = has_matrices(r) ? (int)index : 0;
	return l;
}

/* Without matrices, equal coordinates make one place. */
static void number_places(struct location *l, int count)
{
	struct keyed *order = allocate(count, sizeof *order);
	int given = 0;

	for (int i = 0; i < count; i++)
		if (l[i].index >= 0)
			order[given++] = (struct keyed){real_key(l[i].longitude), i};
	sort_keyed(order, given);
	for (int i = 0; i < given; i++)
		order[i].key = real_key(l[order[i].item].latitude);
	sort_keyed(order, given);
	for (int i = 1; i < given; i++) {
		struct location *here = &l[order[i].item], *before = &l[order[i - 1].item];

		here->index = before->index + (here->longitude != before->longitude ||
		                               here->latitude != before->latitude);
	}
	free(order);
}

static bool have_other_coordinates(const struct location *a, const struct location *b)
{
	return a->has_coordinates && b->has_coordinates &&
	       (a->longitude != b->longitude || a->latitude != b->latitude);
}

/*
 * Fills in r->end, and writes the depots' locations in the order of their places.  Ends that share
 * a row of the matrices but not their coordinates get a depot each, so that a reply has their own.
 */
static void find_depots(struct request *r, const struct location *end, struct location *depot)
{
	int ends = 2 * r->vehicles.count;
	struct keyed *order = allocate(ends, sizeof *order);

	for (int i = 0; i < ends; i++)
		order[i] = (struct keyed){end[i].index, i};
	sort_keyed(order, ends);
	r->end = filled(ends, NOWHERE);
	for (int i = 0, first = 0; i < ends; i++) {
		const struct location *here = &end[order[i].item];

		if (here->index < 0)
			continue;
		if (i && order[i].key != order[i - 1].key)
			first = r->depots;

		int v = first;

		while (v < r->depots && have_other_coordinates(&depot[v], here))
			v++;
		r->depots += v == r->depots;
		r->end[order[i].item] = v;
		if (!depot[v].has_coordinates)
			depot[v] = *here;
	}
	free(order);
}

/* A map needs all coordinates.  If only some are given, a note keeps them for the reply. */
static void note_coordinates(struct instance *in, const struct location *l)
{
	in->notes.count = 1;
	NEW(in->notes.heading, 1);
	NEW(in->notes.cell, in->n);
	in->notes.heading[0] = copy_text("location");
	for (int v = 0; v < in->n; v++) {
		struct json x = {JSON_NUMBER, .number = l[v].longitude};
		struct json y = {JSON_NUMBER, .number = l[v].latitude};
		struct label room[2];
		char text[sizeof room];

		snprintf(text, sizeof text, "%s,%s", json_text(&x, &room[0]),
		         json_text(&y, &room[1]));
		in->notes.cell[v] = l[v].has_coordinates ? copy_text(text) : NULL;
	}
}

/* Beside matrices, coordinates are only handed back, and may be any x and y. */
static void keep_coordinates(struct instance *in, const struct location *l)
{
	int given = 0;
	bool degrees = true;

	for (int v = 0; v < in->n; v++) {
		given += l[v].has_coordinates;
		degrees &= is_on_globe(&l[v]);
	}
	if (given && given < in->n)
		note_coordinates(in, l);
	if (given < in->n)
		return;
	in->degrees = degrees && in->metric == EXPLICIT;
	NEW(in->point, in->n);
	for (int v = 0; v < in->n; v++)
		in->point[v] = degrees ? (struct point){l[v].latitude, l[v].longitude}
		                       : (struct point){l[v].longitude, l[v].latitude};
}

static void make_nodes(struct request *r, const struct location *l)
{
	struct instance *in = &r->in;
	int most = has_matrices(r) ? MOST_MATRIX_NODES : MOST_NODES;

	in->n = r->depots + r->tasks.count;
	if (in->n > most)
		reject(&r->root, "has %d tasks and depots, past the limit of %d; split it by area",
		       in->n, most);
	in->metric = has_matrices(r) ? EXPLICIT : GEOM;
	in->extra_loads = MAX(r->kinds - 1, 0);
	in->unladen = !r->kinds;
	NEW(in->demand, (size_t)in->n * load_kinds(in));
	begin_fleet(in);
	for (int v = 0; v < in->n; v++) {
		in->stop[v].kind = v < r->depots ? STOP_DEPOT : r->tasks.at[v - r->depots].kind;
		in->stop[v].location = l[v].index;
	}
	keep_coordinates(in, l);
	join_equal_points(in);
}

void read_places(struct request *r)
{
	int ends = 2 * r->vehicles.count, count = ends + r->tasks.count;
	struct location *given = allocate(count, sizeof *given);
	struct location *of_node = allocate(count, sizeof *of_node);

	for (int i = 0; i < ends; i++) {
		const struct object *vehicle = &r->vehicles.at[i / 2];

		given[i] = read_location(r, vehicle, i % 2 ? "end" : "start");
		if (i % 2 && given[i].index < 0 && given[i - 1].index < 0)
			reject(vehicle, "has no start and no end; give it \"start%s\" or \"end%s\"",
			       has_matrices(r) ? "_index" : "", has_matrices(r) ? "_index" : "");
	}
	for (int i = ends; i < count; i++)
		given[i] = read_location(r, &r->tasks.at[i - ends].self, "location");
	if (!has_matrices(r))
		number_places(given, count);
	find_depots(r, given, of_node);
	memcpy(of_node + r->depots, given + ends, r->tasks.count * sizeof *given);
	make_nodes(r, of_node);
	free(given);
	free(of_node);
}
