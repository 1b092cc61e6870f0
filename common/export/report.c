#include "export/report.h"

#include "rules/check.h"
#include "rules/shares.h"

#include <stdio.h>

static bool minds_the_clock(const struct instance *in, const struct vehicle_type *type)
{
	return duration_matters(in, type) || type->shift.earliest || type->shift.latest < FOREVER ||
	       type->latest_start < FOREVER || type->max_length < FOREVER ||
	       type->max_travel < FOREVER || type->break_count || type->reload_time ||
	       type->resumes || type->break_after < FOREVER || in->traffic.count;
}

static bool has_prices(const struct rates *r)
{
	return r->fixed || r->weight != 1 || r->distance || r->travel || r->service || r->duration;
}

static void survey_fleet(struct report *r)
{
	const struct instance *in = r->in;

	r->timed |= in->handlings || in->is_request;
	r->priced = in->cost_scale;
	r->rules = instance_rules(in) & (PRICED_BY_CLOCK | RULE(MOVE_COST));
	for (const struct vehicle_type *type = in->type; type < in->type + in->types; type++) {
		r->timed |= minds_the_clock(in, type);
		r->windows |= type->break_count || type->shift.earliest || closes(type->shift);
		r->priced |= has_prices(&type->rates) || type->overtime > 0;
		r->trips |= type->reloads.count > 0;
	}
	for (const struct stop *stop = in->stop; stop < in->stop + in->n; stop++) {
		r->timed |= stop->setup || stop->release || stop->max_ride < FOREVER;
		r->priced |= stop->late_cost > 0 || stop->move_cost;
		r->priced |= stop->kind != STOP_DEPOT && stop->penalty != REQUIRED;
	}
	for (int i = 0; i < r->s->length; i++)
		r->trips |= is_depot(in, r->s->stop[i]);
}

/* Its row says as much, and why. */
static bool is_about_left_out(const struct violation *v)
{
	return v->kind == NOT_SERVED || v->kind == HALF_SHIPMENT ||
	       (v->kind == UNDOES_BEGUN && !v->route);
}

static void add_fault(phrase *faults, const struct instance *in, const struct violation *v)
{
	phrase_add(faults, "; ", "%s", violation_text(in, v).text);
}

struct report report_outline(const struct instance *in, const struct solution *s)
{
	struct report r = {in, s, .timed = is_timed(in) || in->service, .windows = in->window};

	for (struct route_walk walk = {0}; next_route(in, s, &walk);)
		r.routes++;
	for (int p = 0; p < in->profiles; p++) {
		r.distances |= in->profile[p].distance && !weights_are_lengths(in);
		r.times |= in->profile[p].time && !weights_are_times(in);
	}
	if (!is_plain(in))
		survey_fleet(&r);
	return r;
}

struct report report_new(const struct instance *in, const struct solution *s)
{
	struct instance shared = shared_out(in, s);
	struct report r = report_outline(duplicate(&shared, 1, sizeof shared), s);

	r.given = in;
	r.left = left_out_reasons(in, s);
	r.faults = solution_violations(in, s);
	if (r.faults.count)
		NEW(r.left_faults, in->n);
	for (const struct violation *v = r.faults.at; v != END(r.faults); v++)
		if (is_about_left_out(v))
			add_fault(&r.left_faults[v->node], in, v);
	return r;
}

static void phrases_free(phrase *each, int count)
{
	for (int i = 0; each && i < count; i++)
		free(each[i].at);
	free(each);
}

void report_free(struct report *report)
{
	phrases_free(report->left_faults, report->in->n);
	free(report->left.at);
	free(report->faults.at);
	shared_free((struct instance *)report->in, report->given);
	free((void *)report->in);
}

static bool has_row(const struct visit *visit)
{
	return visit->node != NOWHERE || visit->kind == VISIT_BREAK;
}

/* Faults of the plan as a whole stand in its first row. */
static void place_faults(struct report_row *row)
{
	const struct report *report = row->report;
	const struct schedule *r = &row->route;

	NEW(row->faults, r->visits.count);
	for (const struct violation *v = report->faults.at; v != END(report->faults); v++) {
		if (MAX(v->route, 1) != r->route || is_about_left_out(v))
			continue;

		int i = v->route ? violating_visit(r, v) : 0;

		if (!has_row(&r->visits.at[i]))
			i += i ? -1 : 1;
		add_fault(&row->faults[i], report->in, v);
	}
}

bool next_visit(const struct report *report, struct report_row *row)
{
	struct schedule *r = &row->route;

	row->report = report;
	if (r->route && !row->last) {
		row->index++;
		row->position++;
	} else {
		phrases_free(row->faults, r->visits.count);
		row->faults = NULL;
		if (!next_schedule(report->in, report->s, r))
			return false;
		if (report->faults.count)
			place_faults(row);
		row->index = !has_row(r->visits.at);
		row->position = 0;
	}
	row->visit = r->visits.at[row->index];
	row->last = row->index == r->visits.count - 1 - !has_row(last_visit(r));
	row->fault = row->faults ? row->faults[row->index].at : NULL;
	return true;
}

