#include "bound/routes/labels.h"

#include "base/sort.h"

enum {
	WALKS_EACH = 3,         /* for the master, from each first customer */
	BYTES_PER_LABEL = 400,  /* with its entries, the slack of arrays, and a second search */
	LABELS_PER_CHECK = 256, /* of the clock */
	READS_PER_WORK = 16,    /* of steps or entries */
	HOPS_PER_BLOCK = 16,
	READS_PER_NEW_LABEL = 48, /* what making one and queueing it is worth */
};

struct waiting {
	int64_t key;
	int label;
};

/* A whole walk: one way home, driven backwards, and from where that ends another. */
struct closing {
	int out, home; /* labels; the first is 0 for the direct way */
};

struct labeller {
	struct pricing_graph *graph;
	const struct relaxed_type *vehicle;
	struct labels out;
	struct hops hops;
	bool backward;
	int resources;   /* that dominance compares */
	uint32_t recall; /* the bits of memory that it compares */

	int64_t halfway; /* a label with a greater key is not extended, but joined to another */

	/* Forwards only: a label must have a way home within the limit. */
	const struct labels *home;
	double limit;

	VEC(struct waiting) queue; /* a heap */
	posting_vec *front; /* by node: the labels that may yet dominate one, cheapest first */
	double *bar;        /* by node: any label that costs this much is dominated */
	double *block_bar;  /* by a block's first hop: likewise for all that it would lead to */
	struct keyed (*best)[WALKS_EACH]; /* by node: the best closings there */
	int *closed;                      /* and their number */
	VEC(struct closing) closing;
	int64_t reads;
};

static void enqueue(struct labeller *s, struct waiting w)
{
	PUSH(s->queue, w);

	int i = s->queue.count - 1;

	for (; i && s->queue.at[(i - 1) / 2].key > w.key; i = (i - 1) / 2)
		s->queue.at[i] = s->queue.at[(i - 1) / 2];
	s->queue.at[i] = w;
}

static int dequeue(struct labeller *s)
{
	struct waiting *heap = s->queue.at, last = heap[--s->queue.count];
	int label = heap->label, i = 0;

	for (int child; (child = 2 * i + 1) < s->queue.count; i = child) {
		child += child + 1 < s->queue.count && heap[child + 1].key < heap[child].key;
		if (heap[child].key >= last.key)
			break;
		heap[i] = heap[child];
	}
	heap[i] = last;
	return label;
}

/* Compares the resources after the first. */
static inline bool uses_no_more(const struct relaxed_type *t, int resources,
                                const struct resources *a, const struct resources *b)
{
	for (int i = 1; i < resources; i++)
		if (a->of[t->resource[i]] > b->of[t->resource[i]])
			return false;
	return true;
}

/* Where the label belongs in its node's front, or -1 if it is dominated. */
static int place_in_front(struct labeller *s, const struct walk *l)
{
	const posting_vec *front = &s->front[l->node];
	int64_t key = l->used.of[s->vehicle->resource[0]];
	int i = 0;

	for (; i < front->count && front->at[i].reduced <= l->reduced; i++) {
		const struct posting *e = &front->at[i];

		if (!(e->memory & ~l->memory) && e->key <= key &&
		    uses_no_more(s->vehicle, s->resources, &s->out.label.at[e->label].used,
		                 &l->used)) {
			s->reads += i;
			return -1;
		}
	}
	s->reads += front->count;
	return i;
}

/*
 * No label that comes to this node later has a key below `floor`.  So a label of the front can go
 * if the new one beats it in all else, though it must still be extended if its own key is less.
 */
static void admit(struct labeller *s, const struct walk *l, int place, int64_t floor)
{
	posting_vec *front = &s->front[l->node];
	struct posting carried = {.reduced = l->reduced,
	                          .key = l->used.of[s->vehicle->resource[0]],
	                          .memory = l->memory & s->recall,
	                          .label = s->out.label.count};
	const struct posting new = carried;

	for (int i = place; i < front->count; i++) {
		struct posting old = front->at[i];
		struct walk *other = &s->out.label.at[old.label];

		if (new.memory & ~old.memory || new.key > MAX(old.key, floor) ||
		    !uses_no_more(s->vehicle, s->resources, &l->used, &other->used)) {
			front->at[place++] = carried;
			carried = old;
		} else if (new.key <= old.key) {
			other->dominated = true;
		}
	}
	front->count = place;
	PUSH(*front, carried);
	if (s->resources == 1 && !new.memory &&new.key == floor)
		s->bar[l->node] = new.reduced;
	PUSH(s->out.label, *l);
	enqueue(s, (struct waiting){new.key, new.label});
	s->reads += READS_PER_NEW_LABEL;
}

