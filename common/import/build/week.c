/* The days of a week: which there are, on which each vehicle works, and each stop's patterns. */
#include "base/bits.h"
#include "import/build/fleet.h"
#include "import/cells/days.h"
#include "model/cover.h"
#include "model/units.h"

enum { WEEK = 7 };

/* Day 0 has the value `first`.  The reading says whether 3/5 is in May or in March. */
struct horizon {
	enum day_kind kind;
	int reading, first, count;
};

/* Every day that a row names. */
struct mentions {
	day_vec day;
	VEC(struct file_line) at;
};

static void mention(struct mentions *m, const char *text, struct file_line at)
{
	if (text)
		parse_days(text, &m->day);
	while (m->at.count < m->day.count)
		PUSH(m->at, at);
}

static struct mentions list_mentions(const struct stops *s, const vehicle_vec *vehicles)
{
	struct mentions m = {0};

	for (const struct listed_stop *stop = s->list.at; stop != END(s->list); stop++)
		mention(&m, stop->rules && !stop->depot ? stop->rules->days : NULL, stop->at);
	for (const struct listed_vehicle *v = vehicles->at; v != END(*vehicles); v++)
		mention(&m, v->days, v->at);
	return m;
}

bool names_days(const struct stops *s, const vehicle_vec *vehicles)
{
	struct mentions m = list_mentions(s, vehicles);
	const struct named_day *first = NULL;
	bool several = false;

	for (const struct named_day *d = m.day.at; d != END(m.day); d++) {
		first = first || d->kind == EVERY_DAY ? first : d;
		several |= d->kind != EVERY_DAY &&
		           (d->kind != first->kind || d->value[0] != first->value[0] ||
		            d->value[1] != first->value[1]);
	}
	free(m.day.at);
	free(m.at.at);
	return several;
}

void warn_of_visits(const struct stops *s)
{
	for (const struct listed_stop *stop = s->list.at; stop != END(s->list); stop++)
		if (stop->rules && stop->rules->visits > 1 && !stop->depot) {
			warn_at(stop->at,
			        "%s has %d visits, which are more than the days: the tables name "
			        "only one, "
			        "so each row is visited once; list the days in a column \"days\", "
			        "or "
			        "with -A days=Mon-Fri",
			        stop_label(s, (int)(stop - s->list.at)).text, stop->rules->visits);
			return;
		}
}

/* It has no days if that reading of the dates is impossible. */
static struct horizon span_of(const struct mentions *m, enum day_kind kind, int reading)
{
	int low = INT32_MAX, high = 0;

	for (const struct named_day *d = m->day.at; d != END(m->day); d++) {
		if (d->kind != kind)
			continue;
		if (kind == DATE && d->value[reading] <= 0)
			return (struct horizon){kind};
		low = MIN(low, d->value[reading]);
		high = MAX(high, d->value[reading]);
		if (kind == WEEKDAY && d->link == UP_TO_DAY && *d->value < *d[-1].value)
			low = 0, high = WEEK - 1;
	}
	return (struct horizon){kind, reading, low, high - low + 1};
}

/* Weekdays may stand beside dates, as long as each means one. */
static struct horizon find_horizon(const struct mentions *m)
{
	int first[EVERY_DAY + 1] = {-1, -1, -1};

	for (int i = m->day.count - 1; i >= 0; i--)
		first[m->day.at[i].kind] = i;

	enum day_kind kind = first[DATE] >= 0 ? DATE : first[WEEKDAY] >= 0 ? WEEKDAY : DAY_NUMBER;
	struct horizon h = span_of(m, kind, 0), other = span_of(m, kind, 1);

	h = !h.count || (other.count && other.count < h.count) ? other : h;
	if (!h.count)
		die_at(m->at.at[first[DATE]],
		       "some dates put the day first and others the month; write "
		       "them as 2026-03-25");
	if (kind != DAY_NUMBER && first[DAY_NUMBER] >= 0)
		die_at(m->at.at[first[DAY_NUMBER]], "this row numbers its days, and others have "
		                                    "weekdays or dates; name all in one way");
	if (h.count > MOST_DAYS)
		die_at(m->at.at[first[kind]],
		       "the days from the first to the last are %d, past the limit of %d; plan "
		       "them in parts",
		       h.count, MOST_DAYS);
	if (kind == DATE && first[WEEKDAY] >= 0 && h.count > WEEK)
		die_at(m->at.at[first[WEEKDAY]],
		       "this row has weekdays, among dates of more than a week; write its dates");
	return h;
}

