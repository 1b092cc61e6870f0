/*
 * A plan in a workbook.  Ours has it twice: whole on one tab, and a route on each of the others.
 * A hidden copy tells which the planner has edited, and that is the one to read.
 */
#include "import/plan/table.h"
#include "import/syntax/records.h"
#include "import/workbook/own_tabs.h"
#include "import/workbook/worksheet.h"

#include <strings.h>

struct tab_rows {
	struct worksheet sheet;
	struct grid g;
	long route; /* that it was written for, or 0 */
};

typedef VEC(struct tab_rows) tab_rows_vec;

static struct tab_rows read_rows(struct workbook *book, const struct tab *tab, long route)
{
	struct tab_rows rows = {read_worksheet(book, tab), .route = route};
	struct source *src = worksheet_source(book, &rows.sheet);

	rows.g = grid_open(src);
	grid_hold_all(&rows.g);
	source_close(src);
	return rows;
}

static void rows_free(struct tab_rows *rows)
{
	worksheet_free(&rows->sheet);
	grid_free(&rows->g);
}

static const struct tab *tab_named(const struct workbook *book, const char *name)
{
	for (const struct tab *tab = book->tabs.at; tab != END(book->tabs); tab++)
		if (!strcasecmp(tab->name, name))
			return tab;
	return NULL;
}

static long route_of_tab(const struct tab *tab)
{
	return strncmp(tab->name, ROUTE_TAB, strlen(ROUTE_TAB))
	               ? 0
	               : strtol(tab->name + strlen(ROUTE_TAB), NULL, 10);
}

static long route_of_row(const struct grid *g, int row)
{
	return strtol(cell(g, row, 0), NULL, 10);
}

static bool are_same_rows(const struct grid *a, int i, const struct grid *b, int j)
{
	for (int c = 0; c < a->rows.at[i].used; c++)
		if (strcmp(cell(a, i, c), cell(b, j, c)) != 0)
			return false;
	return a->rows.at[i].used == b->rows.at[j].used;
}

/* The first row in which a tab differs from its share of a whole plan, or -1. */
static int first_change(const struct tab_rows *tab, const struct grid *whole)
{
	int row = 0;

	for (int r = 0; r < whole->rows.count; r++) {
		if (r && tab->route && route_of_row(whole, r) != tab->route)
			continue;
		if (row == tab->g.rows.count || !are_same_rows(&tab->g, row, whole, r))
			return row;
		row++;
	}
	return row < tab->g.rows.count ? row : -1;
}

/* By their headings, since a column such as "locked" may have been added to only one. */
static struct grid join_tabs(const tab_rows_vec *tabs, const char *file)
{
	struct records records = {.values.file = file};

	for (const struct tab_rows *tab = tabs->at; tab != END(*tabs); tab++) {
		const struct grid *g = &tab->g;

		if (g->rows.count && strcasecmp(cell(g, 0, 0), "route") != 0)
			die_at(row_place(g, 0),
			       "this tab must begin with its headings, and those with "
			       "\"route\"; delete what stands before them");
		for (int row = 1; row < g->rows.count; row++) {
			start_record(&records, g->rows.at[row].line);
			for (int c = 0; c < g->rows.at[row].used; c++)
				add_field(&records, cell(g, 0, c), cell(g, row, c));
		}
	}

	struct grid joined = records_to_grid(&records);
	int at = 1;

	for (const struct tab_rows *tab = tabs->at; tab != END(*tabs); tab++)
		for (int row = 1; row < tab->g.rows.count; row++)
			joined.rows.at[at++].file = tab->g.file;
	return joined;
}

/* To delete a tab may be meant to free its vehicle, or only to tidy up. */
static void doubt_lost_tabs(const tab_rows_vec *tabs, const struct grid *original, bool joined,
                            struct file_line at)
{
	bool there[MOST_ROUTE_TABS + 1] = {0};
	long routes = 0;

