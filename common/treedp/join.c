/*
 * A vertex that the join forgets must end with degree 2, so a state of one table decides those
 * degrees in the other.  The smaller table is indexed by them, and sorted by rank within each
 * group; each state of the larger then reads one group, as far as a threshold of rank.
 */
#include "treedp/join.h"

#include "base/random.h"
#include "base/sort.h"
#include "base/threads.h"

enum {
	MOST_PARTS = 8,
	PART_ROWS = 1500, /* fewer do not repay starting a thread */
	MISFITS = 16,     /* pairs whose degrees clash that take as long as one that is combined */
	BISECTIONS = 14,
};

/* A row as the matching sees it. */
struct entry {
	struct degrees degrees;
	int64_t rank;
	int row, group;
};

struct side {
	const struct table *table;
	unsigned char recode[TO_SLOT + MOST_SLOTS];
	uint64_t slots;
	struct entry *entry;
};

/*
 * Rows of the larger table that differ in the degree of a vertex that only it has can never
 * make the same state.  So they are dealt into parts, which fill tables of their own.
 */
struct part {
	int_vec member;
	int64_t allowance, work;
	int most_rows;
	bool cramped;
};

struct join {
	struct frame frame;
	struct side large, small;
	bool swapped; /* the larger is the right one */
	int groups, *first;
	unsigned char *part_of;
	int parts;
	struct part part[MOST_PARTS];
	struct table result[MOST_PARTS];
	const struct join_limits *limits;
};

static int slot_for(struct frame *f, int *vertex, int v)
{
	for (int i = 0; i < f->count; i++)
		if (vertex[i] == v)
			return i;
	f->forgotten |= bit(f->count);
	vertex[f->count] = v;
	return f->count++;
}

static void set_frame(struct join *j, const struct network *net, const struct plan *plan,
                      const struct step *step)
{
	struct frame *f = &j->frame;
	int vertex[MOST_SLOTS];

	f->width = f->count = step->width;
	f->capacity = net->capacity;
	f->depot_links = 2LL * net->fleet;
	f->may_close = !net->demand && step->touched == net->n;
	for (int i = 0; i < step->width; i++) {
		const struct slot *s = &border_of(plan, step)[i];

		vertex[i] = s->vertex;
		f->needs_one |= s->most == 1 ? bit(i) : 0;
		f->not_two |= s->least >= 1 ? bit(i) : 0;
		f->not_one |= s->least >= 2 ? bit(i) : 0;
	}
	for (int right = 0; right < 2; right++) {
		const struct step *child = &plan->step.at[right ? step->right : step->left];
		struct side *side = right == j->swapped ? &j->large : &j->small;

		for (int code = 0; code < TO_SLOT; code++)
			side->recode[code] = (unsigned char)code;
		for (int i = 0; i < child->width; i++) {
			int slot = slot_for(f, vertex, border_of(plan, child)[i].vertex);

			side->recode[TO_SLOT + i] = (unsigned char)(TO_SLOT + slot);
			side->slots |= bit(slot);
		}
	}
	f->all = j->large.slots | j->small.slots;
	for (int i = 0; i < f->count && net->demand; i++)
		f->demand[i] = net->demand[vertex[i]];
}

static uint64_t hash_degrees(uint64_t one, uint64_t two)
{
	return scramble(one * 0x9e3779b97f4a7c15U + two);
}

static struct entry entry_for(const struct join *j, const struct side *side, int row)
{
	const unsigned char *code = codes_at(side->table, row);
	struct entry e = {.rank = *row_at(side->table, row), .row = row};
	uint64_t forgotten = j->frame.forgotten;

	for (int i = 0; i < side->table->width; i++) {
		int slot = side->recode[TO_SLOT + i] - TO_SLOT;

		e.degrees.one |= (uint64_t)(code[i] > FULL) << slot;
		e.degrees.two |= (uint64_t)(code[i] == FULL) << slot;
	}

	uint64_t two = side == &j->small ? e.degrees.two : ~(e.degrees.one | e.degrees.two);

	e.group = (int)(hash_degrees(e.degrees.one & forgotten, two & forgotten) & (j->groups - 1));
	return e;
}

static int share_start(int count, int share, int shares)
{
	return (int)((int64_t)count * share / shares);
}

static void describe_rows(void *context, int share, int worker)
{
	struct join *j = context;
	uint64_t own = j->large.slots & ~j->small.slots;
	int count = j->large.table->count, end = share_start(count, share + 1, j->parts);

	(void)worker;
	for (int row = share_start(count, share, j->parts); row < end; row++) {
		struct degrees d = (j->large.entry[row] = entry_for(j, &j->large, row)).degrees;

		j->part_of[row] = hash_degrees(d.one & own, d.two & own) & (j->parts - 1);
	}
	count = j->small.table->count;
	end = share_start(count, share + 1, j->parts);
	for (int row = share_start(count, share, j->parts); row < end; row++)
		j->small.entry[row] = entry_for(j, &j->small, row);
}

