#include "stream/text/plain.h"
#include "stream/tsplib/reader.h"
#include "stream/tsplib/tsplib.h"

#include <limits.h>

struct row *add_row(struct reader *r, row_vec *rows, const char *node)
{
	struct file_line at = r->src->at;

	if (rows->count == MOST_NODES)
		die_at(at, "past the limit of %d nodes; split the instance", MOST_NODES);
	PUSH(*rows, (struct row){.node = need_whole(node, at, "a node's number", 0, MOST_NODES),
	                         .line = at.line});
	return &rows->at[rows->count - 1];
}

void read_point(struct reader *r, row_vec *rows)
{
	struct draft *d = r->draft;
	char **word = r->fields.word.at;
	int axes = r->fields.word.count - 1;
	double at[3] = {0};

	if (axes < 2 || axes > 3 || (rows == &d->coords && d->axes && axes != d->axes))
		die_at(r->src->at,
		       "the row has %d fields, but needs a node's number and %d coordinates; mend "
		       "it, or see if the file was cut short",
		       axes + 1, d->axes ? d->axes : axis_count(d->metric));
	if (rows == &d->coords)
		d->axes = axes;
	for (int i = 0; i < axes; i++)
		at[i] = read_number(r, word[i + 1], "a coordinate").value;
	add_row(r, rows, word[0])->point = (struct point){at[0], at[1], at[2]};
}

char **need_fields(struct reader *r, int count, const char *what)
{
	if (r->fields.word.count != count)
		die_at(r->src->at,
		       "the row has %d fields, but needs %s; mend it, or see if the file was cut "
		       "short",
		       r->fields.word.count, what);
	return r->fields.word.at;
}

bool opens_infinity(const char *text)
{
	static const char *const words[] = {"inf", "infinity", "NA", "null"};

	for (int i = 0; i < COUNT(words); i++)
		if (after_word(text, words[i]))
			return true;
	return false;
}

static double value_or_infinity(struct reader *r, const char *word, const char *what)
{
	bool infinite = is_letter(*word) && opens_infinity(word);

	return infinite ? HUGE_VAL : read_number(r, word, what).value;
}

void add_demands(struct reader *r, const char *node, char *const *demand, int kinds)
{
	struct draft *d = r->draft;
	struct row *row = add_row(r, &d->demands, node);

	if (kinds != 1 + d->further_kinds)
		die_at(r->src->at, "the row has one demand, but others have several; mend either");
	for (int k = 0; k < kinds; k++) {
		struct number load = read_number(r, demand[k], "a demand");

		if (k)
			PUSH(d->further_demands, load);
		else
			row->demand = load;
	}
}

void add_service(struct reader *r, const char *node, const char *time)
{
	add_row(r, &r->draft->services, node)->time[0] = read_number(r, time, "a time").value;
}

void add_hours(struct reader *r, const char *node, char **word)
{
	struct row *row = add_row(r, &r->draft->hours, node);

	row->time[0] = read_number(r, word[0], "a time").value;
	row->time[1] = value_or_infinity(r, word[1], "a time");
}

/* The first row says how many kinds of load there are. */
static void read_demands(struct reader *r)
{
	struct draft *d = r->draft;

	if (!d->demands.count && r->fields.word.count > 1 + MOST_LOADS)
		die_at(r->src->at, "past the limit of %d kinds of load; keep those that can bind",
		       MOST_LOADS);
	if (!d->demands.count)
		d->further_kinds = MAX(r->fields.word.count - 2, 0);

	char **word =
	        need_fields(r, 2 + d->further_kinds,
	                    d->further_kinds ? "a node's number and as many demands as the first"
	                                     : "a node's number and one demand");

	add_demands(r, word[0], word + 1, 1 + d->further_kinds);
}

static void read_node_row(struct reader *r)
{
	char **word = r->fields.word.at;

	switch (r->section) {
	case SECTION_DEMANDS:
		read_demands(r);
		break;
	case SECTION_SERVICE:
		need_fields(r, 2, "a node's number and one time");
		add_service(r, word[0], word[1]);
		break;
	case SECTION_HOURS:
		need_fields(r, 3, "a node's number and one window's two times");
		add_hours(r, word[0], word + 1);
		break;
	case SECTION_TASKS:
		need_fields(r, 7,
		            "a node's number, a demand, a window, a service time, a pickup and a "
		            "delivery");
		add_task(r, word[0], word + 1);
		break;
	case SECTION_SOLOMON:
		read_solomon(r);
		break;
	default:
		read_point(r,
		           r->section == SECTION_COORDS ? &r->draft->coords : &r->draft->display);
	}
}

static void read_name(struct reader *r, char *text)
{
	const char *name = cut_word(text);

	add_row(r, &r->draft->names, text)->name = clean_text(name);
}

