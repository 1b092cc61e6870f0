/*
 * The units beyond each visit's first flow from an order to its visits, and from each visit back
 * along its trip to the depot.  An arc along the trip holds the least room on the legs that it
 * spans.
 */
#include "rules/shares.h"

#include "rules/walk.h"

/* Arc 2k + 1 is the reverse of arc 2k. */
struct flow_arc {
	int to, next;
	int64_t room;
};

/* The vertices are the nodes, then the tasks, and last the depot. */
struct flow_network {
	VEC(struct flow_arc) arc;
	int *first, *reached_by; /* by vertex; the latter is -1 between searches */
	int_vec queue;
	int sink;
};

static void add_arc(struct flow_network *g, int from, int to, int64_t room)
{
	PUSH(g->arc, (struct flow_arc){to, g->first[from], room});
	PUSH(g->arc, (struct flow_arc){from, g->first[to], 0});
	g->first[from] = g->arc.count - 2;
	g->first[to] = g->arc.count - 1;
}

/* Each kind of load has its own chain.  A node that is served twice joins only once. */
static void add_route(struct flow_network *g, const struct instance *in, struct route route)
{
	const int64_t *capacity = in->type[route.type].capacity;
	int64_t load[MOST_LOADS], room[MOST_LOADS] = {0};
	int before[MOST_LOADS] = {0};

	for (int i = 0; i < route.count; i++) {
		int v = route.stop[i];
		bool sets_out = !i || is_depot(in, route.stop[i - 1]);

		pass_call(in, route, i, load);
		for (int k = 0; k < load_kinds(in); k++) {
			room[k] =
			        MIN(sets_out ? MOST_LOAD : room[k], MAX(capacity[k] - load[k], 0));
			before[k] = sets_out ? g->sink : before[k];
		}
		if (!in->stop[v].units || g->first[v] >= 0)
			continue;

		int k = split_kind(in, v);

		add_arc(g, v, before[k], room[k] / unit_of_load(in));
		add_arc(g, in->n + in->stop[v].task - 1, v, MOST_LOAD);
		before[k] = v;
		room[k] = MOST_LOAD;
	}
}

/* Sends up to so much along a shortest path, and returns how much. */
static int64_t augment(struct flow_network *g, int source, int64_t most)
{
	g->queue.count = 0;
	PUSH(g->queue, source);
	for (int i = 0; i < g->queue.count && g->reached_by[g->sink] < 0; i++)
		for (int a = g->first[g->queue.at[i]]; a >= 0; a = g->arc.at[a].next) {
			int to = g->arc.at[a].to;

			if (g->arc.at[a].room && to != source && g->reached_by[to] < 0) {
				g->reached_by[to] = a;
				PUSH(g->queue, to);
			}
		}
	most = g->reached_by[g->sink] < 0 ? 0 : most;
	for (int v = g->sink; most && v != source; v = g->arc.at[g->reached_by[v] ^ 1].to)
		most = MIN(most, g->arc.at[g->reached_by[v]].room);
	for (int v = g->sink; most && v != source; v = g->arc.at[g->reached_by[v] ^ 1].to) {
		g->arc.at[g->reached_by[v]].room -= most;
		g->arc.at[g->reached_by[v] ^ 1].room += most;
	}
	for (int i = 0; i < g->queue.count; i++)
		g->reached_by[g->queue.at[i]] = -1;
	return most;
}

/* Returns the units that find no room. */
static int64_t send_order(struct flow_network *g, int source, int64_t units)
{
	for (int a = g->first[source]; a >= 0; a = g->arc.at[a].next)
		units--;
	for (int64_t sent = 1; units > 0 && sent; units -= sent)
		sent = augment(g, source, units);
	return MAX(units, 0);
}

static void set_share(struct instance *shared, int v, int64_t units)
{
	shared->demand[(size_t)v * load_kinds(shared) + split_kind(shared, v)] =
	        units * unit_of_load(shared);
}

struct instance shared_out(const struct instance *in, const struct solution *s)
{
	struct instance shared = *in;

	if (!has_split_orders(in))
		return shared;

	int sink = in->n + in->tasks;
	struct flow_network g = {
	        .first = filled(sink + 1, -1), .reached_by = filled(sink + 1, -1), .sink = sink};
	int64_t *rest = allocate(in->tasks, sizeof *rest);

	shared.demand = duplicate(in->demand, (size_t)in->n * load_kinds(in), sizeof *in->demand);
	for (int v = 0; v < in->n; v++)
		if (in->stop[v].units)
			set_share(&shared, v, 1);
	for (struct route_walk r = {0}; next_route(in, s, &r);)
		add_route(&g, &shared, r.route);
	for (int t = 0; t < in->tasks && g.arc.at; t++)
		if (g.first[in->n + t] >= 0)
			rest[t] = send_order(&g, in->n + t,
			                     in->stop[g.arc.at[g.first[in->n + t]].to].units);
	for (int v = 0; v < in->n; v++)
		if (in->stop[v].units && g.first[v] < 0)
			set_share(&shared, v, in->stop[v].units);
	for (int t = 0; t < in->tasks && g.arc.at; t++)
		for (int a = g.first[in->n + t]; a >= 0; a = g.arc.at[a].next)
			set_share(&shared, g.arc.at[a].to,
			          1 + g.arc.at[a ^ 1].room + (g.arc.at[a].next < 0 ? rest[t] : 0));
	free(g.arc.at);
	free(g.first);
	free(g.reached_by);
	free(g.queue.at);
	free(rest);
	return shared;
}

void shared_free(struct instance *shared, const struct instance *in)
{
	if (shared->demand != in->demand)
		free(shared->demand);
}
