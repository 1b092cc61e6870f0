#include "import/matrix/road_list.h"

#include "import/cells/times.h"
#include "import/detect/layout.h"
#include "import/matrix/costs.h"
#include "import/matrix/outline.h"
#include "import/matrix/reply.h"
#include "import/matrix/sparse.h"

#include <stdio.h>

enum { MOST_TITLES = 10 };

static bool is_about_time(const struct heading *h)
{
	return is_time_unit(h->unit) ||
	       (!h->unit && has_word(h, " time duration durations fahrzeit dauer duree temps"
	                                " tiempo reistijd "));
}

/* What a service gives beside the time and the length of a road. */
static bool is_lesser_cost(const struct heading *h)
{
	return has_word(h, " static delay entry exit text no without ");
}

/* Of several costs, times win as they do in OSRM's table, unless the options are about distance. */
static int merit(const struct grid *g, const struct columns *c, const struct reading *r, int column,
                 enum role role)
{
	struct heading h = parse_heading(cell(g, c->heading, column));
	int match = heading_match(&h, role);
	struct time time;

	if (!match || !(chosen_role(c, column) == role || is_free(c, column)))
		return 0;
	if (role == ROLE_COST && !column_fits(g, c, column, role))
		return 0;
	if (role == ROLE_COST)
		return is_lesser_cost(&h) || match == LIKELY                ? 1
		       : is_about_time(&h) == wants_distances(r->overrides) ? 2
		       : has_word(&h, " traffic ")                          ? 4
		                                                            : 3;
	for (enum role axis = 0; axis < ROLE_Z; axis++)
		if (heading_match(&h, axis))
			return 0;
	for (int row = c->top; row < g->rows.count; row++)
		if (parse_moment(cell(g, row, column), 0, &time) && time.unit == SECONDS)
			return 0; /* the start of a window */
	return match;
}

/* Headings such as "stop1" and "stop2", or "city_a" and "city_b", name the two ends. */
static void find_numbered_ends(const struct grid *g, struct columns *c)
{
	for (int first = 0; first < c->width; first++) {
		struct heading a = parse_heading(cell(g, c->heading, first));
		size_t last = strlen(a.whole) - 1;

		if (a.words < 2 || !is_listed(" 1 a ", a.word[a.words - 1]) ||
		    !has_word(&a, " stop node city town place location point site id name "))
			continue;
		for (int second = first + 1; second >= MAX(first - 1, 0); second -= 2) {
			struct heading b = parse_heading(cell(g, c->heading, second));

			if (!strncmp(a.whole, b.whole, last) &&
			    b.whole[last] == a.whole[last] + 1) {
				c->of[ROLE_FROM] = first, c->of[ROLE_TO] = second;
				return;
			}
		}
	}
}

static bool heads_roads(const struct grid *g, struct reading *r, struct columns *c)
{
	enum role role;

	find_numbered_ends(g, c);
	pick_columns(g, c, r, OF_ROADS);
	for (const struct pick *p = c->pick; p < c->pick + c->picks;
	     p++) /* a map may have two costs */
		if (p->role != ROLE_NOTE &&
		    (c->match[p->role] != CHOSEN || !is_mapped(c, p->column) ||
		     merit(g, c, r, p->column, p->role) > merit(g, c, r, c->of[p->role], p->role)))
			c->of[p->role] = p->column, c->match[p->role] = CHOSEN;
	for (role = ROLE_FROM; role <= ROLE_COST; role++) {
		int best = 0, column = c->of[role];

		for (int k = 0; k < c->width && c->match[role] != CHOSEN; k++) {
			int value = merit(g, c, r, k, role);

			if (value > best)
				best = value, column = k;
		}
		if (column < 0 && role == ROLE_COST && c->width == 3)
			column = 3 - c->of[ROLE_FROM] - c->of[ROLE_TO];
		if ((c->of[role] = column) < 0 || column >= c->width)
			return false;
	}
	for (int column = 0; column < c->width && c->match[ROLE_FROM] != CHOSEN; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));

		if (role_of(c, column) == ROLE_NOTE && heading_match(&h, ROLE_NAME) == CERTAIN)
			return false; /* a list of stops, with windows and service */
	}
	return !is_number(cell(g, c->heading, c->of[ROLE_COST])) &&
	       column_fits(g, c, c->of[ROLE_COST], ROLE_COST);
}

