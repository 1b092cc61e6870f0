/* Stops that stay together or follow others, and goods that stay apart. */
#include "import/build/fleet.h"
#include "model/cover.h"

enum { AMBIGUOUS = -2 };

const struct stop_rules *rules_of(const struct fleet_build *b, int v)
{
	static const struct stop_rules none;

	return b->s->list.at[v].rules && !is_depot(b->in, v) ? b->s->list.at[v].rules : &none;
}

static void set_labels(struct fleet_build *b)
{
	struct stop *stop = b->in->stop;
	struct names groups = {0}, goods = {0};
	int *first = filled(b->in->n, -1);

	for (int v = 0; v < b->in->n; v++) {
		const struct stop_rules *rules = rules_of(b, v);
		int *ring = rules->together ? &first[enter_label(&groups, rules->together)] : NULL;
		int own = rules->goods ? 1 + enter_label(&goods, rules->goods) : 0;

		if (ring && *ring >= 0) {
			stop[v].mate = stop[*ring].mate < 0 ? *ring : stop[*ring].mate;
			stop[*ring].mate = v;
		} else if (ring) {
			*ring = v;
		}
		if (own && stop[v].goods && stop[v].goods != own)
			complain(
			        b->r, b->s->list.at[v].at,
			        "%s has other goods than the rest of its shipment; make them equal",
			        stop_label(b->s, v).text);
		if (own)
			stop[v].goods = stop[stop[v].partner < 0 ? v : stop[v].partner].goods = own;
	}
	names_free(&groups);
	names_free(&goods);
	free(first);
}

int find_stop_called(const struct instance *in, const char *text)
{
	int found = -1;

	for (int c = -1; c < in->notes.count && found == -1; c++) {
		struct heading h = parse_heading(c < 0 ? "id" : in->notes.heading[c]);

		for (int v = 0; v < in->n && has_word(&h, " id "); v++) {
			const char *own = c >= 0 ? in->notes.cell[(size_t)v * in->notes.count + c]
			                  : in->node_name ? in->node_name[v]
			                                  : NULL;

			if (own && same_name(own, text))
				found = found == -1 ? v : AMBIGUOUS;
		}
	}
	return found;
}

static void set_order(struct fleet_build *b, int v, const char *text)
{
	struct stop *stop = b->in->stop;
	struct file_line at = b->s->list.at[v].at;
	int first = find_stop_called(b->in, text), w = first;

	while (w >= 0 && w != v)
		w = stop[w].after;
	if (first < 0)
		complain(b->r, at, "%s comes after \"%.60s\", which is the name or id of %s",
		         stop_label(b->s, v).text, text,
		         first == AMBIGUOUS  ? "several stops; give each an id of its own"
		         : strchr(text, ';') ? "no stop; name only one, and chain the others"
		                             : "no stop; mend its spelling");
	else if (w == v)
		complain(b->r, at,
		         "%s comes after %s, which closes a circle; clear one of its cells under "
		         "\"after\"",
		         stop_label(b->s, v).text, stop_label(b->s, first).text);
	else if (!is_depot(b->in, first)) /* every stop comes after the depot */
		stop[v].after = first;
}

/* What keeps a type from serving them all, by how near it comes. */
enum misfit { OTHER_DAYS, NOT_ALLOWED, TOO_HEAVY, OTHER_GOODS, FITS };

static enum misfit misfit_of(const struct instance *in, int t, const int_vec *stops)
{
	const struct vehicle_type *type = &in->type[t];
	enum misfit found = FITS;
	int64_t load[MOST_LOADS] = {0};
	int goods = 0;

	for (const int *v = stops->at; v != END(*stops); v++) {
		int own = in->stop[*v].goods;

		if (!(days_of(&in->stop[*v]) >> type->day & 1))
			return OTHER_DAYS;
		if (!may_serve(in, t, *v))
			found = NOT_ALLOWED;
		if (type->reloads.count)
			continue;
		for (int k = 0; k < load_kinds(in) && kind_of(in, *v) == STOP_CUSTOMER; k++)
			if (load[k] <= type->capacity[k] &&
			    (load[k] += demand_at(in, *v, k)) > type->capacity[k])
				found = MIN(found, TOO_HEAVY);
		if (own && goods && own != goods)
			found = MIN(found, OTHER_GOODS);
		goods = own ? own : goods;
	}
	return found;
}

/* A stop that must be served, with its ring and the stop that it follows. */
static void check_company(struct fleet_build *b, int v, bool *checked, int_vec *stops)
{
	static const char *const words[FITS] = {
	        "works on a day that suits all", "has the skills and the leave to serve all",
	        "has the room for all", "may carry their different goods on one trip"};
	const struct instance *in = b->in;
	enum misfit nearest = OTHER_DAYS;
	int first = in->stop[v].after;

	stops->count = 0;
	for (int w = v; w >= 0 && (w != v || !stops->count); w = in->stop[w].mate) {
		PUSH(*stops, w);
		checked[w] = in->stop[w].after < 0;
	}
	if (first >= 0 && position_in(stops->at, stops->count, first) == stops->count)
		PUSH(*stops, first);
	for (int t = 0; t < in->types && nearest != FITS; t++) {
		enum misfit own = misfit_of(in, t, stops);

		nearest = MAX(nearest, own);
	}
	if (stops->count > 1 && nearest != FITS)
		complain(b->r, b->s->list.at[v].at,
		         "%s must share a route with %s%s, but no one vehicle %s; %spart them, or "
		         "give "
		         "-P",
		         stop_label(b->s, v).text, stop_label(b->s, stops->at[1]).text,
		         stops->count > 2 ? " and more" : "", words[nearest],
		         first >= 0
		                 ? "an order among stops of different vehicles is not solved, so "
		                 : "");
}

/* It would be open which of its visits is meant. */
static void refuse_task(struct fleet_build *b, int v, const char *role)
{
	const struct stop *stop = &b->in->stop[lead_of(b->in, v)];

	if (stop->task || stop->units || most_visits(stop) > 1)
		complain(
		        b->r, b->s->list.at[v].at,
		        "\"%s\" is not solved together with %s, which %s has; clear one of the two",
		        role,
		        stop->task    ? "\"one of\""
		        : stop->units ? "\"split\""
		                      : "several visits",
		        stop_label(b->s, v).text);
}

void set_companies(struct fleet_build *b)
{
	const struct instance *in = b->in;
	bool *checked = allocate(in->n, sizeof *checked);
	int_vec stops = {0};

	set_labels(b);
	doubt_labels(b, ROLE_TOGETHER);
	doubt_labels(b, ROLE_GOODS);
	for (int v = 0; v < in->n; v++)
		if (rules_of(b, v)->after)
			set_order(b, v, rules_of(b, v)->after);
	for (int v = 0; v < in->n; v++) {
		if (MAX(in->stop[v].mate, in->stop[v].after) >= 0)
			refuse_task(b, v, in->stop[v].mate < 0 ? "after" : "together");
		if (in->stop[v].after >= 0)
			refuse_task(b, in->stop[v].after, "after");
	}
	for (int v = 0; v < in->n && !b->r->overrides->partial; v++)
		if (MAX(in->stop[v].mate, in->stop[v].after) >= 0 && !checked[v] &&
		    !may_leave_out(in, v))
			check_company(b, v, checked, &stops);
	free(checked);
	free(stops.at);
}
