/* Which stop each row of a plan means.  Of several with one name, its other cells choose. */
#include "import/cells/measure.h"
#include "import/plan/table.h"
#include "model/figures.h"

#include <inttypes.h>
#include <stdio.h>

enum { MOST_NAMED = 5 };

/* How well a row describes a stop. */
struct likeness {
	int agree, differ;
};

static void weigh(struct likeness *l, bool agrees)
{
	l->agree += agrees;
	l->differ += !agrees;
}

static void weigh_text(struct likeness *l, const char *stated, const char *own)
{
	if (*stated && own)
		weigh(l, is_same_text(stated, own));
}

/* A spreadsheet saves what it shows, which may be rounded. */
static void weigh_number(struct likeness *l, const char *stated, double own)
{
	struct number number;

	if (parse_number(stated, (struct file_line){0}, NULL, &number))
		weigh(l,
		      fabs(number.value - own) <= fmax(pow(10, MIN(number.exponent, 0)) / 2, 1e-9));
}

static void weigh_action(struct likeness *l, const char *action, enum stop_kind kind)
{
	if (is_same_text(action, "pickup"))
		l->differ += kind == STOP_DELIVERY, l->agree += kind == STOP_PICKUP;
	else if (is_same_text(action, "delivery"))
		l->differ += kind == STOP_PICKUP, l->agree += kind == STOP_DELIVERY;
	else if (is_same_text(action, "job") || is_same_text(action, "reload"))
		weigh(l, is_same_text(action, step_type[kind]));
}

/* Its visits may have any loads, even once they are fixed. */
static bool is_shared(const struct instance *in, int v)
{
	bool shared = in->stop[v].units;

	for (int w = matrix_rows(in); w < in->n && !shared && !in->stop[v].task; w++)
		shared = original_of(in, w) == v;
	return shared;
}

/* By the load and the position. */
static void weigh_order(struct likeness *l, const struct plan_table *t, int row, int v)
{
	const struct instance *in = t->directory.in;

	if (has_loads(in) && !((in->tasks || in->repeats.count) && is_shared(in, v)))
		weigh_number(l, plan_cell(t, row, PLAN_QUANTITY),
		             (double)demand_at(in, v, 0) / pow(10, in->decimals));
	if (in->point && in->metric != GEO) {
		weigh_number(l, plan_cell(t, row, PLAN_X), in->point[v].x);
		weigh_number(l, plan_cell(t, row, PLAN_Y), in->point[v].y);
	}
}

static bool is_other_order(const struct plan_table *t, int row, int v)
{
	struct likeness l = {0};

	weigh_order(&l, t, row, v);
	return l.differ && !is_depot(t->directory.in, v);
}

static struct likeness likeness_of(const struct plan_table *t, int row, int v)
{
	const struct instance *in = t->directory.in;
	struct likeness l = {0};
	struct label own;
	phrase shipped = {0};

	l.agree = !strcmp(cell(&t->g, row, t->key), stop_name(in, v, &own));
	snprintf(own.text, sizeof own.text, "%" PRIu64, stop_id(&t->directory.ids, v));
	l.agree += is_same_text(plan_cell(t, row, PLAN_ID), own.text);
	weigh_action(&l, plan_cell(t, row, PLAN_ACTION), kind_of(in, v));
	if (t->column[PLAN_SHIPPED] >= 0)
		weigh(&l, is_same_text(plan_cell(t, row, PLAN_SHIPPED),
		                       shipment_text(in, v, &shipped) ? shipped.at : ""));
	free(shipped.at);
	for (int c = 0; c < t->width; c++)
		if (t->note[c] >= 0)
			weigh_text(&l, cell(&t->g, row, c), note_at(in, v, t->note[c]));
	weigh_order(&l, t, row, v);
	return l;
}

/* The instance's note that has the stops' ids, or -1. */
static int id_note(const struct plan_table *t)
{
	return t->column[PLAN_ID] < 0 ? -1 : t->note[t->column[PLAN_ID]];
}

static int_vec with_its_id(const struct plan_table *t, int row)
{
	int note = id_note(t);

	return look_up(&t->directory, note < 0 ? BY_ID : BY_NOTE + note,
	               plan_cell(t, row, PLAN_ID));
}

/*
 * The id comes first.  But a table's ids may be the numbers of its rows, which shift: so one that
 * leads to another name gives way to a stop that has the row's name and fits it.
 */
static int_vec candidates(const struct plan_table *t, int row)
{
	const struct directory *d = &t->directory;
	const char *name = cell(&t->g, row, t->key);
	int_vec by_id = with_its_id(t, row), named = look_up(d, t->key_by, name);
	struct label own;

	if (*plan_cell(t, row, PLAN_ID) && d->in->is_request &&
	    !is_same_text(plan_cell(t, row, PLAN_ACTION), "reload"))
		return by_id;
	if (!named.count)
		named = look_up(d, BY_NAME, name);
	if (by_id.count != 1 || !named.count)
		return named.count ? named : by_id;
	if (is_same_text(name, stop_name(d->in, *by_id.at, &own)))
		return by_id;
	for (const int *v = named.at; v != END(named); v++)
		if (!is_other_order(t, row, *v))
			return named;
	return by_id;
}

