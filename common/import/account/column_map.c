/* What was made of each column, as rows that -c can read back. */
#include "base/phrase.h"
#include "import/account/account.h"
#include "import/cells/angle.h"
#include "import/cells/terms.h"
#include "import/detect/sample.h"
#include "import/tables/rates.h"
#include "model/units.h"

#include <stdio.h>
#include <strings.h>

/* A column goes by its number if it has no heading to itself. */
static const char *heading_or_number(const struct table_row *w, int column, struct label *room)
{
	const char *heading = cell(w->g, w->c->heading, column);
	bool own = *heading;

	for (int other = 0; other < column; other++)
		own &= strcasecmp(heading, cell(w->g, w->c->heading, other)) != 0;
	snprintf(room->text, sizeof room->text, "%d", column + 1);
	return own ? heading : room->text;
}

/* In words that give the same unit when they are read back. */
static struct label unit_text(const struct table_row *w, int column, enum role role)
{
	struct column_notation n = notation_of(w, column);
	struct label said = {""};
	const char *text = "";

	if (role == ROLE_SPEED && strchr(unit_source(w->g, w->c, column), '%'))
		text = "%";
	else if (role == ROLE_SPEED)
		text = speed_unit_in(unit_source(w->g, w->c, column)).name;
	else if (role == ROLE_DISTANCE_COST || is_time_rate(role))
		text = unit_name[rate_unit(w, role)];
	else if (role_cells(role) == LOAD_CELLS)
		text = n.load.word;
	else if (role_cells(role) >= COST_CELLS || role_cells(role) == WINDOW_CELLS)
		text = role_cells(role) == PRICE_CELLS ? "" : unit_name[n.unit];
	snprintf(said.text, sizeof said.text, "%s%.24s%s%.24s",
	         *text && role_cells(role) == PRICE_CELLS ? "per " : "", text,
	         *n.load.part ? " " : "", n.load.part);
	return said;
}

/* A bare number stays one, since the other tables and the options decide what it is. */
static void add_time(phrase *p, const char *separator, struct time t, bool fractions)
{
	double minutes =
	        round(fractions && !t.unit ? t.value * 24 * 60 : t.value * unit_size(t.unit) / 60);

	if (!t.given)
		phrase_add(p, separator, "any");
	else if (!t.unit && !fractions)
		phrase_add(p, separator, "%.15g", t.value);
	else
		phrase_add(p, separator, "%02.0f:%02.0f", floor(minutes / 60), fmod(minutes, 60));
}

static void add_times(phrase *p, const struct table_row *w, int column, enum cell_kind kind)
{
	struct sample s = take_sample(w->g, w->c->top, column, ROLE_NOTE);
	window_vec windows = {0};
	struct time t;

	if (kind == MOMENT_CELLS) {
		add_time(p, "", read_moment(w, column, 0), 2 * s.fractions > s.cells);
	} else if (kind == DURATION_CELLS) {
		if ((t = read_duration(w, column)).unit)
			phrase_add(p, "", "%.6g min", t.value * unit_size(t.unit) / 60);
	} else {
		read_hours(w, column, -1, -1, &windows);
		for (int i = 0; i < 2 * windows.count; i++)
			add_time(p, i % 2 ? "-" : "; ", windows.at[i / 2].end[i % 2], false);
	}
	free(windows.at);
}

/* Leaves the phrase empty where the cell speaks for itself. */
static void add_meaning(phrase *p, const struct table_row *w, int column, enum role role)
{
	const char *text = text_in(w, column), *meaning = meaning_of(w->r, text);
	enum cell_kind kind = role_cells(role);
	enum flag status = parse_status(cell(w->g, w->c->heading, column), text);
	struct angle angle;
	int priority;

	if (role == ROLE_STATUS)
		phrase_add(p, "", status == NO ? "left out" : "planned");
	else if (role == ROLE_DEPOT)
		phrase_add(p, "",
		           marks_depot(w->c, text)           ? "depot"
		           : parse_task(text) >= TASK_PICKUP ? "pickup"
		                                             : "stop");
	else if (kind == TEXT_CELLS ||
	         (!is_number(text) && (parse_flag(text) || says_no_limit(text))))
		return;
	else if (!is_of_kind(meaning ? meaning : text, kind))
		phrase_add(p, "", "not understood");
	else if (kind == MOMENT_CELLS || kind == WINDOW_CELLS || kind == DURATION_CELLS)
		add_times(p, w, column, kind);
	else if (kind == ANGLE_CELLS && parse_angle(text, &angle))
		phrase_add(p, "", "%.12g", angle.degrees);
	else if (kind == PRIORITY_CELLS && parse_priority(text, &priority))
		phrase_add(p, "", "%d", priority);
	else if (kind == PRICE_CELLS && !strchr(text, ','))
		phrase_add(p, "", "%.12g", read_price(w, column).value);
}

/* The first cell that says something, and that is not 0 if another is. */
static int example_row(const struct table_row *w, int column)
{
	int found = w->c->top;

	for (int row = MIN(w->g->rows.count, w->c->top + SAMPLED_CELLS) - 1, most = 0;
	     row >= w->c->top; row--) {
		const char *text = cell(w->g, row, column);
		int merit = !!*text + (parse_flag(text) != NO);

		if (merit >= most)
			most = merit, found = row;
	}
	return found;
}

static void map_column(const struct ledger *l, const struct held_file *t, struct table_row *w,
                       int column, const char *file)
{
	static const char *const states[] = {"chosen", "known", "guessed", "unused"};
	enum role role = role_of(w->c, column);
	phrase meaning = {0}, example = {0};
	struct label number;

	w->row = example_row(w, column);
	phrase_add(&example, "", "%s", text_in(w, column));
	if (example.count)
		add_meaning(&meaning, w, column, role);
	if (meaning.at && strcmp(meaning.at, example.at) != 0)
		phrase_add(&example, " -> ", "%s", meaning.at);
	l->r->overrides->map((const char *const[]){
	        file, heading_or_number(w, column, &number), role_as_told(w->c, role, column),
	        unit_text(w, column, role).text, states[column_state(l, t, column)], example.at,
	        NULL});
	free(meaning.at);
	free(example.at);
}

void write_column_map(const struct ledger *l)
{
	l->r->overrides->map(
	        (const char *const[]){"file", "heading", "role", "unit", "state", "example", NULL});
	for (const struct held_file *t = l->files.at; t != END(l->files) && !t->made_up; t++) {
		struct table_row w = describe_columns(&t->grid, &t->columns, l->r);
		phrase file = {0};

		phrase_add(&file, "", t->part ? "%s[%s]" : "%s%s", t->file, t->part ? t->part : "");
		for (int column = 0; column < t->columns.width - t->columns.added; column++)
			map_column(l, t, &w, column, file.at);
		free(file.at);
		free(w.column);
	}
}
