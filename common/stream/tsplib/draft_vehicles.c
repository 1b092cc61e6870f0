/* A draft's vehicles.  Neighbours whose rows are the same get one type, however many they are. */
#include "stream/tsplib/draft.h"
#include "stream/tsplib/sites.h"

static void need_depot(const struct draft *d, const struct instance *in, enum field_id id,
                       int vehicle, int v)
{
	if (v != NOWHERE && !is_depot(in, v))
		die_at(place_of_field(d, id, vehicle),
		       "%s has node %d, which is no depot; mend it, or list it in DEPOT_SECTION",
		       fleet_field[id].key, v + d->base);
}

void check_vehicle_type(const struct draft *d, const struct instance *in, int vehicle,
                        const struct vehicle_type *type)
{
	need_depot(d, in, FIELD_START, vehicle, type->start);
	need_depot(d, in, FIELD_END, vehicle, type->end);
	for (int i = 0; i < type->reloads.count; i++)
		need_depot(d, in, FIELD_RELOADS, vehicle, type->reloads.at[i]);
	if (type->profile >= in->profiles)
		die_at(place_of_field(d, FIELD_PROFILE, vehicle),
		       "there is no profile %d; mend its number, or add its PROFILE_NAME",
		       type->profile + 1);
	if (type->handling >= in->handlings)
		die_at(place_of_field(d, FIELD_HANDLING, vehicle),
		       "there is no handling %d; mend its number, or add its HANDLING_NAME",
		       type->handling + 1);
	if (type->day < 0 || type->day >= CLAMP(in->days, 1, MOST_DAYS))
		die_at(place_of_field(d, FIELD_DAY, vehicle),
		       "there is no day %d; mend its number, or add its DAY_NAME, up to %d",
		       type->day + 1, MOST_DAYS);
	if (!type->break_after)
		die_at(d->start, "VEHICLES_BREAK_AFTER must be above 0; mend it");
	if (type->pace < 1 || type->pace > MOST_TICKS)
		die_at(place_of_field(d, FIELD_PACE, vehicle),
		       "VEHICLES_PACE must be from 1 to 10^14; mend it");
}

/* Without VEHICLES, the sections tell.  0 if they do not either. */
static int count_vehicles(const struct draft *d)
{
	int count = 0;

	for (int id = 0; id < fleet_fields; id++)
		for (int i = 0; i < d->field[id].count && is_of_vehicles(&fleet_field[id]); i++)
			count = MAX(count, d->field[id].at[i].last);
	if (d->vehicles > MOST_VEHICLES)
		die_at(place_of(d, KEY_VEHICLES),
		       "VEHICLES is past the limit of %d; remove the line for any number",
		       MOST_VEHICLES);
	return d->vehicles ? d->vehicles : count;
}

static bool same_words(const struct draft *d, const struct field_row *a, const struct field_row *b)
{
	return a->size == b->size &&
	       (!a->size || !memcmp(d->words.at + a->start, d->words.at + b->start, a->size));
}

static bool is_like_the_last(const struct draft *d, int *const *row_of, int k)
{
	for (int id = 0; id < fleet_fields; id++) {
		if (!row_of[id] || row_of[id][k] == row_of[id][k - 1])
			continue;

		int a = row_of[id][k], b = row_of[id][k - 1];

		if (a < 0 || b < 0 || !same_words(d, &d->field[id].at[a], &d->field[id].at[b]))
			return false;
	}
	return true;
}

static struct vehicle_type read_type(const struct draft *d, const struct instance *in,
                                     int *const *row_of, int k, struct vehicle_type type)
{
	for (int id = 0; id < fleet_fields; id++) {
		if (id == FIELD_END && type.end != NOWHERE)
			type.end = type.start;
		if (row_of[id] && row_of[id][k] >= 0)
			take_field(d, in, id, &d->field[id].at[row_of[id][k]], &type);
	}
	if (d->type & TYPE_OPEN && type.end == NOWHERE && type.start != NOWHERE)
		type.shift.latest = MIN(type.shift.latest, window_at(in, type.start).latest);
	check_vehicle_type(d, in, k, &type);
	return type;
}

static int next_depot(const struct instance *in, int v)
{
	do
		v++;
	while (v < in->n && !is_depot(in, v));
	return v;
}

static int count_depots(const struct instance *in)
{
	int count = 0;

	for (int v = in->depot; v < in->n; v = next_depot(in, v))
		count++;
	return count;
}

/* With no count of vehicles, each depot has any number, unless they are told where to start. */
void take_vehicles(struct draft *d, struct instance *in, struct vehicle_type usual)
{
	int count = count_vehicles(d), depots = count_depots(in), *row_of[MOST_FIELDS] = {0};
	bool placed = d->field[FIELD_START].line, at_each = !count && !placed;

	if (count && !placed && depots > 1 && !d->field[FIELD_RELOADS].line)
		warn_at(place_of(d, SECTION_DEPOTS),
		        "all vehicles start at the first depot; place them with a "
		        "VEHICLES_DEPOT_SECTION, or remove VEHICLES for any number at each");
	if (d->field[FIELD_SITES].line &&
	    (d->field[FIELD_SKILLS].line || d->field[FIELD_NEEDS].line))
		die_at(place_of_field(d, FIELD_SITES, -1),
		       "VEHICLES_ALLOWED_CLIENTS does not go with skills; keep one of the two");
	usual.count = count > 0;
	count = count ? count : at_each ? depots : 1;
	for (int id = 0; id < fleet_fields; id++)
		row_of[id] =
		        fleet_field[id].owner == OF_TYPE ? index_field(d, in, id, count) : NULL;
	for (int k = 0; k < count; k++) {
		if (k && in->type[in->types - 1].count && is_like_the_last(d, row_of, k))
			add_equal_vehicle(in, k - 1, (struct vehicle){0});
		else
			add_vehicle(in, read_type(d, in, row_of, k, usual), (struct vehicle){0});
		usual.start = at_each ? next_depot(in, usual.start) : usual.start;
	}
	for (int id = 0; id < fleet_fields; id++)
		free(row_of[id]);
	take_fields(d, in, OF_VEHICLE);
	if (d->field[FIELD_SITES].line)
		turn_sites_to_skills(in);
}
