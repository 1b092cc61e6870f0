#include "io/tsplib/solutions.h"

#include "io/text/print.h"
#include "model/check.h"

#include <stdio.h>

/* What a document says of its own solution. */
struct claim {
	struct place at;
	bool has_cost, optimal;
	struct number cost;
};

/* Starts a CVRP walk at the depot, and leaves out empty routes. */
static void tidy_routes(const struct instance *in, int_vec *stops)
{
	int_vec tidy = {0};
	int start = 0;

	while (start < stops->count && stops->at[start] != in->depot)
		start++;
	if (start == stops->count)
		return;
	PUSH(tidy, in->depot);
	for (int i = 1; i < stops->count; i++) {
		int v = stops->at[(start + i) % stops->count];

		if (v != in->depot || tidy.at[tidy.count - 1] != v)
			PUSH(tidy, v);
	}
	tidy.count -= tidy.count > 1 && tidy.at[tidy.count - 1] == in->depot;
	free(stops->at);
	*stops = tidy;
}

/*
 * A cost may also be stated unscaled.  It is then rounded to its own last digit, and may be a sum
 * of legs that were not rounded.
 */
static bool states_cost(const struct instance *in, const struct solution *s, struct number stated)
{
	double cost = (double)s->cost, digit = pow(10, MIN(stated.exponent, 0)) * in->scale;
	double slack = digit / 2 + fmin(s->length / 2.0, 1e-4 * cost);

	return stated.value == cost ||
	       (in->scale != 1 && fabs(stated.value * in->scale - cost) <= slack);
}

static void accept(const struct instance *in, int_vec *stops, const struct claim *claim,
                   solution_vec *list)
{
	struct fault fault;

	if (has_depot(in))
		tidy_routes(in, stops);
	else if (stops->count == in->n + 1 && stops->at[0] == stops->at[in->n])
		stops->count--;

	struct solution s = {.stop = stops->at, .length = stops->count};

	if (!solution_check(in, &s, &fault))
		die_at(claim->at,
		       "the solution %s; mend it, or see that it is whole and for this instance",
		       fault.text);
	s = solution_of(in, reallocate(s.stop, s.length, sizeof *s.stop), s.length);
	s.optimal = claim->optimal;
	if (claim->has_cost && !states_cost(in, &s, claim->cost))
		warn_at(claim->at, "the solution states cost %.17g, but costs %lld; using that",
		        claim->cost.value, (long long)s.cost);
	PUSH(*list, s);
	*stops = (int_vec){0};
}

/* Reads "Length = 12", "Cost: 12" or "Status optimal", and returns whether it was one. */
static bool read_claim(const char *text, struct claim *claim)
{
	const char *status = after_word(text, "Status"), *cost = after_word(text, "Cost");
	char word[KEY_BYTES];

	cost = cost ? cost : after_word(text, "Length");
	if (status)
		claim->optimal = after_word(status + strspn(status, ":= \t"), "optimal");
	if (cost) {
		cost += strspn(cost, ":= \t");
		snprintf(word, sizeof word, "%.*s", (int)strcspn(cost, " \t\n"), cost);
		claim->has_cost = parse_number(word, claim->at, NULL, &claim->cost);
	}
	return status || cost;
}

/* A list counts from 0 if it has a 0.  LKH numbers its copies of the depot past the last node. */
static void take_list(const struct instance *in, const struct mention *list, int count,
                      const struct claim *claim, solution_vec *solutions)
{
	int_vec stops = {0};
	int base = 1;

	for (int i = 0; i < count; i++)
		base = MIN(base, list[i].node);
	for (int i = 0; i < count; i++) {
		int v = list[i].node - base;

		if (v >= in->n && (!has_depot(in) || v >= count))
			die_at((struct place){claim->at.file, list[i].line},
			       "the tour has node %d, but the instance has %d nodes; see that it "
			       "is for this instance",
			       list[i].node, in->n);
		PUSH(stops, v < in->n ? v : in->depot);
	}
	accept(in, &stops, claim, solutions);
}

