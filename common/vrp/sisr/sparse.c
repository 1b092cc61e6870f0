#include "vrp/sisr/sparse.h"

#define SPARSE_SHARE 0.25

bool roads_are_sparse(const struct instance *in, const struct solution *start)
{
	int missing = 0;

	if (!in->no_road || in->fixed)
		return false;
	for (int i = 0; i < start->length; i++) {
		if (!has_road(in, start->stop[i], stop_after(start, i)))
			return true;
		missing +=
		        !has_road(in, start->stop[i], stop_after(start, (i + 1) % start->length));
	}
	return missing > SPARSE_SHARE * start->length;
}

/* Open routes stay open as a plain instance has it: by a free leg home, from the last stop only. */
struct instance fleet_view(const struct instance *in)
{
	struct instance view = *in;

	*NEW(view.type, 1) = *in->type;

	struct vehicle_type type = begin_fleet(&view);

	free(view.type);
	view.type = NULL;
	view.open = in->open;
	type.end = in->depot;
	type.count = 0;
	type.vehicles = (struct int_list){0};
	add_vehicle(&view, type, (struct vehicle){0});
	group_vehicles(&view);
	return view;
}

void fleet_view_free(struct instance *view)
{
	vehicle_type_free(view->type);
	free(view->type);
	free(view->vehicle);
	free(view->stop);
}
