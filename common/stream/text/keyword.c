#include "stream/text/keyword.h"

#include "stream/text/words.h"

#include <strings.h>

const char *const metric_name[] = {"EUC_2D", "EUC_3D", "CEIL_2D", "FLOOR_2D", "ATT",  "MAN_2D",
                                   "MAN_3D", "MAX_2D", "MAX_3D",  "GEO",      "GEOM", "EXPLICIT"};

static const struct {
	const char *key;
	enum keyword kind;
} keywords[] = {
        {"NAME", KEY_NAME},
        {"COMMENT", KEY_COMMENT},
        {"TYPE", KEY_TYPE},
        {"DIMENSION", KEY_DIMENSION},
        {"DIMENSIONS", KEY_DIMENSION},
        {"CAPACITY", KEY_CAPACITY},
        {"VEHICLE_CAPACITY", KEY_CAPACITY},
        {"VEHICLES", KEY_VEHICLES},
        {"NUM_VEHICLES", KEY_VEHICLES},
        {"MAX_VEHICLES", KEY_VEHICLES},
        {"TRUCKS", KEY_VEHICLES},
        {"SALESMEN", KEY_VEHICLES},
        {"SCALE", KEY_SCALE},
        {"DISTANCE", KEY_LIMIT},
        {"SERVICE_TIME", KEY_SERVICE},
        {"TOUR_START", KEY_FIRST},
        {"PATH_START", KEY_FIRST},
        {"PATH_END", KEY_LAST},
        {"SPEED_KMH", KEY_SPEED},
        {"COST_UNIT", KEY_UNIT},
        {"DISPLAY_UNIT", KEY_DISPLAY_UNIT},
        {"DEMAND_TYPE", KEY_LOADS},
        {"NOTE_HEADINGS", KEY_HEADINGS},
        {"NODE_NOTES", KEY_NOTES},
        {"EDGE_WEIGHT_TYPE", KEY_METRIC},
        {"EDGE_WEIGHT_FORMAT", KEY_LAYOUT},
        {"NODE_COORD_TYPE", KEY_HARMLESS},
        {"DISPLAY_DATA_TYPE", KEY_HARMLESS},
        {"EDGE_DATA_FORMAT", KEY_HARMLESS},
        {"DEMAND_DIMENSION", KEY_HARMLESS},
        {"NODE_COORD_SECTION", SECTION_COORDS},
        {"NODE_COORDS_SECTION", SECTION_COORDS},
        {"DISPLAY_DATA_SECTION", SECTION_DISPLAY},
        {"EDGE_WEIGHT_SECTION", SECTION_WEIGHTS},
        {"DEMAND_SECTION", SECTION_DEMANDS},
        {"LINEHAUL_SECTION", SECTION_DEMANDS},
        {"SERVICE_TIME_SECTION", SECTION_SERVICE},
        {"SERVICE_TIMES_SECTION", SECTION_SERVICE},
        {"TIME_WINDOW_SECTION", SECTION_HOURS},
        {"TIME_WINDOWS_SECTION", SECTION_HOURS},
        {"NUMBER_CAPACITY", SECTION_SOLOMON},
        {"PICKUP_AND_DELIVERY_SECTION", SECTION_TASKS},
        {"MUTUALLY_EXCLUSIVE_GROUP_SECTION", SECTION_GROUPS},
        {"DEPOT_SECTION", SECTION_DEPOTS},
        {"FIXED_EDGES_SECTION", SECTION_FIXED},
        {"FIXED_EDGES", SECTION_FIXED},
        {"NODE_NAME_SECTION", SECTION_NAMES},
        {"TOUR_SECTION", SECTION_TOUR},
};

