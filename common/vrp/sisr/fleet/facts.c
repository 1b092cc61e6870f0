#include "vrp/sisr/fleet/facts.h"

#include "base/bits.h"
#include "base/sort.h"
#include "base/vectors.h"
#include "model/checksum.h"
#include "vrp/sisr/fleet/clock_facts.h"
#include "vrp/sisr/fleet/company.h"

#include <limits.h>

enum {
	LONGEST_RING = 32, /* of similar types: an insertion may go round it for each route */

	/* The lone routes that are priced in all, and at least for a stop. */
	MOST_LONE_ROUTES = 1000000,
	FEWEST_LONE_ROUTES = 16,
};

struct leg untabled_leg(const struct fleet_facts *f, const struct type_facts *t, int a, int b)
{
	if (f->proportional) {
		int64_t weight = a == NOWHERE || b == NOWHERE ? 0 : edge_cost(f->in, a, b);

		return (struct leg){weight, weight * f->length, weight * t->type->pace};
	}

	struct leg leg = leg_between(f->in, t->type, a, b);

	return leg.missing ? (struct leg){.missing = true} : leg;
}

int nearest_reload(const struct fleet_facts *f, const struct type_facts *t, int a, int b)
{
	struct int_list depots = t->type->reloads;
	int nearest = depots.at[0];
	int64_t least = INT64_MAX;

	for (int i = 0; i < depots.count && depots.count > 1; i++) {
		struct leg there = fleet_leg(f, t, a, depots.at[i]);
		struct leg on = fleet_leg(f, t, depots.at[i], b);

		if (!there.missing && !on.missing && there.weight + on.weight < least)
			least = there.weight + on.weight, nearest = depots.at[i];
	}
	return nearest;
}

bool may_take(const struct fleet_facts *f, int type, int v)
{
	int partner = f->in->stop[v].partner;

	return may_serve(f->in, type, v) &&
	       (partner < 0 || f->carrier[partner] < 0 || f->carrier[partner] == type);
}

struct int_list types_for(const struct fleet_facts *f, int v)
{
	int partner = f->in->stop[v].partner;

	return partner >= 0 && f->carrier[partner] >= 0 ? (struct int_list){&f->carrier[partner], 1}
	                                                : roster_for(&f->roster, v);
}

static int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

/* A split order counts at each of its nodes, as they all count towards the mean. */
static void weigh_loads(struct fleet_facts *f)
{
	const struct instance *in = f->in;

	NEW(f->bulk, in->n);
	NEW(f->load, (size_t)in->n * f->loads);
	for (int k = 0; k < f->loads; k++) {
		double sum = 0;

		for (int v = 0; v < in->n; v++) {
			int64_t off = demand_at(in, v, k), on = pickup_at(in, v, k);

			f->load[(size_t)v * f->loads + k] =
			        in->stop[v].kind == STOP_CUSTOMER
			                ? (struct load_segment){off, on, MAX(off, on)}
			                : (struct load_segment){0, on - off, MAX(on - off, 0)};
			sum += (double)MAX(order_at(in, v, k), on);
		}
		f->load_weight[k] = MEAN_LOAD * (double)in->n / MAX(sum, 1);
		for (int v = 0; v < in->n; v++)
			f->bulk[v] +=
			        (int64_t)(f->load_weight[k] *
			                  (double)MAX(order_at(in, v, k), pickup_at(in, v, k)));
	}
}

