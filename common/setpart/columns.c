#include "setpart/columns.h"

#include "base/bits.h"

/* Measured, with the slack of growing arrays, the master's matrix and the copy made to trim. */
enum { BYTES_PER_COLUMN = 280, BYTES_PER_STOP = 32 };

enum { LEAST_INDEX = 64 };

struct column_pool columns_new(const struct universe *g)
{
	return (struct column_pool){.universe = g, .mark = allocate(g->n, sizeof(bool))};
}

struct column_pool columns_copy(const struct column_pool *c)
{
	struct column_pool copy = columns_new(c->universe);

	copy.walks = c->walks;
	copy.column.count = copy.column.room = c->column.count;
	copy.column.at = duplicate(c->column.at, c->column.count, sizeof *c->column.at);
	append_ints(&copy.stop, c->stop.at, c->stop.count);
	append_ints(&copy.path, c->path.at, c->path.count);
	return copy;
}

void columns_free(struct column_pool *c)
{
	free(c->column.at);
	free(c->stop.at);
	free(c->path.at);
	free(c->index.at);
	free(c->mark);
	free(c->scratch.at);
}

static int first_slot(const struct column_pool *c, const struct column *column)
{
	return (int)((column->hash + scramble(column->type)) & (c->index.count - 1));
}

static void rebuild_index(struct column_pool *c)
{
	int size = power_of_two(MAX(3 * c->column.count, LEAST_INDEX));

	free(c->index.at);
	c->index = (int_vec){.at = filled(size, -1), .count = size, .room = size};
	for (int i = 0; i < c->column.count; i++) {
		int at = first_slot(c, &c->column.at[i]);

		while (c->index.at[at] >= 0)
			at = (at + 1) & (size - 1);
		c->index.at[at] = i;
	}
}

static bool same_set(struct column_pool *c, const int *a, const int *b, int size)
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

/*
 * Fills in the hash of a column whose type and size are set.  Returns the slot in the index of the
 * column like it, or else the empty slot for it.
 */
static int *find_column(struct column_pool *c, struct column *new, const int *stop)
{
	new->hash = 0;
	for (int i = 0; i < new->size; i++)
		new->hash = c->walks ? scramble(new->hash + stop[i] + 1)
		                     : new->hash + element_hash(stop[i]);
	if (2 * c->column.count >= c->index.count)
		rebuild_index(c);
	for (int at = first_slot(c, new);; at = (at + 1) & (c->index.count - 1)) {
		if (c->index.at[at] < 0)
			return &c->index.at[at];

		const struct column *old = &c->column.at[c->index.at[at]];

		if (old->hash == new->hash && old->size == new->size && old->type == new->type &&
		    (c->walks || same_set(c, stop, stops_of(c, old), new->size)))
			return &c->index.at[at];
	}
}

/* Index 0 is never returned, so that it can mean no path. */
static int store_path(int_vec *path, const int *node, int count)
{
	if (!path->count)
		PUSH(*path, 0);
	PUSH(*path, count);
	append_ints(path, node, count);
	return path->count - count - 1;
}

/* Unless the one at that slot costs no more.  The route counts only if it has reloads. */
static void put_column(struct column_pool *c, int *slot, struct column new, const int *stop,
                       struct route route)
{
	if (*slot >= 0 && c->column.at[*slot].cost <= new.cost)
		return;
	new.demand = 0;
	for (int i = 0; i < new.size; i++)
		new.demand += demand_of(c->universe, stop[i]);
	new.path = route.count > new.size ? store_path(&c->path, route.stop, route.count) : 0;
	if (*slot < 0) {
		*slot = c->column.count;
		new.first = c->stop.count;
		PUSH(c->column, new);
		append_ints(&c->stop, stop, new.size);
	} else {
		new.first = c->column.at[*slot].first;
		c->column.at[*slot] = new;
		memcpy(c->stop.at + new.first, stop, new.size * sizeof *stop);
	}
}

/* A column for the route, with its elements in the scratch array. */
static struct column column_for(struct column_pool *c, struct route route)
{
	const struct universe *g = c->universe;
	struct column new = {.type = route.type};

	RESERVE(c->scratch, route.count);
	for (int i = 0; i < route.count; i++)
		if (!is_depot(g->in, route.stop[i]))
			c->scratch.at[new.size++] = g->element[route.stop[i]];
	return new;
}

