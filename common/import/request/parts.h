/* The parts of read_request(), in the order in which it calls them. */
#ifndef IMPORT_REQUEST_PARTS_H
#define IMPORT_REQUEST_PARTS_H

#include "import/request/ids.h"
#include "import/request/object.h"
#include "import/request/request.h"
#include "model/leg.h"

/* A job, or one of a shipment's two steps. */
struct request_task {
	struct object self;
	struct object owner; /* has its amounts, skills and priority: the shipment, or the job */
	enum stop_kind kind;
};

enum { USUAL_PER_HOUR = 3600 };

/* A vehicle's "costs", in the request's money. */
struct request_prices {
	int64_t fixed, per_hour, per_task_hour, per_km;
	bool by_matrix; /* a matrix of costs replaces per_hour and per_km */
};

struct request {
	struct object root;
	VEC(struct object) vehicles;
	VEC(struct request_task) tasks; /* the jobs, then each pickup and its delivery */
	int kinds;                      /* of load; may be 0 */
	key_vec warned;
	bool plan_mode;

	/* The depots come first, and then the tasks.  Times are seconds until set_units(). */
	struct instance in;
	int depots;
	int *end; /* the nodes where vehicle k starts and ends, at 2k and 2k + 1 */
	struct request_prices *prices; /* by vehicle */
	struct leg longest; /* each measure's largest in any matrix; the time is at a pace of 1 */
};

static inline const char *profile_name(const struct object *vehicle)
{
	return text_member(vehicle, "profile", "car");
}

static inline bool has_matrices(const struct request *r)
{
	return gives_matrices(r->root.value);
}

/* Checks all but the matrices, by the next three.  Freeing it leaves the instance. */
struct request start_request(const struct json_document *doc, const struct json *request,
                             bool plan_mode);
void request_free(struct request *r);

/* Makes the nodes, with their places and any coordinates. */
void read_places(struct request *r);

void read_tasks(struct request *r);

/* Each gets a type of its own, whose pace is its travel times in percent of the usual. */
void read_vehicles(struct request *r);

/* Gives the instance its weights, and each vehicle its profile. */
void read_matrices(struct request *r);

/* Chooses the epoch, the ticks and the unit of cost, and converts all times and prices. */
void set_units(struct request *r);

/*
 * Returns a factor for this scale of costs, of at most `room`, and prices for every vehicle that
 * together stay below the old unit.  So they only rank plans of one cost.
 */
int64_t split_cost(const struct request *r, int64_t scale, int64_t room, struct rates *ties);

/* The most ticks of setup and service that any vehicle spends at v. */
int64_t longest_work(const struct instance *in, int v);

/* The stop of one of a vehicle's steps; NOWHERE for a start, an end or a break. */
int node_of_step(const struct ids *ids, const struct object *step);

#endif
