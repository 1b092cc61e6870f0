#include "import/syntax/json.h"

#include "base/utf8.h"
#include "import/cells/digits.h"

#include <limits.h>
#include <stdio.h>

enum {
	DEEPEST = 64,
	EXACT_DIGITS = 15, /* a double holds any number of so many */
	LOOKAHEAD = 512,   /* bytes: more than any number or escape that is read */
};

struct parser {
	struct source *src;
	struct json_document doc;
	char_vec buffer;
	const char *c, *end;
	bool drained;
	int line;
};

typedef VEC(struct json) json_vec;

static void refill(struct parser *p)
{
	memmove(p->buffer.at, p->c, p->buffer.count = (int)(p->end - p->c));
	while (p->buffer.count < LOOKAHEAD && !p->drained) {
		const char *piece = source_advance(p->src);

		if ((p->drained = !piece))
			break;

		size_t length = strlen(piece);

		RESERVE(p->buffer, p->buffer.count + length + 2);
		memcpy(p->buffer.at + p->buffer.count, piece, length);
		p->buffer.count += (int)length;
		if (!p->src->unfinished)
			p->buffer.at[p->buffer.count++] = '\n';
	}
	p->buffer.at[p->buffer.count] = '\0';
	p->c = p->buffer.at;
	p->end = p->c + p->buffer.count;
}

static inline char current(struct parser *p)
{
	if (p->end - p->c < LOOKAHEAD && !p->drained)
		refill(p);
	return *p->c;
}

/* The next byte that is no white space. */
static inline char peek(struct parser *p)
{
	for (char c; (c = current(p)) == ' ' || c == '\n' || c == '\t'; p->c++)
		p->line += c == '\n' && p->line < INT_MAX;
	return *p->c;
}

static _Noreturn void expected(const struct parser *p, const char *what)
{
	struct file_line at = {p->doc.file, p->line};

	if (p->c == p->end)
		die_at(at, "the JSON ends where %s should be; see if the file was cut short", what);
	die_at(at, "this is not JSON: %s should stand at \"%.*s\"; mend it, or export it again",
	       what, (int)MIN(strcspn(p->c, "\r\n"), 24), p->c);
}

static long read_hex(struct parser *p)
{
	char digits[5] = "";

	if (strspn(p->c, "0123456789abcdefABCDEF") < 4)
		expected(p, "four hexadecimal digits");
	memcpy(digits, p->c, 4);
	p->c += 4;
	return strtol(digits, NULL, 16);
}

static long read_escape(struct parser *p)
{
	const char *signs = "\"\\/bfnrtu", *sign = *p->c ? strchr(signs, *p->c) : NULL;

	if (!sign)
		expected(p, "an escape such as \\\\ or \\n");
	if (*p->c++ != 'u')
		return "\"\\/\b\f\n\r\t"[sign - signs];

	long code = read_hex(p);

	if (code >> 10 == 0xd800 >> 10 && !strncmp(p->c, "\\u", 2)) {
		const char *before = p->c;
		long low = (p->c += 2, read_hex(p));

		if (low >> 10 == 0xdc00 >> 10)
			return 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
		p->c = before;
	}
	return code >> 11 == 0xd800 >> 11 ? 0xfffd : code ? code : ' ';
}

static char *read_string(struct parser *p)
{
	char_vec text = {0};

	for (p->c++; current(p) != '"';) {
		if ((unsigned char)*p->c < ' ' && *p->c != '\t')
			expected(p, "a closing quote");
		RESERVE(text, text.count + 4);
		if (*p->c++ == '\\')
			text.count += utf8_encode(text.at + text.count, read_escape(p));
		else
			text.at[text.count++] = p->c[-1];
	}
	p->c++;
	PUSH(text, '\0');
	return text.at;
}

static bool take_word(struct parser *p, const char *word)
{
	size_t length = strlen(word);
	bool there = !strncmp(p->c, word, length);

	p->c += there ? length : 0;
	return there;
}

static bool read_unusual_number(struct parser *p, double *number, int *decimals)
{
	char word[LOOKAHEAD] = "";
	struct number parsed;
	size_t length = strspn(p->c, "0123456789+-.eE");

	*number = *p->c == 'I' || *p->c == '-' ? HUGE_VAL : NAN;
	if (take_word(p, "null") || take_word(p, "NaN") || take_word(p, "Infinity") ||
	    take_word(p, "-Infinity"))
		return true;
	if (!is_digit(p->c[*p->c == '-']))
		return false;
	memcpy(word, p->c, MIN(length, sizeof word - 1));
	if (strchr(word, '.') != strrchr(word, '.') ||
	    !parse_number(word, (struct file_line){0}, NULL, &parsed))
		expected(p, "a number");
	p->c += length;
	*number = parsed.value;
	*decimals = MAX(*decimals, -parsed.exponent);
	return true;
}

/* Null counts as one, and gives NAN. */
static inline bool read_number(struct parser *p, double *number, int *decimals)
{
	int most = *decimals;
	const char *end = scan_plain(p->c, '.', number, &most);

	if (!end || (*end | 0x20) == 'e')
		return read_unusual_number(p, number, decimals);
	p->c = end;
	*decimals = most;
	return true;
}

static struct json number_node(double number, int line)
{
	return (struct json){isnan(number) ? JSON_NULL : JSON_NUMBER, line, .number = number};
}

