#include "stream/claims.h"

#include "model/checksum.h"
#include "rules/check.h"
#include "stream/pace.h"
#include "stream/text/words.h"
#include "stream/tsplib/tsplib.h"

#include <inttypes.h>
#include <stdio.h>

enum subject { BOUND = 1, BEST_ON_GRAPH, CUTOFF };

/* The stream's checksums, each computed when it is first needed. */
struct sealer {
	const struct stream *stream;
	uint64_t instance, graph;
};

/* A place in the order of solutions. */
struct plan_rank {
	struct shortfall shortfall;
	int64_t cost;
};

static struct plan_rank rank_of(const struct solution *solution)
{
	return (struct plan_rank){solution->shortfall, solution->cost};
}

static bool is_before(struct plan_rank a, struct plan_rank b)
{
	int order = compare_shortfalls(a.shortfall, b.shortfall);

	return order ? order < 0 : a.cost < b.cost;
}

static bool is_level(struct plan_rank a, struct plan_rank b)
{
	return !is_before(a, b) && !is_before(b, a);
}

static bool claims_anything(struct plan_rank rank)
{
	return rank.cost || falls_short(rank.shortfall);
}

static struct plan_rank cutoff_of(const struct stream *s)
{
	return (struct plan_rank){s->cutoff_shortfall, s->cutoff};
}

/* Never 0, which stands for no checksum. */
static uint64_t seal(struct sealer *with, enum subject subject, struct plan_rank rank)
{
	const uint64_t shortfall[] = {rank.shortfall.priority, rank.shortfall.stops,
	                              rank.shortfall.imbalance};

	if (!with->instance)
		with->instance = instance_checksum(&with->stream->instance);
	if (!with->graph && subject != BOUND)
		with->graph = graph_checksum(&with->stream->graph);

	uint64_t about = checksum_add(with->instance, subject == BOUND ? 0 : with->graph);

	if (falls_short(rank.shortfall))
		about = checksum_all(about, shortfall, COUNT(shortfall));
	return scramble(checksum_add(checksum_add(about, subject), rank.cost)) | 1;
}

/*
 * The best solution of the instance either is no better than the cutoff or lies in the graph,
 * where none is better than one that is proved best there.
 */
static struct plan_rank implied_bound(const struct stream *s, const struct solution *solution)
{
	if (!solution->optimal)
		return (struct plan_rank){0};
	if (solution->optimal == SCOPE_GRAPH && is_before(cutoff_of(s), rank_of(solution)))
		return cutoff_of(s);
	return rank_of(solution);
}

static enum scope scope_under(struct plan_rank bound, const struct solution *solution)
{
	return is_level(rank_of(solution), bound) && (claims_anything(bound) || solution->optimal)
	               ? SCOPE_INSTANCE
	               : solution->optimal;
}

static struct plan_rank raised(struct plan_rank bound, const struct stream *s,
                               const struct solution *list, int count)
{
	for (int i = 0; i < count; i++)
		if (is_before(bound, implied_bound(s, &list[i])))
			bound = implied_bound(s, &list[i]);
	return bound;
}

/* The strongest bound that the stream's claims give. */
static struct plan_rank joint_bound(const struct stream *s)
{
	return raised((struct plan_rank){s->bound_shortfall, s->bound}, s, s->solutions.at,
	              s->solutions.count);
}

static void set_bound(struct stream *s, struct plan_rank bound)
{
	s->bound_shortfall = bound.shortfall;
	s->bound = bound.cost;
}

void stream_raise_bound(struct stream *s, struct shortfall shortfall, int64_t cost)
{
	struct plan_rank offer = {shortfall, cost};

	if (is_before((struct plan_rank){s->bound_shortfall, s->bound}, offer))
		set_bound(s, offer);
}

static void verify_claim(struct stream *s, struct sealer *with, const struct claim *claim)
{
	struct solution *solution = &s->solutions.at[claim->solution];
	struct plan_rank bound = {claim->shortfall, claim->bound};

	if (claim->of_graph && s->graph.first &&
	    claim->of_graph == seal(with, BEST_ON_GRAPH, rank_of(solution)) &&
	    graph_holds(&s->graph, &s->instance, solution))
		solution->optimal = SCOPE_GRAPH;
	if (claim->of_bound && claim->of_bound == seal(with, BOUND, bound)) {
		stream_raise_bound(s, bound.shortfall, bound.cost);
		if (is_level(rank_of(solution), bound))
			solution->optimal = SCOPE_INSTANCE;
	}
}

