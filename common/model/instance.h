/* An instance: its nodes, the cost of travel between them, and what constrains a route. */
#ifndef MODEL_INSTANCE_H
#define MODEL_INSTANCE_H

#include "base/error.h"
#include "model/fleet.h"

#include <assert.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* With these limits, the cost of any solution and any sum of loads fit 63 bits with room. */
enum { MOST_NODES = 5000000, MOST_MATRIX_NODES = 30000, MOST_DECIMALS = 9 };
#define MOST_EDGE_COST 100000000000LL
#define MOST_TIME MOST_EDGE_COST
#define MOST_LOAD 1000000000000000000LL

/* Where time has a unit of its own: the latest time, and the dearest leg of a fleet. */
#define MOST_TICKS 100000000000000LL
#define MOST_LEG_COST 10000000000000LL

enum metric {
	EUC_2D,
	EUC_3D,
	CEIL_2D,
	FLOOR_2D,
	ATT,
	MAN_2D,
	MAN_3D,
	MAX_2D,
	MAX_3D,
	GEO,
	GEOM,
	EXPLICIT
};

/* Under GEO and GEOM, x is the latitude and y the longitude. */
struct point {
	double x, y, z;
};

/* A node's two neighbours along some edges.  -1 is none, and comes last. */
struct pair {
	int to[2];
};

/* Costs that a solver computes from another instance's, which spares it a matrix. */
struct derived {
	int64_t (*cost)(const struct derived *self, int a, int b);
	double ceiling;
};

/* A matrix that is still the text it came as, for tools that need few of its cells. */
struct stored_matrix {
	double (*weight)(const struct stored_matrix *self, int a, int b);
	void (*release)(struct stored_matrix *self);
	int rows;
	double most;  /* of the finite weights */
	bool missing; /* some weight is infinite */
	uint64_t checksum;
};

enum unit { NO_UNIT, SECONDS, MINUTES, HOURS, METRES, KILOMETRES, MILES };

/* The user's own columns.  Node v's cell in column c is cell[v * count + c], and may be NULL. */
struct notes {
	int count;
	char **heading, **cell;
};

/* What is first made as small as possible for any vehicle: its stops, or its day. */
enum balance { NO_BALANCE, BALANCE_STOPS, BALANCE_TIME };

/*
 * Nodes count from 0.  Without a depot a solution is one tour, or one path; with one it is routes.
 *
 * A plain instance has at most one depot and one vehicle type, one kind of load, only deliveries,
 * and a window a stop.  Its routes cost their weights, and a leg takes its weight times the pace.
 * Any other is a fleet's, and has `stop`.
 */
struct instance {
	int n;

	/* Costs. */
	enum metric metric;
	double scale;
	struct point *point; /* under EXPLICIT only for display, and may be NULL */
	double *weight; /* EXPLICIT: unscaled, at matrix_index(); infinite if there is no road */
	bool one_way;   /* weight[] is square, a row the origin; else the lower triangle */
	const struct graph
	        *arcs; /* if set, weight[] goes by arc plus one; [0] is for other pairs */
	struct stored_matrix *stored;  /* stands in for weight[], if that is NULL */
	const struct derived *derived; /* if set, gives all costs under EXPLICIT; borrowed */
	bool joined_points; /* under GEOM: equal points are 0 apart, not TSPLIB's metre */
	int64_t no_road;    /* what edge_cost() gives for a missing road; 0 if none is missing */

	/* Ends.  With a depot, open routes start there, and the leg back is free. */
	bool open;
	int first, last;    /* if open: where it must start and end; -1 for anywhere */
	struct pair *fixed; /* NULL without fixed edges; a depot's are listed at the customers */

	/* Vehicles.  An instance with a depot has at least one type. */
	int depot; /* -1 for none; of a fleet's, the first */
	struct vehicle_type *type;
	struct vehicle *vehicle; /* only of a fleet */
	int types, vehicles;
	int fleet;     /* the most routes allowed, of all types together; 0 for any number */
	bool unladen;  /* the user gave no demands: all are 0, and the capacity 1 */
	bool one_tour; /* unladen, with a fleet of 1, and its route is written as a tour */

	/* Loads: whole numbers of 10^-decimals of the user's units, at [v * load_kinds() + k]. */
	int64_t *demand; /* NULL without a depot */
	int64_t *pickup; /* NULL for none */
	int extra_loads; /* the kinds after the first */
	int decimals;

	/* Time, in ticks; only with a depot. */
	int64_t *service;           /* NULL for none; 0 at depots */
	struct time_window *window; /* NULL for none */

	/*
	 * A plain instance has at most one profile, with distances or times that only sheets show.
	 */
	struct profile *profile;
	int profiles;

