/*
 * Who drives each row of a plan, and in which order.
 *
 * A planner hands a stop to another vehicle by moving its row, by typing over its vehicle or its
 * route, or both.  The stop's old number tells these apart: it fits between its neighbours' only if
 * the row has stayed where it was.
 */
#include "base/sort.h"
#include "import/detect/heading.h"
#include "import/plan/table.h"

#include <errno.h>

static const char *route_of(const struct plan_table *t, const struct plan_row *r)
{
	return plan_cell(t, r->row, PLAN_ROUTE);
}

static const char *vehicle_of(const struct plan_table *t, const struct plan_row *r)
{
	return plan_cell(t, r->row, PLAN_VEHICLE);
}

static enum row_kind kind_of_row(const struct plan_table *t, int row, double number)
{
	const char *action = plan_cell(t, row, PLAN_ACTION), *name = cell(&t->g, row, t->key);
	int_vec named = look_up(&t->directory, t->key_by, name);

	if (is_same_text(action, "start"))
		return START_ROW;
	if (is_same_text(action, "end"))
		return END_ROW;
	if (is_same_text(action, "break") || (!named.count && is_same_text(name, "break")))
		return BREAK_ROW;
	if (!*name && !*plan_cell(t, row, PLAN_ID))
		return IDLE_ROW;
	if (!named.count && (names_total(name) ||
	                     (t->header >= 0 && !strcmp(name, cell(&t->g, t->header, t->key)))))
		return IDLE_ROW;
	if (!t->ours || *action || named.count != 1 || !is_depot(t->directory.in, named.at[0]))
		return STOP_ROW;
	return number == 0 ? START_ROW : number > 0 ? END_ROW : STOP_ROW;
}

static void list_rows(struct plan_table *t)
{
	for (int row = t->header + 1; row < t->g.rows.count; row++) {
		struct number number;

		if (!parse_number(plan_cell(t, row, PLAN_SEQUENCE), (struct file_line){0}, NULL,
		                  &number))
			number.value = NAN;
		PUSH(t->rows, (struct plan_row){row, kind_of_row(t, row, number.value),
		                                number.value, -1, -1});
	}
}

/* "3", "Route 3", "Route #3" or "vehicle 3". */
static int numbered_vehicle(const struct directory *d, const char *text)
{
	const char *rest = after_word(text, "vehicle");
	char *end;

	rest = rest ? rest : after_word(text, "route");
	text = rest ? rest + strspn(rest, " #") : text;
	errno = 0;

	uint64_t id = strtoull(text, &end, 10);
	int vehicle = vehicle_with_id(&d->ids, id);

	return is_digit(*text) && !*end && !errno && vehicle >= 0 ? vehicle : NO_SUCH_VEHICLE;
}

static bool all_are_nameless(const struct instance *in)
{
	for (int k = 0; k < in->vehicles; k++)
		if (in->vehicle[k].tag.name || in->vehicle[k].tag.has_id)
			return false;
	return true;
}

int vehicle_of_owner(const struct plan_table *t, const struct row_owner *owner)
{
	const struct directory *d = &t->directory;
	const char *id = plan_cell(t, owner->row, PLAN_VEHICLE_ID);
	const char *name = *owner->vehicle ? owner->vehicle : *id ? id : owner->route;

	if (is_plain(d->in))
		return -1;
	if (*id && d->ids.own_vehicle_ids)
		return numbered_vehicle(d, id);

	int_vec named = look_up(d, BY_VEHICLE, name);
	int vehicle = named.count   ? named.at[0]
	              : d->in->days ? NO_SUCH_VEHICLE
	                            : numbered_vehicle(d, name);

	if (vehicle == NO_SUCH_VEHICLE && d->in->types == 1 && (!*name || all_are_nameless(d->in)))
		return -1;
	return vehicle;
}

static int add_owner(struct plan_table *t, const struct plan_row *r)
{
	PUSH(t->owners, (struct row_owner){route_of(t, r), vehicle_of(t, r), r->row});
	return t->owners.count - 1;
}

