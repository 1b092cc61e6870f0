#include "vrp/sisr/regions.h"

#include "base/threads.h"
#include "spatial/district.h"

/* Between two splits a customer gets at least this many steps, or this long, to repay the split. */
#define EPOCH_STEPS 25.0
#define EPOCH_SECONDS (EPOCH_STEPS * 4e-6)

enum {
	MOST_EPOCHS = 200,
	REGION_NODES = TABLED_NODES - 100, /* on average, so that nearly all get a table */
	REGION_ROUTES = 30,                /* or more nodes for so many routes: borders are dear */
	LEAST_ROUTES = 4,                  /* in a region; fewer have too little to trade */
	THREAD_NODES = 150,                /* the least that is worth a region of a thread's own */
};

struct epoch {
	const struct instance *in;
	struct solution present;
	struct cooling how;
	struct districts regions;
	solution_vec *made; /* by region, for its own instance */
	int threads;
};

int region_count(const struct instance *in, const struct solution *s, int threads)
{
	int routes = route_count(in, s);
	int needed = in->n > TABLED_NODES
	                     ? MIN((in->n - 1) / REGION_NODES, routes / REGION_ROUTES) + 1
	                     : 1;
	int shared = MIN((needed + threads - 1) / threads * threads, in->n / THREAD_NODES);

	return CLAMP(routes / LEAST_ROUTES, 1, MAX(needed, shared));
}

static int route_size(const struct epoch *e, int route)
{
	return e->regions.route.at[route].count;
}

static int middle_stop(const struct epoch *e, int route)
{
	return e->regions.route.at[route].stop[route_size(e, route) / 2];
}

/* Sorts routes from one side to the other: by how much nearer one stop they are than another. */
static void line_up(struct epoch *e, struct keyed *route, int count)
{
	const struct instance *in = e->in;
	int a = random_below(&e->how.random, count);
	int b = (a + 1 + random_below(&e->how.random, count - 1)) % count;
	int here = middle_stop(e, route[a].item), there = middle_stop(e, route[b].item);

	for (int i = 0; i < count; i++) {
		int v = middle_stop(e, route[i].item);
		double from_here = (double)(edge_cost(in, here, v) + edge_cost(in, v, here));
		double from_there = (double)(edge_cost(in, there, v) + edge_cost(in, v, there));

		/* In the plane, a difference of squares parts them along straight lines. */
		route[i].key = real_key(from_here * from_here - from_there * from_there);
	}
	sort_keyed(route, count);
}

/* Parts the routes into regions with about as many customers each. */
static void split(struct epoch *e, struct keyed *route, int count, int regions)
{
	int64_t wanted = 0;
	int taken = 0;

	if (regions == 1 || count < 2) {
		open_district(&e->regions);
		for (int i = 0; i < count; i++)
			annex(&e->regions, middle_stop(e, route[i].item));
		return;
	}
	line_up(e, route, count);
	for (int i = 0; i < count; i++)
		wanted += route_size(e, route[i].item);
	wanted = wanted * (regions / 2) / regions;
	do
		wanted -= route_size(e, route[taken++].item);
	while (wanted > 0 && taken < count - 1);
	split(e, route, taken, regions / 2);
	split(e, route + taken, count - taken, regions - regions / 2);
}

static void anneal_region(void *context, int task, int worker)
{
	const struct epoch *e = context;
	const struct districts *d = &e->regions;
	struct deadline deadline =
	        deadline_for_run(e->how.deadline, true, task, d->part.count, e->threads);
	struct instance own = district_instance(d, task);
	struct solution start = district_solution(d, &own, d->part.at[task].route);
	struct cooling how = e->how;

	(void)worker;
	if (time_is_up(&deadline)) {
		PUSH(e->made[task], solution_copy(&start));
	} else {
		struct distance_cache cache = distance_cache_new(&own, RUIN_NEIGHBOURS, 1);

		deadline.progress = NULL;
		how.deadline = &deadline;
		how.steps = (int64_t)((double)how.steps * own.n / e->in->n) + 1;
		how.random = random_for(how.random.state, task);
		anneal(&cache, &start, &how, &e->made[task]);
		distance_cache_free(&cache);
	}
	assert(e->made[task].count);
	free(start.stop);
	instance_free(&own);
}

/* The whole of what each region made so many solutions before its last, which is its best. */
static struct solution assemble(const struct epoch *e, int back)
{
	const struct solution **part = allocate(e->regions.part.count, sizeof(struct solution *));

	for (int i = 0; i < e->regions.part.count; i++)
		part[i] = &e->made[i].at[MAX(e->made[i].count - 1 - back, 0)];

	struct solution s = join_districts(&e->regions, part);

	free(part);
	return s;
}

static void form_regions(struct epoch *e, int regions)
{
	struct allowance all = whole_allowance(e->in, e->present.shortfall);
	struct districts *d = &e->regions;

	*d = districts_new(e->in, &e->present);

	struct keyed *route = allocate(d->route.count, sizeof *route);

	for (int i = 0; i < d->route.count; i++)
		route[i].item = i;
	split(e, route, d->route.count, regions);
	share_allowance(d, &all);
	NEW(e->made, d->part.count);
	free(route);
	free(all.count);
}

void anneal_regions(const struct instance *in, const struct solution *start,
                    const struct cooling *how, int regions, int threads, solution_vec *made)
{
	struct epoch e = {
	        .in = in, .present = solution_copy(start), .how = *how, .threads = threads};
	struct solution best = solution_copy(start);
	double fitting = fmin((double)how->steps / EPOCH_STEPS,
	                      time_left(how->deadline) * threads / EPOCH_SECONDS);
	int64_t epochs = (int)CLAMP(fitting / in->n, 1, MOST_EPOCHS);

	e.how.steps /= epochs;
	for (int64_t i = 0; i < epochs && !time_is_up(how->deadline); i++) {
		struct deadline deadline =
		        deadline_share(how->deadline, 1.0 / (double)(epochs - i));
		int samples = (int)((i + 1) * how->samples / epochs - i * how->samples / epochs);

		e.how.deadline = &deadline;
		e.how.hot = how->hot * pow(how->cold / how->hot, (double)i / (double)epochs);
		e.how.cold = how->hot * pow(how->cold / how->hot, (double)(i + 1) / (double)epochs);
		e.how.before = (double)i / (double)epochs;
		e.how.after = 1 - (double)(i + 1) / (double)epochs;
		e.how.samples = MAX(samples, 1); /* the last is where the chain ends */
		form_regions(&e, regions);
		parallel_for(threads, e.regions.part.count, anneal_region, &e);
		for (int back = samples; back; back--)
			PUSH(*made, assemble(&e, back));
		keep_better(&best, assemble(&e, 0));
		free(e.present.stop);
		e.present = assemble(&e, 1);
		for (int k = 0; k < e.regions.part.count; k++)
			solutions_free(&e.made[k]);
		free(e.made);
		districts_free(&e.regions);
		report_progress(how->deadline, best.cost);
	}
	PUSH(*made, best);
	free(e.present.stop);
}