void take_tours(const struct draft *d, const struct instance *in, solution_vec *list)
{
	struct claim claim = {.at = place_of(d, SECTION_TOUR)};
	int before = list->count;

	if (d->dimension && (has_depot(in) ? d->dimension < in->n : d->dimension != in->n))
		die_at(place_of(d, KEY_DIMENSION),
		       "the tour has DIMENSION %d and the instance %d; see that it is for this "
		       "instance",
		       d->dimension, in->n);
	for (const char *c = d->comment.at; c && *c; c = strchr(c, '\n') + 1)
		read_claim(c, &claim);
	for (int start = 0, end; start < d->tour.count; start = end + 1) {
		for (end = start; end < d->tour.count && d->tour.at[end].node >= 0;)
			end++;
		if (end > start)
			take_list(in, d->tour.at + start, end - start, &claim, list);
		claim.has_cost = claim.optimal = false;
	}
	if (list->count == before)
		die_at(claim.at, "the tour has no nodes; see if the file was cut short");
}

void read_routes(struct source *src, const struct instance *in, solution_vec *list)
{
	struct claim claim = {.at = src->at};
	struct fields fields = {.commas = true};
	struct line line = look_at(src, false);
	int_vec stops = {0};
	int home = MAX(in->depot, 0); /* a TSP may come as one route from the first node */

	for (long last = -1; line.kind == LINE_ROUTE; line = next_line(src)) {
		char *text = line.value + strcspn(line.value, "0123456789");
		long number = strtol(text, &text, 10);

		if (number <= MIN(last, 1))
			break;
		last = number;
		text = skip_blanks(text);
		split_row(&fields, text + (*text == ':'), 0);
		if (fields.word.count)
			PUSH(stops, home);
		for (int i = 0; i < fields.word.count; i++)
			PUSH(stops,
			     need_whole(fields.word.at[i], src->at,
			                "a customer (its node's number less one)", 0, in->n - 1));
	}
	while (line.kind == LINE_TEXT || line.kind == KEY_UNKNOWN) {
		read_claim(src->line, &claim);
		line = next_line(src);
	}
	if (!stops.count)
		PUSH(stops, home);
	free(fields.word.at);
	accept(in, &stops, &claim, list);
}

/* Concorde writes n and then the nodes; its linkern writes n twice and then each edge and cost. */
void read_bare_tour(struct source *src, const struct instance *in, solution_vec *list)
{
	struct claim claim = {.at = src->at};
	struct fields fields = {.commas = true};
	mention_vec nodes = {0};
	int n = in->n, skip = 0, seen = 0;
	bool edges = false;

	for (struct line line = look_at(src, false); line.kind == LINE_DATA;
	     line = next_line(src)) {
		split_row(&fields, line.value, 0);

		char **word = fields.word.at;
		int count = fields.word.count;

		if (!seen++ && count == 2 && !strcmp(word[0], word[1])) {
			edges = true;
			continue;
		}
		for (int i = 0; i < (edges ? 1 : count); i++) {
			int v = need_whole(word[i], src->at, "a node's number", -1, 2 * MOST_NODES);

			if (v >= 0)
				PUSH(nodes, (struct mention){v, (int)src->at.line});
			if (!v && nodes.at[0].node == n) /* no list has both, so that is a count */
				skip = 1;
		}
		if (nodes.count >= n + skip && (edges || skip)) {
			next_line(src);
			break;
		}
	}
	if (nodes.count < n + skip)
		die_at(claim.at,
		       "numbers outside any document, and too few for a tour of %d nodes; put a "
		       "header above them, or remove them",
		       n);
	take_list(in, nodes.at + skip, nodes.count - skip, &claim, list);
	free(nodes.at);
	free(fields.word.at);
}

void write_solution(const struct instance *in, const struct solution *s)
{
	const char *status = s->optimal ? "optimal" : "feasible";

	if (!has_depot(in) || in->one_tour) {
		printf("NAME : %s.tour\nCOMMENT : Length = %lld\nCOMMENT : Status = %s\n", in->name,
		       (long long)s->cost, status);
		printf("TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", in->n);
		for (int i = 0; i < s->length; i++)
			put_whole(s->stop[i] + 1, '\n');
		puts("-1\nEOF");
		return;
	}
	for (int i = 0, route = 1; i < s->length; route++) {
		int end = route_end(in, s, i++);

		printf("Route #%d:%c", route, i < end ? ' ' : '\n');
		for (; i < end; i++)
			put_whole(s->stop[i], i + 1 < end ? ' ' : '\n');
	}
	printf("Cost %lld\nStatus %s\n", (long long)s->cost, status);
}
