/* Benchmark layouts whose rows hold all about a node: Solomon's, Li and Lim's, and Cordeau's. */
#include "base/bits.h"
#include "base/phrase.h"
#include "stream/tsplib/reader.h"
#include "stream/tsplib/tsplib.h"

#include <limits.h>
#include <stdio.h>

/* Cordeau's problem is this kind, plus CORDEAU_TIMED with windows. */
enum { CORDEAU_PLAIN, CORDEAU_PERIODIC, CORDEAU_DEPOTS, CORDEAU_SITES, CORDEAU_TIMED };

enum { LI_LIM_FIELDS = 9, CORDEAU_FIELDS = 7, MOST_CORDEAU_TYPES = 30 };

/* Notes the keywords that a layout stands for. */
static void imply(struct reader *r, unsigned type)
{
	static const enum keyword implied[] = {KEY_TYPE,        KEY_METRIC,      SECTION_COORDS,
	                                       SECTION_DEMANDS, SECTION_SERVICE, SECTION_HOURS};

	r->draft->type |= type;
	for (int i = 0; i < COUNT(implied) - !(type & TYPE_TIMED); i++)
		r->draft->line[implied[i]] = r->src->at.line;
}

static void read_trucks(struct reader *r, const char *count, const char *capacity)
{
	struct draft *d = r->draft;

	d->vehicles = need_whole(count, r->src->at, "the number of vehicles", 0, INT_MAX);
	d->capacity = read_number(r, capacity, "the capacity");
	d->line[KEY_CAPACITY] = r->src->at.line;
}

/* Of a row that opens with a number, x and y. */
static void read_position(struct reader *r)
{
	r->fields.word.count = 3;
	read_point(r, &r->draft->coords);
}

/* A row for the fleet, and then one for each node. */
void read_solomon(struct reader *r)
{
	if (!r->draft->line[SECTION_HOURS]) {
		char **word = need_fields(r, 2, "the number of vehicles and their capacity");

		read_trucks(r, word[0], word[1]);
		imply(r, TYPE_VRP | TYPE_TIMED);
		r->draft->metric = FLOOR_2D;
		r->draft->scale = 10;
		return;
	}

	char **word = need_fields(
	        r, 7, "a number, x, y, a demand, a ready time, a due date and a service time");

	add_demands(r, word[0], word + 3, 1);
	add_hours(r, word[0], word + 4);
	add_service(r, word[0], word[6]);
	read_position(r);
}

/*
 * The words are a demand, a window, a service time, a pickup and a delivery.  The last two are
 * partners, but amounts where the TYPE mixes pickups with deliveries.
 */
void add_task(struct reader *r, const char *node, char **word)
{
	char *zero[] = {(char[]){"0"}};
	struct draft *d = r->draft;
	int v = need_whole(node, r->src->at, "a node's number", 0, MOST_NODES);

	d->line[SECTION_DEMANDS] = d->line[SECTION_HOURS] = d->line[SECTION_SERVICE] =
	        d->line[SECTION_TASKS];
	add_hours(r, node, word + 1);
	add_service(r, node, word[3]);
	if (d->type & TYPE_PICKUPS) {
		add_field_words(r, FIELD_PICKUP, v, v, word + 4, 1);
		add_demands(r, node, word + 5, 1);
		return;
	}

	struct task_link link = {
	        .node = v,
	        .pickup = need_whole(word[4], r->src->at, "its pickup's number", 0, MOST_NODES),
	        .delivery = need_whole(word[5], r->src->at, "its delivery's number", 0, MOST_NODES),
	        .line = r->src->at.line};
	double amount = read_number(r, word[0], "a demand").value;

	if ((link.pickup && link.delivery) || (amount > 0 && !link.delivery) ||
	    (amount < 0 && !link.pickup))
		die_at(r->src->at,
		       "node %d is half a shipment; a pickup has a positive demand and names only "
		       "its delivery, which has the negative and names only its pickup",
		       v);
	add_field_words(r, FIELD_PICKUP, v, v, link.delivery ? word : zero, 1);
	add_demands(r, node, link.pickup ? word : zero, 1);
	d->demands.at[d->demands.count - 1].demand.digits *= -1;
	d->demands.at[d->demands.count - 1].demand.value = fabs(link.pickup ? amount : 0);
	if (link.delivery)
		add_field_words(r, FIELD_SHIPMENT, v, v, word + 5, 1);
	if (link.pickup)
		PUSH(d->deliveries, link);
}

/* Splits the next line if it is a row of numbers, and else leaves it. */
static bool next_row(struct reader *r, int least)
{
	struct line line = next_line(r->src);

	if (line.kind == LINE_DATA)
		split_row(&r->fields, line.value, least);
	return line.kind == LINE_DATA;
}