/* Two columns of words, of which many are in both, and one of costs. */
static bool looks_like_roads(const struct grid *g, struct columns *c)
{
	struct names origins = {0};
	int shared = 0, rows = g->rows.count - c->top;

	if (c->width != 3 || rows < 3 || !column_fits(g, c, 2, ROLE_COST) ||
	    column_fits(g, c, 0, ROLE_COST) || column_fits(g, c, 1, ROLE_COST))
		return false;
	for (int row = c->top; row < g->rows.count; row++)
		names_enter(&origins, cell(g, row, 0));
	for (int row = c->top; row < g->rows.count; row++)
		shared += *cell(g, row, 1) && names_find(&origins, cell(g, row, 1)) >= 0;

	bool repeating = 2 * origins.distinct <= rows;

	names_free(&origins);
	for (enum role role = ROLE_FROM; role <= ROLE_COST; role++)
		c->of[role] = (int)role - ROLE_FROM;
	return 4 * shared >= rows || (repeating && g->rest);
}

bool find_roads(const struct grid *g, struct reading *r, struct columns *c)
{
	for (int row = 0; row < MIN(g->rows.count, MOST_TITLES); row++) {
		*c = no_columns(g, row, row + 1);
		if (heads_roads(g, r, c))
			return true;
	}
	*c = no_columns(g, -1, 0);
	if (heads_roads(g, r, c))
		return true;
	*c = is_cost(cell(g, 0, 2)) ? no_columns(g, -1, 0) : no_columns(g, 0, 1);
	return looks_like_roads(g, c);
}

struct road_reader {
	struct grid *g;
	const struct columns *c;
	struct matrix m;
	int other_column;    /* or -1 */
	struct matrix other; /* only for its unit and decimals */
	struct cost_reader costs, other_costs;
	struct reading *r;
};

/* By its heading, a row of units under that, or its first cells. */
static enum unit column_unit(const struct grid *g, const struct columns *c, int column)
{
	struct heading h = parse_heading(unit_source(g, c, column));
	struct measure measure;

	for (int row = c->top; row < g->rows.count && !h.unit; row++)
		if (is_remark(g, row) || names_unit(cell(g, row, column)))
			h.unit = parse_heading(cell(g, row, column)).unit;
		else if (parse_measure(cell(g, row, column), 0, &measure))
			return measure.unit;
	return h.unit == METRES && has_word(&h, " time duration ") ? MINUTES : h.unit;
}

/* The column of lengths beside costs that are times, or the reverse.  Both must have units. */
static int find_other(const struct road_reader *l)
{
	int found = -1;

	for (int column = 0; column < l->c->width; column++) {
		struct heading h = parse_heading(cell(l->g, l->c->heading, column));

		if ((is_free(l->c, column) ? heading_match(&h, ROLE_COST) && !is_lesser_cost(&h)
		                           : chosen_role(l->c, column) == ROLE_COST) &&
		    (found < 0 || has_word(&h, " traffic ")) &&
		    are_time_and_length(l->m.unit, column_unit(l->g, l->c, column)) &&
		    column_fits(l->g, l->c, column, ROLE_COST))
			found = column;
	}
	return found;
}

static uint16_t enter_end(struct road_reader *l, int row, enum role role)
{
	const char *name = cell(l->g, row, l->c->of[role]);

	if (!*name)
		die_at(row_place(l->g, row),
		       "column %d is empty; name the stop there, or remove the row",
		       l->c->of[role] + 1);

	int stop = names_enter(&l->m.labels, name);

	if (stop == MOST_MATRIX_NODES)
		die_at(row_place(l->g, row),
		       "past the limit of %d stops in a matrix; give coordinates instead",
		       MOST_MATRIX_NODES);
	return (uint16_t)stop;
}

static void read_road(struct road_reader *l, int row)
{
	const struct grid *g = l->g;
	const int *of = l->c->of;
	struct listed_road road = {.line = (uint32_t)row_place(g, row).line};
	double other;

	if (g->rows.at[row].used > l->c->width || g->rows.at[row].width <= of[ROLE_COST] ||
	    !read_cost(&l->costs, row, cell(g, row, of[ROLE_COST]), &road.cost))
		die_at(row_place(g, row),
		       "the road from \"%.60s\" has no cost in column %d, or the wrong number of "
		       "cells; mend the row",
		       cell(g, row, of[ROLE_FROM]), of[ROLE_COST] + 1);
	road.from = enter_end(l, row, ROLE_FROM);
	road.to = enter_end(l, row, ROLE_TO);
	if (!(road.cost >= 0) ||
	    (!road.cost && l->r->overrides->zero_is_no_road && road.from != road.to))
		road.cost = HUGE_VAL;
	PUSH(l->m.roads->list, road);
	if (of[ROLE_CLASS] >= 0)
		PUSH(l->m.roads->road_class, enter_class(l->r, cell(g, row, of[ROLE_CLASS])));
	if (l->other_column < 0)
		return;
	if (!read_cost(&l->other_costs, row, cell(g, row, l->other_column), &other))
		other = NAN;
	PUSH(l->m.roads->other, other);
}

