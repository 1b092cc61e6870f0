#include "merge/treedp/reduced_costs.h"

/* Potentials are rounded to this fraction of a unit of cost, where the sums leave room. */
enum { FINE_SCALE = 64 };

/* More than all links' reduced costs add up to, at a scale of 1 and whatever their signs. */
static double magnitude(const struct network *net, const struct potential *p)
{
	double sum = 0;

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++) {
		struct potential u = p[potential_index(l->u)], v = p[potential_index(l->v)];

		sum += (double)MAX(l->cost[0] % NO_WAY, l->cost[1] % NO_WAY) + fabs(u.degree) +
		       fabs(v.degree) + fabs(u.flow) + fabs(v.flow);
	}
	return sum;
}

struct reduced_costs reduced_costs_new(const struct network *net, int sweeps,
                                       const struct deadline *deadline)
{
	struct potential *p = find_potentials(net, sweeps, deadline);
	double room = (double)INFINITE_COST / 8 / (magnitude(net, p) + 1);
	struct reduced_costs r = {.scale = room > FINE_SCALE ? FINE_SCALE : 1};

	for (int i = 0; i < potential_index(net->n); i++) {
		p[i].degree = room > 1 ? round(p[i].degree * (double)r.scale) : 0;
		p[i].flow = room > 1 ? round(p[i].flow * (double)r.scale) : 0;
		r.offset += 2 * (int64_t)p[i].degree;
	}
	NEW(r.link, net->link.count);
	for (int i = 0; i < net->link.count; i++) {
		const struct dp_link *l = &net->link.at[i];
		struct potential u = p[potential_index(l->u)], v = p[potential_index(l->v)];
		int64_t degrees = (int64_t)u.degree + (int64_t)v.degree;
		int64_t rise = (int64_t)v.flow - (int64_t)u.flow;

		for (int back = 0; back < 2; back++, rise = -rise)
			r.link[i][back] = l->cost[back] == NO_WAY
			                          ? INFINITE_COST
			                          : r.scale * l->cost[back] - degrees - rise;
		r.oriented |= r.link[i][0] != r.link[i][1];
	}
	free(p);
	return r;
}

int link_choices(const struct reduced_costs *r, const struct network *net, int link,
                 struct link_choice *choice)
{
	const struct dp_link *l = &net->link.at[link];
	int64_t forth = r->link[link][0], back = r->link[link][1];
	int count = 0;

	assert(is_passable(l) && (l->most < 2 || MAX(forth, back) < INFINITE_COST));
	if (l->least == 0)
		choice[count++] = (struct link_choice){0, EITHER_WAY, 0};
	if (l->least <= 1 && forth < INFINITE_COST)
		choice[count++] =
		        (struct link_choice){1, forth == back ? EITHER_WAY : FORTH, forth};
	if (l->least <= 1 && back < INFINITE_COST && back != forth)
		choice[count++] = (struct link_choice){1, BACK, back};
	if (l->most == 2)
		choice[count++] = (struct link_choice){2, EITHER_WAY, forth + back};
	return count;
}

int64_t least_reduced_cost(const struct reduced_costs *r, const struct network *net, int link)
{
	struct link_choice choice[MOST_CHOICES];
	int64_t least = INFINITE_COST;

	for (int i = link_choices(r, net, link, choice) - 1; i >= 0; i--)
		least = MIN(least, choice[i].reduced);
	return least;
}
