#include "import/tables/unfold.h"

#include "import/detect/layout.h"
#include "import/detect/sample.h"

#include <stdio.h>

enum { MOST_TITLES = 10, WIDEST = 200, BOTH = -1 };

/* "From" and "to" may also bound a window, so they count only where the plain words are missing. */
static const char *const side_words[2][2] = {
        {" pickup pick up pu collection collect loading abholung abhol enlevement recogida coleta"
         " ritiro ophaal ",
         " dropoff drop off do delivery deliver unloading lieferung liefer zustellung livraison"
         " entrega consegna aflever destination dest "},
        {" from origin orig source src sender start von origen origem ",
         " to destination dest dst target receiver recipient end nach ziel destino "},
};

/* A column of the new table, and where each side's row takes its cell from; -1 for a blank. */
struct joined {
	struct label heading;
	int column[2];
};

struct shipment_sides {
	int heading;
	VEC(struct joined) columns;
	bool placed, named; /* both sides have a position; or a name of their place */
};

static void join_column(struct shipment_sides *u, const struct grid *g, int column,
                        const char *const words[2])
{
	const char *text = cell(g, u->heading, column), *unit = strpbrk(text, "([");
	struct heading h = parse_heading(text);
	int side = has_word(&h, words[0]) ? 0 : has_word(&h, words[1]) ? 1 : BOTH;
	struct joined new = {.column = {side == 1 ? -1 : column, side ? column : -1}};
	char *end = new.heading.text;

	h = heading_without(&h, side == BOTH ? "" : words[side]);
	for (int i = 0; i < h.words; i++)
		end = stpcpy(stpcpy(end, i ? " " : ""), h.word[i]);
	if (side == BOTH)
		snprintf(new.heading.text, sizeof new.heading.text, "%s", text);
	else
		snprintf(end, sizeof new.heading.text - (end - new.heading.text), "%s%s%s",
		         h.words ? "" : "place", unit ? " " : "", unit ? unit : "");
	for (struct joined *j = u->columns.at; j != END(u->columns) && side != BOTH; j++)
		if (j->column[side] < 0 && !strcmp(j->heading.text, new.heading.text)) {
			j->column[side] = column;
			return;
		}
	PUSH(u->columns, new);
}

static void look_for_places(struct shipment_sides *u, const struct grid *g)
{
	for (struct joined *j = u->columns.at; j != END(u->columns); j++) {
		struct heading h = parse_heading(j->heading.text);
		struct columns c = no_columns(g, u->heading, u->heading + 1);

		if (MIN(j->column[0], j->column[1]) < 0 || j->column[0] == j->column[1])
			continue;

		struct sample s = take_sample(g, c.top, j->column[0], ROLE_POSITION);

		for (enum role role = ROLE_LATITUDE; role <= ROLE_LATLON; role++)
			u->placed |=
			        heading_match(&h, role) && column_fits(g, &c, j->column[0], role);
		if (mostly_fits(s) && !strcmp(j->heading.text, "place"))
			strcpy(j->heading.text, "position");
		u->placed |= mostly_fits(s) && !s.clocks;
		u->named |= heading_match(&h, ROLE_NAME) && !s.clocks && !s.dates &&
		            !mostly_fits(s) && s.flags < s.cells &&
		            (s.numbers < s.cells || has_word(&h, " id node "));
	}
}

/* Between mere names, "from" and "to" with a cost are a list of roads. */
static bool heads_cost(const struct grid *g, int row)
{
	for (int column = 0; column < g->rows.at[row].used; column++) {
		struct heading h = parse_heading(cell(g, row, column));

		if (heading_match(&h, ROLE_COST) == HINTED && !heading_match(&h, ROLE_SERVICE))
			return true;
	}
	return false;
}

