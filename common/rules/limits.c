/* Limits on a route's sums. */
#include "rules/walk.h"

static void limit(struct walk *w, enum rule_id rule, int64_t used, int64_t most)
{
	if (used > most)
		violate(w, rule, w->route.count + 1, -1, used - most)->lasting =
		        rule == OVER_STOPS || rule == OVER_TRIPS;
}

/* Pricing holds the tightest of these sums, and knows which of the others depend on the order. */
enum { SUM_TRAITS = NEVER_CHEAPER | ANY_DIRECTION | IN_LABELS | IN_SEGMENTS };

static void check_length(struct walk *w)
{
	limit(w, OVER_LENGTH,
	      w->sum.travel + w->sum.service + (w->sum.trips - 1) * w->type->reload_time,
	      w->type->max_length);
}

const struct rule length_rule = {
        .in_plain = true,
        .check = check_length,
        .words = "{vehicle} is {time} over the limit on travel plus service",
        .cause = "max_length",
        .hindrance = NO_TIME,
        .traits = SUM_TRAITS,
};

static void check_travel(struct walk *w)
{
	limit(w, OVER_TRAVEL, w->sum.travel, w->type->max_travel);
}

const struct rule travel_rule = {
        .check = check_travel,
        .words = "{vehicle} is {time} over its limit on driving",
        .cause = "max_travel_time",
        .hindrance = NO_TIME,
        .traits = SUM_TRAITS,
};

static void check_distance(struct walk *w)
{
	limit(w, OVER_DISTANCE, w->sum.distance, w->type->max_distance);
}

const struct rule distance_rule = {
        .check = check_distance,
        .words = "{vehicle} is {distance} over its range",
        .cause = "max_distance",
        .hindrance = NO_RANGE,
        .traits = SUM_TRAITS,
};

static void check_stops(struct walk *w)
{
	limit(w, OVER_STOPS, w->sum.stops, w->type->max_stops);
}

const struct rule stops_rule = {
        .check = check_stops,
        .words = "{vehicle} has {count} stop{s} too many",
        .cause = "max_tasks",
        .hindrance = NO_STOPS,
        .traits = SUM_TRAITS,
};

static void check_trips(struct walk *w)
{
	limit(w, OVER_TRIPS, w->sum.trips, w->type->max_trips);
}

const struct rule trips_rule = {
        .check = check_trips,
        .words = "{vehicle} has {count} trip{s} too many",
        .cause = "max_trips",
        .hindrance = NO_ROOM,
        .traits = SUM_TRAITS,
};

static void check_duration(struct walk *w)
{
	limit(w, OVER_DURATION, w->sum.duration, w->type->max_duration);
}

/* A route has this rule too if its day is priced or balanced. */
const struct rule duration_rule = {
        .of_type = duration_matters,
        .check = check_duration,
        .words = "{vehicle} is {time} over its longest day",
        .cause = "max_duration",
        .hindrance = NO_TIME,
        .traits = SUM_TRAITS,
};