/* The walk carries at least this load. */
static void note_closing(struct labeller *s, double reduced, int64_t load, struct closing c)
{
	int v = s->out.label.at[c.home].node;
	struct keyed offer = {real_key(reduced), s->closing.count};

	s->out.least = fmin(s->out.least, reduced);
	if (reduced < 0)
		s->out.least_rate =
		        fmin(s->out.least_rate, load ? reduced / (double)load : -HUGE_VAL);
	if (s->closed[v] == WALKS_EACH && offer.key >= s->best[v][WALKS_EACH - 1].key)
		return;
	s->closed[v] = keep_least(s->best[v], s->closed[v], WALKS_EACH, offer);
	PUSH(s->closing, c);
}

/* Whether a forward label can get home within the limit, which makes its last arc needed. */
static bool gets_home(struct labeller *s, const struct walk *l, struct arc *arc)
{
	double rest = l->node == DEPOTS ? 0
	                                : way_home(s->home, l->node, &l->used, l->memory,
	                                           s->limit - l->reduced, &s->reads);
	bool within = rest < HUGE_VAL && l->reduced + rest <= s->limit;

	arc->needed |= within;
	return within;
}

static void extend_along(struct labeller *s, int index, const struct hop *hop,
                         const struct hop *end)
{
	const struct pricing_graph *p = s->graph;
	const struct walk from = s->out.label.at[index];
	enum resource first = s->vehicle->resource[0];

	s->reads += end - hop;
	for (; hop < end; hop++) {
		/* An arc's case must be heard even if the label that it leads to is dominated. */
		struct arc *arc = &p->arc.at[hop->arc];
		bool on_trial = s->home && !arc->needed;
		double reduced = from.reduced + hop->reduced;

		if ((reduced >= s->bar[hop->to] && !on_trial) || from.memory & hop->bit)
			continue;

		struct walk l = {
		        .reduced = reduced, .used = from.used, .node = hop->to, .parent = index};

		s->reads += 2;
		if (!advance(s->vehicle, s->backward, hop, &l.used))
			continue;
		l.memory = remember(p->ng, from.node, from.memory & hop->shared, hop->to);
		if (on_trial && !gets_home(s, &l, arc))
			continue;
		if (l.node == DEPOTS) {
			note_closing(s, l.reduced, l.used.of[LOAD], (struct closing){0, index});
			continue;
		}

		int place = place_in_front(s, &l);

		/* Labels go by rising key, and every step to a node adds the same load. */
		if (place >= 0 && (!s->home || on_trial || gets_home(s, &l, arc)))
			admit(s, &l, place, first == LOAD ? l.used.of[LOAD] : from.used.of[first]);
	}
}

/*
 * Most hops are long, and lead to nothing new for most labels.  Bars only fall, so a label that
 * costs as much as a block of hops could last bear is dominated at the end of each.
 */
static void extend(struct labeller *s, int index)
{
	int v = s->out.label.at[index].node, end = s->hops.first[v + 1];
	double reduced = s->out.label.at[index].reduced;
	const struct hop *hop = s->hops.hop;
	int first = s->home || s->resources > 1 ? end : s->hops.after_core[v];

	extend_along(s, index, hop + s->hops.first[v], hop + first);
	for (; first < end; first += HOPS_PER_BLOCK, s->reads++) {
		if (reduced >= s->block_bar[first])
			continue;

		int last = MIN(first + HOPS_PER_BLOCK, end);
		double bar = -HUGE_VAL;

		extend_along(s, index, hop + first, hop + last);
		for (int i = first; i < last; i++)
			bar = MAX(bar, s->bar[hop[i].to] - hop[i].reduced);
		s->block_bar[first] = bar;
	}
}

