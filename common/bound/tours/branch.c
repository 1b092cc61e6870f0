#include "bound/tours/branch.h"

#include <float.h>

/*
 * The live links, those that a better tour may use, are listed once there are only this many per
 * vertex, or this few in all.
 */
enum { LISTED_PER_VERTEX = 30, FEW_LISTED = 200000 };

/* Cutting ends when so many rounds close less than this share of the gap. */
enum { ROOT_ROUNDS = 12, LEAF_ROUNDS = 3 };
#define ROOT_GAIN 0.03
#define LEAF_GAIN 0.1

/* After a pricing that decides nothing, this many times its work passes before the next. */
enum { PRICING_PAUSE = 3 };

/* A pricing has proved the LP's value if it falls short by less than this share. */
#define PRICED_OUT 5e-4

/* Once listing has failed, it waits until the gap is down to this share. */
#define RELISTING 0.8

/* A solve stops this far above the cost that a better tour would have at most. */
#define MARGIN 0.01

/* A leaf of the search tree: the tours that obey some fixed links, and some decisions on sets. */
struct leaf {
	int64_t bound;
	double estimate;
	unsigned char *status; /* of each live link */
	int decision;          /* the last, or -1 */
};

struct decision {
	struct cut set;
	int before;
};

struct branch_tree {
	struct tour_relaxation *r;
	const struct bound_options *opt;
	struct bound *result;
	int64_t upper;
	VEC(struct leaf) open;
	VEC(struct decision) decisions;
	size_t decision_bytes;
	struct pseudocost *pseudocost; /* by live link; NULL until the root is done */
	int64_t next_pricing;          /* the work left when it is due */
	bool priced_out;               /* the last one proved about the LP's value */
	double listing_gap;            /* the gap at which listing is worth trying */
};

static double limit_of(const struct branch_tree *t)
{
	return (double)(t->upper - 1) * (1 + DBL_EPSILON * t->r->circuit->n) + MARGIN;
}

/*
 * Takes for a solution, if they are a better one, the live links that are included, or the core's
 * that the LP's values round to.
 */
static void try_links(struct branch_tree *t, const struct net *net)
{
	const struct circuit *c = t->r->circuit;
	struct pair *next = empty_pairs(c->n);
	int count = 0;

	for (int e = 0; e < net->link.count; e++)
		if (net == &t->r->core ? t->r->lp.column.at[e].value > 0.5
		                       : net->link.at[e].status == INCLUDED) {
			link_nodes(next, net->link.at[e].u, net->link.at[e].v);
			count++;
		}

	/* Among n links, a vertex of degree 3 implies one of degree 1, which is refused. */
	struct solution s = count == c->n ? circuit_solution(c, next) : (struct solution){0};

	if (s.stop && s.cost < t->upper) {
		t->upper = s.cost;
		keep_better(&t->result->better, s);
		report_progress(t->opt->deadline, t->upper);
	} else {
		free(s.stop);
	}
	free(next);
}

/* At the root, what is excluded is so for good. */
static void forget_excluded(struct tour_relaxation *r)
{
	int kept = 0;

	for (int e = 0; e < r->live.link.count; e++)
		if (r->live.link.at[e].status != EXCLUDED)
			r->live.link.at[kept++] = r->live.link.at[e];
	r->live.link.count = kept;
	net_index(&r->live, r->circuit->n);
}

/* Raises the leaf's bound by exact pricing, and returns whether the LP got new columns. */
static bool prove(struct branch_tree *t, struct leaf *leaf)
{
	struct tour_relaxation *r = t->r;
	int most = MAX(MAX(LISTED_PER_VERTEX * r->circuit->n, FEW_LISTED), 2 * t->opt->most_edges);
	int64_t before = r->budget->work;
	double gap = limit_of(t) - r->lp.objective;
	bool lists = t->priced_out && gap < t->listing_gap;

	thin_core(r, t->priced_out);

	struct link_pricing p = price_links(r, t->upper, lists ? most : 0);

	leaf->bound = MAX(leaf->bound, p.bound);
	t->priced_out = !p.added || (double)p.bound > (1 - PRICED_OUT) * r->lp.objective;
	if (lists && gap > 0)
		t->listing_gap = RELISTING * gap;
	if (!t->pseudocost && is_listed(r))
		forget_excluded(r);
	t->next_pricing = r->budget->work - PRICING_PAUSE * (before - r->budget->work);
	return p.added;
}

