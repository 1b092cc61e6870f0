#include "treedp/network.h"

struct network network_of(const struct instance *in, const struct graph *g,
                          const struct solution *known)
{
	struct network net = {.n = in->n - has_depot(in), .capacity = in->capacity};

	RESERVE(net.link, edge_count(g));
	for (int a = 0; a < in->n; a++)
		for (int arc = g->first[a]; a != in->depot && arc < g->first[a + 1]; arc++) {
			int b = g->to[arc];

			if (a < b || b == in->depot)
				PUSH(net.link,
				     (struct link){vertex_of(in, a), vertex_of(in, b),
				                   edge_cost(in, a, b), 0, is_fixed(in, a, b),
				                   1 + (b == in->depot), 0});
		}
	if (has_depot(in)) {
		NEW(net.demand, net.n);
		for (int v = 0; v < net.n; v++)
			net.demand[v] = in->demand[node_of(in, v)];
		net.fleet = in->fleet < net.n ? in->fleet : 0;
	}
	if (known)
		network_adopt(&net, in, known);
	return net;
}

void network_adopt(struct network *net, const struct instance *in, const struct solution *s)
{
	struct pair *next = solution_pairs(s, in->n);

	for (struct link *l = net->link.at; l != END(net->link); l++) {
		const int *to = next[node_of(in, l->u)].to;

		l->use = (to[0] == node_of(in, l->v)) + (to[1] == node_of(in, l->v));
	}
	net->solved = true;
	free(next);
}

/* DEPOT is also a pair's "none", so what the links between vertices leave open is the depot. */
struct pair *network_pairs(const struct network *net)
{
	struct pair *next = empty_pairs(net->n);

	for (const struct link *l = net->link.at; l != END(net->link); l++)
		if (l->use && l->v != DEPOT) {
			next[l->u].to[next[l->u].to[0] >= 0] = l->v;
			next[l->v].to[next[l->v].to[0] >= 0] = l->u;
		}
	return next;
}

struct solution network_solution(const struct network *net, const struct instance *in)
{
	struct pair *next = reallocate(network_pairs(net), in->n, sizeof *next);

	for (int v = net->n - 1; v >= 0 && has_depot(in); v--)
		next[node_of(in, v)] =
		        (struct pair){{node_of(in, next[v].to[0]), node_of(in, next[v].to[1])}};

	struct solution s = solution_from_pairs(in, next);

	free(next);
	return s;
}

int64_t network_cost(const struct network *net)
{
	int64_t cost = 0;

	for (int i = 0; i < net->link.count; i++)
		cost += net->link.at[i].use * net->link.at[i].cost;
	return cost;
}

void network_free(struct network *net)
{
	free(net->link.at);
	free(net->demand);
	free(net->turn);
}

struct incidence incidence_new(const struct network *net)
{
	struct incidence inc = {filled(net->n + 1, 0), allocate(net->link.count, 2 * sizeof(int))};

	for (const struct link *l = net->link.at; l != END(net->link); l++) {
		inc.first[l->u]++;
		if (l->v != DEPOT)
			inc.first[l->v]++;
	}
	for (int v = 0; v < net->n; v++)
		inc.first[v + 1] += inc.first[v];
	for (int i = net->link.count - 1; i >= 0; i--) {
		const struct link *l = &net->link.at[i];

		inc.link[--inc.first[l->u]] = i;
		if (l->v != DEPOT)
			inc.link[--inc.first[l->v]] = i;
	}
	return inc;
}

void incidence_free(struct incidence *inc)
{
	free(inc->first);
	free(inc->link);
}
