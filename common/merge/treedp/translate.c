#include "merge/treedp/translate.h"

int64_t way_cost(const struct instance *in, int a, int b)
{
	if (a == in->n)
		return (in->first < 0 ? b != in->last : b == in->first) ? 0 : NO_WAY;
	if (b == in->n)
		return (in->last < 0 ? a != in->first : a == in->last) ? 0 : NO_WAY;
	return has_road(in, a, b) ? edge_cost(in, a, b) : NO_WAY;
}

/* A path on two-way roads can be turned round afterwards, so its network has no direction. */
static bool needs_direction(const struct instance *in)
{
	return in->one_way || (in->open && has_depot(in));
}

struct dp_link link_of_edge(const struct instance *in, int a, int b)
{
	struct dp_link l = {.cost = {way_cost(in, a, b)}};

	l.cost[1] = is_directed(in) ? way_cost(in, b, a) : l.cost[0];
	if (!needs_direction(in))
		l.cost[0] = l.cost[1] = MIN(l.cost[0], l.cost[1]);
	l.least = b == in->n ? a == in->first || a == in->last : is_fixed(in, a, b);
	l.most = 1 + (b == in->depot && add_ways(l.cost[0], l.cost[1]) < NO_WAY);
	return l;
}

struct pair *cycle_pairs(const struct instance *in, const struct solution *s)
{
	struct pair *next = solution_pairs(s, cycle_nodes(in));

	if (is_path(in)) {
		int first = s->stop[0], last = s->stop[s->length - 1];

		next[first].to[0] = next[last].to[1] = in->n;
		next[in->n] = (struct pair){{last, first}};
	}
	return next;
}

/* Turns a cycle round, but for its first node, if that takes fewer missing roads or costs less. */
static void run_better_way(const struct instance *in, int *cycle, int length)
{
	int64_t saving = 0, fewer_missing = 0;

	for (int i = 0; i < length; i++) {
		int a = cycle[i], b = cycle[(i + 1) % length];
		int64_t along = way_cost(in, a, b), against = way_cost(in, b, a);

		/* An open path's required ends count for more than any missing road. */
		fewer_missing += ((along == NO_WAY) - (against == NO_WAY)) *
		                 (MAX(a, b) == in->n ? length : 1);
		saving += along % NO_WAY - against % NO_WAY;
	}
	if (fewer_missing ? fewer_missing > 0 : saving > 0)
		reverse_ints(cycle + 1, length - 1);
}

struct solution solution_along(const struct instance *in, const struct pair *next)
{
	if (!is_directed(in))
		return solution_from_pairs(in, next);

	int home = is_path(in) ? in->n : MAX(in->depot, 0);
	bool *done = allocate(cycle_nodes(in), sizeof *done);
	int_vec stops = {0};

	RESERVE(stops, cycle_nodes(in));
	for (int first = 0; first < in->n; first++) {
		int start = stops.count;

		if (first == home || done[first] || !in_pair(next[first], home))
			continue;
		PUSH(stops, home);
		for (int v = first; v != home; v = other_of(next[v], stops.at[stops.count - 2])) {
			PUSH(stops, v);
			done[v] = true;
		}
		run_better_way(in, stops.at + start, stops.count - start);
	}
	free(done);
	assert(stops.at && stops.count >= cycle_nodes(in));
	if (is_path(in))
		memmove(stops.at, stops.at + 1, --stops.count * sizeof *stops.at);
	return solution_of(in, stops.at, stops.count);
}

static bool takes_missing_road(const struct instance *in, const struct solution *s)
{
	for (int i = 0; in->no_road && i < leg_count(in, s); i++)
		if (!has_road(in, s->stop[i], stop_after(s, i)))
			return true;
	return false;
}