static void index_small(struct join *j)
{
	int count = j->small.table->count;
	struct entry *by_row = j->small.entry;
	struct keyed *order = reallocate(NULL, count, sizeof *order);

	j->first = filled(j->groups + 1, 0);
	for (int i = 0; i < count; i++)
		j->first[by_row[i].group]++;
	for (int g = 0; g < j->groups; g++)
		j->first[g + 1] += j->first[g];
	for (int i = count - 1; i >= 0; i--)
		order[--j->first[by_row[i].group]] = (struct keyed){by_row[i].rank, i};
	for (int g = 0; g < j->groups; g++)
		if (j->first[g + 1] - j->first[g] > 1)
			sort_keyed(order + j->first[g], j->first[g + 1] - j->first[g]);
	j->small.entry = reallocate(NULL, count, sizeof *by_row);
	for (int i = 0; i < count; i++)
		j->small.entry[i] = by_row[order[i].item];
	free(by_row);
	free(order);
}

/* The effort of all pairs up to the threshold, counted only a little past the allowance. */
static int64_t count_pairs(const struct join *j, struct part *p, int64_t threshold)
{
	int64_t effort = 0;

	for (int i = 0; i < p->member.count && effort <= p->allowance * MISFITS; i++) {
		const struct entry *a = &j->large.entry[p->member.at[i]];
		const struct entry *b = j->small.entry + j->first[a->group];
		const struct entry *end = j->small.entry + j->first[a->group + 1];

		for (; b < end && a->rank + b->rank <= threshold; b++)
			effort += degrees_fit(&j->frame, a->degrees, b->degrees) ? MISFITS : 1;
	}
	p->work += (effort / 4 + p->member.count) / MISFITS;
	return (effort + MISFITS - 1) / MISFITS;
}

/* Offers a pair's state to the table; `own` is the larger table's row, unpacked. */
static int combine(const struct join *j, struct table *out, const struct state *own,
                   const struct entry *a, const struct entry *b)
{
	struct state other, joined;
	const struct state *const side[] = {own, &other};

	table_unpack(j->small.table, b->row, j->small.recode, &j->frame, &other);
	if (!splice_paths(&j->frame, side, a->degrees, b->degrees, &joined))
		return -1;
	return table_offer(out, &joined, a->rank + b->rank,
	                   j->swapped ? (struct origin){b->row, a->row}
	                              : (struct origin){a->row, b->row});
}

/*
 * Combines the pairs with ranks above `low` and up to `high`, while the allowance lasts.
 * Returns a rank that no pair left over is below.
 */
static int64_t sweep(const struct join *j, struct part *p, struct table *out, int64_t low,
                     int64_t high)
{
	int64_t effort = 0, left_over = NO_RANK, compared = out->compared, check_at = 0;
	struct state own;

	for (int i = 0; i < p->member.count; i++) {
		const struct entry *a = &j->large.entry[p->member.at[i]];
		const struct entry *b = j->small.entry + j->first[a->group];
		const struct entry *end = j->small.entry + j->first[a->group + 1];
		bool unpacked = false;

		for (; b < end && a->rank + b->rank <= high; b++, effort++) {
			if (a->rank + b->rank <= low ||
			    !degrees_fit(&j->frame, a->degrees, b->degrees))
				continue;

			int64_t spent = (effort + 2 * (out->compared - compared)) / MISFITS;

			if (spent > check_at + 4096) {
				check_at = spent;
				p->allowance = time_is_up(j->limits->watch) ? 0 : p->allowance;
			}
			p->cramped |= out->count >= p->most_rows;
			if (spent >= p->allowance || p->cramped)
				break;
			if (!unpacked)
				table_unpack(j->large.table, a->row, j->large.recode, &j->frame,
				             &own);
			unpacked = true;
			combine(j, out, &own, a, b);
			effort += MISFITS - 1;
		}
		if (b < end)
			left_over = MIN(left_over, a->rank + b->rank);
	}
	effort = (effort + 2 * (out->compared - compared)) / MISFITS;
	p->allowance -= effort;
	p->work += effort;
	return left_over;
}

