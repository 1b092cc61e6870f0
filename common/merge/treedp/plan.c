#include "merge/treedp/plan.h"

#include "base/sets.h"
#include "base/sort.h"
#include "merge/decompose/eliminate.h"

/* Past this many tables at one vertex, choosing the best pair to join costs more than it saves. */
enum { MOST_COMPARED = 12 };

/* Between two looks at the clock. */
enum { VERTICES_PER_CLOCK_CHECK = 1024 };

struct planner {
	const struct network *net;
	struct link_incidence inc;
	struct join_plan plan;
	struct slot *total; /* each vertex before any link is inside */
	int *leader;        /* by step: the step that has taken it in.  Step i is link i. */
	int *slot_of;       /* scratch, by vertex; -1 between uses */
	bool given_up;
};

/* The network's elimination order, or else one by least fill; NULL if that is too wide. */
static int *forget_order(const struct network *net, const struct deadline *deadline)
{
	if (net->turn) {
		struct keyed *by_turn = allocate(net->n, sizeof *by_turn);

		for (int v = 0; v < net->n; v++)
			by_turn[v] = (struct keyed){net->turn[v], v};
		return sorted_items(by_turn, net->n);
	}

	struct greedy how = {.by_fill = true, .most_width = MOST_SLOTS - 1, .deadline = deadline};
	edge_vec edges = {0};

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++)
		if (l->v != DEPOT)
			PUSH(edges, (struct edge){l->u, l->v});

	struct graph g = graph_of(net->n, &edges);
	int *order = greedy_order(&g, &how);

	graph_free(&g);
	if (how.turns == net->n)
		return order;
	free(order);
	return NULL;
}

static void add_leaf(struct planner *p, int index)
{
	const struct dp_link *l = &p->net->link.at[index];
	struct dp_step leaf = {.left = -1, .right = index, .first = p->plan.slot.count};

	for (int v = l->u; leaf.touched < 1 + (l->v != DEPOT); v = l->v) {
		struct slot s = {v, p->total[v].least - l->least, p->total[v].most - l->most};

		leaf.touched++;
		if (s.most) {
			PUSH(p->plan.slot, s);
			leaf.width++;
		}
	}
	PUSH(p->plan.step, leaf);
}

/* Appends the border that joining two steps would have, and returns the step for it. */
static struct dp_step try_join(struct planner *p, int left, int right)
{
	struct join_plan *plan = &p->plan;
	const struct dp_step *a = &plan->step.at[left], *b = &plan->step.at[right];
	struct dp_step joined = {.left = left,
	                         .right = right,
	                         .first = plan->slot.count,
	                         .touched = a->touched + b->touched};

	RESERVE(plan->slot, (size_t)plan->slot.count + a->width + b->width);

	struct slot *all = plan->slot.at + joined.first;
	int count = a->width;

	for (int i = 0; i < a->width; i++)
		p->slot_of[(all[i] = border_of(plan, a)[i]).vertex] = i;
	for (const struct slot *s = border_of(plan, b); s < border_of(plan, b) + b->width; s++) {
		int i = p->slot_of[s->vertex];

		if (i < 0) {
			all[count++] = *s;
			continue;
		}
		/* What is outside both is what is outside one, less what is inside the other. */
		all[i].least += s->least - p->total[s->vertex].least;
		all[i].most += s->most - p->total[s->vertex].most;
		joined.touched--;
	}
	for (int i = 0; i < count; i++) {
		p->slot_of[all[i].vertex] = -1;
		if (all[i].most)
			all[joined.width++] = all[i];
	}
	return joined;
}

static int join(struct planner *p, int left, int right)
{
	struct dp_step joined = try_join(p, left, right);
	const struct dp_step *a = &p->plan.step.at[left], *b = &p->plan.step.at[right];
	int shared = a->touched + b->touched - joined.touched;

	p->given_up |= a->width + b->width - shared > MOST_SLOTS;
	p->plan.slot.count += joined.width;
	p->plan.weight += bag_weight(joined.width);
	PUSH(p->plan.step, joined);
	return p->leader[left] = p->leader[right] = p->plan.step.count - 1;
}

