#include "import/tables/tables.h"

#include "import/build/build.h"
#include "import/detect/fleet.h"
#include "import/detect/layout.h"
#include "import/matrix/match.h"
#include "import/matrix/road_list.h"
#include "import/matrix/square.h"
#include "import/services/unpack.h"
#include "import/services/waypoints.h"
#include "import/tables/homes.h"
#include "import/tables/unfold.h"

/* A file's rows wait until all files are in, since the vehicles say which columns are loads. */
struct held_file {
	enum { MATRIX_ALONE, BESIDE_MATRIX, LIST_OF_STOPS, LIST_OF_VEHICLES } kind;
	struct grid grid;
	enum verdict verdict;
	int heading; /* of vehicles */
	char_vec told;
};

struct tables {
	struct reading reading;
	struct place at;
	VEC(struct held_file) files;
	int rows; /* of all lists of stops */
	struct stops listed;
	vehicle_vec vehicles;
	struct matrix matrix;
	struct stops beside; /* what the matrix's own file says of its stops */
};

/* A title may open with a bracket too, as in "[Week 12]" or "<draft>". */
static enum markup sniff_markup(struct source *src)
{
	char head[8] = "";
	int length = 0;

	src->holding = src->piecewise = true;
	while (length < 4 && source_advance(src)) {
		if (!strncmp(src->line, "//", 2) || !strncmp(src->line, "```", 3))
			continue; /* for the parser to point at */
		for (const char *c = src->line; *c && length < COUNT(head) - 1; c++)
			if (!is_blank(*c))
				head[length++] = *c;
	}
	src->piecewise = false;
	source_rewind(src);
	if (*head == '<')
		return strchr("?!", head[1]) || !strncmp(head, "<gpx", 4) ||
		                       !strncmp(head, "<kml", 4)
		               ? XML
		               : PLAIN_TEXT;
	if (*head == '[')
		return strchr("[{]\"-", head[1]) || (is_digit(head[1]) && !strchr(head, ']'))
		               ? JSON_ARRAY
		               : PLAIN_TEXT;
	return *head == '{' && strchr("\"'}", head[1]) ? JSON_RECORD : PLAIN_TEXT;
}

enum markup markup_of(struct source *src)
{
	enum markup markup = sniff_markup(src);

	src->holding = true;
	return markup;
}

/* As the title of a tour does not. */
static bool heads_columns(const char *line)
{
	struct heading h = parse_heading(line);

	return (*line != '#' && strpbrk(line, ",;\t") && !strpbrk(line, "0123456789")) ||
	       has_word(&h, " *capaci *kapaz ");
}

/* A bare tour has only whole numbers, two a node at most, or Concorde's three after "n n". */
bool tables_awaits(const struct tables *all, struct source *src)
{
	long n = MAX(all->rows, all->matrix.n), count = 0, first[2] = {0};
	bool whole = true, small = true;

	source_rewind(src);
	src->holding = true;
	while (whole && count <= 3 * n + 2 && source_advance(src)) {
		char *c = src->line;

		whole = opens_number(c) ? !c[strspn(c, "0123456789 \t,;-")] : !heads_columns(c);
		while (whole && opens_number(src->line) && *(c += strspn(c, " \t,;-"))) {
			long number = strtol(c, &c, 10);

			small &= number <= 2 * n;
			if (count++ < 2)
				first[count - 1] = number;
		}
	}
	source_rewind(src);
	return !whole || !((count == 3 * n + 2 && first[0] == n && first[1] == n) ||
	                   (small && count >= n && count <= 2 * n + 1 && count != n * n));
}

/* Takes the grid over. */
static void hold_table(struct tables *t, struct grid *g, int kind)
{
	struct held_file *table = END(t->files) - 1;

	grid_hold_all(g);
	table->kind = kind;
	table->grid = *g;
	*g = (struct grid){0};
	t->reading.lists += kind == LIST_OF_STOPS;
	t->rows += kind == LIST_OF_STOPS ? count_placed_rows(&table->grid) : 0;
}

