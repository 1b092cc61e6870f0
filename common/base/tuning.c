#include "base/tuning.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* A value of 0 switches a technique off.  tourmerge-bench(7) says what they gain. */
const struct tunable tunables[] = {
        /* Ruin and recreate. */
        {"vectors", 1, 0, 1, "screen a fleet's positions with AVX2, if the processor has it"},
        {"removed", 10, 1, 100, "the mean number of stops that a ruin removes"},
        {"second_string", 1, 0, 1,
         "a ruin of a plain instance takes strings from two routes or more"},
        {"full_fleet", 1, 0, 1, "make overload cheap where no truck is to spare"},
        {"tail_exchange", 1, 0, 1.5, "how often a step exchanges tails, against the usual"},
        {"route_elimination", 3.5, 0, 100, "the bias toward fewer routes, in temperatures"},
        {"long_route_heat", 1, 0, 1, "start hotter where routes are long"},
        {"unbiased_runs", 1, 0, 1, "with windows, every other run goes without that bias"},

        /* The same for a fleet. */
        {"change_vehicle", 0.2, 0, 1, "the share of steps that give a route another vehicle"},
        {"short_strings", 0.5, 0, 0.9, "how much shorter the strings are, if stops need skills"},
        {"near_reach", 0.7, 0, 100,
         "skip a neighbour if this share of the way to it costs more than the best position"},
        {"one_day_ruins", 0.5, 0, 1, "the share of a week's ruins that keep to one day"},
        {"regroup", 0.25, 0, 1, "the share of ruins that take all visits of a task that loses one"},
        {"share_orders", 1, 0, 1, "split an order that would fit one vehicle, if that costs less"},
        {"far_shares", 1, 0, 1, "try routes that are not near for a split order"},
        {"bargains", 0.3, 0, 1, "the share of its insertions that take any cheap room first"},
        {"gentle_splits", 0.5, 0, 0.9, "how much smaller the ruins are, and the heat, for them"},
        {"estimates", 1, 0, 1, "estimate traffic, lateness, overtime and rides before a walk"},
        {"hopeful_steps", 0.95, 0, 1,
         "the share of steps that walk only the routes that they would keep"},
        {"trim_route", 1, 0, 1, "let a route shed the stops that its new vehicle cannot hold"},
        {"open_route", 0.03, 0, 1, "the share of steps whose first stop opens a route"},
        {"serve_at_a_loss", 0.3, 0, 1, "the share whose first stop is served at any price"},
        {"raise_penalties", 0.3, 0, 0.9, "the share of a run for an attempt with higher penalties"},
        {"recalled", 16, 1, 64, "the most stops left out that a step tries again"},
        {"absence_price", 2, 0.001, 1e6, "for a stop left out, in the dearest stop's lone routes"},
        {"urgency", 0.05, 0, 100, "how much that rises each round for a stop that must be served"},
        {"save_vehicles", 0.5, 0, 0.9,
         "the share of a run for saving vehicles, if they come first"},
        {"region_nodes", 1400, 0, 1e7,
         "a larger fleet is annealed in regions of at most this size,"},
        {"region_routes", 30, 1, 1e7, "or larger ones, so as to have about this many routes"},
        {"epoch_steps", 70, 1, 1e7, "the steps for each stop before the regions are drawn anew"},

        /* Diving. */
        {"dives", 1, 0, 1, "the share of tm-dive's runs that start from a dive, and not the best"},
        {"shorten_routes", 1, 0, 1, "a dive keeps what is left of the routes that it breaks"},

        /* Tours. */
        {"potentials", 1, 0, 1, "subtract node potentials from one-way costs"},
        {"reversed_starts", 1, 0, 1, "with one-way costs, start half of the runs backwards"},

        /* Merging. */
        {"route_tree_dp", 1, 0, 1, "let the tree DP take part in merging routes"},
        {"near_paths", 1, 0, 1, "a pass of the tree DP keeps only paths like those of the inputs"},
        {"route_trips", 1, 0, 1, "merge single trips too, and pack them into days"},
        {"route_crossover", 1, 0, 1, "take the better side of each component of two plans"},
        {"tree_potentials", 1, 0, 1, "make the tree DP's costs symmetric by potentials"},

        /* Bounds. */
        {"price_by_halves", 1, 0, 1, "take bounds from walks that are joined at half load"},

        /* tm-solve's strategies. */
        {"sampled_run", 1, 0, 1, "merge the samples of a fleet's single run"},
        {"bound_percent", 6, 0, 50, "the share of the time that is kept for the bound"},
        {"route_dive_ms", 15, 0, 1e9, "the milliseconds for each node from which tm-dive is used"},
        {"fleet_dive_ms", 20, 0, 1e9, "the same for a fleet"},
        {"breeding_ms", 8, 0, 1e9, "the same for breeding long routes"},
        {"route_starts", 25, 0, 1e4, "separate starts, per millisecond and pair of nodes"},
        {"fleet_starts", 25, 0, 1e4, "the same for a fleet"},
        {"fleet_heat", 40, 1, 1000, "tm-sisr -H for runs that reheat a fleet without windows"},
        {"fleet_timed_heat", 70, 1, 1000, "the same with windows"},
        {"fleet_samples", 12, 0, 1000, "the stops in the samples of a fleet, per millisecond"},
        {"fleet_merging_ms", 300, 0, 1e9, "with less time a fleet gets one run, and no merging"},
        {"fleet_start_percent", 45, 1, 98, "the share of the time for a fleet's separate starts"},
        {"fleet_reheats", 3, 0, 100, "the rounds after those, which reheat the best"},
        {"fleet_starts_per_reheat", 4, 1, 1000, "the starts for each run of such a round"},
        {"fleet_cooling", 0.8, 0.1, 2, "each round's heat, over the last one's"},
        {"fleet_merge_percent", 8, 1, 90, "the share of a round that merging may take"},
        {"fleet_polish_heat", 6, 0.01, 1000, "tm-sisr -H for the time that is left at the end"},
        {"fleet_small_nodes", 16, 0, 1e6, "the largest fleet that gets fixed work:"},
        {"fleet_small_runs", 8, 1, 1000, "this many runs,"},
        {"fleet_small_iterations", 60, 1, 1e6, "of this many iterations for each pair of nodes"},
        {"fleet_bound_nodes", 250, 0, 1e6, "the largest fleet that gets a bound"},
        {"fleet_proof_nodes", 45, 0, 1e6, "the largest fleet for which a proof is tried first"},

        /* Names that older releases had, and that now change nothing. */
        {"stay_near", 0, 0, 1},
        {"polished_run", 0, 0, 1},

        {0},
};

