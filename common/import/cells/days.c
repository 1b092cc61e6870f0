#include "import/cells/days.h"

#include "import/cells/times.h"
#include "import/detect/heading.h"

#include <stdio.h>
#include <time.h>

enum { WEEK = 7, DAY = 86400, LARGEST_NUMBER = 9999 };

/* Any beginning of three letters will do; of two, only in the first two languages. */
static const char *const weekdays[WEEK] = {
        "monday montag lundi lunes lunedi maandag segunda",
        "tuesday dienstag mardi martes martedi dinsdag terca",
        "wednesday mittwoch mercredi miercoles mercoledi woensdag quarta weds",
        "thursday donnerstag jeudi jueves giovedi donderdag quinta",
        "friday freitag vendredi viernes venerdi vrijdag sexta",
        "saturday samstag samedi sabado sabato zaterdag",
        "sunday sonntag dimanche domingo domenica zondag",
};

static int find_weekday(const char *word)
{
	size_t length = strlen(word);
	int found = -1;

	for (int day = 0; day < WEEK && length >= 2; day++) {
		const char *name = weekdays[day];

		for (int language = 0; name && (length > 2 || language < 2); language++) {
			if (!strncmp(name, word, MIN(length, strcspn(name, " ") + 1)) ||
			    (word[length - 1] == 's' && strcspn(name, " ") == length - 1 &&
			     !strncmp(name, word, length - 1))) {
				if (found >= 0 && found != day)
					return -1;
				found = day;
			}
			name = strchr(name, ' ') ? strchr(name, ' ') + 1 : NULL;
		}
	}
	return found;
}

bool is_weekday(const char *word)
{
	return strlen(word) > 2 && find_weekday(word) >= 0;
}

static int date_value(const char *date, int reading)
{
	char text[48];
	struct time time;

	snprintf(text, sizeof text, "%s 1:00", date);
	return parse_moment(text, 0, &time) ? time.day[reading] : 0;
}

int weekday_of(int date)
{
	return ((date - date_value("2024-01-01", 0)) % WEEK + WEEK) % WEEK;
}

void spell_day(struct named_day *day, int value)
{
	time_t noon = (time_t)(value - date_value("1970-01-01", 0)) * DAY + DAY / 2;
	struct tm parts;

	if (day->kind == WEEKDAY)
		snprintf(day->spelling, sizeof day->spelling, "%c%.2s", *weekdays[value] & ~0x20,
		         weekdays[value] + 1);
	else if (day->kind != DATE || !gmtime_r(&noon, &parts) ||
	         !strftime(day->spelling, sizeof day->spelling, "%Y-%m-%d", &parts))
		snprintf(day->spelling, sizeof day->spelling, "%d", value);
}

/* Of three numbers with one mark between them, of which the first or the last is a year; else 0. */
static size_t date_length(const char *text)
{
	size_t first = strspn(text, "0123456789"), second, third;
	char mark = text[first];

	if (!first || !mark || !strchr("-/.", mark))
		return 0;
	second = strspn(text + first + 1, "0123456789");
	if (!second || text[first + 1 + second] != mark)
		return 0;
	third = strspn(text + first + second + 2, "0123456789");
	return third && (first == 4 || third == 4 || (third == 2 && mark != '-'))
	               ? first + second + third + 2
	               : 0;
}

/* Returns what follows it, or NULL.  A spreadsheet may add midnight to a date. */
static const char *scan_numbered_day(const char *text, struct named_day *day)
{
	size_t date = date_length(text), length = date ? date : strspn(text, "0123456789");

	snprintf(day->spelling, sizeof day->spelling, "%.*s", (int)MIN(length, 12), text);
	text += length;
	day->kind = date ? DATE : DAY_NUMBER;
	for (int k = 0; k < 2; k++)
		day->value[k] =
		        date ? date_value(day->spelling, k)
		             : (int)MIN(strtol(day->spelling, NULL, 10), LARGEST_NUMBER + 1);
	if (date && (*text == ' ' || *text == 'T') && strspn(text + 1, "0:") >= 4)
		text += 1 + strspn(text + 1, "0:");
	return (date ? day->value[0] > 0 || day->value[1] > 0
	             : *day->value >= 1 && *day->value <= LARGEST_NUMBER && *text != '.' &&
	                        *text != ':')
	               ? text
	               : NULL;
}

