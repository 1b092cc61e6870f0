#include "model/fields.h"

#include "base/memory.h"

#define MEMBER(type, member) offsetof(struct type, member), sizeof(((struct type *)0)->member)
#define INSTANCE(form, member) OF_INSTANCE, form, MEMBER(instance, member)
#define PROFILE(form, member) OF_PROFILE, form, MEMBER(profile, member)
#define HANDLING(form, member) OF_HANDLING, form, MEMBER(handling, member)
#define TYPE(form, member) OF_TYPE, form, MEMBER(vehicle_type, member)
#define VEHICLE(form, member) OF_VEHICLE, form, MEMBER(vehicle, member)
#define STOP(form, member) OF_STOP, form, MEMBER(stop, member)

/* They are read and written in this order, so a field comes after those that its spelling needs. */
/* clang-format off */
const struct field fleet_field[] = {
	[FIELD_TICK_RATE] =        {"TICKS_PER_SECOND",            INSTANCE(AS_REAL, tick_rate),      DIM_NONE,     IN_PLAIN | UNSEALED, NULL},
	[FIELD_DISTANCE_RATE] =    {"DISTANCES_PER_METRE",         INSTANCE(AS_REAL, distance_rate),  DIM_NONE,     IN_PLAIN | UNSEALED, NULL},
	[FIELD_COST_SCALE] =       {"COST_SCALE",                  INSTANCE(AS_REAL, cost_scale),     DIM_NONE,     IN_PLAIN | UNSEALED, NULL},
	[FIELD_DECIMALS] =         {"LOAD_DECIMALS",               INSTANCE(AS_INT, decimals),        DIM_NONE,     UNSEALED, NULL},
	[FIELD_EPOCH] =            {"TIME_EPOCH",                  INSTANCE(AS_WHOLE, epoch),         DIM_NONE,     IN_PLAIN | UNSEALED, NULL},
	[FIELD_REQUEST] =          {"FROM_REQUEST",                INSTANCE(AS_FLAG, is_request),     DIM_NONE,     IN_PLAIN | UNSEALED, NULL},
	[FIELD_LEAVE_EARLY] =      {"LEAVE_EARLY",                 INSTANCE(AS_FLAG, leave_early),    DIM_NONE,     IN_PLAIN | UNSEALED, NULL},
	[FIELD_JOINED_POINTS] =    {"JOIN_EQUAL_POINTS",           INSTANCE(AS_FLAG, joined_points),  DIM_NONE,     IN_PLAIN | UNSEALED, NULL},
	[FIELD_MAX_ROUTES] =       {"VEHICLES_IN_USE",             INSTANCE(AS_INT, fleet),           DIM_NONE,     UNSEALED, NULL},
	[FIELD_PARTIAL] =          {"PARTIAL_PLAN",                INSTANCE(AS_FLAG, partial),        DIM_NONE,     UNSEALED, "a partial plan"},
	[FIELD_BALANCE] =          {"BALANCE_BY",                  INSTANCE(AS_BALANCE, balance),     DIM_NONE,     UNSEALED, "balance"},
	[FIELD_LOAD_NAME] =        {"LOAD_NAME",                   OF_LOAD, AS_TEXT, 0, 0,            DIM_NONE,     IN_PLAIN, NULL},
	[FIELD_SKILL_NAME] =       {"SKILL_NAME",                  OF_SKILL, AS_TEXT, 0, 0,           DIM_NONE,     0,        NULL},
	[FIELD_PROFILE_NAME] =     {"PROFILE_NAME",                PROFILE(AS_TEXT, name),            DIM_NONE,     IN_PLAIN, NULL},
	[FIELD_PROFILE_WEIGHT] =   {"PROFILE_WEIGHT",              PROFILE(AS_TABLE, weight),         DIM_NONE,     0,        "a profile's own costs"},
	[FIELD_PROFILE_DISTANCE] = {"PROFILE_DISTANCE",            PROFILE(AS_TABLE, distance),       DIM_NONE,     IN_PLAIN, NULL},
	[FIELD_PROFILE_TIME] =     {"PROFILE_TIME",                PROFILE(AS_TABLE, time),           DIM_NONE,     IN_PLAIN, "travel times apart from the costs"},
	[FIELD_HANDLING_NAME] =    {"HANDLING_NAME",               HANDLING(AS_TEXT, name),           DIM_NONE,     0,        NULL},
	[FIELD_HANDLING_SERVICE] = {"HANDLING_SERVICE",            HANDLING(AS_TIMES, service),       DIM_DURATION, 0,        NULL},
	[FIELD_HANDLING_SETUP] =   {"HANDLING_SETUP",              HANDLING(AS_TIMES, setup),         DIM_DURATION, 0,        NULL},
	[FIELD_ENDLESS] =          {"VEHICLES_ANY_NUMBER",         TYPE(AS_ENDLESS, count),           DIM_NONE,     UNSEALED, NULL},
	[FIELD_START] =            {"VEHICLES_DEPOT",              TYPE(AS_INDEX, start),             DIM_NODE,     IN_PYVRP, NULL},
	[FIELD_END] =              {"VEHICLES_END_DEPOT",          TYPE(AS_INDEX, end),               DIM_NODE,     0,        "a route that ends away from its start"},
	[FIELD_CAPACITY] =         {"CAPACITY",                    TYPE(AS_LOADS, capacity),          DIM_LOAD,     IN_PYVRP, NULL},
	[FIELD_SITES] =            {"VEHICLES_ALLOWED_CLIENTS",    TYPE(AS_SITES, skills),            DIM_NODE,     IN_PYVRP | UNSEALED, NULL},
	[FIELD_SKILLS] =           {"VEHICLES_SKILL",              TYPE(AS_SET, skills),              DIM_NONE,     0,        NULL},
	[FIELD_PROFILE] =          {"VEHICLES_PROFILE",            TYPE(AS_INDEX, profile),           DIM_NONE,     IN_PLAIN, NULL},
	[FIELD_PACE] =             {"VEHICLES_PACE",               TYPE(AS_WHOLE, pace),              DIM_NONE,     IN_PLAIN, NULL},
	[FIELD_HANDLING] =         {"VEHICLES_HANDLING",           TYPE(AS_INDEX, handling),          DIM_NONE,     0,        "service times by vehicle"},
	[FIELD_SHIFT] =            {"VEHICLES_SHIFT",              TYPE(AS_WINDOW, shift),            DIM_MOMENT,   0,        NULL},
	[FIELD_LATEST_START] =     {"VEHICLES_LATEST_START",       TYPE(AS_LIMIT, latest_start),      DIM_MOMENT,   0,        "a latest start"},
	[FIELD_MAX_LENGTH] =       {"VEHICLES_MAX_LENGTH",         TYPE(AS_LIMIT, max_length),        DIM_DURATION, 0,        "a limit on travel plus service"},
	[FIELD_MAX_DURATION] =     {"VEHICLES_MAX_DURATION",       TYPE(AS_LIMIT, max_duration),      DIM_DURATION, IN_PYVRP, NULL},
	[FIELD_MAX_TRAVEL] =       {"VEHICLES_MAX_TRAVEL_TIME",    TYPE(AS_LIMIT, max_travel),        DIM_DURATION, 0,        NULL},
	[FIELD_MAX_DISTANCE] =     {"VEHICLES_MAX_DISTANCE",       TYPE(AS_LIMIT, max_distance),      DIM_DISTANCE, IN_PYVRP, NULL},
	[FIELD_MAX_STOPS] =        {"VEHICLES_MAX_STOPS",          TYPE(AS_LIMIT, max_stops),         DIM_NONE,     0,        "a limit on stops"},
	[FIELD_BREAKS] =           {"VEHICLES_BREAK",              TYPE(AS_BREAKS, breaks),           DIM_MOMENT,   0,        "breaks"},
	[FIELD_RELOADS] =          {"VEHICLES_RELOAD_DEPOT",       TYPE(AS_LIST, reloads),            DIM_NODE,     IN_PYVRP, NULL},
	[FIELD_MAX_RELOADS] =      {"VEHICLES_MAX_RELOADS",        TYPE(AS_RELOADS, max_trips),       DIM_NONE,     IN_PYVRP, NULL},
	[FIELD_RELOAD_TIME] =      {"VEHICLES_RELOAD_TIME",        TYPE(AS_AMOUNT, reload_time),      DIM_DURATION, 0,        "a time to reload"},
	[FIELD_BEGUN] =            {"VEHICLES_BEGUN",              TYPE(AS_LIST, begun),              DIM_NODE,     0,        "a day under way"},
	[FIELD_RESUMES] =          {"VEHICLES_RESUME_TIME",        TYPE(AS_AMOUNT, resumes),          DIM_MOMENT,   0,        "a day under way"},
	[FIELD_FIXED_COST] =       {"VEHICLES_FIXED_COST",         TYPE(AS_AMOUNT, rates.fixed),      DIM_MONEY,    IN_PYVRP, NULL},
	[FIELD_WEIGHT_COST] =      {"VEHICLES_UNIT_DISTANCE_COST", TYPE(AS_REAL, rates.weight),       DIM_NONE,     IN_PYVRP, NULL},
	[FIELD_DISTANCE_COST] =    {"VEHICLES_UNIT_ROAD_COST",     TYPE(AS_REAL, rates.distance),     DIM_NONE,     0,        NULL},
	[FIELD_TRAVEL_COST] =      {"VEHICLES_UNIT_TRAVEL_COST",   TYPE(AS_REAL, rates.travel),       DIM_PER_TICK, 0,        NULL},
	[FIELD_SERVICE_COST] =     {"VEHICLES_UNIT_SERVICE_COST",  TYPE(AS_REAL, rates.service),      DIM_PER_TICK, 0,        "a cost for service time"},
	[FIELD_DURATION_COST] =    {"VEHICLES_UNIT_DURATION_COST", TYPE(AS_REAL, rates.duration),     DIM_PER_TICK, 0,        "a cost per hour"},
	[FIELD_TAG] =              {"VEHICLES_NAME",               VEHICLE(AS_TAG, tag),              DIM_NONE,     0,        NULL},
	[FIELD_BREAK_TAGS] =       {"VEHICLES_BREAK_NAME",         VEHICLE(AS_BREAK_TAGS, break_tag), DIM_NONE,     0,        NULL},
	[FIELD_PICKUP] =           {"BACKHAUL",                    OF_PICKUP, AS_LOADS, 0, 0,         DIM_LOAD,     IN_PYVRP, NULL},
	[FIELD_LOCATION] =         {"NODE_PLACE",                  STOP(AS_INDEX, location),          DIM_NONE,     0,        NULL},
	[FIELD_SHIPMENT] =         {"NODE_SHIPMENT",               STOP(AS_INDEX, partner),           DIM_NODE,     0,        NULL},
	[FIELD_WINDOWS] =          {"NODE_WINDOWS",                STOP(AS_WINDOWS, windows),         DIM_MOMENT,   0,        "several windows for a stop"},
	[FIELD_SETUP] =            {"NODE_SETUP_TIME",             STOP(AS_AMOUNT, setup),            DIM_DURATION, 0,        "setup times"},
	[FIELD_RELEASE] =          {"RELEASE_TIME",                STOP(AS_AMOUNT, release),          DIM_MOMENT,   IN_PYVRP, NULL},
	[FIELD_PRIZE] =            {"PRIZE",                       STOP(AS_PRIZE, penalty),           DIM_MONEY,    IN_PYVRP | UNSEALED, NULL},
	[FIELD_PENALTY] =          {"NODE_PENALTY",                STOP(AS_WHOLE, penalty),           DIM_NONE,     0,        "a penalty of 0, or a vast one"},
	[FIELD_PRIORITY] =         {"NODE_PRIORITY",               STOP(AS_INT, priority),            DIM_NONE,     0,        NULL},
	[FIELD_NEEDS] =            {"NODE_SKILL",                  STOP(AS_SET, skills),              DIM_NONE,     0,        NULL},
	[FIELD_VEHICLE] =          {"NODE_VEHICLE",                STOP(AS_INDEX, vehicle),           DIM_VEHICLE,  0,        NULL},
	[FIELD_LOCK] =             {"NODE_LOCK",                   STOP(AS_INT, lock),                DIM_NONE,     0,        "locked stops"},
	[FIELD_ID] =               {"NODE_ID",                     STOP(AS_ID, id),                   DIM_NONE,     UNSEALED, NULL},
	[FIELD_REPEATS] =          {"REPEATED_NODES",              INSTANCE(AS_LIST, repeats),        DIM_NONE,     0,        "several visits to a stop"},
	[FIELD_DAY_NAME] =         {"DAY_NAME",                    OF_DAY, AS_TEXT, 0, 0,             DIM_NONE,     0,        "several days"},
	[FIELD_DAY] =              {"VEHICLES_DAY",                TYPE(AS_INDEX, day),               DIM_NONE,     0,        "several days"},
	[FIELD_TASK] =             {"NODE_TASK",                   STOP(AS_INT, task),                DIM_NONE,     0,        "a choice of visits"},
	[FIELD_CHOICE] =           {"NODE_CHOICE",                 STOP(AS_INT, choice),              DIM_NONE,     0,        NULL},
	[FIELD_PATTERNS] =         {"NODE_DAYS",                   STOP(AS_PATTERNS, patterns),       DIM_NONE,     0,        "several days"},
	[FIELD_UNITS] =            {"NODE_SPLIT_UNITS",            STOP(AS_WHOLE, units),             DIM_NONE,     0,        "split orders"},
	                           {"NODE_SAME_VEHICLE",           STOP(AS_FLAG, same_vehicle),       DIM_NONE,     0,        NULL},
	                           {"NODE_CREW",                   STOP(AS_INT, crew),                DIM_NONE,     0,        NULL},
	                           {"VEHICLES_CREW",               TYPE(AS_INT, crew),                DIM_NONE,     0,        NULL},
	                           {"NODE_AT_DEPOT",               STOP(AS_FLAG, at_depot),           DIM_NONE,     0,        NULL},
	                           {"SHIPMENTS_PASS_RELOADS",      INSTANCE(AS_FLAG, through_reloads), DIM_NONE,    0,        "shipments that stay on board over a reload"},
	                           {"VEHICLES_PAST_TIMES",         TYPE(AS_SPANS, past),              DIM_MOMENT,   0,        "a day under way"},
	                           {"NODE_PLANNED_VEHICLE",        STOP(AS_INDEX, planned),           DIM_VEHICLE,  0,        NULL},
	                           {"NODE_MOVE_COST",              STOP(AS_AMOUNT, move_cost),        DIM_MONEY,    0,        "a cost for moving a stop"},
	                           {"TRAFFIC",                     INSTANCE(AS_TRAFFIC, traffic),     DIM_MOMENT,   0,        "traffic"},
	                           {"FREE_ROAD_SPEED",             INSTANCE(AS_REAL, free_speed),     DIM_NONE,     UNSEALED, NULL},
	                           {"PROFILE_ROAD_CLASS",          PROFILE(AS_TABLE, road_class),     DIM_NONE,     0,        NULL},
	                           {"NODE_ROAD_CLASS",             STOP(AS_INT, road_class),          DIM_NONE,     0,        NULL},
	                           {"NODE_DUE_TIME",               STOP(AS_LIMIT, due),               DIM_MOMENT,   0,        "soft windows"},
	                           {"NODE_UNIT_LATE_COST",         STOP(AS_REAL, late_cost),          DIM_PER_TICK, 0,        "soft windows"},
	                           {"NODE_MAX_RIDE",               STOP(AS_LIMIT, max_ride),          DIM_DURATION, 0,        "a longest ride"},
	                           {"VEHICLES_REGULAR_TIME",       TYPE(AS_LIMIT, regular),           DIM_DURATION, 0,        "overtime"},
	                           {"VEHICLES_UNIT_OVERTIME_COST", TYPE(AS_REAL, overtime),           DIM_PER_TICK, 0,        "overtime"},
	                           {"VEHICLES_BREAK_AFTER",        TYPE(AS_LIMIT, break_after),       DIM_DURATION, 0,        "rests"},
	                           {"VEHICLES_REST_TIME",          TYPE(AS_AMOUNT, rest),             DIM_DURATION, 0,        "rests"},
	                           {"VEHICLES_WAIVE_BREAKS",       TYPE(AS_FLAG, waives_breaks),      DIM_NONE,     0,        NULL},
	                           {"TIE_SCALE",                   INSTANCE(AS_WHOLE, tie_scale),     DIM_NONE,     UNSEALED, NULL},
	                           {"NODE_ROUTE_MATE",             STOP(AS_INDEX, mate),              DIM_NODE,     0,        "stops that stay together"},
	                           {"NODE_AFTER",                  STOP(AS_INDEX, after),             DIM_NODE,     0,        "an order among stops"},
	                           {"NODE_GOODS",                  STOP(AS_INT, goods),               DIM_NONE,     0,        "goods that stay apart"},
};
/* clang-format on */

