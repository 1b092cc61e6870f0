#include "import/tables/choices.h"

#include "import/detect/roles.h"

#include <strings.h>

/* A row that is wider than this is a matrix's. */
enum { WIDEST = 2000 };

const char *split_choice(const char *choice, enum role *role)
{
	size_t length = strcspn(choice, "=");
	char word[HEADING_BYTES] = "";

	memcpy(word, choice, length < sizeof word ? length : 0);
	*role = role_named(word);
	return *role < ROLES && choice[length] && choice[length + 1] ? choice + length + 1 : NULL;
}

static void add_choice(struct reading *r, struct column_choice choice, const char *heading,
                       const char *unit)
{
	choice.heading = copy_text(heading);
	choice.unit = copy_text(unit);
	memcpy(choice.key, parse_heading(heading).whole, sizeof choice.key);
	PUSH(r->choices, choice);
}

static int column_headed(const struct grid *g, int row, const char *heading)
{
	int column = row < g->rows.count ? g->rows.at[row].used - 1 : -1;

	while (column >= 0 && strcasecmp(cell(g, row, column), heading) != 0)
		column--;
	return column;
}

/* We write an apostrophe before what a spreadsheet would take for a formula. */
static const char *unescaped(const char *text)
{
	return text + (*text == '\'' && text[1] && strchr("=+-@", text[1]));
}

static void read_map(struct reading *r, const char *path)
{
	struct source *src = source_open(path);
	struct grid g = grid_open(src);
	int top = 0;

	grid_hold_all(&g);
	while (top < g.rows.count && column_headed(&g, top, "role") < 0)
		top++;

	int file = column_headed(&g, top, "file"), heading = column_headed(&g, top, "heading");
	int role = column_headed(&g, top, "role"), unit = column_headed(&g, top, "unit");

	if (heading < 0)
		die_at(row_place(&g, 0),
		       "this is no column map, whose first row names the columns heading and role; "
		       "\"tm-cat -f columns\" writes one");
	for (int row = top + 1; row < g.rows.count; row++) {
		const char *name = cell(&g, row, role), *text = unescaped(cell(&g, row, heading));
		struct column_choice choice = {
		        *name ? role_named(name) : ROLE_NOTE, row_place(&g, row),
		        names_enter(&r->mapped_files, unescaped(cell(&g, row, file)))};

		if (choice.role == ROLES)
			complain(r, choice.at,
			         "\"%.60s\" is no role; write one of tm-tables(5), or note", name);
		else if (!*text)
			complain(r, choice.at,
			         "this row has no heading; write the column's, or its number from "
			         "1");
		else
			add_choice(r, choice, text, cell(&g, row, unit));
	}
	stop_if_bad(r);
	grid_free(&g);
	source_close(src);
}

/* The maps come first, since a later choice overrules an earlier one. */
void read_choices(struct reading *r)
{
	const char *const *given = r->overrides->columns;

	for (int i = 0; given && given[i]; i++)
		if (*given[i] == '@')
			read_map(r, given[i] + 1);
	for (int i = 0; given && given[i]; i++) {
		struct column_choice choice = {.file = NO_MAP, .typed = given[i]};
		const char *heading = split_choice(given[i], &choice.role);

		if (*given[i] != '@')
			add_choice(r, choice, heading, "");
	}
}

/* For each choice the column with its heading, else with its words, else with its number, or -1. */
static int *find_columns(const struct grid *g, const struct columns *c, const struct reading *r)
{
	int *found = filled(r->choices.count, -1), *merit = filled(r->choices.count, 0);

	for (int column = 0; column < MIN(c->width, WIDEST); column++) {
		const char *text = cell(g, c->heading, column);
		struct heading h = parse_heading(text);

		for (int i = 0; i < r->choices.count; i++) {
			const struct column_choice *choice = &r->choices.at[i];
			char *end;
			int match =
			        !strcasecmp(text, choice->heading) ? 3
			        : *h.whole && !strcmp(h.whole, choice->key)
			                ? 2
			                : strtol(choice->heading, &end, 10) == column + 1 && !*end;

			if (match > merit[i])
				merit[i] = match, found[i] = column;
		}
	}
	free(merit);
	return found;
}

