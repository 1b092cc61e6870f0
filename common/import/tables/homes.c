#include "import/tables/homes.h"

#include <stdio.h>

enum { NOT_LISTED = -1, LISTED_TWICE = -2 };

static void note_match(int *found, int v)
{
	*found = *found == NOT_LISTED || *found == v ? v : LISTED_TWICE;
}

/* Beside a customer, a column about depots holds its depot's id, and not its own. */
static bool heads_id(const char *heading, bool of_depot)
{
	struct heading h = parse_heading(heading);

	return has_word(&h, depot_words) ? of_depot
	                                 : heading_match(&h, ROLE_NAME) || has_word(&h, " *id ");
}

/* Depots and customers often count their ids apart, so the likelier depots are searched first. */
enum tier { MARKED_DEPOT, WITHOUT_LOADS, OTHER_STOP, TIERS };

static enum tier tier_of(const struct listed_stop *stop)
{
	return stop->depot ? MARKED_DEPOT : stop->weightless ? WITHOUT_LOADS : OTHER_STOP;
}

/* The stop with this name or id. */
static int find_listed(const struct stops *s, const char *name)
{
	int found = NOT_LISTED;

	for (enum tier tier = 0; tier < TIERS && found == NOT_LISTED; tier++) {
		for (int v = 0; v < s->list.count; v++)
			if (tier_of(&s->list.at[v]) == tier && s->list.at[v].name &&
			    same_name(s->list.at[v].name, name))
				note_match(&found, v);
		if (found != NOT_LISTED)
			break;
		for (const struct note *note = s->notes.at; note != END(s->notes); note++)
			if (tier_of(&s->list.at[note->stop]) == tier &&
			    same_name(note->text, name) &&
			    heads_id(s->note_headings.list.at[note->column], tier == MARKED_DEPOT))
				note_match(&found, note->stop);
	}
	return found;
}

static int find_point(const struct stops *s, struct point p)
{
	int found = NOT_LISTED;

	for (int v = s->list.count - 1; v >= 0; v--) {
		const struct listed_stop *stop = &s->list.at[v];

		if (stop->placed && stop->point.x == p.x && stop->point.y == p.y &&
		    (stop->depot || found < 0 || !s->list.at[found].depot))
			found = v;
	}
	return found;
}

static void settle_frame(struct stops *s, const struct listed_vehicle *v, struct listed_end *end)
{
	if (!end->frame && s->frame != PLANE && s->frame != SPACE && end->longitude_first)
		SWAP(double, end->point.x, end->point.y);
	if (end->frame && s->frame && (end->frame == GLOBE) != (s->frame == GLOBE))
		die_at(v->at,
		       "%s gives its position in another way than the stops; use latitude and "
		       "longitude in both tables, or x and y",
		       listed_label(v).text);
	if (s->frame == GLOBE && fabs(end->point.x) > 90)
		die_at(v->at, "%s: latitude %.10g is not on the globe; put it before the longitude",
		       listed_label(v).text, end->point.x);
	s->decimals = MAX(s->decimals, end->decimals);
}

static char *name_home(const struct listed_vehicle *v, int side)
{
	struct label name;

	snprintf(name.text, sizeof name.text, "%.60s%s%s", v->name ? v->name : "",
	         v->name ? " " : "", side ? "end" : "start");
	return copy_text(name.text);
}

void add_homes(struct stops *s, vehicle_vec *vehicles, const struct matrix *m)
{
	struct names seen = {0};

	for (int i = 0; i < 2 * vehicles->count && s->list.count; i++) {
		struct listed_vehicle *v = &vehicles->at[i / 2];
		struct listed_end *end = &v->end[i % 2];
		struct listed_stop home = {v->at, .depot = true, .finish = i % 2};

		if (end->how == PLACED_END) {
			settle_frame(s, v, end);
			home.point = end->point;
			home.placed = true;
			if (find_point(s, end->point) < 0)
				home.name = name_home(v, i % 2);
		} else if (end->how == NAMED_END && names_find(&seen, end->name) < 0) {
			names_add(&seen, end->name);
			if (names_find(&m->labels, end->name) >= 0 &&
			    find_listed(s, end->name) == NOT_LISTED)
				home.name = copy_text(end->name);
		}
		if (home.name)
			PUSH(s->list, home);
	}
	names_free(&seen);
}