/* The first row has the vehicles, their capacity, and a speed that means nothing. */
static void read_li_lim(struct reader *r)
{
	read_trucks(r, r->fields.word.at[0], r->fields.word.at[1]);
	imply(r, TYPE_VRP | TYPE_SHIPMENTS | TYPE_TIMED);
	r->draft->line[SECTION_TASKS] = r->src->at.line;
	while (next_row(r, LI_LIM_FIELDS)) {
		char **word = need_fields(r, LI_LIM_FIELDS,
		                          "a number, x, y, a demand, a window, a service time, a "
		                          "pickup and a delivery");

		add_task(r, word[0], word + 3);
		read_position(r);
	}
}

static void need_row(struct reader *r, int least, const char *what)
{
	if (!next_row(r, least))
		die_at(r->src->at,
		       "the file ends before the last of its %s; mend its first row, or "
		       "see if it was cut short",
		       what);
}

/* Its limit is on travel plus service; with windows, waiting counts too, as in its records. */
static void read_cordeau_trucks(struct reader *r, int problem, int first, int last)
{
	need_row(r, 2, "vehicles");

	char **word = need_fields(r, 2, "a limit on a route and a capacity");
	double limit = read_number(r, word[0], "a limit").value;
	bool plain = problem == CORDEAU_PLAIN || (problem == CORDEAU_TIMED && !limit);

	if (plain) {
		r->draft->limit = limit;
		r->draft->capacity = read_number(r, word[1], "the capacity");
		r->draft->line[KEY_CAPACITY] = r->src->at.line;
		return;
	}
	add_field_words(r, FIELD_CAPACITY, first, last, word + 1, 1);
	add_field_words(r, problem < CORDEAU_TIMED ? FIELD_MAX_LENGTH : FIELD_MAX_DURATION, first,
	                last, limit ? word : (char *[]){(char[]){"inf"}}, 1);
}

/* Each of a customer's masks has a bit for a type that may serve it, the first type's highest. */
static void note_sites(struct reader *r, char *const *mask, int count, int_vec *sites, int types)
{
	int node = need_whole(r->fields.word.at[0], r->src->at, "a node's number", 0, MOST_NODES);

	for (int i = 0; i < count; i++) {
		int bits = need_whole(mask[i], r->src->at, "a vehicle type's mask", 1,
		                      (1 << types) - 1);

		for (int t = 0; t < types; t++)
			if (bits >> (types - 1 - t) & 1)
				PUSH(sites[t], node);
	}
}

/* Likewise each mask is a pattern, with the first day highest. */
static void add_patterns(struct reader *r, char *const *mask, int count, int days)
{
	int node = need_whole(r->fields.word.at[0], r->src->at, "a node's number", 0, MOST_NODES);
	int visits = need_whole(r->fields.word.at[5], r->src->at, "the number of visits", 0, days);
	char **word = allocate(count, sizeof *word);

	for (int i = 0; i < count; i++) {
		int bits = need_whole(mask[i], r->src->at, "a pattern's mask", 1, (1 << days) - 1);
		phrase pattern = {0};

		if (count_bits(bits) != visits)
			die_at(r->src->at,
			       "the mask %d does not have %d days; mend it, or the visits", bits,
			       visits);
		for (int day = 1; day <= days; day++)
			if (bits >> (days - day) & 1)
				phrase_add(&pattern, "+", "%d", day);
		word[i] = pattern.at;
	}
	if (count)
		add_field_words(r, FIELD_PATTERNS, node, node, word, count);
	else if (visits > 1)
		die_at(r->src->at, "the customer has %d visits, but no pattern; add one", visits);
	for (int i = 0; i < count; i++)
		free(word[i]);
	free(word);
}

static void add_day(struct reader *r, int day, int vehicles)
{
	char name[32];

	snprintf(name, sizeof name, "\"%d\"", day);
	add_field_words(r, FIELD_DAY_NAME, day, day, (char *[]){name}, 1);
	add_field_nodes(r, FIELD_DAY, (day - 1) * vehicles + 1, day * vehicles, &day, 1);
	for (int k = 1, number = (day - 1) * vehicles + 1; k <= vehicles; k++, number++) {
		snprintf(name, sizeof name, "\"vehicle %d\"", k);
		add_field_words(r, FIELD_TAG, number, number, (char *[]){name}, 1);
	}
}

/* "number x y service demand visits count", that many masks, and perhaps a window. */
static void read_cordeau_node(struct reader *r, int problem, int_vec *sites, int types)
{
	need_row(r, CORDEAU_FIELDS, "nodes");

	char **word = r->fields.word.at;
	int count = r->fields.word.count, times = problem >= CORDEAU_TIMED ? 2 : 0;
	int masks = count < CORDEAU_FIELDS
	                    ? 0
	                    : need_whole(word[6], r->src->at, "the number of masks", 0, MOST_NODES);

	need_fields(
	        r, CORDEAU_FIELDS + masks + times,
	        times ? "a number, x, y, a service time, a demand, visits, its masks and a window"
	              : "a number, x, y, a service time, a demand, visits and its masks");
	if (problem % CORDEAU_TIMED == CORDEAU_PERIODIC)
		add_patterns(r, word + CORDEAU_FIELDS, masks, types);
	else if (read_number(r, word[5], "the number of visits").value > 1)
		die_at(r->src->at, "only types 1 and 5 have several visits; mend the first row, or "
		                   "give the customer one visit");
	add_service(r, word[0], word[3]);
	add_demands(r, word[0], word + 4, 1);
	if (times)
		add_hours(r, word[0], word + CORDEAU_FIELDS + masks);
	if (problem % CORDEAU_TIMED == CORDEAU_SITES)
		note_sites(r, word + CORDEAU_FIELDS, masks, sites, types);
	read_position(r);
}

