/*
 * The fields of a fleet's instance, in one table.  Copying, comparing, the checksum, changes of
 * unit and the stream's keywords all go by it, so a new field needs only its row in fields.c.  In a
 * stream, "KEY : value" gives it to all its owners, and a KEY_SECTION has a row for each.
 */
#ifndef MODEL_FIELDS_H
#define MODEL_FIELDS_H

#include "model/instance.h"

/* What has the field.  A vehicle's row sets its type's. */
enum field_owner {
	OF_INSTANCE,
	OF_LOAD,
	OF_SKILL,
	OF_DAY,
	OF_PROFILE,
	OF_HANDLING,
	OF_TYPE,
	OF_VEHICLE,
	OF_STOP,
	OF_PICKUP /* a node's row of in->pickup */
};

/* What a value is, and how it is spelt.  Amounts are unscaled, and a limit may be "inf". */
enum field_form {
	AS_FLAG,
	AS_ENDLESS, /* a flag for a count of 0 */
	AS_BALANCE,
	AS_INT,
	AS_WHOLE,
	AS_ID,
	AS_LIMIT,
	AS_RELOADS, /* a limit on trips, less one */
	AS_REAL,
	AS_AMOUNT,
	AS_PRIZE, /* an amount, where 0 is REQUIRED */
	AS_LOADS,
	AS_WINDOW,
	AS_WINDOWS,
	AS_SPANS, /* windows that may touch */
	AS_BREAKS,
	AS_TRAFFIC,
	AS_INDEX,    /* from 1, or "none" */
	AS_SET,      /* of rising indexes */
	AS_LIST,     /* of indexes, in any order */
	AS_PATTERNS, /* sets of days, such as 1+4; 0 is the empty one */
	AS_SITES,    /* nodes, which become skills */
	AS_TIMES,    /* one for each node */
	AS_TABLE,
	AS_TEXT, /* from here on, the forms with quoted text */
	AS_TAG,
	AS_BREAK_TAGS
};

/* What a value measures.  A moment is on the clock, and a duration lies between two. */
enum dimension {
	DIM_NONE,
	DIM_MOMENT,
	DIM_DURATION,
	DIM_PER_TICK,
	DIM_LOAD,
	DIM_DISTANCE,
	DIM_MONEY,
	DIM_NODE,
	DIM_VEHICLE
};

enum {
	IN_PYVRP = 1, /* it is of PyVRP's dialect, so its section has a row for every owner */
	IN_PLAIN = 2, /* as one line, it does not make the instance a fleet's */
	UNSEALED = 4, /* it is a label or another row's spelling, or checksum.c sums it by name */
};

struct field {
	const char *key;
	enum field_owner owner;
	enum field_form form;
	size_t offset, size;
	enum dimension dimension;
	unsigned traits;
	const char *foreign; /* the rule in words, if other solvers' files can never hold it */
};

/* The fields of format 3.  Later ones follow them, and need a name only if code asks for them. */
enum field_id {
	FIELD_TICK_RATE,
	FIELD_DISTANCE_RATE,
	FIELD_COST_SCALE,
	FIELD_DECIMALS,
	FIELD_EPOCH,
	FIELD_REQUEST,
	FIELD_LEAVE_EARLY,
	FIELD_JOINED_POINTS,
	FIELD_MAX_ROUTES,
	FIELD_PARTIAL,
	FIELD_BALANCE,
	FIELD_LOAD_NAME,
	FIELD_SKILL_NAME,
	FIELD_PROFILE_NAME,
	FIELD_PROFILE_WEIGHT,
	FIELD_PROFILE_DISTANCE,
	FIELD_PROFILE_TIME,
	FIELD_HANDLING_NAME,
	FIELD_HANDLING_SERVICE,
	FIELD_HANDLING_SETUP,
	FIELD_ENDLESS,
	FIELD_START,
	FIELD_END,
	FIELD_CAPACITY,
	FIELD_SITES,
	FIELD_SKILLS,
	FIELD_PROFILE,
	FIELD_PACE,
	FIELD_HANDLING,
	FIELD_SHIFT,
	FIELD_LATEST_START,
	FIELD_MAX_LENGTH,
	FIELD_MAX_DURATION,
	FIELD_MAX_TRAVEL,
	FIELD_MAX_DISTANCE,
	FIELD_MAX_STOPS,
	FIELD_BREAKS,
	FIELD_RELOADS,
	FIELD_MAX_RELOADS,
	FIELD_RELOAD_TIME,
	FIELD_BEGUN,
	FIELD_RESUMES,
	FIELD_FIXED_COST,
	FIELD_WEIGHT_COST,
	FIELD_DISTANCE_COST,
	FIELD_TRAVEL_COST,
	FIELD_SERVICE_COST,
	FIELD_DURATION_COST,
	FIELD_TAG,
	FIELD_BREAK_TAGS,
	FIELD_PICKUP,
	FIELD_LOCATION,
	FIELD_SHIPMENT,
	FIELD_WINDOWS,
	FIELD_SETUP,
	FIELD_RELEASE,
	FIELD_PRIZE,
	FIELD_PENALTY,
	FIELD_PRIORITY,
	FIELD_NEEDS,
	FIELD_VEHICLE,
	FIELD_LOCK,
	FIELD_ID,
	FIRST_LATER_FIELD,
	FIELD_REPEATS = FIRST_LATER_FIELD,
	FIELD_DAY_NAME,
	FIELD_DAY,
	FIELD_TASK,
	FIELD_CHOICE,
	FIELD_PATTERNS,
	FIELD_UNITS,
	MOST_FIELDS = 112
};

extern const struct field fleet_field[];
extern const int fleet_fields;

/* The field of a key in canonical spelling, or -1.  Says whether the key opens a section. */
int find_field(const char *key, bool *section);

static inline bool is_of_vehicles(const struct field *f)
{
	return f->owner == OF_TYPE || f->owner == OF_VEHICLE;
}

static inline bool is_of_nodes(const struct field *f)
{
	return f->owner == OF_STOP || f->owner == OF_PICKUP;
}

/* How many have the field, and the one of them with this index. */
int owner_count(const struct instance *in, enum field_owner owner);
void *owner_at(const struct instance *in, enum field_owner owner, int i);

static inline void *field_at(const struct field *f, const void *owner)
{
	return (char *)owner + f->offset;
}

/* Whether two owners have the same value. */
bool same_values(const struct instance *in, const struct field *f, const void *one,
                 const void *other);

/* Gives a copy of a type or a stop lists of its own; and frees them. */
void copy_lists(enum field_owner owner, void *copy);
void free_lists(enum field_owner owner, void *item);

/* A window's ends are moments, of which the second is a limit.  A limit may be FOREVER. */
typedef void time_visitor(void *context, int64_t *time, enum dimension dimension, bool is_limit);

/* Visits every time that the instance holds, other than those of its legs. */
void visit_times(struct instance *in, time_visitor *visit, void *context);

/* Divides every price of a tick. */
void scale_tick_prices(struct instance *in, double divisor);

/* Whether PRIZE can spell a penalty: it has no 0, and unscaling must lose nothing. */
static inline bool is_prize(int64_t penalty)
{
	return penalty > 0 && penalty <= MOST_TICKS;
}

/* What a file's amounts of that dimension are multiplied by. */
double scale_of(const struct instance *in, enum dimension dimension);

static inline double time_scale(const struct instance *in)
{
	return scale_of(in, DIM_DURATION);
}

static inline double money_scale(const struct instance *in)
{
	return scale_of(in, DIM_MONEY);
}

#endif
