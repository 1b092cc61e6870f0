/*
 * The keywords for fleets, in one table that both the reader and the writer go by.  Each stands
 * for one field of the model.  "KEY : value" gives it to all its owners, and a KEY_SECTION has
 * rows of an owner's number and its value.  A new field of the model needs a line in fields.c.
 */
#ifndef STREAM_TSPLIB_FIELDS_H
#define STREAM_TSPLIB_FIELDS_H

#include "model/instance.h"

/* What has the field.  A vehicle's row sets its type's. */
enum field_owner {
	OF_INSTANCE,
	OF_LOAD,
	OF_SKILL,
	OF_PROFILE,
	OF_HANDLING,
	OF_TYPE,
	OF_VEHICLE,
	OF_STOP,
	OF_PICKUP /* a node's row of in->pickup */
};

/* How a value is spelt.  Times, distances and money are unscaled, and a limit may be "inf". */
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
	AS_TIME,
	AS_LATEST,
	AS_DISTANCE,
	AS_MONEY,
	AS_PRIZE, /* money, where 0 is REQUIRED */
	AS_LOADS,
	AS_WINDOW,
	AS_WINDOWS,
	AS_BREAKS,
	AS_INDEX, /* from 1, or "none" */
	AS_NODE,
	AS_SET, /* of indexes */
	AS_NODES,
	AS_SITES, /* nodes, which become skills */
	AS_TIMES, /* one for each node */
	AS_TABLE,
	AS_TEXT, /* from here on, the forms with quoted text */
	AS_TAG,
	AS_BREAK_TAGS
};

enum {
	IN_PYVRP = 1, /* it is of PyVRP's dialect, so its section has a row for every owner */
	IN_PLAIN = 2, /* as one line, it does not make the instance a fleet's */
};

struct field {
	const char *key;
	enum field_owner owner;
	enum field_form form;
	size_t offset, size;
	unsigned traits;
	const char *foreign; /* the rule in words, if PyVRP's dialect can never hold it */
};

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
	FIELD_SHIPMENT,
	FIELD_PLACE,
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
	FIELDS
};

extern const struct field fleet_field[FIELDS];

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

/* Whether PRIZE can spell a penalty: it has no 0, and unscaling must lose nothing. */
static inline bool is_prize(int64_t penalty)
{
	return penalty > 0 && penalty <= MOST_TICKS;
}

/* What a file's times, distances and money are multiplied by. */
static inline double time_scale(const struct instance *in)
{
	return in->tick_rate ? in->tick_rate : in->scale;
}

static inline double distance_scale(const struct instance *in)
{
	return in->distance_rate ? in->distance_rate : in->scale;
}

static inline double money_scale(const struct instance *in)
{
	return in->cost_scale ? in->cost_scale : in->scale;
}

#endif