/* Stops that are numbered from 0 or 1 go in that order; others as they first appear. */
static void order_stops(struct matrix *m)
{
	int base = names_find(&m->labels, "0") < 0, *number = filled(m->n, 0);
	struct names ordered = {0};

	for (int i = 0; i < m->n; i++) {
		char text[16];

		snprintf(text, sizeof text, "%d", i + base);

		int stop = names_find(&m->labels, text);

		if (stop < 0)
			break;
		number[stop] = names_add(&ordered, text);
	}
	if (ordered.list.count == m->n) {
		SWAP(struct names, ordered, m->labels);
		for (struct listed_road *road = m->roads->list.at; road != END(m->roads->list);
		     road++) {
			road->from = (uint16_t)number[road->from];
			road->to = (uint16_t)number[road->to];
		}
	}
	names_free(&ordered);
	free(number);
}

/* Google's Routes API and TomTom list the pairs by their numbers in the request. */
static void check_indices(struct matrix *m)
{
	int sources = 0, destinations = 0;

	for (const struct listed_road *road = m->roads->list.at; road != END(m->roads->list);
	     road++) {
		sources = MAX(sources, road->from + 1);
		destinations = MAX(destinations, road->to + 1);
	}
	need_all_to_all(m->at, sources, destinations);
	make_square(m);
	m->served = true;
	check_diagonal(m);
}

static void tell_columns(const struct road_reader *l, struct reading *r)
{
	for (enum role role = ROLE_FROM; role <= ROLE_COST; role++)
		tell(r, "%s%s %s", role == ROLE_FROM ? "" : ", ", role_name(role),
		     column_label(l->g, l->c, l->c->of[role]).text);
	if (l->other_column >= 0)
		tell(r, ", %s %s", is_time_unit(l->other.unit) ? "times" : "distances",
		     column_label(l->g, l->c, l->other_column).text);
	if (l->c->of[ROLE_CLASS] >= 0)
		tell(r, ", class %s", column_label(l->g, l->c, l->c->of[ROLE_CLASS]).text);
}

static void start_columns(struct road_reader *l)
{
	int top = l->c->top, cost = l->c->of[ROLE_COST];

	l->m = (struct matrix){.at = row_place(l->g, top), .unit = column_unit(l->g, l->c, cost)};
	NEW(l->m.roads, 1);
	l->costs = start_costs(l->g, &l->m, top, cost, cost + 1);
	if ((l->other_column = find_other(l)) < 0)
		return;
	l->other.unit = column_unit(l->g, l->c, l->other_column);
	l->other_costs = start_costs(l->g, &l->other, top, l->other_column, l->other_column + 1);
}

struct matrix read_roads(struct grid *g, struct columns *c, struct reading *r)
{
	struct road_reader l = {.g = g, .c = c, .r = r};
	struct matrix *m = &l.m;
	bool indexed = !strcmp(cell(g, c->heading, c->of[ROLE_FROM]), "originIndex");

	for (int column = 0; column < c->width && c->of[ROLE_CLASS] < 0; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));

		if (is_free(c, column) && heading_match(&h, ROLE_CLASS))
			c->of[ROLE_CLASS] = column;
	}
	start_columns(&l);
	tell_columns(&l, r);
	if (l.other_column >= 0)
		add_repeat(g, c, (struct repeat){ROLE_COST, l.other_column, 1});
	for (int row = c->top; row >= 0; row = grid_next(g, row))
		if (!is_remark(g, row) &&
		    !(names_total(cell(g, row, 0)) && !*cell(g, row, c->of[ROLE_TO])) &&
		    (m->labels.list.count ||
		     !(is_subheading(g, row) || names_unit(cell(g, row, c->of[ROLE_COST])))))
			read_road(&l, row);
	end_costs(&l.costs);
	end_costs(&l.other_costs);
	m->other = (struct second_measure){NULL, l.other.unit, l.other.decimals};
	if (!(m->n = m->labels.list.count))
		die_at(m->at, "headings, but no roads under them; see if the file was cut short");
	order_stops(m);
	find_directions(m);
	if (m->roads->directions == LISTED_ONCE)
		tell(r, ", each road both ways");
	if (indexed)
		check_indices(m);
	else if (m->roads->list.count >= (double)m->n * m->n / 2)
		make_square(m); /* which then takes less room than the list */
	return l.m;
}
