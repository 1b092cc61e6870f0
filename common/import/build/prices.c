/* A fleet's money: a unit of cost in which every rate and penalty is whole. */
#include "import/build/finish.h"
#include "import/build/fleet.h"
#include "model/leg.h"

/* With the dearest leg or stop at most this, a route's cost is exact as a double. */
#define DEAREST_ITEM 1e12

enum { DAY = 86400, CENTS = 100 };

/* A vehicle's rates in the user's money. */
struct tariff {
	double fixed, weight, distance, duration, overtime;
};

static double ticks_in(const struct fleet_build *b, const struct listed_vehicle *v, enum unit unit)
{
	const struct instance *in = b->in;

	if (in->tick_rate)
		return in->tick_rate * unit_size(unit ? unit : MINUTES);
	if (unit || cost_unit(in))
		die_at(v->at,
		       "%s is paid by the hour, but it is not known how long travel takes; give "
		       "the speed with -V, and the unit of the distances with -U",
		       listed_label(v).text);
	return in->scale * (double)pace_of(in);
}

static struct tariff tariff_of(const struct fleet_build *b, const struct listed_vehicle *v)
{
	struct measure length = {1, v->distance_cost.unit};
	struct tariff t = {v->fixed_cost.value < 0 ? b->r->overrides->fixed_cost
	                                           : v->fixed_cost.value};

	if (v->distance_cost.value < 0 && v->time_cost.value < 0)
		t.weight = 1 / weights_in_a_unit(b->in);
	if (v->distance_cost.value > 0) {
		need_distances(b, v, "a cost per distance", length);
		length.unit = length.unit ? length.unit : usual_length(b->in);
		*(b->in->distance_rate ? &t.distance : &t.weight) =
		        v->distance_cost.value / distance_of(b->in, length);
	}
	if (v->time_cost.value > 0)
		t.duration = v->time_cost.value / ticks_in(b, v, v->time_cost.unit);
	if (v->overtime.value > 0)
		t.overtime = v->overtime.value / ticks_in(b, v, v->overtime.unit);
	return t;
}

/* For a tick.  Without a unit it is for a minute, or where there is no clock, for a unit of cost.
 */
static double late_price(const struct fleet_build *b, int v)
{
	if (b->in->stop[v].due == FOREVER)
		return 0;

	const struct listed_stop *stop = &b->s->list.at[v];

	return stop->rules->late_cost.value /
	       ticks_in(b, &(struct listed_vehicle){stop->at, stop->name},
	                stop->rules->late_cost.unit);
}

static double move_price(const struct fleet_build *b, int v)
{
	const struct stop_rules *rules = b->s->list.at[v].rules;

	return rules && b->r->overrides->plan && !is_depot(b->in, v) ? rules->move_cost : 0;
}

static const struct stop_rules *priced_rules(const struct fleet_build *b, int v)
{
	const struct stop_rules *rules = b->s->list.at[v].rules;

	return rules && rules->optional && !is_depot(b->in, v) ? rules : NULL;
}

/* The most that one leg, vehicle or stop can cost. */
static double dearest_item(const struct fleet_build *b, const struct tariff *tariff)
{
	const struct instance *in = b->in;
	double weight = cost_ceiling(in), most = 1e-9;
	double day = in->tick_rate * DAY, distance = in->distance_rate ? UINT32_MAX : 0;

	for (int t = 0; t < in->types; t++)
		most = fmax(most, tariff[t].fixed + tariff[t].weight * weight +
		                          tariff[t].distance * distance +
		                          fmax(tariff[t].duration, tariff[t].overtime) *
		                                  fmax(day, weight * (double)in->type[t].pace));
	for (int v = 0; v < in->n; v++)
		most = fmax(most,
		            (priced_rules(b, v) ? priced_rules(b, v)->penalty : 0) +
		                    move_price(b, v) +
		                    late_price(b, v) * fmax(day, weight * (double)pace_of(in)));
	return most;
}

