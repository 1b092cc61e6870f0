#include "import/detect/fleet.h"

#include "import/cells/terms.h"
#include "import/detect/layout.h"
#include "import/detect/rules.h"
#include "import/detect/sample.h"

enum { MOST_TITLES = 10, WIDEST = 200 };

/* What the headings of one row speak for. */
struct evidence {
	int rules;    /* columns that only vehicles have */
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

static void weigh_column(const struct grid *g, const struct columns *c, const struct reading *r,
                         int column, struct evidence *e)
{
	struct heading h = parse_heading(cell(g, c->heading, column));
	enum role chosen = chosen_role(g, c, r, column), role = vehicle_role(g, c, column);
	bool spatial = role <= ROLE_Y || (role == ROLE_START && heading_match(&h, ROLE_POSITION));

	e->chosen |= (chosen >= ROLE_COUNT && chosen <= ROLE_RELOAD) ||
	             (chosen == ROLE_VEHICLE && !column);
	e->stops |= chosen == ROLE_NAME || chosen == ROLE_DEMAND;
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
	switch (role) {
	case ROLE_CAPACITY: /* and not just "kg" */
		e->rules += has_word(&h, " *capaci cap *kapaz *payload *nutzlast *max seats ");
		break;
	case ROLE_SHIFT:
	case ROLE_SHIFT_START:
	case ROLE_SHIFT_END:
	case ROLE_MAX_HOURS: /* and not just "hours" */
		e->rules += has_word(&h, " *shift *schicht turno *max ");
		break;
	case ROLE_MAX_STOPS:
		e->rules += has_word(&h, " *max ");
		break;
	default:
		e->rules += chosen == ROLE_CAPACITY || (role >= ROLE_RANGE && role <= ROLE_RELOAD);
	}
}

static enum verdict judge(const struct grid *g, const struct reading *r, int row)
{
	struct columns c = no_columns(g, row, row + 1);
	struct evidence e = {0};
	struct heading first = parse_heading(cell(g, row, 0));

	for (int column = 0; column < c.width; column++)
		if (is_number(cell(g, row, column)))
			return NO_VEHICLES;
	for (int column = 0; column < c.width; column++)
		weigh_column(g, &c, r, column, &e);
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
	if (heading_match(&first, ROLE_FROM) || (e.placed && e.rules < 2))
		return NO_VEHICLES;
	return e.rules ? VEHICLES : NO_VEHICLES;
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

/* Tables of vehicles share the capacities of one kind. */
static int enter_capacity(const struct grid *g, const struct columns *c, struct reading *r,
                          int column)
{
	struct load_unit unit = column_load_unit(g, c, column);
	int k = 0;

	while (k < r->capacities && !same_kind(&unit, &r->capacity[k]) &&
	       (*unit.word || *r->capacity[k].word))
		k++;
	if (repeat_column(c, ROLE_CAPACITY, k) >= 0)
		die_at(row_place(g, c->heading),
		       "the columns %s and %s are capacities of one kind; head each with its unit, "
		       "or give -c note=HEADING for one",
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

static void give_role(const struct grid *g, struct columns *c, struct reading *r, int column,
                      enum role role, enum match match)
{
	struct heading h = parse_heading(cell(g, c->heading, column));
	struct sample s = take_sample(g, c->top, column, ROLE_NOTE);
	struct label flag = flag_name(cell(g, c->heading, column));
	int index = MAX(take_ordinal(&h), 1) - 1, rival = c->of[role];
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
	else if (rival < 0)
		c->of[role] = column, c->match[role] = match;
	else if (c->match[role] == match)
		die_at(row_place(g, c->heading),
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

		if (role_of(c, column) == ROLE_NOTE && (headed || !column) && s.cells &&
		    merit > best)
			best = merit, c->of[ROLE_VEHICLE] = column;
	}
}

/* "Number" after a name counts the vehicles, and a yes-or-no column is a skill. */
static void review_column(const struct grid *g, struct columns *c, struct reading *r, int column)
{
	struct heading h = parse_full_heading(cell(g, c->heading, column));
	struct sample s = take_sample(g, c->top, column, ROLE_CAPACITY);
	struct label label = column_label(g, c, column);
	bool idle =
	        has_word(&h, " *id no nr number code phone tel mobile zip year *name type odometer"
	                     " vin plate tank ") ||
	        has_word(&h, vehicle_words);
	bool binding = has_word(&h, " *max *cost *kost limit *overtime *fuel *diesel *factor zone"
	                            " zones territory region area profile *break *reload ") ||
	               (has_word(&h, " date day weekday ") && h.words == 1 && !s.constant);

	if (is_listed(" number ", h.whole) && c->of[ROLE_COUNT] < 0 && s.numbers == s.cells &&
	    strlen(cell(g, c->top, column)) <= 2)
		c->of[ROLE_COUNT] = column;
	else if (s.flags == s.cells && *h.whole && !binding && !has_word(&h, " id "))
		give_role(g, c, r, column, ROLE_SKILLS, LIKELY);
	else if (!s.zero && (binding || (!idle && (mostly_fits(s) || s.clocks))))
		warn_at(row_place(g, c->heading),
		        "the vehicles' column %s is not used; give it a role of tm-tables(5) with "
		        "-c, such as -c 'cost per km=HEADING', or give -c note=%s",
		        label.text, label.text);
}

/* The roles of a list of stops that -c may give here too, by the names that they have here. */
static enum role among_vehicles(enum role role)
{
	if (role >= ROLE_EARLIEST && role <= ROLE_WINDOW)
		return role == ROLE_WINDOW ? ROLE_SHIFT : ROLE_SHIFT_START + (role - ROLE_EARLIEST);
	if (role == ROLE_TRUCKS || role == ROLE_DEPOT)
		return role == ROLE_TRUCKS ? ROLE_COUNT : ROLE_START;
	return role <= ROLE_Y || role == ROLE_CAPACITY || role == ROLE_NOTE ||
	                       (role >= ROLE_STATUS && role <= ROLE_RELOAD)
	               ? role
	               : ROLES;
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
	for (int i = 0; r->overrides->columns && r->overrides->columns[i]; i++) {
		int column = chosen_column(g, &c, r, i, &role);

		if (column < 0 || (role = among_vehicles(role)) == ROLES)
			continue;
		r->choice_used[i] = true;
		if (role != ROLE_NOTE)
			give_role(g, &c, r, column, role, CHOSEN);
	}
	for (int column = 0; column < c.width; column++)
		if (among_vehicles(chosen_role(g, &c, r, column)) == ROLES &&
		    (role = vehicle_role(g, &c, column)) != ROLE_NOTE)
			give_role(g, &c, r, column, role, LIKELY);
	assign_vehicle_name(g, &c);
	for (int column = 0; column < c.width; column++)
		if (role_of(&c, column) == ROLE_NOTE && chosen_role(g, &c, r, column) == ROLES)
			review_column(g, &c, r, column);
	return c;
}
