/* From labels to whole walks, which become columns. */
#include "bound/routes/labeller.h"

/*
 * A walk that is more than half full has a stop where its way home passes half the capacity.  Its
 * way out to there, driven backwards, is less than half full before that stop, so it is a label
 * too (Righini and Salani 2006).  Joins above `wanted` are not made, so the least is put below it.
 */
static void join_halves(struct labeller *s, double wanted)
{
	s->out.least = fmin(s->out.least, wanted - fabs(wanted) / 2);
	for (int v = 1; v < s->vehicle->universe->n; v++)
		for (int i = s->out.at[v].count - 1; i >= 0 && s->out.at[v].at[i].key > s->halfway;
		     i--) {
			int out = s->out.at[v].at[i].label;
			const struct labelled_path *l = &s->out.label.at[out];
			double reduced = l->reduced + s->extensions.turn[v];
			const struct bucket_entry *home = best_way(&s->out, v, &l->used, l->memory,
			                                           wanted - reduced, &s->reads);

			if (home)
				note_closing(s, reduced + home->reduced, l->used.of[LOAD],
				             (struct closing){l->parent, home->label});
		}
}

static void list_stops(const struct labeller *s, struct closing c, int_vec *stop)
{
	const struct labelled_path *label = s->out.label.at;

	stop->count = 0;
	for (int l = c.out; l; l = label[l].parent)
		PUSH(*stop, label[l].node);
	reverse_ints(stop->at, stop->count);
	for (int l = c.home; l; l = label[l].parent)
		PUSH(*stop, label[l].node);
}

static void add_walks(struct labeller *s, struct master *m, double wanted)
{
	int_vec stop = {0};

	for (int v = 0; v < m->universe->n; v++)
		for (int i = 0; i < s->closed[v] && s->best[v][i].key <= real_key(wanted); i++) {
			list_stops(s, s->closing.at[s->best[v][i].item], &stop);

			int64_t cost = walk_cost(s->graph, stop.at, stop.count);

			/* A longer one only goes round and round. */
			if (stop.count < 2 * m->universe->n && cost < NO_COST)
				columns_add_walk(&m->columns, s->vehicle->type, stop.at, stop.count,
				                 cost);
		}
	free(stop.at);
}

struct labels price_walks(struct pricing_graph *p, struct master *m, enum effort effort,
                          double wanted, struct budget *budget)
{
	struct labeller s = labeller_new(p, m, true, effort, budget);
	int known = m->columns.column.count;

	assert(m->columns.walks);
	if (m->universe->in->type[p->vehicle.type].reloads.count)
		s.out.least_rate = -HUGE_VAL;
	s.out.exact = run_labels(&s, budget) &&
	              (effort == EXHAUSTIVE || (effort == CORE && p->vehicle.reversible));
	s.out.complete = s.out.exact && effort == EXHAUSTIVE;
	if (s.halfway < INT64_MAX)
		join_halves(&s, wanted);
	add_walks(&s, m, wanted);
	for (int j = known; j < m->columns.column.count && (effort == WIDE || s.out.exact); j++)
		favour_arcs(p, &m->columns, &m->columns.column.at[j]);
	labeller_free(&s);
	return s.out;
}

void eliminate_arcs(struct pricing_graph *p, const struct master *m, const struct labels *home,
                    double limit, struct budget *budget)
{
	struct labeller s = labeller_new(p, m, false, EXHAUSTIVE, budget);

	assert(home->complete);
	s.home = home;
	s.limit = limit;
	for (struct arc *a = p->arc.at; a != END(p->arc); a++)
		a->needed = false;
	if (run_labels(&s, budget))
		keep_needed_arcs(p);
	labeller_free(&s);
	labels_free(&s.out);
}
