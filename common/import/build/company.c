/* Stops that stay together or follow others, and goods that stay apart. */
#include "import/build/fleet.h"
#include "model/cover.h"

#include <ctype.h>

enum { AMBIGUOUS = -2 };

int enter_label(struct names *labels, const char *text)
{
	char *lower = copy_text(text);

	for (char *c = lower; *c; c++)
		*c = (char)tolower((unsigned char)*c);

	int label = names_enter(labels, lower);

	free(lower);
	return label;
}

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

/* By its name, or else by a note that is headed as an id.  -1 if there is none. */
static int find_first(const struct instance *in, const char *text)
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
	int first = find_first(b->in, text), w = first;

	while (w >= 0 && w != v)
		w = stop[w].after;
	if (first < 0)
		complain(b->r, at, "%s comes after \"%.60s\", which is the name or id of %s",
		         stop_label(b->s, v).text, text,
		         first == AMBIGUOUS ? "several stops; give each an id of its own"
		                            : "no stop; mend its spelling");
	else if (w == v)
		complain(b->r, at,
		         "%s comes after %s, which closes a circle; clear one of its cells under "
		         "\"after\"",
		         stop_label(b->s, v).text, stop_label(b->s, first).text);
	else if (!is_depot(b->in, first)) /* every stop comes after the depot */
		stop[v].after = first;
}

static bool may_serve_all(const struct instance *in, int t, const int_vec *stops)
{
	int64_t load[MOST_LOADS] = {0};
	int goods = 0;

	for (const int *v = stops->at; v != END(*stops); v++) {
		int own = in->stop[*v].goods;

		if (!may_serve(in, t, *v))
			return false;
		if (in->type[t].reloads.count)
			continue;
		for (int k = 0; k < load_kinds(in) && kind_of(in, *v) == STOP_CUSTOMER; k++)
			if ((load[k] += demand_at(in, *v, k)) > in->type[t].capacity[k])
				return false;
		if (own && goods && own != goods)
			return false;
		goods = own ? own : goods;
	}
	return true;
}

/* A stop that must be served, with its ring and the stop that it follows. */
static void check_company(struct fleet_build *b, int v, bool *checked, int_vec *stops)
{
	const struct instance *in = b->in;
	int first = in->stop[v].after, t = 0;

	stops->count = 0;
	for (int w = v; w >= 0 && (w != v || !stops->count); w = in->stop[w].mate) {
		PUSH(*stops, w);
		checked[w] = in->stop[w].after < 0;
	}
	if (first >= 0 && position_in(stops->at, stops->count, first) == stops->count)
		PUSH(*stops, first);
	while (t < in->types && !may_serve_all(in, t, stops))
		t++;
	if (stops->count > 1 && t == in->types)
		complain(b->r, b->s->list.at[v].at,
		         "%s must share a route with %s%s, but no one vehicle has the room, the "
		         "skills, the day and the leave to take them, or their goods differ; an "
		         "order among stops of different vehicles is not solved, so part them, or "
		         "give -P",
		         stop_label(b->s, v).text, stop_label(b->s, stops->at[1]).text,
		         stops->count > 2 ? " and more" : "");
}

/* It would be open which of its visits is meant. */
static void refuse_task(struct fleet_build *b, int v, const char *role)
{
	const struct stop *stop =
	        &b->in->stop[kind_of(b->in, v) == STOP_DELIVERY ? b->in->stop[v].partner : v];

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
