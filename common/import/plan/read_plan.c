/* Makes routes of a plan's rows, with their locks, times and news. */
#include "import/cells/terms.h"
#include "import/cells/times.h"
#include "import/detect/heading.h"
#include "import/plan/clock.h"
#include "import/plan/table.h"
#include "model/cover.h"
#include "model/figures.h"

enum { MOST_NAMED_VEHICLES = 6 };

static bool is_marked(const struct plan_table *t, int row, enum plan_column column)
{
	const char *text = plan_cell(t, row, column), *heading = plan_cell(t, t->header, column);
	enum flag flag = is_same_text(text, heading) || is_same_text(text, "locked")
	                         ? YES
	                         : parse_flag(text);

	if (*text && flag == NO_FLAG)
		die_at(row_place(&t->g, row), "\"%.40s\" is \"%.40s\" here; write yes, or nothing",
		       heading, text);
	return *text && flag == YES;
}

/* Old times are only a hint, so one that a spreadsheet has spoilt is no error. */
static int64_t stated_time(const struct plan_table *t, const struct plan_row *r,
                           enum plan_column column)
{
	const struct instance *in = t->directory.in;
	const char *text = plan_cell(t, r->row, column);
	int vehicle = in->days ? vehicle_of_owner(t, &t->owners.at[r->owner]) : -1, day = -1;
	int64_t tick;

	return !t->owners.at[r->owner].renumbered && parse_day_and_tick(in, text, &day, &tick) &&
	                       (day < 0 || vehicle < 0 ||
	                        day == in->type[in->vehicle[vehicle].type].day)
	               ? MAX(tick, 0)
	               : UNSTATED;
}

static int64_t stated_share(const struct plan_table *t, const struct plan_row *r)
{
	const struct instance *in = t->directory.in;
	const char *text = plan_cell(t, r->row, PLAN_QUANTITY);
	struct number n;

	if (r->node < 0 || !in->tasks || !in->stop[r->node].units || split_kind(in, r->node) ||
	    !*text)
		return UNSTATED;
	if (!parse_number(text, (struct file_line){0}, NULL, &n) || n.value < 1 ||
	    n.value != floor(n.value) || n.value * (double)unit_of_load(in) > (double)MOST_LOAD)
		die_at(row_place(&t->g, r->row),
		       "the share is \"%.40s\"; write a whole number above 0, or nothing", text);
	return (int64_t)n.value * unit_of_load(in);
}

static void read_delay(const struct plan_table *t, int row, struct given_route *route)
{
	const char *text = plan_cell(t, row, PLAN_DELAY);
	enum unit unit = parse_heading(plan_cell(t, t->header, PLAN_DELAY)).unit;
	int64_t delay;

	if (says_nothing(text))
		return;
	if (!parse_ticks(t->directory.in, text, is_time_unit(unit) ? unit : MINUTES, &delay))
		die_at(row_place(&t->g, row), "the delay is \"%.40s\"; write a time such as %s",
		       text, has_clock(t->directory.in) ? "40 min" : "40");
	route->delay = MAX(route->delay, delay);
}

/* A column of the stops' own may say anything. */
static void read_status(const struct plan_table *t, int row, struct given_route *route,
                        struct given_stop *stop)
{
	const char *text = plan_cell(t, row, PLAN_STATUS);
	struct heading h = parse_heading(text);

	if (is_listed(" broken brokendown brokedown breakdown outofservice defekt panne enpanne"
	              " averiado ",
	              h.whole))
		route->broken = stop->stranded = true;
	else if (is_listed(" begun done started completed delivered visited erledigt ", h.whole))
		stop->begun = true;
	else if (is_same_text(text, "locked"))
		stop->locked = true;
	else if (!says_nothing(text) && t->note[t->column[PLAN_STATUS]] < 0 &&
	         !is_listed(" open planned pending todo ok new ", h.whole))
		warn_at(row_place(&t->g, row),
		        "the status \"%.40s\" has no effect; write done or broken down, put a "
		        "delay in a column \"delay\", and take a cancelled order out of the stops' "
		        "table",
		        text);
}

