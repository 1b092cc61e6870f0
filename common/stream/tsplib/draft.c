#include "stream/tsplib/draft.h"
#include "stream/text/quoted.h"

#include <stdio.h>

struct file_line place_of(const struct draft *d, enum keyword key)
{
	return d->line[key] ? (struct file_line){d->start.file, d->line[key]} : d->start;
}

/*
 * Queiroga's files for backhauls say CVRP, and put -1, 0 or 1 before x: depot, delivery or pickup.
 */
static void find_backhaul_marks(struct draft *d)
{
	if (d->axes != 3 || !d->line[KEY_METRIC] || d->metric != EUC_2D || !d->demands.count ||
	    !d->coords.count || d->coords.at[0].point.x != -1 || is_fleet_draft(d))
		return;
	for (const struct row *row = d->coords.at + 1; row != END(d->coords); row++)
		if (row->point.x != 0 && row->point.x != 1)
			return;
	for (struct row *row = d->coords.at; row != END(d->coords); row++)
		row->point = (struct point){row->point.y, row->point.z, row->point.x};
	d->axes = 2;
	d->marks_backhauls = true;
}

static void settle_metric(const struct draft *d, struct instance *in)
{
	in->metric = d->metric;
	if (!d->line[KEY_METRIC]) {
		in->metric = d->line[SECTION_WEIGHTS] ? EXPLICIT : d->axes == 3 ? EUC_3D : EUC_2D;
		if (d->coords.count && in->metric != EXPLICIT)
			warn_at(d->start,
			        "no EDGE_WEIGHT_TYPE, so %s is taken; add the line if not",
			        metric_name[in->metric]);
	}

	const char *name = metric_name[in->metric];

	if (!d->line[SECTION_WEIGHTS] && !d->line[SECTION_COORDS] && !d->type && !d->dimension)
		die_at(d->start, "a header, but no rows of numbers; see if the file was cut short");
	if (!d->line[in->metric == EXPLICIT ? SECTION_WEIGHTS : SECTION_COORDS])
		die_at(d->start, "the instance has no %s; add it, or see if the file was cut short",
		       in->metric == EXPLICIT ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
	if (in->metric != EXPLICIT && d->line[SECTION_WEIGHTS])
		die_at(place_of(d, SECTION_WEIGHTS),
		       "a matrix, but EDGE_WEIGHT_TYPE is %s; make it EXPLICIT, or remove the "
		       "matrix",
		       name);
	if (in->metric != EXPLICIT && d->coords.count && d->axes != axis_count(in->metric))
		die_at(at_line(d, d->coords.at[0].line),
		       "%d coordinates, but %s takes %d; mend the rows or EDGE_WEIGHT_TYPE",
		       d->axes, name, axis_count(in->metric));
	if ((d->scale || d->chosen_scale) && is_geographic(in))
		die_at(place_of(d, KEY_SCALE), "%s has its own unit and takes no SCALE; remove it",
		       name);
}

static void apply_rounding(const struct draft *d, struct instance *in)
{
	enum metric metric = in->metric;

	if (metric == EUC_2D || metric == CEIL_2D || metric == FLOOR_2D)
		in->metric = truncates(d->rounding) ? FLOOR_2D : EUC_2D;
	else if (metric == ATT || is_geographic(in) ||
	         (truncates(d->rounding) && metric != EXPLICIT))
		die_at(place_of(d, KEY_METRIC), "%s cannot be rounded by that rule; leave out -R",
		       metric_name[metric]);
	in->scale = d->rounding == ROUND_EXACT ? 1000 : d->rounding == ROUND_DIMACS ? 10 : 1;
}

/* Ticks and money that have units of their own keep in step with the weights. */
static void follow_scale(const struct draft *d, struct instance *in, double ratio)
{
	if (d->field[FIELD_PROFILE_TIME].line ||
	    (is_fleet_draft(d) && d->field[FIELD_PROFILE_NAME].line))
		die_at(place_of_field(d, FIELD_PROFILE_NAME, -1),
		       "the profiles are in whole units, which cannot be scaled; give -S with the "
		       "tables that the instance was made from, and leave out -R");
	in->tick_rate *= ratio;
	in->cost_scale *= ratio;
	if (!d->field[FIELD_PROFILE_DISTANCE].line)
		in->distance_rate *= ratio;
}

/* Fleets' benchmarks all say EUC_2D, so their rounding goes by the TYPE unless there is a SCALE. */
static void settle_scale(struct draft *d, struct instance *in)
{
	double own = in->scale = d->scale ? d->scale : d->exact ? 1000 : 1;

	if (!d->rounding && !d->scale && !d->exact && in->metric == EUC_2D)
		d->rounding = published_rounding(d->type);
	if (d->rounding)
		apply_rounding(d, in);
	if (d->chosen_scale)
		in->scale = d->chosen_scale;
	if (in->scale != own)
		follow_scale(d, in, in->scale / own);
}

/*
 * Nodes count from 0 if any row says 0, else from 1.  But PyVRP goes by the order of the rows, and
 * some of its files number them 0, 2, 3 and on to DIMENSION.  There 0 stands for 1.
 */
static int first_number(struct draft *d)
{
	row_vec *lists[] = {&d->coords,   &d->display, &d->demands,
	                    &d->services, &d->hours,   &d->names};
	bool zero = false, last = false, both = false;

	for (int k = 0; k < COUNT(lists); k++)
		for (const struct row *row = lists[k]->at; row != END(*lists[k]); row++) {
			zero |= !row->node;
			last |= d->dimension && row->node == d->dimension;
			both |= row->node == 1 && !lists[k]->at->node;
		}
	if (!zero || !last || both)
		return !zero;
	for (int k = 0; k < COUNT(lists); k++)
		if (lists[k]->count && !lists[k]->at->node)
			lists[k]->at->node = 1;
	for (int id = 0; id < fleet_fields; id++)
		if (is_of_nodes(&fleet_field[id]) && d->field[id].count && !d->field[id].at->last)
			d->field[id].at->first = d->field[id].at->last = 1;
	if (d->depots.count && !d->depots.at->node)
		d->depots.at->node = 1;
	return 1;
}

int node_index(const struct draft *d, int number, long line, int n)
{
	if (number < d->base || number - d->base >= n)
		die_at(at_line(d, line),
		       "node %d is outside %d to %d; mend its number or DIMENSION", number, d->base,
		       n - 1 + d->base);
	return number - d->base;
}

void index_rows(const struct draft *d, row_vec *rows, enum keyword section, int need, int n)
{
	if (rows->count < need)
		die_at(rows->count ? at_line(d, rows->at[rows->count - 1].line)
		                   : place_of(d, section),
		       "the %s end after %d of DIMENSION %d nodes; add the rest, mend DIMENSION, "
		       "or see if the file was cut short",
		       section == SECTION_DEMANDS   ? "demands"
		       : section == SECTION_SERVICE ? "service times"
		       : section == SECTION_HOURS   ? "time windows"
		                                    : "coordinates",
		       rows->count, n);

	int *row_of = filled(n, -1);

	for (int i = 0; i < rows->count; i++) {
		struct row *row = &rows->at[i];
		int v = node_index(d, row->node, row->line, n);

		if (row_of[v] >= 0)
			die_at(at_line(d, row->line),
			       "node %d is listed twice, first on line %ld; give each its own "
			       "number",
			       row->node, rows->at[row_of[v]].line);
		row_of[row->node = v] = i;
	}
	free(row_of);
}

static void take_points(struct draft *d, struct instance *in)
{
	enum keyword section = d->line[SECTION_COORDS] ? SECTION_COORDS : SECTION_DISPLAY;
	row_vec *rows = section == SECTION_COORDS ? &d->coords : &d->display;

	if (!d->line[section])
		return;
	index_rows(d, rows, section, MAX(in->n, 1), in->n);
	NEW(in->point, in->n);
	for (const struct row *row = rows->at; row != END(*rows); row++) {
		struct point p = row->point;

		if ((in->metric == GEOM || in->degrees) && (fabs(p.x) > 90 || fabs(p.y) > 360))
			die_at(at_line(d, row->line),
			       "latitude %g and longitude %g are not on the globe; are they "
			       "swapped?",
			       p.x, p.y);
		if (fabs(p.x) > 1e100 || fabs(p.y) > 1e100 || fabs(p.z) > 1e100)
			die_at(at_line(d, row->line),
			       "a coordinate is past the limit of 10^100; use a larger unit");
		in->point[row->node] =
		        (struct point){p.x, p.y, axis_count(in->metric) == 3 ? p.z : 0};
	}
}

static void check_repeats(const struct draft *d, const struct instance *in)
{
	for (int i = 0, v = matrix_rows(in); i < in->repeats.count; i++, v++) {
		int first = in->repeats.at[i];

		if (first >= matrix_rows(in) ||
		    (in->metric != EXPLICIT && (in->point[v].x != in->point[first].x ||
		                                in->point[v].y != in->point[first].y ||
		                                in->point[v].z != in->point[first].z)))
			die_at(place_of_field(d, FIELD_REPEATS, -1),
			       "the last %d nodes must each stand where an earlier one does, but "
			       "not "
			       "so for node %d; mend %s or DIMENSION",
			       in->repeats.count, first + 1, fleet_field[FIELD_REPEATS].key);
	}
}

static void take_fixed(const struct draft *d, struct instance *in)
{
	struct fault fault;

	for (int i = 0; i < d->fixed.count; i += 2) {
		const struct mention *end = &d->fixed.at[i];

		if (i + 1 == d->fixed.count)
			die_at(at_line(d, end->line), "a fixed edge has one end; give it two");
		if (!fix_edge(in, node_index(d, end[0].node, end[0].line, in->n),
		              node_index(d, end[1].node, end[1].line, in->n), &fault))
			die_at(at_line(d, end->line), "%s", fault.text);
	}
}

/* We write nodes from 1, so numbers from 0 live on as names. */
static void take_names(struct draft *d, struct instance *in)
{
	if (!d->names.count && d->base)
		return;
	index_rows(d, &d->names, SECTION_NAMES, 0, in->n);
	NEW(in->node_name, in->n);
	for (struct row *row = d->names.at; row != END(d->names); row++)
		if (in->is_request && *row->name == '"')
			in->node_name[row->node] =
			        read_quoted(&(const char *){row->name}, at_line(d, row->line));
		else if (*row->name)
			SWAP(char *, in->node_name[row->node], row->name);
	for (int v = 0; v < in->n && !d->base; v++) {
		char number[16];

		snprintf(number, sizeof number, "%d", v);
		if (!in->node_name[v])
			in->node_name[v] = copy_text(number);
	}
}

static void take_notes(struct draft *d, struct instance *in)
{
	size_t count = d->headings.count;

	if (!count)
		return;
	index_rows(d, &d->notes, KEY_NOTES, 0, in->n);
	in->notes = (struct notes){.count = (int)count, .heading = d->headings.at};
	d->headings.at = NULL;
	NEW(in->notes.cell, in->n * count);
	for (const struct row *row = d->notes.at; row != END(d->notes); row++) {
		memcpy(in->notes.cell + row->node * count, row->notes, count * sizeof *row->notes);
		free(row->notes);
	}
	d->notes.count = 0;
}

struct instance draft_instance(struct draft *d)
{
	struct instance in = {
	        .depot = -1,
	        .name = copy_text(d->name && *d->name ? d->name : "unnamed"),
	        .comment = d->comment.count ? copy_text(d->comment.at) : NULL,
	        .unit = d->unit,
	        .speed = d->speed,
	};

	d->base = first_number(d);
	check_notation(&d->notation);
	take_fields(d, &in, OF_INSTANCE);
	find_backhaul_marks(d);
	settle_metric(d, &in);
	settle_scale(d, &in);
	in.joined_points &= in.metric == GEOM;
	in.degrees = in.metric == EXPLICIT && d->line[KEY_DISPLAY_UNIT];
	if (in.metric == EXPLICIT)
		take_matrix(d, &in);
	else
		in.n = d->dimension ? d->dimension : d->coords.count;
	take_points(d, &in);
	check_repeats(d, &in);
	take_names(d, &in);
	take_notes(d, &in);
	if (is_fleet_draft(d))
		take_fleet(d, &in);
	else
		take_routing(d, &in);
	take_fixed(d, &in);
	return in;
}

void draft_free(struct draft *d)
{
	row_vec *lists[] = {&d->coords, &d->display, &d->demands, &d->services,
	                    &d->hours,  &d->names,   &d->notes};

	for (int i = 0; i < d->names.count; i++)
		free(d->names.at[i].name);
	for (int i = 0; i < d->notes.count; i++) {
		for (int c = 0; c < d->headings.count; c++)
			free(d->notes.at[i].notes[c]);
		free(d->notes.at[i].notes);
	}
	for (int c = 0; c < d->headings.count && d->headings.at; c++)
		free(d->headings.at[c]);
	for (int k = 0; k < COUNT(lists); k++)
		free(lists[k]->at);
	for (int id = 0; id < fleet_fields; id++) {
		for (int i = 0; i < d->field[id].count; i++)
			free(d->field[id].at[i].cells.at);
		free(d->field[id].at);
	}
	free(d->words.at);
	free(d->further_demands.at);
	free(d->deliveries.at);
	free(d->headings.at);
	free(d->name);
	free(d->comment.at);
	free(d->depots.at);
	free(d->fixed.at);
	free(d->tour.at);
	free(d->weights.at);
	if (d->stored)
		d->stored->release(d->stored);
}
