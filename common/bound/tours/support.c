#include "bound/tours/support.h"

static void grow_forest(struct support *s)
{
	const struct net *net = &s->net;
	int count = 0;

	for (int v = 0; v < s->n; v++)
		s->up[v] = (struct net_arc){.to = -1, .link = -1};
	for (int root = 0; root < s->n; root++) {
		if (s->up[root].to >= 0)
			continue;
		s->trees++;
		s->up[root].to = s->order[count++] = root;
		for (int i = count - 1; i < count; i++)
			for (int v = s->order[i], a = net->first[v]; a < net->first[v + 1]; a++)
				if (s->up[net->arc[a].to].to < 0) {
					s->up[net->arc[a].to] =
					        (struct net_arc){v, net->arc[a].link};
					s->order[count++] = net->arc[a].to;
				}
	}
}

static void label_links(struct support *s, struct random *random)
{
	for (int e = 0; e < s->net.link.count; e++)
		s->label[e] = random_bits(random);
	for (int i = s->n - 1; i >= 0; i--) {
		int v = s->order[i];
		uint64_t sum = 0;

		for (int a = s->net.first[v]; a < s->net.first[v + 1]; a++)
			sum ^= s->label[s->net.arc[a].link];
		if (s->up[v].link >= 0)
			s->label[s->up[v].link] ^= sum;
	}
}

struct support support_new(int n, const link_vec *links, const struct lp *lp, struct random *random)
{
	struct support s = {.n = n};

	NEW(s.x, links->count);
	for (int e = 0; e < links->count; e++)
		if (lp->column.at[e].value > TRACE) {
			s.x[s.net.link.count] = lp->column.at[e].value;
			PUSH(s.net.link, links->at[e]);
		}
	net_index(&s.net, n);
	NEW(s.order, n);
	NEW(s.up, n);
	NEW(s.label, s.net.link.count);
	grow_forest(&s);
	label_links(&s, random);
	return s;
}

void support_free(struct support *s)
{
	net_free(&s->net);
	free(s->x);
	free(s->order);
	free(s->up);
	free(s->label);
}
