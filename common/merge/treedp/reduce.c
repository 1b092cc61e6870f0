#include "merge/treedp/network.h"

#include "base/sets.h"

/* If a vertex has only two possible uses, both are forced; if two are forced, the rest are out. */
static bool propagate(struct network *net, const struct link_incidence *inc)
{
	int_vec waiting = {0};
	bool possible = true;

	for (int next = 0; possible && (waiting.count || next < net->n);) {
		int v = waiting.count ? waiting.at[--waiting.count] : next++, least = 0, most = 0;

		for (int i = inc->first[v]; i < inc->first[v + 1]; i++) {
			least += net->link.at[inc->link[i]].least;
			most += net->link.at[inc->link[i]].most;
		}
		possible = least <= 2 && most >= 2;
		for (int i = inc->first[v]; (least == 2) != (most == 2) && i < inc->first[v + 1];
		     i++) {
			struct dp_link *l = &net->link.at[inc->link[i]];

			if (l->least == l->most)
				continue;
			l->least = l->most = most == 2 ? l->most : l->least;
			if (far_end(l, v) != DEPOT && far_end(l, v) < next)
				PUSH(waiting, far_end(l, v));
		}
	}
	free(waiting.at);
	return possible;
}

/* If v lies between two links that must be used, makes them one and returns true. */
static bool contract(struct network *net, const struct link_incidence *inc, int *leader, int v)
{
	int pair[2], count = 0;

	for (int i = inc->first[v]; i < inc->first[v + 1] && count < 2; i++)
		if (net->link.at[inc->link[i]].least)
			pair[count++] = set_of(leader, inc->link[i]);
	if (count < 2)
		return false;

	struct dp_link *a = &net->link.at[pair[0]], *b = &net->link.at[pair[1]];
	int x = MAX(far_end(a, v), far_end(b, v)), y = MIN(far_end(a, v), far_end(b, v));

	if (x == y)
		return false;

	const struct dp_link *to_x = far_end(a, v) == x ? a : b, *to_y = to_x == a ? b : a;
	int64_t forth = add_ways(cost_from(to_x, v, true), cost_from(to_y, v, false));
	int64_t back = add_ways(cost_from(to_y, v, true), cost_from(to_x, v, false));

	assert(a->most == 1 && b->most == 1);
	a->u = x;
	a->v = y;
	a->cost[0] = forth;
	a->cost[1] = back;
	a->load += b->load + (net->demand ? net->demand[v] : 0);
	leader[pair[1]] = pair[0];
	if (net->turn) { /* a neighbour stands in for v in its bags, so none grows */
		int heir = y != DEPOT && net->turn[y] > net->turn[x] ? y : x;

		net->turn[heir] = MAX(net->turn[heir], net->turn[v]);
	}
	return true;
}

/* Contracts, and closes up the numbers of the vertices and links that are left. */
static void shrink(struct reduction *r, const struct link_incidence *inc)
{
	struct network *net = &r->net;
	int links = net->link.count, n = net->n, *leader = filled(links, -1), *index = r->vertex;

	net->n = net->link.count = 0;
	for (int v = 0; v < n; v++)
		if (!contract(net, inc, leader, v))
			index[v] = net->n++;
	for (int v = 0; v < n; v++) {
		if (index[v] >= 0 && net->demand)
			net->demand[index[v]] = net->demand[v];
		if (index[v] >= 0 && net->turn)
			net->turn[index[v]] = net->turn[v];
	}
	for (int i = 0; i < links; i++) {
		struct dp_link l = net->link.at[i];

		if (!l.most || leader[i] >= 0)
			continue;
		l.u = index[l.u];
		l.v = l.v == DEPOT ? DEPOT : index[l.v];
		net->link.at[r->image[i] = net->link.count++] = l;
	}
	for (int i = 0; i < links; i++)
		r->image[i] = r->image[set_of(leader, i)];
	free(leader);
}

struct reduction reduce(const struct network *whole)
{
	struct reduction r = {.net = *whole,
	                      .image = filled(whole->link.count, -1),
	                      .vertex = filled(whole->n, CONTRACTED)};
	struct link_incidence inc = incidence_new(whole);

	r.net.link.room = whole->link.count;
	r.net.link.at = duplicate(whole->link.at, whole->link.count, sizeof *whole->link.at);
	if (whole->demand)
		r.net.demand = duplicate(whole->demand, whole->n, sizeof *whole->demand);
	if (whole->turn)
		r.net.turn = duplicate(whole->turn, whole->n, sizeof *whole->turn);
	r.impossible = !propagate(&r.net, &inc);
	if (!r.impossible)
		shrink(&r, &inc);
	for (int i = 0; i < r.net.link.count; i++)
		r.impossible |= !is_passable(&r.net.link.at[i]);
	assert(!r.impossible || !whole->solved);
	if (r.impossible)
		r.net.n = r.net.link.count = 0;
	else if (whole->solved)
		network_orient(&r.net);
	incidence_free(&inc);
	return r;
}

void reduction_lift(const struct reduction *r, struct network *whole)
{
	for (int i = 0; i < whole->link.count; i++)
		whole->link.at[i].use = r->image[i] < 0 ? 0 : r->net.link.at[r->image[i]].use;
	whole->solved = r->net.solved;
	network_orient(whole);
}

void reduction_adopt(struct reduction *r, const struct network *whole)
{
	for (int i = 0; i < whole->link.count; i++) {
		assert(r->image[i] >= 0 || !whole->link.at[i].use);
		if (r->image[i] >= 0)
			r->net.link.at[r->image[i]].use = whole->link.at[i].use;
	}
	r->net.solved = true;
	network_orient(&r->net);
}

void reduction_free(struct reduction *r)
{
	network_free(&r->net);
	free(r->image);
	free(r->vertex);
}
