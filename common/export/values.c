/* What each field says in a row. */
#include "export/escape.h"
#include "export/fields.h"
#include "export/totals.h"

#include <inttypes.h>
#include <stdio.h>

/* What is true of a place, whether or not it is served. */
static bool is_about_place(enum field_kind kind)
{
	return kind == FIELD_NOTE || kind == FIELD_X || kind == FIELD_Y;
}

static bool is_about_order(enum field_kind kind)
{
	return kind == FIELD_QUANTITY || kind == FIELD_PICKUP || kind == FIELD_ID ||
	       kind == FIELD_PARTNER || kind == FIELD_LOCKED;
}

static bool is_about_travel(enum field_kind kind)
{
	return kind == FIELD_LEG || kind == FIELD_TOTAL || kind == FIELD_DRIVE ||
	       kind == FIELD_LEG_DISTANCE || kind == FIELD_DISTANCE || kind == FIELD_DELAY;
}

/* A route only leaves its first place, and only arrives when it is back. */
static bool applies(enum field_kind kind, const struct report_row *row)
{
	const struct instance *in = row->report->in;
	enum visit_kind visit = row->visit.kind;

	if (is_about_place(kind))
		return visit != VISIT_BREAK;
	if (is_about_order(kind))
		return visit == VISIT_STOP;
	if (visit == VISIT_BREAK && is_about_travel(kind))
		return false;
	switch (kind) {
	case FIELD_NAME:
	case FIELD_ACTION:
	case FIELD_WINDOWS:
	case FIELD_REASON:
	case FIELD_FAULT:
		return true;
	case FIELD_EARLIEST:
		return opens(in, row_window(row));
	case FIELD_LATEST:
		return closes(row_window(row));
	case FIELD_LATENESS:
	case FIELD_LATE_FEE:
		return !row->reason && lateness_at(in, &row->visit);
	case FIELD_OVERTIME:
	case FIELD_COST_PART:
		return row->last;
	case FIELD_COST:
		return row->last || (row->reason && in->stop[row->visit.node].penalty != REQUIRED);
	case FIELD_STOP:
		return !row->reason && visit != VISIT_BREAK && visit != VISIT_RELOAD;
	case FIELD_LEG:
	case FIELD_DRIVE:
	case FIELD_LEG_DISTANCE:
	case FIELD_DELAY:
	case FIELD_ARRIVAL:
		return !row->reason && visit != VISIT_START;
	case FIELD_WAITING:
	case FIELD_START:
		return !row->reason && visit != VISIT_START && visit != VISIT_END;
	case FIELD_DEPARTURE:
		return !row->reason && visit != VISIT_END;
	default:
		return !row->reason;
	}
}

static struct label number_text(double value)
{
	struct label number;

	snprintf(number.text, sizeof number.text, "%.15g", value);
	return number;
}

/* By the clock, so that it is the difference of the two times beside it. */
static struct label waiting_text(const struct instance *in, const struct visit *at)
{
	if (!has_clock(in))
		return measure_text(time_measure(in), at->start - at->arrival);
	return number_text(clock_minutes(in, at->start) - clock_minutes(in, at->arrival));
}

/* Where the weights are times, a fleet's vehicles may each take their own. */
static struct label travel_figure(const struct instance *in, int64_t weight, int64_t time)
{
	return weights_are_times(in) && !is_plain(in) ? measure_text(time_measure(in), time)
	                                              : measure_text(travel_measure(in), weight);
}

static struct label time_figure(enum field_kind kind, const struct report_row *row)
{
	const struct instance *in = row->report->in;
	const struct visit *at = &row->visit;
	int day = in->days ? in->type[row->route.type].day : 0;

	switch (kind) {
	case FIELD_DRIVE:
		return measure_text(time_measure(in), at->leg.time);
	case FIELD_DELAY:
		return measure_text(time_measure(in), at->delay);
	case FIELD_LATENESS:
		return measure_text(time_measure(in), lateness_at(in, at));
	case FIELD_OVERTIME:
		return measure_text(time_measure(in), totals_of(in, &row->route).overtime);
	case FIELD_EARLIEST:
		return clock_text(in, row_window(row).earliest, false);
	case FIELD_LATEST:
		return clock_text(in, row_window(row).latest, false);
	case FIELD_ARRIVAL:
		return moment_text(in, day, at->arrival);
	case FIELD_WAITING:
		return waiting_text(in, at);
	case FIELD_START:
		return moment_text(in, day, at->start);
	default:
		assert(kind == FIELD_DEPARTURE);
		return moment_text(in, day, at->departure);
	}
}

