#include "import/build/warnings.h"

#include "base/sort.h"

/* A stop is astray if it lies this many times as far from the middle as nine in ten do. */
#define ASTRAY 20

enum { FEWEST_TO_COMPARE = 5, SAMPLED_STOPS = 500, FEWEST_DEGREE_DECIMALS = 2 };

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

static double quantile(const double *value, int count, int rank)
{
	struct keyed order[SAMPLED_STOPS];

	for (int i = 0; i < count; i++)
		order[i] = (struct keyed){real_key(value[i]), i};
	sort_keyed(order, count);
	return value[order[rank].item];
}

static double distance(struct point p, struct point q)
{
	return sqrt(pow(p.x - q.x, 2) + pow(p.y - q.y, 2) + pow(p.z - q.z, 2));
}

/* Returns the stop that is farthest from the median, if it is astray, and counts all that are. */
static int find_astray(const struct instance *in, int *count)
{
	int n = MIN(in->n, SAMPLED_STOPS), farthest = -1;
	double x[SAMPLED_STOPS] = {0}, y[SAMPLED_STOPS] = {0}, z[SAMPLED_STOPS] = {0};
	double far[SAMPLED_STOPS] = {0}, most = 0;

	for (int i = 0; i < n; i++) {
		struct point p = space_point(in, (int)((int64_t)i * in->n / n));

		x[i] = p.x, y[i] = p.y, z[i] = p.z;
	}

	struct point middle = {quantile(x, n, n / 2), quantile(y, n, n / 2), quantile(z, n, n / 2)};

	for (int i = 0; i < n; i++)
		far[i] = distance((struct point){x[i], y[i], z[i]}, middle);

	double limit = ASTRAY * quantile(far, n, n - 2 - n / 10);

	for (int v = *count = 0; v < in->n && limit; v++) {
		double away = distance(space_point(in, v), middle);

		*count += away > limit;
		if (away > MAX(limit, most))
			most = away, farthest = v;
	}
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
		        "head the columns latitude and longitude, or give -c latitude=COLUMN -c "
		        "longitude=COLUMN");
	if (zeros && !near_zero && zeros < in->n)
		warn_at(s->list.at[zero].at,
		        "%s lies at 0,0, in the sea, as where an address was not found%s; see to "
		        "its position",
		        stop_label(s, zero).text, zeros > 1 ? ", and so do others" : "");
	else if (astray >= 0)
		warn_at(s->list.at[astray].at, "%s lies far from all%s others; see to its position",
		        stop_label(s, astray).text, count > 1 ? " but a few" : "");
}

void doubt_depot(const struct stops *s, const struct instance *in, const struct overrides *o)
{
	for (int v = 0; v < in->n && !o->depot; v++) {
		const struct listed_stop *stop = &s->list.at[v];

		if (!is_depot(in, v) || (stop->depot && !stop->picked))
			continue;

		struct heading name = parse_heading(stop->name ? stop->name : "");

		if (!has_word(&name, depot_words)) {
			doubt_at(stop->at,
			         "no row is marked as the depot, so %s is taken for it; name the "
			         "depot with -d, or in a column \"type\"",
			         stop_label(s, v).text);
			return;
		}
	}
}

static void doubt_option(bool idle, char letter, const char *own, struct file_line at)
{
	if (idle)
		doubt_at(at, "-%c changes nothing, since %s; leave it out, or clear those cells",
		         letter, own);
}

void doubt_options(const struct stops *s, const vehicle_vec *vehicles, const struct reading *r,
                   struct file_line at)
{
	const struct overrides *o = r->overrides;
	bool listed = vehicles->count;
	bool capacity = listed && s->demands, cost = listed, speed = listed, start = listed,
	     end = listed;
	int served = count_depots(s) ? count_depots(s) : 1;

	for (const struct listed_vehicle *v = vehicles->at; v != END(*vehicles); v++) {
		capacity &= v->capacity[0].value >= 0;
		cost &= v->fixed_cost.value > 0;
		speed &= v->speed.value > 0;
		start &= v->end[0].how != USUAL_END;
		end &= v->end[1].how != USUAL_END;
	}
	for (const struct listed_times *t = s->visits.at; t != END(s->visits); t++)
		served += t->service.value > 0;
	doubt_option(o->capacity.digits && capacity, 'C', "each vehicle has its capacity", at);
	doubt_option(o->fixed_cost && cost, 'K', "each vehicle has its fixed cost", at);
	doubt_option(o->speed && speed, 'V', "each vehicle has its speed", at);
	doubt_option(o->depot && start, 'd', "each vehicle has its start", at);
	doubt_option((o->open || o->end) && end, o->open ? 'o' : 'e', "each vehicle has its end",
	             at);
	doubt_option(o->service && served >= s->list.count, 'u', "each stop has its service", at);
	for (int i = 0; o->words && o->words[i]; i++)
		if (!r->word_used[i])
			doubt_at(at,
			         "-W %.80s changes nothing, since no cell has that word; leave it "
			         "out",
			         o->words[i]);
}
