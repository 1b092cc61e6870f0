/*
 * Which strategies suit an instance and a time limit.  Times are milliseconds: `left` is the time
 * left, and `effort` that times the threads.  `pairs` is the square of the nodes.
 */
#include "base/tuning.h"
#include "solve/strategies.h"

#include <math.h>

enum {
	MERGING_READS = 50,    /* a round reads the stream six times: too dear if fewer reads fit */
	BREEDING_READS = 1500, /* likewise for all generations of long routes */

	POPULATION_PAIRS_PER_MS = 5000, /* a population of tm-eax converges in pairs / this */
	TOUR_ROUND_MS_PER_NODE = 1,     /* with less, runs of tm-lkh are too rough to merge */

	SAMPLING_TRIPLES_PER_MS = 400, /* in nodes cubed / this, cooling has found all it will */
	SEARCHED_GRAPH_NODES = 120,    /* tm-dp closes merged graphs of up to about this size */
	SAMPLED_STOPS_PER_MS = 12,     /* writing and reading so many takes 1% of the time, */
	MOST_SAMPLES = 1200,           /* and past this many, samples repeat each other */
	SHORT_ROUTE_GAIN = 4,  /* separate starts pay this much sooner if parts fit many ways, */
	SHORT_ROUTE_STOPS = 8, /* as those of routes with fewer stops than this do; */
	TIMED_LOSS = 3,        /* and this much later with windows, which settle slowly */
	CLOCK_LOSS = 8,        /* and again under the clock, whose steps and samples are dear */
	WEEK_LOSS = 5,         /* and in a week, whose choice of days settles slowly too */
	RESTS_LOSS = 10,       /* under rests, each stage takes milliseconds to price a sample */
	MOST_STARTS = 40,
	LONG_ROUTE_STOPS = 50, /* routes this long are seldom the same in two samples */
	PLAIN_HEAT = 40, /* in % of a mean leg: enough to move whole routes, not to forget them */
	TIMED_HEAT = 70,

	MOST_DIVED_NODES = 1500, /* past this, regions make a single run much faster */
	DIVED_ROUTE_STOPS = 3,   /* a fleet's longer routes need more time in proportion */

	TOUR_PROOF_PAIRS_PER_MS = 100,    /* a proof for a tour is likely within pairs / this, */
	ONE_WAY_LOSS = 4,                 /* or this much longer where each node counts as two, */
	MOST_PROVED_TOUR_NODES = 1200,    /* but hardly ever on more nodes than this; */
	ROUTE_PROOF_TRIPLES_PER_MS = 120, /* and for routes, within nodes cubed / this, */
	MOST_PROVED_ROUTE_NODES = 150,    /* up to this size */

	TOUR_BOUND_NODES_PER_MS = 10,   /* an ascent of less than nodes / this is of no use, */
	ROUTE_BOUND_PAIRS_PER_MS = 200, /* nor is column generation of less than pairs / this; */
	PRICED_STOPS_PER_MS = 1000,     /* that nears its end in pairs * a route's stops / this, */
	MOST_BOUND_PERCENT = 15,        /* which is worth waiting for if it takes no more; */
	CUTTING_FACTOR = 2,             /* and with cuts it takes so many times as long */
};

struct situation {
	const struct stream_facts *facts;
	double nodes, pairs, left, effort;
	int threads;
};

static int64_t samples_for(const struct situation *x, double stops_per_ms)
{
	return (int64_t)CLAMP(x->left * stops_per_ms / x->nodes, 0, MOST_SAMPLES);
}

/* A separate start pays for each pairs / pairs_per_ms of time. */
static int64_t starts_for(const struct situation *x, double pairs_per_ms)
{
	double gain = x->facts->route_stops < SHORT_ROUTE_STOPS ? SHORT_ROUTE_GAIN : 1;
	double loss = (x->facts->windows ? TIMED_LOSS : 1) * (x->facts->clock ? CLOCK_LOSS : 1) *
	              (x->facts->days ? WEEK_LOSS : 1);

	return (int64_t)CLAMP(x->effort * pairs_per_ms * gain / loss / x->pairs, 0,
	                      MOST_STARTS * x->threads);
}

static bool route_proof_is_likely(const struct situation *x)
{
	return x->left * ROUTE_PROOF_TRIPLES_PER_MS >= x->nodes * x->pairs;
}

/*
 * Dives pay once there is time for some starts and some generations, and routes recur.  A fleet's
 * steps are too slow for that under windows, and its trips are merged only by tm-dp.
 */
static bool dives_pay(const struct situation *x)
{
	const struct stream_facts *f = x->facts;

	if (f->fleet && (f->windows || f->reloads || f->tasks))
		return false;

	double ms = f->fleet ? tuned("fleet_dive_ms") *
	                               fmax((double)f->route_stops / DIVED_ROUTE_STOPS, 1)
	                     : tuned("route_dive_ms");

	return !f->fixed_edges && !f->missing_roads && f->truck_limit != 1 &&
	       f->route_stops < LONG_ROUTE_STOPS && x->nodes <= MOST_DIVED_NODES &&
	       x->effort >= x->nodes * ms;
}

/* The tree DP knows no clock. */
static bool breeding_pays(const struct situation *x)
{
	const struct stream_facts *f = x->facts;

	return !f->windows && f->truck_limit != 1 && f->route_stops >= LONG_ROUTE_STOPS &&
	       x->effort >= x->nodes * tuned("breeding_ms") &&
	       x->left >= (double)(BREEDING_READS * f->reading);
}

