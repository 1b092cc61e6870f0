#include "bound/tours/relaxation.h"

#include "base/bits.h"
#include "bound/tours/scan.h"

/* Duals are rounded to one over this, or more coarsely if a sum could overflow. */
#define FINEST_SCALE 0x1p30
#define RANGE 0x1p60
#define LOWEST (-((int64_t)1 << 61))

/* A reduced cost that is negative by less than this is rounding error, and adds no column. */
#define NOISE 1e-6

/* Pairs to price at once, and vertices between looks at the clock. */
enum { BATCH = 1 << 18, VERTICES_PER_CLOCK_CHECK = 16 };

/* New columns at a vertex: with two, a pricing adds no more than there are vertices. */
enum { ENTERING_PER_VERTEX = 2 };

/* A sweep looks at so many handles, the bits of a word, before it prices a pair in full. */
enum { HEAVY_HANDLES = 64 };

struct rounded_duals {
	struct tour_relaxation *r;
	int64_t scale;
	int64_t *row;
	int64_t value; /* the bound, times the scale */

	/* Links outside the core with their reduced costs, which are below a limit. */
	link_vec found;
	VEC(struct keyed) reduced;
};

/* More than any sum that is formed, before scaling: a tour's reduced costs and the rows' part. */
static double magnitude(const struct tour_relaxation *r)
{
	int n = r->circuit->n;
	double *load = allocate(n, sizeof *load), most = 0, rows = 0;

	for (int i = 0; i < r->lp.row.count; i++) {
		const struct variable *s = &r->lp.row.at[i].slack;
		double size = fabs(s->dual) + 1;

		rows += size * MAX(fabs(s->low), fabs(s->high));
		if (i < n)
			load[i] = size;
		for (int k = 0; i >= n && k < r->cuts.at[i - n].member.count; k++) {
			const struct cut_member *m = &r->cuts.at[i - n].member.at[k];

			load[m->vertex] += size * (member_reach(m) + abs(m->shift));
		}
	}
	for (int v = 0; v < n; v++)
		most = MAX(most, load[v]);
	free(load);
	return rows + (n + 1) * ((double)r->circuit->ceiling + 2 * most);
}

/* Duals too large even for whole costs are left at zero. */
static struct rounded_duals round_duals(struct tour_relaxation *r)
{
	struct rounded_duals d = {
	        .r = r, .scale = 1, .row = allocate(r->lp.row.count, sizeof *d.row)};
	double room = RANGE / magnitude(r);

	if (!(room >= 1))
		return d;
	d.scale = (int64_t)MIN(room, FINEST_SCALE);
	for (int i = 0; i < r->lp.row.count; i++) {
		const struct variable *s = &r->lp.row.at[i].slack;

		d.row[i] = llround(s->dual * (double)d.scale);
		d.value += d.row[i] * (int64_t)(d.row[i] > 0 ? s->low : s->high);
	}
	return d;
}

static int64_t *reduced_costs(const struct rounded_duals *d, const struct net *net)
{
	struct tour_relaxation *r = d->r;
	int64_t *reduced = allocate(net->link.count, sizeof *reduced);
	term_vec terms = {0};

	for (int e = 0; e < net->link.count; e++) {
		const struct net_link *l = &net->link.at[e];

		reduced[e] = d->scale * l->cost - d->row[l->u] - d->row[l->v];
	}
	r->budget->work -= 8 * (int64_t)net->link.count;
	for (int i = 0; i < r->cuts.count; i++) {
		int64_t dual = d->row[r->circuit->n + i];

		if (!dual)
			continue;
		r->budget->work -= cut_terms(&terms, &r->cuts.at[i], net, r->space);
		for (const struct term *t = terms.at; t != END(terms); t++)
			reduced[t->index] -= dual * (int64_t)t->value;
	}
	free(terms.at);
	return reduced;
}

/* A sum that reaches LOWEST stays negative, and so a valid bound, whatever fixed links add. */
static void count_link(struct rounded_duals *d, const struct net_link *l, int64_t reduced)
{
	if (l->status == INCLUDED || (l->status == OPEN && reduced < 0))
		d->value = MAX(d->value + reduced, LOWEST);
}

