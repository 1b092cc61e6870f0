/* Once all files are in: gives their columns roles, accounts for those, and reads the rows. */
#include "base/phrase.h"
#include "import/account/account.h"
#include "import/build/build.h"
#include "import/build/loads.h"
#include "import/build/warnings.h"
#include "import/detect/layout.h"
#include "import/matrix/match.h"
#include "import/tables/defaults.h"
#include "import/tables/homes.h"
#include "import/tables/places.h"
#include "import/tables/tables.h"
#include "import/tables/unfold.h"

/* The vehicles are read at once, since their capacities and skills decide the stops' columns. */
static void lay_out(struct tables *t, struct held_file *table)
{
	struct reading *r = &t->reading;
	struct grid *g = &table->grid;

	if (table->verdict == PERHAPS_VEHICLES && r->lists > 1)
		complain(r, row_place(g, table->heading),
		         "these rows may be vehicles or stops; give -c 'vehicle=%.40s' if they are "
		         "vehicles that start there, or -c 'name=%.40s' if they are stops",
		         cell(g, table->heading, 0), cell(g, table->heading, 0));
	SWAP(char_vec, r->told, table->told);
	if (table->kind == LIST_OF_VEHICLES) {
		table->columns = lay_out_vehicles(g, table->heading, r);
		add_default_columns(table, r);
		t->bad_rows -= r->complaints;
		add_vehicles(&t->vehicles, g, &table->columns, r);
		t->bad_rows += r->complaints;
		r->has_vehicles = true;
	} else if (holds_stops(table)) {
		unfold_shipments(g, r);
		table->columns = lay_out_stops(g, r);
	} else if (table->kind == LIST_OF_TRAFFIC) {
		drop_other_rows(g, &table->columns, "speeds");
	} else if (!r->has_classes && table->kind == LIST_OF_ROADS) {
		table->columns.of[ROLE_CLASS] = -1;
	}
	SWAP(char_vec, r->told, table->told);
	if (!table->rows)
		table->rows = g->rows.count - table->columns.top;
	for (int i = 0; i < table->columns.picks; i++)
		table->columns.pick[i].by->used = true;
}

static void lay_out_all(struct tables *t)
{
	struct grid usual;
	bool listed = false;

	t->reading.has_matrix = t->matrix.n;
	for (const struct held_file *table = t->files.at; table != END(t->files); table++)
		listed |= table->kind == LIST_OF_VEHICLES;
	if (!listed && make_vehicles(&t->reading, &usual)) {
		begin_table(t, usual.file);
		hold_table(t, &usual, LIST_OF_VEHICLES);
		END(t->files)[-1].made_up = true;
	}
	for (int vehicles = 1; vehicles >= 0; vehicles--)
		for (struct held_file *table = t->files.at; table != END(t->files); table++)
			if ((table->kind == LIST_OF_VEHICLES) == vehicles)
				lay_out(t, table);
	link_places(t->files, &t->matrix.labels);
}

static void read_stops(struct tables *t, struct held_file *table)
{
	struct reading *r = &t->reading;

	add_default_columns(table, r);
	SWAP(char_vec, r->told, table->told);
	add_stops(table->kind == LIST_OF_STOPS ? &t->listed : &t->beside, &table->grid,
	          &table->columns, r);
	SWAP(char_vec, r->told, table->told);
}

static void read_tables(struct tables *t)
{
	struct reading *r = &t->reading;

	lay_out_all(t);

	struct ledger ledger = {t->files, &t->matrix.labels, r};

	if (r->overrides->map)
		write_column_map(&ledger); /* which says the same */
	else
		raise_doubts(&ledger);
	doubt_namesakes(&t->vehicles);
	if (r->complaints > t->bad_rows) /* a wrong column would make every row a bad one */
		stop_if_bad(r);
	join_places(t->files, &t->vehicles, r);
	for (struct held_file *table = t->files.at; table != END(t->files); table++)
		if (holds_stops(table))
			read_stops(t, table);
	for (struct held_file *table = t->files.at; table != END(t->files); table++) {
		SWAP(char_vec, r->told, table->told);
		if (table->kind == LIST_OF_TRAFFIC)
			add_traffic(t->listed.list.count ? &t->listed.traffic : &t->beside.traffic,
			            &table->grid, &table->columns, r);
		SWAP(char_vec, r->told, table->told);
		grid_free(&table->grid);
	}
	stop_if_bad(r);
	if (!t->listed.list.count && !t->matrix.n)
		die_at(t->at,
		       r->lists ? "no stop is left to plan; see to the rows' status"
		       : !r->has_vehicles
		               ? "this is a table of traffic; give the stops too"
		               : "this is a table of vehicles; give the stops too, or if these "
		                 "are the stops, name a column of theirs with -c name=HEADING");
	if (r->has_vehicles && !t->vehicles.count)
		die_at(t->at, "no vehicle is available; see to their counts and status");
	add_homes(&t->listed, &t->vehicles, &t->matrix);
	check_choices(r, t->at);
}

