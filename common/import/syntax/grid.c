#include "import/syntax/grid.h"

#include "import/cells/angle.h"
#include "import/cells/times.h"

enum {
	HELD_ROWS = 100,   /* a longer table that is a matrix is wide enough to show it */
	VOTING_LINES = 40, /* enough to outvote any titles */
	VOTING_CELLS = 64,
};

void grid_add_row(struct grid *g, long line)
{
	PUSH(g->rows, (struct grid_row){.line = line, .first = g->start.count});
}

static void end_cell(struct grid *g, int start)
{
	struct grid_row *row = END(g->rows) - 1;

	while (g->text.count > start && is_blank(g->text.at[g->text.count - 1]))
		g->text.count--;
	row->width++;
	if (g->text.count > start)
		row->used = row->width;
	PUSH(g->text, '\0');
	PUSH(g->start, start);
}

void grid_add_cell(struct grid *g, const char *text)
{
	int start = g->text.count;

	for (; *text; text++) {
		char c = strchr("\b\f\n\r", *text) ? ' ' : *text; /* JSON's strings may have them */

		if (g->text.count > start || !is_blank(c))
			PUSH(g->text, c);
	}
	end_cell(g, start);
}

void grid_drop_row(struct grid *g)
{
	g->start.count = g->rows.at[--g->rows.count].first;
	g->text.count = g->start.at[g->start.count];
}

static const char *skip_padding(const struct grid *g, const char *text)
{
	for (;; text++) {
		if (!strncmp(text, NO_BREAK, 2))
			text++;
		else if (!is_blank(*text) || (*text == g->separator && *text != ' '))
			return text;
	}
}

/* Copies a quoted cell, which may run over several lines, and returns what follows it. */
static const char *copy_quoted(struct grid *g, const char *text)
{
	for (;; text++) {
		while (!*text) {
			if (!g->rest)
				return text;
			if (!(text = source_advance(g->rest)))
				die_at(row_place(g, g->rows.count - 1),
				       "a quote is never closed; add the closing one");
			PUSH(g->text, ' ');
		}
		if (*text == '"' && *++text != '"')
			return text;
		PUSH(g->text, *text);
	}
}

static void split_line(struct grid *g, const char *text)
{
	do {
		int start = g->text.count;

		text = skip_padding(g, text);
		text += text[0] == '=' && text[1] == '"'; /* how ="007" keeps its zeros in Excel */
		if (*text == '"')
			text = copy_quoted(g, skip_padding(g, text + 1));
		while (*text && (g->separator == ' ' ? !is_blank(*text) : *text != g->separator))
			PUSH(g->text, *text++);
		while (g->text.count - start >= 2 && !memcmp(END(g->text) - 2, NO_BREAK, 2))
			g->text.count -= 2;
		end_cell(g, start);
	} while (*text++);
}

/*
 * Does what split_line() does, several times as fast, if the line has no quotes and no padding.
 * The loop has no branch to mispredict: each byte writes where the next cell would start.
 */
static bool split_plain_line(struct grid *g, const char *line)
{
	const char separator = g->separator;
	struct grid_row *row = END(g->rows) - 1;
	size_t length = strcspn(line, separator == '\t'  ? "\"\v\f\xc2 "
	                              : separator == ' ' ? "\"\v\f\xc2\t"
	                                                 : "\"\v\f\xc2\t ");

	if (line[length] || (separator == ' ' && (*line == ' ' || strstr(line, "  "))))
		return false;
	RESERVE(g->text, g->text.count + length + 1);
	RESERVE(g->start, g->start.count + length + 2);

	int *start = g->start.at + row->first, base = g->text.count, count = 1;
	char *text = g->text.at + base;

	start[0] = base;
	for (int i = 0; i <= (int)length; i++) {
		char c = line[i];

		text[i] = (char)(c & -(c != separator));
		start[count] = base + i + 1;
		count += c == separator;
	}
	g->text.count += (int)length + 1;
	g->start.count += row->width = row->used = count;
	while (row->used && !g->text.at[start[row->used - 1]])
		row->used--;
	return true;
}

static bool add_line(struct grid *g, const struct source *src)
{
	grid_add_row(g, src->at.line);
	if (!split_plain_line(g, src->line))
		split_line(g, src->line);
	if (END(g->rows)[-1].used)
		return true;
	grid_drop_row(g);
	return false;
}

static bool read_row(struct grid *g)
{
	while (g->rest && source_advance(g->rest))
		if (add_line(g, g->rest))
			return true;
	g->rest = NULL;
	return false;
}