static const char separators[] = " \t\n,";

/* Reads the "name=value" that *text is at, and goes on to the next.  NULL if it is bad. */
static const struct tunable *next_setting(const char **text, double *value)
{
	size_t length = strcspn(*text, "=");
	const struct tunable *t = tunables;
	char *end;

	while (t->name && (strlen(t->name) != length || strncmp(t->name, *text, length) != 0))
		t++;
	if (!t->name || !(*text)[length])
		return NULL;
	*value = strtod(*text + length + 1, &end);
	if (end == *text + length + 1 || !strchr(separators, *end) ||
	    !(*value >= t->least && *value <= t->most))
		return NULL;
	*text = end + strspn(end, separators);
	return t;
}

static const char *settings(void)
{
	const char *text = getenv("TM_TUNING");

	return text ? text + strspn(text, separators) : "";
}

double tuned(const char *name)
{
	const struct tunable *wanted = tunables, *t;
	const char *text = settings();

	while (wanted->name && strcmp(wanted->name, name) != 0)
		wanted++;
	assert(wanted->name);

	double result = wanted->usual, value;

	while (*text && (t = next_setting(&text, &value)))
		result = t == wanted ? value : result;
	return result;
}

bool tuning_check(struct fault *fault)
{
	double value;

	for (const char *text = settings(); *text;)
		if (!next_setting(&text, &value))
			return fail(
			        fault,
			        "TM_TUNING has \"%.*s\", which is no known name with a value in "
			        "its range; see tourmerge-method(7)",
			        (int)strcspn(text, separators), text);
	return true;
}
