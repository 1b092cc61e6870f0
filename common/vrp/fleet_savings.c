/*
 * Savings for a fleet.  Two paths are joined if some idle vehicle nearby could drive the result.
 * The paths then get vehicles, the longest first.  Those that get none are broken up, and the next
 * round builds them again for the vehicles that are left.
 */
#include "vrp/construct.h"
#include "vrp/dispatch.h"
#include "vrp/savings.h"

enum {
	NEAR_TYPES = 12, /* the vehicle types that a join is tried for */
	MOST_ROUNDS = 20,
	PAIRS_BETWEEN_CLOCKS = 16
};

/* Of a round's time, for making paths; the rest is for giving them vehicles. */
#define JOINING_SHARE 0.7

struct fleet_path {
	int_vec stops;
	int type;       /* one that could drive it, or the nearest */
	int64_t demand; /* of the first kind, from the depot */
};

struct savings_round {
	const struct instance *in;
	struct dispatch *dispatch;
	struct fleet_path *path;      /* numbered by one of their stops */
	int *path_of;                 /* for a stop at an end of one; else -1 */
	int (*near_type)[NEAR_TYPES]; /* by node: idle, and allowed; NO_TYPE ends a short list */
	int_vec trial;
};

static bool is_reversible(const struct instance *in)
{
	return !in->one_way && !in->window && !in->profiles;
}

static void list_near_types(struct savings_round *s, int v)
{
	struct keyed nearest[NEAR_TYPES];
	int count = 0;

	for (int t = 0; t < s->in->types; t++)
		if (has_idle(s->dispatch, t) && may_serve(s->in, t, v))
			count = keep_least(nearest, count, NEAR_TYPES,
			                   (struct keyed){round_trip(s->in, t, v), t});
	for (int i = 0; i < NEAR_TYPES; i++)
		s->near_type[v][i] = i < count ? nearest[i].item : NO_TYPE;
}

/* Each customer that is not yet placed is a path, and so is each shipment. */
static void begin_paths(struct savings_round *s, const struct deadline *deadline)
{
	const struct instance *in = s->in;

	for (int v = 0; v < in->n; v++)
		s->path_of[v] = -1;
	for (int v = 0; v < in->n && !time_is_up(deadline); v++) {
		int partner = in->stop[v].partner;

		if (s->dispatch->placed[v] || kind_of(in, v) == STOP_DELIVERY)
			continue;
		list_near_types(s, v);
		if (s->near_type[v][0] == NO_TYPE)
			continue;
		s->path[v] = (struct fleet_path){.type = s->near_type[v][0],
		                                 .demand = demand_at(in, v, 0)};
		PUSH(s->path[v].stops, v);
		s->path_of[v] = v;
		if (partner >= 0) {
			PUSH(s->path[v].stops, partner);
			s->path_of[partner] = v;
		}
	}
}

static void add_stops_to(int_vec *list, int_vec stops, bool reversed)
{
	for (int i = 0; i < stops.count; i++)
		PUSH(*list, stops.at[reversed ? stops.count - 1 - i : i]);
}

static bool can_drive(const struct savings_round *s, int type, int64_t demand)
{
	return type != NO_TYPE && demand <= s->in->type[type].capacity[0] &&
	       price_stops(s->in, type, s->trial).feasible;
}

/* A type that can drive the trial, which joins paths p and q.  Mostly one of their own can. */
static int type_for_trial(const struct savings_round *s, int p, int q)
{
	int own = s->path[p].type, other = s->path[q].type;
	int64_t demand = s->path[p].demand + s->path[q].demand;

	if (can_drive(s, own, demand))
		return own;
	if (other != own && can_drive(s, other, demand))
		return other;
	for (const int *t = s->near_type[p]; t != s->near_type[p] + NEAR_TYPES; t++)
		if (*t != own && *t != other && can_drive(s, *t, demand))
			return *t;
	return NO_TYPE;
}

static void try_join(struct savings_round *s, int a, int b)
{
	int p = s->path_of[a], q = s->path_of[b];

	if (p < 0 || q < 0 || p == q)
		return;

	struct fleet_path *head = &s->path[p], *tail = &s->path[q];
	bool turn_head = END(head->stops)[-1] != a, turn_tail = tail->stops.at[0] != b;

	if ((turn_head || turn_tail) && !is_reversible(s->in))
		return;
	s->trial.count = 0;
	add_stops_to(&s->trial, head->stops, turn_head);
	add_stops_to(&s->trial, tail->stops, turn_tail);

	int type = type_for_trial(s, p, q);

	if (type == NO_TYPE)
		return;
	SWAP(int_vec, head->stops, s->trial);
	head->type = type;
	head->demand += tail->demand;
	s->path_of[a] = s->path_of[b] = -1;
	s->path_of[head->stops.at[0]] = s->path_of[END(head->stops)[-1]] = p;
	free(tail->stops.at);
	*tail = (struct fleet_path){0};
}

