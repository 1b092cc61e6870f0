/* A fleet's districts and regions, under any mixture of rules. */
#include "../fleets.h"
#include "spatial/district.h"
#include "vrp/sisr/fleet/first.h"
#include "vrp/sisr/regions.h"
#include "vrp/sisr/sisr.h"

/* A valid plan if one turns up, or else what insertion can serve.  It may give none. */
static struct solution some_plan(struct random *random, const struct instance *in)
{
	struct solution s = random_plan(random, in);

	if (!s.stop) {
		struct distance_cache cache = distance_cache_new(in, RUIN_NEIGHBOURS, 1);

		s = first_plan(&cache, NULL, &no_limit);
		distance_cache_free(&cache);
	}
	if (s.routes && only_leaves_out(in, &s))
		return s;
	free(s.stop);
	return (struct solution){0};
}

/* Each begins with a route, and gets random other groups. */
static struct districts random_districts(struct random *random, const struct instance *in,
                                         const struct solution *s)
{
	struct districts d = districts_new(in, s);
	struct allowance all = whole_allowance(in, s->shortfall);

	for (int r = 0; r < d.route.count; r++) {
		if (!r || random_below(random, 2))
			open_district(&d);
		annex_route(&d, r);
		for (int v = 0; v < in->n; v++)
			if (!is_served(&d, v) && !follows_vehicle(&d, v) &&
			    !random_below(random, 3))
				annex(&d, v);
	}
	share_vehicles(&d, random);
	share_allowance(&d, &all);
	free(all.count);
	return d;
}

/* The oracle judges a random route alike in the district and in the whole. */
static bool routes_agree(struct random *random, const struct district *p,
                         const struct instance *own, const struct instance *in)
{
	int k = random_below(random, own->vehicles), inside[6], outside[6], count = 0;
	int type = own->vehicle[k].type;
	struct int_list begun = own->type[type].begun;

	for (; count < begun.count; count++)
		inside[count] = begun.at[count];
	for (int tries = 1 + random_below(random, 3); tries; tries--) {
		int v = random_below(random, own->n);

		if (!is_depot(own, v) && !list_holds((struct int_list){inside, count}, v))
			inside[count++] = v;
	}
	for (int i = 0; i < count; i++)
		outside[i] = p->node.at[inside[i]];
	if (!count)
		return true;

	struct route_totals a = exhaustive_route(own, (struct route){type, k, inside, count});
	struct route_totals b =
	        exhaustive_route(in, (struct route){in->vehicle[p->vehicle.at[k]].type,
	                                            p->vehicle.at[k], outside, count});

	return a.feasible == b.feasible && (!a.feasible || a.cost == b.cost);
}

static const char *districts_are_faithful(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_fleet(random, 4 + random_below(random, 20), random_rules(random));
	struct solution s = some_plan(random, &in);

	if (!s.stop) {
		instance_free(&in);
		return NULL;
	}

	struct districts d = random_districts(random, &in, &s);
	struct solution *part = allocate(d.part.count, sizeof *part);
	const struct solution **parts = allocate(d.part.count, sizeof(struct solution *));
	int *holders = filled(in.vehicles, 0), fleet = 0;

	for (int i = 0; i < d.part.count; i++) {
		struct instance own = district_instance(&d, i);

		part[i] = district_solution(&d, i, &own, d.part.at[i].route);
		parts[i] = &part[i];
		EXPECT(only_leaves_out(&own, &part[i]));
		for (int k = 0; k < own.vehicles; k++)
			holders[d.part.at[i].vehicle.at[k]]++;
		for (int tries = 0; tries < 5; tries++)
			EXPECT(routes_agree(random, &d.part.at[i], &own, &in));
		fleet += own.fleet;
		instance_free(&own);
	}
	for (int k = 0; k < in.vehicles; k++)
		EXPECT(holders[k] == (in.type[in.vehicle[k].type].count ? 1 : d.part.count));
	EXPECT(fleet == in.fleet);

	struct solution joined = join_districts(&d, parts);

	EXPECT(only_leaves_out(&in, &joined) && !compare_solutions(&joined, &s));
	free(joined.stop);
	solutions_free(&(solution_vec){part, d.part.count});
	free(parts);
	free(holders);
	districts_free(&d);
	free(s.stop);
	instance_free(&in);
	return failure;
}

static bool same_plans(const solution_vec *a, const solution_vec *b)
{
	for (int i = 0; i < a->count && a->count == b->count; i++)
		if (a->at[i].length != b->at[i].length || a->at[i].routes != b->at[i].routes ||
		    memcmp(a->at[i].stop, b->at[i].stop,
		           (a->at[i].length + 2 * (size_t)a->at[i].routes) * sizeof(int)) != 0)
			return false;
	return a->count == b->count;
}

/* Regions are made so small here that a few routes get several. */
static const char *runs_keep_every_rule(struct random *random)
{
	enum { CASES = 40 };
	const char *failure = NULL;
	int parted = 0, gained = 0;

	for (int k = 0; k < CASES; k++) {
		struct instance in = random_fleet(
		        random, 60, k ? random_rules(random) : ALL_RULES & ~RULE_BALANCE);
		struct solution start = some_plan(random, &in);
		struct sisr_options how = {
		        .runs = 1, .iterations = 300, .samples = 2, .deadline = &no_limit};
		solution_vec made[2] = {{0}};
		int regions = start.stop ? region_count(&in, &start, 1) : 1;

		EXPECT(!in.balance || regions == 1);
		for (how.threads = 1; how.threads <= 2 && regions > 1; how.threads++)
			made[how.threads - 1] = sisr_solutions(&in, k % 2 ? &start : NULL, &how);
		EXPECT(same_plans(&made[0], &made[1]));
		for (const struct solution *s = made->at; s != END(*made); s++)
			EXPECT(only_leaves_out(&in, s) && fits_fleet(&in, s));
		if (regions > 1 && k % 2) {
			EXPECT(made->count && compare_solutions(END(*made) - 1, &start) <= 0);
			gained += made->count && compare_solutions(END(*made) - 1, &start) < 0;
			parted++;
		}
		solutions_free(&made[0]);
		solutions_free(&made[1]);
		free(start.stop);
		instance_free(&in);
	}
	EXPECT(parted >= CASES / 8 && 2 * gained > parted);
	return failure;
}

int main(void)
{
	setenv("TM_TUNING", "region_nodes=15 region_routes=1 epoch_steps=1", 1);
	run_test("fleet regions: a district keeps every rule, and each vehicle is in one",
	         districts_are_faithful, 500);
	run_test("fleet regions: runs keep every rule and gain, whatever the threads",
	         runs_keep_every_rule, 3);
	return 0;
}
