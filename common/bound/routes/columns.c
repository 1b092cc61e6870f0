#include "bound/routes/columns.h"

#include "base/random.h"
#include "base/sort.h"

static void rebuild_index(struct columns *c, int size)
{
	free(c->index.at);
	c->index = (int_vec){filled(size, -1), size, size};
	for (int i = 0; i < c->column.count; i++) {
		int at = (int)(c->column.at[i].hash & (size - 1));

		while (c->index.at[at] >= 0)
			at = (at + 1) & (size - 1);
		c->index.at[at] = i;
	}
}

struct columns columns_new(const struct instance *in)
{
	struct columns c = {.in = in, .mark = allocate(in->n, sizeof(bool))};

	rebuild_index(&c, 64);
	return c;
}

void columns_free(struct columns *c)
{
	free(c->column.at);
	free(c->stop.at);
	free(c->index.at);
	free(c->mark);
}

static bool same_set(struct columns *c, const int *a, const int *b, int size)
{
	bool same = true;

	for (int i = 0; i < size; i++)
		c->mark[a[i]] = true;
	for (int i = 0; i < size; i++)
		same &= c->mark[b[i]];
	for (int i = 0; i < size; i++)
		c->mark[a[i]] = false;
	return same;
}

static bool keeps_fixed(const struct instance *in, const int *stop, int size)
{
	for (int i = 0; i < size && in->fixed; i++) {
		struct pair next = {
		        {i ? stop[i - 1] : in->depot, i + 1 < size ? stop[i + 1] : in->depot}};
		const int *to = in->fixed[stop[i]].to;

		if ((to[0] >= 0 && !in_pair(next, to[0])) || (to[1] >= 0 && !in_pair(next, to[1])))
			return false;
	}
	return true;
}

void columns_add(struct columns *c, const int *stop, int size, double reduced)
{
	const struct instance *in = c->in;
	struct column route = {c->stop.count, size, edge_cost(in, stop[size - 1], in->depot), 0, 0,
	                       reduced};

	if (!keeps_fixed(in, stop, size))
		return;
	for (int i = 0; i < size; i++) {
		route.cost += edge_cost(in, i ? stop[i - 1] : in->depot, stop[i]);
		route.load += in->demand[stop[i]];
		route.hash += scramble(stop[i] + 1);
	}

	int mask = c->index.count - 1, at = (int)(route.hash & mask);

	for (; c->index.at[at] >= 0; at = (at + 1) & mask) {
		struct column *old = &c->column.at[c->index.at[at]];

		if (old->hash != route.hash || old->size != size ||
		    !same_set(c, stop, stops_of(c, old), size))
			continue;
		if (route.cost < old->cost) {
			route.first = old->first;
			memcpy(c->stop.at + route.first, stop, size * sizeof *stop);
			*old = route;
		}
		return;
	}
	c->index.at[at] = c->column.count;
	PUSH(c->column, route);
	RESERVE(c->stop, (size_t)c->stop.count + size);
	memcpy(c->stop.at + c->stop.count, stop, size * sizeof *stop);
	c->stop.count += size;
	if (2 * c->column.count > c->index.count)
		rebuild_index(c, 2 * c->index.count);
}

void columns_add_solution(struct columns *c, const struct solution *s)
{
	for (int i = 0, end; i < s->length; i = end) {
		end = route_end(c->in, s, i);
		columns_add(c, s->stop + i + 1, end - i - 1, 0);
	}
}

void columns_add_all(struct columns *c, const struct columns *more)
{
	for (const struct column *r = more->column.at; r != END(more->column); r++)
		columns_add(c, stops_of(more, r), r->size, r->reduced);
}

double columns_trim(struct columns *c, int most, double limit)
{
	struct keyed *order = allocate(c->column.count, sizeof *order);
	struct column *old = c->column.at;
	int_vec stop = {0};
	int count = 0;

	for (int i = 0; i < c->column.count; i++)
		if (old[i].reduced <= limit)
			order[count++] = (struct keyed){real_key(old[i].reduced), i};
	sort_keyed(order, count);
	if (count > most)
		limit = nextafter(old[order[most].item].reduced, -HUGE_VAL);
	c->column.count = c->column.room = MIN(count, most);
	NEW(c->column.at, c->column.count);
	for (int i = 0; i < c->column.count; i++) {
		struct column route = old[order[i].item];

		for (int k = 0; k < route.size; k++)
			PUSH(stop, stops_of(c, &route)[k]);
		route.first = stop.count - route.size;
		c->column.at[i] = route;
	}
	free(c->stop.at);
	c->stop = stop;
	rebuild_index(c, c->index.count);
	free(order);
	free(old);
	return limit;
}
