#include "export/json_tree.h"

#include "export/escape.h"
#include "stream/text/print.h"

#include <stdio.h>

static void put_value(const struct json_document *doc, const struct json *value);

static void put_items(const struct json_document *doc, const struct json *value)
{
	bool object = value->kind == JSON_OBJECT;

	putchar(object ? '{' : '[');
	for (int i = 0; i < value->count; i++) {
		struct json item = json_item(doc, value, i);

		if (i)
			putchar(',');
		if (object) {
			put_exact_json(item.key);
			putchar(':');
		} else if (!is_scalar(&item)) {
			putchar('\n');
		}
		put_value(doc, &item);
	}
	putchar(object ? '}' : ']');
}

static void put_value(const struct json_document *doc, const struct json *value)
{
	if (!is_scalar(value))
		put_items(doc, value);
	else if (value->kind == JSON_STRING)
		put_exact_json(value->text);
	else if (value->text)
		fputs(value->text, stdout);
	else if (value->kind == JSON_NUMBER && isfinite(value->number))
		put_real(value->number, NO_END);
	else
		fputs("null", stdout);
}

void write_json_tree(const struct json_document *doc)
{
	put_value(doc, &doc->root);
	putchar('\n');
}
