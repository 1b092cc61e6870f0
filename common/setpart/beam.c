#include "setpart/set_partitioning.h"

#include "base/bits.h"
#include "setpart/branching_order.h"

/* A completion bound is a sum of rounded quotients, none negative. */
#define MARGIN (1 - 1e-12)

enum {
	OFFERS = 3,            /* kept for a level, in beams: many turn out to be one state */
	STATES_PER_CHECK = 64, /* of the clock */
	FEW_OFFERS = 24,       /* are not worth the lists of a completion bound */
	READS_PER_WORK = 32,
	CLASHES_PER_WORK = 24,
	FITS_PER_WORK = 3,
	WORDS_PER_WORK = 8,
};

/* A state yet to be made: an earlier one, and one more route. */
struct beam_offer {
	double bound; /* on any solution that goes on from it */
	double rank;  /* the beam keeps the lowest */
	int from, choice;
};

struct beam_state {
	int from, choice, routes;
	int64_t cost;
	int64_t load; /* still to be carried */
	int64_t room; /* in the vehicles that are left */
	double bound; /* the offer's, less fleet_slack() */
	int served;
	uint64_t hash; /* of its customers */
};

struct level_offers {
	VEC(struct beam_offer) offer;
	double limit; /* offers from here up are cut */
};

/* What the innermost loop reads of a choice. */
struct choice_head {
	double reduced;
	uint64_t near; /* the 64 levels from its own on, where most clashes are */
};

struct beam_search {
	const struct master *m;
	struct branching_order order;
	struct choice_head *head;
	struct counters counters;
	uint64_t *use;     /* by choice: of the counters */
	uint64_t *after;   /* scratch: the counters after a choice */
	int64_t *capacity; /* by type: what a route takes of the room */
	struct guide guide;
	struct completion_bound completion;
	struct level_offers *waiting; /* by level */
	int beam;
	VEC(struct beam_state) state;
	VEC(uint64_t) set; /* by state: its set, and then its counters */
	int stride;
	double ceiling; /* a higher bound is no better than the best solution */
	double missed;  /* the least bound that was cut */
	int64_t best_cost;
	struct beam_offer complete; /* that has the best cost */
	int64_t work;
	size_t bytes, offers; /* the memory allowed, and the offers now held */
};

static const struct column *column_of(const struct beam_search *p, int choice)
{
	return &p->m->columns.column.at[p->order.column[choice]];
}

static uint64_t *state_set(const struct beam_search *p, int state)
{
	return p->set.at + (size_t)state * p->stride;
}

/* Writes the counters that a state has left after a choice, if it has enough for that. */
static bool spend(const struct beam_search *p, int state, int choice, uint64_t *after)
{
	const uint64_t *left = state_set(p, state) + p->order.words;
	const uint64_t *use = p->use + (size_t)choice * p->counters.words;

	for (int w = 0; w < p->counters.words; w++)
		after[w] = left[w] - use[w];
	return covers(&p->counters, left, use);
}

static int64_t room_left(const struct beam_search *p, const struct beam_state *s,
                         const struct column *c)
{
	return s->room - (c->type == SKIP ? 0 : p->capacity[c->type]);
}

/* The fewest routes that a solution can have, given these and what they leave. */
static int64_t routes_needed(const struct beam_search *p, int routes, int64_t load, bool done)
{
	const struct universe *g = p->m->universe;

	return routes + MAX(routes_for(load, g->capacity), !done && !g->any_optional);
}

/* The dual value pays the depot's dual for the fewest routes, and a solution pays it for all. */
static double fleet_slack(const struct beam_search *p, int64_t needed)
{
	return MAX(p->m->dual[DEPOTS], 0) * ((double)needed - p->m->row.at[DEPOTS].least);
}

