/* Each strategy is a few pipelines of the real filters; pipeline.h says how run() reads them. */
#include "solve/strategies.h"

#include "base/tuning.h"

#include <stdio.h>

/* Merging is worth little time on narrow graphs, and -a degree is the quickest. */
#define MERGE "tm-merge | tm-mindeg -a degree -t 10%% | tm-dp -k"

/*
 * A fleet's samples hold whole routes for its vehicles, and the time goes to choosing among them.
 */
#define MERGE_ROUTES MERGE " -a pool"

/* Searches the edges that the bound has left. */
#define CLOSE_GAP "tm-mindeg | tm-dp -k"

/* The rest is for the polish. */
#define LAST_ROUND_SHARE 0.98

enum {
	STARTS_PER_REHEAT = 4,  /* a run from the best needs longer to pay than a start does */
	PAIRS_PER_SAMPLE = 40,  /* small instances have few good routes to sample, */
	MOST_HOT_SAMPLES = 100, /* and more than this a run only slow tm-dp down */

	DIVE_STARTS = 4, /* one run may settle on too many routes, and no dive mends that */
	DIVE_SAMPLES = 400,

	QUICK_ITERATIONS_PER_PAIR = 20, /* enough for the optimum of most that can be proved */
	ROUGH_ITERATIONS_PER_PAIR = 5,
	PATIENT_MS = 10000, /* a longer limit than this asks for more work on a small fleet */

	FIRST_SPELL_MS = 20,           /* the first search under -g is one descent: */
	FIRST_SPELL_NODES_PER_MS = 50, /* it takes that, and nodes / this */
};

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

static void one_tour_run(struct solver *s)
{
	run(s, "tm-lkh %s %s -n 1 -t 99%%", s->warm, s->bare);
}

/* A run on each thread; later runs start from the merged tour. */
static void tour_rounds(struct solver *s)
{
	run(s, "tm-lkh %s -n %d -t 30%% | " MERGE " -t 5%%", s->warm, s->threads);
	run(s, "tm-lkh -w -n %d -t 45%% | " MERGE " -t 5%%", s->threads);
	run(s, "tm-lkh -w -n %d -t 90%% | " MERGE " -t 70%%", s->threads);
}

/* With one-way costs, many short runs get further than a population. */
static void tour_runs(struct solver *s)
{
	run(s, "tm-lkh %s -t 55%% | " MERGE " -t 10%%", s->warm);
	run(s, "tm-lkh -w -t 85%% | " MERGE " -t 95%%");
}

/* Each population ends wrong in a few places of its own, which merging mends. */
static void tour_populations(struct solver *s)
{
	run(s, "tm-eax %s -t 96%% | " MERGE " -t 95%%", s->warm);
}

static void one_route_run(struct solver *s)
{
	run(s, "tm-sisr %s %s -t 99%%", s->warm, s->bare);
}

/* A run passes through many good routes that never stand in one solution.  Merging joins them. */
static void sampled_run(struct solver *s)
{
	run(s, "tm-sisr %s -n 1 -e %d -t 94%% | " MERGE " -t 90%%", s->warm, (int)s->samples);
}

/*
 * Long routes hardly ever recur, so only the last few samples are worth merging; and ruin and
 * recreate leaves their order a little rough.
 */
static void polished_run(struct solver *s)
{
	run(s, "tm-sisr %s -n 1 -e %d -t 97%% | tm-lkh -w -t 50%%", s->warm, LEAST_SAMPLES);
	run(s, "tm-merge -n 4 | tm-mindeg -a degree -t 20%% | tm-dp -k -t 90%%");
}

/*
 * Separate starts find the shape of the routes.  Runs that reheat the best then differ from it in
 * few places, so their routes fit together.  All samples stay in the stream for later merges.
 */
static void route_rounds(struct solver *s)
{
	int starts = filling_threads(s, s->starts), first = (int)s->samples / starts + 1;
	int few = filling_threads(s, starts / STARTS_PER_REHEAT + 1);
	int later = (int)s->samples / few / 3 + 1;
	int hot = s->heat, warm = MAX(hot * 8 / 10, 1), mild = MAX(hot * 6 / 10, 1);

	run(s, "tm-sisr %s -n %d -e %d -t 42%% | " MERGE " -t 7%%", s->warm, starts, first);
	run(s, "tm-sisr -w -n %d -e %d -H %d -t 30%% | " MERGE " -t 7%%", few, later, hot);
	run(s, "tm-sisr -w -n %d -e %d -H %d -t 45%% | " MERGE " -t 12%%", few, later, warm);
	run(s, "tm-sisr -w -n %d -e %d -H %d -t 80%% | " MERGE " -t 95%%", few, later, mild);
}

