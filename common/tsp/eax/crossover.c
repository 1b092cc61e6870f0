#include "tsp/eax/crossover.h"

/* Children tried for each pair of parents, as in the paper. */
enum { CHILDREN = 30 };

struct crossover crossover_new(const struct problem *p, const int *near,
                               const struct edge_frequencies *frequencies)
{
	const struct instance *in = &p->in;
	struct crossover x = {.slack = (int64_t)(p->typical / (double)p->precision),
	                      .in = in,
	                      .near = near,
	                      .frequencies = frequencies,
	                      .cycles = cycles_new(in->n)};

	NEW(x.next, in->n);
	NEW(x.touched_mark, in->n);
	NEW(x.inside_mark, in->n);
	NEW(x.piece_at, in->n);
	RESERVE(x.inside, in->n);
	return x;
}

void crossover_free(struct crossover *x)
{
	cycles_free(&x->cycles);
	free(x->next);
	free(x->touched.at);
	free(x->inside.at);
	free(x->walks.at);
	free(x->touched_mark);
	free(x->inside_mark);
	free(x->piece_at);
	free(x->cut.at);
	free(x->piece.at);
	free(x->subtour.at);
}

static void relink(struct crossover *x, int v, int from, int to)
{
	if (x->touched_mark[v] != x->child_stamp) {
		x->touched_mark[v] = x->child_stamp;
		PUSH(x->touched, v);
	}
	assert(in_pair(x->next[v], from));
	x->next[v].to[x->next[v].to[0] != from] = to;
}

/* The closed walk has an edge of the child, then one to add, and so on by turns. */
static void exchange(struct crossover *x, const int *walk, int length)
{
	for (int i = 0; i < length; i += 2) {
		int before = walk[(i ? i : length) - 1], after = walk[i + 2 < length ? i + 2 : 0];

		relink(x, walk[i], walk[i + 1], before);
		relink(x, walk[i + 1], walk[i], after);
		x->gain += edge_cost(x->in, walk[i], walk[i + 1]) -
		           edge_cost(x->in, walk[i + 1], after);
	}
}

/* Cuts A at the cycles' edges.  A piece's ends are both its own, even in a piece of one node. */
static void cut_pieces(struct crossover *x, const int *cycle, int length)
{
	const int *position = x->parent->position;
	int n = x->in->n, count = length / 2;

	RESERVE(x->cut, count);
	RESERVE(x->piece, count);
	for (int i = 0; i < length; i += 2) {
		int earlier = i + !comes_first(position, n, cycle + i);

		x->cut.at[i / 2] = (struct keyed){position[cycle[earlier]], earlier};
	}
	sort_keyed(x->cut.at, x->piece.count = count);
	for (int i = 0; i < count; i++) {
		int head = cycle[x->cut.at[i].item ^ 1];
		int tail = cycle[x->cut.at[i + 1 < count ? i + 1 : 0].item];

		x->piece.at[i] = (struct piece){
		        .cut = (int)x->cut.at[i].key, .head = head, .tail = tail, .subtour = -1};
		x->piece_at[head] = x->piece_at[tail] = i;
	}
}

/* Follows the child from piece to piece, so the time is in the cycle's length and not in n. */
static void find_subtours(struct crossover *x)
{
	struct piece *piece = x->piece.at;
	int count = x->piece.count;

	x->subtour.count = 0;
	for (int start = 0; start < count; start++) {
		struct subtour s = {.node = piece[start].head};

		for (int i = start, from = -1, v = s.node; piece[i].subtour < 0;
		     i = x->piece_at[v]) {
			int out = piece[i].head ^ piece[i].tail ^ v;
			struct pair next = x->next[out];

			piece[i].subtour = x->subtour.count;
			s.size += (i + 1 < count ? piece[i + 1].cut : piece->cut + x->in->n) -
			          piece[i].cut;
			v = out == v ? next.to[next.to[0] == from]
			             : next.to[in_pair(x->parent->next[out], next.to[0])];
			from = out;
		}
		if (s.size)
			PUSH(x->subtour, s);
	}
}

static int subtour_of(const struct crossover *x, int v)
{
	int low = 0, high = x->piece.count, position = x->parent->position[v];

	while (low < high) {
		int middle = (low + high) / 2;

		if (x->piece.at[middle].cut < position)
			low = middle + 1;
		else
			high = middle;
	}
	return x->piece.at[(low ? low : x->piece.count) - 1].subtour;
}

struct bridge {
	int walk[4];
	int64_t loss;
};

/*
 * Considers adding the edge from a, inside, to c, outside.  A 2-exchange adds two such edges, and
 * one of them accounts for at most half the loss, so it is enough to look at that one.
 */
static void consider(const struct crossover *x, int a, int c, struct bridge *best)
{
	int64_t cost = edge_cost(x->in, a, c);

	for (int i = 0; i < 2; i++) {
		int b = x->next[a].to[i];
		int64_t half = cost - edge_cost(x->in, a, b);

		for (int j = 0; j < 2 && 2 * half < best->loss; j++) {
			int d = x->next[c].to[j];
			int64_t loss = half + edge_cost(x->in, b, d) - edge_cost(x->in, c, d);

			if (loss < best->loss && !is_fixed(x->in, a, b) && !is_fixed(x->in, c, d))
				*best = (struct bridge){.walk = {b, a, c, d}, .loss = loss};
		}
	}
}

