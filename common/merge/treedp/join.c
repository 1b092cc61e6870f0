/*
 * A vertex that the join forgets must end with degree 2, so a state of one table decides those
 * degrees in the other.  The smaller table is indexed by them, and sorted by reduced cost within
 * each group; each state of the larger then reads one group, as far as a threshold.
 */
#include "merge/treedp/join.h"

#include "base/sort.h"
#include "base/threads.h"
#include "merge/treedp/work.h"

enum {
	MOST_PARTS = 8,
	PART_ROWS = 1500, /* fewer do not repay starting a thread */
	BISECTIONS = 14,
	WORK_PER_CLOCK_CHECK = 4096, /* between two looks at the clock */
};

/* A row as the matching sees it. */
struct entry {
	struct degrees degrees;
	int64_t reduced;
	int row, group;
};

struct side {
	const struct table *table;
	const struct placement *place;
	struct entry *entry;
	struct ways *ways; /* by row, if the frame is oriented */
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
	const struct frame *frame;
	struct row_shape shape;
	struct side large, small;
	bool swapped; /* the larger is the right one */
	int groups, *first;
	unsigned char *part_of;
	int parts;
	struct part part[MOST_PARTS];
	struct table result[MOST_PARTS];
	const struct join_limits *limits;
};

/* A row's entry, with its group not yet set. */
static inline struct entry plain_entry(const struct side *side, int row)
{
	return (struct entry){degrees_at(side->table, row, side->place->recode),
	                      *row_at(side->table, row), row};
}

static struct entry entry_for(const struct join *j, const struct side *side, int row)
{
	struct entry e = plain_entry(side, row);
	uint64_t forgotten = j->frame->forgotten;

	if (side->ways)
		side->ways[row] = table_ways(side->table, row, side->place->recode);

	/* Rows match where both have degree 1, or one has 2 and the other 0. */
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
	uint64_t own = j->large.place->slots & ~j->small.place->slots;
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
		order[--j->first[by_row[i].group]] = (struct keyed){by_row[i].reduced, i};
	for (int g = 0; g < j->groups; g++)
		if (j->first[g + 1] - j->first[g] > 1)
			sort_keyed(order + j->first[g], j->first[g + 1] - j->first[g]);
	j->small.entry = reallocate(NULL, count, sizeof *by_row);
	for (int i = 0; i < count; i++)
		j->small.entry[i] = by_row[order[i].item];
	free(by_row);
	free(order);
}

static inline bool pair_fits(const struct join *j, const struct entry *a, const struct entry *b)
{
	return degrees_fit(j->frame, a->degrees, b->degrees) &&
	       (!j->large.ways || ways_fit(j->large.ways[a->row], j->small.ways[b->row]));
}

static inline void unpack(const struct join *j, const struct side *side, int row,
                          struct dp_state *out)
{
	table_unpack(side->table, row, side->place->recode, j->frame, out);
	if (j->frame->oriented)
		out->ways = side->ways ? side->ways[row]
		                       : table_ways(side->table, row, side->place->recode);
}

/* The work for all pairs up to the threshold, counted only a little past the allowance. */
static int64_t count_pairs(const struct join *j, struct part *p, int64_t threshold)
{
	int64_t effort = 0;

	for (int i = 0; i < p->member.count && effort <= p->allowance * MISFITS_PER_UNIT; i++) {
		const struct entry *a = &j->large.entry[p->member.at[i]];
		const struct entry *b = j->small.entry + j->first[a->group];
		const struct entry *end = j->small.entry + j->first[a->group + 1];

		for (; b < end && a->reduced + b->reduced <= threshold; b++)
			effort += pair_fits(j, a, b) ? MISFITS_PER_UNIT : 1;
	}
	p->work += effort / COUNTS_PER_UNIT + p->member.count / MISFITS_PER_UNIT;
	return (effort + MISFITS_PER_UNIT - 1) / MISFITS_PER_UNIT;
}

/* Offers a pair's state to the table; `own` is the larger table's row, unpacked. */
static int combine(const struct join *j, struct table *out, const struct dp_state *own,
                   const struct entry *a, const struct entry *b)
{
	struct dp_state other, joined;
	const struct dp_state *const side[] = {own, &other};

	unpack(j, &j->small, b->row, &other);
	if (!splice_paths(j->frame, side, a->degrees, b->degrees, &joined))
		return -1;
	return table_offer(out, &joined, a->reduced + b->reduced,
	                   j->swapped ? (struct origin){b->row, a->row}
	                              : (struct origin){a->row, b->row});
}