/* tm-dive takes no fixed edges, so there runs that reheat the best stand in for it. */
static void dive(struct solver *s, int percent)
{
	if (s->session.facts.fixed_edges)
		run(s, "tm-sisr -w -n %d -e %d -H %d -t %d%%", filling_threads(s, DIVE_STARTS),
		    MOST_HOT_SAMPLES, s->heat, percent);
	else
		run(s, "tm-dive -H %d -t %d%%", s->heat, percent);
}

/* A run takes what the dives leave: all the time, if they had no solution to start from. */
static void dive_to_the_end(struct solver *s)
{
	dive(s, 99);
	run(s, "tm-sisr -w -t 99%%");
}

/* The relaxation of the samples' routes knows how the trucks should be packed. */
static void route_dives(struct solver *s)
{
	int starts = filling_threads(s, DIVE_STARTS);

	run(s, "tm-sisr %s -n %d -e %d -t 30%%", s->warm, starts, DIVE_SAMPLES / starts + 1);
	dive_to_the_end(s);
}

/*
 * With time to spare, cooling keeps ending in the same broad valley.  The best solution may lie
 * in a narrow one, but its routes turn up among samples of runs that stay hot.
 */
static void route_samples(struct solver *s)
{
	int many = filling_threads(s, 10), few = filling_threads(s, 4);
	int each = MIN(pairs_times(s, 1) / PAIRS_PER_SAMPLE, MOST_HOT_SAMPLES);

	run(s, "tm-sisr %s -n %d -e %d -H 60 -L 15 -t 36%% | " MERGE " -t 12%%", s->warm, many,
	    each);
	run(s, "tm-sisr -w -n %d -e %d -H 50 -L 15 -t 32%% | " MERGE " -t 18%%", few, each);
	run(s, "tm-sisr -w -n %d -e %d -H 45 -L 12 -t 44%% | " MERGE " -t 30%%", few, each);
	run(s, "tm-sisr -w -n %d -H 25 -t 70%% | " MERGE " -t 95%%", few);
}

/* A small graph can be searched whole, which also finds routes that are in no sample. */
static void route_graph(struct solver *s)
{
	int many = filling_threads(s, 10);
	int each = MIN(pairs_times(s, 1) / PAIRS_PER_SAMPLE, MOST_HOT_SAMPLES);

	run(s, "tm-sisr %s -n %d -e %d -H 60 -L 15 -t 20%%", s->warm, many, each);
	dive(s, 60);
	run(s, MERGE " -t 90%%");
	dive_to_the_end(s);
}

/* A search and the merging of its samples, together in this share of the time that is left. */
static void fleet_round(struct solver *s, double share, const char *search)
{
	double merging = share * tuned("fleet_merge_percent") / 100, searching = share - merging;

	run(s, "%s -t %.1f%% | " MERGE_ROUTES " -t %.1f%%", search, 100 * searching,
	    MAX(100 * merging / (1 - searching), 0.1));
}

/* Merging often ends early.  A cool run takes the rest, and mends the seams that it has left. */
static void fleet_polish(struct solver *s)
{
	run(s, "tm-sisr -w -H %g -t 99%%", tuned("fleet_polish_heat"));
}

/* Merging can also move a sample's route to another vehicle. */
static void fleet_run(struct solver *s)
{
	char search[80];

	snprintf(search, sizeof search, "tm-sisr %s -e %d", s->warm,
	         (int)s->samples / s->threads + 1);
	fleet_round(s, LAST_ROUND_SHARE, search);
	fleet_polish(s);
}

/* As route_rounds(): separate starts, and then rounds of equal length that reheat the best. */
static void fleet_rounds(struct solver *s)
{
	int starts = filling_threads(s, s->starts), rounds = (int)tuned("fleet_reheats");
	int few = filling_threads(s, starts / (int)tuned("fleet_starts_per_reheat") + 1);
	double heat = s->heat;
	char search[80];

	snprintf(search, sizeof search, "tm-sisr %s -n %d -e %d", s->warm, starts,
	         (int)s->samples / starts + 1);
	fleet_round(s, tuned("fleet_start_percent") / 100, search);
	for (int left = rounds; left; left--) {
		snprintf(search, sizeof search, "tm-sisr -w -n %d -e %d -H %.3g", few,
		         (int)s->samples / few / rounds + 1, heat);
		fleet_round(s, LAST_ROUND_SHARE / left, search);
		heat *= tuned("fleet_cooling");
	}
	fleet_polish(s);
}

