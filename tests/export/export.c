/* The forms of random fleets' plans, valid and faulty, read back and set against the oracle. */
#include "export/export.h"

#include "../fleets.h"
#include "base/phrase.h"
#include "export/picture/picture.h"
#include "export/totals.h"

#include <stdio.h>
#include <unistd.h>

enum { PICTURE = -1, DEEPEST = 16 };

/* Every text of the user's has this in it, and each form must make it harmless. */
#define HOSTILE "<x>&\",\\"

static char *hostile_name(char letter, int number)
{
	phrase name = {0};

	phrase_add(&name, "", "%c%d" HOSTILE, letter, number);
	return name.at;
}

static struct instance some_fleet(struct random *random)
{
	int stops = 1 + random_below(random, 7);

	return random_fleet(random, stops, random_rules(random));
}

static struct instance named(struct instance in)
{
	free(in.name);
	in.name = hostile_name('i', 0);
	in.degrees = true;
	if (!in.point)
		NEW(in.point, in.n);
	in.notes = (struct notes){1, allocate(1, sizeof(char *)), allocate(in.n, sizeof(char *))};
	in.notes.heading[0] = hostile_name('h', 0);
	NEW(in.node_name, in.n);
	for (int v = 0; v < in.n; v++) {
		in.node_name[v] = hostile_name('n', v);
		in.notes.cell[v] = hostile_name('c', v);
	}
	for (int k = 0; k < in.vehicles; k++)
		in.vehicle[k].tag.name = hostile_name('v', k);
	for (int k = 0; k < load_kinds(&in); k++)
		in.load_name[k] = hostile_name('l', k);
	return in;
}

/* Half the time a valid one, if one is found.  Else any nodes on any vehicles, some twice. */
static struct solution some_plan(struct random *random, const struct instance *in)
{
	struct solution s =
	        random_below(random, 2) ? random_plan(random, in) : (struct solution){0};
	struct route route[3];
	int stop[3][5];

	if (s.stop)
		return s;
	for (int r = 0; r < COUNT(route); r++) {
		int vehicle = random_below(random, in->vehicles);

		route[r] = (struct route){in->vehicle[vehicle].type, vehicle, stop[r],
		                          random_below(random, COUNT(stop[r]))};
		for (int i = 0; i < route[r].count; i++)
			stop[r][i] = random_below(random, in->n);
	}
	return solution_of_routes(in, route, COUNT(route));
}

/* Of a plain instance: one route through some of its stops, in any order. */
static struct solution partial_walk(struct random *random, const struct instance *in)
{
	int_vec stops = {0};

	for (int v = 0; v < in->n; v++)
		if (!is_depot(in, v) && random_below(random, 3))
			PUSH(stops, v);
	shuffle(random, stops.at, stops.count);

	struct solution s =
	        solution_of_routes(in, &(struct route){0, -1, stops.at, stops.count}, 1);

	free(stops.at);
	return s;
}

static char *written(int form, const struct instance *in, const struct solution *s)
{
	FILE *file = tmpfile();
	int saved = dup(STDOUT_FILENO);

	if (!file || saved < 0 || fflush(stdout) || dup2(fileno(file), STDOUT_FILENO) < 0)
		die("cannot write a temporary file");
	if (form == PICTURE)
		draw_map(in, s, NULL);
	else
		write_export(form, in, s);
	fflush(stdout);

	off_t size = lseek(STDOUT_FILENO, 0, SEEK_CUR);
	char *text = allocate(size + 1, 1);

	if (pread(STDOUT_FILENO, text, size, 0) != size || dup2(saved, STDOUT_FILENO) < 0)
		die("cannot read a temporary file");
	close(saved);
	fclose(file);
	return text;
}

struct csv_table {
	char *text;
	VEC(char *) cell;
	int columns, rows; /* the rows are 0 if their lengths differ */
};

static struct csv_table table_of(char *text)
{
	struct csv_table t = {text};
	bool quoted = false, even = true;
	char *start = text;

	for (char *from = text, *to = text; *from; from++) {
		char c = *from;

		if (c == '"' && !(quoted && from[1] == '"')) {
			quoted = !quoted;
		} else if (quoted || (c != ',' && c != '\n')) {
			*to++ = c;
			from += c == '"';
		} else {
			*to++ = '\0';
			PUSH(t.cell, start);
			start = to;
			t.columns = c == '\n' && !t.columns ? t.cell.count : t.columns;
			even &= c != '\n' || t.cell.count == t.columns * ++t.rows;
		}
	}
	t.rows *= even;
	return t;
}