static void check_matrix_size(const struct draft *d)
{
	if (d->weights.count > MOST_MATRIX_NODES * MOST_MATRIX_NODES ||
	    d->dimension > MOST_MATRIX_NODES)
		die_at(place_of(d, KEY_DIMENSION),
		       "DIMENSION is past the limit of %d nodes for a matrix; give coordinates "
		       "instead",
		       MOST_MATRIX_NODES);
}

static void read_weights(struct reader *r)
{
	check_matrix_size(r->draft);
	for (int i = 0; i < r->fields.word.count; i++)
		PUSH(r->draft->weights, value_or_infinity(r, r->fields.word.at[i], "a cost"));
}

/* Only a tour section keeps its -1, since it may hold several tours. */
static void read_mentions(struct reader *r, mention_vec *list)
{
	for (int i = 0; i < r->fields.word.count; i++) {
		int node = need_whole(r->fields.word.at[i], r->src->at, "a node's number", -1,
		                      2 * MOST_NODES);

		if (node >= 0 || r->section == SECTION_TOUR)
			PUSH(*list, (struct mention){node, (int)MIN(r->src->at.line, INT_MAX)});
	}
}

static void open_section(struct reader *r, enum keyword section)
{
	r->draft->line[section] = r->src->at.line;
	r->section = section;
	r->any_section = true;
	r->fields.commas = section == SECTION_DEPOTS || section >= SECTION_FIXED;
}

/* Numbers straight after the header can only be one section. */
static void infer_section(struct reader *r)
{
	const struct draft *d = r->draft;

	if (r->any_section || !(d->type || d->dimension || d->line[KEY_METRIC]))
		die_at(r->src->at,
		       "numbers outside any section; put the section's name above them");
	if (d->type == TYPE_TOUR)
		open_section(r, SECTION_TOUR);
	else
		open_section(r, d->metric == EXPLICIT ? SECTION_WEIGHTS : SECTION_COORDS);
}

/* A group's number, and the nodes of which one is served. */
static void read_group(struct reader *r)
{
	int task =
	        1 + need_whole(*r->fields.word.at, r->src->at, "a group's number", 0, MOST_NODES);

	for (int i = 1; i < r->fields.word.count; i++) {
		int v = need_whole(r->fields.word.at[i], r->src->at, "a node's number", 0,
		                   MOST_NODES);

		add_field_nodes(r, FIELD_TASK, v, v, &task, 1);
		add_field_nodes(r, FIELD_CHOICE, v, v, &i, 1);
	}
}

static void read_row(struct reader *r, char *text)
{
	static const int least_fields[KEYWORDS] = {
	        [SECTION_COORDS] = 3,  [SECTION_DISPLAY] = 3, [SECTION_DEMANDS] = 2,
	        [SECTION_SERVICE] = 2, [SECTION_HOURS] = 3,   [SECTION_SOLOMON] = 2,
	        [SECTION_TASKS] = 7};
	struct draft *d = r->draft;

	if (!r->section)
		infer_section(r);
	if (r->section == SECTION_NAMES) {
		read_name(r, text);
		return;
	}
	if (r->section == SECTION_FIELD) {
		read_field_row(r, text);
		return;
	}
	split_row(&r->fields, text, MAX(least_fields[r->section], 1));
	if (r->section == SECTION_WEIGHTS)
		read_weights(r);
	else if (r->section == SECTION_TOUR)
		read_mentions(r, &d->tour);
	else if (r->section == SECTION_DEPOTS || r->section == SECTION_FIXED)
		read_mentions(r, r->section == SECTION_FIXED ? &d->fixed : &d->depots);
	else if (r->section == SECTION_UNKNOWN || !r->fields.word.count ||
	         (r->fields.word.count == 1 && !strcmp(r->fields.word.at[0], "-1")))
		return;
	else if (r->section == SECTION_GROUPS)
		read_group(r);
	else
		read_node_row(r);
}

static bool read_plain_weights(struct reader *r)
{
	struct draft *d = r->draft;
	int most = r->src->buffer.count / 2 + 1, count;

	check_matrix_size(d);
	RESERVE(d->weights, (size_t)d->weights.count + most);
	count = read_plain(r->src, &d->notation, d->weights.at + d->weights.count, most);
	d->weights.count += count;
	return count;
}

/* The short cut for the sections that can be long.  It leaves any doubtful row to read_row(). */
static bool read_plain_row(struct reader *r)
{
	struct draft *d = r->draft;
	long line = r->src->at.line;
	double value[4] = {0};

	if (!r->src->line || r->src->unfinished)
		return false;
	if (r->section == SECTION_WEIGHTS)
		return read_plain_weights(r);
	if (r->section == SECTION_FIELD)
		return read_plain_cells(r);
	if (r->section == SECTION_TOUR && read_plain(r->src, NULL, value, 1) &&
	    is_whole(value[0], 0, MOST_NODES)) {
		PUSH(d->tour, (struct mention){(int)value[0], (int)MIN(line, INT_MAX)});
		return true;
	}
	if (r->section == SECTION_COORDS && d->axes && d->coords.count < MOST_NODES &&
	    read_plain(r->src, &d->notation, value, COUNT(value)) == d->axes + 1 &&
	    is_whole(value[0], 0, MOST_NODES)) {
		PUSH(d->coords, (struct row){.node = (int)value[0],
		                             .line = line,
		                             .point = {value[1], value[2], value[3]}});
		return true;
	}
	return false;
}

