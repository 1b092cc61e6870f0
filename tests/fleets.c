/* Random fleets. */
#include "fleets.h"

enum { SIDE = 12, SKILLS = 3 };

struct fleet_draw {
	struct random *random;
	struct instance *in;
	uint64_t rules;
	int *node; /* the depots, and then the stops */
	int depots, stops;
	int day; /* about as long as a route of four stops takes */
};

const char *rule_name(int index)
{
	static const char *const name[FLEET_RULES] = {
	        "depots",    "ends",       "types",        "fleet limit", "loads",
	        "pickups",   "backhauls",  "shipments",    "windows",     "several windows",
	        "shifts",    "max length", "max duration", "max travel",  "max stops",
	        "speeds",    "profiles",   "handling",     "setup",       "skills",
	        "vehicles",  "locks",      "begun",        "rates",       "duration rate",
	        "penalties", "partial",    "breaks",       "reloads",     "balance",
	        "roads",     "moves",      "lateness",     "overtime",    "traffic",
	        "rests",     "rides",      "waived"};

	return name[index];
}

uint64_t random_rules(struct random *random)
{
	uint64_t rules = 0;

	for (int draws = 1 << random_below(random, 6); draws; draws--)
		rules |= bit(random_below(random, FLEET_RULES));
	return rules;
}

static int between(const struct fleet_draw *d, int low, int high)
{
	return low + random_below(d->random, high - low + 1);
}

/* True once in so many times, if one of these rules is asked for. */
static bool one_in(const struct fleet_draw *d, int times, uint64_t rules)
{
	return d->rules & rules && !random_below(d->random, times);
}

static int any_depot(const struct fleet_draw *d)
{
	return d->node[random_below(d->random, d->depots)];
}

static int nth_stop(const struct fleet_draw *d, int i)
{
	return d->node[d->depots + i];
}

static struct time_windows draw_windows(const struct fleet_draw *d, int count)
{
	struct time_windows windows = {allocate(count, sizeof *windows.at), count};

	for (int i = 0, time = 0; i < count; i++) {
		int opens = time + between(d, 0, d->day / count);

		time = opens + between(d, 0, d->day / count / 2);
		time = i + 1 < count ? time : MAX(time, d->day / 2);
		windows.at[i] = (struct time_window){opens, time++};
	}
	return windows;
}

static struct int_list draw_skills(const struct fleet_draw *d, bool many)
{
	struct int_list skills = {filled(SKILLS, 0), 0};

	for (int skill = 0; skill < SKILLS; skill++)
		if (one_in(d, many ? 3 : 5, RULE_SKILLS) != many && d->rules & RULE_SKILLS)
			skills.at[skills.count++] = skill;
	return skills;
}

/* Nodes at one place have the same row, and nothing between them. */
static uint32_t *draw_table(const struct fleet_draw *d)
{
	int n = d->in->n;
	uint32_t *cell = allocate((size_t)n * n, sizeof *cell);

	for (int a = 0; a < n; a++)
		for (int b = 0; b < n; b++) {
			int from = d->in->stop[a].location, to = d->in->stop[b].location;

			cell[a * n + b] = from == to             ? 0
			                  : from == a && to == b ? (uint32_t)between(d, 1, SIDE)
			                                         : cell[from * n + to];
		}
	return cell;
}

static void draw_roads(const struct fleet_draw *d)
{
	struct instance *in = d->in;

	NEW(in->point, in->n);
	for (int v = 0; v < in->n; v++) {
		if (v && one_in(d, 3, RULE_SETUP))
			in->stop[v].location = in->stop[between(d, 0, v - 1)].location;
		in->point[v].x = between(d, 0, SIDE);
		in->point[v].y = between(d, 0, SIDE);
		in->point[v] = in->point[in->stop[v].location];
	}
	if (d->rules & RULE_ROADS) {
		uint32_t *table = draw_table(d);

		in->metric = EXPLICIT;
		in->one_way = true;
		NEW(in->weight, matrix_cells(in));
		for (size_t i = 0; i < matrix_cells(in); i++)
			in->weight[i] = table[i] && table[i] == SIDE / 2 ? HUGE_VAL : table[i];
		free(table);
	}
	if (d->rules & RULE_PROFILES)
		NEW(in->profile, in->profiles = 2);
	for (int i = 0; i < in->profiles; i++) {
		in->profile[i].name = copy_text(i ? "bike" : "car");
		in->profile[i].weight = between(d, 0, 1) ? draw_table(d) : NULL;
		in->profile[i].distance = between(d, 0, 1) ? draw_table(d) : NULL;
		in->profile[i].time = between(d, 0, 2) ? draw_table(d) : NULL;
	}
}

