/* What constrains the routes of a plain instance: the depot, the trucks and open ends. */
#include "stream/tsplib/draft.h"

static void take_ends(const struct draft *d, struct instance *in)
{
	int first = d->line[KEY_FIRST] ? node_index(d, d->first, d->line[KEY_FIRST], in->n) : -1;
	int last = d->line[KEY_LAST] ? node_index(d, d->last, d->line[KEY_LAST], in->n) : -1;

	in->open = d->type & TYPE_OPEN;
	if (!in->open && last >= 0)
		die_at(place_of(d, KEY_LAST),
		       "a closed tour has no end; make the TYPE OTSP or OVRP, or remove this line");
	in->first = has_depot(in) ? in->depot : in->open ? first : MAX(first, 0);
	in->last = last;
	if (first >= 0 && first != in->first && !d->chosen_depot)
		die_at(place_of(d, KEY_FIRST), "routes start at the depot; remove this line");
	if (last >= 0 && last == in->first && in->n > 1)
		die_at(place_of(d, KEY_LAST),
		       "the path ends where it starts; make the TYPE TSP, or choose another end");
	if (last >= 0 && has_depot(in) && in->fleet != 1)
		die_at(place_of(d, KEY_LAST),
		       "only one route can end at a stop; add VEHICLES : 1, or remove this line");
}

/* Times need a depot, so a timed instance without demands gets demands of 0. */
static void take_trucks(struct draft *d, struct instance *in, bool laden)
{
	const struct mention *depot = d->depots.at;

	if (d->chosen_depot)
		in->depot = find_stop(in, d->chosen_depot, 'd', d->start);
	else if (d->depots.count)
		in->depot = node_index(d, depot->node, depot->line, in->n);
	else if (d->line[KEY_FIRST])
		in->depot = node_index(d, d->first, d->line[KEY_FIRST], in->n);
	else
		in->depot = 0;
	in->fleet = d->vehicles;
	if (laden) {
		NEW(in->demand, in->n);
		take_demands(d, in, sole_type(in));
		in->unladen = d->line[KEY_LOADS] && capacity_of(in) == 1 && !total_demand(in);
		return;
	}
	give_drivers(in, in->depot, d->vehicles || d->type & TYPE_VRP ? d->vehicles : 1);
}

void take_routing(struct draft *d, struct instance *in)
{
	bool drivers = d->limit || d->service || d->line[SECTION_SERVICE] ||
	               d->line[SECTION_HOURS] || d->line[KEY_LOADS];
	bool laden = d->line[SECTION_DEMANDS] || d->type & TYPE_LADEN ||
	             (d->type & TYPE_VRP && !drivers) ||
	             (d->line[KEY_CAPACITY] && !(d->type & TYPE_TSP));

	if (d->type & TYPE_TSP && laden)
		die_at(place_of(d, SECTION_DEMANDS),
		       "demands, but TYPE is TSP; make it CVRP, or remove them");
	if (laden || drivers)
		take_trucks(d, in, laden);
	else if (d->vehicles > 1)
		die_at(place_of(d, KEY_VEHICLES),
		       "several vehicles without demands or times are not solved; add a "
		       "DEMAND_SECTION and a CAPACITY, or remove the line");
	if (!laden && d->capacity.digits)
		warn_at(place_of(d, KEY_CAPACITY), "a capacity means nothing without demands");
	take_times(d, in, in->type);
	take_ends(d, in);
	take_lists(d, in);
	if (d->field[FIELD_PACE].line || d->field[FIELD_PROFILE].line) {
		sole_type(in);
		take_fields(d, in, OF_TYPE);
		check_vehicle_type(d, in, 0, in->type);
	}
}
