/*
 * The search for routes.  Which method pays depends on the graph in ways that are hard to foresee,
 * so they take turns: the next step goes to the one that has been charged the least work.
 */
#include "base/tuning.h"
#include "bound/routes/certify.h"
#include "merge/recombine/crossover.h"
#include "merge/recombine/pool.h"
#include "merge/recombine/searcher.h"
#include "merge/recombine/trips.h"

enum method {
	POOLED_REGIONS,   /* the inputs' routes, by the hundred in a narrow beam */
	POOLED_DISTRICTS, /* those of a few trucks at a time, solved to the end */
	POOLED_TRIPS,     /* likewise their single trips */
	PRICED_DISTRICTS, /* any routes of the graph */
	RELAXATION,       /* the whole graph's duals, and the routes that they leave */
	NEAR_TREE,        /* the tree DP, on paths like the inputs' */
	TREE,             /* the tree DP */
	METHODS
};

#define RETIRED HUGE_VAL

/* A step that finds a better solution is charged only this share of its work. */
#define REWARD 0.3

/*
 * The estimated states from which the tree DP is unlikely to finish, and the factor by which its
 * work is then overcharged.
 */
#define HEAVY_PLAN 1e5
#define HEAVY_RATE 8

/*
 * The relaxation proves graphs of up to about this many nodes.  On larger ones it is charged more
 * in proportion, and waits until the others have had about as much as its first rounds take.
 */
#define PROVABLE_NODES 120.0
#define WAIT_PER_NODE_SQUARED 50.0

/* Pricing a district takes as long as many sweeps over pooled routes, which gain sooner. */
#define WAIT_PER_NODE 3000.0

/* After a sweep without gain, districts grow fast if they were solved exactly, and else slowly. */
#define FAST_GROWTH 1.3
#define SLOW_GROWTH 1.05

enum {
	REGION_SIZE = 1000,
	FIRST_REGION_BEAM = 48,
	FIRST_POOLED_SIZE = 80,
	FIRST_PRICED_SIZE = 40,
	FIRST_DISTRICT_BEAM = 128,
	FIRST_TRIPS_SIZE = 25, /* the fewer trips change, the likelier they pack */
	POOL_PATIENCE = 3, /* fruitless sweeps, after which a search of the pool alone gives up */
	MOST_ROUTE_BEAM = 1 << 22,
};

struct plan_of_districts {
	double size;
	int beam;
	int fruitless; /* sweeps in a row that were not solved, and gained nothing */
};

struct router {
	struct merge_search *search;
	double charged[METHODS];
	struct column_pool pooled;
	struct trip_pool *trips;                        /* NULL without reloads */
	struct plan_of_districts districts[RELAXATION]; /* for each method before that */
	struct relaxation *relaxation;
	bool relaxed; /* its rounds no longer pay */
	int listing_beam;
	int64_t tree_beam, near_beam;
};

/* Each step returns whether its method has more to give. */
static bool step_districts(struct router *r, enum method method)
{
	struct merge_search *s = r->search;
	struct plan_of_districts *plan = &r->districts[method];
	int64_t before = s->best.cost;
	int n = s->parts.in->n, most = MIN(n, MOST_RELAXED_NODES);

	s->parts.beam = plan->beam;

	const struct column_pool *routes = method == PRICED_DISTRICTS ? NULL : &r->pooled;
	bool solved = method == POOLED_TRIPS ? solve_trip_subproblems(&s->parts, r->trips,
	                                                              (int)plan->size, &s->budget)
	                                     : solve_subproblems(&s->parts, s->universe, routes,
	                                                         (int)plan->size, &s->budget);

	plan->fruitless = solved || s->best.cost < before ? 0 : plan->fruitless + 1;
	credit(s, BY_ROUTES, 0);
	if (solved && plan->size >= n && method <= POOLED_DISTRICTS) /* the pool is used up */
		r->charged[POOLED_REGIONS] = r->charged[POOLED_DISTRICTS] = RETIRED;
	if (s->best.cost < before && method != POOLED_REGIONS)
		return true;
	if ((solved && plan->size >= most) ||
	    (s->methods == POOL_ONLY && plan->fruitless >= POOL_PATIENCE))
		return false;
	plan->size = fmin(plan->size * (solved ? FAST_GROWTH : SLOW_GROWTH), most);
	plan->beam += solved ? 0 : plan->beam / 2;
	return plan->beam <= MOST_ROUTE_BEAM;
}

static bool step_relaxation(struct router *r)
{
	struct merge_search *s = r->search;

	if (!r->relaxation)
		r->relaxation = relaxation_new(s->universe, s->parts.graph, &s->best);
	if (!r->relaxed) {
		r->relaxed = !relaxation_improve(r->relaxation, &s->best, &s->budget);
		credit(s, BY_BOUND, r->relaxation->bound);
		return true;
	}
	credit(s, BY_ROUTES,
	       partition_listed(r->relaxation, r->listing_beam, &s->best, &s->budget));
	return (r->listing_beam *= BEAM_GROWTH) <= MOST_ROUTE_BEAM;
}

