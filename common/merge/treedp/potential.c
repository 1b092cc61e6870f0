/*
 * Coordinate ascent on a smoothed dual, which unlike the exact one has no corners to stick at.  In
 * it a link is used by a share that falls from 1 to 0 as its slack passes through zero, over a
 * range that a temperature sets.  Each step moves one dual so that its constraint holds for those
 * shares.
 */
#include "base/sets.h"
#include "base/tuning.h"
#include "merge/treedp/reduced_costs.h"

/* The temperature falls between these shares of the typical slack. */
#define HOT 1.0
#define COLD 0.05

/* A step goes this much past Newton's, since the neighbours will move the same way. */
#define OVERSHOOT 1.3

/* The least slope assumed for each unit of excess, which caps a step at about four temperatures. */
#define LEAST_SLOPE 0.3

/* A quantity, and how fast it changes as a dual moves by one temperature. */
struct trend {
	double value, slope;
};

struct dual_ascent {
	const struct network *net;
	struct link_incidence inc;
	struct potential *p;
	double temperature;
};

/*
 * A link is symmetric if its slack is the same both ways.  The DP then need not know its direction,
 * which saves many states.
 */
struct symmetry {
	bool inner; /* most links between vertices are symmetric */
	bool depot; /* and so are most of the depot's */
};

/* A cheap stand-in for the logistic curve: the share for a slack of x temperatures. */
static struct trend share_at(double x)
{
	double root = 1 / sqrt(1 + x * x);

	return (struct trend){0.5 - 0.5 * x * root, 0.5 * root * root * root};
}

/* Newton's step, to take away an excess.  On the curve's flat tails it would run off. */
static double step_against(const struct dual_ascent *a, struct trend excess)
{
	if (excess.slope <= 0)
		return 0;
	return OVERSHOOT * a->temperature * excess.value /
	       fmax(excess.slope, LEAST_SLOPE * fabs(excess.value));
}

static double least_slack(const struct dual_ascent *a, const struct dp_link *l)
{
	if (!a->net->directed)
		return (double)l->cost[0] - a->p[potential_index(l->u)].degree -
		       a->p[potential_index(l->v)].degree;
	return fmin(way_slack(l, false, a->p), way_slack(l, true, a->p));
}

/* The share of a link's first use, which goes its cheaper way, or of its second. */
static struct trend share_of_use(const struct dual_ascent *a, const struct dp_link *l, int use)
{
	if (use <= l->least || use > l->most)
		return (struct trend){use <= l->least, 0};

	double slack = use == 1 ? least_slack(a, l)
	                        : fmax(way_slack(l, false, a->p), way_slack(l, true, a->p));

	return share_at(slack / a->temperature);
}

static void balance_degree(struct dual_ascent *a, int v)
{
	struct trend excess = {-2, 0};

	for (int k = a->inc.first[v]; k < a->inc.first[v + 1]; k++) {
		const struct dp_link *l = &a->net->link.at[a->inc.link[k]];

		for (int use = 1; use <= l->most; use++) {
			struct trend share = share_of_use(a, l, use);

			excess.value += share.value;
			excess.slope += share.slope;
		}
	}
	a->p[potential_index(v)].degree -= step_against(a, excess);
}

/* Adds what leaves v by a link, less what arrives.  A second use cancels the first. */
static void add_outflow(const struct dual_ascent *a, const struct dp_link *l, int v,
                        struct trend *outflow)
{
	struct trend first = share_of_use(a, l, 1), second = share_of_use(a, l, 2);
	double tilt = way_slack(l, l->u != v, a->p) - way_slack(l, l->u == v, a->p);
	struct trend leaving =
	        isinf(tilt) ? (struct trend){tilt < 0, 0} : share_at(tilt / a->temperature);
	double way = 2 * leaving.value - 1, once = first.value - second.value;

	/* By the chain rule: d tilt = 2 d potential, and d way = 2 d share. */
	outflow->value += once * way;
	outflow->slope += once * 4 * leaving.slope + (first.slope + second.slope) * way * way;
}

static void balance_flow(struct dual_ascent *a, int v)
{
	const struct network *net = a->net;
	struct trend outflow = {0, 0};

	if (v != DEPOT)
		for (int k = a->inc.first[v]; k < a->inc.first[v + 1]; k++)
			add_outflow(a, &net->link.at[a->inc.link[k]], v, &outflow);
	else
		for (const struct dp_link *l = net->link.at; l != END(net->link); l++)
			if (l->v == DEPOT)
				add_outflow(a, l, v, &outflow);
	a->p[potential_index(v)].flow += step_against(a, outflow);
}

/* Gives each vertex half the mean cost of its free links, and returns their mean slack. */
static double first_guess(struct dual_ascent *a)
{
	const struct network *net = a->net;
	int *count = filled(net->n + 1, 0), free_links = 0;
	double *sum = allocate(net->n + 1, sizeof *sum), spread = 0;

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++)
		for (int end = 0; end < 2 && l->least < l->most; end++) {
			sum[potential_index(end ? l->v : l->u)] += least_slack(a, l);
			count[potential_index(end ? l->v : l->u)]++;
		}
	for (int i = potential_index(0); i < potential_index(net->n); i++)
		a->p[i].degree = count[i] ? sum[i] / count[i] / 2 : 0;
	for (const struct dp_link *l = net->link.at; l != END(net->link); l++) {
		spread += l->least < l->most ? fabs(least_slack(a, l)) : 0;
		free_links += l->least < l->most;
	}
	free(count);
	free(sum);
	return spread / MAX(free_links, 1);
}

