#include "spatial/kdtree.h"

#include "base/memory.h"
#include "base/random.h"

/* Scanning this many sites costs about as much as visiting another level. */
enum { LEAF_SITES = 12 };

/* Quickselect: moves the site of rank k on the axis to index k. */
static void select_site(struct site *site, int low, int high, int k, int axis)
{
	struct random random = random_for(low, high);

	for (high--; low < high;) {
		double pivot = site[low + random_below(&random, high - low + 1)].at[axis];
		int i = low, j = high;

		while (i <= j) {
			while (site[i].at[axis] < pivot)
				i++;
			while (site[j].at[axis] > pivot)
				j--;
			if (i <= j) {
				SWAP(struct site, site[i], site[j]);
				i++;
				j--;
			}
		}
		if (j < k)
			low = i;
		if (k < i)
			high = j;
	}
}

static void build(struct kdtree *t, int index, int low, int high)
{
	struct cell *c = &t->cell[index];
	int widest = 0, middle = (low + high) / 2;

	c->present = high - low;
	for (int axis = 0; axis < 3; axis++) {
		double least = HUGE_VAL, most = -HUGE_VAL;

		for (int i = low; i < high; i++) {
			least = MIN(least, t->site[i].at[axis]);
			most = MAX(most, t->site[i].at[axis]);
		}
		c->low[axis] = least;
		c->high[axis] = most;
		if (most - least > c->high[widest] - c->low[widest])
			widest = axis;
	}
	if (high - low <= LEAF_SITES)
		return;
	select_site(t->site, low, high, middle, widest);
	build(t, 2 * index, low, middle);
	build(t, 2 * index + 1, middle, high);
}

struct kdtree kdtree_new(const struct instance *in)
{
	struct kdtree t = {.n = in->n};

	NEW(t.site, t.n);
	NEW(t.site_of, t.n);
	NEW(t.cell, 4 * (t.n / LEAF_SITES + 1));
	for (int v = 0; v < t.n; v++) {
		struct point p = space_point(in, v);

		t.site[v] = (struct site){.at = {p.x, p.y, p.z}, .node = v};
	}
	build(&t, 1, 0, t.n);
	for (int i = 0; i < t.n; i++)
		t.site_of[t.site[i].node] = i;
	return t;
}

void kdtree_free(struct kdtree *t)
{
	free(t->site);
	free(t->site_of);
	free(t->cell);
}

struct nearest_query {
	const struct kdtree *tree;
	const struct site *from;
	int quadrant, most, count;
	struct keyed *found;
};

/* Each quadrant has one of the four half-axes, so none holds the origin itself. */
static bool meets_quadrant(const struct nearest_query *q, const double *low, const double *high)
{
	double x = q->from->at[0], y = q->from->at[1];

	switch (q->quadrant) {
	case 0:
		return high[0] > x && high[1] >= y;
	case 1:
		return low[0] <= x && high[1] > y;
	case 2:
		return low[0] < x && low[1] <= y;
	case 3:
		return high[0] >= x && low[1] < y;
	default:
		return true;
	}
}

/* The squared distance to a box, as a key: doubles that are not negative sort as their bits. */
static int64_t distance_key(const struct nearest_query *q, const double *low, const double *high)
{
	double sum = 0;
	int64_t key;

	for (int axis = 0; axis < 3; axis++) {
		double x = q->from->at[axis], gap = x - CLAMP(x, low[axis], high[axis]);

		sum += gap * gap;
	}
	memcpy(&key, &sum, sizeof key);
	return key;
}

static void search(struct nearest_query *q, int index, int low, int high)
{
	const struct kdtree *t = q->tree;

	if (high - low <= LEAF_SITES) {
		for (const struct site *s = t->site + low; s < t->site + high; s++)
			if (!s->removed && s != q->from && meets_quadrant(q, s->at, s->at))
				q->count = keep_least(
				        q->found, q->count, q->most,
				        (struct keyed){distance_key(q, s->at, s->at), s->node});
		return;
	}

	const struct cell *half = &t->cell[2 * (size_t)index];
	int64_t away[] = {distance_key(q, half[0].low, half[0].high),
	                  distance_key(q, half[1].low, half[1].high)};
	int bound[] = {low, (low + high) / 2, high};
	int side = away[0] == away[1] ? q->from >= t->site + bound[1] : away[1] < away[0];

	for (int turn = 0; turn < 2; turn++, side = !side)
		if (half[side].present && meets_quadrant(q, half[side].low, half[side].high) &&
		    (q->count < q->most || away[side] < q->found[q->most - 1].key))
			search(q, 2 * index + side, bound[side], bound[side + 1]);
}

int kdtree_nearest(const struct kdtree *t, int v, int quadrant, int most, struct keyed *found)
{
	struct nearest_query q = {.tree = t,
	                          .from = &t->site[t->site_of[v]],
	                          .quadrant = quadrant,
	                          .most = most,
	                          .found = found};

	if (most)
		search(&q, 1, 0, t->n);
	return q.count;
}

/* Lists the cell's nodes, going on from the query's site, which it leaves at the last of them. */
static void tour_cell(struct nearest_query *q, int index, int low, int high, int *out)
{
	const struct kdtree *t = q->tree;

	if (high - low <= LEAF_SITES) {
		for (unsigned left = (1U << (high - low)) - 1; left;) {
			struct keyed best = {.key = INT64_MAX};

			for (int i = 0; i < high - low; i++) {
				const double *at = t->site[low + i].at;

				if (left >> i & 1)
					keep_least(&best, 1, 1,
					           (struct keyed){distance_key(q, at, at), i});
			}
			left &= ~(1U << best.item);
			q->from = &t->site[low + best.item];
			*out++ = q->from->node;
		}
		return;
	}

	const struct cell *half = &t->cell[2 * (size_t)index];
	int bound[] = {low, (low + high) / 2, high};
	int side = distance_key(q, half[1].low, half[1].high) <
	           distance_key(q, half[0].low, half[0].high);

	for (int turn = 0; turn < 2; turn++, side = !side) {
		tour_cell(q, 2 * index + side, bound[side], bound[side + 1], out);
		out += bound[side + 1] - bound[side];
	}
}

int *kdtree_tour(const struct kdtree *t)
{
	struct nearest_query q = {.tree = t, .from = t->site};
	int *order = filled(t->n, 0);

	tour_cell(&q, 1, 0, t->n, order);
	return order;
}

void kdtree_remove(struct kdtree *t, int v)
{
	int at = t->site_of[v], low = 0, high = t->n;

	if (t->site[at].removed)
		return;
	t->site[at].removed = true;
	for (int index = 1; t->cell[index].present--, high - low > LEAF_SITES;) {
		int middle = (low + high) / 2;

		index = 2 * index + (at >= middle);
		*(at >= middle ? &low : &high) = middle;
	}
}
