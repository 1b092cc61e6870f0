#include "tsp/symmetric/transformation.h"

#include "model/graph.h"

/* Leaves room for sums of a bonus at every stop, and stays well below NO_ARC. */
#define MOST_BONUS 1e13

/* As edge_cost() for two different nodes, but without a call for each cell of a matrix. */
static inline int64_t directed_cost(const struct instance *real, int from, int to)
{
	if (real->metric != EXPLICIT || real->arcs)
		return edge_cost(real, from, to);

	double weight = real->weight[matrix_index(real, from, to)];

	return weight < HUGE_VAL ? (int64_t)(real->scale * weight + 0.5) : real->no_road;
}

static inline int64_t mirrored_cost(const struct derived *self, int a, int b)
{
	const struct transformation *t = (const struct transformation *)self;
	int from = t->node[a], to = t->node[b];

	if (a == b || from < 0 || to < 0)
		return a == b ? 0 : t->hub_cost;

	int64_t cost = directed_cost(t->real, from, to);

	if (!t->twice)
		return cost;
	if (!t->exact || cost == t->real->no_road)
		return cost + directed_cost(t->real, to, from);
	return 2 * cost + t->twice[from] - t->twice[to];
}

static int64_t potential(const struct transformation *t, int node)
{
	return node < 0 ? 0 : t->twice[node] / 2;
}

static inline int64_t twinned_cost(const struct derived *self, int a, int b)
{
	const struct transformation *t = (const struct transformation *)self;
	int leaving = MAX(a, b) - t->stops, entering = MIN(a, b);

	if (leaving < 0 || entering >= t->stops)
		return a == b ? 0 : NO_ARC;
	if (leaving == entering)
		return 0;

	int from = t->node[leaving], to = t->node[entering];
	int64_t cost = t->shortcut[leaving].to == entering ? t->shortcut[leaving].cost
	               : from < 0 || to < 0                ? t->hub_cost
	                                                   : directed_cost(t->real, from, to);

	return cost + potential(t, from) - potential(t, to);
}

void transformed_row(const struct transformation *t, int a, int low, int high,
                     int64_t *restrict cost)
{
	if (t->twinned)
		for (int b = low; b < high; b++)
			*cost++ = twinned_cost(&t->costs, a, b);
	else
		for (int b = low; b < high; b++)
			*cost++ = mirrored_cost(&t->costs, a, b);
}

static void number_stops(struct transformation *t)
{
	const struct instance *real = t->real;

	t->stops = is_path(real);
	t->node = filled(real->n + 1, -1);
	t->stop_of = filled(real->n, -1);
	for (int v = 0; v < real->n; v++)
		if (!t->twinned || !real->fixed || real->fixed[v].to[1] < 0)
			t->node[t->stop_of[v] = t->stops++] = v;
}

static int exit_of(const struct transformation *t, int stop)
{
	return t->twinned ? t->stops + stop : stop;
}

static void link_pair(struct pair *next, int a, int b)
{
	assert(next[a].to[1] < 0 && next[b].to[1] < 0);
	link_nodes(next, a, b);
}

static void fix_edges(struct transformation *t)
{
	const struct instance *real = t->real;
	struct pair *fixed = t->in.fixed = empty_pairs(t->in.n);

	for (int stop = 0; stop < t->stops && t->twinned; stop++)
		link_pair(fixed, stop, exit_of(t, stop));
	for (int v = 0; v < real->n && real->fixed && !t->twinned; v++)
		for (int side = 0; side < 2; side++)
			if (real->fixed[v].to[side] > v)
				link_pair(fixed, t->stop_of[v],
				          t->stop_of[real->fixed[v].to[side]]);
	if (is_path(real) && real->first >= 0)
		link_pair(fixed, exit_of(t, 0), t->stop_of[real->first]);
	if (is_path(real) && real->last >= 0)
		link_pair(fixed, exit_of(t, t->stop_of[real->last]), 0);
}

/* Follows the fixed path from this end. */
static struct shortcut trace_shortcut(const struct transformation *t, int v, int64_t bonus)
{
	int64_t cost = 0;