/* In a day under way, a new order must not pass for a cancelled one: its goods are not on board. */
static bool is_namesake(const struct plan_table *t, const struct plan_row *r)
{
	int_vec by_id = with_its_id(t, r->row);

	if (!t->allowed.stops || t->allowed.vehicles || t->directory.in->is_request ||
	    list_holds((struct int_list){by_id.at, by_id.count}, r->node) ||
	    !is_other_order(t, r->row, r->node))
		return false;
	doubt_at(row_place(&t->g, r->row),
	         "\"%.60s\" has another position or load now, so it is taken for a new order, and "
	         "this one for cancelled; if they are the same, give both one id",
	         cell(&t->g, r->row, t->key));
	return true;
}

/* It may be a repeated order; but ids that number the rows change too. */
static void doubt_new_id(const struct plan_table *t, const struct plan_row *r)
{
	const struct instance *in = t->directory.in;
	int note = id_note(t);
	const char *id = plan_cell(t, r->row, PLAN_ID),
	           *own = note < 0 ? NULL : note_at(in, r->node, note);

	if (t->allowed.stops && !t->allowed.vehicles && *id && own && *own &&
	    !is_depot(in, r->node) && !with_its_id(t, r->row).count)
		doubt_at(row_place(&t->g, r->row),
		         "\"%.60s\" has the id %.40s now, but is taken for the same order; if it "
		         "is a new one, delete this row",
		         cell(&t->g, r->row, t->key), own);
}

static _Noreturn void refuse_strangers(const struct plan_table *t)
{
	phrase names = {0};
	int count = 0;

	for (const struct plan_row *r = t->rows.at; r != END(t->rows); r++)
		if (r->kind == STOP_ROW && r->node < 0 && *cell(&t->g, r->row, t->key) &&
		    count++ < MOST_NAMED)
			phrase_add(&names, ", ", "%s\"%.40s\"", names.count ? "" : ", only ",
			           cell(&t->g, r->row, t->key));
	if (count > MOST_NAMED)
		phrase_add(&names, " ", "and %d more", count - MOST_NAMED);
	die_at((struct file_line){t->g.file, 0},
	       "no row names a stop of the instance%s; give rows of a vehicle and a stop's name or "
	       "id, in the order driven",
	       count ? names.at : "");
}

/* The likest, and among equals the first not yet taken.  Under `exact`, only a flawless one. */
static int choose(const struct plan_table *t, int row, const int *taken, bool exact)
{
	int_vec found = candidates(t, row);
	int chosen = -1, best = INT32_MIN;

	if (found.count == 1)
		return exact && taken[found.at[0]] ? -1 : found.at[0];
	for (const int *v = found.at; v != END(found); v++) {
		struct likeness l = likeness_of(t, row, *v);
		int score = 2 * (l.agree - 2 * l.differ) + !taken[*v];

		if (l.differ && (exact || taken[*v]))
			continue;
		if (score > best)
			best = score, chosen = *v;
	}
	return chosen;
}

/* Of two orders for one customer, one may be cancelled: its row must not repeat the other. */
static bool is_another(const struct plan_table *t, const struct plan_row *r)
{
	for (const struct plan_row *other = t->rows.at; other != END(t->rows); other++)
		if (other != r && other->node == r->node)
			return likeness_of(t, r->row, r->node).differ >
			       likeness_of(t, other->row, r->node).differ;
	return false;
}

static void refuse_row(const struct plan_table *t, int row)
{
	const char *name = cell(&t->g, row, t->key);

	if (!*name || (t->directory.in->is_request && *plan_cell(t, row, PLAN_ID)))
		name = plan_cell(t, row, PLAN_ID);
	if (!t->allowed.stops)
		die_at(row_place(&t->g, row),
		       "%s stop is called \"%.60s\"; mend its spelling, or delete the row",
		       candidates(t, row).count ? "no further" : "no", name);
	warn_at(row_place(&t->g, row),
	        "\"%.60s\" is not among the stops, and is dropped as cancelled; if it is not, mend "
	        "its spelling",
	        name);
}

static bool is_driven(const struct plan_row *r)
{
	return r->kind == STOP_ROW && r->owner >= 0;
}

/* Rows that fit a stop in every cell choose first. */
void identify_stops(struct plan_table *t)
{
	const struct instance *in = t->directory.in;
	int *taken = filled(in->n, 0);
	bool any = false, rows = false, listed = false;
	bool headed = t->column[PLAN_NAME] >= 0 || t->column[PLAN_ID] >= 0;

	for (int pass = 0; pass < 2; pass++)
		for (struct plan_row *r = t->rows.at; r != END(t->rows); r++) {
			if (!is_driven(r) || r->node >= 0)
				continue;
			r->node = choose(t, r->row, taken, !pass);
			if (r->node >= 0 && !is_depot(in, r->node))
				any = ++taken[r->node];
			rows = true;
		}
	for (struct plan_row *r = t->rows.at; r != END(t->rows); r++) {
		if (r->node >= 0 && t->allowed.stops && t->ours && taken[r->node] > 1 &&
		    is_another(t, r))
			r->node = -1;
		if (r->node >= 0 && is_namesake(t, r))
			r->node = -1;
		else if (r->node >= 0)
			doubt_new_id(t, r);
		else if (is_driven(r) && (any || (headed && !t->allowed.stops)))
			refuse_row(t, r->row);
		listed |= r->kind == STOP_ROW;
	}
	free(taken);
	if (!any && (rows || (!listed && t->g.rows.count)))
		refuse_strangers(t);
}