/* The latest that has this route and this vehicle, or -1.  NULL matches any. */
static int find_owner(const struct plan_table *t, const char *route, const char *vehicle)
{
	int i = t->owners.count - 1;

	while (i >= 0 && ((route && !is_same_text(t->owners.at[i].route, route)) ||
	                  (vehicle && !is_same_text(t->owners.at[i].vehicle, vehicle))))
		i--;
	return i;
}

/* A vehicle that stands for any number has its routes told apart only by their numbers. */
static bool has_one_route(const struct plan_table *t, const struct plan_row *r)
{
	const struct instance *in = t->directory.in;
	int k = vehicle_of_owner(t, &(struct row_owner){"", vehicle_of(t, r), r->row});

	return t->ours || !*route_of(t, r) ||
	       (k >= 0 && in->type[in->vehicle[k].type].count && !t->directory.ids.own_vehicle_ids);
}

/* Where its route and its vehicle disagree, the one that differs from the `host` was typed. */
static int named_owner(struct plan_table *t, const struct plan_row *r, int host)
{
	const char *route = route_of(t, r), *vehicle = vehicle_of(t, r);
	bool by_route = !*vehicle ||
	                (*route && host >= 0 && is_same_text(vehicle, t->owners.at[host].vehicle));
	int owner = find_owner(t, route, vehicle);

	if (owner < 0 && by_route)
		owner = find_owner(t, route, NULL);
	else if (owner < 0 && has_one_route(t, r))
		owner = find_owner(t, NULL, vehicle);
	return owner < 0 ? add_owner(t, r) : owner;
}

static bool is_labelled(const struct plan_table *t, const struct plan_row *r)
{
	return *route_of(t, r) || *vehicle_of(t, r);
}

/* A blank vehicle is that of the row above, as merged cells are saved. */
static void own_plain_rows(struct plan_table *t)
{
	int owner = -1;

	for (struct plan_row *r = t->rows.at; r != END(t->rows); r++) {
		if (is_labelled(t, r) || (owner < 0 && r->kind != IDLE_ROW))
			owner = named_owner(t, r, -1);
		if (!is_same_text(plan_cell(t, r->row, PLAN_ACTION), "left out"))
			r->owner = owner;
	}
}

static bool is_landmark(const struct plan_table *t, const struct plan_row *r,
                        const struct row_owner *host)
{
	return !isnan(r->number) && is_same_text(route_of(t, r), host->route) &&
	       is_same_text(vehicle_of(t, r), host->vehicle);
}

/* Whoever types a number such as 2.5 has no need to move the row. */
static bool has_stayed(const struct plan_table *t, const struct plan_row *r,
                       const struct row_owner *host)
{
	const struct plan_row *before = r - 1, *after = r + 1;

	while (before > t->rows.at && !is_landmark(t, before, host))
		before--;
	while (after != END(t->rows) && !is_landmark(t, after, host))
		after++;
	return r->number > floor(r->number) ||
	       (before->number < r->number && (after == END(t->rows) || r->number < after->number));
}

/* The last row of the route that starts here: its end, or else its last stop before the next. */
static struct plan_row *last_of_block(const struct plan_table *t, struct plan_row *start)
{
	struct plan_row *last = start;

	for (struct plan_row *r = start + 1; r != END(t->rows) && r->kind != START_ROW; r++) {
		if (is_same_text(route_of(t, r), route_of(t, start)))
			last = r;
		if (last->kind == END_ROW)
			break;
	}
	return last;
}

