#include "import/account/account.h"

#include "import/cells/terms.h"
#include "import/detect/sample.h"
#include "import/tables/row.h"

/* Fewer single words than this may all differ by chance. */
enum { FEWEST_CODES = 5 };

static const char *heading_text(const struct held_file *t, int column)
{
	return cell(&t->grid, t->columns.heading, column);
}

static int repeat_index(const struct columns *c, int column)
{
	for (const struct repeat *r = c->repeat; r < c->repeat + c->repeats; r++)
		if (r->column == column)
			return r->index;
	return -1;
}

static bool lists_skill(const struct held_file *t, int column, const struct reading *r, int skill)
{
	struct label item;

	for (int row = t->columns.top; row < t->grid.rows.count; row++)
		for (const char *text = cell(&t->grid, row, column); next_item(&text, &item);)
			if (find_skill(r, item.text) == skill)
				return true;
	return false;
}

static bool is_asked_for(const struct ledger *l, int skill)
{
	for (const struct held_file *t = l->files.at; t != END(l->files); t++)
		for (int i = 0; i < t->columns.repeats && holds_stops(t); i++) {
			struct repeat r = t->columns.repeat[i];

			if (r.role == ROLE_SKILLS &&
			    (r.index < 0 ? lists_skill(t, r.column, l->r, skill)
			                 : r.index == skill))
				return true;
		}
	return false;
}

/* The heading of a note, or a name.  "Number" is one only if it tells the rows apart. */
static bool heads_note(const struct held_file *t, int column)
{
	const char *text = heading_text(t, column);
	struct heading h = parse_full_heading(text);
	bool apart = tells_rows_apart(&t->grid, t->columns.top, column);

	if (t->kind == LIST_OF_VEHICLES)
		return names_vehicle_role(text, ROLE_NOTE) &&
		       (apart || h.words > 1 || !has_word(&h, " number num no "));
	if (!*text || !strcmp(text, "#") ||
	    is_listed(" unnamed0 ", h.whole)) /* an index, as pandas writes */
		return !column && apart && t->columns.heading >= 0;
	return (names_role(text, ROLE_NOTE, t->columns.all_depots ? depot_words : NULL) ||
	        names_role(text, ROLE_NAME, t->columns.all_depots ? depot_words : NULL)) &&
	       (apart || heading_match(&h, ROLE_NOTE) || heading_match(&h, ROLE_NAME) >= LIKELY);
}

static bool is_known(const struct ledger *l, const struct held_file *t, int column, enum role role)
{
	const struct columns *c = &t->columns;
	const char *text = heading_text(t, column);
	struct heading h = parse_heading(text);

	if (role == ROLE_SKILLS && repeat_index(c, column) >= 0)
		return is_asked_for(l, repeat_index(c, column));
	if (t->kind == LIST_OF_VEHICLES && role == ROLE_VEHICLE)
		return heads_note(t, column) && t->verdict != VEHICLES_BY_NAME;
	if (t->kind == LIST_OF_VEHICLES)
		return names_vehicle_role(text, role);
	if (t->kind == LIST_OF_TRAFFIC && role == ROLE_SPEED)
		return names_role(
		        text, role,
		        " traffic road average avg factor percent pct km kmh kph mph per h ");
	if (role == ROLE_NAME)
		return heads_note(t, column) || (c->heading < 0 && !column) ||
		       names_role(text, ROLE_SHIPMENT, NULL);
	if (role == ROLE_PLACE && t->places &&
	    !strcmp(h.whole, parse_heading(heading_text(t->places, t->key)).whole))
		return true;
	return names_role(text, role,
	                  c->all_depots              ? depot_words
	                  : t->kind == LIST_OF_ROADS ? "id name node city 1 2 a b"
	                                             : NULL);
}

enum column_state column_state(const struct ledger *l, const struct held_file *t, int column)
{
	enum role role = role_of(&t->columns, column), chosen = chosen_role(&t->columns, column);

