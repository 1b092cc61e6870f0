#include "bound/routes/labeller.h"

enum {
	BYTES_PER_LABEL = 400,  /* with its entries, the slack of arrays, and a second search */
	LABELS_PER_CHECK = 256, /* of the clock */
	READS_PER_WORK = 16,    /* of steps or entries */
	EXTENSIONS_PER_BLOCK = 16,
	READS_PER_NEW_LABEL = 48, /* what making one and queueing it is worth */
};

static void enqueue(struct labeller *s, struct keyed w)
{
	PUSH(s->queue, w);

	int i = s->queue.count - 1;

	for (; i && s->queue.at[(i - 1) / 2].key > w.key; i = (i - 1) / 2)
		s->queue.at[i] = s->queue.at[(i - 1) / 2];
	s->queue.at[i] = w;
}

static int dequeue(struct labeller *s)
{
	struct keyed *heap = s->queue.at, last = heap[--s->queue.count];
	int label = heap->item, i = 0;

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
static int position_in_front(struct labeller *s, const struct labelled_path *l)
{
	const bucket *front = &s->front[l->node];
	int64_t key = l->used.of[s->vehicle->resource[0]];
	int i = 0;

	for (; i < front->count && front->at[i].reduced <= l->reduced; i++) {
		const struct bucket_entry *e = &front->at[i];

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
static void admit(struct labeller *s, const struct labelled_path *l, int position, int64_t floor)
{
	bucket *front = &s->front[l->node];
	struct bucket_entry carried = {.reduced = l->reduced,
	                               .key = l->used.of[s->vehicle->resource[0]],
	                               .memory = l->memory & s->recall,
	                               .label = s->out.label.count};
	const struct bucket_entry new = carried;

	for (int i = position; i < front->count; i++) {
		struct bucket_entry old = front->at[i];
		struct labelled_path *other = &s->out.label.at[old.label];

		if (new.memory & ~old.memory || new.key > MAX(old.key, floor) ||
		    !uses_no_more(s->vehicle, s->resources, &l->used, &other->used)) {
			front->at[position++] = carried;
			carried = old;
		} else if (new.key <= old.key) {
			other->dominated = true;
		}
	}
	front->count = position;
	PUSH(*front, carried);
	if (s->resources == 1 && !new.memory &&new.key == floor)
		s->bar[l->node] = new.reduced;
	PUSH(s->out.label, *l);
	enqueue(s, (struct keyed){new.key, new.label});
	s->reads += READS_PER_NEW_LABEL;
}

void note_closing(struct labeller *s, double reduced, int64_t load, struct closing c)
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
static bool gets_home(struct labeller *s, const struct labelled_path *l, struct arc *arc)
{
	double rest = l->node == DEPOTS ? 0
	                                : way_home(s->home, l->node, &l->used, l->memory,
	                                           s->limit - l->reduced, &s->reads);
	bool within = rest < HUGE_VAL && l->reduced + rest <= s->limit;

	arc->needed |= within;
	return within;
}

static void extend_along(struct labeller *s, int index, const struct extension *extension,
                         const struct extension *end)
{
	const struct pricing_graph *p = s->graph;
	const struct labelled_path from = s->out.label.at[index];
	enum resource first = s->vehicle->resource[0];

	s->reads += end - extension;
	for (; extension < end; extension++) {
		/* Test whether the arc is needed, even if its label is dominated. */
		struct arc *arc = &p->arc.at[extension->arc];
		bool on_trial = s->home && !arc->needed;
		double reduced = from.reduced + extension->reduced;

		if ((reduced >= s->bar[extension->to] && !on_trial) || from.memory & extension->bit)
			continue;

		struct labelled_path l = {.reduced = reduced,
		                          .used = from.used,
		                          .node = extension->to,
		                          .parent = index};

		s->reads += 2;
		if (!advance(s->vehicle, s->backward, extension, &l.used))
			continue;
		l.memory =
		        remember(p->ng, from.node, from.memory & extension->shared, extension->to);
		if (on_trial && !gets_home(s, &l, arc))
			continue;
		if (l.node == DEPOTS) {
			note_closing(s, l.reduced, l.used.of[LOAD], (struct closing){0, index});
			continue;
		}

		int position = position_in_front(s, &l);

		/* Labels go by rising key, and every step to a node adds the same load. */
		if (position >= 0 && (!s->home || on_trial || gets_home(s, &l, arc)))
			admit(s, &l, position,
			      first == LOAD ? l.used.of[LOAD] : from.used.of[first]);
	}
}

/*
 * Most extensions are long, and lead to nothing new for most labels.  So they are taken in blocks,
 * each with the cost from which all its ends were last dominated.  Bars only fall, so that holds.
 */
static void extend(struct labeller *s, int index)
{
	int v = s->out.label.at[index].node, end = s->extensions.first[v + 1];
	double reduced = s->out.label.at[index].reduced;
	const struct extension *extension = s->extensions.extension;
	int first = s->home || s->resources > 1 ? end : s->extensions.after_core[v];

	extend_along(s, index, extension + s->extensions.first[v], extension + first);
	for (; first < end; first += EXTENSIONS_PER_BLOCK, s->reads++) {
		if (reduced >= s->block_bar[first])
			continue;

		int last = MIN(first + EXTENSIONS_PER_BLOCK, end);
		double bar = -HUGE_VAL;

		extend_along(s, index, extension + first, extension + last);
		for (int i = first; i < last; i++)
			bar = MAX(bar, s->bar[extension[i].to] - extension[i].reduced);
		s->block_bar[first] = bar;
	}
}

static void list_label(struct labeller *s, int index)
{
	const struct labelled_path *l = &s->out.label.at[index];
	bucket *list = &s->out.at[l->node];
	struct bucket_entry e = {.reduced = l->reduced,
	                         .least = list->count ? fmin(END(*list)[-1].least, l->reduced)
	                                              : l->reduced,
	                         .key = l->used.of[s->vehicle->resource[0]],
	                         .memory = l->memory,
	                         .label = index};

	PUSH(*list, e);
}

struct labeller labeller_new(struct pricing_graph *p, const struct master *m, bool backward,
                             enum effort effort, struct budget *budget)
{
	int n = m->universe->n;
	bool core = effort == GREEDY || (effort == CORE && !p->vehicle.reversible);
	struct labeller s = {.graph = p,
	                     .vehicle = &p->vehicle,
	                     .out = {.graph = p, .least = HUGE_VAL},
	                     .extensions = extensions_new(p, m, backward, core, budget),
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
	NEW(s.block_bar, s.extensions.first[n]);
	for (int i = 0; i < s.extensions.first[n]; i++)
		s.block_bar[i] = HUGE_VAL;
	return s;
}

void labeller_free(struct labeller *s)
{
	for (int v = 0; v < s->vehicle->universe->n; v++)
		free(s->front[v].at);
	extensions_free(&s->extensions);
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
	for (int v = 0; l->at && v < l->graph->vehicle.universe->n; v++)
		free(l->at[v].at);
	free(l->at);
	free(l->label.at);
	*l = (struct labels){0};
}

bool run_labels(struct labeller *s, struct budget *budget)
{
	size_t most = MIN(budget->bytes / BYTES_PER_LABEL, INT32_MAX / 2);

	PUSH(s->out.label, (struct labelled_path){.used = used_at_depot(s->vehicle, s->backward),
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

const struct bucket_entry *best_way(const struct labels *home, int v, const struct resources *used,
                                    uint32_t memory, double limit, int64_t *reads)
{
	const struct relaxed_type *t = &home->graph->vehicle;
	const bucket *list = &home->at[v];

	if (!list->count || list->at[list->count - 1].least > limit)
		return NULL;

	struct resources room = room_after(t, v, used);
	const struct bucket_entry *best = NULL;
	int low = 0;

	for (int high = list->count; low < high; ++*reads) {
		int middle = (low + high) / 2;

		if (list->at[middle].key <= room.of[t->resource[0]])
			low = middle + 1;
		else
			high = middle;
	}
	for (; low && list->at[low - 1].least <= limit; ++*reads) {
		const struct bucket_entry *e = &list->at[--low];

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
	const struct bucket_entry *best = best_way(home, v, used, memory, limit, reads);

	return best ? best->reduced : HUGE_VAL;
}
