#include "import/detect/fleet.h"

#include "import/cells/terms.h"
#include "import/detect/layout.h"
#include "import/detect/rules.h"
#include "import/detect/sample.h"

#include <strings.h>

enum { MOST_TITLES = 10, WIDEST = 200 };

/* What the headings of one row speak for. */
struct evidence {
	int rules;    /* columns that only vehicles have */
	int guesses;  /* those of them whose headings say more than their roles */
	bool chosen;  /* and -c named one of them */
	bool named;   /* a heading such as "vehicle" leads, or tells the rows apart */
	bool counted; /* a count, or a later heading such as "vehicle type" */
	bool stops;   /* a column that only stops have */
	bool placed;  /* coordinates that are not called a start */
	bool between; /* both a start and an end, as a road has too */
};

static bool is_about_stops(const struct grid *g, const struct columns *c, int column,
                           const struct heading *h)
{
	for (int row = c->top; row < MIN(g->rows.count, c->top + SAMPLED_CELLS); row++)
		if (heading_match(h, ROLE_DEPOT) == HINTED &&
		    (names_depot(cell(g, row, column)) ||
		     parse_task(cell(g, row, column)) == TASK_DELIVERY))
			return !has_word(h, vehicle_words) && strlen(cell(g, row, column)) > 1;
	return has_word(h, " *demand *bedarf ") || heading_match(h, ROLE_PENALTY) ||
	       is_listed(" customer customers customername customerid client stop stopname stopid"
	                 " order orderid kunde cliente klant service servicetime ",
	                 h->stem);
}

/* "Kg" or "hours" alone might head a column of stops, and so might a price of being late. */
static bool is_vehicles_own(const struct heading *h, enum role role)
{
	if (has_word(h, " late ride "))
		return false;
	if (role == ROLE_CAPACITY)
		return has_word(h, " *capaci cap *kapaz *payload *nutzlast *max seats ");
	if ((role >= ROLE_SHIFT && role <= ROLE_SHIFT_END) || role == ROLE_MAX_HOURS)
		return has_word(h, " *shift *schicht turno *max ");
	return role == ROLE_MAX_STOPS ? has_word(h, " *max ")
	                              : role >= ROLE_RANGE && role < ROLE_FROM;
}

static void weigh_column(const struct grid *g, const struct columns *c, int column,
                         struct evidence *e)
{
	struct heading h = parse_heading(cell(g, c->heading, column));
	enum role chosen = chosen_role(c, column), role = vehicle_role(g, c, column);
	bool spatial = role <= ROLE_Y || (role == ROLE_START && heading_match(&h, ROLE_POSITION));

	e->chosen |= (chosen != ROLES && tables_with(chosen) == OF_VEHICLES) ||
	             (chosen == ROLE_VEHICLE && (!column || is_mapped(c, column)));
	e->stops |= chosen == ROLE_NAME || chosen == ROLE_DEMAND ||
	            (is_mapped(c, column) && tables_with(chosen) == OF_STOPS);
	if (chosen != ROLES && chosen != ROLE_CAPACITY && chosen > ROLE_POSITION)
		return;
	e->stops |= is_about_stops(g, c, column, &h);
	e->between |= role == ROLE_END;
	if (role == ROLE_NOTE && has_word(&h, vehicle_words) && h.words <= 3)
		e->named |= !column || (column == 1 && tells_rows_apart(g, c->top, column) &&
		                        is_number(cell(g, c->top, 0)));
	if (spatial || chosen <= ROLE_POSITION)
		*(has_word(&h, " start home ") ? &e->between : &e->placed) = true;
	e->counted |=
	        role == ROLE_COUNT || (column && has_word(&h, vehicle_words) && role == ROLE_NOTE);
	if (chosen != ROLE_CAPACITY && !is_vehicles_own(&h, role))
		return;
	e->rules++;
	e->guesses += role != ROLE_CAPACITY && chosen != ROLE_CAPACITY &&
	              !names_vehicle_role(cell(g, c->heading, column), role);
}

bool is_named_for_vehicles(const char *file)
{
	struct heading h = parse_full_heading(strrchr(file, '/') ? strrchr(file, '/') : file);

	return h.words <= 4 && has_word(&h, " vehicles vans trucks fleet drivers technicians ") &&
	       !has_word(&h, " *stop *order *customer *job *road *matrix *dist *time ");
}

static enum verdict judge(const struct grid *g, const struct reading *r, int row)
{
	struct columns c = no_columns(g, row, row + 1);
	struct evidence e = {0};
	struct heading first = parse_heading(cell(g, row, 0));

