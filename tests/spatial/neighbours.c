/* Nearest neighbours against a plain scan. */
#include "spatial/neighbours.h"

#include "../support.h"

enum { MOST = 8 };

static bool in_quadrant(struct point from, struct point p, int quadrant)
{
	double x = p.x - from.x, y = p.y - from.y;
	bool in[] = {x > 0 && y >= 0, x <= 0 && y > 0, x < 0 && y <= 0, x >= 0 && y < 0};

	return quadrant == ANY_QUADRANT || in[quadrant];
}

static const char *nearest_match_scan(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_instance(random, 1 + random_below(random, 150), false);
	struct finder finder = finder_new(&in);
	bool *removed = allocate(in.n, sizeof *removed);
	struct keyed found[MOST], *all = allocate(in.n, sizeof *all);

	for (int v = 0; v < in.n; v++) {
		int quadrant = in.metric == EXPLICIT ? ANY_QUADRANT : random_below(random, 5) - 1;
		int count = find_nearest(&finder, v, quadrant, MOST, found), others = 0;
		int victim = random_below(random, in.n);

		for (int w = 0; w < in.n; w++)
			if (w != v && !removed[w] &&
			    in_quadrant(in.point[v], in.point[w], quadrant))
				all[others++] = (struct keyed){edge_cost(&in, v, w), w};
		sort_keyed(all, others);
		EXPECT(count == MIN(others, MOST));
		for (int i = 0; i < count; i++)
			EXPECT(found[i].key == all[i].key && !removed[found[i].item]);
		finder_remove(&finder, victim);
		removed[victim] = true;
	}
	finder_free(&finder);
	free(removed);
	free(all);
	instance_free(&in);
	return failure;
}

/* On a line the nearer half first is the best way, and anywhere each node must come once. */
static const char *rough_tour_of_a_line(struct random *random)
{
	const char *failure = NULL;
	struct instance in = {.n = 1 + random_below(random, 200), .metric = EUC_2D, .depot = -1};
	int turns = 0;

	NEW(in.point, in.n);
	for (int v = 0; v < in.n; v++)
		in.point[v].x = v;

	struct kdtree tree = kdtree_new(&in);
	int *order = kdtree_tour(&tree), *seen = filled(in.n, 0);

	for (int i = 0; i < in.n; i++) {
		EXPECT(!seen[order[i]]++);
		turns += i && abs(order[i] - order[i - 1]) != 1;
	}
	EXPECT(turns <= 2); /* it may start inside the first cell */
	free(order);
	free(seen);
	kdtree_free(&tree);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("neighbours: the nearest match a plain scan", nearest_match_scan, 100);
	run_test("neighbours: the rough tour of a line follows it", rough_tour_of_a_line, 30);
	return 0;
}
