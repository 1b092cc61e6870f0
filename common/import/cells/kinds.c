#include "import/cells/kinds.h"

#include "import/cells/angle.h"
#include "import/cells/days.h"
#include "import/cells/load_unit.h"
#include "import/cells/terms.h"
#include "import/cells/times.h"
#include "import/detect/heading.h"

static bool lists_days(const char *text)
{
	day_vec days = {0};
	bool good = parse_days(text, &days);

	free(days.at);
	return good;
}

bool is_of_kind(const char *text, enum cell_kind kind)
{
	struct angle angle;
	struct coordinates position;
	struct measure measure;
	struct number number;
	struct time time[MOST_WINDOWS][2];
	const char *word;
	int priority;

	switch (kind) {
	case ANGLE_CELLS:
		return parse_angle(text, &angle);
	case POSITION_CELLS:
		return parse_position(text, &position);
	case LOAD_CELLS:
		word = scan_number(text, 0, &number);
		return is_number(text) ||
		       (word && (names_unit(word) || parse_load_unit(word).size));
	case SPEED_CELLS:
		return scan_number(text, 0, &number);
	case MOMENT_CELLS:
		return parse_moment(text, 0, *time);
	case WINDOW_CELLS:
		return !is_date(text) && parse_windows(text, 0, time) != NO_WINDOWS;
	case DURATION_CELLS:
		return parse_duration(text, 0, *time);
	case COST_CELLS:
	case DISTANCE_CELLS:
		return parse_measure(text, 0, &measure);
	case PRICE_CELLS:
		return parse_price(text, 0, &measure);
	case DAY_CELLS:
		return lists_days(text);
	case PRIORITY_CELLS:
		return parse_priority(text, &priority);
	default:
		return is_number(text);
	}
}

bool is_unit_of(const char *word, enum cell_kind kind)
{
	enum unit unit = unit_named(word, strlen(word));

	switch (kind) {
	case ANGLE_CELLS:
	case POSITION_CELLS:
		return is_listed(" deg degree degrees dd decimal wgs 84 gps geo coord coordinate ",
		                 word);
	case AXIS_CELLS:
	case DISTANCE_CELLS:
		return is_length_unit(unit) || is_listed(" coord coordinate pos position ", word);
	case LOAD_CELLS:
		return names_load_unit(word) ||
		       is_listed(" m 3 cu cubic pcs total number num no ", word);
	case WINDOW_CELLS:
	case MOMENT_CELLS:
	case DURATION_CELLS:
		return is_time_unit(unit) ||
		       is_listed(" time m hh mm ss hhmm zeit heure hora ", word);
	case PRICE_CELLS:
		return is_listed(" cost price eur euro usd gbp chf ct cent cents pence ", word);
	case COST_CELLS:
		return unit;
	case TEXT_CELLS:
		return is_listed(" name id code number num no nr yes y n ", word);
	case NUMBER_CELLS:
		return is_listed(" number num no total ", word);
	default:
		return false;
	}
}

bool is_fraction_of_day(const char *text)
{
	struct number n;

	return parse_number(text, (struct file_line){0}, NULL, &n) && n.value > 0 && n.value < 1 &&
	       fabs(remainder(n.value * 24 * 60, 1)) < 0.1;
}

/* In any language they are capitals between a # and a ! or ?; and ### is a cell too narrow. */
bool is_failed_formula(const char *text)
{
	if (*text != '#')
		return !strncmp(text, "Err:", 4) && is_digit(text[4]);
	return !strncmp(text, "###", 3) ||
	       (strchr("!?", text[strlen(text) - 1]) && !strpbrk(text, " aeiou"));
}
