#include "import/syntax/xml.h"

#include "base/utf8.h"
#include "stream/text/words.h"

enum { DEEPEST = 64 };

/* A line end counts as a space, and the end of the file gives 0. */
static char take(struct xml *x)
{
	if (x->c && *x->c)
		return *x->c++;
	x->c = source_advance(x->src);
	return x->c ? ' ' : '\0';
}

static char take_inside(struct xml *x)
{
	char c = take(x);

	if (!c)
		die_at(x->src->at, "the XML ends inside a tag; see if the file was cut short");
	return c;
}

static bool take_word(struct xml *x, const char *word)
{
	bool there = x->c && !strncmp(x->c, word, strlen(word));

	if (there)
		x->c += strlen(word);
	return there;
}

static void skip_space(struct xml *x)
{
	while (!x->c || !*x->c || is_blank(*x->c))
		take_inside(x);
}

/* After the '&'.  One that opens no reference stands for itself, as people type it. */
static void add_reference(struct xml *x, char_vec *text)
{
	static const char *const entities[] = {"&amp;", "<lt;", ">gt;", "\"quot;", "'apos;"};
	long code = '&';

	for (int i = 0; i < COUNT(entities); i++)
		if (take_word(x, entities[i] + 1)) {
			PUSH(*text, *entities[i]);
			return;
		}
	if (*x->c == '#') {
		char *end;
		bool hex = x->c[1] == 'x';
		long number = strtol(x->c + 1 + hex, &end, hex ? 16 : 10);

		if (*end == ';' && number > 0 && number <= 0x10ffff && number >> 11 != 0xd800 >> 11)
			code = number, x->c = end + 1;
	}
	RESERVE(*text, text->count + 4);
	text->count += utf8_encode(text->at + text->count, code);
}

static void add_letter(struct xml *x, char_vec *text, char c)
{
	if (c == '&')
		add_reference(x, text);
	else
		PUSH(*text, c);
}

/* Leaves it in word, without its prefix. */
static void read_name(struct xml *x, char_vec *word)
{
	for (word->count = 0; *x->c && !strchr(" \t/>=<", *x->c); x->c++) {
		PUSH(*word, *x->c);
		word->count = *x->c == ':' ? 0 : word->count;
	}
	if (!word->count)
		die_at(x->src->at, "this is not XML: a name should stand at \"%.24s\"; mend it",
		       x->c);
	PUSH(*word, '\0');
}

static void read_value(struct xml *x, char_vec *word)
{
	char quote = 0;

	skip_space(x);
	if (take_word(x, "=")) {
		skip_space(x);
		quote = take(x);
	}
	if (quote != '"' && quote != '\'')
		die_at(x->src->at, "this is not XML: \"%.24s\" needs a value in quotes; mend it",
		       word->at);
	word->count = 0;
	for (char c; (c = take_inside(x)) != quote;)
		add_letter(x, word, c);
	PUSH(*word, '\0');
}

static void read_opening(struct xml *x)
{
	char_vec word = {0};

	if (x->open.rows.count == DEEPEST)
		die_at(x->src->at, "the XML is nested more than %d deep; give only the places",
		       DEEPEST);
	grid_add_row(&x->open, x->src->at.line);
	read_name(x, &word);
	grid_add_cell(&x->open, word.at);
	while (skip_space(x), !(x->empty = take_word(x, "/>")) && !take_word(x, ">")) {
		bool declares = !strncmp(x->c, "xmlns:", strlen("xmlns:"));

		read_name(x, &word);
		grid_add_cell(&x->open, declares ? "xmlns" : word.at); /* xmlns:r is no r */
		read_value(x, &word);
		grid_add_cell(&x->open, word.at);
	}
	free(word.at);
}

static void read_closing(struct xml *x)
{
	char_vec word = {0};

	read_name(x, &word);
	skip_space(x);
	if (strcmp(word.at, xml_name(x, 0)) != 0 || !take_word(x, ">"))
		die_at(x->src->at, "this is not XML: </%.40s> does not close <%.40s>; mend it",
		       word.at, xml_name(x, 0));
	free(word.at);
}

/* After a '<': passes over what is no tag, and keeps character data. */
static bool read_aside(struct xml *x)
{
	bool data = take_word(x, "![CDATA[");
	const char *close = data                  ? "]]>"
	                    : take_word(x, "!--") ? "-->"
	                    : take_word(x, "?")   ? "?>"
	                    : take_word(x, "!")   ? ">"
	                                          : NULL;

	while (close && !take_word(x, close)) {
		char c = take_inside(x);

		if (data)
			PUSH(x->text, c);
		if (c == '[' && *close == '>')
			die_at(x->src->at,
			       "declarations of entities are not read; remove the DOCTYPE");
	}
	return close;
}

enum xml_event xml_next(struct xml *x)
{
	char c = '<';

	if (x->closed)
		grid_drop_row(&x->open);
	x->text.count = 0;
	while (!x->empty && (c = take(x)) && (c != '<' || read_aside(x)))
		if (c != '<')
			add_letter(x, &x->text, c);
	PUSH(x->text, '\0');
	if (!c && x->open.rows.count)
		die_at(x->src->at, "<%.40s> is never closed; see if the file was cut short",
		       xml_name(x, 0));
	x->closed = x->empty || take_word(x, "/");
	if (x->empty)
		x->empty = false;
	else if (x->closed)
		read_closing(x);
	else if (c)
		read_opening(x);
	return !c ? XML_END : x->closed ? XML_CLOSE : XML_OPEN;
}

const char *xml_name(const struct xml *x, int out)
{
	return cell(&x->open, x->open.rows.count - 1 - out, 0);
}

const char *xml_attribute(const struct xml *x, int out, const char *name)
{
	int row = x->open.rows.count - 1 - out;

	for (int i = 1; *cell(&x->open, row, i); i += 2)
		if (!strcmp(cell(&x->open, row, i), name))
			return cell(&x->open, row, i + 1);
	return "";
}

void xml_free(struct xml *x)
{
	grid_free(&x->open);
	free(x->text.at);
}
