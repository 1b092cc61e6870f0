#include "treedp/potential.h"

/* The temperature falls between these shares of the typical gap between a vertex's links. */
#define HOT 1.0
#define COLD 0.05

static double slack(const struct link *l, const double *potential)
{
	return (double)l->cost - potential[l->u] - (l->v == DEPOT ? 0 : potential[l->v]);
}

/* A cheap stand-in for the logistic curve: the share to which a link of this slack is used. */
static double usage(double x, double *slope)
{
	double root = 1 / sqrt(1 + x * x);

	*slope = 0.5 * root * root * root;
	return 0.5 - 0.5 * x * root;
}

/* One Newton step towards the potential at which v's links are used twice in all. */
static void balance(const struct network *net, const struct incidence *inc, int v,
                    double temperature, double *potential)
{
	double excess = -2, slopes = 0;

	for (int k = inc->first[v]; k < inc->first[v + 1]; k++) {
		const struct link *l = &net->link.at[inc->link[k]];
		double slope, share = usage(slack(l, potential) / temperature, &slope);

		excess += l->least + (l->most - l->least) * share;
		slopes += (l->most - l->least) * slope;
	}
	if (slopes > 0)
		potential[v] -= 1.3 * temperature * excess / fmax(slopes, 0.3 * fabs(excess));
}

/* Coordinate ascent on a smoothed dual, which unlike the exact one has no corners to stick at. */
double *find_potentials(const struct network *net, int sweeps)
{
	struct incidence inc = incidence_new(net);
	double *potential = allocate(net->n, sizeof *potential), spread = 0;
	int free_links = 0;

	for (int v = 0; v < net->n; v++) {
		double sum = 0;
		int count = 0;

		for (int k = inc.first[v]; k < inc.first[v + 1]; k++) {
			const struct link *l = &net->link.at[inc.link[k]];

			sum += l->least < l->most ? (double)l->cost : 0;
			count += l->least < l->most;
		}
		potential[v] = count ? sum / count / 2 : 0;
	}
	for (const struct link *l = net->link.at; l != END(net->link); l++) {
		spread += l->least < l->most ? fabs(slack(l, potential)) : 0;
		free_links += l->least < l->most;
	}
	for (int sweep = 0; sweep < sweeps && spread > 0; sweep++) {
		double temperature =
		        spread / free_links * HOT * pow(COLD / HOT, (sweep + 1.0) / sweeps);

		for (int v = 0; v < net->n; v++)
			balance(net, &inc, v, temperature, potential);
	}
	incidence_free(&inc);
	return potential;
}
