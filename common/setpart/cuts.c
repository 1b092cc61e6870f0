#include "setpart/cuts.h"

/* A column used less than this is passed over. */
#define FAINT 0.002

/* A cut must be violated by more than this, since the uses are only so exact. */
#define CLEAR 0.06

enum {
	LARGEST_SET = 160, /* larger ones cost much, and the row of the depot does their work */
	LEAST_PER_ROUND = 12,
	NODES_PER_CUT = 4, /* a round adds one cut for so many nodes */
	STEPS_PER_WORK = 24,
};

struct violated_cut {
	struct constraint row;
	double violation;
	uint64_t hash; /* alike for cuts that do the same */
};

typedef VEC(struct violated_cut) cut_vec;

static uint64_t hash_members(const struct constraint *row)
{
	uint64_t hash = row->kind;

	for (int i = 0; i < row->size; i++)
		hash += element_hash(row->member[i]);
	return hash;
}

/* Adds the most violated that are new, and frees the list. */
static int add_best(struct master *m, cut_vec *found)
{
	struct keyed *order = allocate(found->count, sizeof *order);
	VEC(uint64_t) known = {0};
	int added = 0, most = LEAST_PER_ROUND + m->universe->n / NODES_PER_CUT;

	for (int i = first_cut(m); i < m->row.count; i++)
		PUSH(known, hash_members(&m->row.at[i]));
	for (int i = 0; i < found->count; i++)
		order[i] = (struct keyed){real_key(-found->at[i].violation), i};
	sort_keyed(order, found->count);
	for (int i = 0; i < found->count; i++) {
		struct violated_cut *c = &found->at[order[i].item];
		uint64_t members = hash_members(&c->row);
		bool wanted = added < most;

		for (int k = 0; k < known.count && wanted; k++)
			wanted = known.at[k] != c->hash && known.at[k] != members;
		if (wanted) {
			master_add_cut(m, c->row);
			PUSH(known, c->hash);
			added++;
		} else {
			free(c->row.member);
		}
	}
	free(known.at);
	free(order);
	free(found->at);
	return added;
}

/* A sparse vector: a customer's neighbours or columns, and how much each is used. */
struct item_use {
	int item;
	double use;
};

typedef VEC(struct item_use) use_vec;

static void free_uses(use_vec *at, int n)
{
	for (int v = 0; v < n; v++)
		free(at[v].at);
	free(at);
}

static void add_use(use_vec *list, int item, double use)
{
	for (struct item_use *s = list->at; s != END(*list); s++)
		if (s->item == item) {
			s->use += use;
			return;
		}
	PUSH(*list, (struct item_use){item, use});
}

/* The flow between each two customers, both ways together. */
static use_vec *find_flows(const struct column_pool *c)
{
	use_vec *flow = allocate(c->universe->n, sizeof *flow);

	for (const struct column *r = c->column.at; r != END(c->column); r++)
		for (int i = 1; i < r->size && r->use > FAINT / 8; i++) {
			const int *stop = stops_of(c, r);

			add_use(&flow[stop[i - 1]], stop[i], r->use);
			add_use(&flow[stop[i]], stop[i - 1], r->use);
		}
	return flow;
}

struct cut_growth {
	const struct universe *universe;
	use_vec *flow;
	double *inflow; /* by customer: its flow to the set, or -1 inside it; 0 between seeds */
	int_vec set, border;
	int64_t steps;
};

/* Takes from the border the customer with the most flow to the set. */
static int pop_closest(struct cut_growth *g)
{
	int best = 0;

	for (int i = 1; i < g->border.count; i++)
		if (g->inflow[g->border.at[i]] > g->inflow[g->border.at[best]])
			best = i;
	g->steps += g->border.count;
	g->border.count--;
	SWAP(int, g->border.at[best], g->border.at[g->border.count]);
	return g->border.at[g->border.count];
}

/* Grows a set greedily from a seed.  A larger stage must be clearly more violated to win. */
static struct violated_cut grow_set(struct cut_growth *g, int seed)
{
	struct violated_cut best = {.row = {.kind = CAPACITY_CUT, .most = HUGE_VAL}};
	double entering = 0;
	int64_t load = 0;

	g->set.count = 0;
	PUSH(g->border, seed);
	while (g->border.count && g->set.count < MIN(LARGEST_SET, g->universe->n - 2)) {
		int v = pop_closest(g);

		entering += 1 - g->inflow[v];
		load += demand_of(g->universe, v);
		g->inflow[v] = -1;
		PUSH(g->set, v);
		for (const struct item_use *s = g->flow[v].at; s != END(g->flow[v]); s++) {
			if (g->inflow[s->item] == 0)
				PUSH(g->border, s->item);
			if (g->inflow[s->item] >= 0)
				g->inflow[s->item] += s->use;
		}

		double trucks = (double)MAX(routes_for(load, g->universe->capacity), 1);

		if (trucks - entering > best.violation + CLEAR) {
			best.violation = trucks - entering;
			best.row.least = trucks;
			best.row.size = g->set.count;
		}
	}
	for (int i = 0; i < g->set.count; i++)
		g->inflow[g->set.at[i]] = 0;
	while (g->border.count)
		g->inflow[g->border.at[--g->border.count]] = 0;
	g->steps += (int64_t)STEPS_PER_WORK * g->set.count;
	return best;
}

