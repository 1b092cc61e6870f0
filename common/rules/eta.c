/*
 * Take each start less its offset, and call that its shift.  Shifts never fall along the route, and
 * each miss is piecewise linear in one of them.  So some best timetable has only shifts at which a
 * window or a limit opens or closes, and a dynamic program tries those: visits times edges.
 *
 * A break may start up to its leeway after its shift.  Two on one leg choose that freely, and are
 * put in order afterwards; so if their own windows conflict, the misses need not be the least.
 */
#include "rules/eta.h"

#include "base/memory.h"
#include "base/sort.h"

struct eta_score {
	int64_t missed, span; /* FOREVER is missed where the limits are not kept */
};

static bool scores_better(struct eta_score a, struct eta_score b)
{
	return a.missed != b.missed ? a.missed < b.missed : a.span < b.span;
}

/* The first of the best starts from `from` to `to`.  False if its limits allow none. */
static bool settle(struct appointment *a, int64_t from, int64_t to)
{
	from = MAX(from, a->must.earliest);
	to = MIN(to, a->must.latest);
	a->late = FOREVER;
	for (int i = 0; i < a->windows.count && from <= to; i++) {
		struct time_window window = a->windows.at[i];
		int64_t start = CLAMP(window.earliest, from, to);
		int64_t late = start - CLAMP(start, window.earliest, window.latest);

		if (llabs(late) < llabs(a->late))
			a->start = start, a->late = late;
	}
	return from <= to;
}

typedef VEC(struct keyed) shift_vec;

static void add_edges(shift_vec *shifts, const struct appointment *a, struct time_window window)
{
	PUSH(*shifts, (struct keyed){window.earliest - a->offset});
	PUSH(*shifts, (struct keyed){window.earliest - a->offset - a->leeway});
	if (window.latest < FOREVER) {
		PUSH(*shifts, (struct keyed){window.latest - a->offset});
		PUSH(*shifts, (struct keyed){window.latest - a->offset - a->leeway});
	}
}

/* Rising, from the first one's earliest. */
static shift_vec list_shifts(const struct appointment *a, int count)
{
	shift_vec shifts = {0};
	int kept = 0;

	for (int i = 0; i < count; i++) {
		add_edges(&shifts, &a[i], a[i].must);
		for (int w = 0; w < a[i].windows.count; w++)
			add_edges(&shifts, &a[i], a[i].windows.at[w]);
	}
	sort_keyed(shifts.at, shifts.count);
	for (int i = 0; i < shifts.count; i++)
		if (kept ? shifts.at[i].key > shifts.at[kept - 1].key
		         : shifts.at[i].key >= a->must.earliest)
			shifts.at[kept++] = shifts.at[i];
	shifts.count = kept;
	return shifts;
}

/* Each keeps what the others' limits imply, so that putting two breaks in order breaks none. */
static void share_limits(struct appointment *a, int count)
{
	for (int i = count - 1; i > 0; i--)
		if (a[i].leeway && a[i - 1].leeway && a[i].must.latest < FOREVER)
			a[i - 1].must.latest =
			        MIN(a[i - 1].must.latest,
			            a[i].must.latest - (a[i].offset - a[i - 1].offset));
}

/*
 * The score is of the best timetable up to this visit with at most that shift; `taken` says whether
 * it has exactly that.  The span is the last shift less the first.
 */
static void add_visit(struct appointment *a, int sign, const shift_vec *shifts,
                      struct eta_score *score, bool *taken)
{
	for (int c = 0; c < shifts->count; c++) {
		int64_t shift = shifts->at[c].key, ready = a->offset + shift;

		if (score[c].missed < FOREVER && settle(a, ready, ready + a->leeway))
			score[c] = (struct eta_score){score[c].missed + llabs(a->late),
			                              score[c].span + sign * shift};
		else
			score[c] = (struct eta_score){FOREVER};
		if (!(taken[c] = !c || scores_better(score[c], score[c - 1])))
			score[c] = score[c - 1];
	}
}

bool choose_times(struct appointment *a, int count)
{
	share_limits(a, count);

	shift_vec shifts = list_shifts(a, count);
	size_t width = shifts.count;
	struct eta_score *score = allocate(width, sizeof *score);
	bool *taken = allocate(count * width, sizeof *taken);
	int64_t *ready = allocate(count, sizeof *ready);

	for (int i = 0; i < count; i++)
		add_visit(&a[i], (i + 1 == count) - !i, &shifts, score, taken + i * width);

	bool kept = score[width - 1].missed < FOREVER;

	for (int i = count - 1, c = shifts.count - 1; i >= 0; i--) {
		while (!taken[i * width + c])
			c--;
		ready[i] = a[i].offset + shifts.at[c].key;
	}
	for (int i = 0; i < count && kept; i++) {
		int64_t in_turn =
		        i && a[i].leeway ? a[i - 1].start + a[i].offset - a[i - 1].offset : 0;

		kept = settle(&a[i], MAX(ready[i], in_turn), ready[i] + a[i].leeway);
	}
	free(shifts.at);
	free(score);
	free(taken);
	free(ready);
	return kept;
}
