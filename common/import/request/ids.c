#include "import/request/ids.h"

#include "base/memory.h"

const char *const step_type[] = {[STOP_CUSTOMER] = "job",
                                 [STOP_DEPOT] = "reload",
                                 [STOP_PICKUP] = "pickup",
                                 [STOP_DELIVERY] = "delivery"};

/* Keeps the order of all 64 bits. */
static int64_t key_of(uint64_t id)
{
	return id > INT64_MAX ? (int64_t)(id - INT64_MAX - 1) : (int64_t)id - INT64_MAX - 1;
}

/* The index of the first entry with this id, or of a later one. */
static int lower_bound(const struct keyed *list, int count, uint64_t id)
{
	int low = 0;

	for (int high = count; low < high;) {
		int middle = low + (high - low) / 2;

		if (list[middle].key < key_of(id))
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static int find_own_stop(const struct ids *ids, enum stop_kind kind, uint64_t id)
{
	const struct instance *in = ids->in;

	for (int i = lower_bound(ids->stop, in->n, id); i < in->n && ids->stop[i].key == key_of(id);
	     i++)
		if (in->stop[ids->stop[i].item].kind == kind)
			return ids->stop[i].item;
	return -1;
}

int repeated_stop(const struct ids *ids)
{
	const struct stop *stop = ids->in->stop;

	for (int v = 0; v < ids->in->n; v++)
		if (stop[v].kind != STOP_DEPOT && find_own_stop(ids, stop[v].kind, stop[v].id) != v)
			return v;
	return -1;
}

static bool vehicles_share_ids(const struct ids *ids)
{
	for (int i = 1; i < ids->in->vehicles; i++)
		if (ids->vehicle[i].key == ids->vehicle[i - 1].key)
			return true;
	return false;
}

struct ids ids_of(const struct instance *in)
{
	struct ids ids = {in, !is_plain(in), !is_plain(in)};

	if (is_plain(in))
		return ids;
	NEW(ids.stop, in->n);
	NEW(ids.vehicle, in->vehicles);
	for (int v = 0; v < in->n; v++) {
		ids.stop[v] = (struct keyed){key_of(in->stop[v].id), v};
		ids.own_stop_ids &= in->stop[v].has_id || is_depot(in, v);
	}
	for (int k = 0; k < in->vehicles; k++) {
		const struct vehicle *vehicle = &in->vehicle[k];

		ids.vehicle[k] = (struct keyed){key_of(vehicle->tag.id), k};
		ids.own_vehicle_ids &= vehicle->tag.has_id && in->type[vehicle->type].count;
	}
	sort_keyed(ids.stop, in->n);
	sort_keyed(ids.vehicle, in->vehicles);
	ids.own_stop_ids = ids.own_stop_ids && repeated_stop(&ids) < 0;
	ids.own_vehicle_ids = ids.own_vehicle_ids && (in->is_request || !vehicles_share_ids(&ids));
	return ids;
}

void ids_free(struct ids *ids)
{
	free(ids->stop);
	free(ids->vehicle);
}

uint64_t stop_id(const struct ids *ids, int v)
{
	return ids->own_stop_ids && !is_depot(ids->in, v) ? ids->in->stop[v].id
	                                                  : (uint64_t)original_of(ids->in, v) + 1;
}

uint64_t vehicle_id(const struct ids *ids, int vehicle, int earlier)
{
	const struct instance *in = ids->in;

	if (ids->own_vehicle_ids)
		return in->vehicle[vehicle].tag.id;
	if (in->type[in->vehicle[vehicle].type].count)
		earlier = 0;
	return (uint64_t)earlier * in->vehicles + vehicle + 1;
}

uint64_t break_id(const struct instance *in, int vehicle, int pause)
{
	const struct tag *tag = in->vehicle[vehicle].break_tag;

	return tag && tag[pause].has_id ? tag[pause].id : (uint64_t)pause + 1;
}

int stop_with_id(const struct ids *ids, enum stop_kind kind, uint64_t id)
{
	const struct instance *in = ids->in;

	if (ids->own_stop_ids && kind != STOP_DEPOT)
		return find_own_stop(ids, kind, id);
	return id && id <= (uint64_t)in->n && kind_of(in, (int)id - 1) == kind ? (int)id - 1 : -1;
}

int later_vehicle_with_id(const struct ids *ids, uint64_t id, int others)
{
	int count = ids->in->vehicles;
	int i = ids->own_vehicle_ids ? lower_bound(ids->vehicle, count, id) + others : count;

	return i < count && ids->vehicle[i].key == key_of(id) ? ids->vehicle[i].item : -1;
}

int vehicle_with_id(const struct ids *ids, uint64_t id)
{
	const struct instance *in = ids->in;

	if (ids->own_vehicle_ids)
		return later_vehicle_with_id(ids, id, 0);
	if (!id || !in->vehicles)
		return -1;

	int k = (int)((id - 1) % in->vehicles);

	return id <= (uint64_t)in->vehicles || !in->type[in->vehicle[k].type].count ? k : -1;
}
