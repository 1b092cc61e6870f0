#include "import/request/complete.h"

#include "import/request/parts.h"
#include "import/syntax/json_edit.h"
#include "model/figures.h"

/* In metres.  VROOM takes a point that is farther from any road to be off the map. */
enum { OFF_THE_MAP = 35000 };

const char *profile_in_request(const struct json_document *request, int k)
{
	return profile_name(
	        &(struct object){request, &json_member(&request->root, "vehicles")->item[k]});
}

static bool lacks_roads(const struct request *r, int k, struct lacking_roads *lack)
{
	const char *name = profile_name(&r->vehicles.at[k]);
	struct object all = object_member(&r->root, "matrices"), own = object_member(&all, name);
	bool old = !all.value && !strcmp(name, "car") && member(&r->root, "matrix");
	bool needs_distances = r->in.type[k].max_distance < FOREVER ||
	                       (r->prices[k].per_km && !member(&own, "costs"));

	lack->needs_distances |= needs_distances;
	return !(old || member(&own, "durations")) ||
	       (needs_distances && !member(&own, "distances"));
}

/* The request's own objects are ours to change. */
static void set_index(const struct request *r, const struct object *o, const char *key, int v)
{
	if (v != NOWHERE)
		json_set((struct json *)o->value, key,
		         (struct json){JSON_NUMBER, o->value->line,
		                       .number = r->in.stop[v].location});
}

static void give_indexes(const struct request *r)
{
	for (int i = 0; i < 2 * r->vehicles.count; i++)
		set_index(r, &r->vehicles.at[i / 2], i % 2 ? "end_index" : "start_index",
		          r->end[i]);
	for (int v = r->depots; v < r->in.n; v++)
		set_index(r, &r->tasks.at[v - r->depots].self, "location_index", v);
}

static void list_nodes(const struct request *r, struct lacking_roads *lack)
{
	lack->point = duplicate(r->in.point, lack->nodes = r->in.n, sizeof *lack->point);
	NEW(lack->index, lack->nodes);
	NEW(lack->name, lack->nodes);
	for (int v = 0; v < lack->nodes; v++) {
		lack->name[v] = v < r->depots ? (struct label){"a vehicle's start or end"}
		                              : r->tasks.at[v - r->depots].self.name;
		if ((lack->index[v] = r->in.stop[v].location) >= MOST_MATRIX_NODES ||
		    v == MOST_MATRIX_NODES)
			reject(&r->root,
			       "needs matrices past the limit of %d rows; split it by area",
			       MOST_MATRIX_NODES);
	}
}

/* Without all coordinates nothing can be asked, and reading the request will say what it lacks. */
struct lacking_roads find_lacking_roads(struct json_document *request, struct road_service *s)
{
	struct request r = start_request(request, &request->root, true); /* the lenient way */
	struct lacking_roads lack = {0};

	for (int k = 0; k < r.vehicles.count && has_degrees(&r.in); k++) {
		const char *name = profile_name(&r.vehicles.at[k]);
		bool wanted = lacks_roads(&r, k, &lack);

		for (int i = 0; i < lack.profiles.count && wanted; i++)
			wanted = strcmp(lack.profiles.at[i], name) != 0;
		if (wanted) {
			choose_server(s, name);
			PUSH(lack.profiles, name);
		}
	}
	if (lack.profiles.count)
		list_nodes(&r, &lack);
	if (!has_matrices(&r))
		give_indexes(&r);
	instance_free(&r.in);
	request_free(&r);
	return lack;
}

static bool has_no_road(const struct road_table *t, int v, int w)
{
	size_t cell = cell_index(&t->m, t->row[v], t->row[w]);

	return t->row[v] != t->row[w] &&
	       !(fmax(t->m.cell[cell], t->m.other.cell[cell]) <= UINT32_MAX);
}

/* A request's matrices cannot lack a road.  The place that lacks the most is the one to blame. */
static void check_table(const struct road_table *t, const struct lacking_roads *lack,
                        const char *profile)
{
	int worst = 0, most = 0;

	for (int v = 0; v < t->stops; v++) {
		double moved = t->m.snap[t->row[v]].moved;
		int missing = 0;

		if (moved > OFF_THE_MAP)
			die("the server for \"%.40s\" has no road within %s of %s, at [%.6f, "
			    "%.6f]; check "
			    "that position, and that the map covers it",
			    profile, metres_label(moved).text, lack->name[v].text, lack->point[v].y,
			    lack->point[v].x);
		if (moved > FAR_SNAP)
			warn_at((struct file_line){0},
			        "the server moved %s by %s to reach a road; check its position",
			        lack->name[v].text, metres_label(moved).text);
		for (int w = 0; w < t->stops; w++)
			missing += has_no_road(t, v, w) + has_no_road(t, w, v);
		if (missing >= most)
			most = missing, worst = v;
	}
	if (most)
		die("the server for \"%.40s\" finds no road to or from %s, at [%.6f, %.6f]; check "
		    "that "
		    "position, or leave it out",
		    profile, lack->name[worst].text, lack->point[worst].y, lack->point[worst].x);
}

static void add_matrix(struct json_document *request, struct json *profile, const char *key,
                       const struct road_table *t, const double *road, const int *index)
{
	const struct json *durations = json_member(profile, "durations");
	int n = durations ? MIN(durations->count, MOST_MATRIX_NODES) : 0;
	double *cell;

	if (json_member(profile, key))
		return;
	for (int v = 0; v < t->stops; v++)
		n = MAX(n, index[v] + 1);
	json_set(profile, key, json_square(request, n, &cell));
	for (int v = 0; v < t->stops; v++)
		for (int w = 0; w < t->stops; w++)
			if (t->row[v] != t->row[w])
				cell[(size_t)index[v] * n + index[w]] =
				        round(road[cell_index(&t->m, t->row[v], t->row[w])]);
}

/* The old key "matrix" would no longer be read beside "matrices", so it moves there. */
static struct json *enter_profile(struct json *root, const char *name)
{
	if (json_member(root, "matrix") && !json_member(root, "matrices")) {
		struct json durations = json_take(root, "matrix");

		json_set(enter_profile(root, "car"), "durations", durations);
	}
	return json_enter(json_enter(root, "matrices", JSON_OBJECT), name, JSON_OBJECT);
}

void add_lacking_roads(struct json_document *request, struct road_service *s,
                       struct lacking_roads *lack)
{
	for (const char **name = lack->profiles.at; name != END(lack->profiles); name++) {
		struct road_table t = road_table_between(lack->point, lack->nodes);
		struct json *profile = enter_profile(&request->root, *name);

		choose_server(s, *name);
		fetch_roads(s, &t);
		check_table(&t, lack, *name);
		add_matrix(request, profile, "durations", &t, t.m.cell, lack->index);
		add_matrix(request, profile, "distances", &t, t.m.other.cell, lack->index);
		road_table_free(&t);
	}
	free(lack->profiles.at);
	free(lack->point);
	free(lack->index);
	free(lack->name);
}
