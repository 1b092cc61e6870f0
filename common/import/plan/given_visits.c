#include "import/plan/given_visits.h"

#include "model/units.h"
#include "model/visits.h"
#include "rules/shares.h"

/* By task: what its rows' shares add up to, or UNSTATED if one has none. */
static int64_t *stated_sums(const struct instance *in, const struct given_plan *plan)
{
	int64_t *sum = allocate(in->tasks + 1, sizeof *sum);

	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		for (const struct given_stop *row = r->stops.at; row != END(r->stops); row++) {
			int64_t *own = &sum[in->stop[row->node].task];

			*own = MIN(*own, row->share) == UNSTATED
			               ? UNSTATED
			               : MIN(*own + row->share, MOST_LOAD);
		}
	return sum;
}

/* An order needs a node for each row, and one for any rest. */
static bool add_shares(struct instance *in, const struct given_plan *plan)
{
	int *rows = filled(in->n, 0);
	int64_t *sum = stated_sums(in, plan);
	int_vec more = {0};

	for (int t = 0; t < in->tasks; t++) {
		int v = *in->task[t].node.at;

		rows[v] = in->stop[v].units && sum[t + 1] > 0 &&
		          sum[t + 1] < order_at(in, v, split_kind(in, v));
	}
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		for (const struct given_stop *row = r->stops.at; row != END(r->stops); row++)
			if (in->stop[row->node].units &&
			    ++rows[row->node] > task_of(in, row->node)->node.count &&
			    rows[row->node] <= in->stop[row->node].units)
				PUSH(more, row->node);
	if (more.count) {
		repeat_nodes(in, (struct int_list){more.at, more.count});
		group_vehicles(in);
	}
	free(rows);
	free(sum);
	free(more.at);
	return more.count;
}

bool deal_rows(struct instance *in, struct given_plan *plan)
{
	if (is_plain(in) || (!in->tasks && !in->repeats.count))
		return false;

	bool grown = add_shares(in, plan);
	struct given_route *given = plan->routes.at;
	struct route *route = allocate(plan->routes.count, sizeof *route);

	for (int r = 0; r < plan->routes.count; r++)
		route[r] =
		        (struct route){in->vehicle[MAX(given[r].vehicle, 0)].type, given[r].vehicle,
		                       nodes_of(&given[r]), given[r].stops.count};
	deal_visits(in, route, plan->routes.count);
	for (int r = 0; r < plan->routes.count; r++) {
		for (int i = 0; i < route[r].count; i++)
			given[r].stops.at[i].node = route[r].stop[i];
		free((int *)route[r].stop);
	}
	free(route);
	return grown;
}

static void tell_mismatch(const struct instance *in, const struct given_stop *row, int64_t sum,
                          bool checked)
{
	int kind = split_kind(in, row->node);
	int64_t order = order_at(in, row->node, kind);
	struct fault f;

	fail(&f, "the shares of %s add up to %s, and the order is %s",
	     node_label(in, row->node).text, load_label(in, kind, sum).text,
	     load_label(in, kind, order).text);
	if (sum < order)
		warn_at(row->at, "%s, so the plan lacks the rest", f.text);
	else if (checked)
		die_at(row->at, "%s; mend them, or clear them to have it shared out anew", f.text);
	else
		warn_at(row->at, "%s, so it is shared out anew", f.text);
}

/* A plan may list only the rows that are locked, and those need not take all. */
static int64_t share_for(const struct instance *in, const struct instance *shared,
                         const struct given_route *r, const struct given_stop *row)
{
	int kind = split_kind(in, row->node);
	int64_t share = demand_at(shared, row->node, kind), unit = unit_of_load(in);
	int64_t holds = in->type[in->vehicle[MAX(r->vehicle, 0)].type].capacity[kind];

	return row->locked ? CLAMP(holds / unit * unit, unit, share) : share;
}

void settle_shares(struct instance *in, struct given_plan *plan, bool checked)
{
	if (is_plain(in) || !has_split_orders(in))
		return;

	struct solution s = solution_of_plan(in, plan);
	struct instance shared = shared_out(in, &s);
	int64_t *sum = stated_sums(in, plan);
	bool *stated = allocate(in->n, sizeof *stated);
	bool *told = allocate(in->tasks + 1, sizeof *told);

	for (struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		for (struct given_stop *row = r->stops.at; row != END(r->stops); row++) {
			int v = row->node;
			int64_t *all = &sum[in->stop[v].task];
			int64_t order = order_at(in, v, split_kind(in, v));

			if (!in->stop[v].units)
				continue;
			if (*all != UNSTATED && *all != order && !told[in->stop[v].task] &&
			    (*all > order || !in->partial))
				tell_mismatch(in, row, *all, checked);
			told[in->stop[v].task] = true;
			if (!(stated[v] = *all != UNSTATED && *all <= order))
				row->share = share_for(in, &shared, r, row);
		}
	shared_free(&shared, in);
	for (struct given_route *r = plan->routes.at; r != END(plan->routes) && checked; r++)
		for (struct given_stop *row = r->stops.at; row != END(r->stops); row++)
			if (stated[row->node])
				pin_row(in, r, row);
	group_vehicles(in);
	free(s.stop);
	free(sum);
	free(stated);
	free(told);
}

bool keeps_crew(const struct instance *in, const struct given_route *route,
                const struct given_stop *row)
{
	int crew = in->stop[lead_of(in, row->node)].crew;

	return !crew || crew == in->type[in->vehicle[route->vehicle].type].crew;
}

void pin_row(struct instance *in, const struct given_route *route, const struct given_stop *row)
{
	const struct vehicle_type *type = &in->type[in->vehicle[route->vehicle].type];
	int v = lead_of(in, row->node);

	if (!keeps_crew(in, route, row))
		warn_at(row->at, "%s visits %s, which was to see one vehicle only; that stands",
		        vehicle_label(in, route->vehicle, 0).text, node_label(in, v).text);
	if (in->stop[v].task && !pin_visit(in, v, type, row->share))
		warn_at(row->at,
		        "%s visits %s, which its days or its other visits do not allow; that "
		        "counts as one of its visits",
		        vehicle_label(in, route->vehicle, 0).text, node_label(in, v).text);
}

void drop_past_days(struct instance *in, int today)
{
	int past = (1 << today) - 1;

	for (int v = 0; v < in->n; v++) {
		struct int_list *own = &in->stop[v].patterns;
		const struct task *task = in->stop[v].task ? task_of(in, v) : NULL;
		bool missed = true;
		int count = own->count;

		if (!task || !(days_of(&in->stop[v]) & ~past))
			continue;
		for (int i = 0; i < count; i++)
			missed &= (own->at[i] & past) != 0;
		if (count && missed && v == *task->node.at)
			warn_at((struct file_line){0},
			        "%s has missed a visit, since its days are %s; only those to come "
			        "are planned",
			        node_label(in, v).text, patterns_label(in, *own).text);
		own->count = 0;
		for (int i = 0; i < count; i++)
			if (missed ? own->at[i] & ~past && !list_holds(*own, own->at[i] & ~past)
			           : !(own->at[i] & past))
				own->at[own->count++] = own->at[i] & ~past;
	}
}
