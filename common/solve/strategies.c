/* Each strategy is a few pipelines of the real filters; pipeline.h says how plan() reads them. */
#include "solve/strategies.h"

#include "base/tuning.h"

#include <math.h>
#include <stdio.h>

/* Merging is worth little time on narrow graphs, and -a degree is the quickest. */
#define MERGE "tm-merge | tm-mindeg -a degree -t 10%% | tm-dp"

/* A fleet's samples hold whole routes, and the time goes to choosing among them. */
#define MERGE_ROUTES "tm-merge | tm-dp -a pool"

/* Searches the edges that the bound has left. */
#define CLOSE_GAP "tm-mindeg | tm-dp"

enum {
	STARTS_PER_REHEAT = 4,  /* a run from the best needs longer to pay than a start does */
	PAIRS_PER_SAMPLE = 40,  /* small instances have few good routes to sample, */
	MOST_HOT_SAMPLES = 100, /* and more than this a run only slow tm-dp down */

	DIVE_STARTS = 4, /* one run may settle on too many routes, and no dive mends that */
	DIVE_SAMPLES = 400,

	FIRST_PARENTS = 3, /* most of the gap is the luck of a run's pattern of routes */
	FIRST_PARENT_PERCENT = 50,
	GENERATIONS = 16,
	LAST_BREEDING_HEAT = 30,

	QUICK_ITERATIONS_PER_PAIR = 20, /* enough for the optimum of most that can be proved */
	ROUGH_ITERATIONS_PER_PAIR = 5,
	PATIENT_MS = 10000, /* a longer limit than this asks for more work on a small fleet */

	FIRST_SPELL_MS = 20,           /* the first search under -g is one descent: */
	FIRST_SPELL_NODES_PER_MS = 50, /* it takes that, and nodes / this */

	ROAD_SEARCH_PERCENT = 20,
	MOST_ROAD_SEARCH_NODES = 100,
	LAST_ITERATIONS_PER_NODE = 200,
};

/* A generation's heat, over that of the one before. */
#define BREEDING_COOLING 0.93

/* Rounded up, so that no thread is idle. */
static int filling_threads(const struct solver *s, int64_t runs)
{
	return (int)((MAX(runs, 1) + s->threads - 1) / s->threads * s->threads);
}

static int pairs_times(const struct solver *s, double factor)
{
	double nodes = (double)s->session.facts.nodes;

	return (int)MIN(nodes * nodes * factor, 2e9);
}

static const char *searcher(const struct solver *s)
{
	return s->session.facts.routes ? "tm-sisr" : "tm-lkh";
}

static void one_run(struct solver *s, const struct strategy_choice *c)
{
	(void)c;
	plan(s, "%s %s %s -t 99%%", searcher(s), s->warm, s->session.facts.routes ? "" : "-n 1");
	last_search(s)->appends = true;
}

/* Shares are percentages. */
struct round_shape {
	double first;   /* the first round's share of the time */
	int reheats;    /* the rounds after it, which are equally long */
	double merging; /* its share of a round */
	double last;    /* the last round's share of what is left */
	int starts_per_reheat;
	double cooling; /* a round's heat, over that of the one before */
};

static struct round_shape shape_of_rounds(const struct stream_facts *f)
{
	if (f->fleet)
		return (struct round_shape){
		        tuned("fleet_start_percent"),          (int)tuned("fleet_reheats"),
		        tuned("fleet_merge_percent"),          98,
		        (int)tuned("fleet_starts_per_reheat"), tuned("fleet_cooling")};
	if (f->routes)
		return (struct round_shape){46, 3, 12, 99.5, STARTS_PER_REHEAT, 0.8};
	return f->one_way ? (struct round_shape){60, 1, 10, 99.5}
	                  : (struct round_shape){33, 2, 9, 99.5};
}

/* A search and the merging of what it gives, together in this share of the time that is left. */
static void plan_round(struct solver *s, const char *search, double share, double merge_share)
{
	double merging = share * merge_share / 100, searching = share - merging;

	plan(s,
	     s->session.facts.fleet ? "%s -t %.1f%% | " MERGE_ROUTES " -t %.1f%%"
	                            : "%s -t %.1f%% | " MERGE " -t %.1f%%",
	     search, MAX(searching, 0.1), MAX(100 * merging / (100 - searching), 0.1));
}

/*
 * Separate starts find the shape of a solution.  Runs from the best then differ from it in few
 * places, so their parts fit together.  All samples stay in the stream for later merges.
 */
