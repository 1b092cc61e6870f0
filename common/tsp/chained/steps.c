#include "tsp/chained/chained.h"

/* The choices tried at the first steps; after those only the best.  More gain less than kicks. */
static int breadth(int step)
{
	return step == 1 ? 3 : step == 2 ? 2 : 1;
}

/* Positions here count from the first node, so that the edge removed first is from n - 1 to 0. */
struct subpath {
	int from, to;
};

/*
 * The trial tour: a path from the first node to the loose end.  Halfway through an Or-opt step
 * there is a separate cycle too.
 */
struct trial_tour {
	int count, path; /* the subpaths in all, and those of the path */
	struct subpath subpath[MOST_STEPS + 1];
};

struct lk_search {
	const struct two_level_list *tour;
	const int64_t *lightest;
	int zero;  /* the first node's position in the tour */
	bool back; /* positions here run against the tour's */
	int t[2 * MOST_STEPS + 2];
	struct sequence *best;
};

/* Adding an edge from the loose end to a node, and removing the one on this side of it. */
struct lk_step {
	int64_t gain; /* so far, with it */
	int node, side;
};

/* Where a step cuts the trial tour: in this subpath, between these positions. */
struct gap {
	int subpath, before, after;
	bool keeps_before; /* the node that gets the new edge is the one before the cut */
};

/* False if the edge is gone already, or if the step would leave a cycle unopened. */
static bool locate(const struct lk_search *s, const struct trial_tour *trial, struct lk_step step,
                   struct gap *gap)
{
	int position = position_of(s->tour, step.node) - s->zero;

	position = s->back ? -position : position;
	position += position < 0 ? s->tour->n : 0;

	int other = position + ((step.side == rising_side(s->tour, step.node)) != s->back ? 1 : -1);
	int low = MIN(position, other), first = trial->path < trial->count ? trial->path : 0;

	for (int i = trial->count - 1; i >= first; i--) {
		struct subpath in = trial->subpath[i];

		if ((in.from <= low) != (in.to <= low)) { /* it holds both low and low + 1 */
			gap->subpath = i;
			gap->before = low + (in.from > low);
			gap->after = low + (in.from <= low);
			gap->keeps_before = gap->before == position;
			return true;
		}
	}
	return false;
}

static void reverse(struct subpath *first, struct subpath *end)
{
	for (; first < end--; first++) {
		struct subpath a = *first, b = *end;

		*first = (struct subpath){b.to, b.from};
		*end = (struct subpath){a.to, a.from};
	}
}

static void reshape(const struct trial_tour *old, struct gap gap, struct trial_tour *new)
{
	struct subpath *all = new->subpath, *cut = all + gap.subpath + 1;
	int count = new->count = old->count + 1;

	for (int i = 0; i < count; i++)
		all[i] = old->subpath[i - (i > gap.subpath)];
	cut[-1].to = gap.before;
	cut->from = gap.after;
	if (gap.subpath >= old->path) { /* it opens the cycle, which becomes the path's tail */
		reverse(all + old->path, cut);
		reverse(cut, all + count);
		if (!gap.keeps_before)
			reverse(all + old->path, all + count);
		new->path = count;
	} else if (gap.keeps_before) { /* 2-opt */
		reverse(cut, all + count);
		new->path = count;
	} else { /* the path's tail becomes a cycle */
		new->path = gap.subpath + 1;
	}
}

/* The steps from the loose end that the positive-gain rule allows. */
static int list_steps(const struct lk_search *s, int end, int64_t gain, struct lk_step *step)
{
	const struct spot *spot = s->tour->spot;
	int64_t best = s->best->gain;
	int count = 0;

	for (const struct candidate_edge *c = candidate_row(s->tour->problem, end); c->to >= 0;
	     c++) {
		if (gain - c->weight <= best || in_pair(spot[end].link, c->to))
			continue;
		for (int side = 0; side < 2; side++) {
			int64_t open = gain - c->weight + spot[c->to].weight[side];

			step[count] = (struct lk_step){.gain = open, .node = c->to, .side = side};
			count += open - s->lightest[spot[c->to].link.to[side]] > best;
		}
	}
	return count;
}

static struct lk_step take_best(struct lk_step *step, int count)
{
	int best = 0;

	for (int i = 1; i < count; i++)
		best = step[i].gain > step[best].gain ? i : best;

	struct lk_step taken = step[best];

	step[best] = step[count - 1];
	return taken;
}

static void try_closing(struct lk_search *s, int edges, int64_t gain)
{
	int first = s->t[0], end = s->t[2 * edges - 1];

	if (gain - s->lightest[first] <= s->best->gain || end == first)
		return;
	gain -= edge_weight(s->tour->problem, end, first);
	if (gain > s->best->gain) {
		s->best->edges = edges;
		s->best->gain = gain;
		memcpy(s->best->t, s->t, 2 * edges * sizeof *s->t);
	}
}

/* Backtracks only until some move gains, and then goes on greedily.  False at a dead end. */
static bool deepen(struct lk_search *s, const struct trial_tour *trial, int64_t gain)
{
	struct lk_step step[2 * (MOST_CANDIDATES + EXTRA_CANDIDATES) + 1];
	int edges = trial->count, tried = 0;
	int count = edges < MOST_STEPS ? list_steps(s, s->t[2 * edges - 1], gain, step) : 0;

	for (; count && tried < breadth(edges) && !(tried && s->best->gain); count--) {
		struct lk_step next = take_best(step, count);
		struct gap gap;
		struct trial_tour after;

		if (!locate(s, trial, next, &gap))
			continue;
		reshape(trial, gap, &after);
		s->t[2 * edges] = next.node;
		s->t[2 * edges + 1] = s->tour->spot[next.node].link.to[next.side];
		if (after.path == after.count)
			try_closing(s, edges + 1, next.gain);
		tried += deepen(s, &after, next.gain) || after.path == after.count;
	}
	return tried;
}

bool find_sequence(const struct two_level_list *l, const int64_t *lightest, int v, int side,
                   struct sequence *found)
{
	struct lk_search s = {.tour = l,
	                      .lightest = lightest,
	                      .zero = position_of(l, v),
	                      .back = side == rising_side(l, v),
	                      .t = {v, l->spot[v].link.to[side]},
	                      .best = found};
	struct trial_tour whole = {.count = 1, .path = 1, .subpath = {{.from = 0, .to = l->n - 1}}};

	found->gain = 0;
	deepen(&s, &whole, l->spot[v].weight[side]);
	return found->gain;
}
