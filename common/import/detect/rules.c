#include "import/detect/rules.h"

#include "base/phrase.h"
#include "import/cells/terms.h"
#include "import/detect/sample.h"

/* A heading with one of these is about a pickup, but is not its amount. */
static const char no_amounts[] = " time date day window address location place point name id no"
                                 " number code zip phone lat lon lng latitude longitude x y ";

bool heads_depots(const struct grid *g, const struct columns *c, const struct reading *r)
{
	const char *slash = strrchr(g->file, '/');
	struct heading file = parse_heading(slash ? slash + 1 : g->file);
	struct heading first = parse_heading(cell(g, c->heading, 0));

	for (int column = 0; column < c->width; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));

		if ((heading_match(&h, ROLE_DEMAND) == CERTAIN &&
		     !take_sample(g, c->top, column, ROLE_DEMAND).zero) ||
		    has_word(&h, " customer client kunde cliente klant order type isdepot "))
			return false;
	}
	if (r->lists < 2)
		return false;
	if (has_word(&first, depot_words))
		return tells_rows_apart(g, c->top, 0) && !has_word(&first, " is ");
	return has_word(&file, depot_words) && !has_word(&file, " *stop *order *customer *job ");
}

struct label flag_name(const char *heading)
{
	struct heading full = parse_full_heading(heading);
	struct heading h = heading_without(
	        &full,
	        " needs need needed requires require required req has is with skill only yes"
	        " no y n per braucht benotigt hat mit requiere necesita tiene con besoin avec ");
	struct label name = {""};
	char *end = name.text;

	for (int i = 0; i < h.words; i++)
		end = stpcpy(stpcpy(end, i ? " " : ""), h.word[i]);
	return name;
}

/* ROLE_DEMAND, ROLE_PICKUP or ROLE_BACKHAUL if a column holds amounts of that, else ROLE_NOTE. */
static enum role load_role(const struct grid *g, const struct columns *c, const struct reading *r,
                           int column)
{
	enum role chosen = chosen_role(c, column);
	struct heading h = parse_heading(cell(g, c->heading, column));
	struct load_unit unit = parse_load_unit(cell(g, c->heading, column));
	bool named = unit.size && !has_word(&h, " capacity max limit id price per cost value ");
	struct sample s = take_sample(g, c->top, column, ROLE_DEMAND);

	if (is_load_role(chosen)) /* a yes or no says whether the row is a pickup */
		return chosen != ROLE_DEMAND && s.flags == s.cells && !mostly_fits(s) ? ROLE_NOTE
		                                                                      : chosen;
	if (column == c->of[ROLE_DEMAND])
		return ROLE_DEMAND;
	if (!is_free(c, column) || !mostly_fits(s))
		return ROLE_NOTE;
	for (enum role role = ROLE_BACKHAUL; role >= ROLE_PICKUP; role--)
		if (heading_match(&h, role))
			return has_word(&h, no_amounts) || h.unit > METRES ||
			                       is_time_unit(h.unit) || s.zero
			               ? ROLE_NOTE
			               : role;
	for (int k = 0; k < r->capacities; k++)
		named |= same_kind(&unit, &r->capacity[k]) && !unit.family;
	return r->capacities && c->match[ROLE_DEMAND] != CHOSEN &&
	                       (named || heading_match(&h, ROLE_DEMAND))
	               ? ROLE_DEMAND
	               : ROLE_NOTE;
}

struct load_column {
	int column;
	enum role role;
	struct load_unit unit;
	bool sure; /* it is a load, and not a count of items that may be one */
};

/*
 * The capacity that a load goes with, or -1: the one of its kind and compartment; or if `loosely`,
 * the only one that is still free, where one of the two does not say what it counts.
 */
