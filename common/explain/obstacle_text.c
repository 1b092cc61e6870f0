/* An obstacle in a planner's words. */
#include "explain/obstacle.h"

#include "model/cover.h"
#include "model/units.h"

#include <stdio.h>

/* The vehicle that the stop or its partner requires, or -1. */
static int required_vehicle(const struct instance *in, int v)
{
	const struct stop *stop = &in->stop[v];

	return stop->vehicle >= 0 || stop->partner < 0 ? stop->vehicle
	                                               : in->stop[stop->partner].vehicle;
}

/* The vehicles that were candidates. */
static struct label candidates(const struct instance *in, int v)
{
	struct label label = {"any vehicle"};

	if (required_vehicle(in, v) >= 0)
		return vehicle_label(in, required_vehicle(in, v), 0);
	if (in->stop[v].skills.count)
		snprintf(label.text, sizeof label.text, "any vehicle with its skills");
	return label;
}

static bool any_type_has(const struct instance *in, int skill)
{
	for (int t = 0; t < in->types; t++)
		if (list_holds(in->type[t].skills, skill))
			return true;
	return false;
}

/* Those that the stop asks for, if none of them is there; or else NULL. */
static const char *absent_vehicles(const struct instance *in, int v)
{
	for (int i = 0; i < in->stop[v].skills.count; i++) {
		int skill = in->stop[v].skills.at[i];
		const char *name = skill < in->skills ? in->skill_name[skill] : NULL;

		if (name && !strncmp(name, VEHICLE_SKILL, strlen(VEHICLE_SKILL)) &&
		    !any_type_has(in, skill))
			return name;
	}
	return NULL;
}

static void tell_skills(const struct instance *in, struct obstacle o, struct fault *f)
{
	const struct stop *stop = &in->stop[o.node];
	struct label all = {""};

	if (absent_vehicles(in, o.node)) {
		const char *name = absent_vehicles(in, o.node);

		fail(f,
		     strstr(name, " other than ") ? "requires a %.100s, and there is none"
		                                  : "requires the %.100s, which is not available",
		     name);
		return;
	}
	if (required_vehicle(in, o.node) >= 0) {
		fail(f, "needs the skill %s, which its vehicle, %s, lacks",
		     skill_label(in, o.other).text, candidates(in, o.node).text);
		return;
	}
	for (int i = 0; i < stop->skills.count; i++) {
		struct label skill = skill_label(in, stop->skills.at[i]);
		size_t used = strlen(all.text);

		if (!any_type_has(in, stop->skills.at[i])) {
			fail(f, "needs the skill %s, which no vehicle has", skill.text);
			return;
		}
		snprintf(all.text + used, sizeof all.text - used, "%s%.30s", i ? " and " : "",
		         skill.text);
	}
	fail(f,
	     in->days ? "needs %s%s, and no vehicle that works on its days has that"
	              : "needs %s%s, and no one vehicle has all that",
	     all.text, stop->partner >= 0 ? " besides what its shipment's other stop needs" : "");
}

static void tell_time(const struct instance *in, struct obstacle o, const char *who,
                      struct fault *f)
{
	struct label at = clock_label(in, o.needed), by = clock_label(in, o.allowed);
	const char *what = o.kind == OBSTACLE_DRIVING ? "of driving" : "in all";

	if (o.kind == OBSTACLE_RELEASE && in->type[o.type].begun.count)
		fail(f,
		     "is still at the depot at %s, and every vehicle that could take it has left",
		     at.text);
	else if (o.kind == OBSTACLE_RELEASE)
		fail(f, "is released at %s, too late to leave with it by %s", at.text, by.text);
	else if (o.kind == OBSTACLE_WINDOW)
		fail(f,
		     "cannot be reached before it closes at %s: the earliest that %s is there is "
		     "%s%s",
		     by.text, who,
		     strcmp(at.text, by.text) ? at.text : time_label(in, o.needed - o.allowed).text,
		     strcmp(at.text, by.text) ? "" : " later");
	else if (o.kind == OBSTACLE_SHIFT)
		fail(f,
		     "does not fit the hours of %s: a route by it ends at %s at the earliest, "
		     "and the day at %s",
		     who, at.text, by.text);
	else if (o.kind == OBSTACLE_BREAK)
		fail(f, "does not fit the hours and breaks of %s", who);
	else
		fail(f, "takes too long for %s: a route by it needs %s %s, and the limit is %s",
		     who, time_label(in, o.needed).text, what, time_label(in, o.allowed).text);
}

