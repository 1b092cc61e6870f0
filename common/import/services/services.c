#include "import/services/services.h"

#include "import/matrix/costs.h"
#include "import/matrix/reply.h"
#include "import/services/ends.h"
#include "import/services/tabulate.h"
#include "import/tables/choices.h"

/* The members that hold a matrix, with the unit that the services who use that name give it. */
static const struct {
	const char *keys;
	bool distance;
	enum unit unit;
} matrices[] = {
        {" durations traveltimes ", false, SECONDS},
        {" times timematrix durationmatrix traveltimematrix durationsmatrix ", false, NO_UNIT},
        {" distances ", true, METRES},
        {" distancematrix distancesmatrix distmatrix dist ", true, NO_UNIT},
        {" matrix costs costmatrix weights edgeweight ", true, NO_UNIT},
};

bool holds_rows_of_numbers(const struct json *list)
{
	for (int i = 0; i < list->count && list->item; i++)
		if (!is_packed(&list->item[i]))
			return false;
	return list->kind == JSON_LIST && list->count;
}

/* The number of stops in a list of rows, or in one flat list. */
static int count_stops(const struct json *list)
{
	return list->item ? list->count : (int)sqrt(list->count);
}

/* Some costs may be strings, such as "12.5" or "n/a". */
static struct ragged copy_rows(const struct json_document *doc, const struct json *list,
                               struct matrix *m)
{
	struct ragged rows = {0};
	struct grid none = {.file = doc->file};
	struct cost_reader costs = start_costs(&none, m, 0, 0, 0);
	int n = count_stops(list);

	for (int a = 0; a < n; a++) {
		const struct json *row = list->item ? &list->item[a] : list;
		int first = list->item ? 0 : a * n, length = list->item ? row->count : n;

		m->decimals = MAX(m->decimals, row->decimals);
		for (int i = first; i < first + length; i++) {
			struct json item = json_item(doc, row, i);
			struct label room;
			double cost = item.number;

			if (!is_packed(row) &&
			    (!is_scalar(&item) ||
			     !read_cost(&costs, -1, json_text(&item, &room), &cost)))
				die_at(json_place(doc, &item),
				       "\"%.40s\" is not a number; write a cost there, or null if "
				       "there is no road",
				       json_text(&item, &room));
			PUSH(rows.value, cost);
		}
		PUSH(rows.length, length);
	}
	end_costs(&costs);
	return rows;
}

/* Spares a large matrix the copy, by moving its stretch of the document's numbers to the front. */
static struct ragged take_rows(struct json_document *doc, const struct json *list, struct matrix *m)
{
	struct ragged rows = doc->numbers;
	int n = count_stops(list), first = 0, count = 0;

	for (int i = 0; i < n; i++) {
		const struct json *row = list->item ? &list->item[i] : list;

		PUSH(rows.length, list->item ? row->count : n);
		first = count || !row->count ? first : row->first;
		count += rows.length.at[i];
		m->decimals = MAX(m->decimals, row->decimals);
	}
	if (count)
		memmove(rows.value.at, rows.value.at + first, count * sizeof *rows.value.at);
	rows.value.count = count;
	doc->numbers = (struct ragged){0};
	return rows;
}

void need_square(struct matrix *m, struct ragged *rows)
{
	int count = rows->length.count, last = count ? rows->length.at[count - 1] : 0;

	if (count && rows->length.at[0] == last)
		need_all_to_all(m->at, count, last);
	if (!square_up(m, rows, false))
		die_at(m->at,
		       "the matrix of %d rows is not square; ask for the costs from all stops to "
		       "all",
		       count);
}

static void read_numbers(struct json_document *doc, const struct json *list, struct matrix *m,
                         bool last)
{
	struct ragged rows = last && holds_rows_of_numbers(list) ? take_rows(doc, list, m)
	                                                         : copy_rows(doc, list, m);

	m->at = json_place(doc, list);
	if (!list->item && rows.value.count != list->count)
		die_at(m->at, "%d costs are not square; see if the file was cut short",
		       list->count);
	need_square(m, &rows);
}

void take_numbers(struct unpacking *u, const struct json *list)
{
	read_numbers(u->doc, list, u->m, true);
}

bool is_chosen_cost(struct reading *r, const char *key)
{
	for (struct column_choice *c = r->choices.at; c != END(r->choices); c++)
		if (c->role == ROLE_COST && !strcmp(c->heading, key))
			return c->used = true;
	return false;
}

/* One flat list is a matrix only as HERE writes it; elsewhere it is a column. */
static bool holds_matrix(const struct json *object, const struct json *member)
{
	if (is_packed(member))
		return member->count && json_member(object, "numOrigins");
	return is_list_of(member, JSON_LIST) && !is_list_of(member->item, JSON_OBJECT);
}

/* Its place in the table above, or the table's length. */
static int kind_of_matrix(const struct json *member)
{
	struct heading h = parse_heading(member->key);
	int k = 0;

	while (k < COUNT(matrices) && !is_listed(matrices[k].keys, h.stem))
		k++;
	return k;
}

/* By -c, else the kind that the options want, else the order of the table above. */
static const struct json *find_costs(struct reading *r, const struct json *object)
{
	const struct json *best = NULL;
	int most = 0, kinds = COUNT(matrices);

	for (int i = 0; i < object->count; i++) {
		const struct json *member = &object->item[i];
		int k = kind_of_matrix(member), merit = 0;

		if (!holds_matrix(object, member))
			continue;
		if (is_chosen_cost(r, member->key))
			merit = 3 * kinds;
		else if (k < kinds)
			merit = kinds - k +
			        (matrices[k].distance == wants_distances(r->overrides) ? kinds : 0);
		if (merit > most)
			best = member, most = merit;
	}
	return best;
}

