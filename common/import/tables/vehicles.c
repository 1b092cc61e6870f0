#include "import/tables/vehicles.h"

#include "import/cells/angle.h"
#include "import/tables/rates.h"

#include <stdio.h>

struct listed_vehicle usual_vehicle(struct file_line at)
{
	struct listed_vehicle v = {.at = at, .max_stops = -1, .max_trips = -1};

	v.range.value = v.speed.value = -1;
	v.fixed_cost.value = v.distance_cost.value = v.time_cost.value = v.overtime.value = -1;
	for (int k = 0; k < MOST_LOADS; k++)
		v.capacity[k].value = -1;
	return v;
}

struct label listed_label(const struct listed_vehicle *v)
{
	struct label label = {"the vehicle"};

	if (v->name)
		snprintf(label.text, sizeof label.text, "\"%.64s\"", v->name);
	return label;
}

static struct heading heading_of(const struct table_row *w, int column)
{
	return parse_full_heading(cell(w->g, w->c->heading, column));
}

static bool read_coordinates(const struct table_row *w, const int *column, struct listed_end *end)
{
	int first = column[ROLE_LATITUDE] >= 0 ? ROLE_LATITUDE : ROLE_X;
	struct angle part[2] = {0};

	if (says_nothing(text_in(w, column[first])) && says_nothing(text_in(w, column[first + 1])))
		return false;
	for (int i = 0; i < 2; i++)
		if (column[first + i] < 0)
			complain(w->r, row_place(w->g, w->row),
			         "%s is half a position; add a column for the other half",
			         column_label(w->g, w->c, column[first + !i]).text);
		else if (!parse_angle(text_in(w, column[first + i]), &part[i]) ||
		         (first == ROLE_LATITUDE && fabs(part[i].degrees) > (i ? 360 : 90)))
			refuse_cell(w, column[first + i], "a coordinate");
	*end = (struct listed_end){PLACED_END, .point = {part[0].degrees, part[1].degrees},
	                           .frame = first == ROLE_X ? PLANE : GLOBE,
	                           .decimals = MAX(part[0].decimals, part[1].decimals)};
	return true;
}

static bool read_pair(const struct table_row *w, int column, struct listed_end *end)
{
	struct heading h = heading_of(w, column);
	struct coordinates p;

	if (!parse_position(text_in(w, column), &p))
		return false;

	bool swapped = p.part[0].axis ? p.part[0].axis == EAST_WEST
	                              : p.form != BARE_PAIR || has_word(&h, " *lonlat *lnglat ");

	*end = (struct listed_end){PLACED_END, .point = {p.part[0].degrees, p.part[1].degrees},
	                           .longitude_first = swapped,
	                           .decimals = MAX(p.part[0].decimals, p.part[1].decimals)};
	return true;
}

/* A yes or no under "return to depot" or "open route" says whether there is an end. */
static struct listed_end read_end(const struct table_row *w, enum role role)
{
	int column = w->c->of[role];
	const char *text = text_in(w, column);
	struct heading h = heading_of(w, column);
	struct listed_end end = {USUAL_END};
	bool flagged = has_word(&h, " *return *roundtrip *openroute ") && !says_nothing(text) &&
	               parse_flag(text);

	if (read_coordinates(w, w->c->of + (role == ROLE_END ? ROLE_END_LATITUDE : 0), &end) ||
	    read_pair(w, column, &end))
		return end;
	if (flagged)
		end.how =
		        (parse_flag(text) == YES) == has_word(&h, " *open ") ? FREE_END : USUAL_END;
	else if (is_listed(" none open anywhere free laststop offen keins aucun ninguno ",
	                   parse_heading(text).whole))
		end.how = FREE_END;
	else if (!says_nothing(text) && !is_listed(" same start ", text))
		end = (struct listed_end){NAMED_END, clean_text(text)};
	return end;
}