	if (role == ROLE_NOTE && chosen != ROLE_NOTE)
		return COLUMN_UNUSED;
	return chosen != ROLES                ? COLUMN_CHOSEN
	       : is_known(l, t, column, role) ? COLUMN_KNOWN
	                                      : COLUMN_GUESSED;
}

/* A number, a time, a yes or no, a day or a word that some role knows. */
static bool is_value(const char *text)
{
	struct heading h = parse_heading(text);
	bool value = parse_flag(text) || parse_task(text) || says_part_of_day(text) ||
	             names_depot(text) || is_date(text) || is_failed_formula(text) || !*h.whole ||
	             (h.words <= 2 && parse_status("", text)) ||
	             is_listed(" mon tue wed thu fri sat sun monday tuesday wednesday thursday "
	                       "friday saturday sunday daily weekly ",
	                       h.word[0]);

	for (enum cell_kind kind = TEXT_CELLS; kind < CELL_KINDS; kind++) /* "A7" is no price */
		value |= kind != SPEED_CELLS &&
		         !(kind == PRICE_CELLS && is_letter(*text) && !strchr(text, ' ')) &&
		         is_of_kind(text, kind);
	return value;
}

/* Whether one of these is a row's name, or stands anywhere in another table. */
static bool names_rows(const struct ledger *l, const struct held_file *own, int column,
                       const struct names *items)
{
	for (int i = 0; i < items->list.count; i++)
		if (names_find(l->labels, items->list.at[i]) >= 0 ||
		    find_skill(l->r, items->list.at[i]) >= 0)
			return true;
	for (const struct held_file *t = l->files.at; t != END(l->files); t++)
		for (int k = 0; k < t->columns.width; k++) {
			bool other = t != own && (holds_stops(t) != holds_stops(own) ||
			                          k == t->columns.of[ROLE_NAME]);

			if (!other && (t != own || k == column ||
			               role_of(&t->columns, k) == ROLE_DEPOT || !heads_note(t, k)))
				continue;
			for (int row = t->columns.heading; row < t->grid.rows.count; row++)
				if (*cell(&t->grid, row, k) &&
				    names_find(items, cell(&t->grid, row, k)) >= 0)
					return true;
		}
	return false;
}

/* Phrases that seldom repeat; or single words, if nearly every row has one of its own. */
static bool holds_free_text(const struct ledger *l, const struct held_file *t, int column)
{
	struct names texts = {0}, items = {0};
	struct label item;
	int row = t->columns.top, values = 0, phrases = 0;

	for (; row < t->grid.rows.count && texts.list.count < SAMPLED_CELLS; row++) {
		const char *text = cell(&t->grid, row, column);

		if (!*text)
			continue;
		values += is_value(text);
		phrases += strchr(text, ' ') && !strpbrk(text, ";|");
		names_add(&texts, text);
		names_enter(&items, text);
		while (next_item(&text, &item))
			names_enter(&items, item.text);
	}

	int count = texts.list.count;
	bool varied = 2 * phrases > count ? 4 * texts.distinct > 3 * count
	                                  : texts.distinct == count && count >= FEWEST_CODES &&
	                                            2 * count > row - t->columns.top;
	bool free_text =
	        !count || (varied && 4 * values < count && !names_rows(l, t, column, &items));

	names_free(&texts);
	names_free(&items);
	return free_text;
}

/* Our own sheets repeat what the plan made of the stops. */
static bool is_of_sheet(const struct held_file *t, int column)
{
	return !strcmp(heading_text(t, 0), "route") &&
	       is_listed(" stop position ", heading_text(t, 1)) &&
	       is_listed(" route stop position leg total distance drive arrival waiting departure ",
	                 parse_heading(heading_text(t, column)).whole);
}

bool is_harmless(const struct ledger *l, const struct held_file *t, int column)
{
	return chosen_role(&t->columns, column) == ROLES &&
	       (heads_note(t, column) || is_of_sheet(t, column) || holds_free_text(l, t, column));
}
