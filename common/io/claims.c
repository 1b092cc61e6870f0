#include "io/claims.h"

#include "io/pace/pace.h"
#include "io/text/words.h"
#include "io/tsplib/tsplib.h"
#include "model/check.h"
#include "model/checksum.h"

#include <inttypes.h>
#include <stdio.h>

enum subject { BOUND = 1, BEST_ON_GRAPH, CUTOFF };

/* The stream's checksums, each computed when it is first needed. */
struct sealer {
	const struct stream *stream;
	uint64_t instance, graph;
};

/* Never 0, which stands for no checksum. */
static uint64_t seal(struct sealer *with, enum subject subject, int64_t value)
{
	if (!with->instance)
		with->instance = instance_checksum(&with->stream->instance);
	if (!with->graph && subject != BOUND)
		with->graph = graph_checksum(&with->stream->graph);

	uint64_t about = checksum_add(with->instance, subject == BOUND ? 0 : with->graph);

	return scramble(checksum_add(checksum_add(about, subject), value)) | 1;
}

/*
 * The best solution of the instance either costs at least the cutoff or lies in the graph, where
 * none is cheaper than one that is proved best there.
 */
static int64_t implied_bound(const struct stream *s, const struct solution *solution)
{
	if (solution->optimal == SCOPE_INSTANCE)
		return solution->cost;
	return solution->optimal == SCOPE_GRAPH ? MIN(solution->cost, s->cutoff) : 0;
}

static enum scope scope_under(int64_t bound, const struct solution *solution)
{
	return solution->cost == bound && (bound || solution->optimal) ? SCOPE_INSTANCE
	                                                               : solution->optimal;
}

/* The strongest bound that the stream's claims and these further solutions give. */
static int64_t joint_bound(const struct stream *s, const struct solution *more, int count)
{
	int64_t bound = s->bound;

	for (int i = 0; i < s->solutions.count; i++)
		bound = MAX(bound, implied_bound(s, &s->solutions.at[i]));
	for (int i = 0; i < count; i++)
		bound = MAX(bound, implied_bound(s, &more[i]));
	return bound;
}

static void verify_claim(struct stream *s, struct sealer *with, const struct claim *claim)
{
	struct solution *solution = &s->solutions.at[claim->solution];

	if (claim->of_graph && s->graph.first &&
	    claim->of_graph == seal(with, BEST_ON_GRAPH, solution->cost) &&
	    graph_holds(&s->graph, &s->instance, solution))
		solution->optimal = SCOPE_GRAPH;
	if (claim->of_bound && claim->of_bound == seal(with, BOUND, claim->bound)) {
		s->bound = MAX(s->bound, claim->bound);
		if (solution->cost == claim->bound)
			solution->optimal = SCOPE_INSTANCE;
	}
}

/* Reads the graph's remark: "cutoff N checksum X". */
static void verify_cutoff(struct stream *s, struct sealer *with)
{
	char *text = after_word(s->graph_remark, "cutoff");
	int64_t cutoff = text ? strtoll(text, &text, 10) : 0;

	text = text ? after_word(text, "checksum") : NULL;
	if (text && s->graph.first && strtoull(text, NULL, 16) == seal(with, CUTOFF, cutoff))
		s->cutoff = cutoff;
	s->graph_remark[0] = '\0';
}

void verify_claims(struct stream *s)
{
	struct sealer with = {.stream = s};

	verify_cutoff(s, &with);
	for (const struct claim *claim = s->claims.at; claim != END(s->claims); claim++)
		verify_claim(s, &with, claim);
	s->claims.count = 0;
	s->bound = joint_bound(s, NULL, 0);
	for (struct solution *each = s->solutions.at; each != END(s->solutions); each++)
		each->optimal = scope_under(s->bound, each);
}

void drop_claims(struct stream *s, enum scope scope)
{
	s->bound = scope == SCOPE_INSTANCE ? 0 : joint_bound(s, NULL, 0);
	s->cutoff = 0;
	for (struct solution *each = s->solutions.at; each != END(s->solutions); each++)
		if (each->optimal <= scope)
			each->optimal = UNPROVED;
}

const struct solution *stream_best(const struct stream *s)
{
	const struct solution *best = best_solution(&s->solutions);

	for (const struct solution *each = best; each && each != END(s->solutions); each++)
		if (each->cost == best->cost && each->optimal > best->optimal)
			best = each;
	return best;
}

/* A fault here is a solver's.  It must not reach the user as a result. */
static void vouch_for(const struct instance *in, const struct solution *solution, int64_t bound)
{
	struct fault fault;

	if (!solution_check(in, solution, &fault))
		die("internal error: a solution %s; please report this", fault.text);
	if (!fits_fleet(in, solution) || solution->cost < bound ||
	    solution->cost != solution_of(in, solution->stop, solution->length).cost)
		die("internal error: a solution of cost %" PRId64 " belies its cost, the bound "
		    "or the fleet limit; please report this",
		    solution->cost);
}

void stream_write_solutions(const struct stream *s, const struct solution *list, int count)
{
	struct sealer with = {.stream = s};
	int64_t bound = joint_bound(s, list, count);

	for (int i = 0; i < count; i++) {
		struct claim claim = {.scope = scope_under(bound, &list[i]), .bound = bound};

		assert(claim.scope != SCOPE_GRAPH || s->graph.first);
		vouch_for(&s->instance, &list[i], bound);
		if (bound || claim.scope == SCOPE_INSTANCE)
			claim.of_bound = seal(&with, BOUND, bound);
		if (claim.scope == SCOPE_GRAPH)
			claim.of_graph = seal(&with, BEST_ON_GRAPH, list[i].cost);
		write_solution(&s->instance, &list[i], &claim);
	}
}

void stream_write_solution(const struct stream *s, const struct solution *solution)
{
	stream_write_solutions(s, solution, 1);
}

void stream_write_graph(const struct stream *s)
{
	struct sealer with = {.stream = s};
	char remark[REMARK_BYTES] = "";

	if (s->cutoff)
		snprintf(remark, sizeof remark, "cutoff %" PRId64 " checksum %016" PRIx64,
		         s->cutoff, seal(&with, CUTOFF, s->cutoff));
	write_graph(&s->graph, remark);
}
