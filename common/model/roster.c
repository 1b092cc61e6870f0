#include "model/roster.h"

#include "base/memory.h"

struct roster roster_new(const struct instance *in)
{
	struct roster r = {in};

	for (const struct vehicle_type *t = in->type; t < in->type + in->types; t++)
		if (t->skills.count)
			r.skills = MAX(r.skills, t->skills.at[t->skills.count - 1] + 1);
	r.first = filled(r.skills + 1, 0);
	for (const struct vehicle_type *t = in->type; t < in->type + in->types; t++)
		for (int i = 0; i < t->skills.count; i++)
			r.first[t->skills.at[i]]++;
	for (int s = 0; s < r.skills; s++)
		r.first[s + 1] += r.first[s];
	r.type = filled(r.first[r.skills] + in->types, 0);
	for (int t = in->types - 1; t >= 0; t--) {
		r.type[r.first[r.skills] + t] = t;
		for (int i = 0; i < in->type[t].skills.count; i++)
			r.type[--r.first[in->type[t].skills.at[i]]] = t;
	}
	return r;
}

void roster_free(struct roster *r)
{
	free(r->first);
	free(r->type);
}

/* The shortest of this list, the stop's required vehicle, and the holders of each of its skills. */
static struct int_list narrow(const struct roster *r, const struct stop *stop, struct int_list list)
{
	if (stop->vehicle >= 0)
		list = (struct int_list){&r->in->vehicle[stop->vehicle].type, 1};
	for (int i = 0; i < stop->skills.count; i++) {
		int s = stop->skills.at[i];

		if (s >= r->skills)
			list.count = 0;
		else if (r->first[s + 1] - r->first[s] < list.count)
			list = (struct int_list){r->type + r->first[s],
			                         r->first[s + 1] - r->first[s]};
	}
	return list;
}

struct int_list roster_for(const struct roster *r, int v)
{
	const struct stop *stop = &r->in->stop[v];
	struct int_list all = {r->type + r->first[r->skills], r->in->types};
	struct int_list list = narrow(r, stop, all);

	return stop->partner < 0 ? list : narrow(r, &r->in->stop[stop->partner], list);
}
