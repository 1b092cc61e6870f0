#include "setpart/branching_order.h"

#include "base/bits.h"

/* What it takes to sort a choice, and to list one. */
enum { READS_PER_SORT = 24, READS_PER_LISTING = 4 };

struct completion_bound completion_bound_new(const struct master *m,
                                             const struct branching_order *t)
{
	const struct column_pool *c = &m->columns;
	struct keyed *order = allocate(c->column.count, sizeof *order);
	struct completion_bound o = {.order = t,
	                             .first = filled(t->customers + 1, 0),
	                             .choice = filled(c->stop.count, 0),
	                             .reads = (int64_t)READS_PER_SORT * c->column.count +
	                                      c->stop.count};

	NEW(o.share, c->column.count);
	o.open = reallocate(NULL, MIN(AHEAD_LEVELS, t->customers), sizeof *o.open);
	for (int choice = 0; choice < c->column.count; choice++) {
		const struct column *route = &c->column.at[t->column[choice]];

		o.share[choice] = route->reduced / route->size;
		order[choice] = (struct keyed){real_key(o.share[choice]), choice};
	}
	sort_keyed(order, c->column.count);
	for (int i = 0; i < c->stop.count; i++)
		o.first[t->level_of[c->stop.at[i]] + 1]++;
	for (int level = 0; level < t->customers; level++)
		o.first[level + 1] += o.first[level];
	o.end = duplicate(o.first, t->customers, sizeof *o.end);
	for (int k = 0; k < c->column.count; k++) {
		const struct column *route = &c->column.at[t->column[order[k].item]];

		for (int i = 0; i < route->size; i++)
			o.choice[o.end[t->level_of[stops_of(c, route)[i]]]++] = order[k].item;
	}
	free(order);
	return o;
}

void completion_bound_free(struct completion_bound *o)
{
	free(o->share);
	free(o->first);
	free(o->end);
	free(o->choice);
	free(o->open);
}

void completion_advance(struct completion_bound *o, int level)
{
	assert(level >= o->level);
	o->level = level;
	memset(o->listed, 0, sizeof o->listed);
}

/* The choices of past levels are dropped from the head of the customer's list as it is read. */
static void list_open_routes(struct completion_bound *o, int ahead)
{
	const struct branching_order *t = o->order;
	struct open_route *list = o->open[ahead];
	int level = o->level + ahead, at = o->first[level], count = 0, kept[OPEN_ROUTES];

	for (; at < o->end[level] && count < OPEN_ROUTES; at++) {
		int choice = o->choice[at];

		if (choice < t->first[o->level])
			continue;
		for (int w = 0; w < AHEAD_WORDS; w++)
			list[count].ahead[w] =
			        bits_from(t, choice_set(t, choice), o->level + 64 * w);
		list[count].share = o->share[choice];
		kept[count++] = choice;
	}
	list[count] = (struct open_route){.share = at < o->end[level] ? o->share[o->choice[at]]
	                                                              : HUGE_VAL};
	o->first[level] = at - count;
	memcpy(o->choice + o->first[level], kept, count * sizeof *kept);
	o->listed[ahead] = true;
	o->reads += (int64_t)READS_PER_LISTING * count;
}

static inline bool clashes(const struct open_route *p, const uint64_t *served)
{
	uint64_t both = 0;

	for (int w = 0; w < AHEAD_WORDS; w++)
		both |= p->ahead[w] & served[w];
	return both;
}

double completion_cost(struct completion_bound *o, const uint64_t *a, const uint64_t *b)
{
	const struct branching_order *t = o->order;
	uint64_t served[AHEAD_WORDS];
	double sum = 0;

	for (int w = 0; w < AHEAD_WORDS; w++)
		served[w] = bits_from(t, a, o->level + 64 * w) | bits_from(t, b, o->level + 64 * w);
	for (int w = 0; w < AHEAD_WORDS; w++)
		for (uint64_t left = ~served[w]; left && sum < HUGE_VAL; left &= left - 1) {
			int ahead = 64 * w + lowest_bit(left);

			if (o->level + ahead >= t->customers)
				return sum;
			if (!o->listed[ahead])
				list_open_routes(o, ahead);

			const struct open_route *p = o->open[ahead];

			while (clashes(p, served))
				p++;
			sum += p->share;
			o->reads += 2 + (p - o->open[ahead]);
		}
	return sum;
}