static void choose_for_tours(const struct situation *x, struct strategy_choice *c)
{
	double loss = x->facts->one_way ? ONE_WAY_LOSS : 1;
	bool short_runs = x->facts->one_way && x->left >= x->nodes * loss * TOUR_ROUND_MS_PER_NODE;

	if (!short_runs && x->effort * POPULATION_PAIRS_PER_MS / loss >= x->pairs)
		c->search = "tour_populations";
	else if (short_runs || (x->threads > 1 && x->left >= x->nodes * TOUR_ROUND_MS_PER_NODE))
		c->search = "rounds";
	if (x->nodes <= MOST_PROVED_TOUR_NODES &&
	    x->left * TOUR_PROOF_PAIRS_PER_MS / loss >= x->pairs)
		c->opening = "prove";
}

static void choose_for_routes(const struct situation *x, struct strategy_choice *c)
{
	double pricing = x->pairs * (double)x->facts->route_stops / PRICED_STOPS_PER_MS;
	double most = x->left * MOST_BOUND_PERCENT / 100;
	bool spare = x->effort * SAMPLING_TRIPLES_PER_MS >= x->nodes * x->pairs;

	c->small_graph = spare && x->nodes <= SEARCHED_GRAPH_NODES;
	if (c->small_graph || dives_pay(x))
		c->search = "route_dives";
	else if (spare)
		c->search = "route_samples";
	else if (breeding_pays(x))
		c->search = "route_breeding";
	else if (c->starts >= 2)
		c->search = "rounds";

	if (x->facts->windows && !route_proof_is_likely(x))
		c->proof = WINDOWS_PROOF;
	if (x->nodes <= MOST_PROVED_ROUTE_NODES &&
	    (route_proof_is_likely(x) || (x->facts->windows && c->bound_time)))
		c->opening = "prove";

	if (c->bound_time && pricing <= most)
		c->bound_time = MAX(c->bound_time, (int64_t)fmin(CUTTING_FACTOR * pricing, most));
}

/* Past a few stops, split orders have too many ways for merging or a bound; see unfold.h. */
static bool has_many_shares(const struct situation *x)
{
	return x->facts->split && x->nodes > tuned("fleet_proof_nodes");
}

/* For a fleet even one run gains by merging, which can move a route to another vehicle. */
static void choose_for_fleet(const struct situation *x, struct strategy_choice *c)
{
	bool merges = x->left >= tuned("fleet_merging_ms") && !has_many_shares(x);

	if (merges && dives_pay(x))
		c->search = "route_dives";
	else if (merges &&
	         (c->starts >= 2 || (c->samples >= LEAST_SAMPLES && tuned("sampled_run"))))
		c->search = "rounds";
	if (merges && x->nodes <= tuned("fleet_proof_nodes") && route_proof_is_likely(x))
		c->opening = "prove";
}

/* A share of the time hardly shows in the solution's cost; but too little gives a useless bound. */
static int64_t time_for_bound(const struct situation *x)
{
	double share = floor(x->left * tuned("bound_percent") / 100);
	double least = x->facts->routes ? x->pairs / ROUTE_BOUND_PAIRS_PER_MS
	                                : x->nodes / TOUR_BOUND_NODES_PER_MS;

	if (x->facts->fleet && (x->nodes > tuned("fleet_bound_nodes") ||
	                        x->left < tuned("fleet_merging_ms") || has_many_shares(x)))
		return 0;
	return share > floor(least) + 3 * (double)x->facts->reading ? (int64_t)share : 0;
}

struct strategy_choice choose_strategies(const struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;
	double nodes = (double)f->nodes, left = (double)milliseconds_left(s);
	struct situation x = {f, nodes, nodes * nodes, left, left * s->threads, s->threads};
	struct strategy_choice c = {.search = "one_run",
	                            .proof = f->routes ? ROUTE_PROOF : TOUR_PROOF};

	c.bound_time = time_for_bound(&x);
	c.samples =
	        samples_for(&x, f->fleet ? tuned("fleet_samples") / (f->clock ? CLOCK_LOSS / 2 : 1)
	                                 : SAMPLED_STOPS_PER_MS);
	c.samples /= f->rests ? RESTS_LOSS : 1;
	c.starts = starts_for(&x, tuned(f->fleet ? "fleet_starts" : "route_starts"));
	c.heat = f->fleet ? (int)tuned(f->windows && !f->clock ? "fleet_timed_heat" : "fleet_heat")
	         : f->windows ? TIMED_HEAT
	                      : PLAIN_HEAT;
	if (f->fleet && nodes <= tuned("fleet_small_nodes")) {
		c.opening = "prove";
		c.proof = SMALL_FLEET_PROOF;
		c.search = "small_fleet";
	} else if (left >= (double)(MERGING_READS * f->reading)) {
		if (f->fleet)
			choose_for_fleet(&x, &c);
		else if (f->routes)
			choose_for_routes(&x, &c);
		else
			choose_for_tours(&x, &c);
	}
	if (!c.opening && s->goal)
		c.opening = "approach_goal";
	if (c.bound_time || c.proof == SMALL_FLEET_PROOF)
		c.closing = "bound_result";
	return c;
}
