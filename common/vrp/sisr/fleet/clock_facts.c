#include "vrp/sisr/fleet/clock_facts.h"

#include "base/tuning.h"

/* Traffic with a higher class of road is left to the walk. */
enum { MOST_ROAD_CLASS = 4096 };

#define ESTIMATED \
	(RULE(TRAFFIC) | RULE(LATENESS) | RULE(OVERTIME) | RULE(CHEAP_OVERTIME) | RULE(LONG_RIDE))

/* What an estimate ignores, and so might miss a fault by. */
#define IGNORED (RULE(LATE_BREAK) | RULE(SETUP) | RULE(LATE_LEAVING) | RULE(SEVERAL_WINDOWS))

/* Each operation errs by a part in 2^24 at most, so this allows for hundreds in a row. */
static float rough_close(int64_t time)
{
	return (float)time * (1 + 0x1p-15F);
}

/* A ride ties the windows of its two ends together (Cordeau 2006). */
static void narrow_by_rides(struct fleet_facts *f)
{
	const struct instance *in = f->in;

	for (const int *v = f->movable.at; v != END(f->movable); v++) {
		int u = f->partner[*v];

		if (leads(f, *v) || in->stop[*v].max_ride == FOREVER)
			continue;

		struct time_window *pickup = &f->window[u], *delivery = &f->window[*v];
		int64_t span = in->stop[*v].max_ride + service_at(in, u);

		pickup->earliest =
		        CLAMP(delivery->earliest - span, pickup->earliest, pickup->latest);
		delivery->latest =
		        CLAMP(pickup->latest + span, delivery->earliest, delivery->latest);
	}
}

static void list_roads(struct fleet_facts *f)
{
	struct traffic all = f->in->traffic;

	f->road_classes = all.at[all.count - 1].road_class + 1;
	NEW(f->roads, f->road_classes + 1);
	for (int k = 0; k <= f->road_classes; k++) {
		struct traffic own = traffic_of(all, k);
		double top = LEAST_SPEED;

		for (int i = 0; i < own.count; i++)
			top = fmax(top, own.at[i].speed);
		f->roads[k] = (struct roads){own, (float)(1 / top)};
	}
}

static bool estimate_finds_faults(const struct fleet_facts *f, const struct type_facts *t,
                                  rule_set rules)
{
	const struct vehicle_type *type = t->type;

	if (rules & RULE(TRAFFIC) &&
	    (f->has_rides || MIN(type->max_travel, type->max_length) < FOREVER))
		return false;
	return !(rules & IGNORED) && !type->reloads.count && !type->begun.count &&
	       all_declare(rules & ~ESTIMATED, IN_SEGMENTS);
}

void survey_clock(struct fleet_facts *f)
{
	const struct instance *in = f->in;
	struct traffic traffic = in->traffic;
	bool estimates =
	        tuned("estimates") &&
	        (!traffic.count || traffic.at[traffic.count - 1].road_class <= MOST_ROAD_CLASS);

	f->has_rides = estimates && f->stop_rules & RULE(LONG_RIDE);
	f->has_curves = estimates && (traffic.count || f->stop_rules & RULE(LATENESS));
	f->timed |= f->has_curves;
	if (f->has_rides && !f->has_setups && !in->handlings)
		narrow_by_rides(f);
	if (f->has_curves && traffic.count)
		list_roads(f);
	f->late_cost = HUGE_VAL;
	NEW(f->rough, in->n);
	for (int v = 0; v < in->n; v++) {
		struct time_window w = f->window[v];

		if (in->stop[v].due < w.latest && in->stop[v].late_cost > 0) {
			w.latest = MAX(in->stop[v].due, w.earliest);
			f->late_cost = fmin(f->late_cost, in->stop[v].late_cost);
		}
		f->rough[v] = (struct rough_window){(float)w.earliest, rough_close(w.latest)};
	}
	for (struct type_facts *t = f->type; t < f->type + in->types; t++) {
		rule_set rules = f->stop_rules | type_rules(in, t->type);

		t->pace = (float)t->type->pace;
		t->tick_value = (float)(!f->proportional ? t->work.travel
		                        : t->rate        ? t->work.travel / t->rate
		                                         : 0);
		t->closes = rough_close(latest_return(in, t->type));
		t->has_estimate = estimates && rules & ESTIMATED && !t->type->begun.count;
		t->defers = t->has_estimate && estimate_finds_faults(f, t, rules);
	}
}