/* The first row has the problem, the vehicles of each group, the customers and the groups. */
static void read_cordeau(struct reader *r)
{
	static const unsigned kinds[] = {
	        [CORDEAU_DEPOTS] = TYPE_DEPOTS, [CORDEAU_SITES] = TYPE_SITES};
	struct draft *d = r->draft;
	struct file_line at = r->src->at;
	char **word = r->fields.word.at;
	int problem = need_whole(word[0], at, "the problem", 0, 2 * CORDEAU_TIMED - 1);
	int kind = problem % CORDEAU_TIMED;
	int groups = need_whole(word[3], at, "the number of depots, types or days", 1,
	                        kind == CORDEAU_PLAIN    ? 1
	                        : kind == CORDEAU_DEPOTS ? MOST_VEHICLES
	                                                 : MOST_CORDEAU_TYPES);
	int each = need_whole(word[1], at, "the number of vehicles", 1, MOST_VEHICLES / groups);
	int customers = need_whole(word[2], at, "the number of customers", 1, MOST_NODES - groups);
	int_vec sites[MOST_CORDEAU_TYPES] = {0};

	imply(r, TYPE_VRP | TYPE_LADEN | kinds[kind] | (problem >= CORDEAU_TIMED ? TYPE_TIMED : 0));
	d->exact = true;
	d->vehicles = groups * each;
	d->dimension = customers + (kind == CORDEAU_DEPOTS ? groups : 1);
	for (int g = 0; g < groups; g++)
		read_cordeau_trucks(r, problem, g * each + 1, (g + 1) * each);
	for (int day = 1; day <= groups && kind == CORDEAU_PERIODIC; day++)
		add_day(r, day, each);
	for (int v = 0; v < d->dimension; v++)
		read_cordeau_node(r, problem, sites, groups);
	for (int g = 0; g < groups && kind == CORDEAU_DEPOTS; g++) {
		int depot = d->coords.at[customers + g].node;

		PUSH(d->depots, (struct mention){depot, (int)at.line});
		add_field_nodes(r, FIELD_START, g * each + 1, (g + 1) * each, &depot, 1);
	}
	for (int g = 0; g < groups && kind == CORDEAU_SITES; g++) {
		add_field_nodes(r, FIELD_SITES, g * each + 1, (g + 1) * each, sites[g].at,
		                sites[g].count);
		free(sites[g].at);
	}
	if (next_row(r, 1))
		die_at(r->src->at, "more than the %d nodes that the first row says; mend either",
		       d->dimension);
}

struct draft read_bare_layout(struct source *src)
{
	struct draft d = {.start = src->at};
	struct reader r = {.src = src, .draft = &d};

	split_row(&r.fields, this_line(src).value, 3);
	if (r.fields.word.count == 3)
		read_li_lim(&r);
	else
		read_cordeau(&r);
	free(r.fields.word.at);
	return d;
}

/* Counts the fields of the next row of numbers, and gives the first's value; 0 for any other. */
static int count_fields(struct source *src, bool skip_titles, double *first)
{
	struct line line = next_line(src);
	struct fields fields = {.commas = true};
	struct number number = {0};
	int count = 0;

	for (int titles = 0; skip_titles && line.kind == LINE_TEXT && titles < 3; titles++)
		line = next_line(src);
	if (line.kind == LINE_DATA)
		split_row(&fields, line.value, 0);
	while (count < fields.word.count &&
	       parse_number(fields.word.at[fields.word.count - 1 - count], src->at, NULL, &number))
		count++;
	*first = number.value;
	free(fields.word.at);
	return count == fields.word.count ? count : 0;
}

bool holds_bare_layout(struct source *src)
{
	double problem, first = 0;
	int head = count_fields(src, true, &problem),
	    count = head == 3 || head == 4 ? count_fields(src, false, &first) : 0;

	if (head == 3)
		return count == LI_LIM_FIELDS && !first &&
		       count_fields(src, false, &first) >= LI_LIM_FIELDS - 2 && first == 1;
	if (head != 4 || count != 2 || problem >= 2 * CORDEAU_TIMED)
		return false;
	while (count == 2)
		count = count_fields(src, false, &first);
	return count >= CORDEAU_FIELDS && first <= 1;
}