/* In the nth column whose heading starts so; or "" if there is none. */
static const char *cell(const struct csv_table *t, int row, const char *heading, int nth)
{
	for (int c = 0; c < t->columns && row < t->rows; c++)
		if (!strncmp(t->cell.at[c], heading, strlen(heading)) && !nth--)
			return t->cell.at[row * t->columns + c];
	return "";
}

static bool says(const struct csv_table *t, int row, const char *heading, const char *text)
{
	return !strcmp(cell(t, row, heading, 0), text);
}

static double number(const struct csv_table *t, int row, const char *heading, int nth)
{
	return strtod(cell(t, row, heading, nth), NULL);
}

/* The rows from *row on are the route's calls in order, with all its breaks among them. */
static const char *check_calls(const struct instance *in, struct route route,
                               const struct csv_table *t, int *row)
{
	const struct vehicle_type *type = &in->type[route.type];
	const char *failure = NULL, *own = cell(t, *row, "route", 0);
	int i = type->start == NOWHERE ? 0 : -1, breaks = 0;

	for (; *row < t->rows && says(t, *row, "route", own); ++*row) {
		EXPECT(says(t, *row, "vehicle", in->vehicle[route.vehicle].tag.name));
		if (says(t, *row, "action", "break")) {
			breaks++;
			continue;
		}

		int v = i < 0 ? type->start : i < route.count ? route.stop[i] : type->end;

		EXPECT(v != NOWHERE && says(t, *row, "name", in->node_name[v]));
		EXPECT(says(t, *row, "action", "reload") ==
		       (i >= 0 && i < route.count && is_depot(in, v)));
		i++;
	}
	EXPECT(i == route.count + (type->end != NOWHERE) &&
	       (breaks == type->break_count || type->waives_breaks || type->rest));
	return failure;
}

/* As a driver would: each row of a valid plan must follow from the one above. */
static const char *check_sums(const struct instance *in, struct route route,
                              const struct csv_table *t, int first, int end)
{
	const char *failure = NULL;

	for (int row = first; row < end; row++) {
		double start = number(t, row, "start", 0);
		bool loads = says(t, row, "action", "reload") || row == first;

		for (int k = 0; k < load_kinds(in); k++) {
			double load = number(t, row, "on board", k);

			EXPECT(load >= 0 && load <= (double)in->type[route.type].capacity[k]);
			EXPECT(loads || load == number(t, row - 1, "on board", k) +
			                                number(t, row, "pickup", k) -
			                                number(t, row, "quantity", k));
		}
		if (says(t, row, "start", ""))
			continue;
		EXPECT(fabs(start - number(t, row, "arrival", 0) - number(t, row, "waiting", 0)) <
		       0.01);
		EXPECT(start >= number(t, row, "earliest", 0));
		EXPECT(says(t, row, "latest", "") ||
		       fabs(fmax(start - number(t, row, "latest", 0), 0) -
		            number(t, row, "lateness", 0)) < 0.01);
		EXPECT(row == first ||
		       number(t, row, "arrival", 0) >= number(t, row - 1, "departure", 0));
	}

	double cost = (double)exhaustive_route(in, route).cost;

	EXPECT(says(t, end - 1, "cost", "") || number(t, end - 1, "cost", 0) == cost);
	for (int k = 0; k < COST_PARTS; k++) {
		char heading[32];

		snprintf(heading, sizeof heading, "cost (%s)", part_name(k));
		EXPECT(number(t, end - 1, heading, 0) >= -1); /* by rounding */
		cost -= number(t, end - 1, heading, 0);
	}
	EXPECT(says(t, end - 1, "cost (fixed)", "") || cost == 0);
	return failure;
}

static const char *check_left_out(const struct instance *in, const struct solution *s,
                                  const struct csv_table *t, int row)
{
	const char *failure = NULL;

	for (int v = 0; v < in->n; v++) {
		bool left = !is_depot(in, v);

		for (int i = 0; i < s->length; i++)
			left &= s->stop[i] != v;
		if (!left)
			continue;
		EXPECT(says(t, row, "name", in->node_name[v]) &&
		       says(t, row, "action", "left out"));
		EXPECT(says(t, row, "route", "") && !says(t, row, "reason", ""));
		row++;
	}
	EXPECT(row == t->rows);
	return failure;
}

/* A late stop's fault stands in its own row. */
static bool shows_fault(const struct instance *in, const struct csv_table *t,
                        const struct violation *v)
{
	for (int row = 1; row < t->rows; row++)
		if (strstr(cell(t, row, "fault", 0), violation_text(in, v).text) &&
		    (v->kind != LATE || says(t, row, "name", in->node_name[v->node])))
			return true;
	return false;
}

