#include "vrp/sisr/regions.h"

#include "base/threads.h"
#include "spatial/district.h"

#define PI 3.14159265358979323846

/* Between two splits a customer gets at least this many steps, or this long, to repay the split. */
#define EPOCH_STEPS 50
#define EPOCH_SECONDS 2e-4
enum { MOST_EPOCHS = 60 };

struct region {
	int first, count; /* in the list of routes */
	struct district district;
};

struct epoch {
	const struct instance *in;
	struct solution present;
	struct cooling how;
	VEC(struct keyed) route; /* where each starts in the solution */
	VEC(struct region) region;
	int *index, threads;
};

/* How far along the direction the route's middle customer lies. */
static int64_t route_key(const struct epoch *e, int start, double angle)
{
	int middle = e->present.stop[(start + route_end(e->in, &e->present, start)) / 2];
	struct point p = map_point(e->in, middle, e->in->depot);

	return real_key(p.x * cos(angle) + p.y * sin(angle));
}

/* Halves the routes across a random direction, `depth` times over. */
static void split(struct epoch *e, int first, int count, int depth)
{
	double angle = PI * random_unit(&e->how.random);

	if (!depth || count < 8) {
		PUSH(e->region, (struct region){first, count});
		return;
	}
	for (struct keyed *r = e->route.at + first; r < e->route.at + first + count; r++)
		r->key = route_key(e, r->item, angle);
	sort_keyed(e->route.at + first, count);
	split(e, first, count / 2, depth - 1);
	split(e, first + count / 2, count - count / 2, depth - 1);
}

static void anneal_region(void *context, int task, int worker)
{
	const struct epoch *e = context;
	struct district *d = &e->region.at[task].district;
	struct watch watch = watch_for_run(e->how.watch, true, task, e->region.count, e->threads);
	struct cooling how = e->how;
	solution_vec made = {0};

	(void)worker;
	if (time_is_up(&watch))
		return;

	struct terrain terrain = terrain_new(&d->in, 1);

	watch.progress = NULL;
	how.watch = &watch;
	how.steps = (int64_t)((double)how.steps * d->in.n / e->in->n) + 1;
	how.random = random_for(how.random.state, task);
	anneal(&terrain, &d->solution, &how, &made);
	SWAP(struct solution, d->solution, made.at[0]);
	solutions_free(&made);
	terrain_free(&terrain);
}

static void run_epoch(struct epoch *e)
{
	const struct instance *in = e->in;
	int *next = filled(in->n, 0);
	int spare = in->fleet - route_count(in, &e->present);

	e->route.count = e->region.count = 0;
	for (int i = 0; i < e->present.length; i = route_end(in, &e->present, i))
		PUSH(e->route, (struct keyed){0, i});
	split(e, 0, e->route.count, (int)ceil(log2((double)in->n / REGION_NODES)));
	for (struct region *r = e->region.at; r != END(e->region); r++) {
		for (int i = r->first; i < r->first + r->count; i++)
			district_add(&r->district, in, &e->present, e->route.at[i].item, e->index);
		district_close(&r->district, in, r == e->region.at ? spare : 0);
	}
	parallel_for(e->threads, e->region.count, anneal_region, e);
	for (int i = 0; i < e->region.count; i++)
		district_return(&e->region.at[i].district, next);
	free(e->present.stop);
	e->present = solution_from_successors(in, next);
	free(next);
}

void anneal_regions(const struct instance *in, const struct solution *start,
                    const struct cooling *how, int threads, solution_vec *made)
{
	struct epoch e = {in, solution_copy(start), *how, .index = filled(in->n, 0),
	                  .threads = threads};
	struct solution best = solution_copy(start);
	double fitting = fmin((double)how->steps / EPOCH_STEPS,
	                      time_left(how->watch) * threads / EPOCH_SECONDS);
	int epochs = (int)CLAMP(fitting / in->n, 1, MOST_EPOCHS);

	e.how.steps /= epochs;
	for (int i = 0; i < epochs && !time_is_up(how->watch); i++) {
		struct watch watch = watch_share(how->watch, 1.0 / (epochs - i));

		e.how.watch = &watch;
		e.how.hot = how->hot * pow(how->cold / how->hot, (double)i / epochs);
		e.how.cold = how->hot * pow(how->cold / how->hot, (i + 1.0) / epochs);
		e.how.samples =
		        i + 1 < epochs; /* go on from where a chain ends, but end on its best */
		run_epoch(&e);
		keep_better(&best, solution_copy(&e.present));
		report_progress(how->watch, best.cost);
		if ((int64_t)(i + 1) * how->samples / epochs > (int64_t)i * how->samples / epochs)
			PUSH(*made, solution_copy(&e.present));
	}
	PUSH(*made, best);
	free(e.present.stop);
	free(e.route.at);
	free(e.region.at);
	free(e.index);
}