static void list_label(struct labeller *s, int index)
{
	const struct walk *l = &s->out.label.at[index];
	posting_vec *list = &s->out.at[l->node];
	struct posting e = {.reduced = l->reduced,
	                    .least = list->count ? fmin(END(*list)[-1].least, l->reduced)
	                                         : l->reduced,
	                    .key = l->used.of[s->vehicle->resource[0]],
	                    .memory = l->memory,
	                    .label = index};

	PUSH(*list, e);
}

static struct labeller labeller_new(struct pricing_graph *p, const struct master *m, bool backward,
                                    enum effort effort, struct budget *budget)
{
	int n = m->ground->n;
	bool core = effort == GREEDY || (effort == CORE && !p->vehicle.reversible);
	struct labeller s = {.graph = p,
	                     .vehicle = &p->vehicle,
	                     .out = {.graph = p, .least = HUGE_VAL},
	                     .hops = hops_new(p, m, backward, core, budget),
	                     .halfway = p->vehicle.reversible && effort != EXHAUSTIVE
	                                        ? p->vehicle.most.of[LOAD] / 2
	                                        : INT64_MAX,
	                     .backward = backward,
	                     .resources = effort <= WIDE ? 1 : p->vehicle.resources,
	                     .recall = effort <= WIDE ? 0 : UINT32_MAX};

	NEW(s.out.at, n);
	NEW(s.front, n);
	NEW(s.bar, n);
	NEW(s.best, n);
	NEW(s.closed, n);
	for (int v = 0; v < n; v++)
		s.bar[v] = HUGE_VAL;
	NEW(s.block_bar, s.hops.first[n]);
	for (int i = 0; i < s.hops.first[n]; i++)
		s.block_bar[i] = HUGE_VAL;
	return s;
}

static void labeller_free(struct labeller *s)
{
	for (int v = 0; v < s->vehicle->ground->n; v++)
		free(s->front[v].at);
	hops_free(&s->hops);
	free(s->queue.at);
	free(s->front);
	free(s->bar);
	free(s->block_bar);
	free(s->best);
	free(s->closed);
	free(s->closing.at);
}

void labels_free(struct labels *l)
{
	for (int v = 0; l->at && v < l->graph->vehicle.ground->n; v++)
		free(l->at[v].at);
	free(l->at);
	free(l->label.at);
	*l = (struct labels){0};
}

/* Returns whether it finished. */
static bool run_labels(struct labeller *s, struct budget *budget)
{
	size_t most = MIN(budget->bytes / BYTES_PER_LABEL, INT32_MAX / 2);

	PUSH(s->out.label, (struct walk){.used = used_at_depot(s->vehicle, s->backward),
	                                 .node = DEPOTS,
	                                 .parent = -1});
	extend(s, 0);
	for (int turn = 0; s->queue.count && (size_t)s->out.label.count <= most; turn++) {
		if (turn % LABELS_PER_CHECK == 0 &&
		    (s->reads / READS_PER_WORK > budget->work || time_is_up(budget->deadline)))
			break;

		int index = dequeue(s);

		if (!s->out.label.at[index].dominated) {
			list_label(s, index);
			if (s->out.label.at[index].used.of[LOAD] <= s->halfway)
				extend(s, index);
		}
	}
	budget->work -= 1 + s->reads / READS_PER_WORK;
	return !s->queue.count;
}

static const struct posting *best_way(const struct labels *home, int v,
                                      const struct resources *used, uint32_t memory, double limit,
                                      int64_t *reads)
{
	const struct relaxed_type *t = &home->graph->vehicle;
	const posting_vec *list = &home->at[v];

	if (!list->count || list->at[list->count - 1].least > limit)
		return NULL;

	struct resources room = room_after(t, v, used);
	const struct posting *best = NULL;
	int low = 0;

	for (int high = list->count; low < high; ++*reads) {
		int middle = (low + high) / 2;

		if (list->at[middle].key <= room.of[t->resource[0]])
			low = middle + 1;
		else
			high = middle;
	}
	for (; low && list->at[low - 1].least <= limit; ++*reads) {
		const struct posting *e = &list->at[--low];

		if (e->reduced <= limit && !(e->memory & memory) &&
		    uses_no_more(t, t->resources, &home->label.at[e->label].used, &room)) {
			best = e;
			limit = nextafter(e->reduced, -HUGE_VAL);
		}
	}
	return best;
}

