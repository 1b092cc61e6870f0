#include "spatial/district.h"

#include "model/restrict.h"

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

void district_close(struct district *d, const struct instance *in, int spare)
{
	d->in = instance_restrict(in, d->node.at, d->node.count);
	d->solution = solution_of(&d->in, d->stop.at, d->stop.count);
	d->in.fleet = in->fleet ? route_count(&d->in, &d->solution) + spare : 0;
}

void district_export(const struct district *d, const struct solution *s, int *next)
{
	for (int i = 0; i < s->length; i++)
		next[d->node.at[s->stop[i]]] = d->node.at[stop_after(s, i)];
}

void district_return(struct district *d, int *next)
{
	district_export(d, &d->solution, next);
	district_free(d);
}

void district_free(struct district *d)
{
	free(d->node.at);
	free(d->solution.stop);
	instance_free(&d->in);
	*d = (struct district){0};
}