static struct given_stop read_row(const struct plan_table *t, const struct plan_row *r,
                                  struct given_route *route)
{
	struct given_stop stop = given_stop_new(r->node, row_place(&t->g, r->row));

	stop.locked = is_marked(t, r->row, PLAN_LOCKED);
	stop.aboard = is_same_text(plan_cell(t, r->row, PLAN_BEGUN), "on board");
	stop.begun = !stop.aboard && is_marked(t, r->row, PLAN_BEGUN);
	stop.start = stated_time(t, r, PLAN_START);
	stop.departure = stated_time(t, r, PLAN_DEPARTURE);
	stop.share = stated_share(t, r);
	read_delay(t, r->row, route);
	read_status(t, r->row, route, &stop);
	if (r->kind == START_ROW)
		route->leaves = stop.departure;
	if (r->kind == BREAK_ROW && route->breaks < MOST_BREAKS)
		route->pause[route->breaks++] = stop.start;
	return stop;
}

static void refuse_vehicle(const struct plan_table *t, const struct row_owner *owner)
{
	const struct instance *in = t->directory.in;
	const char *id = plan_cell(t, owner->row, PLAN_VEHICLE_ID);
	const char *name = *owner->vehicle ? owner->vehicle : *id ? id : owner->route;
	struct file_line at = row_place(&t->g, owner->row);
	phrase known = {0};

	for (int k = 0; k < MIN(in->vehicles, MOST_NAMED_VEHICLES); k++)
		phrase_add(&known, ", ", "%s", vehicle_label(in, k, 0).text);
	if (in->vehicles > MOST_NAMED_VEHICLES)
		phrase_add(&known, " ", "and %d more", in->vehicles - MOST_NAMED_VEHICLES);
	if (!*name)
		die_at(at, "this row has no vehicle; name one of %s in a column \"vehicle\"",
		       known.at);
	if (!t->allowed.vehicles)
		die_at(at, "no vehicle is called \"%.60s\"; name one of %s%s", name, known.at,
		       t->allowed.stops ? "; keep one that has broken down in the vehicles' table, "
		                          "and say so in the plan's column \"status\""
		                        : "");
	warn_at(at, "no vehicle is called \"%.60s\", so its stops are planned anew; there are %s",
	        name, known.at);
	free(known.at);
}

/* Rows that count their trips need not list the depot between them. */
static void add_reload(const struct plan_table *t, const struct plan_row *r, const char **trip,
                       struct given_route *route)
{
	const struct instance *in = t->directory.in;
	const char *own = plan_cell(t, r->row, PLAN_TRIP), *before = *trip;

	*trip = *own ? own : before;
	if (t->ours || !before || is_same_text(*trip, before) || !has_depot(in) ||
	    is_depot(in, r->node) || is_depot(in, END(route->stops)[-1].node))
		return;

	const struct vehicle_type *type =
	        &in->type[route->vehicle < 0 ? 0 : in->vehicle[route->vehicle].type];
	int depot = type->reloads.count ? type->reloads.at[0] : start_of(in, type);

	if (depot != NOWHERE)
		PUSH(route->stops, given_stop_new(depot, row_place(&t->g, r->row)));
}

/* One for each owner, but those of unknown vehicles stay empty. */
static struct given_plan collect_routes(const struct plan_table *t)
{
	struct given_plan plan = {.at.file = t->g.file};
	const char **trip = allocate(t->owners.count, sizeof *trip);
	bool *refused = allocate(t->owners.count, sizeof *refused);

