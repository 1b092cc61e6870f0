#include "vrp/sisr/positions.h"

static inline struct leg_position position_after(const struct linked_routes *r, int anchor)
{
	const struct link *s = &r->stop[anchor];

	return (struct leg_position){s->node, r->stop[s->after].node,
	                             position_key(-s->leg, anchor)};
}

/* The index is never cleared: an entry counts only if the list agrees with it. */
static inline void list_position(struct ruined_positions *p, struct route_positions *list,
                                 const struct linked_routes *r, int anchor)
{
	int at = p->index[anchor];

	if (at >= list->position.count || anchor_of(list->position.at[at].key) != anchor) {
		RESERVE(list->position, list->position.count + 1);
		at = p->index[anchor] = list->position.count++;
	}
	list->position.at[at] = position_after(r, anchor);
}

static void list_beside(struct ruined_positions *p, struct route_positions *list,
                        const struct linked_routes *r, int stop)
{
	list_position(p, list, r, r->stop[stop].before);
	list_position(p, list, r, stop);
}

static struct route_positions *list_route(struct ruined_positions *p, const struct linked_routes *r,
                                          int route)
{
	int size = r->route[route].size, at = depot_stop(r, route);

	if (p->list.count == p->made) {
		PUSH(p->list, (struct route_positions){0});
		p->made = p->list.count--;
	}

	struct route_positions *list = &p->list.at[p->list.count++];

	list->route = route;
	list->whole = size <= SCANNED_ROUTE;
	list->position.count = 0;
	if (!list->whole) {
		list_beside(p, list, r, at);
		return list;
	}
	RESERVE(list->position, size + 1);
	list->position.count =
	        size ? size + 1 : 0; /* a new route is offered only if it is allowed */
	for (int i = 0; i <= size; i++, at = r->stop[at].after) {
		list->position.at[i] = position_after(r, at);
		p->index[at] = i;
	}
	return list;
}

void list_positions(struct ruined_positions *p, const struct linked_routes *r, const int_vec *gaps)
{
	if (!p->index)
		NEW(p->index, 2 * (size_t)r->in->n);
	p->list.count = 0;
	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++) {
		struct route_positions *list = list_route(p, r, s->index);

		for (int i = 0; !list->whole && i < gaps->count; i++)
			if (r->stop[gaps->at[i]].route == s->index)
				list_beside(p, list, r, gaps->at[i]);
	}
}

void split_position(struct ruined_positions *p, const struct linked_routes *r, int v)
{
	int route = r->stop[v].route, touched = r->route[route].touched;
	struct route_positions *list =
	        touched > p->list.count ? list_route(p, r, route) : &p->list.at[touched - 1];

	assert(list->route == route);
	list_beside(p, list, r, v);
}

void positions_free(struct ruined_positions *p)
{
	for (int i = 0; i < p->made; i++)
		free(p->list.at[i].position.at);
	free(p->list.at);
	free(p->index);
}
