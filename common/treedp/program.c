#include "treedp/program.h"

#include "treedp/potential.h"

/* Potentials are rounded to this fraction of a unit of cost, where the sums leave room. */
enum { FINE_SCALE = 64 };

static int64_t add_ranks(int64_t a, int64_t b)
{
	return a >= NO_RANK || b >= NO_RANK ? NO_RANK : MIN(a + b, NO_RANK);
}

static void set_ranks(struct program *p, int sweeps)
{
	const struct network *net = p->net;
	double *potential = find_potentials(net, sweeps), size = 0;

	for (const struct link *l = net->link.at; l != END(net->link); l++)
		size += (double)l->cost + fabs(potential[l->u]) +
		        (l->v == DEPOT ? 0 : fabs(potential[l->v]));
	p->scale = size < (double)NO_RANK / (8 * FINE_SCALE) ? FINE_SCALE : 1;
	for (int v = 0; v < net->n; v++) {
		potential[v] =
		        size < (double)NO_RANK / 8 ? round(potential[v] * (double)p->scale) : 0;
		p->offset += 2 * (int64_t)potential[v];
	}
	NEW(p->link_rank, net->link.count);
	for (int i = 0; i < net->link.count; i++) {
		const struct link *l = &net->link.at[i];

		p->link_rank[i] = p->scale * l->cost - (int64_t)potential[l->u] -
		                  (l->v == DEPOT ? 0 : (int64_t)potential[l->v]);
	}
	free(potential);
}

static int64_t least_link_rank(const struct program *p, int link)
{
	const struct link *l = &p->net->link.at[link];

	return p->link_rank[link] * (p->link_rank[link] < 0 ? l->most : l->least);
}

static void raise_bound(struct program *p, int64_t rank)
{
	int64_t cost = rank >= NO_RANK ? NO_RANK : (rank + p->offset + p->scale - 1) / p->scale;

	p->bound = MAX(p->bound, cost);
}

struct program program_new(struct network *net, int sweeps)
{
	struct program p = {net, plan_new(net)};
	int64_t least = 0;

	set_ranks(&p, sweeps);
	for (int i = 0; i < net->link.count; i++)
		least += least_link_rank(&p, i);
	raise_bound(&p, least);
	NEW(p.least, p.plan.step.count);
	for (int i = 0; i < p.plan.step.count; i++) {
		const struct step *s = &p.plan.step.at[i];

		p.least[i] = s->left < 0 ? least_link_rank(&p, s->right)
		                         : p.least[s->left] + p.least[s->right];
	}
	return p;
}

void program_free(struct program *p)
{
	plan_free(&p->plan);
	free(p->link_rank);
	free(p->least);
}

static struct table leaf_table(const struct program *p, const struct step *step)
{
	const struct network *net = p->net;
	const struct link *l = &net->link.at[step->right];
	struct table t = table_new(step->width, net->demand, 3);
	int64_t load = 0;

	if (net->demand)
		load = l->load + net->demand[l->u] + (l->v == DEPOT ? 0 : net->demand[l->v]);
	for (int use = l->least; use <= l->most && (!use || load <= net->capacity); use++) {
		struct state s;

		s.word[0] = 0;
		s.depot_links = net->fleet && l->v == DEPOT ? use : 0;
		for (int i = 0; i < step->width; i++) {
			s.code[i] = use == 0        ? UNTOUCHED
			            : use == 2      ? FULL
			            : l->v == DEPOT ? TO_DEPOT
			                            : TO_SLOT + !i;
			s.load[i] = use == 1 ? load : 0;
		}

		int row = table_offer(&t, &s, use * p->link_rank[step->right],
		                      (struct origin){0, use});

		if (net->solved && use == l->use)
			t.guide = row;
	}
	return table_gather(&t, 1);
}

/* For each step, the highest rank that leaves room for the rest of a better solution. */
static int64_t *find_ceilings(const struct program *p)
{
	int count = p->plan.step.count;
	int64_t *ceiling = allocate(count, sizeof *ceiling);

	for (int i = 0; i < count; i++)
		ceiling[i] = NO_RANK - 1;
	if (!p->net->solved)
		return ceiling;
	ceiling[count - 1] = p->scale * (network_cost(p->net) - 1) - p->offset;
	for (int i = count - 1; i >= 0; i--) {
		const struct step *s = &p->plan.step.at[i];

		if (s->left >= 0) {
			ceiling[s->left] = MAX(ceiling[i] - p->least[s->right], -NO_RANK);
			ceiling[s->right] = MAX(ceiling[i] - p->least[s->left], -NO_RANK);
		}
	}
	return ceiling;
}

static void trace_back(const struct program *p, struct origin *const *origin, int root_row)
{
	int count = p->plan.step.count, *row = filled(count, root_row);

	for (int i = count - 1; i >= 0; i--) {
		const struct step *s = &p->plan.step.at[i];
		struct origin from = origin[i][row[i]];

		if (s->left < 0) {
			p->net->link.at[s->right].use = (unsigned char)from.right;
		} else {
			row[s->left] = from.left;
			row[s->right] = from.right;
		}
	}
	p->net->solved = true;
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

/* A state is missing if this join cut it, or if one of its halves was missing already. */
static struct table join_top(struct program *p, struct pass *pass, int index)
{
	const struct step *s = &p->plan.step.at[index];
	struct table *left = &pass->stack.at[pass->stack.count -= 2], *right = left + 1;

	pass->limits.ceiling = pass->ceiling[index];

	struct table t = join_tables(p->net, &p->plan, s, left, right, &pass->limits);
	int64_t missing = MIN(add_ranks(left->cut, p->least[s->right]),
	                      add_ranks(right->cut, p->least[s->left]));

	if (missing <= pass->ceiling[index])
		t.cut = MIN(t.cut, missing);
	p->least[index] = MAX(p->least[index], MIN(t.least, t.cut));
	pass->bytes -= row_bytes(left) + row_bytes(right);
	free(left->row);
	free(right->row);
	return t;
}

void program_pass(struct program *p, int64_t beam, struct budget *budget)
{
	int steps = p->plan.step.count;

	if (steps <= 0)
		return;

	struct pass pass = {.ceiling = find_ceilings(p)};

	pass.limits =
	        (struct join_limits){beam, .threads = budget->threads, .watch = budget->watch};
	NEW(pass.origin, steps);
	for (int i = 0; i < steps; i++) {
		const struct step *s = &p->plan.step.at[i];

		/* Out of budget, the guides alone carry what has been gained to the root. */
		if (pass.limits.beam && s->left >= 0 &&
		    (pass.limits.work >= budget->work ||
		     ((i % 16 == 0 || s->width > 8) && time_is_up(budget->watch))))
			pass.limits.beam = 0;
		pass.limits.bytes = budget->bytes - MIN(pass.bytes, budget->bytes);

		struct table t = s->left < 0 ? leaf_table(p, s) : join_top(p, &pass, i);

		pass.bytes += row_bytes(&t) + t.room * sizeof *t.origin;
		pass.origin[i] = t.origin;
		PUSH(pass.stack, t);
	}

	const struct table *root = pass.stack.at;

	for (int row = 0; row < root->count; row++)
		if (*row_at(root, row) == root->least && root->least <= pass.ceiling[steps - 1]) {
			trace_back(p, pass.origin, row);
			break;
		}
	raise_bound(p, root->cut);
	p->cramped = pass.limits.cramped;
	budget->work -= pass.limits.work;
	for (int i = 0; i < steps; i++)
		free(pass.origin[i]);
	free(root->row);
	free(pass.stack.at);
	free(pass.origin);
	free(pass.ceiling);
}
