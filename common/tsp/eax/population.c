#include "tsp/eax/eax.h"

#include "base/threads.h"
#include "tsp/eax/crossover.h"
#include "tsp/lkh/descent.h"

enum {
	FOUNDER_K = 3,        /* better first tours cost more than they save, and are alike */
	BATCH = 16,           /* pairs crossed at once; fixed, so that threads change nothing */
	PATIENCE = 15,        /* generations without a gain that end a stage */
	FEWEST = 8,           /* members that culling leaves */
	THREADED_NODES = 500, /* below this a batch is over before a thread has started */
};

/* Measured: the generations take about sqrt(n) / FOUNDING times as long as the first tours do. */
#define FOUNDING 11.0
#define MOST_BREEDING 7.5 /* at most; on large instances the first tours slow down as much */

/* In this last part of its time a population shrinks, so that it still converges. */
#define CULLING 0.25

struct population {
	const struct breeding *breeding;
	struct deadline founding;
	int n, size;
	struct individual *member;
	int *order; /* each is crossed with the next in this */
	struct edge_frequencies frequencies;
	struct crossover *scratch; /* one a thread */
	struct random random;

	bool global; /* the second stage, in which children take blocks of cycles */
	int first;   /* of the batch, in the order */
	uint64_t seed;
	struct child child[BATCH];
};

static void found_member(void *context, int index, int worker)
{
	const struct population *p = context;
	const struct breeding *b = p->breeding;
	struct individual *m = &p->member[index];
	struct random random = random_for(p->seed, index);
	struct solution tour;

	(void)worker;
	if (index >= FEWEST ? time_is_up(&p->founding) : index && time_is_up(b->opt->deadline))
		return;
	if (b->warm && !index) {
		tour = solution_copy(&b->problem->start);
	} else {
		struct descent d = descent_new(b->problem, FOUNDER_K, b->opt->deadline);

		d.quick = true;

		int *walk = random_walk(&d, b->problem->start.stop, &random);

		tour = descend(&d, walk, &random);
		descent_free(&d);
		free(walk);
	}
	*m = (struct individual){.next = solution_pairs(&tour, p->n),
	                         .position = filled(p->n, 0),
	                         .stale = true,
	                         .cost = tour.cost};
	free(tour.stop);
}

/* An edge counts at its lower end. */
static void count_edges(struct population *p, int v, struct pair next, int change)
{
	for (int side = 0; side < 2; side++)
		if (next.to[side] > v)
			frequencies_count(&p->frequencies, v, next.to[side], change);
}

static void cross_pair(void *context, int task, int worker)
{
	struct population *p = context;
	int i = p->first + task;
	struct random random = random_for(p->seed, i);

	cross(&p->scratch[worker], &p->member[p->order[i]], &p->member[p->order[(i + 1) % p->size]],
	      p->global, &random, &p->child[task]);
}

static void replace_parent(struct population *p, struct individual *m, const struct child *child)
{
	for (const struct rewiring *r = child->change.at; r != END(child->change); r++) {
		count_edges(p, r->node, m->next[r->node], -1);
		count_edges(p, r->node, r->next, 1);
		m->next[r->node] = r->next;
	}
	m->cost -= child->gain;
	m->stale = true;
}

static void breed_generation(struct population *p)
{
	const struct eax_options *opt = p->breeding->opt;

	shuffle(&p->random, p->order, p->size);
	p->seed = random_bits(&p->random);
	for (p->first = 0; p->first < p->size && !time_is_up(opt->deadline); p->first += BATCH) {
		int count = MIN(BATCH, p->size - p->first);

		parallel_for(p->n < THREADED_NODES ? 1 : opt->threads, count, cross_pair, p);
		for (int i = 0; i < count; i++)
			if (p->child[i].merit)
				replace_parent(p, &p->member[p->order[p->first + i]], &p->child[i]);
	}
}

static int64_t best_cost(const struct population *p)
{
	int64_t best = INT64_MAX;

	for (int i = 0; i < p->size; i++)
		best = MIN(best, p->member[p->order[i]].cost);
	return best;
}

static void cull_worst(struct population *p)
{
	int worst = 0;

	for (int i = 0; i < p->size; i++)
		if (p->member[p->order[i]].cost > p->member[p->order[worst]].cost)
			worst = i;
	for (int v = 0; v < p->n; v++)
		count_edges(p, v, p->member[p->order[worst]].next[v], -1);
	p->order[worst] = p->order[--p->size];
}

static void breed(struct population *p)
{
	const struct breeding *b = p->breeding;
	const struct deadline *deadline = b->opt->deadline;
	int threads = MIN(b->opt->threads, BATCH);
	int64_t best = best_cost(p);
	double seconds_each = CULLING * time_left(deadline) / p->size;

	p->frequencies = frequencies_new(p->n, p->size);
	for (int i = 0; i < p->size && !time_is_up(deadline); i++)
		for (int v = 0; v < p->n; v++)
			count_edges(p, v, p->member[p->order[i]].next[v], 1);
	NEW(p->scratch, threads);
	for (int i = 0; i < threads; i++)
		p->scratch[i] = crossover_new(b->problem, b->near, &p->frequencies);
	for (int idle = 0; idle < PATIENCE && best > b->problem->bound && !time_is_up(deadline);) {
		while (p->size > FEWEST && p->size * seconds_each > time_left(deadline))
			cull_worst(p);
		breed_generation(p);
		idle = best_cost(p) < best ? 0 : idle + 1;
		best = best_cost(p);
		if (idle == PATIENCE && !p->global) {
			p->global = true;
			idle = 0;
		}
		report_cost(b->problem, deadline, best);
	}
	for (int i = 0; i < threads; i++)
		crossover_free(&p->scratch[i]);
	free(p->scratch);
	frequencies_free(&p->frequencies);
}

/* Tours of one cost count as the same. */
static void collect_best(const struct population *p, solution_vec *best)
{
	struct keyed *by_cost = allocate(p->size, sizeof *by_cost);

	for (int i = 0; i < p->size; i++)
		by_cost[i] = (struct keyed){p->member[p->order[i]].cost, p->order[i]};
	sort_keyed(by_cost, p->size);
	for (int i = 0, wanted = p->breeding->opt->tours; i < p->size && wanted; i++)
		if (!i || by_cost[i].key != by_cost[i - 1].key) {
			PUSH(*best, solution_from_pairs(&p->breeding->problem->in,
			                                p->member[by_cost[i].item].next));
			wanted--;
		}
	free(by_cost);
}

int evolve(const struct breeding *b, int size, uint64_t seed, solution_vec *best)
{
	struct population p = {.breeding = b,
	                       .n = b->problem->in.n,
	                       .random = random_for(seed, size),
	                       .seed = seed};
	double breeding = b->opt->population ? 0 : fmin(sqrt(p.n) / FOUNDING, MOST_BREEDING);

	p.founding = deadline_share(b->opt->deadline, 1 / (2 + breeding));
	NEW(p.member, size);
	NEW(p.order, size);
	parallel_for(b->opt->threads, size, found_member, &p);
	for (int i = 0; i < size; i++)
		if (p.member[i].next)
			p.order[p.size++] = i;

	int founders = p.size;

	breed(&p);
	collect_best(&p, best);
	for (int i = 0; i < size; i++) {
		free(p.member[i].next);
		free(p.member[i].position);
	}
	for (int i = 0; i < BATCH; i++)
		free(p.child[i].change.at);
	free(p.member);
	free(p.order);
	return founders;
}