static void read_shift(const struct table_row *w, struct listed_vehicle *v)
{
	const int *of = w->c->of;
	window_vec shifts = {0};

	read_hours(w, of[ROLE_SHIFT], of[ROLE_SHIFT_START], of[ROLE_SHIFT_END], &shifts);
	if (shifts.count > 1)
		complain(w->r, v->at,
		         "%s has several shifts; give each a row of its own, or one shift and a "
		         "break",
		         row_label(w).text);
	if (shifts.count)
		v->shift = shifts.at[0];
	v->latest_start = read_moment(w, of[ROLE_LATEST_START], 1);
	v->max_hours = read_limit(w, ROLE_MAX_HOURS);
	v->max_driving = read_limit(w, ROLE_MAX_DRIVING);
	v->break_after = read_limit(w, ROLE_BREAK_AFTER);
	free(shifts.at);
}

/* Without a length, a break lasts through its window. */
static void read_break(const struct table_row *w, int index, struct listed_vehicle *v)
{
	const struct columns *c = w->c;
	int column = repeat_column(c, ROLE_BREAK, index);
	struct time length = read_duration(w, column);
	window_vec windows = {0};

	read_hours(w, repeat_column(c, ROLE_BREAK_WINDOW, index),
	           repeat_column(c, ROLE_BREAK_EARLIEST, index),
	           repeat_column(c, ROLE_BREAK_LATEST, index), &windows);
	if (length.value && !windows.count && v->break_after.given && !v->rest.given)
		v->rest = length;
	else if (length.value && !windows.count)
		complain(w->r, v->at,
		         "%s has a break, but no time for it; say when it may start under \"break "
		         "window\", as in 11:30-13:00, or after how much driving under \"break "
		         "after\"",
		         row_label(w).text);
	for (struct listed_window *at = windows.at; at != END(windows); at++)
		if (!length.given && (column >= 0 || !at->end[0].given || !at->end[1].given))
			complain(w->r, v->at,
			         "%s has a time for a break, but no length; write it under "
			         "\"break\", or 0 for none",
			         row_label(w).text);
		else if (length.value || !length.given)
			PUSH(v->breaks, (struct listed_break){length, *at});
	if (v->breaks.count > MOST_BREAKS)
		die_at(v->at, "%s is past the limit of %d breaks; join two", row_label(w).text,
		       MOST_BREAKS);
	free(windows.at);
}

static void read_overtime(const struct table_row *w, struct listed_vehicle *v)
{
	v->regular = read_limit(w, ROLE_REGULAR_HOURS);
	v->overtime = read_rate(w, ROLE_OVERTIME_COST);
	if (v->overtime.value >= 0 && !v->regular.given)
		complain(w->r, v->at,
		         "%s has a price for overtime, but no regular hours; write them under "
		         "\"regular hours\"",
		         row_label(w).text);
}

static void read_reload(const struct table_row *w, struct listed_vehicle *v)
{
	int column = w->c->of[ROLE_RELOAD];
	const char *text = text_in(w, column);
	struct heading h = heading_of(w, column);
	bool flag = is_digit(*text) ? has_word(&h, " *multi can allowed ") : parse_flag(text);

	v->max_trips = read_whole(w, ROLE_MAX_TRIPS, 1);
	if (!flag)
		v->reload = read_duration(w, column);
	v->reloads = v->reload.given || parse_flag(text) == YES || v->max_trips > 1;
}

/* Reads the capacities, and returns whether the vehicle is there today. */
static bool read_repeats(const struct table_row *w, struct listed_vehicle *v)
{
	bool active = true;

	for (const struct repeat *c = w->c->repeat; c < w->c->repeat + w->c->repeats; c++) {
		const char *text = text_in(w, c->column);

		if (c->role == ROLE_STATUS)
			active &= parse_status(cell(w->g, w->c->heading, c->column), text) != NO;
		if (c->role == ROLE_CAPACITY && chosen_role(w->c, c->column) != ROLES)
			w->r->capacity_chosen[c->index] = true;
		if (c->role != ROLE_CAPACITY || says_no_limit(text))
			continue;
		read_load(w, c->column, &w->r->capacity[c->index], &v->capacity[c->index]);
		if (v->capacity[c->index].value < 0)
			refuse_cell(w, c->column, "0 or more");
	}
	return active;
}

