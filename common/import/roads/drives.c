/* Getting the shapes of a plan's legs: a route's line is asked for, and cut at its stops. */
#include "import/roads/router.h"
#include "rules/schedule.h"

#include <limits.h>

/* Lengths along a line are rough, so they only choose among its passes by one spot. */
#define LENGTH_WEIGHT 0.01

static struct point point_at(struct map_position p)
{
	return (struct point){p.latitude, p.longitude, 0};
}

/* Of the line's stretch up to position i. */
static double last_step(const position_vec *line, int i)
{
	return metres_between(point_at(line->at[i - 1]), point_at(line->at[i]));
}

/* The index in the line at which a leg ends, given that at which it starts. */
static int end_of_leg(const struct driven_legs *d, int leg, int start)
{
	double least = HUGE_VAL, driven = 0;
	int end = start;

	if (leg + 1 == d->legs)
		return d->line.count - 1;
	if (d->reached[leg + 1] >= start)
		return d->reached[leg + 1];
	for (int i = start; i < d->line.count; i++) {
		driven += i > start ? last_step(&d->line, i) : 0;

		double beyond = LENGTH_WEIGHT * (driven - fmax(d->metres[leg], 0));
		double miss =
		        fabs(beyond) + metres_between(point_at(d->line.at[i]), d->stop[leg + 1]);

		if (miss < least)
			least = miss, end = i;
		if (beyond >= least)
			break;
	}
	return end;
}

static void cut_into_legs(const struct driven_legs *d, struct instance *in, const int *node)
{
	for (int leg = 0, start = 0, end; leg < d->legs; leg++, start = end) {
		struct shape shape = {node[leg], node[leg + 1]};
		double length = 0;

		end = end_of_leg(d, leg, start);
		for (int i = start; i <= end; i++) {
			PUSH(shape.line, d->line.at[i]);
			length += i > start ? last_step(&d->line, i) : 0;
		}
		shape.metres =
		        llround(fmin(d->metres[leg] >= 0 ? d->metres[leg] : length, INT_MAX));
		add_shape(in, shape);
	}
}

/* False if the server refused so many legs; its limit is then lower. */
static bool ask_for_drive(struct road_service *s, struct instance *in, const int *node, int legs)
{
	struct driven_legs d = {legs, .reached = filled(legs + 1, -1)};

	NEW(d.stop, legs + 1);
	NEW(d.metres, legs + 1);
	for (int i = 0; i <= legs; i++) {
		d.stop[i] = point_at(position_of(in, node[i]));
		d.metres[i] = NAN;
	}

	struct answer answer = ask(s, router_of(s)->drive_question(s, &d));
	bool good = answer.status < 300 && router_of(s)->read_drive(&answer.body, &d);

	if (good)
		cut_into_legs(&d, in, node);
	else
		ask_for_less(s, &answer, legs, &s->legs);
	json_free(&answer.body);
	free(d.stop);
	free(d.line.at);
	free(d.reached);
	free(d.metres);
	return good;
}

void fetch_path(struct road_service *s, struct instance *in, const int_vec *path)
{
	for (int done = 0; done + 1 < path->count;) {
		int legs = MIN(path->count - 1 - done, s->legs);

		if (ask_for_drive(s, in, path->at + done, legs))
			done += legs;
	}
}

void fetch_shapes(struct road_service *s, struct instance *in, const struct solution *plan)
{
	drop_shapes(in);
	for (struct schedule r = {0}; next_schedule(in, plan, &r);) {
		const struct profile *p = in->is_request ? profile_of(in, &in->type[r.type]) : NULL;
		int_vec path = route_path(&r);

		choose_server(s, p ? p->name : NULL);
		fetch_path(s, in, &path);
		free(path.at);
	}
}
