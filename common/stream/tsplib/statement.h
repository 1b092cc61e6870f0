/* What a solution's document says beside its stops: its cost, and its claims. */
#ifndef STREAM_TSPLIB_STATEMENT_H
#define STREAM_TSPLIB_STATEMENT_H

#include "model/solution.h"
#include "stream/text/words.h"

/* What a solution's document claims.  See stream/claims.h. */
struct claim {
	int solution;     /* when read: its index in the list */
	enum scope scope; /* when written */
	int64_t bound;
	struct shortfall shortfall;  /* of the bound */
	uint64_t of_bound, of_graph; /* checksums; 0 for none */
};

static inline bool falls_short(struct shortfall s)
{
	return s.priority || s.stops || s.imbalance;
}

/* A position in the order of solutions, as claims spell it: "120", or "120 shortfall 3 1 0". */
struct rank_text {
	char text[96];
};

struct rank_text spell_rank(struct shortfall shortfall, int64_t cost);

/* Returns the cost.  `end` may be NULL. */
int64_t read_rank(const char *text, struct shortfall *shortfall, char **end);

struct statement {
	struct file_line at;
	bool has_cost;
	struct number cost;
	struct claim claim;
};

/* Reads "Length = 12", "Cost: 12" and the like.  Status and Scope are worked out, not read. */
void read_statement(const char *text, struct statement *said);

/* Whether the number is the solution's cost, scaled or not. */
bool states_cost(const struct instance *in, const struct solution *s, struct number stated);

/* A line for each part, with `before` its name and `between` that and its value. */
void write_claim(const struct instance *in, const struct claim *claim, const char *before,
                 const char *between);

#endif
