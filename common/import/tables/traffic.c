#include "import/tables/traffic.h"

#include "import/cells/terms.h"
#include "import/detect/fleet.h"
#include "import/detect/sample.h"
#include "import/tables/rates.h"

enum { MOST_TITLES = 5, WIDEST = 12, LAST_HOUR = 24, GREATEST_FACTOR = 3 };

static enum role traffic_role(const struct grid *g, const struct columns *c, int column)
{
	static const enum role roles[] = {ROLE_DELAY, ROLE_UNTIL, ROLE_TIME, ROLE_CLASS};
	struct heading h = parse_heading(cell(g, c->heading, column));

	if (chosen_role(c, column) != ROLES)
		return chosen_role(c, column);
	if (vehicle_role(g, c, column) == ROLE_SPEED || has_word(&h, " *speedfactor "))
		return ROLE_SPEED;
	for (int i = 0; i < COUNT(roles); i++)
		if (heading_match(&h, roles[i]))
			return roles[i];
	return ROLE_NOTE;
}

static bool heads_traffic(const struct grid *g, const struct reading *r, struct columns *c)
{
	pick_columns(g, c, r, OF_TRAFFIC);
	for (int column = 0; column < c->width; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));
		enum role role = traffic_role(g, c, column);
		bool foreign = has_word(&h, vehicle_words) || has_word(&h, " *shift ") ||
		               heading_match(&h, ROLE_NAME) >= LIKELY;

		for (enum role other = 0; other <= ROLE_CAPACITY; other++)
			foreign |= heading_match(&h, other) != NO_MATCH;
		if (foreign && chosen_role(c, column) == ROLES && role != ROLE_SPEED)
			return false;
		if (role != ROLE_NOTE && (c->of[role] < 0 || chosen_role(c, column) == role))
			c->of[role] = column;
	}
	if (c->of[ROLE_SPEED] >= 0)
		c->of[ROLE_DELAY] = -1;
	return c->of[ROLE_TIME] >= 0 && MAX(c->of[ROLE_SPEED], c->of[ROLE_DELAY]) >= 0 &&
	       column_fits(g, c, c->of[ROLE_TIME], ROLE_TIME) &&
	       (c->of[ROLE_UNTIL] < 0 ||
	        take_sample(g, c->top, c->of[ROLE_UNTIL], ROLE_UNTIL).clocks);
}

bool find_traffic(const struct grid *g, const struct reading *r, struct columns *c)
{
	for (int row = 0; row < MIN(g->rows.count - 1, MOST_TITLES); row++) {
		*c = no_columns(g, row, row + 1);
		if (c->width <= WIDEST && heads_traffic(g, r, c))
			return true;
	}
	return false;
}

static double greatest_in(const struct table_row *w, int column)
{
	double most = 0;
	struct number n;

	for (int row = w->c->top; row < w->g->rows.count; row++)
		if (scan_number(cell(w->g, row, column), 0, &n))
			most = fmax(most, n.value);
	return most;
}

/* The share of the usual speed that a bare 1 stands for, or 0 if speeds have a unit of length. */
static double settle_speeds(const struct table_row *w)
{
	int column = w->c->of[ROLE_SPEED];
	const char *heading = unit_source(w->g, w->c, column),
	           *first = cell(w->g, w->c->top, column);
	struct heading h = parse_full_heading(heading);
	bool factor = has_word(&h, " *factor "), small = greatest_in(w, column) <= GREATEST_FACTOR;

	if (speed_unit_in(heading).unit || speed_unit_in(first).unit)
		return 0;
	if (strchr(heading, '%') || strchr(first, '%') || has_word(&h, " percent pct "))
		return 0.01;
	if (!factor && greatest_in(w, column) != 100)
		doubt_at(row_place(w->g, w->c->heading),
		         "%s is taken as a %s of the usual speed; write (%%), (km/h) or factor "
		         "after it",
		         column_label(w->g, w->c, column).text, small ? "factor" : "percentage");
	return factor || small ? 1 : 0.01;
}

static void read_share(const struct table_row *w, double unit, struct listed_speed *s)
{
	bool delayed = w->c->of[ROLE_DELAY] >= 0;
	int column = w->c->of[delayed ? ROLE_DELAY : ROLE_SPEED];
	struct number n;
	const char *rest = scan_number(text_in(w, column), 0, &n);

	if (!rest || n.value <= 0) {
		refuse_cell(w, column,
		            delayed ? "a factor above 0, such as 1.5" : "a speed above 0");
	} else if (!delayed && !unit) {
		struct measure speed = read_speed(w, column);

		s->kmh = speed.value * unit_size(speed.unit ? speed.unit : KILOMETRES) / 1000;
	} else if (*(rest = skip_spaces(rest)) && strcmp(rest, delayed ? "x" : "%") != 0) {
		refuse_cell(w, column,
		            delayed ? "a factor, such as 1.5" : "a percentage, as the others are");
	} else {
		s->share = delayed ? 1 / n.value : n.value * unit;
	}
}

/* Bare times up to 24 are hours. */
static struct time read_hour(const struct table_row *w, enum role role, double latest)
{
	struct time t = read_moment(w, w->c->of[role], role == ROLE_UNTIL);

	if (!t.unit && latest <= LAST_HOUR)
		t.unit = HOURS;
	if (is_dated(t) ||
	    (!t.given && role == ROLE_TIME && says_nothing(text_in(w, w->c->of[role]))))
		refuse_cell(w, w->c->of[role], "a time of day, such as 7:30");
	return t;
}

/* No jam makes a drive longer by more, so such a number is likelier minutes or percent. */
enum { GREATEST_DELAY = 9 };

void add_traffic(speed_vec *all, const struct grid *g, const struct columns *c, struct reading *r)
{
	struct table_row w = describe_columns(g, c, r);
	double unit = c->of[ROLE_SPEED] < 0 ? 1 : settle_speeds(&w),
	       latest = greatest_in(&w, c->of[ROLE_TIME]);
	int refused = r->classes.list.count;

	if (c->of[ROLE_DELAY] >= 0 && strchr(unit_source(g, c, c->of[ROLE_DELAY]), '%'))
		die_at(row_place(g, c->heading), "a delay is a factor, such as 1.5 for half as "
		                                 "long again; write it so, without %%");
	if (c->of[ROLE_DELAY] >= 0 && greatest_in(&w, c->of[ROLE_DELAY]) > GREATEST_DELAY)
		doubt_at(row_place(g, c->heading),
		         "%s is taken as a factor, so that a drive takes %g times as long; for "
		         "minutes or percent, give a speed (%%) instead",
		         column_label(g, c, c->of[ROLE_DELAY]).text,
		         greatest_in(&w, c->of[ROLE_DELAY]));
	for (int column = 0; column < c->width; column++)
		if (role_of(c, column) != ROLE_NOTE)
			tell_role(&w, role_of(c, column), column);
	for (w.row = c->top; w.row < g->rows.count; w.row++) {
		w.number = w.row - c->top + 1;

		const char *name = text_in(&w, c->of[ROLE_CLASS]);
		struct listed_speed s = {row_place(g, w.row), enter_class(r, name),
		                         read_hour(&w, ROLE_TIME, latest),
		                         read_hour(&w, ROLE_UNTIL, latest)};

		if (s.road_class > refused)
			complain(r, s.at,
			         "no road and no stop has the class \"%.40s\"; spell it as under "
			         "their \"class\", or remove its rows",
			         name);
		refused = MAX(refused, s.road_class);
		read_share(&w, unit, &s);
		if (fits_table(&w))
			PUSH(*all, s);
	}
	free(w.column);
}
