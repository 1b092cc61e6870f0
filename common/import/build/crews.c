/* A fleet's vehicles, one by one, and which of them may serve each stop. */
#include "import/build/fleet.h"
#include "model/units.h"

#include <stdio.h>

/* A row gives no more vehicles than this, or than there are stops: the rest could only stand by. */
enum { MOST_IDLE = 10000 };

/* The only vehicle that may serve a stop, or else the skill that all those share; -1 for none. */
struct wish {
	int vehicle, skill;
};

/* Each text by which stops ask for vehicles is looked up once. */
struct wishes {
	struct names texts;
	VEC(struct wish) wish;
	int *row; /* of each vehicle */
};

/* -m limits all vehicles together.  Where that would change nothing, it fills in their counts. */
static int usual_count(const struct fleet_build *b)
{
	int fleet = b->r->overrides->fleet;
	int64_t listed = 0;

	for (const struct listed_vehicle *v = b->vehicles->at; v != END(*b->vehicles); v++)
		listed += v->count == ANY_COUNT ? MOST_NODES : MAX(v->count, 1);
	return fleet == ANY_FLEET ? ANY_COUNT : fleet > listed ? fleet : 1;
}

/* "Van 2", where the name has more than one. */
static char *name_vehicle(const char *name, int number, bool several)
{
	char text[sizeof(struct label) + 16];

	if (!name || !several)
		return name ? copy_text(name) : NULL;
	snprintf(text, sizeof text, "%.64s %d", name, number);
	return copy_text(text);
}

/* In a week, -m is a limit for each day, which only a single kind of vehicle can have. */
static int count_in_week(const struct fleet_build *b, int count)
{
	int fleet = b->r->overrides->fleet;

	if (!fleet && b->in->unladen && !b->r->has_vehicles && count_depots(b->s) < 2)
		return 1;
	if (fleet <= 0 || b->vehicles->count > 1)
		return count;
	return count == ANY_COUNT ? fleet : MIN(count, fleet);
}

/* What a row of the vehicles comes to. */
struct crew_row {
	struct vehicle_type type;
	int count;
	int crews, namesakes; /* in the rows before it */
	bool numbered;
};

static struct crew_row *count_crews(struct fleet_build *b)
{
	struct instance *in = b->in;
	const struct listed_vehicle *listed = b->vehicles->at;
	struct crew_row *row = allocate(in->types, sizeof *row);
	struct names names = {0};
	int usual = usual_count(b), *total = filled(in->types, 0);
	int64_t crews = 0, shifts = 0;

	for (int t = 0; t < in->types; t++) {
		int count = listed[t].count ? listed[t].count : usual;
		int *named = &total[names_enter(&names, listed[t].name ? listed[t].name : "")];

		count = in->days ? count_in_week(b, count) : count;
		if (shifts + (int64_t)MAX(count, 1) * MAX(in->days, 1) > MOST_VEHICLES)
			die_at(listed[t].at,
			       "past the limit of %d vehicles; write \"any\" as the count where "
			       "there are enough",
			       MOST_VEHICLES);
		count = MIN(count, MAX(in->n, MOST_IDLE));
		row[t] = (struct crew_row){in->type[t], count, (int)crews, *named};
		row[t].type.count = count != ANY_COUNT;
		*named += MAX(count, 1);
		crews += MAX(count, 1);
		shifts = crews * MAX(in->days, 1);
	}
	for (int t = 0; t < in->types; t++)
		row[t].numbered =
		        total[names_find(&names, listed[t].name ? listed[t].name : "")] > 1;
	names_free(&names);
	free(total);
	return row;
}

