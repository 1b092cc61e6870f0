/* From the words of a row to the value of a field. */
#include "stream/amounts.h"
#include "stream/text/quoted.h"
#include "stream/tsplib/draft.h"

#include <errno.h>
#include <limits.h>

struct field_cursor {
	const struct draft *draft;
	const struct instance *in;
	const char *key, *word, *end;
	struct file_line at;
};

static bool has_more(const struct field_cursor *c)
{
	return c->word < c->end;
}

static const char *take_word(struct field_cursor *c)
{
	const char *word = c->word;

	if (!has_more(c))
		die_at(c->at, "%s lacks a value here; add it, or see if the file was cut short",
		       c->key);
	c->word += strlen(word) + 1;
	return word;
}

/* Takes the next word only if it is this one. */
static bool skip_word(struct field_cursor *c, const char *word)
{
	return has_more(c) && after_word(c->word, word) && take_word(c);
}

static double take_real(struct field_cursor *c)
{
	double value = need_number(take_word(c), c->at, NULL, "a number").value;

	if (value < 0)
		die_at(c->at, "%s has the negative number %.15g; mend it", c->key, value);
	return value;
}

static double take_bound(struct field_cursor *c)
{
	if (!has_more(c) || !opens_infinity(c->word))
		return take_real(c);
	take_word(c);
	return HUGE_VAL;
}

static int take_int(struct field_cursor *c, int least)
{
	return need_whole(take_word(c), c->at, c->key, least, INT_MAX);
}

static int64_t take_whole(struct field_cursor *c)
{
	const char *word = take_word(c);
	char *end;
	long long value = strtoll(word, &end, 10);

	if (*end || value < -FOREVER || value > FOREVER)
		die_at(c->at, "%s takes a whole number of up to 18 digits, not %.40s", c->key,
		       word);
	return value;
}

static int64_t take_time(struct field_cursor *c)
{
	return time_taken(c->draft, c->in, take_real(c), c->at);
}

static int64_t take_limit(struct field_cursor *c, enum dimension dimension)
{
	return whole_limit(c->draft, take_bound(c), scale_of(c->in, dimension));
}

static struct time_window take_window(struct field_cursor *c)
{
	struct time_window window = {.earliest = take_time(c)};

	window.latest = take_limit(c, DIM_MOMENT);
	if (window.latest < window.earliest)
		die_at(c->at, "%s has a window that closes before it opens; swap the two times",
		       c->key);
	return window;
}

static struct time_windows take_windows(struct field_cursor *c, bool may_touch)
{
	VEC(struct time_window) list = {0};

	do {
		PUSH(list, take_window(c));
		if (list.count > 1 && END(list)[-1].earliest + may_touch <= END(list)[-2].latest)
			die_at(c->at, "%s has windows that overlap or are out of order; sort them",
			       c->key);
	} while (has_more(c) && opens_number(c->word));
	return (struct time_windows){list.at, list.count};
}

static int64_t take_load(struct field_cursor *c)
{
	const char *word = take_word(c);
	struct instance finer = {.decimals = c->in->decimals};

	if (opens_infinity(word))
		return MOST_LOAD;

	struct number load = need_number(word, c->at, NULL, "a load");

	admit_load(&finer, load);
	if (finer.decimals > c->in->decimals) /* only a break's is not admitted before */
		die_at(c->at, "%s has more decimals than any other load; round it", word);
	return whole_load(c->in, load, c->at);
}

static void take_loads(struct field_cursor *c, int64_t *load)
{
	for (int k = 0; k < load_kinds(c->in); k++) {
		if (k && !has_more(c))
			die_at(c->at,
			       "%s has %d of the %d kinds of load in DEMAND_SECTION; add the rest",
			       c->key, k, load_kinds(c->in));
		load[k] = take_load(c);
	}
}

/* "30 720 780 load 5 / 15 900 960": a length, its windows, and perhaps the most on board. */
static void take_breaks(struct field_cursor *c, struct vehicle_type *type)
{
	NEW(type->breaks, MOST_BREAKS);
	for (bool more = has_more(c); more; more = skip_word(c, "/")) {
		if (type->break_count == MOST_BREAKS)
			die_at(c->at, "past the limit of %d breaks for a vehicle", MOST_BREAKS);

		struct break_rule *rule = &type->breaks[type->break_count++];

		rule->length = take_time(c);
		rule->windows = take_windows(c, false);
		rule->limits_load = skip_word(c, "load");
		for (int k = 0; k < MOST_LOADS && rule->limits_load; k++)
			rule->max_load[k] = MOST_LOAD;
		if (rule->limits_load)
			take_loads(c, rule->max_load);
	}
}

