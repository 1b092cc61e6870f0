/* Chooses a unit, such as the tick, in which several amounts are all whole numbers. */
#ifndef IMPORT_BUILD_EXACT_H
#define IMPORT_BUILD_EXACT_H

#include <stdbool.h>

/* Start from {1, most}. */
struct subdivision {
	double parts; /* of the amounts' own unit; a whole number */
	double most;  /* parts that are allowed */
	bool rough;   /* some amount would have needed more */
};

/* Multiplies the parts by the least that makes this amount whole too. */
void admit_amount(struct subdivision *s, double amount);

/* The parts; or if they are rough, the finest multiple by a power of ten that is allowed. */
double finest_parts(struct subdivision s);

/* The whole number that it is, apart from the error of a few operations; or else itself. */
double without_error(double amount);

#endif
