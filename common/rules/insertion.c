#include "rules/insertion.h"

/* The route's stop i, or what lies beyond its ends.  A closed tour is a ring. */
static int node_at(const struct insertion *x, int i)
{
	const struct instance *in = x->in;
	struct route r = x->route;

	if (i >= 0 && i < r.count)
		return r.stop[i];
	if (has_depot(in))
		return (i < 0 ? start_of : end_of)(in, &in->type[r.type]);
	if (is_path(in))
		return i < 0 ? in->first : in->last;
	return r.count ? r.stop[i < 0 ? r.count - 1 : 0] : NOWHERE;
}

static int64_t weight_between(const struct insertion *x, int a, int b)
{
	if (has_depot(x->in))
		return leg_between(x->in, &x->in->type[x->route.type], a, b).weight;
	return a == NOWHERE || b == NOWHERE || a == b ? 0 : edge_cost(x->in, a, b);
}

/* Among equal detours the later comes first, so that a tour keeps its start. */
void begin_insertion(struct insertion *x, struct route route, int v)
{
	const struct instance *in = x->in;
	int partner = is_plain(in) || in->stop[v].partner < 0 ? v : in->stop[v].partner;
	bool second = kind_of(in, v) == STOP_DELIVERY;

	x->route = route;
	x->stop[second] = v;
	x->stop[!second] = partner;
	x->tried = x->position.count = 0;
	for (int i = route.count;
	     i >= (in->type ? MIN(in->type[route.type].begun.count, route.count) : 0); i--) {
		int a = node_at(x, i - 1), b = node_at(x, i);

		PUSH(x->position, (struct keyed){weight_between(x, a, x->stop[0]) +
		                                         weight_between(x, x->stop[1], b) -
		                                         weight_between(x, a, b),
		                                 i});
	}
	sort_keyed(x->position.at, x->position.count);
}

/* The first new stop goes before stop i, and the second before stop j.  A reload precedes them, or
 * at the very start follows them. */
static void make_route(struct insertion *x, int i, int j, int reload)
{
	x->list.count = 0;
	for (int k = 0; k <= x->route.count; k++) {
		if (k == i && i && reload != NOWHERE)
			PUSH(x->list, reload);
		if (k == i)
			PUSH(x->list, x->stop[0]);
		if (k == j && x->stop[1] != x->stop[0])
			PUSH(x->list, x->stop[1]);
		if (k == j && !i && reload != NOWHERE)
			PUSH(x->list, reload);
		if (k < x->route.count)
			PUSH(x->list, x->route.stop[k]);
	}
	x->made = (struct route){x->route.type, x->route.vehicle, x->list.at, x->list.count};
	x->before = node_at(x, i - 1);
	x->after = node_at(x, j);
}

bool next_insertion(struct insertion *x)
{
	struct int_list reloads = x->thorough && x->route.count ? x->in->type[x->route.type].reloads
	                                                        : (struct int_list){0};
	int ways = reloads.count ? 2 : 1;
	int widest = x->thorough && x->stop[0] != x->stop[1] ? x->route.count : 0;

	for (int turn; (turn = x->tried / ways) / x->position.count <= widest;) {
		struct keyed at = x->position.at[turn % x->position.count];
		int second = at.item + turn / x->position.count;
		bool reloading = x->tried++ % ways;

		if (second <= x->route.count) {
			make_route(x, at.item, second, reloading ? reloads.at[0] : NOWHERE);
			x->detour = at.key;
			return true;
		}
	}
	return false;
}

void insertion_free(struct insertion *x)
{
	free(x->position.at);
	free(x->list.at);
}