static bool is_settled(const struct branch_tree *t, const struct leaf *leaf)
{
	return leaf->bound >= t->upper || within_gap(t->opt, leaf->bound, t->upper);
}

/* Rounds with subtour constraints alone are cheap, and find the columns that a core lacks. */
static void remove_subtours(struct branch_tree *t, struct leaf *root)
{
	struct tour_relaxation *r = t->r;

	while (!is_settled(t, root) && !is_spent(r->budget)) {
		bool done = lp_solve(&r->lp, limit_of(t), r->budget) != LP_OPTIMAL;

		if (!done) {
			retire_cuts(r);
			done = !separate_cuts(r, SUBTOURS_ONLY);
		}
		if (done || r->budget->work <= t->next_pricing) {
			prove(t, root);
			if (done && t->priced_out)
				break;
		}
	}
}

/* Cuts and prices until the leaf is settled, or that gains too little. */
static void tighten(struct branch_tree *t, struct leaf *leaf)
{
	struct tour_relaxation *r = t->r;
	bool root = !t->pseudocost;
	int window = root ? ROOT_ROUNDS : LEAF_ROUNDS;
	double before = -HUGE_VAL;

	for (int round = 1; !is_settled(t, leaf) && !is_spent(r->budget); round++) {
		enum lp_status status = lp_solve(&r->lp, limit_of(t), r->budget);
		double value = r->lp.objective, gap = limit_of(t) - value;
		bool done = status != LP_OPTIMAL;

		try_links(t, &r->core);
		if (round % window == 0) {
			done |= value - before < (root ? ROOT_GAIN : LEAF_GAIN) * gap &&
			        is_listed(r);
			before = value;
		}
		if (!done && (t->priced_out || is_listed(r))) {
			retire_cuts(r);
			done = !separate_cuts(r, USUAL_EFFORT) &&
			       !(root && separate_cuts(r, HARD_EFFORT));
			if (!done && r->budget->work > t->next_pricing)
				continue;
		}
		if (!prove(t, leaf) && done)
			break;
	}
}

static struct leaf child_of(const struct branch_tree *t, const struct leaf *parent, double estimate)
{
	const struct net *live = &t->r->live;
	struct leaf child = {.bound = parent->bound,
	                     .estimate = estimate,
	                     .status = allocate(live->link.count, 1),
	                     .decision = parent->decision};

	for (int e = 0; e < live->link.count; e++)
		child.status[e] = (unsigned char)live->link.at[e].status;
	return child;
}

static void decide(struct branch_tree *t, struct leaf *leaf, const struct cut *set,
                   enum crossing crossing)
{
	struct decision d = {.set = handle_of(set), .before = leaf->decision};

	d.set.crossing = crossing;
	leaf->decision = t->decisions.count;
	t->decision_bytes += d.set.member.room * sizeof *d.set.member.at;
	PUSH(t->decisions, d);
}

/* Makes the relaxation that of a leaf, and takes over its links' statuses. */
static void enter(struct branch_tree *t, const struct leaf *leaf)
{
	struct tour_relaxation *r = t->r;

	for (int e = 0; e < r->live.link.count; e++)
		r->live.link.at[e].status = leaf->status[e];
	free(leaf->status);
	impose_statuses(r);
	lift_local_cuts(r);
	for (int i = leaf->decision; i >= 0; i = t->decisions.at[i].before) {
		struct cut cut = handle_of(&t->decisions.at[i].set);

		cut.crossing = t->decisions.at[i].set.crossing;
		cut.local = true;
		add_cut(r, cut);
	}
}

