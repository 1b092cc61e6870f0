/*
 * The profiles' matrices, from rows by location to rows by node.  The first vehicle's durations
 * become the instance's weights, and a profile has tables only for what it adds to those.
 */
#include "import/request/parts.h"

#include <stdio.h>

/* One matrix of the request. */
struct cells {
	struct object profile;
	const char *key;
	const struct json *rows; /* NULL if it is not given */
	int64_t *largest;        /* cell of its kind */
};

static _Noreturn void reject_index(const struct request *r, const struct cells *m, int v)
{
	int i = 0;

	while (v < r->depots && r->end[i] != v)
		i++;
	reject(v < r->depots ? &r->vehicles.at[i / 2] : &r->tasks.at[v - r->depots].self,
	       "has the \"%s_index\" %d, but the matrix \"%s\" of %s has %d rows; they count from "
	       "0",
	       v >= r->depots ? "location"
	       : i % 2        ? "end"
	                      : "start",
	       r->in.stop[v].location, m->key, m->profile.name.text, m->rows->count);
}

/* Checks that it is square, and has a row for each node. */
static struct cells find_matrix(const struct request *r, const struct object *profile,
                                const char *key, int64_t *largest)
{
	struct cells m = {*profile, key, member(profile, key), largest};
	int size = count_items(profile, key);

	for (int i = 0; i < size; i++) {
		struct json row = json_item(profile->doc, m.rows, i);

		if (row.kind != JSON_LIST || row.count != size)
			reject(profile,
			       "has a matrix \"%s\" of %d rows, but row %d is no list of %d "
			       "numbers; make it square",
			       key, size, i, size);
	}
	for (int v = 0; v < r->in.n && m.rows; v++)
		if (r->in.stop[v].location >= size)
			reject_index(r, &m, v);
	return m;
}

static _Noreturn void reject_cell(const struct cells *m, int from, int to)
{
	die_at(json_place(m->profile.doc, &m->rows->item[from]),
	       "the matrix \"%s\" of %s has no whole number from 0 to 4294967295 in row %d, column "
	       "%d; round it, and give a large one where there is no road",
	       m->key, m->profile.name.text, from, to);
}

/* Two nodes at one place are as far apart as the diagonal says. */
static void gather_row(const struct request *r, const struct cells *m, int a, uint32_t *cell)
{
	const struct stop *stop = r->in.stop;
	const struct json *row = &m->rows->item[stop[a].location];

	for (int i = 0; !is_packed(row); i++) /* some item is no number */
		if (row->item[i].kind != JSON_NUMBER)
			reject_cell(m, stop[a].location, i);

	const double *number = m->profile.doc->numbers.value.at + row->first;
	uint32_t largest = 0;

	for (int b = 0; b < r->in.n; b++) {
		double value = a == b ? 0 : number[stop[b].location];

		if (!is_whole(value))
			reject_cell(m, stop[a].location, stop[b].location);
		cell[b] = (uint32_t)value;
		largest = MAX(largest, cell[b]);
	}
	*m->largest = MAX(*m->largest, largest);
}

static uint32_t *gather_table(struct request *r, const struct cells *m)
{
	size_t n = r->in.n;
	uint32_t *table = m->rows ? reallocate(NULL, n * n, sizeof *table) : NULL;

	for (size_t a = 0; a < n && table; a++)
		gather_row(r, m, (int)a, table + a * n);
	return table;
}

static void gather_weights(struct request *r, const struct cells *m)
{
	struct instance *in = &r->in;
	size_t n = in->n;
	uint32_t *row = allocate(n, sizeof *row);

	in->weight = reallocate(NULL, n * n, sizeof *in->weight);
	in->one_way = true;
	in->unit = SECONDS;
	for (size_t a = 0; a < n; a++) {
		gather_row(r, m, (int)a, row);
		for (size_t b = 0; b < n; b++)
			in->weight[a * n + b] = row[b];
	}
	free(row);
}

/* The old key "matrix" is the durations of "car". */
static struct profile read_profile(struct request *r, const struct object *vehicle,
                                   const char *name)
{
	struct object all = object_member(&r->root, "matrices"), o = object_member(&all, name);
	bool old = !all.value && !strcmp(name, "car");
	struct profile p = {copy_text(name)};

	snprintf(o.name.text, sizeof o.name.text, "the profile \"%.40s\"", name);
	warn_of_unknown_keys(&o, "durations distances costs", &r->warned);

	struct cells durations =
	        find_matrix(r, old ? &r->root : &o, old ? "matrix" : "durations", &r->longest.time);
	struct cells distances = find_matrix(r, &o, "distances", &r->longest.distance),
	             costs = find_matrix(r, &o, "costs", &r->longest.weight);

	if (!durations.rows)
		reject(vehicle, "has %s, which has no \"durations\" in \"matrices\"; add them",
		       o.name.text);
	p.distance = gather_table(r, &distances);
	p.weight = gather_table(r, &costs);
	if (!r->in.weight)
		gather_weights(r, &durations);
	else if (!p.weight)
		p.weight = gather_table(r, &durations);
	if (costs.rows)
		p.time = gather_table(r, &durations);
	return p;
}

static int profile_for(struct request *r, const struct object *vehicle)
{
	struct instance *in = &r->in;
	const char *name = profile_name(vehicle);

	for (int i = 0; i < in->profiles; i++)
		if (!strcmp(in->profile[i].name, name))
			return i;

	struct profile p = read_profile(r, vehicle, name);

	in->profile = reallocate(in->profile, in->profiles + 1, sizeof p);
	in->profile[in->profiles] = p;
	return in->profiles++;
}

/* Only a profile with a matrix of costs has a table of times. */
static void check_prices(struct request *r, int k, const struct profile *p)
{
	const struct object *vehicle = &r->vehicles.at[k];
	struct request_prices *prices = &r->prices[k];

	prices->by_matrix = p->time;
	if (prices->by_matrix && prices->per_hour != USUAL_PER_HOUR)
		reject(vehicle,
		       "has a \"per_hour\", and its profile \"%.40s\" a matrix of \"costs\"; "
		       "give only one",
		       p->name);
	if (prices->by_matrix && prices->per_km) {
		warn_at(json_place(vehicle->doc, vehicle->value),
		        "%s has a \"per_km\", which its profile's matrix of \"costs\" replaces",
		        vehicle->name.text);
		prices->per_km = 0;
	}
	if (!p->distance && (prices->per_km || r->in.type[k].max_distance < FOREVER))
		reject(vehicle,
		       "has a \"%s\", but its profile \"%.40s\" has no matrix of \"distances\"; "
		       "add one",
		       prices->per_km ? "per_km" : "max_distance", p->name);
}

/* The first profile is dropped if the weights say all, since searches are faster without. */
static void drop_plain_profile(struct instance *in)
{
	if (in->profile[0].weight || in->profile[0].distance)
		return;
	free(in->profile[0].name);
	memmove(in->profile, in->profile + 1, --in->profiles * sizeof *in->profile);
	for (int t = 0; t < in->types; t++)
		in->type[t].profile--;
	if (!in->profiles)
		free(in->profile), in->profile = NULL;
}

void read_matrices(struct request *r)
{
	struct instance *in = &r->in;

	for (int k = 0; k < in->vehicles; k++) {
		int p = in->type[k].profile = profile_for(r, &r->vehicles.at[k]);

		check_prices(r, k, &in->profile[p]);
		in->distance_rate = in->profile[p].distance ? 1 : in->distance_rate;
	}
	drop_plain_profile(in);
}
