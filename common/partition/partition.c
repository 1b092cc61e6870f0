#include "partition/partition.h"

#include "base/random.h"
#include "base/sort.h"

#include <float.h>

/* Offers kept for a turn, as a multiple of the beam: many turn out to be the same state. */
enum { OFFERS = 3 };

/* A state yet to be made: an earlier one, and one more route. */
struct offer {
	double bound; /* on any solution that goes on from it */
	int from, column;
};

struct served {
	int from, column, routes;
	int64_t load; /* still to be carried */
	double reduced;
};

struct turn {
	int_vec column; /* the routes whose first customer has this turn */
	VEC(struct offer) offer;
	double limit; /* offers from here up are cut */
};

struct partition {
	const struct columns *routes;
	const struct duals *duals;
	int customers, words, beam;
	struct turn *turn;
	uint64_t *member; /* by column: its customers' turns, as a set */
	VEC(struct served) state;
	VEC(uint64_t) set; /* by state */
	double prizes;     /* of all customers */
	double ceiling;    /* a higher bound is no better than the best solution */
	double missed;
	struct offer complete;
	int64_t work;
	size_t bytes, offers; /* the memory allowed, and the offers now held */
};

/* The next turn goes to the customer with the fewest routes left, which keeps the states few. */
static void deal_turns(struct partition *p)
{
	const struct columns *c = p->routes;
	int n = c->in->n, *turn_of = filled(n, 0), *left = filled(n, 0);
	bool *dealt = allocate(c->column.count, sizeof *dealt);
	int_vec *routes_at = allocate(n, sizeof *routes_at);
	struct heap queue = heap_new(n);

	for (int r = 0; r < c->column.count; r++)
		for (int i = 0; i < c->column.at[r].size; i++)
			PUSH(routes_at[stops_of(c, &c->column.at[r])[i]], r);
	for (int v = 0; v < n; v++)
		if (v != c->in->depot)
			heap_set(&queue, v, ((int64_t)1 << 40) + (left[v] = routes_at[v].count));
	for (int t = 0; queue.count; t++) {
		int v = heap_pop(&queue).item;

		turn_of[v] = t;
		for (int k = 0; k < routes_at[v].count; k++) {
			int r = routes_at[v].at[k];

			for (int i = 0; i < c->column.at[r].size && !dealt[r]; i++) {
				int w = stops_of(c, &c->column.at[r])[i];

				if (queue.where[w] >= 0)
					heap_set(&queue, w, --left[w]);
			}
			if (!dealt[r])
				PUSH(p->turn[t].column, r);
			dealt[r] = true;
		}
		free(routes_at[v].at);
	}
	for (int r = 0; r < c->column.count; r++)
		for (int i = 0; i < c->column.at[r].size; i++) {
			int t = turn_of[stops_of(c, &c->column.at[r])[i]];

			p->member[(size_t)r * p->words + t / 64] |= bit(t % 64);
		}
	p->work += c->stop.count / 2;
	heap_free(&queue);
	free(routes_at);
	free(dealt);
	free(turn_of);
	free(left);
}

/* Sorts a turn's offers, and cuts all but the best `most`. */
static void sort_offers(struct partition *p, struct turn *t, int most)
{
	struct keyed *order = reallocate(NULL, t->offer.count, sizeof *order);
	struct offer *old = t->offer.at;

	for (int i = 0; i < t->offer.count; i++)
		order[i] = (struct keyed){real_key(old[i].bound), i};
	sort_keyed(order, t->offer.count);
	p->work += 2LL * t->offer.count;
	if (t->offer.count > most)
		p->missed = fmin(p->missed, t->limit = old[order[most].item].bound);
	p->offers -= MAX(t->offer.count - most, 0);
	t->offer.count = t->offer.room = MIN(t->offer.count, most);
	t->offer.at = reallocate(NULL, t->offer.count, sizeof *old);
	for (int i = 0; i < t->offer.count; i++)
		t->offer.at[i] = old[order[i].item];
	free(order);
	free(old);
}

/* Counts the slack of growing arrays, and the room to sort offers in. */
static bool is_full(const struct partition *p)
{
	size_t state_bytes = sizeof(struct served) + p->words * sizeof(uint64_t);

	return 2 * state_bytes * (p->state.count + p->offers / 2) +
	               3 * sizeof(struct offer) * p->offers >
	       p->bytes;
}

static void make_offer(struct partition *p, int turn, struct offer offer)
{
	struct turn *t = &p->turn[turn];

	if (turn == p->customers) {
		p->complete = offer;
		p->ceiling = offer.bound - 1 + ROUNDING;
	} else if (offer.bound < t->limit && is_full(p)) {
		p->missed = fmin(p->missed, offer.bound);
	} else if (offer.bound < t->limit) {
		PUSH(t->offer, offer);
		p->offers++;
		if (t->offer.count >= 2 * OFFERS * p->beam)
			sort_offers(p, t, OFFERS * p->beam);
	}
}