/* Sorts a level's offers, and cuts all but the best `most`. */
static void sort_offers(struct beam_search *p, struct level_offers *w, int most)
{
	struct keyed *order = reallocate(NULL, w->offer.count, sizeof *order);
	struct beam_offer *old = w->offer.at;

	for (int i = 0; i < w->offer.count; i++)
		order[i] = (struct keyed){real_key(old[i].rank), i};
	sort_keyed(order, w->offer.count);
	p->work += w->offer.count;
	if (w->offer.count > most)
		w->limit = old[order[most].item].rank;
	for (int i = most; i < w->offer.count; i++)
		p->missed = MIN(p->missed, old[order[i].item].bound);
	p->offers -= MAX(w->offer.count - most, 0);
	w->offer.count = w->offer.room = MIN(w->offer.count, most);
	w->offer.at = reallocate(NULL, w->offer.count, sizeof *old);
	for (int i = 0; i < w->offer.count; i++)
		w->offer.at[i] = old[order[i].item];
	free(order);
	free(old);
}

/* Counts the slack of growing arrays, and the room to sort offers in. */
static bool is_full(const struct beam_search *p)
{
	size_t state_bytes = sizeof(struct beam_state) + p->stride * sizeof(uint64_t);

	return 2 * state_bytes * (p->state.count + p->offers / 2) +
	               3 * sizeof(struct beam_offer) * p->offers >
	       p->bytes;
}

static void make_offer(struct beam_search *p, int level, struct beam_offer offer)
{
	struct level_offers *w = &p->waiting[level];

	if (offer.rank >= w->limit || is_full(p)) {
		p->missed = MIN(p->missed, offer.bound);
		return;
	}
	PUSH(w->offer, offer);
	p->offers++;
	if (w->offer.count >= 2 * OFFERS * p->beam)
		sort_offers(p, w, OFFERS * p->beam);
}

/* For the subset rows that close from one level up to another, and are in neither set. */
static double forfeits(const struct branching_order *t, const uint64_t *a, const uint64_t *b,
                       int level, int next)
{
	double sum = 0;

	for (int k = t->closed[level]; k < t->closed[next]; k++)
		if (!((a[t->level_words + k / 64] | b[t->level_words + k / 64]) & bit(k % 64)))
			sum += t->forfeit[k];
	return sum;
}

static void try_choice(struct beam_search *p, int level, int index, int choice)
{
	const struct beam_state *s = &p->state.at[index];
	const uint64_t *set = state_set(p, index), *more = choice_set(&p->order, choice);
	int w = level / 64;

	for (int i = w; i < p->order.level_words; i++)
		if (set[i] & more[i])
			return;
	while (!~(set[w] | more[w])) /* the sentinel ends this */
		w++;

	const struct column *route = column_of(p, choice);
	int next = 64 * w + lowest_bit(~(set[w] | more[w]));
	bool done = next == p->order.customers;
	int64_t needed =
	        routes_needed(p, s->routes + (route->type != SKIP), s->load - route->demand, done);
	struct beam_offer offer = {.bound = s->bound + route->reduced + fleet_slack(p, needed) +
	                                    forfeits(&p->order, set, more, level, next),
	                           .from = index,
	                           .choice = choice};

	assert(next > level && next <= p->order.customers);
	if (offer.bound > p->ceiling || needed > p->m->universe->allowed.fleet ||
	    s->load - route->demand > room_left(p, s, route) || !spend(p, index, choice, p->after))
		return;
	if (!done) {
		offer.rank = offer.bound - p->guide.credit * (s->served + route->size);
		if (s->hash + route->hash == p->guide.hash[next] &&
		    covers(&p->counters, p->after,
		           p->guide.rest + (size_t)next * p->counters.words))
			offer.rank -= p->m->ceiling;
		make_offer(p, next, offer);
	} else if (s->cost + route->cost < p->best_cost) {
		p->best_cost = s->cost + route->cost;
		p->ceiling = (double)(p->best_cost - 1);
		p->complete = offer;
	}
}

/* Offers each route of this level that has none of the customers that the state has served. */
static void extend(struct beam_search *p, int level, int index)
{
	const struct beam_state *s = &p->state.at[index];
	uint64_t near = bits_from(&p->order, state_set(p, index), level);
	double least = s->bound + fleet_slack(p, routes_needed(p, s->routes, s->load, false));
	int first = p->order.first[level], end = p->order.first[level + 1], choice = first,
	    fits = 0;

	for (; choice < end && least + p->head[choice].reduced <= p->ceiling; choice++)
		if (!(near & p->head[choice].near)) {
			try_choice(p, level, index, choice);
			fits++;
		}
	p->work += (choice - first) / CLASHES_PER_WORK + fits / FITS_PER_WORK;
}