int add_capacity_cuts(struct master *m, struct budget *budget)
{
	int n = m->universe->n;
	struct cut_growth g = {.universe = m->universe, .flow = find_flows(&m->columns)};
	cut_vec found = {0};

	NEW(g.inflow, n);
	for (int seed = 0; seed < n && !time_is_up(budget->deadline); seed++) {
		struct violated_cut c =
		        seed == DEPOTS ? (struct violated_cut){0} : grow_set(&g, seed);

		if (!c.row.size)
			continue;
		c.row.member = duplicate(g.set.at, c.row.size, sizeof(int));
		c.hash = hash_members(&c.row);
		PUSH(found, c);
	}
	budget->work -= g.steps / STEPS_PER_WORK;
	free_uses(g.flow, n);
	free(g.inflow);
	free(g.set.at);
	free(g.border.at);
	return add_best(m, &found);
}

struct triples {
	const struct column_pool *columns;
	use_vec *used;   /* by customer: its columns */
	char *hits;      /* by column: how many of the chosen customers it serves */
	double *joint;   /* by customer: the use of its columns with exactly one hit */
	int_vec touched; /* those whose joint use is not 0 */
	int64_t steps;
};

static void choose(struct triples *t, int v, int change)
{
	for (const struct item_use *s = t->used[v].at; s != END(t->used[v]); s++)
		t->hits[s->item] = (char)(t->hits[s->item] + change);
}

/* Adds to the joint uses from v's columns with one hit.  Returns the use of those with two. */
static double spread(struct triples *t, int v)
{
	double both = 0;

	for (const struct item_use *s = t->used[v].at; s != END(t->used[v]); s++) {
		const struct column *route = &t->columns->column.at[s->item];
		const int *stop = stops_of(t->columns, route);

		both += t->hits[s->item] == 2 ? s->use : 0;
		for (int i = 0; i < route->size && t->hits[s->item] == 1; i++) {
			if (t->joint[stop[i]] == 0)
				PUSH(t->touched, stop[i]);
			t->joint[stop[i]] += s->use;
		}
		t->steps += route->size;
	}
	return both;
}

/* The best subset row with a and b, if it beats *best.  Customer a is chosen already. */
static void complete_triple(struct triples *t, int a, int b, struct violated_cut *best)
{
	choose(t, b, 1);
	spread(t, a);

	double both = spread(t, b);

	while (t->touched.count) {
		int c = t->touched.at[--t->touched.count];
		double violation = both + t->joint[c] - 1;

		if (violation > best->violation && c != a && c != b) {
			best->violation = violation;
			memcpy(best->row.member, (int[]){a, b, c}, 3 * sizeof(int));
		}
		t->joint[c] = 0;
	}
	choose(t, b, -1);
}

/* Rows that hold the same used columns do the same, and long routes give many such. */
static uint64_t hash_columns(struct triples *t, const int *member)
{
	uint64_t hash = 0;

	for (int i = 0; i < 3; i++) {
		const use_vec *used = &t->used[member[i]];

		for (const struct item_use *s = used->at; s != END(*used); s++)
			if (++t->hits[s->item] == 2 && s->use > CLEAR)
				hash += scramble(s->item + 1);
	}
	for (int i = 0; i < 3; i++)
		choose(t, member[i], -1);
	return hash;
}

/* A row's sum is largest where each pair is together half the time, so it tries such partners. */
static struct violated_cut best_triple(struct triples *t, int a)
{
	enum { PARTNERS = 6 };
	struct violated_cut best = {
	        .row = {.kind = SUBSET_ROW, .least = -HUGE_VAL, .most = 1, .size = 3}};
	struct keyed partner[PARTNERS];
	int count = 0;

	NEW(best.row.member, 3);
	choose(t, a, 1);
	spread(t, a);
	while (t->touched.count) {
		int b = t->touched.at[--t->touched.count];
		double distance = fabs(t->joint[b] - 0.5);

		if (distance < 0.5 - CLEAR && b != a)
			count = keep_least(partner, count, PARTNERS,
			                   (struct keyed){real_key(distance), b});
		t->joint[b] = 0;
	}
	for (int i = 0; i < count; i++)
		complete_triple(t, a, partner[i].item, &best);
	choose(t, a, -1);
	return best;
}

int add_subset_rows(struct master *m, struct budget *budget)
{
	const struct column_pool *c = &m->columns;
	struct triples t = {.columns = c};
	cut_vec found = {0};

	assert(!c->walks);
	NEW(t.used, m->universe->n);
	NEW(t.hits, c->column.count);
	NEW(t.joint, m->universe->n);
	for (int j = 0; j < c->column.count; j++)
		for (int i = 0; i < c->column.at[j].size && c->column.at[j].use > FAINT; i++)
			PUSH(t.used[stops_of(c, &c->column.at[j])[i]],
			     (struct item_use){j, c->column.at[j].use});
	for (int a = 0; a < m->universe->n && !time_is_up(budget->deadline); a++) {
		struct violated_cut best = best_triple(&t, a);

		if (best.violation > CLEAR) {
			best.hash = hash_columns(&t, best.row.member);
			PUSH(found, best);
		} else {
			free(best.row.member);
		}
	}
	budget->work -= t.steps / STEPS_PER_WORK;
	free_uses(t.used, m->universe->n);
	free(t.hits);
	free(t.joint);
	free(t.touched.at);
	return add_best(m, &found);
}