static void survey_stops(struct fleet_facts *f)
{
	const struct instance *in = f->in;

	f->carrier = filled(in->n, -1);
	for (int t = 0; t < in->types; t++)
		for (int i = 0; i < in->type[t].begun.count; i++)
			f->carrier[in->type[t].begun.at[i]] = t;
	f->partner = filled(in->n, -1);
	NEW(f->serves, in->n);
	NEW(f->window, in->n);
	f->stop_rules = all_stop_rules(in);
	f->has_backhauls = in->backhauls;
	f->has_setups = f->stop_rules & RULE(SETUP);
	f->has_releases = f->stop_rules & RULE(LATE_LEAVING);
	f->has_shipments = f->stop_rules & RULE(SHIPMENT_ORDER);
	f->has_splits = has_split_orders(in);
	f->has_locks = f->stop_rules & RULE(LOCK_ORDER);
	f->call = (unsigned char *)allocate(in->n + 1, 1) + 1;
	for (int v = 0; v < in->n; v++) {
		const struct stop *s = &in->stop[v];

		if (f->carrier[v] < 0 && !is_depot(in, v))
			PUSH(f->movable, v);
		if (s->partner >= 0 && f->carrier[s->partner] < 0)
			f->partner[v] = s->partner;
		f->call[v] = is_depot(in, v) ? AT_DEPOT : is_backhaul(in, v) ? BACKHAUL : LINEHAUL;
		for (int t = 0; t < MIN(in->types, 64); t++)
			f->serves[v] |= (uint64_t)may_take(f, t, v) << t;
		f->window[v] = window_at(in, v);
		f->has_optional |= !is_depot(in, v) && may_leave_out(in, v);
		f->has_prizes |= !is_depot(in, v) && s->penalty != REQUIRED;
		f->restricted |= s->lock || s->skills.count || s->vehicle >= 0 ||
		                 f->partner[v] != s->partner || s->patterns.count || s->crew ||
		                 s->task;
		f->priority_unit = common_divisor(s->priority, f->priority_unit);
	}
	f->priority_unit = MAX(f->priority_unit, 1);
}

static void survey_type(struct fleet_facts *f, struct type_facts *t)
{
	const struct instance *in = f->in;
	const struct vehicle_type *type = t->type;
	const struct profile *p = profile_of(in, type);
	const struct rates *rates = &type->rates;
	struct int_list begun = type->begun;
	struct route_totals idle =
	        price_route(in, (struct route){t->index, -1, begun.at, begun.count}, NULL);

	t->origin = begun.count ? begun.at[begun.count - 1] : type->start;
	t->most = type->count ? type->count : INT_MAX;
	t->work = *rates;
	t->work.travel += rates->duration;
	t->work.service += rates->duration;
	t->rate = leg_cost(&t->work, (struct leg){1, f->length, type->pace});
	t->idle_cost = idle.cost;
	t->stranded = !idle.feasible;
	f->least_imbalance = MAX(f->least_imbalance, imbalance_of(in, &idle));
	t->service = type->handling >= 0 ? in->handling[type->handling].service
	             : in->service       ? in->service
	                                 : f->zeros;
	t->times_day = duration_matters(in, type);
	t->has_limits = MIN(MIN(type->max_length, type->max_duration),
	                    MIN(type->max_travel, type->max_distance)) < FOREVER ||
	                MIN(type->max_stops, type->max_trips) < FOREVER;
	t->needs_walk = !all_declare(f->stop_rules | type_rules(in, type), IN_SEGMENTS);
	t->even_if_late = (f->stop_rules | type_rules(in, type)) & PRICED_BY_CLOCK;
	f->spare -= begun.count > 0;
	f->breaks = MAX(f->breaks, type->break_count);
	f->has_reloads |= type->reloads.count > 0;
	f->days |= 1 << type->day;
	f->has_begun |= begun.count > 0;
	f->timed |= t->times_day || type->break_count || type->shift.latest < FOREVER ||
	            type->latest_start < FOREVER;
	if (p && (p->weight || p->time ||
	          (p->distance && (rates->distance || type->max_distance < FOREVER))))
		f->proportional = false;
}

/* Deals similar types out into as few rings as will hold them. */
static void form_rings(struct fleet_facts *f, const struct keyed *similar, int count)
{
	int rings = (count + LONGEST_RING - 1) / LONGEST_RING;

	for (int i = 0; i < count; i++)
		f->type[similar[i].item].next_similar =
		        similar[i + rings < count ? i + rings : i % rings].item;
	f->has_similar |= count > 1;
}

