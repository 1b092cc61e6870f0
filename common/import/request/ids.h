/* The ids by which a reply calls the stops and vehicles of any instance, and the way back. */
#ifndef IMPORT_REQUEST_IDS_H
#define IMPORT_REQUEST_IDS_H

#include "base/sort.h"
#include "model/instance.h"

/* An id is unique only among the stops of one kind. */
struct ids {
	const struct instance *in;
	bool own_stop_ids, own_vehicle_ids; /* else they go by their numbers, from 1 */
	struct keyed *stop, *vehicle;       /* sorted by id */
};

/* The input's own ids are used if all have one, and no two clash; a request's vehicles may. */
struct ids ids_of(const struct instance *in);
void ids_free(struct ids *ids);

/* "job", "reload" for a depot, "pickup" or "delivery". */
extern const char *const step_type[STOP_DELIVERY + 1];

uint64_t stop_id(const struct ids *ids, int v);

/* `earlier` counts the routes before of a vehicle that stands for any number. */
uint64_t vehicle_id(const struct ids *ids, int vehicle, int earlier);
uint64_t break_id(const struct instance *in, int vehicle, int pause);

/* Each gives -1 if there is none. */
int stop_with_id(const struct ids *ids, enum stop_kind kind, uint64_t id);
int vehicle_with_id(const struct ids *ids, uint64_t id);

/* Of the vehicles that share an id, the one after so many others; or -1. */
int later_vehicle_with_id(const struct ids *ids, uint64_t id, int others);

/* A stop whose own id an earlier one has too, or -1. */
int repeated_stop(const struct ids *ids);

#endif
