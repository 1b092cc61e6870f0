#include "tsp/symmetric/transformation.h"

#include "base/random.h"
#include "base/tuning.h"

enum {
	ROADS = 64, /* sampled per node; a potential's error falls with the root of this */
	SWEEPS = 8, /* on a random graph the iteration converges quickly */
	TILE = 64,  /* rows and columns that stay in the cache together */
};

static bool is_two_way(const struct instance *in, int a, int b)
{
	return has_road(in, a, b) && has_road(in, b, a);
}

static int64_t asymmetry(const struct instance *in, int a, int b)
{
	return edge_cost(in, a, b) - edge_cost(in, b, a);
}

/*
 * Sums the asymmetries along a spanning forest of two-way roads.  If any potentials make all costs
 * symmetric, these do.
 */
static int64_t *along_forest(const struct instance *in)
{
	int64_t *twice = allocate(in->n, sizeof *twice);
	int *order = numbered(in->n); /* the nodes that have a potential come first */

	for (int from = 0, reached = 1; reached < in->n; from++) {
		reached = MAX(reached, from + 1);
		for (int i = reached; i < in->n; i++)
			if (is_two_way(in, order[from], order[i])) {
				twice[order[i]] =
				        twice[order[from]] + asymmetry(in, order[from], order[i]);
				SWAP(int, order[i], order[reached]);
				reached++;
			}
	}
	free(order);
	return twice;
}

static bool explains_all(const struct instance *in, const int64_t *twice)
{
	for (int low = 0; low < in->n; low += TILE)
		for (int a = low; a < in->n; a++)
			for (int b = low; b < MIN(a, low + TILE); b++)
				if (is_two_way(in, a, b)
				            ? asymmetry(in, a, b) != twice[b] - twice[a]
				            : has_road(in, a, b) || has_road(in, b, a))
					return false;
	return true;
}

struct road_sample {
	int count, from[ROADS];
	int64_t asymmetries; /* summed */
};

static struct road_sample sample_roads(const struct instance *in, int v)
{
	struct random random = random_for(0, v);
	struct road_sample s = {0};

	for (int i = 0; i < in->n && s.count < ROADS; i++) {
		int from = in->n <= ROADS ? i : random_below(&random, in->n);

		if (from != v && is_two_way(in, from, v)) {
			s.from[s.count++] = from;
			s.asymmetries += asymmetry(in, from, v);
		}
	}
	return s;
}

/* Gauss-Seidel: each potential in turn becomes the mean of what its sampled roads imply. */
static void fit(const struct instance *in, int64_t *twice)
{
	struct road_sample *sample = allocate(in->n, sizeof *sample);

	for (int v = 0; v < in->n; v++)
		sample[v] = sample_roads(in, v);
	for (int sweep = 0; sweep < SWEEPS; sweep++)
		for (int v = 0; v < in->n; v++) {
			int64_t sum = sample[v].asymmetries;

			for (int i = 0; i < sample[v].count; i++)
				sum += twice[sample[v].from[i]];
			twice[v] = llround((double)sum / MAX(sample[v].count, 1));
		}
	free(sample);
}

int64_t *node_potentials(const struct instance *in, bool *exact)
{
	*exact = false;
	if (!tuned("potentials"))
		return allocate(in->n, sizeof(int64_t));

	int64_t *twice = along_forest(in);

	*exact = explains_all(in, twice);
	if (!*exact)
		fit(in, twice);
	return twice;
}