static void add_matrix(struct tables *t, struct matrix *m, struct grid *beside)
{
	settle_matrix(m, &t->reading);
	if (!t->matrix.n)
		t->matrix = *m;
	else if (pair_matrices(&t->matrix, m, &t->reading))
		grid_free(beside);
	else
		die_at(m->at,
		       "a second matrix, after that of %s; give only one, or one of times and one "
		       "of distances, each with its unit and the same labels",
		       t->matrix.at.file);
	if (beside->rows.count)
		hold_table(t, beside, BESIDE_MATRIX);
	grid_free(beside);
}

/* Whether -c names a column of positions by its number, which no table has taken yet. */
static bool awaits_positions(const struct reading *r, const struct grid *g)
{
	enum role role;

	for (int i = 0; r->overrides->columns && r->overrides->columns[i]; i++)
		if (is_number(split_choice(r->overrides->columns[i], &role)) &&
		    role <= ROLE_POSITION && !r->lists && !g->rest)
			return true;
	return false;
}

/* The surest signs come first: labels on both sides, then headings, and last the shape. */
static void add_grid(struct tables *t, struct grid *g)
{
	struct reading *r = &t->reading;
	struct matrix_frame frame;
	struct columns roads;
	struct matrix m = {0};
	struct grid beside = {0};
	bool framed = find_frame(g, &frame), sure = framed && frame.sure;
	struct held_file *table = END(t->files) - 1;

	table->verdict = sure ? NO_VEHICLES : lists_vehicles(g, r, &table->heading);
	if (table->verdict == VEHICLES) {
		hold_table(t, g, LIST_OF_VEHICLES);
		return;
	}

	bool placed =
	        !sure && (heads_positions(g, r) || awaits_positions(r, g) || heads_both_places(g));

	if (!sure && !placed && find_roads(g, r, &roads))
		m = read_roads(g, &roads, r);
	else if (framed && !placed && read_square(g, &frame, &m, &beside))
		tell(r, "a matrix");
	if (m.n)
		add_matrix(t, &m, &beside);
	else
		hold_table(t, g, LIST_OF_STOPS);
}

static struct tables *start_tables(const struct overrides *overrides, const char *file)
{
	struct tables *t = allocate(1, sizeof *t);
	int choices = 0;

	while (overrides->columns && overrides->columns[choices])
		choices++;
	t->reading.overrides = overrides;
	NEW(t->reading.choice_used, choices);
	t->at.file = file;
	return t;
}

static void begin_table(struct tables *t, const char *file)
{
	tell(&t->reading, "%s%.100s (", t->files.count ? ", " : "", file);
	PUSH(t->files, (struct held_file){MATRIX_ALONE});
}

static void end_table(struct tables *t, struct grid *g)
{
	SWAP(char_vec, t->reading.told, END(t->files)[-1].told);
	grid_free(g);
}

static void add_json(struct tables *t, struct json_document *json)
{
	struct matrix m = {0};
	struct grid g = {0};

	begin_table(t, json->file);
	unpack_json(json, &t->reading, &m, &g);
	if (m.n)
		add_matrix(t, &m, &g);
	else
		add_grid(t, &g);
	end_table(t, &g);
}

/* An object may have its depots and its vehicles beside the rest, each as a table of its own. */
static void add_json_parts(struct tables *t, struct json_document *json)
{
	struct json_document rest = *json;
	bool lists = false;

	rest.root.item = duplicate(json->root.item, json->root.count, sizeof *json->root.item);
	for (int vehicles = 0; vehicles < 2; vehicles++) {
		struct grid g =
		        vehicles ? unpack_part(&rest, " vehicles fleet trucks vans drivers ", NULL)
		                 : unpack_part(&rest, " depots warehouses ", "depot");

		if (!g.rows.count)
			continue;
		begin_table(t, json->file);
		hold_table(t, &g, vehicles ? LIST_OF_VEHICLES : LIST_OF_STOPS);
		end_table(t, &g);
	}
	for (int i = 0; i < rest.root.count; i++)
		lists |= !is_scalar(&rest.root.item[i]);
	if (lists || rest.root.count == json->root.count)
		add_json(t, &rest);
	json->numbers = rest.numbers; /* a matrix takes them over */
	free(rest.root.item);
}

