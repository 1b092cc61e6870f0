#include "import/detect/roles.h"

#include "import/cells/terms.h"
#include "import/cells/times.h"
#include "import/detect/sample.h"
#include "import/syntax/names.h"

#include <stdio.h>

struct columns no_columns(const struct grid *g, int heading, int top)
{
	struct columns c = {.heading = heading, .top = top, .tasks = -1};

	c.width = heading < 0 ? grid_width(g, top) : g->rows.at[heading].used;
	for (int role = 0; role < ROLES; role++)
		c.of[role] = -1;
	return c;
}

enum role role_of(const struct columns *c, int column)
{
	enum role role = 0;

	while (role < ROLE_NOTE && c->of[role] != column)
		role++;
	for (int i = 0; i < c->repeats && role == ROLE_NOTE; i++)
		if (c->repeat[i].column == column)
			role = c->repeat[i].role;
	return role;
}

void add_repeat(const struct grid *g, struct columns *c, struct repeat repeat)
{
	if (c->repeats == MOST_REPEATS)
		die_at(row_place(g, c->heading),
		       "past the limit of %d columns of loads, windows and skills; list the skills "
		       "in one column",
		       MOST_REPEATS);
	c->repeat[c->repeats++] = repeat;
}

int repeat_column(const struct columns *c, enum role role, int index)
{
	for (int i = 0; i < c->repeats; i++)
		if (c->repeat[i].role == role && c->repeat[i].index == index)
			return c->repeat[i].column;
	return -1;
}

static bool has_pair(const struct columns *c, enum role first)
{
	return c->of[first] >= 0 && c->of[first + 1] >= 0;
}

bool has_position(const struct columns *c)
{
	for (enum role role = ROLE_LATLON; role <= ROLE_POSITION; role++)
		if (c->of[role] >= 0)
			return true;
	return has_pair(c, ROLE_LATITUDE) || has_pair(c, ROLE_X);
}

struct label column_label(const struct grid *g, const struct columns *c, int column)
{
	struct label label;

	if (*cell(g, c->heading, column))
		snprintf(label.text, sizeof label.text, "\"%.60s\"", cell(g, c->heading, column));
	else
		snprintf(label.text, sizeof label.text, "column %d", column + 1);
	return label;
}

const char *under_heading(const struct grid *g, const struct columns *c, int column)
{
	return column >= 0 && column < c->units.used
	               ? g->text.at + g->start.at[c->units.first + column]
	               : "";
}

enum unit column_time_or_length(const struct grid *g, const struct columns *c, int column)
{
	enum unit unit = parse_heading(unit_source(g, c, column)).unit;

	return unit ? unit : parse_heading(under_heading(g, c, column)).unit;
}

struct load_unit column_load_unit(const struct grid *g, const struct columns *c, int column)
{
	struct load_unit unit = parse_load_unit(unit_source(g, c, column));
	struct number number;

	for (int row = c->top - 1; row < MIN(g->rows.count, c->top + SAMPLED_CELLS); row++) {
		const char *word = row < c->top ? under_heading(g, c, column)
		                                : scan_number(cell(g, row, column), 0, &number);
		struct load_unit stated =
		        word && *word ? parse_load_unit(word) : (struct load_unit){0};

		if (*stated.word)
			return unit.size || (unit.family && !stated.size) ? unit : stated;
	}
	return unit;
}

bool marks_depot(const struct columns *c, const char *text)
{
	return names_depot(text) || (c->match[ROLE_DEPOT] >= LIKELY && parse_flag(text) == YES);
}

bool column_fits(const struct grid *g, const struct columns *c, int column, enum role role)
{
	return mostly_fits(take_sample(g, c->top, column, role));
}

/* Under "Depot", a 1 on many rows, or beside a demand, is a depot's number unless others say no. */
static bool tells_types(const struct grid *g, const struct columns *c, int column, enum match match)
{
	int depots = 0, others = 0;
	bool denied = false, served = false;

	for (int row = c->top; row < g->rows.count; row++) {
		const char *text = cell(g, row, column);
		bool depot = names_depot(text) || (match == LIKELY && parse_flag(text) == YES);

		depots += depot;

		others += !depot && parse_flag(text) != NO;
		denied |= *text && parse_flag(text) == NO;
		served |=
		        depot && is_digit(*text) && strtod(cell(g, row, c->of[ROLE_DEMAND]), NULL);
	}
	if (match != LIKELY)
		return depots || tells_pickups(g, c->top, column);
	if (served && !denied)
		return false;
	return depots == 1 || (depots && !others && 2 * depots <= g->rows.count - c->top);
}

static bool has_defined_word(const struct grid *g, const struct columns *c, const struct reading *r,
                             int column)
{
	for (int row = c->top; row < MIN(g->rows.count, c->top + SAMPLED_CELLS); row++)
		if (meaning_of(r, cell(g, row, column)))
			return true;
	return false;
}

