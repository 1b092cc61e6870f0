/* The steps from a draft to a fleet's instance. */
#ifndef STREAM_TSPLIB_DRAFT_FLEET_H
#define STREAM_TSPLIB_DRAFT_FLEET_H

#include "stream/tsplib/draft.h"

/* Where a field's row for the owner with this index stood, or else the field, or the document. */
struct place place_of_field(const struct draft *d, enum field_id id, int owner);

/* For each of `count` owners, the index of its row or -1.  NULL if the field was not given. */
int *index_field(const struct draft *d, const struct instance *in, enum field_id id, int count);

/* Sets the owner's field to what the row says. */
void take_field(const struct draft *d, const struct instance *in, enum field_id id,
                struct field_row *row, void *owner);

/* Likewise every field of all such owners, which must be there by now. */
void take_fields(const struct draft *d, struct instance *in, enum field_owner owner);

/* The names of loads and skills, the profiles and the handlings. */
void take_lists(const struct draft *d, struct instance *in);

/* The nodes' demands and times, once the depots are known, and the type's limits on them. */
void take_demands(struct draft *d, struct instance *in, struct vehicle_type *type);
void take_times(struct draft *d, struct instance *in, struct vehicle_type *type);

/* Ends the tool if the vehicle's type refers to what is not there. */
void check_vehicle_type(const struct draft *d, const struct instance *in, int vehicle,
                        const struct vehicle_type *type);

/* Adds the vehicles, which are like `usual` where no keyword says otherwise. */
void take_vehicles(struct draft *d, struct instance *in, struct vehicle_type usual);

#endif