/* What a keyword that is not read seems to ask for, if that would change the answer. */
static const char *unsolved_constraint(const char *key)
{
	/* Each part matches the start of a word of the key; a final '_' makes it a whole word. */
	static const char *const constraints[][2] = {
	        {"service times other than by SERVICE_TIME",
	         " SERVICE_TIME SERVICETIME SERVICE_DURATION"},
	        {"a limit on routes other than by DISTANCE or VEHICLES_MAX_DURATION",
	         " DURATION_ MAX_DISTANCE MAX_DURATION MAX_LENGTH MAX_ROUTE ROUTE_LENGTH"
	         " DISTANCE_LIMIT MAX_TIME"},
	        {"release times other than by RELEASE_TIME_SECTION", " RELEASE"},
	        {"time windows other than by TIME_WINDOW_SECTION",
	         " TIME_WINDOW TIMEWINDOW TW_ READY DUE_ EARLIEST LATEST"},
	        {"pickups other than by BACKHAUL_SECTION or PICKUP_AND_DELIVERY_SECTION",
	         " PICKUP PICK_UP BACKHAUL"},
	        {"depots other than by DEPOT_SECTION and VEHICLES_DEPOT_SECTION",
	         " DEPOTS_ DEPOT_CAPACITY DEPOT_COST RELOAD"},
	        {"a mixed fleet other than as in tm-stream(5)",
	         " CAPACITY_SECTION CAPACITIES VEHICLE_KINDS VEHICLE_TYPE FIXED_COST"
	         " ALLOWED_CLIENTS DISTANCE_COST DURATION_COST VARIABLE_COST"
	         " VEHICLE_COST VEHICLES_COST UNIT_COST"},
	        {"optional stops other than by PRIZE_SECTION",
	         " PRIZE PROFIT PENALTY REQUIRED_NODES"},
	        {"exclusive groups other than by MUTUALLY_EXCLUSIVE_GROUP_SECTION",
	         " MUTUALLY_EXCLUSIVE GTSP GVRP"},
	        {"stops kept for one salesman", " CTSP"},
	        {"split deliveries other than as in tm-stream(5)", " SPLIT"},
	        {"periodic visits other than as in tm-stream(5)", " PERIODS_ FREQUENCY PATTERN"},
	        {"charging stops", " ENERGY BATTERY STATIONS_"},
	        {"breaks, shifts or skills other than as in tm-stream(5)", " BREAK SHIFT SKILL"},
	        {"precedences", " PRECEDENCE"},
	        {"draft limits", " DRAFT_LIMIT"},
	        {"risk limits", " RISK_THRESHOLD"},
	        {"a graph that is not complete", " EDGE_DATA_SECTION"},
	};
	char padded[KEY_BYTES + 2] = "_";

	memcpy(stpcpy(padded + 1, key), "_", 2);
	for (int i = 0; i < COUNT(constraints); i++)
		for (const char *part = constraints[i][1]; part; part = strchr(part + 1, ' '))
			for (const char *c = padded; c; c = strchr(c + 1, '_'))
				if (!strncmp(c + 1, part + 1, strcspn(part + 1, " ")))
					return constraints[i][0];
	return !strncmp(key, "VEHICLES_", 9) ||
	                       (!strncmp(key, "VEHICLE", 7) && strstr(key, "_SECTION"))
	               ? "a rule for vehicles that tm-stream(5) does not list"
	               : NULL;
}

void canonical_key(char key[KEY_BYTES], const char *text, size_t length)
{
	int count = 0;

	for (const char *c = text; c < text + length && count < KEY_BYTES - 1; c++)
		if (is_letter(*c) || is_digit(*c))
			key[count++] = (char)(is_letter(*c) ? *c & ~0x20 : *c);
		else if (count && key[count - 1] != '_')
			key[count++] = '_';
	key[count - (count && key[count - 1] == '_')] = '\0';
}

static bool opens_route(const char *text)
{
	const char *c = after_word(text, "Route");

	return c && is_digit(*skip_blanks(c + (*c == '#')));
}

static bool opens_pace(const char *text, const char *letter, const char *problem)
{
	const char *c = after_word(text, letter);

	return c && after_word(c, problem);
}

static bool opens_document(const char *text)
{
	const char *c = after_word(text, "NAME");

	c = c ? c : after_word(text, "COMMENT");
	c = c ? c : after_word(text, "TYPE");
	return (c && *c == ':') || opens_route(text) || opens_pace(text, "p", "tw") ||
	       opens_pace(text, "s", "td") || (*text == 'c' && is_blank(text[1]));
}

/* Splits off a document that follows a number or a status on the same line. */
static void unglue(struct source *src, char *text)
{
	const char *status = after_word(text, "Status");
	bool route = opens_route(text); /* elsewhere a '#' opens a remark */

	for (char *c = text + 1; *c && (route || *c != '#'); c++)
		if (is_letter(*c) &&
		    (is_digit(c[-1]) || is_blank(c[-1]) || (status && c > status)) &&
		    opens_document(c)) {
			source_split(src, c);
			return;
		}
}

static bool names_section(const char *key)
{
	const char *last = strrchr(key, '_');

	return last && !strcmp(last, "_SECTION");
}

