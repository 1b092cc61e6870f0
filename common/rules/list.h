/*
 * Every rule, in the order in which a walk checks them.  The file of a rule defines its `struct
 * rule`. A violation names the rule that it breaks.
 */
#ifndef RULES_LIST_H
#define RULES_LIST_H

/* clang-format off */
#define EACH_RULE(X) \
	X(SERVED_TWICE, once) \
	X(NOT_SERVED, served) \
	X(HALF_SHIPMENT, whole_shipment) \
	X(SECOND_PLACE, one_place) \
	X(NO_PATTERN, pattern) \
	X(SECOND_VEHICLE, same_vehicle) \
	X(MISSING_ROAD, road) \
	X(WRONG_START, start) \
	X(WRONG_END, end) \
	X(WRONG_RELOAD, reload) \
	X(LATE, window) \
	X(SEVERAL_WINDOWS, several_windows) \
	X(SETUP, setup) \
	X(LATE_LEAVING, release) \
	X(LATE_BACK, shift) \
	X(LATE_BREAK, break_time) \
	X(SEVERAL_BREAKS, several_breaks) \
	X(BREAK_LOAD, break_load) \
	X(TRAFFIC, traffic) \
	X(LATENESS, lateness) \
	X(OVERTIME, overtime) \
	X(CHEAP_OVERTIME, cheap_overtime) \
	X(RESTS, rest) \
	X(LONG_RIDE, ride) \
	X(OVER_CAPACITY, capacity) \
	X(MIXED_PICKUPS, pickup) \
	X(SHIPMENT_ORDER, shipment) \
	X(BACKHAUL_ORDER, backhaul) \
	X(LACKS_SKILL, skill) \
	X(WRONG_VEHICLE, vehicle) \
	X(WRONG_DAY, day) \
	X(WRONG_CREW, crew) \
	X(LOCK_ORDER, lock) \
	X(PARTED, together) \
	X(NOT_AFTER, after) \
	X(MIXED_GOODS, goods) \
	X(UNDOES_BEGUN, begun) \
	X(REDOES_BEGUN, redone) \
	X(MOVE_COST, move) \
	X(OVER_LENGTH, length) \
	X(OVER_DURATION, duration) \
	X(OVER_TRAVEL, travel) \
	X(OVER_DISTANCE, distance) \
	X(OVER_STOPS, stops) \
	X(OVER_TRIPS, trips) \
	X(VEHICLE_TWICE, one_route) \
	X(OVER_FLEET, fleet) \
	X(LACKS_FIXED_EDGE, fixed_edge)
/* clang-format on */

#define RULE_ID(id, name) id,
enum rule_id { EACH_RULE(RULE_ID) RULES };

#define RULE_DECLARATION(id, name) extern const struct rule name##_rule;
EACH_RULE(RULE_DECLARATION)

#endif
