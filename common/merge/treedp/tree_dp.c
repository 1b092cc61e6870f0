#include "merge/treedp/tree_dp.h"

/* Narrow joins are so quick that the clock is read only now and then. */
enum { NARROW = 8, STEPS_PER_CLOCK_CHECK = 16 };

/* The rank-based reduction pays only before a join of tables with this many rows. */
enum { REPRESENTED_ROWS = 500 };

static int64_t add_capped(int64_t a, int64_t b)
{
	return a >= INFINITE_COST || b >= INFINITE_COST ? INFINITE_COST : MIN(a + b, INFINITE_COST);
}

static void raise_bound(struct tree_dp *dp, int64_t reduced)
{
	const struct reduced_costs *r = &dp->costs;

	dp->bound = MAX(dp->bound, reduced >= INFINITE_COST
	                                   ? INFINITE_COST
	                                   : (reduced + r->offset + r->scale - 1) / r->scale);
}

struct tree_dp tree_dp_new(struct network *net, int sweeps, const struct deadline *deadline)
{
	struct tree_dp dp = {.net = net, .costs = reduced_costs_new(net, sweeps, deadline)};
	int64_t least = 0;

	for (int i = 0; i < net->link.count; i++)
		least += least_reduced_cost(&dp.costs, net, i);
	raise_bound(&dp, least);
	tree_dp_replan(&dp, plan_new(net, deadline));
	return dp;
}

void tree_dp_replan(struct tree_dp *dp, struct join_plan plan)
{
	plan_free(&dp->plan);
	dp->plan = plan;
	dp->least = reallocate(dp->least, plan.step.count, sizeof *dp->least);
	for (int i = 0; i < plan.step.count; i++) {
		const struct dp_step *s = &plan.step.at[i];

		dp->least[i] = s->left < 0 ? least_reduced_cost(&dp->costs, dp->net, s->right)
		                           : dp->least[s->left] + dp->least[s->right];
	}
}

void tree_dp_free(struct tree_dp *dp)
{
	plan_free(&dp->plan);
	free(dp->costs.link);
	free(dp->least);
	free(dp->allowed.word);
}

static struct row_shape shape_of(const struct tree_dp *dp, const struct dp_step *step)
{
	return (struct row_shape){.width = step->width,
	                          .loads = dp->net->demand,
	                          .ways = dp->costs.oriented,
	                          .exact_loads = dp->allowed.word && !dp->allowed.by_ends};
}

/* The state of one link, which is a path of this load if it is used once. */
static void leaf_state(const struct tree_dp *dp, const struct dp_step *step, struct link_choice c,
                       int64_t load, struct dp_state *s)
{
	const struct dp_link *l = &dp->net->link.at[step->right];

	s->word[0] = 0;
	s->ways = (struct ways){0, 0};
	s->depot_links = dp->net->fleet && l->v == DEPOT ? c.use : 0;
	for (int i = 0; i < step->width; i++) {
		bool starts =
		        (border_of(&dp->plan, step)[i].vertex == l->u) == (c.heading == FORTH);

		s->code[i] = c.use == 0      ? UNTOUCHED
		             : c.use == 2    ? FULL
		             : l->v == DEPOT ? TO_DEPOT
		                             : TO_SLOT + !i;
		s->load[i] = c.use == 1 ? load : 0;
		if (c.heading != EITHER_WAY)
			*(starts ? &s->ways.starts : &s->ways.ends) |= bit(i);
	}
}

static struct table leaf_table(const struct tree_dp *dp, const struct dp_step *step)
{
	const struct network *net = dp->net;
	const struct dp_link *l = &net->link.at[step->right];
	struct link_choice choice[MOST_CHOICES];
	int count = link_choices(&dp->costs, net, step->right, choice);
	struct table t = table_new(shape_of(dp, step), count);
	int64_t load = 0;

	if (net->demand)
		load = l->load + net->demand[l->u] + (l->v == DEPOT ? 0 : net->demand[l->v]);
	for (const struct link_choice *c = choice; c < choice + count; c++) {
		struct dp_state s;

		if (c->use && load > net->capacity)
			break;
		leaf_state(dp, step, *c, load, &s);

		int row = table_offer(&t, &s, c->reduced, (struct origin){.right = c->use});

		if (net->solved && c->use == l->use && c->heading != (l->back ? FORTH : BACK))
			t.incumbent = row;
	}
	assert(!net->solved || t.incumbent >= 0);
	return table_gather(&t, 1);
}

/* For each step, the highest reduced cost that leaves room for the rest of a better solution. */
static int64_t *find_ceilings(const struct tree_dp *dp)
{
	int count = dp->plan.step.count;
	int64_t *ceiling = allocate(count, sizeof *ceiling);

	for (int i = 0; i < count; i++)
		ceiling[i] = INFINITE_COST - 1;
	if (!dp->net->solved)
		return ceiling;
	ceiling[count - 1] = dp->costs.scale * (network_cost(dp->net) - 1) - dp->costs.offset;
	for (int i = count - 1; i >= 0; i--) {
		const struct dp_step *s = &dp->plan.step.at[i];

		if (s->left >= 0) {
			ceiling[s->left] = MAX(ceiling[i] - dp->least[s->right], -INFINITE_COST);
			ceiling[s->right] = MAX(ceiling[i] - dp->least[s->left], -INFINITE_COST);
		}
	}
	return ceiling;
}

