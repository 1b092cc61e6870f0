#include "model/cover.h"

#include "base/bits.h"
#include "base/sort.h"

struct int_list place_at(const struct instance *in, const struct task *task, int first)
{
	struct int_list place = {task->node.at + first, 1};

	while (first + place.count < task->node.count &&
	       in->stop[place.at[place.count]].choice == in->stop[*place.at].choice)
		place.count++;
	return place;
}

int most_visits(const struct stop *stop)
{
	int most = !stop->patterns.count;

	for (int i = 0; i < stop->patterns.count; i++)
		most = MAX(most, count_bits(stop->patterns.at[i]));
	return most;
}

bool needs_visit(const struct instance *in, const struct task *task)
{
	for (int i = 0; i < task->node.count; i += place_at(in, task, i).count)
		if (list_holds(in->stop[task->node.at[i]].patterns, 0))
			return false;
	return true;
}

int split_kind(const struct instance *in, int v)
{
	int k = 0;

	while (k + 1 < load_kinds(in) && !demand_at(in, v, k))
		k++;
	return k;
}

int64_t unit_of_load(const struct instance *in)
{
	int64_t unit = 1;

	for (int i = 0; i < in->decimals; i++)
		unit *= 10;
	return unit;
}

bool has_split_orders(const struct instance *in)
{
	return share_of_splits(in) > 0;
}

double share_of_splits(const struct instance *in)
{
	int orders = 0, split = 0;

	for (int v = 0; v < in->n && in->tasks; v++) {
		const struct task *task = task_of(in, v);

		if (is_depot(in, v) || (task && *task->node.at != v))
			continue;
		orders++;
		split += in->stop[v].units > 0;
	}
	return (double)split / MAX(orders, 1);
}

void excuse_spare_nodes(const struct instance *in, const struct task *task, bool *left)
{
	bool undone = true;

	for (int i = 0; i < task->node.count; i++)
		undone &= left[task->node.at[i]];
	for (int i = undone && needs_visit(in, task); i < task->node.count; i++) {
		int v = task->node.at[i], partner = in->stop[v].partner;

		if (partner < 0)
			left[v] = false;
		else if (left[v] && left[partner]) /* else it is half a shipment */
			left[v] = left[partner] = false;
	}
}

void drop_tasks(struct instance *in)
{
	for (int t = 0; t < in->tasks; t++) {
		free(in->task[t].node.at);
		free(in->task[t].ways.at);
	}
	free(in->task);
	in->task = NULL;
	in->tasks = 0;
}

void list_tasks(struct instance *in)
{
	VEC(struct keyed) node = {0};
	VEC(struct task) tasks = {0};

	drop_tasks(in);
	for (int v = 0; v < in->n; v++)
		if (in->stop[v].task)
			PUSH(node,
			     (struct keyed){(int64_t)in->stop[v].task << 32 | in->stop[v].choice,
			                    v});
	sort_keyed(node.at, node.count);
	for (int first = 0, end = 1; end <= node.count; end++) {
		if (end < node.count && node.at[end].key >> 32 == node.at[first].key >> 32)
			continue;

		struct int_list own = {filled(end - first, 0), 0};

		for (; first < end; first++)
			in->stop[own.at[own.count++] = node.at[first].item].task = tasks.count + 1;
		PUSH(tasks, (struct task){own});
	}
	in->task = tasks.at;
	in->tasks = tasks.count;
	free(node.at);
}
