#include "merge/decompose/eliminate.h"

#include "base/sort.h"

/* Measured on merged tours: a table grows about this much with each vertex of its bag. */
#define GROWTH 2.2

/* A key is the rule's value, shifted left to make room for the tie-breaker. */
enum { TIE_BITS = 23 };
_Static_assert(MOST_NODES <= 1 << TIE_BITS, "a vertex's number must only break ties");

/* The work between looks at the clock: about a millisecond. */
enum { POLL_WORK = 500000 };

/* A step in the heap takes as long as looking at this many neighbours. */
enum { REQUEUE_WORK = 4 };

/* A vertex's list lies in the arena, and moves to the end of it when it outgrows its room. */
struct vertex {
	int start, count, room, mark;
	int64_t fill; /* by_fill: the pairs of its neighbours that are not adjacent */
	int64_t tie;
};

struct eliminator {
	struct greedy *how;
	struct vertex *vertex;
	int_vec arena;
	struct heap queue;
	int stamp; /* the mark of the last vertex's neighbours */
	int64_t next_poll;
	bool late;
};

double bag_weight(int neighbours)
{
	return pow(GROWTH, MIN(neighbours, 500));
}

/* Once it says so, the lists may be left half changed, and only the queue's items count. */
static bool is_late(struct eliminator *e)
{
	if (e->how->deadline && !e->late && e->how->work >= e->next_poll) {
		e->next_poll = e->how->work + POLL_WORK;
		e->late = time_is_up(e->how->deadline);
	}
	return e->late;
}

static int *list_of(const struct eliminator *e, int v)
{
	return e->arena.at + e->vertex[v].start;
}

static void append(struct eliminator *e, int v, int neighbour)
{
	struct vertex *x = &e->vertex[v];

	if (x->count == x->room) {
		x->room = 2 * x->room + 2;
		RESERVE(e->arena, (size_t)e->arena.count + x->room);
		memcpy(e->arena.at + e->arena.count, list_of(e, v), x->count * sizeof(int));
		x->start = e->arena.count;
		e->arena.count += x->room;
	}
	list_of(e, v)[x->count++] = neighbour;
}

static void mark_neighbours(struct eliminator *e, int v)
{
	const int *list = list_of(e, v);

	e->stamp++;
	for (int i = 0; i < e->vertex[v].count; i++)
		e->vertex[list[i]].mark = e->stamp;
	e->how->work += e->vertex[v].count;
}

static void requeue(struct eliminator *e, int v)
{
	const struct vertex *x = &e->vertex[v];
	int64_t value = e->how->by_fill ? MIN(x->fill, INT32_MAX) : x->count;

	heap_set(&e->queue, v, (value << TIE_BITS) + x->tie);
	e->how->work += REQUEUE_WORK;
}

/* Counts v's marked neighbours; `closing` says that each has just had a gap filled. */
static int marked_neighbours(struct eliminator *e, int v, bool closing)
{
	const int *list = list_of(e, v);
	int count = 0;

	for (int i = 0; i < e->vertex[v].count; i++) {
		if (e->vertex[list[i]].mark != e->stamp)
			continue;
		count++;
		e->vertex[list[i]].fill -= closing;
		if (closing && e->queue.where[list[i]] >= 0)
			requeue(e, list[i]);
	}
	e->how->work += e->vertex[v].count;
	return count;
}

/*
 * Adds the edge from a, whose neighbours are marked, and keeps all fills exact: it closes a gap for
 * each common neighbour, and at each end opens one to every neighbour that is not common.
 */
static void connect(struct eliminator *e, int a, int b)
{
	if (e->how->by_fill) {
		int common = marked_neighbours(e, b, true);

		e->vertex[a].fill += e->vertex[a].count - common;
		e->vertex[b].fill += e->vertex[b].count - common;
	}
	append(e, a, b);
	append(e, b, a);
	e->vertex[b].mark = e->stamp;
}

static void eliminate(struct eliminator *e, int v)
{
	int count = e->vertex[v].count;

	for (int i = 0; i + 1 < count; i++) {
		int a = list_of(e, v)[i];

		if (is_late(e))
			return;
		mark_neighbours(e, a);
		for (int j = i + 1; j < count; j++)
			if (e->vertex[list_of(e, v)[j]].mark != e->stamp)
				connect(e, a, list_of(e, v)[j]);
	}
	for (int i = 0; i < count; i++) {
		int a = list_of(e, v)[i], *list = list_of(e, a);

		/* v was adjacent to all of the clique, and to none of a's other neighbours. */
		e->vertex[a].fill -= e->vertex[a].count - count;
		assert(!e->how->by_fill || e->vertex[a].fill >= 0);
		while (*list != v)
			list++;
		*list = list_of(e, a)[--e->vertex[a].count];
		requeue(e, a);
	}
}

static struct eliminator eliminator_new(const struct graph *g, struct greedy *how)
{
	struct eliminator e = {
	        .how = how, .queue = heap_new(g->n), .next_poll = how->work + POLL_WORK};

	NEW(e.vertex, g->n);
	e.arena.count = e.arena.room = g->first[g->n];
	e.arena.at = duplicate(g->to, e.arena.count, sizeof *g->to);
	for (int v = 0; v < g->n; v++)
		e.vertex[v] = (struct vertex){.start = g->first[v],
		                              .count = degree(g, v),
		                              .room = degree(g, v),
		                              .tie = v};
	for (int v = 0; v < g->n; v++) {
		struct vertex *x = &e.vertex[v];

		if (how->random)
			x->tie = (int64_t)(random_unit(how->random) * (1 + how->noise) *
			                   (1 << TIE_BITS));
		if (how->by_fill && !is_late(&e)) {
			int64_t gaps = (int64_t)x->count * (x->count - 1);

			mark_neighbours(&e, v);
			for (int i = 0; i < x->count; i++)
				gaps -= marked_neighbours(&e, list_of(&e, v)[i], false);
			x->fill = gaps / 2;
		}
		requeue(&e, v);
	}
	return e;
}

int *greedy_order(const struct graph *g, struct greedy *how)
{
	struct eliminator e = eliminator_new(g, how);
	int *order = filled(g->n, 0), listed = 0;
	bool clique = false; /* what is left is one, and needs no more work */

	how->width = 0;
	how->weight = 0;
	for (how->turns = 0; how->turns < g->n && !is_late(&e); how->turns++) {
		int v = order[listed++] = heap_pop(&e.queue).item;
		int count = clique ? e.queue.count : e.vertex[v].count;

		if (count > how->most_width)
			break;
		how->width = MAX(how->width, count);
		how->weight += bag_weight(count);
		clique = count == e.queue.count;
		if (!clique)
			eliminate(&e, v);
	}
	for (int i = 0; i < e.queue.count; i++)
		order[listed++] = e.queue.entry[i].item;
	assert(listed == g->n);
	free(e.vertex);
	free(e.arena.at);
	heap_free(&e.queue);
	return order;
}
