#include "io/tsplib/tsplib.h"

#include <limits.h>

struct reader {
	struct source *src;
	struct draft *draft;
	enum keyword section; /* the open one, or LINE_END */
	bool any_section;
	struct fields fields;
};

/* A value in canonical spelling, up to any remark. */
static void value_key(char key[KEY_BYTES], const char *value)
{
	canonical_key(key, value, strcspn(value, "(#"));
}

static bool names(const char *key, const char *name)
{
	size_t length = strlen(name);

	return !strncmp(key, name, length) && (!key[length] || key[length] == '_');
}

static enum draft_type read_type(const char *value, struct place at)
{
	char key[KEY_BYTES];

	value_key(key, value);
	if (names(key, "TSP") || names(key, "STSP"))
		return TYPE_TSP;
	if (names(key, "CVRP") || names(key, "VRP"))
		return TYPE_CVRP;
	if (names(key, "TOUR"))
		return TYPE_TOUR;

	const char *needs = "";

	if (names(key, "ATSP") || names(key, "ACVRP"))
		needs = " (asymmetric costs)";
	else if (strstr(key, "TW"))
		needs = " (time windows)";
	else if (strstr(key, "PD") || strstr(key, "VRPB"))
		needs = " (pickups)";
	else if (!strncmp(key, "MD", 2))
		needs = " (several depots)";
	else if (names(key, "DCVRP") || names(key, "DVRP"))
		needs = " (a limit on route distance)";
	die_at(at, "TYPE \"%.40s\"%s is not solved; only TSP and CVRP are", value, needs);
}

static void read_metric(struct draft *d, const char *value, struct place at)
{
	char key[KEY_BYTES];

	value_key(key, value);
	d->exact = names(key, "EXACT_2D") || names(key, "EXACT_3D");
	if (d->exact || !strcmp(key, "EUC2D")) {
		d->metric = strchr(key, '3') ? EUC_3D : EUC_2D;
		return;
	}
	for (d->metric = 0; d->metric <= EXPLICIT; d->metric++)
		if (names(key, metric_name[d->metric]))
			return;
	die_at(at, "EDGE_WEIGHT_TYPE \"%.40s\" is not supported; tm-stream(5) lists those that are",
	       value);
}

static enum layout read_layout(const char *value, struct place at)
{
	static const struct {
		const char *name;
		enum layout layout;
	} layouts[] = {
	        {"FUNCTION", 0},
	        {"FULL_MATRIX", SQUARE},
	        {"LOWER_ROW", BELOW},
	        {"UPPER_COL", BELOW},
	        {"UPPER_ROW", ABOVE},
	        {"LOWER_COL", ABOVE},
	        {"LOWER_DIAG_ROW", BELOW | DIAGONAL},
	        {"UPPER_DIAG_COL", BELOW | DIAGONAL},
	        {"UPPER_DIAG_ROW", ABOVE | DIAGONAL},
	        {"LOWER_DIAG_COL", ABOVE | DIAGONAL},
	};
	char key[KEY_BYTES];

	value_key(key, value);
	for (int i = 0; i < COUNT(layouts); i++)
		if (names(key, layouts[i].name))
			return layouts[i].layout;
	die_at(at, "EDGE_WEIGHT_FORMAT \"%.40s\" is unknown; tm-stream(5) lists the layouts",
	       value);
}

/* The number that opens a keyword's value.  A remark may follow it, but no second number. */
static const char *number_word(struct reader *r, const struct line *line)
{
	char *value = line->value + strspn(line->value, ",;");
	size_t length = strlen(value);

	while (length && strchr(" \t,;", value[length - 1]))
		value[--length] = '\0';
	r->fields.commas = false;
	split_row(&r->fields, value, 1);
	if (r->fields.word.count > 1 && opens_number(r->fields.word.at[1]))
		die_at(r->src->at, "%s has several numbers; give it one", line->key);
	return r->fields.word.count ? r->fields.word.at[0] : "";
}

static void add_comment(struct draft *d, const char *value)
{
	char *text = clean_text(value);

	for (const char *c = text; *c; c++)
		PUSH(d->comment, *c);
	PUSH(d->comment, '\n');
	PUSH(d->comment, '\0');
	d->comment.count--;
	free(text);
}

/* Other programs write a zero for a constraint that is absent. */
static void refuse(struct reader *r, const struct line *line)
{
	struct number n;
	bool counts = strstr(line->key, "DEPOTS") || strstr(line->key, "DIMENSION");

	if (!parse_number(number_word(r, line), r->src->at, NULL, &n) || n.value > counts)
		die_at(r->src->at,
		       "%s asks for %s, which tourmerge does not solve; remove it to solve without",
		       line->key, line->refused);
}