static void keep(struct rounded_duals *d, struct net_link l, int64_t reduced)
{
	PUSH(d->reduced, (struct keyed){reduced, d->found.count});
	PUSH(d->found, l);
}

/* Keeps the cheapest of the links found, but few at a vertex, since one would serve as well. */
static void keep_cheapest(struct rounded_duals *d)
{
	struct net_link *all = duplicate(d->found.at, d->found.count, sizeof *all);
	int *taken = filled(d->r->circuit->n, 0), kept = 0;

	sort_keyed(d->reduced.at, d->reduced.count);
	for (int i = 0; i < d->found.count; i++) {
		struct net_link l = all[d->reduced.at[i].item];

		if (MAX(taken[l.u], taken[l.v]) == ENTERING_PER_VERTEX)
			continue;
		taken[l.u]++;
		taken[l.v]++;
		d->reduced.at[kept] = (struct keyed){d->reduced.at[i].key, kept};
		d->found.at[kept++] = l;
	}
	d->found.count = d->reduced.count = kept;
	free(taken);
	free(all);
}

/* Penalties under which no link weighs more than its reduced cost. */
static int64_t *cautious_penalties(const struct rounded_duals *d)
{
	const struct tour_relaxation *r = d->r;
	int n = r->circuit->n;
	int64_t *penalty = allocate(n, sizeof *penalty);

	for (int v = 0; v < n; v++)
		penalty[v] = -d->row[v];
	for (int i = 0; i < r->cuts.count; i++) {
		const struct cut *cut = &r->cuts.at[i];
		int64_t dual = d->row[n + i];

		for (const struct cut_member *m = cut->member.at; dual && m != END(cut->member);
		     m++)
			penalty[m->vertex] -= dual * ((dual > 0 ? member_reach(m) : 0) - m->shift);
	}
	return penalty;
}

/* A pass over all pairs outside the core. */
struct pair_sweep {
	struct rounded_duals *duals;
	int64_t limit;
	int most;    /* links to keep */
	bool counts; /* it adds them to the bound and keeps the cheapest; else it needs all */
	struct net batch;

	/*
	 * The penalties charge each end for crossing a handle's boundary.  That is refunded where
	 * both ends lie inside it.
	 */
	uint64_t *within; /* by vertex: a bit for each heavy handle */
	int64_t refund[HEAVY_HANDLES];
};

/* Chooses the handles for which that refund matters most: those round clusters. */
static void choose_handles(struct pair_sweep *s)
{
	const struct tour_relaxation *r = s->duals->r;
	const int64_t *dual = s->duals->row + r->circuit->n;
	struct keyed heaviest[HEAVY_HANDLES];
	int count = 0;

	for (int i = 0; i < r->cuts.count; i++) {
		double harm = (double)dual[i] * r->cuts.at[i].member.count;

		if (harm > 0)
			count = keep_least(heaviest, count, HEAVY_HANDLES,
			                   (struct keyed){real_key(-harm), i});
	}
	NEW(s->within, r->circuit->n);
	for (int k = 0; k < count; k++) {
		const struct cut *cut = &r->cuts.at[heaviest[k].item];

		s->refund[k] = 2 * dual[heaviest[k].item];
		for (const struct cut_member *m = cut->member.at; m != END(cut->member); m++)
			s->within[m->vertex] |= m->handle ? bit(k) : 0;
	}
}

static void add_to_batch(struct link_query *q, int to, int64_t weight)
{
	struct pair_sweep *s = q->context;
	const struct tour_relaxation *r = s->duals->r;

	for (uint64_t both = s->within[q->from] & s->within[to]; both; both &= both - 1)
		weight += s->refund[lowest_bit(both)];
	if (weight < q->limit && find_link(&r->core, q->from, to) < 0)
		PUSH(s->batch.link, link_between(r->circuit, q->from, to));
}

static void price_batch(struct pair_sweep *s)
{
	struct rounded_duals *d = s->duals;

	net_index(&s->batch, d->r->circuit->n);

	int64_t *reduced = reduced_costs(d, &s->batch);

	for (int e = 0; e < s->batch.link.count; e++)
		if (reduced[e] < s->limit) {
			keep(d, s->batch.link.at[e], reduced[e]);
			if (s->counts)
				count_link(d, &s->batch.link.at[e], reduced[e]);
		}
	if (s->counts)
		keep_cheapest(d);
	d->r->budget->work -= 20 * (int64_t)s->batch.link.count;
	s->batch.link.count = 0;
	free(reduced);
}

