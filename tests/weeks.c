#include "weeks.h"

#include "model/visits.h"

enum { MOST_UNITS = 3 };

/* Each vehicle works on most days, and is a crew unless there are any number of it. */
static void spread_vehicles(struct random *random, struct instance *in)
{
	for (int k = 0, crews = in->vehicles; k < crews; k++) {
		struct vehicle_type *own = own_type(in, k);
		int first = own->day = random_below(random, in->days);

		own->crew = own->count ? k + 1 : 0;
		for (int day = 0; day < in->days; day++) {
			struct vehicle_type *type = &in->type[in->vehicle[k].type];

			if (day == first || type->begun.count || !random_below(random, 5))
				continue;

			struct vehicle_type copy = vehicle_type_copy(type);

			copy.day = day;
			add_vehicle(in, copy, (struct vehicle){0});
		}
	}
	in->fleet *= 2;
}

static void draw_patterns(struct random *random, const struct instance *in, struct stop *stop,
                          int most)
{
	stop->patterns.at = filled(3, 0);
	for (int tries = 1 + random_below(random, 3); tries; tries--) {
		int days = 0;

		for (int k = 1 + random_below(random, most); k; k--)
			days |= 1 << random_below(random, in->days);
		if (!list_holds(stop->patterns, days))
			stop->patterns.at[stop->patterns.count++] = days;
	}
}

static void split_order(struct instance *in, int v, int units)
{
	for (int k = 0; k < load_kinds(in); k++) {
		in->demand[v * load_kinds(in) + k] = !k;
		if (in->pickup)
			in->pickup[v * load_kinds(in) + k] = 0;
	}
	for (int t = 0; t < in->types; t++)
		for (int b = 0; b < in->type[t].break_count; b++)
			in->type[t].breaks[b].limits_load = false; /* that pair is refused */
	in->stop[v].units = units;
	in->stop[v].planned = -1;
	in->stop[v].move_cost = 0;
}

static bool is_free(const struct instance *in, int v)
{
	int partner = in->stop[v].partner;

	return !in->stop[v].lock && in->stop[v].begun_by < 0 &&
	       (partner < 0 || (!in->stop[partner].lock && in->stop[partner].begun_by < 0));
}

struct instance random_week(struct random *random, int stops, int visits, uint64_t rules)
{
	struct instance in = random_fleet(random, stops, rules);
	int spare = visits - stops, last = -1, tasks = 0;

	NEW(in.day_name, in.days = 2 + random_below(random, 2));
	for (int day = 0; day < in.days; day++)
		in.day_name[day] = copy_text((char[]){(char)('1' + day), 0});
	spread_vehicles(random, &in);
	for (int v = 0; v < in.n; v++) {
		struct stop *stop = &in.stop[v];
		int draw = random_below(random, 6), size = 1 + (stop->partner >= 0);
		int units = 2 + random_below(random, MOST_UNITS - 1);

		if (is_depot(&in, v) || stop->kind == STOP_DELIVERY || !is_free(&in, v))
			continue;
		if (draw == 0 && size == 1 && units - 1 <= spare) {
			split_order(&in, v, units);
			spare -= units - 1;
			draw = random_below(random, 2) ? -1 : 0;
		}
		if (draw >= 0 && draw < 5)
			draw_patterns(random, &in, stop, draw ? MIN(1 + spare / size, in.days) : 1);
		spare -= size * (most_visits(stop) - 1);
		stop->same_vehicle =
		        most_visits(stop) > 1 && in.type->crew && random_below(random, 2);
		if (stop->units)
			continue;
		if (last >= 0 && !random_below(random, 3) &&
		    (in.stop[last].partner < 0) == (size == 1)) {
			in.stop[last].task = in.stop[last].task ? in.stop[last].task : ++tasks;
			stop->task = in.stop[last].task;
			stop->choice = v + 1;
		}
		last = v;
	}
	for (int t = 0; t < in.types && !random_below(random, 2); t++) {
		int small = 3 + random_below(random, 4);

		in.type[t].capacity[0] = MIN(in.type[t].capacity[0], small);
	}
	in.through_reloads = random_below(random, 2);
	in.spared_rules = 0;
	group_vehicles(&in);
	make_visits(&in);
	return in;
}

/*
 * The instance with a way chosen for each task so far.  It has no tasks: a visit is a stop of one
 * day, and a spare node is a depot that no vehicle uses.
 */
