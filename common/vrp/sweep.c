#include "vrp/construct.h"
#include "vrp/paths.h"

int *clockwise_customers(const struct instance *in)
{
	struct keyed *by_angle = allocate(in->n, sizeof *by_angle);
	struct point centre = map_point(in, in->depot, in->depot);
	int count = 0;

	for (int v = 0; v < in->n; v++) {
		struct point p = map_point(in, v, in->depot);

		if (v != in->depot)
			by_angle[count++] =
			        (struct keyed){real_key(-atan2(p.y - centre.y, p.x - centre.x)), v};
	}
	return sorted_items(by_angle, count);
}

/* A path of fixed edges is taken whole, when the sweep meets an open end of it. */
struct solution sweep(const struct instance *in, const int *clockwise, int start)
{
	struct paths p = paths_new(in);
	bool *taken = allocate(in->n, sizeof *taken);
	int customers = in->n - 1, last = in->depot;

	for (int i = 0; i < customers; i++) {
		int v = clockwise[(start + i) % customers], end = p.far_end[v];

		if (taken[v] || !is_open(&p, v))
			continue;
		taken[v] = taken[end] = true;
		paths_join(&p, last, v);
		last = end;
	}
	free(taken);
	return paths_finish(&p);
}