/* Reads the graph's remark: "cutoff N checksum X". */
static void verify_cutoff(struct stream *s, struct sealer *with)
{
	char *text = after_word(s->graph_remark, "cutoff");
	struct plan_rank cutoff = {0};

	if (text)
		cutoff.cost = read_rank(text, &cutoff.shortfall, &text);
	text = text ? after_word(text, "checksum") : NULL;
	if (text && s->graph.first && strtoull(text, NULL, 16) == seal(with, CUTOFF, cutoff)) {
		s->cutoff_shortfall = cutoff.shortfall;
		s->cutoff = cutoff.cost;
	}
	s->graph_remark[0] = '\0';
}

void verify_claims(struct stream *s)
{
	struct sealer with = {.stream = s};

	verify_cutoff(s, &with);
	for (const struct claim *claim = s->claims.at; claim != END(s->claims); claim++)
		verify_claim(s, &with, claim);
	s->claims.count = 0;

	struct plan_rank bound = joint_bound(s);

	set_bound(s, bound);
	for (struct solution *each = s->solutions.at; each != END(s->solutions); each++)
		each->optimal = scope_under(bound, each);
}

void drop_claims(struct stream *s, enum scope scope)
{
	set_bound(s, scope == SCOPE_INSTANCE ? (struct plan_rank){0} : joint_bound(s));
	s->cutoff_shortfall = (struct shortfall){0};
	s->cutoff = 0;
	for (struct solution *each = s->solutions.at; each != END(s->solutions); each++)
		if (each->optimal <= scope)
			each->optimal = UNPROVED;
}

const struct solution *stream_best(const struct stream *s)
{
	const struct solution *best = best_solution(&s->solutions);

	for (const struct solution *each = best; each && each != END(s->solutions); each++)
		if (is_level(rank_of(each), rank_of(best)) && each->optimal > best->optimal)
			best = each;
	return best;
}

static struct plan_rank true_rank(const struct instance *in, const struct solution *solution)
{
	if (is_plain(in))
		return (struct plan_rank){
		        .cost = solution_of(in, solution->stop, solution->length).cost};

	route_vec routes = {0};

	for (struct route_walk r = {0}; next_route(in, solution, &r);)
		PUSH(routes, r.route);

	struct solution anew = solution_of_routes(in, routes.at, routes.count);

	free(anew.stop);
	free(routes.at);
	return rank_of(&anew);
}

/* A fault here is a solver's.  It must not reach the user as a result. */
static void vouch_for(const struct instance *in, const struct solution *solution,
                      struct plan_rank bound)
{
	struct fault fault;

	if (!solution_check(in, solution, &fault))
		die("internal error: a solution %s; please report this", fault.text);
	if (!fits_fleet(in, solution) || is_before(rank_of(solution), bound) ||
	    !is_level(rank_of(solution), true_rank(in, solution)))
		die("internal error: a solution of cost %" PRId64 " belies its cost, the bound "
		    "or the fleet limit; please report this",
		    solution->cost);
}

static void write_with_claims(const struct stream *s, const struct solution *list, int count,
                              bool idle)
{
	struct sealer with = {.stream = s};
	struct plan_rank bound = raised(joint_bound(s), s, list, count);

	for (int i = 0; i < count; i++) {
		struct claim claim = {.scope = scope_under(bound, &list[i]),
		                      .bound = bound.cost,
		                      .shortfall = bound.shortfall};

		assert(claim.scope != SCOPE_GRAPH || s->graph.first);
		vouch_for(&s->instance, &list[i], bound);
		if (claims_anything(bound) || claim.scope == SCOPE_INSTANCE)
			claim.of_bound = seal(&with, BOUND, bound);
		if (claim.scope == SCOPE_GRAPH)
			claim.of_graph = seal(&with, BEST_ON_GRAPH, rank_of(&list[i]));
		write_solution(&s->instance, &list[i], &claim, idle);
	}
}

void stream_write_solutions(const struct stream *s, const struct solution *list, int count)
{
	write_with_claims(s, list, count, true);
}

void stream_write_pool(const struct stream *s, const struct solution *list, int count)
{
	write_with_claims(s, list, count, false);
}

void stream_write_solution(const struct stream *s, const struct solution *solution)
{
	stream_write_solutions(s, solution, 1);
}

void stream_write_graph(const struct stream *s)
{
	struct sealer with = {.stream = s};
	char remark[REMARK_BYTES] = "";

	if (claims_anything(cutoff_of(s)))
		snprintf(remark, sizeof remark, "cutoff %s checksum %016" PRIx64,
		         spell_rank(s->cutoff_shortfall, s->cutoff).text,
		         seal(&with, CUTOFF, cutoff_of(s)));
	write_graph(&s->graph, remark);
}
