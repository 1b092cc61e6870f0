/* The table of traffic, as shares of the top speed. */
#include "import/build/fleet.h"
#include "model/figures.h"

enum { DAY = 86400 };

/* Speeds in km/h become shares: of -V, or else of the highest, which then stands in for it. */
static void make_shares(struct instance *in, speed_vec list, const vehicle_vec *vehicles)
{
	double highest = 0;
	bool own = in->tick_rate || weights_are_times(in);

	for (const struct listed_speed *s = list.at; s != END(list); s++)
		highest = fmax(highest, s->kmh);
	for (const struct listed_vehicle *v = vehicles->at; v != END(*vehicles); v++)
		own |= v->speed.value > 0;
	if (highest && own && !in->speed)
		doubt_at(list.at->at,
		         "the roads or the vehicles have speeds of their own, which are taken to "
		         "hold at "
		         "%g km/h, the highest here; write percentages to settle it",
		         highest);
	else if (!in->speed && is_length_unit(cost_unit(in)))
		in->speed = highest;
	for (struct listed_speed *s = list.at; s != END(list); s++)
		s->share = s->kmh ? s->kmh / (in->speed ? in->speed : highest) : s->share;
}

void prepare_traffic(struct instance *in, struct stops *s, const vehicle_vec *vehicles,
                     const struct matrix *m)
{
	size_t n = in->n;

	make_shares(in, s->traffic, vehicles);
	if (!m->road_class || !s->traffic.count)
		return;
	if (!in->profiles)
		NEW(in->profile, in->profiles = 1);
	NEW(in->profile->road_class, n * n);
	for (size_t i = 0; i < n * n; i++)
		in->profile->road_class[i] = m->road_class[i] > 0 ? (uint32_t)m->road_class[i] : 0;
}

double top_share(const struct fleet_build *b)
{
	double top = 1;

	for (const struct listed_speed *s = b->s->traffic.at; s != END(b->s->traffic); s++)
		top = fmax(top, s->share);
	return top;
}

typedef VEC(struct speed_change) change_vec;

static void change_speed(change_vec *list, struct speed_change next)
{
	if (list->count && END(*list)[-1].road_class == next.road_class &&
	    END(*list)[-1].time == next.time)
		list->count--;
	PUSH(*list, next);
}

/* Before its first row, and after a row's end, a class has the usual speed. */
static void add_class(struct fleet_build *b, int road_class, change_vec *list)
{
	const struct instance *in = b->in;
	double top = top_share(b);
	int64_t open = 0; /* the first time that no row has yet */

	if (!road_class)
		change_speed(list, (struct speed_change){0, 0, 1 / top});
	for (const struct listed_speed *s = b->s->traffic.at; s != END(b->s->traffic); s++) {
		if (s->road_class != road_class)
			continue;

		int64_t from = ticks_of(&b->times, in, s->from, s->at),
		        until = s->until.given
		                        ? ticks_of(&b->times, in,
		                                   s->until.value
		                                           ? s->until
		                                           : (struct time){true, DAY, SECONDS},
		                                   s->at)
		                        : from + 1;

		if (from < open || until <= from) {
			complain(b->r, s->at,
			         "the time %s is out of order; let each class's times rise, and "
			         "write 2:00 "
			         "of the next day as 26:00",
			         clock_label(in, from < open ? from : until).text);
			continue;
		}
		if (s->share / top < LEAST_SPEED)
			complain(b->r, s->at, "this speed is less than %g of the highest; raise it",
			         LEAST_SPEED);
		if (!open)
			change_speed(list, (struct speed_change){road_class, 0, 1 / top});
		change_speed(list, (struct speed_change){road_class, from, s->share / top});
		if (s->until.given)
			change_speed(list, (struct speed_change){road_class, until, 1 / top});
		open = until;
	}
}

void set_traffic(struct fleet_build *b)
{
	struct instance *in = b->in;
	change_vec list = {0};

	if (!b->s->traffic.count)
		return;
	for (int road_class = 0; road_class <= b->r->classes.list.count; road_class++)
		add_class(b, road_class, &list);
	for (int v = 0; v < in->n; v++)
		in->stop[v].road_class =
		        b->s->list.at[v].rules ? b->s->list.at[v].rules->road_class : 0;
	in->traffic = (struct traffic){list.at, list.count};
	in->free_speed = top_share(b) > 1 ? 1 / top_share(b) : 0;
}
