#include "import/tables/stop_rules.h"

#include "import/tables/rates.h"

static char *copy_unless_blank(const char *text)
{
	return says_nothing(text) ? NULL : clean_text(text);
}

/* A "no" says that the row has none.  A 0 may be a group's number. */
static char *read_label(const struct table_row *w, enum role role)
{
	const char *text = text_in(w, w->c->of[role]);

	return strlen(text) > 1 && *text != '0' && parse_flag(text) == NO ? NULL
	                                                                  : copy_unless_blank(text);
}

static bool read_yes(const struct table_row *w, enum role role)
{
	enum flag flag = parse_flag(text_in(w, w->c->of[role]));

	if (!flag)
		refuse_cell(w, w->c->of[role], "yes or no");
	return flag == YES;
}

static enum errand read_task(const struct table_row *w)
{
	const int *of = w->c->of;

	for (enum role role = ROLE_PICKUP; role <= ROLE_BACKHAUL; role++)
		if (read_yes(w, role))
			return role == ROLE_PICKUP ? TASK_PICKUP : TASK_BACKHAUL;
	if (w->c->tasks >= 0)
		return parse_task(text_in(w, w->c->tasks));
	return parse_task(text_in(w, of[ROLE_DEPOT])) ? TASK_DELIVERY : NO_TASK;
}

/* Among words, a blank is "normal". */
static int read_priority(const struct table_row *w, int column)
{
	const char *text = text_in(w, column);
	int priority = 0;

	if (column >= 0 &&
	    !parse_priority(says_nothing(text) && w->column[column].graded ? "normal" : text,
	                    &priority))
		refuse_cell(w, column,
		            "a whole number up to a million, P1 to P5, or low, normal or high");
	return priority;
}

void read_stop_rules(const struct table_row *w, struct stop_rules *rules)
{
	const struct columns *c = w->c;
	double penalty = read_price(w, c->of[ROLE_PENALTY]).value;

	rules->task = read_task(w);
	rules->shipment = copy_unless_blank(text_in(w, c->of[ROLE_SHIPMENT]));
	rules->must_pair = c->match[ROLE_SHIPMENT] != HINTED;
	rules->release = read_moment(w, c->of[ROLE_RELEASE], 0);
	rules->skills = gather_skills(w);
	rules->depot = copy_unless_blank(text_in(w, c->of[ROLE_HOME_DEPOT]));
	rules->optional = penalty >= 0;
	rules->penalty = fmax(penalty, 0);
	rules->priority = read_priority(w, c->of[ROLE_PRIORITY]);
	rules->late_cost = says_no_limit(text_in(w, c->of[ROLE_LATE_COST]))
	                           ? (struct measure){-1}
	                           : read_rate(w, ROLE_LATE_COST);
	rules->soft = rules->late_cost.value >= 0;
	if (!says_no_limit(text_in(w, c->of[ROLE_MAX_LATE])))
		rules->max_late = read_duration(w, c->of[ROLE_MAX_LATE]);
	rules->max_ride = read_limit(w, ROLE_MAX_RIDE);
	rules->move_cost = fmax(read_cost_of(w, ROLE_MOVE_COST).value, 0);
	rules->together = read_label(w, ROLE_TOGETHER);
	rules->after = copy_unless_blank(text_in(w, c->of[ROLE_AFTER]));
	rules->goods = read_label(w, ROLE_GOODS);
	rules->avoid = copy_unless_blank(text_in(w, c->of[ROLE_AVOID]));
	rules->days = read_days(w);
	rules->one_of = read_label(w, ROLE_ONE_OF);
	rules->visits = read_whole(w, ROLE_VISITS, 1);
	rules->spacing = read_whole(w, ROLE_SPACING, 1);
	rules->same_vehicle = read_yes(w, ROLE_SAME_VEHICLE);
	rules->split = read_yes(w, ROLE_SPLIT);
	for (const struct repeat *r = c->repeat; r < c->repeat + c->repeats; r++)
		if (r->role == ROLE_VEHICLE && !says_nothing(text_in(w, r->column)))
			PUSH(rules->vehicles, clean_text(text_in(w, r->column)));
}

bool rules_bind(const struct stop_rules *rules)
{
	return rules->loads.count || rules->windows.count || rules->task >= TASK_PICKUP ||
	       rules->shipment || rules->release.given || rules->skills.count ||
	       rules->vehicles.count || rules->optional || rules->max_ride.given ||
	       rules->together || rules->after || rules->goods || rules->avoid || rules->one_of ||
	       rules->split;
}

void stop_rules_free(struct stop_rules *rules)
{
	for (int i = 0; i < rules->vehicles.count; i++)
		free(rules->vehicles.at[i]);
	free(rules->vehicles.at);
	free(rules->loads.at);
	free(rules->windows.at);
	free(rules->shipment);
	free(rules->skills.at);
	free(rules->depot);
	free(rules->together);
	free(rules->after);
	free(rules->goods);
	free(rules->avoid);
	free(rules->days);
	free(rules->one_of);
}
