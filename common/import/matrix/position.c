#include "import/matrix/position.h"

/* In metres. */
enum {
	ROUNDED = 30,     /* a stop may miss its place so much: four decimals of a degree are 11 */
	NUDGED = 250,     /* and with a warning so much, if no other stop has that place */
	USUAL_SNAP = 200, /* these two hold instead where the reply does not say how far */
	WIDEST_SNAP = 5000, /* it moved the point */
	TIE = 1,
};

/* Services measure a snap on other models of the globe, and some on a flat map. */
#define SNAP_ERROR 0.02

#define METRES_PER_DEGREE 111000.0

static double allowed_miss(const struct snap *snap, bool loosely)
{
	if (isnan(snap->moved))
		return loosely ? WIDEST_SNAP : ROUNDED;
	return (loosely ? NUDGED : ROUNDED) + SNAP_ERROR * snap->moved;
}

/* All snapped points lie on roads, and a point's own is the nearest on any; so nearest is best. */
static int nearest_fit(const struct matrix *m, struct point p, const bool *taken, int own)
{
	double least = HUGE_VAL;
	int best = -1;

	for (int k = 0; k < m->n; k++) {
		const struct snap *snap = &m->snap[k];
		double allowed = allowed_miss(snap, taken);

		if (!(fabs(snap->at.x - p.x) * METRES_PER_DEGREE <=
		      allowed + fmax(snap->moved, 0)) ||
		    (taken && taken[k]) || snap_miss(snap, p) > allowed)
			continue;

		double away = metres_between(isnan(snap->asked.x) ? snap->at : snap->asked, p) -
		              (k == own ? TIE : 0);

		if (away < least)
			least = away, best = k;
	}
	return best;
}

static _Noreturn void refuse_stop(const struct stops *s, const struct matrix *m, const int *row,
                                  int v)
{
	const struct listed_stop *stop = &s->list.at[v];
	struct point swapped = {stop->point.y, stop->point.x, 0};
	double least = HUGE_VAL;
	int lost = 0;

	if (!stop->placed)
		die_at(stop->at,
		       "%s has no position to find it by in %s; give it one, or list the stops in "
		       "the reply's order",
		       stop_label(s, v).text, m->at.file);
	if (nearest_fit(m, swapped, NULL, v) >= 0)
		die_at(stop->at,
		       "%s is in %s with its latitude and longitude swapped; ask again, and note "
		       "that most services take the longitude first",
		       stop_label(s, v).text, m->at.file);
	for (int k = 0; k < m->n; k++)
		least = fmin(least, metres_between(m->snap[k].at, stop->point));
	for (int w = 0; w < s->list.count; w++)
		lost += row[w] < 0;
	die_at(stop->at,
	       "%s is not among the places of %s, the nearest of which is %s away; get the roads "
	       "again, with tm-roads, for the %d new or moved stop%s",
	       stop_label(s, v).text, m->at.file, metres_label(least).text, lost,
	       lost == 1 ? "" : "s");
}

/* A stop that fits no place well gets one that is left over. */
static int leftover_row(const struct stops *s, const struct matrix *m, const bool *taken, int v,
                        bool in_order)
{
	const struct listed_stop *stop = &s->list.at[v];

	if (in_order && !taken[v] && (!stop->placed || !is_located(&m->snap[v])))
		return v;

	int k = stop->placed ? nearest_fit(m, stop->point, taken, v) : -1;

	if (k >= 0 &&
	    (!isnan(m->snap[k].moved) || snap_miss(&m->snap[k], stop->point) > USUAL_SNAP))
		warn_at(stop->at,
		        "%s gets the roads of a place %s away in %s; get the roads again if the "
		        "stop is new or has moved",
		        stop_label(s, v).text,
		        metres_label(snap_miss(&m->snap[k], stop->point)).text, m->at.file);
	return k;
}

bool match_positions(const struct stops *s, const struct matrix *m, int *row)
{
	if (s->frame != GLOBE || !m->snap)
		return false;

	int n = s->list.count;
	bool *taken = allocate(m->n, sizeof *taken), in_order = n == m->n;

	for (int v = 0; v < n; v++) {
		row[v] = s->list.at[v].placed ? nearest_fit(m, s->list.at[v].point, NULL, v) : -1;
		if (row[v] >= 0)
			taken[row[v]] = true;
		in_order &= row[v] < 0 || row[v] == v;
	}
	for (int v = 0; v < n; v++)
		if (row[v] < 0)
			row[v] = leftover_row(s, m, taken, v, in_order);
	for (int v = 0; v < n; v++)
		if (row[v] < 0)
			refuse_stop(s, m, row, v);
	free(taken);
	return true;
}

void warn_of_far_snaps(const struct stops *s, const struct matrix *m, const int *row)
{
	enum { MOST_NAMED = 5 };
	int count = 0;

	for (int v = 0; v < s->list.count && m->snap; v++) {
		const struct listed_stop *stop = &s->list.at[v];
		const struct snap *snap = &m->snap[row[v]];

		if (snap->moved > FAR_SNAP && count++ < MOST_NAMED)
			warn_at(stop->at,
			        "the service moved %s by %s to reach a road; check its position, "
			        "and that the map covers it",
			        stop_label(s, v).text, metres_label(snap->moved).text);
	}
	if (count > MOST_NAMED)
		warn_at(m->at, "it moved %d more by over %d m", count - MOST_NAMED, FAR_SNAP);
}
