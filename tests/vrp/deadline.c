/* Once time is up, a fleet's search has only linear work left.  Work is counted in legs. */
#include "../fleets.h"
#include "explain/reason.h"
#include "generate/generate.h"
#include "model/roster.h"
#include "vrp/construct.h"
#include "vrp/sisr/sisr.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Any work for each pair of stops, or for each stop and vehicle, would take several times more. */
enum { STOPS = 3000, LEGS_PER_STOP = 1000 };

struct counter {
	struct derived costs;
	struct instance points;
	int64_t legs, signal_at;
};

static int64_t counted_cost(const struct derived *self, int a, int b)
{
	struct counter *c = (struct counter *)self;

	if (++c->legs == c->signal_at)
		raise(SIGUSR1);
	return edge_cost(&c->points, a, b);
}

/* One long route, or as many vehicles as stops that all differ.  Each route needs walks. */
static struct instance large_day(struct random *random, bool is_long, struct counter *c)
{
	struct recipe r = {.n = STOPS, .side = 10000, .seed = random_bits(random)};
	struct instance in;
	struct fault fault;

	r.capacity = is_long ? 10 * STOPS : 50;
	r.fleet = is_long ? 1 : STOPS;
	r.extras = 1 << BREAKS | 1 << WAGES;
	if (!generate_instance(&in, &r, &fault))
		abort();
	for (int k = 0; k < in.vehicles; k++)
		own_type(&in, k)->rates.fixed = k;
	group_vehicles(&in);
	*c = (struct counter){{counted_cost, cost_ceiling(&in)}, in};
	in.metric = EXPLICIT;
	in.derived = &c->costs;
	return in;
}

static const char *search_ends(struct random *random, bool is_long, bool by_signal)
{
	const char *failure = NULL;
	struct counter c;
	struct instance in = large_day(random, is_long, &c);
	struct deadline deadline = {.at = by_signal ? 0 : now()};
	struct sisr_options how = {.runs = 1, .threads = 1, .deadline = &deadline};
	struct fault fault;

	c.signal_at = by_signal ? (int64_t)(STOPS * 70 * pow(100, random_unit(random))) : 0;

	solution_vec made = sisr_solutions(&in, NULL, &how);

	EXPECT(c.legs > c.signal_at && c.legs - c.signal_at < LEGS_PER_STOP * STOPS);
	EXPECT(made.count == 1 && solution_check(&in, made.at, &fault));
	solutions_free(&made);
	instance_free(&in);
	return failure;
}

static const char *no_time(struct random *random)
{
	const char *failure = search_ends(random, true, false);

	return failure ? failure : search_ends(random, false, false);
}

/* A signal is never forgotten, so each takes a process. */
static const char *any_moment(struct random *random)
{
	const char *failure = NULL;

	for (int is_long = 0; is_long < 2; is_long++) {
		int status = 0;
		pid_t child = fork();

		if (!child) {
			catch_signal(SIGUSR1);
			_exit(search_ends(random, is_long, true) != NULL);
		}
		EXPECT(child > 0 && waitpid(child, &status, 0) == child && !status);
	}
	return failure;
}

static const char *reasons_are_bounded(struct random *random)
{
	const char *failure = NULL;
	struct counter c;
	struct instance in = large_day(random, false, &c);
	struct fault fault;

	for (int t = 0; t < in.types; t++)
		in.type[t].max_distance = 0;
	EXPECT(!reach_check(&in, &fault));

	struct solution none = solution_of_routes(&in, NULL, 0);
	reason_vec reasons = left_out_reasons(&in, &none);

	EXPECT(reasons.count == STOPS - 1 && strstr(reasons.at->why.text, "range"));
	EXPECT(c.legs < 4LL * STOPS * in.types); /* a single trial takes that many */
	free(reasons.at);
	free(none.stop);
	instance_free(&in);
	return failure;
}

/* Large vehicles, so that routes grow longer than haste looks back. */
static const char *long_hasty_routes(struct random *random)
{
	const char *failure = NULL;
	unsigned unwanted = RULE_BEGUN | RULE_ROADS | RULE_MAX_STOPS | RULE_MAX_LENGTH;
	struct instance in = random_fleet(random, 120, random_rules(random) & ~unwanted);

	for (int t = 0; t < in.types; t++)
		for (int k = 0; k < load_kinds(&in); k++)
			in.type[t].capacity[k] = MIN(in.type[t].capacity[k], 1000) * 20;
	if (in.point) {
		struct solution s = hasty_plan(&in);
		violation_vec found = solution_violations(&in, &s);

		for (const struct violation *v = found.at; v != END(found); v++)
			EXPECT(v->kind == NOT_SERVED);
		free(found.at);
		free(s.stop);
	}
	instance_free(&in);
	return failure;
}

static const char *roster_is_complete(struct random *random)
{
	const char *failure = NULL;
	unsigned rules = random_rules(random) | RULE_SKILLS | RULE_TYPES;
	struct instance in = random_fleet(random, 12, rules);
	struct roster roster = roster_new(&in);

	for (int v = 0; v < in.n; v++)
		for (int t = 0, w = in.stop[v].partner; t < in.types; t++)
			EXPECT(list_holds(roster_for(&roster, v), t) || !may_serve(&in, t, v) ||
			       (w >= 0 && !may_serve(&in, t, w)));
	roster_free(&roster);
	instance_free(&in);
	return failure;
}

int main(void)
{
	setenv("TM_TUNING", "region_nodes=0", 1); /* a region's legs would not be counted */
	run_test("deadline: without time, a valid plan takes linear work", no_time, 1);
	run_test("deadline: so does the rest, whenever a signal comes", any_moment, 4);
	run_test("deadline: not every stop is explained by every vehicle", reasons_are_bounded, 1);
	run_test("deadline: long routes made in haste keep every rule", long_hasty_routes, 200);
	run_test("deadline: the roster has every type that may serve", roster_is_complete, 200);
	return 0;
}
