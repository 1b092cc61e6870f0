/* Where a routing service put a point that it was asked about: on the nearest road. */
#ifndef IMPORT_MATRIX_SNAP_H
#define IMPORT_MATRIX_SNAP_H

#include "model/instance.h"

/* Moved farther than so many metres, a point was probably mistyped or is off the map. */
enum { FAR_SNAP = 500 };

/* Points have the latitude as x.  What the reply does not say is NAN. */
struct snap {
	struct point at;
	double moved;       /* in metres, to get there */
	struct point asked; /* tm-roads records it */
};

static inline bool is_located(const struct snap *snap)
{
	return !isnan(snap->at.x);
}

/* Along the globe. */
double metres_between(struct point p, struct point q);

/* By how many metres a point fails to be the one that was snapped, as far as the reply shows. */
double snap_miss(const struct snap *snap, struct point p);

/* Whether two lists are of the same places in the same order.  NULL agrees with any. */
bool same_snaps(const struct snap *a, const struct snap *b, int n);

/* "480 m" or "48 km". */
struct label metres_label(double metres);

#endif
