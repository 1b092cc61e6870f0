/* The best plan of a fleet, and random ones, made of the routes that the oracle accepts. */
#include "fleets.h"

enum { SETS = 1 << MOST_EXHAUSTED_STOPS, MOST_ATTEMPTS = 20 };

struct listed_route {
	int type, count, stop[2 * MOST_EXHAUSTED_STOPS];
	int64_t cost, size; /* the size is what a balance limits */
};

struct route_list {
	const struct instance *in;
	int stops, node[MOST_EXHAUSTED_STOPS];
	VEC(struct listed_route) of_set[SETS];
	struct listed_route now;
};

/* The cheapest way found to serve a set with a number of routes. */
struct partial_plan {
	int64_t cost;
	const struct listed_route *route[MOST_EXHAUSTED_STOPS];
};

static void list_route(struct route_list *l, int set, struct route_totals sum)
{
	l->now.cost = sum.cost;
	l->now.size = l->in->balance == BALANCE_TIME ? sum.duration
	              : l->in->balance               ? sum.stops
	                                             : 0;
	for (struct listed_route *r = l->of_set[set].at; r != END(l->of_set[set]); r++)
		if (r->type == l->now.type && r->size == l->now.size) {
			*r = r->cost <= sum.cost ? *r : l->now;
			return;
		}
	PUSH(l->of_set[set], l->now);
}

/* Tries each further stop, straight away or after a reload. */
static void try_routes(struct route_list *l, int set, int count)
{
	struct int_list reloads = l->in->type[l->now.type].reloads;

	for (int i = 0; i < l->stops; i++)
		for (int r = -1; r < (count ? reloads.count : 0) && !(set >> i & 1); r++) {
			struct route route = {l->now.type, -1, l->now.stop, count};

			if (r >= 0)
				l->now.stop[route.count++] = reloads.at[r];
			l->now.stop[route.count++] = l->node[i];
			l->now.count = route.count;
			if (!may_begin_route(l->in, route))
				continue;

			struct route_totals sum = exhaustive_route(l->in, route);

			if (sum.feasible)
				list_route(l, set | 1 << i, sum);
			try_routes(l, set | 1 << i, route.count);
		}
}

typedef struct partial_plan plan_table[MOST_EXHAUSTED_STOPS + 1][SETS];

/* Numbers of routes fall, so that the vehicle drives at most one. */
static void add_vehicle_to_plans(const struct route_list *l, int type, int64_t most_size,
                                 plan_table plan)
{
	int most = l->in->fleet ? MIN(l->in->fleet, l->stops) : l->stops;

	for (int routes = most; routes > 0; routes--)
		for (int set = 1; set < 1 << l->stops; set++)
			for (int part = set; part; part = (part - 1) & set) {
				const struct partial_plan *rest = &plan[routes - 1][set - part];

				for (int i = 0;
				     rest->cost < NO_SOLUTION && i < l->of_set[part].count; i++) {
					const struct listed_route *r = &l->of_set[part].at[i];

					if (r->type != type || r->size > most_size ||
					    rest->cost + r->cost >= plan[routes][set].cost)
						continue;
					plan[routes][set] = *rest;
					plan[routes][set].cost += r->cost;
					plan[routes][set].route[routes - 1] = r;
				}
			}
}

static bool is_begun(const struct instance *in, int v)
{
	for (int t = 0; t < in->types; t++)
		for (int i = 0; i < in->type[t].begun.count; i++)
			if (in->type[t].begun.at[i] == v)
				return true;
	return false;
}

/* A node of a task is here a visit of the way that is being tried. */
static bool must_be_served(const struct instance *in, int v)
{
	return (!in->partial && in->stop[v].penalty == REQUIRED) || is_begun(in, v) ||
	       in->stop[v].task;
}

/* Sets the cost and shortfall of a plan that serves this set, or says that it may not. */
static bool rate_plan(const struct route_list *l, int set, const struct partial_plan *plan,
                      int routes, struct solution *s)
{
	*s = (struct solution){.cost = plan->cost, .routes = routes};
	for (int i = 0; i < routes; i++)
		s->shortfall.imbalance = MAX(s->shortfall.imbalance, plan->route[i]->size);
	for (int i = 0; i < l->stops; i++) {
		const struct stop *stop = &l->in->stop[l->node[i]];

		if (set >> i & 1)
			continue;
		if (must_be_served(l->in, l->node[i]))
			return false;
		s->shortfall.priority += l->in->partial ? stop->priority : 0;
		s->shortfall.stops += stop->penalty == REQUIRED;
		s->cost += stop->penalty == REQUIRED ? 0 : stop->penalty;
	}
	return true;
}

static struct solution best_within(const struct route_list *l, int64_t most_size)
{
	const struct instance *in = l->in;
	struct partial_plan(*plan)[SETS] = allocate(1, sizeof(plan_table));
	struct solution best = {0}, rated;

	for (int routes = 0; routes <= l->stops; routes++)
		for (int set = 0; set < 1 << l->stops; set++)
			plan[routes][set].cost = routes || set ? NO_SOLUTION : 0;
	for (int t = 0; t < in->types; t++)
		for (int k = 0; k < l->stops && (k < in->type[t].count || !in->type[t].count); k++)
			add_vehicle_to_plans(l, t, most_size, plan);
	for (int routes = 0; routes <= l->stops; routes++)
		for (int set = 0; set < 1 << l->stops; set++) {
			const struct partial_plan *p = &plan[routes][set];
			struct route route[MOST_EXHAUSTED_STOPS];

			if (p->cost == NO_SOLUTION || !rate_plan(l, set, p, routes, &rated) ||
			    (best.stop && compare_solutions(&rated, &best) >= 0))
				continue;
			for (int i = 0; i < routes; i++)
				route[i] = (struct route){p->route[i]->type, -1, p->route[i]->stop,
				                          p->route[i]->count};
			free(best.stop);
			best = solution_of_routes(in, route, routes);
			best.cost = rated.cost;
			best.shortfall = rated.shortfall;
		}
	free(plan);
	return best;
}

