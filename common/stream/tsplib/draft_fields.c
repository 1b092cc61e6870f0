/* Which row of a field is whose. */
#include "stream/tsplib/draft.h"

static int first_owner(const struct draft *d, enum field_id id)
{
	return is_of_nodes(&fleet_field[id]) ? d->base : 1;
}

struct file_line place_of_field(const struct draft *d, enum field_id id, int owner)
{
	const struct field_rows *rows = &d->field[id];
	int number = owner + first_owner(d, id);

	for (const struct field_row *row = rows->at; row != END(*rows); row++)
		if (row->first <= number && number <= row->last)
			return at_line(d, row->line);
	return rows->line ? at_line(d, rows->line) : d->start;
}

static const char *owner_word(const struct field *f)
{
	return is_of_vehicles(f) ? "vehicle" : is_of_nodes(f) ? "node" : "number";
}

/* PyVRP's sections list every owner, so a row that is missing has been lost. */
static void need_all_rows(const struct draft *d, const struct instance *in, enum field_id id,
                          const int *row_of, int count)
{
	const struct field *f = &fleet_field[id];

	for (int i = 0; i < count; i++)
		if (row_of[i] < 0 && !(is_of_nodes(f) && is_depot(in, i)))
			die_at(at_line(d, d->field[id].line),
			       "%s_SECTION has no row for %s %d of %d; add it, mend %s, or see if "
			       "the file was cut short",
			       f->key, owner_word(f), i + first_owner(d, id), count,
			       is_of_nodes(f) ? "DIMENSION" : "VEHICLES");
}

int *index_field(const struct draft *d, const struct instance *in, enum field_id id, int count)
{
	const struct field *f = &fleet_field[id];
	const struct field_rows *rows = &d->field[id];
	int base = first_owner(d, id), *row_of = rows->line ? filled(count, -1) : NULL;

	for (int i = 0; i < rows->count && row_of; i++) {
		const struct field_row *row = &rows->at[i];
		bool all = row->first == ALL_OWNERS;

		if (!all && (row->first < base || row->last - base >= count))
			die_at(at_line(d, row->line),
			       "%s has %s %d, outside %d to %d; mend the row%s", f->key,
			       owner_word(f), row->last, base, count - 1 + base,
			       is_of_vehicles(f) ? " or VEHICLES" : "");
		for (int k = all ? 0 : row->first - base; k <= (all ? count - 1 : row->last - base);
		     k++) {
			if (row_of[k] >= 0)
				die_at(at_line(d, row->line),
				       "%s %d is listed twice, first on line %ld; remove one row",
				       owner_word(f), k + base, rows->at[row_of[k]].line);
			row_of[k] = all && is_of_nodes(f) && is_depot(in, k) ? -1 : i;
		}
	}
	if (row_of && f->traits & IN_PYVRP)
		need_all_rows(d, in, id, row_of, count);
	return row_of;
}

static void take_rows(const struct draft *d, struct instance *in, enum field_id id)
{
	enum field_owner owner = fleet_field[id].owner;
	int count = owner_count(in, owner), *row_of = index_field(d, in, id, count);

	for (int i = 0; i < count && row_of; i++)
		if (row_of[i] >= 0)
			take_field(d, in, id, &d->field[id].at[row_of[i]], owner_at(in, owner, i));
	free(row_of);
}

/* The instance's other fields settle the scale of its times, so those wait for take_lists(). */
static bool is_instance_time(const struct field *f)
{
	return f->owner == OF_INSTANCE && f->dimension == DIM_MOMENT;
}

void take_fields(const struct draft *d, struct instance *in, enum field_owner owner)
{
	for (int id = 0; id < fleet_fields; id++)
		if (fleet_field[id].owner == owner && !is_instance_time(&fleet_field[id]))
			take_rows(d, in, id);
}

/* The names say how many there are, so that memory follows the data. */
void take_lists(const struct draft *d, struct instance *in)
{
	for (int id = 0; id < fleet_fields; id++)
		if (is_instance_time(&fleet_field[id]))
			take_rows(d, in, id);
	if ((in->skills = d->field[FIELD_SKILL_NAME].count))
		NEW(in->skill_name, in->skills);
	if ((in->days = d->field[FIELD_DAY_NAME].count))
		NEW(in->day_name, in->days);
	if ((in->profiles = d->field[FIELD_PROFILE_NAME].count))
		NEW(in->profile, in->profiles);
	if ((in->handlings = d->field[FIELD_HANDLING_NAME].count))
		NEW(in->handling, in->handlings);
	for (enum field_owner owner = OF_LOAD; owner <= OF_HANDLING; owner++)
		take_fields(d, in, owner);
	for (int i = 0; i < in->handlings; i++)
		if (!in->handling[i].service || !in->handling[i].setup)
			die_at(place_of_field(d, FIELD_HANDLING_NAME, i),
			       "handling %d needs a HANDLING_SERVICE and a HANDLING_SETUP; add "
			       "them",
			       i + 1);
}

int count_repeats(const struct draft *d)
{
	const struct field_rows *rows = &d->field[FIELD_REPEATS];
	int words = 0;

	for (int i = 0; rows->count && i < rows->at->size; i++)
		words += !d->words.at[rows->at->start + i];
	return words;
}

bool is_fleet_draft(const struct draft *d)
{
	for (int id = 0; id < fleet_fields; id++)
		if (d->field[id].line &&
		    (!(fleet_field[id].traits & IN_PLAIN) ||
		     (d->field[id].section && is_of_vehicles(&fleet_field[id]))))
			return true;
	return d->type & TYPE_FLEET || (d->depots.count > 1 && !d->chosen_depot) ||
	       d->further_kinds || d->marks_backhauls || d->field[FIELD_PROFILE_NAME].count > 1;
}
