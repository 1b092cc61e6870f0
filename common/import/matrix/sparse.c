#include "import/matrix/sparse.h"

void find_directions(struct matrix *m)
{
	struct road_list *roads = m->roads;
	size_t n = m->n;
	unsigned char *listed = allocate(n * n / 8 + 1, 1); /* a bit for each pair */
	bool some = false, all = true;

	for (const struct listed_road *road = roads->list.at; road != END(roads->list); road++) {
		size_t there = road->from * n + road->to;

		listed[there / 8] |= 1 << there % 8;
	}
	for (const struct listed_road *road = roads->list.at; road != END(roads->list); road++) {
		size_t back = road->to * n + road->from;
		bool returns = listed[back / 8] >> back % 8 & 1;

		some |= returns && road->from != road->to;
		all &= returns;
	}
	roads->directions = !some ? LISTED_ONCE : all ? LISTED_TWICE : MIXED_DIRECTIONS;
	free(listed);
}

/* The stops at each of the list's places, as chains that end in -1. */
struct stops_at {
	int *first, *next;
};

static double *blank_cells(double *old, size_t count)
{
	double *cell = reallocate(old, count, sizeof *cell);

	for (size_t i = 0; i < count; i++)
		cell[i] = NAN;
	return cell;
}

/* Keeps the cheaper of two roads.  Returns whether they agree. */
static bool put_road(struct matrix *m, int road, size_t i)
{
	double cost = m->roads->list.at[road].cost, known = m->cell[i];
	bool agrees = isnan(known) || known == cost;

	if (isnan(known) || cost < known) {
		m->cell[i] = cost;
		if (m->other.cell)
			m->other.cell[i] = m->roads->other.at[road];
		if (m->road_class)
			m->road_class[i] = m->roads->road_class.at[road];
	} else if (m->other.cell && m->triangle && m->roads->directions == LISTED_TWICE) {
		agrees &= m->other.cell[i] == m->roads->other.at[road];
	}
	return agrees;
}

/* Returns the first road that disagrees with an earlier one in its cell, or NULL. */
static const struct listed_road *fill_cells(struct matrix *m, const struct stops_at *at)
{
	const struct road_list *roads = m->roads;
	const struct listed_road *clash = NULL;
	bool mirrored = roads->directions == LISTED_ONCE && !m->triangle;

	m->cell = blank_cells(m->cell, cell_count(m));
	if (roads->other.count)
		m->other.cell = blank_cells(m->other.cell, cell_count(m));
	if (roads->road_class.count)
		m->road_class = blank_cells(m->road_class, cell_count(m));
	for (int k = 0; k < roads->list.count; k++) {
		const struct listed_road *road = &roads->list.at[k];

		for (int a = at->first[road->from]; a >= 0; a = at->next[a])
			for (int b = at->first[road->to]; b >= 0; b = at->next[b]) {
				if (road->from == road->to && (a != b || m->triangle))
					continue;
				if (!put_road(m, k, cell_index(m, a, b)) && !clash)
					clash = road;
				if (mirrored)
					put_road(m, k, cell_index(m, b, a));
			}
	}
	return clash;
}

/* Stops at one place are 0 apart, and a blank is no road: only a matrix's half is mirrored. */
static void finish_cells(struct matrix *m, const int *row)
{
	for (int a = 0; a < m->n; a++)
		for (int b = 0; b < (m->triangle ? a : m->n); b++) {
			size_t i = cell_index(m, a, b);

			if (isnan(m->cell[i]))
				m->cell[i] = row[a] == row[b] ? 0 : HUGE_VAL;
			if (m->other.cell && row[a] == row[b])
				m->other.cell[i] = 0;
		}
}

void lay_out_roads(struct matrix *m, const int *row, int count, bool triangle)
{
	struct stops_at at = {filled(m->n, -1), filled(count, -1)};

	for (int a = 0; a < count; a++) {
		at.next[a] = at.first[row[a]];
		at.first[row[a]] = a;
	}
	m->n = count;
	m->triangle =
	        triangle && m->roads->directions != MIXED_DIRECTIONS && !m->roads->road_class.count;

	const struct listed_road *clash = fill_cells(m, &at);

	if (clash && m->triangle && m->roads->directions == LISTED_TWICE) {
		m->triangle = false;
		clash = fill_cells(m, &at);
	}
	if (clash)
		warn_at((struct file_line){m->at.file, clash->line},
		        "this road is listed before with another cost; the least is used");
	finish_cells(m, row);
	road_list_free(m->roads);
	m->roads = NULL;
	free(at.first);
	free(at.next);
}

void make_square(struct matrix *m)
{
	if (!m->roads)
		return;

	int *row = filled(m->n, 0);

	for (int a = 0; a < m->n; a++)
		row[a] = a;
	lay_out_roads(m, row, m->n, false);
	free(row);
}

void road_list_free(struct road_list *roads)
{
	if (!roads)
		return;
	free(roads->list.at);
	free(roads->other.at);
	free(roads->road_class.at);
	free(roads);
}
