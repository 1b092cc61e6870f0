#include "import/roads/table.h"

#include "import/tables/stops.h"
#include "stream/text/print.h"

#include <stdio.h>

/* A point was asked about if it misses by at most so many metres and this share of the snap. */
#define SAME_POINT 0.5
#define SNAP_ERROR 0.01

/* OSRM keeps six decimals. */
static struct point rounded(struct point p)
{
	return (struct point){round(p.x * 1e6) / 1e6, round(remainder(p.y, 360) * 1e6) / 1e6, 0};
}

static void check_positions(const struct stops *s)
{
	if (s->list.count > MOST_MATRIX_NODES)
		die_at(s->list.at[MOST_MATRIX_NODES].at,
		       "past the limit of %d stops in a matrix; split the day", MOST_MATRIX_NODES);
	for (int v = 0; v < s->list.count; v++)
		if (s->frame != GLOBE || !s->list.at[v].placed)
			die_at(s->list.at[v].at,
			       "%s has no latitude and longitude, and addresses are not looked up; "
			       "fill them in, or name the columns with -c latitude=HEADING "
			       "-c longitude=HEADING",
			       stop_label(s, v).text);
}

static bool can_reuse(const struct matrix *last)
{
	if (last->guessed) /* reading it has warned of that */
		return false;
	if (last->n && !(last->snap && last->other.cell && last->unit == SECONDS &&
	                 last->other.unit == METRES)) {
		warn_at(last->at, "this table lacks durations, distances or sources, so all the "
		                  "roads are asked for; give one that tm-roads wrote");
		return false;
	}
	return last->n;
}

/* Or -1.  A reply that is not ours shows only where a point went, and from how far. */
static int last_row(const struct matrix *last, struct point p)
{
	double least = HUGE_VAL;
	int best = -1;

	for (int k = 0; k < last->n; k++) {
		const struct snap *snap = &last->snap[k];

		if (snap->asked.x == p.x && snap->asked.y == p.y)
			return k;
		if (!isnan(snap->asked.x))
			continue;

		double away = metres_between(snap->at, p);

		if (fabs(away - snap->moved) <= SAME_POINT + SNAP_ERROR * snap->moved &&
		    away < least)
			least = away, best = k;
	}
	return best;
}

static int enter_place(struct matrix *m, struct point p)
{
	for (int k = 0; k < m->n; k++)
		if (m->snap[k].asked.x == p.x && m->snap[k].asked.y == p.y)
			return k;
	m->snap[m->n] = (struct snap){.at = {NAN, NAN, 0}, .moved = NAN, .asked = p};
	return m->n++;
}

/* Place a was row[a] of the last table. */
static void copy_known(struct road_table *t, const struct matrix *last, const int *row)
{
	struct matrix *m = &t->m;

	for (int a = 0; a < t->known; a++) {
		m->snap[a].at = last->snap[row[a]].at;
		m->snap[a].moved = last->snap[row[a]].moved;
		for (int b = 0; b < t->known; b++) {
			size_t from = cell_index(last, row[a], row[b]), to = cell_index(m, a, b);

			m->cell[to] = last->cell[from];
			m->other.cell[to] = last->other.cell[from];
		}
	}
}

struct road_table start_road_table(const struct stops *s, const struct matrix *last)
{
	check_positions(s);

	int n = s->list.count, *was = filled(n, -1);
	struct road_table t = {.stops = n, .row = filled(n, -1)};
	struct matrix *m = &t.m;
	bool reusing = can_reuse(last);

	NEW(m->snap, n);
	for (int v = 0; v < n && reusing; v++) {
		struct point p = rounded(s->list.at[v].point);
		int k = last_row(last, p);

		if (k >= 0)
			was[t.row[v] = enter_place(m, p)] = k;
	}
	t.known = m->n;
	for (int v = 0; v < n; v++)
		if (t.row[v] < 0)
			t.row[v] = enter_place(m, rounded(s->list.at[v].point));
	NEW(m->cell, cell_count(m));
	NEW(m->other.cell, cell_count(m));
	copy_known(&t, last, was);
	free(was);
	return t;
}

struct road_table road_table_between(const struct point *stop, int stops)
{
	struct road_table t = {.stops = stops, .row = filled(stops, -1)};

	NEW(t.m.snap, stops);
	for (int v = 0; v < stops; v++)
		t.row[v] = enter_place(&t.m, rounded(stop[v]));
	NEW(t.m.cell, cell_count(&t.m));
	NEW(t.m.other.cell, cell_count(&t.m));
	return t;
}

void mark_guessed(struct road_table *t, int from, int to)
{
	if (!t->guesses++)
		NEW(t->guessed, cell_count(&t->m));
	t->guessed[cell_index(&t->m, from, to)] = true;
}

static void write_cells(const struct road_table *t, const char *key, const double *cell)
{
	printf(",\n\"%s\":[", key);
	for (int v = 0; v < t->stops; v++) {
		fputs(v ? ",\n[" : "\n[", stdout);
		for (int w = 0; w < t->stops; w++) {
			double value = cell[cell_index(&t->m, t->row[v], t->row[w])];
			char end = w + 1 < t->stops ? ',' : ']';

			if (isfinite(value))
				put_real(value, end);
			else
				printf("null%c", end);
		}
	}
	putchar(']');
}

static void write_waypoints(const struct road_table *t, const char *key)
{
	printf(",\n\"%s\":[", key);
	for (int v = 0; v < t->stops; v++) {
		const struct snap *snap = &t->m.snap[t->row[v]];
		struct point at = is_located(snap) ? snap->at : snap->asked;

		printf("%s\n{\"location\":[%.15g,%.15g],", v ? "," : "", at.y, at.x);
		if (!isnan(snap->moved))
			printf("\"distance\":%.15g,", snap->moved);
		printf("\"input\":[%.15g,%.15g]}", snap->asked.y, snap->asked.x);
	}
	putchar(']');
}

static void write_guesses(const struct road_table *t)
{
	int written = 0;

	fputs(",\n\"fallback_speed_cells\":[", stdout);
	for (int v = 0; v < t->stops; v++)
		for (int w = 0; w < t->stops; w++)
			if (t->guessed[cell_index(&t->m, t->row[v], t->row[w])])
				printf("%s[%d,%d]", written++ ? "," : "", v, w);
	putchar(']');
}

void write_road_table(const struct road_table *t)
{
	fputs("{\"code\":\"Ok\"", stdout);
	write_cells(t, "durations", t->m.cell);
	write_cells(t, "distances", t->m.other.cell);
	if (t->guessed)
		write_guesses(t);
	write_waypoints(t, "sources");
	write_waypoints(t, "destinations");
	puts("}");
}

void road_table_free(struct road_table *t)
{
	matrix_free(&t->m);
	free(t->row);
	free(t->guessed);
}