static void draw_loads(const struct fleet_draw *d)
{
	struct instance *in = d->in;
	int kinds = load_kinds(in);

	in->backhauls = d->rules & RULE_BACKHAULS && !(d->rules & RULE_SHIPMENTS);
	if (d->rules & (RULE_PICKUPS | RULE_BACKHAULS | RULE_SHIPMENTS))
		NEW(in->pickup, (size_t)in->n * kinds);
	for (int i = 0; i < d->stops; i++) {
		int v = nth_stop(d, i);
		bool ships = i + 1 < d->stops && one_in(d, i ? 2 : 1, RULE_SHIPMENTS);
		bool backhaul = in->backhauls && i && !between(d, 0, 2);
		int w = ships ? nth_stop(d, ++i) : v;

		for (int k = 0; k < kinds; k++) {
			int64_t amount = between(d, !k, 5);

			in->demand[w * kinds + k] = backhaul ? 0 : amount;
			if (ships || backhaul)
				in->pickup[v * kinds + k] = amount;
			else if (!in->backhauls && one_in(d, 2, RULE_PICKUPS))
				in->pickup[v * kinds + k] = between(d, 1, 6);
		}
		if (ships) {
			in->stop[v].kind = STOP_PICKUP;
			in->stop[w].kind = STOP_DELIVERY;
			in->stop[v].partner = w;
			in->stop[w].partner = v;
		}
	}
}

static void draw_stop_windows(const struct fleet_draw *d, int v)
{
	struct instance *in = d->in;
	bool several = !is_depot(in, v) && one_in(d, 2, RULE_SEVERAL_WINDOWS);
	struct time_windows windows = draw_windows(d, several ? between(d, 2, 3) : 1);

	in->window[v] =
	        (struct time_window){windows.at[0].earliest, windows.at[windows.count - 1].latest};
	if (is_depot(in, v)) {
		in->window[v].earliest /= 8;
		in->window[v].latest += d->day;
	}
	if (several) {
		in->stop[v].windows = windows;
		return;
	}
	if (!(d->rules & RULE_WINDOWS) || !between(d, 0, 4))
		in->window[v] = (struct time_window){0, FOREVER};
	else if (kind_of(in, v) == STOP_DELIVERY)
		in->window[v].latest += d->day / 2;
	free(windows.at);
}

static void draw_times(const struct fleet_draw *d)
{
	struct instance *in = d->in;

	NEW(in->service, in->n);
	if (d->rules & RULE_HANDLING) {
		NEW(in->handling, in->handlings = 1);
		in->handling->name = copy_text("crane");
		NEW(in->handling->service, in->n);
		NEW(in->handling->setup, in->n);
	}
	for (int i = 0; i < d->stops; i++) {
		int v = nth_stop(d, i), most_setup = d->rules & RULE_SETUP ? 5 : 0;

		in->service[v] = between(d, 0, 4);
		in->stop[v].setup = between(d, 0, most_setup);
		if (in->handling) {
			in->handling->service[v] = between(d, 0, 7);
			in->handling->setup[v] = between(d, 0, most_setup);
		}
		if (kind_of(in, v) == STOP_CUSTOMER && one_in(d, 3, RULE_RELOADS))
			in->stop[v].release = between(d, 1, d->day / 3);
	}
	if (d->rules & (RULE_WINDOWS | RULE_SEVERAL_WINDOWS))
		NEW(in->window, in->n);
	for (int v = 0; v < in->n && in->window; v++)
		draw_stop_windows(d, v);
}

static void draw_limits(const struct fleet_draw *d, struct vehicle_type *type)
{
	int day = d->day;

	if (d->rules & RULE_SHIFTS) {
		type->shift.earliest = between(d, 0, day / 4);
		type->shift.latest = between(d, day, 2 * day);
	}
	if (one_in(d, 2, RULE_SHIFTS))
		type->latest_start = type->shift.earliest + between(d, 0, day / 2);
	if (d->rules & RULE_MAX_LENGTH)
		type->max_length = between(d, day / 2, day);
	if (d->rules & RULE_MAX_DURATION)
		type->max_duration = between(d, day / 2, day);
	if (one_in(d, 2, RULE_MAX_TRAVEL))
		type->max_travel = between(d, day / 3, 2 * day / 3);
	else if (d->rules & RULE_MAX_TRAVEL)
		type->max_distance = between(d, 3 * SIDE / 2, 3 * SIDE);
	if (d->rules & RULE_MAX_STOPS)
		type->max_stops = between(d, 2, 4);
}

static void draw_rates(const struct fleet_draw *d, struct rates *rates)
{
	double *rate[] = {&rates->weight, &rates->distance, &rates->travel, &rates->service};

	if (one_in(d, 2, RULE_RATES))
		rates->fixed = between(d, 1, 30);
	for (int i = 0; i < COUNT(rate); i++)
		if (one_in(d, 2, RULE_RATES))
			*rate[i] = between(d, 0, 12) / 4.0;
	if (d->rules & RULE_DURATION_RATE)
		rates->duration = between(d, 1, 8) / 4.0;
}

