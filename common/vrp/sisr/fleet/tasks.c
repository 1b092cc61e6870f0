/*
 * The visits of a way are on different days, and so in different routes.  Its cost is therefore the
 * sum of its days' cheapest positions, and each day is searched only once for all the patterns.
 */
#include "vrp/sisr/fleet/tasks.h"

#include "base/bits.h"

/* What a task's visits in the routes have settled. */
struct settled {
	int days, crew;
	int node; /* one of them, or -1 */
};

struct task_way {
	double cost;
	struct int_list place; /* without nodes if there is no way */
	int days;              /* those still to be served; -1 for one visit on any */
	struct search at[MOST_DAYS];
};

static void take_out(struct linked_routes *r, int v)
{
	int both[] = {v, r->fleet->facts->partner[v]}, taken;

	for (int i = 0; i < 2; i++)
		if (both[i] >= 0 && r->stop[both[i]].route >= 0)
			take_run(r, both[i], 1, &taken);
	set_absence(r, v, SPARE);
}

static void clear_task(struct linked_routes *r, const struct task *task)
{
	for (int i = 0; i < task->node.count; i++)
		if (r->stop[task->node.at[i]].route != SPARE)
			take_out(r, task->node.at[i]);
	reprice(r);
}

void drop_task(struct linked_routes *r, const struct task *task)
{
	clear_task(r, task);
	if (needs_visit(r->in, task))
		set_absence(r, *task->node.at, LEFT_OUT);
}

void remove_tasks(struct ruin *r)
{
	const struct instance *in = r->routes.in;

	for (int i = 0, count = r->absent.count; i < count; i++) {
		const struct task *task = task_of(in, r->absent.at[i]);

		for (int k = 0; task && k < task->node.count; k++)
			if (r->routes.stop[task->node.at[k]].route >= 0)
				remove_run(r, task->node.at[k], 1);
	}
}

/* It makes the absent nodes spare. */
static struct settled survey_task(struct linked_routes *r, const struct task *task)
{
	struct settled now = {.node = -1};

	for (const int *v = task->node.at; v < task->node.at + task->node.count; v++) {
		int route = r->stop[*v].route;

		if (route == ABSENT)
			set_absence(r, *v, SPARE);
		if (route < 0)
			continue;
		now.node = *v;
		now.days |= 1 << type_of(r, route)->type->day;
		now.crew = r->in->stop[*v].same_vehicle ? type_of(r, route)->type->crew : 0;
	}
	return now;
}

static bool was_planned_for(const struct instance *in, int v, int days)
{
	int vehicle = in->stop[v].planned;

	return vehicle >= 0 && days >> in->type[in->vehicle[vehicle].type].day & 1;
}

/* A spare one: that which a given plan had for this day, or else for none of the `others`. */
static int node_for(const struct linked_routes *r, struct int_list place, int day, int others)
{
	int found = -1;

	for (const int *v = place.at; v < place.at + place.count; v++) {
		if (r->stop[*v].route != SPARE)
			continue;
		if (was_planned_for(r->in, *v, 1 << day))
			return *v;
		if (found < 0 || was_planned_for(r->in, found, others))
			found = *v;
	}
	return found;
}

static int count_spare(const struct linked_routes *r, struct int_list place)
{
	int count = 0;

	for (int i = 0; i < place.count; i++)
		count += r->stop[place.at[i]].route == SPARE;
	return count;
}

static struct search search_day(struct ruin *r, int v, int days, int crew, struct care care,
                                double limit)
{
	struct search s = begin_search(r, v, limit);

	s.days = days;
	s.crew = crew;
	find_position(&s, care);
	s.best.walked = false; /* a later search replaces its outcome */
	return s;
}

/* Returns the days that it searched, whose results are in `at`. */
static int try_patterns(struct ruin *r, struct int_list place, struct settled now, struct care care,
                        struct search *at, struct task_way *best)
{
	struct int_list patterns = r->routes.in->stop[*place.at].patterns;
	int first = random_below(&r->random, patterns.count), searched = 0, chosen = -1;
	int spare = count_spare(&r->routes, place);

