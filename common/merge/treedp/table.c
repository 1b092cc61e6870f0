#include "merge/treedp/table.h"

static void reindex(struct table *t, uint32_t buckets)
{
	struct bucket *old = t->bucket;
	uint32_t old_count = old ? t->mask + 1 : 0;

	NEW(t->bucket, buckets);
	t->mask = buckets - 1;
	for (uint32_t i = 0; i < old_count; i++) {
		uint32_t at = old[i].hash & t->mask;

		while (old[i].row && t->bucket[at].row)
			at = (at + 1) & t->mask;
		if (old[i].row)
			t->bucket[at] = old[i];
	}
	free(old);
}

/* The index is kept at most two thirds full. */
static void make_room(struct table *t, int room)
{
	uint32_t buckets = 4;

	t->room = room;
	t->row = reallocate(t->row, room, row_words(t) * sizeof *t->row);
	t->origin = reallocate(t->origin, room, sizeof *t->origin);
	if (t->resources)
		t->next = reallocate(t->next, room, sizeof *t->next);
	while (2 * (size_t)buckets < 3 * (size_t)room)
		buckets *= 2;
	if (buckets > t->mask + 1)
		reindex(t, buckets);
}

struct table table_new(struct row_shape shape, int expected)
{
	struct table t = {.shape = shape,
	                  .code_words = (shape.width + 7) / 8,
	                  .key_words = (shape.width + 7) / 8 + (shape.ways ? 2 : 0),
	                  .resources = shape.loads ? shape.width + 1 : 0,
	                  .incumbent = -1,
	                  .pruning_bound = INFINITE_COST,
	                  .least = INFINITE_COST};

	if (expected)
		make_room(&t, expected);
	return t;
}

size_t filling_bytes(const struct table *t)
{
	size_t kept = row_words(t) * sizeof *t->row + sizeof *t->origin;

	return 2 * kept + 4 * sizeof *t->bucket + sizeof *t->next;
}

static void put_row(struct table *t, int index, const struct dp_state *s, int64_t reduced,
                    struct origin origin)
{
	int64_t *row = row_at(t, index);

	*row++ = reduced;
	for (int i = 0; i < t->code_words; i++)
		*row++ = (int64_t)s->word[i];
	if (t->shape.ways) {
		*row++ = (int64_t)s->ways.starts;
		*row++ = (int64_t)s->ways.ends;
	}
	if (t->resources) {
		memcpy(row, s->load, t->shape.width * sizeof *row);
		row[t->shape.width] = s->depot_links;
	}
	t->origin[index] = origin;
	t->least = MIN(t->least, reduced);
}

static bool has_key(const struct table *t, int index, const struct dp_state *s)
{
	const int64_t *key = row_at(t, index) + 1;

	for (int i = 0; i < t->code_words; i++)
		if ((uint64_t)*key++ != s->word[i])
			return false;
	if (t->shape.exact_loads &&
	    memcmp(key + t->key_words - t->code_words, s->load, t->shape.width * sizeof *key) != 0)
		return false;
	return !t->shape.ways ||
	       ((uint64_t)key[0] == s->ways.starts && (uint64_t)key[1] == s->ways.ends);
}

static uint32_t hash_key(const struct table *t, const struct dp_state *s)
{
	uint64_t sum = t->shape.ways ? scramble(s->ways.starts) + s->ways.ends : 0;

	for (int i = 0; i < t->code_words; i++)
		sum = (sum ^ sum >> 29 ^ s->word[i]) * 0x9e3779b97f4a7c15U;
	for (int i = 0; t->shape.exact_loads && i < t->shape.width; i++)
		sum = (sum ^ sum >> 29 ^ (uint64_t)s->load[i]) * 0x9e3779b97f4a7c15U;
	return (uint32_t)scramble(sum);
}

/* Walks the rows of one key, striking out those that s dominates, until one dominates s. */
static int find_dominator(struct table *t, int *head, const struct dp_state *s, int64_t reduced)
{
	for (int *link = head; *link >= 0;) {
		int64_t *row = row_at(t, *link), *load = row + 1 + t->key_words;
		bool better = reduced < *row || s->depot_links < load[t->shape.width];
		bool worse = reduced > *row || s->depot_links > load[t->shape.width];

		for (int i = 0; i < t->shape.width && !(better && worse); i++) {
			better |= s->load[i] < load[i];
			worse |= s->load[i] > load[i];
		}
		t->compared++;
		if (!better)
			return *link;
		if (worse) {
			link = &t->next[*link];
		} else {
			table_strike(t, *link);
			*link = t->next[*link];
		}
	}
	return -1;
}