/* Finds by bisection the threshold that spends most of the allowance, and fills the table. */
static void fill_part(const struct join *j, struct part *p, struct table *out)
{
	int64_t low = j->large.table->least + j->small.table->least - 1, high = j->limits->ceiling;
	int64_t most = (int64_t)p->member.count * j->small.table->count, effort = 0;

	if (most > p->allowance && (most = count_pairs(j, p, high)) > p->allowance) {
		int64_t top = low;

		for (int i = 0; i < p->member.count; i++) {
			const struct entry *a = &j->large.entry[p->member.at[i]];

			if (j->first[a->group] < j->first[a->group + 1])
				top = MAX(top,
				          a->rank +
				                  j->small.entry[j->first[a->group + 1] - 1].rank);
		}
		high = MIN(high, top);
		for (int i = 0; i < BISECTIONS && high - low > 1 && 4 * effort < 3 * p->allowance;
		     i++) {
			int64_t middle = low + (high - low) / 2, pairs = count_pairs(j, p, middle);

			if (pairs > p->allowance)
				high = middle;
			else
				low = middle, effort = pairs;
		}
		most = p->allowance;
	}
	*out = table_new(j->frame.width, j->frame.capacity,
	                 (int)MIN(MIN(most, 2LL * p->member.count), p->most_rows) + 1);

	bool ties = 4 * effort < 3 * p->allowance; /* or no cut at all: go on past low */

	if (effort)
		out->cut = sweep(j, p, out, -NO_RANK, low);
	if (ties && (!effort || out->cut > low))
		out->cut = sweep(j, p, out, effort ? low : -NO_RANK, high);
	if (out->cut > j->limits->ceiling)
		out->cut = NO_RANK;
}

static void combine_guides(const struct join *j, struct table *out)
{
	struct entry a = entry_for(j, &j->large, j->large.table->guide);
	struct entry b = entry_for(j, &j->small, j->small.table->guide);
	struct state own;

	table_unpack(j->large.table, a.row, j->large.recode, &j->frame, &own);
	out->guide = combine(j, out, &own, &a, &b);
}

static void run_part(void *context, int index, int worker)
{
	struct join *j = context;
	struct part p = j->part[index];
	struct table out;
	int count = j->large.table->count, guide = j->large.table->guide;

	(void)worker;
	RESERVE(p.member, count / j->parts + 1);
	for (int row = 0; row < count; row++)
		if (j->part_of[row] == index)
			PUSH(p.member, row);
	p.allowance = (int64_t)((double)j->limits->beam * p.member.count / count) + 1;
	p.most_rows = (int)((int64_t)p.most_rows * p.member.count / count);
	fill_part(j, &p, &out);
	if (guide >= 0 && j->part_of[guide] == index)
		combine_guides(j, &out);
	free(p.member.at);
	j->part[index] = p;
	j->result[index] = out;
}

static void match_tables(struct join *j, size_t spare_bytes)
{
	const struct table shape = table_new(j->frame.width, j->frame.capacity, 0);
	int large = j->large.table->count, small = j->small.table->count;

	while (j->groups < small && j->frame.forgotten)
		j->groups *= 2;
	while (j->parts < MOST_PARTS && large >= 2 * j->parts * PART_ROWS)
		j->parts *= 2;
	for (int i = 0; i < j->parts; i++)
		j->part[i].most_rows = (int)MIN(spare_bytes / filling_bytes(&shape), INT32_MAX / 4);
	j->large.entry = reallocate(NULL, large, sizeof(struct entry));
	j->small.entry = reallocate(NULL, small, sizeof(struct entry));
	j->part_of = reallocate(NULL, large, 1);
	parallel_for(j->limits->threads, j->parts, describe_rows, j);
	index_small(j);
	parallel_for(j->limits->threads, j->parts, run_part, j);
	free(j->large.entry);
	free(j->small.entry);
	free(j->part_of);
	free(j->first);
}

struct table join_tables(const struct network *net, const struct plan *plan,
                         const struct step *step, const struct table *left,
                         const struct table *right, struct join_limits *limits)
{
	struct join j = {.swapped = right->count > left->count, .groups = 1, .parts = 1};

	j.limits = limits;
	j.large.table = j.swapped ? right : left;
	j.small.table = j.swapped ? left : right;
	set_frame(&j, net, plan, step);

	size_t scratch =
	        (sizeof(struct entry) + 8) * (j.large.table->count + 3ULL * j.small.table->count);

	if (limits->beam && j.small.table->count && scratch < limits->bytes) {
		match_tables(&j, limits->bytes - scratch);
		limits->work += (left->count + right->count) / 2;
	} else {
		j.result[0] = table_new(step->width, net->demand, 1);
		if (j.small.table->count && left->least + right->least <= limits->ceiling)
			j.result[0].cut = left->least + right->least;
		if (left->guide >= 0)
			combine_guides(&j, &j.result[0]);
		limits->cramped |= scratch >= limits->bytes;
	}
	for (int i = 0; i < j.parts; i++) {
		limits->work += j.part[i].work + 16;
		limits->cramped |= j.part[i].cramped;
	}
	return table_gather(j.result, j.parts);
}
