/* A vehicle has all the skills that its stops need. */
#include "rules/walk.h"

static bool needs_skills(const struct instance *in, int v)
{
	return in->stop[v].skills.count;
}

static void check(struct walk *w)
{
	for (int i = 0; i < w->route.count; i++) {
		int skill = missing_skill(w->type, &w->in->stop[w->route.stop[i]]);

		if (skill >= 0)
			violate(w, LACKS_SKILL, i + 1, skill, 0)->lasting = true;
	}
}

const struct rule skill_rule = {
        .of_stop = needs_skills,
        .check = check,
        .words = "{vehicle} lacks the skill {skill}, which {stop} needs",
        .cause = "skills",
        .traits = MERE_CHOICE,
};
