/* Says of each table what was guessed and what is unused, and how to settle it. */
#include "base/phrase.h"
#include "import/account/account.h"
#include "import/account/review.h"
#include "import/cells/days.h"
#include "import/cells/terms.h"
#include "import/cells/times.h"
#include "import/detect/sample.h"

#include <stdio.h>

/* So many columns keep a line within what a message can hold. */
enum { MOST_IN_A_LINE = 6 };

static const char map_advice[] = "; \"tm-cat -f columns\" writes a map that settles all at once";

/* What -c calls it: its heading, or else its number. */
static struct label handle(const struct held_file *t, int column)
{
	const char *heading = cell(&t->grid, t->columns.heading, column);
	struct label label;

	if (*heading && strlen(heading) < sizeof label.text && !strchr(heading, '\''))
		snprintf(label.text, sizeof label.text, "%s", heading);
	else
		snprintf(label.text, sizeof label.text, "%d", column + 1);
	return label;
}

static void doubt_guesses(const struct held_file *t, const int *column, int count)
{
	const struct columns *c = &t->columns;
	phrase said = {0};

	for (int i = 0; i < count; i++) {
		enum role role = role_of(c, column[i]);
		bool flag = role == ROLE_SKILLS && t->kind == LIST_OF_VEHICLES &&
		            repeat_column(c, role, -1) != column[i];

		phrase_add(&said, ", ", "%s%s as %s%s", column_label(&t->grid, c, column[i]).text,
		           i ? "" : " is taken",
		           flag ? "a skill that no stop asks for" : role_name(role),
		           role == ROLE_PRIORITY ? " (more is more important)" : "");
	}
	doubt_at(row_place(&t->grid, c->heading),
	         "%s; if that is right give -c '%s=%s'%s, and if not, another role or note%s",
	         said.at, role_name(role_of(c, *column)), handle(t, *column).text,
	         count > 1 ? " and so on" : "", count > 1 ? map_advice : "");
	free(said.at);
}

static void doubt_unused(const struct held_file *t, const int *column, int count)
{
	phrase said = {0};

	for (int i = 0; i < count; i++)
		phrase_add(&said, i + 1 < count ? ", " : " and ", "%s",
		           column_label(&t->grid, &t->columns, column[i]).text);
	if (count == 1)
		doubt_at(row_place(&t->grid, t->columns.heading),
		         "%s is not used in planning; give it a role of tm-tables(5) with -c, or "
		         "-c 'note=%s' if it does not matter",
		         said.at, handle(t, *column).text);
	else
		doubt_at(row_place(&t->grid, t->columns.heading),
		         "%s are not used in planning; give each a role of tm-tables(5) with -c, "
		         "or -c note=HEADING if it does not matter%s",
		         said.at, map_advice);
	free(said.at);
}

/* A number or a time that describes a vehicle is nearly always a limit or a price. */
static bool warn_of_vehicles_column(const struct held_file *t, int column)
{
	const struct columns *c = &t->columns;
	struct heading h = parse_full_heading(cell(&t->grid, c->heading, column));
	struct sample s = take_sample(&t->grid, c->top, column, ROLE_CAPACITY);
	struct label label = column_label(&t->grid, c, column);
	enum role role = likeliest_role(&t->grid, c, column);
	bool binding = has_word(&h, " *max *cost *kost limit *overtime *fuel *diesel *factor zone"
	                            " zones territory region area profile *break *reload ") ||
	               (has_word(&h, " date day weekday ") && h.words == 1 && !s.constant);
	bool idle = has_word(&h, vehicle_words) ||
	            has_word(&h, " *id no nr number code phone tel mobile zip year *name type"
	                         " odometer vin plate tank ");

	if (s.zero || (!binding && (idle || s.flags == s.cells || !(mostly_fits(s) || s.clocks))))
		return false;
	warn_at(row_place(&t->grid, c->heading),
	        "the vehicles' column %s is not used; give it a role of tm-tables(5), as in -c "
	        "'%s=%s', or give -c 'note=%s'",
	        label.text, role == ROLES ? "ROLE" : role_name(role), handle(t, column).text,
	        handle(t, column).text);
	return true;
}

static bool is_plain_type(const struct columns *c, const char *text)
{
	struct heading h = parse_heading(text);

	return says_nothing(text) || marks_depot(c, text) || parse_flag(text) == NO ||
	       parse_task(text) || heading_match(&h, ROLE_NAME) >= LIKELY ||
	       is_listed(" job visit order service c ", h.whole);
}

/* Where a column such as "working" has only yeses, its blanks may well be noes. */
static bool ticks_only(const struct held_file *t, int column)
{
	const char *heading = cell(&t->grid, t->columns.heading, column);
	struct sample s = take_sample(&t->grid, t->columns.top, column, ROLE_NOTE);

	return s.flags && s.constant && !s.zero && parse_status(heading, "yes") == YES;
}

