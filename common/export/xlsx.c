/* A solution as a workbook: the sheet, a summary, and a tab for each route. */
#include "export/fields.h"
#include "export/forms.h"
#include "export/spreadsheet.h"
#include "export/totals.h"
#include "export/weeks.h"
#include "import/workbook/own_tabs.h"

#include <unistd.h>

enum { DAY_MINUTES = 24 * 60, EXACT_DIGITS = 15 };

/* The workbook of a usual plan with so many is still within the limit for reading it back. */
enum { MOST_STOPS = 50000 };

bool can_be_workbook(const struct instance *in, struct fault *fault)
{
	if (in->n > MOST_STOPS)
		return fail(fault, "a workbook holds at most %d stops; write -f sheet instead",
		            MOST_STOPS);
	return !isatty(STDOUT_FILENO) ||
	       fail(fault, "a workbook is not for a terminal; add > plan.xlsx to the command");
}

static void add_figure(struct spreadsheet *s, const char *number)
{
	add_number_cell(s, NUMBER_CELL, strtod(number, NULL));
}

/* Of "08:30", or without a clock of a number. */
static void add_moment(struct spreadsheet *s, const char *time)
{
	char *colon;
	double hours = strtod(time, &colon);

	if (*colon)
		add_number_cell(s, TIME_CELL, (60 * hours + strtod(colon + 1, NULL)) / DAY_MINUTES);
	else
		add_figure(s, time);
}

static void add_headings(struct spreadsheet *s, const struct sheet_fields *fields)
{
	for (int i = 0; i < fields->list.count; i++)
		add_text_cell(s, HEADING_CELL, fields->list.at[i].heading);
	end_row(s);
}

/* A spreadsheet would round a long id, so that stays text. */
static void add_visit(struct spreadsheet *s, struct sheet_fields *fields,
                      const struct report_row *row)
{
	for (int i = 0; i < fields->list.count; i++) {
		const struct sheet_field *f = &fields->list.at[i];
		const char *value = field_value(fields, i, row);

		if (value && f->numeric && (f->kind != FIELD_ID || strlen(value) <= EXACT_DIGITS))
			add_figure(s, value);
		else if (value && f->kind >= FIELD_EARLIEST && f->kind <= FIELD_DEPARTURE &&
		         !strchr(value, ' '))
			add_moment(s, value);
		else
			add_text_cell(s, TEXT_CELL, value);
	}
	end_row(s);
}

static void add_plan(struct spreadsheet *s, struct sheet_fields *fields,
                     const struct report *report)
{
	add_headings(s, fields);
	for (struct report_row row = {0}; next_row(report, &row);)
		add_visit(s, fields, &row);
}

static void add_route_tabs(struct spreadsheet *s, struct sheet_fields *fields,
                           const struct report *report)
{
	for (struct report_row row = {0}; next_visit(report, &row);) {
		if (begins_route(&row))
			add_headings(s, fields);
		add_visit(s, fields, &row);
		if (row.last) {
			char *title = route_title(report->in, &row.route);

			end_tab(s, title, false);
			free(title);
		}
	}
}

/* The first row of the summary gets the headings, and the others the numbers.  NAN is a blank. */
static void add_total(struct spreadsheet *s, const char *words, const char *unit,
                      enum cell_kind kind, double number)
{
	phrase heading = {0};

	if (!s->row)
		add_text_cell(s, HEADING_CELL,
		              phrase_add(&heading, "", *unit ? "%s (%s)" : "%s%s", words, unit));
	else if (isnan(number))
		add_text_cell(s, kind, NULL);
	else
		add_number_cell(s, kind, number);
	free(heading.at);
}

static void add_amount(struct spreadsheet *s, const char *words, const char *unit,
                       struct label number)
{
	add_total(s, words, unit, NUMBER_CELL, strtod(number.text, NULL));
}

static void add_span(struct spreadsheet *s, const struct instance *in, const char *words,
                     int64_t time)
{
	if (has_clock(in))
		add_total(s, words, "", TIME_CELL,
		          round((double)time * seconds_per_tick(in) / 60) / DAY_MINUTES);
	else
		add_amount(s, words, time_measure(in).unit, measure_text(time_measure(in), time));
}

static void add_summary_row(struct spreadsheet *s, const struct report *report, const char *title,
                            struct report_totals t, double fill)
{
	const struct instance *in = report->in;
	struct shown_unit length = report->distances ? distance_measure(in) : travel_measure(in);

	add_text_cell(s, s->row ? TEXT_CELL : HEADING_CELL, title);
	add_total(s, "stops", "", NUMBER_CELL, t.sum.stops);
	if (report->trips)
		add_total(s, "trips", "", NUMBER_CELL, t.sum.trips);
	if (has_lengths(report))
		add_amount(s, "distance", length.unit,
		           measure_text(length, report->distances ? t.sum.distance : t.sum.weight));
	if (has_clock(in))
		add_span(s, in, "driving", t.sum.travel);
	if (report->timed)
		add_span(s, in, "duration", t.sum.duration);
	for (int k = 0; k < load_kinds(in) && has_loads(in); k++) {
		const char *unit = in->load_name[k] ? in->load_name[k] : "";

		add_amount(s, "load", unit, load_text(in, t.load[k]));
		if (in->pickup)
			add_amount(s, "pickup", unit, load_text(in, t.pickup[k]));
	}
	if (has_loads(in))
		add_total(s, "fill", "", SHARE_CELL, fill < 0 ? NAN : fill);
	if (report->priced)
		add_amount(s, "cost", "", money_text(in, t.sum.cost));
	end_row(s);
}

static void add_count_row(struct spreadsheet *s, const char *title, int count)
{
	if (!count)
		return;
	add_text_cell(s, TEXT_CELL, title);
	add_number_cell(s, NUMBER_CELL, count);
	end_row(s);
}

static void add_summary(struct spreadsheet *s, const struct report *report)
{
	week_vec weeks = vehicle_weeks(report);

	add_summary_row(s, report, "route", (struct report_totals){0}, -1);
	for (struct schedule r = {0}; next_schedule(report->in, report->s, &r);) {
		char *title = route_title(report->in, &r);

		add_summary_row(s, report, title, totals_of(report->in, &r),
		                route_fill(report->in, &r));
		free(title);
	}
	for (int i = 0; i < weeks.count; i++)
		add_summary_row(s, report, weeks.at[i].title, weeks.at[i].totals, -1);
	weeks_free(&weeks);
	add_summary_row(s, report, "Total", plan_totals(report), -1);
	add_count_row(s, "Left out", report->left.count);
	add_count_row(s, "Faults", report->faults.count);
}

void write_workbook(const struct report *report)
{
	struct sheet_fields fields = fields_of(report);
	struct spreadsheet s = {0};

	add_plan(&s, &fields, report);
	end_tab(&s, PLAN_TAB, false);
	add_summary(&s, report);
	end_tab(&s, SUMMARY_TAB, false);
	if (report->routes <= MOST_ROUTE_TABS)
		add_route_tabs(&s, &fields, report);
	add_plan(&s, &fields, report);
	end_tab(&s, ORIGINAL_TAB, true);
	end_spreadsheet(&s);
	fields_free(&fields);
}