static struct fault own_text(const struct instance *in, struct obstacle o)
{
	struct label who = candidates(in, o.node);
	struct fault f;

	switch (o.kind) {
	case OBSTACLE_VEHICLE:
		fail(&f, "requires another vehicle than the rest of its shipment");
		break;
	case OBSTACLE_SKILL:
		tell_skills(in, o, &f);
		break;
	case OBSTACLE_LOAD:
		fail(&f, "is too much for %s: it has %s, over the capacity of %s", who.text,
		     load_label(in, o.other, o.needed).text,
		     load_label(in, o.other, o.allowed).text);
		break;
	case OBSTACLE_STOPS:
		if ((in->type[o.type].resumes || in->days) &&
		    o.allowed <= in->type[o.type].begun.count)
			fail(&f,
			     "comes too late: every vehicle that could serve it has ended its day");
		else
			fail(&f, "is past the limit of %lld on the stops of %s",
			     (long long)o.allowed, who.text);
		break;
	case OBSTACLE_DAY:
		fail(&f,
		     in->stop[o.node].crew
		             ? "is to see the same vehicle, which does not work on the days left"
		             : "needs a day on which no vehicle works that could take it");
		break;
	case OBSTACLE_RIDE:
		fail(&f, "has a max ride that is shorter than its direct drive, or than its "
		         "windows allow");
		break;
	case OBSTACLE_ROAD:
		fail(&f, "is cut off: no road %s", o.other ? "leads back from it" : "leads to it");
		break;
	case OBSTACLE_RANGE:
		fail(&f, "is out of range for %s: a route by it is %s, and the range %s", who.text,
		     distance_label(in, o.needed).text, distance_label(in, o.allowed).text);
		break;
	default:
		tell_time(in, o, who.text, &f);
	}
	return f;
}

void tell_ways(const struct instance *in, int v, struct fault *f)
{
	const struct task *task = task_of(in, v);
	int other = task ? task->node.at[task->node.count - 1] : v;
	struct fault so_far = *f;

	if (in->days && in->stop[v].patterns.count)
		fail(f, "%s (its days: %s)", so_far.text,
		     patterns_label(in, in->stop[v].patterns).text);
	so_far = *f;
	if (task && in->stop[other].choice != in->stop[*task->node.at].choice)
		fail(f, "%s; no alternative, such as %s, is served in its place", so_far.text,
		     node_label(in, other).text);
}

struct fault obstacle_text(const struct instance *in, int v, struct obstacle o)
{
	struct fault own = own_text(in, o), f;

	assert(o.kind != NO_OBSTACLE);
	if (o.node == v)
		f = own;
	else
		fail(&f, "is shipped %s %s, which %s",
		     in->stop[v].kind == STOP_PICKUP ? "to" : "from", node_label(in, o.node).text,
		     own.text);
	tell_ways(in, o.node, &f);
	return f;
}

const char *obstacle_remedy(const struct instance *in, struct obstacle o)
{
	static const char *const remedy[NO_OBSTACLE] = {
	        [OBSTACLE_VEHICLE] = "name one vehicle for both",
	        [OBSTACLE_SKILL] = "correct the skills",
	        [OBSTACLE_LOAD] = "let vehicles share it with a column \"split\"",
	        [OBSTACLE_DAY] = "mend the days",
	        [OBSTACLE_STOPS] = "allow more stops",
	        [OBSTACLE_ROAD] = "fill in its roads",
	        [OBSTACLE_RANGE] = "raise the range",
	        [OBSTACLE_RELEASE] = "release it earlier",
	        [OBSTACLE_WINDOW] = "widen its window",
	        [OBSTACLE_RIDE] = "allow a longer ride",
	        [OBSTACLE_BREAK] = "widen a window",
	};

	assert(o.kind != NO_OBSTACLE);
	if (in->type[o.type].resumes && (o.kind == OBSTACLE_RELEASE || o.kind == OBSTACLE_STOPS))
		return "add a vehicle, or let one reload";
	if (in->days && o.kind == OBSTACLE_STOPS && o.allowed <= in->type[o.type].begun.count)
		return "give it a later day";
	if (o.kind == OBSTACLE_SKILL && absent_vehicles(in, o.node))
		return "name another vehicle";
	return remedy[o.kind] ? remedy[o.kind] : "allow a longer day";
}