/* The weight of the leg from a to b, times `shape`, less those of the two legs that it replaces. */
static double extra_weight(const struct savings_round *s, int a, int b, double shape)
{
	const struct instance *in = s->in;
	const struct vehicle_type *from = &in->type[s->path[s->path_of[a]].type];
	const struct vehicle_type *to = &in->type[s->path[s->path_of[b]].type];
	struct leg leg = leg_between(in, from, a, b);
	int64_t waiting = window_at(in, b).earliest - window_at(in, a).latest - leg.time;
	double cost = (double)leg.weight;

	if (waiting > 0 && leg.time)
		cost += WAITING_WEIGHT * (double)waiting * cost / (double)leg.time;
	return shape * cost - (double)(leg_between(in, from, a, from->end).weight +
	                               leg_between(in, to, to->start, b).weight);
}

static void join_paths(struct savings_round *s, const struct neighbours *near, double shape,
                       struct random *random, const struct deadline *deadline)
{
	VEC(struct keyed) by_saving = {0};
	int each = near->each;

	for (int i = 0; i < s->in->n * each; i++) {
		int a = i / each, b = near->row[i].item;

		if (s->path_of[a] >= 0 && s->path_of[b] >= 0 &&
		    may_follow(s->in, s->path[s->path_of[a]].type, a, b))
			PUSH(by_saving,
			     (struct keyed){
			             real_key(extra_weight(s, a, b, noisy_shape(shape, random))),
			             i});
	}
	sort_keyed(by_saving.at, by_saving.count);
	for (int i = 0; i < by_saving.count && (i % PAIRS_BETWEEN_CLOCKS || !time_is_up(deadline));
	     i++)
		try_join(s, by_saving.at[i].item / each, near->row[by_saving.at[i].item].item);
	free(by_saving.at);
}

/* Stops that require a vehicle come first, since it is their only one; then priorities. */
static double path_urgency(const struct instance *in, int_vec stops)
{
	double urgency = 0;

	for (int i = 0; i < stops.count; i++) {
		const struct stop *stop = &in->stop[stops.at[i]];

		urgency += (1 + shortfall_of(in, stops.at[i]).priority * (double)in->n) *
		           (stop->vehicle >= 0 ? in->n : 1);
	}
	return urgency;
}

/* Returns whether another round could gain: some path got a vehicle, and some none. */
static bool dispatch_paths(struct savings_round *s, const struct deadline *deadline)
{
	VEC(struct keyed) order = {0};
	int placed = 0;

	for (int v = 0; v < s->in->n; v++)
		if (s->path[v].stops.count)
			PUSH(order,
			     (struct keyed){real_key(-path_urgency(s->in, s->path[v].stops)), v});
	sort_keyed(order.at, order.count);
	for (const struct keyed *p = order.at; p != END(order); p++) {
		if (time_is_up(deadline))
			free(s->path[p->item].stops.at);
		else
			placed += dispatch_route(s->dispatch, s->path[p->item].stops);
		s->path[p->item] = (struct fleet_path){0};
	}
	free(order.at);
	return placed && placed < order.count;
}

struct solution fleet_savings(const struct instance *in, const struct neighbours *near,
                              struct random *random, const struct deadline *deadline)
{
	struct dispatch dispatch = dispatch_new(in);
	struct savings_round s = {in, &dispatch};
	double shape = draw_shape(random);

	NEW(s.path, in->n);
	NEW(s.path_of, in->n);
	NEW(s.near_type, in->n);
	for (int round = 0; round < MOST_ROUNDS; round++) {
		struct deadline joining = deadline_share(deadline, JOINING_SHARE);

		begin_paths(&s, &joining);
		join_paths(&s, near, shape, random, &joining);
		if (!dispatch_paths(&s, deadline) || time_is_up(deadline))
			break;
	}
	free(s.path);
	free(s.path_of);
	free(s.near_type);
	free(s.trial.at);
	return dispatch_finish(&dispatch);
}