	/* Only of a fleet.  It has neither open ends nor fixed edges. */
	struct stop *stop;
	struct handling *handling;
	int handlings;
	struct int_list
	        repeats;   /* the last nodes stand where these do, and have no row in a matrix */
	struct task *task; /* see cover.h; set by group_vehicles() */
	int tasks;
	bool unfolded;        /* see unfold.h */
	bool through_reloads; /* a shipment may stay on board over a reload */
	struct traffic traffic;
	double free_speed; /* in traffic: the share of their pace that vehicles have on free roads
	                    */
	bool backhauls;    /* a trip's pickups follow its deliveries, and need one */
	bool partial;      /* any stop may be left out, and priorities count */
	enum balance balance;
	uint64_t spared_rules; /* that a walk need not check; see rules/rule.h */

	/* For people: no solver reads these. */
	char *name;
	char *comment;    /* lines, each with its newline; or NULL */
	char **node_name; /* NULL, or for each node a name or NULL */
	struct notes notes;
	char *load_name[MOST_LOADS], **skill_name; /* any may be NULL */
	int skills;                                /* that have a place in skill_name */
	char **day_name;                           /* as the input spelt them */
	int days;                                  /* 0 unless it is a week's */
	enum unit unit;                            /* of a weight divided by the scale */
	double tick_rate;     /* ticks in a second; 0 if a weight of 1 takes `pace` ticks */
	double distance_rate; /* a profile's distances in a metre; 0 if they are as the weights */
	double cost_scale;    /* costs in a unit of the user's money; 0 if they are weights */
	int64_t tie_scale;    /* the part of that factor that only breaks ties; 0 for none */
	int64_t epoch;        /* the Unix time, or a request's own, of tick 0 */
	bool is_request;      /* it came as VROOM's JSON, whose ids and times a reply keeps */
	bool leave_early;     /* timetables wait at the stops rather than at the start */
	double speed;         /* km/h, which turns a unit of length into time; 0 for none */
	struct shape *shape;  /* see shapes.h */
	int shapes;
	bool degrees; /* under EXPLICIT: the points are latitudes and longitudes */
};

static inline bool has_depot(const struct instance *in)
{
	return in->demand;
}

static inline bool is_plain(const struct instance *in)
{
	return !in->stop;
}

static inline bool is_depot(const struct instance *in, int v)
{
	return is_plain(in) ? v == in->depot : in->stop[v].kind == STOP_DEPOT;
}

static inline enum stop_kind kind_of(const struct instance *in, int v)
{
	return is_plain(in) ? (v == in->depot ? STOP_DEPOT : STOP_CUSTOMER) : in->stop[v].kind;
}

static inline bool may_leave_out(const struct instance *in, int v)
{
	return in->partial || (in->stop && in->stop[v].penalty != REQUIRED);
}

static inline int start_of(const struct instance *in, const struct vehicle_type *type)
{
	return is_plain(in) ? in->depot : type->start;
}

static inline int end_of(const struct instance *in, const struct vehicle_type *type)
{
	return !is_plain(in) ? type->end : in->open ? NOWHERE : in->depot;
}

static inline int load_kinds(const struct instance *in)
{
	return 1 + in->extra_loads;
}

static inline int64_t demand_at(const struct instance *in, int v, int k)
{
	return in->demand[(size_t)v * load_kinds(in) + k];
}

static inline int64_t pickup_at(const struct instance *in, int v, int k)
{
	return in->pickup ? in->pickup[(size_t)v * load_kinds(in) + k] : 0;
}

static inline bool is_backhaul(const struct instance *in, int v)
{
	for (int k = 0; k < load_kinds(in); k++)
		if (pickup_at(in, v, k))
			return true;
	return false;
}

/* Of a plain instance: the capacity, the limit on travel plus service or 0, and the pace. */
static inline int64_t capacity_of(const struct instance *in)
{
	return in->type ? in->type->capacity[0] : 0;
}

static inline int64_t route_limit(const struct instance *in)
{
	return in->type && in->type->max_length < FOREVER ? in->type->max_length : 0;
}

static inline int64_t pace_of(const struct instance *in)
{
	return in->type ? in->type->pace : 1;
}

/* Whether time can rule out a route of a plain instance.  Service alone cannot. */
static inline bool is_timed(const struct instance *in)
{
	return in->window || route_limit(in);
}

/* Whether a route differs from its reverse.  Only if not may code forget direction. */
static inline bool is_directed(const struct instance *in)
{
	return in->one_way || in->open || in->window || !is_plain(in);
}

/* Whether a solution is one path: it has no leg from its last node to its first. */
static inline bool is_path(const struct instance *in)
{
	return in->open && !has_depot(in);
}

/* Whether a closed tour is to be listed from `first`.  Solvers need not care. */
static inline bool has_tour_start(const struct instance *in)
{
	return !in->open && !has_depot(in) && in->first > 0;
}

static inline bool stays_text(const struct instance *in)
{
	return !in->weight && in->stored;
}

static inline int64_t service_at(const struct instance *in, int v)
{
	return in->service ? in->service[v] : 0;
}

