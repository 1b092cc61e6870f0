#include "tsp/chained/two_level.h"

/*
 * Each cut adds a block, and each block slows down a move.  So once there are BLOCKS * sqrt(n), the
 * array is laid out anew, in FRESH_SHARE of that number.
 */
#define BLOCKS 6
#define FRESH_SHARE 0.1

static void lay_out(struct two_level_list *l)
{
	int n = l->n, count = 2 + (int)(FRESH_SHARE * l->most_blocks);

	l->block.count = 0;
	for (int b = 0; b < count; b++) {
		int low = (int)((int64_t)b * n / count), high = (int)((b + 1LL) * n / count) - 1;

		PUSH(l->block, (struct list_block){.end = {low, high},
		                                   .mate = {(2 * (b + count) - 1) % (2 * count),
		                                            2 * (b + 1) % (2 * count)}});
		for (int i = low; i <= high; i++) {
			struct spot *s = &l->spot[l->node[i]];

			s->block = b;
			s->index = i;
			if (s->link.to[0] != l->node[(i ? i : n) - 1]) {
				SWAP(int, s->link.to[0], s->link.to[1]);
				SWAP(int64_t, s->weight[0], s->weight[1]);
			}
		}
	}
}

struct two_level_list two_level_new(const struct problem *p, const int *stop)
{
	int n = p->in.n;
	struct two_level_list l = {.problem = p,
	                           .n = n,
	                           .node = duplicate(stop, n, sizeof *stop),
	                           .spare = filled(n, 0),
	                           .most_blocks = (int)(BLOCKS * sqrt(n))};

	assert(n > 3);
	NEW(l.spot, n);
	for (int i = 0; i < n; i++) {
		int a = stop[i], b = stop[(i + 1) % n];

		l.spot[a].link.to[1] = b;
		l.spot[b].link.to[0] = a;
		l.spot[a].weight[1] = l.spot[b].weight[0] = tour_weight(p, a, b);
	}
	lay_out(&l);
	return l;
}

void two_level_free(struct two_level_list *l)
{
	free(l->node);
	free(l->spare);
	free(l->spot);
	free(l->block.at);
	free(l->cut.at);
}

static void list_nodes(const struct two_level_list *l, int *stop)
{
	int entry = 0, count = 0;

	do {
		const struct list_block *b = &l->block.at[entry / 2];

		for (int i = 0; i <= b->end[1] - b->end[0]; i++)
			stop[count++] = l->node[entry & 1 ? b->end[1] - i : b->end[0] + i];
		entry = b->mate[!(entry & 1)];
	} while (entry);
	assert(count == l->n);
}

struct solution two_level_solution(const struct two_level_list *l)
{
	int *stop = filled(l->n, 0);

	list_nodes(l, stop);
	return solution_of(&l->problem->in, stop, l->n);
}

static int *mate_of(const struct two_level_list *l, int end)
{
	return &l->block.at[end / 2].mate[end & 1];
}

/* Keeps the position of a block's first node from 0 to n - 1, as position_of() needs. */
static void set_start(struct list_block *b, int position)
{
	b->origin = b->back ? position + b->end[1] : position - b->end[0];
}

/* Parts a block after this index.  The smaller part becomes a new one. */
static void split(struct two_level_list *l, int old, int index)
{
	struct list_block part = l->block.at[old];
	int side = 2 * index >= part.end[0] + part.end[1], fresh = l->block.count;

	part.end[!side] = index + side;
	l->block.at[old].end[side] = index + !side;
	if (part.mate[side] >= 0)
		*mate_of(l, part.mate[side]) = 2 * fresh + side;
	for (int i = part.end[0]; i <= part.end[1]; i++)
		l->spot[l->node[i]].block = fresh;
	PUSH(l->block, part);

	struct list_block *later = &l->block.at[side != part.back ? fresh : old];

	set_start(later, position_of(l, l->node[later->end[part.back]]));
}

void two_level_cut(struct two_level_list *l, int a, int b)
{
	struct spot *s = &l->spot[a], *t = &l->spot[b];
	int side = s->link.to[1] == b, other = t->link.to[1] == a;
	int earlier = side == rising_side(l, a) ? a : b;

	assert(s->link.to[side] == b && t->link.to[other] == a);
	if (s->index != l->block.at[s->block].end[side])
		split(l, s->block, MIN(s->index, t->index));
	s->link.to[side] = t->link.to[other] = -1;
	l->block.at[s->block].mate[side] = l->block.at[t->block].mate[other] = -1;
	PUSH(l->cut, (struct keyed){position_of(l, earlier), earlier});
}

void two_level_join(struct two_level_list *l, int a, int b)
{
	struct spot *s = &l->spot[a], *t = &l->spot[b];
	int side = s->link.to[1] < 0, other = t->link.to[1] < 0;

	assert(s->link.to[side] < 0 && t->link.to[other] < 0);
	s->link.to[side] = b;
	t->link.to[other] = a;
	s->weight[side] = t->weight[other] = tour_weight(l->problem, a, b);
	l->block.at[s->block].mate[side] = 2 * t->block + other;
	l->block.at[t->block].mate[other] = 2 * s->block + side;
}

/* The longest subpath between two cuts keeps its positions, and the rest are counted on from it. */
void two_level_mend(struct two_level_list *l)
{
	const struct keyed *cut = l->cut.at;
	int count = l->cut.count, last = 0;

	if (!count)
		return;
	sort_keyed(l->cut.at, count);

	int64_t longest = cut[0].key + l->n - cut[count - 1].key;

	for (int i = 1; i < count; i++)
		if (cut[i].key - cut[i - 1].key > longest) {
			longest = cut[i].key - cut[i - 1].key;
			last = i;
		}

	int exit = 2 * l->spot[cut[last].item].block + rising_side(l, cut[last].item);

	for (int position = (int)cut[last].key + 1, left = l->n - (int)longest; left > 0;) {
		int entry = *mate_of(l, exit);
		struct list_block *b = &l->block.at[entry / 2];
		int size = b->end[1] - b->end[0] + 1;

		position -= position < l->n ? 0 : l->n;
		b->back = entry & 1;
		set_start(b, position);
		position += size;
		left -= size;
		exit = entry ^ 1;
	}
	l->cut.count = 0;
	if (l->block.count > l->most_blocks) {
		list_nodes(l, l->spare);
		SWAP(int *, l->node, l->spare);
		lay_out(l);
	}
}