static void draw_breaks(const struct fleet_draw *d, struct vehicle_type *type)
{
	NEW(type->breaks, type->break_count = between(d, 1, d->rules & RULE_RIDES ? 1 : 2));
	type->waives_breaks = d->rules & RULE_WAIVED;
	for (int b = 0; b < type->break_count; b++) {
		struct break_rule *rule = &type->breaks[b];

		rule->length = between(d, 0, 6);
		rule->windows = draw_windows(d, between(d, 1, 2));
		for (int i = 0; i < rule->windows.count; i++) {
			rule->windows.at[i].earliest += b * d->day / 3;
			rule->windows.at[i].latest += b * d->day / 3;
		}
		rule->limits_load = !between(d, 0, 3);
		for (int k = 0; k < MOST_LOADS && rule->limits_load; k++)
			rule->max_load[k] = k < load_kinds(d->in) ? between(d, 0, 8) : MOST_LOAD;
	}
}

static struct vehicle_type draw_type(const struct fleet_draw *d, int depot)
{
	struct vehicle_type type = vehicle_type_new();

	type.start = one_in(d, 4, RULE_ENDS) ? NOWHERE : depot;
	type.end = one_in(d, 3, RULE_ENDS) ? NOWHERE : d->rules & RULE_ENDS ? any_depot(d) : depot;
	if (type.start == NOWHERE && type.end == NOWHERE)
		type.start = depot;
	for (int k = 0; k < load_kinds(d->in); k++)
		type.capacity[k] = d->rules & RULE_RELOADS ? between(d, 6, 9) : between(d, 7, 16);
	type.skills = draw_skills(d, true);
	type.profile = between(d, -1, d->in->profiles - 1);
	type.handling = between(d, -1, d->in->handlings - 1);
	type.pace = d->rules & RULE_SPEEDS ? between(d, 1, 3) : 1;
	draw_limits(d, &type);
	draw_rates(d, &type.rates);
	if (d->rules & (RULE_BREAKS | RULE_WAIVED) && between(d, 0, 4)) {
		draw_breaks(d, &type);
	} else if (d->rules & RULE_RESTS) {
		type.break_after = between(d, SIDE / 2, 2 * SIDE);
		type.rest = between(d, 1, 8);
	}
	if (d->rules & RULE_OVERTIME) {
		type.regular = between(d, d->day / 4, d->day / 2);
		type.overtime = type.rates.duration + between(d, 0, 3);
	}
	if (d->rules & RULE_RELOADS && between(d, 0, 4)) {
		type.reloads = (struct int_list){filled(2, depot), 1};
		type.reloads.at[1] = any_depot(d);
		type.reloads.count += type.reloads.at[1] > depot;
		type.reload_time = between(d, 0, 5);
		type.max_trips = between(d, 0, 2) ? between(d, 2, 3) : FOREVER;
	}
	return type;
}

static void draw_vehicles(const struct fleet_draw *d)
{
	uint64_t need_counts = RULE_TYPES | RULE_SKILLS | RULE_VEHICLES | RULE_LOCKS | RULE_BEGUN |
	                       RULE_PARTIAL | RULE_RELOADS | RULE_BALANCE | RULE_MOVES;
	bool mixed = d->rules & (RULE_TYPES | RULE_SKILLS);
	int types = mixed ? between(d, 2, 3) : d->depots;
	int enough = (d->rules & (RULE_PARTIAL | RULE_RELOADS) ? 0 : 1) + (d->stops + 2) / 3;

	for (int t = 0; t < types; t++) {
		struct vehicle_type type = draw_type(d, d->node[t % d->depots]);

		type.count = (d->rules & need_counts) != 0;

		int first = add_vehicle(d->in, type, (struct vehicle){0});

		for (int k = between(d, 1, 2) + (enough - 1) / types; k > 1 && type.count; k--)
			add_equal_vehicle(d->in, first, (struct vehicle){0});
	}
	if (d->rules & RULE_FLEET_LIMIT)
		d->in->fleet = MAX(enough - between(d, 0, 1), 1);
}

