#include "export/causes.h"

#include "stream/text/print.h"

#include <stdio.h>

/* VROOM's words where it has the rule.  All kinds of lateness are counted as LATE. */
static const char *const cause_name[] = {
        [SERVED_TWICE] = "served_twice",
        [NOT_SERVED] = "not_served",
        [MISSING_ROAD] = "missing_road",
        [WRONG_START] = "wrong_start",
        [WRONG_END] = "wrong_end",
        [LATE] = "delay",
        [BREAK_LOAD] = "max_load",
        [OVER_CAPACITY] = "load",
        [OVER_LENGTH] = "max_length",
        [OVER_DURATION] = "max_duration",
        [OVER_TRAVEL] = "max_travel_time",
        [OVER_DISTANCE] = "max_distance",
        [OVER_STOPS] = "max_tasks",
        [OVER_TRIPS] = "max_trips",
        [LACKS_SKILL] = "skills",
        [WRONG_VEHICLE] = "wrong_vehicle",
        [LOCK_ORDER] = "lock_order",
        [SHIPMENT_ORDER] = "precedence",
        [BACKHAUL_ORDER] = "backhaul_order",
        [WRONG_RELOAD] = "wrong_reload",
        [UNDOES_BEGUN] = "undoes_begun",
        [VEHICLE_TWICE] = "vehicle_twice",
        [OVER_FLEET] = "max_vehicles",
        [LACKS_FIXED_EDGE] = "fixed_edge",
};

_Static_assert(COUNT(cause_name) <= 32, "a set of causes is 32 bits");

static void mark(struct causes *causes, enum violation_kind kind, bool holds)
{
	assert((int)kind < COUNT(cause_name) && cause_name[kind]);
	causes->kinds |= (uint32_t)holds << kind;
}

/* Half a shipment shows as a fault of precedence at the half that is served. */
struct causes plan_causes(const violation_vec *found)
{
	struct causes causes = {0};

	for (const struct violation *v = found->at; v != END(*found); v++)
		if (!v->route && v->kind != HALF_SHIPMENT)
			mark(&causes, v->kind, true);
	return causes;
}

/* A limit is violated at each step at which it is exceeded, not just at the worst. */
static void mark_limits(const struct instance *in, const struct schedule *r, struct causes *at)
{
	const struct vehicle_type *type = &in->type[r->type];

	for (int i = 0, stops = 0; i < r->visits.count; i++) {
		const struct visit *visit = &r->visits.at[i];

		for (int k = 0; k < load_kinds(in); k++)
			mark(&at[i], OVER_CAPACITY, visit->on_board[k] > type->capacity[k]);
		if (visit->kind == VISIT_STOP)
			mark(&at[i], OVER_STOPS, ++stops > type->max_stops);
		mark(&at[i], OVER_TRAVEL, visit->driving > type->max_travel);
		mark(&at[i], OVER_DISTANCE, visit->distance > type->max_distance);
	}
}

static bool shows_in_schedule(enum violation_kind kind)
{
	return kind == LATE || kind == LATE_LEAVING || kind == LATE_BACK || kind == LATE_BREAK ||
	       kind == OVER_CAPACITY || kind == OVER_STOPS || kind == OVER_TRAVEL ||
	       kind == OVER_DISTANCE;
}

struct causes *visit_causes(const struct instance *in, const struct schedule *r,
                            const violation_vec *found, const struct scales *scales)
{
	struct causes *at = allocate(r->visits.count, sizeof *at);

	for (int i = 0; i < r->visits.count; i++) {
		mark(&at[i], LATE, r->visits.at[i].late);
		at[i].delay = scaled_time(scales, r->visits.at[i].late);
	}
	if (has_depot(in))
		mark_limits(in, r, at);
	for (const struct violation *v = found->at; v != END(*found); v++)
		if (v->route == r->route && !shows_in_schedule(v->kind))
			mark(&at[violating_visit(in, r, v)], v->kind, true);
	return at;
}

void put_causes(struct causes causes, const struct scales *scales)
{
	const char *comma = "";

	fputs("\"violations\":[", stdout);
	for (int kind = 0; kind < COUNT(cause_name); kind++) {
		if (!(causes.kinds >> kind & 1))
			continue;
		printf("%s{\"cause\":\"%s\"%s", comma, cause_name[kind],
		       kind == LATE ? ",\"duration\":" : "}");
		if (kind == LATE)
			put_decimal(causes.delay, scales->time.decimals, '}');
		comma = ",";
	}
	putchar(']');
}
