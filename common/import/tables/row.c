#include "import/tables/row.h"

#include "base/sort.h"
#include "import/cells/terms.h"

#include <stdio.h>
#include <strings.h>

/* These say what a row is and where, and not what is to be done there. */
static bool suits_depots(enum role role)
{
	return role <= ROLE_POSITION || role == ROLE_TRUCKS || role == ROLE_DEPOT ||
	       role == ROLE_NAME;
}

const char *text_in(const struct table_row *w, int column)
{
	const char *text = cell(w->g, w->row, column);

	if (*text || column < 0 || !w->column[column].usual ||
	    (w->as_depot && !suits_depots(role_of(w->c, column))))
		return text;
	w->r->defaults_used |= 1ULL << w->column[column].option;
	return w->column[column].usual;
}

struct label row_label(const struct table_row *w)
{
	struct label label;

	if (w->name)
		snprintf(label.text, sizeof label.text, "\"%.64s\"", w->name);
	else
		snprintf(label.text, sizeof label.text, "%s %d", w->noun, w->number);
	return label;
}

void refuse_cell(const struct table_row *w, int column, const char *wanted)
{
	complain(w->r, row_place(w->g, w->row),
	         "%s: \"%.60s\" is not %s; mend it, or give -c if %s is not the %s",
	         row_label(w).text, text_in(w, column), wanted,
	         column_label(w->g, w->c, column).text, role_name(role_of(w->c, column)));
}

bool fits_table(const struct table_row *w)
{
	int used = w->g->rows.at[w->row].used;

	if (used > w->c->width)
		complain(w->r, row_place(w->g, w->row),
		         "the row has %d cells and the table %d columns; put quotes round a cell "
		         "that holds the separator",
		         used, w->c->width);
	return used <= w->c->width;
}

bool read_load(const struct table_row *w, int column, struct load_unit *common, struct number *load)
{
	struct column_notation n = notation_of(w, column);
	const char *text = text_in(w, column), *word = scan_number(text, n.grouping, load);

	if (!word || (*(word = skip_spaces(word)) && (!is_letter(*word) || strpbrk(word, " ,+")))) {
		*load = (struct number){.exact = true};
		if (!says_nothing(text))
			refuse_cell(w, column, "a number");
		return !says_nothing(text);
	}

	struct load_unit unit = *word ? parse_load_unit(word) : n.load;

	if ((*word && *n.load.word && !same_kind(&unit, &n.load)) ||
	    (unit.family && common->family && !same_kind(&unit, common)))
		refuse_cell(w, column, "in the unit of the loads above it");
	else if (!common->size && (unit.size || !*common->word))
		*common = unit;
	*load = convert_load(*load, &unit, common);
	return true;
}

static const char *spelt_out(const struct table_row *w, int column)
{
	const char *meaning = meaning_of(w->r, text_in(w, column));

	return meaning ? meaning : text_in(w, column);
}

static void refuse_time(const struct table_row *w, int column, const char *wanted)
{
	const char *text = text_in(w, column);

	if (strpbrk(text, "0123456789") || is_failed_formula(text))
		refuse_cell(w, column, wanted);
	else
		complain(w->r, row_place(w->g, w->row),
		         "%s: \"%.60s\" is not %s; say what it means, as in -W '%.60s=8:00-12:00', "
		         "or give -c note=%s to plan without these times",
		         row_label(w).text, text, wanted, text,
		         column_label(w->g, w->c, column).text);
}

static void give_unit(const struct table_row *w, int column, bool is_moment, struct time *t)
{
	enum unit unit = notation_of(w, column).unit;

	if (!t->given || t->unit)
		return;
	if (w->packed_clocks && is_moment)
		t->value -= 40 * floor(t->value / 100), t->unit = MINUTES;
	else if (unit <= METRES)
		t->unit = unit == METRES ? MINUTES : unit;
}

struct time read_moment(const struct table_row *w, int column, int end)
{
	const char *text = spelt_out(w, column);
	struct time t[2];

	if (!parse_moment(text, notation_of(w, column).grouping, &t[end]) &&
	    (text == text_in(w, column) || !parse_window(text, 0, t))) {
		refuse_time(w, column, "a time, such as 8:30");
		return (struct time){0};
	}
	give_unit(w, column, true, &t[end]);
	return t[end];
}

/* Under "mm:ss", 5:30 is five and a half minutes. */
static bool lacks_hours(const struct table_row *w, int column)
{
	const char *colon = strchr(text_in(w, column), ':');
	const char *heading = cell(w->g, w->c->heading, column), *first = strchr(heading, ':');

	return colon && !strchr(colon + 1, ':') && first && first > heading &&
	       strchr("mMnN", first[-1]) && first[1] && strchr("sS", first[1]);
}

struct time read_duration(const struct table_row *w, int column)
{
	struct time t;

	if (!parse_duration(spelt_out(w, column), notation_of(w, column).grouping, &t))
		refuse_cell(w, column, "a duration, such as 10min");
	if (lacks_hours(w, column))
		t.value /= 60;
	give_unit(w, column, false, &t);
	return t;
}

