#include "setpart/dive.h"

#include "base/tuning.h"
#include "setpart/dual_smoothing.h"

/* A route takes part up to this reduced cost, in typical edges. */
#define PROMISING 3.0

/*
 * The last stops seldom have a route left that fits them, so any may be left out: at its dual, this
 * share of that, and a typical edge.  Without the share a dive leaves out the bulkiest stops.
 */
#define SURCHARGE 0.5

/* A round fixes every route that is all but whole, and this share of the others. */
#define WHOLE 0.9
#define FIXED_SHARE 0.02
#define FAINT 0.01

/* A use is scaled by a random number to this power, so that dives differ. */
#define NOISE 0.1

enum { NEWTON_STEPS = 6 };

struct diver {
	struct master rest; /* its rows want what the fixed routes have left */
	struct column_pool fixed;
	bool *covered; /* by element */
	bool shortens;
	int_vec nodes; /* scratch */
};

static struct master first_master(const struct master *m)
{
	struct column_pool columns = columns_new(m->universe);

	for (const struct column *c = m->columns.column.at; c != END(m->columns.column); c++)
		if (c->reduced < PROMISING * m->typical)
			columns_adopt(&columns, &m->columns, c);
	for (int e = 1; e < m->universe->n; e++) {
		double price = m->dual[e] + SURCHARGE * fabs(m->dual[e]) + m->typical;

		columns_add_walk(&columns, SKIP, &e, 1, (int64_t)ceil(price));
	}
	return master_like(m, columns);
}

/* Unless a row has no room for it. */
static bool fix_route(struct diver *d, int j)
{
	struct master *m = &d->rest;
	const struct column *c = &m->columns.column.at[j];

	for (int k = m->first.at[j]; k < m->first.at[j + 1]; k++)
		if (m->row.at[m->entry.at[k]].most < 1)
			return false;
	for (int k = m->first.at[j]; k < m->first.at[j + 1]; k++) {
		struct constraint *row = &m->row.at[m->entry.at[k]];

		row->least -= row->least >= 1;
		row->most--;
	}
	for (int i = 0; i < c->size; i++)
		d->covered[stops_of(&m->columns, c)[i]] = true;
	columns_adopt(&d->fixed, &m->columns, c);
	return true;
}

/*
 * Dear routes come first: the last routes must take what is left, which costs least near the
 * depot.  Returns whether it fixed any.
 */
static bool fix_most_used(struct diver *d, struct random *random)
{
	const struct column *column = d->rest.columns.column.at;
	int columns = d->rest.columns.column.count, count = 0, before = d->fixed.column.count;
	struct keyed *order = allocate(columns, sizeof *order);
	double routes = 0;

	for (int j = 0; j < columns; j++)
		if (column[j].type != SKIP && column[j].use > FAINT) {
			double weight = column[j].use * (double)(column[j].cost + 1);

			order[count++] = (struct keyed){
			        real_key(-weight * pow(random_unit(random), NOISE)), j};
			routes += column[j].use;
		}
	sort_keyed(order, count);
	for (int i = 0, wanted = 1 + (int)(FIXED_SHARE * routes); i < count && wanted; i++)
		if (fix_route(d, order[i].item))
			wanted -= column[order[i].item].use < WHOLE;
	free(order);
	return d->fixed.column.count > before;
}

/* A route that has lost some stops stays with the others, which stands in for pricing. */
static void shorten_routes(struct diver *d, struct budget *budget)
{
	const struct column_pool *old = &d->rest.columns;
	struct column_pool left = columns_new(old->universe);

	for (const struct column *c = old->column.at; c != END(old->column); c++) {
		const int *stop = stops_of(old, c);

		d->nodes.count = 0;
		for (int i = 0; i < c->size; i++)
			if (!d->covered[stop[i]])
				PUSH(d->nodes, old->universe->node[stop[i]]);
		if (d->nodes.count == c->size)
			columns_adopt(&left, old, c);
		else if (d->shortens && c->type != SKIP && !c->path)
			columns_add_route(
			        &left, (struct route){c->type, -1, d->nodes.at, d->nodes.count}, 0);
	}
	budget->work -= old->column.count;
	master_replace(&d->rest, left);
}

struct column_pool dive(const struct master *m, double temperature, struct random *random,
                        struct budget *budget)
{
	struct diver d = {first_master(m), columns_new(m->universe),
	                  allocate(m->universe->n, sizeof(bool)), tuned("shorten_routes")};

	for (;;) {
		smooth_duals(&d.rest, temperature, NEWTON_STEPS, budget);
		if (!fix_most_used(&d, random) || is_spent(budget))
			break;
		shorten_routes(&d, budget);
	}
	master_free(&d.rest);
	free(d.covered);
	free(d.nodes.at);
	return d.fixed;
}
