/*
 * Among plans of one cost VROOM takes the fewest vehicles, then the least travel time, then the
 * least distance; and we then take the least setup and service.  A search and a proof see only the
 * cost, so these become its last digits, each in a base that its measure cannot reach.  A measure
 * that cannot decide gets no digit, and nor does one for which the limit on costs leaves no room.
 */
#include "import/request/parts.h"

/* Below this fraction of the request's money, the digits do not show in a cost of two decimals. */
enum { UNSEEN = 256 };

/* The least base that keeps them from carrying into a cost that is rounded. */
enum { UNROUNDED = 2 };

int64_t longest_work(const struct instance *in, int v)
{
	int64_t most = service_at(in, v) + in->stop[v].setup;

	for (int i = 0; i < in->handlings; i++)
		most = MAX(most, in->handling[i].service[v] + in->handling[i].setup[v]);
	return most;
}

/* Each of these gives the most that a plan can have, or 0 if its measure cannot decide. */

static double most_work(const struct request *r)
{
	bool varies = r->in.handlings;
	double sum = 0;

	for (int v = r->depots; v < r->in.n; v++) {
		varies |= r->in.stop[v].setup > 0;
		sum += (double)longest_work(&r->in, v);
	}
	return varies ? sum : 0;
}

/* A leg leads to each task, and one ends each route. */
static double in_all_legs(const struct request *r, int64_t longest)
{
	return (double)longest * (r->tasks.count + MIN(r->in.types, r->tasks.count));
}

static double most_travel(const struct request *r)
{
	const struct request_prices *first = r->prices;
	bool is_cost = first->per_hour;
	int64_t pace = 0;

	for (int k = 0; k < r->in.types; k++) {
		const struct request_prices *p = &r->prices[k];

		is_cost &= p->per_hour == first->per_hour && p->fixed == first->fixed &&
		           !p->by_matrix && !p->per_km && !p->per_task_hour;
		pace = MAX(pace, r->in.type[k].pace);
	}
	return is_cost ? 0 : in_all_legs(r, r->longest.time) * (double)pace;
}

static bool any_travels_free(const struct request *r)
{
	for (const struct request_prices *p = r->prices; p < r->prices + r->in.types; p++)
		if (!p->by_matrix && !p->per_hour && !p->per_km)
			return true;
	return false;
}

/* Takes the room for a digit up to `most`, and returns its base; or 1 if it does not fit. */
static int64_t claim_digit(int64_t *room, double most)
{
	int64_t base = most < (double)*room ? (int64_t)most + 1 : 1;

	*room /= base;
	return base;
}

int64_t split_cost(const struct request *r, int64_t scale, int64_t room, struct rates *ties)
{
	int fleet = MIN(r->in.types, r->tasks.count);
	int64_t travel = 1;

	room /= UNROUNDED;

	int64_t vehicles = claim_digit(&room, fleet > 1 ? fleet : 0);

	/* Where travel is free this digit decides whole routes, and a base that is likely to do is
	 * better than none. */
	if (any_travels_free(r) && room > UNSEEN * r->longest.time)
		travel = claim_digit(&room, fmin(most_travel(r), (double)room - 1));

	int64_t work = claim_digit(&room, most_work(r));
	int64_t spare = UNROUNDED *
	                claim_digit(&room, floor((double)(UNSEEN - 1) / UNROUNDED / (double)scale));

	if (travel == 1)
		travel = claim_digit(&room, most_travel(r));

	int64_t distance =
	        claim_digit(&room, r->in.distance_rate ? in_all_legs(r, r->longest.distance) : 0);
	int64_t all = vehicles * travel * distance * work;

	*ties = (struct rates){.fixed = vehicles > 1 ? travel * distance * work : 0,
	                       .travel = travel > 1 ? (double)(distance * work) : 0,
	                       .distance = distance > 1 ? (double)work : 0,
	                       .service = work > 1};
	return all > 1 ? all * spare : 1;
}
