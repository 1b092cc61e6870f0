#include "treedp/state.h"

enum { AT_DEPOT = TO_DEPOT - TO_SLOT };

/* One path of the joined state, as it is traced outwards from a slot where the two meet. */
struct trace {
	uint64_t meeting; /* the slots where they meet that no trace has passed yet */
	int64_t load;
	bool loaded;
};

/* Follows the path of side `which`, and then of each side in turn, and returns where it ends. */
static inline int follow(const struct frame *f, const struct state *const side[2], int which,
                         int slot, struct trace *t)
{
	for (;; which = !which) {
		if (t->loaded)
			t->load += side[which]->load[slot] - f->demand[slot];
		slot = side[which]->code[slot] - TO_SLOT;
		if (slot == AT_DEPOT || !(t->meeting & bit(slot)))
			return slot;
		t->meeting &= ~bit(slot);
	}
}

bool splice_paths(const struct frame *f, const struct state *const side[2], struct degrees a,
                  struct degrees b, struct state *out)
{
	struct trace t = {a.one & b.one, 0, f->capacity};
	uint64_t met = t.meeting;

	for (int i = 0; 8 * i < f->width; i++)
		out->word[i] = side[0]->word[i] | side[1]->word[i];
	if (t.loaded) {
		out->depot_links = side[0]->depot_links + side[1]->depot_links;
		if (out->depot_links > f->depot_links)
			return false;
		for (int i = 0; i < f->width; i++)
			out->load[i] = met & bit(i) ? 0 : side[0]->load[i] + side[1]->load[i];
	}
	while (t.meeting) {
		int start = lowest_bit(t.meeting), end[2];

		t.meeting &= ~bit(start);
		t.load = t.loaded ? f->demand[start] : 0;
		end[0] = follow(f, side, 0, start, &t);
		if (end[0] == start) {
			/* A cycle must be all there is: no other path, and no vertex left out. */
			if (!f->may_close || t.meeting || (a.two | b.two | met) != f->all ||
			    start != lowest_bit(met))
				return false;
			break;
		}
		end[1] = follow(f, side, 1, start, &t);
		if (t.load > f->capacity)
			return false;
		for (int i = 0; i < 2; i++)
			if (end[i] != AT_DEPOT) {
				out->code[end[i]] = (unsigned char)(TO_SLOT + end[!i]);
				out->load[end[i]] = t.load;
			}
	}
	for (; met; met &= met - 1)
		out->code[lowest_bit(met)] = FULL;
	for (int i = f->width; i % 8; i++)
		out->code[i] = UNTOUCHED;
	return true;
}
