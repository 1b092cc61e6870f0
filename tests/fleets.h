/* Small random fleets with any mixture of rules, and an oracle for them. */
#ifndef TESTS_FLEETS_H
#define TESTS_FLEETS_H

#include "base/bits.h"
#include "support.h"

enum fleet_rule {
	RULE_DEPOTS = 1 << 0,
	RULE_ENDS = 1 << 1,  /* a start and an end of its own, or none */
	RULE_TYPES = 1 << 2, /* several, with counts; else a type has any number of vehicles */
	RULE_FLEET_LIMIT = 1 << 3,
	RULE_LOADS = 1 << 4,
	RULE_PICKUPS = 1 << 5,
	RULE_BACKHAULS = 1 << 6, /* gives way to shipments */
	RULE_SHIPMENTS = 1 << 7,
	RULE_WINDOWS = 1 << 8,
	RULE_SEVERAL_WINDOWS = 1 << 9,
	RULE_SHIFTS = 1 << 10, /* and a latest start */
	RULE_MAX_LENGTH = 1 << 11,
	RULE_MAX_DURATION = 1 << 12,
	RULE_MAX_TRAVEL = 1 << 13, /* and distance */
	RULE_MAX_STOPS = 1 << 14,
	RULE_SPEEDS = 1 << 15,
	RULE_PROFILES = 1 << 16,
	RULE_HANDLING = 1 << 17,
	RULE_SETUP = 1 << 18, /* and stops that share a place */
	RULE_SKILLS = 1 << 19,
	RULE_VEHICLES = 1 << 20, /* that stops require */
	RULE_LOCKS = 1 << 21,
	RULE_BEGUN = 1 << 22,
	RULE_RATES = 1 << 23, /* fixed, and on weight, distance, travel and service */
	RULE_DURATION_RATE = 1 << 24,
	RULE_PENALTIES = 1 << 25,
	RULE_PARTIAL = 1 << 26, /* with priorities */
	RULE_BREAKS = 1 << 27,  /* some with a limit on the load */
	RULE_RELOADS = 1 << 28, /* with releases, and a limit on trips */
	RULE_BALANCE = 1 << 29,
	RULE_ROADS = 1 << 30 /* a one-way matrix, with some roads missing */
};

/* The rest do not fit an int. */
#define RULE_MOVES bit(31)
#define RULE_LATENESS bit(32)
#define RULE_OVERTIME bit(33)
#define RULE_TRAFFIC bit(34)
#define RULE_RESTS bit(35)  /* gives way to breaks */
#define RULE_RIDES bit(36)  /* gives way to rests, and allows one break */
#define RULE_WAIVED bit(37) /* breaks that a route may miss */

#define ALL_RULES (bit(FLEET_RULES) - 1)

enum { FLEET_RULES = 38, MOST_EXHAUSTED_STOPS = 7 };

/* Of the rule 1 << index. */
const char *rule_name(int index);

/* One rule, a few or many. */
uint64_t random_rules(struct random *random);

/*
 * This many stops, from 1, and one to three depots anywhere among them.  Times are small whole
 * numbers, so that rules often bind exactly.  It is never plain, and it may have no solution.
 */
struct instance random_fleet(struct random *random, int stops, uint64_t rules);

/*
 * The oracle, which shares no code with price_route() or the timetable.  It tries every time to
 * leave and every leg for each break.  The totals hold only if the route is feasible.
 */
struct route_totals exhaustive_route(const struct instance *in, struct route route);

/* Its part for the rules of the clock: fills in the duration, travel and surcharge, if it is on
 * time. */
struct test_leg {
	int64_t travel, work;
	int64_t not_before;       /* to set out on it */
	int64_t load[MOST_LOADS]; /* on board */
};

bool exhaustive_clock(const struct instance *in, struct route route, const struct test_leg *leg,
                      bool whole, struct route_totals *sum);

/* False only if no feasible route begins with these stops. */
bool may_begin_route(const struct instance *in, struct route route);

/*
 * The best plan, with the oracle's own cost and shortfall; its `stop` is NULL if there is none.
 * A reload stands only between two stops.  Five stops take well under a millisecond, and each
 * further stop six times as long.
 */
struct solution exhaustive_plan(const struct instance *in);

/* Some valid plan, by random insertion, for any number of stops.  It may find none. */
struct solution random_plan(struct random *random, const struct instance *in);

/* Those that so many tries find. */
solution_vec random_pool(struct random *random, const struct instance *in, int tries);

/* By the product's own checker: it breaks no rule; or none but that it leaves stops out. */
bool is_sound(const struct instance *in, const struct solution *s);
bool only_leaves_out(const struct instance *in, const struct solution *s);

#endif
