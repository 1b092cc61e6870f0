/* The lines of a header: KEYWORD : value. */
#include "model/units.h"
#include "stream/text/quoted.h"
#include "stream/tsplib/reader.h"

#include <limits.h>

/*
 * A value in canonical spelling, up to any remark.  Small letters after a word in capitals are a
 * remark too, but any other suffix counts: GEO_MEEUS is not GEO.
 */
static void value_key(char key[KEY_BYTES], const char *value)
{
	size_t length = strcspn(value, "(#"),
	       capitals = strcspn(value, "abcdefghijklmnopqrstuvwxyz");

	while (capitals && value[capitals] && !is_blank(value[capitals]))
		capitals--;
	canonical_key(key, value, capitals ? MIN(length, capitals) : length);
}

static unsigned read_type(const char *value, struct file_line at)
{
	char key[KEY_BYTES];

	value_key(key, value);
	return read_problem(key, value, at);
}

static void read_metric(struct draft *d, const char *value, struct file_line at)
{
	char key[KEY_BYTES];

	value_key(key, value);
	d->exact = !strcmp(key, "EXACT_2D") || !strcmp(key, "EXACT_3D");
	if (d->exact || !strcmp(key, "EUC2D")) {
		d->metric = strchr(key, '3') ? EUC_3D : EUC_2D;
		return;
	}
	for (d->metric = 0; d->metric <= EXPLICIT; d->metric++)
		if (!strcmp(key, metric_name[d->metric]))
			return;
	die_at(at, "EDGE_WEIGHT_TYPE \"%.40s\" is not supported; tm-stream(5) lists those that are",
	       value);
}

static enum layout read_layout(const char *value, struct file_line at)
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
		if (!strcmp(key, layouts[i].name))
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
	bool counts = strstr(line->key, "DEPOTS") || strstr(line->key, "PERIODS");

	if (!parse_number(number_word(r, line), r->src->at, NULL, &n) || n.value > counts)
		die_at(r->src->at,
		       "%s asks for %s, which is not solved; mend it, or remove it to solve "
		       "without",
		       line->key, line->refused);
}

static double read_amount(struct reader *r, const struct line *line)
{
	double value = read_number(r, number_word(r, line), "a number").value;

	if (value < 0)
		die_at(r->src->at, "%s is negative; mend it, or remove the line", line->key);
	return value;
}

static enum unit read_unit(const char *value, struct file_line at)
{
	for (enum unit unit = SECONDS; unit <= MILES; unit++)
		if (after_word(value, unit_name[unit]))
			return unit;
	die_at(at, "COST_UNIT \"%.40s\" is unknown; write s, min, h, m, km or mi", value);
}

static void need_value(const struct reader *r, const struct line *line, const char *only)
{
	if (!after_word(line->value, only))
		die_at(r->src->at, "%s can only be %s; mend it, or remove the line", line->key,
		       only);
}

static void read_headings(struct reader *r, const char *text)
{
	for (char *heading; *text; PUSH(r->draft->headings, heading ? heading : copy_text("")))
		heading = read_quoted(&text, r->src->at);
}

static void read_notes(struct reader *r, char *value)
{
	int count = r->draft->headings.count;
	const char *text = cut_word(value);
	char **notes = allocate(count, sizeof *notes);

	add_row(r, &r->draft->notes, value)->notes = notes;
	for (int c = 0; c < count && *text; c++)
		notes[c] = read_quoted(&text, r->src->at);
	if (*text || !count)
		die_at(r->src->at, "more notes than the %d of NOTE_HEADINGS above; mend either",
		       count);
}

/* The keywords that TSPLIB's TSP and CVRP lack. */
static void read_extension(struct reader *r, const struct line *line)
{
	struct draft *d = r->draft;

	switch (line->kind) {
	case KEY_LIMIT:
		d->limit = read_amount(r, line);
		break;
	case KEY_SERVICE:
		d->service = read_amount(r, line);
		break;
	case KEY_SPEED:
		d->speed = read_amount(r, line);
		break;
	case KEY_FIRST:
	case KEY_LAST:
		*(line->kind == KEY_FIRST ? &d->first : &d->last) =
		        need_whole(number_word(r, line), r->src->at, line->key, 0, MOST_NODES);
		break;
	case KEY_UNIT:
		d->unit = read_unit(line->value, r->src->at);
		break;
	case KEY_DISPLAY_UNIT:
		need_value(r, line, "DEGREES");
		break;
	case KEY_LOADS:
		need_value(r, line, "NONE");
		break;
	case KEY_HEADINGS:
		read_headings(r, line->value);
		break;
	case KEY_NOTES:
		read_notes(r, line->value);
		break;
	default:
		break;
	}
}

void read_key(struct reader *r, const struct line *line)
{
	struct draft *d = r->draft;
	struct file_line at = r->src->at;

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
		if (!read_seal(line->value, &d->seal))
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
		d->capacity = read_number(r, number_word(r, line), "the capacity");
		break;
	case KEY_VEHICLES:
		d->vehicles = need_whole(number_word(r, line), at, line->key, 0, INT_MAX);
		break;
	case KEY_SCALE:
		d->scale = read_number(r, number_word(r, line), "the scale").value;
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
		read_extension(r, line);
	}
}