double way_home(const struct labels *home, int v, const struct resources *used, uint32_t memory,
                double limit, int64_t *reads)
{
	const struct posting *best = best_way(home, v, used, memory, limit, reads);

	return best ? best->reduced : HUGE_VAL;
}

/*
 * A walk that is more than half full has a stop where its way home passes half the capacity.  Its
 * way out to there, driven backwards, is less than half full before that stop, so it is a label
 * too (Righini and Salani 2006).  Joins above `wanted` are not made, so the least is put below it.
 */
static void join_halves(struct labeller *s, double wanted)
{
	s->out.least = fmin(s->out.least, wanted - fabs(wanted) / 2);
	for (int v = 1; v < s->vehicle->ground->n; v++)
		for (int i = s->out.at[v].count - 1; i >= 0 && s->out.at[v].at[i].key > s->halfway;
		     i--) {
			int out = s->out.at[v].at[i].label;
			const struct walk *l = &s->out.label.at[out];
			double reduced = l->reduced + s->hops.turn[v];
			const struct posting *home = best_way(&s->out, v, &l->used, l->memory,
			                                      wanted - reduced, &s->reads);

			if (home)
				note_closing(s, reduced + home->reduced, l->used.of[LOAD],
				             (struct closing){l->parent, home->label});
		}
}

static void list_stops(const struct labeller *s, struct closing c, int_vec *stop)
{
	const struct walk *label = s->out.label.at;

	stop->count = 0;
	for (int l = c.out; l; l = label[l].parent)
		PUSH(*stop, label[l].node);
	for (int i = 0; i < stop->count / 2; i++)
		SWAP(int, stop->at[i], stop->at[stop->count - 1 - i]);
	for (int l = c.home; l; l = label[l].parent)
		PUSH(*stop, label[l].node);
}

static void add_walks(struct labeller *s, struct master *m, double wanted)
{
	int_vec stop = {0};

	for (int v = 0; v < m->ground->n; v++)
		for (int i = 0; i < s->closed[v] && s->best[v][i].key <= real_key(wanted); i++) {
			list_stops(s, s->closing.at[s->best[v][i].item], &stop);

			int64_t cost = walk_cost(s->graph, stop.at, stop.count);

			/* A longer one only goes round and round. */
			if (stop.count < 2 * m->ground->n && cost < NO_COST)
				columns_add_walk(&m->columns, s->vehicle->type, stop.at, stop.count,
				                 cost);
		}
	free(stop.at);
}

struct labels price_walks(struct pricing_graph *p, struct master *m, enum effort effort,
                          double wanted, struct budget *budget)
{
	struct labeller s = labeller_new(p, m, true, effort, budget);
	int known = m->columns.column.count;

	assert(m->columns.walks);
	if (m->ground->in->type[p->vehicle.type].reloads.count)
		s.out.least_rate = -HUGE_VAL;
	s.out.exact = run_labels(&s, budget) &&
	              (effort == EXHAUSTIVE || (effort == CORE && p->vehicle.reversible));
	s.out.complete = s.out.exact && effort == EXHAUSTIVE;
	if (s.halfway < INT64_MAX)
		join_halves(&s, wanted);
	add_walks(&s, m, wanted);
	for (int j = known; j < m->columns.column.count && (effort == WIDE || s.out.exact); j++)
		favour_arcs(p, &m->columns, &m->columns.column.at[j]);
	labeller_free(&s);
	return s.out;
}

void eliminate_arcs(struct pricing_graph *p, const struct master *m, const struct labels *home,
                    double limit, struct budget *budget)
{
	struct labeller s = labeller_new(p, m, false, EXHAUSTIVE, budget);

	assert(home->complete);
	s.home = home;
	s.limit = limit;
	for (struct arc *a = p->arc.at; a != END(p->arc); a++)
		a->needed = false;
	if (run_labels(&s, budget))
		keep_needed_arcs(p);
	labeller_free(&s);
	labels_free(&s.out);
}
