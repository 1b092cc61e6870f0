#include "vrp/sisr/fleet/estimate.h"

/* On a longer route, a ride that is too long may be left for the walk to find. */
enum { MOST_PASSES = 64 };

void start_curves(const struct fleet_facts *f, const struct type_facts *t, struct curve *head,
                  struct curve *tail)
{
	idle_curve(leaving_window(f->in, t->type), head);
	idle_curve((struct time_window){0, latest_return(f->in, t->type)}, tail);
}

static void curve_of_leg(const struct fleet_facts *f, const struct type_facts *t,
                         const struct curve *before, int a, int b, struct curve *out)
{
	leg_curve(before, f->roads ? roads_between(f, t, a, b)->traffic : (struct traffic){0},
	          fleet_leg(f, t, a, b).time, t->type->rates.travel, out);
}

static void curve_of_stop(const struct fleet_facts *f, const struct type_facts *t, int v,
                          struct curve *out)
{
	stop_curve(f->window[v], &f->in->stop[v],
	           f->call[v] == AT_DEPOT ? t->type->reload_time : t->service[v], out);
}

static void drive_to(const struct fleet_facts *f, const struct type_facts *t,
                     const struct curve *from, int a, int b, struct curve *to)
{
	struct curve leg;

	curve_of_leg(f, t, from, a, b, &leg);
	compose(from, &leg, to);
}

void extend_head_curve(const struct fleet_facts *f, const struct type_facts *t,
                       const struct curve *from, int a, int v, struct curve *to)
{
	struct curve there, stop;

	drive_to(f, t, from, a, v, &there);
	curve_of_stop(f, t, v, &stop);
	compose(&there, &stop, to);
	drop_waiting(to);
}

void extend_tail_curve(const struct fleet_facts *f, const struct type_facts *t, int v, int b,
                       const struct curve *from, struct curve *to)
{
	struct curve there, stop;

	curve_of_stop(f, t, v, &stop);
	drive_to(f, t, &stop, v, b, &there);
	compose(&there, from, to);
}

/* A departure, as the route's cost sees it. */
struct working_day {
	double duration, price;
};

static double overtime_pay(const struct vehicle_type *type, double duration)
{
	return duration > (double)type->regular ? (type->overtime - type->rates.duration) *
	                                                  (duration - (double)type->regular)
	                                        : 0;
}

static double pay_for(const struct vehicle_type *type, struct working_day day)
{
	return day.price + type->rates.duration * day.duration + overtime_pay(type, day.duration);
}

static void keep_cheaper(const struct vehicle_type *type, struct working_day *best,
                         struct working_day day)
{
	double limit = (double)type->max_duration;

	if (MAX(day.duration, best->duration) > limit ? day.duration < best->duration
	                                              : pay_for(type, day) < pay_for(type, *best))
		*best = day;
}

static struct working_day day_at(struct knot k)
{
	return (struct working_day){k.time - k.at, k.price};
}

/* The cost bends only at a knot, or where the day reaches the regular hours or its limit. */
static struct working_day best_day(const struct vehicle_type *type, const struct curve *whole)
{
	double bend[] = {(double)type->regular, (double)type->max_duration};
	struct working_day best = day_at(*whole->knot);

	for (int i = 1; i < whole->count; i++) {
		struct working_day a = day_at(whole->knot[i - 1]), b = day_at(whole->knot[i]);

		keep_cheaper(type, &best, b);
		for (int k = 0; k < COUNT(bend); k++)
			if ((a.duration < bend[k]) != (b.duration < bend[k])) {
				double share = (bend[k] - a.duration) / (b.duration - a.duration);

				keep_cheaper(
				        type, &best,
				        (struct working_day){
				                bend[k], a.price + share * (b.price - a.price)});
			}
	}
	return best;
}