/* From 0; it lies past the horizon for a weekday that none of the dates is. */
static int index_of(struct horizon h, const struct named_day *day)
{
	return day->kind == h.kind ? day->value[h.reading] - h.first
	                           : (*day->value - weekday_of(h.first) + WEEK) % WEEK;
}

static void name_days(struct instance *in, struct horizon h, const struct mentions *m)
{
	NEW(in->day_name, in->days = h.count);
	for (const struct named_day *d = m->day.at; d != END(m->day); d++)
		if (d->kind == h.kind && !in->day_name[index_of(h, d)])
			in->day_name[index_of(h, d)] = copy_text(d->spelling);
	for (int i = 0; i < h.count; i++) {
		struct named_day day = {h.kind};

		spell_day(&day, h.first + i);
		in->day_name[i] = in->day_name[i] ? in->day_name[i] : copy_text(day.spelling);
	}
}

static void add_pattern(int_vec *patterns, int days)
{
	if (position_in(patterns->at, patterns->count, days) == patterns->count)
		PUSH(*patterns, days);
}

/* Each alternative of the cell, as a set.  "Daily" is `every`. */
static int_vec patterns_in(struct fleet_build *b, struct horizon h, const char *text, int every,
                           struct file_line at)
{
	day_vec days = {0};
	int_vec patterns = {0};
	int joined = 0;

	parse_days(text ? text : "", &days);
	for (const struct named_day *d = days.at; d != END(days); d++) {
		int last = d->kind == EVERY_DAY ? 0 : index_of(h, d);
		int day = d->link == UP_TO_DAY ? index_of(h, d - 1) : last;

		if (day > last && d->kind != WEEKDAY)
			complain(b->r, at, "the days from %s to %s run backwards; swap them",
			         d[-1].spelling, d->spelling);
		for (; day != last && (day < last || d->kind == WEEKDAY);
		     day = d->kind == WEEKDAY ? (day + 1) % WEEK : day + 1)
			add_pattern(&patterns, 1 << day);
		joined |= d->kind == EVERY_DAY ? every : 1 << last;
		if (joined && (d + 1 == END(days) || d[1].link != AND_DAY)) {
			add_pattern(&patterns, joined);
			joined = 0;
		}
	}
	free(days.at);
	return patterns;
}

static int union_of(int_vec patterns)
{
	int days = days_of(&(struct stop){.patterns = {patterns.at, patterns.count}});

	free(patterns.at);
	return patterns.count ? days : 0;
}

/* A time with a date holds on that day alone.  Returns the days that the row's times leave. */
static int dated_days(struct fleet_build *b, struct horizon h, time_vec dated,
                      const struct file_line *row)
{
	int days = ANY_DAY;

	for (const struct stated_time *t = dated.at; t != END(dated); t++) {
		if (t->at != row)
			continue;
		if (!(days &= 1 << (t->time->day[h.reading] - h.first))) {
			complain(b->r, *row,
			         "this row has times of several dates, but in a week its hours "
			         "are the same on each day; write them without dates, and the "
			         "dates under \"days\"");
			return ANY_DAY;
		}
	}
	return days;
}

static time_vec dated_times(const struct fleet_build *b, struct mentions *m)
{
	time_vec all = list_times(b->s, b->vehicles), dated = {0};

	for (const struct stated_time *t = all.at; t != END(all); t++) {
		if (!is_dated(*t->time))
			continue;

		struct named_day day = {DATE, OR_DAY, {t->time->day[0], t->time->day[1]}};

		PUSH(dated, *t);
		PUSH(m->day, day);
		PUSH(m->at, *t->at);
	}
	free(all.at);
	return dated;
}