/* -A gives no window to a row that has one in its other columns. */
void read_hours(const struct table_row *w, int column, int earliest, int latest,
                window_vec *windows)
{
	struct time part[MOST_WINDOWS][2];
	bool own_window = *cell(w->g, w->row, column),
	     own_end = *cell(w->g, w->row, earliest) || *cell(w->g, w->row, latest);

	if (own_window && !own_end)
		earliest = latest = -1;

	int count = own_end && !own_window ? 0 : parse_windows(spelt_out(w, column), 0, part);

	if (count == TOO_MANY_WINDOWS)
		complain(w->r, row_place(w->g, w->row),
		         "%s is past the limit of %d windows in a cell; join some",
		         row_label(w).text, MOST_WINDOWS);
	if (count == NO_WINDOWS)
		refuse_time(w, column, "a window, such as 8:00-12:00");
	if (count <= 0)
		part[0][0] = part[0][1] = (struct time){0};
	for (int i = 0; i < 2 * count; i++)
		give_unit(w, column, true, &part[i / 2][i % 2]);
	for (int end = 0; end < 2; end++) {
		struct time t = read_moment(w, end ? latest : earliest, end);

		if (t.given && (count > 1 || part[0][end].given))
			refuse_cell(w, end ? latest : earliest, "the row's only window");
		else if (t.given)
			part[0][end] = t;
	}
	for (int i = 0; i < MAX(count, 1); i++)
		if (part[i][0].given || part[i][1].given)
			PUSH(*windows, (struct listed_window){{part[i][0], part[i][1]}});
}

struct measure read_price(const struct table_row *w, int column)
{
	struct measure price = {-1};

	if (says_no_limit(text_in(w, column)))
		return price;
	if (!parse_price(text_in(w, column), notation_of(w, column).grouping, &price))
		refuse_cell(w, column, "a price of 0 or more");

	struct heading h = parse_full_heading(cell(w->g, w->c->heading, column));

	price.value /= has_word(&h, " ct cent cents pence ") ? 100 : 1;
	return price;
}

bool same_name(const char *a, const char *b)
{
	for (;; a++, b++) {
		const char *after_a = skip_spaces(a), *after_b = skip_spaces(b);

		if (!*after_a || !*after_b)
			return *after_a == *after_b;
		if ((after_a == a) != (after_b == b) ||
		    (*after_a != *after_b &&
		     !(is_letter(*after_a) && (*after_a ^ *after_b) == 0x20)))
			return false;
		a = after_a;
		b = after_b;
	}
}

bool next_item(const char **list, struct label *item)
{
	const char *start = *list + strspn(*list, ";,|/+&[]{}'\" ");
	size_t length = strcspn(start, ";,|/+&]}");

	if (!start[strspn(start, "0123456789 ")]) /* numbers need only blanks between them */
		length = strcspn(start, " ");
	*list = start + length;
	while (length && strchr("'\" ", start[length - 1]))
		length--;
	snprintf(item->text, sizeof item->text, "%.*s", (int)MIN(length, 64), start);
	return length;
}

void add_skill(struct int_list *skills, int skill)
{
	if (skills->count && skill <= skills->at[skills->count - 1] && list_holds(*skills, skill))
		return;

	int i = skills->count++;

	skills->at = reallocate(skills->at, skills->count, sizeof *skills->at);
	for (; i && skills->at[i - 1] > skill; i--)
		skills->at[i] = skills->at[i - 1];
	skills->at[i] = skill;
}

struct int_list gather_skills(const struct table_row *w)
{
	struct int_list skills = {0};
	VEC(struct keyed) found = {0};
	struct label item;

	for (const struct repeat *c = w->c->repeat; c < w->c->repeat + w->c->repeats; c++) {
		const char *text = text_in(w, c->column);

		if (c->role != ROLE_SKILLS || says_nothing(text))
			continue;
		if (c->index >= 0 && !parse_flag(text))
			refuse_cell(w, c->column, "yes or no");
		if (c->index >= 0 && parse_flag(text) == YES)
			PUSH(found, (struct keyed){c->index});
		while (c->index < 0 && next_item(&text, &item))
			PUSH(found, (struct keyed){enter_skill(w->r, item.text)});
	}
	sort_keyed(found.at, found.count);
	for (int i = 0; i < found.count; i++)
		if (!i || found.at[i].key != found.at[i - 1].key)
			add_skill(&skills, (int)found.at[i].key);
	free(found.at);
	return skills;
}

const char *role_as_told(const struct columns *c, enum role role, int column)
{
	return role == ROLE_DEPOT && (c->match[role] == HINTED || column == c->tasks)
	               ? "type"
	               : role_name(role);
}

/* A heading that is the role's own name is said once. */
void tell_role(const struct table_row *w, enum role role, int column)
{
	const char *name = role_as_told(w->c, role, column);
	bool plain = !strcasecmp(name, cell(w->g, w->c->heading, column));

	if (column >= 0 && column < w->c->width - w->c->added)
		tell(w->r, "%s%s%s%s", w->r->told.count ? ", " : "", name, plain ? "" : " ",
		     plain ? "" : column_label(w->g, w->c, column).text);
}

int read_whole(const struct table_row *w, enum role role, int least)
{
	const char *text = text_in(w, w->c->of[role]);
	struct number n;

	if (says_no_limit(text))
		return -1;
	if (parse_number(text, (struct file_line){0}, NULL, &n) && n.value >= least &&
	    n.value == floor(n.value))
		return (int)fmin(n.value, MOST_NODES);
	refuse_cell(w, w->c->of[role], least ? "a whole number above 0" : "a whole number");
	return -1;
}

char *read_days(const struct table_row *w)
{
	const char *text = text_in(w, w->c->of[ROLE_DAYS]);

	if (is_of_kind(text, DAY_CELLS))
		return says_nothing(text) ? NULL : clean_text(text);
	refuse_cell(w, w->c->of[ROLE_DAYS],
	            "days, such as Mon-Wed; Fri, or Mon+Thu for both, or dates, or numbers from 1");
	return NULL;
}