/*
 * Words among times must not make the column a note: it keeps its role, so that they are named.
 * A window's heading may be so plain that it needs no time at all.
 */
static bool is_timely_in_words(const struct heading *h, struct sample s, enum role role,
                               enum match match)
{
	bool plain = match == LIKELY || has_word(h, " window windows slot timeslot *zeitfenster ");

	if (role == ROLE_SERVICE)
		return match == LIKELY && s.fitting && s.clocks;
	if (s.dates == s.cells || s.binary || (s.clocks && !s.fitting))
		return false;
	return 2 * (s.fitting + s.vague) > s.cells ||
	       (s.clocks && (plain || role == ROLE_WINDOW)) ||
	       (role == ROLE_WINDOW && plain && !s.numbers && !s.flags);
}

/* Whether the cells bear out a heading.  "Start" or "Service level" alone would prove little. */
static bool bears_out(const struct grid *g, const struct columns *c, const struct reading *r,
                      int column, const struct heading *h, enum role role, enum match match)
{
	struct sample s = take_sample(g, c->top, column, role);
	bool timely = s.clocks || s.fractions == s.cells || is_time_unit(h->unit) ||
	              has_word(h, window_words) ||
	              (has_word(h, " time duration ") && role != ROLE_WINDOW);

	if (role == ROLE_DEPOT)
		return tells_types(g, c, column, match);
	if (role == ROLE_CAPACITY) /* if it varies and nothing is loaded, it is the stop's own */
		return (match == CERTAIN || 2 * s.fitting > s.cells) &&
		       (c->of[ROLE_DEMAND] >= 0 || (s.constant && s.fitting));
	if (match == CERTAIN)
		return role < ROLE_EARLIEST || (s.cells && s.dates < s.cells);
	if (role >= ROLE_EARLIEST && has_defined_word(g, c, r, column))
		return true;
	if (!mostly_fits(s))
		return role >= ROLE_EARLIEST && is_timely_in_words(h, s, role, match);
	if (!s.clocks && !s.fractions && is_listed(" after before ", h->whole))
		return false; /* another stop's number */
	if (role == ROLE_TRUCKS)
		return s.constant || c->all_depots || s.cells < g->rows.count - c->top;
	if (role == ROLE_EARLIEST || role == ROLE_LATEST) /* one end vouches for the other */
		timely |= c->of[ROLE_EARLIEST + ROLE_LATEST - role] >= 0 && !s.binary;
	return role < ROLE_EARLIEST || timely || (match == LIKELY && !s.binary);
}

static void drop_roles(struct columns *c, enum role first, enum role last)
{
	for (enum role role = first; role <= last; role++)
		c->of[role] = -1, c->match[role] = NO_MATCH;
}

/* Of several ways to give the position the surest stays; on a tie, the earliest role. */
static void keep_one_position(struct columns *c)
{
	enum role best = ROLES;
	enum match surest = NO_MATCH;

	for (enum role role = 0; role <= ROLE_POSITION; role++) {
		bool pair = role == ROLE_LATITUDE || role == ROLE_X;
		enum match match = pair ? MAX(c->match[role], c->match[role + 1]) : c->match[role];

		if ((pair ? has_pair(c, role) : role >= ROLE_LATLON) && match > surest)
			best = role, surest = match;
	}
	if (best == ROLES) { /* half a pair is worth a message, if it is sure */
		drop_roles(c,
		           MAX(c->match[ROLE_LATITUDE], c->match[ROLE_LONGITUDE]) < CERTAIN
		                   ? ROLE_LATITUDE
		                   : ROLE_X,
		           ROLE_POSITION);
		return;
	}
	if (best > ROLE_LATITUDE)
		drop_roles(c, ROLE_LATITUDE, best - 1);
	drop_roles(c,
	           best == ROLE_LATITUDE ? ROLE_X
	           : best == ROLE_X      ? ROLE_LATLON
	                                 : best + 1,
	           ROLE_POSITION);
}

/* Returns a second column that fits as well as the one that it takes, or -1. */
static int assign_role(const struct grid *g, struct columns *c, const struct reading *r,
                       const struct heading *heading, enum role role, enum match match)
{
	for (int column = 0; column < c->width && c->match[role] <= match; column++) {
		if (role_of(c, column) != ROLE_NOTE ||
		    heading_match(&heading[column], role) != match ||
		    !bears_out(g, c, r, column, &heading[column], role, match))
			continue;
		if (c->of[role] >= 0)
			return role == ROLE_DEPOT ? -1 : column;
		c->of[role] = column;
		c->match[role] = match;
	}
	return -1;
}

/* "Open 2" and "second window" are set aside, and "window 1" is read as "window". */
static void assign_later_window(const struct grid *g, struct columns *c, const struct reading *r,
                                struct heading *heading, int column)
{
	struct heading h = *heading;
	int number = take_ordinal(&h);

