/* The rows of the fleet's keywords, which are kept as words until the scales are known. */
#include "stream/text/plain.h"
#include "stream/tsplib/reader.h"

#include <limits.h>
#include <stdio.h>

static struct field_row *begin_row(struct reader *r, enum field_id id, int first, int last)
{
	struct field_rows *rows = &r->draft->field[id];

	rows->line = rows->line ? rows->line : r->src->at.line;
	PUSH(*rows, (struct field_row){.first = first,
	                               .last = last,
	                               .line = r->src->at.line,
	                               .start = r->draft->words.count});
	return &rows->at[rows->count - 1];
}

static void add_word(struct draft *d, struct field_row *row, const char *word)
{
	int size = (int)strlen(word) + 1;

	RESERVE(d->words, (size_t)d->words.count + size);
	memcpy(d->words.at + d->words.count, word, size);
	d->words.count += size;
	row->size += size;
}

void add_field_words(struct reader *r, enum field_id id, int first, int last, char *const *word,
                     int count)
{
	struct draft *d = r->draft;
	struct field_row *row = begin_row(r, id, first, last);
	enum field_form form = fleet_field[id].form;
	struct number number;

	for (int i = 0; i < count; i++) {
		add_word(d, row, word[i]);
		if (form < AS_TEXT && strpbrk(word[i], ".,")) /* it may settle the decimal mark */
			parse_number(word[i], r->src->at, &d->notation, &number);
	}
}

void add_field_nodes(struct reader *r, enum field_id id, int first, int last, const int *node,
                     int count)
{
	struct field_row *row = begin_row(r, id, first, last);
	char word[16];

	for (int i = 0; i < count; i++) {
		snprintf(word, sizeof word, "%d", node[i]);
		add_word(r->draft, row, word);
	}
}

/* A table's rows are long, so they become numbers at once.  Each opens with its profile. */
static void add_cells(struct reader *r, const double *value, int count)
{
	struct field_rows *rows = &r->draft->field[r->field];
	struct file_line at = r->src->at;

	if (!is_whole(value[0], 1, INT_MAX))
		die_at(at, "the row must open with its profile's number");
	if (!rows->count || rows->at[rows->count - 1].first != value[0])
		begin_row(r, r->field, (int)value[0], (int)value[0]);

	struct field_row *row = &rows->at[rows->count - 1];

	if (row->cells.count > MOST_MATRIX_NODES * MOST_MATRIX_NODES)
		die_at(at, "the table is past the limit of %d nodes", MOST_MATRIX_NODES);
	RESERVE(row->cells, (size_t)row->cells.count + count);
	for (int i = 1; i < count; i++) {
		if (!(value[i] >= 0 && value[i] <= UINT32_MAX) || value[i] != (uint32_t)value[i])
			die_at(at, "a profile holds whole numbers from 0 to %lu, not %.15g",
			       (unsigned long)UINT32_MAX, value[i]);
		row->cells.at[row->cells.count++] = (uint32_t)value[i];
	}
}

bool read_plain_cells(struct reader *r)
{
	int most = r->src->buffer.count / 2 + 1;

	if (fleet_field[r->field].form != AS_TABLE)
		return false;
	RESERVE(r->values, most);
	r->values.count = read_plain(r->src, NULL, r->values.at, most);
	if (r->values.count)
		add_cells(r, r->values.at, r->values.count);
	return r->values.count;
}

static void read_cells(struct reader *r)
{
	r->values.count = 0;
	for (int i = 0; i < r->fields.word.count; i++)
		PUSH(r->values, read_number(r, r->fields.word.at[i], "a whole number").value);
	add_cells(r, r->values.at, r->values.count);
}

/* The owner is a number, or a range such as 1-500. */
static void add_numbered(struct reader *r, char *owner, char *const *word, int count)
{
	const struct field *f = &fleet_field[r->field];
	char *dash = strchr(owner + 1, '-');
	int most = is_of_vehicles(f) ? MOST_VEHICLES : MOST_NODES;
	const char *what = is_of_vehicles(f) ? "a vehicle's number" : "the row's number";

	if (dash)
		*dash = '\0';

	int first = need_whole(owner, r->src->at, what, !is_of_nodes(f), most);
	int last = dash ? need_whole(dash + 1, r->src->at, what, first, most) : first;

	add_field_words(r, r->field, first, last, word, count);
}

void read_field_row(struct reader *r, char *text)
{
	enum field_form form = fleet_field[r->field].form;

	if (form >= AS_TEXT) {
		char *rest = cut_word(text);

		add_numbered(r, text, &rest, 1);
		return;
	}
	split_row(&r->fields, text, 2);

	char **word = r->fields.word.at;
	int count = r->fields.word.count;

	if (!count || (count == 1 && !strcmp(word[0], "-1")))
		return;
	if (form == AS_TABLE)
		read_cells(r);
	else
		add_numbered(r, word[0], word + 1, count - 1);
}

void open_field(struct reader *r, const struct line *line)
{
	struct field_rows *rows = &r->draft->field[r->field];

	if (rows->line)
		die_at(r->src->at, "%s stands twice, first on line %ld; remove one",
		       fleet_field[r->field].key, rows->line);
	rows->line = r->src->at.line;
	rows->section = line->kind == SECTION_FIELD;
}

void read_field_line(struct reader *r, const struct line *line)
{
	char *text = line->value + strspn(line->value, ",;");

	open_field(r, line);
	if (fleet_field[r->field].form >= AS_TEXT) {
		add_field_words(r, r->field, ALL_OWNERS, ALL_OWNERS, &text, 1);
		return;
	}
	r->fields.commas = false;
	split_row(&r->fields, text, 1);
	add_field_words(r, r->field, ALL_OWNERS, ALL_OWNERS, r->fields.word.at,
	                r->fields.word.count);
}
