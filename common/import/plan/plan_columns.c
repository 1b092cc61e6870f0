/* Which column of a plan holds what: by its heading, and for the stops also by its cells. */
#include "import/detect/heading.h"
#include "import/plan/table.h"

enum { MOST_TITLE_ROWS = 20 };

/* Each is a whole heading, with its words run together. */
static const char *const headings[PLAN_COLUMNS] = {
        [PLAN_VEHICLE] = " vehicle vehiclename ",
        [PLAN_VEHICLE_ID] = " vehicleid vehicleno vehiclenumber ",
        [PLAN_ROUTE] = (" route routeid routeno routenr routenumber routename tour tournr round run"
                        " ruta rota tournee giro rit "),
        [PLAN_TRIP] = " trip ",
        [PLAN_NAME] = (" name stopname customer customername client kunde cliente nom nombre nome"
                       " naam description "),
        [PLAN_ID] = " id stopid job jobid node ",
        [PLAN_SEQUENCE] = (" stop position sequence seq order stopno stopnumber stoporder"
                           " stopsequence visitorder reihenfolge ordre orden ordem volgorde "),
        [PLAN_ACTION] = " action ",
        [PLAN_LOCKED] = " locked lock pinned pin fixed keep gesperrt fest verrouille bloqueado ",
        [PLAN_BEGUN] = " begun done started completed delivered visited erledigt ",
        [PLAN_STATUS] = " status state ",
        [PLAN_DELAY] = " delay delayed late lateby behind verspatung retard retraso atraso ",
        [PLAN_START] = " start ",
        [PLAN_DEPARTURE] = " departure ",
        [PLAN_X] = " x latitude ",
        [PLAN_Y] = " y longitude ",
        [PLAN_QUANTITY] = " quantity ",
        [PLAN_SHIPPED] = " shipped ",
        [PLAN_DAY] = " day weekday date tag jour dia ",
};

static int note_headed(const struct notes *notes, const char *heading)
{
	for (int c = 0; c < notes->count && *heading; c++)
		if (notes->heading[c] && is_same_text(notes->heading[c], heading))
			return c;
	return -1;
}

/* Takes the row for the headings, and returns how many of them it knows. */
static int read_headings(struct plan_table *t, int row)
{
	int known = 0, driver = -1;

	for (int role = 0; role < PLAN_COLUMNS; role++)
		t->column[role] = -1;
	for (int c = 0; c < t->width; c++) {
		const char *text = cell(&t->g, row, c);
		struct heading h = parse_heading(text);
		int role = 0;

		while (role < PLAN_COLUMNS && !is_listed(headings[role], h.stem) &&
		       !is_listed(headings[role], h.whole))
			role++;
		t->note[c] = note_headed(&t->directory.in->notes, text);
		if (role == PLAN_DAY && !t->directory.in->days)
			role = PLAN_COLUMNS;
		if (role < PLAN_COLUMNS &&
		    (t->column[role] < 0 || (role == PLAN_DAY && !strcmp(h.whole, "day"))))
			t->column[role] = c;
		if (role == PLAN_COLUMNS && driver < 0 && t->note[c] < 0 &&
		    has_word(&h, vehicle_words) && !strpbrk(text, "0123456789"))
			driver = c;
		known += role < PLAN_COLUMNS || t->note[c] >= 0;
	}
	if (t->column[PLAN_VEHICLE] < 0)
		t->column[PLAN_VEHICLE] = driver;
	return known;
}

static bool names_a_stop(const struct plan_table *t, int row)
{
	for (int c = 0; c < t->width; c++)
		if (look_up(&t->directory, BY_NAME, cell(&t->g, row, c)).count)
			return true;
	return false;
}

/* Of the rows above the first stop, that with the most headings we know, or else the last. */
static int find_header(struct plan_table *t)
{
	int header = -1, most = 0;

	for (int row = 0; row < MIN(t->g.rows.count, MOST_TITLE_ROWS); row++) {
		int known = read_headings(t, row);

		if (known < 2 && names_a_stop(t, row))
			return most ? header : row == 1 ? 0 : -1;
		if (known > most)
			most = known, header = row;
	}
	return header;
}

