#include "import/matrix/costs.h"

#include "import/cells/measure.h"
#include "model/units.h"

#include <strings.h>

/* The first cells of each row that is held are evidence enough. */
enum { WEIGHED_COLUMNS = 200 };

static bool read_missing(const char *text, double *cost)
{
	bool endless = is_listed(" inf +inf -inf infinity infinite ∞ ", text);

	*cost = endless ? HUGE_VAL : NAN;
	return endless || !*text || !strcasecmp(text, "no route") ||
	       is_listed(" - -- --- – — . x na n/a #n/a <na> nan null none nil \\n zero_results ",
	                 text);
}

bool is_cost(const char *text)
{
	struct measure m;

	return parse_measure(text, 0, &m) || read_missing(text, &m.value);
}

struct cost_reader start_costs(const struct grid *g, struct matrix *m, int top, int left, int right)
{
	struct cost_reader r = {.g = g, .m = m};

	for (int column = left; column < MIN(right, left + WEIGHED_COLUMNS); column++)
		weigh_column(&r.marks, g, top, column);
	r.grouping = grouping_mark(&r.marks, &r.marks, g->separator);
	r.decimal = r.grouping == '.' || r.marks.seen.sure[1] ? ',' : '.';
	return r;
}

void end_costs(const struct cost_reader *r)
{
	struct notation seen = r->marks.seen;

	if (!r->grouping || seen.sure[r->grouping == ',']) {
		seen.sure[r->grouping == ','] &= !r->grouping;
		seen.sure[r->grouping != ','] |= r->grouping;
		check_notation(&seen);
	}
}

bool read_unusual_cost(struct cost_reader *r, int row, const char *text, double *cost)
{
	struct matrix *m = r->m;
	struct measure measure;

	if (!parse_measure(text, r->grouping, &measure))
		return read_missing(text, cost);
	weigh_marks(&r->marks, text, row_place(r->g, row));
	if (measure.unit && !m->unit)
		m->unit = measure.unit;
	if (measure.unit && is_time_unit(measure.unit) != is_time_unit(m->unit))
		die_at(row_place(r->g, row),
		       "\"%.40s\" stands among costs in %s; give either "
		       "distances or times",
		       text, unit_name[m->unit]);
	if (measure.unit)
		measure = convert_measure(measure, m->unit);
	m->decimals = MAX(m->decimals, measure.decimals);
	*cost = measure.value;
	return true;
}
