#include "import/syntax/json_edit.h"

struct json *json_enter(struct json *object, const char *key, enum json_kind kind)
{
	const struct json *old = json_member(object, key);

	assert(object->kind == JSON_OBJECT);
	if (old)
		return &object->item[old - object->item];
	object->item = reallocate(object->item, object->count + 1, sizeof *object->item);
	object->item[object->count] = (struct json){kind, object->line, copy_text(key)};
	return &object->item[object->count++];
}

void json_set(struct json *object, const char *key, struct json value)
{
	struct json *member = json_enter(object, key, JSON_NULL);
	struct json_document old = {.root = *member};

	*member = value;
	member->key = copy_text(key);
	json_free(&old);
}

struct json json_take(struct json *object, const char *key)
{
	struct json *member = json_enter(object, key, JSON_NULL), value = *member;

	memmove(member, member + 1, (object->item + --object->count - member) * sizeof *member);
	free(value.key);
	value.key = NULL;
	return value;
}

struct json json_square(struct json_document *doc, int n, double **cell)
{
	struct ragged *all = &doc->numbers;
	struct json rows = {JSON_LIST, .item = allocate(n, sizeof *rows.item), .count = n};
	size_t cells = (size_t)n * n;

	RESERVE(all->value, all->value.count + cells);
	*cell = memset(all->value.at + all->value.count, 0, cells * sizeof **cell);
	for (int i = 0; i < n; i++, all->value.count += n)
		rows.item[i] = (struct json){JSON_LIST, .count = n, .first = all->value.count};
	return rows;
}
