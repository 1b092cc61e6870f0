#include "bound/tours/support.h"

#include "base/sets.h"
#include "base/sort.h"

#include <math.h>

/* A cut is violated by 1 less its dominoes' slacks at most, so slacker ones are of little use. */
#define MOST_SLACK 0.8

/* Of two dominoes, or unions, that are about as tight, the smaller makes the sparser cut. */
#define SLACK_PER_VERTEX 1e-5

/* Less violated subtour constraints are not worth a row. */
#define LEAST_VIOLATION 1e-3

/* Link values are scaled by this to make integer keys. */
#define KEY_UNIT 1e9

enum { SLOTS_PER_LINK = 16, BOND_WORK = 25 };

struct cluster {
	struct linked_items vertices;
	double boundary;
	int first_end; /* of its bonds, or -1 */
	int bond;      /* to the cluster being merged, or -1 */
};

/* All links between two clusters.  Bond e began as link e; its ends are 2e and 2e + 1. */
struct bond {
	struct linked_items links; /* empty once it is merged away */
	double x;
	uint64_t label;
};

struct shrinking {
	struct findings *found;
	const struct support *support;
	struct random *random;
	double noise;
	int *leader, *next, *next_end;
	struct cluster *cluster;
	struct bond *bond;
	struct heap queue;
};

static void append(int *next, struct linked_items *to, struct linked_items more)
{
	next[to->tail] = more.head;
	to->tail = more.tail;
	to->count += more.count;
}

static int cluster_at(struct shrinking *s, int end)
{
	const struct net_link *l = &s->support->net.link.at[end / 2];

	return set_of(s->leader, end % 2 ? l->v : l->u);
}

static double demerit(const struct domino *d)
{
	return d->slack + SLACK_PER_VERTEX * (d->a.count + d->b.count);
}

static void offer_domino(struct findings *f, struct domino d)
{
	int at = (int)(d.label % (uint64_t)f->slots);

	while (f->slot[at] >= 0 && f->domino.at[f->slot[at]].label != d.label)
		at = (at + 1) % f->slots;
	if (f->slot[at] >= 0) {
		if (demerit(&d) < demerit(&f->domino.at[f->slot[at]]))
			f->domino.at[f->slot[at]] = d;
	} else if (2 * f->domino.count < f->slots) {
		f->slot[at] = f->domino.count;
		PUSH(f->domino, d);
	}
}

/* Looks at a bond that is new, or one of whose clusters is. */
static void consider(struct shrinking *s, int e)
{
	const struct cluster *a = &s->cluster[cluster_at(s, 2 * e)];
	const struct cluster *b = &s->cluster[cluster_at(s, 2 * e + 1)];
	const struct bond *bond = &s->bond[e];
	double boundary = a->boundary + b->boundary - 2 * bond->x, slack = boundary + bond->x - 3;
	int size = a->vertices.count + b->vertices.count;
	double key = boundary + (s->noise + SLACK_PER_VERTEX * size) * random_unit(s->random);

	s->found->work += BOND_WORK;
	heap_set(&s->queue, e, (int64_t)(KEY_UNIT * key));
	if (slack < MOST_SLACK && size < s->support->n)
		offer_domino(s->found, (struct domino){.next = s->next,
		                                       .a = a->vertices,
		                                       .b = b->vertices,
		                                       .between = bond->links,
		                                       .slack = MAX(slack, 0),
		                                       .label = bond->label});
}

/* The constraint of a cluster, or of the rest if that is smaller. */
static void add_subtour(struct shrinking *s, int leader)
{
	struct linked_items set = s->cluster[leader].vertices;
	struct cut cut = {0};
	int n = s->support->n;

	for (int i = 0, v = set.head; i < set.count && 2 * set.count <= n; i++, v = s->next[v])
		PUSH(cut.member, (struct cut_member){.vertex = v, .handle = true});
	for (int v = 0; v < n && 2 * set.count > n; v++)
		if (set_of(s->leader, v) != leader)
			PUSH(cut.member, (struct cut_member){.vertex = v, .handle = true});
	s->found->work += set.count;
	PUSH(s->found->subtours, cut);
}

