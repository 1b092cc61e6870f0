#include "import/request/object.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { MOST_KEY_WARNINGS = 8 };

/* Up to here a double holds every whole number. */
#define EXACT_IN_DOUBLE 9007199254740992.0

void reject(const struct object *o, const char *format, ...)
{
	char text[400];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof text, format, args);
	va_end(args);
	die_at(json_place(o->doc, o->value), "%s %s", o->name.text, text);
}

static struct label shown(const struct json *value)
{
	struct label room, label;
	const char *quote = value->kind == JSON_STRING ? "\"" : "";
	const char *text = value->kind == JSON_NULL     ? "null"
	                   : value->kind == JSON_LIST   ? "a list"
	                   : value->kind == JSON_OBJECT ? "an object"
	                                                : json_text(value, &room);

	snprintf(label.text, sizeof label.text, "%s%.40s%s", quote, text, quote);
	return label;
}

static _Noreturn void expected(const struct object *o, const char *key, const struct json *value,
                               const char *what)
{
	die_at(json_place(o->doc, value), "%s has %s in \"%s\"; give %s", o->name.text,
	       shown(value).text, key, what);
}

struct object object_member(const struct object *o, const char *key)
{
	struct object inner = *o;

	inner.value = member(o, key);
	if (inner.value && inner.value->kind != JSON_OBJECT)
		expected(o, key, inner.value, "an object");
	return inner;
}

int count_items(const struct object *o, const char *key)
{
	const struct json *list = member(o, key);

	if (list && list->kind != JSON_LIST)
		expected(o, key, list, "a list");
	return list ? list->count : 0;
}

struct object object_item(const struct object *o, const char *key, int i, const char *noun)
{
	const struct json *list = member(o, key);
	struct json item = json_item(o->doc, list, i);

	if (item.kind != JSON_OBJECT)
		expected(o, key, &item, "a list of objects");

	struct object inner = {o->doc, &list->item[i]};

	snprintf(inner.name.text, sizeof inner.name.text, "%.50s number %d", noun, i + 1);
	return inner;
}

uint64_t id_member(const struct object *o, const char *key)
{
	const struct json *id = member(o, key);

	if (!id)
		reject(o, "has no \"%s\"; give it a whole number", key);
	if (id->kind == JSON_NUMBER && id->number >= 0 && id->number < EXACT_IN_DOUBLE &&
	    id->number == floor(id->number))
		return (uint64_t)id->number;
	if (id->kind == JSON_NUMBER && id->number > 0 && id->text) {
		char *end;

		errno = 0;

		uint64_t value = strtoull(id->text, &end, 10);

		if (!errno && !*end)
			return value;
	}
	expected(o, key, id, "a whole number from 0 to 2^64 - 1");
}

void identify(struct object *o, const char *noun)
{
	o->id = id_member(o, "id");
	snprintf(o->name.text, sizeof o->name.text, "%.50s %" PRIu64, noun, o->id);
}

static int64_t whole(const struct object *o, const char *key, const struct json *value)
{
	if (value->kind != JSON_NUMBER || !is_whole(value->number))
		expected(o, key, value, "a whole number from 0 to 4294967295");
	return (int64_t)value->number;
}

int64_t whole_member(const struct object *o, const char *key, int64_t otherwise)
{
	const struct json *value = member(o, key);

	return value ? whole(o, key, value) : otherwise;
}

int64_t whole_item(const struct object *o, const char *key, const struct json *list, int i)
{
	struct json item = json_item(o->doc, list, i);

	return whole(o, key, &item);
}

const char *text_member(const struct object *o, const char *key, const char *otherwise)
{
	const struct json *value = member(o, key);

	if (!value || value->kind == JSON_NULL)
		return otherwise;
	if (value->kind != JSON_STRING)
		expected(o, key, value, "a string");
	return *value->text ? value->text : otherwise;
}

/* It changes no answer, so any scalar will do. */
char *description_of(const struct object *o)
{
	struct label room;
	const char *text = json_text(member(o, "description"), &room);

	return *text ? copy_text(text) : NULL;
}

