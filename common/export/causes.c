#include "export/causes.h"

#include "stream/text/print.h"

#include <stdio.h>

/* Rules that share a cause count as the first of them. */
static void mark(struct causes *causes, enum rule_id kind, bool holds)
{
	int first = 0;

	while (!rule_of[first]->cause || strcmp(rule_of[first]->cause, rule_of[kind]->cause) != 0)
		first++;
	causes->kinds |= holds ? RULE(first) : 0;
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
		const struct break_rule *pause = visit->kind == VISIT_BREAK && visit->pause != REST
		                                         ? &type->breaks[visit->pause]
		                                         : NULL;

		for (int k = 0; k < load_kinds(in); k++) {
			mark(&at[i], OVER_CAPACITY, visit->on_board[k] > type->capacity[k]);
			mark(&at[i], BREAK_LOAD,
			     pause && pause->limits_load &&
			             visit->on_board[k] > pause->max_load[k]);
		}
		if (visit->kind == VISIT_STOP)
			mark(&at[i], OVER_STOPS, ++stops > type->max_stops);
		mark(&at[i], OVER_TRAVEL, visit->driving > type->max_travel);
		mark(&at[i], OVER_DISTANCE, visit->distance > type->max_distance);
	}
}

static bool shows_in_schedule(enum rule_id kind)
{
	return kind == LATE || kind == LATE_LEAVING || kind == LATE_BACK || kind == LATE_BREAK ||
	       kind == BREAK_LOAD || kind == OVER_CAPACITY || kind == OVER_STOPS ||
	       kind == OVER_TRAVEL || kind == OVER_DISTANCE;
}

struct causes *visit_causes(const struct instance *in, const struct schedule *r,
                            const violation_vec *found, const struct scales *scales)
{
	struct causes *at = allocate(r->visits.count, sizeof *at);

	for (int i = 0; i < r->visits.count; i++) {
		int64_t late = r->visits.at[i].late;

		mark(&at[i], LATE, late > 0);
		at[i].early = late < 0;
		at[i].delay = scaled_time(scales, MAX(late, 0));
		at[i].lead = scaled_time(scales, MAX(-late, 0));
	}
	if (has_depot(in))
		mark_limits(in, r, at);
	for (const struct violation *v = found->at; v != END(*found); v++)
		if (v->route == r->route && !shows_in_schedule(v->kind))
			mark(&at[violating_visit(r, v)], v->kind, true);
	return at;
}

bool lacks_break(const struct instance *in, const struct schedule *r)
{
	int left =
	        is_plain(in) || in->type[r->type].waives_breaks ? 0 : in->type[r->type].break_count;
	bool taken[MOST_BREAKS] = {0};

	for (const struct visit *at = r->visits.at; at != END(r->visits); at++)
		if (at->kind == VISIT_BREAK && at->pause != REST && !taken[at->pause])
			taken[at->pause] = true, left--;
	return left > 0;
}

void put_causes(struct causes causes, const struct scales *scales)
{
	const char *comma = "";

	fputs("\"violations\":[", stdout);
	if (causes.early) {
		fputs("{\"cause\":\"lead_time\",\"duration\":", stdout);
		put_decimal(causes.lead, scales->time.decimals, '}');
		comma = ",";
	}
	for (int kind = 0; kind < RULES; kind++) {
		if (!(causes.kinds >> kind & 1))
			continue;
		printf("%s{\"cause\":\"%s\"%s", comma, rule_of[kind]->cause,
		       kind == LATE ? ",\"duration\":" : "}");
		if (kind == LATE)
			put_decimal(causes.delay, scales->time.decimals, '}');
		comma = ",";
	}
	if (causes.lacks_break)
		printf("%s{\"cause\":\"missing_break\"}", comma);
	putchar(']');
}