/* After an item: whether another follows. */
static inline bool goes_on(struct parser *p, char close)
{
	char c = peek(p);

	if (c != ',' && c != close)
		expected(p, close == ']' ? "a comma or ]" : "a comma or }");
	p->c++;
	return c == ',';
}

static struct json read_value(struct parser *p, int depth);

static void read_items(struct parser *p, struct json *node, json_vec items, int depth)
{
	bool object = node->kind == JSON_OBJECT;

	do {
		char *key = NULL;

		if (object && peek(p) != '"')
			expected(p, "a name in double quotes");
		if (object && (key = read_string(p), peek(p) != ':'))
			expected(p, "a colon");
		p->c += object;

		struct json item = read_value(p, depth + 1);

		item.key = key;
		PUSH(items, item);
	} while (goes_on(p, object ? '}' : ']'));
	node->item = reallocate(items.at, node->count = items.count, sizeof *items.at);
}

/* Packs numbers for as long as nothing else comes. */
static void read_list(struct parser *p, struct json *list, int depth)
{
	struct ragged *all = &p->doc.numbers;
	json_vec items = {0};
	double number;

	list->first = all->value.count;
	while (peek(p), read_number(p, &number, &list->decimals)) {
		PUSH(all->value, number);
		list->count++;
		if (!goes_on(p, ']'))
			return;
	}
	for (int i = 0; i < list->count; i++)
		PUSH(items, json_item(&p->doc, list, i));
	all->value.count = list->first;
	read_items(p, list, items, depth);
}

static struct json read_value(struct parser *p, int depth)
{
	char c = peek(p);
	struct json node = {.line = p->line};
	size_t digits = is_digit(c) ? strspn(p->c, "0123456789") : 0;

	if (c == '[' || c == '{') {
		if (depth == DEEPEST)
			die_at((struct file_line){p->doc.file, p->line},
			       "the JSON is nested more than %d deep; give only the stops or the "
			       "matrix",
			       DEEPEST);
		node.kind = c == '[' ? JSON_LIST : JSON_OBJECT;
		p->c++;
		if (peek(p) == (c == '[' ? ']' : '}'))
			p->c++;
		else if (c == '[')
			read_list(p, &node, depth);
		else
			read_items(p, &node, (json_vec){0}, depth);
	} else if (c == '"') {
		node.kind = JSON_STRING;
		node.text = read_string(p);
	} else if (take_word(p, "true") || take_word(p, "false")) {
		node.kind = JSON_WORD;
		node.text = copy_text(c == 't' ? "true" : "false");
	} else if (digits > EXACT_DIGITS && !strchr(".eE", p->c[digits] ? p->c[digits] : ' ')) {
		node.kind = JSON_NUMBER;
		node.text = memcpy(allocate(digits + 1, 1), p->c, digits);
		if (!read_number(p, &node.number, &node.decimals))
			expected(p, "a number");
	} else if (read_number(p, &node.number, &node.decimals)) {
		node.kind = number_node(node.number, node.line).kind;
	} else {
		expected(p, "a value");
	}
	return node;
}

struct json_document read_json(struct source *src)
{
	struct parser p = {.src = src, .doc.file = src->at.file, .line = 1};
	json_vec values = {0};

	src->piecewise = true;
	RESERVE(p.buffer, LOOKAHEAD);
	p.c = p.end = p.buffer.at;
	refill(&p);

	do {
		struct json value = read_value(&p, 0);

		PUSH(values, value);
	} while (peek(&p) == '{' || *p.c == '[');

	if (p.c != p.end)
		expected(&p, "the end of the file");
	p.doc.root = (struct json){JSON_LIST, 1, .item = values.at, .count = values.count};
	if (values.count == 1) {
		p.doc.root = values.at[0];
		free(values.at);
	}
	free(p.buffer.at);
	return p.doc;
}

static void free_node(struct json *node)
{
	for (int i = 0; i < node->count && node->item; i++)
		free_node(&node->item[i]);
	free(node->item);
	free(node->key);
	free(node->text);
}

void json_free(struct json_document *doc)
{
	free_node(&doc->root);
	ragged_free(&doc->numbers);
}

struct json json_item(const struct json_document *doc, const struct json *list, int i)
{
	assert(i >= 0 && i < list->count);
	return list->item ? list->item[i]
	                  : number_node(doc->numbers.value.at[list->first + i], list->line);
}

const struct json *json_member(const struct json *object, const char *key)
{
	for (int i = 0; object && object->kind == JSON_OBJECT && i < object->count; i++)
		if (!strcmp(object->item[i].key, key))
			return &object->item[i];
	return NULL;
}

double json_number(const struct json *value)
{
	if (!value || value->kind != JSON_STRING)
		return value && value->kind == JSON_NUMBER ? value->number : NAN;

	char *end;
	double number = strtod(value->text, &end);

	return end == value->text || *end ? NAN : number;
}

const char *json_text(const struct json *value, struct label *room)
{
	if (!value || value->kind != JSON_NUMBER || value->text)
		return value && value->text ? value->text : "";
	for (int digits = 15; digits <= 17; digits++) {
		snprintf(room->text, sizeof room->text, "%.*g", digits, value->number);
		if (strtod(room->text, NULL) == value->number)
			break;
	}
	return room->text;
}
