#include "bound/tours/scan.h"

#include "base/sets.h"

/* Queries between looks at the clock. */
enum { QUERIES_PER_CLOCK_CHECK = 64 };

struct lightest_exit {
	struct edge link;
	int64_t weight;
};

struct boruvka_forest {
	struct scan scan;
	edge_vec *links;
	int64_t value;
	int trees;
	int *leader, *colour;
	struct lightest_exit *exit; /* by leader: the lightest link out of the tree */
	int64_t *floor;             /* no link from the vertex out of its tree is lighter */
};

static void take(struct boruvka_forest *f, int u, int v)
{
	const struct scan *s = &f->scan;

	PUSH(*f->links, (struct edge){u, v});
	f->value += s->scale * link_cost(s->circuit, u, v) + s->penalty[u] + s->penalty[v];
}

static void join(struct boruvka_forest *f, int u, int v)
{
	if (unite(f->leader, u, v)) {
		take(f, u, v);
		f->trees--;
	}
}

static void note_exit(struct link_query *q, int to, int64_t weight)
{
	*(struct lightest_exit *)q->context = (struct lightest_exit){{q->from, to}, weight};
	q->limit = weight;
}

/* Joins each tree to its nearest.  Links that would close a cycle tie, so any may be left out. */
static bool join_trees(struct boruvka_forest *f, struct budget *budget)
{
	int n = f->scan.circuit->n;

	for (int v = 0; v < n; v++) {
		f->colour[v] = set_of(f->leader, v);
		f->exit[v].weight = INT64_MAX;
	}
	scan_prepare(&f->scan);
	for (int v = 1; v < n; v++) {
		struct lightest_exit *exit = &f->exit[f->colour[v]];
		struct link_query q = {.from = v,
		                       .least = 1,
		                       .limit = exit->weight,
		                       .visit = note_exit,
		                       .context = exit};

		if (v % QUERIES_PER_CLOCK_CHECK == 1 && time_is_up(budget->deadline))
			return false;
		if (f->floor[v] < exit->weight) {
			budget->work -= scan_links(&f->scan, &q);
			f->floor[v] = q.limit;
		}
	}
	for (int v = 1; v < n; v++)
		if (f->colour[v] == v) {
			assert(f->exit[v].weight < INT64_MAX); /* as there is a tour */
			join(f, f->exit[v].link.u, f->exit[v].link.v);
		}
	return true;
}

/* Vertex 0 takes its forced links, and then its lightest.  Each vertex has a colour of its own,
 * until it becomes a neighbour. */
static void attach_first(struct boruvka_forest *f)
{
	const struct circuit *c = f->scan.circuit;

	for (int side = 0; side < 2; side++) {
		struct lightest_exit exit = {.link = {0, c->forced[0].to[side]}};
		struct link_query q = {.limit = INT64_MAX, .visit = note_exit, .context = &exit};

		scan_prepare(&f->scan);
		if (exit.link.v < 0)
			scan_links(&f->scan, &q);
		take(f, 0, exit.link.v);
		f->colour[exit.link.v] = 0;
	}
}

int64_t span_all_pairs(edge_vec *links, const struct scan *weights, struct budget *budget)
{
	const struct circuit *c = weights->circuit;
	struct boruvka_forest f = {.scan = *weights,
	                           .links = links,
	                           .trees = c->n - 1,
	                           .leader = filled(c->n, -1),
	                           .colour = numbered(c->n)};

	f.scan.colour = f.colour;
	f.scan.cell = NULL;
	NEW(f.exit, c->n);
	NEW(f.floor, c->n);
	for (int v = 0; v < c->n; v++) {
		f.value -= 2 * weights->penalty[v];
		f.floor[v] = INT64_MIN;
		for (int side = 0; side < 2; side++)
			if (v && c->forced[v].to[side] > v)
				join(&f, v, c->forced[v].to[side]);
	}
	attach_first(&f);
	while (f.trees > 1 && join_trees(&f, budget))
		continue;
	scan_free(&f.scan);
	free(f.leader);
	free(f.colour);
	free(f.exit);
	free(f.floor);
	return f.trees > 1 ? 0 : f.value;
}