static void rounds(struct solver *s, const struct strategy_choice *c)
{
	const struct stream_facts *f = &s->session.facts;
	struct round_shape shape = shape_of_rounds(f);
	int reheats = f->routes && c->starts < 2 ? 0 : shape.reheats;
	int starts = filling_threads(s, c->starts);
	double heat = c->heat;

	for (int left = reheats + 1; left; left--) {
		bool first = left > reheats;
		double share = first && reheats ? shape.first : shape.last / left;
		char search[80];

		if (!f->routes) { /* with one-way costs, many short runs get further */
			snprintf(search, sizeof search,
			         f->one_way ? "tm-lkh %s" : "tm-lkh %s -n %d",
			         first ? s->warm : "-w", s->threads);
		} else if (f->fleet &&
		           !reheats) { /* tm-sisr knows whether threads can share a run */
			snprintf(search, sizeof search, "tm-sisr %s -e %d", s->warm,
			         (int)c->samples / starts + 1);
		} else if (first) {
			snprintf(search, sizeof search, "tm-sisr %s -n %d -e %d", s->warm, starts,
			         (int)c->samples / starts + 1);
		} else {
			int few = filling_threads(s, starts / shape.starts_per_reheat + 1);

			snprintf(search, sizeof search, "tm-sisr -w -n %d -e %d -H %.3g", few,
			         (int)c->samples / few / reheats + 1, heat);
			heat *= shape.cooling;
		}
		plan_round(s, search, share, shape.merging);
	}

	/* A fleet's merging often ends early.  A cool run takes the rest, and mends its seams. */
	if (f->fleet)
		plan(s, "tm-sisr -w -H %g -t 99%%", tuned("fleet_polish_heat"));
}

/*
 * Long routes seldom recur, so set partitioning gains nothing.  But a run from the best plan ends
 * better in some places and worse in others.  The two have a narrow union, from which the tree DP
 * takes the better parts.
 */
static void route_breeding(struct solver *s, const struct strategy_choice *c)
{
	(void)c;
	plan(s, "tm-sisr %s -n %d -t %d%%", s->warm, FIRST_PARENTS, FIRST_PARENT_PERCENT);
	for (int left = GENERATIONS; left; left--) {
		double heat = LAST_BREEDING_HEAT * pow(BREEDING_COOLING, 1 - left);

		plan(s,
		     "tm-sisr -w -n 1 -e 1 -H %.3g -L 4 -t %.1f%% | tm-merge -l 2 | tm-mindeg -a "
		     "degree -t 10%% | tm-dp -t %.1f%%",
		     heat, 96.0 / left, left > 1 ? 4.0 / left : 90);
	}
}

/* Each population ends wrong in a few places of its own, which merging mends. */
static void tour_populations(struct solver *s, const struct strategy_choice *c)
{
	(void)c;
	plan(s, "tm-eax %s -t 96%% | " MERGE " -t 95%%", s->warm);
}

static int hot_samples(const struct solver *s)
{
	return MIN(pairs_times(s, 1) / PAIRS_PER_SAMPLE, MOST_HOT_SAMPLES);
}

/* tm-dive takes no fixed edges, so there runs that reheat the best stand in for it. */
static void dive(struct solver *s, int heat, int percent)
{
	if (s->session.facts.fixed_edges)
		plan(s, "tm-sisr -w -n %d -e %d -H %d -t %d%%", filling_threads(s, DIVE_STARTS),
		     MOST_HOT_SAMPLES, heat, percent);
	else
		plan(s, "tm-dive -H %d -t %d%%", heat, percent);
}

/*
 * The relaxation of the samples' routes knows how the trucks should be packed.  A small graph can
 * also be searched whole, which finds routes that are in no sample.
 */
static void route_dives(struct solver *s, const struct strategy_choice *c)
{
	int starts = filling_threads(s, DIVE_STARTS);

	if (c->small_graph) {
		plan(s, "tm-sisr %s -n %d -e %d -H 60 -L 15 -t 20%%", s->warm,
		     filling_threads(s, 10), hot_samples(s));
		dive(s, c->heat, 60);
		plan(s, MERGE " -t 90%%");
	} else {
		plan(s, "tm-sisr %s -n %d -e %d -t 30%%", s->warm, starts,
		     DIVE_SAMPLES / starts + 1);
	}
	dive(s, c->heat, 99);

	/* A run takes what the dives leave: all the time, if they had no solution to start from. */
	plan(s, "tm-sisr -w -t 99%%");
}

/*
 * With time to spare, cooling keeps ending in the same broad valley.  The best solution may lie
 * in a narrow one, but its routes turn up among samples of runs that stay hot.
 */
static void route_samples(struct solver *s, const struct strategy_choice *c)
{
	int many = filling_threads(s, 10), few = filling_threads(s, 4), each = hot_samples(s);

	(void)c;
	plan(s, "tm-sisr %s -n %d -e %d -H 60 -L 15 -t 36%% | " MERGE " -t 12%%", s->warm, many,
	     each);
	plan(s, "tm-sisr -w -n %d -e %d -H 50 -L 15 -t 32%% | " MERGE " -t 18%%", few, each);
	plan(s, "tm-sisr -w -n %d -e %d -H 45 -L 12 -t 44%% | " MERGE " -t 30%%", few, each);
	plan(s, "tm-sisr -w -n %d -H 25 -t 70%% | " MERGE " -t 95%%", few);
}