static enum keyword find_keyword(struct line *line, const char *text, size_t length)
{
	canonical_key(line->key, text, length);
	for (int i = 0; i < COUNT(keywords); i++)
		if (!strcmp(line->key, keywords[i].key))
			return keywords[i].kind;
	if ((line->refused = unsolved_constraint(line->key)))
		return KEY_REFUSED;
	return names_section(line->key) ? SECTION_UNKNOWN : KEY_UNKNOWN;
}

static char *skip_separators(char *text)
{
	return text + strspn(text, " \t\v\f,;\"");
}

/* A line without a colon is a keyword's only if it reads like one, and not like a title. */
static bool plausible(const struct line *line)
{
	bool one_word = !*skip_separators(line->value + strcspn(line->value, " \t,;"));

	if (line->kind == KEY_UNKNOWN)
		return strchr(line->key, '_') && one_word;
	if (line->kind == KEY_REFUSED || (line->kind >= KEY_DIMENSION && line->kind <= KEY_SCALE))
		return opens_number(line->value) || strchr(line->key, '_');
	return line->kind != KEY_TYPE || one_word || strchr(line->value, '(');
}

static struct line tsplib_line(char *text)
{
	struct line line = {0};
	size_t word = strcspn(text, " \t:=,;"), phrase = strcspn(text, ":=");
	bool colon = text[phrase];

	line.kind = find_keyword(&line, text, phrase);
	if (line.kind == KEY_REFUSED && !colon && names_section(line.key)) {
		line.value = text + phrase;
		return line;
	}
	if ((colon && line.kind != KEY_UNKNOWN && phrase < KEY_BYTES) ||
	    (!colon && line.kind > SECTION_UNKNOWN)) {
		line.value = skip_blanks(text + phrase + colon);
		if (line.kind != KEY_REFUSED || !strpbrk(text, " \t") ||
		    *skip_blanks(text + word) == text[phrase] || opens_number(line.value))
			return line;
	}
	line.kind = find_keyword(&line, text, word);
	colon = colon && skip_blanks(text + word) == text + phrase;
	line.value = colon ? skip_blanks(text + phrase + 1) : skip_separators(text + word);
	if (!colon && !plausible(&line))
		return (struct line){.kind = LINE_TEXT, .value = text};
	return line;
}

struct line look_at(struct source *src, bool verbatim)
{
	if (!src->line)
		return (struct line){.kind = LINE_END};

	char *text = skip_separators(src->line);
	struct line line = {.value = text};

	while (!strncmp(text, "\xc2\xa0", 2))
		line.value = text = skip_separators(text + 2);
	if (opens_number(text)) {
		line.kind = LINE_DATA;
	} else if (!*text || strchr("#%", *text) || !strncmp(text, "//", 2) ||
	           ((*text | 0x20) == 'c' && (!text[1] || is_blank(text[1])))) {
		line.kind = LINE_BLANK;
	} else if (!strncasecmp(text, "EOF", 3)) {
		line.kind = LINE_EOF;
		while (!strncasecmp(text, "EOF", 3))
			text = skip_separators(text + 3);
		if (*text)
			source_split(src, text);
	} else if (opens_pace(text, "p", "tw")) {
		line.kind = LINE_GRAPH;
	} else if (opens_pace(text, "s", "td")) {
		line.kind = LINE_DECOMPOSITION;
	} else if ((*text | 0x20) == 'b' && (!text[1] || is_blank(text[1]))) {
		line.kind = LINE_BAG;
	} else if (opens_route(text)) {
		line.kind = LINE_ROUTE;
	} else if (!strncmp(text, "Given #", 7) && strchr(text, ':')) {
		line.kind = LINE_GIVEN;
	} else if (!strncmp(text, "Shape #", 7) && is_digit(text[7])) {
		return (struct line){.kind = LINE_SHAPE, .value = text};
	} else if (after_word(text, "Cost") || after_word(text, "Status")) {
		line.kind = LINE_TEXT;
	} else {
		return tsplib_line(text);
	}
	if (line.kind != LINE_BLANK && line.kind != LINE_EOF &&
	    !(verbatim && line.kind == LINE_DATA))
		unglue(src, text);
	return line;
}

struct line this_line(struct source *src)
{
	struct line line;

	while ((line = look_at(src, false)).kind == LINE_BLANK)
		source_advance(src);
	return line;
}

struct line next_line(struct source *src)
{
	source_advance(src);
	return this_line(src);
}
