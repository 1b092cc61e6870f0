#include "bound/routes/labels.h"

enum {
	PATHS_PER_CHECK = 64, /* of the clock */
	READS_PER_WORK = 12,
	READS_PER_PATH = 48, /* what making one is worth */
	SORTS_PER_WORK = 2,
	DEADLINES = 4, /* the nearest that a lone truck is checked against */
};

struct path {
	double reduced;
	double bound; /* on the reduced cost of a route that starts so; infinite once dominated */
	int64_t cost;
	struct resources used;
	int64_t busy, leaves; /* its time without waiting, and the latest that it may start */
	uint64_t hash;        /* of its set */
	int node, reload;     /* the depot that it came by, or NOWHERE */
	int before;           /* in the trail */
};

/* The paths of one length. */
struct level {
	VEC(struct path) path;
	VEC(uint64_t) set; /* of each one's customers */
};

/* All that is kept of a shorter path. */
struct footprint {
	int node, reload, before;
};

struct enumeration {
	const struct universe *universe;
	const struct relaxed_type *vehicle;
	const struct labels *home;
	struct extensions extensions;
	int words, most;
	int size;           /* of the paths being extended */
	int64_t least_load; /* with less, the rest of the fleet could not carry the rest */
	int *by_deadline;   /* the elements, if one truck must serve them all in time */

	struct level now, next;
	int_vec index; /* a hash table of the next level; -1 is empty */
	VEC(struct footprint) trail;
	size_t most_trail;
	double level_limit, route_limit;
	struct listing out;
	int_vec nodes;       /* scratch */
	violation_vec found; /* likewise */
	int64_t reads;
};

/* Whether one route must serve all. */
static bool is_lone(const struct universe *g)
{
	return g->allowed.fleet == 1 && !g->any_optional;
}

static inline bool holds(const uint64_t *set, int v)
{
	return set[v / 64] & bit(v % 64);
}

static uint64_t *set_at(const struct enumeration *e, const struct level *level, int index)
{
	return level->set.at + (size_t)index * e->words;
}

static int first_slot(const struct enumeration *e, const struct path *p)
{
	return (int)((p->hash + scramble(~(uint64_t)p->node)) & (e->index.count - 1));
}

static void rebuild_index(struct enumeration *e)
{
	int size = power_of_two(MAX(4 * e->next.path.count, 64));

	free(e->index.at);
	e->index = (int_vec){.at = filled(size, -1), .count = size, .room = size};
	for (int i = 0; i < e->next.path.count && e->vehicle->comparable; i++) {
		int at = first_slot(e, &e->next.path.at[i]);

		while (e->index.at[at] >= 0)
			at = (at + 1) & (size - 1);
		e->index.at[at] = i;
	}
}

/* Keeps the most promising of the next level, best first. */
static void trim_level(struct enumeration *e, int most)
{
	struct level all = e->next;
	struct keyed *order = reallocate(NULL, all.path.count, sizeof *order);
	int count = 0;

	for (int i = 0; i < all.path.count; i++)
		if (all.path.at[i].bound < HUGE_VAL)
			order[count++] = (struct keyed){real_key(all.path.at[i].bound), i};
	sort_keyed(order, count);
	if (count > most) {
		double cut = all.path.at[order[most].item].bound;

		e->out.unlisted = fmin(e->out.unlisted, cut);
		e->level_limit = nextafter(cut, -HUGE_VAL);
	}
	e->next = (struct level){0};
	for (int i = 0; i < MIN(count, most); i++) {
		PUSH(e->next.path, all.path.at[order[i].item]);
		for (int w = 0; w < e->words; w++)
			PUSH(e->next.set, set_at(e, &all, order[i].item)[w]);
	}
	e->reads += (int64_t)count * SORTS_PER_WORK * READS_PER_WORK;
	free(order);
	free(all.path.at);
	free(all.set.at);
}