/* By what each service sends beside its table. */
static bool is_served(const struct unpacking *u, const struct json *reply)
{
	struct label room;

	return !strcmp(json_text(json_member(reply, "code"), &room), "Ok") ||
	       is_list_of(json_member(reply, "sources"), JSON_OBJECT) ||
	       json_member(json_member(reply, "metadata"), "query") ||
	       json_member(reply, "sources_to_targets") || json_member(reply, "numOrigins") ||
	       json_member(json_member(reply, "info"), "copyrights") ||
	       json_member(json_member(reply, "info"), "took") ||
	       (reply == json_member(&u->doc->root, "solution") &&
	        json_member(&u->doc->root, "status"));
}

enum unit stated_unit_of(const struct json *reply)
{
	const struct json *units = json_member(reply, "units");
	struct label room;

	if (!units)
		units = json_member(json_member(json_member(reply, "metadata"), "query"), "units");

	const char *word = json_text(units ? units : json_member(reply, "unit"), &room);

	return unit_named(word, strlen(word));
}

/* What its key or the reply states, else what services mean by that key. */
static void settle_unit(const struct unpacking *u, const struct json *reply,
                        const struct json *member, struct matrix *m)
{
	enum unit stated = stated_unit_of(reply), own = parse_heading(member->key).unit;
	int k = kind_of_matrix(member);
	bool known = k < COUNT(matrices), timed = known && !matrices[k].distance;

	m->served = is_served(u, reply);
	m->unit = known ? matrices[k].unit : NO_UNIT;
	if (!strcmp(member->key, "times") && (m->served || json_member(reply, "info")))
		m->unit = SECONDS; /* GraphHopper */
	if (m->unit == METRES && json_member(reply, "sources_to_targets"))
		m->unit = KILOMETRES; /* Valhalla */
	stated = stated ? stated : stated_unit_of(&u->doc->root);
	if (are_time_and_length(stated, timed ? SECONDS : m->unit))
		stated = NO_UNIT;
	m->unit = own ? own : stated ? stated : m->unit;
	m->assumed = !own && !stated && !m->served;
}

/* The lengths that stand beside costs that are times, or the reverse; else none. */
static struct matrix read_other(struct unpacking *u, const struct json *object,
                                const struct json *reply, const struct json *costs)
{
	for (int i = 0; i < object->count; i++) {
		const struct json *member = &object->item[i];
		struct matrix other = {0};

		if (!holds_matrix(object, member) || kind_of_matrix(member) == COUNT(matrices) ||
		    member->count != costs->count)
			continue;
		settle_unit(u, reply, member, &other);
		if (!are_time_and_length(u->m->unit, other.unit))
			continue;
		read_numbers(u->doc, member, &other, false);
		tell(u->r, ", with \"%.40s\"", member->key);
		return other;
	}
	return (struct matrix){0};
}

/*
 * HERE gives every pair a cost, and an error code.  With 3 or 5 to 10 the route exists but breaks a
 * rule of the request, such as a ban on trucks.  With any other but 0 there is none.
 */
static void apply_error_codes(struct json_document *doc, const struct json *codes,
                              const struct json *costs)
{
	int breaking = 0, first = 0, n = count_stops(costs);

	if (!codes || !codes->count)
		return;
	if (!is_packed(codes) || !is_packed(costs) || codes->count != costs->count)
		die_at(json_place(doc, codes), "\"errorCodes\" and the costs must be flat lists of "
		                               "one length; see if the file was changed");
	for (int i = 0; i < codes->count; i++) {
		double code = json_item(doc, codes, i).number;

		if (code == 3 || (code >= 5 && code <= 10))
			first = breaking++ ? first : i;
		else if (code != 0)
			doc->numbers.value.at[costs->first + i] = HUGE_VAL;
	}
	if (breaking)
		warn_at(json_place(doc, codes),
		        "%d of the roads break a restriction of the request, and may be used all "
		        "the same, such as from place %d to %d with code %g; change a code to 1 "
		        "to close that road",
		        breaking, first / n + 1, first % n + 1,
		        json_item(doc, codes, first).number);
}

static void check_here_shape(const struct json_document *doc, const struct json *object)
{
	const struct json *sources = json_member(object, "numOrigins"),
	                  *targets = json_member(object, "numDestinations");

	if (sources && targets && fabs(sources->number) < 1e9 && fabs(targets->number) < 1e9)
		need_all_to_all(json_place(doc, sources), (int)sources->number,
		                (int)targets->number);
}

bool unpack_matrix(struct unpacking *u, const struct json *object, const struct json *reply)
{
	const struct json *costs = find_costs(u->r, object),
	                  *guessed = json_member(object, "fallback_speed_cells");

	if (!costs)
		return false;
	check_here_shape(u->doc, object);
	settle_unit(u, reply, costs, u->m);
	tell(u->r, "cost \"%.40s\"", costs->key);
	if ((u->m->guessed = guessed && guessed->count))
		warn_at(json_place(u->doc, guessed),
		        "the service found no road for %d pairs, and guessed along a straight "
		        "line; "
		        "ask without fallback_speed to leave them out",
		        guessed->count);

	struct matrix other = read_other(u, object, reply, costs);
	struct reply_ends ends = read_ends(u->doc, reply, count_stops(costs));

	*u->g = tabulate_columns(u->doc, object, ends.n, ends.snap[0]);
	apply_error_codes(u->doc, json_member(object, "errorCodes"), costs);
	take_numbers(u, costs);
	if (other.n && other.n != u->m->n)
		die_at(other.at, "this matrix has another shape than \"%.40s\"; mend or remove it",
		       costs->key);
	u->m->other = (struct second_measure){other.cell, other.unit, other.decimals};
	apply_ends(&ends, u->m);
	return true;
}
