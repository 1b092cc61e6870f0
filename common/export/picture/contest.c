/* The merged graph, beneath the solution that was chosen from it. */
#include "export/picture/layers.h"

enum fate { UNDRAWN, CHOSEN, REJECTED };

static bool has_choice(const struct map *m, const struct graph *g, int v)
{
	return is_depot(m->in, v) || degree(g, v) > 2;
}

/* An edge is contested if the graph offers both ends another.  Nobody drives a free way back. */
static enum fate fate_of(const struct map *m, const struct graph *g, const struct pair *next,
                         struct edge e)
{
	int depot = m->in->depot, stop = is_depot(m->in, e.u) ? e.v : e.u, other = e.u ^ e.v ^ stop;

	if (!in_pair(next[stop], other))
		return REJECTED;
	if (m->in->open && other == depot && next[stop].to[0] != depot)
		return UNDRAWN;
	return has_choice(m, g, e.u) && has_choice(m, g, e.v) ? CHOSEN : UNDRAWN;
}

/* Each stop's predecessor and successor. */
static struct pair *neighbours_in(const struct instance *in, const struct solution *s)
{
	struct pair *next = is_plain(in) ? solution_pairs(s, in->n) : empty_pairs(in->n);

	if (is_path(in))
		next[s->stop[0]].to[0] = next[s->stop[s->length - 1]].to[1] = -1;
	for (struct schedule r = {0}; !is_plain(in) && next_schedule(in, s, &r);) {
		int_vec path = route_path(&r);

		for (int i = 1; i < path.count; i++) {
			next[path.at[i - 1]].to[1] = path.at[i];
			next[path.at[i]].to[0] = path.at[i - 1];
		}
		free(path.at);
	}
	return next;
}

int draw_contest(const struct map *m, const struct solution *s, const struct graph *g)
{
	const struct instance *in = m->in;
	struct pair *next = s ? neighbours_in(in, s) : empty_pairs(g->n);
	edge_vec all = {0}, inner[REJECTED + 1] = {0}, legs[REJECTED + 1] = {0};

	add_graph_edges(&all, g);
	for (const struct edge *e = all.at; e != END(all); e++) {
		edge_vec *lists = is_depot(in, e->u) || is_depot(in, e->v) ? legs : inner;
		enum fate fate = fate_of(m, g, next, *e);

		if (fate != UNDRAWN)
			PUSH(lists[fate], *e);
	}

	int lost = s ? inner[REJECTED].count + legs[REJECTED].count : 0;
	double fade = has_depot(in) ? depot_opacity(degree(g, in->depot)) : 1;
	struct stroke stroke[] = {
	        [CHOSEN] = {"chosen", CHOSEN_COLOUR, 4 * m->pen, 0.8},
	        [REJECTED] = {"rejected", REJECTED_COLOUR, 0.55 * m->pen + 0.1,
	                      has_depot(in) ? 0.5 : 0.9},
	};

	if (!s)
		stroke[REJECTED] = (struct stroke){"graph", TOUR_COLOUR, 0.6 * m->pen, 1};
	for (int fate = CHOSEN; fate <= REJECTED; fate++) {
		struct stroke pale = stroke[fate];

		pale.opacity *= fade;
		draw_edges(m, &legs[fate], pale);
		draw_edges(m, &inner[fate], stroke[fate]);
	}
	free(all.at);
	free(next);
	return lost;
}
