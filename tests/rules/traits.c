/* What each rule declares, and what follows from the table of fields, tried on random fleets. */
#include "../fleets.h"
#include "model/checksum.h"
#include "model/fields.h"

enum { STOPS = 5 };

static rule_set broken_by(const struct instance *in, struct route route, bool only_lasting)
{
	violation_vec found = {0};
	rule_set broken = 0;

	price_route(in, route, &found);
	for (const struct violation *v = found.at; v != END(found); v++)
		broken |= v->lasting || !only_lasting ? RULE(v->kind) : 0;
	free(found.at);
	return broken;
}

static struct route any_route(struct random *random, const struct instance *in, int *stop)
{
	int count = 0;

	for (int v = 0; v < in->n; v++)
		if (!is_depot(in, v))
			stop[count++] = v;
	shuffle(random, stop, count);
	return (struct route){random_below(random, in->types), -1, stop,
	                      1 + random_below(random, count)};
}

static const char *order_and_lasting(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, STOPS, random_rules(random));
	int stop[STOPS];
	struct route route = any_route(random, &in, stop), longer = route;
	rule_set before = broken_by(&in, route, false), all = instance_rules(&in);

	for (longer.count++; longer.count <= STOPS; longer.count++)
		EXPECT(!broken_by(&in, route, true) || !exhaustive_route(&in, longer).feasible);
	spare_absent_rules(&in);
	EXPECT(broken_by(&in, route, false) == before);
	shuffle(random, stop, route.count);

	rule_set changed = before ^ broken_by(&in, route, false);

	for (int id = 0; id < RULES; id++) /* the pickups answer for what they do to the capacity */
		EXPECT(!(changed & RULE(id)) ||
		       !all_declare(RULE(id) | (all & RULE(MIXED_PICKUPS)), ANY_ORDER) ||
		       in.backhauls);
	instance_free(&in);
	return failure;
}

/* Changes a number of the field, and returns false if it has none. */
static bool nudge(const struct field *f, void *owner)
{
	void *value = field_at(f, owner);

	if (f->form == AS_REAL)
		*(double *)value += 1;
	else if (f->form == AS_FLAG)
		*(bool *)value ^= true;
	else if (f->form == AS_INT || f->form == AS_INDEX)
		*(int *)value += 1;
	else if (f->form == AS_AMOUNT || f->form == AS_LIMIT || f->form == AS_RELOADS ||
	         f->form == AS_WHOLE || f->form == AS_WINDOW || f->form == AS_LOADS)
		*(int64_t *)value += 1;
	else
		return false;
	return true;
}

static const char *every_field_is_sealed(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, STOPS, random_rules(random));

	for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++) {
		uint64_t before = fleet_checksum(&in);

		if ((f->owner == OF_TYPE || f->owner == OF_STOP) && !(f->traits & UNSEALED) &&
		    nudge(f, owner_at(&in, f->owner, 0)))
			EXPECT(fleet_checksum(&in) != before);
	}
	instance_free(&in);
	return failure;
}

static void double_time(void *context, int64_t *time, enum dimension dimension, bool is_limit)
{
	(void)context, (void)dimension, (void)is_limit;
	*time *= *time < FOREVER ? 2 : 1;
}

/* A time that the walk over the fields missed would now bind more, or less. */
static const char *finer_ticks(struct random *random)
{
	const char *failure = NULL;
	struct instance in = random_fleet(random, STOPS, random_rules(random));
	int stop[STOPS];
	struct route route = any_route(random, &in, stop);
	struct route_totals before = price_route(&in, route, NULL);

	visit_times(&in, double_time, NULL);
	scale_tick_prices(&in, 2);
	for (int t = 0; t < in.types; t++)
		in.type[t].pace *= 2;

	struct route_totals after = price_route(&in, route, NULL);

	EXPECT(after.feasible == before.feasible);
	EXPECT(!after.feasible || after.cost <= before.cost);

	/* In traffic, or just after a break's hours, the best departure may lie between two ticks.
	 */
	EXPECT(!after.feasible || in.traffic.count || in.type[route.type].waives_breaks ||
	       (after.cost == before.cost && after.duration == 2 * before.duration));
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("rules: each keeps what it declares of order, and of violations that last",
	         order_and_lasting, 5000);
	run_test("fields: a change to any voids a proof", every_field_is_sealed, 20);
	run_test("fields: finer ticks change no route's cost", finer_ticks, 5000);
	return 0;
}
