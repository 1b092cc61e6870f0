/* What the unit tests share: reporting, small random problems, and exhaustive search. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "base/deadline.h"
#include "base/random.h"
#include "explain/diagnose.h"
#include "model/decomposition.h"
#include "model/features.h"
#include "rules/check.h"

enum { MOST_EXHAUSTED = 14 };

#define NO_SOLUTION INT64_MAX

/* A test is a function that checks one seeded case, and returns NULL or what went wrong. */
typedef const char *test_function(struct random *random);

#define STRING(x) #x
#define LINE_STRING(x) STRING(x)

/* Notes the first failure in the variable `failure`; the test goes on, so that it can clean up. */
#define EXPECT(condition) \
	(failure = failure || (condition) ? failure \
	                                  : __FILE__ ":" LINE_STRING(__LINE__) ": " #condition)

/* Runs the test on this many seeds, or $TEST_PERCENT of them, or on $TEST_SEED alone, and prints
 * "ok" or "FAIL". */
void run_test(const char *name, test_function *test, int cases);

extern const struct deadline no_limit;

/* A matrix or points, often with ties and zero costs; now and then with fixed edges. */
struct instance random_instance(struct random *random, int n, bool cvrp);

/* One with these features, as far as they apply.  It may have no solution. */
struct instance random_variant(struct random *random, int n, unsigned features);

/* Any valid solution of a random_instance(), whatever the fleet limit. */
struct solution random_solution(struct random *random, const struct instance *in);

struct graph random_graph(struct random *random, int n, double density);

/* Valid, but with bags that are too large, repeated or empty, and any root. */
struct decomposition random_decomposition(struct random *random, const struct graph *g);

/*
 * For each set of nodes, the cost of the best cycle through it and node 0, or in a CVRP the best
 * route through it.  The graph may be NULL for all edges.
 */
int64_t *cheapest_cycles(const struct instance *in, const struct graph *g);

/* The optimum, or NO_SOLUTION.  It shares no method with the product. */
int64_t exhaustive_optimum(const struct instance *in, const struct graph *g);

/* Whether the solution is feasible, within the fleet, and costs what it says. */
bool is_valid(const struct instance *in, const struct solution *s);

#endif
