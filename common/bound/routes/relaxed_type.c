#include "bound/routes/relaxed_type.h"

/* In steps that are not idle, for each element. */
enum { LONGEST_WALK = 32 };

/* What an arc drives and does. */
struct step {
	struct leg leg;
	int64_t service, reloading;
};

static const struct vehicle_type *type_of(const struct relaxed_type *t)
{
	return &t->universe->in->type[t->type];
}

int tail_node(const struct relaxed_type *t, int e)
{
	return e == DEPOTS ? start_of(t->universe->in, type_of(t)) : t->universe->node[e];
}

int head_node(const struct relaxed_type *t, int e)
{
	return e == DEPOTS ? end_of(t->universe->in, type_of(t)) : t->universe->node[e];
}

/* That every route spends. */
static int64_t break_time(const struct vehicle_type *type)
{
	int64_t sum = 0;

	for (int b = 0; b < type->break_count && !type->waives_breaks; b++)
		sum += type->breaks[b].length;
	return sum;
}

static struct step step_of(const struct relaxed_type *t, const struct arc *arc)
{
	const struct instance *in = t->universe->in;
	const struct vehicle_type *type = type_of(t);
	int a = tail_node(t, arc->from), b = head_node(t, arc->to);
	int before = arc->reload == NOWHERE ? a : arc->reload;
	struct step s = {.leg = leg_between(in, type, before, b)};

	if (arc->to != DEPOTS)
		s.service = setup_time(in, type, before, b) + service_time(in, type, b);
	if (arc->reload != NOWHERE) {
		struct leg first = leg_between(in, type, a, arc->reload);

		s.leg = (struct leg){s.leg.weight + first.weight, s.leg.distance + first.distance,
		                     s.leg.time + first.time, s.leg.missing || first.missing};
		s.reloading = arc->to == DEPOTS ? 0 : type->reload_time;
	}
	return s;
}

static int64_t sum_step(const struct universe *g, const struct limited_sum *k,
                        const struct arc *arc, struct step s)
{
	int64_t sum = k->travel * s.leg.time + k->work * (s.service + s.reloading) +
	              k->distance * s.leg.distance + (k->reloads && arc->reload != NOWHERE);

	if (arc->to != DEPOTS)
		sum += k->stops + (k->load ? load_in(g->in, k->measure, g->node[arc->to]) : 0);
	return sum;
}

/* A route's cost is rounded up, so its steps' may be rounded down.  Waiting is taken to be free. */
static int64_t step_cost(const struct relaxed_type *t, const struct arc *arc, struct step s)
{
	const struct rates *rates = &t->rates;
	bool first = arc->from == DEPOTS;
	int64_t busy = s.leg.time + s.service + s.reloading + (first ? break_time(type_of(t)) : 0);

	return (first ? rates->fixed : 0) +
	       (int64_t)(leg_cost(rates, s.leg) + rates->service * (double)s.service +
	                 rates->duration * (double)busy);
}

/* Whether v's fixed edges leave room for one to w. */
static bool may_link(const struct instance *in, int v, int w)
{
	return !in->fixed || v == in->depot || in->fixed[v].to[1] < 0 || in_pair(in->fixed[v], w);
}

/* Whether b may follow a within a trip.  A depot stands for its start or its end. */
static bool may_follow(const struct instance *in, int a, int b)
{
	if (is_plain(in))
		return has_road(in, a, b) && may_link(in, a, b) && may_link(in, b, a);
	if (is_depot(in, b))
		return kind_of(in, a) != STOP_PICKUP;
	if (is_depot(in, a))
		return kind_of(in, b) != STOP_DELIVERY && !(in->backhauls && is_backhaul(in, b));
	if (in->backhauls && is_backhaul(in, a) && !is_backhaul(in, b))
		return false;
	return kind_of(in, a) != STOP_DELIVERY || in->stop[a].partner != b;
}

static bool may_reload_between(const struct instance *in, int a, int depot, int b)
{
	if (!in->through_reloads)
		return may_follow(in, a, depot) && may_follow(in, depot, b);
	return (!is_depot(in, a) || kind_of(in, b) != STOP_DELIVERY) &&
	       (!is_depot(in, b) || kind_of(in, a) != STOP_PICKUP);
}