/*
 * Combines the pairs with reduced costs above `low` and up to `high`, while the allowance lasts.
 * Returns the pruning bound: the least reduced cost of a pair above `low` that was left over.
 *
 * Every proof rests on this.  A group is sorted by reduced cost, so wherever a row stops reading
 * it, the pair that it stopped at is the least that it left.  Running out therefore ends only the
 * inner loop: each later row must still report its first pair.
 */
static int64_t sweep(const struct join *j, struct part *p, struct table *out, int64_t low,
                     int64_t high)
{
	int64_t misfits = 0, combined = 0, spent = 0, check_at = WORK_PER_CLOCK_CHECK;
	int64_t pruning_bound = INFINITE_COST, compared = out->compared;
	struct dp_state own;

	for (int i = 0; i < p->member.count; i++) {
		const struct entry *a = &j->large.entry[p->member.at[i]];
		const struct entry *b = j->small.entry + j->first[a->group];
		const struct entry *end = j->small.entry + j->first[a->group + 1];
		bool unpacked = false;

		for (; b < end && a->reduced + b->reduced <= high; b++) {
			if (a->reduced + b->reduced <= low || !pair_fits(j, a, b)) {
				misfits++;
				continue;
			}
			spent = combined + misfits / MISFITS_PER_UNIT +
			        (out->compared - compared) / COMPARISONS_PER_UNIT;
			if (spent > check_at) {
				check_at = spent + WORK_PER_CLOCK_CHECK;
				p->allowance = time_is_up(j->limits->deadline) ? 0 : p->allowance;
			}
			p->cramped |= out->count >= p->most_rows;
			if (spent >= p->allowance || p->cramped)
				break;
			if (!unpacked)
				unpack(j, &j->large, a->row, &own);
			unpacked = true;
			combine(j, out, &own, a, b);
			combined++;
		}
		if (b < end)
			pruning_bound = MIN(pruning_bound, a->reduced + b->reduced);
	}
	spent = combined + misfits / MISFITS_PER_UNIT +
	        (out->compared - compared) / COMPARISONS_PER_UNIT;
	p->allowance -= spent;
	p->work += spent;
	return pruning_bound;
}

static int64_t highest_pair(const struct join *j, const struct part *p)
{
	int64_t top = -INFINITE_COST;

	for (int i = 0; i < p->member.count; i++) {
		const struct entry *a = &j->large.entry[p->member.at[i]];

		if (j->first[a->group] < j->first[a->group + 1])
			top = MAX(top,
			          a->reduced + j->small.entry[j->first[a->group + 1] - 1].reduced);
	}
	return top;
}

/* The pairs up to `low` take `work`, within the allowance; those up to `high` would pass it. */
struct bracket {
	int64_t low, high, work;
};

static bool nearly_spends(const struct part *p, int64_t work)
{
	return 4 * work >= 3 * p->allowance;
}

static void bisect(const struct join *j, struct part *p, struct bracket *b)
{
	b->high = MIN(b->high, highest_pair(j, p));
	for (int i = 0; i < BISECTIONS && b->high - b->low > 1 && !nearly_spends(p, b->work); i++) {
		if (p->allowance > WORK_PER_CLOCK_CHECK && time_is_up(j->limits->deadline))
			return;

		int64_t middle = b->low + (b->high - b->low) / 2, work = count_pairs(j, p, middle);

		if (work > p->allowance)
			b->high = middle;
		else
			b->low = middle, b->work = work;
	}
}

/* Combines the pairs of least reduced cost that the allowance pays for. */
static void fill_part(const struct join *j, struct part *p, struct table *out)
{
	struct bracket b = {.low = j->large.table->least + j->small.table->least - 1,
	                    .high = j->limits->ceiling};
	int64_t most = (int64_t)p->member.count * j->small.table->count;

	if (most > p->allowance && (most = count_pairs(j, p, b.high)) > p->allowance) {
		bisect(j, p, &b);
		most = p->allowance;
	}
	*out = table_new(j->shape, (int)MIN(MIN(most, 2LL * p->member.count), p->most_rows) + 1);

	/*
	 * Ties can keep the bisection from spending the allowance, and a second sweep then takes
	 * what it can of them.  Its pruning bound covers only pairs above `low`, so it may replace
	 * the first's only if that left none below.
	 */
	bool go_on = !nearly_spends(p, b.work);

	if (b.work)
		out->pruning_bound = sweep(j, p, out, -INFINITE_COST, b.low);
	if (!b.work || (go_on && out->pruning_bound > b.low))
		out->pruning_bound = sweep(j, p, out, b.work ? b.low : -INFINITE_COST, b.high);
	if (out->pruning_bound > j->limits->ceiling)
		out->pruning_bound = INFINITE_COST;
}

