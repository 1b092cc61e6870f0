#include "bound/tours/support.h"

#include "base/bits.h"
#include "base/sort.h"

#include <math.h>

/* Less violated cuts are not worth a row. */
#define LEAST_VIOLATION 0.02

/* The order of the basis: by weight, blurred by this share, and then by size. */
#define BLUR 0.5
#define WEIGHT_PER_VERTEX 1e-4

/* Cuts that share a domino do much the same, so only this many of one basis may. */
enum { MOST_USES = 2 };

/* Pieces between looks at the budget. */
enum { PIECES_PER_CLOCK_CHECK = 256 };

/* A circuit of the binary matroid: a set of pieces that makes a cut. */
struct closure {
	int first, count; /* in the list of pieces */
	double merit;
};

/* Piece e is link e, and the dominoes follow. */
struct parity {
	const struct support *support;
	const struct findings *found;
	int links, words;

	/* Each link as a sum of the basis's pieces, up to boundaries of sets: a bit per slot. */
	uint64_t *sum;
	uint64_t *vacant; /* slots that hold no chosen piece yet */
	int *holder;      /* each slot's piece */

	VEC(struct closure) closure;
	int_vec pieces;
	int64_t work;
};

static uint64_t *sum_of(const struct parity *p, int link)
{
	return p->sum + (size_t)link * p->words;
}

static void add_bits(uint64_t *to, const uint64_t *from, int words)
{
	for (int i = 0; i < words; i++)
		to[i] ^= from[i];
}

static const struct domino *domino_of(const struct parity *p, int piece)
{
	return piece < p->links ? NULL : &p->found->domino.at[piece - p->links];
}

static double weight_of(const struct parity *p, int piece)
{
	return piece < p->links ? p->support->x[piece] : domino_of(p, piece)->slack;
}

static int size_of(const struct parity *p, int piece)
{
	return piece < p->links ? 0 : domino_of(p, piece)->a.count + domino_of(p, piece)->b.count;
}

/* The links outside the forest are a first basis, as those round a vertex sum to nothing. */
static void start_basis(struct parity *p)
{
	const struct support *s = p->support;
	int slots = 0;

	for (int e = 0; e < p->links; e++)
		if (s->up[s->net.link.at[e].u].link != e && s->up[s->net.link.at[e].v].link != e) {
			sum_of(p, e)[slots / 64] = bit(slots % 64);
			p->vacant[slots / 64] |= bit(slots % 64);
			slots++;
		}
	for (int i = s->n - 1; i >= 0; i--) {
		int v = s->order[i], up = s->up[v].link;

		for (int a = s->net.first[v]; a < s->net.first[v + 1] && up >= 0; a++)
			if (s->net.arc[a].link != up)
				add_bits(sum_of(p, up), sum_of(p, s->net.arc[a].link), p->words);
	}
}

static void express(struct parity *p, int piece, uint64_t *sum)
{
	const struct domino *d = domino_of(p, piece);
	int n = p->support->n;

	memcpy(sum, sum_of(p, d ? d->between.head - n : piece), p->words * sizeof *sum);
	for (int i = 1, e = d ? d->between.head : 0; d && i < d->between.count; i++)
		add_bits(sum, sum_of(p, (e = d->next[e]) - n), p->words);
	p->work += 4 * p->words + 40;
}

/* Puts the piece in a vacant slot of its sum, if it has one. */
static bool enter_basis(struct parity *p, int piece, uint64_t *sum)
{
	int word = 0;

	while (word < p->words && !(sum[word] & p->vacant[word]))
		word++;
	if (word == p->words)
		return false;

	int position = lowest_bit(sum[word] & p->vacant[word]);

	p->holder[64 * word + position] = piece;
	p->vacant[word] ^= bit(position);
	sum[word] ^= bit(position);
	for (int e = 0; e < p->links; e++)
		if (sum_of(p, e)[word] & bit(position))
			add_bits(sum_of(p, e), sum, p->words);
	p->work += p->links;
	return true;
}

/* Keeps the circuit of a piece and its sum, if that is odd and light enough. */
static void close_circuit(struct parity *p, int piece, const uint64_t *sum)
{
	int first = p->pieces.count, dominoes = piece >= p->links, size = size_of(p, piece);
	double violation = 1 - weight_of(p, piece);

	PUSH(p->pieces, piece);
	for (int word = 0; word < p->words && violation > LEAST_VIOLATION; word++)
		for (uint64_t rest = sum[word]; rest; rest &= rest - 1) {
			int other = p->holder[64 * word + lowest_bit(rest)];

			violation -= weight_of(p, other);
			dominoes += other >= p->links;
			size += size_of(p, other);
			PUSH(p->pieces, other);
		}
	if (violation > LEAST_VIOLATION && dominoes % 2 && dominoes <= MOST_DOMINOES)
		PUSH(p->closure,
		     (struct closure){.first = first,
		                      .count = p->pieces.count - first,
		                      .merit = violation / sqrt(dominoes + sqrt(size))});
	else
		p->pieces.count = first;
}