/* Replaces the leaf in hand by open ones that hold all its better tours. */
static void split(struct branch_tree *t, struct leaf *leaf)
{
	struct tour_relaxation *r = t->r;

	if (leaf->bound >= t->upper)
		return;
	if (is_settled(t, leaf) || is_spent(r->budget)) {
		PUSH(t->open, child_of(t, leaf, HUGE_VAL));
		return;
	}

	struct branching choice = choose_branch(r, t->pseudocost, limit_of(t));
	bool divides = choice.link >= 0 || choice.set.member.count;

	if (!divides) /* every link is fixed */
		try_links(t, &r->live);
	for (int side = 0; side < 2 && divides; side++) {
		struct leaf child = child_of(t, leaf, choice.estimate[side]);

		if (choice.link >= 0)
			child.status[choice.link] = side ? INCLUDED : EXCLUDED;
		else
			decide(t, &child, &choice.set, side ? FOUR_TIMES_OR_MORE : JUST_TWICE);
		PUSH(t->open, child);
	}
	free(choice.set.member.at);
}

/* The open leaf to work on next, or -1. */
static int next_leaf(const struct branch_tree *t)
{
	int best = -1;

	for (int i = 0; i < t->open.count; i++)
		if (!is_settled(t, &t->open.at[i]) &&
		    (best < 0 || t->open.at[i].estimate < t->open.at[best].estimate))
			best = i;
	return best;
}

static void explore(struct branch_tree *t)
{
	struct tour_relaxation *r = t->r;

	for (int i;
	     (i = next_leaf(t)) >= 0 && !is_spent(r->budget) &&
	     (size_t)t->open.count * r->live.link.count + t->decision_bytes < r->budget->bytes;) {
		struct leaf leaf = t->open.at[i];

		r->budget->work -= t->open.count;
		t->open.at[i] = t->open.at[--t->open.count];
		enter(t, &leaf);
		tighten(t, &leaf);
		split(t, &leaf);
	}
}

/* A better tour lies in an open leaf: that gives the bound, and the links that it may use. */
static int64_t gather_leaves(struct branch_tree *t)
{
	struct net *live = &t->r->live;
	int64_t bound = t->upper;

	for (int e = 0; e < live->link.count; e++)
		live->link.at[e].status = EXCLUDED;
	for (const struct leaf *leaf = t->open.at; leaf != END(t->open); leaf++) {
		bound = MIN(bound, leaf->bound);
		for (int e = 0; e < live->link.count && leaf->bound < t->upper; e++)
			if (leaf->status[e] != EXCLUDED)
				live->link.at[e].status = OPEN;
		free(leaf->status);
	}
	return bound;
}

void branch_and_cut(struct tour_relaxation *r, int64_t known, const struct bound_options *opt,
                    struct bound *result)
{
	struct branch_tree t = {.r = r,
	                        .opt = opt,
	                        .result = result,
	                        .upper = known,
	                        .next_pricing = INT64_MAX,
	                        .listing_gap = HUGE_VAL};
	struct leaf root = {.bound = result->value, .decision = -1};

	remove_subtours(&t, &root);
	tighten(&t, &root);
	t.listing_gap = HUGE_VAL;
	if (!is_listed(r) && root.bound < t.upper && !is_spent(r->budget))
		prove(&t, &root);
	result->value = MIN(root.bound, t.upper);
	if (is_listed(r)) {
		NEW(t.pseudocost, r->live.link.count);
		split(&t, &root);
		explore(&t);
		result->value = gather_leaves(&t);
	}
	for (int i = 0; i < t.decisions.count; i++)
		free(t.decisions.at[i].set.member.at);
	free(t.decisions.at);
	free(t.open.at);
	free(t.pseudocost);
}