int table_offer(struct table *t, const struct dp_state *s, int64_t reduced, struct origin origin)
{
	if (t->count == t->room)
		make_room(t, t->room + t->room / 2 + 4);

	uint32_t hash = hash_key(t, s), at = hash & t->mask;

	while (t->bucket[at].row &&
	       (t->bucket[at].hash != hash || !has_key(t, t->bucket[at].row - 1, s)))
		at = (at + 1) & t->mask;

	int head = t->bucket[at].row - 1;

	if (head >= 0 && !t->resources) {
		if (reduced < *row_at(t, head))
			put_row(t, head, s, reduced, origin);
		return head;
	}
	if (t->resources) {
		int dominator = find_dominator(t, &head, s, reduced);

		if (dominator >= 0) /* then s has struck out none, as no row dominates another */
			return dominator;
		t->next[t->count] = head;
	}
	put_row(t, t->count, s, reduced, origin);
	t->bucket[at] = (struct bucket){hash, ++t->count};
	return t->count - 1;
}

static void drop_index(struct table *t)
{
	free(t->bucket);
	free(t->next);
	t->bucket = NULL;
	t->next = NULL;
}

void table_free(struct table *t)
{
	drop_index(t);
	free(t->row);
	free(t->origin);
	t->row = NULL;
	t->origin = NULL;
}

struct table table_gather(struct table *part, int parts)
{
	struct table all = table_new(part->shape, 0);
	size_t bytes = row_words(&all) * sizeof *all.row;

	for (int p = 0; p < parts; p++) {
		drop_index(&part[p]);
		all.room += part[p].count;
	}
	if (parts == 1 && !part->struck && part->room < 2 * part->count + 16)
		return *part;
	all.row = reallocate(NULL, all.room, bytes);
	all.origin = reallocate(NULL, all.room, sizeof *all.origin);
	for (struct table *t = part; t < part + parts; t++) {
		for (int i = 0, end; i < t->count; i = end + 1) { /* runs of rows not struck out */
			for (end = t->struck ? i : t->count; end < t->count; end++)
				if (*row_at(t, end) == INFINITE_COST)
					break;
			if (t->incumbent >= i && t->incumbent < end)
				all.incumbent = all.count + t->incumbent - i;
			memcpy(row_at(&all, all.count), row_at(t, i), (end - i) * bytes);
			memcpy(all.origin + all.count, t->origin + i,
			       (end - i) * sizeof *t->origin);
			all.count += end - i;
		}
		all.pruning_bound = MIN(all.pruning_bound, t->pruning_bound);
		all.least = MIN(all.least, t->least);
		table_free(t);
	}
	return all;
}

struct ways table_ways(const struct table *t, int index, const unsigned char *recode)
{
	const int64_t *packed = row_at(t, index) + 1 + t->code_words;
	uint64_t mask[2] = {0, 0};

	assert(t->shape.ways);
	for (int i = 0; i < 2; i++)
		for (uint64_t left = (uint64_t)packed[i]; left; left &= left - 1)
			mask[i] |= bit(recode[TO_SLOT + lowest_bit(left)] - TO_SLOT);
	return (struct ways){.starts = mask[0], .ends = mask[1]};
}

void table_unpack(const struct table *t, int index, const unsigned char *recode,
                  const struct frame *f, struct dp_state *out)
{
	const unsigned char *code = codes_at(t, index);
	const int64_t *load = row_at(t, index) + 1 + t->key_words;

	memset(out->code, UNTOUCHED, sizeof out->code);
	for (int i = 0; i < t->shape.width; i++)
		out->code[recode[TO_SLOT + i] - TO_SLOT] = recode[code[i]];
	if (!t->resources)
		return;
	memset(out->load, 0, f->count * sizeof *load);
	for (int i = 0; i < t->shape.width; i++)
		out->load[recode[TO_SLOT + i] - TO_SLOT] = load[i];
	out->depot_links = load[t->shape.width];
}
