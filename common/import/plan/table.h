/* A plan as rows of text, and the steps that make routes of them.  Only this folder needs it. */
#ifndef IMPORT_PLAN_TABLE_H
#define IMPORT_PLAN_TABLE_H

#include "import/plan/directory.h"
#include "import/plan/plan.h"
#include "import/syntax/grid.h"
#include "import/workbook/workbook.h"

enum plan_column {
	PLAN_VEHICLE,
	PLAN_VEHICLE_ID,
	PLAN_ROUTE,
	PLAN_TRIP,
	PLAN_NAME,
	PLAN_ID,
	PLAN_SEQUENCE,
	PLAN_ACTION,
	PLAN_LOCKED,
	PLAN_BEGUN,
	PLAN_STATUS,
	PLAN_DELAY,
	PLAN_START,
	PLAN_DEPARTURE,
	PLAN_X,
	PLAN_Y,
	PLAN_QUANTITY,
	PLAN_SHIPPED,
	PLAN_DAY,
	PLAN_COLUMNS
};

enum row_kind { STOP_ROW, START_ROW, END_ROW, BREAK_ROW, IDLE_ROW /* a total, a heading */ };

struct plan_row {
	int row; /* in the grid */
	enum row_kind kind;
	double number; /* in its route, or NAN */
	int owner;     /* or -1 if it is left out */
	int node;      /* or -1 if it is no stop of the instance */
};

/* Those who drive, as the rows call them.  The texts are the grid's. */
struct row_owner {
	const char *route, *vehicle;
	int row;         /* the first that names it */
	bool renumbered; /* its rows are not in the order of their numbers */
};

struct plan_table {
	struct grid g;
	struct directory directory;
	struct leniency allowed;

	int header;               /* the row of the headings, or -1 */
	int column[PLAN_COLUMNS]; /* or -1 */
	int *note;                /* for each column, the instance's note that it holds, or -1 */
	int width;
	int key, key_by; /* the column that names the stops, and as what */
	bool ours;       /* a sheet or CSV that we wrote */

	VEC(struct plan_row) rows;
	VEC(struct row_owner) owners;
};

static inline const char *plan_cell(const struct plan_table *t, int row, enum plan_column column)
{
	return cell(&t->g, row, t->column[column]);
}

/* A reply, a request's steps or a list of records, as rows under headings. */
struct grid tabulate_plan(struct source *src, const struct instance *in);

/* The tab that holds the plan; or the routes' tabs as one table, if the edits were made there. */
struct grid tabulate_workbook(struct workbook *book);

/* Once the owners are found: tells of rows on a route's tab that do not go with that route. */
void doubt_stray_rows(const struct plan_table *t);

/* A row or a column for each vehicle becomes a row for each stop.  Other grids stay. */
void unfold_plan(struct plan_table *t);

void find_plan_columns(struct plan_table *t);

/* In a week: makes each row's vehicle that of its day, as in "Ann on Tue". */
void join_days(struct plan_table *t);

/* Lists the rows in the order driven, each with its owner. */
void find_owners(struct plan_table *t);

/* The vehicle that an owner stands for: -1 if any will do, or NO_SUCH_VEHICLE. */
enum { NO_SUCH_VEHICLE = -2 };
int vehicle_of_owner(const struct plan_table *t, const struct row_owner *owner);

/* Sets the rows' nodes. */
void identify_stops(struct plan_table *t);

#endif