/* A row between the start and the end of the host's route. */
static int owner_within(struct plan_table *t, const struct plan_row *r, int host)
{
	int owner = is_labelled(t, r) ? named_owner(t, r, host) : -1;

	if (owner == host || has_stayed(t, r, &t->owners.at[host]) || r->kind != STOP_ROW)
		return owner;

	const struct row_owner *is = &t->owners.at[host];

	if (owner < 0 || is_same_text(route_of(t, r), is->route) ||
	    (*is->vehicle && is_same_text(vehicle_of(t, r), is->vehicle)))
		return host;

	const struct row_owner *was = &t->owners.at[owner];

	if (was->row == r->row) /* no route had that name, so it was typed */
		return owner;
	warn_at(row_place(&t->g, r->row),
	        "\"%.60s\" says %s%.40s, but stands among the rows of %s%.40s, and goes with "
	        "those; "
	        "mend its %s, or move it back",
	        cell(&t->g, r->row, t->key), *was->vehicle ? "" : "route ",
	        *was->vehicle ? was->vehicle : was->route, *is->vehicle ? "" : "route ",
	        *is->vehicle ? is->vehicle : is->route, *is->vehicle ? "vehicle" : "route");
	return host;
}

/* Sorted by some column, a sheet has no stop left between the start and the end of its route. */
static bool was_sorted(const struct plan_table *t)
{
	bool ends = false;

	for (struct plan_row *r = t->rows.at; r != END(t->rows); r++) {
		ends |= r->kind == END_ROW;
		if (r->kind != START_ROW)
			continue;

		const struct plan_row *last = last_of_block(t, r);

		if (last->kind == END_ROW && last > r + 1)
			return false;
	}
	return ends && t->owners.count;
}

static void own_sheet_rows(struct plan_table *t, bool *sorted)
{
	const struct plan_row *last = NULL;
	int host = -1;

	for (struct plan_row *r = t->rows.at; r != END(t->rows); r++)
		if (r->kind == START_ROW)
			r->owner = add_owner(t, r);
	*sorted = was_sorted(t);
	for (struct plan_row *r = t->rows.at; r != END(t->rows); r++)
		if (r->kind == START_ROW && !*sorted)
			host = r->owner, last = last_of_block(t, r);
		else if (last && r <= last)
			r->owner = owner_within(t, r, host);
		else if (r->kind != START_ROW && is_labelled(t, r))
			r->owner = named_owner(t, r, -1);
}

/* Returns the first row whose number is below an earlier one of its route, or NULL. */
static const struct plan_row *mark_renumbered(struct plan_table *t)
{
	double *highest = allocate(t->owners.count, sizeof *highest);
	const struct plan_row *first = NULL;

	for (const struct plan_row *r = t->rows.at; r != END(t->rows); r++) {
		if (r->owner < 0 || r->kind != STOP_ROW || isnan(r->number))
			continue;
		if (r->number < highest[r->owner]) {
			t->owners.at[r->owner].renumbered = true;
			first = first ? first : r;
		}
		highest[r->owner] = r->number;
	}
	free(highest);
	return first;
}

/* A row without a number stays after the row above it. */
static void sort_by_numbers(struct plan_table *t)
{
	struct keyed *order = allocate(t->rows.count, sizeof *order);
	struct plan_row *was = duplicate(t->rows.at, t->rows.count, sizeof *was);
	double number = 0;

	for (int i = 0; i < t->rows.count; i++) {
		number = isnan(was[i].number) ? number : was[i].number;
		order[i] = (struct keyed){real_key(number), i};
	}
	sort_keyed(order, t->rows.count);
	for (int i = 0; i < t->rows.count; i++)
		t->rows.at[i] = was[order[i].item];
	free(order);
	free(was);
}

/* Our own numbers are old, unless the sheet was sorted, or someone has typed one such as 2.5. */
void find_owners(struct plan_table *t)
{
	bool by_numbers = true, typed = false;

	list_rows(t);
	if (t->ours)
		own_sheet_rows(t, &by_numbers);
	else
		own_plain_rows(t);
	for (const struct plan_row *r = t->rows.at; r != END(t->rows); r++)
		typed |= r->number > floor(r->number);

	const struct plan_row *stray = mark_renumbered(t);

	if (!stray || (!by_numbers && !typed))
		return;
	if (!typed)
		warn_at(row_place(&t->g, stray->row),
		        "the rows are not in the order of \"%.40s\", so its numbers decide; delete "
		        "that column if the rows are in the order driven",
		        plan_cell(t, t->header, PLAN_SEQUENCE));
	sort_by_numbers(t);
}
