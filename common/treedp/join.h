/* The program's one operation: all ways to combine the states of two tables. */
#ifndef TREEDP_JOIN_H
#define TREEDP_JOIN_H

#include "base/clock.h"
#include "treedp/table.h"

struct join_limits {
	int64_t beam;    /* the most pairs to combine; those of least rank are taken */
	int64_t ceiling; /* a state of higher rank is of no use, and dropping it is no cut */
	size_t bytes;    /* the memory that the join may take, result included */
	int threads;
	const struct watch *watch;

	/* Results, added to. */
	int64_t work;
	bool cramped; /* memory, not the beam, caused a cut */
};

/* The pair of guides is always combined.  The result does not depend on the threads. */
struct table join_tables(const struct network *net, const struct plan *plan,
                         const struct step *step, const struct table *left,
                         const struct table *right, struct join_limits *limits);

#endif
