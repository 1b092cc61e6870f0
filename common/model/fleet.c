#include "model/fleet.h"

#include "base/sort.h"
#include "model/checksum.h"
#include "model/cover.h"
#include "model/fields.h"

#include <assert.h>

/* The arrays of types and vehicles are full whenever their count is a power of two. */
static void *with_room(void *items, int count, size_t size)
{
	return count & (count - 1) ? items : reallocate(items, count ? 2 * (size_t)count : 1, size);
}

static int add_type(struct instance *in, struct vehicle_type type)
{
	in->type = with_room(in->type, in->types, sizeof *in->type);
	in->type[in->types] = type;
	return in->types++;
}

struct vehicle_type *sole_type(struct instance *in)
{
	assert(is_plain(in));
	if (!in->types)
		add_type(in, vehicle_type_new());
	return in->type;
}

void set_route_limit(struct instance *in, int64_t limit)
{
	if (limit || in->types)
		sole_type(in)->max_length = limit ? limit : FOREVER;
}

void give_drivers(struct instance *in, int depot, int count)
{
	in->depot = depot;
	NEW(in->demand, in->n);
	sole_type(in)->capacity[0] = 1;
	in->unladen = true;
	in->fleet = count;
	in->one_tour = count == 1;
	if (in->fixed) /* a depot's are listed at the customers */
		in->fixed[depot] = (struct pair){{-1, -1}};
}

struct vehicle_type begin_fleet(struct instance *in)
{
	struct vehicle_type type = *sole_type(in);

	assert(has_depot(in) && !in->fixed);
	type.start = in->depot;
	type.end = in->open ? NOWHERE : in->depot;
	in->types = 0;
	in->open = in->one_tour = false;
	NEW(in->stop, in->n);
	for (int v = 0; v < in->n; v++)
		in->stop[v] = stop_new(v);
	in->stop[in->depot].kind = STOP_DEPOT;
	return type;
}

static int append_vehicle(struct instance *in, int type, struct vehicle vehicle)
{
	vehicle.type = type;
	in->vehicle = with_room(in->vehicle, in->vehicles, sizeof *in->vehicle);
	in->vehicle[in->vehicles] = vehicle;
	return in->vehicles++;
}

int add_vehicle(struct instance *in, struct vehicle_type type, struct vehicle vehicle)
{
	assert(type.count <= 1);
	return append_vehicle(in, add_type(in, type), vehicle);
}

int add_equal_vehicle(struct instance *in, int like, struct vehicle vehicle)
{
	int type = in->vehicle[like].type;

	assert(in->type[type].count);
	in->type[type].count++;
	return append_vehicle(in, type, vehicle);
}

struct vehicle_type vehicle_type_copy(const struct vehicle_type *type)
{
	struct vehicle_type copy = *type;

	copy.vehicles = (struct int_list){0};
	copy_lists(OF_TYPE, &copy);
	return copy;
}

void vehicle_type_free(struct vehicle_type *type)
{
	free_lists(OF_TYPE, type);
	free(type->vehicles.at);
}

struct vehicle_type *own_type(struct instance *in, int vehicle)
{
	int *type = &in->vehicle[vehicle].type;

	if (in->type[*type].count > 1) {
		in->type[*type].count--;
		*type = add_type(in, vehicle_type_copy(&in->type[*type]));
		in->type[*type].count = 1;
	}
	return &in->type[*type];
}

bool *singled_out_types(const struct instance *in)
{
	bool *single = allocate(in->types, sizeof *single);

	for (const struct stop *stop = in->stop; stop < in->stop + in->n; stop++) {
		if (stop->vehicle >= 0)
			single[in->vehicle[stop->vehicle].type] = true;
		if (stop->planned >= 0)
			single[in->vehicle[stop->planned].type] = true;
	}
	return single;
}

/* For each type the first that equals it.  One that is singled out equals no other. */
static int *find_equal_types(struct instance *in)
{
	for (const struct stop *stop = in->stop; stop < in->stop + in->n; stop++) {
		if (stop->vehicle >= 0)
			own_type(in, stop->vehicle);
		if (stop->planned >= 0)
			own_type(in, stop->planned);
	}

	struct keyed *sorted = allocate(in->types, sizeof *sorted);
	bool *single = singled_out_types(in);
	int *first = filled(in->types, 0);

	for (int t = 0; t < in->types; t++) {
		uint64_t own = single[t] || !in->type[t].count ? t + 1 : 0;

		sorted[t] = (struct keyed){
		        (int64_t)(scramble(checksum_add(type_checksum(in, &in->type[t]), own)) >>
		                  1),
		        t};
	}
	sort_keyed(sorted, in->types);
	for (int i = 0; i < in->types; i++)
		first[sorted[i].item] = i && sorted[i].key == sorted[i - 1].key
		                                ? first[sorted[i - 1].item]
		                                : sorted[i].item;
	free(sorted);
	free(single);
	return first;
}

