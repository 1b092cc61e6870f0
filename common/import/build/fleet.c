#include "import/build/fleet.h"

#include "import/build/loads.h"
#include "model/leg.h"
#include "model/units.h"

bool needs_fleet(const struct instance *in, const struct stops *s, const struct reading *r)
{
	const struct overrides *o = r->overrides;
	int depots = count_depots(s);
	bool needed = r->has_vehicles || s->traffic.count || names_days(s, &(vehicle_vec){0});

	if (o->depot && depots == 1)
		depots += !s->list.at[find_stop(in, o->depot, 'd', s->list.at->at)].depot &&
		          s->demands;
	needed |= depots > 1 && (start_matters(s, o) || o->fleet || o->balance);
	needed |= in->tick_rate && (s->visits.count || o->limit || o->service || o->balance ||
	                            o->partial || o->fixed_cost);
	for (const struct listed_stop *stop = s->list.at; stop != END(s->list); stop++)
		needed |= stop->rules &&
		          (rules_bind(stop->rules) || (stop->rules->priority && o->partial) ||
		           (stop->rules->soft && s->visits.count) ||
		           (stop->rules->move_cost && o->plan));
	return needed;
}

enum unit usual_length(const struct instance *in)
{
	if (in->unit == MILES)
		return MILES;
	return is_length_unit(cost_unit(in)) || in->distance_rate ? KILOMETRES : NO_UNIT;
}

void need_distances(const struct fleet_build *b, const struct listed_vehicle *v, const char *what,
                    struct measure length)
{
	if (weights_are_times(b->in) && !b->in->distance_rate)
		die_at(v->at,
		       "%s has %s, but the roads have only times; give a matrix of distances too, "
		       "or -c note=HEADING to plan without it",
		       listed_label(v).text, what);
	if (length.unit && !usual_length(b->in))
		die_at(v->at,
		       "%s has %s, but the distances have no unit; give -U m, -U km or -U mi",
		       listed_label(v).text, what);
}

/* Where vehicles start that do not say: by -d, else at the only depot, else as a plain instance. */
static int find_usual_start(struct fleet_build *b, const struct listed_vehicle *asking)
{
	const struct overrides *o = b->r->overrides;
	int depots = count_depots(b->s), finishes = 0;

	for (const struct listed_stop *stop = b->s->list.at; stop != END(b->s->list); stop++)
		finishes += stop->finish;
	if (!o->depot && depots > 1 && depots - finishes != 1)
		die_at(asking->at,
		       "%s has no start, and there are several depots; name one in a column headed "
		       "\"start\", or with -d",
		       listed_label(asking).text);

	int v = choose_start(b->s, b->in, o);

	check_start(b->s, v, o);
	b->s->list.at[v].picked |= !b->s->list.at[v].depot;
	b->s->list.at[v].depot = true;
	return v;
}

/* Any number at each depot, or as many as its row says. */
static void add_usual_vehicles(struct fleet_build *b)
{
	bool several = !b->r->overrides->depot && count_depots(b->s) > 1;

	for (int v = 0; v < b->in->n; v++) {
		const struct listed_stop *stop = &b->s->list.at[v];
		struct listed_vehicle trucks = usual_vehicle(stop->at);

		if (several ? !stop->depot : v)
			continue;
		trucks.count = several && stop->rules && stop->rules->trucks ? stop->rules->trucks
		                                                             : ANY_COUNT;
		if (several)
			trucks.end[0] = (struct listed_end){NAMED_END, .node = v};
		PUSH(*b->vehicles, trucks);
	}
}

static int find_usual_end(struct fleet_build *b)
{
	int v = find_stop(b->in, b->r->overrides->end, 'e', b->at);
	struct listed_stop *stop = &b->s->list.at[v];

	if (has_cargo(stop) && !stop->depot)
		die_at(stop->at,
		       "a fleet must end where there is nothing to do; give %s a second row "
		       "without a load, and end there",
		       stop_label(b->s, v).text);
	stop->depot = true;
	return v;
}