static bool is_two_way(const struct dp_link *l)
{
	return l->cost[0] < NO_WAY && l->cost[1] < NO_WAY;
}

/* Marks a spanning forest of the two-way links.  The dummy's come last, and so are seldom in it. */
static bool *span_forest(const struct network *net)
{
	bool *chosen = allocate(net->link.count, sizeof *chosen);
	int *leader = filled(net->n, -1);

	for (int i = 0; i < net->link.count; i++) {
		const struct dp_link *l = &net->link.at[i];

		chosen[i] = l->v != DEPOT && is_two_way(l) && unite(leader, l->u, l->v);
	}
	free(leader);
	return chosen;
}

/*
 * What the far end's potential must exceed v's by, to make the link symmetric.  It is a multiple of
 * a half, and so exact.
 */
static double rise_from(const struct dp_link *l, int v)
{
	return (double)(cost_from(l, v, false) - cost_from(l, v, true)) / 2;
}

/* Makes the forest's links symmetric, and in each of its trees one link to the depot. */
static void follow_forest(const struct network *net, const struct link_incidence *inc,
                          struct potential *p)
{
	bool *chosen = span_forest(net), *reached = allocate(net->n, sizeof *reached);
	int *queue = filled(net->n, 0);

	for (int root = 0; root < net->n; root++) {
		int count = 0;
		double depot = 0;

		if (!reached[root])
			reached[queue[count++] = root] = true;
		for (int i = 0; i < count; i++)
			for (int v = queue[i], k = inc->first[v]; k < inc->first[v + 1]; k++) {
				const struct dp_link *l = &net->link.at[inc->link[k]];
				int w = far_end(l, v);
				double flow = p[potential_index(v)].flow + rise_from(l, v);

				if (w == DEPOT && is_two_way(l)) {
					depot = flow;
				} else if (chosen[inc->link[k]] && !reached[w]) {
					p[potential_index(w)].flow = flow;
					reached[queue[count++] = w] = true;
				}
			}
		for (int i = 0; i < count; i++)
			p[potential_index(queue[i])].flow -= depot;
	}
	free(chosen);
	free(reached);
	free(queue);
}

struct asymmetry {
	double sum; /* of the differences between a link's two slacks, the depot's left out */
	struct symmetry symmetric;
};

static struct asymmetry measure_asymmetry(const struct network *net, const struct potential *p)
{
	int majority[2] = {0, 0};
	double sum = 0;

	for (const struct dp_link *l = net->link.at; l != END(net->link); l++) {
		double tilt = fabs(way_slack(l, false, p) - way_slack(l, true, p));

		majority[l->v == DEPOT] += tilt == 0 ? 1 : -1;
		sum += l->v != DEPOT && is_two_way(l) ? tilt : 0;
	}
	return (struct asymmetry){sum, {majority[0] >= 0, majority[0] >= 0 && majority[1] >= 0}};
}

/*
 * Sets the flow potentials, which were 0.  If any make every link symmetric, these do.  Linear.
 *
 * If the asymmetry does not come from potentials, the forest only adds up noise: zero is better.
 */
static struct symmetry symmetrise_links(const struct network *net, const struct link_incidence *inc,
                                        struct potential *p)
{
	struct asymmetry zero = measure_asymmetry(net, p);

	follow_forest(net, inc, p);

	struct asymmetry fitted = measure_asymmetry(net, p);

	if (fitted.sum < zero.sum || (fitted.sum == zero.sum && fitted.symmetric.depot))
		return fitted.symmetric;
	for (int v = 0; v < net->n; v++)
		p[potential_index(v)].flow = 0;
	return zero.symmetric;
}

/* Flow potentials that make most links symmetric stay: that gains more than a sharper bound. */
struct potential *find_potentials(const struct network *net, int sweeps,
                                  const struct deadline *deadline)
{
	struct dual_ascent a = {.net = net, .inc = incidence_new(net)};
	struct symmetry symmetric = {.inner = true, .depot = true};

	NEW(a.p, potential_index(net->n));
	if (net->directed && !tuned("tree_potentials"))
		symmetric = (struct symmetry){0};
	else if (net->directed)
		symmetric = symmetrise_links(net, &a.inc, a.p);

	double typical = first_guess(&a);

	for (int sweep = 0; sweep < sweeps && typical > 0 && !time_is_up(deadline); sweep++) {
		a.temperature = typical * HOT * pow(COLD / HOT, (sweep + 1.0) / sweeps);
		if (!symmetric.depot)
			balance_flow(&a, DEPOT);
		for (int v = 0; v < net->n; v++) {
			balance_degree(&a, v);
			if (!symmetric.inner)
				balance_flow(&a, v);
		}
	}
	incidence_free(&a.inc);
	return a.p;
}
