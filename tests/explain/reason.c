/* What is said of a fleet's stops, against exhaustive search. */
#include "explain/reason.h"
#include "../fleets.h"

static struct instance small_fleet(struct random *random, int most_stops)
{
	return random_fleet(random, 1 + random_below(random, most_stops), random_rules(random));
}

/* Random fleets are mostly feasible; this takes away some room and time, and a triangle's side. */
static void tighten(struct random *random, struct instance *in)
{
	for (struct vehicle_type *t = in->type; t < in->type + in->types; t++) {
		int64_t *limit[] = {&t->capacity[0], &t->max_length,   &t->max_duration,
		                    &t->max_travel,  &t->max_distance, &t->shift.latest};

		for (int i = 0; i < COUNT(limit); i++)
			if (*limit[i] < MOST_LOAD && !random_below(random, 3))
				*limit[i] -= *limit[i] / (2 + random_below(random, 3));
		t->shift.latest = MAX(t->shift.latest, t->shift.earliest);
	}
	for (size_t i = 0; in->weight && i < matrix_cells(in); i++)
		if (in->weight[i] < HUGE_VAL && !random_below(random, 4))
			in->weight[i] = floor(in->weight[i] / 8);
}

static const char *refuses_only_the_impossible(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_fleet(random, 5);
	struct fault fault;

	tighten(random, &in);

	struct solution best = exhaustive_plan(&in);
	reason_vec never = left_out_reasons(&in, NULL);
	bool passes =
	        instance_check(&in, &fault) && reach_check(&in, &fault) && fleet_check(&in, &fault);

	EXPECT(passes || !best.stop);
	EXPECT(passes || strstr(fault.text, " -P"));
	for (int i = 0; best.stop && i < best.length; i++)
		for (int k = 0; k < never.count; k++)
			EXPECT(never.at[k].node != best.stop[i]);
	free(never.at);
	free(best.stop);
	instance_free(&in);
	return failure;
}

/* Two depots could make a detour, which no route may take; and a backhaul needs a delivery. */
static const char *refuses_a_lone_impossible_stop(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, 1, random_rules(random));
	struct fault fault;

	tighten(random, &in);

	struct solution best = exhaustive_plan(&in);
	bool relaxed = in.n > 2 || in.backhauls || in.stop[!in.depot].setup || in.handlings;

	for (const struct vehicle_type *t = in.type; t < in.type + in.types; t++)
		relaxed |= t->break_count || t->reloads.count || t->begun.count;
	EXPECT(relaxed || reach_check(&in, &fault) == (best.stop != NULL));
	free(best.stop);
	instance_free(&in);
	return failure;
}

/* The best plan has no room for a stop that it leaves out, unless the penalty is the cheaper. */
static const char *explains_the_best_plan(struct random *random)
{
	const char *failure = NULL;
	struct instance in = small_fleet(random, 5);

	tighten(random, &in);
	in.partial = true;
	in.balance = NO_BALANCE;

	struct solution best = exhaustive_plan(&in);

	if (best.stop) {
		reason_vec reasons = left_out_reasons(&in, &best);
		bool *left = stops_left_out(&in, &best);
		const struct reason *r = reasons.at;

		for (int v = 0; v < in.n && !failure; v++) {
			EXPECT(left[v] == (r != END(reasons) && r->node == v));
			if (!left[v] || failure)
				continue;
			EXPECT(!strstr(r->why.text, "has room"));
			EXPECT(!strstr(r->why.text, "limit of 0 is reached"));
			r++;
		}
		free(left);
		free(reasons.at);
	}
	free(best.stop);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("reasons: only an impossible day is refused", refuses_only_the_impossible, 4000);
	run_test("reasons: a lone impossible stop is refused", refuses_a_lone_impossible_stop,
	         4000);
	run_test("reasons: each stop left out has a true one", explains_the_best_plan, 2000);
	return 0;
}