/* "0 0 1  0 28800 0.5": a class of road, a time, and the speed from then on. */
static struct traffic take_traffic(struct field_cursor *c)
{
	VEC(struct speed_change) list = {0};

	do {
		struct speed_change next = {.road_class = take_int(c, 0)};
		struct speed_change last = list.count ? END(list)[-1] : (struct speed_change){-1};

		next.time = take_time(c);
		next.speed = take_real(c);
		if (next.speed < LEAST_SPEED || next.speed > 1)
			die_at(c->at, "%s has a speed outside %g to 1; mend it", c->key,
			       LEAST_SPEED);
		if (next.road_class == last.road_class
		            ? next.time <= last.time
		            : next.time || next.road_class < last.road_class ||
		                      (!list.count && next.road_class))
			die_at(c->at, "%s must go by class and then by time, each from 0; sort it",
			       c->key);
		PUSH(list, next);
	} while (has_more(c));
	return (struct traffic){list.at, list.count};
}

static int take_index(struct field_cursor *c, const struct field *f)
{
	return f->dimension == DIM_NODE ? node_index(c->draft, take_int(c, 0), c->at.line, c->in->n)
	                                : take_int(c, 1) - 1;
}

static struct int_list take_list(struct field_cursor *c, const struct field *f)
{
	int_vec list = {0};

	while (has_more(c) && !skip_word(c, "-1")) {
		PUSH(list, take_index(c, f));
		if (f->form == AS_SET && list.count > 1 && END(list)[-1] <= END(list)[-2])
			die_at(c->at, "%s must list its numbers in rising order; sort them",
			       c->key);
	}
	return (struct int_list){list.at, list.count};
}

static struct int_list take_patterns(struct field_cursor *c)
{
	int_vec list = {0};

	do {
		const char *word = take_word(c);
		char *end = (char *)word;
		int days = 0;

		for (bool more = strcmp(word, "0") != 0; more; more = *end++ == '+') {
			long day = strtol(end, &end, 10);

			if (day < 1 || day > MOST_DAYS || (*end && *end != '+'))
				die_at(c->at,
				       "%s takes days from 1 to %d, as in 1+4 2+5, not %.40s",
				       c->key, MOST_DAYS, word);
			days |= 1 << (day - 1);
		}
		PUSH(list, days);
	} while (has_more(c));
	return (struct int_list){list.at, list.count};
}

static int64_t *take_node_times(struct field_cursor *c)
{
	int64_t *time = allocate(c->in->n, sizeof *time);

	for (int v = 0; v < c->in->n; v++)
		time[v] = take_time(c);
	return time;
}

/* Moves the text on, past the id. */
static uint64_t read_id(const struct field_cursor *c, const char **text)
{
	char *end;

	errno = 0;

	uint64_t id = strtoull(*text, &end, 10);

	if (!is_digit(**text) || errno || (*end && !is_blank(*end)))
		die_at(c->at, "%s takes an id of up to 64 bits, not %.40s", c->key, *text);
	*text = skip_blanks(end);
	return id;
}

/* Each is a quoted name or "-", and perhaps an id. */
static void take_tags(struct field_cursor *c, struct tag *tag, int count, bool ids)
{
	const char *text = take_word(c);

	for (int i = 0; i < count; i++) {
		tag[i].name = read_quoted(&text, c->at);
		tag[i].has_id = ids && is_digit(*text);
		tag[i].id = tag[i].has_id ? read_id(c, &text) : 0;
	}
	if (*text)
		die_at(c->at, "%s has too much here: %.40s; remove it", c->key, text);
}

static enum balance take_balance(struct field_cursor *c)
{
	if (skip_word(c, "STOPS"))
		return BALANCE_STOPS;
	if (!skip_word(c, "TIME"))
		die_at(c->at, "%s can only be STOPS or TIME; mend it, or remove the line", c->key);
	return BALANCE_TIME;
}