static bool find_sides(const struct grid *g, struct shipment_sides *u)
{
	for (int i = 0; i < 2 * MIN(g->rows.count - 1, MOST_TITLES); i++) {
		int width = g->rows.at[u->heading = i / 2].used, loose = i % 2;
		struct heading first = parse_heading(cell(g, u->heading, 0));

		u->columns.count = 0;
		u->placed = u->named = false;
		for (int column = 0; column < width && width <= WIDEST; column++)
			join_column(u, g, column, side_words[loose]);
		look_for_places(u, g);
		if (!loose && (u->placed || u->named))
			return true;
		if (has_word(&first,
		             " order shipment request job booking *auftrag pedido commande ")
		            ? u->placed || u->named
		            : u->placed && !heads_cost(g, u->heading))
			return true;
	}
	return false;
}

bool heads_both_places(const struct grid *g)
{
	struct shipment_sides u = {0};
	bool found = find_sides(g, &u);

	free(u.columns.at);
	return found;
}

/* The column that both sides share and that tells the orders apart, or -1. */
static int find_order(const struct grid *g, const struct shipment_sides *u)
{
	for (const struct joined *j = u->columns.at; j != END(u->columns); j++) {
		struct heading h = parse_heading(j->heading.text);

		if (j->column[0] == j->column[1] &&
		    tells_rows_apart(g, u->heading + 1, j->column[0]) &&
		    (heading_match(&h, ROLE_SHIPMENT) || heading_match(&h, ROLE_NAME)))
			return j->column[0];
	}
	return -1;
}

/* A window that names no side is the delivery's, and a penalty is paid once. */
static void settle_shared(struct joined *j)
{
	struct heading h = parse_heading(j->heading.text);
	bool ready = has_word(&h, " ready "), timed = false;

	for (enum role role = ROLE_EARLIEST; role <= ROLE_WINDOW; role++)
		timed |= heading_match(&h, role) >= LIKELY;
	if (j->column[0] == j->column[1] && (timed || heading_match(&h, ROLE_PENALTY)))
		j->column[ready] = -1;
	if (is_listed(" type name shipment ", h.whole))
		snprintf(j->heading.text, sizeof j->heading.text, "%.5s %s",
		         j->column[0] == j->column[1] ? "order" : "place", h.whole);
}

static void add_side(struct grid *out, const struct grid *g, const struct shipment_sides *u,
                     int row, int side, int order)
{
	static const char *const type[] = {"pickup", "delivery"};
	struct label id, name;

	snprintf(id.text, sizeof id.text, "order %d", row - u->heading);
	if (*cell(g, row, order))
		snprintf(id.text, sizeof id.text, "%.60s", cell(g, row, order));
	snprintf(name.text, sizeof name.text, "%.60s %s", id.text, type[side]);
	grid_add_row(out, g->rows.at[row].line);
	grid_add_cell(out, row == u->heading ? "type" : type[side]);
	grid_add_cell(out, row == u->heading ? "shipment" : id.text);
	if (u->placed)
		grid_add_cell(out, row == u->heading ? "name" : name.text);
	for (const struct joined *j = u->columns.at; j != END(u->columns); j++)
		if (j->column[1] != order || order < 0)
			grid_add_cell(out, row == u->heading ? j->heading.text
			                                     : cell(g, row, j->column[side]));
	for (int column = g->rows.at[u->heading].used; column < g->rows.at[row].used; column++)
		grid_add_cell(out, cell(g, row, column));
}

void unfold_shipments(struct grid *g, struct reading *r)
{
	struct shipment_sides u = {0};
	struct grid out = {.file = g->file, .separator = g->separator == ' ' ? 0 : g->separator};

	if (find_sides(g, &u)) {
		struct columns c = no_columns(g, u.heading, u.heading + 1);

		drop_other_rows(g, &c, "orders");

		int order = find_order(g, &u);

		for (struct joined *j = u.columns.at; j != END(u.columns); j++)
			settle_shared(j);
		for (int i = 2 * u.heading + 1; i < 2 * g->rows.count; i++)
			add_side(&out, g, &u, i / 2, i % 2, order);
		tell(r, "a shipment a row");
		grid_free(g);
		*g = out;
	}
	free(u.columns.at);
}