	pick_columns(g, &c, r, OF_STOPS | OF_VEHICLES);
	for (int column = 0; column < c.width; column++)
		if (is_number(cell(g, row, column)))
			return NO_VEHICLES;
	for (int column = 0; column < c.width; column++)
		weigh_column(g, &c, column, &e);
	if (e.stops)
		return NO_VEHICLES;
	if (e.chosen)
		return VEHICLES;
	if (e.placed && e.named && !e.rules && !e.between)
		return tells_rows_apart(g, c.top, 0) ? PERHAPS_VEHICLES : NO_VEHICLES;
	if (e.named)
		return e.rules || e.between || tells_rows_apart(g, c.top, 0) ? VEHICLES
		                                                             : NO_VEHICLES;
	if (has_word(&first, depot_words) && (e.placed || !e.counted))
		return NO_VEHICLES;
	if (heading_match(&first, ROLE_FROM) || is_listed(" time hour ", first.whole) ||
	    (e.placed && (e.rules < 2 || e.guesses == e.rules)))
		return NO_VEHICLES;
	return e.rules                                       ? VEHICLES
	       : !e.placed && is_named_for_vehicles(g->file) ? VEHICLES_BY_NAME
	                                                     : NO_VEHICLES;
}

/* The heading is the first row that is about as wide as those under it. */
enum verdict lists_vehicles(const struct grid *g, const struct reading *r, int *heading)
{
	for (*heading = 0; *heading < MIN(g->rows.count, MOST_TITLES); ++*heading) {
		int width = g->rows.at[*heading].used;

		if (width <= WIDEST && width >= grid_width(g, *heading) - (width > 2))
			return judge(g, r, *heading);
	}
	return NO_VEHICLES;
}

/* Tables of vehicles share the capacities of one kind.  Within one, two are compartments. */
static int enter_capacity(const struct grid *g, const struct columns *c, struct reading *r,
                          int column)
{
	struct load_unit unit = column_load_unit(g, c, column);
	int k = r->capacities;

	for (int i = r->capacities - 1; i >= 0; i--) {
		const struct load_unit *has = &r->capacity[i];

		if ((same_kind(&unit, has) || (!*unit.word && !*has->word)) &&
		    (!strcmp(unit.part, has->part) ||
		     (repeat_column(c, ROLE_CAPACITY, i) < 0 && !is_compartment(r, i))))
			k = i;
	}
	if (repeat_column(c, ROLE_CAPACITY, k) >= 0)
		complain(
		        r, row_place(g, c->heading),
		        "the columns %s and %s are capacities of one kind; head each with its unit "
		        "or compartment, or give -c note=HEADING for one",
		        column_label(g, c, repeat_column(c, ROLE_CAPACITY, k)).text,
		        column_label(g, c, column).text);
	if (k == MOST_LOADS)
		die_at(row_place(g, c->heading),
		       "%s is past the limit of %d kinds of load; give -c note=HEADING for those "
		       "that never fill a vehicle",
		       column_label(g, c, column).text, MOST_LOADS);
	if (k == r->capacities)
		r->capacity[r->capacities++] = unit;
	return k;
}

void give_vehicle_role(const struct grid *g, struct columns *c, struct reading *r, int column,
                       enum role role, enum match match)
{
	struct heading h = parse_heading(cell(g, c->heading, column));
	struct sample s = take_sample(g, c->top, column, ROLE_NOTE);
	struct label flag = flag_name(cell(g, c->heading, column));
	int ordinal = take_ordinal(&h), index = MAX(ordinal, 1) - 1, rival = c->of[role];
	bool of_break = role >= ROLE_BREAK && role <= ROLE_BREAK_LATEST;

	if (role == ROLE_CAPACITY)
		index = enter_capacity(g, c, r, column);
	if (role == ROLE_SKILLS)
		index = s.flags == s.cells && *flag.text && !has_word(&h, " skills ")
		                ? enter_skill(r, flag.text)
		                : -1;
	while (of_break && repeat_column(c, role, index) >= 0)
		index++;
	if (of_break && index >= MOST_BREAKS)
		die_at(row_place(g, c->heading), "%s is past the limit of %d breaks; join two",
		       column_label(g, c, column).text, MOST_BREAKS);
	if (role == ROLE_CAPACITY || role == ROLE_SKILLS || role == ROLE_STATUS || of_break)
		add_repeat(g, c, (struct repeat){role, column, index});
	else if (rival < 0 || c->match[role] < match)
		c->of[role] = column, c->match[role] = match;
	else if (c->match[role] == match)
		complain(r, row_place(g, c->heading),
		         "the columns %s and %s mean the same; choose one with -c '%s=HEADING'",
		         column_label(g, c, rival).text, column_label(g, c, column).text,
		         role_name(role));
}

