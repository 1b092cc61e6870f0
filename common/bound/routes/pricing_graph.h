/* What pricing walks on: the arcs that one vehicle type may use in a better solution. */
#ifndef BOUND_ROUTES_PRICING_GRAPH_H
#define BOUND_ROUTES_PRICING_GRAPH_H

#include "base/bits.h"
#include "bound/routes/relaxed_type.h"
#include "model/graph.h"
#include "setpart/master.h"

/*
 * A walk remembers a customer for as long as each node that it comes to has that customer in its
 * memory, and does not go back to one that it remembers: the ng-routes of Baldacci, Mingozzi and
 * Roberti (2011).  Every true route is one.
 */
enum { MOST_MEMORY = 16 };

struct memory {
	int size, of[MOST_MEMORY];
};

struct memories {
	int n;
	struct memory *at;   /* by element */
	unsigned char *slot; /* at v * n + w: one more than w's position in v's memory, or 0 */
};

struct memories memories_new(int n);
void memories_free(struct memories *ng);

/* Puts w in v's memory, which must have room. */
void memorise(struct memories *ng, int v, int w);

/* Grows the memories to forbid a walk's short cycles.  Returns whether any did grow. */
bool forbid_cycles(struct memories *ng, const int *stop, int size);
bool is_ng_route(const struct memories *ng, const int *stop, int size);

static inline uint32_t memory_bit(const struct memories *ng, int v, int w)
{
	return (uint32_t)1 << ng->slot[(size_t)v * ng->n + w] >> 1;
}

/* What a walk remembers at w, if it remembered this at v. */
static inline uint32_t remember(const struct memories *ng, int v, uint32_t memory, int w)
{
	uint32_t next = memory_bit(ng, w, v);

	for (; memory; memory &= memory - 1)
		next |= memory_bit(ng, w, ng->at[v].of[lowest_bit(memory)]);
	return next;
}

struct pricing_graph {
	struct relaxed_type vehicle;
	struct memories *ng; /* shared by all types */
	VEC(struct arc) arc; /* by origin, then destination */
};

/* The graph is on the instance's nodes, or NULL for all pairs.  Starts any empty memories. */
struct pricing_graph pricing_graph_new(const struct universe *universe, int type,
                                       const struct graph *g, struct memories *ng);
void pricing_graph_free(struct pricing_graph *p);

/* Puts a column's arcs in the core. */
void favour_arcs(struct pricing_graph *p, const struct column_pool *c, const struct column *route);
void keep_needed_arcs(struct pricing_graph *p);

/* Of a walk on the arcs, by the cheapest where there are several; NO_COST if one is missing. */
int64_t walk_cost(const struct pricing_graph *p, const int *stop, int size);

void add_arc_edges(edge_vec *edges, const struct pricing_graph *p);

/* An arc as one direction of search sees it. */
struct extension {
	double reduced;
	int64_t time, length;
	int to, arc;
	uint16_t bit;    /* its end, in the memory of its start */
	uint16_t shared; /* what both ends have in their memories, in that of its start */
	bool reloads, idle;
};

/* Those from v are numbered from first[v] to first[v + 1] - 1, the core's first. */
struct extensions {
	int *first, *after_core;
	struct extension *extension;
	double *turn; /* if reversible, by element: what a way home adds as a way out */
};

/* An arc's reduced cost is its cost, less the duals of the element and the cuts that it enters. */
struct extensions extensions_new(const struct pricing_graph *p, const struct master *m,
                                 bool backward, bool core, struct budget *budget);
void extensions_free(struct extensions *s);

static inline struct resources used_at_depot(const struct relaxed_type *t, bool backward)
{
	return (struct resources){.of[CLOCK] = t->timing[backward][DEPOTS].earliest};
}

/* Takes a step and serves its end.  False if that breaks a rule. */
static inline bool advance(const struct relaxed_type *t, bool backward, const struct extension *s,
                           struct resources *u)
{
	if (t->timed) {
		struct timing ready = {.earliest = u->of[CLOCK], .latest = u->of[CLOCK]};
		struct timing served = timing_join(ready, s->time, t->timing[backward][s->to]);

		if (served.time_warp)
			return false;
		u->of[CLOCK] += served.duration;
	}
	if (t->laden)
		u->of[LOAD] = (s->reloads ? 0 : u->of[LOAD]) + t->universe->load[s->to];
	u->of[LENGTH] += s->length;
	u->of[IDLE] += s->idle;
	return u->of[LOAD] <= t->most.of[LOAD] && u->of[LENGTH] <= t->most.of[LENGTH] &&
	       u->of[IDLE] <= t->most.of[IDLE];
}

/* The most that a backward path to v may use, to follow a forward one.  Both have served v. */
static inline struct resources room_after(const struct relaxed_type *t, int v,
                                          const struct resources *u)
{
	return (struct resources){{
	        [LOAD] = t->most.of[LOAD] - u->of[LOAD] + (t->laden ? t->universe->load[v] : 0),
	        [LENGTH] = t->most.of[LENGTH] - u->of[LENGTH],
	        [CLOCK] = t->timing[0][v].duration - u->of[CLOCK],
	        [IDLE] = t->most.of[IDLE],
	}};
}

#endif
