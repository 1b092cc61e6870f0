/* Which fields an instance needs written, and for which owners. */
#include "stream/text/print.h"
#include "stream/tsplib/field_write.h"
#include "stream/tsplib/sites.h"

#include <stdio.h>
#include <string.h>

/* Up to this many vehicles, PyVRP's sections have a row for each, as its own files do. */
enum { MOST_SPELT_VEHICLES = 10000 };

static bool type_needs(const struct instance *in, enum field_id id, const struct vehicle_type *type)
{
	struct vehicle_type usual = vehicle_type_new();

	usual.count = !is_free_fleet(in);
	usual.start = in->depot;
	usual.end = type->start;
	if (id == FIELD_BREAKS)
		return type->break_count;
	return id == FIELD_CAPACITY || id == FIELD_SITES ||
	       !same_values(in, &fleet_field[id], type, &usual);
}

static bool stop_needs(const struct instance *in, enum field_id id, int v)
{
	const struct stop *stop = &in->stop[v], usual = stop_new(v);

	switch (id) {
	case FIELD_SHIPMENT:
		return stop->kind == STOP_PICKUP;
	case FIELD_WINDOWS:
		return stop->windows.count;
	case FIELD_PRIZE:
		return is_prize(stop->penalty);
	case FIELD_PENALTY:
		return stop->penalty != REQUIRED && !is_prize(stop->penalty);
	case FIELD_ID:
		return stop->has_id;
	default:
		return !same_values(in, &fleet_field[id], stop, &usual);
	}
}

/* Whether the owner's value is another than a reader assumes. */
static bool owner_needs(const struct instance *in, enum field_id id, int i)
{
	static const struct instance blank;
	const struct field *f = &fleet_field[id];
	const void *owner = owner_at(in, f->owner, i);
	const struct vehicle *vehicle = owner;

	switch (f->owner) {
	case OF_INSTANCE:
		return !same_values(in, f, in, &blank);
	case OF_LOAD:
		return in->load_name[i];
	case OF_PROFILE:
		return f->form == AS_TEXT || *(uint32_t *const *)((const char *)owner + f->offset);
	case OF_TYPE:
		return type_needs(in, id, owner);
	case OF_VEHICLE:
		return id == FIELD_TAG ? vehicle->tag.name || vehicle->tag.has_id
		                       : vehicle->break_tag && in->type[vehicle->type].break_count;
	case OF_STOP:
		return stop_needs(in, id, i);
	default:
		return true;
	}
}

static bool has_several_depots(const struct instance *in)
{
	for (int v = in->depot + 1; v < in->n; v++)
		if (is_depot(in, v))
			return true;
	return false;
}

/* Whether it repeats what the vehicle before it has, since they are of one type. */
static bool repeats_type(const struct instance *in, const struct field *f, int i)
{
	return f->owner == OF_TYPE && i && in->vehicle[i].type == in->vehicle[i - 1].type;
}

bool only_ships(const struct instance *in)
{
	bool any = false;

	for (int v = 0; v < in->n; v++) {
		if (kind_of(in, v) == STOP_CUSTOMER)
			return false;
		any |= !is_depot(in, v);
	}
	return any;
}

bool uses_field(const struct instance *in, enum field_id id)
{
	const struct field *f = &fleet_field[id];

	if (is_plain(in) && !(f->traits & IN_PLAIN))
		return false;
	if ((id == FIELD_SITES || id == FIELD_SKILLS || id == FIELD_NEEDS) &&
	    has_site_skills(in) != (id == FIELD_SITES))
		return false;
	if (id == FIELD_START && has_several_depots(in))
		return true;
	for (int i = 0, count = f->owner == OF_TYPE ? in->types : owner_count(in, f->owner);
	     i < count; i++)
		if (f->owner == OF_TYPE ? type_needs(in, id, &in->type[i]) : owner_needs(in, id, i))
			return true;
	return false;
}

/* Just past the vehicles from i on that one row can stand for. */
static int end_of_run(const struct instance *in, enum field_id id, int i)
{
	const struct field *f = &fleet_field[id];
	int end = i + 1, count = is_of_vehicles(f) ? owner_count(in, f->owner) : 0;

	while (end < count &&
	       (repeats_type(in, f, end) ||
	        same_values(in, f, owner_at(in, f->owner, i), owner_at(in, f->owner, end))))
		end++;
	return end;
}

static bool fits_one_line(const struct instance *in, enum field_id id)
{
	const struct field *f = &fleet_field[id];

	return (f->owner <= OF_LOAD || is_of_vehicles(f)) &&
	       end_of_run(in, id, 0) == owner_count(in, f->owner);
}

void write_field_lines(const struct instance *in)
{
	for (int id = 0; id < fleet_fields; id++)
		if (uses_field(in, id) && fits_one_line(in, id)) {
			printf("%s : ", fleet_field[id].key);
			write_field(in, id, 0);
		}
}

/* A vehicle's usual end is its own start, so a run of equal ends is written if any needs it. */
static bool run_needs(const struct instance *in, enum field_id id, int first, int end)
{
	for (int i = first; i < end; i++)
		if ((i == first || !repeats_type(in, &fleet_field[id], i)) &&
		    owner_needs(in, id, i))
			return true;
	return false;
}

static void write_section(const struct instance *in, enum field_id id)
{
	const struct field *f = &fleet_field[id];
	bool every = f->traits & IN_PYVRP, spelt = every && in->vehicles <= MOST_SPELT_VEHICLES;

	printf("%s_SECTION\n", f->key);
	for (int i = 0, end, count = owner_count(in, f->owner); i < count; i = end) {
		end = spelt ? i + 1 : end_of_run(in, id, i);
		if (!every && !run_needs(in, id, i, end))
			continue;
		if (end > i + 1)
			put_whole(i + 1, '-');
		put_whole(end, ' ');
		write_field(in, id, i);
	}
}

void write_field_sections(const struct instance *in)
{
	for (int id = 0; id < fleet_fields; id++)
		if (uses_field(in, id) && !fits_one_line(in, id) &&
		    !((id == FIELD_PICKUP || id == FIELD_SHIPMENT) && is_task_list(in)))
			write_section(in, id);
}
