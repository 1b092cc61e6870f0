#include "model/checksum.h"

#include "base/memory.h"
#include "model/fields.h"
#include "model/leg.h"

static uint64_t bits_of(double value)
{
	uint64_t bits;

	value += 0.0; /* -0 is 0 */
	memcpy(&bits, &value, sizeof bits);
	return bits;
}

/* A sum of terms that each depend on a cell's place, so that none waits for the one before. */
uint64_t matrix_checksum(const struct instance *in)
{
	uint64_t sum = 0;

	if (stays_text(in))
		return in->stored->checksum;
	for (size_t i = 0, cells = matrix_cells(in), diagonal = 0; i < cells; i++)
		if (in->one_way && i == diagonal)
			diagonal += matrix_rows(in) + 1;
		else
			sum += scramble(bits_of(in->weight[i]) + i * 0x9e3779b97f4a7c15U);
	return sum;
}

/* Likewise a sum, so that the order in which they were fixed does not count. */
static uint64_t fixed_checksum(const struct instance *in)
{
	uint64_t sum = 0;

	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2; side++)
			if (in->fixed[v].to[side] >= 0)
				sum += scramble(checksum_add(v, in->fixed[v].to[side]));
	return sum;
}

static uint64_t add_list(uint64_t sum, struct int_list list)
{
	for (int i = 0; i < list.count; i++)
		sum = checksum_add(sum, list.at[i]);
	return checksum_add(sum, list.count);
}

static uint64_t add_amounts(uint64_t sum, const int64_t *amount, size_t count)
{
	for (size_t i = 0; i < count; i++)
		sum = checksum_add(sum, amount ? amount[i] : 0);
	return sum;
}

static uint64_t add_windows(uint64_t sum, struct time_windows windows)
{
	for (int i = 0; i < windows.count; i++)
		sum = checksum_add(checksum_add(sum, windows.at[i].earliest), windows.at[i].latest);
	return checksum_add(sum, windows.count);
}

static uint64_t add_table(uint64_t sum, const uint32_t *cell, size_t cells)
{
	for (size_t i = 0; i < cells && cell; i++)
		sum = checksum_add(sum, cell[i]);
	return checksum_add(sum, !cell);
}

/* Fields are summed group by group.  Format 3 fixed this order. */
enum { NUMBERS, LOADS, WINDOWS, LISTS, LATER };

static int group_of(const struct field *f)
{
	if (f >= fleet_field + FIRST_LATER_FIELD)
		return LATER;
	if (f->form == AS_WINDOWS || f->form == AS_BREAKS)
		return WINDOWS;
	return f->form == AS_SET || f->form == AS_LIST ? LISTS
	       : f->form == AS_LOADS                   ? LOADS
	                                               : NUMBERS;
}

static uint64_t add_field(uint64_t sum, const struct instance *in, const struct field *f,
                          const void *owner)
{
	const void *value = field_at(f, owner);
	const struct vehicle_type *type = owner;

	switch (f->form) {
	case AS_FLAG:
		return checksum_add(sum, *(const bool *)value);
	case AS_INT:
	case AS_INDEX:
		return checksum_add(sum, *(const int *)value);
	case AS_REAL:
		return checksum_add(sum, bits_of(*(const double *)value));
	case AS_LOADS:
		return add_amounts(sum, value, load_kinds(in));
	case AS_WINDOWS:
	case AS_SPANS:
		return add_windows(sum, *(const struct time_windows *)value);
	case AS_SET:
	case AS_LIST:
	case AS_PATTERNS:
		return add_list(sum, *(const struct int_list *)value);
	case AS_TRAFFIC:
		for (const struct speed_change *c = in->traffic.at;
		     c < in->traffic.at + in->traffic.count; c++)
			sum = checksum_all(
			        sum, (uint64_t[]){c->road_class, c->time, bits_of(c->speed)}, 3);
		return sum;
	case AS_BREAKS:
		for (int b = 0; b < type->break_count; b++) {
			const struct break_rule *rule = &type->breaks[b];

			sum = add_windows(checksum_add(sum, rule->length), rule->windows);
			sum = add_amounts(sum, rule->max_load,
			                  rule->limits_load ? load_kinds(in) : 0);
		}
		return sum;
	default:
		assert(f->size % sizeof(int64_t) == 0);
		return add_amounts(sum, value, f->size / sizeof(int64_t));
	}
}

/* The fields of an owner that the checksum takes, in its order. */
struct sealed_fields {
	const struct field *at[MOST_FIELDS];
	int count;
};