/* A fixed link that cannot be passed stays, for reduce() to find. */
static void add_link(struct network *net, const struct instance *in, int a, int b, bool any_road)
{
	struct dp_link l = link_of_edge(in, a, b);

	l.u = vertex_of(in, a);
	l.v = vertex_of(in, b);
	if (any_road && b < in->n) {
		l.cost[0] = edge_cost(in, a, b);
		l.cost[1] = edge_cost(in, b, a);
		l.most = 1 + (b == in->depot);
	}
	if (l.least || is_passable(&l))
		PUSH(net->link, l);
}

/* An open route may end at a node without an edge to the depot, though it cannot start there. */
static void add_ways_home(struct network *net, const struct instance *in, const struct graph *g,
                          bool any_road)
{
	for (int a = 0; a < in->n; a++) {
		int count = net->link.count;

		if (!graph_has_leg(g, a, in->depot))
			add_link(net, in, a, in->depot, any_road);
		if (net->link.count > count) {
			struct dp_link *l = END(net->link) - 1;

			l->cost[1] = NO_WAY;
			l->most = 1;
			net->link.count -= !l->least && !is_passable(l);
		}
	}
}

struct network network_of(const struct instance *in, const struct graph *g,
                          const struct solution *known, const bool *ends)
{
	struct network net = {.n = cycle_nodes(in) - has_depot(in),
	                      .capacity = capacity_of(in),
	                      .directed = needs_direction(in)};
	bool any_road = known && takes_missing_road(in, known);

	RESERVE(net.link, edge_count(g));
	for (int a = 0; a < in->n; a++)
		for (int arc = g->first[a]; a != in->depot && arc < g->first[a + 1]; arc++)
			if (a < g->to[arc] || g->to[arc] == in->depot)
				add_link(&net, in, a, g->to[arc], any_road);
	for (int a = 0; a < in->n && is_path(in); a++)
		if (!ends || ends[a])
			add_link(&net, in, a, in->n, any_road);
	if (has_depot(in) && in->open)
		add_ways_home(&net, in, g, any_road);
	if (has_depot(in)) {
		NEW(net.demand, net.n);
		for (int v = 0; v < net.n; v++)
			net.demand[v] = in->demand[node_of(in, v)];
		net.fleet = in->fleet < net.n ? in->fleet : 0;
	}
	if (known)
		network_adopt(&net, in, known);
	return net;
}

void network_adopt(struct network *net, const struct instance *in, const struct solution *s)
{
	struct pair *next = cycle_pairs(in, s);
	int uses = 0;

	for (struct dp_link *l = net->link.at; l != END(net->link); l++) {
		const int *to = next[node_of(in, l->u)].to;

		uses += l->use = (to[0] == node_of(in, l->v)) + (to[1] == node_of(in, l->v));
	}
	assert(uses == s->length + is_path(in));
	(void)uses;
	net->solved = true;
	network_orient(net);
	free(next);
}

/* Turns round the open routes that start where the network only lets them end. */
static struct solution start_on_links(const struct network *net, const struct instance *in,
                                      struct solution s)
{
	bool *may_start = allocate(in->n, sizeof *may_start);

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++)
		may_start[node_of(in, l->u)] |= l->v == DEPOT && l->cost[1] < NO_WAY;
	for (int start = 0, end; start < s.length; start = end) {
		end = route_end(in, &s, start);
		if (!may_start[s.stop[start + 1]])
			reverse_ints(s.stop + start + 1, end - start - 1);
	}
	free(may_start);
	return solution_of(in, s.stop, s.length);
}

struct solution network_solution(const struct network *net, const struct instance *in)
{
	struct pair *next = reallocate(network_pairs(net), cycle_nodes(in), sizeof *next);

	for (int v = net->n - 1; v >= 0 && has_depot(in); v--)
		next[node_of(in, v)] =
		        (struct pair){{node_of(in, next[v].to[0]), node_of(in, next[v].to[1])}};

	struct solution s = solution_along(in, next);

	free(next);
	return has_depot(in) && in->open ? start_on_links(net, in, s) : s;
}