/* Only a name tells that the shifts of a week are one vehicle's. */
static void add_shifts(struct fleet_build *b, const struct crew_row *row,
                       const struct listed_vehicle *listed, int day)
{
	struct instance *in = b->in;
	const struct listed_stop *loyal = b->loyal;
	struct vehicle_type type = row->type;

	if (loyal && !type.count)
		die_at(loyal->at,
		       "this stop is to see the same vehicle, but there are any number of "
		       "them; give their count, or -m");
	type.skills = listed->skills;
	type.day = day;
	for (int k = 0; k < MAX(row->count, 1); k++) {
		struct vehicle v = {.tag.name = name_vehicle(
		                            listed->name || !in->days ? listed->name : "vehicle",
		                            row->namesakes + k + 1, row->numbered)};

		type.crew = loyal ? row->crews + k + 1 : 0;
		if (k && !loyal)
			add_equal_vehicle(in, in->vehicles - 1, v);
		else
			add_vehicle(in, vehicle_type_copy(&type), v);
	}
}

/* Lists them day by day in the order of their rows, and returns the row of each. */
static int *add_crews(struct fleet_build *b)
{
	struct instance *in = b->in;
	struct crew_row *row = count_crews(b);
	int rows = in->types;
	int_vec row_of = {0};

	free(in->type);
	in->type = NULL;
	in->types = in->vehicles = 0;
	for (int day = 0; day < MAX(in->days, 1); day++)
		for (int t = 0; t < rows; t++) {
			if (!in->days || b->vehicles->at[t].working_days >> day & 1)
				add_shifts(b, &row[t], &b->vehicles->at[t], day);
			while (row_of.count < in->vehicles)
				PUSH(row_of, t);
		}
	for (int t = 0; t < rows; t++)
		vehicle_type_free(&row[t].type);
	free(row);
	return row_of.at;
}

static bool answers_to(const struct fleet_build *b, const struct wishes *w, int k, const char *name,
                       bool by_alias)
{
	const struct listed_vehicle *v = &b->vehicles->at[w->row[k]];
	const char *own = b->in->vehicle[k].tag.name;

	for (int i = 0; i < v->aliases.count && by_alias; i++)
		if (same_name(v->aliases.at[i], name))
			return true;
	return (own && same_name(own, name)) || (v->name && same_name(v->name, name));
}

/* Marks the vehicles with that name, or else with that id, type or driver. */
static bool mark_named(const struct fleet_build *b, const struct wishes *w, const char *name,
                       bool *marked)
{
	bool any = false;

	for (int by_alias = 0; by_alias < 2 && !any; by_alias++)
		for (int k = 0; k < b->in->vehicles; k++)
			if (answers_to(b, w, k, name, by_alias))
				marked[k] = any = true;
	return any;
}

static bool is_absent(const struct reading *r, const char *name)
{
	for (int i = 0; i < r->absent.list.count; i++)
		if (same_name(r->absent.list.at[i], name))
			return true;
	return false;
}

static void mark_wanted(struct fleet_build *b, const struct wishes *w, int v, const char *text,
                        bool avoided, bool *marked)
{
	struct label item;

	if (mark_named(b, w, text, marked) || is_absent(b->r, text))
		return;
	if (!avoided && strpbrk(text, "+&"))
		doubt_at(b->s->list.at[v].at,
		         "\"%.60s\" is taken as any one of those vehicles, since jobs for two are "
		         "not "
		         "solved; if that is right, put a semicolon between them",
		         text);
	while (next_item(&text, &item))
		if (!mark_named(b, w, item.text, marked) && !is_absent(b->r, item.text))
			complain(b->r, b->s->list.at[v].at,
			         "%s %s the vehicle \"%s\", which is not listed; spell it as "
			         "in the table of vehicles, or give -c note=HEADING",
			         stop_label(b->s, v).text, avoided ? "avoids" : "asks for",
			         item.text);
}

/* Several vehicles share a skill that is made for them.  If all are absent, none has it. */
static struct wish grant(struct fleet_build *b, const bool *marked, const char *name)
{
	struct instance *in = b->in;
	struct wish wish = {-1, -1};
	int count = 0;