/* The two stops of a shipment ask the same. */
static void draw_demands_on_vehicles(const struct fleet_draw *d, int v)
{
	struct instance *in = d->in;
	struct stop *stop = &in->stop[v];

	if (stop->kind == STOP_DELIVERY) {
		const struct stop *pickup = &in->stop[stop->partner];

		stop->skills.count = pickup->skills.count;
		stop->skills.at = duplicate(pickup->skills.at, SKILLS, sizeof *stop->skills.at);
		stop->penalty = pickup->penalty;
		stop->priority = pickup->priority;
		stop->vehicle = pickup->vehicle;
		return;
	}
	stop->skills = draw_skills(d, false);
	stop->penalty = one_in(d, 2, RULE_PENALTIES) ? between(d, 0, 25) : REQUIRED;
	stop->priority = one_in(d, 2, RULE_PARTIAL) ? between(d, 1, 3) : 0;
	if (one_in(d, 2, RULE_MOVES)) {
		stop->planned = random_below(d->random, in->vehicles);
		stop->move_cost = between(d, 1, 9);
	}
	if (one_in(d, 3, RULE_VEHICLES))
		stop->vehicle = random_below(d->random, in->vehicles);
	if (one_in(d, 2, RULE_LOCKS)) {
		stop->vehicle = random_below(d->random, MIN(in->vehicles, 1 + d->stops / 4));
		stop->lock = 1 + v;
	}
}

/* Speeds are halves, so that the times are exact in binary. */
static void draw_clock(const struct fleet_draw *d)
{
	struct instance *in = d->in;

	for (int i = 0; i < d->stops; i++) {
		struct stop *stop = &in->stop[nth_stop(d, i)];

		if (one_in(d, 2, RULE_LATENESS)) {
			stop->due = between(d, 0, d->day / 2);
			stop->late_cost = between(d, 1, 3);
		}
		if (!(d->rules & RULE_RESTS) && stop->kind != STOP_PICKUP &&
		    one_in(d, 2, RULE_RIDES))
			stop->max_ride = between(d, d->day / 6, d->day / 2);
		stop->road_class = one_in(d, 3, RULE_TRAFFIC) ? between(d, 1, 2) : 0;
	}
	if (d->rules & RULE_TRAFFIC)
		NEW(in->traffic.at, in->traffic.count = 8);
	for (int i = 0, time = 0; i < in->traffic.count; i++) {
		time = i % 4 ? time + between(d, 1, d->day / 3) : 0;
		in->traffic.at[i] = (struct speed_change){
		        i / 4, time, i % 2 ? 1 : 1.0 / (1 << between(d, 0, 2))};
	}
}

/* The first vehicle has begun one stop or two. */
static void draw_begun(const struct fleet_draw *d)
{
	struct vehicle_type *type = own_type(d->in, 0);
	int count = between(d, 1, MIN(d->stops, 2));

	type->begun = (struct int_list){filled(count, 0), count};
	type->resumes = between(d, 0, d->day / 2);
	for (int i = 0; i < count; i++) {
		struct stop *stop = &d->in->stop[type->begun.at[i] = nth_stop(d, i)];

		stop->vehicle = -1;
		stop->lock = 0;
		stop->skills.count = 0;
		if (stop->partner >= 0) {
			d->in->stop[stop->partner].vehicle = 0;
			d->in->stop[stop->partner].skills.count = 0;
		}
	}
}

struct instance random_fleet(struct random *random, int stops, uint64_t rules)
{
	struct instance in = {.scale = 1, .partial = rules & RULE_PARTIAL};
	struct fleet_draw d = {random, &in, rules, .stops = stops};

	d.day = rules & RULE_SPEEDS ? 8 * SIDE : 5 * SIDE;
	d.depots = rules & (RULE_DEPOTS | RULE_ENDS) ? between(&d, 2, 3) : 1;
	in.depot = in.n = d.depots + stops;
	in.extra_loads = rules & RULE_LOADS ? between(&d, 1, 2) : 0;
	d.node = filled(in.n, 0);
	for (int v = 0; v < in.n; v++)
		d.node[v] = v;
	shuffle(random, d.node, in.n);
	for (int i = 0; i < d.depots; i++)
		in.depot = MIN(in.depot, d.node[i]);
	NEW(in.demand, (size_t)in.n * load_kinds(&in));
	begin_fleet(&in);
	for (int i = 0; i < d.depots; i++)
		in.stop[d.node[i]].kind = STOP_DEPOT;
	draw_roads(&d);
	draw_loads(&d);
	draw_times(&d);
	draw_vehicles(&d);
	for (int i = 0; i < stops; i++)
		draw_demands_on_vehicles(&d, nth_stop(&d, i));
	draw_clock(&d);
	if (rules & RULE_BEGUN)
		draw_begun(&d);
	if (rules & RULE_BALANCE)
		in.balance = between(&d, 0, 1) ? BALANCE_STOPS : BALANCE_TIME;
	group_vehicles(&in);
	price_missing_roads(&in);
	free(d.node);
	return in;
}

solution_vec random_pool(struct random *random, const struct instance *in, int tries)
{
	solution_vec pool = {0};

	while (tries--) {
		struct solution s = random_plan(random, in);

		if (s.stop)
			PUSH(pool, s);
	}
	return pool;
}
