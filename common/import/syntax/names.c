#include "import/syntax/names.h"

#include "stream/text/words.h"

/* Where the name is, or would go.  The hash is FNV-1a. */
static int *slot_of(const struct names *names, const char *name)
{
	uint32_t hash = 2166136261U;

	for (const char *c = name; *c; c++)
		hash = (hash ^ (unsigned char)*c) * 16777619U;
	for (;; hash++) {
		int *slot = &names->slot[hash & (names->slots - 1)];

		if (*slot < 0 || !strcmp(names->list.at[*slot], name))
			return slot;
	}
}

static void index_name(struct names *names, int i)
{
	int *slot = slot_of(names, names->list.at[i]);

	if (*slot < 0) {
		*slot = i;
		names->distinct++;
	}
}

int names_add(struct names *names, const char *name)
{
	if (2 * names->distinct >= names->slots) {
		free(names->slot);
		names->slots = MAX(16, 2 * names->slots);
		names->slot = filled(names->slots, -1);
		names->distinct = 0;
		for (int i = 0; i < names->list.count; i++)
			index_name(names, i);
	}
	PUSH(names->list, clean_text(name));
	index_name(names, names->list.count - 1);
	return names->list.count - 1;
}

int names_find(const struct names *names, const char *name)
{
	int found = names->slots ? *slot_of(names, name) : -1;

	if (found < 0 && names->slots) {
		char *clean = clean_text(name);

		found = *slot_of(names, clean);
		free(clean);
	}
	return found;
}

int names_enter(struct names *names, const char *name)
{
	int found = names_find(names, name);

	return found < 0 ? names_add(names, name) : found;
}

void names_free(struct names *names)
{
	for (int i = 0; i < names->list.count; i++)
		free(names->list.at[i]);
	free(names->list.at);
	free(names->slot);
	*names = (struct names){0};
}
