#include "import/matrix/match.h"

#include "import/matrix/position.h"

#include <strings.h>

enum { BY_NAME = -1 };

/* For each stop, the row that bears its name or its note in a column, or -1.  Returns how many. */
static int find_rows(const struct stops *s, const struct matrix *m, int column, int *row)
{
	int found = 0;

	for (int v = 0; v < s->list.count; v++) {
		const char *name = s->list.at[v].name;

		row[v] = column == BY_NAME && name ? names_find(&m->labels, name) : -1;
		for (int k = 0; k < m->labels.list.count && column == BY_NAME && name &&
		                row[v] < 0 && s->list.count <= MOST_MATRIX_NODES;
		     k++)
			row[v] = strcasecmp(name, m->labels.list.at[k]) ? -1 : k;
	}
	for (const struct note *note = s->notes.at; note != END(s->notes); note++)
		if (note->column == column)
			row[note->stop] = names_find(&m->labels, note->text);
	for (int v = 0; v < s->list.count; v++)
		found += row[v] >= 0;
	return found;
}

/* A reply has a place twice if two stops shared it, and both may now be matched with one row. */
static bool repeats_a_place(const struct matrix *m, int k, const int *uses)
{
	for (int other = 0; other < m->n && m->snap && is_located(&m->snap[k]); other++)
		if (uses[other] && m->snap[other].at.x == m->snap[k].at.x &&
		    m->snap[other].at.y == m->snap[k].at.y)
			return true;
	return false;
}

static int first_unused(const int *row, int count, const struct matrix *m, int *unused)
{
	int *uses = filled(m->n, 0), first = -1;

	for (int v = 0; v < count; v++)
		uses[row[v]]++;
	*unused = 0;
	for (int k = m->n - 1; k >= 0; k--)
		if (!uses[k] && !repeats_a_place(m, k, uses))
			first = k, ++*unused;
	free(uses);
	return first;
}

/* Labels that only count the rows, as pandas and R make them up, say nothing of the stops. */
static bool only_counts(const struct names *labels)
{
	for (int k = 0; k < labels->list.count; k++) {
		char *end;
		long first = strtol(labels->list.at[0], NULL, 10);

		if (strtol(labels->list.at[k], &end, 10) != (first == 1) + k || *end)
			return false;
	}
	return true;
}

/* Where a list has only the customers, the first row of their matrix is the depot. */
static void add_depot(struct stops *s, const struct matrix *m, int *row)
{
	int n = s->list.count++;

	RESERVE(s->list, n + 1);
	memmove(s->list.at + 1, s->list.at, n * sizeof *s->list.at);
	memmove(row + 1, row, n * sizeof *row);
	s->list.at[0] = (struct listed_stop){.at = m->at};
	if (m->snap && is_located(m->snap))
		s->list.at[0].point = m->snap->at, s->list.at[0].placed = true;
	row[0] = 0;
	for (int i = 0; i < s->visits.count; i++)
		s->visits.at[i].stop++;
	for (int i = 0; i < s->notes.count; i++)
		s->notes.at[i].stop++;
}

static bool lacks_depot(const struct stops *s, const struct matrix *m)
{
	bool all_loaded = true;

	for (int v = 0; v < s->list.count; v++)
		all_loaded &= s->list.at[v].demand.digits > 0;
	return all_loaded || (m->labels.list.count && names_depot(m->labels.list.at[0]));
}

/* The first row becomes the depot if the lists lack one; other rows without a stop are left out. */
static void review_unused(struct stops *s, const struct matrix *m, int *row)
{
	int unused, first = first_unused(row, s->list.count, m, &unused);

	if (!first && lacks_depot(s, m)) {
		add_depot(s, m, row);
		first = first_unused(row, s->list.count, m, &unused);
	}
	if (unused && m->labels.list.count)
		warn_at(m->at,
		        "%d of the matrix's stops, such as \"%.60s\", are in no list, and are not "
		        "visited",
		        unused, m->labels.list.at[first]);
	else if (unused)
		warn_at(m->at,
		        "%d of the reply's places, such as number %d, are in no list, and are not "
		        "visited",
		        unused, first + 1);
}

