#include "import/tables/stops.h"

#include "import/tables/positions.h"

#include <stdio.h>

/* One list while it is read. */
struct list {
	struct stops *all;
	struct table_row w;
	struct positions positions;
	bool has_loads, has_rules, has_defaults;
	int later_windows; /* in numbered columns */
	int *note;         /* each column's place among the notes, or -1 */
};

struct label stop_label(const struct stops *s, int stop)
{
	struct label label;

	if (s->list.at[stop].name)
		snprintf(label.text, sizeof label.text, "\"%.64s\"", s->list.at[stop].name);
	else
		snprintf(label.text, sizeof label.text, "stop %d", stop + 1);
	return label;
}

int find_unloaded(const struct stops *s)
{
	int found = -1, count = 0;

	for (int v = 0; v < s->list.count; v++)
		if (!has_cargo(&s->list.at[v]))
			found = v, count++;
	return count == 1 ? found : -1;
}

int count_depots(const struct stops *s)
{
	int count = 0;

	for (int v = 0; v < s->list.count; v++)
		count += s->list.at[v].depot;
	return count;
}

bool has_cargo(const struct listed_stop *stop)
{
	return stop->demand.digits || (stop->rules && stop->rules->loads.count);
}

/* A depot's loads are its stock. */
static void read_loads(struct list *l, struct listed_stop *stop, struct stop_rules *rules)
{
	const struct columns *c = l->w.c;

	for (const struct repeat *r = c->repeat; r < c->repeat + c->repeats && !stop->depot; r++) {
		struct listed_load load = {r->index, r->role != ROLE_DEMAND};

		if (!is_load_role(r->role) ||
		    !read_load(&l->w, r->column, &l->all->load[r->index], &load.amount))
			continue;
		stop->loaded = true;
		if (!load.kind && !load.pickup)
			stop->demand = load.amount;
		else if (load.amount.digits)
			PUSH(rules->loads, load);
		l->all->backhauls |= r->role == ROLE_BACKHAUL && load.amount.digits;
	}
}

static void read_trucks(struct list *l, struct stop_rules *rules)
{
	const struct table_row *w = &l->w;
	const int *of = w->c->of;
	struct file_line at = row_place(w->g, w->row);
	struct number capacity;

	if (of[ROLE_CAPACITY] >= 0 &&
	    read_load(w, of[ROLE_CAPACITY], &l->all->capacity_unit, &capacity) && capacity.digits) {
		if (l->all->capacity.digits && capacity.value != l->all->capacity.value)
			die_at(at,
			       "the capacities differ; put a mixed fleet in a table of vehicles, "
			       "or give -C and -c note=%s",
			       column_label(w->g, w->c, of[ROLE_CAPACITY]).text);
		l->all->capacity = capacity;
	}
	if (!says_nothing(text_in(w, of[ROLE_TRUCKS])))
		l->all->trucks = rules->trucks = need_whole(text_in(w, of[ROLE_TRUCKS]), at,
		                                            "the number of trucks", 0, MOST_NODES);
}

static struct listed_times read_times(struct list *l, struct stop_rules *rules)
{
	const struct columns *c = l->w.c;
	struct listed_times v = {.stop = l->all->list.count};
	window_vec *windows = &rules->windows;

	read_hours(&l->w, c->of[ROLE_WINDOW], c->of[ROLE_EARLIEST], c->of[ROLE_LATEST], windows);
	for (int i = 1; i <= l->later_windows; i++)
		read_hours(&l->w, repeat_column(c, ROLE_WINDOW, i),
		           repeat_column(c, ROLE_EARLIEST, i), repeat_column(c, ROLE_LATEST, i),
		           windows);
	if (windows->count) {
		memcpy(v.window, windows->at[0].end, sizeof v.window);
		windows->at[0] = windows->at[--windows->count];
	}
	v.service = read_duration(&l->w, c->of[ROLE_SERVICE]);
	return v;
}

static void add_times(struct stops *s, struct listed_times v)
{
	if (v.window[0].given || v.window[1].given || v.service.given)
		PUSH(s->visits, v);
}

/* Only the stops that have rules pay for them. */
static void keep_rules(struct listed_stop *stop, struct stop_rules *rules)
{
	if (rules_bind(rules) || rules->priority || rules->depot ||
	    (rules->trucks && stop->depot) || rules->soft || rules->max_late.given ||
	    rules->move_cost || rules->road_class || rules->days || rules->visits > 1)
		stop->rules = duplicate(rules, 1, sizeof *rules);
	else
		stop_rules_free(rules);
}

