#include "vrp/sisr/scale.h"

#include "base/tuning.h"

/* Excess costs at first this many mean legs for a mean demand, or for a mean leg's time. */
#define FIRST_PRICE 5.0

/* Routes of so many stops begin to be long, and of so many are so in full. */
#define LONGISH 10.0
#define LONG 80.0

/* The usual heat melts routes of up to so many stops; and so few routes have no pattern to melt. */
#define MELTED_STOPS 16.0
#define FEW_ROUTES 4.0
#define MOST_MELTING 4.0

struct leg_sums {
	double cost, time;
	int legs;
};

static double mean_speed(struct traffic traffic)
{
	double sum = 0;

	for (int i = 0; i < traffic.count; i++)
		sum += traffic.at[i].speed;
	return sum / traffic.count;
}

static void add_leg(struct leg_sums *sum, const struct instance *in,
                    const struct vehicle_type *type, int a, int b)
{
	struct leg leg = leg_between(in, type, a, b);

	if (leg.missing)
		return;
	if (in->traffic.count)
		leg.time = (int64_t)((double)leg.time /
		                     mean_speed(traffic_of(
		                             in->traffic,
		                             road_class_of(in, profile_of(in, type), a, b))));
	sum->cost += leg_cost(&type->rates, leg) + type->rates.duration * (double)leg.time;
	sum->time += (double)leg.time;
	sum->legs++;
}

/* If the plan has no such leg, those between stops in the order of the input stand in. */
static struct leg_sums fleet_legs(const struct instance *in, const struct solution *s,
                                  bool between_customers)
{
	struct leg_sums sum = {0};

	for (struct route_walk w = {0}; next_route(in, s, &w);) {
		const struct vehicle_type *type = &in->type[w.route.type];

		for (int i = 0, a = type->start, b; i <= w.route.count; i++, a = b) {
			b = i < w.route.count ? w.route.stop[i] : type->end;
			if (a != NOWHERE && b != NOWHERE &&
			    (!between_customers || (!is_depot(in, a) && !is_depot(in, b))))
				add_leg(&sum, in, type, a, b);
		}
	}
	for (int v = sum.legs ? in->n : 1; v < in->n; v++)
		add_leg(&sum, in, in->type, v - 1, v);
	return sum;
}

double mean_leg(const struct instance *in, const struct solution *s, bool between_customers)
{
	struct leg_sums sum =
	        is_plain(in) ? (struct leg_sums){0} : fleet_legs(in, s, between_customers);

	for (int i = 0; i < s->length && is_plain(in); i++) {
		int a = s->stop[i], b = stop_after(s, i);

		if (!has_road(in, a, b) ||
		    (between_customers && (a == in->depot || b == in->depot)))
			continue;
		sum.cost += (double)edge_cost(in, a, b);
		sum.legs++;
	}
	return (sum.cost + 1) / MAX(sum.legs, 1);
}

/* Many nodes of tasks are spare. */
static double stops_in_route(const struct instance *in, const struct solution *s)
{
	return (in->tasks ? s->length : in->n - 1.0) / MAX(route_count(in, s), 1);
}

double how_long(const struct instance *in, const struct solution *s)
{
	return CLAMP((stops_in_route(in, s) - LONGISH) / (LONG - LONGISH), 0, 1);
}

double melting_factor(const struct instance *in, const struct solution *s)
{
	double routes = MAX(route_count(in, s), 1), length = stops_in_route(in, s) / MELTED_STOPS;

	if (!tuned("long_route_heat"))
		return 1;
	return CLAMP(in->window ? length : sqrt(length), 1,
	             fmin(MOST_MELTING, routes / FEW_ROUTES));
}

/* A vehicle that costs next to nothing must not make it cheaper to leave a stop than to hire
 * another. */
#define DEAREST_SHARE 0.05

double first_absence_price(const struct fleet_facts *f)
{
	int64_t dearest = 1 + (int64_t)(DEAREST_SHARE * f->dearest_lone);

	for (const int *v = f->movable.at; v != END(f->movable); v++)
		dearest = MAX(dearest, f->lone[*v]);
	return tuned("absence_price") * (double)dearest;
}

static struct prices first_fleet_prices(const struct fleet_facts *f, const struct solution *s)
{
	struct leg_sums sum = fleet_legs(f->in, s, false);
	double leg = (sum.cost + 1) / MAX(sum.legs, 1), tick = (sum.cost + 1) / (sum.time + 1);
	double stop = MAX(leg, (double)s->cost / f->in->n);

	return (struct prices){.load = FIRST_PRICE * stop / MEAN_LOAD,
	                       .time = FIRST_PRICE * tick,
	                       .banned = FIRST_PRICE * stop,
	                       .unbalance =
	                               FIRST_PRICE * (f->in->balance == BALANCE_TIME ? tick : leg),
	                       .absence = first_absence_price(f)};
}

struct prices first_prices(const struct distance_cache *t, const struct solution *s)
{
	const struct instance *in = t->in;

	if (t->facts)
		return first_fleet_prices(t->facts, s);

	double cost = mean_leg(in, s, false) * s->length;

	return (struct prices){.load = FIRST_PRICE * cost / ((double)total_demand(in) + 1),
	                       .time = FIRST_PRICE / (double)pace_of(in)};
}