/* Rounding may err either way.  So it is down, and the walk has the last word. */
void estimate_times(const struct fleet_facts *f, const struct type_facts *t,
                    const struct fleet_segment *head, const int *node, int count,
                    const struct fleet_segment *tail, struct outcome *o)
{
	struct working_day day = {0};

	if (f->has_curves) {
		const struct curve *so_far = curve_of(f, head);
		struct curve there, whole;
		int last = head->node;

		for (const int *v = node; v < node + count; v++)
			if (*v != NOWHERE) {
				extend_head_curve(f, t, so_far, last, *v, &whole);
				so_far = &whole;
				last = *v;
			}
		drive_to(f, t, so_far, last, tail->node, &there);
		compose(&there, curve_of(f, tail), &whole);
		day = best_day(t->type, &whole);
		o->time_warp = MAX(o->time_warp, (int64_t)whole.warp);
		if (t->times_day)
			o->sum.duration =
			        MAX(o->sum.duration, (int64_t)(day.duration + whole.warp));
	}
	o->sum.surcharge =
	        (int64_t)MIN(day.price + overtime_pay(t->type, (double)o->sum.duration), MOST_LOAD);
}

/* Lists the route's calls, of which only the window's start is left for the passes to raise. */
static void list_rides(struct fleet_routes *fr, const struct type_facts *t)
{
	const struct fleet_facts *f = fr->facts;
	struct ride_call *call = fr->calls.at;
	int before = t->type->start, loaded = 0;

	call[0] = (struct ride_call){.window = leaving_window(f->in, t->type), .from = -1};
	for (int i = 1; i <= fr->list.count; before = fr->list.at[i++ - 1]) {
		int v = fr->list.at[i - 1];
		const struct stop *stop = &f->in->stop[v];

		fr->call_of[v] = i;
		call[i - 1].onward += fleet_leg(f, t, before, v).time;
		call[i] = (struct ride_call){f->window[v], t->service[v], -1};
		if (stop->kind == STOP_DEPOT) {
			call[loaded = i].onward = t->type->reload_time;
		} else if (stop->max_ride < FOREVER && stop->kind != STOP_PICKUP &&
		           !f->has_setups) {
			call[i].from = stop->partner < 0 ? loaded : fr->call_of[stop->partner];
			call[i].span =
			        stop->max_ride + (stop->partner >= 0 ? t->service[stop->partner]
			                          : loaded           ? t->type->reload_time
			                                             : 0);
		}
	}
	call[fr->list.count].onward += fleet_leg(f, t, before, t->type->end).time;
	call[fr->list.count + 1] =
	        (struct ride_call){{0, latest_return(f->in, t->type)}, 0, 0, t->type->max_duration};
}

/*
 * The times are a system of differences.  A pass forward keeps the legs, and one back the rides,
 * and neither passes the least solution.  If there is none, some window is soon missed; or the
 * times rise for ever, which shows once there has been a pass for each call (Bellman and Ford).
 */
static bool rides_fit(struct ride_call *call, int calls)
{
	int first = 0;

	for (int pass = 0; pass <= MIN(calls, MOST_PASSES) && first < calls; pass++) {
		int64_t time = call[first].window.earliest;

		for (int i = first; i < calls; time += call[i++].onward)
			if ((time = call[i].window.earliest = MAX(time, call[i].window.earliest)) >
			    call[i].window.latest)
				return false;
		first = calls;
		for (int i = calls - 1; i > 0; i--) {
			int from = call[i].from;

			if (from >= 0 &&
			    call[from].window.earliest < call[i].window.earliest - call[i].span) {
				call[from].window.earliest = call[i].window.earliest - call[i].span;
				first = MIN(first, from);
			}
		}
	}
	return first == calls || calls > MOST_PASSES;
}

void estimate_rides(struct fleet_routes *fr, const struct type_facts *t, struct outcome *o)
{
	RESERVE(fr->calls, fr->list.count + 2);
	list_rides(fr, t);
	o->banned += !rides_fit(fr->calls.at, fr->list.count + 2);
}
