#include "tsp/eax/crossover.h"

#include <math.h>

struct edge_frequencies frequencies_new(int n, int tours)
{
	struct edge_frequencies c = {.n = n};

	NEW(c.edges, n);
	NEW(c.entropy, tours + 2);
	for (int count = 1; count <= tours + 1; count++)
		c.entropy[count] = -(double)count / tours * log((double)count / tours);
	return c;
}

void frequencies_free(struct edge_frequencies *c)
{
	for (int v = 0; v < c->n; v++)
		free(c->edges[v].at);
	free(c->edges);
	free(c->entropy);
}

static struct edge_frequency *find_frequency(const struct edge_frequencies *c, int a, int b)
{
	struct edge_frequency *list = c->edges[MIN(a, b)].at;

	for (int i = 0; i < c->edges[MIN(a, b)].count; i++)
		if (list[i].to == MAX(a, b))
			return &list[i];
	return NULL;
}

void frequencies_count(struct edge_frequencies *c, int a, int b, int change)
{
	struct edge_frequency *seen = find_frequency(c, a, b);
	int v = MIN(a, b);

	if (!seen)
		PUSH(c->edges[v], (struct edge_frequency){MAX(a, b), change});
	else if (!(seen->count += change))
		*seen = c->edges[v].at[--c->edges[v].count];
}

double frequencies_effect(const struct edge_frequencies *c, int a, int b, int change)
{
	const struct edge_frequency *seen = find_frequency(c, a, b);
	int count = seen ? seen->count : 0;

	return c->entropy[count + change] - c->entropy[count];
}
