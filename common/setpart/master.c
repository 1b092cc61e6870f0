#include "setpart/master.h"

#include <float.h>

/* Bits of a double kept spare, so that a few sums of the largest size can be added exactly. */
enum { SPARE_BITS = 4 };

/* The matrix holds a coefficient as so many entries, so priorities are counted coarsely. */
enum { MOST_GRAINS = 16 };

/* Without a solution.  Only a plain instance's cost is minimised before there is one. */
static double highest_value(const struct universe *g)
{
	double sum = 0;

	if (is_plain(g->in))
		return 2 * cost_ceiling(g->in) * g->n;
	assert(g->goal != LEAST_COST);
	for (int e = 1; e < g->n; e++)
		sum += (double)loss_value(g, g->node[e]);
	return sum;
}

/* The vehicles of this type that must carry what all the others cannot. */
static int64_t fewest_of_type(const struct universe *g, int type)
{
	int64_t left = g->total_demand;

	for (int t = 0; t < g->in->types && left > 0; t++) {
		int64_t capacity = route_capacity(&g->in->type[t], g->measure);

		if (t != type && capacity)
			left -= capacity * MIN(g->allowed.count[t], routes_for(left, capacity));
	}
	return left > 0 ? routes_for(left, MAX(route_capacity(&g->in->type[type], g->measure), 1))
	                : 0;
}

/* Rounding each priority down, and their limit too, leaves a row that every solution meets. */
static void add_limit_rows(struct master *m)
{
	const struct universe *g = m->universe;

	m->grain = 1;
	for (int e = 1; e < g->n && g->priority_limit != NO_LIMIT; e++)
		if (g->optional[e])
			m->grain =
			        MAX(m->grain, routes_for(shortfall_of(g->in, g->node[e]).priority,
			                                 MOST_GRAINS));
	for (int l = 0; l < g->limit.count; l++) {
		int64_t most = g->limit.at[l] / (l == g->priority_limit ? m->grain : 1);

		PUSH(m->row, (struct constraint){.kind = LIMIT_ROW, .most = (double)most});
	}
	for (int t = 0; t < g->in->types; t++)
		if (g->type_limit[t] != NO_LIMIT)
			m->row.at[g->n + g->type_limit[t]].least =
			        (double)MIN(fewest_of_type(g, t), g->allowed.count[t]);
}

struct master master_new(struct column_pool columns, const struct solution *best)
{
	const struct universe *g = columns.universe;
	struct master m = {.universe = g, .columns = columns};

	assert(g->n > 1);
	for (int e = 0; e < g->n; e++)
		PUSH(m.row, (struct constraint){.kind = ELEMENT_ROW, .least = 1, .most = 1});
	m.row.at[DEPOTS].least =
	        (double)MAX(routes_for(g->total_demand, g->capacity), !g->any_optional);
	m.row.at[DEPOTS].most =
	        g->allowed.fleet < ANY_NUMBER ? MIN(g->allowed.fleet, g->n) : HUGE_VAL;
	add_limit_rows(&m);
	NEW(m.dual, m.row.count);
	m.ceiling = best->stop ? (double)best->cost : highest_value(g);
	m.typical = guess_duals(g, best, m.dual);
	return m;
}

struct master master_like(const struct master *m, struct column_pool columns)
{
	struct master copy = {.universe = m->universe,
	                      .columns = columns,
	                      .dual = duplicate(m->dual, m->row.count, sizeof *m->dual),
	                      .typical = m->typical,
	                      .ceiling = m->ceiling,
	                      .grain = m->grain};

	for (int i = 0; i < m->row.count; i++) {
		struct constraint row = m->row.at[i];

		if (row.member)
			row.member = duplicate(row.member, row.size, sizeof *row.member);
		PUSH(copy.row, row);
	}
	return copy;
}

void master_free(struct master *m)
{
	for (int i = 0; i < m->row.count; i++)
		free(m->row.at[i].member);
	columns_free(&m->columns);
	free(m->row.at);
	free(m->dual);
	free(m->first.at);
	free(m->entry.at);
}

static void forget_matrix(struct master *m)
{
	m->first.count = m->entry.count = 0;
}

void master_add_cut(struct master *m, struct constraint cut)
{
	PUSH(m->row, cut);
	m->dual = reallocate(m->dual, m->row.count, sizeof *m->dual);
	m->dual[m->row.count - 1] = 0;
	forget_matrix(m);
}

void master_drop_slack(struct master *m)
{
	int kept = first_cut(m);

	for (int i = kept; i < m->row.count; i++)
		if (m->dual[i] == 0) {
			free(m->row.at[i].member);
			forget_matrix(m);
		} else {
			m->row.at[kept] = m->row.at[i];
			m->dual[kept++] = m->dual[i];
		}
	m->row.count = kept;
}

void master_replace(struct master *m, struct column_pool columns)
{
	forget_matrix(m);
	columns_free(&m->columns);
	m->columns = columns;
}

/* A cheaper order of a known set changes no entry, so the matrix stays valid. */
void master_adopt(struct master *m, const struct column_pool *routes)
{
	for (const struct column *c = routes->column.at; c != END(routes->column); c++)
		columns_adopt(&m->columns, routes, c);
}

double master_trim(struct master *m, int most, double limit)
{
	forget_matrix(m);
	return columns_trim(&m->columns, most, limit);
}

/* What the column being entered has seen of a cut.  Positions are indexes of stop[]. */
struct sighting {
	int last;   /* the position of the last member, plus one */
	int visits; /* to members */
};

/*
 * A walk counts in a capacity cut each time that it enters, which pricing can charge to arcs.  A
 * true route counts once, which is stronger.  So does a skip, as if it were a route.
 */
