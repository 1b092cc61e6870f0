/* Given plans on random fleets: a day under way, and keeping to what was given. */
#include "../fleets.h"
#include "import/plan/commit.h"
#include "import/plan/patch.h"
#include "rules/schedule.h"
#include "stream/overlap.h"
#include "vrp/sisr/sisr.h"

/* By node.  A stop that is left out has no vehicle. */
struct service {
	int vehicle;
	int64_t start;
	int64_t set_out, loaded; /* when the vehicle left the place before, and its depot */
};

static struct service *services_of(const struct instance *in, const struct solution *s)
{
	struct service *at = allocate(in->n, sizeof *at);

	for (int v = 0; v < in->n; v++)
		at[v].vehicle = -1;
	for (struct schedule r = {0}; next_schedule(in, s, &r);) {
		int64_t left = 0, loaded = 0;

		for (const struct visit *x = r.visits.at; x != END(r.visits); x++) {
			if (x->kind == VISIT_STOP)
				at[x->node] = (struct service){r.vehicle, x->start, left, loaded};
			left = x->kind == VISIT_BREAK ? left : x->departure;
			loaded = x->kind == VISIT_START || x->kind == VISIT_RELOAD ? left : loaded;
		}
	}
	return at;
}

static bool keeps_rules(const struct instance *in, const struct solution *s)
{
	struct fault unused;

	return solution_check(in, s, &unused) && fits_fleet(in, s);
}

static bool needs_goods(const struct instance *in, int v)
{
	return kind_of(in, v) == STOP_CUSTOMER && demand_at(in, v, 0);
}

static const char *compare_days(const struct instance *in, const struct service *was,
                                const struct solution *s, int64_t now)
{
	const char *failure = NULL;
	struct service *is = services_of(in, s);

	for (int v = 0; v < in->n; v++) {
		bool planned = was[v].vehicle >= 0, on_board = planned && was[v].loaded < now;

		if (planned && was[v].set_out < now)
			EXPECT(is[v].vehicle == was[v].vehicle && is[v].set_out == was[v].set_out &&
			       is[v].loaded == was[v].loaded &&
			       (was[v].start < now ? is[v].start == was[v].start
			                           : is[v].start >= now));
		else if (is[v].vehicle >= 0)
			EXPECT(is[v].set_out >= now);
		if (is[v].vehicle >= 0 && needs_goods(in, v))
			EXPECT(on_board ? is[v].vehicle == was[v].vehicle : is[v].loaded >= now);
	}
	free(is);
	return failure;
}

/* A day with any rules, and a plan for it that is valid but drawn at random. */
struct test_day {
	struct instance in;
	struct given_plan plan;
	struct service *was; /* NULL if no plan was found */
	int64_t now;
};

static void follow(struct test_day *d, const struct solution *s)
{
	given_plan_free(&d->plan);
	free(d->was);
	d->plan = plan_of_solution(&d->in, s, (struct file_line){0});
	give_vehicles(&d->in, &d->plan, "-N");

	struct solution seated = solution_of_plan(&d->in, &d->plan);

	d->was = services_of(&d->in, &seated);
	free(seated.stop);
}

static struct test_day random_day(struct random *random, int stops)
{
	struct test_day d = {random_fleet(random, stops, random_rules(random) & ~RULE_BEGUN)};
	struct solution morning = random_plan(random, &d.in);

	if (morning.stop) {
		follow(&d, &morning);
		d.now = d.was[random_below(random, d.in.n)].start + random_below(random, 5);
	}
	free(morning.stop);
	return d;
}

static void day_free(struct test_day *d)
{
	given_plan_free(&d->plan);
	free(d->was);
	instance_free(&d->in);
}

static solution_vec replan(const struct instance *in, const struct solution *given)
{
	struct sisr_options how = {
	        .runs = 1, .iterations = 150, .samples = 3, .threads = 1, .deadline = &no_limit};

	return sisr_solutions(in, given, &how);
}

