#include "explain/detour.h"

/* The legs looked at in all, which take about half a second. */
enum { MOST_WORK = 64000000 };

struct path_kind {
	int profile;
	bool distance, backward;
};

static int kind_count(const struct instance *in)
{
	return 4 * (in->profiles + 1);
}

/* At a pace of 1, so that all types of a profile share their paths. */
static int64_t step(const struct instance *in, const struct vehicle_type *walker,
                    struct path_kind kind, int v, int w)
{
	struct leg leg = leg_between(in, walker, kind.backward ? w : v, kind.backward ? v : w);

	return leg.missing ? FOREVER : kind.distance ? leg.distance : leg.time;
}

/* Dijkstra's method, in quadratic time. */
static int64_t *shortest_paths(const struct instance *in, struct path_kind kind, int root)
{
	const struct vehicle_type walker = {.profile = kind.profile, .pace = 1};
	int64_t *length = allocate(in->n, sizeof *length);
	bool *done = allocate(in->n, sizeof *done);

	for (int v = 0; v < in->n; v++)
		length[v] = v == root ? 0 : FOREVER;
	for (int v = root, next; v >= 0; v = next) {
		done[v] = true;
		next = -1;
		for (int w = 0; w < in->n; w++) {
			if (done[w])
				continue;

			int64_t by_v = length[v] + step(in, &walker, kind, v, w);

			length[w] = MIN(length[w], by_v);
			if (next < 0 || length[w] < length[next])
				next = w;
		}
	}
	free(done);
	return length;
}

/* Between points only rounding makes a detour shorter, by at most 1 for each node on it. */
static int64_t quick_bound(const struct instance *in, struct path_kind kind, int root, int v)
{
	const struct vehicle_type walker = {.profile = kind.profile, .pace = 1};

	if (in->metric == EXPLICIT || kind.profile >= 0)
		return 0;
	return MAX(step(in, &walker, kind, root, v) - in->n, 0);
}

static int64_t least(struct detours *d, struct path_kind kind, int root, int v)
{
	const struct instance *in = d->in;
	int64_t cost = (int64_t)in->n * in->n / 2;

	if (!d->table)
		NEW(d->table, kind_count(in));

	int64_t ***by_root = &d->table[4 * (kind.profile + 1) + 2 * kind.distance + kind.backward];

	if (!*by_root)
		NEW(*by_root, in->n);
	if (!(*by_root)[root] && d->work + cost <= MOST_WORK) {
		(*by_root)[root] = shortest_paths(in, kind, root);
		d->work += cost;
	}
	return (*by_root)[root] ? (*by_root)[root][v] : quick_bound(in, kind, root, v);
}

struct leg least_leg(struct detours *d, const struct vehicle_type *type, int a, int b,
                     bool backward)
{
	if (a == NOWHERE || b == NOWHERE)
		return (struct leg){0};

	struct path_kind kind = {type->profile, false, backward};
	int root = backward ? b : a, other = backward ? a : b;
	int64_t time = least(d, kind, root, other);

	if (time == FOREVER)
		return (struct leg){.missing = true};
	kind.distance = true;
	return (struct leg){.time = time * type->pace,
	                    .distance =
	                            type->max_distance < FOREVER ? least(d, kind, root, other) : 0};
}

void detours_free(struct detours *d)
{
	for (int i = 0; d->table && i < kind_count(d->in); i++) {
		for (int v = 0; d->table[i] && v < d->in->n; v++)
			free(d->table[i][v]);
		free(d->table[i]);
	}
	free(d->table);
}
