/* A solution for a terminal: each route by name, under a line of its totals. */
#include "export/escape.h"
#include "export/forms.h"
#include "export/weeks.h"

#include <stdio.h>

enum { LINE_WIDTH = 78 };

static void put_heading(const struct report_row *row)
{
	char *title = route_title(row->report->in, &row->route);
	char *summary = route_summary(row->report, &row->route);

	put_plain(title);
	fputs(": ", stdout);
	put_plain(summary);
	putchar('\n');
	free(title);
	free(summary);
}

/* With what is done there, unless that goes without saying. */
static void name_visit(const struct report_row *row, phrase *text)
{
	struct label buffer;
	const char *name = row_name(row, &buffer), *action = row_action(row);
	const struct instance *in = row->report->in;
	enum visit_kind kind = row->visit.kind;
	bool is_usual = kind == VISIT_STOP ? kind_of(in, row->visit.node) == STOP_CUSTOMER &&
	                                             !strstr(action, "pickup")
	                                   : kind == VISIT_START || kind == VISIT_END;

	text->count = 0;
	phrase_add(text, "", "%s", name);
	if (!is_usual && !strstr(name, action))
		phrase_add(text, " ", "(%s)", action);
}

/* Counts bytes for columns, which only ever breaks a line early. */
static void put_in_line(const struct report_row *row, const char *name, size_t *used)
{
	const char *arrow = row->last ? "\n" : " >";
	size_t width = 1 + strlen(name) + (row->last ? 0 : strlen(arrow));

	if (*used && *used + width > LINE_WIDTH) {
		putchar('\n');
		*used = 0;
	}
	fputs(*used ? " " : "  ", stdout);
	put_plain(name);
	fputs(arrow, stdout);
	*used = row->last ? 0 : *used + width + !*used;
}

static void put_with_time(const struct report_row *row, const char *name)
{
	const struct instance *in = row->report->in;
	const struct visit *at = &row->visit;
	struct label start = clock_text(in, at->start, false);
	struct label arrival = clock_text(in, at->arrival, false);

	printf("  %7s  ", start.text);
	put_plain(name);
	if (at->kind == VISIT_BREAK || at->kind == VISIT_RELOAD)
		printf(" until %s", clock_text(in, at->departure, false).text);
	if (strcmp(start.text, arrival.text) != 0)
		printf(" (waits from %s)", arrival.text);
	if (lateness_at(in, at))
		printf(" (%s late)", span_text(in, lateness_at(in, at)).text);
	putchar('\n');
}

static void put_left_out(const struct report_row *row)
{
	struct label buffer;

	fputs(row->position ? "  " : "Left out:\n  ", stdout);
	put_plain(row_name(row, &buffer));
	putchar(' ');
	put_plain(row->reason);
	putchar('\n');
}

static void put_weeks(const struct report *report)
{
	week_vec weeks = vehicle_weeks(report);

	for (const struct vehicle_week *w = weeks.at; w != END(weeks); w++) {
		char *summary = week_summary(report, &w->totals);

		put_plain(w->title);
		fputs(": ", stdout);
		put_plain(w->days);
		fputs("; ", stdout);
		put_plain(summary);
		putchar('\n');
		free(summary);
	}
	weeks_free(&weeks);
}

static void put_ending(const struct report *report)
{
	put_weeks(report);
	for (int i = 0; i < report->faults.count; i++) {
		fputs(i ? "  " : "Faults:\n  ", stdout);
		put_plain(violation_text(report->in, &report->faults.at[i]).text);
		putchar('\n');
	}
	if (report->routes != 1 || report->left.count) {
		char *summary = plan_summary(report);

		fputs("Total: ", stdout);
		put_plain(summary);
		putchar('\n');
		free(summary);
	}
}

void write_listing(const struct report *report)
{
	bool with_times = is_plain(report->in) ? report->in->window != NULL : report->timed;
	phrase name = {0};
	size_t used = 0;

	for (struct report_row row = {0}; next_row(report, &row);) {
		if (begins_route(&row))
			put_heading(&row);
		name_visit(&row, &name);
		if (row.reason)
			put_left_out(&row);
		else if (with_times)
			put_with_time(&row, name.at);
		else
			put_in_line(&row, name.at, &used);
	}
	put_ending(report);
	free(name.at);
}