/*
 * Two paths with one set and one end have the same loads.  One that leaves at t is ready at the
 * later of its clock and t plus its busy time, so if waiting counts those must be no worse either;
 * and the price of the busy time is then no saving, since waiting may take its place.
 *
 * The cheaper may have the higher reduced cost.  But put in the other's place it makes a solution
 * that is no worse, and the limit holds for that one too.
 */
static bool dominates(const struct enumeration *e, const struct path *a, const struct path *b)
{
	const struct relaxed_type *t = e->vehicle;
	int64_t margin = t->rounds ? e->size + 2 : 0;

	if (t->waits && (a->busy > b->busy || a->leaves < b->leaves))
		return false;
	if (t->waits)
		margin += (int64_t)ceil(t->rates.duration * (double)(b->busy - a->busy));
	return a->cost + margin <= b->cost && a->used.of[CLOCK] <= b->used.of[CLOCK] &&
	       a->used.of[LENGTH] <= b->used.of[LENGTH];
}

static void offer_path(struct enumeration *e, struct path p, const uint64_t *before)
{
	if (e->next.path.count >= 2 * e->most) {
		trim_level(e, e->most);
		rebuild_index(e);
	} else if (2 * e->next.path.count >= e->index.count) {
		rebuild_index(e);
	}
	RESERVE(e->next.set, (size_t)e->next.set.count + e->words);

	uint64_t *set = memcpy(e->next.set.at + e->next.set.count, before, e->words * sizeof *set);
	int at = first_slot(e, &p);

	set[p.node / 64] |= bit(p.node % 64);
	e->reads += READS_PER_PATH;
	for (; e->index.at[at] >= 0; at = (at + 1) & (e->index.count - 1)) {
		struct path *old = &e->next.path.at[e->index.at[at]];

		if (old->hash != p.hash || old->node != p.node ||
		    memcmp(set, set_at(e, &e->next, e->index.at[at]), e->words * sizeof *set) != 0)
			continue;
		if (dominates(e, old, &p))
			return;
		if (dominates(e, &p, old))
			old->bound = HUGE_VAL;
	}
	if (e->vehicle->comparable)
		e->index.at[at] = e->next.path.count;
	PUSH(e->next.path, p);
	e->next.set.count += e->words;
}

static void trim_routes(struct enumeration *e)
{
	double cut = columns_trim(&e->out.routes, e->most, e->route_limit);

	e->out.unlisted = fmin(e->out.unlisted, cut);
	e->route_limit = fmin(e->route_limit, nextafter(cut, -HUGE_VAL));
}

/* The nodes of a path, in the scratch array. */
static struct route route_of(struct enumeration *e, const struct path *p)
{
	int room = 2 * (e->size + 1), first = room;

	RESERVE(e->nodes, room);
	for (struct footprint f = {p->node, p->reload, p->before}; f.before >= 0;
	     f = e->trail.at[f.before]) {
		if (f.node != DEPOTS)
			e->nodes.at[--first] = e->universe->node[f.node];
		if (f.reload != NOWHERE)
			e->nodes.at[--first] = f.reload;
	}
	e->reads += (int64_t)READS_PER_WORK * e->size / 2;
	return (struct route){e->vehicle->type, -1, e->nodes.at + first, room - first};
}

/* The path has come back to the depot.  It is priced by every rule. */
static void record_route(struct enumeration *e, const struct path *p)
{
	if (p->reduced > e->route_limit ||
	    (e->vehicle->laden && p->used.of[LOAD] < e->least_load) ||
	    (is_lone(e->universe) && e->size < e->universe->n - 1))
		return;
	columns_add_route(&e->out.routes, route_of(e, p), (double)p->cost - p->reduced);
	e->reads += READS_PER_PATH;
	if (e->out.routes.column.count > e->most + e->most / 2)
		trim_routes(e);
}