/*
 * Makes the offer's state, unless the hash table has one with the same customers that costs and
 * uses no more.  Cuts make the bounds of such twins differ from their costs, so only costs may
 * decide.
 */
static bool take_offer(struct beam_search *p, struct beam_offer offer, int *table, int mask)
{
	const struct column *route = column_of(p, offer.choice);
	const struct beam_state *from = &p->state.at[offer.from];
	struct beam_state s = {.from = offer.from,
	                       .choice = offer.choice,
	                       .routes = from->routes + (route->type != SKIP),
	                       .cost = from->cost + route->cost,
	                       .load = from->load - route->demand,
	                       .room = room_left(p, from, route),
	                       .served = from->served + route->size,
	                       .hash = from->hash + route->hash};

	s.bound = offer.bound - fleet_slack(p, routes_needed(p, s.routes, s.load, false));
	RESERVE(p->set, (size_t)p->set.count + p->stride);

	uint64_t *set = p->set.at + p->set.count;

	for (int w = 0; w < p->order.words; w++)
		set[w] = state_set(p, offer.from)[w] | choice_set(&p->order, offer.choice)[w];
	spend(p, offer.from, offer.choice, set + p->order.words);

	int at = (int)(s.hash & mask);

	for (; table[at] >= 0; at = (at + 1) & mask) {
		const struct beam_state *twin = &p->state.at[table[at]];

		if (twin->hash == s.hash && twin->cost <= s.cost &&
		    (p->m->universe->allowed.fleet == ANY_NUMBER || twin->routes <= s.routes) &&
		    covers(&p->counters, state_set(p, table[at]) + p->order.words,
		           set + p->order.words) &&
		    !memcmp(set, state_set(p, table[at]), p->order.level_words * sizeof *set))
			return false;
	}
	table[at] = p->state.count;
	PUSH(p->state, s);
	p->set.count += p->stride;
	return true;
}

/* Drops the offers that cannot end below the best, and ranks the rest by completion bound. */
static void look_ahead(struct beam_search *p, int level)
{
	struct level_offers *w = &p->waiting[level];
	int kept = 0;

	completion_advance(&p->completion, level);
	for (int i = 0; i < w->offer.count; i++) {
		struct beam_offer o = w->offer.at[i];
		double owed = completion_cost(&p->completion, state_set(p, o.from),
		                              choice_set(&p->order, o.choice));

		o.rank += owed;
		if (o.bound + MARGIN * owed <= p->ceiling)
			w->offer.at[kept++] = o;
	}
	p->offers -= w->offer.count - kept;
	w->offer.count = kept;
	p->work += p->completion.reads / READS_PER_WORK;
	p->completion.reads %= READS_PER_WORK;
}

static void expand_level(struct beam_search *p, int level, const struct budget *budget)
{
	struct level_offers *w = &p->waiting[level];

	if (w->offer.count > OFFERS * p->beam)
		sort_offers(p, w, OFFERS * p->beam);
	if (w->offer.count > FEW_OFFERS)
		look_ahead(p, level);
	sort_offers(p, w, w->offer.count);

	int size = power_of_two(2 * w->offer.count), *table = filled(size, -1), taken = 0;

	for (const struct beam_offer *o = w->offer.at; o != END(w->offer); o++) {
		if (o->bound > p->ceiling)
			continue;
		if (taken >= p->beam) {
			p->missed = MIN(p->missed, o->bound);
			continue;
		}
		/* Out of budget, the guide alone carries what has been gained to the end. */
		if (p->work > budget->work ||
		    (taken % STATES_PER_CHECK == 0 && time_is_up(budget->deadline)))
			p->beam = 1;
		p->work += 1 + p->order.words / WORDS_PER_WORK;
		if (take_offer(p, *o, table, size - 1)) {
			extend(p, level, p->state.count - 1);
			taken++;
		}
	}
	p->offers -= w->offer.count;
	free(w->offer.at);
	free(table);
}

