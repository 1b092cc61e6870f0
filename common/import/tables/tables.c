#include "import/tables/tables.h"

#include "import/detect/layout.h"
#include "import/matrix/road_list.h"
#include "import/matrix/square.h"
#include "import/services/unpack.h"
#include "import/services/waypoints.h"
#include "import/sniff.h"
#include "import/tables/held.h"
#include "import/tables/unfold.h"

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

static void add_matrix(struct tables *t, struct matrix *m, struct grid *beside)
{
	END(t->files)[-1].rows = m->n;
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
	for (const struct column_choice *c = r->choices.at; c != END(r->choices); c++)
		if (is_number(c->heading) && c->role <= ROLE_POSITION && !r->lists && !g->rest &&
		    (c->file == NO_MAP || !strcmp(r->mapped_files.list.at[c->file], g->file)))
			return true;
	return false;
}

/* Whether one of the columns that would be a matrix's costs holds keys, or is chosen for a role. */
static bool has_chosen_cost(const struct grid *g, const struct matrix_frame *f,
                            const struct reading *r)
{
	struct columns c = no_columns(g, f->heading, f->top);

	for (int column = f->left; column < f->right && f->heading >= 0; column++) {
		struct heading h = parse_heading(heading_over(g, f, column));

		if (has_word(&h, " id order ") &&
		    !strpbrk(heading_over(g, f, column), "0123456789"))
			return true;
	}
	pick_columns(g, &c, r, OF_STOPS);
	for (int i = 0; i < c.picks && f->heading >= 0; i++)
		if (c.pick[i].column >= f->left && c.pick[i].column < f->right &&
		    !is_number(c.pick[i].by->heading))
			return true;
	return false;
}

/* The surest signs come first: labels on both sides, then headings, and last the shape. */
static void add_grid(struct tables *t, struct grid *g)
{
	struct reading *r = &t->reading;
	struct matrix_frame frame;
	struct matrix m = {0};
	struct grid beside = {0};
	bool framed = find_frame(g, &frame), sure = framed && frame.sure;
	struct held_file *table = END(t->files) - 1;

	if (!sure && find_traffic(g, r, &table->columns)) {
		r->has_classes |= table->columns.of[ROLE_CLASS] >= 0;
		hold_table(t, g, LIST_OF_TRAFFIC);
		return;
	}
	table->columns = (struct columns){0};
	table->verdict = sure ? NO_VEHICLES : lists_vehicles(g, r, &table->heading);
	if (table->verdict >= VEHICLES_BY_NAME) {
		hold_table(t, g, LIST_OF_VEHICLES);
		return;
	}

	bool placed =
	        !sure && (heads_positions(g, r) || awaits_positions(r, g) || heads_both_places(g));
	struct columns roads;

	if (!sure && !placed && find_roads(g, r, &roads)) {
		m = read_roads(g, &roads, r);
		table->columns = roads;
		hold_table(t, g, LIST_OF_ROADS);
	} else if (framed && !placed && (sure || !has_chosen_cost(g, &frame, r)) &&
	           read_square(g, &frame, &m, &beside)) {
		tell(r, "a matrix");
	}
	if (m.n)
		add_matrix(t, &m, &beside);
	else
		hold_table(t, g, LIST_OF_STOPS);
}

static struct tables *start_tables(const struct overrides *overrides, const char *file)
{
	struct tables *t = allocate(1, sizeof *t);

	t->reading = start_reading(overrides);
	t->at.file = file;
	return t;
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
		END(t->files)[-1].part = vehicles ? "vehicles" : "depots";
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

/* "Van 2" has one, and a stop under a title such as "Fleet" has two. */
static int count_numbers_in(const char *line)
{
	int count = 0;

	for (const char *c = line; *c; c++)
		count += (c == line || c[-1] == ' ') && opens_number(c);
	return count;
}

/* A name may have blanks in it, where its list has only one column. */
static struct grid open_grid(struct source *src)
{
	struct grid g = {.file = src->at.file};
	long heading = 0;
	int seen = 0;

	src->holding = true;
	while (!heading && seen < LAST_NAMES_HEADING && source_advance(src)) {
		heading = heads_names(src->line, g.file) ? src->at.line : 0;
		seen += *skip_blanks(src->line) != '\0';
	}
	while (heading && source_advance(src))
		if (strpbrk(src->line, ",;\t|\"") || count_numbers_in(src->line) > 1)
			heading = 0;
	source_rewind(src);
	if (!heading)
		return grid_open(src);
	while (source_advance(src))
		if (src->at.line >= heading && *skip_blanks(src->line)) {
			grid_add_row(&g, src->at.line);
			grid_add_cell(&g, src->line);
		}
	return g;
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

	struct grid g = sniff_markup(src) == XML ? read_waypoints(src) : open_grid(src);

	begin_table(t, src->at.file);
	add_grid(t, &g);
	end_table(t, &g);
}
