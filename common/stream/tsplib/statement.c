#include "stream/tsplib/statement.h"

#include "model/fields.h"
#include "stream/text/keyword.h"

#include <inttypes.h>
#include <stdio.h>

/* The most that a vehicle pays for a unit of weight. */
static double dearest_rate(const struct instance *in)
{
	double most = 1;

	for (int t = 0; t < in->types; t++)
		most = fmax(most, in->type[t].rates.weight);
	return most;
}

/* It is then rounded to its own last digit, and may be a sum of legs that were not rounded. */
static bool states_unscaled(const struct instance *in, const struct solution *s,
                            struct number stated, double scale)
{
	double cost = (double)s->cost, digit = pow(10, MIN(stated.exponent, 0)) * scale;
	double slack =
	        digit / 2 + fmin(dearest_rate(in) * (s->length + s->routes) / 2, 1e-4 * cost);

	return scale != 1 && fabs(stated.value * scale - cost) <= slack;
}

/* Mixed fleets' files have their prices in hundredths, and many of their solutions do not. */
bool states_cost(const struct instance *in, const struct solution *s, struct number stated)
{
	return stated.value == (double)without_ties(in, s->cost) ||
	       states_unscaled(in, s, stated, money_scale(in)) ||
	       (dearest_rate(in) > 1 && states_unscaled(in, s, stated, 100 * money_scale(in)));
}

int64_t read_rank(const char *text, struct shortfall *shortfall, char **end)
{
	int64_t *part[] = {&shortfall->priority, &shortfall->stops, &shortfall->imbalance};
	char *c;
	int64_t cost = strtoll(text, &c, 10);
	char *rest = after_word(c, "shortfall");

	*shortfall = (struct shortfall){0};
	for (int i = 0; i < COUNT(part) && rest; i++, rest = c)
		*part[i] = strtoll(rest, &c, 10);
	if (end)
		*end = c;
	return cost;
}

struct rank_text spell_rank(struct shortfall shortfall, int64_t cost)
{
	struct rank_text rank;

	snprintf(rank.text, sizeof rank.text,
	         falls_short(shortfall) ? "%" PRId64 " shortfall %" PRId64 " %" PRId64 " %" PRId64
	                                : "%" PRId64,
	         cost, shortfall.priority, shortfall.stops, shortfall.imbalance);
	return rank;
}

static char *value_after(const char *text, const char *word)
{
	char *rest = after_word(text, word);

	return rest ? rest + strspn(rest, ":= \t") : NULL;
}

void read_statement(const char *text, struct statement *said)
{
	char *cost = value_after(text, "Cost"), *bound = value_after(text, "Bound");
	char *sums = value_after(text, "Checksum"), word[KEY_BYTES], *exact = NULL;

	cost = cost ? cost : value_after(text, "Length");
	if (cost) {
		snprintf(word, sizeof word, "%.*s", (int)strcspn(cost, " \t\n"), cost);
		said->has_cost = parse_number(word, said->at, NULL, &said->cost);
	}
	if (bound)
		said->claim.bound = read_rank(bound, &said->claim.shortfall, &exact);
	if (exact && (exact = after_word(exact, "exactly")))
		said->claim.bound = strtoll(exact, NULL, 10);
	if (sums) {
		said->claim.of_bound = strtoull(sums, &sums, 16);
		said->claim.of_graph = *sums == '/' ? strtoull(sums + 1, NULL, 16) : 0;
	}
}

void write_claim(const struct instance *in, const struct claim *claim, const char *before,
                 const char *between)
{
	if (claim->scope)
		printf("%sScope%s%s\n", before, between,
		       claim->scope == SCOPE_GRAPH ? "graph" : "instance");
	if (claim->of_bound) {
		printf("%sBound%s%s", before, between,
		       spell_rank(claim->shortfall, without_ties(in, claim->bound)).text);
		if (in->tie_scale > 1)
			printf(" exactly %" PRId64, claim->bound);
		putchar('\n');
	}
	if (claim->of_bound || claim->of_graph)
		printf("%sChecksum%s%" PRIx64 "/%" PRIx64 "\n", before, between, claim->of_bound,
		       claim->of_graph);
}
