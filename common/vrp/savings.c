#include "vrp/savings.h"

#include "vrp/construct.h"
#include "vrp/paths.h"

/* How much of a leg's progress to or from the depot a slender route gets for free. */
#define RADIAL_SHARE 0.9

/* Among this many open ends or fewer, all pairs are tried. */
enum { FEW_ENDS = 1000 };

struct savings_run {
	const struct instance *in;
	struct paths paths;
	struct random *random;
	double shape, slenderness;
	int64_t *out, *home; /* each customer's cost from the depot, and to it */
	VEC(struct keyed) by_saving;
};

/* The part of a leg that does not lead to or from the depot, as the mean of both directions. */
static double sideways(const struct savings_run *s, int a, int b)
{
	double leg = (double)(edge_cost(s->in, a, b) + edge_cost(s->in, b, a));
	double radial = (double)(s->out[a] + s->home[a] - s->out[b] - s->home[b]);

	return (leg - RADIAL_SHARE * fabs(radial)) / 2;
}

/* Lists the leg from a to b, by what it saves and by how long it makes the truck wait. */
static void add_pair(struct savings_run *s, int a, int b, int item)
{
	const struct instance *in = s->in;
	struct segment leg = segment_join(in, segment_of(in, a), segment_of(in, b));
	double waiting = (double)(leg.time.duration - leg.length) / (double)pace_of(in);
	double cost = (double)edge_cost(in, a, b) + WAITING_WEIGHT * waiting;
	double weight = noisy_shape(s->shape, s->random);

	if (s->slenderness > 0)
		cost += s->slenderness * sideways(s, a, b);
	if (segment_fits(in, leg))
		PUSH(s->by_saving,
		     (struct keyed){real_key(weight * cost - (double)(s->home[a] + s->out[b])),
		                    item});
}

/* An item is twice the pair's position in the lists, plus one for the way back. */
static void join_neighbours(struct savings_run *s, const struct neighbours *near)
{
	int each = near->each;

	for (int a = 0; a < s->in->n; a++)
		for (int k = 0; k < each && a != s->in->depot; k++) {
			struct keyed b = neighbours_of(near, a)[k];

			/* A pair that is in both lists is taken from the lower node's. */
			if (a > b.item && b.key < neighbours_of(near, b.item)[each - 1].key)
				continue;
			add_pair(s, a, b.item, 2 * (a * each + k));
			if (is_directed(s->in))
				add_pair(s, b.item, a, 2 * (a * each + k) + 1);
		}
	sort_keyed(s->by_saving.at, s->by_saving.count);
	for (const struct keyed *p = s->by_saving.at; p != END(s->by_saving); p++) {
		int end[] = {p->item / 2 / each, near->row[p->item / 2].item};

		paths_join(&s->paths, end[p->item % 2], end[1 - p->item % 2]);
	}
}

/* Routes that are no neighbours may still fit one truck.  The lightest are the likeliest to. */
static void join_far_ends(struct savings_run *s)
{
	struct keyed end[FEW_ENDS];
	int count = 0;

	for (int v = 0; v < s->in->n; v++)
		if (is_open(&s->paths, v))
			count = keep_least(end, count, FEW_ENDS,
			                   (struct keyed){s->paths.from[v].load, v});
	s->by_saving.count = 0;
	for (int i = 0; i < count; i++)
		for (int j = 0; j < (is_directed(s->in) ? count : i) &&
		                !overload(s->in, end[i].key + end[j].key);
		     j++)
			add_pair(s, end[i].item, end[j].item, i * FEW_ENDS + j);
	sort_keyed(s->by_saving.at, s->by_saving.count);
	for (const struct keyed *p = s->by_saving.at; p != END(s->by_saving); p++)
		paths_join(&s->paths, end[p->item / FEW_ENDS].item, end[p->item % FEW_ENDS].item);
}

/* Negative savings are applied too, since they save a truck. */
static struct solution join_all(struct savings_run s, const struct neighbours *near)
{
	const struct instance *in = s.in;

	s.paths = paths_new(in);
	NEW(s.out, in->n);
	NEW(s.home, in->n);
	for (int v = 0; v < in->n; v++) {
		s.out[v] = edge_cost(in, in->depot, v);
		s.home[v] = edge_cost(in, v, in->depot);
	}
	join_neighbours(&s, near);
	join_far_ends(&s);
	free(s.out);
	free(s.home);
	free(s.by_saving.at);
	return paths_finish(&s.paths);
}

struct solution savings(const struct instance *in, const struct neighbours *near,
                        struct random *random)
{
	double shape = draw_shape(random);

	return join_all((struct savings_run){.in = in, .random = random, .shape = shape}, near);
}

struct solution slender_savings(const struct instance *in, const struct neighbours *near,
                                double slenderness)
{
	return join_all((struct savings_run){.in = in, .shape = 1, .slenderness = slenderness},
	                near);
}
