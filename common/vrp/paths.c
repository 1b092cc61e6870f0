#include "vrp/paths.h"

static void attach(struct paths *p, int v, int to)
{
	p->next[v].to[p->next[v].to[0] >= 0] = to;
}

bool paths_join(struct paths *p, int a, int b)
{
	if (!is_open(p, a) || !is_open(p, b) || a == b || p->far_end[a] == b ||
	    p->load[a] + p->load[b] > p->in->capacity)
		return false;

	int head = p->far_end[a], tail = p->far_end[b];

	attach(p, a, b);
	attach(p, b, a);
	p->load[head] = p->load[tail] = p->load[a] + p->load[b];
	p->far_end[head] = tail;
	p->far_end[tail] = head;
	return true;
}

struct paths paths_new(const struct instance *in)
{
	struct paths p = {in, empty_pairs(in->n), filled(in->n, 0),
	                  duplicate(in->demand, in->n, sizeof *in->demand)};

	for (int v = 0; v < in->n; v++)
		p.far_end[v] = v;
	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[v].to[side];

			if (w == in->depot)
				attach(&p, v, w);
			else if (w > v)
				paths_join(&p, v, w);
		}
	return p;
}

struct solution paths_finish(struct paths *p)
{
	for (int v = 0; v < p->in->n; v++)
		while (is_open(p, v))
			attach(p, v, p->in->depot);

	struct solution s = solution_from_pairs(p->in, p->next);

	free(p->next);
	free(p->far_end);
	free(p->load);
	return s;
}
