/* A draft that has more than one depot and one kind of truck: its depots, stops and vehicles. */
#include "model/visits.h"
#include "stream/tsplib/draft.h"

static void refuse_plain_rules(const struct draft *d)
{
	static const enum keyword plain[] = {SECTION_FIXED, KEY_FIRST, KEY_LAST};

	if (d->type & TYPE_TSP)
		die_at(place_of(d, KEY_TYPE), "a TSP has no vehicles or depots, and no rules for "
		                              "them; make the TYPE CVRP, or remove those");
	for (int i = 0; i < COUNT(plain); i++)
		if (d->line[plain[i]])
			die_at(place_of(d, plain[i]),
			       "%s not solved for a fleet with rules of its own; remove %s",
			       i ? "the ends of one path are" : "fixed edges are",
			       i ? "this line" : "the section");
}

/* What the TYPE promises may have been cut off, or be another problem of the same name. */
static void need_promised(const struct draft *d)
{
	static const struct {
		unsigned type;
		enum field_id id;
		const char *otherwise;
	} promise[] = {
	        {TYPE_BACKHAULS, FIELD_PICKUP, ""},
	        {TYPE_PICKUPS, FIELD_PICKUP, ""},
	        {TYPE_PRIZES, FIELD_PRIZE, ""},
	        {TYPE_TRIPS, FIELD_RELOADS, ""},
	        {TYPE_RELEASES, FIELD_RELEASE, ""},
	        {TYPE_SITES, FIELD_SITES, "; for split deliveries, see tm-tables(5)"},
	};

	for (int i = 0; i < COUNT(promise); i++)
		if (d->type & promise[i].type && !d->field[promise[i].id].line)
			die_at(place_of(d, KEY_TYPE),
			       "the TYPE needs a %s_SECTION; add it, mend TYPE, or see if the file "
			       "was cut short%s",
			       fleet_field[promise[i].id].key, promise[i].otherwise);
	if (d->type & TYPE_SHIPMENTS && !d->field[FIELD_SHIPMENT].line)
		die_at(place_of(d, KEY_TYPE),
		       "the TYPE has shipments, but no PICKUP_AND_DELIVERY_SECTION pairs pickups "
		       "with deliveries; add it, mend TYPE, or see if the file was cut short");
	if (d->type & TYPE_GROUPS && !d->field[FIELD_TASK].line)
		die_at(place_of(d, KEY_TYPE), "the TYPE needs a MUTUALLY_EXCLUSIVE_GROUP_SECTION; "
		                              "add it, mend TYPE, or see "
		                              "if the file was cut short");
	if (d->type & TYPE_DEPOTS && !d->depots.count)
		die_at(place_of(d, KEY_TYPE),
		       "the TYPE has several depots, but there is no DEPOT_SECTION; add it, mend "
		       "TYPE, or see if the file was cut short");
}

/* Returns the type that vehicles have by default, which starts at the first depot. */
static struct vehicle_type take_depots(const struct draft *d, struct instance *in)
{
	in->depot = d->depots.count ? in->n : 0;
	for (const struct mention *m = d->depots.at; m != END(d->depots); m++)
		in->depot = MIN(in->depot, node_index(d, m->node, m->line, in->n));
	in->extra_loads = d->further_kinds;
	in->open = d->type & TYPE_OPEN;
	NEW(in->demand, (size_t)in->n * load_kinds(in));

	struct vehicle_type usual = begin_fleet(in);

	for (const struct mention *m = d->depots.at; m != END(d->depots); m++)
		in->stop[m->node - d->base].kind = STOP_DEPOT;
	return usual;
}

static void link_shipment(const struct draft *d, struct instance *in, int v)
{
	struct file_line at = place_of_field(d, FIELD_SHIPMENT, v);
	int w = in->stop[v].partner;

	if (v == w || kind_of(in, v) != STOP_CUSTOMER || kind_of(in, w) != STOP_CUSTOMER ||
	    in->stop[w].partner >= 0)
		die_at(at,
		       "a shipment goes from %s to %s, but one is a depot or has another part to "
		       "play; give each end of a shipment a node of its own",
		       node_label(in, v).text, node_label(in, w).text);
	for (int k = 0; k < load_kinds(in); k++)
		if (pickup_at(in, v, k) != demand_at(in, w, k) || demand_at(in, v, k) ||
		    pickup_at(in, w, k))
			die_at(at,
			       "the shipment from %s to %s must deliver just what it picks up; "
			       "mend the two amounts",
			       node_label(in, v).text, node_label(in, w).text);
	in->stop[v].kind = STOP_PICKUP;
	in->stop[w].kind = STOP_DELIVERY;
	in->stop[w].partner = v;
}

