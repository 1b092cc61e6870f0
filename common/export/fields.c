/* Which fields a report has, and their headings. */
#include "export/fields.h"

#include "export/totals.h"

#include <strings.h>

/* Map programs ignore letter case in the names of properties. */
static bool is_taken(const struct sheet_fields *fields, const char *heading)
{
	for (int i = 0; i < fields->list.count; i++)
		if (!strcasecmp(fields->list.at[i].heading, heading))
			return true;
	return false;
}

/* A heading that is taken gets a number. */
static void push(struct sheet_fields *fields, struct sheet_field f, const char *words,
                 const char *unit)
{
	phrase heading = {0};

	phrase_add(&heading, "", *unit ? "%s (%s)" : "%s%s", words, unit);
	for (int number = MAX(f.which + 1, 2), stem = heading.count; is_taken(fields, heading.at);
	     number++) {
		heading.count = stem;
		phrase_add(&heading, " ", "%d", number);
	}
	f.heading = heading.at;
	PUSH(fields->list, f);
}

static void add_number(struct sheet_fields *fields, enum field_kind kind, const char *words,
                       const char *unit)
{
	push(fields, (struct sheet_field){.kind = kind, .numeric = true}, words, unit);
}

static void add_text(struct sheet_fields *fields, enum field_kind kind, const char *words)
{
	push(fields, (struct sheet_field){.kind = kind}, words, "");
}

static void add_moment(struct sheet_fields *fields, const struct instance *in, enum field_kind kind,
                       const char *words)
{
	if (has_clock(in))
		add_text(fields, kind, words);
	else
		add_number(fields, kind, words, time_measure(in).unit);
}

static void add_times(struct sheet_fields *fields, const struct report *report)
{
	const struct instance *in = report->in;

	if (report->windows) {
		add_moment(fields, in, FIELD_EARLIEST, "earliest");
		add_moment(fields, in, FIELD_LATEST, "latest");
	}
	add_moment(fields, in, FIELD_ARRIVAL, "arrival");
	add_number(fields, FIELD_WAITING, "waiting", time_measure(in).unit);
	add_moment(fields, in, FIELD_START, "start");
	add_moment(fields, in, FIELD_DEPARTURE, "departure");
}

static void add_loads(struct sheet_fields *fields, const struct instance *in, enum field_kind kind,
                      const char *words, int first)
{
	for (int k = first; k < load_kinds(in) && has_loads(in); k++)
		push(fields, (struct sheet_field){kind, k, true}, words,
		     in->load_name[k] ? in->load_name[k] : "");
}

/* Which of the fields about stops and vehicles have anything to say, as a set of bits. */
static uint64_t fleet_fields(const struct instance *in)
{
	uint64_t set = (uint64_t)in->partial << FIELD_REASON;

	for (const struct stop *stop = in->stop; stop < in->stop + in->n; stop++) {
		bool is_stop = stop->kind != STOP_DEPOT;

		set |= (uint64_t)(is_stop && stop->has_id) << FIELD_ID;
		set |= (uint64_t)(stop->partner >= 0) << FIELD_PARTNER;
		set |= (uint64_t)(stop->windows.count > 1) << FIELD_WINDOWS;
		set |= (uint64_t)(stop->lock != 0) << FIELD_LOCKED;
		set |= (uint64_t)(is_stop && stop->penalty != REQUIRED) << FIELD_REASON;
	}
	for (int t = 0; t < in->types; t++)
		set |= (uint64_t)(in->type[t].begun.count > 0) << FIELD_BEGUN;
	return set;
}

static void add_clock_rules(struct sheet_fields *fields, const struct report *report)
{
	const char *unit = time_measure(report->in).unit;

	if (report->rules & RULE(TRAFFIC))
		add_number(fields, FIELD_DELAY, "traffic", unit);
	if (report->rules & RULE(LATENESS)) {
		add_number(fields, FIELD_LATENESS, "lateness", unit);
		add_number(fields, FIELD_LATE_FEE, "late fee", "");
	}
	if (report->rules & RULE(OVERTIME))
		add_number(fields, FIELD_OVERTIME, "overtime", unit);
}

static void add_costs(struct sheet_fields *fields, const struct report *report)
{
	static const rule_set needs[COST_PARTS] = {[OVERTIME_PART] = RULE(OVERTIME),
	                                           [LATE_PART] = RULE(LATENESS),
	                                           [MOVE_PART] = RULE(MOVE_COST)};

	add_number(fields, FIELD_COST, "cost", "");
	for (int k = 0; k < COST_PARTS && report->rules; k++)
		if (!needs[k] || report->rules & needs[k])
			push(fields, (struct sheet_field){FIELD_COST_PART, k, true}, "cost",
			     part_name(k));
}

