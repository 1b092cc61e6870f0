#include "stream/tsplib/solutions.h"

#include "rules/check.h"
#include "stream/text/print.h"
#include "stream/tsplib/fleet_routes.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>

/* Starts a CVRP walk at the depot, and leaves out empty routes. */
static void tidy_routes(const struct instance *in, int_vec *stops)
{
	int_vec tidy = {0};
	int start = position_in(stops->at, stops->count, in->depot);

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

static void start_at(struct solution *s, int v)
{
	int *old = s->stop;

	s->stop = rotated(old, s->length, position_in(old, s->length, v));
	free(old);
}

/* Benchmarks with windows say EUC_2D, but their solutions hold under another rounding. */
static const char *rounding_hint(const struct instance *in)
{
	return in->window && in->metric == EUC_2D && in->scale == 1
	               ? "; a published one may need tm-cat -R dimacs"
	               : "";
}

static void need_valid(const struct instance *in, const struct solution *s, struct file_line at)
{
	struct fault fault;

	if (!solution_check(in, s, &fault))
		die_at(at,
		       "the solution %s; mend it, or see that it is whole and for this instance%s",
		       fault.text, rounding_hint(in));
}

static void keep(const struct instance *in, struct solution s, const struct statement *said,
                 struct solution_sink to)
{
	if (said->has_cost && !states_cost(in, &s, said->cost))
		warn_at(said->at, "the solution states cost %.*g, but costs %lld; using that%s",
		        said->cost.exponent < 0 ? 15 : 17, said->cost.value, (long long)s.cost,
		        rounding_hint(in));
	PUSH(*to.list, s);
}

/* Takes over a walk through all the nodes of a plain instance. */
static void accept(const struct instance *in, int_vec *stops, const struct statement *said,
                   struct solution_sink to)
{
	if (!is_plain(in))
		die_at(said->at,
		       "a list of nodes does not tell a fleet's vehicles apart; give lines of "
		       "\"Route #k: ...\", where k is the vehicle");
	if (has_depot(in))
		tidy_routes(in, stops);
	else if (stops->count == in->n + 1 && stops->at[0] == stops->at[in->n])
		stops->count--;

	struct solution s = {.stop = stops->at, .length = stops->count};

	if (!to.takes_faulty)
		need_valid(in, &s, said->at);
	else if (!s.length || (has_depot(in) && s.stop[0] != in->depot))
		die_at(said->at, "the solution never visits the depot; list it before each route");
	if (has_tour_start(in))
		start_at(&s, in->first);
	keep(in, solution_of(in, reallocate(s.stop, s.length, sizeof *s.stop), s.length), said, to);
	*stops = (int_vec){0};
}

/* A list counts from 0 if it has a 0.  LKH numbers its copies of the depot past the last node. */
static void take_list(const struct instance *in, const struct mention *list, int count,
                      const struct statement *said, struct solution_sink to)
{
	int_vec stops = {0};
	int base = 1;

	for (int i = 0; i < count; i++)
		base = MIN(base, list[i].node);
	for (int i = 0; i < count; i++) {
		int v = list[i].node - base;

		if (v >= in->n && (!has_depot(in) || v >= count))
			die_at((struct file_line){said->at.file, list[i].line},
			       "the tour has node %d, but the instance has %d nodes; see that it "
			       "is for this instance",
			       list[i].node, in->n);
		PUSH(stops, v < in->n ? v : in->depot);
	}
	accept(in, &stops, said, to);
}

struct claim take_tours(const struct draft *d, const struct instance *in, struct solution_sink to)
{
	struct statement said = {.at = place_of(d, SECTION_TOUR), .claim.solution = to.list->count};

	if (d->dimension && (has_depot(in) ? d->dimension < in->n : d->dimension != in->n))
		die_at(place_of(d, KEY_DIMENSION),
		       "the tour has DIMENSION %d and the instance %d; see that it is for this "
		       "instance",
		       d->dimension, in->n);
	for (const char *c = d->comment.at; c && *c; c = strchr(c, '\n') + 1)
		read_statement(c, &said);
	for (int start = 0, end; start < d->tour.count; start = end + 1) {
		for (end = start; end < d->tour.count && d->tour.at[end].node >= 0;)
			end++;
		if (end > start)
			take_list(in, d->tour.at + start, end - start, &said, to);
		said.has_cost = false;
	}
	if (to.list->count == said.claim.solution)
		die_at(said.at, "the tour has no nodes; see if the file was cut short");
	return said.claim;
}

typedef VEC(struct route_line) route_line_vec;

/* Reads the routes of one solution.  In a plain instance, each gets the depot before it. */
static route_line_vec read_route_lines(struct source *src, const struct instance *in,
                                       int_vec *stops)
{
	struct fields fields = {.commas = true};
	route_line_vec lines = {0};
	long last = -1, base = 1;

	for (struct line line = look_at(src, false); line.kind == LINE_ROUTE;
	     line = next_line(src)) {
		char *text = line.value + strcspn(line.value, "0123456789");
		long number = strtol(text, &text, 10);

		if (number <= MIN(last, 1))
			break;
		last = MIN(number, INT_MAX - 1);
		base = MIN(base, last);
		text = skip_blanks(text);
		split_row(&fields, text + (*text == ':'), 0);
		if (fields.word.count &&
		    is_plain(in)) /* a TSP may come as a route from the first node */
			PUSH(*stops, MAX(in->depot, 0));
		PUSH(lines, (struct route_line){last + 1 - base, stops->count, fields.word.count,
		                                src->at});
		for (int i = 0; i < fields.word.count; i++)
			PUSH(*stops,
			     need_whole(fields.word.at[i], src->at,
			                "a customer (its node's number less one)", 0, in->n - 1));
	}
	free(fields.word.at);
	return lines;
}

/*
 * Other programs report all sorts of things under their routes, such as "Profit: 12".  A COMMENT in
 * capitals opens the next document.
 */
static bool is_remark(const struct source *src, const struct line *line)
{
	return line->kind == LINE_TEXT || line->kind == KEY_UNKNOWN || line->kind == KEY_REFUSED ||
	       (line->kind == KEY_COMMENT && !strncmp(src->line, "Comment", 7));
}

struct claim read_routes(struct source *src, const struct instance *in, struct solution_sink to)
{
	struct statement said = {.at = src->at, .claim.solution = to.list->count};
	int_vec stops = {0};
	route_line_vec lines = read_route_lines(src, in, &stops);

	for (struct line line = this_line(src); is_remark(src, &line); line = next_line(src))
		read_statement(src->line, &said);
	if (is_plain(in)) {
		if (!stops.count)
			PUSH(stops, MAX(in->depot, 0));
		accept(in, &stops, &said, to);
	} else {
		struct solution s = solution_of_lines(in, lines.at, lines.count, stops.at);

		if (!to.takes_faulty)
			need_valid(in, &s, said.at);
		keep(in, s, &said, to);
	}
	free(stops.at);
	free(lines.at);
	return said.claim;
}

/* Cordeau writes the cost, and then for each route "day vehicle duration load 0 customers 0". */
void read_cordeau_result(struct source *src, const struct instance *in, struct solution_sink to)
{
	enum { FIGURES = 4 };
	struct statement said = {.at = src->at};
	struct fields fields = {0};
	route_line_vec lines = {0};
	int_vec stops = {0};
	int each = in->vehicles / in->days;

	split_row(&fields, this_line(src).value, 0);
	if (fields.word.count > 1)
		die_at(src->at,
		       "numbers outside any document; a week's solution is lines of \"Route #k: "
		       "...\", or has its cost on the first line, as Cordeau's do");
	said.cost = need_number(*fields.word.at, src->at, NULL, "the cost");
	said.has_cost = true;
	for (struct line line = next_line(src); line.kind == LINE_DATA; line = next_line(src)) {
		split_row(&fields, line.value, 0);

		char **word = fields.word.at;

		if (fields.word.count == 1)
			break;

		int day = need_whole(word[0], src->at, "a route's day", 1, in->days);
		int vehicle = need_whole(word[1], src->at, "a route's vehicle", 1, each);

		PUSH(lines,
		     (struct route_line){(day - 1) * each + vehicle, stops.count, 0, src->at});
		for (int i = FIGURES; i < fields.word.count; i++) {
			word[i][strcspn(word[i], "(")] = '\0'; /* a time may follow */
			PUSH(stops,
			     need_whole(word[i], src->at, "a customer", 0, matrix_rows(in) - 1));
			stops.count -= !END(stops)[-1];
		}
		END(lines)[-1].count = stops.count - END(lines)[-1].start;
	}

	struct solution s = solution_of_lines(in, lines.at, lines.count, stops.at);

	if (!to.takes_faulty)
		need_valid(in, &s, said.at);
	keep(in, s, &said, to);
	free(fields.word.at);
	free(stops.at);
	free(lines.at);
}

/* Concorde writes n and then the nodes; its linkern writes n twice and then each edge and cost. */
void read_bare_tour(struct source *src, const struct instance *in, struct solution_sink to)
{
	struct statement said = {.at = src->at};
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
		die_at(said.at,
		       "numbers outside any document, and too few for a tour of %d nodes; put a "
		       "header above them, or remove them",
		       n);
	take_list(in, nodes.at + skip, nodes.count - skip, &said, to);
	free(nodes.at);
	free(fields.word.at);
}

bool is_salesman(const struct line *line)
{
	return line->kind == LINE_DATA && strstr(line->value, "(#");
}

void read_salesmen(struct source *src, const struct instance *in, struct solution_sink to)
{
	struct statement said = {.at = src->at};
	struct fields fields = {0};
	int_vec stops = {0};

	for (struct line line = this_line(src); is_salesman(&line); line = next_line(src)) {
		*strchr(line.value, '(') = '\0';
		split_row(&fields, line.value, 0);
		for (int i = 0; i < fields.word.count; i++)
			PUSH(stops,
			     need_whole(fields.word.at[i], src->at, "a node's number", 1, in->n) -
			             1);
	}
	free(fields.word.at);
	accept(in, &stops, &said, to);
}

void write_solution(const struct instance *in, const struct solution *s, const struct claim *claim,
                    bool idle)
{
	const char *status = claim->scope ? "optimal" : "feasible";

	if (!has_depot(in) || in->one_tour) {
		int start = has_tour_start(in) ? position_in(s->stop, s->length, in->first) : 0;

		printf("NAME : %s.tour\nCOMMENT : Length = %" PRId64 "\nCOMMENT : Status = %s\n",
		       in->name, s->cost, status);
		write_claim(in, claim, "COMMENT : ", " = ");
		printf("TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", in->n);
		for (int i = start; i < start + s->length; i++)
			put_whole(s->stop[i < s->length ? i : i - s->length] + 1, '\n');
		puts("-1\nEOF");
		return;
	}
	if (!is_plain(in))
		write_fleet_routes(in, s, idle);
	for (int i = 0, route = 1; i < s->length && is_plain(in); route++) {
		int end = route_end(in, s, i++);

		printf("Route #%d:%c", route, i < end ? ' ' : '\n');
		for (; i < end; i++)
			put_whole(s->stop[i], i + 1 < end ? ' ' : '\n');
	}
	write_claim(in, claim, "", " ");
	printf("Cost %" PRId64 "\nStatus %s\n", without_ties(in, s->cost), status);
}
