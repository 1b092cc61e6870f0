/* A fleet's instance, solutions and claims read back as they were written. */
#include "../fleets.h"
#include "../streams.h"
#include "export/forms.h"
#include "model/checksum.h"

#define SAME(member) same_bytes(&a->member, &b->member, sizeof a->member)
#define SAME_ARRAY(member, count) same_bytes(a->member, b->member, (count) * sizeof *a->member)

static char *random_text(struct random *random)
{
	static const char *const texts[] = {
	        NULL, "", "Van 7", "a \"b\" \\ #c", "-", "x\ny", "NAME : 1 Route #1:"};
	const char *text = texts[random_below(random, COUNT(texts))];

	return text ? copy_text(text) : NULL;
}

static struct tag random_tag(struct random *random)
{
	bool has_id = random_below(random, 2);

	return (struct tag){random_text(random),
	                    has_id ? UINT64_MAX >> random_below(random, 64) : 0, has_id};
}

static void add_names(struct random *random, struct instance *in)
{
	for (int k = 0; k < load_kinds(in); k++)
		in->load_name[k] = random_text(random);
	NEW(in->skill_name, in->skills = random_below(random, 4));
	for (int i = 0; i < in->skills; i++)
		in->skill_name[i] = random_text(random);
	for (struct vehicle *v = in->vehicle; v < in->vehicle + in->vehicles; v++) {
		int breaks = in->type[v->type].break_count * random_below(random, 2);

		v->tag = random_tag(random);
		v->break_tag = breaks ? allocate(breaks, sizeof *v->break_tag) : NULL;
		for (int b = 0; b < breaks; b++)
			v->break_tag[b] = random_tag(random);
	}
	for (int v = 0; v < in->n; v++) {
		struct tag tag = random_tag(random);

		in->stop[v].id = tag.id;
		in->stop[v].has_id = tag.has_id;
		free(tag.name);
	}
}

/* Scales that no decimal fraction undoes exactly, and numbers that no double holds. */
static void add_units(struct random *random, struct instance *in)
{
	static const double scales[] = {0, 1, 100, 1 / 3.0, 125 / 9.0, 3.6e6};

	in->tick_rate = scales[random_below(random, COUNT(scales))];
	in->distance_rate = scales[random_below(random, COUNT(scales))];
	in->cost_scale = scales[random_below(random, COUNT(scales))];
	in->epoch = random_below(random, 3) * 1800000000LL - 1800000000;
	in->decimals = random_below(random, 3);
	in->is_request = random_below(random, 2);
	in->leave_early = random_below(random, 2);
	in->unladen = random_below(random, 2);
	for (int v = 0; v < in->n; v++)
		if (in->stop[v].penalty > 20)
			in->stop[v].penalty +=
			        random_below(random, 2) ? 99999999999000 : 10000000000000001;
	for (int t = 0; t < in->types; t++) {
		in->type[t].rates.travel /= 7;
		if (!random_below(random, 4))
			in->type[t].capacity[0] = MOST_LOAD;
	}
	group_vehicles(in);
}

static bool same_bytes(const void *a, const void *b, size_t size)
{
	return !size || (a && b ? !memcmp(a, b, size) : a == b);
}

static bool same_text(const char *a, const char *b)
{
	return a && b ? !strcmp(a, b) : a == b;
}

static bool same_tag(const struct tag *a, const struct tag *b)
{
	return same_text(a->name, b->name) && SAME(id) && SAME(has_id);
}

static bool same_break(const struct break_rule *a, const struct break_rule *b)
{
	return SAME(length) && SAME(windows.count) && SAME_ARRAY(windows.at, a->windows.count) &&
	       SAME(limits_load) && SAME(max_load);
}

static bool same_type(const struct vehicle_type *a, const struct vehicle_type *b)
{
	bool same = SAME(count) && SAME(start) && SAME(end) && SAME(capacity) && SAME(profile) &&
	            SAME(pace) && SAME(handling) && SAME(shift) && SAME(latest_start) &&
	            SAME(max_length) && SAME(max_duration) && SAME(max_travel) &&
	            SAME(max_distance) && SAME(max_stops) && SAME(max_trips) && SAME(break_count) &&
	            SAME(reload_time) && SAME(resumes) && SAME(rates);

	for (int i = 0; i < a->break_count && same; i++)
		same = same_break(&a->breaks[i], &b->breaks[i]);
	return same && lists_equal(a->skills, b->skills) && lists_equal(a->reloads, b->reloads) &&
	       lists_equal(a->begun, b->begun) && lists_equal(a->vehicles, b->vehicles);
}

