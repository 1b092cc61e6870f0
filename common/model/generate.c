#include "model/generate.h"

#include "base/memory.h"
#include "base/random.h"

#include <stdio.h>

enum {
	SIDE = 1000000,
	CLUSTER_NODES = 100, /* on average, as in the DIMACS challenge's generator */
	MOST_DEMAND = 10,
};

static int root_above(int n)
{
	int root = 1;

	while (root * root < n)
		root++;
	return root;
}

/* Twelve uniform numbers add up to nearly a normal one. */
static int near_to(int centre, int deviation, struct random *random)
{
	for (;;) {
		int x = centre - 6 * deviation;

		for (int i = 0; i < 12; i++)
			x += random_below(random, deviation + 1);
		if (x >= 0 && x < SIDE)
			return x;
	}
}

static void place_nodes(struct instance *in, enum distribution where, struct random *random)
{
	int root = root_above(in->n), clusters = in->n / CLUSTER_NODES + 3;
	int cells = root * root, *cell = filled(cells, 0), spacing = SIDE / root;
	uint64_t centres = random_bits(random);

	for (int i = 0; i < cells; i++)
		cell[i] = i;
	if (where == GRID)
		shuffle(random, cell, cells);
	for (int v = 0; v < in->n; v++) {
		struct random centre = random_for(centres, random_below(random, clusters));
		int at[2] = {cell[v] % root * spacing, cell[v] / root * spacing};

		for (int axis = 0; axis < 2 && where != GRID; axis++)
			at[axis] = where == UNIFORM ? random_below(random, SIDE)
			                            : near_to(random_below(&centre, SIDE),
			                                      spacing / 2, random);
		in->point[v] = (struct point){at[0], at[1], 0};
	}
	free(cell);
}

struct instance generate_instance(int n, enum distribution where, int capacity, uint64_t seed)
{
	static const char *const names[] = {"uniform", "clustered", "grid"};
	struct instance in = {.n = n, .metric = EUC_2D, .scale = 1, .depot = capacity ? 0 : -1};
	struct random random = random_for(seed, 0);
	char name[80];

	snprintf(name, sizeof name, "%s-n%d-s%llu", names[where], n, (unsigned long long)seed);
	in.name = copy_text(name);
	NEW(in.point, n);
	place_nodes(&in, where, &random);
	in.capacity = capacity;
	if (capacity)
		NEW(in.demand, n);
	for (int v = 1; v < n && capacity; v++)
		in.demand[v] = 1 + random_below(&random, MIN(capacity, MOST_DEMAND));
	return in;
}
