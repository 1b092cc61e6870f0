/* Numbered edges with their costs, and for each vertex those that meet it. */
#ifndef BOUND_TOURS_NET_H
#define BOUND_TOURS_NET_H

#include "base/memory.h"

#include <stdint.h>

/* What is known of a link in the tours still sought. */
enum fate { OPEN, EXCLUDED, INCLUDED };

struct link {
	int u, v;
	int64_t cost;
	enum fate fate;
};

typedef VEC(struct link) link_vec;

/* All zero is empty. */
struct net {
	link_vec link;
	int *first; /* of each vertex's arcs, as in a graph */
	struct arc {
		int to, link;
	} * arc;
};

/* Makes the arcs anew, after the links have changed.  Linear. */
void net_index(struct net *net, int n);

/* The link between u and v, or -1.  Linear in u's degree. */
int find_link(const struct net *net, int u, int v);

void net_free(struct net *net);

#endif