/* Asks the rules that pricing drops. */
static bool may_go_on(struct enumeration *e, const struct path *p)
{
	struct route route = route_of(e, p);

	e->found.count = 0;
	e->reads += READS_PER_PATH + (int64_t)READS_PER_WORK * e->size;
	price_route(e->universe->in, route, &e->found);
	for (const struct violation *v = e->found.at; v != END(e->found); v++)
		if (v->lasting)
			return false;
	return true;
}

/* Whether v may stand between these two, as far as its fixed edges go. */
static bool keeps_fixed(const struct instance *in, int before, int v, int after)
{
	for (int side = 0; side < 2; side++) {
		int partner = in->fixed[v].to[side];

		if (partner >= 0 && partner != before && partner != after)
			return false;
	}
	return true;
}

/*
 * Whether a step keeps the fixed edges at both its ends.  Refusing at once a node whose partner has
 * been left behind makes the rest depend only on the set and the end, as dominance needs.
 */
static bool may_step(const struct enumeration *e, const struct path *p, const uint64_t *set, int w)
{
	const struct universe *g = e->universe;
	int here = g->node[p->node];

	if (p->node != DEPOTS &&
	    !keeps_fixed(g->in, g->node[e->trail.at[p->before].node], here, g->node[w]))
		return false;
	for (int side = 0; side < 2 && w != DEPOTS; side++) {
		int partner = g->in->fixed[g->node[w]].to[side];

		if (partner >= 0 && partner != here && holds(set, g->element[partner]))
			return false;
	}
	return true;
}

/* For a lone truck: the customers not yet served whose windows close first. */
static int find_urgent(const struct enumeration *e, const uint64_t *set, int *urgent)
{
	int count = 0;

	for (int i = 0; e->by_deadline && i < e->universe->n && count < DEADLINES; i++)
		if (e->by_deadline[i] != DEPOTS && !holds(set, e->by_deadline[i]))
			urgent[count++] = e->by_deadline[i];
	return count;
}

static bool is_too_late(const struct enumeration *e, const struct path *p, const int *urgent,
                        int count)
{
	for (int i = 0; i < count; i++)
		if (urgent[i] != p->node &&
		    p->used.of[CLOCK] > e->vehicle->timing[0][urgent[i]].latest)
			return true;
	return false;
}

static double bound_path(struct enumeration *e, const struct path *p, const uint64_t *set)
{
	const struct memory *near = &e->home->graph->ng->at[p->node];
	uint32_t memory = 0;

	for (int k = 0; k < near->size; k++)
		memory |= (uint32_t)holds(set, near->of[k]) << k;
	e->reads += near->size / 2;
	return p->reduced +
	       way_home(e->home, p->node, &p->used, memory, e->level_limit - p->reduced, &e->reads);
}

static void extend_path(struct enumeration *e, int index)
{
	const struct path *p = &e->now.path.at[index];
	const uint64_t *set = set_at(e, &e->now, index);
	int urgent[DEADLINES], deadlines = find_urgent(e, set, urgent);

	PUSH(e->trail, (struct footprint){p->node, p->reload, p->before});
	for (int i = e->extensions.first[p->node]; i < e->extensions.first[p->node + 1]; i++) {
		const struct extension *extension = &e->extensions.extension[i];
		struct resources used = p->used;

		e->reads += 2;
		if (holds(set, extension->to) || !advance(e->vehicle, false, extension, &used) ||
		    (e->universe->in->fixed && !may_step(e, p, set, extension->to)))
			continue;

		const struct arc *arc = &e->home->graph->arc.at[extension->arc];
		const struct timing *there = &e->vehicle->timing[0][extension->to];
		struct path next = {
		        .reduced = p->reduced + extension->reduced,
		        .cost = p->cost + arc->cost,
		        .used = used,
		        .busy = p->busy + extension->time + there->duration,
		        .leaves = MIN(p->leaves, there->latest - p->busy - extension->time),
		        .hash = p->hash + element_hash(extension->to),
		        .node = extension->to,
		        .reload = arc->reload,
		        .before = e->trail.count - 1};

		if (next.node == DEPOTS)
			record_route(e, &next);
		else if (!is_too_late(e, &next, urgent, deadlines) &&
		         (next.bound = bound_path(e, &next, set)) < HUGE_VAL &&
		         (e->vehicle->comparable || may_go_on(e, &next)))
			offer_path(e, next, set);
	}
}

