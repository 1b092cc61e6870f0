#include "stream/tsplib/sites.h"

#include "base/memory.h"

/* Lists of sites are not written in place of skills if they could have more numbers than this. */
enum { MOST_LISTED = 1000000 };

/*
 * Gives each node its skill, numbered as they first occur, or -1 if it is a depot or all list it.
 * By partition refinement: each list splits every class into the nodes in it and the others.
 */
static int *classify(const struct instance *in, const struct int_list *sites)
{
	int *class = filled(in->n, 0), *listed = filled(in->n, 0), *last = filled(in->n, -1);
	int_vec part = {0}; /* for each class, where its listed nodes go */

	PUSH(part, -1);
	for (int t = 0; t < in->types; t++)
		for (int i = 0, fresh = part.count; i < sites[t].count; i++) {
			int v = sites[t].at[i];

			if (last[v] == t)
				continue;
			if (part.at[class[v]] < fresh) {
				part.at[class[v]] = part.count;
				PUSH(part, -1);
			}
			class[v] = part.at[class[v]];
			last[v] = t;
			listed[v]++;
		}

	int *skill = filled(part.count, -1);

	for (int v = 0, skills = 0; v < in->n; v++) {
		bool needs = !is_depot(in, v) && listed[v] < in->types;

		if (needs && skill[class[v]] < 0)
			skill[class[v]] = skills++;
		class[v] = needs ? skill[class[v]] : -1;
	}
	free(skill);
	free(part.at);
	free(last);
	free(listed);
	return class;
}

static struct int_list skills_for(const struct instance *in, const int *skill,
                                  struct int_list sites)
{
	bool *has = allocate(in->n, sizeof *has);
	int_vec list = {0};

	for (int i = 0; i < sites.count; i++)
		if (skill[sites.at[i]] >= 0)
			has[skill[sites.at[i]]] = true;
	for (int s = 0; s < in->n; s++)
		if (has[s])
			PUSH(list, s);
	free(has);
	return (struct int_list){list.at, list.count};
}

void turn_sites_to_skills(struct instance *in)
{
	struct int_list *sites = allocate(in->types, sizeof *sites);

	for (int t = 0; t < in->types; t++)
		sites[t] = in->type[t].skills;

	int *skill = classify(in, sites);

	for (int t = 0; t < in->types; t++) {
		in->type[t].skills = skills_for(in, skill, sites[t]);
		free(sites[t].at);
	}
	for (int v = 0; v < in->n; v++)
		if (skill[v] >= 0)
			in->stop[v].skills = (struct int_list){filled(1, skill[v]), 1};
	free(skill);
	free(sites);
}

struct int_list allowed_sites(const struct instance *in, int type)
{
	int_vec list = {0};

	for (int v = 0; v < in->n; v++)
		if (!is_depot(in, v) && may_serve(in, type, v))
			PUSH(list, v);
	return (struct int_list){list.at, list.count};
}

static bool may_be_sites(const struct instance *in)
{
	bool any = false;

	if (is_plain(in) || in->skills || (double)in->n * in->vehicles > MOST_LISTED)
		return false;
	for (int v = 0; v < in->n; v++) {
		if (in->stop[v].skills.count > 1 || in->stop[v].vehicle >= 0)
			return false;
		any |= in->stop[v].skills.count;
	}
	return any;
}

bool has_site_skills(const struct instance *in)
{
	if (!may_be_sites(in))
		return false;

	struct int_list *sites = allocate(in->types, sizeof *sites);
	bool same = true;

	for (int t = 0; t < in->types; t++)
		sites[t] = allowed_sites(in, t);

	int *skill = classify(in, sites);

	for (int v = 0; v < in->n; v++)
		same &= skill[v] == (in->stop[v].skills.count ? in->stop[v].skills.at[0] : -1);
	for (int t = 0; t < in->types; t++) {
		struct int_list made = skills_for(in, skill, sites[t]);

		same &= lists_equal(made, in->type[t].skills);
		free(made.at);
		free(sites[t].at);
	}
	free(skill);
	free(sites);
	return same;
}
