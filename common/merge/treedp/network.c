#include "merge/treedp/network.h"

/*
 * Walks the route that leaves `home` by a link, marks its links as walked, sets their ways along
 * the walk or with `reverse` against it, and returns that way's cost.  at[] pairs links, not
 * vertices.
 */
static int64_t run_route(struct network *net, const struct pair *at, int home, int link,
                         bool reverse, bool *walked)
{
	int64_t cost = 0;

	for (int v = home;; link = other_of(at[v], link)) {
		struct dp_link *l = &net->link.at[link];

		walked[link] = true;
		l->back = (l->u != v) != reverse;
		cost = add_ways(cost, l->cost[l->back]);
		if ((v = far_end(l, v)) == home)
			return cost;
	}
}

void network_orient(struct network *net)
{
	if (!net->directed)
		return;

	struct pair *at = empty_pairs(net->n);
	bool *walked = allocate(net->link.count, sizeof *walked);

	for (int i = 0; i < net->link.count; i++) {
		const struct dp_link *l = &net->link.at[i];

		if (l->use)
			pair_add(&at[l->u], i);
		if (l->use && l->v != DEPOT)
			pair_add(&at[l->v], i);
	}
	for (int i = 0; i < net->link.count; i++) {
		const struct dp_link *l = &net->link.at[i];

		if (l->use != 1 || walked[i] || (net->demand && l->v != DEPOT))
			continue;

		int64_t along = run_route(net, at, l->v, i, false, walked);
		int64_t against = run_route(net, at, l->v, i, true, walked);

		assert(along < NO_WAY || against < NO_WAY);
		if (along < against)
			run_route(net, at, l->v, i, false, walked);
	}
	free(at);
	free(walked);
}

/* A pair's unset entry is -1, which is DEPOT; so the depot's links need not be entered. */
struct pair *network_pairs(const struct network *net)
{
	struct pair *next = empty_pairs(net->n);

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++)
		if (l->use && l->v != DEPOT)
			link_nodes(next, l->u, l->v);
	return next;
}

int64_t network_cost(const struct network *net)
{
	int64_t cost = 0;

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++)
		cost += (l->use ? l->cost[l->back] : 0) + (l->use == 2 ? l->cost[!l->back] : 0);
	return cost;
}

void network_free(struct network *net)
{
	free(net->link.at);
	free(net->demand);
	free(net->turn);
}

struct link_incidence incidence_new(const struct network *net)
{
	struct link_incidence inc = {filled(net->n + 1, 0),
	                             allocate(net->link.count, 2 * sizeof(int))};

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++) {
		inc.first[l->u]++;
		if (l->v != DEPOT)
			inc.first[l->v]++;
	}
	for (int v = 0; v < net->n; v++)
		inc.first[v + 1] += inc.first[v];
	for (int i = net->link.count - 1; i >= 0; i--) {
		const struct dp_link *l = &net->link.at[i];

		inc.link[--inc.first[l->u]] = i;
		if (l->v != DEPOT)
			inc.link[--inc.first[l->v]] = i;
	}
	return inc;
}

void incidence_free(struct link_incidence *inc)
{
	free(inc->first);
	free(inc->link);
}
