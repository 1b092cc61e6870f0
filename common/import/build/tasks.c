/* Alternative places and split orders.  make_visits() later gives each task its further nodes. */
#include "import/build/fleet.h"
#include "model/cover.h"
#include "model/units.h"

/* A task is left out as a whole, at the highest penalty and priority among its rows. */
static void share_stakes(struct instance *in, int tasks)
{
	struct stop *most = allocate(tasks + 1, sizeof *most);

	for (int t = 0; t <= tasks; t++)
		most[t].penalty = REQUIRED;
	for (int round = 0; round < 2; round++)
		for (struct stop *s = in->stop; s < in->stop + in->n; s++) {
			struct stop *all = &most[s->task],
			            *partner = s->partner < 0 ? NULL : &in->stop[s->partner];

			if (!s->task)
				continue;
			if (!round) {
				all->penalty =
				        MAX(all->penalty,
				            s->penalty + (partner ? MAX(partner->penalty, 0) : 0));
				all->priority = MAX(all->priority, s->priority);
				continue;
			}
			s->penalty = all->penalty;
			s->priority = all->priority;
			if (partner) {
				partner->penalty = MIN(all->penalty, 0);
				partner->priority = all->priority;
			}
		}
	free(most);
}

static void set_alternatives(struct fleet_build *b)
{
	struct instance *in = b->in;
	struct names labels = {0};

	for (int v = 0; v < in->n; v++) {
		struct stop *stop = &in->stop[lead_of(in, v)];
		int task = rules_of(b, v)->one_of ? 1 + enter_label(&labels, rules_of(b, v)->one_of)
		                                  : 0;

		if (task && stop->task && stop->task != task)
			complain(b->r, b->s->list.at[v].at,
			         "%s has another label under \"one of\" than the rest of its "
			         "shipment; make them equal",
			         stop_label(b->s, v).text);
		if (task) {
			stop->task = task;
			stop->choice = lead_of(in, v);
		}
	}
	share_stakes(in, labels.list.count);
	names_free(&labels);
}

/* What keeps its order from being split, or NULL. */
static const char *bar_to_splitting(const struct instance *in, int v)
{
	int kind = split_kind(in, v);

	if (in->stop[v].partner >= 0 || is_backhaul(in, v))
		return "a pickup or a shipment";
	for (int k = kind + 1; k < load_kinds(in); k++)
		if (demand_at(in, v, k))
			return "a second kind of load";
	if (in->stop[v].task)
		return "\"one of\"";
	if (most_visits(&in->stop[v]) > 1)
		return "several visits";
	return demand_at(in, v, kind) % unit_of_load(in) ? "a load that is no whole number of units"
	                                                 : NULL;
}

static void set_split(struct fleet_build *b, int v)
{
	struct instance *in = b->in;
	int64_t *demand = &in->demand[(size_t)v * load_kinds(in) + split_kind(in, v)];

	if (bar_to_splitting(in, v)) {
		complain(b->r, b->s->list.at[v].at,
		         "\"split\" is not solved together with %s, which %s has; clear one of the "
		         "two",
		         bar_to_splitting(in, v), stop_label(b->s, v).text);
	} else if (*demand > unit_of_load(in)) {
		in->stop[v].units = *demand / unit_of_load(in);
		*demand = unit_of_load(in);
	}
}

void set_tasks(struct fleet_build *b)
{
	set_alternatives(b);
	doubt_labels(b, ROLE_ONE_OF);
	for (int v = 0; v < b->in->n; v++)
		if (rules_of(b, v)->split)
			set_split(b, v);
}
