#include "setpart/branching_order.h"

#include "base/bits.h"

enum { STOPS_PER_WORK = 4 };

/* Added to the key of a customer that no assigned route touches, to keep the front whole. */
#define UNTOUCHED ((int64_t)1 << 40)

/* The farthest customer's key is less than the nearest's by e to a power between these. */
#define LEAST_BIAS 1.0
#define MOST_BIAS 5.0

/* The columns of each customer: those of v are column[first[v]] to column[first[v + 1] - 1]. */
struct column_lists {
	int *first, *column;
};

static struct column_lists list_columns(const struct column_pool *c)
{
	struct column_lists at = {filled(c->universe->n + 1, 0), filled(c->stop.count, 0)};

	for (int i = 0; i < c->stop.count; i++)
		at.first[c->stop.at[i]]++;
	for (int v = 0; v < c->universe->n; v++)
		at.first[v + 1] += at.first[v];
	for (int j = c->column.count - 1; j >= 0; j--)
		for (int i = 0; i < c->column.at[j].size; i++)
			at.column[--at.first[stops_of(c, &c->column.at[j])[i]]] = j;
	return at;
}

/* From the nearest start of a vehicle. */
static double remoteness(const struct universe *g, int v)
{
	const struct instance *in = g->in;
	double least = HUGE_VAL;

	for (int t = 0, last = NOWHERE; t < in->types; t++) {
		int start = start_of(in, &in->type[t]);

		if (!g->allowed.count[t] || start == NOWHERE || start == last)
			continue;
		if (has_road(in, last = start, v))
			least = fmin(least, (double)edge_cost(in, start, v));
	}
	return least < HUGE_VAL ? least : 0;
}

/* By customer: what each of its columns that has no level yet adds to its key. */
static int64_t *weigh_customers(const struct universe *g, const struct column_lists *at,
                                uint64_t seed)
{
	struct random random = random_for(seed, 0);
	double bias = LEAST_BIAS + (MOST_BIAS - LEAST_BIAS) * random_unit(&random), farthest = 1;
	double *far = allocate(g->n, sizeof *far);
	int64_t *weight = allocate(g->n, sizeof *weight);

	for (int v = 1; v < g->n; v++)
		farthest = fmax(farthest, far[v] = remoteness(g, g->node[v]));
	for (int v = 0; v < g->n; v++)
		weight[v] = (int64_t)((double)UNTOUCHED * exp(-bias * far[v] / farthest)) /
		            (at->first[v + 1] - at->first[v] + 1);
	free(far);
	return weight;
}

/*
 * Branch next on the customer with the least share of its columns left, which keeps the
 * states few.  Those far from the depot come sooner: the last customers of a region must take what
 * routes are left, and that costs least near the depot.
 */
static void assign_levels(struct branching_order *t, const struct column_pool *c, uint64_t seed)
{
	int n = c->universe->n, *left = filled(n, 0), choices = 0;
	bool *assigned = allocate(c->column.count, sizeof *assigned);
	struct column_lists at = list_columns(c);
	int64_t *weight = weigh_customers(c->universe, &at, seed);
	struct heap queue = heap_new(n);

	for (int v = 0; v < n; v++) {
		left[v] = at.first[v + 1] - at.first[v];
		if (v != DEPOTS)
			heap_set(&queue, v, UNTOUCHED + weight[v] * left[v]);
	}
	for (int level = 0; queue.count; t->first[++level] = choices) {
		int v = heap_pop(&queue).item;

		t->level_of[v] = level;
		for (int k = at.first[v]; k < at.first[v + 1]; k++) {
			const struct column *route = &c->column.at[at.column[k]];
			const int *stop = stops_of(c, route);

			if (assigned[at.column[k]])
				continue;
			assigned[t->column[choices++] = at.column[k]] = true;
			for (int i = 0; i < route->size; i++)
				if (stop[i] != v)
					heap_set(&queue, stop[i],
					         weight[stop[i]] * --left[stop[i]]);
		}
	}
	heap_free(&queue);
	free(at.first);
	free(at.column);
	free(assigned);
	free(weight);
	free(left);
}

/* Gives each subset row that has a dual its bit in position[], and returns their number. */
static int order_rows(struct branching_order *t, const struct master *m, int *position)
{
	struct keyed *order = allocate(m->row.count, sizeof *order);
	int count = 0;

	for (int i = first_cut(m); i < m->row.count; i++) {
		const int *member = m->row.at[i].member;

		if (m->row.at[i].kind != SUBSET_ROW || m->dual[i] == 0)
			continue;

		int a = position[member[0]], b = position[member[1]], c = position[member[2]];

		order[count++] = (struct keyed){CLAMP(c, MIN(a, b), MAX(a, b)), i};
	}
	sort_keyed(order, count);
	NEW(t->forfeit, count);
	for (int k = 0; k < count; k++) {
		position[order[k].item] = 64 * t->level_words + k;
		t->forfeit[k] = -m->dual[order[k].item];
		t->closed[order[k].key + 1]++;
	}
	for (int level = 0; level < t->customers; level++)
		t->closed[level + 1] += t->closed[level];
	free(order);
	return count;
}

struct branching_order branching_order_new(const struct master *m, uint64_t seed,
                                           struct budget *budget)
{
	int n = m->universe->n, count = m->columns.column.count;
	struct branching_order t = {.customers = n - 1,
	                            .level_words = (n - 1) / 64 + 1,
	                            .level_of = filled(n, -1),
	                            .first = filled(n, 0),
	                            .column = filled(count, 0),
	                            .closed = filled(n, 0)};
	int *position = filled(m->row.count, -1); /* by row: its bit */

	assign_levels(&t, &m->columns, seed);
	memcpy(position, t.level_of, n * sizeof *position);
	t.words = t.level_words + (order_rows(&t, m, position) + 63) / 64;
	NEW(t.set, (size_t)count * t.words);
	for (int choice = 0; choice < count; choice++)
		for (int k = m->first.at[t.column[choice]]; k < m->first.at[t.column[choice] + 1];
		     k++) {
			int at = position[m->entry.at[k]];

			if (at >= 0)
				t.set[(size_t)choice * t.words + at / 64] |= bit(at % 64);
		}
	budget->work -= n + m->columns.stop.count / STOPS_PER_WORK;
	free(position);
	return t;
}

void branching_order_free(struct branching_order *t)
{
	free(t->level_of);
	free(t->first);
	free(t->column);
	free(t->set);
	free(t->closed);
	free(t->forfeit);
}