	for (int row = 1; row < original->rows.count; row++)
		routes = MAX(routes, route_of_row(original, row));
	for (const struct tab_rows *tab = tabs->at; tab != END(*tabs); tab++)
		there[MIN(tab->route, MOST_ROUTE_TABS)] = true;
	for (long route = 1; route <= routes && routes <= MOST_ROUTE_TABS; route++)
		if (!there[route])
			warn_at(at, "no tab is called " ROUTE_TAB "%ld any more, %s", route,
			        joined ? "so its stops are left out; put them on another route's "
			                 "tab"
			               : "but its rows on the tab " PLAN_TAB
			                 " hold; delete them to "
			                 "leave them out");
}

/* Whether the routes' tabs have an edit that the whole plan lacks. */
static bool are_tabs_newer(const tab_rows_vec *tabs, const struct tab_rows *plan,
                           const struct grid *original)
{
	for (const struct tab_rows *tab = tabs->at; tab != END(*tabs); tab++) {
		int row = first_change(tab, original);

		if (row < 0 || first_change(tab, &plan->g) < 0)
			continue;
		if (first_change(plan, original) >= 0)
			die_at(row_place(&tab->g, row),
			       "this tab was edited, and so was the tab " PLAN_TAB "; make all "
			       "changes there, and give -i '%s'",
			       plan->g.file);
		return true;
	}
	return false;
}

/* The tab of that name, or else the first that shows. */
static const struct tab *plan_tab(const struct workbook *book)
{
	const struct tab *tab = tab_named(book, PLAN_TAB);

	for (int i = 0; i < book->tabs.count && !tab; i++)
		tab = book->tabs.at[i].hidden ? NULL : &book->tabs.at[i];
	return tab ? tab : book->tabs.at;
}

struct grid tabulate_workbook(struct workbook *book)
{
	const struct tab *whole = plan_tab(book), *copy = tab_named(book, ORIGINAL_TAB);
	bool ours = copy && copy != whole;
	tab_rows_vec tabs = {0};

	if (ours && strcasecmp(whole->name, PLAN_TAB) != 0)
		die_at(book->zip.at,
		       "its tab " PLAN_TAB " is gone; give that its name back, or name "
		       "the sheet to read, as in -i '%s'",
		       whole->at.file);

	struct tab_rows plan = read_rows(book, whole, 0);

	for (const struct tab *tab = book->tabs.at; tab != END(book->tabs); tab++) {
		if (tab == whole || (ours && (tab == copy || !strcmp(tab->name, SUMMARY_TAB))))
			continue;

		struct tab_rows rows = read_rows(book, tab, route_of_tab(tab));

		if (ours && rows.route > 0) {
			PUSH(tabs, rows);
			continue;
		}
		if (rows.g.rows.count)
			doubt_at(tab->at,
			         "this sheet is skipped, since the plan is taken from another; "
			         "to settle it, name the sheet, as in -i '%s'",
			         whole->at.file);
		rows_free(&rows);
	}

	struct tab_rows original = ours ? read_rows(book, copy, 0) : (struct tab_rows){0};
	bool joined = are_tabs_newer(&tabs, &plan, &original.g);
	struct grid g = {0};

	doubt_lost_tabs(&tabs, &original.g, joined, book->zip.at);
	doubt_worksheet(&plan.sheet);
	for (int i = 0; i < tabs.count; i++) /* to hide a row or strike it out is an edit too */
		doubt_worksheet(&tabs.at[i].sheet);
	if (joined)
		g = join_tabs(&tabs, book->zip.at.file);
	else
		SWAP(struct grid, g, plan.g);
	for (int i = 0; i < tabs.count; i++)
		rows_free(&tabs.at[i]);
	free(tabs.at);
	rows_free(&plan);
	rows_free(&original);
	return g;
}

/* A row may be pasted below the end of a route, where its old route and vehicle still hold. */
void doubt_stray_rows(const struct plan_table *t)
{
	for (const struct plan_row *r = t->rows.at; r != END(t->rows); r++) {
		const char *tab = t->g.rows.at[r->row].file;

		if (!tab || r->kind != STOP_ROW ||
		    (r->owner >= 0 && t->g.rows.at[t->owners.at[r->owner].row].file == tab))
			continue;
		warn_at(row_place(&t->g, r->row),
		        "\"%.60s\" is on this tab, but by its route and vehicle %s; mend those, or "
		        "move the row",
		        cell(&t->g, r->row, t->key),
		        r->owner < 0 ? "it is left out" : "it goes to another");
	}
}
