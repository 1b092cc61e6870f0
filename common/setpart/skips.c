/* The columns that are no routes: of what is left out, and of the ways to do a task. */
#include "setpart/columns.h"

/* The nodes that a skip of these elements leaves out, or -1.  A way leaves out none. */
static struct pair lost_nodes(const struct universe *g, const int *element, int size)
{
	const struct task *task = task_of(g->in, g->node[*element]);
	int first = task ? *task->node.at : g->node[*element], leads = 0;

	for (int i = 0; i < size && task; i++)
		leads += g->in->stop[g->node[element[i]]].task != 0;
	if (task && (leads < task->node.count || !needs_visit(g->in, task)))
		return (struct pair){{-1, -1}};
	return (struct pair){{first, is_plain(g->in) ? -1 : g->in->stop[first].partner}};
}

/* Of these nodes and their partners, but for the visits.  Returns its column. */
static int add_skip(struct column_pool *c, struct int_list nodes, struct int_list visits)
{
	const struct universe *g = c->universe;
	int_vec *element = &c->scratch;
	int64_t value = 0;

	element->count = 0;
	for (const int *v = nodes.at; v < nodes.at + nodes.count; v++) {
		if (list_holds(visits, *v))
			continue;
		PUSH(*element, g->element[*v]);
		if (g->in->stop[*v].partner >= 0)
			PUSH(*element, g->element[g->in->stop[*v].partner]);
	}

	struct pair lost = lost_nodes(g, element->at, element->count);

	for (int i = 0; i < 2; i++)
		value += lost.to[i] < 0 ? 0 : loss_value(g, lost.to[i]);
	return columns_add_walk(c, SKIP, element->at, element->count, value);
}

/* The nodes whose skips go with this element: a shipment's go with its pickup, and a task's with
 * its first. */
static struct int_list skipped_with(const struct universe *g, int e)
{
	const struct task *task = task_of(g->in, g->node[e]);

	if (!g->optional[e] || kind_of(g->in, g->node[e]) == STOP_DELIVERY ||
	    (task && *task->node.at != g->node[e]))
		return (struct int_list){0};
	return task ? task->node : (struct int_list){&g->node[e], 1};
}

void columns_add_skips(struct column_pool *c)
{
	const struct universe *g = c->universe;

	for (int e = 1; e < g->n && g->any_optional; e++) {
		struct int_list nodes = skipped_with(g, e);
		const struct task *task = task_of(g->in, g->node[e]);

		if (nodes.count && (!task || may_skip(g, *nodes.at)))
			add_skip(c, nodes, (struct int_list){0});
		for (int i = 0; nodes.count && task && i < task->ways.count;
		     i += 1 + task->ways.at[i])
			add_skip(c, nodes,
			         (struct int_list){task->ways.at + i + 1, task->ways.at[i]});
	}
}

int_vec columns_of_solution(struct column_pool *c, const struct solution *s)
{
	const struct universe *g = c->universe;
	int_vec list = {0}, visits = {0};

	for (struct route_walk r = {0}; next_route(g->in, s, &r);) {
		int column = columns_add_route(c, r.route, 0);

		if (column >= 0)
			PUSH(list, column);
	}
	if (!g->any_optional)
		return list;

	bool *served = allocate(g->n, sizeof *served);

	for (int i = 0; i < s->length; i++)
		served[g->element[s->stop[i]]] = true;
	for (int e = 1; e < g->n; e++, visits.count = 0) {
		struct int_list nodes = skipped_with(g, e);

		for (int i = 0; i < nodes.count; i++)
			if (served[g->element[nodes.at[i]]])
				PUSH(visits, nodes.at[i]);
		if (visits.count < nodes.count &&
		    (visits.count || !task_of(g->in, *nodes.at) || may_skip(g, *nodes.at) ||
		     !needs_visit(g->in, task_of(g->in, *nodes.at))))
			PUSH(list, add_skip(c, nodes, (struct int_list){visits.at, visits.count}));
	}
	free(visits.at);
	free(served);
	return list;
}

void columns_add_solution(struct column_pool *c, const struct solution *s)
{
	free(columns_of_solution(c, s).at);
}

int column_uses(const struct column_pool *c, const struct column *column, struct keyed use[2])
{
	const struct universe *g = c->universe;
	struct keyed priority = {0, g->priority_limit}, stops = {0, g->stops_limit};
	int count = 0;

	if (column->type != SKIP) {
		use[0] = (struct keyed){1, g->type_limit[column->type]};
		return use[0].item != NO_LIMIT;
	}

	struct pair lost = lost_nodes(g, stops_of(c, column), column->size);

	for (int i = 0; i < 2 && lost.to[i] >= 0; i++) {
		priority.key += shortfall_of(g->in, lost.to[i]).priority;
		stops.key += shortfall_of(g->in, lost.to[i]).stops;
	}
	if (priority.item != NO_LIMIT)
		use[count++] = priority;
	if (stops.item != NO_LIMIT)
		use[count++] = stops;
	return count;
}
