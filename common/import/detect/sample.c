#include "import/detect/sample.h"

#include "import/cells/angle.h"
#include "import/cells/load_unit.h"
#include "import/cells/terms.h"
#include "import/cells/times.h"

static bool is_load(const char *text)
{
	struct number number;
	const char *word = scan_number(text, 0, &number);

	return is_number(text) || (word && (names_unit(word) || parse_load_unit(word).size));
}

static bool is_fraction_of_day(const char *text)
{
	struct number n;

	return parse_number(text, (struct place){0}, NULL, &n) && n.value > 0 && n.value < 1 &&
	       fabs(remainder(n.value * 24 * 60, 1)) < 0.1;
}

static bool cell_fits(const char *text, enum role role)
{
	struct angle angle;
	struct coordinates position;
	struct measure measure;
	struct time time[MOST_WINDOWS][2];
	int priority;

	if (role <= ROLE_LONGITUDE)
		return parse_angle(text, &angle);
	if (role >= ROLE_LATLON && role <= ROLE_POSITION)
		return parse_position(text, &position);
	switch (role) {
	case ROLE_DEMAND:
	case ROLE_CAPACITY:
		return is_load(text);
	case ROLE_EARLIEST:
	case ROLE_LATEST:
	case ROLE_RELEASE:
		return parse_moment(text, 0, *time);
	case ROLE_WINDOW:
		return !is_date(text) && parse_windows(text, 0, time) >= 0;
	case ROLE_SERVICE:
		return parse_duration(text, 0, *time);
	case ROLE_COST:
		return parse_measure(text, 0, &measure);
	case ROLE_PENALTY:
		return parse_price(text, 0, &measure);
	case ROLE_PRIORITY:
		return parse_priority(text, &priority);
	default:
		return is_number(text);
	}
}

struct sample take_sample(const struct grid *g, int top, int column, enum role role)
{
	struct sample s = {.constant = true, .binary = true, .zero = true};
	const char *first = NULL;

	for (int row = top; row < g->rows.count && s.cells < SAMPLED_CELLS; row++) {
		const char *text = cell(g, row, column);
		struct time t[MOST_WINDOWS][2] = {0};

		if (says_nothing(text))
			continue;
		first = first ? first : text;
		s.cells++;
		s.fitting += cell_fits(text, role);
		s.vague += says_part_of_day(text);
		s.fractions += is_fraction_of_day(text);
		s.dates += is_date(text);
		s.numbers += is_number(text);
		s.flags += parse_flag(text) != NO_FLAG;
		s.clocks += (parse_moment(text, 0, *t) || parse_windows(text, 0, t) > 0) &&
		            (t[0][0].unit || t[0][1].unit);
		s.constant &= !strcmp(text, first);
		s.binary &= is_listed(" 0 1 ", text);
		s.zero &= parse_flag(text) == NO;
	}
	return s;
}

bool tells_pickups(const struct grid *g, int top, int column)
{
	bool letter = false, others = false;

	for (int row = top; row < g->rows.count && column >= 0; row++) {
		const char *text = cell(g, row, column);
		enum task task = parse_task(text);

		if (task >= TASK_PICKUP && text[1])
			return true;
		letter |= task >= TASK_PICKUP;
		others |= *text && !task && !names_depot(text);
	}
	return letter && !others;
}

bool tells_rows_apart(const struct grid *g, int top, int column)
{
	for (int row = top; row < MIN(g->rows.count, top + SAMPLED_CELLS); row++)
		for (int above = top - 1; above < row; above++)
			if (!strcmp(cell(g, row, column),
			            above < top ? "" : cell(g, above, column)))
				return false;
	return true;
}