/* The cheapest way to join this subtour to any other. */
static struct bridge find_bridge(struct crossover *x, struct subtour s)
{
	struct bridge best = {.loss = INT64_MAX};
	int *inside = x->inside.at, stamp = ++x->stamp;
	const int *mark = x->inside_mark;

	for (int i = 0, from = x->next[s.node].to[0], v = s.node; i < s.size; i++) {
		x->inside_mark[inside[i] = v] = stamp;
		v = other_of(x->next[v], from);
		from = inside[i];
	}
	for (int i = 0; i < s.size; i++) {
		const int *near = x->near + (size_t)inside[i] * BRIDGING;
		int outside[BRIDGING], count = 0;

		for (int k = 0; k < BRIDGING; k++) {
			outside[count] = near[k];
			count += mark[near[k]] != stamp;
		}
		while (count)
			consider(x, inside[i], outside[--count], &best);
	}
	return best;
}

/* False if some subtour has no neighbour outside it. */
static bool join_subtours(struct crossover *x)
{
	struct subtour *subtour = x->subtour.at;

	for (int left = x->subtour.count; left > 1; left--) {
		int least = -1;

		for (int i = 0; i < x->subtour.count; i++)
			if (subtour[i].size && (least < 0 || subtour[i].size < subtour[least].size))
				least = i;

		struct bridge bridge = find_bridge(x, subtour[least]);

		if (bridge.loss == INT64_MAX)
			return false;

		int other = subtour_of(x, bridge.walk[2]);

		assert(other != least);
		exchange(x, bridge.walk, 4);
		for (struct piece *p = x->piece.at; p != END(x->piece); p++)
			p->subtour = p->subtour == least ? other : p->subtour;
		subtour[other].size += subtour[least].size;
		subtour[least].size = 0;
	}
	return true;
}

/* Gain for each unit of entropy lost; a child that loses none beats all that do. */
static double merit(const struct crossover *x)
{
	double change = 0;

	for (int i = 0; i < x->touched.count; i++) {
		int v = x->touched.at[i];
		struct pair old = x->parent->next[v], new = x->next[v];

		for (int side = 0; side < 2; side++) {
			if (old.to[side] > v && !in_pair(new, old.to[side]))
				change += frequencies_effect(x->frequencies, v, old.to[side], -1);
			if (new.to[side] > v && !in_pair(old, new.to[side]))
				change += frequencies_effect(x->frequencies, v, new.to[side], 1);
		}
	}
	return (double)x->gain / fmax(-change, 1e-8);
}

static void take_cycle(struct crossover *x, int k)
{
	const struct cycles *c = &x->cycles;

	exchange(x, c->node.at + c->first.at[k], c->first.at[k + 1] - c->first.at[k]);
	for (int i = c->first.at[k]; i < c->first.at[k + 1]; i++)
		PUSH(x->walks, c->node.at[i]);
}

/* Joins the subtours that the AB-cycles left, keeps the child if it is the best, and undoes it. */
static void finish_child(struct crossover *x, const struct individual *b, struct child *best)
{
	const struct individual *a = x->parent;

	/* Joining subtours is the dear part, and seldom wins back more than a typical edge. */
	bool useful = x->gain >= -x->slack;

	if (useful) {
		cut_pieces(x, x->walks.at, x->walks.count);
		find_subtours(x);
		useful = join_subtours(x);
	}

	/* A copy of B would only lose diversity. */
	double value = useful && x->gain > 0 && a->cost - x->gain != b->cost ? merit(x) : 0;

	if (value > best->merit) {
		best->merit = value;
		best->gain = x->gain;
		best->change.count = 0;
		for (int k = 0; k < x->touched.count; k++)
			PUSH(best->change,
			     (struct rewiring){x->touched.at[k], x->next[x->touched.at[k]]});
	}
	for (int k = 0; k < x->touched.count; k++)
		x->next[x->touched.at[k]] = a->next[x->touched.at[k]];
}

static void adopt_parent(struct crossover *x, struct individual *a)
{
	int n = x->in->n;

	if (a->stale)
		trace_positions(a->next, n, a->position);
	a->stale = false;
	x->parent = a;
	memcpy(x->next, a->next, n * sizeof *a->next);
	if (x->stamp > INT32_MAX / 2) {
		memset(x->touched_mark, 0, n * sizeof *x->touched_mark);
		memset(x->inside_mark, 0, n * sizeof *x->inside_mark);
		x->stamp = 0;
	}
}

void cross(struct crossover *x, struct individual *a, const struct individual *b, bool global,
           struct random *random, struct child *best)
{
	const struct cycles *c = &x->cycles;
	struct blocks blocks = {0};

	best->merit = 0;
	trace_cycles(&x->cycles, a->next, b->next, x->in->n, global ? INT32_MAX : CHILDREN, random);
	adopt_parent(x, a);
	if (global)
		blocks = blocks_new(c, a->position, x->in->n);
	for (int i = 0; i < MIN(cycle_count(c), CHILDREN); i++) {
		x->child_stamp = ++x->stamp;
		x->gain = x->touched.count = x->walks.count = 0;
		if (global)
			find_block(&blocks, i, random);
		else
			take_cycle(x, i);
		for (int k = 0; k < blocks.count; k++)
			if (blocks.best[k])
				take_cycle(x, k);
		finish_child(x, b, best);
	}
	blocks_free(&blocks);
}
