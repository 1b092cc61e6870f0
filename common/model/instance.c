#include "model/instance.h"

#include "base/memory.h"
#include "base/sets.h"

struct pair *empty_pairs(int n)
{
	struct pair *pairs = reallocate(NULL, n, sizeof *pairs);

	for (int v = 0; v < n; v++)
		pairs[v] = (struct pair){{-1, -1}};
	return pairs;
}

bool fix_edge(struct instance *in, int a, int b, struct fault *fault)
{
	if (a == b)
		return fail(fault, "a fixed edge joins node %d to itself; remove it", a + 1);
	if (is_fixed(in, a, b))
		return true;
	if (!in->fixed)
		in->fixed = empty_pairs(in->n);
	for (int side = 0; side < 2; side++) {
		int v = side ? b : a, *to = in->fixed[v].to;

		if (v == in->depot)
			continue;
		if (to[1] >= 0)
			return fail(fault, "node %d has three fixed edges; keep at most two",
			            v + 1);
		to[to[0] >= 0] = side ? a : b;
	}
	return true;
}

int64_t total_demand(const struct instance *in)
{
	int64_t total = 0;

	for (int v = 0; v < in->n && total <= MOST_LOAD; v++)
		total += in->demand[v];
	return total;
}

static bool check_loads(const struct instance *in, struct fault *fault)
{
	int64_t total = total_demand(in);
	double unit = pow(10, -in->decimals);

	if (total > MOST_LOAD)
		return fail(fault, "the demands add up to more than the limit of 10^18; use a "
		                   "larger unit or fewer decimals");
	for (int v = 0; v < in->n; v++)
		if (in->demand[v] > in->capacity)
			return fail(fault,
			            "node %d has demand %.15g, over the capacity of %.15g; raise "
			            "the capacity or split the order",
			            v + 1, (double)in->demand[v] * unit,
			            (double)in->capacity * unit);
	return true;
}

bool fleet_check(const struct instance *in, struct fault *fault)
{
	int64_t trucks = has_depot(in) ? routes_for(total_demand(in), in->capacity) : 1;

	if (in->fleet && trucks > in->fleet)
		return fail(fault,
		            "the demands need at least %lld trucks, but the fleet has %d; raise "
		            "VEHICLES or -m, or lift the limit with -m 0",
		            (long long)trucks, in->fleet);
	return true;
}

/* Fixed edges must form paths that fit a truck, or else one whole tour. */
static bool check_fixed(const struct instance *in, struct fault *fault)
{
	int *leader = filled(in->n, -1), joined = 0, cycle = -1, heavy = -1;
	int64_t *load = allocate(in->n, sizeof *load);

	for (int v = 0; v < in->n; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[v].to[side];

			if (w < v || w == in->depot)
				continue;
			if (unite(leader, v, w))
				joined++;
			else
				cycle = v;
		}
	for (int v = 0; v < in->n && has_depot(in); v++)
		if ((load[set_of(leader, v)] += in->demand[v]) > in->capacity)
			heavy = v;
	free(leader);
	free(load);
	if (cycle >= 0 && (has_depot(in) || joined < in->n - 1))
		return fail(fault, "the fixed edges close a cycle through node %d; remove one",
		            cycle + 1);
	if (heavy >= 0)
		return fail(fault,
		            "the fixed path through node %d is over capacity; remove an edge of it",
		            heavy + 1);
	return true;
}

bool instance_check(const struct instance *in, struct fault *fault)
{
	if (!(cost_ceiling(in) <= (double)MOST_EDGE_COST))
		return fail(fault,
		            "edge costs reach %.3g, past the limit of 10^11; use a larger unit or "
		            "a smaller SCALE",
		            cost_ceiling(in));
	return (!has_depot(in) || check_loads(in, fault)) && (!in->fixed || check_fixed(in, fault));
}

static bool same_costs(const struct instance *a, const struct instance *b)
{
	if (a->metric != b->metric || a->scale != b->scale)
		return false;
	if (a->metric == EXPLICIT)
		return !memcmp(a->weight, b->weight, triangle_index(a->n, 0) * sizeof *a->weight);
	for (const struct point *p = a->point, *q = b->point; p < a->point + a->n; p++, q++)
		if (p->x != q->x || p->y != q->y || p->z != q->z)
			return false;
	return true;
}

static bool fixes_all_of(const struct instance *a, const struct instance *b)
{
	for (int v = 0; v < b->n && b->fixed; v++)
		for (int side = 0; side < 2; side++)
			if (b->fixed[v].to[side] >= 0 && !is_fixed(a, v, b->fixed[v].to[side]))
				return false;
	return true;
}

bool instance_same(const struct instance *a, const struct instance *b)
{
	if (a->n != b->n || a->depot != b->depot || !same_costs(a, b))
		return false;
	if (has_depot(a) && (a->capacity != b->capacity || a->decimals != b->decimals ||
	                     memcmp(a->demand, b->demand, a->n * sizeof *a->demand) != 0))
		return false;
	return fixes_all_of(a, b) && fixes_all_of(b, a);
}

struct instance instance_select(const struct instance *in, const int *node, int count)
{
	struct instance part = {.n = count, .metric = in->metric, .scale = in->scale, .depot = -1};

	if (in->metric == EXPLICIT) {
		NEW(part.weight, triangle_index(count, 0));
		for (int a = 1; a < count; a++)
			for (int b = 0; b < a; b++)
				part.weight[triangle_index(a, b)] =
				        matrix_weight(in, node[a], node[b]);
	} else {
		NEW(part.point, count);
		for (int v = 0; v < count; v++)
			part.point[v] = in->point[node[v]];
	}
	return part;
}

void inherit_fixed(struct instance *part, const struct instance *in, const int *node,
                   const int *index)
{
	struct fault unused;

	for (int v = 0; v < part->n && in->fixed; v++)
		for (int side = 0; side < 2; side++) {
			int w = in->fixed[node[v]].to[side];

			if (w >= 0 && index[w] >= 0)
				fix_edge(part, v, index[w], &unused);
		}
}

void instance_truncate(struct instance *in, int n)
{
	for (int v = n; v < in->n && in->node_name; v++)
		free(in->node_name[v]);
	for (int v = 0; v < n && in->fixed; v++) {
		int *to = in->fixed[v].to;

		if (to[1] >= n)
			to[1] = -1;
		if (to[0] >= n)
			in->fixed[v] = (struct pair){{to[1], -1}};
	}
	in->n = n;
}

void instance_free(struct instance *in)
{
	instance_truncate(in, 0);
	free(in->name);
	free(in->comment);
	free(in->point);
	free(in->weight);
	free(in->fixed);
	free(in->node_name);
	free(in->demand);
	*in = (struct instance){0};
}