	for (enum role role = ROLE_EARLIEST; role <= ROLE_WINDOW && number; role++) {
		enum match match = heading_match(&h, role);

		if (!match || !bears_out(g, c, r, column, &h, role, MIN(match, LIKELY)))
			continue;
		*heading = number == 1 ? h : (struct heading){0};
		if (number > 1)
			add_repeat(g, c, (struct repeat){role, column, number - 1});
		return;
	}
}

/* A second column of times is a later window, and one of types says what is done at a stop. */
static void assign_pick(const struct grid *g, struct columns *c, struct pick p)
{
	int index = 1, depots = 0;

	for (int row = c->top; row < g->rows.count && p.role == ROLE_DEPOT; row++)
		depots += names_depot(cell(g, row, p.column));
	while (repeat_column(c, p.role, index) >= 0)
		index++;
	if (p.role >= ROLE_EARLIEST && p.role <= ROLE_WINDOW && c->of[p.role] >= 0)
		add_repeat(g, c, (struct repeat){p.role, p.column, index});
	else if (p.role != ROLE_DEPOT || c->of[p.role] < 0 || !tells_pickups(g, c->top, p.column))
		c->of[p.role] = p.column, c->match[p.role] = depots ? HINTED : CHOSEN;
}

/* "Pallets" is a demand only if there is something to load them on. */
static bool may_have(const struct columns *c, const struct reading *r, enum role role,
                     enum match match)
{
	if (role == ROLE_CAPACITY || role == ROLE_TRUCKS)
		return !r->capacities && (role == ROLE_CAPACITY || !r->has_vehicles);
	return role != ROLE_DEMAND || match == CERTAIN || r->overrides->capacity.digits ||
	       c->of[ROLE_CAPACITY] >= 0 || r->capacities;
}

void assign_roles(const struct grid *g, struct columns *c, const struct reading *r,
                  struct fault *tie)
{
	struct heading *heading = allocate(c->width, sizeof *heading);
	int *rival = filled(ROLES, -1);
	enum role role;

	pick_columns(g, c, r, OF_STOPS);
	for (int i = 0; i < c->picks; i++)
		if (c->pick[i].role <= ROLE_NAME)
			assign_pick(g, c, c->pick[i]);
	for (int column = 0; column < c->width; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));
		bool taken = chosen_role(c, column) != ROLES;

		for (role = ROLE_PICKUP; role < ROLE_COUNT; role++)
			taken |= heading_match(&h, role) == CERTAIN;
		heading[column] = taken ? (struct heading){0} : h;
	}
	for (int column = 0; column < c->width; column++)
		assign_later_window(g, c, r, &heading[column], column);
	for (enum match match = CERTAIN; match > NO_MATCH; match--)
		for (role = 0; role < ROLE_NAME; role++)
			if (c->of[role] < 0 && may_have(c, r, role, match))
				rival[role] = assign_role(g, c, r, heading, role, match);
	keep_one_position(c);
	tie->text[0] = '\0';
	if (r->capacities) /* they tell which columns are loads */
		rival[ROLE_DEMAND] = -1;
	for (role = 0; role < ROLE_NAME; role++)
		if (c->of[role] >= 0 && rival[role] >= 0 && role_of(c, rival[role]) == ROLE_NOTE)
			fail(tie,
			     "the columns %s and %s mean the same; choose one with -c %s=HEADING",
			     column_label(g, c, c->of[role]).text,
			     column_label(g, c, rival[role]).text, role_name(role));
	free(heading);
	free(rival);
}

/* Telling the stops apart counts most, then being words, then the heading.  0 rules it out. */
static int name_merit(const struct grid *g, const struct columns *c, int column)
{
	struct heading h = parse_heading(cell(g, c->heading, column));
	enum match match = heading_match(&h, ROLE_NAME);
	struct names seen = {0};
	int rows = MIN(g->rows.count - c->top, SAMPLED_CELLS), words = 0, whole = 0;

	for (int row = c->top; row < c->top + rows; row++) {
		const char *text = cell(g, row, column);

		if (*text)
			names_enter(&seen, text);
		words += *text && !is_number(text) && !is_date(text);
		whole += *text && !text[strspn(text, "0123456789")];
	}

	int distinct = seen.distinct;
	bool unique = 4 * distinct >= 3 * rows, textual = words;

	names_free(&seen);
	if (!distinct || (!match && !(unique && (textual || whole == rows) && !column) &&
	                  !(textual && !*h.whole)))
		return 0;
	if (match == CERTAIN)
		return distinct > 1 || rows == 1 ? 100 : 2;
	return 1 + 16 * unique + 8 * textual + 2 * (int)match + has_word(&h, " name ");
}

void assign_name(const struct grid *g, struct columns *c)
{
	int best = 0;

	for (int column = 0; column < c->width && c->match[ROLE_NAME] != CHOSEN; column++) {
		int merit = is_free(c, column) ? name_merit(g, c, column) : 0;

		if (merit > best)
			best = merit, c->of[ROLE_NAME] = column;
	}
}
