#include "export/reply_steps.h"

#include "model/shapes.h"

/* In metres.  A break keeps its share of its leg's time. */
static void measure_by_shapes(const struct instance *in, struct schedule *r)
{
	for (struct visit *from = r->visits.at, *to = from + 1; to != END(r->visits); to++) {
		if (to->kind == VISIT_BREAK)
			continue;

		const struct shape *road = shape_between(in, from->node, to->node);
		double metres = road ? (double)road->metres : 0,
		       time = (double)(to->driving - from->driving);

		for (struct visit *at = from + 1; at < to; at++)
			at->distance = from->distance +
			               (time ? llround(metres *
			                               (double)(at->driving - from->driving) / time)
			                     : 0);
		to->distance = from->distance + (int64_t)metres;
		from = to;
	}
}

/*
 * Puts a schedule into the reply's units, and returns the causes at each visit.  Only points in
 * time are rounded, and the spans are their differences.  So each arrival is exactly the one
 * before, plus the waiting, setup and service there, plus the travel.
 */
static struct causes *restate(const struct reply *w, struct schedule *r)
{
	const struct instance *in = w->in;
	const struct scales *scales = &w->scales;
	struct causes *causes = visit_causes(in, r, &w->found, scales);

	for (struct visit *at = r->visits.at; at != END(r->visits); at++) {
		int64_t ready = scaled_time(scales, at->start + at->setup);

		at->service = scaled_time(scales, at->start + at->setup + at->service) - ready;
		at->start = scaled_time(scales, at->start);
		at->setup = ready - at->start;
		at->arrival = scaled_time(scales, at->arrival);
		at->departure = scaled_time(scales, at->departure);
		at->distance = scaled(scales->distance, at->distance);
		at->driving =
		        at > r->visits.at ? at[-1].driving + at->arrival - at[-1].departure : 0;
	}
	r->totals.cost = in->is_request ? request_cost(in, scales, &in->type[r->type].rates,
	                                               &r->totals, last_visit(r)->driving)
	                                : scaled(scales->cost, r->totals.cost);
	if (w->by_shapes)
		measure_by_shapes(in, r);
	return causes;
}

static void add_step(step_vec *steps, struct visit visit, struct causes causes)
{
	PUSH(*steps, (struct reply_step){visit, visit.node, causes});
}

/* A route without a start or an end has these steps at its first and its last stop. */
static void place_free_ends(step_vec *steps)
{
	int *first = &steps->at[0].place, *last = &END(*steps)[-1].place;

	for (int i = 0; i < steps->count && *first == NOWHERE; i++)
		*first = steps->at[i].place;
	for (int i = steps->count - 1; i >= 0 && *last == NOWHERE; i--)
		*last = steps->at[i].place;
}

/* Every route gets a start and an end, and the first node of a tour is a job like the others. */
static step_vec steps_of(const struct reply *w, struct schedule *r)
{
	struct causes *causes = restate(w, r), none = {0};
	struct visit first = r->visits.at[0], last = *last_visit(r);
	step_vec steps = {0};

	add_step(&steps, first, causes[0]);
	first.kind = VISIT_STOP;
	if (!has_depot(w->in))
		add_step(&steps, first, none);
	for (int i = 1; i < r->visits.count; i++)
		add_step(&steps, r->visits.at[i], causes[i]);
	if (last.kind != VISIT_END) {
		last.kind = VISIT_END;
		last.arrival = last.start = last.departure;
		last.setup = last.service = 0;
		add_step(&steps, last, none);
	}
	place_free_ends(&steps);
	free(causes);
	return steps;
}

struct reply_route restate_route(const struct reply *w, struct schedule *r)
{
	struct reply_route route = {r, steps_of(w, r), {.lacks_break = lacks_break(w->in, r)}};

	for (int i = 0; i < route.steps.count; i++)
		add_causes(&route.causes, route.steps.at[i].causes);
	return route;
}
