#include "model/restrict.h"

#include "base/sort.h"
#include "model/fields.h"

/* The listed nodes' items of an array by node, which may be NULL. */
static void *gather(const void *all, size_t size, const int *node, int count)
{
	char *some = all ? reallocate(NULL, count, size) : NULL;

	for (int i = 0; i < count && all; i++)
		memcpy(some + i * size, (const char *)all + node[i] * size, size);
	return some;
}

static int index_of(int v, const int *node, int count)
{
	for (int i = 0; i < count && v >= 0; i++)
		if (node[i] == v)
			return i;
	return -1;
}

static void restrict_matrix(struct instance *part, const struct instance *in, const int *node)
{
	NEW(part->weight, matrix_cells(part));
	for (int a = 0; a < part->n; a++)
		for (int b = 0; b < (part->one_way ? part->n : a); b++)
			if (a != b)
				part->weight[matrix_index(part, a, b)] =
				        matrix_weight(in, node[a], node[b]);
}

static int compare_keys(const void *a, const void *b)
{
	const struct keyed *x = a, *y = b;

	return (x->key > y->key) - (x->key < y->key);
}

/* By sorting, so that a small part of a large instance takes little time. */
static void restrict_fixed(struct instance *part, const struct instance *in, const int *node)
{
	struct keyed *sorted = allocate(part->n, sizeof *sorted);
	struct fault unused;

	for (int v = 0; v < part->n; v++)
		sorted[v] = (struct keyed){node[v], v};
	sort_keyed(sorted, part->n);
	for (int v = 0; v < part->n; v++)
		for (int side = 0; side < 2; side++) {
			struct keyed wanted = {in->fixed[node[v]].to[side], 0};
			const struct keyed *partner =
			        bsearch(&wanted, sorted, part->n, sizeof *sorted, compare_keys);

			if (partner)
				fix_edge(part, v, partner->item, &unused);
		}
	free(sorted);
}

/* It starts from a copy of the whole, so a plain field that is added is never lost. */
static struct instance restrict_nodes(const struct instance *in, const int *node, int count)
{
	struct instance part = *in;
	size_t loads = load_kinds(in) * sizeof *in->demand;

	part.repeats = (struct int_list){0};
	part.task = NULL;
	part.day_name = NULL;
	part.tasks = part.days = 0;
	part.n = count;
	part.traffic.at = in->traffic.count ? duplicate(in->traffic.at, in->traffic.count,
	                                                sizeof *in->traffic.at)
	                                    : NULL;
	part.profile = NULL;
	part.profiles = 0;
	memset(part.load_name, 0, sizeof part.load_name);
	part.name = part.comment = NULL;
	part.node_name = NULL;
	part.notes = (struct notes){0};
	part.shape = NULL;
	part.shapes = 0;
	part.arcs = NULL;
	part.weight = NULL;
	part.stored = NULL;
	part.fixed = NULL;
	part.point = gather(in->point, sizeof *in->point, node, count);
	part.demand = gather(in->demand, loads, node, count);
	part.pickup = gather(in->pickup, loads, node, count);
	part.service = gather(in->service, sizeof *in->service, node, count);
	part.window = gather(in->window, sizeof *in->window, node, count);
	part.depot = index_of(in->depot, node, count);
	assert(!has_depot(in) || part.depot >= 0);
	if (in->open) {
		part.first = index_of(in->first, node, count);
		part.last = index_of(in->last, node, count);
	} else if (has_tour_start(in)) {
		part.first = index_of(in->first, node, count);
	}
	if (in->metric == EXPLICIT)
		restrict_matrix(&part, in, node);
	part.joined_points |= in->repeats.count && is_geographic(in);
	if (in->fixed)
		restrict_fixed(&part, in, node);
	return part;
}

struct instance instance_restrict(const struct instance *in, const int *node, int count)
{
	struct instance part = restrict_nodes(in, node, count);

	assert(is_plain(in));
	if (in->type) {
		part.type = duplicate(in->type, 1, sizeof *in->type);
		part.type->profile = -1;
	}
	return part;
}

struct restriction {
	const struct instance *in;
	struct int_list nodes;
	int *node, *vehicle; /* their numbers in the part, by those in the whole; or -1 */
};

/* The nodes that a field's value holds, in place.  Sites are only a spelling of skills. */
static struct int_list nodes_in(const struct field *f, const void *owner)
{
	if (f->dimension != DIM_NODE || f->form == AS_SITES)
		return (struct int_list){0};
	if (f->form == AS_INDEX)
		return (struct int_list){field_at(f, owner), *(int *)field_at(f, owner) >= 0};
	assert(f->form == AS_LIST); /* a set would have to be sorted again */
	return *(struct int_list *)field_at(f, owner);
}

void list_named_nodes(int_vec *nodes, const struct vehicle_type *type)
{
	for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++) {
		struct int_list named =
		        f->owner == OF_TYPE ? nodes_in(f, type) : (struct int_list){0};

		for (int i = 0; i < named.count; i++)
			PUSH(*nodes, named.at[i]);
	}
}