static struct sealed_fields sealed_fields(enum field_owner owner)
{
	struct sealed_fields list = {.count = 0};

	for (int group = 0; group <= LATER; group++)
		for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++)
			if (f->owner == owner && !(f->traits & UNSEALED) && group_of(f) == group)
				list.at[list.count++] = f;
	return list;
}

/* A later field counts only where it is not the usual, so that older streams keep their claims. */
static uint64_t add_fields(uint64_t sum, const struct instance *in,
                           const struct sealed_fields *list, const void *owner, const void *usual)
{
	for (int i = 0; i < list->count; i++) {
		const struct field *f = list->at[i];

		if (group_of(f) == LATER && same_values(in, f, owner, usual))
			continue;
		for (const char *letter = f->key; group_of(f) == LATER && *letter; letter++)
			sum = checksum_add(sum, *letter);
		sum = add_field(sum, in, f, owner);
	}
	return sum;
}

uint64_t type_checksum(const struct instance *in, const struct vehicle_type *type)
{
	struct vehicle_type usual = vehicle_type_new();
	struct sealed_fields fields = sealed_fields(OF_TYPE);

	return add_fields(0, in, &fields, type, &usual);
}

uint64_t fleet_checksum(const struct instance *in)
{
	size_t n = in->n, loads = n * load_kinds(in);
	const uint64_t whole[] = {in->backhauls, in->partial, in->balance, in->decimals,
	                          weights_are_times(in)};
	uint64_t sum = checksum_all(0, whole, COUNT(whole));
	struct sealed_fields of_stop = sealed_fields(OF_STOP), own = sealed_fields(OF_INSTANCE);

	if (is_plain(in))
		return 0;
	sum = add_amounts(add_amounts(sum, in->demand, loads), in->pickup, loads);
	for (int v = 0; v < in->n; v++) {
		struct stop usual = stop_new(v);

		sum = add_fields(checksum_add(sum, in->stop[v].kind), in, &of_stop, &in->stop[v],
		                 &usual);
	}
	for (const struct vehicle_type *t = in->type; t < in->type + in->types; t++)
		sum = add_list(checksum_add(sum ^ type_checksum(in, t), t->count), t->vehicles);
	for (int i = 0; i < in->profiles; i++) {
		sum = add_table(sum, in->profile[i].weight, table_cells(in));
		sum = add_table(sum, in->profile[i].distance, table_cells(in));
		sum = add_table(sum, in->profile[i].time, table_cells(in));
		if (in->profile[i].road_class)
			sum = add_table(sum, in->profile[i].road_class, table_cells(in));
	}
	for (int i = 0; i < in->handlings; i++)
		sum = add_amounts(add_amounts(sum, in->handling[i].service, n),
		                  in->handling[i].setup, n);
	return add_fields(sum, in, &own, in, &(struct instance){0});
}

uint64_t instance_checksum(const struct instance *in)
{
	const uint64_t whole[] = {
	        in->n,
	        in->metric,
	        bits_of(in->scale),
	        in->one_way,
	        in->metric == EXPLICIT ? matrix_checksum(in) : 0,
	        in->open,
	        in->open ? in->first : 0,
	        in->open ? in->last : 0,
	        fixed_checksum(in),
	        in->depot,
	        capacity_of(in),
	        in->fleet,
	        route_limit(in),
	};
	uint64_t sum = checksum_all(0, whole, COUNT(whole));

	for (int v = 0; v < in->n && in->metric != EXPLICIT; v++) {
		struct point p = in->point[v];

		sum = checksum_all(sum, (uint64_t[]){bits_of(p.x), bits_of(p.y), bits_of(p.z)}, 3);
	}
	for (int v = 0; v < in->n && has_depot(in); v++) {
		struct time_window open = window_at(in, v);
		const uint64_t stop[] = {in->demand[v], service_at(in, v), open.earliest,
		                         open.latest};

		sum = checksum_all(sum, stop, COUNT(stop));
	}
	if (in->joined_points)
		sum = checksum_add(sum, GEOM);
	if (is_plain(in) && is_timed(in) && profile_of(in, in->type))
		sum = add_table(sum, profile_of(in, in->type)->time, (size_t)in->n * in->n);
	if (pace_of(in) != 1)
		sum = checksum_add(sum, pace_of(in));
	return is_plain(in) ? sum : checksum_add(sum, fleet_checksum(in));
}

uint64_t graph_checksum(const struct graph *g)
{
	uint64_t sum = g->n;

	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1] && g->to[arc] < v; arc++)
			sum = checksum_add(sum, (uint64_t)v << 32 | g->to[arc]);
	return sum;
}