/* Takes in at once each link that narrows the border: it can only remove states. */
static int absorb_links(struct planner *p, int step)
{
	for (int i = 0; i < p->plan.step.at[step].width; i++) {
		struct slot s = border_of(&p->plan, &p->plan.step.at[step])[i];

		for (int k = p->inc.first[s.vertex]; s.most <= 2 && k < p->inc.first[s.vertex + 1];
		     k++) {
			int link = p->inc.link[k];

			if (p->leader[link] < 0 && p->net->link.at[link].most == s.most &&
			    try_join(p, step, link).width < p->plan.step.at[step].width) {
				step = join(p, step, link);
				i = -1;
				break;
			}
		}
	}
	return step;
}

/* Lists the tables that have v on their border. */
static void gather(struct planner *p, int v, int_vec *open)
{
	open->count = 0;
	for (int k = p->inc.first[v]; k < p->inc.first[v + 1] && open->count < MOST_COMPARED; k++) {
		int step = set_of(p->leader, p->inc.link[k]);

		if (position_in(open->at, open->count, step) == open->count)
			PUSH(*open, step);
	}
}

/* Forgets v by joining all tables that hold it, each time the pair with the narrowest result. */
static void forget_vertex(struct planner *p, int v, int_vec *open)
{
	for (gather(p, v, open); open->count > 1 && !p->given_up; gather(p, v, open)) {
		int left = 0, right = 1, narrowest = INT32_MAX;

		for (int i = 0; i < open->count && open->count > 2; i++)
			for (int j = 0; j < i; j++) {
				int width = try_join(p, open->at[i], open->at[j]).width;

				if (width < narrowest)
					narrowest = width, left = i, right = j;
			}
		absorb_links(p, join(p, open->at[left], open->at[right]));
	}
}

/*
 * Renumbers the steps in postorder, the larger subtree first, so that at most log2(steps) tables
 * wait at a time.  A subtree then fills the size[] positions that end at its root's: the right
 * child stands just before its parent, and the left one before the whole of the right subtree.
 * Parents come later in the old order too, so going backwards places each before its children.
 */
static void order_steps(struct join_plan *plan)
{
	int count = plan->step.count, *size = filled(count, 1), *index = filled(count, count - 1);
	struct dp_step *old = plan->step.at;

	for (int i = 0; i < count; i++)
		if (old[i].left >= 0) {
			if (size[old[i].left] < size[old[i].right])
				SWAP(int, old[i].left, old[i].right);
			size[i] += size[old[i].left] + size[old[i].right];
		}
	assert(!count || size[count - 1] == count);
	NEW(plan->step.at, plan->step.room = count);
	for (int i = count - 1; i >= 0; i--) {
		struct dp_step s = old[i];

		if (s.left >= 0) {
			s.left = index[s.left] = index[i] - 1 - size[s.right];
			s.right = index[s.right] = index[i] - 1;
		}
		plan->step.at[index[i]] = s;
	}
	free(old);
	free(size);
	free(index);
}

struct join_plan plan_new(const struct network *net, const struct deadline *deadline)
{
	int links = net->link.count, *order = forget_order(net, deadline);
	struct planner p = {.net = net, .inc = incidence_new(net), .given_up = !order};
	int_vec open = {0};

	p.leader = filled(2 * (size_t)links, -1);
	p.slot_of = filled(net->n, -1);
	NEW(p.total, net->n);
	for (int v = 0; v < net->n; v++)
		for (int k = p.inc.first[v]; k < p.inc.first[v + 1]; k++) {
			p.total[v].least += net->link.at[p.inc.link[k]].least;
			p.total[v].most += net->link.at[p.inc.link[k]].most;
		}
	RESERVE(p.plan.slot, 2 * (size_t)links);
	RESERVE(p.plan.step, 2 * (size_t)links);
	for (int i = 0; i < links; i++)
		add_leaf(&p, i);
	for (int i = 0; order && i < net->n && !p.given_up; i++) {
		forget_vertex(&p, order[i], &open);
		p.given_up |= (i + 1) % VERTICES_PER_CLOCK_CHECK == 0 && time_is_up(deadline);
	}
	for (int i = 0, last = -1; i < links && !p.given_up; i++) { /* the separate parts */
		int part = set_of(p.leader, i);

		last = last < 0 || part == last ? part : join(&p, last, part);
	}
	if (p.given_up)
		plan_free(&p.plan);
	else
		order_steps(&p.plan);
	incidence_free(&p.inc);
	free(p.total);
	free(p.leader);
	free(p.slot_of);
	free(open.at);
	free(order);
	return p.plan;
}

void plan_free(struct join_plan *p)
{
	free(p->step.at);
	free(p->slot.at);
	*p = (struct join_plan){.weight = HUGE_VAL};
}