/* Cents are kept if there are prices at all.  Where no unit is exact, routes are rounded up. */
static double choose_cost_scale(const struct fleet_build *b, const struct tariff *tariff,
                                bool cents)
{
	struct subdivision costs = {1, DEAREST_ITEM / dearest_item(b, tariff)};

	admit_amount(&costs, cents ? 1.0 / CENTS : 0);
	for (const struct tariff *t = tariff; t < tariff + b->in->types; t++) {
		admit_amount(&costs, t->fixed);
		admit_amount(&costs, t->weight);
		admit_amount(&costs, t->distance);
		admit_amount(&costs, t->duration);
		admit_amount(&costs, t->overtime);
	}
	for (int v = 0; v < b->in->n; v++) {
		admit_amount(&costs, priced_rules(b, v) ? priced_rules(b, v)->penalty : 0);
		admit_amount(&costs, move_price(b, v));
		admit_amount(&costs, late_price(b, v));
	}
	return finest_parts(costs);
}

static int64_t whole_price(const struct instance *in, double price)
{
	return llround(fmin(price * in->cost_scale, (double)FOREVER));
}

/* A shipment may be left out if either row says so. */
static void set_penalties(struct fleet_build *b)
{
	struct instance *in = b->in;

	for (int v = 0; v < in->n; v++) {
		int partner = in->stop[v].partner;

		if (priced_rules(b, v))
			in->stop[v].penalty = whole_price(in, priced_rules(b, v)->penalty);
		else if (partner >= 0 && priced_rules(b, partner))
			in->stop[v].penalty = 0;
	}
}

static void set_stop_prices(struct fleet_build *b)
{
	struct instance *in = b->in;
	int bare = 0;

	for (int v = 0; v < in->n; v++) {
		const struct listed_stop *listed = &b->s->list.at[v];

		in->stop[v].late_cost = without_error(late_price(b, v) * in->cost_scale);
		in->stop[v].move_cost = whole_price(in, move_price(b, v));
		if (in->stop[v].late_cost && !listed->rules->late_cost.unit && in->tick_rate &&
		    !bare++)
			doubt_at(listed->at,
			         "the late cost is taken to be for a minute; write \"per min\" "
			         "or \"per hour\" in its heading, or /min or /h after it");
	}
}

void set_prices(struct fleet_build *b)
{
	struct instance *in = b->in;
	struct tariff *tariff = allocate(in->types, sizeof *tariff);
	const struct listed_vehicle *unpriced = NULL;
	bool priced = false, money = false;

	for (int t = in->types - 1; t >= 0; t--) {
		const struct listed_vehicle *v = &b->vehicles->at[t];
		bool own = v->distance_cost.value >= 0 || v->time_cost.value >= 0;

		tariff[t] = tariff_of(b, v);
		money |= own || tariff[t].fixed || tariff[t].overtime;
		priced |= own;
		unpriced = own ? unpriced : v;
	}
	for (int v = 0; v < in->n; v++)
		money |= priced_rules(b, v) || late_price(b, v) || move_price(b, v);
	if (priced && unpriced)
		warn_at(unpriced->at,
		        "%s has no cost per km or hour, and others have, so its travel costs 1 a "
		        "unit; write its own, if only 0",
		        listed_label(unpriced).text);
	in->cost_scale = money ? choose_cost_scale(b, tariff, priced) : 0;
	for (int t = 0; t < in->types && money; t++)
		in->type[t].rates = (struct rates){
		        .fixed = whole_price(in, tariff[t].fixed),
		        .weight = without_error(tariff[t].weight * in->cost_scale),
		        .distance = without_error(tariff[t].distance * in->cost_scale),
		        .duration = without_error(tariff[t].duration * in->cost_scale)};
	for (int t = 0; t < in->types; t++)
		in->type[t].overtime = without_error(tariff[t].overtime * in->cost_scale);
	set_penalties(b);
	set_stop_prices(b);
	free(tariff);
}
