#include "import/tables/reading.h"

#include "import/detect/heading.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

void tell(struct reading *r, const char *format, ...)
{
	enum { LONGEST_PHRASE = 256 };
	va_list args;

	RESERVE(r->told, r->told.count + LONGEST_PHRASE);
	va_start(args, format);
	vsnprintf(r->told.at + r->told.count, LONGEST_PHRASE, format, args);
	va_end(args);
	r->told.count += (int)strlen(r->told.at + r->told.count);
}

void complain(struct reading *r, struct place at, const char *format, ...)
{
	enum { MOST_COMPLAINTS = 20 };
	char text[512];
	va_list args;

	if (r->complaints++ == MOST_COMPLAINTS)
		die_at(at, "more rows are bad from here on; mend the %d above first",
		       MOST_COMPLAINTS);
	va_start(args, format);
	vsnprintf(text, sizeof text, format, args);
	va_end(args);
	error_at(at, "%s", text);
}

void stop_if_bad(const struct reading *r)
{
	if (r->complaints)
		exit_failing();
}

const char *meaning_of(const struct reading *r, const char *word)
{
	size_t length = strlen(word);

	for (const char *const *given = r->overrides->words; given && *given && length; given++)
		if (!strncasecmp(*given, word, length) && (*given)[length] == '=')
			return *given + length + 1;
	return NULL;
}

int find_skill(const struct reading *r, const char *name)
{
	struct heading key = parse_full_heading(name);

	return names_find(&r->skill_keys, *key.whole ? key.whole : name);
}

int enter_skill(struct reading *r, const char *name)
{
	struct heading key = parse_full_heading(name);
	int skill = names_enter(&r->skill_keys, *key.whole ? key.whole : name);

	return skill < r->skills.list.count ? skill : names_add(&r->skills, name);
}

void reading_free(struct reading *r)
{
	free(r->choice_used);
	free(r->told.at);
	names_free(&r->skills);
	names_free(&r->skill_keys);
}
