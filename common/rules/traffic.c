/* Speeds by the hour and by class of road.  The pace is that of the fastest. */
#include "rules/traffic.h"

#include "rules/walk.h"

static bool has_traffic(const struct instance *in, const struct vehicle_type *type)
{
	(void)type;
	return in->traffic.count;
}

/* The first change of that class or of a higher one. */
static int first_change(struct traffic all, int road_class)
{
	int low = 0;

	for (int high = all.count; low < high;)
		if (all.at[(low + high) / 2].road_class < road_class)
			low = (low + high) / 2 + 1;
		else
			high = (low + high) / 2;
	return low;
}

struct traffic traffic_of(struct traffic all, int road_class)
{
	int first = first_change(all, road_class), end = first;

	while (end < all.count && all.at[end].road_class == road_class)
		end++;
	return end > first ? (struct traffic){all.at + first, end - first} : traffic_of(all, 0);
}

static void note_speeds(const struct instance *in, struct route route, struct call *call)
{
	const struct profile *p = profile_of(in, &in->type[route.type]);

	for (int i = 1; in->traffic.count && i <= route.count + 1; i++) {
		call[i].traffic =
		        traffic_of(in->traffic, road_class_of(in, p, node_of_call(in, route, i - 1),
		                                              node_of_call(in, route, i)));
		call->general = true;
	}
}

const struct rule traffic_rule = {
        .of_type = has_traffic,
        .time = note_speeds,
        .traits = NEVER_CHEAPER,
};