static const char *tables_hold_the_plan(struct random *random)
{
	struct instance in = named(some_fleet(random));
	struct solution s = some_plan(random, &in);
	violation_vec faults = solution_violations(&in, &s);
	bool sheet = random_below(random, 2);
	struct csv_table t = table_of(written(sheet ? EXPORT_SHEET : EXPORT_CSV, &in, &s));
	const char *failure = NULL;
	double cost = 0;
	int row = 1;

	EXPECT(t.rows);
	for (struct route_walk r = {0}; !failure && next_route(&in, &s, &r);) {
		int first = row;

		failure = check_calls(&in, r.route, &t, &row);
		if (!failure && sheet && !faults.count)
			failure = check_sums(&in, r.route, &t, first, row);
	}
	failure = failure ? failure : check_left_out(&in, &s, &t, row);
	for (int i = 1; i < t.rows; i++)
		cost += number(&t, i, "cost", 0);
	EXPECT(says(&t, 0, "cost", "") || cost == (double)s.cost);
	for (int i = 0; i < faults.count; i++)
		EXPECT(shows_fault(&in, &t, &faults.at[i]));
	EXPECT(faults.count || says(&t, 0, "fault", ""));
	free(t.text);
	free(t.cell.at);
	free(faults.at);
	free(s.stop);
	instance_free(&in);
	return failure;
}

/* Tags nest, none is the user's, and every & begins an escape. */
static bool is_well_formed(const char *text)
{
	const char *open[DEEPEST];
	int depth = 0;

	for (const char *c = text; (c = strpbrk(c, "<&")); c++) {
		const char *name = c + 1 + (c[1] == '/'), *end = strchr(c, *c == '<' ? '>' : ';');

		if (!end || (*c == '&' && end - c > 5) || !strncmp(c, "<x", 2))
			return false;
		if (*c == '&' || strchr("!?", c[1]) || end[-1] == '/')
			continue;
		if (c[1] != '/' && depth < DEEPEST)
			open[depth++] = name;
		else if (!depth || strncmp(open[--depth], name, end - name) != 0)
			return false;
	}
	return !depth;
}

/* Brackets balance outside strings, no comma is astray, and the user's text is within strings. */
static bool is_json(const char *text)
{
	int depth = 0;
	char before = '[';

	for (const char *c = text; *c; c++) {
		if (*c == '<' || (*c == ',' && strchr("[{,", before)) ||
		    (strchr("]}", *c) && before == ','))
			return false;
		if (*c == '"')
			for (c++; *c != '"'; c += 1 + (*c == '\\'))
				if (!*c)
					return false;
		depth += (*c == '[' || *c == '{') - (*c == ']' || *c == '}');
		if (*c != '\n')
			before = *c;
	}
	return !depth;
}

static const char *documents_are_sound(struct random *random)
{
	static const int forms[] = {EXPORT_HTML,    EXPORT_GPX,    EXPORT_KML,
	                            EXPORT_GEOJSON, EXPORT_ROUTES, PICTURE};
	unsigned features = (unsigned)random_bits(random) & ~(unsigned)FLEET;
	bool plain = !random_below(random, 3);
	struct instance in =
	        named(plain ? random_variant(random, 6, features) : some_fleet(random));
	struct solution s = plain ? partial_walk(random, &in) : some_plan(random, &in);
	violation_vec faults = solution_violations(&in, &s);
	int form = forms[random_below(random, COUNT(forms))];
	char *text = written(form, &in, &s), name[32];
	const char *failure = NULL;

	struct csv_table sheet = table_of(written(EXPORT_SHEET, &in, &s));

	EXPECT(sheet.rows);
	for (int i = 0; i < faults.count; i++)
		EXPECT(shows_fault(&in, &sheet, &faults.at[i]));
	EXPECT(form == EXPORT_ROUTES ||
	       (form == EXPORT_GEOJSON ? is_json(text) : is_well_formed(text)));
	EXPECT(!strstr(text, "nan") && !strstr(text, "(null)"));
	for (int v = 0; v < in.n && form != PICTURE; v++) {
		snprintf(name, sizeof name, "n%d%c", v,
		         form == EXPORT_ROUTES || form == EXPORT_GEOJSON ? '<' : '&');
		EXPECT(is_depot(&in, v) || strstr(text, name));
	}
	for (int i = 0; i < faults.count; i++)
		EXPECT(faults.at[i].kind != LATE || strstr(text, " late at "));
	free(text);
	free(sheet.text);
	free(sheet.cell.at);
	free(faults.at);
	free(s.stop);
	instance_free(&in);
	return failure;
}

int main(void)
{
	run_test("export: sheets and CSV hold the plan, its sums and its faults",
	         tables_hold_the_plan, 2000);
	run_test("export: maps and pages are well formed, whatever the names", documents_are_sound,
	         1000);
	return 0;
}
