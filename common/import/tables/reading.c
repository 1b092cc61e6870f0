#include "import/tables/reading.h"

#include "import/cells/times.h"
#include "import/tables/choices.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

struct reading start_reading(const struct overrides *overrides)
{
	struct reading r = {overrides};
	int words = 0;

	while (overrides->words && overrides->words[words])
		words++;
	NEW(r.word_used, words);
	read_choices(&r);
	return r;
}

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

void complain(struct reading *r, struct file_line at, const char *format, ...)
{
	enum { MOST_COMPLAINTS = 20 };
	char text[512];
	va_list args;

	if (r->complaints++ >= MOST_COMPLAINTS && r->overrides->map)
		return; /* the map is still to come */
	if (r->complaints > MOST_COMPLAINTS)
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
		if (!strncasecmp(*given, word, length) && (*given)[length] == '=') {
			r->word_used[given - r->overrides->words] = true;
			return *given + length + 1;
		}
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

struct label lower_case(const char *text)
{
	struct label key = {""};

	for (size_t i = 0; text[i] && i + 1 < sizeof key.text; i++)
		key.text[i] = (char)(is_letter(text[i]) ? text[i] | 0x20 : text[i]);
	return key;
}

int enter_class(struct reading *r, const char *name)
{
	return says_nothing(name) ? 0 : names_enter(&r->classes, lower_case(name).text) + 1;
}

bool is_compartment(const struct reading *r, int k)
{
	for (int other = 0; other < r->capacities; other++)
		if (other != k && same_kind(&r->capacity[other], &r->capacity[k]))
			return true;
	return false;
}

struct label capacity_name(const struct reading *r, int k, const char *unit)
{
	const char *part = is_compartment(r, k) ? r->capacity[k].part : "";
	struct label name;

	snprintf(name.text, sizeof name.text, "%.24s%s%.24s", unit, *part ? " " : "", part);
	return name;
}

void reading_free(struct reading *r)
{
	for (struct column_choice *c = r->choices.at; c != END(r->choices); c++) {
		free(c->heading);
		free(c->unit);
	}
	free(r->choices.at);
	names_free(&r->mapped_files);
	names_free(&r->absent);
	names_free(&r->classes);
	free(r->word_used);
	free(r->told.at);
	names_free(&r->skills);
	names_free(&r->skill_keys);
}