static void read_key(struct reader *r, const struct line *line)
{
	struct draft *d = r->draft;
	struct place at = r->src->at;

	if (line->kind > KEY_TYPE && d->line[line->kind])
		die_at(at, "%s stands twice, first on line %ld; remove one", line->key,
		       d->line[line->kind]);
	d->line[line->kind] = at.line;
	r->section = LINE_END;
	switch (line->kind) {
	case KEY_UNKNOWN:
		warn_at(at, "the keyword %s is unknown, and has no effect", line->key);
		break;
	case KEY_REFUSED:
		refuse(r, line);
		break;
	case KEY_COMMENT:
		add_comment(d, line->value);
		break;
	case KEY_NAME:
		free(d->name);
		d->name = clean_text(line->value);
		break;
	case KEY_TYPE:
		d->type = read_type(line->value, at);
		break;
	case KEY_DIMENSION: /* a tour may have a depot copy for each node */
		d->dimension = need_whole(number_word(r, line), at, "DIMENSION", 1,
		                          d->type == TYPE_TOUR ? 2 * MOST_NODES : MOST_NODES);
		break;
	case KEY_CAPACITY:
		d->capacity = need_number(number_word(r, line), at, &d->notation, "the capacity");
		break;
	case KEY_VEHICLES:
		d->vehicles = need_whole(number_word(r, line), at, line->key, 0, INT_MAX);
		break;
	case KEY_SCALE:
		d->scale = need_number(number_word(r, line), at, &d->notation, "the scale").value;
		if (d->scale <= 0)
			die_at(at, "SCALE must be above zero");
		break;
	case KEY_METRIC:
		read_metric(d, line->value, at);
		break;
	case KEY_LAYOUT:
		d->layout = read_layout(line->value, at);
		break;
	default:
		break;
	}
}

static struct row *add_row(struct reader *r, row_vec *rows, const char *node)
{
	struct place at = r->src->at;

	if (rows->count == MOST_NODES)
		die_at(at, "past the limit of %d nodes; split the instance", MOST_NODES);
	PUSH(*rows, (struct row){.node = need_whole(node, at, "a node's number", 0, MOST_NODES),
	                         .line = at.line});
	return &rows->at[rows->count - 1];
}

static void read_point(struct reader *r, row_vec *rows)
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
		at[i] = need_number(word[i + 1], r->src->at, &d->notation, "a coordinate").value;
	add_row(r, rows, word[0])->point = (struct point){at[0], at[1], at[2]};
}

static void read_demand(struct reader *r)
{
	char **word = r->fields.word.at;

	if (r->fields.word.count != 2)
		die_at(r->src->at,
		       "the row has %d fields, but needs a node's number and one demand; mend it, "
		       "or see if the file was cut short",
		       r->fields.word.count);
	add_row(r, &r->draft->demands, word[0])->demand =
	        need_number(word[1], r->src->at, &r->draft->notation, "a demand");
}

static void read_name(struct reader *r, char *text)
{
	char *name = text + strcspn(text, " \t");

	if (*name)
		*name++ = '\0';
	add_row(r, &r->draft->names, text)->name = clean_text(name);
}

static void read_weights(struct reader *r)
{
	struct draft *d = r->draft;

	if (d->weights.count > MOST_MATRIX_NODES * MOST_MATRIX_NODES ||
	    d->dimension > MOST_MATRIX_NODES)
		die_at(place_of(d, KEY_DIMENSION),
		       "DIMENSION is past the limit of %d nodes for a matrix; give coordinates "
		       "instead",
		       MOST_MATRIX_NODES);
	for (int i = 0; i < r->fields.word.count; i++)
		PUSH(d->weights,
		     need_number(r->fields.word.at[i], r->src->at, &d->notation, "a cost").value);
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

static void read_row(struct reader *r, char *text)
{
	struct draft *d = r->draft;

	if (!r->section)
		infer_section(r);
	if (r->section == SECTION_NAMES) {
		read_name(r, text);
		return;
	}

	bool points = r->section == SECTION_COORDS || r->section == SECTION_DISPLAY;

	split_row(&r->fields, text, points ? 3 : r->section == SECTION_DEMANDS ? 2 : 1);
	if (r->section == SECTION_WEIGHTS)
		read_weights(r);
	else if (r->section == SECTION_TOUR)
		read_mentions(r, &d->tour);
	else if (r->section == SECTION_DEPOTS || r->section == SECTION_FIXED)
		read_mentions(r, r->section == SECTION_FIXED ? &d->fixed : &d->depots);
	else if (r->section == SECTION_UNKNOWN || !r->fields.word.count ||
	         (r->fields.word.count == 1 && !strcmp(r->fields.word.at[0], "-1")))
		return;
	else if (points)
		read_point(r, r->section == SECTION_COORDS ? &d->coords : &d->display);
	else
		read_demand(r);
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
	return kind > KEY_COMMENT && d->line[kind];
}

/* Column headings may stand above a section's rows, but text among them is a fault. */
static bool is_broken_row(const struct reader *r, const struct line *line)
{
	return r->section && r->section != SECTION_UNKNOWN && strpbrk(line->value, "0123456789");
}

struct draft read_tsplib(struct source *src)
{
	struct draft d = {.start = src->at};
	struct reader r = {src, &d, LINE_END, false, {{0}, false}};

	for (;; source_advance(src)) {
		struct line line = look_at(src, r.section == SECTION_NAMES);

		if (starts_another(&r, &line))
			break;
		if (line.kind == LINE_DATA ||
		    (line.kind == LINE_TEXT && is_broken_row(&r, &line))) {
			read_row(&r, line.value);
			if (src->unfinished && r.section != SECTION_TOUR &&
			    r.section != SECTION_DEPOTS)
				warn_at(src->at, "no EOF or line end follows this row; see that "
				                 "the file was not cut short");
		} else if (line.kind >= SECTION_UNKNOWN) {
			if (line.kind == SECTION_UNKNOWN)
				warn_at(src->at, "%s is unknown, and has no effect", line.key);
			open_section(&r, line.kind);
			if (opens_number(line.value))
				read_row(&r, line.value);
		} else if (line.kind >= KEY_UNKNOWN) {
			read_key(&r, &line);
		}
	}
	free(r.fields.word.at);
	return d;
}