static inline struct time_window window_at(const struct instance *in, int v)
{
	return in->window ? in->window[v] : (struct time_window){0, FOREVER};
}

/* As streams and tm-stat state a cost. */
static inline int64_t without_ties(const struct instance *in, int64_t cost)
{
	return in->tie_scale > 1 ? cost / in->tie_scale : cost;
}

static inline bool is_geographic(const struct instance *in)
{
	return in->metric == GEO || in->metric == GEOM;
}

static inline int axis_count(enum metric metric)
{
	return metric == EUC_3D || metric == MAN_3D || metric == MAX_3D ? 3 : 2;
}

static inline int matrix_rows(const struct instance *in)
{
	return in->n - in->repeats.count;
}

/* The node that v repeats, or else v. */
static inline int original_of(const struct instance *in, int v)
{
	return v < matrix_rows(in) ? v : in->repeats.at[v - matrix_rows(in)];
}

/* In a profile's tables. */
static inline size_t table_cell(const struct instance *in, int from, int to)
{
	return (size_t)original_of(in, from) * matrix_rows(in) + original_of(in, to);
}

static inline size_t table_cells(const struct instance *in)
{
	return (size_t)matrix_rows(in) * matrix_rows(in);
}

static inline size_t triangle_index(int a, int b)
{
	size_t row = a > b ? a : b, column = a > b ? b : a;

	return row * (row - 1) / 2 + column;
}

static inline size_t matrix_index(const struct instance *in, int from, int to)
{
	return in->one_way ? (size_t)from * matrix_rows(in) + to : triangle_index(from, to);
}

static inline size_t matrix_cells(const struct instance *in)
{
	return in->one_way ? table_cells(in) : triangle_index(matrix_rows(in), 0);
}

static inline bool in_pair(struct pair p, int v)
{
	return p.to[0] == v || p.to[1] == v;
}

/* Where one goes on to, having come from `from`. */
static inline int other_of(struct pair p, int from)
{
	return p.to[0] ^ p.to[1] ^ from;
}

static inline bool is_fixed(const struct instance *in, int a, int b)
{
	return in->fixed && (in_pair(in->fixed[a], b) || in_pair(in->fixed[b], a));
}

double matrix_weight(const struct instance *in, int a, int b);
int64_t general_cost(const struct instance *in, int a, int b);

bool road_exists(const struct instance *in, int a, int b);

/* Whether one may go from a to b.  Exact methods ask this; heuristics can go by the cost. */
static inline bool has_road(const struct instance *in, int a, int b)
{
	return !in->no_road || road_exists(in, a, b);
}

/* From a to b. */
static inline int64_t edge_cost(const struct instance *in, int a, int b)
{
	if (in->metric != EUC_2D || in->open)
		return general_cost(in, a, b);

	double dx = in->point[a].x - in->point[b].x, dy = in->point[a].y - in->point[b].y;

	return (int64_t)(in->scale * sqrt(dx * dx + dy * dy) + 0.5);
}

/* No edge costs more, a missing road included.  Linear in the instance. */
double cost_ceiling(const struct instance *in);

/*
 * Sets no_road, once the costs and the ends are known: above the cost of any solution on real
 * roads, as far as MOST_EDGE_COST allows.
 */
void price_missing_roads(struct instance *in);

/* Sets joined_points, if the metric is GEOM and two points are equal. */
void join_equal_points(struct instance *in);

/* A node's place on a flat map, with north up and one scale both ways around `middle`. */
struct point map_point(const struct instance *in, int v, int middle);

/* A node's place in a space where nearer in a straight line means cheaper, or nearly. */
struct point space_point(const struct instance *in, int v);

/* What a message calls a node: its name in quotes, or else "node 7"; in a request, "job 12". */
struct label {
	char text[72];
};

struct label node_label(const struct instance *in, int v);

/* The node that an option names: by its name, else its number, else a note such as its id. */
int find_stop(const struct instance *in, const char *stop, char option, struct file_line at);

/* Gives the instance windows that never close, if it has none yet. */
struct time_window *window_to_edit(struct instance *in, int v);

/* Appends an empty column to the notes, and returns its index. */
int add_note_column(struct instance *in, const char *heading);

/* n pairs without neighbours. */
struct pair *empty_pairs(int n);

/* Fixes an edge, unless that gives a node three. */
bool fix_edge(struct instance *in, int a, int b, struct fault *fault);

/* Of the first kind of load. */
int64_t total_demand(const struct instance *in);

/* The fewest routes that can carry a load. */
static inline int64_t routes_for(int64_t load, int64_t capacity)
{
	return (load + capacity - 1) / capacity;
}

/* Whether the data are the same; names, comments and the fleet limit do not count. */
bool instance_same(const struct instance *a, const struct instance *b);

/* Leaves a tour through the same nodes, without trucks, times or open ends. */
void drop_routing(struct instance *in);

void instance_free(struct instance *in);

#endif