static void add_extras(struct sheet_fields *fields, const struct report *report, bool drive)
{
	const struct instance *in = report->in;
	uint64_t set = is_plain(in) ? 0 : fleet_fields(in);
	const char *length = in->distance_rate ? distance_measure(in).unit : "distance";

	if (in->days)
		add_text(fields, FIELD_DAY, "day");
	if (!is_plain(in)) {
		add_text(fields, FIELD_VEHICLE, "vehicle");
		add_text(fields, FIELD_ACTION, "action");
		if (report->trips)
			add_number(fields, FIELD_TRIP, "trip", "");
		if (set >> FIELD_ID & 1)
			add_number(fields, FIELD_ID, "id", "");
		if (set >> FIELD_PARTNER & 1)
			add_text(fields, FIELD_PARTNER, "shipped");
		add_loads(fields, in, FIELD_QUANTITY, "quantity", 1);
		if (in->pickup)
			add_loads(fields, in, FIELD_PICKUP, "pickup", 0);
		add_loads(fields, in, FIELD_ON_BOARD, "on board", 0);
	}
	if (drive)
		add_number(fields, FIELD_DRIVE, "drive", time_measure(in).unit);
	if (report->distances) {
		add_number(fields, FIELD_LEG_DISTANCE, "leg", length);
		add_number(fields, FIELD_DISTANCE, "total", length);
	}
	if (set >> FIELD_WINDOWS & 1)
		add_text(fields, FIELD_WINDOWS, "windows");
	if (set >> FIELD_LOCKED & 1)
		add_text(fields, FIELD_LOCKED, "locked");
	if (set >> FIELD_BEGUN & 1)
		add_text(fields, FIELD_BEGUN, "begun");
	add_clock_rules(fields, report);
	if (report->priced)
		add_costs(fields, report);
	if (set >> FIELD_REASON & 1 || report->left.count)
		add_text(fields, FIELD_REASON, "reason");
	if (report->faults.count)
		add_text(fields, FIELD_FAULT, "fault");
}

/* The user's columns go after the name, but get their headings last, so that ours never change. */
static void insert_note(struct sheet_fields *fields, const struct notes *notes, int c)
{
	const char *words = notes->heading[c] && *notes->heading[c] ? notes->heading[c] : "note";

	push(fields, (struct sheet_field){.kind = FIELD_NOTE, .which = c}, words, "");
	for (struct sheet_field *f = END(fields->list) - 1; f[-1].kind > FIELD_NOTE; f--)
		SWAP(struct sheet_field, f[0], f[-1]);
	fields->extras++;
}

struct sheet_fields fields_of(const struct report *report)
{
	const struct instance *in = report->in;
	const char *travel = travel_measure(in).unit, *time = time_measure(in).unit;
	const char *load = in->extra_loads && in->load_name[0] ? in->load_name[0] : "";
	bool drive = strcmp(travel, time) != 0, at_speed = seconds_per_cost(in) || !is_plain(in);
	struct sheet_fields fields = {0};

	add_number(&fields, FIELD_ROUTE, "route", "");
	add_number(&fields, FIELD_STOP, "stop", "");
	add_text(&fields, FIELD_NAME, "name");
	if (has_loads(in)) {
		add_number(&fields, FIELD_QUANTITY, "quantity", load);
		add_number(&fields, FIELD_LOAD, "load", load);
	}
	add_number(&fields, FIELD_LEG, "leg", travel);
	add_number(&fields, FIELD_TOTAL, "total", travel);
	if (drive && at_speed)
		add_number(&fields, FIELD_DRIVE, "drive", time);
	if (report->timed)
		add_times(&fields, report);
	if (in->point) {
		add_number(&fields, FIELD_X, has_degrees(in) ? "latitude" : "x", "");
		add_number(&fields, FIELD_Y, has_degrees(in) ? "longitude" : "y", "");
	}
	fields.extras = fields.list.count;
	add_extras(&fields, report, drive && !at_speed);
	for (int c = 0; c < in->notes.count; c++)
		insert_note(&fields, &in->notes, c);
	return fields;
}

void fields_free(struct sheet_fields *fields)
{
	for (int i = 0; i < fields->list.count; i++)
		free(fields->list.at[i].heading);
	free(fields->list.at);
	free(fields->text.at);
}
