#include "merge/recombine/trips.h"

#include "merge/recombine/pool.h"

static route_vec trips_of(const struct instance *in, const struct solution *s, int count)
{
	route_vec trips = {0};

	for (int i = 0; i < count; i++)
		for (struct route_walk r = {0}; next_route(in, &s[i], &r);)
			list_trips(&trips, in, r.route);
	return trips;
}

static bool any_reloads(const struct instance *in, const solution_vec *pool)
{
	for (const struct solution *s = pool->at; s != END(*pool) && !is_plain(in); s++)
		for (int i = 0; i < s->length; i++)
			if (is_depot(in, s->stop[i]))
				return true;
	return false;
}

struct trip_pool *trip_pool_new(const struct parts *p, const struct universe *days,
                                struct budget *budget)
{
	if (!any_reloads(p->in, p->pool))
		return NULL;

	struct trip_pool *t = allocate(1, sizeof *t);
	route_vec trips = trips_of(p->in, p->pool->at, p->pool->count);

	t->days = days;
	t->in = *p->in;
	t->in.fleet = 0;
	t->in.type = duplicate(p->in->type, p->in->types, sizeof *t->in.type);
	for (struct vehicle_type *type = t->in.type; type < t->in.type + t->in.types; type++) {
		if (!type->reloads.count)
			continue;
		type->count = 0;
		type->rates.fixed = 0;
		type->max_trips = 1;
	}
	t->universe = whole_universe(&t->in, days->goal, days->allowed.shortfall);
	t->trips = route_columns(&t->universe, p->graph, trips, budget);
	free(trips.at);
	return t;
}

void trip_pool_free(struct trip_pool *t)
{
	if (!t)
		return;
	columns_free(&t->trips);
	universe_free(&t->universe);
	free(t->in.type);
	free(t);
}

struct packer {
	struct parts *days;
	const struct trip_pool *pool;
	struct budget *budget;
};

static bool packs(void *context, const struct solution *trips)
{
	struct packer *k = context;
	struct parts *p = k->days;
	route_vec list = trips_of(p->in, trips, 1);
	struct solution days = pack_trips(k->pool->days, p->best, list, &p->random, k->budget);

	free(list.at);
	if (days.stop && graph_holds(p->graph, p->in, &days))
		return keep_better(p->best, days);
	free(days.stop);
	return false;
}

/* A trip that is no route by itself, as where a vehicle starts elsewhere, rules the method out. */
bool solve_trip_subproblems(struct parts *p, const struct trip_pool *t, int size,
                            struct budget *budget)
{
	route_vec trips = trips_of(p->in, p->best, 1);
	bool stand_alone = true, solved = true;

	for (const struct route *r = trips.at; r != END(trips); r++)
		stand_alone &= route_value(&t->universe, *r) < NO_COST;
	if (stand_alone) {
		struct solution best = universe_solution(&t->universe, trips.at, trips.count);
		struct packer packer = {p, t, budget};
		struct parts own = {.in = &t->in,
		                    .graph = p->graph,
		                    .best = &best,
		                    .random = random_for(random_bits(&p->random), 0),
		                    .beam = p->beam,
		                    .accepts = packs,
		                    .context = &packer};

		solved = solve_subproblems(&own, &t->universe, &t->trips, size, budget);
		free(best.stop);
	}
	free(trips.at);
	return solved;
}