static void combine_incumbents(const struct join *j, struct table *out)
{
	struct entry a = plain_entry(&j->large, j->large.table->incumbent);
	struct entry b = plain_entry(&j->small, j->small.table->incumbent);
	struct dp_state own;

	assert(degrees_fit(j->frame, a.degrees, b.degrees));
	unpack(j, &j->large, a.row, &own);
	out->incumbent = combine(j, out, &own, &a, &b);
	assert(out->incumbent >= 0);
}

static void run_part(void *context, int index, int worker)
{
	struct join *j = context;
	struct part p = j->part[index];
	struct table out;
	int count = j->large.table->count, incumbent = j->large.table->incumbent;

	(void)worker;
	RESERVE(p.member, count / j->parts + 1);
	for (int row = 0; row < count; row++)
		if (j->part_of[row] == index)
			PUSH(p.member, row);
	p.allowance = (int64_t)((double)j->limits->beam * p.member.count / count) + 1;
	p.most_rows = (int)((int64_t)p.most_rows * p.member.count / count);
	fill_part(j, &p, &out);
	if (incumbent >= 0 && j->part_of[incumbent] == index)
		combine_incumbents(j, &out);
	free(p.member.at);
	j->part[index] = p;
	j->result[index] = out;
}

static void match_tables(struct join *j, size_t spare_bytes)
{
	const struct table empty = table_new(j->shape, 0);
	int large = j->large.table->count, small = j->small.table->count;

	j->groups = j->frame->forgotten ? power_of_two(small) : 1;
	while (j->parts < MOST_PARTS && large >= 2 * j->parts * PART_ROWS)
		j->parts *= 2;
	for (int i = 0; i < j->parts; i++)
		j->part[i].most_rows = (int)MIN(spare_bytes / filling_bytes(&empty), INT32_MAX / 4);
	j->large.entry = reallocate(NULL, large, sizeof(struct entry));
	j->small.entry = reallocate(NULL, small, sizeof(struct entry));
	if (j->frame->oriented) {
		j->large.ways = reallocate(NULL, large, sizeof(struct ways));
		j->small.ways = reallocate(NULL, small, sizeof(struct ways));
	}
	j->part_of = reallocate(NULL, large, 1);
	parallel_for(j->limits->threads, j->parts, describe_rows, j);
	index_small(j);
	parallel_for(j->limits->threads, j->parts, run_part, j);
	free(j->large.entry);
	free(j->small.entry);
	free(j->large.ways);
	free(j->small.ways);
	free(j->part_of);
	free(j->first);
}

/* Each row has an entry and its position in a part; the smaller table's are sorted and copied too.
 */
static size_t scratch_bytes(const struct join *j)
{
	size_t each = sizeof(struct entry) + 2 * sizeof(int) +
	              (j->frame->oriented ? sizeof(struct ways) : 0);

	return each * (j->large.table->count + 3ULL * j->small.table->count);
}

struct table join_tables(const struct frame *frame, struct row_shape shape,
                         const struct operand *left, const struct operand *right,
                         struct join_limits *limits)
{
	bool swapped = right->table->count > left->table->count;
	const struct operand *large = swapped ? right : left, *small = swapped ? left : right;
	struct join j = {.frame = frame,
	                 .shape = shape,
	                 .large = {.table = large->table, .place = &large->place},
	                 .small = {.table = small->table, .place = &small->place},
	                 .swapped = swapped,
	                 .parts = 1,
	                 .limits = limits};
	size_t scratch = scratch_bytes(&j);
	int64_t least_pair = left->table->least + right->table->least;

	if (limits->beam && small->table->count && scratch < limits->bytes) {
		match_tables(&j, limits->bytes - scratch);
		limits->work += (left->table->count + right->table->count) / ROWS_PER_UNIT;
	} else {
		j.result[0] = table_new(shape, 1);
		if (small->table->count && least_pair <= limits->ceiling)
			j.result[0].pruning_bound = least_pair;
		if (left->table->incumbent >= 0)
			combine_incumbents(&j, &j.result[0]);
		limits->cramped |= scratch >= limits->bytes;
	}
	for (int i = 0; i < j.parts; i++) {
		limits->work += j.part[i].work + WORK_PER_JOIN;
		limits->cramped |= j.part[i].cramped;
	}
	return table_gather(j.result, j.parts);
}