/* Reads what is to be done there. */
static struct listed_times read_work(struct list *l, struct listed_stop *stop)
{
	struct stop_rules rules = {0};

	read_loads(l, stop, &rules);
	read_trucks(l, &rules);

	struct listed_times times = read_times(l, &rules);

	if (l->has_rules && !stop->depot)
		read_stop_rules(&l->w, &rules);
	rules.road_class = enter_class(l->w.r, text_in(&l->w, l->w.c->of[ROLE_CLASS]));
	stop->customer = rules.task;
	l->all->backhauls |= rules.task == TASK_BACKHAUL;
	keep_rules(stop, &rules);
	return times;
}

/* Which rows are depots is not known yet, and rests on their own cells, so each is read both ways.
 */
static void read_both_ways(struct list *l, struct listed_stop *stop)
{
	struct filled_stop filled = {*stop};
	int complaints = l->w.r->complaints;

	add_times(l->all, read_work(l, stop));
	if (!l->has_defaults || stop->depot || l->w.r->complaints > complaints)
		return;
	filled.defaults_used = l->w.r->defaults_used;
	l->w.as_depot = false;
	filled.times = read_work(l, &filled.stop);
	l->w.as_depot = true;
	SWAP(uint64_t, filled.defaults_used, l->w.r->defaults_used);
	stop->filled = duplicate(&filled, 1, sizeof filled);
}

void fill_blanks(struct stops *s, struct reading *r)
{
	int kept = 0;

	for (const struct listed_times *t = s->visits.at; t != END(s->visits); t++)
		if (!s->list.at[t->stop].filled || s->list.at[t->stop].depot)
			s->visits.at[kept++] = *t;
	s->visits.count = kept;
	s->demands |= s->given_demands;
	for (int v = 0; v < s->list.count; v++) {
		struct listed_stop *stop = &s->list.at[v];

		if (!stop->filled || stop->depot)
			continue;
		r->defaults_used |= stop->filled->defaults_used;
		stop->demand = stop->filled->stop.demand;
		stop->loaded = stop->filled->stop.loaded;
		SWAP(struct stop_rules *, stop->rules, stop->filled->stop.rules);
		stop->filled->times.stop = v;
		add_times(s, stop->filled->times);
	}
}

static void read_stop(struct list *l)
{
	struct table_row *w = &l->w;
	const int *of = w->c->of;
	struct stops *all = l->all;
	struct listed_stop stop = {.at = row_place(w->g, w->row),
	                           .name = clean_text(text_in(w, of[ROLE_NAME])),
	                           .weightless = !l->has_loads};

	if (all->list.count == MOST_NODES)
		die_at(stop.at, "past the limit of %d stops; split the table", MOST_NODES);
	w->number = all->list.count + 1;
	if (!*stop.name ||
	    (w->c->heading < 0 && strtod(stop.name, NULL) == w->number && is_number(stop.name)))
		free(stop.name), stop.name = NULL;
	w->name = stop.name;
	stop.depot = w->c->all_depots ||
	             (of[ROLE_DEPOT] >= 0 && marks_depot(w->c, text_in(w, of[ROLE_DEPOT])));
	read_position(&l->positions, &stop);
	read_both_ways(l, &stop);
	for (int column = 0; column < w->g->rows.at[w->row].used; column++)
		if (l->note[column] >= 0 && *cell(w->g, w->row, column))
			PUSH(all->notes, (struct note){.stop = all->list.count,
			                               .column = l->note[column],
			                               .text = clean_text(text_in(w, column))});
	PUSH(all->list, stop);
}

/* A driver needs these too. */
static bool stays_a_note(enum role role)
{
	return role == ROLE_NOTE || role == ROLE_PRIORITY || role == ROLE_SHIPMENT ||
	       role == ROLE_SKILLS || role == ROLE_HOME_DEPOT || role == ROLE_PLACE ||
	       role == ROLE_STATUS || role == ROLE_GOODS || role == ROLE_DAYS;
}

