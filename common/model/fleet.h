/* Vehicles and their types, and what a stop may ask of them.  An instance holds these. */
#ifndef MODEL_FLEET_H
#define MODEL_FLEET_H

#include <stdbool.h>
#include <stdint.h>

/* In a part of an instance: a vehicle that only the whole has. */
enum { ELSEWHERE = -2 };

enum { MOST_LOADS = 16, MOST_BREAKS = 24, MOST_VEHICLES = 1000000 };

/* A set of days has a bit for each, and fits an int.  Without a week, all happens on day 0. */
enum { MOST_DAYS = 31, ANY_DAY = INT32_MAX };

/* Later than any route can end: the close of a window that never closes, and no limit. */
#define FOREVER 2000000000000000000LL

/* Instead of a node: the route begins at its first stop, or ends at its last. */
enum { NOWHERE = -1 };

/* When service may start.  A depot's window bounds both leaving and coming back. */
struct time_window {
	int64_t earliest, latest;
};

/* In order, and apart. */
struct time_windows {
	struct time_window *at;
	int count;
};

struct int_list {
	int *at;
	int count;
};

/* What the input called something. */
struct tag {
	char *name; /* may be NULL */
	uint64_t id;
	bool has_id;
};

/* A driver's break.  It is taken anywhere on a leg, and starts within a window. */
struct break_rule {
	int64_t length;
	struct time_windows windows; /* at least one */
	bool limits_load;
	int64_t max_load[MOST_LOADS]; /* on board meanwhile */
};

/*
 * What a route costs for each unit that it uses.  The sum is rounded up, once a route; so a
 * builder that makes the rates whole numbers gets exact costs.
 */
struct rates {
	int64_t fixed;
	double weight; /* of a leg: see leg.h */
	double distance;
	double travel;   /* time on the road */
	double service;  /* and setup */
	double duration; /* from leaving to coming back */
};

/* Start from vehicle_type_new(), which has no limits.  Times are ticks. */
struct vehicle_type {
	int count;      /* 0 for any number */
	int start, end; /* depots, or NOWHERE; ask start_of() and end_of() */
	int64_t capacity[MOST_LOADS];
	struct int_list skills; /* rising */
	int day;  /* a vehicle on each of its days is a type; times count from that day */
	int crew; /* if not 0, the same on all the days of one vehicle, and on no other's */

	int profile;  /* in the instance's, or -1 for its own weights alone */
	int64_t pace; /* ticks for a unit of the profile's times, or else of the weights */
	int handling; /* in the instance's, or -1 for the stops' own service and setup */

	struct time_window shift; /* the earliest leaving and the latest coming back */
	int64_t latest_start;
	int64_t max_length;   /* travel plus service */
	int64_t max_duration; /* and waiting and breaks too */
	int64_t max_travel, max_distance, max_stops, max_trips;

	struct break_rule *breaks; /* all are taken, in this order */
	int break_count;
	bool waives_breaks;        /* but for one whose hours the route misses altogether */
	int64_t break_after, rest; /* the most driving without a rest, and the length of one */
	struct int_list reloads;   /* the depots where it may begin another trip */
	int64_t reload_time;

	/*
	 * A day under way: the route begins with these, and leaves the last no earlier than then.
	 * On a trip that has left its depot, releases count as on the first trip.
	 */
	struct int_list begun;
	int64_t resumes;
	struct time_windows
	        past; /* for the first of them: when service started, and when it left */

	struct rates rates;
	int64_t regular; /* the part of the duration that is paid at its rate */
	double overtime; /* the rate of the rest */

	struct int_list vehicles; /* set by group_vehicles() */
};

/* A type of any number has one of these, which stands for them all. */
struct vehicle {
	int type;
	struct tag tag;
	struct tag *break_tag; /* NULL, or one for each break of its type */
};

/* A kind of vehicle's own view of the roads.  Each is NULL, or n by n with a row the origin. */
struct profile {
	char *name;
	uint32_t *weight, *distance, *time;
	uint32_t *road_class; /* 0 for that of the stop where the leg ends */
};

#define LEAST_SPEED 1e-4

/* From this time on, vehicles go at this share of their pace.  It is never above 1. */
struct speed_change {
	int road_class; /* 0 serves the classes that have none of their own */
	int64_t time;
	double speed;
};

/* By class, and then by time.  Each class begins at time 0, and class 0 is always there. */
struct traffic {
	struct speed_change *at;
	int count;
};

/* Service and setup by node, for the vehicles that take more or less time than the others. */
struct handling {
	char *name;
	int64_t *service, *setup;
};