static void vehicle_free(struct listed_vehicle *v)
{
	for (int i = 0; i < v->aliases.count; i++)
		free(v->aliases.at[i]);
	free(v->aliases.at);
	free(v->name);
	free(v->end[0].name);
	free(v->end[1].name);
	free(v->skills.at);
	free(v->days);
	free(v->breaks.at);
}

/* Returns whether it is there today. */
static bool read_vehicle(const struct table_row *w, struct listed_vehicle *v)
{
	const int *of = w->c->of;
	bool counted = *text_in(w, of[ROLE_COUNT]);

	v->count = counted ? read_whole(w, ROLE_COUNT, 0) : NO_COUNT;
	for (int column = 0; column < w->c->width; column++)
		if (role_of(w->c, column) == ROLE_NOTE && *text_in(w, column))
			PUSH(v->aliases, clean_text(text_in(w, column)));
	if ((counted && !v->count) || !read_repeats(w, v))
		return false;
	v->end[0] = read_end(w, ROLE_START);
	v->end[1] = read_end(w, ROLE_END);
	v->skills = gather_skills(w);
	v->days = read_days(w);
	read_shift(w, v);
	for (int i = 0; i < MOST_BREAKS; i++)
		read_break(w, i, v);
	read_reload(w, v);
	v->range = read_range(w, of[ROLE_RANGE]);
	v->speed = read_speed(w, of[ROLE_SPEED]);
	v->max_stops = read_whole(w, ROLE_MAX_STOPS, 1);
	v->fixed_cost = read_cost_of(w, ROLE_FIXED_COST);
	v->distance_cost = read_rate(w, ROLE_DISTANCE_COST);
	v->time_cost = read_rate(w, ROLE_TIME_COST);
	read_overtime(w, v);
	if (v->break_after.given && !v->rest.given)
		complain(w->r, v->at,
		         "%s must rest after some driving, but not for how long; write that under "
		         "\"break\", without a window",
		         row_label(w).text);
	return true;
}

/* A stop may still ask for it. */
static void note_absent(struct reading *r, struct listed_vehicle *v)
{
	if (v->name)
		names_enter(&r->absent, v->name);
	for (int i = 0; i < v->aliases.count; i++)
		names_enter(&r->absent, v->aliases.at[i]);
	vehicle_free(v);
}

void doubt_namesakes(const vehicle_vec *all)
{
	struct names seen = {0};

	for (const struct listed_vehicle *v = all->at; v != END(*all); v++) {
		int count = seen.list.count;

		if (v->name && names_enter(&seen, v->name) < count) {
			doubt_at(v->at,
			         "%s is listed twice, and is taken as two vehicles; remove a row, "
			         "or give each a name of its own",
			         listed_label(v).text);
			break;
		}
	}
	names_free(&seen);
}

void add_vehicles(vehicle_vec *all, const struct grid *g, const struct columns *c,
                  struct reading *r)
{
	struct table_row w = start_rows(g, c, r, true);
	int absent = 0;

	tell_role(&w, ROLE_VEHICLE, c->of[ROLE_VEHICLE]);
	for (int column = 0; column < c->width; column++)
		if (role_of(c, column) != ROLE_NOTE && column != c->of[ROLE_VEHICLE])
			tell_role(&w, role_of(c, column), column);
	for (w.row = c->top; w.row < g->rows.count; w.row++) {
		struct listed_vehicle v = usual_vehicle(row_place(g, w.row));
		const char *name = text_in(&w, c->of[ROLE_VEHICLE]);

		if (names_total(cell(g, w.row, 0)) || !fits_table(&w))
			continue;
		w.name = v.name = *name ? clean_text(name) : NULL;
		w.number++;
		if (read_vehicle(&w, &v))
			PUSH(*all, v);
		else
			note_absent(r, &v), absent++;
	}
	if (all->count && END(*all)[-1].time_cost.value > 0 && !END(*all)[-1].time_cost.unit)
		tell(r, ", whose unit of time is that of bare times");
	if (absent)
		tell(r, ", without %d not available", absent);
	free(w.column);
}

void vehicles_free(vehicle_vec *all)
{
	for (int i = 0; i < all->count; i++)
		vehicle_free(&all->at[i]);
	free(all->at);
}
