/*
 * The search for a tour.  Each pass that leaves the question open earns the other methods work in
 * proportion: parts of the graph, which improve the tour, and the bounds, which remove edges.
 */
#include "bound/tours/bound_tours.h"
#include "merge/recombine/searcher.h"

/*
 * Estimated states from which an exact pass is unlikely to finish, and is hopeless.  Parts of the
 * graph then get more of the time.
 */
#define HEAVY 1e9
#define HOPELESS 1e12

/* The factor by which windows grow from one level to the next. */
#define WINDOW_GROWTH 1.4

/*
 * The bounds get their largest share of the work up to about this size.  Above it proofs are rare,
 * and the share falls.
 */
#define PROVABLE_NODES 2000.0
#define LEAST_BOUND_SHARE 0.1
#define MOST_BOUND_SHARE 1.0

enum {
	/* Once passes need this beam, even a decomposition that is a little lighter pays. */
	COSTLY_BEAM = FIRST_BEAM << 10,
	MODEST_SAVING = 3,

	FIRST_WINDOW = 60,
	HOPELESS_SHARE = 4,
	MOST_LEVEL = 18, /* for the parts' beam */

	ASCENT_WORK_PER_NODE = 1000, /* with less, the 1-tree's ascent does not converge */
	PATIENCE = 10000000,         /* under TREE_ONLY, the tree DP has this much work to itself */
	PATIENCE_SHARE = 8,          /* or one part in so many of a small budget */
};

/* The bounds start afresh each time, so their work is saved up for ever longer runs. */
struct saved_work {
	double work;
	int64_t next_run;
	int edges; /* of the graph that the passes run on */
};

/* Spends about this much work on parts, going up a level whenever one stops gaining. */
static void search_parts(struct merge_search *s, int64_t work)
{
	struct parts *p = &s->parts;

	for (int64_t end = s->budget.work - work;
	     s->methods != TREE_ONLY && s->best.stop && s->budget.work > end && goes_on(s);) {
		int64_t before = s->best.cost;
		double size = fmin(FIRST_WINDOW * pow(WINDOW_GROWTH, s->level), p->in->n / 2.0 + 2);

		p->beam = (int64_t)FIRST_BEAM << MIN(s->level, MOST_LEVEL);
		if (s->level + 1 < p->pool->count)
			merge_groups(p, s->level + 1, &s->budget);
		solve_tour_windows(p, (int)size, &s->budget);
		credit(s, BY_TREE, 0);
		s->level += s->best.cost == before;
		s->budget.work -= p->in->n;
	}
}

/* From now on the passes run on a graph that holds an optimal tour, and the best known one. */
static void narrow_to(struct merge_search *s, struct graph *left)
{
	edge_vec edges = {0};

	add_solution_edges(&edges, s->parts.in, &s->best);
	graph_extend(left, &edges);
	whole_free(s->whole);
	start_whole(s, left);
}

/* Returns whether it narrowed the graph. */
static bool run_bounds(struct merge_search *s, struct saved_work *saved, int64_t work)
{
	struct deadline deadline = deadline_share(s->budget.deadline, 0.5);

	/* A restart loses what the passes learnt, so a tenth of the spare edges must go. */
	int spare = saved->edges - s->parts.in->n;
	struct bound_options how = {.work = MAX(work, 1),
	                            .bytes = MAX(s->budget.bytes, 1),
	                            .most_edges = saved->edges - spare / 10 - 1,
	                            .threads = s->budget.threads,
	                            .deadline = &deadline};

	deadline.progress = NULL;

	struct bound b = bound_tours(s->parts.in, s->parts.graph, &s->best, &how);

	s->budget.work -= work;
	if (s->methods == TREE_ONLY)
		free(b.better.stop);
	else
		keep_better(&s->best, b.better);
	credit(s, BY_BOUND, b.value);

	bool narrows = b.graph.first && goes_on(s);

	if (narrows) {
		saved->edges = edge_count(&b.graph);
		narrow_to(s, &b.graph);
	}
	graph_free(&b.graph);
	return narrows;
}

/* Runs the bounds if the work that others have just done pays for it. */
static bool save_for_bounds(struct merge_search *s, struct saved_work *saved, int64_t done)
{
	saved->work += (double)done *
	               CLAMP(PROVABLE_NODES / s->parts.in->n, LEAST_BOUND_SHARE, MOST_BOUND_SHARE);
	if (saved->work < (double)saved->next_run || !s->best.stop || !goes_on(s))
		return false;

	int64_t work = MIN((int64_t)saved->work, s->budget.work / 2);

	saved->work = 0;
	saved->next_run = 2 * work;
	return run_bounds(s, saved, work);
}

/* A path with a free end has no forced edges.  Keeping to the pool's ends gains far sooner. */
static void try_known_ends(struct merge_search *s, int64_t beam)
{
	struct parts *p = &s->parts;

	if (s->methods == TREE_ONLY || !is_path(p->in) || (p->in->first >= 0 && p->in->last >= 0))
		return;
	p->beam = beam * BEAM_GROWTH;
	merge_groups(p, p->pool->count, &s->budget);
	credit(s, BY_TREE, 0);
}

static void pass_and_parts(struct merge_search *s, int64_t beam)
{
	if (beam == COSTLY_BEAM)
		reorder(s, MODEST_SAVING);
	try_known_ends(s, beam);

	int64_t before = s->budget.work;
	double weight = s->whole->dp.plan.weight;
	int share = weight > HOPELESS ? HOPELESS_SHARE : weight > HEAVY;

	pass(s, s->whole, beam);
	search_parts(s, share * (before - s->budget.work));
}

void search_tours(struct merge_search *s)
{
	struct saved_work saved = {.next_run = (int64_t)ASCENT_WORK_PER_NODE * s->parts.in->n,
	                           .edges = edge_count(s->parts.graph)};

	if (s->methods == TREE_ONLY)
		saved.next_run =
		        MAX(saved.next_run, MIN(PATIENCE, work_in_sight(s) / PATIENCE_SHARE));
	for (int64_t beam = FIRST_BEAM; goes_on(s);) {
		int64_t before = s->budget.work;
		bool passes = beam <= MOST_BEAM && whole_can_pass(s->whole);
		bool idle = !passes && (s->methods == TREE_ONLY || !s->best.stop);

		if (passes) {
			pass_and_parts(s, beam);
			beam *= BEAM_GROWTH;
		} else {
			search_parts(s, saved.next_run);
		}

		/* If nothing else can run, the bounds may remove enough edges for a pass. */
		if (save_for_bounds(s, &saved, idle ? s->budget.work : before - s->budget.work))
			beam = idle ? FIRST_BEAM
			            : MAX(beam / BEAM_GROWTH / BEAM_GROWTH, FIRST_BEAM);
		else if (idle)
			return;
	}
}