	for (int k = 0; k < in->vehicles; k++)
		if (marked[k])
			count += in->type[in->vehicle[wish.vehicle = k].type].count ? 1 : 2;
	if (count == 1)
		return wish;
	wish = (struct wish){-1, names_add(&b->r->skills, name)};
	for (int k = 0; k < in->vehicles; k++)
		if (marked[k])
			add_skill(&own_type(in, k)->skills, wish.skill);
	return wish;
}

/* Instead of a depot. */
enum { AVOIDED = NOWHERE - 1 };

/* The text lists vehicles to have or to avoid; or else it names that depot, and asks for those that
 * start there. */
static void apply_wish(struct fleet_build *b, struct wishes *w, int v, const char *text, int depot)
{
	struct stop *stop = &b->in->stop[v];
	char name[2 * sizeof(struct label)];

	snprintf(name, sizeof name,
	         depot == AVOIDED ? VEHICLE_SKILL "other than %.100s"
	         : depot >= 0     ? VEHICLE_SKILL "from %.100s"
	                          : VEHICLE_SKILL "%.100s",
	         text);

	int i = names_enter(&w->texts, name);

	if (i == w->wish.count) {
		bool *marked = allocate(b->in->vehicles, sizeof *marked);

		for (int k = 0; k < b->in->vehicles && depot >= 0; k++)
			marked[k] = b->in->type[b->in->vehicle[k].type].start == depot;
		if (depot < 0)
			mark_wanted(b, w, v, text, depot == AVOIDED, marked);
		for (int k = 0; k < b->in->vehicles && depot == AVOIDED; k++)
			marked[k] = !marked[k];
		PUSH(w->wish, grant(b, marked, name));
		free(marked);
	}

	struct wish wish = w->wish.at[i];

	if (wish.skill >= 0)
		add_skill(&stop->skills, wish.skill);
	else if (stop->vehicle >= 0 && stop->vehicle != wish.vehicle)
		complain(b->r, b->s->list.at[v].at, "%s asks for two different vehicles; keep one",
		         stop_label(b->s, v).text);
	else
		stop->vehicle = wish.vehicle;
}

/* What either row of a shipment asks holds for both. */
static void apply_rules(struct fleet_build *b, struct wishes *w, int v, int from)
{
	const struct stop_rules *rules = b->s->list.at[from].rules;
	struct stop *stop = &b->in->stop[v];

	if (!rules)
		return;
	stop->priority = MAX(stop->priority, rules->priority);
	for (int i = 0; i < rules->skills.count; i++)
		add_skill(&stop->skills, rules->skills.at[i]);
	for (int i = 0; i < rules->vehicles.count; i++)
		apply_wish(b, w, v, rules->vehicles.at[i], NOWHERE);
	if (rules->avoid)
		apply_wish(b, w, v, rules->avoid, AVOIDED);
	if (rules->depot)
		apply_wish(b, w, v, rules->depot, rules->home);
}

void set_crews(struct fleet_build *b)
{
	struct instance *in = b->in;
	struct wishes w = {.row = add_crews(b)};
	const struct names *skills = &b->r->skills;
	bool depots = count_depots(b->s) > 1;
	int fleet = b->r->overrides->fleet;

	/* Without loads or vehicles, there is one driver, as in a plain instance. */
	in->fleet = fleet || !in->unladen || b->r->has_vehicles || depots ? MAX(fleet, 0) : 1;
	in->fleet = in->days ? 0 : in->fleet;
	for (int v = 0; v < in->n; v++) {
		if (!is_depot(in, v))
			apply_rules(b, &w, v, v);
		if (in->stop[v].partner >= 0)
			apply_rules(b, &w, v, in->stop[v].partner);
	}
	if ((in->skills = skills->list.count))
		NEW(in->skill_name, in->skills);
	for (int i = 0; i < in->skills; i++)
		in->skill_name[i] = copy_text(skills->list.at[i]);
	names_free(&w.texts);
	free(w.wish.at);
	free(w.row);
}
