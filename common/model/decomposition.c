#include "model/decomposition.h"

int decomposition_width(const struct decomposition *d)
{
	int largest = 0;

	for (int b = 0; b < d->bags; b++)
		largest = MAX(largest, d->first[b + 1] - d->first[b]);
	return largest - 1;
}

int root_tree(const struct decomposition *d, int root, int *preorder, int *parent)
{
	enum { UNSEEN = -2 };
	int *stack = filled(d->bags, root), depth = d->bags > 0, count = 0;

	for (int b = 0; b < d->bags; b++)
		parent[b] = b == root ? -1 : UNSEEN;
	while (depth) {
		int b = preorder[count++] = stack[--depth];

		for (int arc = d->tree.first[b]; arc < d->tree.first[b + 1]; arc++)
			if (parent[d->tree.to[arc]] == UNSEEN)
				parent[stack[depth++] = d->tree.to[arc]] = b;
	}
	free(stack);
	return count;
}

static void mark_bag(const struct decomposition *d, int b, int *mark)
{
	for (int i = d->first[b]; i < d->first[b + 1]; i++)
		mark[d->member[i]] = b;
}

/* A vertex's bags are connected when just one of them, its top, has a parent that lacks it. */
static bool find_tops(const struct decomposition *d, const int *parent, int *top,
                      struct fault *fault)
{
	int *mark = filled(d->n, -1);
	bool good = true;

	for (int i = d->first[0]; d->bags && i < d->first[1]; i++)
		top[d->member[i]] = 0;
	for (int b = 0; b < d->bags && good; b++) {
		mark_bag(d, b, mark);
		for (int arc = d->tree.first[b]; arc < d->tree.first[b + 1]; arc++) {
			int child = d->tree.to[arc];

			for (int i = d->first[child]; child != parent[b] && i < d->first[child + 1];
			     i++) {
				int v = d->member[i];

				if (mark[v] != b && top[v] >= 0)
					good = fail(fault,
					            "vertex %d is in bags %d and %d, but not in "
					            "all between them",
					            v + 1, top[v] + 1, child + 1);
				else if (mark[v] != b)
					top[v] = child;
			}
		}
	}
	for (int v = 0; v < d->n && good; v++)
		if (top[v] < 0)
			good = fail(fault, "vertex %d is in no bag", v + 1);
	free(mark);
	return good;
}

/* Two connected sets of bags meet if and only if one holds the other's top. */
static bool check_edges(const struct decomposition *d, const struct graph *g, const int *top,
                        struct fault *fault)
{
	int *mark = filled(d->n, -1);
	bool *covered = allocate(g->first[g->n], sizeof *covered), good = true;

	for (int b = 0; b < d->bags; b++) {
		mark_bag(d, b, mark);
		for (int i = d->first[b]; i < d->first[b + 1]; i++) {
			int v = d->member[i];

			for (int arc = g->first[v]; top[v] == b && arc < g->first[v + 1]; arc++)
				covered[arc] = mark[g->to[arc]] == b;
		}
	}
	for (int v = 0; v < g->n && good; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1] && good; arc++)
			if (!covered[arc] && !covered[find_arc(g, g->to[arc], v)])
				good = fail(fault, "edge %d-%d is in no bag", v + 1,
				            g->to[arc] + 1);
	free(mark);
	free(covered);
	return good;
}

bool decomposition_check(const struct decomposition *d, const struct graph *g, struct fault *fault)
{
	if (d->n != g->n)
		return fail(fault, "it has %d vertices and the graph %d", d->n, g->n);

	int *preorder = filled(d->bags, 0), *parent = filled(d->bags, 0), *top = filled(d->n, -1);
	bool good = true;

	if (root_tree(d, 0, preorder, parent) < d->bags ||
	    edge_count(&d->tree) > MAX(d->bags - 1, 0))
		good = fail(fault, "its bags do not form a tree");
	good = good && find_tops(d, parent, top, fault) && check_edges(d, g, top, fault);
	free(preorder);
	free(parent);
	free(top);
	return good;
}

int *forget_turns(const struct decomposition *d)
{
	int *preorder = filled(d->bags, 0), *parent = filled(d->bags, 0), *turn = filled(d->n, -1);
	int left = d->n;

	root_tree(d, 0, preorder, parent);
	for (int k = 0; k < d->bags; k++)
		for (int i = d->first[preorder[k] + 1] - 1; i >= d->first[preorder[k]]; i--)
			if (turn[d->member[i]] < 0)
				turn[d->member[i]] = --left;
	free(preorder);
	free(parent);
	return turn;
}

void decomposition_free(struct decomposition *d)
{
	free(d->first);
	free(d->member);
	graph_free(&d->tree);
	*d = (struct decomposition){0};
}
