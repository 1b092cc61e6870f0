#include "stream/tsplib/fields.h"

#include <string.h>

#define MEMBER(type, member) offsetof(struct type, member), sizeof(((struct type *)0)->member)
#define INSTANCE(form, member) OF_INSTANCE, form, MEMBER(instance, member)
#define PROFILE(form, member) OF_PROFILE, form, MEMBER(profile, member)
#define HANDLING(form, member) OF_HANDLING, form, MEMBER(handling, member)
#define TYPE(form, member) OF_TYPE, form, MEMBER(vehicle_type, member)
#define VEHICLE(form, member) OF_VEHICLE, form, MEMBER(vehicle, member)
#define STOP(form, member) OF_STOP, form, MEMBER(stop, member)

/* They are read and written in this order, so a field comes after those that its spelling needs. */
/* clang-format off */
const struct field fleet_field[FIELDS] = {
	[FIELD_TICK_RATE] =        {"TICKS_PER_SECOND",             INSTANCE(AS_REAL, tick_rate),       IN_PLAIN, NULL},
	[FIELD_DISTANCE_RATE] =    {"DISTANCES_PER_METRE",          INSTANCE(AS_REAL, distance_rate),   IN_PLAIN, NULL},
	[FIELD_COST_SCALE] =       {"COST_SCALE",                   INSTANCE(AS_REAL, cost_scale),      IN_PLAIN, NULL},
	[FIELD_DECIMALS] =         {"LOAD_DECIMALS",                INSTANCE(AS_INT, decimals),         0,        NULL},
	[FIELD_EPOCH] =            {"TIME_EPOCH",                   INSTANCE(AS_WHOLE, epoch),          IN_PLAIN, NULL},
	[FIELD_REQUEST] =          {"FROM_REQUEST",                 INSTANCE(AS_FLAG, is_request),      IN_PLAIN, NULL},
	[FIELD_LEAVE_EARLY] =      {"LEAVE_EARLY",                  INSTANCE(AS_FLAG, leave_early),     IN_PLAIN, NULL},
	[FIELD_JOINED_POINTS] =    {"JOIN_EQUAL_POINTS",            INSTANCE(AS_FLAG, joined_points),   IN_PLAIN, NULL},
	[FIELD_MAX_ROUTES] =       {"VEHICLES_IN_USE",              INSTANCE(AS_INT, fleet),            0,        NULL},
	[FIELD_PARTIAL] =          {"PARTIAL_PLAN",                 INSTANCE(AS_FLAG, partial),         0,        "a partial plan"},
	[FIELD_BALANCE] =          {"BALANCE_BY",                   INSTANCE(AS_BALANCE, balance),      0,        "balance"},
	[FIELD_LOAD_NAME] =        {"LOAD_NAME",                    OF_LOAD, AS_TEXT, 0, 0,             IN_PLAIN, NULL},
	[FIELD_SKILL_NAME] =       {"SKILL_NAME",                   OF_SKILL, AS_TEXT, 0, 0,            0,        NULL},
	[FIELD_PROFILE_NAME] =     {"PROFILE_NAME",                 PROFILE(AS_TEXT, name),             IN_PLAIN, NULL},
	[FIELD_PROFILE_WEIGHT] =   {"PROFILE_WEIGHT",               PROFILE(AS_TABLE, weight),          0,        "a profile's own costs"},
	[FIELD_PROFILE_DISTANCE] = {"PROFILE_DISTANCE",             PROFILE(AS_TABLE, distance),        IN_PLAIN, NULL},
	[FIELD_PROFILE_TIME] =     {"PROFILE_TIME",                 PROFILE(AS_TABLE, time),            IN_PLAIN, "travel times apart from the costs"},
	[FIELD_HANDLING_NAME] =    {"HANDLING_NAME",                HANDLING(AS_TEXT, name),            0,        NULL},
	[FIELD_HANDLING_SERVICE] = {"HANDLING_SERVICE",             HANDLING(AS_TIMES, service),        0,        NULL},
	[FIELD_HANDLING_SETUP] =   {"HANDLING_SETUP",               HANDLING(AS_TIMES, setup),          0,        NULL},
	[FIELD_ENDLESS] =          {"VEHICLES_ANY_NUMBER",          TYPE(AS_ENDLESS, count),            0,        NULL},
	[FIELD_START] =            {"VEHICLES_DEPOT",               TYPE(AS_NODE, start),               IN_PYVRP, NULL},
	[FIELD_END] =              {"VEHICLES_END_DEPOT",           TYPE(AS_NODE, end),                 0,        "a route that ends away from its start"},
	[FIELD_CAPACITY] =         {"CAPACITY",                     TYPE(AS_LOADS, capacity),           IN_PYVRP, NULL},
	[FIELD_SITES] =            {"VEHICLES_ALLOWED_CLIENTS",     TYPE(AS_SITES, skills),             IN_PYVRP, NULL},
	[FIELD_SKILLS] =           {"VEHICLES_SKILL",               TYPE(AS_SET, skills),               0,        NULL},
	[FIELD_PROFILE] =          {"VEHICLES_PROFILE",             TYPE(AS_INDEX, profile),            IN_PLAIN, NULL},
	[FIELD_PACE] =             {"VEHICLES_PACE",                TYPE(AS_WHOLE, pace),               IN_PLAIN, NULL},
	[FIELD_HANDLING] =         {"VEHICLES_HANDLING",            TYPE(AS_INDEX, handling),           0,        "service times by vehicle"},
	[FIELD_SHIFT] =            {"VEHICLES_SHIFT",               TYPE(AS_WINDOW, shift),             0,        NULL},
	[FIELD_LATEST_START] =     {"VEHICLES_LATEST_START",        TYPE(AS_LATEST, latest_start),      0,        "a latest start"},
	[FIELD_MAX_LENGTH] =       {"VEHICLES_MAX_LENGTH",          TYPE(AS_LATEST, max_length),        0,        "a limit on travel plus service"},
	[FIELD_MAX_DURATION] =     {"VEHICLES_MAX_DURATION",        TYPE(AS_LATEST, max_duration),      IN_PYVRP, NULL},
	[FIELD_MAX_TRAVEL] =       {"VEHICLES_MAX_TRAVEL_TIME",     TYPE(AS_LATEST, max_travel),        0,        NULL},
	[FIELD_MAX_DISTANCE] =     {"VEHICLES_MAX_DISTANCE",        TYPE(AS_DISTANCE, max_distance),    IN_PYVRP, NULL},
	[FIELD_MAX_STOPS] =        {"VEHICLES_MAX_STOPS",           TYPE(AS_LIMIT, max_stops),          0,        "a limit on stops"},
	[FIELD_BREAKS] =           {"VEHICLES_BREAK",               TYPE(AS_BREAKS, breaks),            0,        "breaks"},
	[FIELD_RELOADS] =          {"VEHICLES_RELOAD_DEPOT",        TYPE(AS_NODES, reloads),            IN_PYVRP, NULL},
	[FIELD_MAX_RELOADS] =      {"VEHICLES_MAX_RELOADS",         TYPE(AS_RELOADS, max_trips),        IN_PYVRP, NULL},
	[FIELD_RELOAD_TIME] =      {"VEHICLES_RELOAD_TIME",         TYPE(AS_TIME, reload_time),         0,        "a time to reload"},
	[FIELD_BEGUN] =            {"VEHICLES_BEGUN",               TYPE(AS_NODES, begun),              0,        "a day under way"},
	[FIELD_RESUMES] =          {"VEHICLES_RESUME_TIME",         TYPE(AS_TIME, resumes),             0,        "a day under way"},
	[FIELD_FIXED_COST] =       {"VEHICLES_FIXED_COST",          TYPE(AS_MONEY, rates.fixed),        IN_PYVRP, NULL},
	[FIELD_WEIGHT_COST] =      {"VEHICLES_UNIT_DISTANCE_COST",  TYPE(AS_REAL, rates.weight),        IN_PYVRP, NULL},
	[FIELD_DISTANCE_COST] =    {"VEHICLES_UNIT_ROAD_COST",      TYPE(AS_REAL, rates.distance),      0,        NULL},
	[FIELD_TRAVEL_COST] =      {"VEHICLES_UNIT_TRAVEL_COST",    TYPE(AS_REAL, rates.travel),        0,        NULL},
	[FIELD_SERVICE_COST] =     {"VEHICLES_UNIT_SERVICE_COST",   TYPE(AS_REAL, rates.service),       0,        "a cost for service time"},
	[FIELD_DURATION_COST] =    {"VEHICLES_UNIT_DURATION_COST",  TYPE(AS_REAL, rates.duration),      0,        "a cost per hour"},
	[FIELD_TAG] =              {"VEHICLES_NAME",                VEHICLE(AS_TAG, tag),               0,        NULL},
	[FIELD_BREAK_TAGS] =       {"VEHICLES_BREAK_NAME",          VEHICLE(AS_BREAK_TAGS, break_tag),  0,        NULL},
	[FIELD_PICKUP] =           {"BACKHAUL",                     OF_PICKUP, AS_LOADS, 0, 0,          IN_PYVRP, NULL},
	[FIELD_SHIPMENT] =         {"NODE_SHIPMENT",                STOP(AS_NODE, partner),             0,        NULL},
	[FIELD_PLACE] =            {"NODE_PLACE",                   STOP(AS_INDEX, place),              0,        NULL},
	[FIELD_WINDOWS] =          {"NODE_WINDOWS",                 STOP(AS_WINDOWS, windows),          0,        "several windows for a stop"},
	[FIELD_SETUP] =            {"NODE_SETUP_TIME",              STOP(AS_TIME, setup),               0,        "setup times"},
	[FIELD_RELEASE] =          {"RELEASE_TIME",                 STOP(AS_TIME, release),             IN_PYVRP, NULL},
	[FIELD_PRIZE] =            {"PRIZE",                        STOP(AS_PRIZE, penalty),            IN_PYVRP, NULL},
	[FIELD_PENALTY] =          {"NODE_PENALTY",                 STOP(AS_WHOLE, penalty),            0,        "a penalty of 0, or a vast one"},
	[FIELD_PRIORITY] =         {"NODE_PRIORITY",                STOP(AS_INT, priority),             0,        NULL},
	[FIELD_NEEDS] =            {"NODE_SKILL",                   STOP(AS_SET, skills),               0,        NULL},
	[FIELD_VEHICLE] =          {"NODE_VEHICLE",                 STOP(AS_INDEX, vehicle),            0,        NULL},
	[FIELD_LOCK] =             {"NODE_LOCK",                    STOP(AS_INT, lock),                 0,        "locked stops"},
	[FIELD_ID] =               {"NODE_ID",                      STOP(AS_ID, id),                    0,        NULL},
};
/* clang-format on */

int find_field(const char *key, bool *section)
{
	for (int id = 0; id < FIELDS; id++) {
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