bool price_arc(const struct relaxed_type *t, struct arc *arc)
{
	const struct universe *g = t->universe;
	int a = g->node[arc->from], b = g->node[arc->to];

	if (a == b || !t->serves[arc->from] || !t->serves[arc->to])
		return false;
	if (arc->reload == NOWHERE
	            ? !may_follow(g->in, a, b) ||
	                      g->load[arc->from] + g->load[arc->to] > t->most.of[LOAD]
	            : !may_reload_between(g->in, a, arc->reload, b))
		return false;

	struct step s = step_of(t, arc);

	arc->cost = is_plain(g->in) ? s.leg.weight : step_cost(t, arc, s);
	arc->time = s.leg.time + s.reloading;
	arc->length = sum_step(g, &t->sum, arc, s);
	return !s.leg.missing && arc->length <= t->sum.most &&
	       !timing_join(t->timing[0][arc->from], arc->time, t->timing[0][arc->to]).time_warp;
}

static bool can_serve(const struct instance *in, int type, int v)
{
	for (int k = 0; k < load_kinds(in); k++)
		if (MAX(demand_at(in, v, k), pickup_at(in, v, k)) > in->type[type].capacity[k])
			return false;
	return is_plain(in) || may_serve(in, type, v);
}

/* Several windows count as their span.  Setup depends on the stop before, so it is dropped. */
static struct timing relaxed_timing(const struct relaxed_type *t, int e)
{
	const struct instance *in = t->universe->in;
	int v = t->universe->node[e];
	struct time_window open = window_at(in, v);

	if (e == DEPOTS)
		return (struct timing){.earliest = leaving_window(in, type_of(t)).earliest,
		                       .latest = latest_return(in, type_of(t))};
	return (struct timing){.duration = service_time(in, type_of(t), v),
	                       .earliest = CLAMP(is_plain(in) ? 0 : in->stop[v].release,
	                                         open.earliest, open.latest),
	                       .latest = open.latest};
}

/* Roughly, the routes that the limit alone would call for.  0 if it cannot bind. */
static double tightness(const struct relaxed_type *t, const struct limited_sum *k)
{
	double sum = 0;

	if (k->most >= FOREVER / 2)
		return 0;
	for (int e = 1; e < t->universe->n; e++) {
		struct arc out = {.from = DEPOTS, .to = e, .reload = NOWHERE};
		struct step s = step_of(t, &out);

		s.leg.time /= 2;
		s.leg.distance /= 2;
		sum += t->serves[e] ? (double)sum_step(t->universe, k, &out, s) : 0;
	}
	if (k->stops || k->load)
		return sum > (double)k->most ? sum / ((double)k->most + 1) : 0;
	return (sum + 1) / ((double)MAX(k->most, 0) + 1);
}

static bool depends_on_order(const struct limited_sum *k)
{
	return k->most < FOREVER / 2 && (k->travel || k->distance);
}

/* Returns whether a limit that depends on the order of the stops is dropped. */
static bool choose_sum(struct relaxed_type *t)
{
	enum { USUAL = 5 };
	const struct universe *g = t->universe;
	const struct vehicle_type *type = type_of(t);
	struct limited_sum all[USUAL + 2 * MOST_LOADS] = {
	        {MIN(type->max_length, longest_day(g, type) - break_time(type)), .travel = 1,
	         .work = 1},
	        {type->max_travel, .travel = 1},
	        {type->max_distance, .distance = 1},
	        {most_stops(g, type), .stops = 1},
	        {type->reloads.count ? type->max_trips - 1 : FOREVER, .reloads = 1},
	};
	int count = USUAL, ordered = 0;
	double tightest = 0;

	for (int m = 0; m < 2 * load_kinds(g->in) && !type->reloads.count; m++)
		if (m != g->measure)
			all[count++] = (struct limited_sum){type->capacity[m / 2], .load = 1,
			                                    .measure = m};
	t->sum = (struct limited_sum){.most = FOREVER};
	for (const struct limited_sum *k = all; k < all + count; k++) {
		double routes = tightness(t, k);

		ordered += depends_on_order(k);
		if (routes > tightest) {
			tightest = routes;
			t->sum = *k;
		}
	}
	return ordered > depends_on_order(&t->sum);
}

