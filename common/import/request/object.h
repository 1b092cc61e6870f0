/* The members of a request's objects, each checked for its type and range. */
#ifndef IMPORT_REQUEST_OBJECT_H
#define IMPORT_REQUEST_OBJECT_H

#include "import/syntax/json.h"
#include "model/instance.h"

struct object {
	const struct json_document *doc;
	const struct json *value;
	struct label name; /* "job 12", or "job number 3" until its id is known */
	uint64_t id;
};

/* Ends the tool with a message that goes on from the object's name. */
_Noreturn void reject(const struct object *o, const char *format, ...) PRINTF_LIKE(2, 3);

/* NULL if it is absent. */
static inline const struct json *member(const struct object *o, const char *key)
{
	return json_member(o->value, key);
}

/* The member as an object of the same name; an absent one has no members. */
struct object object_member(const struct object *o, const char *key);

/* How many items a list has, or 0 if it is absent. */
int count_items(const struct object *o, const char *key);

/* Item i of that list, named as in "job number 3". */
struct object object_item(const struct object *o, const char *key, int i, const char *noun);

/* The 64 bits of an id, which must be there. */
uint64_t id_member(const struct object *o, const char *key);

/* Reads its id, and renames it by that. */
void identify(struct object *o, const char *noun);

static inline bool is_whole(double number)
{
	return number >= 0 && number <= UINT32_MAX && number == (double)(uint32_t)number;
}

/* A whole number of 32 bits. */
int64_t whole_member(const struct object *o, const char *key, int64_t otherwise);

/* Item i of a list of those, which is the member `key` or lies in it. */
int64_t whole_item(const struct object *o, const char *key, const struct json *list, int i);

/* Borrowed from the document.  Null and an empty string count as absent. */
const char *text_member(const struct object *o, const char *key, const char *otherwise);

/* A copy of it, or NULL. */
char *description_of(const struct object *o);

/* Writes `kinds` amounts, which are 0 if it is absent. */
void read_amounts(const struct object *o, const char *key, int kinds, int64_t *amount);

/* In no order, and each with INT32_MIN added so that it fits an int. */
struct int_list read_skills(const struct object *o);

/* In seconds.  Without the member, the one window is always open. */
struct time_window read_window(const struct object *o);
struct time_windows read_windows(const struct object *o);

/* The keys that have been warned of. */
typedef VEC(const char *) key_vec;

/* VROOM ignores a key that it does not know, but it may be a misspelt rule. */
void warn_of_unknown_keys(const struct object *o, const char *known, key_vec *warned);

#endif