/* Moves a list of ends to a cluster, joining bonds that lead to the same neighbour. */
static void adopt_ends(struct shrinking *s, struct cluster *c, int end)
{
	for (int next; end >= 0; end = next) {
		struct bond *bond = &s->bond[end / 2];
		struct cluster *other = &s->cluster[cluster_at(s, end ^ 1)];

		next = s->next_end[end];
		if (!bond->links.count)
			continue;
		if (other->bond < 0) {
			other->bond = end / 2;
			s->next_end[end] = c->first_end;
			c->first_end = end;
		} else {
			struct bond *twin = &s->bond[other->bond];

			append(s->next, &twin->links, bond->links);
			twin->x += bond->x;
			twin->label ^= bond->label;
			bond->links.count = 0;
		}
	}
}

static void merge(struct shrinking *s, int e)
{
	int u = cluster_at(s, 2 * e), v = cluster_at(s, 2 * e + 1);

	if (s->cluster[u].vertices.count < s->cluster[v].vertices.count)
		SWAP(int, u, v);

	struct cluster *a = &s->cluster[u], *b = &s->cluster[v];
	double tightest = MIN(MIN(a->boundary, b->boundary), 2);
	int ends = a->first_end;

	unite(s->leader, u, v);
	append(s->next, &a->vertices, b->vertices);
	a->boundary += b->boundary - 2 * s->bond[e].x;
	s->bond[e].links.count = 0;
	a->first_end = -1;
	adopt_ends(s, a, ends);
	adopt_ends(s, a, b->first_end);
	for (int end = a->first_end; end >= 0; end = s->next_end[end]) {
		s->cluster[cluster_at(s, end ^ 1)].bond = -1;
		consider(s, end / 2);
	}
	if (a->boundary < tightest - LEAST_VIOLATION && a->vertices.count < s->support->n)
		add_subtour(s, u);
}

static void start(struct shrinking *s)
{
	const struct support *support = s->support;
	int n = support->n, links = support->net.link.count;

	for (int v = 0; v < n; v++)
		s->cluster[v] = (struct cluster){
		        .vertices = {v, v, 1}, .boundary = 2, .first_end = -1, .bond = -1};
	for (int e = 0; e < links; e++) {
		s->bond[e] = (struct bond){{n + e, n + e, 1}, support->x[e], support->label[e]};
		for (int end = 2 * e; end < 2 * e + 2; end++) {
			s->next_end[end] = s->cluster[cluster_at(s, end)].first_end;
			s->cluster[cluster_at(s, end)].first_end = end;
		}
		consider(s, e);
	}
}

void shrink_support(struct findings *found, const struct support *support, double noise,
                    struct random *random)
{
	int n = support->n, links = support->net.link.count;
	struct shrinking s = {.found = found,
	                      .support = support,
	                      .random = random,
	                      .noise = noise,
	                      .leader = filled(n, -1),
	                      .next = filled(n + links, -1),
	                      .next_end = filled(2 * (size_t)links, -1),
	                      .cluster = allocate(n, sizeof *s.cluster),
	                      .bond = allocate(links, sizeof *s.bond),
	                      .queue = heap_new(links)};

	if (!found->slot)
		found->slot = filled(found->slots = SLOTS_PER_LINK * links + 1, -1);
	PUSH(found->lists, s.next);
	start(&s);
	while (s.queue.count) {
		int e = heap_pop(&s.queue).item;

		if (s.bond[e].links.count)
			merge(&s, e);
	}
	free(s.leader);
	free(s.next_end);
	free(s.cluster);
	free(s.bond);
	heap_free(&s.queue);
}

void findings_free(struct findings *found)
{
	for (int i = 0; i < found->lists.count; i++)
		free(found->lists.at[i]);
	free(found->lists.at);
	free(found->domino.at);
	free(found->slot);
	cuts_free(&found->subtours);
}
