#include "import/account/review.h"

#include "import/cells/terms.h"
#include "import/cells/times.h"
#include "import/detect/sample.h"

/* A column without a role. */
struct suspect {
	const struct grid *g;
	const struct columns *c;
	int column;
	struct heading h;
	struct label label;
	struct file_line at;
	struct sample s; /* as loads */
};

/* Dates and times of what has happened, which no plan can change. */
static const char past_words[] = " *creat *updat *modif ordered order orders placed booked invoice"
                                 " birth born since last signup registered entered *erstell"
                                 " *bestell *rechnung commande pedido timestamp ";

/* Scripts under -X rely on these warnings.  The list need not grow: any other column draws a doubt.
 */
static const struct {
	const char *words, *unless, *advice;
} advised[] = {
        {" *skill *qualifi requires needs *refriger chilled frozen *kuhl reefer hazmat adr "
         "*taillift liftgate crane forklift ",
         " signature call pod receipt invoice ",
         "list what each stop needs under \"skills\", and give a table of vehicles that has them"},
        {vehicle_words, " note notes comment comments instructions phone ",
         "name a stop's vehicles under \"vehicle\", and give a table of vehicles"},
        {" optional mandatory compulsory required penalty penalties *priorit ",
         " signature call pod receipt invoice ",
         "give the stops that may be left out a \"penalty\" or a \"priority\" as a number, or give "
         "-P"},
        {" *sequence seq *reihenfolge locked pinned fixed *firststop *laststop ", " cost price ",
         "to keep an order, give it as a plan with -i, and mark its rows as locked"},
        {" *frequen *frecuen visits recurrence recurring periodic ", " last ",
         "each row is visited once; give their number under \"visits\", and the \"days\""},
        {" *ridetime *incompatib *samevehicle *sameroute ", "",
         "see \"max ride\", \"goods\", \"same vehicle\" and \"together\" in tm-tables(5)"},
        {" *maxwait ", "", "this rule is not solved"},
        {" *setup parking *rustzeit ", " note notes info ", "add it to the service time"},
};

static bool warn_of_status(const struct suspect *n)
{
	const char *heading = cell(n->g, n->c->heading, n->column);
	int first = -1, count = 0;

	for (int row = n->g->rows.count - 1; row >= n->c->top; row--)
		if (parse_status(heading, cell(n->g, row, n->column)) == NO)
			first = row, count++;
	if (count)
		warn_at(row_place(n->g, first),
		        "the column %s says \"%.40s\" here, but the row is planned%s; -c status=%s "
		        "leaves such rows out, and -c note=%s keeps them",
		        n->label.text, cell(n->g, first, n->column),
		        count > 1 ? ", and so are others" : "", n->label.text, n->label.text);
	return count;
}

static bool tells_days(const struct suspect *n)
{
	bool dates = 2 * n->s.dates > n->s.cells;
	bool headed = has_word(&n->h, " day days weekday date *datum tag *wochentag liefertag jour"
	                              " dia fecha giorno dag ");

	return dates || (headed && !n->s.clocks && !has_word(&n->h, " per "));
}

static bool warn_of_days(const struct suspect *n)
{
	for (int row = n->c->top, first = -1; row < n->g->rows.count; row++) {
		const char *text = cell(n->g, row, n->column);

		if (says_nothing(text))
			continue;
		first = first < 0 ? row : first;
		if (!strcmp(text, cell(n->g, first, n->column)))
			continue;
		warn_at(row_place(n->g, row),
		        "the column %s has several days, such as \"%.30s\" and \"%.30s\", but all "
		        "rows are planned as one; give -c days=%s, or keep one day's rows, or give "
		        "-c note=%s",
		        n->label.text, cell(n->g, first, n->column), text, n->label.text,
		        n->label.text);
		return true;
	}
	return false;
}

static bool warn_of_order(const struct suspect *n)
{
	if (n->s.clocks || n->s.flags - n->s.numbers == n->s.cells ||
	    !has_word(&n->h, " after before follows *preced *successor *depend *prerequis previous"
	                     " *vorganger nach apres avant despues antes dopo ") ||
	    has_word(&n->h, " hours tax vat discount "))
		return false;
	warn_at(n->at,
	        "the column %s seems to put one stop after another, but is not used; give -c "
	        "after=%s if it names the earlier stop, or else -c note=%s",
	        n->label.text, n->label.text, n->label.text);
	return true;
}

static bool warn_of_times(const struct suspect *n)
{
	bool coded = 2 * n->s.numbers > n->s.cells; /* 0612 is as often a phone's or a postcode */
	bool timely = 2 * (n->s.clocks + n->s.vague) > n->s.cells && !coded &&
	              !has_word(&n->h, past_words);

	for (enum role role = ROLE_EARLIEST; role <= ROLE_SERVICE; role++)
		timely |= heading_match(&n->h, role) &&
		          (mostly_fits(n->s) || n->s.dates || n->s.clocks) &&
		          !has_word(&n->h, past_words);
	if (!timely && !has_word(&n->h, window_words))
		return false;
	warn_at(n->at,
	        "the column %s is not used for times; -c earliest=, latest=, window= or service= "
	        "would make it so",
	        n->label.text);
	return true;
}

