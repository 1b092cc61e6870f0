#include "import/build/overrides.h"

#include "import/build/finish.h"
#include "import/build/timing.h"
#include "import/tables/defaults.h"
#include "model/units.h"

/* As an option's value, "1,500" has no other numbers to settle it. */
static bool is_ambiguous(const char *text)
{
	struct measure plain, grouped;

	return parse_measure(text, 0, &plain) && parse_measure(text, ',', &grouped) &&
	       plain.value != grouped.value;
}

bool overrides_check(const struct overrides *overrides, struct fault *fault)
{
	struct measure limit;
	struct time service;
	enum role role;

	if (overrides->limit && (!parse_measure(overrides->limit, 0, &limit) || limit.value <= 0 ||
	                         is_ambiguous(overrides->limit)))
		return fail(fault, "-l takes a limit such as 480, 8h, 7:30 or 200km, not \"%.60s\"",
		            overrides->limit);
	if (overrides->service && (!parse_duration(overrides->service, 0, &service) ||
	                           !service.given || is_ambiguous(overrides->service)))
		return fail(fault, "-u takes a time such as 10, 10min or 0:10, not \"%.60s\"",
		            overrides->service);
	if (overrides->free_ends && (overrides->depot || overrides->open))
		return fail(fault, "-O leaves the start free, so it does not go with -d or -o");
	for (int i = 0; overrides->columns && overrides->columns[i]; i++)
		if (*overrides->columns[i] != '@' && !split_choice(overrides->columns[i], &role))
			return fail(fault,
			            "-c takes role=heading, where the role is name, x, y, "
			            "latitude, longitude, demand, earliest, latest, service or "
			            "another in tm-tables(5), not \"%.40s\"",
			            overrides->columns[i]);
	for (int i = 0; overrides->defaults && overrides->defaults[i]; i++) {
		if (i == MOST_DEFAULTS)
			return fail(fault, "-A is past its limit of %d; give each role once",
			            MOST_DEFAULTS);
		if (!check_default(overrides->defaults[i], fault))
			return false;
	}
	for (const char *const *word = overrides->words; word && *word; word++) {
		const char *meaning = strchr(*word, '=');
		struct time window[MOST_WINDOWS][2];

		if (!meaning || meaning == *word ||
		    (parse_windows(meaning + 1, 0, window) < 0 &&
		     !parse_moment(meaning + 1, 0, *window)))
			return fail(fault,
			            "-W takes word=window, as in AM=8:00-12:00 or whenever=any, "
			            "not \"%.60s\"",
			            *word);
	}
	return true;
}

void override_units(struct instance *in, const struct overrides *overrides, struct file_line at)
{
	if (overrides->unit && overrides->unit != MILES && is_geographic(in) &&
	    !(overrides->limit && is_length_unit(overrides->unit)))
		warn_at(at, "-U is for a matrix, or x and y, and does not change distances on the "
		            "globe");
	if (overrides->unit && (!is_geographic(in) || overrides->unit == MILES))
		in->unit = overrides->unit;
	if (!overrides->speed)
		return;
	if (is_time_unit(in->unit))
		warn_at(at, "the costs are times already, so -V has no effect");
	else if (in->unit || is_geographic(in))
		in->speed = overrides->speed;
	else
		die_at(at, "-V needs to know the unit of distance; give -U m, -U km or -U mi");
}

/* A tour becomes the route of one driver, or of as many as -m says, from where it starts. */
static void add_drivers(struct instance *in, const struct overrides *overrides, struct file_line at)
{
	if (overrides->free_ends || in->first < 0)
		die_at(at, "times count from a start, which -O leaves free; give -o, and -d");
	give_drivers(in, in->first, overrides->fleet == ANY_FLEET ? 0 : MAX(overrides->fleet, 1));
}

