#include "tsp/chained/ring.h"

/*
 * Cuts only ever add blocks, and each slows down mending, so at this many times the root of n the
 * array is laid out anew.  It then has FRESH_SHARE of them.
 */
#define BLOCKS 6
#define FRESH_SHARE 0.1

static void lay_out(struct ring *r)
{
	int n = r->n, count = 2 + (int)(FRESH_SHARE * r->most_blocks);

	r->block.count = 0;
	for (int b = 0; b < count; b++) {
		int low = (int)((int64_t)b * n / count), high = (int)((b + 1LL) * n / count) - 1;

		PUSH(r->block, (struct block){.end = {low, high},
		                              .mate = {(2 * (b + count) - 1) % (2 * count),
		                                       2 * (b + 1) % (2 * count)}});
		for (int i = low; i <= high; i++) {
			struct spot *s = &r->spot[r->node[i]];

			s->block = b;
			s->index = i;
			if (s->link.to[0] != r->node[(i ? i : n) - 1]) {
				SWAP(int, s->link.to[0], s->link.to[1]);
				SWAP(int64_t, s->weight[0], s->weight[1]);
			}
		}
	}
}

struct ring ring_new(const struct problem *p, const int *stop)
{
	int n = p->in.n;
	struct ring r = {.problem = p,
	                 .n = n,
	                 .node = duplicate(stop, n, sizeof *stop),
	                 .spare = filled(n, 0),
	                 .most_blocks = (int)(BLOCKS * sqrt(n))};

	assert(n > 3);
	NEW(r.spot, n);
	for (int i = 0; i < n; i++) {
		int a = stop[i], b = stop[(i + 1) % n];

		r.spot[a].link.to[1] = b;
		r.spot[b].link.to[0] = a;
		r.spot[a].weight[1] = r.spot[b].weight[0] = tour_weight(p, a, b);
	}
	lay_out(&r);
	return r;
}

void ring_free(struct ring *r)
{
	free(r->node);
	free(r->spare);
	free(r->spot);
	free(r->block.at);
	free(r->cut.at);
}

static void list_nodes(const struct ring *r, int *stop)
{
	int entry = 0, count = 0;

	do {
		const struct block *b = &r->block.at[entry / 2];

		for (int i = 0; i <= b->end[1] - b->end[0]; i++)
			stop[count++] = r->node[entry & 1 ? b->end[1] - i : b->end[0] + i];
		entry = b->mate[!(entry & 1)];
	} while (entry);
	assert(count == r->n);
}

struct solution ring_solution(const struct ring *r)
{
	int *stop = filled(r->n, 0);

	list_nodes(r, stop);
	return solution_of(&r->problem->in, stop, r->n);
}

static int *mate_of(const struct ring *r, int end)
{
	return &r->block.at[end / 2].mate[end & 1];
}

/* Keeps the place of a block's first node in the tour from 0 to n - 1, as place_of() needs. */
static void set_start(struct block *b, int place)
{
	b->origin = b->back ? place + b->end[1] : place - b->end[0];
}

/* Parts a block after this index.  The smaller part becomes a new one. */
static void split(struct ring *r, int old, int index)
{
	struct block part = r->block.at[old];
	int side = 2 * index >= part.end[0] + part.end[1], fresh = r->block.count;

	part.end[!side] = index + side;
	r->block.at[old].end[side] = index + !side;
	if (part.mate[side] >= 0)
		*mate_of(r, part.mate[side]) = 2 * fresh + side;
	for (int i = part.end[0]; i <= part.end[1]; i++)
		r->spot[r->node[i]].block = fresh;
	PUSH(r->block, part);

	struct block *later = &r->block.at[side != part.back ? fresh : old];

	set_start(later, place_of(r, r->node[later->end[part.back]]));
}

void ring_cut(struct ring *r, int a, int b)
{
	struct spot *s = &r->spot[a], *t = &r->spot[b];
	int side = s->link.to[1] == b, other = t->link.to[1] == a;
	int earlier = side == rising_side(r, a) ? a : b;

	assert(s->link.to[side] == b && t->link.to[other] == a);
	if (s->index != r->block.at[s->block].end[side])
		split(r, s->block, MIN(s->index, t->index));
	s->link.to[side] = t->link.to[other] = -1;
	r->block.at[s->block].mate[side] = r->block.at[t->block].mate[other] = -1;
	PUSH(r->cut, (struct keyed){place_of(r, earlier), earlier});
}

void ring_join(struct ring *r, int a, int b)
{
	struct spot *s = &r->spot[a], *t = &r->spot[b];
	int side = s->link.to[1] < 0, other = t->link.to[1] < 0;

	assert(s->link.to[side] < 0 && t->link.to[other] < 0);
	s->link.to[side] = b;
	t->link.to[other] = a;
	s->weight[side] = t->weight[other] = tour_weight(r->problem, a, b);
	r->block.at[s->block].mate[side] = 2 * t->block + other;
	r->block.at[t->block].mate[other] = 2 * s->block + side;
}

/* The longest stretch between two cuts keeps its places, and the rest are counted on from it. */
void ring_mend(struct ring *r)
{
	const struct keyed *cut = r->cut.at;
	int count = r->cut.count, last = 0;

	if (!count)
		return;
	sort_keyed(r->cut.at, count);

	int64_t longest = cut[0].key + r->n - cut[count - 1].key;

	for (int i = 1; i < count; i++)
		if (cut[i].key - cut[i - 1].key > longest) {
			longest = cut[i].key - cut[i - 1].key;
			last = i;
		}

	int exit = 2 * r->spot[cut[last].item].block + rising_side(r, cut[last].item);

	for (int place = (int)cut[last].key + 1, left = r->n - (int)longest; left > 0;) {
		int entry = *mate_of(r, exit);
		struct block *b = &r->block.at[entry / 2];
		int size = b->end[1] - b->end[0] + 1;

		place -= place < r->n ? 0 : r->n;
		b->back = entry & 1;
		set_start(b, place);
		place += size;
		left -= size;
		exit = entry ^ 1;
	}
	r->cut.count = 0;
	if (r->block.count > r->most_blocks) {
		list_nodes(r, r->spare);
		SWAP(int *, r->node, r->spare);
		lay_out(r);
	}
}