const int fleet_fields = COUNT(fleet_field);

_Static_assert(COUNT(fleet_field) <= MOST_FIELDS, "raise MOST_FIELDS");

struct vehicle_type vehicle_type_new(void)
{
	struct vehicle_type type = {
	        .start = NOWHERE,
	        .end = NOWHERE,
	        .profile = -1,
	        .pace = 1,
	        .handling = -1,
	        .shift = {0, FOREVER},
	        .latest_start = FOREVER,
	        .max_length = FOREVER,
	        .max_duration = FOREVER,
	        .max_travel = FOREVER,
	        .max_distance = FOREVER,
	        .max_stops = FOREVER,
	        .max_trips = FOREVER,
	        .break_after = FOREVER,
	        .regular = FOREVER,
	        .rates.weight = 1,
	};

	for (int k = 0; k < MOST_LOADS; k++)
		type.capacity[k] = MOST_LOAD;
	return type;
}

struct stop stop_new(int node)
{
	return (struct stop){.location = node,
	                     .partner = -1,
	                     .penalty = REQUIRED,
	                     .vehicle = -1,
	                     .due = FOREVER,
	                     .max_ride = FOREVER,
	                     .planned = -1,
	                     .mate = -1,
	                     .after = -1,
	                     .begun_by = -1};
}