static void mark_begun(struct instance *in)
{
	for (int v = 0; v < in->n; v++)
		in->stop[v].begun_by = -1;
	for (int t = 0; t < in->types; t++)
		for (int i = 0; i < in->type[t].begun.count; i++)
			if (!is_depot(in, in->type[t].begun.at[i]))
				in->stop[in->type[t].begun.at[i]].begun_by = t;
}

/* Types are numbered as their first vehicles come, so that equal fleets get equal numbers. */
void group_vehicles(struct instance *in)
{
	int *first = find_equal_types(in), olds = in->types, *number = filled(olds, -1);
	struct vehicle_type *old = in->type;

	in->type = NULL;
	in->types = 0;
	for (int k = 0; k < in->vehicles; k++) {
		int t = first[in->vehicle[k].type];

		if (number[t] < 0)
			number[t] = add_type(in, vehicle_type_copy(&old[t]));
		assert(in->type);

		struct vehicle_type *type = &in->type[in->vehicle[k].type = number[t]];
		struct int_list *list = &type->vehicles;

		list->at = with_room(list->at, list->count, sizeof *list->at);
		list->at[list->count++] = k;
		type->count = type->count ? list->count : 0;
	}
	for (int t = 0; t < olds; t++)
		vehicle_type_free(&old[t]);
	free(old);
	free(first);
	free(number);
	mark_begun(in);
	list_tasks(in);
}

bool list_holds(struct int_list list, int item)
{
	for (int i = 0; i < list.count; i++)
		if (list.at[i] == item)
			return true;
	return false;
}

bool lists_equal(struct int_list a, struct int_list b)
{
	return a.count == b.count && (!a.count || !memcmp(a.at, b.at, a.count * sizeof *a.at));
}

static int compare_ints(const void *a, const void *b)
{
	const int *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

int missing_skill(const struct vehicle_type *type, const struct stop *stop)
{
	struct int_list has = type->skills;

	for (int i = 0; i < stop->skills.count; i++)
		if (!has.count ||
		    !bsearch(&stop->skills.at[i], has.at, has.count, sizeof *has.at, compare_ints))
			return stop->skills.at[i];
	return -1;
}

int days_of(const struct stop *stop)
{
	int days = stop->patterns.count ? 0 : ANY_DAY;

	for (int i = 0; i < stop->patterns.count; i++)
		days |= stop->patterns.at[i];
	return days;
}

bool may_serve(const struct instance *in, int type, int v)
{
	if (is_plain(in))
		return true;

	const struct stop *stop = &in->stop[v];

	return (stop->vehicle < 0 || in->vehicle[stop->vehicle].type == type) &&
	       (stop->begun_by < 0 || stop->begun_by == type) &&
	       (!stop->crew || stop->crew == in->type[type].crew) &&
	       days_of(stop) >> in->type[type].day & 1 && missing_skill(&in->type[type], stop) < 0;
}

static void vehicle_free(struct vehicle *vehicle, int breaks)
{
	for (int b = 0; b < breaks && vehicle->break_tag; b++)
		free(vehicle->break_tag[b].name);
	free(vehicle->break_tag);
	free(vehicle->tag.name);
}

void fleet_free(struct instance *in)
{
	for (int k = 0; k < in->vehicles; k++)
		vehicle_free(&in->vehicle[k], in->type[in->vehicle[k].type].break_count);
	for (int t = 0; t < in->types; t++)
		vehicle_type_free(&in->type[t]);
	for (int v = 0; v < in->n && in->stop; v++)
		free_lists(OF_STOP, &in->stop[v]);
	for (int i = 0; i < in->handlings; i++) {
		free(in->handling[i].name);
		free(in->handling[i].service);
		free(in->handling[i].setup);
	}
	for (int i = 0; i < in->skills; i++)
		free(in->skill_name[i]);
	for (int d = 0; d < in->days; d++)
		free(in->day_name[d]);
	drop_tasks(in);
	for (int k = 0; k < MOST_LOADS; k++) {
		free(in->load_name[k]);
		in->load_name[k] = NULL;
	}
	free_lists(OF_INSTANCE, in);
	free(in->vehicle);
	free(in->type);
	free(in->stop);
	free(in->handling);
	free(in->skill_name);
	free(in->day_name);
	in->day_name = NULL;
	in->repeats = (struct int_list){0};
	in->vehicle = NULL;
	in->type = NULL;
	in->stop = NULL;
	in->handling = NULL;
	in->skill_name = NULL;
	in->vehicles = in->types = in->handlings = in->skills = in->days = 0;
}
