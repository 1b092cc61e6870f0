#include "explain/detour.h"

/* The legs looked at in all, which take about half a second. */
enum { MOST_WORK = 64000000 };

struct path_kind {
	const struct instance *in;
	struct vehicle_type
	        walker; /* at a pace of 1, so that all types of a profile share their paths */
	bool distance, backward;
};

static int kind_count(const struct instance *in)
{
	return 4 * (in->profiles + 1);
}

static int64_t step(const void *context, int v, int64_t length, int w)
{
	const struct path_kind *k = context;
	struct leg leg = leg_between(k->in, &k->walker, k->backward ? w : v, k->backward ? v : w);

	return length + (leg.missing ? FOREVER : k->distance ? leg.distance : leg.time);
}

static int64_t *shortest_paths(const struct path_kind *kind, int root)
{
	int n = kind->in->n;
	int64_t *length = allocate(n, sizeof *length);

	for (int v = 0; v < n; v++)
		length[v] = v == root ? 0 : FOREVER;
	shorten_paths(length, n, root, n, step, kind);
	return length;
}

/* Between points only rounding makes a detour shorter, by at most 1 for each node on it. */
static int64_t quick_bound(const struct path_kind *kind, int root, int v)
{
	if (kind->in->metric == EXPLICIT || kind->walker.profile >= 0)
		return 0;
	return MAX(step(kind, root, 0, v) - kind->in->n, 0);
}

static int64_t least(struct detours *d, const struct path_kind *kind, int root, int v)
{
	const struct instance *in = d->in;
	int64_t cost = (int64_t)in->n * in->n / 2;

	if (!d->table)
		NEW(d->table, kind_count(in));

	int64_t ***by_root =
	        &d->table[4 * (kind->walker.profile + 1) + 2 * kind->distance + kind->backward];

	if (!*by_root)
		NEW(*by_root, in->n);
	if (!(*by_root)[root] && d->work + cost <= MOST_WORK) {
		(*by_root)[root] = shortest_paths(kind, root);
		d->work += cost;
	}
	return (*by_root)[root] ? (*by_root)[root][v] : quick_bound(kind, root, v);
}

struct leg least_leg(struct detours *d, const struct vehicle_type *type, int a, int b,
                     bool backward)
{
	if (a == NOWHERE || b == NOWHERE)
		return (struct leg){0};

	struct path_kind kind = {d->in, {.profile = type->profile, .pace = 1}, false, backward};
	int root = backward ? b : a, other = backward ? a : b;
	int64_t time = least(d, &kind, root, other);

	if (time == FOREVER)
		return (struct leg){.missing = true};
	kind.distance = true;
	return (struct leg){.time = time * type->pace,
	                    .distance = type->max_distance < FOREVER ? least(d, &kind, root, other)
	                                                             : 0};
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