	for (const struct row_owner *o = t->owners.at; o != END(t->owners); o++)
		PUSH(plan.routes,
		     given_route_new(vehicle_of_owner(t, o), row_place(&t->g, o->row)));
	for (const struct plan_row *r = t->rows.at; r != END(t->rows); r++) {
		struct given_route *route = r->owner < 0 ? NULL : &plan.routes.at[r->owner];

		if (!route || refused[r->owner] ||
		    (route->vehicle == NO_SUCH_VEHICLE && r->node < 0))
			continue;
		if ((refused[r->owner] = route->vehicle == NO_SUCH_VEHICLE)) {
			refuse_vehicle(t, &t->owners.at[r->owner]);
			continue;
		}
		if (t->header >= 0 &&
		    !strcmp(cell(&t->g, r->row, t->key), cell(&t->g, t->header, t->key)) &&
		    r->node < 0)
			continue;

		struct given_stop stop = read_row(t, r, route);

		if (r->node < 0)
			continue;
		add_reload(t, r, &trip[r->owner], route);
		PUSH(route->stops, stop);
	}
	free(trip);
	free(refused);
	return plan;
}

/* A plain instance has no reloads: each time that a truck leaves the depot is a route. */
static void add_pieces(const struct instance *in, struct given_plan *plan, struct given_route whole)
{
	struct given_route piece = whole;

	memset(&piece.stops, 0, sizeof piece.stops);
	for (int i = 0; i <= whole.stops.count; i++)
		if (i < whole.stops.count && !is_depot(in, whole.stops.at[i].node)) {
			PUSH(piece.stops, whole.stops.at[i]);
		} else if (piece.stops.count) {
			PUSH(plan->routes, piece);
			piece = given_route_new(-1, whole.at);
		}
	free(whole.stops.at);
}

static struct given_plan tidy_routes(const struct instance *in, struct given_plan raw)
{
	struct given_plan plan = {.at = raw.at};

	for (struct given_route *r = raw.routes.at; r != END(raw.routes); r++) {
		if (has_depot(in))
			trim_depots(in, r);
		else
			turn_tour(in, r);
		if (!has_depot(in) && r->stops.count && plan.routes.count)
			die_at(r->at, "here a second route begins, but a tour has one; give the "
			              "options that the plan was made with, such as -C or -m");
		if (is_plain(in))
			add_pieces(in, &plan, *r);
		else if (r->stops.count || (r->vehicle >= 0 && (r->broken || r->delay)))
			PUSH(plan.routes, *r);
		else
			free(r->stops.at);
	}
	free(raw.routes.at);
	if (!is_plain(in))
		seat_routes(in, &plan);
	return plan;
}

/* Takes the grid over. */
static struct given_plan plan_of_grid(struct grid g, bool json, const struct instance *in,
                                      struct leniency allowed)
{
	struct plan_table t = {g, directory_new(in), allowed};

	grid_hold_all(&t.g);
	if (!t.g.rows.count && !json)
		die_at((struct file_line){t.g.file, 0},
		       "the plan is empty; give rows of a vehicle and a stop, or see if an earlier "
		       "stage failed");
	if (!json)
		unfold_plan(&t);
	find_plan_columns(&t);
	if (in->days)
		join_days(&t);
	find_owners(&t);
	doubt_stray_rows(&t);
	identify_stops(&t);

	struct given_plan plan = tidy_routes(in, collect_routes(&t));

	grid_free(&t.g);
	directory_free(&t.directory);
	free(t.note);
	free(t.rows.at);
	free(t.owners.at);
	return plan;
}

struct given_plan read_plan(struct source *src, bool json, const struct instance *in,
                            struct leniency allowed)
{
	return plan_of_grid(json ? tabulate_plan(src, in) : grid_open(src), json, in, allowed);
}

struct given_plan read_workbook_plan(struct workbook *book, const struct instance *in,
                                     struct leniency allowed)
{
	struct given_plan plan = plan_of_grid(tabulate_workbook(book), false, in, allowed);

	workbook_free(book);
	return plan;
}
