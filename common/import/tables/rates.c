#include "import/tables/rates.h"

#include "import/cells/terms.h"

struct speed_unit speed_unit_in(const char *text)
{
	struct heading h = parse_full_heading(text);

	if (has_word(&h, " *km kph *kilomet "))
		return (struct speed_unit){1, KILOMETRES, "km/h"};
	if (has_word(&h, " *mph mi mile miles "))
		return (struct speed_unit){1, MILES, "mph"};
	return has_word(&h, " mps *mpers ") ? (struct speed_unit){3.6, KILOMETRES, "m/s"}
	                                    : (struct speed_unit){1, NO_UNIT, ""};
}

/* The unit of a speed may stand in the cell, or else over it. */
struct measure read_speed(const struct table_row *w, int column)
{
	struct number n;
	const char *text = text_in(w, column), *rest = scan_number(text, 0, &n);

	if (says_nothing(text))
		return (struct measure){-1};
	if (!rest || n.value <= 0) {
		refuse_cell(w, column, "a speed above 0");
		return (struct measure){1};
	}

	struct speed_unit in = speed_unit_in(*rest ? rest : unit_source(w->g, w->c, column));

	if (*rest && !in.unit)
		refuse_cell(w, column, "a speed in km/h or mph");
	if (!in.unit)
		in = speed_unit_in(under_heading(w->g, w->c, column));
	return (struct measure){in.size * n.value, in.unit};
}

struct measure read_range(const struct table_row *w, int column)
{
	struct column_notation n = notation_of(w, column);
	struct measure range;

	if (says_no_limit(text_in(w, column)))
		return (struct measure){-1};
	if (!parse_measure(text_in(w, column), n.grouping, &range) || range.value <= 0 ||
	    is_time_unit(range.unit = range.unit ? range.unit : n.unit))
		refuse_cell(w, column, "a distance above 0, or blank for no limit");
	return range;
}

/* What is paid for may stand anywhere in the heading, as in "cost_per_km_eur". */
enum unit rate_unit(const struct table_row *w, enum role role)
{
	struct heading h = parse_full_heading(unit_source(w->g, w->c, w->c->of[role]));

	for (int i = 0; i < h.words; i++) {
		enum unit unit = unit_named(h.word[i], strlen(h.word[i]));

		if (is_time_rate(role) ? is_time_unit(unit) : is_length_unit(unit))
			return unit;
	}
	if (role == ROLE_LATE_COST)
		return has_word(&h, " *minut ")  ? MINUTES
		       : has_word(&h, " *hour ") ? HOURS
		                                 : NO_UNIT;
	if (is_time_rate(role))
		return has_word(&h, " *unittime ") ? NO_UNIT
		       : has_word(&h, " *minut ")  ? MINUTES
		                                   : HOURS;
	return has_word(&h, " *mile ")          ? MILES
	       : has_word(&h, " *km *kilomet ") ? KILOMETRES
	                                        : NO_UNIT;
}

/* A vehicle's price that is infinite must not pass for none. */
struct measure read_cost_of(const struct table_row *w, enum role role)
{
	const char *text = text_in(w, w->c->of[role]);

	if (says_no_limit(text) && !says_nothing(text))
		refuse_cell(w, w->c->of[role], "a price of 0 or more");
	return read_price(w, w->c->of[role]);
}

struct measure read_rate(const struct table_row *w, enum role role)
{
	struct measure rate = read_cost_of(w, role);
	struct heading h = parse_full_heading(cell(w->g, w->c->heading, w->c->of[role]));

	if (rate.unit && is_time_unit(rate.unit) != is_time_rate(role))
		refuse_cell(w, w->c->of[role], "in the unit that its column is for");
	rate.unit = rate.unit ? rate.unit : rate_unit(w, role);
	rate.value /= has_word(&h, " *per100 *pro100 ") ? 100 : 1;
	return rate;
}

struct time read_limit(const struct table_row *w, enum role role)
{
	int column = w->c->of[role];
	struct time t =
	        says_no_limit(text_in(w, column)) ? (struct time){0} : read_duration(w, column);
	struct heading h = parse_full_heading(cell(w->g, w->c->heading, column));

	if (t.given && !t.unit && has_word(&h, " *hour *stunde *heure horas ore uren "))
		t.unit = HOURS;
	if (t.given && !t.unit && has_word(&h, " *minut "))
		t.unit = MINUTES;
	if (t.given && !t.value)
		refuse_cell(w, column, "above 0, or blank for no limit");
	return t;
}