static bool same_vehicle(const struct vehicle *a, const struct vehicle *b, int breaks)
{
	bool same = SAME(type) && same_tag(&a->tag, &b->tag) && !a->break_tag == !b->break_tag;

	for (int i = 0; i < breaks && same && a->break_tag; i++)
		same = same_tag(&a->break_tag[i], &b->break_tag[i]);
	return same;
}

static bool same_stop(const struct stop *a, const struct stop *b)
{
	return SAME(kind) && SAME(location) && SAME(partner) && SAME(windows.count) &&
	       SAME_ARRAY(windows.at, a->windows.count) && SAME(setup) && SAME(release) &&
	       SAME(penalty) && SAME(priority) && lists_equal(a->skills, b->skills) &&
	       SAME(vehicle) && SAME(lock) && SAME(id) && SAME(has_id);
}

static const char *compare_lists(const struct instance *a, const struct instance *b)
{
	const char *failure = NULL;
	size_t n = a->n;

	for (int t = 0; t < a->types; t++)
		EXPECT(same_type(&a->type[t], &b->type[t]));
	for (int k = 0; k < a->vehicles; k++)
		EXPECT(same_vehicle(&a->vehicle[k], &b->vehicle[k],
		                    a->type[a->vehicle[k].type].break_count));
	for (int v = 0; v < a->n; v++)
		EXPECT(same_stop(&a->stop[v], &b->stop[v]));
	for (int i = 0; i < a->profiles; i++)
		EXPECT(same_text(a->profile[i].name, b->profile[i].name) &&
		       SAME_ARRAY(profile[i].weight, n * n) &&
		       SAME_ARRAY(profile[i].distance, n * n) &&
		       SAME_ARRAY(profile[i].time, n * n));
	for (int i = 0; i < a->handlings; i++)
		EXPECT(same_text(a->handling[i].name, b->handling[i].name) &&
		       SAME_ARRAY(handling[i].service, n) && SAME_ARRAY(handling[i].setup, n));
	for (int i = 0; i < a->skills; i++)
		EXPECT(same_text(a->skill_name[i], b->skill_name[i]));
	for (int k = 0; k < MOST_LOADS; k++)
		EXPECT(same_text(a->load_name[k], b->load_name[k]));
	return failure;
}

static const char *compare_fleets(const struct instance *a, const struct instance *b)
{
	const char *failure = NULL;
	size_t loads = (size_t)a->n * load_kinds(a);

	EXPECT(!is_plain(b) && SAME(n) && SAME(depot) && SAME(types) && SAME(vehicles) &&
	       SAME(fleet));
	EXPECT(SAME(extra_loads) && SAME(decimals) && SAME(profiles) && SAME(handlings) &&
	       SAME(skills));
	EXPECT(SAME(backhauls) && SAME(partial) && SAME(balance) && SAME(unladen) && SAME(no_road));
	EXPECT(SAME(tick_rate) && SAME(distance_rate) && SAME(cost_scale) && SAME(epoch));
	EXPECT(SAME(is_request) && SAME(leave_early) && SAME(scale) && SAME(metric));
	EXPECT(SAME_ARRAY(demand, loads) && SAME_ARRAY(pickup, loads));
	EXPECT(SAME_ARRAY(service, a->n) && SAME_ARRAY(window, a->n) && SAME_ARRAY(point, a->n));
	EXPECT(instance_checksum(a) == instance_checksum(b));
	return failure ? failure : compare_lists(a, b);
}

static bool same_solution(const struct solution *a, const struct solution *b)
{
	return SAME(length) && SAME(routes) && SAME(cost) && SAME(shortfall) &&
	       SAME_ARRAY(stop, a->length + 2 * (size_t)a->routes);
}

static struct stream random_stream(struct random *random, int stops, uint64_t rules)
{
	struct stream s = {.instance = random_fleet(random, stops, rules)};