static void list_larger(struct fleet_facts *f, struct type_facts *t)
{
	for (int u = t->next_similar; u != t->index; u = f->type[u].next_similar)
		for (int k = 0; k < f->loads; k++)
			if (f->type[u].type->capacity[k] > t->type->capacity[k]) {
				PUSH(t->larger, u);
				break;
			}
}

static void find_similar(struct fleet_facts *f)
{
	const struct instance *in = f->in;
	struct keyed *sorted = allocate(in->types, sizeof *sorted);
	bool *single = singled_out_types(in);

	for (int t = 0; t < in->types; t++) {
		struct vehicle_type bare = in->type[t];
		bool alone =
		        single[t] || bare.reloads.count || bare.begun.count || !f->proportional;

		memset(bare.capacity, 0, sizeof bare.capacity);
		bare.rates = (struct rates){.duration = bare.rates.duration > 0,
		                            .travel = f->roads ? bare.rates.travel : 0};

		uint64_t sum = checksum_add(type_checksum(in, &bare), alone ? t + 1 : 0);

		sorted[t] = (struct keyed){(int64_t)(scramble(sum) >> 1), t};
	}
	sort_keyed(sorted, in->types);
	for (int end = 1, first = 0; end <= in->types; end++)
		if (end == in->types || sorted[end].key != sorted[first].key) {
			form_rings(f, sorted + first, end - first);
			first = end;
		}
	for (int t = 0; t < in->types; t++)
		list_larger(f, &f->type[t]);
	free(sorted);
	free(single);
}

static void tabulate(struct fleet_facts *f)
{
	const struct instance *in = f->in;
	size_t side = in->n + 1;

	f->transposed = NEW(f->table, side * side);
	if (in->one_way)
		NEW(f->transposed, side * side);
	for (int a = 0; a < in->n; a++)
		for (int b = 0; b < (in->one_way ? in->n : a); b++)
			f->table[(a + 1) * side + b + 1] = f->transposed[(b + 1) * side + a + 1] =
			        (int32_t)edge_cost(in, a, b);
}

static double lone_cost(const struct fleet_facts *f, const struct type_facts *t, int v)
{
	const struct rates *rates = &t->work;
	double legs = rates->service * (double)t->service[v] +
	              leg_cost(rates, fleet_leg(f, t, t->origin, v)) +
	              leg_cost(rates, fleet_leg(f, t, v, t->type->end));

	return t->type->begun.count
	               ? legs - leg_cost(rates, fleet_leg(f, t, t->origin, t->type->end))
	               : legs + (double)rates->fixed;
}

static void price_lone_routes(struct fleet_facts *f)
{
	int tried = MAX(MOST_LONE_ROUTES / f->in->n, FEWEST_LONE_ROUTES);

	NEW(f->lone, f->in->n);
	for (const int *v = f->movable.at; v != END(f->movable); v++) {
		struct int_list types = types_for(f, *v);
		int step = types.count / (tried + 1) + 1;
		double least = HUGE_VAL;

		for (int i = *v % step; i < types.count; i += step)
			if (can_serve(f, types.at[i], *v)) {
				double cost = lone_cost(f, &f->type[types.at[i]], *v);

				least = fmin(least, cost);
				f->dearest_lone = fmax(f->dearest_lone, cost);
			}
		f->lone[*v] = least < HUGE_VAL ? (int64_t)least : 0;
	}
}

/* What a unit of weight costs on the cheapest vehicle, by a few legs. */
static double least_rate(const struct fleet_facts *f)
{
	double least = HUGE_VAL;

	for (const struct type_facts *t = f->type; t < f->type + f->in->types; t++) {
		double cost = 0, weight = 1;

		for (int v = 1; v < MIN(f->in->n, FEWEST_LONE_ROUTES); v++)
			if (has_road(f->in, v - 1, v)) {
				cost += leg_cost(&t->work, fleet_leg(f, t, v - 1, v));
				weight += (double)edge_cost(f->in, v - 1, v);
			}
		least = fmin(least, cost / weight);
	}
	return least;
}

