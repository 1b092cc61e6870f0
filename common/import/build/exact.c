#include "import/build/exact.h"

#include <float.h>
#include <math.h>

/* An amount is a product of a few decimal numbers, each of which is rounded once. */
#define ERROR (16 * DBL_EPSILON)

double without_error(double amount)
{
	return fabs(amount - round(amount)) <= ERROR * amount ? round(amount) : amount;
}

/* The denominators of a continued fraction are the only candidates, and they grow exponentially. */
void admit_amount(struct subdivision *s, double amount)
{
	double x = amount * s->parts, rest = x, before = 0, denominator = 1;

	while (denominator == 1 || denominator * s->parts <= s->most) {
		double product = without_error(x * denominator);

		if (product == floor(product)) {
			s->parts *= denominator;
			return;
		}
		rest = 1 / (rest - floor(rest));

		double next = floor(rest) * denominator + before;

		before = denominator;
		denominator = next;
	}
	s->rough = true;
}

double finest_parts(struct subdivision s)
{
	while (s.rough && 10 * s.parts <= s.most)
		s.parts *= 10;
	return s.parts;
}
