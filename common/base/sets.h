/* Disjoint sets.  leader[v] is v's parent, or negative at a root; filled(n, -1) starts them. */
#ifndef BASE_SETS_H
#define BASE_SETS_H

#include <stdbool.h>

static inline int set_of(int *leader, int v)
{
	while (leader[v] >= 0) {
		if (leader[leader[v]] >= 0)
			leader[v] = leader[leader[v]];
		v = leader[v];
	}
	return v;
}

/* Puts b's set under a's root.  False if they are one set already. */
static inline bool unite(int *leader, int a, int b)
{
	a = set_of(leader, a);
	b = set_of(leader, b);
	if (a != b)
		leader[b] = a;
	return a != b;
}

#endif
