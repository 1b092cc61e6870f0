#include "import/tables/places.h"

#include "import/detect/sample.h"

static bool may_name_places(const struct columns *c, int column)
{
	enum role role = role_of(c, column);

	return role == ROLE_NOTE || role == ROLE_NAME || role == ROLE_PLACE;
}

/* Entry i is that of row top + i. */
static struct names keys_in(const struct held_file *t, int column)
{
	struct names keys = {0};

	for (int row = t->columns.top; row < t->grid.rows.count; row++)
		names_add(&keys, lower_case(cell(&t->grid, row, column)).text);
	return keys;
}

static int find_key(const struct names *keys, const char *text)
{
	return *text ? names_find(keys, lower_case(text).text) : -1;
}

/*
 * 0 unless most of its first cells are among the keys.  Numbers match by chance, so they also need
 * a heading that speaks for them; and beside a matrix, which gives the places another way, words
 * too.
 */
static int link_merit(const struct held_file *t, int column, const struct names *keys,
                      const char *key_heading, bool wary)
{
	const struct columns *c = &t->columns;
	const char *text = cell(&t->grid, c->heading, column);
	struct heading h = parse_heading(text);
	struct sample s = take_sample(&t->grid, c->top, column, ROLE_NOTE);
	bool placed = column == c->of[ROLE_PLACE] || heading_match(&h, ROLE_PLACE);
	bool namesake = *h.whole && !strcmp(h.whole, parse_heading(key_heading).whole);
	bool named = heading_match(&h, ROLE_NAME) && h.words > 1;
	int rows = MIN(t->grid.rows.count - c->top, SAMPLED_CELLS), found = 0;

	if (!may_name_places(c, column) || chosen_role(c, column) == ROLE_NOTE ||
	    (c->of[ROLE_PLACE] >= 0 && column != c->of[ROLE_PLACE]) ||
	    ((wary || s.numbers == s.cells) && !placed &&
	     !(wary ? namesake && !s.numbers : namesake || named)))
		return 0;
	for (int row = c->top; row < c->top + rows; row++)
		found += find_key(keys, cell(&t->grid, row, column)) >= 0;
	return 2 * found > rows ? 8 * found + 4 * placed + 2 * named + namesake : 0;
}

static void link_to_table(struct held_file *orders, held_vec files, bool wary)
{
	int best = 0, link = -1;

	for (struct held_file *t = files.at; t != END(files); t++)
		for (int key = 0; key < t->columns.width; key++) {
			if (t->kind != LIST_OF_STOPS || !has_position(&t->columns) ||
			    !may_name_places(&t->columns, key))
				continue;

			struct names keys = keys_in(t, key);
			bool distinct = 2 * keys.distinct > keys.list.count;

			for (int column = 0; column < orders->columns.width && distinct; column++) {
				int merit =
				        link_merit(orders, column, &keys,
				                   cell(&t->grid, t->columns.heading, key), wary);

				if (merit > best &&
				    (!t->columns.all_depots ||
				     chosen_role(&orders->columns, column) == ROLE_PLACE))
					best = merit, link = column, orders->places = t,
					orders->key = key;
			}
			names_free(&keys);
		}
	if (best)
		orders->columns.of[ROLE_PLACE] = link;
}

static bool all_are_labels(const struct held_file *t, int column, const struct names *labels)
{
	for (int row = t->columns.top; row < t->grid.rows.count; row++)
		if (names_find(labels, cell(&t->grid, row, column)) < 0)
			return false;
	return true;
}

/* Any number of stops may share a row.  Numbers under another heading may match by chance. */
static void link_to_matrix(struct held_file *t, const struct names *labels)
{
	struct columns *c = &t->columns;

	if (all_are_labels(t, c->of[ROLE_NAME], labels))
		return;
	for (int column = 0; column < c->width && c->of[ROLE_PLACE] < 0; column++) {
		struct heading h = parse_heading(cell(&t->grid, c->heading, column));
		struct sample s = take_sample(&t->grid, c->top, column, ROLE_NOTE);

		if (is_free(c, column) && (s.numbers < s.cells || heading_match(&h, ROLE_PLACE)) &&
		    all_are_labels(t, column, labels))
			c->of[ROLE_PLACE] = column;
	}
}

void link_places(held_vec files, const struct names *labels)
{
	for (struct held_file *t = files.at; t != END(files); t++) {
		if (t->kind == LIST_OF_STOPS && !has_position(&t->columns))
			link_to_table(t, files, labels->list.count);
		if (t->kind == LIST_OF_STOPS && labels->list.count)
			link_to_matrix(t, labels);
	}
}

/* The orders' column with the role that this one has among the places, or -1. */
static int counterpart(const struct columns *orders, const struct columns *places, int column)
{
	enum role role = role_of(places, column);

	for (const struct repeat *r = places->repeat; r < places->repeat + places->repeats; r++)
		if (r->column == column)
			return r->index < 0 ? -1 : repeat_column(orders, role, r->index);
	return may_name_places(places, column) || role == ROLE_DEPOT ? -1 : orders->of[role];
}

/* A place's name and type are notes of its orders. */
static void inherit_role(struct held_file *t, int from, int to)
{
	const struct columns *p = &t->places->columns;
	struct columns *c = &t->columns;
	enum role role = role_of(p, from);

	if (may_name_places(p, from) || role == ROLE_DEPOT)
		return;
	if (p->of[role] == from)
		c->of[role] = to, c->match[role] = p->match[role], c->unit[role] = p->unit[role];
	for (const struct repeat *r = p->repeat; r < p->repeat + p->repeats; r++)
		if (r->column == from)
			add_repeat(&t->grid, c, (struct repeat){r->role, to, r->index});
	for (const struct pick *pick = p->pick; pick < p->pick + p->picks && c->picks < MOST_PICKS;
	     pick++)
		if (pick->column == from)
			c->pick[c->picks++] = (struct pick){pick->role, to, pick->by};
}