/* Those without days of their own work on all that the stops name, or else that any row does. */
static int set_working_days(struct fleet_build *b, struct horizon h, time_vec dated)
{
	int named = 0, own = 0, worked = 0, all = (int)(bit(h.count) - 1);

	for (int v = 0; v < b->in->n; v++) {
		const struct file_line *at = &b->s->list.at[v].at;
		int days = dated_days(b, h, dated, at);

		named |= days == ANY_DAY ? union_of(patterns_in(b, h, rules_of(b, v)->days, 0, *at))
		                         : days;
	}
	for (struct listed_vehicle *v = b->vehicles->at; v != END(*b->vehicles); v++)
		own |= v->working_days = union_of(patterns_in(b, h, v->days, all, v->at));
	for (struct listed_vehicle *v = b->vehicles->at; v != END(*b->vehicles); v++) {
		int days = dated_days(b, h, dated, &v->at);

		if (!v->days)
			v->working_days = days != ANY_DAY ? days : named ? named : own;
		worked |= v->working_days &= days & all;
	}
	if (!worked)
		die_at(b->vehicles->at->at, "no vehicle works on any of the days; mend their days");
	return worked;
}

/* Adds each set of so many more of these days, that far apart; but it ends just past the limit. */
static void combine_days(int_vec *patterns, int chosen, int days, int more, int spacing)
{
	if (!more)
		PUSH(*patterns, chosen);
	for (; more && count_bits(days) >= more && patterns->count <= MOST_PATTERNS;
	     days &= days - 1) {
		int day = lowest_bit(days);

		combine_days(patterns, chosen | 1 << day,
		             (int)(days & ~(bit(MIN(day + spacing, MOST_DAYS)) - 1)), more - 1,
		             spacing);
	}
}

static bool keeps_apart(int days, int spacing)
{
	for (int gap = 1; gap < MIN(spacing, MOST_DAYS); gap++)
		if (days & days >> gap)
			return false;
	return true;
}

/* The patterns that its days, visits and spacing make together. */
static int_vec visiting_patterns(struct fleet_build *b, int v, int_vec given, int worked)
{
	const struct stop_rules *rules = rules_of(b, v);
	struct stop own = {.patterns = {given.at, given.count}};
	struct file_line at = b->s->list.at[v].at;
	int spacing = MAX(rules->spacing, 1), days = given.count ? days_of(&own) : worked;
	int_vec made = {0};

	for (int i = 0; i < given.count && most_visits(&own) > 1; i++)
		if ((rules->visits > 0 && count_bits(given.at[i]) != rules->visits) ||
		    !keeps_apart(given.at[i], spacing))
			complain(b->r, at,
			         "%s has the days %s, which do not agree with its visits or "
			         "spacing; mend either",
			         stop_label(b->s, v).text,
			         patterns_label(b->in, (struct int_list){given.at + i, 1}).text);
	if (rules->visits <= 1 || most_visits(&own) > 1)
		return given;
	combine_days(&made, 0, days & worked, rules->visits, spacing);
	if (!made.count)
		combine_days(&made, 0, days, rules->visits, spacing);
	if (!made.count)
		complain(b->r, at,
		         "%s has %d visits, more than its %d day%s can hold%s; lower them, or add "
		         "days",
		         stop_label(b->s, v).text, rules->visits, count_bits(days),
		         count_bits(days) > 1 ? "s" : "", spacing > 1 ? " at that spacing" : "");
	if (made.count > MOST_PATTERNS)
		complain(b->r, at,
		         "%s has more than the limit of %d patterns of days; raise its spacing, or "
		         "list its patterns",
		         stop_label(b->s, v).text, MOST_PATTERNS);
	free(given.at);
	return made;
}

