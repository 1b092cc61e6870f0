#include "merge/recombine/crossover.h"

#include "base/sets.h"

enum { STOPS_PER_WORK = 2 };

/* The columns of both parents, the first's first, as the nodes of the graph. */
struct crossing {
	const struct column_pool *columns;
	int_vec column;
	int own;        /* how many are the first parent's */
	int *component; /* disjoint sets of the nodes */
	int *next;      /* by node: the next of its component, in a ring */
	int64_t *left;  /* of each of the universe's limits, and then of the fleet */
};

static const struct column *column_at(const struct crossing *x, int node)
{
	return &x->columns->column.at[x->column.at[node]];
}

/* A component's root is its first node, which is one of the first parent's. */
static void join_components(struct crossing *x, int a, int b)
{
	a = set_of(x->component, a);
	b = set_of(x->component, b);
	if (unite(x->component, MIN(a, b), MAX(a, b)))
		SWAP(int, x->next[a], x->next[b]);
}

static void find_components(struct crossing *x)
{
	int *holder = filled(x->columns->universe->n, -1);

	for (int node = 0; node < x->column.count; node++) {
		const struct column *c = column_at(x, node);
		const int *stop = stops_of(x->columns, c);

		for (int i = 0; i < c->size; i++)
			if (node < x->own)
				holder[stop[i]] = node;
			else
				join_components(x, node, holder[stop[i]]);
	}
	free(holder);
}

static void use_column(struct crossing *x, int node, int times)
{
	const struct column *c = column_at(x, node);
	struct keyed use[2];

	x->left[x->columns->universe->limit.count] -= c->type == SKIP ? 0 : times;
	for (int i = column_uses(x->columns, c, use); i--;)
		x->left[use[i].item] -= times * use[i].key;
}

/* Changes a component to the second parent, or with -1 back.  Returns whether the limits hold. */
static bool change_over(struct crossing *x, int root, int way)
{
	int node = root;

	do
		use_column(x, node, node < x->own ? -way : way);
	while ((node = x->next[node]) != root);
	for (int l = 0; l <= x->columns->universe->limit.count; l++)
		if (x->left[l] < 0)
			return false;
	return true;
}

/* By root: whether the second parent's side is taken.  The greatest gains come first. */
static bool *choose_sides(struct crossing *x)
{
	struct keyed *change = allocate(x->own, sizeof *change);
	int *uncovered = filled(x->own, 0);
	bool *taken = allocate(x->own, sizeof *taken);

	for (int node = 0; node < x->column.count; node++) {
		int root = set_of(x->component, node), sign = node < x->own ? -1 : 1;

		change[root].key += sign * column_at(x, node)->cost;
		change[root].item = root;
		uncovered[root] -= sign * column_at(x, node)->size;
	}
	sort_keyed(change, x->own);
	for (int i = 0; i < x->own && change[i].key < 0; i++) {
		int root = change[i].item;

		if (!uncovered[root] && !(taken[root] = change_over(x, root, 1)))
			change_over(x, root, -1);
	}
	free(change);
	free(uncovered);
	return taken;
}

/* The child is a solution.  The other parent may lack columns that the universe forbids. */
static void cross(const struct column_pool *columns, int_vec *child, int_vec other)
{
	const struct universe *g = columns->universe;
	int nodes = child->count + other.count;
	struct crossing x = {columns,         *child,
	                     child->count,    filled(nodes, -1),
	                     numbered(nodes), allocate(g->limit.count + 1, sizeof *x.left)};

	append_ints(&x.column, other.at, other.count);
	for (int l = 0; l <= g->limit.count; l++)
		x.left[l] = l < g->limit.count ? g->limit.at[l] : g->allowed.fleet;
	for (int node = 0; node < x.own; node++)
		use_column(&x, node, 1);
	find_components(&x);

	bool *taken = choose_sides(&x);

	*child = (int_vec){0};
	for (int node = 0; node < nodes; node++)
		if (taken[set_of(x.component, node)] == (node >= x.own))
			PUSH(*child, x.column.at[node]);
	free(taken);
	free(x.column.at);
	free(x.component);
	free(x.next);
	free(x.left);
}

void cross_with_pool(struct column_pool *c, const solution_vec *pool, struct solution *best,
                     struct budget *budget)
{
	int_vec child = columns_of_solution(c, best);

	for (int i = 0; i < pool->count && !is_spent(budget); i++) {
		int_vec other = columns_of_solution(c, &pool->at[i]);

		cross(c, &child, other);
		budget->work -= c->universe->n / STOPS_PER_WORK;
		free(other.at);
	}
	keep_better(best, solution_of_columns(c, &child));
	free(child.at);
}