int find_field(const char *key, bool *section)
{
	for (int id = 0; id < fleet_fields; id++) {
		size_t length = strlen(fleet_field[id].key);

		if (strncmp(key, fleet_field[id].key, length) != 0)
			continue;
		*section = !strcmp(key + length, "_SECTION");
		if (*section || !key[length])
			return id;
	}
	return -1;
}

int owner_count(const struct instance *in, enum field_owner owner)
{
	switch (owner) {
	case OF_INSTANCE:
		return 1;
	case OF_LOAD:
		return load_kinds(in);
	case OF_SKILL:
		return in->skills;
	case OF_DAY:
		return in->days;
	case OF_PROFILE:
		return in->profiles;
	case OF_HANDLING:
		return in->handlings;
	case OF_TYPE:
		return is_plain(in) ? in->types : in->vehicles;
	case OF_VEHICLE:
		return in->vehicles;
	case OF_STOP:
		return is_plain(in) ? 0 : in->n;
	default:
		return in->pickup ? in->n : 0;
	}
}

void *owner_at(const struct instance *in, enum field_owner owner, int i)
{
	switch (owner) {
	case OF_INSTANCE:
		return (void *)in;
	case OF_LOAD:
		return (void *)&in->load_name[i];
	case OF_SKILL:
		return &in->skill_name[i];
	case OF_DAY:
		return &in->day_name[i];
	case OF_PROFILE:
		return &in->profile[i];
	case OF_HANDLING:
		return &in->handling[i];
	case OF_TYPE:
		return &in->type[is_plain(in) ? 0 : in->vehicle[i].type];
	case OF_VEHICLE:
		return &in->vehicle[i];
	case OF_STOP:
		return &in->stop[i];
	default:
		return &in->pickup[(size_t)i * load_kinds(in)];
	}
}

double scale_of(const struct instance *in, enum dimension dimension)
{
	double own = dimension == DIM_DISTANCE ? in->distance_rate
	             : dimension == DIM_MONEY  ? in->cost_scale
	                                       : in->tick_rate;

	return !dimension ? 1 : own ? own : in->scale;
}
