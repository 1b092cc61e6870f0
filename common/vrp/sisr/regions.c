#include "vrp/sisr/regions.h"

#include "base/threads.h"
#include "base/tuning.h"
#include "model/visits.h"
#include "rules/shares.h"
#include "spatial/district.h"

/* Between two splits a customer gets at least this many steps, or this long, to repay the split. */
#define EPOCH_STEPS 25.0
#define EPOCH_SECONDS (EPOCH_STEPS * 4e-6)

/* A fleet gets more steps: its chains have more prices to find, each time that they start. */
#define FLEET_STEP_SECONDS 1.2e-5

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
	solution_vec *made;     /* by region, for its own instance */
	struct instance shared; /* with the present shares */
	int *stop;              /* by group: one that stands for it */
	int threads;
};

static bool has_sound_routes(const struct instance *in, const struct solution *s)
{
	for (struct route_walk w = {0}; next_route(in, s, &w);)
		if (!price_route(in, w.route, NULL).feasible)
			return false;
	return true;
}

static bool keeps_company(const struct instance *in, int v)
{
	return in->stop[v].mate >= 0 || in->stop[v].after >= 0;
}

static bool may_lose_company(const struct instance *in, const struct solution *s)
{
	for (int v = 0; v < in->n; v++)
		if (keeps_company(in, v) && (s->shortfall.stops || may_leave_out(in, v)))
			return true;
	return false;
}

int region_count(const struct instance *in, const struct solution *s, int threads)
{
	int routes = route_count(in, s);
	int needed = in->n > TABLED_NODES
	                     ? MIN((in->n - 1) / REGION_NODES, routes / REGION_ROUTES) + 1
	                     : 1;

	if (!is_plain(in)) {
		int nodes = (int)tuned("region_nodes");

		/*
		 * A region would even out its own routes, though only the worst of all counts.  And
		 * a plain instance that poses as a fleet keeps its open ends.  A border could part
		 * stops that are left out and belong together, and it keeps a task from giving way
		 * to another.
		 */
		if (!nodes || in->balance || in->open ||
		    (in->tasks && in->partial && s->shortfall.stops) || may_lose_company(in, s))
			return 1;
		needed = MIN((in->n - 1) / nodes, routes / (int)tuned("region_routes")) + 1;
	}

	int shared = MIN((needed + threads - 1) / threads * threads, in->n / THREAD_NODES);
	int regions = CLAMP(routes / LEAST_ROUTES, 1, MAX(needed, shared));

	return regions == 1 || is_plain(in) || has_sound_routes(in, s) ? regions : 1;
}

static int group_size(const struct epoch *e, int group)
{
	return group < e->regions.route.count ? e->regions.route.at[group].count : 1;
}

/* Sorts groups from one side to the other: by how much nearer one stop they are than another. */
static void line_up(struct epoch *e, struct keyed *group, int count)
{
	const struct instance *in = e->in;
	int a = random_below(&e->how.random, count);
	int b = (a + 1 + random_below(&e->how.random, count - 1)) % count;
	int here = e->stop[group[a].item], there = e->stop[group[b].item];

	for (int i = 0; i < count; i++) {
		int v = e->stop[group[i].item];
		double from_here = (double)(edge_cost(in, here, v) + edge_cost(in, v, here));
		double from_there = (double)(edge_cost(in, there, v) + edge_cost(in, v, there));

		/* In the plane, a difference of squares parts them along straight lines. */
		group[i].key = real_key(from_here * from_here - from_there * from_there);
	}
	sort_keyed(group, count);
}

/* Parts the groups into regions with about as many customers each. */
static void split(struct epoch *e, struct keyed *group, int count, int regions)
{
	int64_t wanted = 0;
	int taken = 0;

	if (regions == 1 || count < 2) {
		open_district(&e->regions);
		for (int i = 0; i < count; i++)
			if (group[i].item < e->regions.route.count)
				annex_route(&e->regions, group[i].item);
			else
				annex(&e->regions, e->stop[group[i].item]);
		return;
	}
	line_up(e, group, count);
	for (int i = 0; i < count; i++)
		wanted += group_size(e, group[i].item);
	wanted = wanted * (regions / 2) / regions;
	do
		wanted -= group_size(e, group[taken++].item);
	while (wanted > 0 && taken < count - 1);
	split(e, group, taken, regions / 2);
	split(e, group + taken, count - taken, regions - regions / 2);
}

/* A task that has nodes in other regions too keeps its way.  Returns its visits in this one. */
static int_vec pin_crossing_tasks(const struct epoch *e, const struct district *p,
                                  struct instance *own)
{
	const struct districts *d = &e->regions;
	int_vec pinned = {0};

	for (int v = 0; v < own->n && own->tasks; v++) {
		int whole = p->node.at[v];

		if (own->stop[v].task && is_served(d, whole) &&
		    task_of(own, v)->node.count < task_of(e->in, whole)->node.count)
			PUSH(pinned, v);
	}
	for (const int *v = pinned.at; v != END(pinned); v++) {
		int whole = p->node.at[*v];

		fix_visit(own, *v, &e->in->type[d->route.at[d->group[whole]].type],
		          demand_at(&e->shared, whole, split_kind(e->in, whole)));
	}
	if (pinned.count)
		group_vehicles(own);
	return pinned;
}