void tables_read(struct tables **all, struct source *src, struct json_document *json,
                 const struct overrides *overrides)
{
	struct tables *t = *all ? *all : (*all = start_tables(overrides, src->at.file));

	if (json) {
		if (json->root.kind == JSON_OBJECT && json->root.count)
			add_json_parts(t, json);
		else
			add_json(t, json);
		json_free(json);
		return;
	}

	struct grid g = sniff_markup(src) == XML ? read_waypoints(src) : grid_open(src);

	begin_table(t, src->at.file);
	add_grid(t, &g);
	end_table(t, &g);
}

static void read_table(struct tables *t, struct held_file *table)
{
	struct reading *r = &t->reading;
	struct grid *g = &table->grid;
	struct columns c;

	if (table->verdict == PERHAPS_VEHICLES && r->lists > 1)
		die_at(row_place(g, table->heading),
		       "these rows may be vehicles or stops; give -c 'vehicle=%.40s' if they are "
		       "vehicles that start there, or -c 'name=%.40s' if they are stops",
		       cell(g, table->heading, 0), cell(g, table->heading, 0));
	SWAP(char_vec, r->told, table->told);
	if (table->kind == LIST_OF_VEHICLES) {
		c = lay_out_vehicles(g, table->heading, r);
		add_vehicles(&t->vehicles, g, &c, r);
		r->has_vehicles = true;
	} else if (table->kind != MATRIX_ALONE) {
		unfold_shipments(g, r);
		c = lay_out_stops(g, r);
		add_stops(table->kind == LIST_OF_STOPS ? &t->listed : &t->beside, g, &c, r);
	}
	tell(r, ")");
	SWAP(char_vec, r->told, table->told);
	grid_free(g);
}

static void read_tables(struct tables *t)
{
	struct reading *r = &t->reading;

	for (int vehicles = 1; vehicles >= 0; vehicles--)
		for (struct held_file *table = t->files.at; table != END(t->files); table++)
			if ((table->kind == LIST_OF_VEHICLES) == vehicles)
				read_table(t, table);
	stop_if_bad(r);
	for (struct held_file *table = t->files.at; table != END(t->files); table++) {
		RESERVE(r->told, r->told.count + table->told.count + 1);
		memcpy(END(r->told), table->told.at, table->told.count + 1);
		r->told.count += table->told.count;
		free(table->told.at);
	}
	if (!t->listed.list.count && !t->matrix.n)
		die_at(t->at,
		       r->lists ? "no stop is left to plan; see to the rows' status"
		                : "this is a table of vehicles; give the stops too, or if these "
		                  "are the stops, name a column of theirs with -c name=HEADING");
	if (r->has_vehicles && !t->vehicles.count)
		die_at(t->at, "no vehicle is available; see to their counts and status");
	add_homes(&t->listed, &t->vehicles, &t->matrix);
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

static void check_choices(const struct tables *t)
{
	const char *const *choice = t->reading.overrides->columns;

	for (int i = 0; choice && choice[i]; i++)
		if (!t->reading.choice_used[i])
			die_at(t->at,
			       "-c %s names no column here; give its heading, or its number from 1",
			       choice[i]);
}

struct instance tables_finish(struct tables **all, const struct overrides *overrides,
                              struct place *at)
{
	struct tables *t = *all;
	struct reading *r = &t->reading;

	read_tables(t);
	check_choices(t);

	struct stops *s = settle_stops(t);

	mark_depots(s, &t->vehicles, r);
	find_homes(s, &t->vehicles, &t->matrix, r);

	struct instance in = build_instance(s, &t->vehicles, &t->matrix, r, *at = t->at);

	if (overrides->tell)
		say("read %d %s from %s", in.n, in.n == 1 ? "stop" : "stops", r->told.at);
	tables_free(all);
	return in;
}

const struct stops *tables_places(struct tables *t, const struct matrix **roads)
{
	read_tables(t);
	check_choices(t);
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
	free(t->files.at);
	free(t);
	*all = NULL;
}