static void trace_back(const struct tree_dp *dp, struct origin *const *origin, int root_row)
{
	int count = dp->plan.step.count, *row = filled(count, root_row);

	for (int i = count - 1; i >= 0; i--) {
		const struct dp_step *s = &dp->plan.step.at[i];
		struct origin from = origin[i][row[i]];

		if (s->left < 0) {
			dp->net->link.at[s->right].use = (unsigned char)from.right;
		} else {
			row[s->left] = from.left;
			row[s->right] = from.right;
		}
	}
	dp->net->solved = true;
	network_orient(dp->net);
	free(row);
}

static size_t row_bytes(const struct table *t)
{
	return (size_t)t->room * row_words(t) * sizeof *t->row;
}

/* The state of a pass.  Steps come depth first, so the tables that are alive form a stack. */
struct pass {
	VEC(struct table) stack;
	struct origin **origin; /* by step; all that the traceback needs of a table */
	int64_t *ceiling;
	size_t bytes;
	struct join_limits limits;
};

static size_t table_bytes(const struct table *t)
{
	return row_bytes(t) + t->room * sizeof *t->origin;
}

/* Keeps only the representatives of a step's table, if there is room to find them. */
static void thin_table(struct pass *pass, struct table *t, int step)
{
	if (table_bytes(t) + (size_t)t->count * REPRESENTING_BYTES > pass->limits.bytes)
		return;
	pass->bytes -= table_bytes(t);
	pass->limits.work += keep_representatives(t);
	*t = table_gather(t, 1);
	pass->origin[step] = t->origin;
	pass->bytes += table_bytes(t);
}

/* A state is missing if this join pruned it, or if one of its halves was missing already. */
static struct table join_top(struct tree_dp *dp, struct pass *pass, int index)
{
	const struct dp_step *s = &dp->plan.step.at[index];
	struct table *left = &pass->stack.at[pass->stack.count -= 2], *right = left + 1;
	struct operand a, b;
	struct frame frame = frame_of(dp->net, &dp->plan, s, &a.place, &b.place);

	if (pass->limits.beam && !left->shape.loads && !left->shape.ways &&
	    MIN(left->count, right->count) >= REPRESENTED_ROWS) {
		thin_table(pass, left, s->left);
		thin_table(pass, right, s->right);
	}
	a.table = left;
	b.table = right;
	frame.oriented = dp->costs.oriented;
	frame.allowed = dp->allowed.word ? &dp->allowed : NULL;
	pass->limits.ceiling = pass->ceiling[index];

	struct table t = join_tables(&frame, shape_of(dp, s), &a, &b, &pass->limits);
	int64_t missing = MIN(add_capped(left->pruning_bound, dp->least[s->right]),
	                      add_capped(right->pruning_bound, dp->least[s->left]));

	if (missing <= pass->ceiling[index])
		t.pruning_bound = MIN(t.pruning_bound, missing);
	dp->least[index] = MAX(dp->least[index], MIN(t.least, t.pruning_bound));
	pass->bytes -= row_bytes(left) + row_bytes(right);
	free(left->row);
	free(right->row);
	return t;
}

void tree_dp_pass(struct tree_dp *dp, int64_t beam, struct budget *budget)
{
	int steps = dp->plan.step.count;

	if (steps <= 0)
		return;

	struct pass pass = {.ceiling = find_ceilings(dp), .bytes = (dp->allowed.mask + 1) / 8};

	pass.limits = (struct join_limits){
	        .beam = beam, .threads = budget->threads, .deadline = budget->deadline};
	NEW(pass.origin, steps);
	for (int i = 0; i < steps; i++) {
		const struct dp_step *s = &dp->plan.step.at[i];

		/* Once out of budget, only the incumbent's states are joined, up to the root. */
		pass.limits.beam = CLAMP(budget->work - pass.limits.work, 0, pass.limits.beam);
		if (pass.limits.beam && s->left >= 0 &&
		    (i % STEPS_PER_CLOCK_CHECK == 0 || s->width > NARROW) &&
		    time_is_up(budget->deadline))
			pass.limits.beam = 0;
		pass.limits.bytes = budget->bytes - MIN(pass.bytes, budget->bytes);

		struct table t = s->left < 0 ? leaf_table(dp, s) : join_top(dp, &pass, i);

		pass.bytes += table_bytes(&t);
		pass.origin[i] = t.origin;
		PUSH(pass.stack, t);
	}

	const struct table *root = pass.stack.at;

	assert(pass.stack.count == 1 && root->shape.width == 0);
	for (int row = 0; row < root->count; row++)
		if (*row_at(root, row) == root->least && root->least <= pass.ceiling[steps - 1]) {
			trace_back(dp, pass.origin, row);
			break;
		}
	raise_bound(dp, root->pruning_bound);
	dp->cramped = pass.limits.cramped;
	budget->work -= pass.limits.work;
	for (int i = 0; i < steps; i++)
		free(pass.origin[i]);
	free(root->row);
	free(pass.stack.at);
	free(pass.origin);
	free(pass.ceiling);
}
