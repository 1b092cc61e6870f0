/* A fleet's shipments, loads and capacities. */
#include "import/build/fleet.h"
#include "import/build/loads.h"
#include "model/units.h"
#include "stream/amounts.h"

/* A stop's loads as they were written, by kind: delivered, and picked up. */
struct cargo {
	struct number amount[MOST_LOADS][2];
};

static enum errand errand_of(const struct listed_stop *stop)
{
	return stop->rules ? stop->rules->task : NO_TASK;
}

static struct cargo cargo_of(const struct listed_stop *stop)
{
	struct cargo c = {{{stop->demand}}};

	for (int i = 0; stop->rules && i < stop->rules->loads.count; i++) {
		const struct listed_load *load = &stop->rules->loads.at[i];

		c.amount[load->kind][load->pickup] = load->amount;
	}
	for (int k = 0; k < MOST_LOADS && errand_of(stop) >= TASK_PICKUP; k++)
		if (!c.amount[k][1].digits)
			SWAP(struct number, c.amount[k][0], c.amount[k][1]);
	return c;
}

/* Without a type, a shipment's pickup is the row that takes on a load, or has the positive one. */
static bool is_pickup(const struct listed_stop *stop, const struct listed_stop *other)
{
	struct cargo c = cargo_of(stop);
	bool takes_on = other->demand.digits < 0;

	for (int k = 0; k < MOST_LOADS; k++)
		takes_on |= c.amount[k][1].digits != 0;
	return errand_of(stop) ? errand_of(stop) == TASK_PICKUP : takes_on;
}

static void join_shipment(struct fleet_build *b, int first, int second)
{
	const struct listed_stop *one = &b->s->list.at[first], *other = &b->s->list.at[second];
	struct stop *stop = b->in->stop;
	bool forward = is_pickup(one, other);

	if (stop[first].partner >= 0 || forward == is_pickup(other, one)) {
		if (other->rules->must_pair || stop[first].partner >= 0 || forward)
			complain(b->r, other->at,
			         "shipment \"%.60s\" has a second %s, %s; it needs one row of each "
			         "type, so give each pair a shipment of its own",
			         other->rules->shipment,
			         is_pickup(other, one) ? "pickup" : "delivery",
			         stop_label(b->s, second).text);
		stop[second].partner = -1;
		return;
	}
	stop[first].partner = second;
	stop[second].partner = first;
	stop[first].kind = forward ? STOP_PICKUP : STOP_DELIVERY;
	stop[second].kind = forward ? STOP_DELIVERY : STOP_PICKUP;
}

static void pair_shipments(struct fleet_build *b)
{
	struct names ids = {0};
	int *first = filled(b->in->n, -1), *rows = filled(b->in->n, 0);

	for (int v = 0; v < b->in->n; v++) {
		const struct stop_rules *rules = b->s->list.at[v].rules;

		if (!rules || !rules->shipment || is_depot(b->in, v))
			continue;

		int id = names_enter(&ids, rules->shipment);

		if (rows[id]++)
			join_shipment(b, first[id], v);
		else
			first[id] = v;
	}
	for (int id = 0; id < ids.list.count; id++) {
		const struct listed_stop *stop = &b->s->list.at[first[id]];

		if (rows[id] == 1 && (stop->rules->must_pair || errand_of(stop) == TASK_PICKUP))
			complain(b->r, stop->at,
			         "shipment \"%.60s\" has no %s; add that row, or leave the "
			         "shipment blank if %s is served from the depot",
			         ids.list.at[id], is_pickup(stop, stop) ? "delivery" : "pickup",
			         stop_label(b->s, first[id]).text);
	}
	stop_if_bad(b->r);
	names_free(&ids);
	free(first);
	free(rows);
}

static struct number size_of(const struct number amount[2])
{
	struct number n = amount[!amount[0].digits];

	return (struct number){fabs(n.value), llabs(n.digits), n.exponent, n.exact};
}

/* Either row of a shipment may give its loads, and if both do they must agree. */
static struct cargo settled_cargo(struct fleet_build *b, int v)
{
	const struct stop *stop = &b->in->stop[v];
	struct cargo c = {0};

	if (stop->kind == STOP_DEPOT)
		return c;
	if (!b->s->demands) {
		c.amount[0][stop->kind == STOP_PICKUP ||
		            errand_of(&b->s->list.at[v]) >= TASK_PICKUP] = ONE_LOAD;
		return c;
	}

	struct cargo own = cargo_of(&b->s->list.at[v]);

	if (stop->partner < 0)
		return own;

	struct cargo other = cargo_of(&b->s->list.at[stop->partner]);

	for (int k = 0; k < MOST_LOADS; k++) {
		struct number here = size_of(own.amount[k]), there = size_of(other.amount[k]);

		c.amount[k][stop->kind == STOP_PICKUP] = here.digits ? here : there;
	}
	return c;
}

static void check_cargo(struct fleet_build *b, int v)
{
	const struct listed_stop *listed = &b->s->list.at[v];
	int partner = b->in->stop[v].partner;
	struct cargo c = settled_cargo(b, v);
	bool delivers = false, collects = false;

	if (partner < 0 && !is_depot(b->in, v) && b->s->demands)
		check_demand(b->s, v, b->r);
	for (int k = 0; k < MOST_LOADS; k++) {
		delivers |= c.amount[k][0].digits != 0;
		collects |= c.amount[k][1].digits != 0;
		admit_load(b->in, c.amount[k][0]);
		admit_load(b->in, c.amount[k][1]);
	}
	if (b->s->backhauls && ((delivers && collects) || partner >= 0))
		complain(b->r, listed->at,
		         "%s %s, but backhauls come after all deliveries; if they may mix, call "
		         "them pickups",
		         stop_label(b->s, v).text,
		         partner >= 0 ? "is part of a shipment"
		                      : "has both a delivery and a backhaul");
}

