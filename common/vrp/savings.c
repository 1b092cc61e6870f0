#include "vrp/construct.h"
#include "vrp/paths.h"

/* A variation weighs the new edge by a factor in this range (Gaskell, Yellow), and adds noise. */
#define LEAST_SHAPE 0.6
#define MOST_SHAPE 1.8
#define NOISE 0.2

/* Among this many open ends or fewer, all pairs are tried. */
enum { FEW_ENDS = 1000 };

struct savings {
	const struct instance *in;
	struct paths paths;
	struct random *random;
	double shape;
	int64_t *home; /* each customer's cost to the depot */
	VEC(struct keyed) by_saving;
};

static void add_pair(struct savings *s, int a, int b, int64_t cost, int item)
{
	double weight = s->random ? s->shape * (1 + NOISE * (random_unit(s->random) - 0.5)) : 1;

	PUSH(s->by_saving,
	     (struct keyed){real_key(weight * (double)cost - (double)(s->home[a] + s->home[b])),
	                    item});
}

static void join_neighbours(struct savings *s, const struct neighbours *near)
{
	int each = near->each;

	for (int a = 0; a < s->in->n; a++)
		for (int k = 0; k < each && a != s->in->depot; k++) {
			struct keyed b = neighbours_of(near, a)[k];

			/* A pair that is in both lists is taken from the lower node's. */
			if (a < b.item || b.key >= neighbours_of(near, b.item)[each - 1].key)
				add_pair(s, a, b.item, b.key, a * each + k);
		}
	sort_keyed(s->by_saving.at, s->by_saving.count);
	for (const struct keyed *p = s->by_saving.at; p != END(s->by_saving); p++)
		paths_join(&s->paths, p->item / each, near->row[p->item].item);
}

/* Routes that are no neighbours may still fit one truck.  The lightest are the likeliest to. */
static void join_far_ends(struct savings *s)
{
	struct keyed end[FEW_ENDS];
	int count = 0;

	for (int v = 0; v < s->in->n; v++)
		if (is_open(&s->paths, v))
			count = keep_least(end, count, FEW_ENDS,
			                   (struct keyed){s->paths.load[v], v});
	s->by_saving.count = 0;
	for (int i = 0; i < count; i++)
		for (int j = 0; j < i && end[i].key + end[j].key <= s->in->capacity; j++)
			add_pair(s, end[i].item, end[j].item,
			         edge_cost(s->in, end[i].item, end[j].item), i * FEW_ENDS + j);
	sort_keyed(s->by_saving.at, s->by_saving.count);
	for (const struct keyed *p = s->by_saving.at; p != END(s->by_saving); p++)
		paths_join(&s->paths, end[p->item / FEW_ENDS].item, end[p->item % FEW_ENDS].item);
}

/* Negative savings are applied too, since they save a truck. */
struct solution savings(const struct instance *in, const struct neighbours *near,
                        struct random *random)
{
	struct savings s = {in, paths_new(in), random, 1, allocate(in->n, sizeof(int64_t)), {0}};

	if (random)
		s.shape = LEAST_SHAPE + (MOST_SHAPE - LEAST_SHAPE) * random_unit(random);
	for (int v = 0; v < in->n; v++)
		s.home[v] = edge_cost(in, in->depot, v);
	join_neighbours(&s, near);
	join_far_ends(&s);
	free(s.home);
	free(s.by_saving.at);
	return paths_finish(&s.paths);
}