/* A word under "type" or "status" that we do not know leaves its row an ordinary one. */
static void doubt_words(const struct held_file *t, int column, bool chosen)
{
	const struct grid *g = &t->grid;
	const struct columns *c = &t->columns;
	enum role role = role_of(c, column);
	struct names seen = {0};
	phrase said = {0};
	int first = -1;
	bool ticks = role == ROLE_STATUS && ticks_only(t, column);

	for (int row = c->top; row < g->rows.count && seen.distinct < MOST_IN_A_LINE; row++) {
		const char *text = cell(g, row, column);

		if (role == ROLE_DEPOT && is_listed(" vehicle truck van driver ", text)) {
			warn_at(row_place(g, row),
			        "this row seems to be a vehicle, but is visited as a stop; give "
			        "the vehicles a table of their own");
			break;
		}
		if (chosen || names_find(&seen, text) >= 0 ||
		    (role == ROLE_DEPOT ? is_plain_type(c, text)
		                        : (*text || !ticks) &&
		                                  parse_status(cell(g, c->heading, column), text)))
			continue;
		names_add(&seen, text);
		phrase_add(&said, " or ", *text ? "\"%.40s\"" : "a blank%s", text);
		first = first < 0 ? row : first;
	}
	if (said.at)
		doubt_at(row_place(g, first),
		         "it is not known what %s under %s means, so such a row is %s; if that is "
		         "right give -c '%s=%s', and if not, remove those rows",
		         said.at, column_label(g, c, column).text,
		         role == ROLE_DEPOT ? "visited as a stop" : "planned as usual",
		         role == ROLE_DEPOT ? "type" : "status", handle(t, column).text);
	names_free(&seen);
	free(said.at);
}

/* Returns whether it has said something of a column without a role. */
static bool warn_of_unused(const struct ledger *l, const struct held_file *t, int column)
{
	if (!is_free(&t->columns, column) || column == t->columns.of[ROLE_SHIPMENT])
		return false;
	return holds_stops(t) ? review_note(&t->grid, &t->columns, l->r, column)
	                      : t->kind == LIST_OF_VEHICLES && warn_of_vehicles_column(t, column);
}

/* Headings that were there and told us nothing deserve more than a doubt. */
static bool warn_of_axes(const struct held_file *t)
{
	const struct columns *c = &t->columns;

	if (!holds_stops(t) || c->heading < 0 || c->of[ROLE_X] < 0 || c->match[ROLE_X])
		return false;
	warn_at(row_place(&t->grid, c->heading),
	        "unknown headings, so %s and %s are taken as x and y; if they are degrees, give -c "
	        "latitude=HEADING and -c longitude=HEADING",
	        column_label(&t->grid, c, c->of[ROLE_X]).text,
	        column_label(&t->grid, c, c->of[ROLE_Y]).text);
	return true;
}

/* Days that no role takes would be lost.  Returns whether it has said so. */
static bool warn_of_days(const struct held_file *t, int column, bool unused)
{
	const char *heading = cell(&t->grid, t->columns.heading, column);
	struct heading h = parse_heading(heading);
	struct sample s = take_sample(&t->grid, t->columns.top, column, ROLE_DAYS);
	struct label label = column_label(&t->grid, &t->columns, column);
	struct file_line at = row_place(&t->grid, MAX(t->columns.heading, 0));

	if (!s.cells || t->columns.heading < 0)
		return false;
	if (holds_stops(t) && s.flags == s.cells && is_weekday(h.whole))
		warn_at(at,
		        "%s is %s, and not as a day; list each row's days in one column \"days\", "
		        "as "
		        "in Mon+Thu, or give -c 'note=%s'",
		        label.text, unused ? "kept as a note" : "taken as a skill",
		        handle(t, column).text);
	else if (unused && !s.fitting && !strcmp(h.whole, "days"))
		warn_at(at,
		        "%s is not used, since its cells are no days; write them as in Mon-Wed; "
		        "Fri, or give -c 'note=%s'",
		        label.text, handle(t, column).text);
	else
		return false;
	return true;
}

static void doubt_table(const struct ledger *l, const struct held_file *t)
{
	int_vec guessed = {0}, unused = {0};
	bool axes = warn_of_axes(t);

	for (int column = 0; column < t->columns.width - t->columns.added; column++) {
		enum column_state state = column_state(l, t, column);
		enum role role = role_of(&t->columns, column);

		if ((state == COLUMN_GUESSED || state == COLUMN_UNUSED) &&
		    refuse_unsolved(&t->grid, &t->columns, l->r, column))
			continue;
		if ((state == COLUMN_UNUSED || (role == ROLE_SKILLS && state != COLUMN_CHOSEN)) &&
		    warn_of_days(t, column, state == COLUMN_UNUSED))
			continue;
		if (state == COLUMN_GUESSED && !(axes && (role == ROLE_X || role == ROLE_Y)))
			PUSH(guessed, column);
		if (state == COLUMN_UNUSED && !warn_of_unused(l, t, column) &&
		    !is_harmless(l, t, column))
			PUSH(unused, column);
		if (role == ROLE_SPEED && t->kind == LIST_OF_VEHICLES &&
		    strchr(cell(&t->grid, t->columns.heading, column), '%'))
			warn_at(row_place(&t->grid, t->columns.heading),
			        "%s is taken as a speed, not as a share of one; write each "
			        "vehicle's own speed, or give -c 'note=%s'",
			        column_label(&t->grid, &t->columns, column).text,
			        handle(t, column).text);
		if (role == ROLE_DEPOT || role == ROLE_STATUS)
			doubt_words(t, column, state == COLUMN_CHOSEN);
	}
	for (int i = 0; i < guessed.count; i += MOST_IN_A_LINE)
		doubt_guesses(t, guessed.at + i, MIN(guessed.count - i, MOST_IN_A_LINE));
	for (int i = 0; i < unused.count; i += MOST_IN_A_LINE)
		doubt_unused(t, unused.at + i, MIN(unused.count - i, MOST_IN_A_LINE));
	free(guessed.at);
	free(unused.at);
}

void raise_doubts(const struct ledger *l)
{
	for (const struct held_file *t = l->files.at; t != END(l->files); t++)
		doubt_table(l, t);
}