static enum compiled_kind choose_kind(const struct fleet_facts *f)
{
	bool rare = f->stop_rules & RULE(SEVERAL_WINDOWS) || !f->table || f->has_setups ||
	            f->has_releases || f->has_reloads || f->has_backhauls || f->has_locks ||
	            f->has_begun;
	bool simple = f->loads == 1 && !f->in->pickup && !f->in->balance;

	for (int t = 0; t < f->in->types; t++)
		simple &= !f->type[t].has_limits && !f->type[t].needs_walk;
	if (!f->timed)
		return rare || !simple ? RARE_LOADS : PLAIN_LOADS;
	if (f->breaks || f->loads > 1)
		return rare ? ANY_KIND : WITH_BREAKS;
	return rare ? RARE_TIMES : PLAIN_TIMES;
}

struct fleet_facts *fleet_facts_new(const struct instance *in, int tabled_nodes)
{
	struct fleet_facts *f = allocate(1, sizeof *f);

	*f = (struct fleet_facts){.in = in,
	                          .roster = roster_new(in),
	                          .spare = in->fleet ? in->fleet : INT_MAX,
	                          .proportional = !in->no_road,
	                          .length = !weights_are_times(in),
	                          .timed = in->window,
	                          .loads = load_kinds(in)};
	NEW(f->zeros, in->n);
	NEW(f->type, in->types);
	survey_stops(f);
	f->company = find_companies(in);
	for (int t = 0; t < in->types; t++) {
		f->type[t] = (struct type_facts){.type = &in->type[t], .index = t};
		survey_type(f, &f->type[t]);
	}
	f->carries = in->through_reloads && f->has_shipments && f->has_reloads;
	survey_clock(f);
	weigh_loads(f);
	find_similar(f);
	if (f->proportional && in->n <= tabled_nodes && cost_ceiling(in) <= INT32_MAX)
		tabulate(f);
	price_lone_routes(f);
	f->opening_rate = tuned("open_route");
	f->bold_rate = tuned("serve_at_a_loss");
	f->string_share =
	        f->stop_rules & (RULE(LACKS_SKILL) | RULE(WRONG_VEHICLE) | RULE(LOCK_ORDER)) ||
	                        (f->restricted && f->has_begun)
	                ? 1 - tuned("short_strings")
	                : 1;
	f->trims = tuned("trim_route") && !f->has_shipments;
	f->near_rate = tuned("near_reach") * least_rate(f);
	f->recalled = tuned("recalled");
	f->day_rate = count_bits(f->days) > 1 ? tuned("one_day_ruins") : 0;
	f->regroup_rate = tuned("regroup");
	f->shares_freely = tuned("share_orders");
	f->far_shares = tuned("far_shares");
	f->bargain_rate = tuned("bargains");
	f->gentleness = tuned("gentle_splits") * share_of_splits(in);
	f->kind = choose_kind(f);
	f->vectors = use_vectors();
	return f;
}

void fleet_facts_free(struct fleet_facts *f)
{
	if (!f)
		return;
	if (f->transposed != f->table)
		free(f->transposed);
	free(f->table);
	roster_free(&f->roster);
	for (int t = 0; t < f->in->types; t++)
		free(f->type[t].larger.at);
	free(f->type);
	free(f->movable.at);
	free(f->load);
	free(f->window);
	free(f->rough);
	free(f->roads);
	free(f->bulk);
	free(f->lone);
	free(f->serves);
	free(f->partner);
	free(f->company);
	free(f->carrier);
	free(f->call - 1);
	free(f->zeros);
	free(f);
}