/* How many values a row has, up to two; -1 if its blanks seem to lie inside other cells. */
static int count_values(const struct grid *g, int row)
{
	int values = 0;

	for (int c = 0; c < MIN(g->rows.at[row].used, VOTING_CELLS); c++) {
		const char *text = cell(g, row, c);
		struct measure measure;
		struct angle angle;
		struct coordinates position;

		if (parse_measure(text, 0, &measure) || parse_angle(text, &angle))
			values++;
		else if (g->separator == ' ' && strpbrk(text, ",;"))
			return -1;
		else if (g->separator != ',' && parse_position(text, &position))
			values += 2;
	}
	return MIN(values, 2);
}

/* A separator is better the more values it sets free, and the more rows it makes equally long. */
static int count_votes(const struct grid *lines, char separator)
{
	struct grid g = {.separator = separator};
	int votes = 0;

	for (int r = 0; r < lines->rows.count; r++) {
		grid_add_row(&g, 0);
		split_line(&g, cell(lines, r, 0));
	}
	for (int r = 0; r < g.rows.count; r++) {
		int values = count_values(&g, r), width = g.rows.at[r].width;
		bool even = width == g.rows.at[r + 1 < g.rows.count ? r + 1 : MAX(r - 1, 0)].width;

		if (width > 1 && (values == 2 || (even && values >= 0)))
			votes += values ? 2 * values : separator != ' ';
	}
	grid_free(&g);
	return votes;
}

/* On a tie the comma comes last, as it may be a decimal one. */
static bool splits_evenly(const struct grid *lines, char separator)
{
	struct grid g = {.separator = separator};
	bool even = lines->rows.count > 2;

	for (int r = 0; r < lines->rows.count; r++) {
		grid_add_row(&g, 0);
		split_line(&g, cell(lines, r, 0));
		even &= g.rows.at[r].width > 1 && g.rows.at[r].width == g.rows.at->width;
	}
	grid_free(&g);
	return even;
}

/* Lists in cells, such as "1; 2; 3", set many values free; but their mark is not in the header. */
static char find_separator(struct source *src)
{
	struct grid lines = {0};
	char best = ',', head[1024];
	int most = 0;

	src->holding = true;
	while (!src->separator && lines.rows.count < VOTING_LINES && source_advance(src)) {
		size_t length = strnlen(src->line, sizeof head - 1);

		*stpncpy(head, src->line, length) = '\0';
		if (head[strspn(head, " \t,;")]) {
			grid_add_row(&lines, 0);
			grid_add_cell(&lines, head);
		}
	}
	source_rewind(src);
	for (const char *separator = "\t;| ,"; *separator; separator++) {
		int votes = count_votes(&lines, *separator);

		if (votes > most)
			most = votes, best = *separator;
	}
	for (const char *separator = "\t;|,"; *separator && most; separator++)
		if (!splits_evenly(&lines, best) &&
		    (best == ' ' || !strchr(cell(&lines, 0, 0), best)) &&
		    splits_evenly(&lines, *separator))
			best = *separator;
	grid_free(&lines);
	return src->separator ? src->separator : best;
}

struct grid grid_open(struct source *src)
{
	struct grid g = {.file = src->at.file, .separator = find_separator(src), .rest = src};

	while (g.rows.count < HELD_ROWS && read_row(&g))
		;
	return g;
}

void grid_hold_all(struct grid *g)
{
	while (read_row(g))
		;
}

int grid_next(struct grid *g, int row)
{
	if (row + 1 < g->rows.count)
		return row + 1;
	if (g->rest)
		grid_drop_row(g);
	return read_row(g) ? row : -1;
}

int grid_width(const struct grid *g, int from)
{
	int width = 0;

	for (int r = MAX(from, 0); r < g->rows.count; r++)
		width = MAX(width, g->rows.at[r].used);
	return width;
}

void grid_free(struct grid *g)
{
	free(g->rows.at);
	free(g->start.at);
	free(g->text.at);
	*g = (struct grid){0};
}

void set_cell(struct grid *g, struct grid_row row, int column, const char *text)
{
	g->start.at[row.first + column] = g->text.count;
	do
		PUSH(g->text, *text);
	while (*text++);
}

void grid_put(struct grid *g, int row, int column, const char *text)
{
	struct grid_row *r = &g->rows.at[row];
	int first = g->start.count;

	if (column >= r->used) {
		PUSH(g->text, '\0');
		for (int c = 0; c <= column; c++) {
			int start = c < r->used ? g->start.at[r->first + c] : g->text.count - 1;

			PUSH(g->start, start);
		}
		*r = (struct grid_row){r->line, first, column + 1, column + 1, r->file};
	}
	set_cell(g, *r, column, text);
}
