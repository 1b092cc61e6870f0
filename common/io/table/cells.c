#include "io/table/cells.h"

#include "io/text/words.h"

/* Enough to outvote any titles. */
enum { SAMPLED_LINES = 40 };

static bool separates(const struct cells *c, char sign)
{
	return c->separator == ' ' ? is_blank(sign) : sign == c->separator;
}

static const char *skip_padding(const struct cells *c, const char *text)
{
	while (is_blank(*text) && (c->separator == ' ' || *text != c->separator))
		text++;
	return text;
}

/* Copies a quoted cell, which may run over several lines, and returns what follows it. */
static const char *copy_quoted(struct cells *c, const char *text, bool sampling)
{
	for (;; text++) {
		while (!*text) {
			if (sampling)
				return text;
			if (!(text = source_advance(c->src)))
				die_at(c->at, "a quote is never closed; add the closing one");
			PUSH(c->text, ' ');
		}
		if (*text == '"' && *++text != '"')
			return text;
		PUSH(c->text, *text);
	}
}

static void split_record(struct cells *c, bool sampling)
{
	const char *text = c->src->line;
	int used = 0;

	c->at = c->src->at;
	c->text.count = c->start.count = 0;
	do {
		int start = c->text.count;

		PUSH(c->start, start);
		text = skip_padding(c, text);
		if (*text == '"')
			text = copy_quoted(c, skip_padding(c, text + 1), sampling);
		while (*text && !separates(c, *text))
			PUSH(c->text, *text++);
		while (c->text.count > start && is_blank(c->text.at[c->text.count - 1]))
			c->text.count--;
		if (c->text.count > start)
			used = c->start.count;
		PUSH(c->text, '\0');
	} while (*text++);
	c->start.count = used;
}

/* The number of sampled lines that this separator cuts into at least two numbers. */
static int votes(struct cells *c, char separator)
{
	int count = 0;

	c->separator = separator;
	source_rewind(c->src);
	c->src->holding = true;
	for (int seen = 0; seen < SAMPLED_LINES && source_advance(c->src);) {
		struct number number;
		int numbers = 0;

		split_record(c, true);
		for (int i = 0; i < c->start.count && numbers < 2; i++)
			numbers += parse_number(cell(c, i), c->at, NULL, &number);
		count += numbers == 2;
		seen += c->start.count > 0;
	}
	return count;
}

/* On a tie the comma comes last, as it may be a decimal one. */
struct cells cells_open(struct source *src)
{
	struct cells c = {.src = src};
	char best = ',';
	int most = 0;

	for (const char *separator = "\t;| ,"; *separator; separator++) {
		int count = votes(&c, *separator);

		if (count > most)
			most = count, best = *separator;
	}
	c.separator = best;
	source_rewind(src);
	return c;
}

void cells_close(struct cells *c)
{
	free(c->text.at);
	free(c->start.at);
}

bool next_record(struct cells *c)
{
	while (source_advance(c->src)) {
		split_record(c, false);
		if (c->start.count)
			return true;
	}
	return false;
}
