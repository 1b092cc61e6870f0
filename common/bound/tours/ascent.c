#include "bound/tours/onetree.h"

/* A step follows this much of the new subgradient, and the rest of the old direction. */
#define FRESH 0.4

/* With ties, one node can get all the tree's edges.  So its subgradient is capped at this. */
enum { MOST_EXCESS = 6 };

/* The last step as a share of the first. */
#define LAST_STEP 0.01

/* A cluster's step as a share of its distance from the rest, when a node's is one typical edge. */
#define CLUSTER_STEP 0.5

/*
 * Nodes that lie apart from the rest need their penalties moved together, by about the gap, and
 * their own subgradients take thousands of steps to do that.  So each cluster steps as a whole
 * too.  In the order of Prim's method, a cluster is an interval between two heavier entries.
 */
struct node_cluster {
	int first, end;
	double gap, direction;
};

struct subgradient_ascent {
	struct onetree *tree;
	int *order; /* of the first tree */
	VEC(struct node_cluster) cluster;
	float *direction;
	int *excess;   /* summed along the order */
	double *shift; /* differences along the order */
};

static void find_clusters(struct subgradient_ascent *a, double typical)
{
	const int64_t *entry = a->tree->entry;
	int positions = a->tree->graph->n - 1;
	int_vec rising = {0}; /* positions whose entry no later one has reached yet */

	for (int end = 1; end <= positions; end++) {
		while (rising.count &&
		       (end == positions || entry[rising.at[rising.count - 1]] <= entry[end])) {
			int64_t inside = entry[rising.at[--rising.count]];
			int first = rising.count ? rising.at[rising.count - 1] : 0;
			int64_t outside = MIN(first ? entry[first] : INT64_MAX,
			                      end < positions ? entry[end] : INT64_MAX);

			if (outside < INT64_MAX && inside > FIXED_WEIGHT / 2 &&
			    (double)(outside - inside) > typical && 2 * (end - first) < positions)
				PUSH(a->cluster,
				     (struct node_cluster){.first = first,
				                           .end = end,
				                           .gap = (double)(outside - inside)});
		}
		PUSH(rising, end);
	}
	free(rising.at);
}

static void move_clusters(struct subgradient_ascent *a, double step)
{
	struct onetree *t = a->tree;
	int positions = t->graph->n - 1;
	double shift = 0;

	for (int i = 0; i < positions; i++)
		a->excess[i + 1] = a->excess[i] + t->degree[a->order[i]] - 2;
	for (struct node_cluster *c = a->cluster.at; c != END(a->cluster); c++) {
		int excess = a->excess[c->end] - a->excess[c->first];

		c->direction += FRESH * (CLAMP(excess, -2, 2) - c->direction);
		a->shift[c->first] += step * c->gap * c->direction;
		a->shift[c->end] -= step * c->gap * c->direction;
	}
	for (int i = 0; i < positions; i++) {
		t->penalty[a->order[i]] += (int64_t)(shift += a->shift[i]);
		a->shift[i] = 0;
	}
}

/* Moves each penalty by its node's excess degree.  False if the tree is a tour. */
static bool move_nodes(struct subgradient_ascent *a, double step)
{
	struct onetree *t = a->tree;
	bool moved = false;

	for (int v = 0; v < t->graph->n; v++)
		moved |= t->degree[v] != 2;
	for (int v = 0; v < t->graph->n && moved; v++) {
		a->direction[v] += (float)FRESH *
		                   ((float)MIN(t->degree[v] - 2, MOST_EXCESS) - a->direction[v]);
		t->penalty[v] += (int64_t)(step * a->direction[v]);
	}
	return moved;
}

void ascend(struct onetree *t, int iterations, double typical, double first_step,
            const struct deadline *deadline)
{
	int n = t->graph->n;
	int64_t *best = duplicate(t->penalty, n, sizeof *best);
	double allowed = time_left(deadline);

	onetree_span(t);

	struct subgradient_ascent a = {.tree = t,
	                               .order = duplicate(t->order, n, sizeof *t->order)};
	int64_t best_value = t->value;

	NEW(a.direction, n);
	NEW(a.excess, n);
	NEW(a.shift, n);
	find_clusters(&a, typical);
	for (int i = 0; i < iterations && !time_is_up(deadline); i++) {
		double done = fmax((double)i / iterations, 1 - time_left(deadline) / allowed);
		double step = first_step * pow(LAST_STEP, done);

		if (!move_nodes(&a, step * typical))
			break;
		move_clusters(&a, step * CLUSTER_STEP);
		onetree_span(t);
		if (t->value >= best_value) {
			best_value = t->value;
			memcpy(best, t->penalty, n * sizeof *best);
		}
	}
	if (t->value < best_value) {
		memcpy(t->penalty, best, n * sizeof *best);
		onetree_span(t);
	}
	free(best);
	free(a.order);
	free(a.cluster.at);
	free(a.direction);
	free(a.excess);
	free(a.shift);
}