/* What lay before now must not change by a tick.  A warning would end the test. */
static const char *the_past_stands(struct random *random)
{
	const char *failure = NULL;
	struct test_day d = random_day(random, 3 + random_below(random, 10));

	if (d.was) {
		advance_day(&d.in, &d.plan, 0, d.now, false);

		struct solution given = solution_of_plan(&d.in, &d.plan);
		solution_vec made = replan(&d.in, &given);

		EXPECT(keeps_rules(&d.in, &given));
		for (int i = 0; i < made.count && !failure; i++) {
			EXPECT(keeps_rules(&d.in, &made.at[i]));
			failure =
			        failure ? failure : compare_days(&d.in, d.was, &made.at[i], d.now);
		}
		EXPECT(made.count && compare_solutions(END(made) - 1, &given) <= 0);
		solutions_free(&made);
		free(given.stop);
	}
	day_free(&d);
	return failure;
}

/* The oracle may do anything that the instance allows, so it finds any way round the past. */
static const char *no_plan_undoes_it(struct random *random)
{
	const char *failure = NULL;
	struct test_day d = random_day(random, 2 + random_below(random, 4));

	if (d.was) {
		advance_day(&d.in, &d.plan, 0, d.now, false);

		struct solution best = exhaustive_plan(&d.in);

		if (best.stop)
			failure = compare_days(&d.in, d.was, &best, d.now);
		free(best.stop);
	}
	day_free(&d);
	return failure;
}

/* The given plan is a solution with its last stop missing, and its vehicles taken from the back. */
static const char *vehicles_keep_their_routes(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, 4 + random_below(random, 12),
	                                  random_rules(random) | RULE_TYPES);
	struct solution s = random_plan(random, &in);
	struct route_index index = index_routes(&in, &s);
	int *used = filled(in.types, 0);

	for (struct route *r = index.routes.at; r != END(index.routes); r++) {
		struct int_list own = in.type[r->type].vehicles;

		r->vehicle = own.at[own.count - 1 - used[r->type]++ % own.count];
		r->count -= r + 1 == END(index.routes) && r->count > 1;
	}

	struct solution given = solution_of_routes(&in, index.routes.at, index.routes.count);
	struct service *wanted = services_of(&in, &given);
	int64_t cost = s.cost;

	if (s.stop) {
		keep_to_given(&in, &given, &s);

		struct service *is = services_of(&in, &s);

		EXPECT(keeps_rules(&in, &s) && s.cost == cost);
		for (int v = 0; v < in.n; v++)
			EXPECT(wanted[v].vehicle < 0 || is[v].vehicle == wanted[v].vehicle);
		free(is);
	}
	route_index_free(&index);
	free(wanted);
	free(used);
	free(given.stop);
	free(s.stop);
	instance_free(&in);
	return failure;
}

/* Any list of stops at all, with some twice and some never. */
static const char *patches_hold(struct random *random)
{
	const char *failure = NULL;
	int n = 3 + random_below(random, 20), stop[30], count = 1 + random_below(random, 29);
	struct instance in = random_instance(random, n, random_below(random, 2));

	free(in.fixed);
	in.fixed = NULL;
	in.fleet = 0;
	for (int i = 0; i < count; i++)
		do
			stop[i] = random_below(random, n);
		while (is_depot(&in, stop[i]));

	struct solution faulty = solution_of_routes(&in, &(struct route){0, -1, stop, count}, 1);
	struct solution s = patch_solution(&in, &faulty);
	int64_t cost = s.cost;

	EXPECT(keeps_rules(&in, &s));
	keep_to_given(&in, &faulty, &s);
	EXPECT(keeps_rules(&in, &s) && s.cost == cost);
	free(faulty.stop);
	free(s.stop);
	instance_free(&in);
	return failure;
}

int main(void)
{
	be_strict(1);
	run_test("plans: what a day has begun stands, and goods stay on their vehicle",
	         the_past_stands, 1500);
	run_test("plans: the best plan by exhaustive search keeps the past too", no_plan_undoes_it,
	         1500);
	run_test("plans: equal vehicles keep the routes that they were given",
	         vehicles_keep_their_routes, 300);
	run_test("plans: a plain plan is patched into a solution", patches_hold, 300);
	return 0;
}
