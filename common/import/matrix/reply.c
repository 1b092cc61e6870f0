#include "import/matrix/reply.h"

#define REMEDY "ask for the costs from all stops to all, in one order"

void need_all_to_all(struct file_line at, int sources, int destinations)
{
	if (sources != destinations)
		die_at(at,
		       "the matrix is not square: it has %d source%s and %d destination%s; " REMEDY,
		       sources, sources == 1 ? "" : "s", destinations,
		       destinations == 1 ? "" : "s");
}

static bool is_far_from_itself(const struct matrix *m, int a)
{
	double cost = m->cell[cell_index(m, a, a)];

	return cost > 0 && cost < HUGE_VAL;
}

static bool has_zero(const struct matrix *m, int a)
{
	for (int b = 0; b < m->n; b++)
		if (m->cell[cell_index(m, a, b)] == 0)
			return true;
	return false;
}

/* A service may make a few stops far from themselves, as when it must arrive on the other side. */
void check_diagonal(const struct matrix *m)
{
	int far = 0, first = 0, crossed = 0;

	for (int a = m->n - 1; a >= 0; a--)
		if (is_far_from_itself(m, a))
			far++, first = a, crossed += has_zero(m, a);
	if (m->served && (2 * far > m->n || crossed > 1))
		die_at(m->at,
		       "source %d is not destination %d, since the way between them is not "
		       "0; " REMEDY,
		       first + 1, first + 1);
	if (far && !has_plain_diagonal(m) && !is_symmetric(m))
		warn_at(m->at,
		        "some stops are far from themselves, such as number %d; see that the rows "
		        "and the columns of the matrix are the same stops, in the same order",
		        first + 1);
}

static bool is_same_place(const struct matrix *m, const struct snap *snap,
                          const struct names *labels, int source, int destination)
{
	return snap ? same_snaps(&m->snap[source], &snap[destination], 1)
	            : !strcmp(m->labels.list.at[source], labels->list.at[destination]);
}

void align_destinations(struct matrix *m, const struct snap *snap, const struct names *labels)
{
	snap = m->snap ? snap : NULL;
	if (!snap && (labels->list.count != m->n || m->labels.list.count != m->n)) {
		check_diagonal(m);
		return;
	}

	int *column = filled(m->n, 0);
	bool moved = false;

	for (int a = 0; a < m->n; a++) {
		/* A way of 0 joins two spellings of one address. */
		bool in_order =
		        is_same_place(m, snap, labels, a, a) || (m->cell[cell_index(m, a, a)] == 0);
		int b = in_order ? a : 0;

		while (!in_order && b < m->n && !is_same_place(m, snap, labels, a, b))
			b++;
		if (b == m->n)
			die_at(m->at, "source %d%s%.60s is not among the destinations; " REMEDY,
			       a + 1, snap ? "" : " at ", snap ? "" : m->labels.list.at[a]);
		column[a] = b;
		moved |= column[a] != a;
	}
	if (moved)
		order_columns(m, column);
	free(column);
}