static size_t word_length(const char *text)
{
	size_t length = 0;

	while (is_letter(text[length]) || (text[length] == '\xc3' && text[length + 1]))
		length += is_letter(text[length]) ? 1 : 2;
	return length;
}

static void add_weekdays(day_vec *days, int first, int last)
{
	struct named_day day = {WEEKDAY, OR_DAY, {first, first}};

	spell_day(&day, first);
	PUSH(*days, day);
	day = (struct named_day){WEEKDAY, UP_TO_DAY, {last, last}};
	spell_day(&day, last);
	PUSH(*days, day);
}

/* The word is a day, or else says how the next day follows. */
static bool take_word(const char *text, size_t length, enum day_link *link, day_vec *days)
{
	struct named_day day = {WEEKDAY, *link};

	snprintf(day.spelling, sizeof day.spelling, "%.*s", (int)MIN(length, 20), text);

	struct heading h = parse_heading(day.spelling);

	*link = is_listed(" and und et y e en ", h.whole)                ? AND_DAY
	        : is_listed(" to through thru till until bis ", h.whole) ? UP_TO_DAY
	                                                                 : OR_DAY;
	if (*link || is_listed(" or oder ou o of ", h.whole))
		return !day.link;
	if (is_listed(" weekdays weekday workdays weekend weekends ", h.whole)) {
		add_weekdays(days, strstr(h.whole, "end") ? 5 : 0, strstr(h.whole, "end") ? 6 : 4);
		return !day.link;
	}
	day.value[0] = day.value[1] = find_weekday(h.whole);
	PUSH(*days, day);
	return *day.value >= 0;
}

/* A link stands between two days, and a range is no part of a pattern. */
static bool are_linked(const struct named_day *day, int count)
{
	for (int i = 0; i < count; i++)
		if (day[i].link &&
		    (!i || (day[i - 1].link && (day[i - 1].link | day[i].link) != AND_DAY) ||
		     day[i].kind != day[i - 1].kind))
			return false;
	return true;
}

/* In "Mon 2027-01-04" the two are one day, and must agree. */
static bool merge_weekday(day_vec *days)
{
	struct named_day date = days->at[--days->count], *weekday = END(*days) - 1;
	bool agree = false;

	for (int k = 0; k < 2; k++)
		agree |= date.value[k] > 0 && weekday_of(date.value[k]) == *weekday->value;
	date.link = weekday->link;
	*weekday = date;
	return agree;
}

bool parse_days(const char *text, day_vec *days)
{
	static const char dash[] = "\xe2\x80\x93";
	enum day_link link = OR_DAY;
	int first = days->count;

	if (says_nothing(text))
		return true;
	if (is_listed(" daily everyday eachday taglich ", parse_heading(text).whole)) {
		PUSH(*days, (struct named_day){EVERY_DAY});
		return true;
	}
	for (size_t word = 0; text && *(text = skip_spaces(text));) {
		bool follows_word = word;
		bool long_dash = !strncmp(text, dash, strlen(dash));

		if ((word = word_length(text))) {
			text = take_word(text, word, &link, days) ? text + word : NULL;
		} else if (is_digit(*text)) {
			PUSH(*days, (struct named_day){.link = link});
			text = scan_numbered_day(text, END(*days) - 1);
			if (follows_word && days->count > first + 1 &&
			    END(*days)[-1].kind == DATE && END(*days)[-2].kind == WEEKDAY &&
			    !link && !merge_weekday(days))
				text = NULL;
			link = OR_DAY;
		} else if (!link && (long_dash || strchr("+&-;,/|.", *text))) {
			link = long_dash || *text == '-' ? UP_TO_DAY
			       : strchr("+&", *text)     ? AND_DAY
			                                 : OR_DAY;
			text += long_dash ? strlen(dash) : 1;
		} else {
			text = NULL;
		}
	}
	return text && !link && days->count > first &&
	       are_linked(days->at + first, days->count - first);
}