/* A balance is tightened for as long as that leaves no more out, and then the cost counts. */
struct solution exhaustive_plan(const struct instance *in)
{
	struct route_list l = {in};

	for (int v = 0; v < in->n; v++)
		if (!is_depot(in, v)) {
			assert(l.stops < MOST_EXHAUSTED_STOPS);
			l.node[l.stops++] = v;
		}
	for (l.now.type = 0; l.now.type < in->types; l.now.type++)
		try_routes(&l, 0, 0);

	struct solution best = best_within(&l, FOREVER);

	while (best.shortfall.imbalance &&
	       keep_better(&best, best_within(&l, best.shortfall.imbalance - 1)))
		;
	if (best.shortfall.imbalance)
		keep_better(&best, best_within(&l, best.shortfall.imbalance));
	for (int set = 0; set < SETS; set++)
		free(l.of_set[set].at);
	return best;
}

bool is_sound(const struct instance *in, const struct solution *s)
{
	violation_vec found = solution_violations(in, s);

	free(found.at);
	return !found.count;
}

bool only_leaves_out(const struct instance *in, const struct solution *s)
{
	violation_vec found = solution_violations(in, s);
	bool only = true;

	for (const struct violation *v = found.at; v != END(found); v++)
		only &= v->kind == NOT_SERVED;
	free(found.at);
	return only;
}

struct draft_route {
	int type;
	int_vec stops;
};

static void insert_at(int_vec *stops, int at, int v)
{
	PUSH(*stops, v);
	memmove(stops->at + at + 1, stops->at + at, (stops->count - 1 - at) * sizeof *stops->at);
	stops->at[at] = v;
}

/* Tries one random place for v, and for its partner or a reload; or for a begun stop's partner. */
static bool try_insertion(struct random *random, const struct instance *in, struct draft_route *r,
                          int v)
{
	struct int_list reloads = in->type[r->type].reloads;
	int begun = in->type[r->type].begun.count, partner = in->stop[v].partner;
	int at = begun + random_below(random, r->stops.count - begun + 1);
	int_vec stops = {0};

	for (int i = 0; i < r->stops.count; i++)
		PUSH(stops, r->stops.at[i]);
	insert_at(&stops, at, v);
	if (partner >= 0)
		insert_at(&stops, at + 1 + random_below(random, stops.count - at), partner);
	if (reloads.count && at && !is_depot(in, stops.at[at - 1]) && !random_below(random, 3))
		insert_at(&stops, at, reloads.at[random_below(random, reloads.count)]);

	/* The oracle tries a rest at each stop, which doubles its work with each. */
	bool fits =
	        (in->type[r->type].break_after == FOREVER || stops.count <= MOST_EXHAUSTED_STOPS) &&
	        exhaustive_route(in, (struct route){r->type, -1, stops.at, stops.count}).feasible;

	if (fits)
		SWAP(int_vec, stops, r->stops);
	free(stops.at);
	return fits;
}

/* One for each vehicle, with what it has begun and the deliveries that it owes. */
static struct draft_route *first_routes(const struct instance *in, int count, bool *served)
{
	struct draft_route *route = allocate(count, sizeof *route);

	for (int k = 0; k < count; k++) {
		struct int_list begun = in->type[in->vehicle[k % in->vehicles].type].begun;

		route[k].type = in->vehicle[k % in->vehicles].type;
		for (int pass = 0; pass < 2; pass++)
			for (int i = 0; i < begun.count; i++) {
				int v = pass ? in->stop[begun.at[i]].partner : begun.at[i];

				if (v >= 0 && !served[v])
					PUSH(route[k].stops, v), served[v] = true;
			}
	}
	return route;
}

static struct solution insert_at_random(struct random *random, const struct instance *in)
{
	int count = in->vehicles * (in->type[0].count ? 1 : in->n), *order = filled(in->n, 0);
	bool *served = allocate(in->n, sizeof *served);
	struct draft_route *draft = first_routes(in, count, served);
	route_vec routes = {0};

	for (int v = 0; v < in->n; v++)
		order[v] = v;
	shuffle(random, order, in->n);
	for (int i = 0; i < in->n; i++) {
		int v = order[i];
		bool done = served[v] || is_depot(in, v) || kind_of(in, v) == STOP_DELIVERY ||
		            (!must_be_served(in, v) && !random_below(random, 4));

		for (int tries = 0; !done && tries < 8 * count; tries++)
			done = try_insertion(
			        random, in, &draft[random_below(random, MIN(1 + tries / 2, count))],
			        v);
	}
	for (int k = 0; k < count; k++)
		PUSH(routes,
		     (struct route){draft[k].type, -1, draft[k].stops.at, draft[k].stops.count});

	struct solution s = solution_of_routes(in, routes.at, routes.count);

	for (int k = 0; k < count; k++)
		free(draft[k].stops.at);
	free(draft);
	free(routes.at);
	free(served);
	free(order);
	return s;
}

struct solution random_plan(struct random *random, const struct instance *in)
{
	for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
		struct solution s = insert_at_random(random, in);

		if (is_sound(in, &s))
			return s;
		free(s.stop);
	}
	return (struct solution){0};
}