static int_vec trace_columns(const struct beam_search *p)
{
	int_vec chosen = {0};

	if (p->complete.from < 0)
		return chosen;
	PUSH(chosen, p->order.column[p->complete.choice]);
	for (int at = p->complete.from; at; at = p->state.at[at].from)
		PUSH(chosen, p->order.column[p->state.at[at].choice]);
	return chosen;
}

/*
 * The room of all vehicles.  Where a type has no limit, or the sum is too large, the room is ample
 * and routes take none.
 */
static int64_t measure_room(struct beam_search *p)
{
	const struct universe *g = p->m->universe;
	int64_t room = 0;

	NEW(p->capacity, g->in->types);
	for (int t = 0; t < g->in->types; t++) {
		int count = g->allowed.count[t];

		p->capacity[t] = route_capacity(&g->in->type[t], g->measure);
		if (count &&
		    (g->type_limit[t] == NO_LIMIT || p->capacity[t] > (MOST_LOAD - room) / count)) {
			memset(p->capacity, 0, g->in->types * sizeof *p->capacity);
			return g->total_demand;
		}
		room += count * p->capacity[t];
	}
	return room;
}

static void list_choices(struct beam_search *p)
{
	const struct column_pool *columns = &p->m->columns;

	NEW(p->waiting, p->order.customers);
	NEW(p->head, columns->column.count);
	NEW(p->use, (size_t)columns->column.count * p->counters.words);
	for (int level = 0; level < p->order.customers; level++) {
		p->waiting[level].limit = HUGE_VAL;
		for (int c = p->order.first[level]; c < p->order.first[level + 1]; c++) {
			p->head[c] = (struct choice_head){
			        .reduced = column_of(p, c)->reduced,
			        .near = bits_from(&p->order, choice_set(&p->order, c), level)};
			count_column(&p->counters, columns, column_of(p, c),
			             p->use + (size_t)c * p->counters.words);
		}
	}
}

static void add_root(struct beam_search *p)
{
	int64_t room = measure_room(p);

	PUSH(p->state, (struct beam_state){.load = p->m->universe->total_demand,
	                                   .room = room,
	                                   .bound = dual_value(p->m)});
	for (int w = 0; w < p->stride; w++)
		PUSH(p->set, w < p->order.words ? 0 : p->counters.full[w - p->order.words]);
}

static void beam_search_free(struct beam_search *p)
{
	guide_free(&p->guide);
	completion_bound_free(&p->completion);
	branching_order_free(&p->order);
	counters_free(&p->counters);
	free(p->waiting);
	free(p->head);
	free(p->use);
	free(p->after);
	free(p->capacity);
	free(p->state.at);
	free(p->set.at);
}

struct selection partition_routes(const struct master *m, int beam, uint64_t seed,
                                  const struct solution *best, struct budget *budget)
{
	struct beam_search p = {.m = m,
	                        .order = branching_order_new(m, seed, budget),
	                        .counters = counters_new(m->universe),
	                        .beam = beam,
	                        .ceiling = cost_limit(m, best),
	                        .missed = HUGE_VAL,
	                        .best_cost = best->stop ? best->cost : NO_COST,
	                        .complete.from = -1,
	                        .bytes = MIN(budget->bytes / 2, (size_t)INT32_MAX * 4)};

	assert(!m->columns.walks);
	p.stride = p.order.words + p.counters.words;
	p.guide = guide_new(m, &p.order, &p.counters, best);
	p.completion = completion_bound_new(m, &p.order);
	NEW(p.after, p.counters.words);
	list_choices(&p);
	add_root(&p);
	extend(&p, 0, 0);
	for (int level = 1; level < p.order.customers; level++)
		expand_level(&p, level, budget);

	struct selection found = {.column = trace_columns(&p), .missed = p.missed};

	budget->work -= p.work;
	beam_search_free(&p);
	return found;
}