static void find_circuits(struct parity *p, struct random *random, struct budget *budget)
{
	int count = 0, pieces = p->links + p->found->domino.count;
	struct keyed *order = allocate(pieces, sizeof *order);
	uint64_t *sum = allocate(p->words, sizeof *sum);

	for (int piece = 0; piece < pieces; piece++) {
		double weight = weight_of(p, piece) + WEIGHT_PER_VERTEX * size_of(p, piece);

		if (weight_of(p, piece) < 1 - LEAST_VIOLATION)
			order[count++] = (struct keyed){
			        (int64_t)(weight * (1 + BLUR * random_unit(random)) / TRACE),
			        piece};
	}
	sort_keyed(order, count);
	for (int i = 0; i < count && (i % PIECES_PER_CLOCK_CHECK || !is_spent(budget)); i++) {
		express(p, order[i].item, sum);
		if (!enter_basis(p, order[i].item, sum))
			close_circuit(p, order[i].item, sum);
	}
	free(order);
	free(sum);
}

/* Gives the vertices their parts, and marks the links of the handle's boundary. */
static int apply_pieces(const struct parity *p, const struct closure *c, struct cut_member *member,
                        bool *boundary)
{
	int dominoes = 0;

	for (int k = c->first; k < c->first + c->count; k++) {
		const struct domino *d = domino_of(p, p->pieces.at[k]);

		if (!d) {
			boundary[p->pieces.at[k]] ^= true;
			continue;
		}
		for (int i = 0, v = d->a.head; i < d->a.count; i++, v = d->next[v])
			member[v].a |= (uint32_t)bit(dominoes);
		for (int i = 0, v = d->b.head; i < d->b.count; i++, v = d->next[v])
			member[v].b |= (uint32_t)bit(dominoes);
		for (int i = 0, e = d->between.head; i < d->between.count; i++, e = d->next[e])
			boundary[e - p->support->n] ^= true;
		dominoes++;
	}
	return dominoes;
}

static struct cut make_cut(struct parity *p, const struct closure *c)
{
	const struct support *s = p->support;
	struct cut_member *member = allocate(s->n, sizeof *member);
	bool *boundary = allocate(p->links, sizeof *boundary);
	struct cut cut = {.dominoes = apply_pieces(p, c, member, boundary)};
	int inside = 0;

	for (int i = 0; i < s->n; i++) {
		int v = s->order[i];

		if (s->up[v].link >= 0)
			member[v].handle = member[s->up[v].to].handle != boundary[s->up[v].link];
		inside += member[v].handle;
	}
	for (int v = 0; v < s->n; v++) {
		member[v].vertex = v;
		member[v].handle ^= 2 * inside > s->n;
		if (member[v].handle || member[v].a || member[v].b)
			PUSH(cut.member, member[v]);
	}
	p->work += 3 * (int64_t)s->n;
	free(member);
	free(boundary);
	return cut;
}

static void choose_cuts(struct parity *p, cut_vec *cuts, int most)
{
	struct keyed *order = allocate(p->closure.count, sizeof *order);
	int *uses = filled(p->links + p->found->domino.count, 0);

	for (int i = 0; i < p->closure.count; i++)
		order[i] = (struct keyed){real_key(-p->closure.at[i].merit), i};
	sort_keyed(order, p->closure.count);
	for (int i = 0; i < p->closure.count && most; i++) {
		const struct closure *c = &p->closure.at[order[i].item];
		const int *piece = p->pieces.at + c->first;
		int worn = 0, dominoes = 0;

		for (int k = 0; k < c->count; k++) {
			dominoes += piece[k] >= p->links;
			worn += piece[k] >= p->links && uses[piece[k]] >= MOST_USES;
		}
		if (2 * worn > dominoes)
			continue;
		for (int k = 0; k < c->count; k++)
			uses[piece[k]]++;
		PUSH(*cuts, make_cut(p, c));
		most--;
	}
	free(order);
	free(uses);
}

void add_parity_cuts(cut_vec *cuts, const struct support *s, const struct findings *found, int most,
                     struct random *random, struct budget *budget)
{
	int links = s->net.link.count, words = (links - s->n + s->trees) / 64 + 1;
	struct parity p = {.support = s, .found = found, .links = links, .words = words};

	NEW(p.sum, (size_t)links * words);
	NEW(p.vacant, words);
	NEW(p.holder, 64 * (size_t)words);
	start_basis(&p);
	find_circuits(&p, random, budget);
	choose_cuts(&p, cuts, most);
	budget->work -= p.work;
	free(p.sum);
	free(p.vacant);
	free(p.holder);
	free(p.closure.at);
	free(p.pieces.at);
}
