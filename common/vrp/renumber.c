#include "vrp/renumber.h"

struct renumbering renumber(const struct instance *in, const struct solution *s)
{
	struct renumbering r = {.original = in, .index = filled(in->n, 0)};

	for (int i = 0; i < s->length; i = route_end(in, s, i))
		district_add(&r.whole, in, s, i, r.index);
	district_close(&r.whole, in, in->fleet - route_count(in, s));
	return r;
}

void renumbering_free(struct renumbering *r)
{
	district_free(&r->whole);
	free(r->index);
}

struct solution renumbered_solution(const struct renumbering *r, const struct solution *s)
{
	struct solution copy = solution_copy(s);

	for (int i = 0; i < s->length; i++)
		copy.stop[i] = r->index[s->stop[i]];
	return copy;
}

void restore_numbers(const struct renumbering *r, solution_vec *list)
{
	int *next = filled(r->original->n, 0);

	for (struct solution *s = list->at; s != END(*list); s++) {
		district_export(&r->whole, s, next);
		free(s->stop);
		*s = solution_from_successors(r->original, next);
	}
	free(next);
}