/* The other regions count on those visits. */
static void keep_serving(const struct instance *own, int_vec pinned, solution_vec *made)
{
	int kept = 0;

	for (int i = 0; i < made->count && pinned.count; i++) {
		bool *left = stops_left_out(own, &made->at[i]), serves = true;

		for (const int *v = pinned.at; v != END(pinned); v++)
			serves &= !left[*v];
		if (serves)
			made->at[kept++] = made->at[i];
		else
			free(made->at[i].stop);
		free(left);
	}
	made->count = pinned.count ? kept : made->count;
}

static void anneal_region(void *context, int task, int worker)
{
	const struct epoch *e = context;
	const struct districts *d = &e->regions;
	struct deadline deadline =
	        deadline_for_run(e->how.deadline, true, task, d->part.count, e->threads);
	solution_vec *made = &e->made[task];

	(void)worker;
	if (!d->part.at[task].route.count) { /* it has only stops left out, and so no vehicle */
		PUSH(*made, (struct solution){.stop = filled(0, 0)});
		return;
	}

	struct instance own = district_instance(d, task);
	int_vec pinned = pin_crossing_tasks(e, &d->part.at[task], &own);
	struct solution start = district_solution(d, task, &own, d->part.at[task].route);
	struct cooling how = e->how;

	if (!time_is_up(&deadline)) {
		struct distance_cache cache = distance_cache_new(&own, RUIN_NEIGHBOURS, 1);

		deadline.progress = NULL;
		how.deadline = &deadline;
		how.steps = (int64_t)((double)how.steps * own.n / e->in->n) + 1;
		how.random = random_for(how.random.state, task);
		anneal(&cache, &start, &how, made);
		distance_cache_free(&cache);
	}

	/* Where not all fits, a fleet's best may have given up goods that are on board. */
	if (made->count && !is_plain(&own) && !has_sound_routes(&own, END(*made) - 1))
		free(made->at[--made->count].stop);
	keep_serving(&own, pinned, made);
	if (!made->count)
		PUSH(*made, solution_copy(&start));
	free(pinned.at);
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

static void add_sample(solution_vec *made, const struct epoch *e, int back)
{
	struct solution s = assemble(e, back);

	if (s.shortfall.stops && !e->in->partial)
		free(s.stop);
	else
		PUSH(*made, s);
}

/* A stop near the middle of the route that is no reload, if it has one. */
static int middle_stop(const struct instance *in, struct route route)
{
	int i = route.count / 2;

	return route.stop[i && is_depot(in, route.stop[i]) ? i - 1 : i];
}

static void form_regions(struct epoch *e, int regions)
{
	struct allowance all = whole_allowance(e->in, e->present.shortfall);
	struct districts *d = &e->regions;
	VEC(struct keyed) group = {0};

	*d = districts_new(e->in, &e->present);
	for (int i = 0; i < d->route.count; i++) {
		e->stop[i] = middle_stop(e->in, d->route.at[i]);
		PUSH(group, (struct keyed){0, i});
	}
	for (int v = 0; v < e->in->n; v++)
		if (!is_served(d, v) && kind_of(e->in, v) != STOP_DELIVERY &&
		    !follows_vehicle(d, v) && !keeps_company(e->in, v)) {
			e->stop[d->group[v]] = v;
			PUSH(group, (struct keyed){0, d->group[v]});
		}
	split(e, group.at, group.count, regions);
	if (!is_plain(e->in))
		share_vehicles(d, &e->how.random);
	annex_tasks(d);
	share_allowance(d, &all);
	NEW(e->made, d->part.count);
	free(group.at);
	free(all.count);
}

static int64_t epoch_count(const struct instance *in, const struct cooling *how, int threads)
{
	double steps = is_plain(in) ? EPOCH_STEPS : tuned("epoch_steps");
	double seconds = is_plain(in) ? EPOCH_SECONDS : steps * FLEET_STEP_SECONDS;
	double fitting =
	        fmin((double)how->steps / steps, time_left(how->deadline) * threads / seconds);

	return (int)CLAMP(fitting / in->n, 1, MOST_EPOCHS);
}

void anneal_regions(const struct instance *in, const struct solution *start,
                    const struct cooling *how, int regions, int threads, solution_vec *made)
{
	struct epoch e = {
	        .in = in, .present = solution_copy(start), .how = *how, .threads = threads};
	struct solution best = solution_copy(start);
	int64_t epochs = epoch_count(in, how, MIN(threads, regions));

	NEW(e.stop, in->n);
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
		e.shared = shared_out(in, &e.present);
		parallel_for(threads, e.regions.part.count, anneal_region, &e);
		for (int back = samples; back; back--)
			add_sample(made, &e, back);
		keep_better(&best, assemble(&e, 0));
		free(e.present.stop);
		e.present = assemble(&e, 1);
		for (int k = 0; k < e.regions.part.count; k++)
			solutions_free(&e.made[k]);
		free(e.made);
		districts_free(&e.regions);
		shared_free(&e.shared, in);
		if (in->partial || !best.shortfall.stops)
			report_progress(how->deadline, best.cost);
	}
	PUSH(*made, best);
	free(e.stop);
	free(e.present.stop);
}
