/*
 * Excess is allowed at a price, which lets tightly packed routes trade customers.  Each price moves
 * after every round of steps, so that the chain is without its excess for a share of them.
 */
#ifndef VRP_SISR_STEER_H
#define VRP_SISR_STEER_H

#include "vrp/sisr/chain.h"

enum steering_aim {
	LOWER_COST,
	SERVE_ALL, /* a position for every stop, without passing through excess */
	EVEN_OUT,  /* a better balance than the best so far */
	SETTLE     /* a lower cost, without passing through excess */
};

/* For one kind of excess. */
struct gauge {
	int within; /* the steps of this round that were without it */
	int streak; /* the rounds in a row that had no such step */
};

struct steering {
	struct prices first;
	enum steering_aim aim;
	int steps; /* of this round */
	struct gauge load, time, banned, unbalance, absence;

	/* Until the chain has been feasible. */
	double least_excess; /* since the last shake */
	int stalled;         /* steps since then */
};

struct steering steering_new(struct prices first, enum steering_aim aim);

struct prices starting_prices(const struct steering *s);

/* Progress goes from 0 to 1 over the run. */
void begin_round(struct steering *s, struct chain *c, int steps, double progress);
void end_round(struct steering *s, struct chain *c, double progress);

static inline void count_step(struct steering *s, const struct chain *c)
{
	const struct totals *sum = &c->ruin.routes.sum;
	const struct shortfall *best = &c->best.shortfall;

	s->load.within += !sum->overload;
	s->time.within += !sum->excess_time;
	s->banned.within += !sum->banned_legs;
	s->unbalance.within += !sum->unbalance;
	s->absence.within += sum->shortfall.priority != best->priority
	                             ? sum->shortfall.priority < best->priority
	                             : sum->shortfall.stops <= best->stops;
}

#endif
