/* Routes under construction: paths of customers that are joined end to end. */
#ifndef VRP_PATHS_H
#define VRP_PATHS_H

#include "model/segment.h"
#include "model/solution.h"

/* A path has no direction until it is finished, so it is summed up from each of its ends. */
struct paths {
	const struct instance *in;
	struct pair *next;    /* -1 at an end that may still be joined */
	struct segment *from; /* for a customer at an end: its path, starting there */
};

/* A path for each customer, but for the fixed edges, which are all in place. */
struct paths paths_new(const struct instance *in);

static inline bool is_open(const struct paths *p, int v)
{
	return v != p->in->depot && p->next[v].to[1] < 0;
}

/* Adds the edge if it joins the open ends of two paths, and a truck can take it from a to b. */
bool paths_join(struct paths *p, int a, int b);

/* Takes the open ends to the depot, each path the better way round, and frees the paths. */
struct solution paths_finish(struct paths *p);

#endif
