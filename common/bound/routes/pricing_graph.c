#include "bound/routes/pricing_graph.h"

enum {
	CORE_ARCS = 6,    /* the shortest from each customer */
	FIRST_MEMORY = 4, /* of those, the ends that it has in its memory */
	ARCS_PER_WORK = 3,
};

_Static_assert(MOST_MEMORY <= 16, "an extension keeps a memory in 16 bits");

/* A reload stands between two stops, unless a day under way has already had it otherwise. */
static void add_arcs_between(struct pricing_graph *p, const struct graph *g, int v, int w)
{
	const struct relaxed_type *t = &p->vehicle;
	const struct instance *in = t->universe->in;
	const struct vehicle_type *type = &in->type[t->type];
	struct int_list begun = type->begun;
	bool inner = v != DEPOTS && w != DEPOTS;
	bool reloads =
	        inner || (begun.count && is_depot(in, begun.at[v == DEPOTS ? 0 : begun.count - 1]));
	int a = tail_node(t, v), b = head_node(t, w);

	for (int i = -1; i < (reloads ? type->reloads.count : 0); i++) {
		int by = i < 0 ? NOWHERE : type->reloads.at[i];
		struct arc arc = {.from = v, .to = w, .reload = by, .core = !inner};

		if ((i < 0 ? graph_has_leg(g, a, b)
		           : graph_has_leg(g, a, by) && graph_has_leg(g, by, b)) &&
		    price_arc(t, &arc))
			PUSH(p->arc, arc);
	}
}

static int compare_arcs(const void *a, const void *b)
{
	const struct arc *x = a, *y = b;

	return x->from != y->from ? x->from - y->from : x->to - y->to;
}

static void add_arcs_from(struct pricing_graph *p, const struct graph *g, int v)
{
	const struct universe *universe = p->vehicle.universe;
	int node = universe->node[v], first = p->arc.count;

	if (!g || v == DEPOTS || universe->in->type[p->vehicle.type].reloads.count) {
		for (int w = 0; w < universe->n; w++)
			add_arcs_between(p, g, v, w);
		return;
	}
	add_arcs_between(p, g, v, DEPOTS);
	for (int arc = g->first[node]; arc < g->first[node + 1]; arc++)
		if (holds_stop(universe, g->to[arc]))
			add_arcs_between(p, g, v, universe->element[g->to[arc]]);
	if (p->arc.count > first)
		qsort(p->arc.at + first, p->arc.count - first, sizeof *p->arc.at, compare_arcs);
}

/* Of the arcs from `first` on, which leave v.  Nearness counts the waiting that no start avoids. */
static void choose_core(struct pricing_graph *p, int v, int first, bool reloading)
{
	const struct timing *timing = p->vehicle.timing[0];
	struct keyed near[CORE_ARCS];
	int count = 0;

	for (int i = first; i < p->arc.count; i++) {
		const struct arc *a = &p->arc.at[i];
		int64_t time = timing_join(timing[v], a->time, timing[a->to]).duration;

		if (!a->core && (a->reload != NOWHERE) == reloading)
			count = keep_least(near, count, CORE_ARCS,
			                   (struct keyed){a->time ? time : a->cost, i});
	}
	for (int i = 0; i < count; i++) {
		p->arc.at[near[i].item].core = true;
		if (p->ng->at[v].size < FIRST_MEMORY)
			memorise(p->ng, v, p->arc.at[near[i].item].to);
	}
}

struct pricing_graph pricing_graph_new(const struct universe *universe, int type,
                                       const struct graph *g, struct memories *ng)
{
	struct pricing_graph p = {.vehicle = relax_type(universe, type), .ng = ng};

	for (int v = 0; v < universe->n; v++) {
		int first = p.arc.count;

		if (p.vehicle.serves[v])
			add_arcs_from(&p, g, v);
		choose_core(&p, v, first, false);
		if (universe->in->type[type].reloads.count)
			choose_core(&p, v, first, true);
	}
	return p;
}

void pricing_graph_free(struct pricing_graph *p)
{
	relaxed_type_free(&p->vehicle);
	free(p->arc.at);
}

/* The arcs from one element to another run from the result up to *end. */
static struct arc *arcs_between(const struct pricing_graph *p, int from, int to, struct arc **end)
{
	struct arc wanted = {.from = from, .to = to};
	struct arc *first = *end = p->arc.count ? bsearch(&wanted, p->arc.at, p->arc.count,
	                                                  sizeof wanted, compare_arcs)
	                                        : NULL;

	while (first && first > p->arc.at && !compare_arcs(first - 1, &wanted))
		first--;
	while (first && *end != END(p->arc) && !compare_arcs(*end, &wanted))
		++*end;
	return first;
}

static void favour_pair(struct pricing_graph *p, int from, int to)
{
	for (struct arc *end, *a = arcs_between(p, from, to, &end); a != end; a++)
		a->core = true;
}

void favour_arcs(struct pricing_graph *p, const struct column_pool *c, const struct column *route)
{
	const struct instance *in = c->universe->in;
	const int *stop = stops_of(c, route);

	for (int i = 1; i < route->size; i++) {
		favour_pair(p, stop[i - 1], stop[i]);
		if (is_plain(in) ? !is_directed(in) : !in->one_way && !in->window)
			favour_pair(p, stop[i], stop[i - 1]);
	}
}

void keep_needed_arcs(struct pricing_graph *p)
{
	int kept = 0;

	for (int i = 0; i < p->arc.count; i++)
		if (p->arc.at[i].needed)
			p->arc.at[kept++] = p->arc.at[i];
	p->arc.count = kept;
}