/* "Home Depot" is a customer, unless it has no load where the others have one. */
static bool is_named_depot(const struct stops *s, const struct listed_stop *stop)
{
	if (!stop->name || stop->customer || has_cargo(stop))
		return false;

	struct heading h = parse_heading(stop->name);

	return s->demands ? has_word(&h, depot_words) : is_listed(depot_words, h.word[0]);
}

/* Whether the first vehicle that names its start does so in a list without loads. */
static bool starts_apart(const struct stops *s, const vehicle_vec *vehicles)
{
	for (const struct listed_vehicle *v = vehicles->at; v != END(*vehicles); v++)
		if (v->end[0].how == NAMED_END) {
			int start = find_listed(s, v->end[0].name);

			return start >= 0 && s->list.at[start].weightless;
		}
	return false;
}

/* A row that a vehicle names is there for it; one that only shares its position may be a job. */
static bool has_work(const struct stops *s, int v, bool named)
{
	const struct listed_stop *stop = &s->list.at[v];

	if (stop->name && names_depot(stop->name))
		return false;
	for (const struct listed_times *t = s->visits.at; t != END(s->visits); t++)
		if (t->stop == v && t->service.value)
			return true;
	return stop->customer || has_cargo(stop) || (stop->rules && rules_bind(stop->rules)) ||
	       (!named && !s->demands);
}

void mark_depots(struct stops *s, const vehicle_vec *vehicles, struct reading *r)
{
	const struct overrides *o = r->overrides;
	int marked = 0, named = 0, apart = 0, first = 0;

	if (!s->demands && !s->visits.count && !vehicles->count && !o->capacity.digits &&
	    !o->limit && !has_defaults(o) && !s->traffic.count)
		return; /* one tour through all */
	for (int v = s->list.count - 1; v >= 0; v--) {
		const struct listed_stop *stop = &s->list.at[v];
		bool alone = s->demands && stop->weightless && !stop->customer && !stop->depot;

		marked += stop->depot;
		named += !stop->depot && is_named_depot(s, stop);
		apart += alone;
		first = alone ? v : first;
	}

	bool by_name =
	        vehicles->count ||
	        (named > 1 && !marked && (is_named_depot(s, s->list.at) || has_cargo(s->list.at)));
	bool sure = apart && (starts_apart(s, vehicles) || is_named_depot(s, &s->list.at[first]));
	bool by_list = apart > !vehicles->count && (sure || 2 * apart <= s->list.count);

	if (by_list && apart > 1 && !sure)
		warn_at(s->list.at[first].at,
		        "this list has no loads, so its rows are taken as depots; give it a column "
		        "\"type\" that says depot, or a column of loads");
	for (struct listed_stop *stop = s->list.at; stop != END(s->list); stop++) {
		stop->depot |= by_name && is_named_depot(s, stop);
		if (by_list && stop->weightless && !stop->customer && !stop->depot)
			stop->depot = stop->picked = true;
	}
	if (vehicles->count && !count_depots(s) && s->demands && !find_unloaded(s) &&
	    !has_work(s, 0, true))
		s->list.at[0].depot = s->list.at[0].picked = true;
}

/* `row` is the stop that each is a copy of. */
static int make_depot(struct stops *s, int v, bool named, int_vec *row)
{
	struct listed_stop *stop = &s->list.at[v];

	if (stop->depot || !has_work(s, v, named)) {
		stop->picked = false;
		stop->depot = true;
		return v;
	}
	for (int twin = row->count - 1; row->at[twin] != twin; twin--)
		if (row->at[twin] == v)
			return twin;

	struct listed_stop twin = {stop->at, .point = stop->point, .placed = stop->placed,
	                           .blank_column = stop->blank_column, .depot = true};
	struct label name;

	snprintf(name.text, sizeof name.text, "%.60s (base)", stop->name ? stop->name : "");
	twin.name = stop->name ? copy_text(name.text) : NULL;
	PUSH(s->list, twin);
	PUSH(*row, v);
	return row->count - 1;
}