/* Lists share the notes that have one heading. */
static void enter_notes(struct list *l, struct reading *r)
{
	enum { MOST_TOLD = 4 };
	struct names *headings = &l->all->note_headings, here = {0};
	int count = 0;

	l->note = filled(l->w.c->width, -1);
	for (int column = 0; column < l->w.c->width; column++) {
		enum role role = role_of(l->w.c, column);
		struct label label = column_label(l->w.g, l->w.c, column);
		const char *heading = cell(l->w.g, l->w.c->heading, column);
		int row = l->w.c->top;

		while (row < l->w.g->rows.count && !*cell(l->w.g, row, column))
			row++;
		if (row == l->w.g->rows.count || !stays_a_note(role))
			continue;
		heading = *heading ? heading : label.text;
		l->note[column] = names_find(&here, heading) < 0 ? names_enter(headings, heading)
		                                                 : names_add(headings, heading);
		names_add(&here, heading);
		if (role == ROLE_PLACE)
			l->all->place_note = l->note[column] + 1;
		if (role == ROLE_NOTE && count++ < MOST_TOLD)
			tell(r, count == 1 ? ", notes %s" : " %s", label.text);
	}
	if (count > MOST_TOLD)
		tell(r, " and %d more", count - MOST_TOLD);
	names_free(&here);
}

static void tell_roles(const struct list *l)
{
	const struct columns *c = l->w.c;

	if (c->all_depots)
		tell(l->w.r, "%sdepots", l->w.r->told.count ? ", " : "");
	for (int i = 0; i <= ROLE_NAME; i++) {
		enum role role = (i + ROLE_NAME) % (ROLE_NAME + 1);

		if (role != ROLE_DEMAND)
			tell_role(&l->w, role_as_read(&l->positions, role), c->of[role]);
		for (const struct repeat *r = c->repeat; r < c->repeat + c->repeats; r++)
			if (r->role == role)
				tell_role(&l->w, role, r->column);
	}
	for (int column = 0; column < c->width; column++) {
		enum role role =
		        column == c->of[ROLE_SHIPMENT] ? ROLE_SHIPMENT : role_of(c, column);

		if (role > ROLE_NAME && role != ROLE_NOTE)
			tell_role(&l->w, role, column);
		if (role == ROLE_PRIORITY)
			tell(l->w.r, ", in which more is more important%s",
			     l->w.r->overrides->partial ? "" : " under -P");
	}
}

static void survey_columns(struct list *l)
{
	const struct columns *c = l->w.c;

	for (const struct repeat *r = c->repeat; r < c->repeat + c->repeats; r++)
		if (is_load_role(r->role) && r->column >= c->width - c->added)
			l->all->given_demands = l->all->has_load[r->index] = true;
		else if (is_load_role(r->role))
			l->all->demands = l->has_loads = l->all->has_load[r->index] = true;
		else if (r->role <= ROLE_WINDOW)
			l->later_windows = MAX(l->later_windows, r->index);
		else
			l->has_rules = true;
	for (enum role role = ROLE_DEPOT; role < ROLE_COUNT; role++)
		l->has_rules |= role != ROLE_NAME && c->of[role] >= 0;
	for (int column = 0; column < c->width; column++)
		l->has_defaults |= l->w.column[column].usual != NULL;
}

void add_stops(struct stops *s, const struct grid *g, const struct columns *c, struct reading *r)
{
	struct list l = {.all = s, .w = start_rows(g, c, r, false)};
	const char *status = cell(g, c->heading, c->of[ROLE_STATUS]);
	int inactive = 0;

	l.w.as_depot = true;
	l.positions = start_positions(s, &l.w);
	survey_columns(&l);
	tell_roles(&l);
	enter_notes(&l, r);
	for (l.w.row = c->top; l.w.row < g->rows.count; l.w.row++)
		if (c->of[ROLE_STATUS] >= 0 &&
		    parse_status(status, text_in(&l.w, c->of[ROLE_STATUS])) == NO)
			inactive++;
		else if (fits_table(&l.w))
			read_stop(&l);
	if (inactive)
		tell(r, ", without %d by their status", inactive);
	free(l.note);
	free(l.w.column);
}

static void free_rules(struct stop_rules *rules)
{
	if (rules)
		stop_rules_free(rules);
	free(rules);
}

void stops_free(struct stops *s)
{
	free(s->traffic.at);
	for (struct listed_stop *stop = s->list.at; stop != END(s->list); stop++) {
		free_rules(stop->rules);
		free_rules(stop->filled ? stop->filled->stop.rules : NULL);
		free(stop->filled);
		free(stop->name);
	}
	for (int i = 0; i < s->notes.count; i++)
		free(s->notes.at[i].text);
	free(s->list.at);
	free(s->visits.at);
	free(s->notes.at);
	names_free(&s->note_headings);
	*s = (struct stops){0};
}