struct chooser {
	const struct instance *whole;
	struct instance in;
	int *day;              /* by node: its one pattern */
	struct random *random; /* NULL to try every way */
	struct solution best;
};

static void choose_from(struct chooser *c, int task);

static void set_node(struct chooser *c, int v, bool used)
{
	for (int i = 0, w = v; i < 2 && w >= 0; i++, w = c->whole->stop[v].partner) {
		c->in.stop[w] = c->whole->stop[w];
		c->in.stop[w].kind = used ? c->in.stop[w].kind : STOP_DEPOT;
		c->in.stop[w].units = 0;
	}
}

static void visit_on(struct chooser *c, int v, int days)
{
	set_node(c, v, true);
	c->day[v] = days;
	c->in.stop[v].patterns = (struct int_list){&c->day[v], 1};
}

/* Once it has a plan, a random choice goes no further. */
static bool skips(struct chooser *c)
{
	return c->random && (c->best.stop || !random_below(c->random, 3));
}

static void cut_up(struct chooser *c, int task, const int *node, int days, int left, int most)
{
	if (!left)
		choose_from(c, task + 1);
	for (int share = MIN(left, most); share && !skips(c); share--) {
		visit_on(c, *node, days);
		c->in.demand[*node * load_kinds(&c->in)] = share;
		cut_up(c, task, node + 1, days, left - share, share);
		set_node(c, *node, false);
	}
}

static void try_pattern(struct chooser *c, int task, const int *node, int days, int crew)
{
	int visits = 0;

	for (int day = 0; day < c->in.days; day++)
		if (days >> day & 1) {
			visit_on(c, node[visits], 1 << day);
			c->in.stop[node[visits++]].crew = crew;
		}
	choose_from(c, task + 1);
	while (visits)
		set_node(c, node[--visits], false);
}

static void try_place(struct chooser *c, int task, const int *node)
{
	const struct stop *stop = &c->whole->stop[*node];

	for (int days = 1; days < 1 << c->in.days; days++) {
		if (stop->patterns.count ? !list_holds(stop->patterns, days) : days & (days - 1))
			continue;
		if (stop->units)
			cut_up(c, task, node, days, (int)stop->units, MOST_UNITS);
		for (int crew = stop->same_vehicle;
		     !stop->units && crew <= stop->same_vehicle * c->in.vehicles; crew++)
			if ((!crew || c->in.type[c->in.vehicle[crew - 1].type].crew == crew) &&
			    !skips(c))
				try_pattern(c, task, node, days, crew);
	}
}

static void choose_from(struct chooser *c, int task)
{
	if (task == c->whole->tasks) {
		struct solution s =
		        c->random ? random_plan(c->random, &c->in) : exhaustive_plan(&c->in);

		if (s.stop)
			keep_better(&c->best, s);
		return;
	}

	struct int_list all = c->whole->task[task].node;

	for (int i = 0; i < all.count; i++)
		set_node(c, all.at[i], false);
	for (int i = 0; i < all.count; i++)
		if (!i || c->whole->stop[all.at[i]].choice != c->whole->stop[all.at[i - 1]].choice)
			try_place(c, task, all.at + i);
	if (skips(c))
		return;
	visit_on(c, *all.at, 0); /* left out */
	c->in.stop[*all.at].task = 0;
	choose_from(c, task + 1);
	set_node(c, *all.at, false);
}

static struct solution choose_ways(struct random *random, const struct instance *in)
{
	struct chooser c = {in, *in, filled(in->n, 0), random};

	c.in.stop = duplicate(in->stop, in->n, sizeof *in->stop);
	c.in.demand = duplicate(in->demand, (size_t)in->n * load_kinds(in), sizeof *in->demand);
	c.in.tasks = 0;
	choose_from(&c, 0);
	free(c.in.stop);
	free(c.in.demand);
	free(c.day);
	return c.best;
}

struct solution exhaustive_week(const struct instance *in)
{
	return choose_ways(NULL, in);
}

solution_vec random_weeks(struct random *random, const struct instance *in, int tries)
{
	solution_vec pool = {0};

	while (tries--) {
		struct solution s = choose_ways(random, in);
		route_vec routes = {0};

		if (!s.stop)
			continue;
		list_routes(&routes, in, &s);

		struct solution whole = solution_of_routes(in, routes.at, routes.count);

		if (is_sound(in, &whole)) /* a visit may have found no room */
			PUSH(pool, whole);
		else
			free(whole.stop);
		free(routes.at);
		free(s.stop);
	}
	return pool;
}