static void add_types(struct fleet_build *b)
{
	const struct overrides *o = b->r->overrides;
	int start = NOWHERE;

	for (const struct listed_vehicle *v = b->vehicles->at; v != END(*b->vehicles); v++)
		if (v->end[0].how == USUAL_END && start == NOWHERE)
			start = find_usual_start(b, v);

	int end = o->end ? find_usual_end(b) : NOWHERE;

	for (const struct listed_vehicle *v = b->vehicles->at; v != END(*b->vehicles); v++) {
		struct vehicle_type type = vehicle_type_new();

		type.count = 1;
		type.profile = b->in->profiles - 1;
		type.start = v->end[0].how ? v->end[0].node : start;
		type.end = v->end[1].how ? v->end[1].node : o->end || o->open ? end : type.start;
		if (v->reloads && type.start == NOWHERE)
			complain(b->r, v->at, "%s reloads, but has no start at which to; name one",
			         listed_label(v).text);
		else if (v->reloads)
			type.reloads = (struct int_list){filled(1, type.start), 1};
		type.max_trips = v->reloads && v->max_trips > 0 ? v->max_trips : FOREVER;
		type.max_stops = v->max_stops > 0 ? v->max_stops : FOREVER;
		add_vehicle(b->in, type, (struct vehicle){0});
	}
}

static void add_nodes(struct fleet_build *b)
{
	struct instance *in = b->in;

	NEW(in->stop, in->n);
	for (int v = in->n - 1; v >= 0; v--) {
		in->stop[v] = stop_new(v);
		if (b->s->list.at[v].depot)
			in->stop[in->depot = v].kind = STOP_DEPOT;
	}
	if (in->depot < 0)
		die_at(b->vehicles->at->at,
		       "no vehicle has a start or an end; give one a depot, or for one path with "
		       "free ends give -O and no vehicles");
}

struct time_survey build_fleet(struct instance *in, struct stops *s, vehicle_vec *vehicles,
                               struct reading *r, struct file_line at)
{
	struct fleet_build b = {in, s, vehicles, r, at};

	if (r->overrides->free_ends)
		die_at(at,
		       "vehicles start at a depot, so -O does not fit; -o lets them end anywhere");
	if (!r->has_vehicles)
		add_usual_vehicles(&b);
	add_types(&b);
	add_nodes(&b);
	set_cargo(&b);
	set_week(&b);
	set_hours(&b);
	set_soft_limits(&b);
	set_traffic(&b);
	set_prices(&b);
	set_crews(&b);
	set_tasks(&b);
	set_companies(&b);
	return b.times;
}

void tell_fleet(const struct instance *in, struct reading *r)
{
	enum { MOST_TOLD = 3 };
	int depots = 0, shipments = 0;
	bool endless = false;

	for (int v = 0; v < in->n; v++) {
		if (is_depot(in, v) && depots++ < MOST_TOLD)
			tell(r, depots == 1 ? ", depot %s" : " and %s", node_label(in, v).text);
		shipments += kind_of(in, v) == STOP_PICKUP;
	}
	if (depots > MOST_TOLD)
		tell(r, " and %d more", depots - MOST_TOLD);
	if (shipments)
		tell(r, ", %d shipment%s", shipments, shipments > 1 ? "s" : "");
	if (in->days) {
		tell(r, ", days %s to %s", day_label(in, 0).text, day_label(in, in->days - 1).text);
		tell(r, " (a stop gets one of those listed, or all that + joins)");
	}
	if (in->backhauls)
		tell(r, ", backhauls after the deliveries");
	for (int t = 0; t < in->types; t++)
		endless |= !in->type[t].count;
	if (in->fleet && (endless || in->fleet < in->vehicles))
		tell(r, ", at most %d vehicle%s", in->fleet, in->fleet > 1 ? "s" : "");
	else if (endless)
		tell(r, ", any number of vehicles");
	else
		tell(r, ", %d %s%s", in->vehicles, in->days ? "shift" : "vehicle",
		     in->vehicles > 1 ? "s" : "");
}
