/* Writes the keywords of fields.h. */
#ifndef STREAM_TSPLIB_FIELD_WRITE_H
#define STREAM_TSPLIB_FIELD_WRITE_H

#include "model/fields.h"

/* Whether there is just one kind of vehicle, and any number of it.  VEHICLES is then left out. */
static inline bool is_free_fleet(const struct instance *in)
{
	return in->vehicles == 1 && !in->type->count;
}

/* Whether a fleet's stops are all ends of shipments, and there are some. */
bool only_ships(const struct instance *in);

/* Whether a PICKUP_AND_DELIVERY_SECTION holds its loads, windows, service times and shipments. */
static inline bool is_task_list(const struct instance *in)
{
	return in->window && in->service && in->pickup && load_kinds(in) == 1 && only_ships(in);
}

/* Whether the instance needs the keyword. */
bool uses_field(const struct instance *in, enum field_id id);

/* Write those that it needs: the ones that fit one line of the header, and the others. */
void write_field_lines(const struct instance *in);
void write_field_sections(const struct instance *in);

/* Writes the owner's value, and ends the line. */
void write_field(const struct instance *in, enum field_id id, int owner);

/* A time, a distance or a cost, unscaled; "inf" for FOREVER. */
void put_unscaled(int64_t amount, double scale, char end);

/* One for each kind; "inf" for no limit. */
void put_loads(const struct instance *in, const int64_t *load, char end);

#endif