static int find_capacity(const struct columns *c, const struct reading *r,
                         const struct load_column *load, bool loosely)
{
	int found = -1, count = 0;

	for (int k = 0; k < r->capacities; k++) {
		const struct load_unit *has = &r->capacity[k];
		bool vague = !(has->family || has->size) || !(load->unit.family || load->unit.size);

		if (repeat_column(c, load->role, k) < 0 &&
		    (!is_compartment(r, k) || !strcmp(has->part, load->unit.part)) &&
		    (loosely ? vague
		             : same_kind(has, &load->unit) ||
		                       (load->sure && !*has->word && !*load->unit.word)))
			found = k, count++;
	}
	return count == 1 ? found : -1;
}

static void refuse_load(const struct grid *g, const struct columns *c, struct reading *r,
                        int column)
{
	struct label label = column_label(g, c, column);
	phrase known = {0};

	for (int k = 0; k < r->capacities; k++)
		phrase_add(&known, " and ", "%s",
		           *r->capacity[k].word ? capacity_name(r, k, r->capacity[k].word).text
		                                : "no unit");
	complain(r, row_place(g, c->heading),
	         "the load %s has no capacity of its own, since the vehicles' are in %s; head a "
	         "capacity and its load with the same unit, or give -c note=%s to plan without it",
	         label.text, known.at, label.text);
	free(known.at);
}

/* Those that name their kind choose first, then those that are surely loads, then the rest. */
static void match_capacities(const struct grid *g, struct columns *c, struct reading *r,
                             struct load_column *load, int count)
{
	c->of[ROLE_DEMAND] = -1;
	for (int round = 0; round < 3; round++)
		for (struct load_column *l = load; l < load + count; l++) {
			int k = l->role == ROLE_NOTE || (round == 1 && !l->sure)
			                ? -1
			                : find_capacity(c, r, l, round);

			if (k < 0)
				continue;
			add_repeat(g, c, (struct repeat){l->role, l->column, k});
			if (l->role == ROLE_DEMAND && c->of[ROLE_DEMAND] < 0)
				c->of[ROLE_DEMAND] = l->column;
			l->role = ROLE_NOTE;
		}
	for (struct load_column *l = load; l < load + count; l++)
		if (l->role != ROLE_NOTE && (l->sure || !c->repeats) &&
		    !take_sample(g, c->top, l->column, ROLE_DEMAND).zero)
			refuse_load(g, c, r, l->column);
}

/* With the one capacity of -C, a pickup must be of the demand's kind. */
static void match_sole_capacity(const struct grid *g, struct columns *c, struct reading *r,
                                const struct load_column *load, int count)
{
	struct load_unit unit = {0};

	for (const struct load_column *l = load; l < load + count; l++)
		if (l->column == c->of[ROLE_DEMAND]) {
			add_repeat(g, c, (struct repeat){ROLE_DEMAND, l->column, 0});
			unit = l->unit;
		}
	for (const struct load_column *l = load; l < load + count; l++)
		if (l->role != ROLE_DEMAND && repeat_column(c, l->role, 0) < 0 &&
		    (!unit.family || !l->unit.family || same_kind(&unit, &l->unit)))
			add_repeat(g, c, (struct repeat){l->role, l->column, 0});
		else if (l->role == ROLE_DEMAND && l->column != c->of[ROLE_DEMAND])
			complain(r, row_place(g, c->heading),
			         "%s is a second load, and there is one capacity; give a table of "
			         "vehicles with a capacity for each",
			         column_label(g, c, l->column).text);
}

static void assign_loads(const struct grid *g, struct columns *c, struct reading *r)
{
	VEC(struct load_column) loads = {0};

	for (int column = 0; column < c->width; column++) {
		struct load_column l = {column, load_role(g, c, r, column)};
		struct heading h = parse_heading(cell(g, c->heading, column));

		if (l.role == ROLE_NOTE)
			continue;
		l.unit = column_load_unit(g, c, column);
		l.sure = l.unit.family || l.role != ROLE_DEMAND || has_word(&h, " *demand load ") ||
		         chosen_role(c, column) != ROLES;
		PUSH(loads, l);
	}
	if (!loads.count)
		return;
	if (r->capacities)
		match_capacities(g, c, r, loads.at, loads.count);
	else
		match_sole_capacity(g, c, r, loads.at, loads.count);
	free(loads.at);
}

