#include "import/detect/sample.h"

#include "import/cells/terms.h"
#include "import/cells/times.h"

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
		s.fitting += is_of_kind(text, role_cells(role));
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
		enum errand task = parse_task(text);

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
