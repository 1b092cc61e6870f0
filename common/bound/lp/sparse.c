#include "bound/lp/sparse.h"

void sparse_transpose(struct sparse *to, const struct sparse *from, int lines)
{
	RESERVE(to->start, lines + 2);
	RESERVE(to->term, from->term.count + 1);
	to->start.count = lines + 1;
	to->term.count = from->term.count;

	/* Counted two entries on, so that filling a line moves its start to the next line's. */
	int *start = memset(to->start.at, 0, (lines + 2) * sizeof *start);

	for (int i = 0; i < from->term.count; i++)
		start[from->term.at[i].index + 2]++;
	for (int k = 2; k <= lines; k++)
		start[k] += start[k - 1];
	for (int k = 0; k < line_count(from); k++)
		for (const struct term *t = line_at(from, k); t < line_at(from, k + 1); t++)
			to->term.at[start[t->index + 1]++] = (struct term){k, t->value};
}

void sparse_free(struct sparse *s)
{
	free(s->start.at);
	free(s->term.at);
}