static void renumber(struct int_list list, const int *number)
{
	for (int i = 0; i < list.count; i++) {
		list.at[i] = number[list.at[i]];
		assert(list.at[i] >= 0);
	}
}

static uint32_t *gather_table(const struct restriction *r, const uint32_t *all)
{
	size_t n = r->nodes.count;
	uint32_t *some = all ? reallocate(NULL, n * n, sizeof *some) : NULL;

	for (size_t a = 0; a < n && all; a++)
		for (size_t b = 0; b < n; b++)
			some[a * n + b] = all[table_cell(r->in, r->nodes.at[a], r->nodes.at[b])];
	return some;
}

/* Makes shallow copies of the whole's items the part's own. */
static void adopt(const struct restriction *r, enum field_owner owner, void *items, int count,
                  size_t size)
{
	for (int i = 0; i < count; i++)
		copy_lists(owner, (char *)items + i * size);
	for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++)
		for (int i = 0; i < count && f->owner == owner; i++) {
			void *item = (char *)items + i * size, *value = field_at(f, item);

			renumber(nodes_in(f, item), r->node);
			if (f == &fleet_field[FIELD_VEHICLE])
				renumber((struct int_list){value, *(int *)value >= 0}, r->vehicle);
			else if (f->dimension == DIM_VEHICLE && *(int *)value >= 0)
				*(int *)value = r->vehicle[*(int *)value] < 0
				                        ? ELSEWHERE
				                        : r->vehicle[*(int *)value];
			else if (f->form == AS_TEXT)
				*(char **)value = NULL;
			else if (f->form == AS_TABLE)
				*(uint32_t **)value = gather_table(r, *(uint32_t **)value);
			else if (f->form == AS_TIMES)
				*(int64_t **)value = gather(*(int64_t **)value, sizeof(int64_t),
				                            r->nodes.at, r->nodes.count);
		}
}

static void restrict_vehicles(struct instance *part, const struct restriction *r,
                              struct int_list vehicles)
{
	const struct instance *in = r->in;
	int *first = filled(in->types, -1);

	part->type = NULL;
	part->vehicle = NULL;
	part->types = part->vehicles = 0;
	for (int k = 0; k < vehicles.count; k++) {
		int t = in->vehicle[vehicles.at[k]].type;
		struct vehicle_type type = in->type[t];

		type.count = MIN(type.count, 1);
		type.vehicles = (struct int_list){0};
		if (first[t] < 0)
			first[t] = add_vehicle(part, type, (struct vehicle){0});
		else
			add_equal_vehicle(part, first[t], (struct vehicle){0});
	}
	adopt(r, OF_TYPE, part->type, part->types, sizeof *part->type);
	group_vehicles(part);
	free(first);
}

struct instance fleet_restrict(const struct instance *in, struct int_list nodes,
                               struct int_list vehicles)
{
	struct instance part = restrict_nodes(in, nodes.at, nodes.count);
	struct restriction r = {in, nodes, filled(in->n, -1), filled(in->vehicles, -1)};

	for (int v = 0; v < nodes.count; v++)
		r.node[nodes.at[v]] = v;
	for (int k = 0; k < vehicles.count; k++)
		r.vehicle[vehicles.at[k]] = k;
	part.skill_name = NULL;
	part.skills = 0;
	part.stop = gather(in->stop, sizeof *in->stop, nodes.at, nodes.count);
	adopt(&r, OF_STOP, part.stop, part.n, sizeof *part.stop);
	part.profiles = in->profiles;
	part.profile =
	        in->profiles ? duplicate(in->profile, in->profiles, sizeof *in->profile) : NULL;
	adopt(&r, OF_PROFILE, part.profile, part.profiles, sizeof *part.profile);
	part.handling =
	        in->handlings ? duplicate(in->handling, in->handlings, sizeof *in->handling) : NULL;
	adopt(&r, OF_HANDLING, part.handling, part.handlings, sizeof *part.handling);
	restrict_vehicles(&part, &r, vehicles);
	free(r.node);
	free(r.vehicle);
	return part;
}

static char **keep_texts(char ***text, size_t count, size_t kept)
{
	char **all = *text;

	for (size_t i = kept; i < count && all; i++)
		free(all[i]);
	*text = NULL;
	return all;
}

void instance_truncate(struct instance *in, int n)
{
	int *node = filled(n, 0);
	size_t columns = in->notes.count;

	for (int v = 0; v < n; v++)
		node[v] = v;

	struct instance part = instance_restrict(in, node, n);

	SWAP(char *, part.name, in->name);
	SWAP(char *, part.comment, in->comment);
	SWAP(struct notes, part.notes, in->notes);
	part.notes.cell = keep_texts(&part.notes.cell, in->n * columns, n * columns);
	part.node_name = keep_texts(&in->node_name, in->n, n);
	price_missing_roads(&part);
	instance_free(in);
	*in = part;
	free(node);
}