/* Stops without names go by their numbers. */
static int find_home(const struct stops *s, const struct listed_vehicle *v, int side,
                     struct reading *r)
{
	const struct listed_end *end = &v->end[side];
	const char *verb = side ? "ends" : "starts";
	int found = end->name ? find_listed(s, end->name) : find_point(s, end->point);
	long number = end->name && is_number(end->name) ? strtol(end->name, NULL, 10) : 0;

	if (found == NOT_LISTED && number >= 1 && number <= s->list.count &&
	    !s->list.at[number - 1].name)
		return (int)number - 1;
	if (found < 0 && !end->name)
		complain(r, v->at, "%s %s at coordinates, but the stops have none; name a stop",
		         listed_label(v).text, verb);
	else if (found < 0)
		complain(r, v->at,
		         found == LISTED_TWICE
		                 ? "%s %s at \"%.60s\", which several stops are called; rename one"
		                 : "%s %s at \"%.60s\", which is no depot or stop; spell it as in "
		                   "their list, or add a row for it there",
		         listed_label(v).text, verb, end->name);
	return found;
}

/* With one depot, a column of the stops' depots changes nothing. */
void find_stops_depots(struct stops *s, struct reading *r)
{
	struct names seen = {0};
	int *node = filled(s->list.count, NOWHERE); /* of each name that was seen */
	bool several = count_depots(s) > 1;

	for (int v = 0; v < s->list.count; v++) {
		struct stop_rules *rules = s->list.at[v].rules;

		if (!rules || !rules->depot)
			continue;
		if (!several || s->list.at[v].depot) {
			free(rules->depot);
			rules->depot = NULL;
			continue;
		}

		int i = names_enter(&seen, rules->depot);

		if (node[i] == NOWHERE)
			node[i] = find_listed(s, rules->depot);
		rules->home = node[i];
		if (rules->home < 0 || !s->list.at[rules->home].depot)
			complain(r, s->list.at[v].at,
			         "%s is to be served from \"%.60s\", which is not one of the "
			         "depots; spell it as there, or give -c note=HEADING",
			         stop_label(s, v).text, rules->depot);
	}
	stop_if_bad(r);
	names_free(&seen);
	free(node);
}

int find_named(const struct stops *s, const char *name)
{
	int found = find_listed(s, name);
	long number = is_number(name) ? strtol(name, NULL, 10) : 0;

	return found < 0 && number >= 1 && number <= s->list.count ? (int)number - 1 : found;
}

void find_homes(struct stops *s, vehicle_vec *vehicles, struct matrix *m, struct reading *r)
{
	struct names seen = {0};
	int *node = filled(2 * (size_t)vehicles->count, NOWHERE); /* of each name that was seen */
	int_vec row = {0};

	for (int v = 0; v < s->list.count && vehicles->count; v++)
		PUSH(row, v);
	for (int i = 0; i < 2 * vehicles->count; i++) {
		struct listed_end *end = &vehicles->at[i / 2].end[i % 2];
		int known = end->name ? names_find(&seen, end->name) : -1;

		end->node = known < 0 ? NOWHERE : node[known];
		if (end->how < NAMED_END || known >= 0)
			continue;

		int v = find_home(s, &vehicles->at[i / 2], i % 2, r);

		end->node = v < 0 ? NOWHERE : make_depot(s, v, end->name, &row);
		if (end->name)
			node[names_add(&seen, end->name)] = end->node;
	}
	stop_if_bad(r);
	if (m->n && row.count > m->n)
		select_stops(m, row.at, row.count);
	names_free(&seen);
	free(node);
	free(row.at);
}