void columns_add_priced(struct column_pool *c, struct route route, int64_t value)
{
	struct column new = column_for(c, route);

	new.cost = value;
	if (new.size)
		put_column(c, find_column(c, &new, c->scratch.at), new, c->scratch.at, route);
}

int columns_add_route(struct column_pool *c, struct route route, double duals)
{
	struct column new = column_for(c, route);
	const int *stop = c->scratch.at;

	if (!new.size)
		return -1;

	int *slot = find_column(c, &new, stop);
	const struct column *old = *slot < 0 ? NULL : &c->column.at[*slot];

	if (old && !old->path && new.size == route.count &&
	    !memcmp(stops_of(c, old), stop, new.size * sizeof *stop))
		return *slot;
	new.cost = route_value(c->universe, route);
	new.reduced = (double)new.cost - duals;
	if (new.cost < NO_COST)
		put_column(c, slot, new, stop, route);
	return *slot;
}

int columns_add_walk(struct column_pool *c, int type, const int *stop, int size, int64_t cost)
{
	struct column new = {.type = type, .size = size, .cost = cost};

	assert(size > 0 && (c->walks || type == SKIP));

	int *slot = find_column(c, &new, stop);

	put_column(c, slot, new, stop, (struct route){0});
	return *slot;
}

static struct route stored_route(const struct column_pool *c, const struct column *column)
{
	if (!column->path)
		return (struct route){0};
	return (struct route){column->type, -1, c->path.at + column->path + 1,
	                      c->path.at[column->path]};
}

void columns_adopt(struct column_pool *c, const struct column_pool *from,
                   const struct column *column)
{
	struct column new = {.type = column->type, .size = column->size, .cost = column->cost};

	RESERVE(c->scratch, new.size);

	int *stop = c->scratch.at;

	for (int i = 0; i < new.size; i++)
		stop[i] = c->universe->element[from->universe->node[stops_of(from, column)[i]]];
	put_column(c, find_column(c, &new, stop), new, stop, stored_route(from, column));
}

double columns_trim(struct column_pool *c, int most, double limit)
{
	struct keyed *order = reallocate(NULL, c->column.count, sizeof *order);
	struct column *old = c->column.at;
	int_vec stop = {0}, path = {0};
	int count = 0;

	for (int i = 0; i < c->column.count; i++)
		if (old[i].reduced <= limit)
			order[count++] = (struct keyed){real_key(old[i].reduced), i};
	sort_keyed(order, count);

	double dropped = count > most ? old[order[most].item].reduced : HUGE_VAL;

	c->column.count = c->column.room = MIN(count, most);
	NEW(c->column.at, c->column.count);
	for (int i = 0; i < c->column.count; i++) {
		struct column kept = old[order[i].item];
		struct route route = stored_route(c, &kept);

		append_ints(&stop, stops_of(c, &kept), kept.size);
		kept.first = stop.count - kept.size;
		kept.path = kept.path ? store_path(&path, route.stop, route.count) : 0;
		c->column.at[i] = kept;
	}
	free(c->stop.at);
	free(c->path.at);
	c->stop = stop;
	c->path = path;
	c->index.count = 0;
	free(order);
	free(old);
	return dropped;
}

struct route column_route(const struct column_pool *c, const struct column *column, int_vec *nodes)
{
	struct route stored = stored_route(c, column);
	int count = column->path ? stored.count : column->size;

	assert(column->type != SKIP);
	for (int i = 0; i < count; i++)
		PUSH(*nodes,
		     column->path ? stored.stop[i] : c->universe->node[stops_of(c, column)[i]]);
	return (struct route){column->type, -1, END(*nodes) - count, count};
}

struct solution solution_of_columns(const struct column_pool *c, const int_vec *chosen)
{
	route_vec routes = {0};
	int_vec nodes = {0};

	for (const int *j = chosen->at; j != END(*chosen); j++)
		if (c->column.at[*j].type != SKIP)
			PUSH(routes, column_route(c, &c->column.at[*j], &nodes));
	for (int i = 0, first = 0; i < routes.count; first += routes.at[i++].count)
		routes.at[i].stop = nodes.at + first; /* they have moved as the array grew */

	struct solution s = universe_solution(c->universe, routes.at, routes.count);

	free(routes.at);
	free(nodes.at);
	return s;
}

size_t column_bytes(const struct column_pool *c)
{
	return BYTES_PER_COLUMN + BYTES_PER_STOP * (size_t)c->stop.count / MAX(c->column.count, 1);
}