static struct label figure(const struct sheet_field *f, const struct report_row *row)
{
	const struct instance *in = row->report->in;
	const struct visit *at = &row->visit;
	int v = at->node;

	switch (f->kind) {
	case FIELD_ROUTE:
		return number_text(row->route.route);
	case FIELD_STOP:
		return number_text(at->number);
	case FIELD_TRIP:
		return number_text(at->trip);
	case FIELD_QUANTITY:
		return load_text(in, demand_at(in, v, f->which));
	case FIELD_PICKUP:
		return load_text(in, pickup_at(in, v, f->which));
	case FIELD_LOAD:
		return load_text(in, at->load);
	case FIELD_ON_BOARD:
		return load_text(in, at->on_board[f->which]);
	case FIELD_LEG:
		return travel_figure(in, at->leg.weight, at->leg.time);
	case FIELD_TOTAL:
		return travel_figure(in, at->travel, at->driving);
	case FIELD_LEG_DISTANCE:
		return measure_text(distance_measure(in), at->leg.distance);
	case FIELD_DISTANCE:
		return measure_text(distance_measure(in), at->distance);
	case FIELD_COST:
		return money_text(in, row->reason ? penalty_of(in, v) : row->route.totals.cost);
	case FIELD_LATE_FEE:
		return money_text(in, llround(in->stop[v].late_cost * (double)lateness_at(in, at)));
	case FIELD_COST_PART:
		return money_text(in, totals_of(in, &row->route).part[f->which]);
	case FIELD_X:
		return number_text(has_degrees(in) ? position_of(in, v).latitude : in->point[v].x);
	case FIELD_Y:
		return number_text(has_degrees(in) ? position_of(in, v).longitude : in->point[v].y);
	default:
		return time_figure(f->kind, row);
	}
}

const char *field_value(struct sheet_fields *fields, int i, const struct report_row *row)
{
	const struct instance *in = row->report->in;
	const struct sheet_field *f = &fields->list.at[i];
	int v = row->visit.node;

	if (!applies(f->kind, row))
		return NULL;
	fields->text.count = 0;
	switch (f->kind) {
	case FIELD_NAME:
		return row_name(row, &fields->label);
	case FIELD_NOTE:
		return note_at(in, v, f->which);
	case FIELD_DAY:
		fields->label = day_label(in, in->type[row->route.type].day);
		return fields->label.text;
	case FIELD_VEHICLE:
		return vehicle_name(in, row->route.vehicle, &fields->label);
	case FIELD_ACTION:
		return row_action(row);
	case FIELD_ID:
		return in->stop[v].has_id
		               ? phrase_add(&fields->text, "", "%" PRIu64, in->stop[v].id)
		               : NULL;
	case FIELD_PARTNER:
		return shipment_text(in, v, &fields->text);
	case FIELD_WINDOWS:
		return row_windows(row, &fields->text);
	case FIELD_LOCKED:
		return in->stop[v].lock ? "yes" : NULL;
	case FIELD_BEGUN:
		return row->visit.begun ? "yes" : row->visit.aboard ? "on board" : NULL;
	case FIELD_REASON:
		return row->reason;
	case FIELD_FAULT:
		return row->fault;
	default:
		fields->label = figure(f, row);
		return fields->label.text;
	}
}

static bool is_described(enum field_kind kind)
{
	return kind == FIELD_NOTE || kind == FIELD_QUANTITY || kind == FIELD_PICKUP ||
	       (kind >= FIELD_EARLIEST && kind <= FIELD_DEPARTURE) || kind == FIELD_ACTION ||
	       kind == FIELD_PARTNER || kind == FIELD_ON_BOARD || kind == FIELD_WINDOWS ||
	       kind == FIELD_LATENESS || kind >= FIELD_REASON;
}

const char *describe_row(struct sheet_fields *fields, const struct report_row *row, phrase *text)
{
	text->count = 0;
	for (int i = 0; i < fields->list.count; i++) {
		const struct sheet_field *f = &fields->list.at[i];
		const char *value = is_described(f->kind) ? field_value(fields, i, row) : NULL;

		if (value)
			phrase_add(text, "; ", "%s: %s", f->heading, value);
	}
	return text->count ? text->at : NULL;
}

void put_cells(struct sheet_fields *fields, int first, const struct report_row *row)
{
	for (int i = first; i < fields->list.count; i++) {
		const char *value = row ? field_value(fields, i, row) : fields->list.at[i].heading;

		if (i)
			putchar(',');
		if (row && value && fields->list.at[i].numeric)
			fputs(value, stdout);
		else if (value)
			put_csv(value);
	}
	putchar('\n');
}