static bool bears_out(const struct grid *g, const struct columns *c, const struct reading *r,
                      int column, enum role role)
{
	struct heading h = parse_heading(cell(g, c->heading, column));
	struct sample s = take_sample(g, c->top, column, role);
	enum match match = heading_match(&h, role);

	if (!match || !s.cells)
		return false;
	switch (role) {
	case ROLE_PICKUP: /* a yes makes the row's demand one */
	case ROLE_BACKHAUL:
		return s.flags == s.cells && !s.zero && h.words <= 2 && !has_word(&h, no_amounts);
	case ROLE_PENALTY:
		return match == CERTAIN ||
		       (mostly_fits(s) && !has_word(&h, " late lateness early delay per wait "));
	case ROLE_PRIORITY:
		return r->overrides->partial || s.fitting == s.cells;
	case ROLE_SHIPMENT: /* these are found later */
	case ROLE_PLACE:
		return false;
	case ROLE_CLASS:
		return r->has_classes && match >= LIKELY;
	case ROLE_LATE_COST:
	case ROLE_MAX_LATE:
	case ROLE_MAX_RIDE:
	case ROLE_MOVE_COST:
		return match == CERTAIN || mostly_fits(s) || !s.cells;
	case ROLE_TOGETHER: /* these hold labels, which a yes, a time or an amount is not */
	case ROLE_AFTER:
	case ROLE_GOODS:
		return !s.clocks && s.flags - s.numbers < s.cells &&
		       (role != ROLE_GOODS || s.numbers < s.cells);
	case ROLE_ONE_OF:
		return true;
	case ROLE_SAME_VEHICLE:
	case ROLE_SPLIT:
		return s.flags == s.cells || 2 * (s.flags - s.numbers) > s.cells;
	case ROLE_DAYS:
		return match == CERTAIN ? s.fitting : mostly_fits(s);
	case ROLE_VISITS:
	case ROLE_SPACING:
		return mostly_fits(s);
	case ROLE_AVOID:
		return r->has_vehicles;
	case ROLE_RELEASE:
		return s.dates < s.cells && (match == CERTAIN || (mostly_fits(s) && !s.binary));
	case ROLE_HOME_DEPOT:
		return !c->all_depots && column && !s.zero &&
		       (match == CERTAIN || s.flags - s.numbers < s.cells) &&
		       !has_word(&h, " distance km time lat lon x y latitude longitude ");
	case ROLE_SKILLS:
		return r->has_vehicles && (s.flags < s.cells || s.numbers);
	case ROLE_VEHICLE:
		return r->has_vehicles && s.flags - s.numbers < s.cells &&
		       !has_word(&h, " note notes comment comments instructions phone max size"
		                     " height length weight capacity not ");
	default:
		return match >= LIKELY;
	}
}

void give_stop_role(const struct grid *g, struct columns *c, struct reading *r, int column,
                    enum role role)
{
	struct load_column load = {column, role, column_load_unit(g, c, column), true};

	if ((role == ROLE_SKILLS || role == ROLE_VEHICLE || role == ROLE_AVOID) && !r->has_vehicles)
		complain(r, row_place(g, c->heading),
		         "the role %s needs a table of vehicles; give one too", role_name(role));
	else if (role == ROLE_SKILLS || role == ROLE_VEHICLE)
		add_repeat(g, c, (struct repeat){role, column, -1});
	else if (!is_load_role(role) || !column_fits(g, c, column, role))
		c->of[role] = column;
	else if (r->capacities)
		match_capacities(g, c, r, &load, 1);
	else
		add_repeat(g, c, (struct repeat){role, column, 0});
}