/* A stop that may be left out keeps patterns that are all impossible, and so gets a reason. */
static void set_patterns(struct fleet_build *b, int v, int_vec all, int worked)
{
	struct stop *stop = &b->in->stop[v];
	int kept = 0;

	for (int i = 0; i < all.count; i++)
		if (!(all.at[i] & ~worked))
			all.at[kept++] = all.at[i];
	if (all.count && !kept && !rules_of(b, v)->optional && !rules_of(b, v)->one_of &&
	    !b->r->overrides->partial)
		complain(b->r, b->s->list.at[v].at,
		         "%s needs %s, on which no vehicle works; mend its days or the vehicles', "
		         "or give -P",
		         stop_label(b->s, v).text,
		         lowest_bit(*all.at & ~worked) < b->in->days
		                 ? day_label(b->in, lowest_bit(*all.at & ~worked)).text
		                 : "a weekday");
	stop->patterns = (struct int_list){all.at, kept ? kept : all.count};
	stop->same_vehicle = rules_of(b, v)->same_vehicle && most_visits(stop) > 1;
	b->loyal = stop->same_vehicle && !b->loyal ? &b->s->list.at[v] : b->loyal;
}

/* What both rows allow goes to the pickup. */
static void join_patterns(struct fleet_build *b, int pickup)
{
	struct stop *first = &b->in->stop[pickup], *second = &b->in->stop[first->partner];
	struct stop *most =
	        !first->patterns.count || most_visits(second) > most_visits(first) ? second : first;
	const struct stop *other = most == first ? second : first;
	int kept = 0;

	for (const int *p = most->patterns.at; p < most->patterns.at + most->patterns.count; p++)
		if (most_visits(other) > 1 ? list_holds(other->patterns, *p)
		                           : !(*p & ~days_of(other)))
			most->patterns.at[kept++] = *p;
	if (most->patterns.count && !kept)
		complain(b->r, b->s->list.at[first->partner].at,
		         "%s has no days in common with its pickup, and nothing stays on board "
		         "overnight; mend either",
		         stop_label(b->s, first->partner).text);
	most->patterns.count = kept;
	if (most == second)
		SWAP(struct int_list, first->patterns, second->patterns);
	free(second->patterns.at);
	second->patterns = (struct int_list){0};
	first->same_vehicle |= second->same_vehicle;
	second->same_vehicle = false;
}

static void set_stop_days(struct fleet_build *b, struct horizon h, time_vec dated, int worked,
                          int v)
{
	const struct file_line *at = &b->s->list.at[v].at;
	int_vec given = patterns_in(b, h, rules_of(b, v)->days, worked, *at);
	int day = dated_days(b, h, dated, at);

	if (day != ANY_DAY && given.count && position_in(given.at, given.count, day) == given.count)
		complain(b->r, *at, "%s has hours on %s, which is none of its days; mend either",
		         stop_label(b->s, v).text, day_label(b->in, lowest_bit(day)).text);
	if (day != ANY_DAY) {
		given.count = 0;
		PUSH(given, day);
	}
	set_patterns(b, v, visiting_patterns(b, v, given, worked), worked);
}

static void doubt_depot_days(const struct stops *s)
{
	for (const struct listed_stop *stop = s->list.at; stop != END(s->list); stop++)
		if (stop->depot && stop->rules && stop->rules->days)
			doubt_at(
			        stop->at,
			        "the days of the depot %s are not used; give them to its vehicles, "
			        "and clear the cell",
			        stop_label(s, (int)(stop - s->list.at)).text);
}

void set_week(struct fleet_build *b)
{
	struct instance *in = b->in;

	if (!names_days(b->s, b->vehicles)) {
		warn_of_visits(b->s);
		return;
	}

	struct mentions m = list_mentions(b->s, b->vehicles);
	int named = m.day.count;
	time_vec dated = dated_times(b, &m);
	struct horizon h = find_horizon(&m);

	m.day.count = named;
	doubt_depot_days(b->s);
	name_days(in, h, &m);

	int worked = set_working_days(b, h, dated);

	stop_if_bad(b->r);
	for (int v = 0; v < in->n; v++)
		if (!is_depot(in, v))
			set_stop_days(b, h, dated, worked, v);
	for (int v = 0; v < in->n; v++)
		if (kind_of(in, v) == STOP_PICKUP)
			join_patterns(b, v);
	for (const struct stated_time *t = dated.at; t != END(dated); t++)
		t->time->day[0] = t->time->day[1] = 0;
	stop_if_bad(b->r);
	free(dated.at);
	free(m.day.at);
	free(m.at.at);
}