static void override_ends(struct instance *in, const struct overrides *overrides,
                          struct file_line at)
{
	if (overrides->free_ends && has_depot(in))
		die_at(at,
		       "trucks start at the depot, so -O does not fit; -o lets them end anywhere");
	if (overrides->end && has_depot(in) &&
	    (overrides->fleet ? overrides->fleet : in->fleet) != 1)
		die_at(at,
		       "only one driver can end at \"%s\"; give -m 1, or -o to let all end "
		       "anywhere",
		       overrides->end);
	in->open = true;
	in->first = has_depot(in) ? in->depot : overrides->free_ends ? -1 : in->first;
	in->last = overrides->end ? find_stop(in, overrides->end, 'e', at) : -1;
	if (overrides->open && in->first < 0)
		in->first = 0;
	if (in->last >= 0 && in->last == in->first && in->n > 1)
		die_at(at,
		       "the path would end at %s, where it starts; name another start with -d, "
		       "free it with -O, or leave out -e for a round trip",
		       node_label(in, in->last).text);
}

void override_routing(struct instance *in, const struct time_survey *t,
                      const struct overrides *overrides)
{
	/* Service alone constrains nothing, but a driver's sheet needs it to tell the time. */
	bool clocked =
	        t->services && seconds_per_cost(in) && !overrides->free_ends && in->first >= 0;

	if (!has_depot(in) && (t->windows || t->limit.value))
		add_drivers(in, overrides, t->at);
	else if (!has_depot(in) && clocked)
		add_drivers(in, &(struct overrides){0}, t->at);
	if (has_depot(in))
		set_times(t, in);
	else if (overrides->service)
		warn_at(t->at, "without a limit or windows, -u has no effect");
	if (overrides->open || overrides->free_ends || overrides->end)
		override_ends(in, overrides, t->at);
}

/* A fleet that is already built has its own ends and times, which options can only tighten. */
static void override_fleet(struct instance *in, const struct overrides *overrides,
                           struct file_line at)
{
	const struct stops none = {0};

	if (overrides->depot || overrides->end || overrides->free_ends || overrides->service)
		die_at(at, "this fleet has its own starts, ends and service times; leave out -d, "
		           "-e, -O and -u, or give them with the tables that it was made from");
	if (!in->tick_rate)
		override_units(in, overrides, at);

	struct time_survey t = survey_times(in, &none, &(vehicle_vec){0}, overrides, at);

	for (struct vehicle_type *type = in->type; type < in->type + in->types; type++) {
		limit_vehicle(&t, in, type);
		type->end = overrides->open ? NOWHERE : type->end;
	}
	finish_instance(in, overrides, at);
}

void override_instance(struct instance *in, const struct overrides *overrides, struct file_line at)
{
	const struct stops none = {0};

	if (overrides->columns && *overrides->columns)
		warn_at(at, "this is no table, so -c has no effect");
	if (has_defaults(overrides))
		die_at(at, "this is no table, so it cannot take -A; give it with the tables");
	if ((in->window || in->service || route_limit(in)) && seconds_per_cost(in) &&
	    ((overrides->speed && overrides->speed != in->speed) ||
	     (overrides->unit && overrides->unit != in->unit)))
		die_at(at, "the instance's times rest on its own speed and unit; give -V and -U "
		           "with the tables that it was made from");
	if (!is_plain(in)) {
		override_fleet(in, overrides, at);
		return;
	}
	for (int column = 0; column < in->notes.count && overrides->partial; column++) {
		struct heading h = parse_heading(in->notes.heading[column]);

		if (heading_match(&h, ROLE_PRIORITY))
			warn_at(at, "the priorities are only notes here; give -P with the tables "
			            "that the instance was made from");
	}
	if (overrides->depot && !has_depot(in))
		in->first = find_stop(in, overrides->depot, 'd', at);
	override_units(in, overrides, at);

	struct time_survey t = survey_times(in, &none, &(vehicle_vec){0}, overrides, at);

	override_routing(in, &t, overrides);
	finish_instance(in, overrides, at);
}
