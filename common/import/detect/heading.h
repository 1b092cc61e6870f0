/* What a column's heading says that it holds, in the languages that we know. */
#ifndef IMPORT_DETECT_HEADING_H
#define IMPORT_DETECT_HEADING_H

#include "import/cells/kinds.h"

/* Of two roles that fit a column equally well, the earlier one gets it. */
enum role {
	ROLE_LATITUDE,
	ROLE_LONGITUDE,
	ROLE_X,
	ROLE_Y,
	ROLE_Z,
	ROLE_LATLON, /* both in one cell, in this order */
	ROLE_LONLAT,
	ROLE_XY,
	ROLE_POSITION, /* in an order that is not stated */
	ROLE_DEMAND,
	ROLE_CAPACITY,
	ROLE_TRUCKS,
	ROLE_EARLIEST,
	ROLE_LATEST,
	ROLE_WINDOW,
	ROLE_SERVICE,
	ROLE_DEPOT, /* marks depots, and may give the type of other rows */
	ROLE_NAME,

	/* More about a stop.  From here on, a role's place in its group is all that it needs. */
	ROLE_PICKUP,
	ROLE_BACKHAUL,
	ROLE_SHIPMENT,
	ROLE_PENALTY,
	ROLE_PRIORITY,
	ROLE_RELEASE,
	ROLE_HOME_DEPOT,
	ROLE_PLACE,
	ROLE_LATE_COST,
	ROLE_MAX_LATE,
	ROLE_MAX_RIDE,
	ROLE_MOVE_COST,
	ROLE_TOGETHER,
	ROLE_AFTER,
	ROLE_GOODS,
	ROLE_AVOID,
	ROLE_VISITS,
	ROLE_SPACING,
	ROLE_SAME_VEHICLE,
	ROLE_ONE_OF,
	ROLE_SPLIT,
	ROLE_CLASS,  /* of road; in lists of roads and of traffic too */
	ROLE_STATUS, /* these four are in tables of vehicles too */
	ROLE_SKILLS,
	ROLE_VEHICLE,
	ROLE_DAYS,

	/* Only in a table of vehicles, where the latitude, x and so on are the start's. */
	ROLE_COUNT,
	ROLE_START,
	ROLE_END,
	ROLE_END_LATITUDE,
	ROLE_END_LONGITUDE,
	ROLE_END_X,
	ROLE_END_Y,
	ROLE_SHIFT,
	ROLE_SHIFT_START,
	ROLE_SHIFT_END,
	ROLE_LATEST_START,
	ROLE_MAX_HOURS,
	ROLE_MAX_DRIVING,
	ROLE_RANGE,
	ROLE_MAX_STOPS,
	ROLE_MAX_TRIPS,
	ROLE_SPEED,
	ROLE_FIXED_COST,
	ROLE_DISTANCE_COST,
	ROLE_TIME_COST,
	ROLE_REGULAR_HOURS,
	ROLE_OVERTIME_COST,
	ROLE_BREAK_AFTER,
	ROLE_BREAK,
	ROLE_BREAK_WINDOW,
	ROLE_BREAK_EARLIEST,
	ROLE_BREAK_LATEST,
	ROLE_RELOAD,

	ROLE_FROM, /* in a list of roads */
	ROLE_TO,
	ROLE_COST,

	ROLE_TIME, /* traffic */
	ROLE_UNTIL,
	ROLE_DELAY,
	ROLE_NOTE,
	ROLES
};

/* The kinds of table, as bits. */
enum { OF_STOPS = 1, OF_VEHICLES = 2, OF_ROADS = 4, OF_TRAFFIC = 8 };

static inline unsigned tables_with(enum role role)
{
	bool shared = role <= ROLE_Y || role == ROLE_CAPACITY || role >= ROLE_STATUS;

	if (role == ROLE_NOTE)
		return OF_STOPS | OF_VEHICLES | OF_ROADS | OF_TRAFFIC;
	if (role == ROLE_CLASS || role == ROLE_SPEED)
		return OF_TRAFFIC | (role == ROLE_CLASS ? OF_STOPS | OF_ROADS : OF_VEHICLES);
	if (role >= ROLE_FROM)
		return role >= ROLE_TIME ? OF_TRAFFIC : OF_ROADS;
	return role >= ROLE_COUNT ? OF_VEHICLES : shared ? OF_STOPS | OF_VEHICLES : OF_STOPS;
}

static inline bool is_time_rate(enum role role)
{
	return role == ROLE_TIME_COST || role == ROLE_OVERTIME_COST || role == ROLE_LATE_COST;
}

static inline bool is_load_role(enum role role)
{
	return role == ROLE_DEMAND || role == ROLE_PICKUP || role == ROLE_BACKHAUL;
}

/* A certain heading stands whatever its column holds; any other must fit the cells. */
enum match { NO_MATCH, HINTED, LIKELY, CERTAIN, CHOSEN /* with -c */ };

enum { HEADING_BYTES = 64, HEADING_WORDS = 8 };

/* In lower case, and without accents.  What stands in brackets only gives the unit. */
struct heading {
	char whole[HEADING_BYTES]; /* its words, run together */
	char stem[HEADING_BYTES];  /* the same without a last word that is a unit */
	char word[HEADING_WORDS][HEADING_BYTES];
	int words;
	enum unit unit;
};

struct heading parse_heading(const char *text);

/* With what stands in brackets, and with words for signs: "€/km" reads as "cost per km". */
struct heading parse_full_heading(const char *text);

/* The same without the words of a list. */
struct heading heading_without(const struct heading *h, const char *list);

/* Takes the number out of "window 2" or "second break", and returns it; 0 if there is none. */
int take_ordinal(struct heading *h);

enum match heading_match(const struct heading *h, enum role role);

/* Whether it has a word of a list that is_listed() takes.  "*kost" may be any part of it. */
bool has_word(const struct heading *h, const char *list);

/* Whether all of it is words of these lists.  A "*stem" may have a short ending. */
bool is_spelt_with(const struct heading *h, const char *const *lists, int count);

/* Whether every word of a heading is the role's, a unit, filler, or in the list `more`. */
bool names_role(const char *text, enum role role, const char *more);

/* "Total", "Sum" and the like; "Depot", "Warehouse" and the like. */
bool names_total(const char *text);
bool names_depot(const char *text);

/* Words of headings that more than one reader looks for. */
extern const char depot_words[], pickup_words[], vehicle_words[], window_words[];

/* Whether a cell is only a unit, as in a row of them under the headings. */
bool names_unit(const char *text);

/* The rule that a heading stands for, if it is one that no column may leave unsaid. */
const char *unsolved_column(const struct heading *h);

/* As -c spells it. */
const char *role_name(enum role role);
enum cell_kind role_cells(enum role role);

/* The reverse of role_name(), or ROLES. */
enum role role_named(const char *name);

#endif