/* A few stops need little work, so this ends early even where no proof can be had. */
static void small_fleet(struct solver *s, const struct strategy_choice *c)
{
	int runs = filling_threads(s, (int64_t)tuned("fleet_small_runs"));
	double patience = MAX((double)milliseconds_left(s) / PATIENT_MS, 1);
	int iterations = pairs_times(s, tuned("fleet_small_iterations") * patience);

	(void)c;
	plan(s, "tm-sisr %s -n %d -r %d -e %d -t 50%% | " MERGE_ROUTES " -t 15%%", s->warm, runs,
	     iterations, LEAST_SAMPLES);
}

/*
 * This comes before a search, which gets the time that it leaves.  The better the first solution,
 * the fewer edges survive the bound; but among a few stops any fair plan will do.  Narrow windows
 * give a proof at once on much larger instances, and wide ones none, so that attempt is brief.
 */
static void prove(struct solver *s, const struct strategy_choice *c)
{
	const struct {
		int runs, iterations;
		int search, merge, bound, close; /* shares of the time left, in percent */
	} shapes[] =
	        {
	                [TOUR_PROOF] = {s->threads, (int)s->session.facts.nodes, 15, 0, 70, 10},
	                [ROUTE_PROOF] = {4, pairs_times(s, QUICK_ITERATIONS_PER_PAIR), 12, 3, 35,
	                                 10},
	                [SMALL_FLEET_PROOF] = {1, pairs_times(s, ROUGH_ITERATIONS_PER_PAIR), 10, 0,
	                                       40, 40},
	                [WINDOWS_PROOF] = {2, pairs_times(s, QUICK_ITERATIONS_PER_PAIR), 6, 2, 8,
	                                   4},
	        },
	  *p = &shapes[c->proof];

	plan(s, "%s %s -n %d -r %d -t %d%%", searcher(s), s->warm, p->runs, p->iterations,
	     p->search);
	if (p->merge)
		plan(s, MERGE " -t %d%%", p->merge);
	plan(s, "tm-bound -t %d%% | " CLOSE_GAP " -t %d%%", p->bound, p->close);
}

/* For -g.  A search cannot see the bound, so it runs in spells, each thrice as long as the last. */
static void approach_goal(struct solver *s, const struct strategy_choice *c)
{
	const struct stream_facts *f = &s->session.facts;
	int64_t spell = FIRST_SPELL_MS + f->nodes / FIRST_SPELL_NODES_PER_MS + 4 * f->reading;
	const char *from = s->warm;

	(void)c;
	for (int64_t left = milliseconds_left(s); spell * 8 < left; left -= 2 * spell, spell *= 3) {
		double seconds = (double)spell / 1000;

		plan(s, "%s %s -n %d -t %.3f | tm-bound -t %.3f", searcher(s), from, s->threads,
		     seconds, seconds);
		from = "-w";
	}
}

/* This comes last, in time that the stages before it leave. */
static void bound_result(struct solver *s, const struct strategy_choice *c)
{
	s->closing_time = c->bound_time;
	s->closing = true;
	plan(s, "tm-bound -t 93%% | " CLOSE_GAP " -t 95%%");
}

const struct strategy strategies[] = {
        {"one_run", one_run, " one_tour_run one_route_run polished_run "},
        {"rounds", rounds,
         " tour_rounds tour_runs route_rounds fleet_rounds sampled_run fleet_run "},
        {"tour_populations", tour_populations, ""},
        {"route_dives", route_dives, " route_graph "},
        {"route_samples", route_samples, ""},
        {"route_breeding", route_breeding, ""},
        {"small_fleet", small_fleet, ""},
        {"prove", prove, " prove_tour prove_routes prove_small_fleet prove_windows "},
        {"approach_goal", approach_goal, ""},
        {"bound_result", bound_result, ""},
        {0},
};

const struct strategy *strategy_named(const char *name)
{
	char word[40];

	snprintf(word, sizeof word, " %s ", name);
	for (const struct strategy *s = strategies; s->name; s++)
		if (!strcmp(s->name, name) || (!strchr(name, ' ') && strstr(s->aliases, word)))
			return s;
	return NULL;
}

/*
 * Where few roads exist, a heuristic can miss the few plans that there are.  But the graph of the
 * roads is then sparse enough for tm-dp.  Only a search knows what does not fit, so the last tells.
 */
void plan_last_resort(struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;
	struct stage *last = last_search(s);
	bool few_roads = f->missing_roads && f->nodes <= MOST_ROAD_SEARCH_NODES;

	if (f->solutions)
		return;
	s->goal = HUGE_VAL;
	s->closing = true;
	if (f->routes && !few_roads && last && !strcmp(last->words.at[0], "tm-sisr")) {
		add_word(&last->words, "-x");
		return;
	}
	if (few_roads) {
		s->closing_time =
		        MAX(s->closing_time, milliseconds_left(s) * ROAD_SEARCH_PERCENT / 100);
		plan(s, "tm-merge -r | tm-mindeg -a degree | tm-dp -t 80%%");
	}
	if (f->routes)
		plan(s, "tm-sisr -n 1 -r %d -x", (int)f->nodes * LAST_ITERATIONS_PER_NODE);
}