static bool step_tree(struct router *r)
{
	pass(r->search, r->search->whole, r->tree_beam);
	return (r->tree_beam *= BEAM_GROWTH) <= MOST_BEAM && whole_can_pass(r->search->whole);
}

static bool step_near(struct router *r)
{
	r->near_beam *= BEAM_GROWTH;
	return pass_near(r->search, r->near_beam / BEAM_GROWTH);
}

static double rate_of(const struct merge_search *s, enum method method)
{
	if (method == TREE)
		return s->whole->dp.plan.weight > HEAVY_PLAN ? HEAVY_RATE : 1;
	if (method == RELAXATION && s->best.stop)
		return s->parts.in->n / PROVABLE_NODES;
	return 1;
}

/* Districts need a solution to start from.  Returns METHODS if all have retired. */
static enum method next_method(const struct router *r)
{
	enum method next = METHODS;

	for (enum method m = r->search->best.stop ? POOLED_REGIONS : RELAXATION; m < METHODS; m++)
		if (r->charged[m] < (next == METHODS ? RETIRED : r->charged[next]))
			next = m;
	return next;
}

static struct router router_new(struct merge_search *s)
{
	const struct instance *in = s->parts.in;
	struct router r = {
	        .search = s,
	        .districts = {[POOLED_REGIONS] = {.size = REGION_SIZE, .beam = FIRST_REGION_BEAM},
	                      [POOLED_DISTRICTS] = {.size = FIRST_POOLED_SIZE,
	                                            .beam = FIRST_DISTRICT_BEAM},
	                      [POOLED_TRIPS] = {.size = FIRST_TRIPS_SIZE,
	                                        .beam = FIRST_DISTRICT_BEAM},
	                      [PRICED_DISTRICTS] = {.size = FIRST_PRICED_SIZE,
	                                            .beam = FIRST_DISTRICT_BEAM}},
	        .listing_beam = FIRST_BEAM,
	        .tree_beam = FIRST_BEAM,
	        .near_beam = FIRST_BEAM};
	bool lone = in->fleet == 1 && !s->universe->any_optional; /* one district: the whole */

	r.pooled = lone ? columns_new(s->universe)
	                : pool_columns(s->universe, s->parts.graph, s->parts.pool, &s->budget);
	r.charged[POOLED_REGIONS] = r.charged[POOLED_DISTRICTS] =
	        lone || (s->parts.pool->count < 2 && in->types == 1) ? RETIRED : 0;
	r.trips = tuned("route_trips") ? trip_pool_new(&s->parts, s->universe, &s->budget) : NULL;
	r.charged[POOLED_TRIPS] = r.trips ? 0 : RETIRED;
	r.charged[PRICED_DISTRICTS] = lone ? RETIRED : WAIT_PER_NODE * in->n;
	r.charged[RELAXATION] = can_relax(s->universe, s->parts.graph, &s->budget)
	                                ? WAIT_PER_NODE_SQUARED * in->n * in->n
	                                : RETIRED;
	r.charged[NEAR_TREE] = can_pass_near(s) ? 0 : RETIRED;
	r.charged[TREE] = s->whole && whole_can_pass(s->whole) ? 0 : RETIRED;
	if (s->methods == POOL_ONLY)
		r.charged[PRICED_DISTRICTS] = r.charged[RELAXATION] = RETIRED;
	return r;
}

void search_routes(struct merge_search *s)
{
	credit(s, BY_BOUND, quick_bound(s->universe, s->parts.graph, s->budget.deadline));

	struct router r = router_new(s);

	if (s->best.stop && r.pooled.column.count && tuned("route_crossover")) {
		cross_with_pool(&r.pooled, s->parts.pool, &s->best, &s->budget);
		credit(s, BY_ROUTES, 0);
	}
	for (enum method m; goes_on(s) && (m = next_method(&r)) < METHODS;) {
		int64_t work = s->budget.work, cost = s->credited;
		bool more = m == TREE         ? step_tree(&r)
		            : m == NEAR_TREE  ? step_near(&r)
		            : m == RELAXATION ? step_relaxation(&r)
		                              : step_districts(&r, m);
		double rate = rate_of(s, m) * (s->credited < cost ? REWARD : 1);

		r.charged[m] =
		        more ? r.charged[m] + rate * (double)(work - s->budget.work) : RETIRED;
	}
	relaxation_free(r.relaxation);
	columns_free(&r.pooled);
	trip_pool_free(r.trips);
}