	s.instance.name = copy_text("day");
	if (random_below(random, 2))
		add_names(random, &s.instance);
	if (random_below(random, 2))
		add_units(random, &s.instance);
	for (int i = 0; i < 3; i++) {
		struct solution plan = random_plan(random, &s.instance);

		if (plan.stop)
			PUSH(s.solutions, plan);
	}
	return s;
}

static void write_with_idle(const struct stream *s)
{
	stream_write(&(struct stream){.instance = s->instance});
	stream_write_solutions(s, s->solutions.at, s->solutions.count);
}

static const char *every_field_travels(struct random *random)
{
	uint64_t rules = random_rules(random);
	struct stream s = random_stream(random, 1 + random_below(random, 12), rules);
	struct stream got =
	        through_a_file(&s, random_below(random, 2) ? stream_write : write_with_idle, false);
	const char *failure = compare_fleets(&s.instance, &got.instance);

	EXPECT(got.solutions.count == s.solutions.count);
	for (int i = 0; i < s.solutions.count && !failure; i++)
		EXPECT(same_solution(&s.solutions.at[i], &got.solutions.at[i]));
	stream_free(&s);
	stream_free(&got);
	return failure;
}

/* Plans that leave out more are cheaper than the best, and must not pass for optimal. */
static const char *claims_go_by_rank(struct random *random)
{
	const char *failure = NULL;
	struct stream s = random_stream(random, 1 + random_below(random, 4),
	                                random_rules(random) | RULE_PARTIAL);
	struct solution best = exhaustive_plan(&s.instance),
	                none = solution_of_routes(&s.instance, NULL, 0);

	best.optimal = SCOPE_INSTANCE;
	if (best.stop)
		PUSH(s.solutions, best);
	if (solution_check(&s.instance, &none, &(struct fault){0}))
		PUSH(s.solutions, solution_copy(&none));

	struct stream got = through_a_file(&s, stream_write, false);

	for (const struct solution *each = got.solutions.at; each != END(got.solutions); each++) {
		bool level = each->cost == best.cost &&
		             !compare_shortfalls(each->shortfall, best.shortfall);
		bool unbounded = !best.cost &&
		                 !falls_short(best.shortfall); /* a bound of 0 is not written */

		EXPECT(each->optimal == SCOPE_INSTANCE ? level : !level || unbounded);
	}
	EXPECT(!best.stop || (got.bound == best.cost && stream_best(&got)->optimal));
	free(none.stop);
	stream_free(&s);
	stream_free(&got);
	return failure;
}

static void write_as_portable(const struct stream *s)
{
	write_portable(&s->instance);
}

/* The rules that the dialect can hold, and now and then another. */
static const char *portable_keeps_the_optimum(struct random *random)
{
	enum {
		HELD = RULE_DEPOTS | RULE_TYPES | RULE_LOADS | RULE_PICKUPS | RULE_BACKHAULS |
		       RULE_SHIPMENTS | RULE_WINDOWS | RULE_MAX_DURATION | RULE_MAX_TRAVEL |
		       RULE_SKILLS | RULE_VEHICLES
	};
	const char *failure = NULL;
	uint64_t rules = (random_rules(random) & HELD) | bit(random_below(random, FLEET_RULES));
	struct stream s = {.instance = random_fleet(random, 2 + random_below(random, 3), rules)};
	struct fault fault;

	s.instance.name = copy_text("day");
	if (!can_be_portable(&s.instance, &fault)) {
		EXPECT(rules & (~HELD | RULE_SHIPMENTS));
	} else if (!s.instance.no_road) {
		struct stream got = through_a_file(&s, write_as_portable, false);
		struct solution ours = exhaustive_plan(&s.instance),
		                theirs = exhaustive_plan(&got.instance);

		EXPECT(!ours.stop == !theirs.stop && ours.cost == theirs.cost);
		free(ours.stop);
		free(theirs.stop);
		stream_free(&got);
	}
	stream_free(&s);
	return failure;
}

int main(void)
{
	run_test("stream: every field of a fleet travels, and its plans", every_field_travels,
	         2000);
	run_test("stream: a fleet's claims go by rank, not by cost", claims_go_by_rank, 500);
	run_test("portable: a fleet keeps its optimum, or is refused", portable_keeps_the_optimum,
	         1000);
	return 0;
}