enum stop_kind {
	STOP_CUSTOMER, /* its demand comes from the depot, and its pickup goes there */
	STOP_DEPOT,
	STOP_PICKUP,  /* of a shipment: its pickup goes to its partner */
	STOP_DELIVERY /* of a shipment: its demand comes from its partner */
};

/* Instead of a penalty. */
enum { REQUIRED = -1 };

/* What a node is, beyond its loads, service and window.  Start from stop_new(). */
struct stop {
	enum stop_kind kind;
	int location;                /* equal for nodes at one address, where setup is spent once */
	int partner;                 /* the shipment's other stop, or -1 */
	struct time_windows windows; /* only if it has several; its own window then spans them */
	int64_t setup;
	int64_t release; /* the trip that serves it leaves its depot no earlier */
	int64_t penalty; /* the cost of leaving it out */
	int priority;
	struct int_list skills; /* rising; the vehicle must have all */
	int vehicle;            /* the only one that may serve it, or -1 */
	int lock;               /* if not 0, it comes after its vehicle's stops of a lower lock */
	int64_t due; /* service that starts later costs late_cost a tick; its window still holds */
	double late_cost;
	int64_t max_ride;  /* from the end of service at its pickup, or from leaving the depot */
	int road_class;    /* of the legs to it, for traffic */
	int planned;       /* the vehicle that a given plan had for it, -1 or ELSEWHERE */
	int64_t move_cost; /* of serving it with another */
	int mate;          /* a stop that is on its route, or -1; those kept together form a ring */
	int after;         /* a stop that comes earlier on its route, or -1 */
	int goods;         /* if not 0, it shares no trip with other goods */
	bool at_depot; /* in a week under way: a vehicle that is out today must fetch its goods */

	/* See cover.h. */
	int task;                 /* from 1; or 0 for a stop that simply needs one visit */
	int choice;               /* the same for a task's nodes that are visits to one place */
	struct int_list patterns; /* the sets of days on which to visit it; none for any one day */
	bool same_vehicle;
	int crew;      /* if not 0, the only one that may serve it */
	int64_t units; /* of a split order, whose nodes each have a demand of one unit; else 0 */

	uint64_t id;
	bool has_id;
	int begun_by; /* the type that has begun it, or -1; set by group_vehicles() */
};

struct instance;

/* Any number of them, without limits, at a cost of 1 for a unit of weight. */
struct vehicle_type vehicle_type_new(void);

/* A customer that must be served, at a location of its own. */
struct stop stop_new(int node);

/* The one type of a plain instance, which is made if it is missing. */
struct vehicle_type *sole_type(struct instance *in);

/* Of a plain instance: the most travel plus service on a route, or 0 for no limit. */
void set_route_limit(struct instance *in, int64_t limit);

/* Makes `depot` the depot of that many drivers, who carry nothing; 0 is any number. */
void give_drivers(struct instance *in, int depot, int count);

/*
 * Turns a plain instance with a depot into one with stops and no vehicles yet.  Returns the type
 * that it had, with the depot as its start, for the caller to change and add, or to free.
 */
struct vehicle_type begin_fleet(struct instance *in);

/* Adds a vehicle of a type of its own, of count 1 or 0, and takes over both.  Gives its number. */
int add_vehicle(struct instance *in, struct vehicle_type type, struct vehicle vehicle);

/* Adds another of an earlier vehicle's type. */
int add_equal_vehicle(struct instance *in, int like, struct vehicle vehicle);

/*
 * Ends the building, and must follow any later change to types or stops' vehicles.  Equal
 * vehicles get one type, but one that a stop requires gets its own.  Vehicles keep their numbers.
 */
void group_vehicles(struct instance *in);

/* Gives a vehicle a type of its own, to be changed. */
struct vehicle_type *own_type(struct instance *in, int vehicle);

struct vehicle_type vehicle_type_copy(const struct vehicle_type *type);
void vehicle_type_free(struct vehicle_type *type);

bool list_holds(struct int_list list, int item);
bool lists_equal(struct int_list a, struct int_list b);

/* A skill that the stop needs and the type lacks, or -1. */
int missing_skill(const struct vehicle_type *type, const struct stop *stop);

/* For each type, whether a stop tells its vehicle from all others. */
bool *singled_out_types(const struct instance *in);

/* The days of all its patterns. */
int days_of(const struct stop *stop);

/* Whether skills, days, a required vehicle and what has begun allow it. */
bool may_serve(const struct instance *in, int type, int v);

/* Frees the types, vehicles and stops, and their names. */
void fleet_free(struct instance *in);

#endif
