/*
 * What a rule says of itself: who has it, how it is checked and worded, and what it may be trusted
 * with.
 */
#ifndef RULES_RULE_H
#define RULES_RULE_H

#include "model/solution.h"
#include "rules/list.h"
#include "rules/timetable.h"

typedef uint64_t rule_set;

#define RULE(id) ((rule_set)1 << (id))

/* What these cost is known only from a timetable, even on a route that is late. */
#define PRICED_BY_CLOCK (RULE(TRAFFIC) | RULE(LATENESS) | RULE(OVERTIME) | RULE(RESTS))

struct violation {
	enum rule_id kind;
	int node, other; /* the rule's words say what the other is */
	int64_t amount;  /* by how much, in ticks, distance, load or number; or 0 */
	int route;       /* from 1, or 0 for none */
	int vehicle;     /* or -1 */
	int call;        /* where in the route it shows: 0 is the start */
	bool at_break;   /* it shows at break `other` instead */
	bool lasting;    /* no further stops at the route's end can mend it */
};

typedef VEC(struct violation) violation_vec;

/*
 * Each trait is a promise that lets a solver take a short cut.  A rule that makes none is still
 * solved rightly: searches walk each route that they try, and there is no bound.
 */
enum {
	/* It only forbids routes or adds to their cost, so a bound may drop it. */
	NEVER_CHEAPER = 1 << 0,
	/* Whether a route keeps it, and at what cost, does not depend on the order of the stops. */
	ANY_ORDER = 1 << 1,
	/* Nor on the direction, where the roads are the same both ways. */
	ANY_DIRECTION = 1 << 2,
	/* bound/routes/relaxed_type.c holds it in its labels, or knows that it does not. */
	IN_LABELS = 1 << 3,
	/* vrp/sisr/fleet judges it exactly by segments. */
	IN_SEGMENTS = 1 << 4,

	/* For a rule that only says which stops a vehicle may serve, and is asked by may_serve().
	 */
	MERE_CHOICE = NEVER_CHEAPER | ANY_ORDER | ANY_DIRECTION | IN_SEGMENTS,
};

/* What a planner is told of a vehicle that a rule keeps from taking one more stop. */
enum hindrance { NO_ORDER, NO_ROOM, NO_TIME, NO_RANGE, NO_STOPS, NO_ROAD, HINDRANCES };

struct walk;

/* Any member may be left out. */
struct rule {
	/* A route has the rule if its vehicle or any stop does; or always, if neither is asked. */
	bool (*of_type)(const struct instance *in, const struct vehicle_type *type);
	bool (*of_stop)(const struct instance *in, int v);
	bool in_plain; /* a plain instance can have it too */

	/* Puts its part into the route's calls, before the timetable is planned. */
	void (*time)(const struct instance *in, struct route route, struct call *call);

	/* Reports what the route violates, and adds any price.  The route need not have the rule.
	 */
	void (*check)(struct walk *w);

	/* Of a violation, with blanks such as {vehicle}, {stop} and {time}; see fill_blank(). */
	const char *words;
	const char *(*choose_words)(const struct instance *in, const struct violation *v);
	const char *cause; /* in a reply: VROOM's word, where it has the rule */
	enum hindrance hindrance;

	/* It is refused together with these, and the user knows it by this name. */
	rule_set excludes;
	const char *name;

	unsigned traits;
	unsigned (*traits_beside)(
	        rule_set others); /* more, that depend on the route's other rules */
};

extern const struct rule *const rule_of[RULES];

/* The rules that a stop has, that any stop has, and that a type has or every route does. */
rule_set stop_rules(const struct instance *in, int v);
rule_set all_stop_rules(const struct instance *in);
rule_set type_rules(const struct instance *in, const struct vehicle_type *type);

/* Those of all its stops and types. */
rule_set instance_rules(const struct instance *in);

/* Whether each rule of the set declares at least one of these traits. */
bool all_declare(rule_set rules, unsigned traits);

/* Whether no route can have two rules of which one excludes the other. */
bool rules_agree(const struct instance *in, struct fault *fault);

/* Once its stops are final: spares walks the rules that no stop of the instance has. */
void spare_absent_rules(struct instance *in);

/* "Van 2 is 14 min late at Clinic". */
struct fault violation_text(const struct instance *in, const struct violation *v);

#endif
