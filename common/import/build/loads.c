#include "import/build/loads.h"

#include "stream/amounts.h"

static bool is_called_depot(const struct listed_stop *stop)
{
	return stop->name && names_depot(stop->name);
}

static bool stands_alone(const struct stops *s, int v)
{
	const struct listed_stop *stop = &s->list.at[v];

	return (!v || stop[-1].at.file != stop->at.file) &&
	       (v + 1 == s->list.count || stop[1].at.file != stop->at.file);
}

bool start_matters(const struct stops *s, const struct overrides *overrides)
{
	return s->demands || s->visits.count || overrides->capacity.digits || overrides->limit ||
	       overrides->open || overrides->end || has_defaults(overrides);
}

int choose_start(const struct stops *s, const struct instance *in,
                 const struct overrides *overrides)
{
	const struct listed_stop *stop = s->list.at;
	bool matters = start_matters(s, overrides);
	int marked = -1, unloaded = find_unloaded(s);

	if (overrides->depot)
		return find_stop(in, overrides->depot, 'd', stop->at);
	for (int v = 0; v < s->list.count; v++) {
		if (stop[v].depot && marked >= 0) {
			if (!matters && !overrides->free_ends)
				warn_at(stop[v].at,
				        "%s is a second depot, but one tour visits every row; give "
				        "-m or -C for vehicles at each depot",
				        stop_label(s, v).text);
			return matters ? marked : 0;
		}
		marked = stop[v].depot ? v : marked;
	}
	if (marked >= 0)
		return marked;
	for (int v = 1; v < s->list.count && matters && !is_called_depot(stop); v++) {
		bool likely = !has_cargo(&stop[v]) &&
		              (is_called_depot(&stop[v]) || (v == unloaded && stands_alone(s, v)));

		if (likely && has_cargo(stop))
			return v;
		if (likely) {
			warn_at(stop[v].at, "the first stop, %s, is the start; give -d if %s is",
			        stop_label(s, 0).text, stop_label(s, v).text);
			break;
		}
	}
	return 0;
}

void check_start(const struct stops *s, int v, const struct overrides *overrides)
{
	const struct listed_stop *stop = &s->list.at[v];
	int unloaded = find_unloaded(s);

	if (stop->rules && stop->rules->shipment && !stop->depot)
		die_at(stop->at,
		       "%s is part of a shipment, so it is not the depot; give the depot a file of "
		       "its own, or the vehicles a start",
		       stop_label(s, v).text);
	if (has_cargo(stop) && !stop->depot && !overrides->depot && !is_called_depot(stop))
		die_at(stop->at,
		       "%s has a demand, so it is not the depot; name the depot with -d%s%s, or "
		       "give it a first row or a file of its own",
		       stop_label(s, v).text, unloaded < 0 ? "" : ", perhaps ",
		       unloaded < 0 ? "" : stop_label(s, unloaded).text);
}

void check_demand(const struct stops *s, int v, struct reading *r)
{
	const struct listed_stop *stop = &s->list.at[v];

	if (stop->demand.digits < 0)
		complain(r, stop->at,
		         "%s: a negative demand is a pickup; write it without the sign, in a "
		         "column headed \"pickup\"",
		         stop_label(s, v).text);
	if (!stop->loaded)
		complain(r, stop->at,
		         "%s has no demand; write one, if only 0, or make it the depot with -d",
		         stop_label(s, v).text);
}

struct number usual_capacity(const struct stops *s, const struct overrides *overrides)
{
	const struct load_unit *has = &s->capacity_unit, *needs = s->load;

	if (overrides->capacity.digits)
		return overrides->capacity;
	if (has->family && needs->family && !same_kind(has, needs))
		die_at(s->list.at[0].at,
		       "the capacity is in %s and the demand in %s; give both in one unit",
		       has->word, needs->word);
	return convert_load(s->capacity, has, needs);
}

bool has_loads(const struct stops *s, struct number capacity, const struct overrides *overrides)
{
	struct file_line at = s->list.at[0].at;

	if (!s->demands && !overrides->capacity.digits) {
		if (capacity.digits)
			warn_at(at,
			        "a capacity means nothing without demands; -C counts the stops");
		return false;
	}
	if (capacity.value <= 0)
		die_at(at, "demands need a capacity above zero; give -C, or -c note=HEADING to "
		           "solve without them");
	if (!s->demands && capacity.value < 1)
		die_at(at, "without demands each stop counts 1, so -C must be at least that");
	return true;
}

void set_loads(struct instance *in, const struct stops *s, struct reading *r)
{
	struct number capacity = usual_capacity(s, r->overrides);

	if (!has_loads(s, capacity, r->overrides))
		return;
	in->depot = in->first;
	in->fleet = MAX(r->overrides->fleet, 0);
	check_start(s, in->depot, r->overrides);
	admit_load(in, capacity);
	for (int v = 0; v < in->n && s->demands; v++)
		if (v != in->depot) {
			check_demand(s, v, r);
			admit_load(in, s->list.at[v].demand);
		}
	stop_if_bad(r);
	sole_type(in)->capacity[0] = whole_load(in, capacity, s->list.at[0].at);
	NEW(in->demand, in->n);
	for (int v = 0; v < in->n; v++) {
		const struct listed_stop *stop = &s->list.at[v];
		struct fault fault;

		if (v != in->depot)
			in->demand[v] =
			        whole_load(in, s->demands ? stop->demand : ONE_LOAD, stop->at);
		if (!r->overrides->partial && !fits_truck(in, v, &fault))
			complain(r, stop->at, "%s", fault.text);
	}
	stop_if_bad(r);
}