/* A few stops need little work, so this ends early even where no proof can be had. */
static void small_fleet(struct solver *s)
{
	int runs = filling_threads(s, (int64_t)tuned("fleet_small_runs"));
	double patience = MAX((double)milliseconds_left(s) / PATIENT_MS, 1);
	int iterations = pairs_times(s, tuned("fleet_small_iterations") * patience);

	run(s, "tm-sisr %s -n %d -r %d -e %d -t 50%% | " MERGE_ROUTES " -t 15%%", s->warm, runs,
	    iterations, LEAST_SAMPLES);
}

/*
 * The proofs come before a search, which gets the time that they leave.  The better the first
 * solution, the fewer edges survive the bound.
 */
static void prove_tour(struct solver *s)
{
	run(s, "tm-lkh %s -n %d -r %d -t 15%%", s->warm, s->threads, (int)s->session.facts.nodes);
	run(s, "tm-bound %s -t 70%% | " CLOSE_GAP " -t 10%%", s->goal);
}

static void prove_routes(struct solver *s)
{
	int iterations = pairs_times(s, QUICK_ITERATIONS_PER_PAIR);

	run(s, "tm-sisr %s -n 4 -r %d -t 12%% | " MERGE " -t 3%%", s->warm, iterations);
	run(s, "tm-bound %s -t 35%% | " CLOSE_GAP " -t 10%%", s->goal);
}

/* Among a few stops the proof finds the optimum too, so any fair plan will do to start it. */
static void prove_small_fleet(struct solver *s)
{
	run(s, "tm-sisr %s -n 1 -r %d -t 10%% | tm-bound %s -t 40%% | " CLOSE_GAP " -t 40%%",
	    s->warm, pairs_times(s, ROUGH_ITERATIONS_PER_PAIR), s->goal);
}

/* Narrow windows give a proof at once on much larger instances, and wide ones none. */
static void prove_windows(struct solver *s)
{
	int iterations = pairs_times(s, QUICK_ITERATIONS_PER_PAIR);

	run(s, "tm-sisr %s -n 2 -r %d -t 6%% | " MERGE " -t 2%%", s->warm, iterations);
	run(s, "tm-bound %s -t 8%% | " CLOSE_GAP " -t 4%%", s->goal);
}

/* For -g.  A search cannot see the bound, so it runs in spells, each thrice as long as the last. */
static void approach_goal(struct solver *s)
{
	const struct stream_facts *f = &s->session.facts;
	const char *search = f->routes ? "tm-sisr" : "tm-lkh", *from = s->warm;
	int64_t spell = FIRST_SPELL_MS + f->nodes / FIRST_SPELL_NODES_PER_MS + 4 * f->reading;

	for (; spell * 8 < milliseconds_left(s); spell *= 3, from = "-w") {
		double seconds = (double)spell / 1000;

		run(s, "%s %s -n %d -t %.3f | tm-bound %s -t %.3f", search, from, s->threads,
		    seconds, s->goal, seconds);
	}
}

/* This comes last, in the time that was kept for it. */
static void bound_result(struct solver *s)
{
	s->bound_time = 0;
	run(s, "tm-bound %s -t 93%% | " CLOSE_GAP " -t 95%%", s->goal);
}

const struct strategy strategies[] = {
        {"one_tour_run", one_tour_run},
        {"tour_rounds", tour_rounds},
        {"tour_runs", tour_runs},
        {"tour_populations", tour_populations},
        {"one_route_run", one_route_run},
        {"sampled_run", sampled_run},
        {"polished_run", polished_run},
        {"route_rounds", route_rounds},
        {"route_dives", route_dives},
        {"route_samples", route_samples},
        {"route_graph", route_graph},
        {"fleet_run", fleet_run},
        {"fleet_rounds", fleet_rounds},
        {"small_fleet", small_fleet},
        {"prove_tour", prove_tour},
        {"prove_routes", prove_routes},
        {"prove_small_fleet", prove_small_fleet},
        {"prove_windows", prove_windows},
        {"approach_goal", approach_goal},
        {"bound_result", bound_result},
        {0},
};

const struct strategy *strategy_named(const char *name)
{
	for (const struct strategy *s = strategies; s->name; s++)
		if (!strcmp(s->name, name))
			return s;
	return NULL;
}
