#include "spatial/district.h"

void district_add(struct district *d, const struct instance *in, const struct solution *s,
                  int start, int *index)
{
	if (!d->node.count)
		PUSH(d->node, in->depot);
	PUSH(d->stop, index[in->depot] = 0);
	for (int i = start + 1, end = route_end(in, s, start); i < end; i++) {
		PUSH(d->stop, index[s->stop[i]] = d->node.count);
		PUSH(d->node, s->stop[i]);
	}
}

void district_close(struct district *d, const struct instance *in, const int *index, int spare)
{
	d->in = instance_select(in, d->node.at, d->node.count);
	d->in.depot = 0;
	d->in.capacity = in->capacity;
	NEW(d->in.demand, d->in.n);
	for (int v = 0; v < d->in.n; v++)
		d->in.demand[v] = in->demand[d->node.at[v]];
	inherit_fixed(&d->in, in, d->node.at, index);
	d->solution = solution_of(&d->in, d->stop.at, d->stop.count);
	d->in.fleet = in->fleet ? route_count(&d->in, &d->solution) + spare : 0;
}

void district_return(struct district *d, struct pair *next)
{
	struct pair *inside = solution_pairs(&d->solution, d->in.n);
	const int *node = d->node.at;

	for (int v = 1; v < d->in.n; v++)
		next[node[v]] = (struct pair){{node[inside[v].to[0]], node[inside[v].to[1]]}};
	free(inside);
	free(d->node.at);
	free(d->solution.stop);
	instance_free(&d->in);
	*d = (struct district){0};
}
