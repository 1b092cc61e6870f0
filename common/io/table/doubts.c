#include "io/table/doubts.h"

#include "base/sort.h"

/* A stop is astray if it lies this many times as far from the middle as nine in ten do. */
#define ASTRAY 20

enum { FEWEST_TO_COMPARE = 5, FEWEST_DEGREE_DECIMALS = 2 };

/* Degrees have decimals and a small range, and unlike made-up points lie far from 0,0. */
static bool look_like_degrees(const struct stops *s, const struct instance *in)
{
	struct point low = in->point[0], high = low;

	for (const struct point *p = in->point; p < in->point + in->n; p++) {
		low = (struct point){MIN(low.x, p->x), MIN(low.y, p->y), 0};
		high = (struct point){MAX(high.x, p->x), MAX(high.y, p->y), 0};
	}

	double x = MAX(-low.x, high.x), y = MAX(-low.y, high.y);
	double offset = MAX(MAX(low.x, -high.x), MAX(low.y, -high.y));

	return in->metric == EUC_2D && !in->unit && s->decimals >= FEWEST_DEGREE_DECIMALS &&
	       MIN(x, y) <= 90 && MAX(x, y) <= 180 && offset > 1 &&
	       2 * offset >= MIN(high.x - low.x, high.y - low.y);
}

static double coordinate(struct point p, int axis)
{
	return axis == 0 ? p.x : axis == 1 ? p.y : p.z;
}

/* Returns the stop that is farthest from the median, if it is astray, and counts all that are. */
static int find_astray(const struct instance *in, int *count)
{
	int n = in->n, farthest;
	struct keyed *order = allocate(n, sizeof *order);
	double *far = allocate(n, sizeof *far);

	for (int axis = 0; axis < 3; axis++) {
		for (int v = 0; v < n; v++)
			order[v] =
			        (struct keyed){real_key(coordinate(space_point(in, v), axis)), v};
		sort_keyed(order, n);

		double middle = coordinate(space_point(in, order[n / 2].item), axis);

		for (int v = 0; v < n; v++)
			far[v] = hypot(far[v], coordinate(space_point(in, v), axis) - middle);
	}
	for (int v = 0; v < n; v++)
		order[v] = (struct keyed){real_key(far[v]), v};
	sort_keyed(order, n);

	double usual = far[order[n - 2 - n / 10].item];

	for (int v = *count = 0; v < n; v++)
		*count += usual && far[v] > ASTRAY * usual;
	farthest = *count ? order[n - 1].item : -1;
	free(order);
	free(far);
	return farthest;
}

void doubt_positions(const struct stops *s, const struct instance *in)
{
	int zero = -1, zeros = 0, near_zero = 0, count = 0;
	int astray = in->n >= FEWEST_TO_COMPARE ? find_astray(in, &count) : -1;

	for (int v = in->n - 1; v >= 0 && s->frame == GLOBE; v--) {
		double degrees = hypot(in->point[v].x, in->point[v].y);

		if (!degrees)
			zero = v, zeros++;
		near_zero += degrees && degrees < 3; /* the nearest land is 5 degrees away */
	}
	if (look_like_degrees(s, in))
		warn_at(s->list.at[0].at,
		        "x and y look like degrees, but are taken as flat; if they are degrees, "
		        "head "
		        "the columns latitude and longitude, or give -c latitude=COLUMN -c "
		        "longitude=COLUMN");
	if (zeros && !near_zero && zeros < in->n)
		warn_at(s->list.at[zero].at,
		        "%s lies at 0,0, in the sea, as where an address was not found%s; see to "
		        "its "
		        "position",
		        stop_label(s, zero).text, zeros > 1 ? ", and so do others" : "");
	else if (astray >= 0)
		warn_at(s->list.at[astray].at, "%s lies far from all%s others; see to its position",
		        stop_label(s, astray).text, count > 1 ? " but a few" : "");
}