static bool warn_of_load(const struct suspect *n, const struct reading *r)
{
	bool counting = r->overrides->capacity.digits && n->c->of[ROLE_DEMAND] < 0 &&
	                !n->c->repeats && n->g->rows.count - n->c->top > 1;
	const char *label = n->label.text;

	if (r->has_vehicles && heading_match(&n->h, ROLE_CAPACITY)) {
		warn_at(n->at, "the column %s is not used: only vehicles have a capacity", label);
		return true;
	}
	if (!mostly_fits(n->s) ||
	    !(heading_match(&n->h, ROLE_DEMAND) || (counting && !heading_match(&n->h, ROLE_NAME)) ||
	      (parse_load_unit(label).family && !has_word(&n->h, " price per cost value id "))))
		return false;
	if (n->c->of[ROLE_DEMAND] >= 0 || r->capacities)
		warn_at(n->at,
		        "the column %s is not used as the demand, and may be a second load; give a "
		        "table of vehicles with a capacity for it, or -c note=%s",
		        label, label);
	else
		warn_at(n->at, "the column %s is not used as the demand; -c demand=%s and -C would",
		        label, label);
	return true;
}

static bool warn_of_pickups(const struct suspect *n)
{
	int tasks = 0, row = n->c->top;

	for (; row < MIN(n->g->rows.count, n->c->top + SAMPLED_CELLS); row++)
		tasks += parse_task(cell(n->g, row, n->column)) != NO_TASK;
	if (2 * tasks <= n->s.cells || !tells_pickups(n->g, n->c->top, n->column))
		return false;
	warn_at(n->at,
	        "the column %s calls some rows pickups, but all are planned as deliveries; give -c "
	        "type=%s if the vehicle takes their loads on, or -c note=%s",
	        n->label.text, n->label.text, n->label.text);
	return true;
}

static bool warn_of_rule(const struct suspect *n)
{
	for (int i = 0; i < COUNT(advised); i++)
		if (has_word(&n->h, advised[i].words) && !has_word(&n->h, advised[i].unless)) {
			warn_at(n->at,
			        "the column %s is not used in planning the routes; %s, or give -c "
			        "note=%s",
			        n->label.text, advised[i].advice, n->label.text);
			return true;
		}
	return false;
}

static bool refuse_constraint(const struct suspect *n, struct reading *r)
{
	const int *of = n->c->of;
	const char *rule = unsolved_column(&n->h);
	bool window = has_word(&n->h, window_words) && (n->s.clocks || mostly_fits(n->s)) &&
	              !n->s.binary &&
	              MAX(MAX(of[ROLE_EARLIEST], of[ROLE_LATEST]), of[ROLE_WINDOW]) >= 0;

	if (rule)
		complain(
		        r, n->at,
		        "the column %s asks for %s in a way that tourmerge does not solve; see the "
		        "roles in tm-tables(5), or to solve without, give -c note=%s%s",
		        n->label.text, rule, n->label.text,
		        strstr(rule, "limit") ? ", and -l for one limit on all routes" : "");
	else if (window)
		complain(r, n->at,
		         "the column %s seems to be a second window; number the headings from 1 to "
		         "9, as in \"window 2\", or give -c note=%s to solve without it",
		         n->label.text, n->label.text);
	return rule || window;
}

bool refuse_unsolved(const struct grid *g, const struct columns *c, struct reading *r, int column)
{
	static const char *const unsolved[][2] = {
	        {"jobs for two vehicles at once",
	         " vehiclesneeded vehiclesrequired twovehicles secondvehicle jobfortwo sync "
	         "syncwith"
	         " synchronised synchronized synchronisedwith synchronizedwith simultaneous"
	         " simultaneouswith sametimeas "},
	        {"an order among stops of different vehicles",
	         " afteranyvehicle afterothervehicle afteracrossvehicles "},
	        {"charging",
	         " charging chargetime chargingtime chargingrate chargingspeed chargingpower"
	         " chargingstation charger recharge rechargetime recharging "},
	};
	struct heading h = parse_heading(cell(g, c->heading, column));
	struct label label = column_label(g, c, column);

	for (int i = 0; i < COUNT(unsolved); i++)
		if (is_listed(unsolved[i][1], h.whole) &&
		    !take_sample(g, c->top, column, ROLE_DEMAND).zero) {
			complain(r, row_place(g, c->heading),
			         "the column %s asks for %s, which tourmerge does not solve; to "
			         "solve without, give -c note=%s",
			         label.text, unsolved[i][0], label.text);
			return true;
		}
	return false;
}

bool review_note(const struct grid *g, const struct columns *c, struct reading *r, int column)
{
	struct suspect n = {g,
	                    c,
	                    column,
	                    parse_heading(cell(g, c->heading, column)),
	                    column_label(g, c, column),
	                    row_place(g, c->heading),
	                    take_sample(g, c->top, column, ROLE_DEMAND)};

	if (heading_match(&n.h, ROLE_STATUS) && warn_of_status(&n))
		return true;
	if (n.s.zero)
		return false;
	if (refuse_constraint(&n, r) || warn_of_order(&n) ||
	    (n.s.dates && has_word(&n.h, window_words) && warn_of_times(&n)))
		return true;
	if (tells_days(&n))
		return !has_word(&n.h, past_words) && warn_of_days(&n);
	return warn_of_times(&n) || warn_of_load(&n, r) || warn_of_pickups(&n) || warn_of_rule(&n);
}