static void check_shipment(struct fleet_build *b, int v)
{
	const struct instance *in = b->in;
	int pickup = in->stop[v].partner;

	for (int k = 0; k < load_kinds(in); k++)
		if (demand_at(in, v, k) != pickup_at(in, pickup, k)) {
			complain(b->r, b->s->list.at[v].at,
			         "shipment \"%.60s\" picks up %s and delivers %s; make them equal, "
			         "or leave one blank",
			         b->s->list.at[v].rules->shipment,
			         load_label(in, k, pickup_at(in, pickup, k)).text,
			         load_label(in, k, demand_at(in, v, k)).text);
			return;
		}
}

/* `kind` gives each of the instance's kinds its number in the tables. */
static void set_stop_loads(struct fleet_build *b, const int *kind)
{
	struct instance *in = b->in;
	size_t kinds = load_kinds(in);

	for (int v = 0; v < in->n; v++) {
		struct cargo c = settled_cargo(b, v);
		struct file_line at = b->s->list.at[v].at;

		for (size_t k = 0; k < kinds; k++) {
			const struct number *amount = c.amount[kind[k]];

			in->demand[v * kinds + k] = whole_load(in, amount[0], at);
			if (amount[1].digits && !in->pickup)
				NEW(in->pickup, in->n * kinds);
			if (amount[1].digits)
				in->pickup[v * kinds + k] = whole_load(in, amount[1], at);
		}
	}
	for (int v = 0; v < in->n; v++)
		if (kind_of(in, v) == STOP_DELIVERY)
			check_shipment(b, v);
}

/* In the unit of the stops' loads; negative for no limit.  -C fills in the first kind. */
static struct number capacity_in(const struct fleet_build *b, const struct listed_vehicle *v,
                                 const int *kind, int k)
{
	const struct overrides *o = b->r->overrides;
	struct number own = v->capacity[kind[k]];

	if (!b->r->capacities || !b->s->demands)
		return usual_capacity(b->s, o);
	if (own.value < 0)
		return !k && o->capacity.digits ? o->capacity : own;
	return convert_load(own, &b->r->capacity[kind[k]], &b->s->load[kind[k]]);
}

static bool carries_loads(const struct fleet_build *b)
{
	if (b->r->capacities && b->s->demands)
		return true;
	if (b->r->capacities && !b->r->overrides->capacity.digits)
		warn_at(b->vehicles->at->at,
		        "the vehicles' capacity means nothing, since the stops have no loads; name "
		        "their column with -c demand=HEADING, or head it \"max stops\"");
	return has_loads(b->s, usual_capacity(b->s, b->r->overrides), b->r->overrides);
}

static void name_kinds(struct fleet_build *b, int *kind)
{
	int kinds = 0;

	for (int k = 0; k < MOST_LOADS; k++) {
		const struct load_unit *own = &b->s->load[k], *has = &b->r->capacity[k];
		const char *word = own->size || !*has->word ? own->word : has->word;

		if (b->s->has_load[k]) {
			b->in->load_name[kinds] =
			        *word ? copy_text(capacity_name(b->r, k, word).text) : NULL;
			kind[kinds++] = k;
		} else if (k < b->r->capacities && b->s->demands) {
			tell(b->r, ", no load for the capacity%s%s", *word ? " in " : "", word);
			if (!b->r->capacity_chosen[k])
				doubt_at((struct file_line){b->vehicles->at->at.file, 0},
				         "the capacity%s%s is not used, since the stops have no "
				         "such load; name their column with -c demand=HEADING, or "
				         "give -c note=HEADING for the capacity",
				         *word ? " in " : "", capacity_name(b->r, k, word).text);
		}
	}
	b->in->extra_loads = MAX(kinds - 1, 0);
}

void set_cargo(struct fleet_build *b)
{
	struct instance *in = b->in;
	int kind[MOST_LOADS] = {0};
	bool ships = false;

	pair_shipments(b);
	for (int v = 0; v < in->n; v++)
		ships |= in->stop[v].partner >= 0;
	for (int t = 0; t < in->types; t++)
		in->through_reloads |= ships && in->type[t].reloads.count;
	name_kinds(b, kind);
	NEW(in->demand, (size_t)in->n * load_kinds(in));
	in->unladen = !carries_loads(b);
	for (int t = 0; t < in->types && in->unladen; t++)
		in->type[t].capacity[0] = 1;
	if (in->unladen)
		return;
	for (int v = 0; v < in->n; v++)
		check_cargo(b, v);
	stop_if_bad(b->r);
	for (int i = 0; i < in->types * load_kinds(in); i++)
		admit_load(in,
		           capacity_in(b, &b->vehicles->at[i % in->types], kind, i / in->types));
	for (int i = 0; i < in->types * load_kinds(in); i++) {
		const struct listed_vehicle *v = &b->vehicles->at[i % in->types];
		struct number capacity = capacity_in(b, v, kind, i / in->types);

		if (capacity.value >= 0)
			in->type[i % in->types].capacity[i / in->types] =
			        whole_load(in, capacity, v->at);
	}
	set_stop_loads(b, kind);
	in->backhauls = b->s->backhauls;
}