/* Different stops, so that a column of routes' numbers does not pass for one of stops' numbers. */
static int count_stops(const struct plan_table *t, int column, int by)
{
	bool *seen = allocate(t->directory.in->n, sizeof *seen);
	int count = 0;

	for (int row = t->header + 1; row < t->g.rows.count && column >= 0; row++) {
		int_vec found = look_up(&t->directory, by, cell(&t->g, row, column));

		if (found.count && !seen[found.at[0]])
			count += seen[found.at[0]] = true;
	}
	free(seen);
	return count;
}

static bool may_name_stops(const struct plan_table *t, int column)
{
	for (int role = 0; role < PLAN_COLUMNS; role++)
		if (t->column[role] == column)
			return role == PLAN_NAME || role == PLAN_ID || role == PLAN_SEQUENCE;
	return true;
}

/* Among these columns, that which names the most stops, by names, ids or notes. */
static bool choose_key(struct plan_table *t, int first, int last)
{
	int most = 0;

	for (int by = 0; by < BY_NOTE + t->directory.in->notes.count; by++)
		for (int c = last; c >= MAX(first, 0) && by != BY_VEHICLE; c--) {
			bool fits = may_name_stops(t, c) &&
			            (t->note[c] < 0 || by < BY_NOTE || by == BY_NOTE + t->note[c]);
			int count = fits ? count_stops(t, c, by) : 0;

			if (count > most)
				most = count, t->key = c, t->key_by = by;
		}
	return most;
}

static void find_key(struct plan_table *t)
{
	int name = t->column[PLAN_NAME], id = t->column[PLAN_ID];

	t->key = MAX(name, id) < 0 ? t->width - 1 : name < 0 ? id : name;
	if (!choose_key(t, name, name) && !choose_key(t, id, id) && !t->ours)
		choose_key(t, 0, t->width - 1);
	if (t->column[PLAN_SEQUENCE] == t->key)
		t->column[PLAN_SEQUENCE] = -1;
}

/* In our sheets, a column of the user's that had one of our headings has got a number. */
static bool is_ours(const struct plan_table *t)
{
	const char *sequence = plan_cell(t, t->header, PLAN_SEQUENCE);

	return t->column[PLAN_ROUTE] >= 0 && t->column[PLAN_NAME] >= 0 &&
	       (is_same_text(sequence, "stop") || is_same_text(sequence, "position"));
}

static void forget_notes(struct plan_table *t)
{
	static const enum plan_column own[] = {PLAN_VEHICLE, PLAN_VEHICLE_ID, PLAN_TRIP,
	                                       PLAN_ACTION,  PLAN_START,      PLAN_DEPARTURE};

	for (int i = 0; i < COUNT(own); i++)
		if (t->column[own[i]] >= 0 && t->note[t->column[own[i]]] >= 0 &&
		    (is_plain(t->directory.in) || own[i] != PLAN_VEHICLE))
			t->column[own[i]] = -1;
}

void find_plan_columns(struct plan_table *t)
{
	t->width = grid_width(&t->g, 0);
	t->note = filled(t->width, -1);
	t->header = find_header(t);
	read_headings(t, t->header);
	t->ours = is_ours(t);
	if (t->ours)
		forget_notes(t);
	if (t->column[PLAN_DAY] >= 0)
		t->note[t->column[PLAN_DAY]] = -1;
	find_key(t);

	int *vehicle = &t->column[PLAN_VEHICLE];

	if (*vehicle < 0)
		*vehicle = t->column[PLAN_VEHICLE_ID];

	/* Without a heading for them, the vehicles stand first, or else after the stops. */
	int other = !t->key;

	if (*vehicle < 0 && t->column[PLAN_ROUTE] < 0 && other < t->width &&
	    may_name_stops(t, other) && other != t->column[PLAN_SEQUENCE] &&
	    other != t->column[PLAN_NAME] && other != t->column[PLAN_ID] && t->note[other] < 0 &&
	    has_depot(t->directory.in))
		*vehicle = other;
}