/* A reload empties the vehicle, so then load neither orders the labels nor ends a walk. */
static void choose_resources(struct relaxed_type *t)
{
	const struct universe *g = t->universe;
	int64_t steps = (int64_t)LONGEST_WALK * g->n,
	        capacity = type_of(t)->capacity[g->measure / 2];
	struct timing day = t->timing[0][DEPOTS];
	bool limited = t->sum.most < FOREVER, closes = day.latest < FOREVER;
	bool reloads = type_of(t)->reloads.count;

	t->timed = g->in->window || closes;
	t->laden = !(limited || closes) || g->total_load > capacity;
	t->most.of[LOAD] = MIN(capacity, g->total_load);
	t->most.of[LENGTH] = t->sum.most;
	t->slight.of[LOAD] = t->laden && !reloads ? t->most.of[LOAD] / steps : FOREVER;
	t->slight.of[LENGTH] = limited ? t->sum.most / steps : FOREVER;
	t->slight.of[CLOCK] = closes ? (day.latest - day.earliest) / steps : FOREVER;
	for (int e = 1; e < g->n; e++)
		t->most.of[IDLE] += g->load[e] <= t->slight.of[LOAD];
	if (t->timed)
		t->resource[t->resources++] = CLOCK;
	if (t->laden && !reloads)
		t->resource[t->resources++] = LOAD;
	if (limited)
		t->resource[t->resources++] = LENGTH;
	if (t->most.of[IDLE])
		t->resource[t->resources++] = IDLE;
	if (t->laden && reloads)
		t->resource[t->resources++] = LOAD;
}

static bool is_whole(double rate)
{
	return rate == floor(rate);
}

/* A step's rounding depends on where it ends. */
static bool is_reversible(const struct relaxed_type *t, rule_set rules)
{
	const struct instance *in = t->universe->in;
	const struct vehicle_type *type = type_of(t);

	return all_declare(rules, ANY_DIRECTION) && t->resources == 1 && t->resource[0] == LOAD &&
	       !t->rounds && !in->one_way && !in->no_road && !in->fixed && type->profile < 0 &&
	       start_of(in, type) == end_of(in, type);
}

struct relaxed_type relax_type(const struct universe *g, int type)
{
	const struct instance *in = g->in;
	const struct vehicle_type *own = &in->type[type];
	struct relaxed_type t = {.universe = g, .type = type};
	const struct rates *r = &t.rates;
	rule_set rules = type_rules(in, own);

	if (g->goal == LEAST_COST && !is_plain(in))
		t.rates = own->rates;
	NEW(t.serves, g->n);
	NEW(t.timing[0], g->n);
	NEW(t.timing[1], g->n);
	for (int e = 0; e < g->n; e++) {
		struct timing own_time = t.timing[0][e] = relaxed_timing(&t, e);

		t.timing[1][e] =
		        (struct timing){.duration = own_time.duration,
		                        .earliest = -(own_time.latest + own_time.duration),
		                        .latest = -(own_time.earliest + own_time.duration)};
		t.serves[e] = e == DEPOTS || can_serve(in, type, g->node[e]);
		rules |= t.serves[e] ? stop_rules(in, g->node[e]) : 0;
	}
	t.comparable = !choose_sum(&t) && all_declare(rules, ANY_ORDER | IN_LABELS);
	choose_resources(&t);
	t.waits = in->window && (r->duration || longest_day(g, own) < FOREVER);
	t.rounds = !is_whole(r->weight) || !is_whole(r->distance) || !is_whole(r->travel) ||
	           !is_whole(r->service) || !is_whole(r->duration);
	t.reversible = is_reversible(&t, rules);
	return t;
}

void relaxed_type_free(struct relaxed_type *t)
{
	free(t->serves);
	free(t->timing[0]);
	free(t->timing[1]);
}
