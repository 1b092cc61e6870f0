/* The parts of read_request(), in the order in which it calls them. */
#ifndef IMPORT_REQUEST_PARTS_H
#define IMPORT_REQUEST_PARTS_H

#include "import/request/object.h"

/* A job, or one of a shipment's two steps. */
struct task {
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
	VEC(struct task) tasks; /* the jobs, then each pickup and its delivery */
	int kinds;              /* of load; may be 0 */
	key_vec warned;

	/* The depots come first, and then the tasks.  Times are seconds until set_units(). */
	struct instance in;
	int depots;
	int *end; /* the nodes where vehicle k starts and ends, at 2k and 2k + 1 */
	struct request_prices *prices; /* by vehicle */
	uint32_t largest_cell;
};

static inline bool has_matrices(const struct request *r)
{
	const struct json *matrices = member(&r->root, "matrices");

	return matrices ? matrices->kind != JSON_OBJECT || matrices->count
	                : member(&r->root, "matrix") != NULL;
}

/* Makes the nodes, with their places and any coordinates. */
void read_places(struct request *r);

void read_tasks(struct request *r);

/* Each gets a type of its own, whose pace is its travel times in percent of the usual. */
void read_vehicles(struct request *r);

/* Gives the instance its weights, and each vehicle its profile. */
void read_matrices(struct request *r);

/* Chooses the epoch, the ticks and the unit of cost, and converts all times and prices. */
void set_units(struct request *r);

#endif