/*
 * A map is about several files, whose names may differ tomorrow.  A table takes the rows of the one
 * whose headings it has most nearly: more than half of them, unless it has that file's name.
 */
static int find_mapped_file(const struct grid *g, const struct reading *r, const int *found)
{
	int best = NO_MAP, most = 0;

	for (int file = 0; file < r->mapped_files.list.count; file++) {
		bool namesake = !strcmp(r->mapped_files.list.at[file], g->file);
		int has = 0, lacks = 0;

		for (int i = 0; i < r->choices.count; i++)
			if (r->choices.at[i].file == file)
				found[i] >= 0 ? has++ : lacks++;

		int merit = has > lacks ? 4 * (2 * has - lacks) + 2 * namesake : namesake;

		if (merit > most && *r->mapped_files.list.at[file])
			most = merit, best = file;
	}
	return best;
}

/* The roles of a list of stops that vehicles have under another name. */
static enum role among_vehicles(enum role role)
{
	if (role >= ROLE_EARLIEST && role <= ROLE_WINDOW)
		return role == ROLE_WINDOW ? ROLE_SHIFT : ROLE_SHIFT_START + (role - ROLE_EARLIEST);
	return role == ROLE_TRUCKS ? ROLE_COUNT : role == ROLE_DEPOT ? ROLE_START : role;
}

/* What -c says of a column or of a role replaces what a map says of it. */
static void add_pick(const struct grid *g, struct columns *c, struct pick new)
{
	int kept = 0;

	for (struct pick *p = c->pick; p < c->pick + c->picks; p++)
		if (new.by->file == NO_MAP && p->by->file != NO_MAP &&
		    (p->column == new.column || (p->role == new.role && p->role != ROLE_NOTE)))
			p->by->used = true;
		else
			c->pick[kept++] = *p;
	if (kept == MOST_PICKS)
		die_at(row_place(g, c->heading),
		       "past the limit of %d chosen columns; remove some that are notes",
		       MOST_PICKS);
	c->pick[kept] = new;
	c->picks = kept + 1;
}

void pick_columns(const struct grid *g, struct columns *c, const struct reading *r, unsigned tables)
{
	if (!r->choices.count)
		return;

	int *found = find_columns(g, c, r), file = find_mapped_file(g, r, found);

	for (int i = 0; i < r->choices.count; i++) {
		struct column_choice *choice = &r->choices.at[i];
		enum role role =
		        tables == OF_VEHICLES ? among_vehicles(choice->role) : choice->role;

		if (found[i] >= 0 && (tables_with(role) & tables) &&
		    (choice->file == NO_MAP || choice->file == file ||
		     !*r->mapped_files.list.at[choice->file]))
			add_pick(g, c, (struct pick){role, found[i], choice});
	}
	free(found);
}

static const struct pick *pick_of(const struct columns *c, int column)
{
	for (int i = c->picks - 1; i >= 0; i--)
		if (c->pick[i].column == column)
			return &c->pick[i];
	return NULL;
}

enum role chosen_role(const struct columns *c, int column)
{
	const struct pick *p = pick_of(c, column);

	return p ? p->role : ROLES;
}

bool is_mapped(const struct columns *c, int column)
{
	const struct pick *p = pick_of(c, column);

	return p && p->by->file != NO_MAP;
}

const char *unit_source(const struct grid *g, const struct columns *c, int column)
{
	const struct pick *p = pick_of(c, column);

	return p && *p->by->unit ? p->by->unit : cell(g, c->heading, column);
}

void check_choices(const struct reading *r, struct file_line at)
{
	for (const struct column_choice *c = r->choices.at; c != END(r->choices); c++)
		if (!c->used && c->file == NO_MAP)
			die_at(at,
			       "-c %s names no column here; give its heading, or its number from 1",
			       c->typed);
		else if (!c->used && c->role != ROLE_NOTE)
			doubt_at(c->at,
			         "no table has a column \"%.60s\" for the role %s; mend this row, "
			         "or remove it",
			         c->heading, role_name(c->role));
}
