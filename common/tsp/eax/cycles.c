#include "tsp/eax/cycles.h"

struct cycles cycles_new(int n)
{
	struct cycles c = {.open = allocate(n, sizeof *c.open)};

	RESERVE(c.differing, n + 1);
	return c;
}

void cycles_free(struct cycles *c)
{
	free(c->node.at);
	free(c->first.at);
	free(c->open);
	free(c->differing.at);
	free(c->path.at);
}

static struct pair without(struct pair p, struct pair other)
{
	int x = in_pair(other, p.to[0]) ? -1 : p.to[0], y = in_pair(other, p.to[1]) ? -1 : p.to[1];

	return (struct pair){{MAX(x, y), MIN(x, y)}};
}

static void strike(struct pair *p, int v)
{
	*p = (struct pair){{other_of(*p, v), -1}};
}

/* Cuts the cycle that starts at this index off the end of the path. */
static void close_cycle(struct cycles *c, int start)
{
	int length = c->path.count - start;

	for (int i = 0; i < length; i++)
		PUSH(c->node, c->path.at[start + (i + start % 2) % length]);
	PUSH(c->first, c->node.count);
	for (int i = start + 1; i < c->path.count; i++)
		c->open[c->path.at[i]].on_path[i % 2] = -1;
	c->path.count = start + 1;
}

/* Walks from v until all its edges are in cycles.  From even indexes it leaves by A. */
static void trace_from(struct cycles *c, int v, int most, struct random *random)
{
	c->path.count = 0;
	PUSH(c->path, v);
	c->open[v].on_path[0] = 0;
	while (cycle_count(c) < most) {
		int tour = (c->path.count - 1) % 2;
		struct pair *left = &c->open[v].left[tour];

		if (left->to[0] < 0)
			break;

		int w = left->to[left->to[1] >= 0 && random_bits(random) & 1];

		strike(left, w);
		strike(&c->open[w].left[tour], v);
		v = w;
		if (c->open[v].on_path[!tour] >= 0) {
			close_cycle(c, c->open[v].on_path[!tour]);
		} else {
			c->open[v].on_path[!tour] = c->path.count;
			PUSH(c->path, v);
		}
	}
}

void trace_cycles(struct cycles *c, const struct pair *a, const struct pair *b, int n, int most,
                  struct random *random)
{
	int *differing = c->differing.at, count = 0;

	for (int v = 0; v < n; v++) {
		differing[count] = v;
		count += ((a[v].to[0] ^ a[v].to[1]) != (b[v].to[0] ^ b[v].to[1])) |
		         ((a[v].to[0] != b[v].to[0]) & (a[v].to[0] != b[v].to[1]));
	}
	for (int i = 0; i < count; i++) {
		int v = differing[i];

		c->open[v] = (struct open_node){.left = {without(a[v], b[v]), without(b[v], a[v])},
		                                .on_path = {-1, -1}};
	}
	c->node.count = c->first.count = 0;
	PUSH(c->first, 0);
	while (count && cycle_count(c) < most) {
		int i = random_below(random, count), v = differing[i];

		differing[i] = differing[--count];
		trace_from(c, v, most, random);
	}
}