int64_t walk_cost(const struct pricing_graph *p, const int *stop, int size)
{
	int64_t sum = 0;

	for (int i = 0; i <= size; i++) {
		int from = i ? stop[i - 1] : DEPOTS, to = i < size ? stop[i] : DEPOTS;
		int64_t least = NO_COST;

		for (struct arc *end, *a = arcs_between(p, from, to, &end); a != end; a++)
			least = MIN(least, a->cost);
		if (least == NO_COST)
			return NO_COST;
		sum += least;
	}
	return sum;
}

void add_arc_edges(edge_vec *edges, const struct pricing_graph *p)
{
	for (const struct arc *arc = p->arc.at; arc != END(p->arc); arc++) {
		int a = tail_node(&p->vehicle, arc->from), b = head_node(&p->vehicle, arc->to);

		add_leg_edge(edges, a, arc->reload);
		add_leg_edge(edges, arc->reload == NOWHERE ? a : arc->reload, b);
	}
}

/* For each element, the set of the cuts that hold it and have a dual. */
static uint64_t *cuts_by_element(const struct master *m, int words)
{
	uint64_t *cuts = allocate((size_t)m->universe->n * words, sizeof *cuts);

	for (int i = 0, first = first_cut(m); first + i < m->row.count; i++) {
		const struct constraint *row = &m->row.at[first + i];

		assert(row->kind == CAPACITY_CUT);
		for (int k = 0; k < row->size && m->dual[first + i] != 0; k++)
			cuts[(size_t)row->member[k] * words + i / 64] |= bit(i % 64);
	}
	return cuts;
}

static double arc_reduced(const struct master *m, const struct arc *arc, const uint64_t *cuts,
                          int words)
{
	const uint64_t *from = cuts + (size_t)arc->from * words,
	               *to = cuts + (size_t)arc->to * words;
	double reduced = (double)arc->cost - m->dual[arc->to];

	for (int w = 0; w < words; w++)
		for (uint64_t entered = to[w] & ~from[w]; entered; entered &= entered - 1)
			reduced -= m->dual[first_cut(m) + 64 * w + lowest_bit(entered)];
	return reduced;
}

static struct extension extension_of(const struct pricing_graph *p, int arc, int v, int w)
{
	const struct relaxed_type *t = &p->vehicle;
	const struct arc *a = &p->arc.at[arc];
	struct extension extension = {
	        .time = a->time,
	        .length = a->length,
	        .to = w,
	        .arc = arc,
	        .bit = (uint16_t)memory_bit(p->ng, v, w),
	        .reloads = a->reload != NOWHERE,
	        .idle = w != DEPOTS && t->universe->load[w] <= t->slight.of[LOAD] &&
	                a->length <= t->slight.of[LENGTH] &&
	                a->time + t->timing[0][w].duration <= t->slight.of[CLOCK]};

	for (int k = 0; k < p->ng->at[v].size; k++)
		extension.shared |=
		        (uint16_t)((memory_bit(p->ng, w, p->ng->at[v].of[k]) != 0) << k);
	return extension;
}

static double *price_turns(const struct relaxed_type *t, const struct master *m,
                           const uint64_t *cuts, int words)
{
	double *turn = allocate(m->universe->n, sizeof *turn);

	for (int v = 1; v < m->universe->n; v++) {
		struct arc out = {DEPOTS, v, NOWHERE}, home = {v, DEPOTS, NOWHERE};

		turn[v] = price_arc(t, &out) && price_arc(t, &home)
		                  ? arc_reduced(m, &out, cuts, words) + type_dual(m, t->type) -
		                            arc_reduced(m, &home, cuts, words)
		                  : HUGE_VAL;
	}
	return turn;
}

struct extensions extensions_new(const struct pricing_graph *p, const struct master *m,
                                 bool backward, bool core, struct budget *budget)
{
	int n = m->universe->n, words = (m->row.count - first_cut(m) + 63) / 64;
	uint64_t *cuts = cuts_by_element(m, words);
	double vehicle = type_dual(m, p->vehicle.type);
	struct extensions s = {.first = filled(n + 1, 0), .after_core = filled(n, 0)};

	for (const struct arc *a = p->arc.at; a != END(p->arc); a++) {
		s.first[(backward ? a->to : a->from) + 1] += a->core || !core;
		s.after_core[backward ? a->to : a->from] += a->core;
	}
	for (int v = 0; v < n; v++) {
		s.first[v + 1] += s.first[v];
		s.after_core[v] += s.first[v];
	}
	s.extension = reallocate(NULL, s.first[n], sizeof *s.extension);

	int *next[] = {duplicate(s.after_core, n, sizeof(int)), duplicate(s.first, n, sizeof(int))};

	for (int i = 0; i < p->arc.count; i++) {
		const struct arc *a = &p->arc.at[i];
		int v = backward ? a->to : a->from, w = backward ? a->from : a->to;

		if (core && !a->core)
			continue;

		struct extension *extension = &s.extension[next[a->core][v]++];

		*extension = extension_of(p, i, v, w);
		extension->reduced =
		        arc_reduced(m, a, cuts, words) - (a->to == DEPOTS ? vehicle : 0);
	}
	s.turn = p->vehicle.reversible ? price_turns(&p->vehicle, m, cuts, words) : NULL;
	free(next[0]);
	free(next[1]);
	budget->work -= s.first[n] / ARCS_PER_WORK + p->arc.count / ENTRIES_PER_WORK;
	free(cuts);
	return s;
}

void extensions_free(struct extensions *s)
{
	free(s->first);
	free(s->after_core);
	free(s->turn);
	free(s->extension);
}
