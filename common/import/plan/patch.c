#include "import/plan/patch.h"

#include "rules/insertion.h"

/* Legs looked at, for all missing stops together.  A plan that lacks more is no start. */
#define MOST_WORK 2e7

struct patching {
	const struct instance *in;
	VEC(int_vec) routes;
	bool *served;
};

static struct route route_of(int_vec stops)
{
	return (struct route){0, -1, stops.at, stops.count};
}

static bool is_feasible(const struct instance *in, struct route route)
{
	return !has_depot(in) || price_route(in, route, NULL).feasible;
}

static void insert_stop(int_vec *stops, int at, int v)
{
	PUSH(*stops, v);
	memmove(stops->at + at + 1, stops->at + at, (stops->count - 1 - at) * sizeof *stops->at);
	stops->at[at] = v;
}

static void remove_stop(int_vec *stops, int at)
{
	memmove(stops->at + at, stops->at + at + 1, (--stops->count - at) * sizeof *stops->at);
}

/* The stop where its first fault shows, or else its last. */
static int culprit(const struct instance *in, int_vec stops)
{
	violation_vec found = {0};
	int at = 0;

	price_route(in, route_of(stops), &found);
	while (at + 1 < stops.count && stops.at[at] != found.at->node)
		at++;
	free(found.at);
	return at;
}

static bool is_fixed_end(const struct instance *in, int v)
{
	return is_path(in) && (v == in->first || v == in->last);
}

static void keep_route(struct patching *p, struct route route)
{
	const struct instance *in = p->in;
	int_vec stops = {0};

	for (const int *v = route.stop; v < route.stop + route.count; v++)
		if (!p->served[*v]) {
			PUSH(stops, *v);
			p->served[*v] = true;
		}
	while (stops.count && !is_feasible(in, route_of(stops))) {
		int at = culprit(in, stops);

		p->served[stops.at[at]] = false;
		remove_stop(&stops, at);
	}
	PUSH(p->routes, stops);
}

/* A route of its own is the last resort. */
static void add_stop(struct patching *p, int v)
{
	struct insertion x = {p->in};
	int_vec cheapest = {0};
	int64_t least = INT64_MAX;
	int best = p->routes.count;

	PUSH(cheapest, v);
	for (int r = 0; r < p->routes.count; r++)
		for (begin_insertion(&x, route_of(p->routes.at[r]), v);
		     next_insertion(&x) && x.detour < least;)
			if (is_feasible(p->in, x.made)) {
				SWAP(int_vec, cheapest, x.list);
				least = x.detour;
				best = r;
			}
	if (best == p->routes.count)
		PUSH(p->routes, (int_vec){0});
	free(p->routes.at[best].at);
	p->routes.at[best] = cheapest;
	insertion_free(&x);
}

static struct solution collect(struct patching *p)
{
	const struct instance *in = p->in;
	struct route *route = allocate(p->routes.count, sizeof *route);

	if (is_path(in) && in->first >= 0)
		insert_stop(p->routes.at, 0, in->first);
	if (is_path(in) && in->last >= 0 && in->last != in->first)
		PUSH(*p->routes.at, in->last);
	for (int r = 0; r < p->routes.count; r++)
		route[r] = route_of(p->routes.at[r]);

	struct solution s = solution_of_routes(in, route, p->routes.count);

	free(route);
	return s;
}

struct solution patch_solution(const struct instance *in, const struct solution *faulty)
{
	struct patching p = {in, .served = allocate(in->n, sizeof *p.served)};
	double work = 0;

	for (int v = 0; v < in->n; v++)
		p.served[v] = is_depot(in, v) || is_fixed_end(in, v);
	for (struct route_walk r = {0}; next_route(in, faulty, &r);)
		keep_route(&p, r.route);
	for (int v = 0; v < in->n && work < MOST_WORK; v++)
		if (!p.served[v]) {
			add_stop(&p, v);
			work += in->n;
		}

	struct solution s = collect(&p);

	for (int r = 0; r < p.routes.count; r++)
		free(p.routes.at[r].at);
	free(p.routes.at);
	free(p.served);
	return s;
}