static const char driver_words[] = " driver *fahrer *chauffeur conductor motorista autista ";

/* Telling the vehicles apart counts most, then the heading, then being words. */
static void assign_vehicle_name(const struct grid *g, struct columns *c)
{
	int best = 0;

	for (int column = 0; column < c->width && c->match[ROLE_VEHICLE] != CHOSEN; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));
		struct sample s = take_sample(g, c->top, column, ROLE_NOTE);
		bool named = has_word(&h, " *name nom nombre nome naam label "),
		     headed = named || has_word(&h, vehicle_words) || has_word(&h, " id type ");
		int merit = 1 + 16 * tells_rows_apart(g, c->top, column) + 8 * headed +
		            4 * !has_word(&h, driver_words) + 2 * (s.numbers < s.cells) +
		            (named && h.words == 1) + !has_word(&h, " type class model ");

		if (is_free(c, column) && (headed || !column) && s.cells && merit > best)
			best = merit, c->of[ROLE_VEHICLE] = column;
	}
}

/* "Number" after a name counts the vehicles, and a yes-or-no column is a skill. */
static void assign_by_cells(const struct grid *g, struct columns *c, struct reading *r, int column)
{
	struct heading h = parse_full_heading(cell(g, c->heading, column));
	struct sample s = take_sample(g, c->top, column, ROLE_CAPACITY);

	if (is_listed(" number ", h.whole) && c->of[ROLE_COUNT] < 0 && s.numbers == s.cells &&
	    strlen(cell(g, c->top, column)) <= 2)
		c->of[ROLE_COUNT] = column;
	else if (s.cells && s.flags == s.cells && *h.whole && !has_word(&h, " id ") &&
	         likeliest_role(g, c, column) == ROLES)
		give_vehicle_role(g, c, r, column, ROLE_SKILLS, LIKELY);
}

/* Under the headings: "(kg)", "km/h", "$" and so on, but no vehicle's name and no number. */
static bool holds_units(const struct grid *g, int row)
{
	int units = 0;

	for (int column = 0; row + 1 < g->rows.count && column < g->rows.at[row].used; column++) {
		const char *text = cell(g, row, column);
		struct heading h = parse_full_heading(text);

		if (is_digit(*h.whole))
			return false;
		units += names_unit(text) || is_listed(" cost eur usd kmperh mph ", h.whole);
	}
	return units && (!is_letter(*cell(g, row, 0)) || 2 * units >= g->rows.at[row].used);
}

struct columns lay_out_vehicles(struct grid *g, int heading, struct reading *r)
{
	struct columns c = no_columns(g, heading, heading + 1);
	enum role role;

	grid_hold_all(g);
	if (holds_units(g, c.top))
		c.units = g->rows.at[c.top++];
	drop_other_rows(g, &c, "vehicles");
	pick_columns(g, &c, r, OF_VEHICLES);
	for (int i = 0; i < c.picks; i++)
		if (c.pick[i].role != ROLE_NOTE)
			give_vehicle_role(g, &c, r, c.pick[i].column, c.pick[i].role, CHOSEN);
	for (int column = 0; column < c.width; column++)
		if (is_free(&c, column) && (role = vehicle_role(g, &c, column)) != ROLE_NOTE)
			give_vehicle_role(g, &c, r, column, role,
			                  names_vehicle_role(cell(g, heading, column), role)
			                          ? LIKELY
			                          : HINTED);
	if (c.of[ROLE_REGULAR_HOURS] < 0 && c.match[ROLE_OVERTIME_COST] != CHOSEN &&
	    !has_defaults(r->overrides) &&
	    strcasecmp(cell(g, heading, c.of[ROLE_OVERTIME_COST]), role_name(ROLE_OVERTIME_COST)) !=
	            0)
		c.of[ROLE_OVERTIME_COST] =
		        -1; /* a mere line of the payroll, which gets a warning */
	assign_vehicle_name(g, &c);
	for (int column = 0; column < c.width; column++)
		if (is_free(&c, column))
			assign_by_cells(g, &c, r, column);
	return c;
}
