#include "bound/tours/circuit.h"

#include "rules/check.h"

static int way_in(const struct circuit *c, int city)
{
	return city * c->sides;
}

static int way_out(const struct circuit *c, int city)
{
	return (city + 1) * c->sides - 1;
}

static void force(struct circuit *c, int u, int v)
{
	if (in_pair(c->forced[u], v))
		return;
	assert(c->forced[u].to[1] < 0 && c->forced[v].to[1] < 0);
	link_nodes(c->forced, u, v);
}

static void force_links(struct circuit *c)
{
	const struct instance *in = c->in;

	c->forced = empty_pairs(c->n);
	for (int city = 0; city < city_count(in) && in->one_way; city++)
		force(c, way_in(c, city), way_out(c, city));
	for (int v = 0; v < in->n && in->fixed && !in->one_way; v++)
		for (int side = 0; side < 2 && in->fixed[v].to[side] >= 0; side++)
			force(c, c->city[v], c->city[in->fixed[v].to[side]]);
	if (is_path(in) && in->first >= 0)
		force(c, way_out(c, 0), way_in(c, c->city[in->first]));
	if (is_path(in) && in->last >= 0)
		force(c, way_out(c, c->city[in->last]), way_in(c, 0));
}

struct circuit circuit_new(const struct instance *in)
{
	struct circuit c = {.in = in,
	                    .sides = 1 + in->one_way,
	                    .node = filled(city_count(in), -1),
	                    .city = filled(in->n, 0),
	                    .ceiling = (int64_t)cost_ceiling(in) + 1};

	assert(!has_depot(in) && city_count(in) >= LEAST_CITIES);
	c.n = c.sides * city_count(in);
	if (in->metric != EXPLICIT)
		c.tree = kdtree_new(in);
	for (int i = 0; i < in->n; i++) {
		int v = c.tree.n ? c.tree.site[i].node : i;

		c.node[c.city[v] = i + is_path(in)] = v;
	}
	force_links(&c);
	return c;
}

void circuit_free(struct circuit *c)
{
	free(c->node);
	free(c->city);
	free(c->forced);
	kdtree_free(&c->tree);
}

int64_t link_cost(const struct circuit *c, int u, int v)
{
	if (c->sides == 2) {
		if (u % 2 == v % 2)
			return NO_LINK;
		if (v % 2)
			SWAP(int, u, v);
		u /= 2;
		v /= 2;
	}

	int from = c->node[u], to = c->node[v];

	if (from == to || from < 0 || to < 0)
		return 0;
	return has_road(c->in, from, to) ? edge_cost(c->in, from, to) : NO_LINK;
}

struct net_link link_between(const struct circuit *c, int u, int v)
{
	return (struct net_link){.u = u,
	                         .v = v,
	                         .cost = link_cost(c, u, v),
	                         .status = in_pair(c->forced[u], v) ? INCLUDED : OPEN};
}

/* The link from one city to another, if there is one. */
static void add_leg(edge_vec *links, const struct circuit *c, int from, int to)
{
	struct edge e = {way_out(c, from), way_in(c, to)};

	if (e.u != e.v && link_cost(c, e.u, e.v) != NO_LINK)
		PUSH(*links, e);
}

edge_vec solution_links(const struct circuit *c, const struct solution *s)
{
	edge_vec links = {0};
	int from = is_path(c->in) ? 0 : c->city[s->stop[s->length - 1]];

	for (int i = 0; i < city_count(c->in); i++) {
		int to = i < s->length ? c->city[s->stop[i]] : 0;

		add_leg(&links, c, from, to);
		add_leg(&links, c, to, to);
		from = to;
	}
	assert(links.count == c->n);
	return links;
}

edge_vec graph_links(const struct circuit *c, const struct graph *g)
{
	edge_vec links = {0};

	for (int city = 0; city < city_count(c->in); city++)
		add_leg(&links, c, city, city);
	for (int v = 0; v < g->n; v++) {
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			add_leg(&links, c, c->city[v], c->city[g->to[arc]]);
		if (is_path(c->in)) {
			add_leg(&links, c, 0, c->city[v]);
			add_leg(&links, c, c->city[v], 0);
		}
	}
	return links;
}

void add_link_edge(edge_vec *edges, const struct circuit *c, const struct net_link *l)
{
	struct edge e = {c->node[l->u / c->sides], c->node[l->v / c->sides]};

	if (e.u >= 0 && e.v >= 0)
		PUSH(*edges, e);
}

/* The neighbour of vertex 0 by which a solution goes on. */
static int first_step(const struct circuit *c, struct pair around)
{
	const struct instance *in = c->in;

	if (in->one_way)
		return way_out(c, 0);
	if (is_path(in) && in->first >= 0)
		return c->city[in->first];
	if (is_path(in) && in->last >= 0)
		return other_of(around, c->city[in->last]);
	return around.to[0];
}

struct solution circuit_solution(const struct circuit *c, const struct pair *next)
{
	int_vec stops = {0};
	struct fault fault;

	for (int v = 0; v < c->n; v++)
		for (int side = 0; side < 2; side++)
			if (next[v].to[side] < 0 || (c->forced[v].to[side] >= 0 &&
			                             !in_pair(next[v], c->forced[v].to[side])))
				return (struct solution){0};

	int from = other_of(next[0], first_step(c, next[0])), v = 0;

	do {
		int to = other_of(next[v], from);

		if (v % c->sides == 0 && c->node[v / c->sides] >= 0)
			PUSH(stops, c->node[v / c->sides]);
		from = v;
		v = to;
	} while (v);

	struct solution s = solution_of(c->in, stops.at, stops.count);

	if (s.length < c->in->n || !solution_check(c->in, &s, &fault)) {
		free(s.stop);
		return (struct solution){0};
	}
	if (!is_path(c->in)) { /* into canonical order */
		int *successor = solution_successors(&s, c->in->n);

		free(s.stop);
		s = solution_from_successors(c->in, successor);
		free(successor);
	}
	return s;
}
