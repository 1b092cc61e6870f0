#include "merge/decompose/eliminate.h"

static void add_later(struct forest *f, int *mark, int turn, int other)
{
	if (other <= turn || mark[other] == turn)
		return;
	mark[other] = turn;
	PUSH(f->later, other);
	if (f->parent[turn] < 0 || other < f->parent[turn])
		f->parent[turn] = other;
}

/* If the order was cut short, its first vertex left lists all the others, and they none. */
static void gather_rest(struct forest *f)
{
	for (int turn = f->turns + 1; turn < f->n; turn++)
		PUSH(f->later, turn);
	for (int turn = f->turns; turn < f->n; turn++)
		f->first[turn + 1] = f->later.count;
	f->width = MAX(f->width, f->n - f->turns - 1);
}

/* A vertex's later neighbours are its own in the graph and those of its children. */
struct forest forest_new(const struct graph *g, int *order, int turns)
{
	assert(0 <= turns && turns <= g->n);

	int n = g->n, *turn_of = filled(n, 0), *mark = filled(n, -1);
	int *child = filled(n, -1), *sibling = filled(n, -1);
	struct forest f = {.n = n,
	                   .turns = turns,
	                   .order = order,
	                   .parent = filled(n, -1),
	                   .first = filled(n + 1, 0)};

	RESERVE(f.later, (size_t)n + 1);
	for (int turn = 0; turn < n; turn++)
		turn_of[order[turn]] = turn;
	for (int turn = 0; turn < turns; turn++) {
		for (int arc = g->first[order[turn]]; arc < g->first[order[turn] + 1]; arc++)
			add_later(&f, mark, turn, turn_of[g->to[arc]]);
		for (int c = child[turn]; c >= 0; c = sibling[c])
			for (int i = f.first[c]; i < f.first[c + 1]; i++)
				add_later(&f, mark, turn, f.later.at[i]);
		f.first[turn + 1] = f.later.count;
		f.width = MAX(f.width, later_count(&f, turn));
		if (f.parent[turn] >= 0) {
			sibling[turn] = child[f.parent[turn]];
			child[f.parent[turn]] = turn;
		}
	}
	gather_rest(&f);
	free(turn_of);
	free(mark);
	free(child);
	free(sibling);
	return f;
}

void forest_free(struct forest *f)
{
	free(f->order);
	free(f->parent);
	free(f->first);
	free(f->later.at);
}

/*
 * Gives each turn the turn whose bag stands for it: a child's, if that holds all of its own.  A
 * child's later neighbours lie in its parent's bag, so comparing their numbers is enough.
 */
static int *find_owners(const struct forest *f)
{
	int *owner = filled(f->n, -1);

	for (int turn = 0; turn < f->n; turn++) {
		int up = f->parent[turn];

		if (owner[turn] < 0)
			owner[turn] = MIN(turn, f->turns);
		if (up >= 0 && up < f->turns && later_count(f, turn) == later_count(f, up) + 1)
			owner[up] = owner[turn];
	}
	return owner;
}

static void add_member(int_vec *member, int v, int hub)
{
	if (v != hub)
		PUSH(*member, v);
}

/* Bags are numbered from the last turn down, so that the first is the root. */
struct decomposition forest_decomposition(const struct forest *f, int hub)
{
	int *owner = find_owners(f), *bag_of = filled(f->n, -1);
	struct decomposition d = {.n = f->n, .first = filled(f->n + 1, 0)};
	int_vec member = {0};
	edge_vec tree = {0};

	for (int turn = f->n - 1; turn >= 0; turn--) {
		int own = owner[turn], up = f->parent[turn];

		if (bag_of[own] >= 0 || (f->order[turn] == hub && f->n > 1))
			continue;
		assert(up < 0 || bag_of[owner[up]] >= 0);
		if (d.bags) /* the trees share no vertex, so all may hang under the first */
			PUSH(tree, (struct edge){d.bags, up < 0 ? 0 : bag_of[owner[up]]});
		add_member(&member, f->order[own], hub);
		for (int i = f->first[own]; i < f->first[own + 1]; i++)
			add_member(&member, f->order[f->later.at[i]], hub);
		if (hub >= 0)
			PUSH(member, hub);
		bag_of[own] = d.bags++;
		d.first[d.bags] = member.count;
	}
	d.member = member.at;
	d.tree = graph_of(d.bags, &tree);
	free(owner);
	free(bag_of);
	return d;
}