/* The matrix's size and layout must be the ones that it was sealed with. */
static void keep_as_text(struct reader *r)
{
	struct draft *d = r->draft;
	int rows = d->dimension - count_repeats(d);

	if (!d->stored && d->seal.digits && rows > 0 && rows <= MOST_MATRIX_NODES &&
	    (d->layout == SQUARE || d->layout == (BELOW | DIAGONAL)))
		d->stored = take_sealed(r->src, &d->seal, rows, d->layout == SQUARE);
}

/* A CAPACITY is a fleet's if it has several kinds, or no limit. */
static bool is_fleet_capacity(const struct line *line)
{
	return opens_infinity(line->value) ||
	       opens_number(line->value + strcspn(line->value, " \t"));
}

/* Tells the fleet's keywords from the others that look_at() does not know. */
static struct line classify(struct reader *r)
{
	bool quoted = r->section == SECTION_FIELD && fleet_field[r->field].form >= AS_TEXT, section;
	struct line line = look_at(r->src, r->section == SECTION_NAMES || quoted);

	if (r->section == SECTION_WEIGHTS && r->src->line && opens_infinity(r->src->line))
		return (struct line){.kind = LINE_DATA, .value = r->src->line};
	if (line.kind == KEY_UNKNOWN || line.kind == KEY_REFUSED || line.kind == SECTION_UNKNOWN ||
	    (line.kind == KEY_CAPACITY && is_fleet_capacity(&line))) {
		int id = find_field(line.key, &section);

		if (id >= 0) {
			r->field = id;
			line.kind = section ? SECTION_FIELD : KEY_FIELD;
		}
	}
	return line;
}

/* Without EOF, a document ends at what cannot be part of it. */
static bool starts_another(const struct reader *r, const struct line *line)
{
	const struct draft *d = r->draft;
	enum keyword kind = line->kind;

	if (kind == LINE_END || (kind >= LINE_EOF && kind <= LINE_ROUTE))
		return r->any_section || kind != LINE_BAG;
	if (!r->any_section || kind <= KEY_HARMLESS || kind == SECTION_UNKNOWN)
		return false;
	if (d->line[SECTION_TOUR] || kind == KEY_NAME || kind == SECTION_TOUR)
		return true;
	if (kind == KEY_TYPE && after_word(line->value, "TOUR"))
		return true;
	return kind > KEY_COMMENT && kind != KEY_FIELD && kind != SECTION_FIELD && d->line[kind];
}

/* Column headings may stand above a section's rows, but text among them is a fault. */
static bool is_broken_row(const struct reader *r, const struct line *line)
{
	return r->section && r->section != SECTION_UNKNOWN && strpbrk(line->value, "0123456789");
}

static void read_line(struct reader *r, const struct line *line)
{
	if (r->section == SECTION_SOLOMON && !r->draft->coords.count && line->kind != LINE_DATA)
		return; /* the headings of its columns */
	if (line->kind == LINE_DATA || (line->kind == LINE_TEXT && is_broken_row(r, line))) {
		read_row(r, line->value);
		if (r->src->unfinished && r->section != SECTION_TOUR &&
		    r->section != SECTION_DEPOTS)
			warn_at(r->src->at,
			        "no EOF or line end follows this row; see that the file "
			        "was not cut short");
	} else if (line->kind >= SECTION_UNKNOWN) {
		if (line->kind == SECTION_UNKNOWN)
			warn_at(r->src->at, "%s is unknown, and has no effect", line->key);
		if (line->kind == SECTION_FIELD)
			open_field(r, line);
		open_section(r, line->kind);
		if (opens_number(line->value))
			read_row(r, line->value);
		else if (r->passing && line->kind == SECTION_WEIGHTS)
			keep_as_text(r);
	} else if (line->kind == KEY_FIELD) {
		r->section = LINE_END;
		read_field_line(r, line);
	} else if (line->kind >= KEY_UNKNOWN) {
		read_key(r, line);
	}
}

struct draft read_tsplib(struct source *src, bool passing)
{
	struct draft d = {.start = src->at};
	struct reader r = {.src = src, .draft = &d, .passing = passing};

	for (;; source_advance(src)) {
		if (read_plain_row(&r))
			continue;

		struct line line = classify(&r);

		if (starts_another(&r, &line))
			break;
		read_line(&r, &line);
	}
	free(r.fields.word.at);
	free(r.values.at);
	return d;
}