	for (int i = 0; i < patterns.count; i++) {
		int days = patterns.at[(first + i) % patterns.count];
		double cost = 0;

		if (now.days & ~days || count_bits(days &= ~now.days) > spare)
			continue;
		for (int left = days; left && cost < best->cost; left &= left - 1) {
			int day = lowest_bit(left);

			if (!(searched >> day & 1))
				at[day] = search_day(r, node_for(&r->routes, place, day, 0),
				                     1 << day, now.crew, care, best->cost);
			if (care.manner == NEW_ROUTE)
				care.manner = ANY_PRICE;
			searched |= 1 << day;
			cost += at[day].best.route < 0 ? HUGE_VAL : at[day].best.cost;
		}
		if (cost < best->cost)
			best->cost = cost, chosen = days;
	}
	if (chosen >= 0) {
		best->place = place;
		best->days = chosen;
		for (; chosen; chosen &= chosen - 1)
			best->at[lowest_bit(chosen)] = at[lowest_bit(chosen)];
	}
	return searched;
}

/* The vehicles tried are those that would be the cheapest on some day by itself. */
static void try_crews(struct ruin *r, struct int_list place, struct care care,
                      struct task_way *best)
{
	struct search at[MOST_DAYS];
	struct task_way any;
	int crews[MOST_DAYS], count = 0;

	any.cost = best->cost;
	for (int days = try_patterns(r, place, (struct settled){0}, care, at, &any); days;
	     days &= days - 1) {
		const struct position *found = &at[lowest_bit(days)].best;

		crews[count] = found->route < 0 ? 0 : r->routes.in->type[found->type].crew;
		count += found->route >= 0 && position_in(crews, count, crews[count]) == count;
	}
	for (int i = 0; i < count; i++)
		try_patterns(r, place, (struct settled){.crew = crews[i]}, care, at, best);
}

static void try_place(struct ruin *r, struct int_list place, struct settled now, struct care care,
                      struct task_way *best)
{
	const struct stop *stop = &r->routes.in->stop[*place.at];
	struct search at[MOST_DAYS];

	if (now.node < 0 && most_visits(stop) == 1 && !list_holds(stop->patterns, 0)) {
		at[0] = search_day(r, *place.at, 0, 0, care, best->cost);
		if (at[0].best.route < 0)
			return;
		best->cost = at[0].best.cost;
		best->place = place;
		best->days = -1;
		best->at[0] = at[0];
	} else if (now.node < 0 && stop->same_vehicle && !stop->crew &&
	           !list_holds(stop->patterns, 0)) {
		try_crews(r, place, care, best);
	} else if (stop->patterns.count) {
		try_patterns(r, place, now, care, at, best);
	}
}

static bool take_way(struct linked_routes *r, struct task_way *way)
{
	bool sound = true;

	for (int left = way->days < 0 ? 1 : way->days; left; left &= left - 1) {
		struct search *s = &way->at[lowest_bit(left)];
		int v = way->days < 0 ? s->v : node_for(r, way->place, lowest_bit(left), left);

		s->best.second = s->best.second == s->v ? v : s->best.second;
		s->v = v;
		s->partner = r->fleet->facts->partner[v];
		set_absence(r, v, ABSENT);
		take_position(s);
		sound &= !s->best.faulty;
	}
	return sound;
}

bool insert_task(struct ruin *r, int v, struct care care)
{
	const struct instance *in = r->routes.in;
	const struct task *task = task_of(in, v);
	struct task_way best;
	bool sound = true;

	best.cost = price_limit(r, *task->node.at, care.manner);
	best.place.count = 0;
	if (in->stop[v].units) {
		if (!insert_shares(r, task->node, care, best.cost, &sound))
			drop_task(&r->routes, task);
		return sound;
	}

	struct settled now = survey_task(&r->routes, task);

	for (int i = 0; i < task->node.count;) {
		struct int_list place = place_at(in, task, i);

		i += place.count;
		if (now.node < 0 || in->stop[now.node].choice == in->stop[*place.at].choice)
			try_place(r, place, now, care, &best);
	}
	if (best.place.count)
		return take_way(&r->routes, &best);
	drop_task(&r->routes, task);
	return true;
}