/* Finds the links whose reduced cost is below the limit.  False if it had to give up. */
static bool sweep_pairs(struct pair_sweep s)
{
	struct rounded_duals *d = s.duals;
	struct budget *budget = d->r->budget;
	int64_t *penalty = cautious_penalties(d);
	struct scan scan = {.circuit = d->r->circuit, .scale = d->scale, .penalty = penalty};
	int n = scan.circuit->n, v = 0;

	scan_prepare(&scan);
	choose_handles(&s);
	for (; v < n && d->found.count <= s.most &&
	       (v % VERTICES_PER_CLOCK_CHECK || !is_spent(budget));
	     v++) {
		struct link_query q = {.from = v,
		                       .least = v + 1,
		                       .limit = s.limit,
		                       .visit = add_to_batch,
		                       .context = &s};

		budget->work -= scan_links(&scan, &q);
		if (s.batch.link.count >= BATCH || v == n - 1)
			price_batch(&s);
	}
	scan_free(&scan);
	net_free(&s.batch);
	free(s.within);
	free(penalty);
	return v == n && d->found.count <= s.most;
}

/* How far reduced costs may lift the bound of a tour that is cheaper than `upper`. */
static int64_t leeway(const struct rounded_duals *d, int64_t upper)
{
	return d->scale * (upper - 1) - d->value;
}

static void price_live(struct rounded_duals *d, int64_t upper)
{
	struct tour_relaxation *r = d->r;
	int64_t *reduced = reduced_costs(d, &r->live);

	for (int e = 0; e < r->live.link.count; e++)
		count_link(d, &r->live.link.at[e], reduced[e]);
	for (int e = 0; e < r->live.link.count; e++) {
		struct net_link *l = &r->live.link.at[e];

		if (l->status == OPEN && d->value > 0 && llabs(reduced[e]) > leeway(d, upper))
			l->status = reduced[e] > 0 ? EXCLUDED : INCLUDED;
		if (l->status != EXCLUDED && reduced[e] < 0 && find_link(&r->core, l->u, l->v) < 0)
			keep(d, *l, reduced[e]);
	}
	free(reduced);
}

static bool price_all(struct rounded_duals *d)
{
	const struct net *core = &d->r->core;
	int64_t *reduced = reduced_costs(d, core);

	for (int e = 0; e < core->link.count; e++)
		count_link(d, &core->link.at[e], reduced[e]);
	free(reduced);
	return sweep_pairs(
	        (struct pair_sweep){.duals = d, .most = d->r->circuit->n, .counts = true});
}

static void list_live(struct rounded_duals *d, int64_t upper, int most)
{
	struct tour_relaxation *r = d->r;

	d->found.count = d->reduced.count = 0;
	if (!sweep_pairs(
	            (struct pair_sweep){.duals = d, .limit = leeway(d, upper) + 1, .most = most}))
		return;
	SWAP(link_vec, r->live.link, d->found);
	for (int e = 0; e < r->core.link.count; e++)
		PUSH(r->live.link, r->core.link.at[e]);
	net_index(&r->live, r->circuit->n);
}

struct link_pricing price_links(struct tour_relaxation *r, int64_t upper, int most)
{
	struct rounded_duals d = round_duals(r);
	struct link_pricing result = {0};
	link_vec entering = {0};

	if (is_listed(r))
		price_live(&d, upper);
	else if (!price_all(&d))
		d.value = 0;
	if (d.value > 0)
		result.bound = (d.value + d.scale - 1) / d.scale;
	keep_cheapest(&d);
	for (int i = 0; i < d.found.count && result.bound < upper; i++)
		if ((double)d.reduced.at[i].key < -NOISE * (double)d.scale)
			PUSH(entering, d.found.at[i]);
	result.added = entering.count;
	if (!is_listed(r) && most && result.bound && result.bound < upper)
		list_live(&d, upper, most);
	extend_core(r, &entering);
	if (is_listed(r) && result.bound < upper)
		impose_statuses(r);
	free(d.row);
	free(d.found.at);
	free(d.reduced.at);
	return result;
}