static int64_t take_amount(struct field_cursor *c, const struct field *f)
{
	if (f->form == AS_WHOLE)
		return take_whole(c);
	if (f->form == AS_LIMIT || f->form == AS_RELOADS) {
		int64_t limit = take_limit(c, f->dimension) + (f->form == AS_RELOADS);

		return MIN(limit, FOREVER);
	}
	if (f->dimension != DIM_MONEY)
		return take_time(c);

	double value = take_real(c);

	return !value && f->form == AS_PRIZE ? REQUIRED
	                                     : whole_money(c->draft, c->in, value, c->at);
}

static void take_names(struct field_cursor *c, enum field_form form, void *owner, void *value)
{
	struct vehicle *vehicle = owner;
	struct tag tag;

	if (form == AS_TEXT) {
		take_tags(c, &tag, 1, false);
		*(char **)value = tag.name;
	} else if (form == AS_TAG) {
		take_tags(c, value, 1, true);
	} else {
		int breaks = c->in->type[vehicle->type].break_count;

		take_tags(c, NEW(vehicle->break_tag, breaks), breaks, true);
	}
}

static void take_value(struct field_cursor *c, const struct field *f, void *owner, void *value)
{
	const char *word;

	switch (f->form) {
	case AS_FLAG:
		*(bool *)value = need_whole(take_word(c), c->at, c->key, 0, 1);
		break;
	case AS_ENDLESS:
		*(int *)value = !need_whole(take_word(c), c->at, c->key, 0, 1);
		break;
	case AS_BALANCE:
		*(enum balance *)value = take_balance(c);
		break;
	case AS_INT:
		*(int *)value = take_int(c, 0);
		break;
	case AS_INDEX:
		*(int *)value = skip_word(c, "none") ? -1 : take_index(c, f);
		break;
	case AS_ID:
		word = take_word(c);
		*(uint64_t *)value = read_id(c, &word);
		((struct stop *)owner)->has_id = true;
		break;
	case AS_REAL:
		*(double *)value = take_real(c);
		break;
	case AS_LOADS:
		take_loads(c, value);
		break;
	case AS_WINDOW:
		*(struct time_window *)value = take_window(c);
		break;
	case AS_WINDOWS:
	case AS_SPANS:
		*(struct time_windows *)value = take_windows(c, f->form == AS_SPANS);
		break;
	case AS_BREAKS:
		take_breaks(c, owner);
		break;
	case AS_TRAFFIC:
		*(struct traffic *)value = take_traffic(c);
		break;
	case AS_SET:
	case AS_LIST:
	case AS_SITES:
		*(struct int_list *)value = take_list(c, f);
		break;
	case AS_PATTERNS:
		*(struct int_list *)value = take_patterns(c);
		break;
	case AS_TIMES:
		*(int64_t **)value = take_node_times(c);
		break;
	default:
		*(int64_t *)value = take_amount(c, f);
	}
}

static uint32_t *take_table(const struct field_cursor *c, struct field_row *row)
{
	size_t n = matrix_rows(c->in);
	uint32_t *cell = row->cells.at;

	if ((size_t)row->cells.count != n * n)
		die_at(c->at,
		       "%s has %d numbers for the profile, but %zu nodes need %zu; open each row "
		       "with the profile's number, or see if the file was cut short",
		       c->key, row->cells.count, n, n * n);
	row->cells.at = NULL;
	return reallocate(cell, n * n, sizeof *cell);
}

void take_field(const struct draft *d, const struct instance *in, enum field_id id,
                struct field_row *row, void *owner)
{
	const struct field *f = &fleet_field[id];
	const char *words = row->size ? d->words.at + row->start : "";
	struct field_cursor c = {d, in, f->key, words, words + row->size, at_line(d, row->line)};
	void *value = field_at(f, owner);

	if (f->form == AS_TABLE)
		*(uint32_t **)value = take_table(&c, row);
	else if (f->form >= AS_TEXT)
		take_names(&c, f->form, owner, value);
	else
		take_value(&c, f, owner, value);
	if (has_more(&c) && (row->first != ALL_OWNERS || opens_number(c.word)))
		die_at(c.at, "%s has too much here: %.40s; remove it%s", f->key, c.word,
		       f->form == AS_LOADS ? ", or give DEMAND_SECTION that kind of load too" : "");
}
