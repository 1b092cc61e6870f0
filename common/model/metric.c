/* Distances, rounded as TSPLIB's published optima require. */
#include "base/sort.h"
#include "model/graph.h"

#define PI 3.14159265358979323846
#define TSPLIB_PI 3.141592
#define EARTH_METRES 6378388.0
#define EARTH_KILOMETRES 6378.388

/* GEO writes degrees and minutes as DDD.MM. */
static double radians(enum metric metric, double angle)
{
	double degrees = trunc(angle);

	if (metric != GEO)
		return angle * (PI / 180);
	return TSPLIB_PI * (degrees + 5.0 * (angle - degrees) / 3.0) / 180.0;
}

static int64_t sphere_cost(enum metric metric, struct point p, struct point q)
{
	double north_p = radians(metric, p.x), north_q = radians(metric, q.x);
	double east = radians(metric, p.y) - radians(metric, q.y);

	if (metric == GEO) {
		double q1 = cos(east), q2 = cos(north_p - north_q), q3 = cos(north_p + north_q);
		double cosine = 0.5 * ((1 + q1) * q2 - (1 - q1) * q3);

		return (int64_t)(EARTH_KILOMETRES * acos(CLAMP(cosine, -1, 1)) + 1);
	}

	double s = sin((north_p - north_q) / 2), t = sin(east / 2);
	double h = s * s + cos(north_p) * cos(north_q) * (t * t);

	return (int64_t)(EARTH_METRES * 2 * atan2(sqrt(MAX(h, 0)), sqrt(MAX(1 - h, 0))) + 1);
}

static bool same_point(struct point p, struct point q)
{
	return p.x == q.x && p.y == q.y;
}

void join_equal_points(struct instance *in)
{
	if (in->metric != GEOM)
		return;

	struct keyed *order = allocate(in->n, sizeof *order);

	for (int v = 0; v < in->n; v++)
		order[v] = (struct keyed){real_key(in->point[v].y + 0.0), v};
	sort_keyed(order, in->n);
	for (int i = 0; i < in->n; i++)
		order[i].key = real_key(in->point[order[i].item].x + 0.0);
	sort_keyed(order, in->n);
	for (int i = 1; i < in->n; i++)
		in->joined_points |=
		        same_point(in->point[order[i - 1].item], in->point[order[i].item]);
	free(order);
}

/* The scaled length of a step, before rounding. */
static double flat_length(const struct instance *in, struct point p, struct point q)
{
	double dx = fabs(p.x - q.x), dy = fabs(p.y - q.y), dz = fabs(p.z - q.z);

	switch (in->metric) {
	case ATT:
		return in->scale * sqrt((dx * dx + dy * dy) / 10);
	case MAN_2D:
	case MAN_3D:
		return in->scale * (dx + dy + dz);
	case MAX_2D:
	case MAX_3D:
		return in->scale * MAX(MAX(dx, dy), dz);
	default:
		return in->scale * sqrt(dx * dx + dy * dy + dz * dz);
	}
}

double matrix_weight(const struct instance *in, int a, int b)
{
	if (in->repeats.count && (a = original_of(in, a)) == (b = original_of(in, b)))
		return 0;
	if (stays_text(in))
		return in->stored->weight(in->stored, a, b);
	return in->weight[in->arcs ? (size_t)(find_arc(in->arcs, a, b) + 1)
	                           : matrix_index(in, a, b)];
}

bool road_exists(const struct instance *in, int a, int b)
{
	if (a == b)
		return true;
	if (in->open && b == in->depot) /* the free way back, which only the last stop may take */
		return in->last < 0 || a == in->last;
	return in->metric != EXPLICIT || matrix_weight(in, a, b) < HUGE_VAL;
}

int64_t general_cost(const struct instance *in, int a, int b)
{
	if (in->derived)
		return in->derived->cost(in->derived, a, b);
	if (a == b || (in->open && b == in->depot))
		return has_road(in, a, b) ? 0 : in->no_road;
	if (in->metric == EXPLICIT) {
		double weight = matrix_weight(in, a, b);

		return weight < HUGE_VAL ? (int64_t)(in->scale * weight + 0.5) : in->no_road;
	}
	if (in->joined_points ? same_point(in->point[a], in->point[b])
	                      : original_of(in, a) == original_of(in, b))
		return 0;
	if (is_geographic(in))
		return sphere_cost(in->metric, in->point[a], in->point[b]);

	double length = flat_length(in, in->point[a], in->point[b]);

	if (in->metric == CEIL_2D || in->metric == ATT)
		return (int64_t)length + ((double)(int64_t)length < length);
	return (int64_t)(in->metric == FLOOR_2D ? length : length + 0.5);
}

static double road_ceiling(const struct instance *in)
{
	if (in->derived)
		return in->derived->ceiling;
	if (is_geographic(in))
		return PI * (in->metric == GEO ? EARTH_KILOMETRES : EARTH_METRES) + 1;
	if (stays_text(in))
		return ceil(in->scale * in->stored->most);
	if (in->arcs)
		return in->weight[0];
	if (in->metric == EXPLICIT) {
		double most = 0;

		for (size_t i = 0, cells = matrix_cells(in); i < cells; i++)
			if (in->weight[i] > most && in->weight[i] < HUGE_VAL)
				most = in->weight[i];
		return ceil(in->scale * most);
	}

	struct point low = in->point[0], high = low;

	for (const struct point *p = in->point; p < in->point + in->n; p++) {
		low = (struct point){MIN(low.x, p->x), MIN(low.y, p->y), MIN(low.z, p->z)};
		high = (struct point){MAX(high.x, p->x), MAX(high.y, p->y), MAX(high.z, p->z)};
	}
	return ceil(flat_length(in, low, high));
}

double cost_ceiling(const struct instance *in)
{
	return in->no_road ? fmax((double)in->no_road, road_ceiling(in)) : road_ceiling(in);
}

void price_missing_roads(struct instance *in)
{
	bool missing = (in->open && has_depot(in) && in->last >= 0) ||
	               (stays_text(in) && in->stored->missing);
	double legs = 2.0 * in->n; /* no solution has more */

	for (size_t i = 0, cells = in->weight ? matrix_cells(in) : 0; i < cells && !missing; i++)
		missing = in->weight[i] == HUGE_VAL;
	in->no_road = missing ? (int64_t)fmin(legs * (road_ceiling(in) + 1), MOST_EDGE_COST) : 0;
}

struct point map_point(const struct instance *in, int v, int middle)
{
	struct point p = in->point[v], centre = in->point[middle];

	if (!is_geographic(in) && !in->degrees)
		return p;

	double east = remainder(radians(in->metric, p.y) - radians(in->metric, centre.y), 2 * PI);
	double shrink = fmax(cos(radians(in->metric, centre.x)), 0.01);

	return (struct point){east * shrink, radians(in->metric, p.x), 0};
}

struct point space_point(const struct instance *in, int v)
{
	struct point p = in->point[v];

	if (!is_geographic(in) && !in->degrees)
		return p;

	double north = radians(in->metric, p.x), east = radians(in->metric, p.y);

	return (struct point){cos(north) * cos(east), cos(north) * sin(east), sin(north)};
}