	for (int from = -1, to; (to = other_of(t->real->fixed[v], from)) >= 0; from = v, v = to)
		cost += edge_cost(t->real, v, to);
	return (struct shortcut){.to = t->stop_of[v], .cost = cost - bonus};
}

static void add_shortcuts(struct transformation *t, int64_t bonus)
{
	const struct pair *fixed = t->real->fixed;

	NEW(t->shortcut, t->stops);
	for (int a = 0; a < t->stops; a++)
		t->shortcut[a] = fixed && t->node[a] >= 0 && fixed[t->node[a]].to[0] >= 0
		                         ? trace_shortcut(t, t->node[a], bonus)
		                         : (struct shortcut){.to = -1};
	for (int a = 0; a < t->stops; a++) {
		int b = t->shortcut[a].to;

		if (b < a)
			continue;

		/* An end of the path decides the direction, by taking up an entry or an exit. */
		bool may[] = {t->links[exit_of(t, a)].to[1] < 0 && t->links[b].to[1] < 0,
		              t->links[exit_of(t, b)].to[1] < 0 && t->links[a].to[1] < 0};
		bool back = !may[0] || (may[1] && t->shortcut[b].cost < t->shortcut[a].cost);

		link_pair(t->links, exit_of(t, back ? b : a), back ? a : b);
		t->offset -= bonus;
	}
}

/* The hub stands where the path starts, so that a k-d tree still serves to find neighbours. */
static void locate_stops(struct transformation *t)
{
	const struct instance *real = t->real;

	t->in.degrees = is_geographic(real);
	NEW(t->in.point, t->stops);
	memcpy(t->in.point + 1, real->point, real->n * sizeof *real->point);
	t->in.point[0] = real->point[real->first >= 0 ? real->first : MAX(real->last, 0)];
}

static void derive(struct transformation *t)
{
	const struct instance *real = t->real;
	double ceiling = cost_ceiling(real) + 1;
	double bonus = t->twinned && real->fixed ? fmin(4.0 * real->n * ceiling, MOST_BONUS) : 0;

	t->costs = (struct derived){.cost = t->twinned ? twinned_cost : mirrored_cost,
	                            .ceiling = 4 * ceiling + bonus};
	t->in = (struct instance){.n = exit_of(t, t->stops),
	                          .metric = EXPLICIT,
	                          .scale = 1,
	                          .derived = &t->costs,
	                          .depot = -1};
	if (is_path(real)) /* so high that the hub is no node's neighbour until it is chosen */
		t->hub_cost = (int64_t)(real->no_road ? ceiling / real->n / 2 + 1 : ceiling);
	t->offset = 2 * t->hub_cost;
	if (bonus)
		t->dear = MIN(t->dear, (int64_t)bonus / 2);
	if (real->metric != EXPLICIT)
		locate_stops(t);
	if (t->twinned || is_path(real) || real->fixed) {
		fix_edges(t);
		t->links = duplicate(t->in.fixed, t->in.n, sizeof *t->links);
	}
	if (t->twinned)
		add_shortcuts(t, (int64_t)bonus);
}

struct transformation *transformation_new(const struct instance *real, bool averaged)
{
	struct transformation *t = allocate(1, sizeof *t);

	assert(!has_depot(real));
	*t = (struct transformation){.real = real, .exact = true};
	t->dear = (real->arcs      ? (int64_t)real->weight[0]
	           : real->no_road ? real->no_road
	                           : NO_ARC) /
	          2;
	if (real->one_way) {
		bool symmetric;

		t->twice = node_potentials(real, &symmetric);
		symmetric &= !real->open; /* on a path, potentials do not cancel */
		t->twinned = !symmetric && !averaged;
		t->exact = symmetric || !averaged;
	}
	number_stops(t);
	if (is_directed(real)) {
		derive(t);
	} else {
		t->in = *real;
		t->links = real->fixed;
	}
	return t;
}

void transformation_free(struct transformation *t)
{
	if (is_directed(t->real)) {
		instance_free(&t->in);
		free(t->links);
	}
	free(t->node);
	free(t->stop_of);
	free(t->twice);
	free(t->shortcut);
	free(t);
}

int64_t real_cost(const struct transformation *t, int64_t cost)
{
	return (cost - t->offset) / (t->twice && !t->twinned ? 2 : 1);
}