bool next_left_out(const struct report *report, struct report_row *row)
{
	row->report = report;
	row->position = row->reason ? row->position + 1 : 0;
	if (row->position == report->left.count)
		return false;

	const struct reason *left = &report->left.at[row->position];

	row->visit = (struct visit){.kind = VISIT_STOP, .node = left->node};
	row->last = false;
	row->reason = left->why.text;
	row->fault = report->left_faults ? report->left_faults[left->node].at : NULL;
	return true;
}

bool next_row(const struct report *report, struct report_row *row)
{
	return (!row->reason && next_visit(report, row)) || next_left_out(report, row);
}

const char *row_name(const struct report_row *row, struct label *buffer)
{
	const struct instance *in = row->report->in;

	if (row->visit.kind != VISIT_BREAK)
		return stop_name(in, row->visit.node, buffer);

	const struct tag *tag = in->vehicle[row->route.vehicle].break_tag;

	if (row->visit.pause == REST)
		return "rest";
	return tag && tag[row->visit.pause].name ? tag[row->visit.pause].name : "break";
}

const char *row_action(const struct report_row *row)
{
	static const char *const action[] = {[VISIT_START] = "start",
	                                     [VISIT_RELOAD] = "reload",
	                                     [VISIT_BREAK] = "break",
	                                     [VISIT_END] = "end"};
	const struct instance *in = row->report->in;
	int v = row->visit.node;

	if (row->reason)
		return "left out";
	if (row->visit.kind != VISIT_STOP)
		return action[row->visit.kind];
	if (!has_depot(in))
		return "visit";

	bool delivers = kind_of(in, v) == STOP_DELIVERY;
	bool collects = kind_of(in, v) == STOP_PICKUP || is_backhaul(in, v);

	for (int k = 0; k < load_kinds(in); k++)
		delivers |= demand_at(in, v, k) > 0;
	if (delivers)
		return collects ? "delivery and pickup" : "delivery";
	return collects ? "pickup" : "visit";
}

/* Those of a break, or of a stop that has several; or else NULL. */
static const struct time_windows *several_windows(const struct report_row *row)
{
	const struct instance *in = row->report->in;
	const struct visit *at = &row->visit;

	if (at->kind == VISIT_BREAK)
		return at->pause == REST ? NULL
		                         : &in->type[row->route.type].breaks[at->pause].windows;
	if (is_plain(in) || at->kind == VISIT_START || at->kind == VISIT_END)
		return NULL;
	return in->stop[at->node].windows.count ? &in->stop[at->node].windows : NULL;
}

int64_t lateness_at(const struct instance *in, const struct visit *at)
{
	return is_plain(in) || at->kind != VISIT_STOP ? 0
	                                              : MAX(at->start - in->stop[at->node].due, 0);
}

/* A soft window is shown as the user gave it. */
static struct time_window until_due(const struct report_row *row, struct time_window window)
{
	const struct instance *in = row->report->in;

	if (!is_plain(in) && row->visit.kind == VISIT_STOP)
		window.latest = MIN(window.latest, in->stop[row->visit.node].due);
	return window;
}

struct time_window row_window(const struct report_row *row)
{
	const struct instance *in = row->report->in;
	const struct time_windows *windows = several_windows(row);

	if (!windows && row->visit.kind == VISIT_BREAK)
		return (struct time_window){0, FOREVER};
	if (windows && !row->reason) {
		int i = 0;

		while (i + 1 < windows->count && windows->at[i].latest < row->visit.start)
			i++;
		return until_due(row, windows->at[i]);
	}
	if (is_plain(in) || (row->visit.kind != VISIT_START && row->visit.kind != VISIT_END))
		return until_due(row, window_at(in, row->visit.node));

	const struct vehicle_type *type = &in->type[row->route.type];

	return (struct time_window){leaving_window(in, type).earliest, latest_return(in, type)};
}

static void add_window(phrase *text, const struct instance *in, struct time_window w)
{
	struct label from = clock_text(in, w.earliest, false), to = clock_text(in, w.latest, false);

	if (opens(in, w) && closes(w))
		phrase_add(text, "; ", "%s-%s", from.text, to.text);
	else if (closes(w))
		phrase_add(text, "; ", "until %s", to.text);
	else if (w.earliest)
		phrase_add(text, "; ", "from %s", from.text);
}

const char *row_windows(const struct report_row *row, phrase *text)
{
	const struct time_windows *windows = several_windows(row);

	text->count = 0;
	for (int i = 0; i < (windows ? windows->count : 1); i++)
		add_window(text, row->report->in,
		           windows ? until_due(row, windows->at[i]) : row_window(row));
	return text->count ? text->at : NULL;
}

char *route_title(const struct instance *in, const struct schedule *r)
{
	phrase title = {0};
	struct label buffer;

	phrase_add(&title, "", "Route %d", r->route);
	if (in->days)
		phrase_add(&title, ", ", "%s", day_title(in, in->type[r->type].day).text);
	if (has_own_vehicle(in, r))
		phrase_add(&title, ", ", "%s", vehicle_name(in, r->vehicle, &buffer));
	return title.at;
}
