#include "merge/treedp/join.h"

/* A vertex that is not on the new border gets the next slot, and is forgotten. */
static int slot_for(struct frame *f, int v)
{
	for (int i = 0; i < f->count; i++)
		if (f->vertex[i] == v)
			return i;
	assert(f->count < MOST_SLOTS);
	f->forgotten |= bit(f->count);
	f->vertex[f->count] = v;
	return f->count++;
}

static void place(struct frame *f, const struct join_plan *plan, int index, struct placement *out)
{
	const struct dp_step *child = &plan->step.at[index];

	out->slots = 0;
	for (int code = 0; code < TO_SLOT; code++)
		out->recode[code] = (unsigned char)code;
	for (int i = 0; i < child->width; i++) {
		int slot = slot_for(f, border_of(plan, child)[i].vertex);

		out->recode[TO_SLOT + i] = (unsigned char)(TO_SLOT + slot);
		out->slots |= bit(slot);
	}
	f->all |= out->slots;
}

struct frame frame_of(const struct network *net, const struct join_plan *plan,
                      const struct dp_step *step, struct placement *left, struct placement *right)
{
	struct frame f = {.width = step->width,
	                  .count = step->width,
	                  .capacity = net->capacity,
	                  .depot_links = 2LL * net->fleet,
	                  .may_close = !net->demand && step->touched == net->n};

	for (int i = 0; i < step->width; i++) {
		const struct slot *s = &border_of(plan, step)[i];

		f.vertex[i] = s->vertex;
		f.needs_one |= s->most == 1 ? bit(i) : 0;
		f.not_two |= s->least >= 1 ? bit(i) : 0;
		f.not_one |= s->least >= 2 ? bit(i) : 0;
	}
	place(&f, plan, step->left, left);
	place(&f, plan, step->right, right);
	assert(!(f.forgotten & ~(left->slots & right->slots)));
	for (int i = 0; i < f.count && net->demand; i++)
		f.demand[i] = net->demand[f.vertex[i]];
	return f;
}