/* Offers each route of this turn that has none of the customers that the state has served. */
static void extend(struct partition *p, int turn, int index)
{
	const struct instance *in = p->routes->in;
	const struct served s = p->state.at[index];
	const uint64_t *set = p->set.at + (size_t)index * p->words;
	const int_vec *choice = &p->turn[turn].column;
	double base = p->prizes + s.reduced, least = base + fleet_prize(p->duals, s.routes, s.load);
	int k = 0;

	for (; k < choice->count; k++) {
		const struct column *route = &p->routes->column.at[choice->at[k]];
		const uint64_t *member = p->member + (size_t)choice->at[k] * p->words;
		int w = turn / 64;

		if (least + route->reduced > p->ceiling)
			break;
		while (w < p->words && !(set[w] & member[w]))
			w++;
		if (w < p->words)
			continue;
		for (w = turn / 64; !~(set[w] | member[w]);)
			w++;

		int64_t load = s.load - route->load;
		int next = 64 * w + lowest_bit(~(set[w] | member[w]));
		int needed = s.routes + 1 +
		             (int)MAX(routes_for(load, in->capacity), next < p->customers);
		double fleet = next < p->customers ? fleet_prize(p->duals, s.routes + 1, load)
		                                   : p->duals->route_prize * needed;

		p->work++;
		if (base + route->reduced + fleet <= p->ceiling &&
		    (!in->fleet || needed <= in->fleet))
			make_offer(p, next,
			           (struct offer){base + route->reduced + fleet, index,
			                          choice->at[k]});
	}
	p->work += k / 16;
}

/* Makes the offer's state, and takes it back if the hash table has it from a cheaper offer. */
static bool take_offer(struct partition *p, struct offer offer, int *table, int mask)
{
	const struct column *route = &p->routes->column.at[offer.column];
	struct served s = p->state.at[offer.from];
	bool counted = p->routes->in->fleet;
	uint64_t hash = 0;

	s = (struct served){offer.from, offer.column, s.routes + 1, s.load - route->load,
	                    s.reduced + route->reduced};
	RESERVE(p->set, (size_t)p->set.count + p->words);

	uint64_t *set = p->set.at + p->set.count;

	for (int w = 0; w < p->words; w++) {
		set[w] = p->set.at[(size_t)offer.from * p->words + w] |
		         p->member[(size_t)offer.column * p->words + w];
		hash = scramble(hash + set[w]);
	}

	int at = (int)(hash & mask);

	for (; table[at] >= 0; at = (at + 1) & mask)
		if ((!counted || p->state.at[table[at]].routes == s.routes) &&
		    !memcmp(set, p->set.at + (size_t)table[at] * p->words, p->words * sizeof *set))
			return false;
	table[at] = p->state.count;
	PUSH(p->state, s);
	p->set.count += p->words;
	return true;
}

static void take_turn(struct partition *p, int turn, const struct budget *budget)
{
	struct turn *t = &p->turn[turn];
	int size = 2, taken = 0;

	sort_offers(p, t, OFFERS * p->beam);
	while (size < 2 * t->offer.count)
		size *= 2;

	int *table = filled(size, -1);

	for (const struct offer *o = t->offer.at; o != END(t->offer) && o->bound <= p->ceiling;
	     o++) {
		if (taken == p->beam || p->work > budget->work ||
		    (taken % 256 == 0 && time_is_up(budget->watch))) {
			p->missed = fmin(p->missed, o->bound);
			break;
		}
		p->work += 1 + p->words / 4;
		if (take_offer(p, *o, table, size - 1)) {
			extend(p, turn, p->state.count - 1);
			taken++;
		}
	}
	p->offers -= t->offer.count;
	free(table);
}

static struct solution trace_routes(const struct partition *p)
{
	const struct columns *c = p->routes;
	struct pair *next = empty_pairs(c->in->n);

	for (struct offer o = p->complete; o.from >= 0;) {
		const struct column *route = &c->column.at[o.column];
		const int *stop = stops_of(c, route);

		for (int i = 0; i < route->size; i++)
			next[stop[i]] =
			        (struct pair){{i ? stop[i - 1] : c->in->depot,
			                       i + 1 < route->size ? stop[i + 1] : c->in->depot}};
		o = (struct offer){0, p->state.at[o.from].from, p->state.at[o.from].column};
	}

	struct solution s = solution_from_pairs(c->in, next);

	free(next);
	return s;
}

double partition_routes(const struct columns *routes, const struct duals *d, int beam,
                        struct solution *best, struct budget *budget)
{
	int customers = routes->in->n - 1, words = customers / 64 + 1;
	struct partition p = {routes, d, customers, words, .missed = HUGE_VAL, .complete.from = -1};

	p.beam = beam;
	p.bytes = MIN(budget->bytes / 2, (size_t)INT32_MAX * 4);
	p.prizes = dual_value(d) - fleet_prize(d, 0, d->demand);
	p.ceiling = best->stop ? (double)best->cost - 1 + ROUNDING : DBL_MAX;
	NEW(p.turn, customers + 1);
	NEW(p.member, (size_t)routes->column.count * words);
	for (int t = 0; t < customers; t++)
		p.turn[t].limit = HUGE_VAL;
	deal_turns(&p);
	PUSH(p.state, (struct served){-1, -1, 0, d->demand, 0});
	while (p.set.count < words)
		PUSH(p.set, 0);
	extend(&p, 0, 0);
	for (int t = 0; t < customers; t++) {
		take_turn(&p, t, budget);
		free(p.turn[t].offer.at);
		free(p.turn[t].column.at);
	}
	if (p.complete.from >= 0)
		keep_better(best, trace_routes(&p));
	budget->work -= p.work;
	free(p.turn);
	free(p.member);
	free(p.state.at);
	free(p.set.at);
	return p.missed;
}
