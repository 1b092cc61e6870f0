#include "import/tables/defaults.h"

#include "import/cells/terms.h"
#include "import/cells/times.h"
#include "import/detect/rules.h"

/* The value of the i-th -A, or NULL past the last. */
static const char *default_value(const struct reading *r, int i, enum role *role)
{
	const char *const *given = r->overrides->defaults;

	return given && given[i] ? split_choice(given[i], role) : NULL;
}

bool check_default(const char *given, struct fault *fault)
{
	enum role role;
	const char *value = split_choice(given, &role);

	if (!value || role >= ROLE_FROM || given[strcspn(given, "=([")] != '=')
		return fail(fault,
		            "-A takes a role of stops or vehicles and a value with any unit, as in "
		            "service=10min, not \"%.60s\"",
		            given);

	struct number plain, grouped;

	if (scan_number(value, 0, &plain) && scan_number(value, ',', &grouped) &&
	    plain.value != grouped.value)
		return fail(fault, "-A %.60s is ambiguous; write the number without a comma",
		            given);
	if (role_cells(role) == TEXT_CELLS || is_of_kind(value, role_cells(role)) ||
	    !strpbrk(value, "0123456789") || is_load_role(role))
		return true; /* a word such as "yes" or "any" is for the role's reader to judge */
	return fail(fault, "-A %.60s: that is no value for the role %s; see tm-tables(5)", given,
	            role_name(role));
}

/* Of the roles that both tables have, these say something of only one. */
static unsigned tables_for_default(enum role role)
{
	return role == ROLE_CAPACITY  ? OF_VEHICLES
	       : role == ROLE_VEHICLE ? OF_STOPS
	       : role == ROLE_PLACE   ? 0
	                              : tables_with(role);
}

bool make_vehicles(const struct reading *r, struct grid *g)
{
	bool wanted = false, counted = r->overrides->fleet > 0;
	enum role role;

	for (int i = 0; default_value(r, i, &role); i++) {
		wanted |= tables_for_default(role) == OF_VEHICLES;
		counted |= role == ROLE_COUNT;
	}
	*g = (struct grid){.file = "-A"};
	for (int row = 0; row < 2 && wanted; row++) {
		grid_add_row(g, 0);
		grid_add_cell(g, row ? "vehicle" : "vehicle name");
		if (!counted)
			grid_add_cell(g, row ? "any" : "count");
	}
	return wanted;
}

/* The first with that role; but a list of skills, and not a yes or no about one. */
static int column_for(const struct columns *c, enum role role)
{
	for (const struct repeat *r = c->repeat; r < c->repeat + c->repeats && c->of[role] < 0; r++)
		if (r->role == role && (role != ROLE_SKILLS || r->index < 0))
			return r->column;
	return c->of[role];
}

void add_default_columns(struct held_file *t, struct reading *r)
{
	struct grid *g = &t->grid;
	struct columns *c = &t->columns;
	unsigned table = holds_stops(t) ? OF_STOPS : OF_VEHICLES;
	const char *value;
	enum role role;

	for (int i = 0; (value = default_value(r, i, &role)); i++) {
		if (!(tables_for_default(role) & table) || column_for(c, role) >= 0 ||
		    (table == OF_VEHICLES && role <= ROLE_Y) || c->top == g->rows.count)
			continue;

		int column = add_columns(t, 1);

		c->added++;
		if (c->heading >= 0)
			set_cell(g, g->rows.at[c->heading], column, role_name(role));
		set_cell(g, g->rows.at[c->top], column, value); /* a load is known by its unit */
		if (table == OF_STOPS)
			give_stop_role(g, c, r, column, role);
		else
			give_vehicle_role(g, c, r, column, role, CHOSEN);
		set_cell(g, g->rows.at[c->top], column, "");
	}
}

int default_for(const struct columns *c, const struct reading *r, int column, bool of_vehicles)
{
	int found = -1;
	enum role role;

	for (int i = 0; default_value(r, i, &role); i++)
		if ((tables_for_default(role) & (of_vehicles ? OF_VEHICLES : OF_STOPS)) &&
		    column_for(c, role) == column)
			found = i;
	return found;
}

void check_defaults(const struct reading *r, struct file_line at)
{
	enum role role;

	for (int i = 0; default_value(r, i, &role); i++)
		if (!(r->defaults_used >> i & 1))
			doubt_at(at, "-A %.80s fills no blank, and changes nothing; leave it out",
			         r->overrides->defaults[i]);
}