/* First by places, then by names.  Another note may match by chance, so it must tell them apart. */
static bool match_labels(struct stops *s, const struct matrix *m, int *row, struct reading *r)
{
	int n = s->list.count, unused;

	for (int i = BY_NAME - 1; i < s->note_headings.list.count; i++) {
		int column = i < BY_NAME ? s->place_note - 1 : i;

		if (m->labels.distinct < m->n || n > MOST_MATRIX_NODES ||
		    find_rows(s, m, column, row) < n)
			continue;

		first_unused(row, n, m, &unused);
		if (i > BY_NAME && m->n - unused < (only_counts(&m->labels) ? n : (n + 1) / 2))
			continue;
		review_unused(s, m, row);
		if (column == BY_NAME)
			tell(r, ", matched by name");
		else
			tell(r, ", matched by \"%.40s\"", s->note_headings.list.at[column]);
		return true;
	}
	return false;
}

/* Going by order must not contradict the names that do match. */
static void match_order(const struct stops *s, const struct matrix *m, int *row, struct reading *r)
{
	int n = s->list.count, lost = -1;
	bool crossed = false, named = !only_counts(&m->labels);
	int found = named ? find_rows(s, m, BY_NAME, row) : 0;

	for (int v = n - 1; v >= 0 && found; v--) {
		lost = row[v] < 0 ? v : lost;
		crossed |= row[v] >= 0 &&
		           (v >= m->n || strcasecmp(s->list.at[v].name, m->labels.list.at[v]) != 0);
	}
	if (lost >= 0 && (crossed || n != m->n))
		die_at(s->list.at[lost].at,
		       "%s is not in the matrix of %s; spell it alike in both, or name the column "
		       "that matches with -c name=HEADING",
		       stop_label(s, lost).text, m->at.file);
	if (crossed)
		die_at(m->at,
		       "the matrix has a label twice, and another order than the stops; give "
		       "each its own label");
	if (n != m->n)
		die_at(m->at,
		       "the matrix has %d rows, but %d stops are listed; give each its row, "
		       "the depot too, or label the rows with their names",
		       m->n, n);
	if (named && found < n && s->list.at[0].name)
		warn_at(m->at,
		        "the matrix's labels are not all names of the stops, so the rows are "
		        "taken in order; -c name=HEADING chooses the names");
	for (int v = 0; v < n; v++)
		row[v] = v;
	tell(r, ", matched by order");
}

static bool is_road(double cell)
{
	return cell >= 0 && cell <= (double)MOST_EDGE_COST;
}

/* The other measure is of use only if every road has it.  It then lacks the same roads. */
static void review_other(const struct stops *s, struct matrix *m)
{
	for (int a = 0; a < m->n && m->other.cell; a++)
		for (int b = 0; b < (m->triangle ? a : m->n); b++) {
			size_t i = cell_index(m, a, b);

			if (a == b || !is_road(m->cell[i]))
				m->other.cell[i] = a == b ? 0 : HUGE_VAL;
			if (!is_road(m->cell[i]) || is_road(m->other.cell[i]))
				continue;
			warn_at(m->at,
			        "the road from %s to %s has no %s, so only the %s are used; fill "
			        "it in to have both",
			        stop_label(s, a).text, stop_label(s, b).text,
			        is_time_unit(m->unit) ? "distance" : "time",
			        is_time_unit(m->unit) ? "times" : "distances");
			free(m->other.cell);
			m->other = (struct second_measure){0};
			return;
		}
}

void join_matrix(struct stops *s, struct matrix *m, bool beside, struct reading *r)
{
	bool listed = s->list.count && !(beside && s->list.count == m->n);

	while (!listed && s->list.count < m->n)
		PUSH(s->list, (struct listed_stop){.at = m->at});

	int *row = filled(s->list.count + 1, 0);

	for (int v = 0; v < m->n && !listed; v++)
		row[v] = v;
	if (listed && match_positions(s, m, row)) {
		review_unused(s, m, row);
		tell(r, ", matched by position");
	} else if (listed && !match_labels(s, m, row, r)) {
		match_order(s, m, row, r);
	}
	warn_of_far_snaps(s, m, row);
	for (int v = 0; v < s->list.count && m->labels.list.count; v++)
		if (!s->list.at[v].name && *m->labels.list.at[row[v]])
			s->list.at[v].name = copy_text(m->labels.list.at[row[v]]);
	select_stops(m, row, s->list.count);
	review_other(s, m);
	free(row);
}