static void enter_column(struct master *m, const struct column *c, const int_vec *cuts_at,
                         struct sighting *seen)
{
	struct keyed use[2];
	int limits = column_uses(&m->columns, c, use);

	if (c->type != SKIP)
		PUSH(m->entry, DEPOTS);
	for (const struct keyed *u = use; u < use + limits; u++)
		for (int64_t i = u->key / (u->item == m->universe->priority_limit ? m->grain : 1);
		     i > 0; i--)
			PUSH(m->entry, m->universe->n + u->item);
	for (int at = c->first; at < c->first + c->size; at++) {
		const int_vec *cuts = &cuts_at[m->columns.stop.at[at]];

		PUSH(m->entry, m->columns.stop.at[at]);
		for (const int *i = cuts->at; i != END(*cuts); i++) {
			struct sighting *s = &seen[*i];
			bool again = s->last > c->first && s->last <= at;

			s->visits = again ? s->visits + 1 : 1;
			if (m->row.at[*i].kind == SUBSET_ROW
			            ? s->visits == 2
			            : !again || (m->columns.walks && s->last < at))
				PUSH(m->entry, *i);
			s->last = at + 1;
		}
	}
	PUSH(m->first, m->entry.count);
}

static void extend_matrix(struct master *m, struct budget *budget)
{
	int_vec *cuts_at = allocate(m->universe->n, sizeof *cuts_at);
	struct sighting *seen = allocate(m->row.count, sizeof *seen);
	int before = m->entry.count;

	for (int i = first_cut(m); i < m->row.count; i++)
		for (int k = 0; k < m->row.at[i].size; k++)
			PUSH(cuts_at[m->row.at[i].member[k]], i);
	if (!m->first.count)
		PUSH(m->first, 0);
	for (int j = m->first.count - 1; j < m->columns.column.count; j++)
		enter_column(m, &m->columns.column.at[j], cuts_at, seen);
	budget->work -= m->universe->n + (m->entry.count - before) / (ENTRIES_PER_WORK / 8);
	for (int v = 0; v < m->universe->n; v++)
		free(cuts_at[v].at);
	free(cuts_at);
	free(seen);
}

static double reduced_cost(const struct master *m, int j)
{
	double reduced = (double)m->columns.column.at[j].cost;

	for (int k = m->first.at[j]; k < m->first.at[j + 1]; k++)
		reduced -= m->dual[m->entry.at[k]];
	return reduced;
}

void master_reprice(struct master *m, struct budget *budget)
{
	if (m->first.count <= m->columns.column.count)
		extend_matrix(m, budget);
	for (int j = 0; j < m->columns.column.count; j++)
		m->columns.column.at[j].reduced = reduced_cost(m, j);
	budget->work -= 1 + m->entry.count / ENTRIES_PER_WORK;
}

double cost_limit(const struct master *m, const struct solution *best)
{
	return best->stop ? (double)(best->cost - 1) : m->ceiling;
}

/*
 * The finest grid on which sums are exact.  A sum that matters is over some of the legs and rows
 * of one solution within the cost limit, and in that no row counts more than n times,
 * or that of the priorities MOST_GRAINS times as often.
 */
static double exact_grid(const struct master *m, const struct solution *best)
{
	int n = m->universe->n;
	double size = cost_limit(m, best);
	int exponent;

	for (int i = 0; i < m->row.count; i++)
		size += (fabs(m->dual[i]) + 1) * (i < n && i != DEPOTS             ? 1
		                                  : m->row.at[i].kind == LIMIT_ROW ? MOST_GRAINS * n
		                                                                   : n);
	frexp(size, &exponent);
	return ldexp(1, exponent + SPARE_BITS - DBL_MANT_DIG);
}

/* Where no solution exists the duals grow without end, and a fraction of them shows it too. */
static double round_to_grid(struct master *m, const struct solution *best)
{
	double grid = exact_grid(m, best), shrink = grid > 1 ? 1 / (4 * grid) : 1;

	for (int i = 0; i < m->row.count; i++)
		m->dual[i] *= shrink;
	grid = exact_grid(m, best);
	for (int i = 0; i < m->row.count; i++)
		m->dual[i] = grid * trunc(m->dual[i] / grid);
	return grid;
}

bool round_duals(struct master *m, const struct solution *best)
{
	return round_to_grid(m, best) <= 1;
}

/* Lowering a stop's dual lowers no reduced cost, so one pass does. */
bool make_feasible(struct master *m, const struct solution *best, struct budget *budget)
{
	double grid = round_to_grid(m, best);

	master_reprice(m, budget);
	for (int j = 0; j < m->columns.column.count; j++) {
		const struct column *c = &m->columns.column.at[j];
		double reduced = c->reduced < 0 ? reduced_cost(m, j) : 0;

		for (int i = 0; i < c->size && reduced < 0; i++)
			m->dual[stops_of(&m->columns, c)[i]] +=
			        grid * floor(reduced / c->size / grid);
	}
	master_reprice(m, budget);

	/* The duals that were lowered may have grown in size, and used up one spare bit. */
	return grid <= 1 && exact_grid(m, best) <= 2 * grid;
}

double dual_value(const struct master *m)
{
	double sum = 0;

	for (int i = 0; i < m->row.count; i++)
		if (m->dual[i] != 0)
			sum += m->dual[i] *
			       (m->dual[i] > 0 ? m->row.at[i].least : m->row.at[i].most);
	return sum;
}

double duality_gap(const struct master *m, const struct solution *best)
{
	return cost_limit(m, best) - dual_value(m);
}