static void extend_level(struct enumeration *e, struct budget *budget)
{
	rebuild_index(e);
	for (int i = 0; i < e->now.path.count; i++) {
		if ((size_t)e->trail.count > e->most_trail ||
		    (i % PATHS_PER_CHECK == 0 &&
		     (e->reads / READS_PER_WORK > budget->work || time_is_up(budget->deadline)))) {
			e->out.unlisted = fmin(e->out.unlisted, e->now.path.at[i].bound);
			break;
		}
		extend_path(e, i);
	}
	trim_level(e, e->most);
	free(e->now.path.at);
	free(e->now.set.at);
	e->now = e->next;
	e->next = (struct level){0};
}

static int *order_by_deadline(const struct universe *g)
{
	struct keyed *order = allocate(g->n, sizeof *order);

	for (int v = 0; v < g->n; v++)
		order[v] = (struct keyed){window_at(g->in, g->node[v]).latest, v};
	return sorted_items(order, g->n);
}

static void enumerate_type(struct enumeration *e, const struct master *m, const struct labels *home,
                           struct budget *budget)
{
	const struct universe *g = e->universe;
	const struct vehicle_type *type = &g->in->type[home->graph->vehicle.type];
	bool tight = g->allowed.fleet <= routes_for(g->total_demand, g->capacity);

	e->home = home;
	e->vehicle = &home->graph->vehicle;
	e->extensions = extensions_new(home->graph, m, false, false, budget);
	e->least_load = tight && !type->reloads.count
	                        ? g->total_demand - (g->allowed.fleet - 1) * g->capacity
	                        : 0;
	e->trail.count = 0;
	PUSH(e->now.path, (struct path){.bound = -HUGE_VAL,
	                                .used = used_at_depot(e->vehicle, false),
	                                .leaves = leaving_window(g->in, type).latest,
	                                .node = DEPOTS,
	                                .reload = NOWHERE,
	                                .before = -1});
	while (e->now.set.count < e->words)
		PUSH(e->now.set, 0);
	for (e->size = 0; e->now.path.count; e->size++) {
		e->level_limit = e->route_limit;
		extend_level(e, budget);
	}
	trim_routes(e);
	extensions_free(&e->extensions);
}

struct listing enumerate_routes(const struct master *m, const struct labels *home, int types,
                                double limit, int most, struct budget *budget)
{
	const struct universe *g = m->universe;
	struct enumeration e = {
	        .universe = g,
	        .words = (g->n + 63) / 64,
	        .by_deadline = is_lone(g) && g->in->window ? order_by_deadline(g) : NULL,
	        .most_trail = MIN(budget->bytes / 8 / sizeof(struct footprint), INT32_MAX / 2),
	        .route_limit = limit,
	        .out = {.routes = columns_new(g), .unlisted = HUGE_VAL}};

	/* The level being made holds twice the most, and is copied to be trimmed. */
	size_t path_bytes = 6 * (sizeof(struct path) + e.words * sizeof(uint64_t));

	e.most = (int)MIN((size_t)most,
	                  1 + budget->bytes / (path_bytes + column_bytes(&m->columns)));
	for (int t = 0; t < types; t++)
		enumerate_type(&e, m, &home[t], budget);
	budget->work -= e.reads / READS_PER_WORK;
	free(e.by_deadline);
	free(e.index.at);
	free(e.trail.at);
	free(e.nodes.at);
	free(e.found.at);
	return e.out;
}