static void assign_rule(const struct grid *g, struct columns *c, struct reading *r, int column)
{
	enum role chosen = chosen_role(c, column), role = ROLE_PICKUP;
	struct sample s = take_sample(g, c->top, column, ROLE_NOTE);
	struct label flag = flag_name(cell(g, c->heading, column));

	if (s.cells == s.flags && r->has_vehicles && *flag.text &&
	    strcmp(flag.text, "skills") != 0 &&
	    (chosen == ROLE_SKILLS || (chosen == ROLES && find_skill(r, flag.text) >= 0))) {
		add_repeat(g, c, (struct repeat){ROLE_SKILLS, column, enter_skill(r, flag.text)});
		return;
	}
	while (role < ROLE_COUNT &&
	       (chosen == ROLES ? !bears_out(g, c, r, column, role) : role != chosen))
		role++;
	if (role < ROLE_COUNT && (c->of[role] < 0 || chosen == role) &&
	    (!is_load_role(role) || s.flags > s.numbers))
		give_stop_role(g, c, r, column, role);
}

/* Usually it is the column that marks the depots, but they may have one of their own. */
static void assign_tasks(const struct grid *g, struct columns *c)
{
	if (tells_pickups(g, c->top, c->of[ROLE_DEPOT]))
		c->tasks = c->of[ROLE_DEPOT];
	for (int column = 0; column < c->width && c->tasks < 0; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));

		if ((is_free(c, column) ? heading_match(&h, ROLE_DEPOT)
		                        : chosen_role(c, column) == ROLE_DEPOT) &&
		    tells_pickups(g, c->top, column))
			add_repeat(g, c, (struct repeat){ROLE_DEPOT, c->tasks = column});
	}
}

void assign_rules(const struct grid *g, struct columns *c, struct reading *r)
{
	assign_tasks(g, c);
	if (c->all_depots) /* they may have a stock */
		c->of[ROLE_DEMAND] = -1;
	else
		assign_loads(g, c, r);
	for (int column = 0; column < c->width && !c->all_depots; column++)
		if (role_of(c, column) == ROLE_NOTE)
			assign_rule(g, c, r, column);
}

/* How many pickups have their text in this column in common with a delivery. */
static int count_pairs(const struct grid *g, const struct columns *c, int column)
{
	struct names delivered = {0};
	int pairs = 0;

	for (int pickups = 0; pickups < 2; pickups++)
		for (int row = c->top; row < g->rows.count; row++) {
			const char *text = cell(g, row, column);
			bool pickup = parse_task(cell(g, row, c->tasks)) == TASK_PICKUP;

			if (*text && !pickups && !pickup)
				names_enter(&delivered, text);
			pairs += *text && pickups && pickup && names_find(&delivered, text) >= 0;
		}
	names_free(&delivered);
	return pairs;
}

static bool takes_loads_on(const struct grid *g, const struct columns *c)
{
	bool any = c->of[ROLE_PICKUP] >= 0 || c->tasks >= 0;

	for (int i = 0; i < c->repeats; i++)
		any |= c->repeat[i].role == ROLE_PICKUP;
	for (int row = c->top; row < g->rows.count && !any; row++)
		any = strtod(cell(g, row, c->of[ROLE_DEMAND]), NULL) < 0;
	return any;
}

/* Among mere deliveries, a shipment's number pairs nothing. */
void assign_shipment(const struct grid *g, struct columns *c)
{
	int best = 0;
	struct heading given = parse_heading(cell(g, c->heading, c->of[ROLE_SHIPMENT]));

	if (is_mapped(c, c->of[ROLE_SHIPMENT])) /* a column of orders stays one */
		c->match[ROLE_SHIPMENT] = heading_match(&given, ROLE_SHIPMENT);
	if (c->of[ROLE_SHIPMENT] >= 0 || !takes_loads_on(g, c))
		return;
	for (int column = 0; column < c->width; column++) {
		struct heading h = parse_heading(cell(g, c->heading, column));
		enum match match = heading_match(&h, ROLE_SHIPMENT);
		enum role role = role_of(c, column), chosen = chosen_role(c, column);

		if (!match || (role != ROLE_NOTE && role != ROLE_NAME) || chosen == ROLE_NOTE)
			continue;

		int merit = match == LIKELY ? g->rows.count : count_pairs(g, c, column);

		if (merit > best)
			best = merit, c->of[ROLE_SHIPMENT] = column,
			c->match[ROLE_SHIPMENT] = match;
	}
}
