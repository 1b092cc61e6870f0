#include "import/build/build.h"

#include "import/build/finish.h"
#include "import/build/fleet.h"
#include "import/build/loads.h"
#include "import/build/timing.h"
#include "import/build/warnings.h"
#include "model/units.h"

#include <stdio.h>

/* Distances between points are kept to at least this many parts of their extent. */
#define RESOLUTION 1e6

/* The greatest power of ten, up to `scale`, that keeps `extent` within `limit`. */
static double scale_down(double scale, double extent, double limit)
{
	while (extent * scale > limit)
		scale /= 10;
	return pow(10, round(log10(scale)));
}

/* A power of ten that keeps the data's decimals, as far as the limit on costs allows. */
static double scale_for_points(const struct instance *in, int decimals)
{
	double extent = 0, scale = pow(10, MIN(decimals, 100));

	for (const struct point *p = in->point, *q = p; p < q + in->n; p++)
		extent = fmax(extent, fabs(p->x - q->x) + fabs(p->y - q->y) + fabs(p->z - q->z));
	if (extent < 1e-100 || extent > 1e100)
		return 1;
	while (extent * scale < RESOLUTION)
		scale *= 10;
	return scale_down(scale, 4 * extent, (double)MOST_EDGE_COST);
}

/* A missing road should cost more than any solution, which is worth some of many decimals. */
static double scale_for_matrix(const struct instance *in, struct cost_range range, int decimals)
{
	double limit = (double)MOST_EDGE_COST;

	if (range.most < 1e-100 || range.most > 1e100)
		return 1;
	if (range.diagonal > range.most && limit / range.diagonal * range.most >= RESOLUTION)
		limit *= range.most /
		         range.diagonal; /* so that it fits too, where that is no loss */
	if (range.missing && decimals)
		limit = fmin(limit, fmax(limit / (4.0 * in->n), range.most));
	return scale_down(pow(10, MIN(decimals, 100)), range.most, limit);
}

static void take_names(struct instance *in, const struct stops *s)
{
	for (int v = 0; v < in->n; v++) {
		if (s->list.at[v].name && !in->node_name)
			NEW(in->node_name, in->n);
		if (s->list.at[v].name)
			in->node_name[v] = copy_text(s->list.at[v].name);
	}
}

static void take_notes(struct instance *in, struct stops *s)
{
	struct notes *notes = &in->notes;

	if (!(notes->count = s->note_headings.list.count))
		return;
	NEW(notes->heading, notes->count);
	NEW(notes->cell, (size_t)in->n * notes->count);
	for (int column = 0; column < notes->count; column++)
		notes->heading[column] = copy_text(s->note_headings.list.at[column]);
	for (struct note *note = s->notes.at; note != END(s->notes); note++)
		SWAP(char *, notes->cell[(size_t)note->stop * notes->count + note->column],
		     note->text);
}

/* Service that no time of travel can be added to is still worth a column in the sheet. */
static void note_service(struct instance *in, const struct stops *s, struct reading *r)
{
	struct notes *notes = &in->notes;
	int column = add_note_column(in, "service");

	for (const struct listed_times *v = s->visits.at; v != END(s->visits); v++) {
		char text[48];

		snprintf(text, sizeof text, "%.15g%s%s", v->service.value,
		         v->service.unit ? " " : "", unit_name[v->service.unit]);
		notes->cell[(size_t)v->stop * notes->count + column] =
		        v->service.given ? copy_text(text) : NULL;
	}
	tell(r, ", service only as a note");
}

static void take_points(struct instance *in, const struct stops *s, bool needed)
{
	for (int v = 0; v < in->n; v++) {
		const struct listed_stop *stop = &s->list.at[v];

		if (stop->placed)
			continue;
		if (needed && stop->blank_column)
			die_at(stop->at,
			       "%s%scolumn %d is empty; write a coordinate there, or remove the "
			       "row",
			       stop->name ? stop->name : "", stop->name ? ": " : "",
			       stop->blank_column);
		if (needed && s->frame)
			die_at(stop->at,
			       "%s has no position, and addresses are not looked up; name the "
			       "columns with -c latitude=HEADING -c longitude=HEADING, or x and y, "
			       "or if its table lists vehicles, give -c vehicle=HEADING for its "
			       "first column",
			       stop_label(s, v).text);
		if (needed)
			die_at(stop->at,
			       "%s has no position, and addresses are not looked up; name the "
			       "columns with -c latitude=HEADING -c longitude=HEADING, or x and y, "
			       "or give a matrix too",
			       stop_label(s, v).text);
		if (s->frame)
			warn_at(stop->at, "%s has no position, so there will be no map",
			        stop_label(s, v).text);
		return;
	}
	NEW(in->point, in->n);
	for (int v = 0; v < in->n; v++)
		in->point[v] = (struct point){s->list.at[v].point.x, s->list.at[v].point.y,
		                              needed ? s->list.at[v].point.z : 0};
}

