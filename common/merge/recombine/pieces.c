#include "merge/recombine/pieces.h"

#include "merge/decompose/merge.h"
#include "merge/treedp/translate.h"
#include "merge/treedp/tree_dp.h"
#include "merge/treedp/work.h"

/* Sweeps of the potentials' ascent; more do not pay on a part. */
enum { SWEEPS = 8 };

bool improve_network(struct network *net, int64_t beam, struct budget *budget)
{
	struct reduction r = reduce(net);
	struct tree_dp p = tree_dp_new(&r.net, SWEEPS, budget->deadline);
	int64_t before = network_cost(net);

	tree_dp_pass(&p, beam, budget);
	reduction_lift(&r, net);
	budget->work -= (int64_t)WORK_PER_LINK * net->link.count +
	                (int64_t)WORK_PER_REDUCED_LINK * r.net.link.count;
	tree_dp_free(&p);
	reduction_free(&r);
	return network_cost(net) < before;
}

/* Free ends stay where one of the paths has them, or else no edge would be forced. */
static bool *ends_of(const struct instance *in, const struct solution *paths, int count)
{
	bool *ends = allocate(in->n, sizeof *ends);

	for (const struct solution *s = paths; s < paths + count; s++)
		ends[s->stop[0]] = ends[s->stop[s->length - 1]] = true;
	return ends;
}

struct solution recombine(const struct instance *in, const struct solution *solutions, int count,
                          int64_t beam, struct budget *budget)
{
	struct solution best = solution_copy(solutions);

	assert(!(instance_features(in) & ~TREE_SUPPORTS));
	if (is_tiny(in))
		return best;

	struct graph g = merge_solutions(in, solutions, NULL, count, NULL);
	bool *ends = is_path(in) ? ends_of(in, solutions, count) : NULL;
	struct network net = network_of(in, &g, solutions, ends);

	improve_network(&net, beam, budget);
	if (network_cost(&net) < best.cost)
		keep_better(&best, network_solution(&net, in));
	budget->work -= (int64_t)count * in->n / MERGED_STOPS_PER_UNIT;
	network_free(&net);
	graph_free(&g);
	free(ends);
	return best;
}

struct batch {
	struct parts *parts;
	struct budget budget[BATCH];
	solution_vec group[BATCH]; /* borrowed */
	struct solution merged[BATCH + 1];
};

void run_batch(void *context, struct budget *each, int count, task_function *solve,
               struct budget *budget)
{
	int64_t share = budget->work / MAX(count, 1) + 1;

	for (int i = 0; i < count; i++)
		each[i] = (struct budget){.work = share,
		                          .bytes = budget->bytes / BATCH,
		                          .threads = 1,
		                          .deadline = budget->deadline};
	parallel_for(budget->threads, count, solve, context);
	for (int i = 0; i < count; i++)
		budget->work -= share - each[i].work;
}

static void merge_group(void *context, int task, int worker)
{
	struct batch *b = context;

	(void)worker;
	b->merged[task + 1] = recombine(b->parts->in, b->group[task].at, b->group[task].count,
	                                b->parts->beam, &b->budget[task]);
}

void merge_groups(struct parts *p, int size, struct budget *budget)
{
	int *rank = rank_solutions(p->pool);

	for (int next = 0; next < p->pool->count && !is_spent(budget);) {
		struct batch b = {.parts = p};
		int count = 0, gains = 0;

		for (; count < BATCH && next < p->pool->count; count++) {
			PUSH(b.group[count], *p->best);
			while (b.group[count].count <= size && next < p->pool->count)
				PUSH(b.group[count], p->pool->at[rank[next++]]);
		}
		run_batch(&b, b.budget, count, merge_group, budget);
		for (int i = 0; i < count; i++) {
			gains += b.merged[i + 1].cost < p->best->cost;
			free(b.group[i].at);
		}
		b.merged[0] = gains > 1 ? recombine(p->in, b.merged + 1, count, p->beam, budget)
		                        : (struct solution){0};
		for (int i = 0; i <= count; i++)
			keep_better(p->best, b.merged[i]);
		report_progress(budget->deadline, p->best->cost);
	}
	free(rank);
}