void read_amounts(const struct object *o, const char *key, int kinds, int64_t *amount)
{
	const struct json *list = member(o, key);
	int count = count_items(o, key);

	if (list && count != kinds)
		reject(o,
		       "has a \"%s\" of length %d, and the first vehicle a \"capacity\" of length "
		       "%d; give all amounts the same length",
		       key, count, kinds);
	for (int k = 0; k < kinds; k++)
		amount[k] = list ? whole_item(o, key, list, k) : 0;
}

struct int_list read_skills(const struct object *o)
{
	struct int_list skills = {.count = count_items(o, "skills")};

	if (skills.count)
		NEW(skills.at, skills.count);
	for (int i = 0; i < skills.count; i++)
		skills.at[i] = (int)(whole_item(o, "skills", member(o, "skills"), i) + INT32_MIN);
	return skills;
}

static struct time_window window_of(const struct object *o, const char *key,
                                    const struct json *pair)
{
	if (pair->kind != JSON_LIST || pair->count != 2)
		reject(o, "has a window in \"%s\" that is no pair; give %s", key,
		       strcmp(key, "time_window") ? "[[start, end], ...]" : "[start, end]");

	struct time_window window = {whole_item(o, key, pair, 0), whole_item(o, key, pair, 1)};

	if (window.earliest > window.latest)
		reject(o,
		       "has the time window [%" PRId64 ", %" PRId64 "], which closes before it "
		       "opens; give [start, end]",
		       window.earliest, window.latest);
	return window;
}

struct time_window read_window(const struct object *o)
{
	const struct json *pair = member(o, "time_window");

	return pair ? window_of(o, "time_window", pair) : (struct time_window){0, FOREVER};
}

static int compare_windows(const void *a, const void *b)
{
	const struct time_window *x = a, *y = b;

	return x->earliest != y->earliest
	               ? (x->earliest > y->earliest) - (x->earliest < y->earliest)
	               : (x->latest > y->latest) - (x->latest < y->latest);
}

struct time_windows read_windows(const struct object *o)
{
	const struct json *list = member(o, "time_windows");
	struct time_windows w = {.count = list ? count_items(o, "time_windows") : 1};

	if (!w.count)
		reject(o, "has empty \"time_windows\"; leave them out if any time will do");
	NEW(w.at, w.count);
	w.at[0].latest = FOREVER;
	for (int i = 0; list && i < w.count; i++) {
		struct json pair = json_item(o->doc, list, i);

		w.at[i] = window_of(o, "time_windows", &pair);
	}
	qsort(w.at, w.count, sizeof *w.at, compare_windows);
	for (int i = 1; i < w.count; i++)
		if (w.at[i].earliest <= w.at[i - 1].latest)
			reject(o, "has \"time_windows\" that overlap at %" PRId64 "; join them",
			       w.at[i].earliest);
	return w;
}

/* The words are separated by single blanks. */
static bool is_among(const char *key, const char *words)
{
	for (size_t length; *words; words += length + (words[length] == ' ')) {
		length = strcspn(words, " ");
		if (!strncmp(key, words, length) && !key[length])
			return true;
	}
	return false;
}

void warn_of_unknown_keys(const struct object *o, const char *known, key_vec *warned)
{
	for (int i = 0; o->value && i < o->value->count; i++) {
		const struct json *item = &o->value->item[i];
		bool quiet = is_among(item->key, known) || warned->count > MOST_KEY_WARNINGS;

		for (int j = 0; j < warned->count && !quiet; j++)
			quiet = !strcmp(warned->at[j], item->key);
		if (quiet)
			continue;
		PUSH(*warned, item->key);
		warn_at(json_place(o->doc, item),
		        "%s has the unknown key \"%.40s\", which is ignored%s", o->name.text,
		        item->key,
		        warned->count > MOST_KEY_WARNINGS ? "; any others are not listed" : "");
	}
}