static struct stops *settle_stops(struct tables *t)
{
	struct stops *s = t->listed.list.count ? &t->listed : &t->beside;

	if (s == &t->listed && (t->beside.demands || t->beside.visits.count))
		die_at(t->matrix.at, "demands or times stand beside this matrix, and the stops are "
		                     "listed too; put them all in the list");
	if (t->matrix.n)
		join_matrix(s, &t->matrix, s == &t->beside, &t->reading);
	return s;
}

/* -A is for stops, so the row that routes will start from is a depot before it fills any blank. */
static void apply_defaults(struct tables *t, struct stops *s)
{
	const struct overrides *o = t->reading.overrides;

	if (!has_defaults(o))
		return;

	int start = o->depot          ? find_named(s, o->depot)
	            : count_depots(s) ? -1
	                              : choose_start(s, NULL, o);

	if (start >= 0 && !s->list.at[start].depot && (o->depot || !has_cargo(&s->list.at[start])))
		s->list.at[start].depot = s->list.at[start].picked = true;
	fill_blanks(s, &t->reading);
	check_defaults(&t->reading, t->at);
}

/* One file has one line.  Several have a line each, and one for the whole. */
static void tell_all(const struct tables *t, const struct instance *in)
{
	const struct held_file *first = t->files.at;
	const char *rest = t->reading.told.at;
	phrase whole = {0};
	int depots = 0, files = t->files.count - END(t->files)[-1].made_up;

	for (int v = 0; v < in->n; v++)
		depots += is_depot(in, v);
	phrase_add(&whole, "", "%d stop%s", in->n - depots, in->n - depots == 1 ? "" : "s");
	if (depots)
		phrase_add(&whole, " and ", "%d depot%s", depots, depots == 1 ? "" : "s");
	if (files == 1)
		phrase_add(&whole, " from ", "%.100s (%s)", first->file,
		           first->told.at ? first->told.at : "");
	for (const struct held_file *f = first; f < first + files && files > 1; f++)
		say("read %d %s%s from %.100s (%s)", f->rows,
		    f->kind >= LIST_OF_STOPS ? "row" : "place", f->rows == 1 ? "" : "s", f->file,
		    f->told.at ? f->told.at : "");
	say("read %s%s%s", whole.at, files > 1 ? " in all" : "", rest);
	free(whole.at);
}

struct instance tables_finish(struct tables **all, const struct overrides *overrides,
                              struct file_line *at)
{
	struct tables *t = *all;
	struct reading *r = &t->reading;

	read_tables(t);

	struct stops *s = settle_stops(t);

	mark_depots(s, &t->vehicles, r);
	find_homes(s, &t->vehicles, &t->matrix, r);
	apply_defaults(t, s);
	find_stops_depots(s, r);

	struct instance in = build_instance(s, &t->vehicles, &t->matrix, r, *at = t->at);

	if (overrides->tell)
		tell_all(t, &in);
	doubt_depot(s, &in, overrides);
	tables_free(all);
	return in;
}

const struct stops *tables_places(struct tables *t, const struct matrix **roads)
{
	read_tables(t);
	*roads = &t->matrix;
	return &t->listed;
}

void tables_free(struct tables **all)
{
	struct tables *t = *all;

	stops_free(&t->listed);
	stops_free(&t->beside);
	matrix_free(&t->matrix);
	vehicles_free(&t->vehicles);
	reading_free(&t->reading);
	for (struct held_file *table = t->files.at; table != END(t->files); table++)
		free(table->told.at);
	free(t->files.at);
	free(t);
	*all = NULL;
}