/* Several windows replace the one, which then spans them. */
static void span_windows(struct instance *in, int v)
{
	struct time_windows *own = &in->stop[v].windows;

	*window_to_edit(in, v) =
	        (struct time_window){own->at[0].earliest, own->at[own->count - 1].latest};
	if (own->count == 1) {
		free(own->at);
		*own = (struct time_windows){0};
	}
}

static void check_stop(const struct draft *d, const struct instance *in, int v)
{
	const struct stop *stop = &in->stop[v];

	for (int id = 0; id < fleet_fields; id++)
		if (fleet_field[id].dimension == DIM_VEHICLE &&
		    *(int *)field_at(&fleet_field[id], stop) >= in->vehicles)
			die_at(place_of_field(d, id, v),
			       "there is no vehicle %d; mend its number or VEHICLES",
			       *(int *)field_at(&fleet_field[id], stop) + 1);
	if (stop->units < 0 || (double)stop->units * pow(10, in->decimals) > (double)MOST_LOAD)
		die_at(place_of_field(d, FIELD_UNITS, v), "an order has from 1 to 10^18 units");
	if (stop->task > 2 * MOST_NODES)
		die_at(place_of_field(d, FIELD_TASK, v), "tasks are numbered up to %d",
		       2 * MOST_NODES);
	if (stop->location < 0)
		die_at(place_of_field(d, FIELD_LOCATION, v), "a stop has a place; give its number");
	if (stop->penalty < REQUIRED)
		die_at(place_of_field(d, FIELD_PENALTY, v), "the penalty is negative; mend it");
	if (is_depot(in, v) && is_backhaul(in, v))
		die_at(place_of_field(d, FIELD_PICKUP, v),
		       "the depot has a pickup; name the right depot in DEPOT_SECTION, or add a "
		       "node for it");
	if (is_depot(in, v) && (stop->windows.count || stop->release || stop->setup))
		die_at(place_of_field(d,
		                      stop->release ? FIELD_RELEASE
		                      : stop->setup ? FIELD_SETUP
		                                    : FIELD_WINDOWS,
		                      v),
		       "a depot has one window, and no other times; remove them");
}

static void take_stops(const struct draft *d, struct instance *in)
{
	if (d->field[FIELD_PICKUP].line || d->marks_backhauls)
		NEW(in->pickup, (size_t)in->n * load_kinds(in));
	for (const struct row *row = d->coords.at; d->marks_backhauls && row != END(d->coords);
	     row++)
		if (row->point.z == 1)
			SWAP(int64_t, in->pickup[row->node], in->demand[row->node]);
	take_fields(d, in, OF_PICKUP);
	take_fields(d, in, OF_STOP);
	for (int v = 0; v < in->n; v++) {
		if (in->stop[v].partner >= 0 && kind_of(in, v) != STOP_DELIVERY)
			link_shipment(d, in, v);
		if (in->stop[v].windows.count)
			span_windows(in, v);
	}
	for (const struct task_link *link = d->deliveries.at; link != END(d->deliveries); link++)
		if (in->stop[link->node - d->base].partner != link->pickup - d->base)
			die_at(at_line(d, link->line),
			       "node %d is half a shipment: its pickup, node %d, does not name it; "
			       "mend either row",
			       link->node, link->pickup);
}

void take_fleet(struct draft *d, struct instance *in)
{
	refuse_plain_rules(d);
	need_promised(d);

	struct vehicle_type usual = take_depots(d, in);

	in->backhauls = d->type & TYPE_BACKHAULS || d->marks_backhauls;
	in->unladen = d->line[KEY_LOADS];
	if (d->line[SECTION_DEMANDS] || d->type & TYPE_LADEN || d->line[KEY_CAPACITY] ||
	    d->field[FIELD_CAPACITY].line || d->field[FIELD_PICKUP].line)
		take_demands(d, in, &usual);
	else
		in->unladen = true;
	take_times(d, in, &usual);
	take_lists(d, in);
	take_stops(d, in);
	take_vehicles(d, in, usual);
	for (int v = 0; v < in->n; v++)
		check_stop(d, in, v);
	group_vehicles(in);
	make_visits(in);
}
