/* The nodes' demands, service times and windows. */
#include "stream/amounts.h"
#include "stream/tsplib/draft.h"

/* Only depots' rows may be left out. */
static void index_customers(const struct draft *d, row_vec *rows, enum keyword section,
                            const struct instance *in)
{
	int need = 0;

	for (int v = 0; v < in->n; v++)
		need += !is_depot(in, v);
	for (const struct row *row = rows->at; row != END(*rows); row++)
		need += row->node - d->base < in->n && is_depot(in, row->node - d->base);
	index_rows(d, rows, section, CLAMP(need, 1, in->n), in->n);
}

static void admit_field(const struct draft *d, struct instance *in, enum field_id id)
{
	struct number load;

	for (const struct field_row *row = d->field[id].at; row != END(d->field[id]); row++)
		for (int i = row->start; i < row->start + row->size;
		     i += (int)strlen(d->words.at + i) + 1)
			if (parse_number(d->words.at + i, d->start, NULL, &load))
				admit_load(in, load);
}

static void admit_loads(const struct draft *d, struct instance *in)
{
	in->decimals = MIN(in->decimals, MOST_DECIMALS);
	admit_load(in, d->capacity);
	for (int i = 0; i < d->demands.count; i++)
		admit_load(in, d->demands.at[i].demand);
	for (int i = 0; i < d->further_demands.count; i++)
		admit_load(in, d->further_demands.at[i]);
	admit_field(d, in, FIELD_CAPACITY);
	admit_field(d, in, FIELD_PICKUP);
}

static void take_capacity(struct draft *d, struct instance *in, struct vehicle_type *type)
{
	bool given = d->line[KEY_CAPACITY];
	struct file_line at = place_of(d, given ? KEY_CAPACITY : SECTION_DEMANDS);

	if (d->field[FIELD_CAPACITY].line) {
		if (given)
			warn_at(at, "each vehicle has its capacity, so one for all has no effect");
		return;
	}
	if (!given || d->capacity.value < 0 || (!d->capacity.value && is_plain(in)))
		die_at(at,
		       "demands need a capacity above zero; add a CAPACITY line, or use tm-cat -C");
	if (load_kinds(in) > 1)
		die_at(at, "the demands are of %d kinds; give CAPACITY a number for each",
		       load_kinds(in));
	type->capacity[0] = whole_load(in, d->capacity, at);
}

/* PyVRP takes them to be 0.  But a file that ends where they would come may have been cut short. */
static void go_without_demands(struct draft *d)
{
	if (!d->line[SECTION_DEPOTS] && !d->line[SECTION_HOURS] && !d->line[SECTION_FIELD])
		die_at(d->start,
		       "the CVRP has no DEMAND_SECTION; add it, or see if the file was cut short");
	if (d->field[FIELD_PICKUP].line)
		return;
	warn_at(d->start, "there is no DEMAND_SECTION, so all demands are 0");
	if (!d->line[KEY_CAPACITY] && !d->field[FIELD_CAPACITY].line) {
		parse_number("1", d->start, NULL, &d->capacity);
		d->line[KEY_CAPACITY] = d->start.line;
	}
}

void take_demands(struct draft *d, struct instance *in, struct vehicle_type *type)
{
	if (!d->line[SECTION_DEMANDS])
		go_without_demands(d);
	admit_loads(d, in);
	take_capacity(d, in, type);
	if (d->line[SECTION_DEMANDS])
		index_customers(d, &d->demands, SECTION_DEMANDS, in);

	const struct number *further = d->further_demands.at;

	for (const struct row *row = d->demands.at; row != END(d->demands); row++) {
		struct file_line at = at_line(d, row->line);
		int64_t *load = &in->demand[(size_t)row->node * load_kinds(in)];

		for (int k = 0; k < load_kinds(in); k++) {
			load[k] = whole_load(in, k ? *further++ : row->demand, at);
			if (load[k] && is_depot(in, row->node))
				die_at(at, "the depot has a demand; name the right depot in "
				           "DEPOT_SECTION, or add a node for it");
		}
		if (is_plain(in) && !d->partial)
			set_demand(in, row->node, row->demand, at);
	}
}

static bool is_rounded(const struct instance *in, double time)
{
	double exact = scaled_amount(time, time_scale(in));

	return exact != ceil(exact);
}

static void take_service(struct draft *d, struct instance *in)
{
	struct file_line at = place_of(d, d->services.count ? SECTION_SERVICE : KEY_SERVICE);
	double rounded = is_rounded(in, d->service) ? d->service : 0;

	NEW(in->service, in->n);
	for (int v = 0; v < in->n; v++)
		in->service[v] = is_depot(in, v) ? 0 : time_taken(d, in, d->service, at);
	if (d->line[SECTION_SERVICE] && !d->line[KEY_SERVICE])
		index_customers(d, &d->services, SECTION_SERVICE, in);
	else
		index_rows(d, &d->services, SECTION_SERVICE, 0, in->n);
	for (const struct row *row = d->services.at; row != END(d->services); row++) {
		in->service[row->node] = time_taken(d, in, row->time[0], at_line(d, row->line));
		if (is_rounded(in, row->time[0]))
			rounded = row->time[0];
		if (is_depot(in, row->node) && row->time[0])
			die_at(at_line(d, row->line),
			       "service at the depot is not solved; make it 0, and take it off the "
			       "depot's window and the DISTANCE");
	}
	if (rounded && !d->rounding)
		warn_at(at,
		        "service times such as %.15g are rounded up to whole costs; a larger "
		        "SCALE, or tm-cat -S, keeps them",
		        rounded);
}

static void take_windows(struct draft *d, struct instance *in)
{
	index_customers(d, &d->hours, SECTION_HOURS, in);
	NEW(in->window, in->n);
	for (int v = 0; v < in->n; v++)
		in->window[v].latest = FOREVER;
	for (const struct row *row = d->hours.at; row != END(d->hours); row++) {
		struct file_line at = at_line(d, row->line);
		struct time_window open = {time_taken(d, in, row->time[0], at),
		                           whole_limit(d, row->time[1], time_scale(in))};

		if (open.latest < open.earliest)
			die_at(at, "the window of %s, from %.15g to %.15g, %s",
			       node_label(in, row->node).text, row->time[0], row->time[1],
			       row->time[1] < row->time[0]
			               ? "closes before it opens; swap the two"
			               : "holds no whole unit of cost; use a larger SCALE");
		in->window[row->node] = open;
	}
}

void take_times(struct draft *d, struct instance *in, struct vehicle_type *type)
{
	if (d->type & TYPE_TIMED && !d->line[SECTION_HOURS])
		die_at(place_of(d, KEY_TYPE),
		       "the TYPE has time windows, but there is no TIME_WINDOW_SECTION; add it, "
		       "mend TYPE, or see if the file was cut short");
	if (d->limit && (type->max_length = whole_limit(d, d->limit, time_scale(in))) <= 0)
		die_at(place_of(d, KEY_LIMIT),
		       "DISTANCE is less than one unit of cost; raise it, or the SCALE");
	if (d->service || d->line[SECTION_SERVICE])
		take_service(d, in);
	if (d->line[SECTION_HOURS])
		take_windows(d, in);
}
