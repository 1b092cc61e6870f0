#include "import/matrix/snap.h"

#include <stdio.h>

#define RADIANS (3.14159265358979323846 / 180)
#define MEAN_RADIUS 6371009.0

/* Some services snap a point a little differently as a source and as a destination. */
enum { SAME_PLACE = 2 };

double metres_between(struct point p, struct point q)
{
	double s = sin((p.x - q.x) * RADIANS / 2), t = sin((p.y - q.y) * RADIANS / 2);
	double h = s * s + cos(p.x * RADIANS) * cos(q.x * RADIANS) * t * t;

	return 2 * MEAN_RADIUS * asin(h > 1 ? 1 : sqrt(fabs(h)));
}

/* The point lay on a circle round the snapped one; or the user has since moved it to the road. */
double snap_miss(const struct snap *snap, struct point p)
{
	double away = metres_between(snap->at, p);

	return fmin(away, isnan(snap->asked.x) ? fabs(away - snap->moved)
	                                       : metres_between(snap->asked, p));
}

bool same_snaps(const struct snap *a, const struct snap *b, int n)
{
	for (int i = 0; i < n && a && b; i++)
		if (is_located(&a[i]) != is_located(&b[i]) ||
		    metres_between(a[i].at, b[i].at) > SAME_PLACE)
			return false;
	return true;
}

struct label metres_label(double metres)
{
	struct label label;

	if (metres < 1000)
		snprintf(label.text, sizeof label.text, "%.0f m", metres);
	else
		snprintf(label.text, sizeof label.text, "%.15g km", round(metres / 100) / 10);
	return label;
}