static void take_costs(struct instance *in, const struct stops *s, struct matrix *m,
                       const struct overrides *overrides)
{
	take_points(in, s, !m->n);
	if (m->n) {
		in->scale = scale_for_matrix(in, hand_over_matrix(in, m), m->decimals);
		in->degrees = in->point && s->frame == GLOBE;
		in->unit = m->unit;
		convert_weights(in, m, overrides->unit);
	} else if (s->frame == GLOBE) {
		in->metric = GEOM;
		in->scale = 1;
	} else {
		in->metric = s->frame == SPACE ? EUC_3D : EUC_2D;
		in->scale = scale_for_points(in, s->decimals);
		in->unit = s->unit;
	}
	if (overrides->unit && in->unit && overrides->unit != in->unit && !m->assumed)
		die_at(m->n ? m->at : s->list.at[0].at,
		       "the table says that it is in %s, and -U says %s; leave out -U, or mend the "
		       "table",
		       unit_name[in->unit], unit_name[overrides->unit]);
	if (overrides->scale && in->metric == GEOM)
		die_at(s->list.at[0].at,
		       "degrees give whole metres and take no SCALE; leave out -S");
	if (overrides->scale)
		in->scale = overrides->scale;
}

static void tell_instance(const struct instance *in, const struct time_survey *t, struct reading *r)
{
	int fleet = in->fleet;
	enum unit unit = in->metric == GEOM ? METRES : in->unit;

	tell(r, "; %s%s%s", in->one_way ? "one-way costs" : "costs",
	     unit ? " in " : " without a unit", unit_name[unit]);
	if (in->speed)
		tell(r, " at %g km/h", in->speed);
	if (t->bare && has_depot(in) && can_convert(t, in))
		tell(r, ", bare times in %s",
		     t->minutes ? "min"
		     : unit     ? unit_name[unit]
		                : "the same");
	if (t->epoch)
		tell(r, ", Unix times as UTC");
	if (!is_plain(in)) {
		tell_fleet(in, r);
		return;
	}
	if (has_depot(in) || in->first > 0 || (in->open && !in->first))
		tell(r, ", %s %s", has_depot(in) ? "depot" : "start",
		     node_label(in, in->first).text);
	if (in->open && in->last >= 0)
		tell(r, ", end %s", node_label(in, in->last).text);
	if (has_depot(in) && !in->unladen)
		tell(r, ", capacity %.15g%s", (double)capacity_of(in) / pow(10, in->decimals),
		     t->stops->demands ? "" : " stops");
	if (has_depot(in) && fleet > 0)
		tell(r, ", at most %d %s%s", fleet, in->unladen ? "driver" : "truck",
		     fleet > 1 ? "s" : "");
}

/* The matrix's other measure: its distances where the weights are times, or the reverse. */
static void take_other(struct instance *in, const struct matrix *m)
{
	if (!m->other.cell || (in->speed && is_time_unit(m->other.unit)))
		return;

	double rate = other_rate(m);

	NEW(in->profile, in->profiles = 1);
	if (is_time_unit(m->other.unit)) {
		in->profile->time = hand_over_other(m, rate);
		in->tick_rate = rate;
	} else {
		in->profile->distance = hand_over_other(m, rate);
		in->distance_rate = rate;
	}
}

static struct time_survey build_plain(struct instance *in, const struct stops *s, struct reading *r,
                                      struct file_line at)
{
	const struct overrides *overrides = r->overrides;

	warn_of_visits(s);
	in->first = choose_start(s, in, overrides);
	set_loads(in, s, r);

	struct time_survey t = survey_times(in, s, &(vehicle_vec){0}, overrides, at);

	t.reading = r;
	if (!overrides->scale && in->metric != GEOM && (t.limit.value || can_convert(&t, in)) &&
	    (t.limit.value || t.windows || seconds_per_cost(in)))
		fit_scale(&t, in);
	override_routing(in, &t, overrides);
	if (in->profiles && has_depot(in))
		sole_type(in)->profile = 0;
	return t;
}

struct instance build_instance(struct stops *s, vehicle_vec *vehicles, struct matrix *m,
                               struct reading *r, struct file_line at)
{
	const struct overrides *given = r->overrides;
	struct overrides overrides = *given;
	struct instance in = {.n = s->list.count, .depot = -1, .name = name_from_path(at.file)};

	doubt_options(s, vehicles, r, at);
	if (given->zero_is_no_road && !m->n)
		doubt_at(at, "-Z changes nothing, since there is no matrix; leave it out");
	take_names(&in, s);
	take_notes(&in, s);
	take_costs(&in, s, m, given);
	join_equal_points(&in);
	override_units(&in, given, at);
	take_other(&in, m);
	prepare_traffic(&in, s, vehicles, m);
	if (in.point)
		doubt_positions(s, &in);
	if (!given->fleet && count_depots(s) < 2)
		overrides.fleet = s->trucks;
	r->overrides = &overrides;

	struct time_survey t = needs_fleet(&in, s, r) ? build_fleet(&in, s, vehicles, r, at)
	                                              : build_plain(&in, s, r, at);

	stop_if_bad(r);
	if (t.services && !in.service && s->visits.count)
		note_service(&in, s, r);
	if (is_plain(&in) && s->trucks > 1 && in.fleet != s->trucks && !given->fleet)
		warn_at(at,
		        "without demands, windows or -l, one tour is shortest, so the %d trucks "
		        "are not used",
		        s->trucks);
	tell_instance(&in, &t, r);
	if (has_depot(&in) && !in.open)
		in.first = 0;
	finish_instance(&in, &overrides, at);
	r->overrides = given;
	free(t.times.at);
	return in;
}