/* Returns where a column of the places goes: to a new one, or to the blanks of the orders' own. */
static int inherit_column(struct held_file *t, int from, int spare, struct reading *r)
{
	const struct grid *g = &t->places->grid;
	const struct columns *p = &t->places->columns;
	struct columns *c = &t->columns;
	int own = counterpart(c, p, from);

	if (own < 0) {
		if (c->heading >= 0)
			set_cell(&t->grid, t->grid.rows.at[c->heading], spare,
			         cell(g, p->heading, from));
		set_cell(&t->grid, c->units, spare, under_heading(g, p, from));
		inherit_role(t, from, spare);
		return spare;
	}
	if (column_time_or_length(g, p, from) != column_time_or_length(&t->grid, c, own) ||
	    column_load_unit(g, p, from).size != column_load_unit(&t->grid, c, own).size)
		complain(r, row_place(g, p->heading),
		         "%s has another unit than the orders' %s; head both alike, or give -c "
		         "note=HEADING for one",
		         column_label(g, p, from).text, column_label(&t->grid, c, own).text);
	return own;
}

/* Marks the rows of the places that an order names. */
static void join_orders(struct held_file *t, bool *named, struct reading *r)
{
	const struct held_file *places = t->places;
	struct grid *g = &t->grid;
	struct names keys = keys_in(places, t->key);
	int width = places->columns.width, first = add_columns(t, width), *to = filled(width, -1);

	for (int from = 0; from < width; from++)
		to[from] = from == t->key ? -1 : inherit_column(t, from, first + from, r);
	for (int i = 0; i < keys.list.count; i++)
		if (*keys.list.at[i] && names_find(&keys, keys.list.at[i]) != i)
			complain(r, row_place(&places->grid, places->columns.top + i),
			         "the place \"%.60s\" is listed twice; keep one row",
			         cell(&places->grid, places->columns.top + i, t->key));
	for (int row = t->columns.top; row < g->rows.count; row++) {
		int i = find_key(&keys, cell(g, row, t->columns.of[ROLE_PLACE]));

		if (i < 0) {
			complain(r, row_place(g, row),
			         "the place \"%.60s\" is not in %s; spell it as there, or add its "
			         "row",
			         cell(g, row, t->columns.of[ROLE_PLACE]), places->file);
			continue;
		}
		named[places->columns.top + i] = true;
		for (int from = 0; from < width; from++)
			if (to[from] >= 0 && !*cell(g, row, to[from]))
				set_cell(g, g->rows.at[row], to[from],
				         cell(&places->grid, places->columns.top + i, from));
	}
	names_free(&keys);
	free(to);
}

static bool is_called(const struct held_file *t, int row, const char *name)
{
	for (int column = 0; column < t->columns.width && name; column++) {
		if (!same_name(cell(&t->grid, row, column), name) ||
		    !may_name_places(&t->columns, column))
			continue;

		struct heading h = parse_heading(cell(&t->grid, t->columns.heading, column));

		if (column == t->columns.of[ROLE_NAME] || heading_match(&h, ROLE_NAME))
			return true;
	}
	return false;
}

static bool is_depot_row(const struct held_file *t, int row, bool named,
                         const vehicle_vec *vehicles, const struct overrides *o)
{
	const struct columns *c = &t->columns;
	struct heading name = parse_heading(cell(&t->grid, row, c->of[ROLE_NAME]));
	bool depot =
	        is_called(t, row, o->depot) || is_called(t, row, o->end) ||
	        (c->of[ROLE_DEPOT] >= 0 ? marks_depot(c, cell(&t->grid, row, c->of[ROLE_DEPOT]))
	                                : !named && is_listed(depot_words, name.word[0]));

	for (const struct listed_vehicle *v = vehicles->at; v != END(*vehicles) && !depot; v++)
		depot = is_called(t, row, v->end[0].name) || is_called(t, row, v->end[1].name);
	return depot;
}

/* If nothing else can be the depot, it is the first row, unless an order names that. */
static void keep_depots(struct held_file *t, const bool *named, const vehicle_vec *vehicles,
                        struct reading *r)
{
	struct grid *g = &t->grid;
	int top = t->columns.top, kept = top;
	bool homeless = r->lists == 2 && !r->overrides->depot &&
	                !(vehicles->count && vehicles->at->end[0].how);

	for (int row = top; row < g->rows.count; row++)
		if (is_depot_row(t, row, named[row], vehicles, r->overrides))
			g->rows.at[kept++] = g->rows.at[row];
	if (kept == top && homeless && !named[top]) {
		doubt_at(row_place(g, top),
		         "no order names \"%.60s\", the first place, so it is taken as the depot; "
		         "name the depot with -d",
		         cell(g, top, t->columns.of[ROLE_NAME]));
		kept++;
	}
	g->rows.count = kept;
	t->columns.all_depots = true;
}

void join_places(held_vec files, const vehicle_vec *vehicles, struct reading *r)
{
	for (struct held_file *places = files.at; places != END(files); places++) {
		bool *named = allocate(places->grid.rows.count, sizeof *named), linked = false;

		for (struct held_file *t = files.at; t != END(files); t++)
			if (t->places == places)
				join_orders(t, named, r), linked = true;
		if (linked) {
			stop_if_bad(r);
			keep_depots(places, named, vehicles, r);
		}
		free(named);
	}
}
