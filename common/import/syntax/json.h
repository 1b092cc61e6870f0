/* JSON (RFC 8259) as a tree, in which a list of numbers takes no more room than the numbers. */
#ifndef IMPORT_SYNTAX_JSON_H
#define IMPORT_SYNTAX_JSON_H

#include "import/matrix/matrix.h"

enum json_kind { JSON_NULL, JSON_WORD, JSON_NUMBER, JSON_STRING, JSON_LIST, JSON_OBJECT };

struct json {
	enum json_kind kind;
	int line;
	char *key;  /* of an object's member */
	char *text; /* of a string, true or false; also of a whole number too long for a double */
	double number;

	/* A list of numbers and nulls has no items, but a stretch of the document's numbers. */
	struct json *item;
	int count, first, decimals;
};

struct json_document {
	const char *file;
	struct json root; /* several values in a row, as in JSON Lines, make a list */
	struct ragged numbers;
};

/* Also takes NaN and Infinity, which Python writes.  Ends the tool if the text is no JSON. */
struct json_document read_json(struct source *src);
void json_free(struct json_document *doc);

struct json json_item(const struct json_document *doc, const struct json *list, int i);

/* NULL if there is none, or no object. */
const struct json *json_member(const struct json *object, const char *key);

/* A number, or a string that holds only one; else NAN, as for NULL. */
double json_number(const struct json *value);

/* A scalar as a cell would hold it; empty for anything else, and for NULL. */
const char *json_text(const struct json *value, struct label *room);

static inline bool is_packed(const struct json *value)
{
	return value->kind == JSON_LIST && !value->item;
}

static inline bool is_list_of(const struct json *list, enum json_kind kind)
{
	return list && list->kind == JSON_LIST && list->item && list->item[0].kind == kind;
}

static inline struct file_line json_place(const struct json_document *doc, const struct json *value)
{
	return (struct file_line){doc->file, value->line};
}

static inline bool is_scalar(const struct json *value)
{
	return value->kind < JSON_LIST;
}

#endif
