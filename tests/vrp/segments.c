/* The fleet's segments, against price_route() on random routes with every rule. */
#include "../fleets.h"
#include "vrp/sisr/fleet/routes.h"

enum { STOPS = 6 };

/* Some stops in a random order, with each shipment whole, as the search has them. */
static int_vec random_route(struct random *random, const struct fleet_facts *f, int type)
{
	const struct instance *in = f->in;
	const struct vehicle_type *own = &in->type[type];
	int *order = duplicate(f->movable.at, f->movable.count, sizeof *order);
	int_vec stops = {0};

	shuffle(random, order, f->movable.count);
	for (int i = 0; i < own->begun.count; i++)
		PUSH(stops, own->begun.at[i]);
	for (int i = 0; i < f->movable.count; i++) {
		int v = order[i], partner = f->partner[v];

		if (!leads(f, v) || !can_serve(f, type, v) || in->stop[v].lock ||
		    in->stop[v].partner != partner || random_below(random, 2))
			continue;
		if (stops.count && own->reloads.count && !random_below(random, 3))
			PUSH(stops, own->reloads.at[0]);
		PUSH(stops, v);
		if (partner >= 0)
			PUSH(stops, partner);
	}
	free(order);
	return stops;
}

/* A head joined with the tail after it is the whole route, wherever they meet. */
static const char *check_joins(struct linked_routes *r, int route, struct route_totals exact)
{
	const char *failure = NULL;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = type_of(r, route);
	int a = depot_stop(r, route);

	do {
		if (r->fleet->reload[a] != NOWHERE)
			continue;

		struct outcome o =
		        join_route(f, any_kind(f), t, head_of(r, a), tail_of(r, r->stop[a].after));
		struct route_share share = share_of(r->fleet, t, &o);

		EXPECT(o.sum.stops == exact.stops && o.sum.trips == exact.trips &&
		       o.sum.service == exact.service);
		EXPECT(o.banned || r->in->traffic.count || o.sum.travel == exact.travel);
		EXPECT(t->needs_walk || is_faulty(share) == !exact.feasible);
		EXPECT(t->needs_walk || !exact.feasible || share.cost + t->idle_cost == exact.cost);
	} while (is_customer(r, a = r->stop[a].after));
	return failure;
}

/* An estimate that may be relied on finds just the faults, and without rides the cost. */
static const char *check_estimate(struct linked_routes *r, int route, struct route_totals exact)
{
	const char *failure = NULL;
	const struct fleet_facts *f = r->fleet->facts;
	const struct type_facts *t = type_of(r, route);

	r->fleet->deferral = DEFER_ALL;
	unprice(r, route);
	r->fleet->route[route].unseen = 0;
	reprice(r);

	struct route_share share = r->fleet->route[route].share;
	double rounding = 2 + t->work.travel + t->type->overtime +
	                  (f->late_cost < HUGE_VAL ? 1e-6 * (double)exact.cost : 0);

	EXPECT(!t->defers || is_faulty(share) == !exact.feasible);
	EXPECT(!t->defers || f->has_rides || !exact.feasible ||
	       fabs((double)(share.cost - exact.cost)) <= rounding);
	linked_undo(r);
	return failure;
}

static const char *same_as_the_walk(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, STOPS, random_rules(random));
	struct distance_cache cache = distance_cache_new(&in, STOPS, 1);
	int type = random_below(random, in.types);
	int_vec stops = random_route(random, cache.facts, type);
	struct route route = {type, -1, stops.at, stops.count};
	struct route_totals exact = price_route(&in, route, NULL);
	struct solution s = solution_of_routes(&in, &route, 1);
	struct linked_routes r = linked_new(&cache, &s);

	if (r.used) {
		struct route_share share = r.fleet->route[r.slot[0]].share;

		failure = check_joins(&r, r.slot[0], exact);
		failure = failure ? failure : check_estimate(&r, r.slot[0], exact);
		EXPECT(is_faulty(share) || exact.feasible);
		EXPECT(is_faulty(share) ||
		       share.cost + cache.facts->type[type].idle_cost == exact.cost);
	}
	linked_free(&r);
	free(s.stop);
	free(stops.at);
	distance_cache_free(&cache);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("segments: they judge a route as the walk does, or leave it to the walk",
	         same_as_the_walk, 20000);
	return 0;
}
