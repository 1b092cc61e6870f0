/* The limits that have a price or a remedy: soft windows, rides, regular hours and rests. */
#include "import/build/fleet.h"
#include "model/figures.h"
#include "model/leg.h"

static void soften_window(struct fleet_build *b, int v, const struct stop_rules *rules)
{
	struct instance *in = b->in;
	struct stop *stop = &in->stop[v];
	int64_t *closes = &in->window[v].latest;

	stop->due = *closes;
	*closes = rules->max_late.given
	                  ? *closes + ticks_of(&b->times, in, rules->max_late, b->s->list.at[v].at)
	                  : FOREVER;
	if (stop->windows.count)
		stop->windows.at[stop->windows.count - 1].latest = *closes;
}

/* Either row of a shipment may have the limit.  Returns false if the stop has no such ride. */
static bool limit_ride(struct fleet_build *b, int v, struct time most)
{
	struct instance *in = b->in;
	struct file_line at = b->s->list.at[v].at;
	int to = kind_of(in, v) == STOP_PICKUP ? in->stop[v].partner : v,
	    from = in->stop[to].partner;
	int64_t limit = ticks_of(&b->times, in, most, at), direct = FOREVER;

	if (from < 0 && b->s->list.at[v].rules->task >= TASK_PICKUP)
		return false;
	for (int t = 0; t < in->types && from >= 0 && limit < direct; t++)
		direct = MIN(direct, leg_between(in, &in->type[t], from, to).time);
	if (from >= 0 && limit < direct && !b->r->overrides->partial &&
	    limit < in->stop[to].max_ride)
		complain(b->r, at,
		         "the ride from %s to %s may last %s, but the drive takes %s; lengthen it, "
		         "or "
		         "give -P to leave the two out",
		         node_label(in, from).text, node_label(in, to).text,
		         time_label(in, limit).text, time_label(in, direct).text);
	in->stop[to].max_ride = MIN(in->stop[to].max_ride, limit);
	return true;
}

static void set_stop_limits(struct fleet_build *b)
{
	struct instance *in = b->in;
	const struct file_line *rideless = NULL, *limited = NULL;
	bool soft = false;

	for (int v = in->n - 1; v >= 0; v--) {
		const struct listed_stop *listed = &b->s->list.at[v];

		if (!listed->rules || is_depot(in, v))
			continue;
		if (listed->rules->soft && closes(window_at(in, v)))
			soften_window(b, v, listed->rules);
		if (listed->rules->max_ride.given && !limit_ride(b, v, listed->rules->max_ride))
			rideless = &listed->at;
		soft |= listed->rules->soft;
		limited = listed->rules->max_late.value ? &listed->at : limited;
	}
	if (rideless)
		warn_at(*rideless,
		        "\"max ride\" is not kept for goods that go back to the depot; make "
		        "them a shipment, or clear the cell");
	if (limited && !soft)
		warn_at(*limited,
		        "\"max late\" has no effect without a \"late cost\", so the windows are "
		        "hard; give one, as in -A 'late cost=1/min'");
}

void set_soft_limits(struct fleet_build *b)
{
	const struct listed_vehicle *unpaid = NULL;

	set_stop_limits(b);
	for (int t = b->in->types - 1; t >= 0; t--) {
		const struct listed_vehicle *v = &b->vehicles->at[t];
		struct vehicle_type *type = &b->in->type[t];

		if (v->overtime.value >= 0)
			type->regular = ticks_of(&b->times, b->in, v->regular, v->at);
		else if (v->regular.given)
			unpaid = v;
		if (v->break_after.given) {
			type->break_after =
			        MAX(ticks_of(&b->times, b->in, v->break_after, v->at), 1);
			type->rest = ticks_of(&b->times, b->in, v->rest, v->at);
		}
	}
	if (unpaid)
		warn_at(unpaid->at,
		        "the regular hours of %s have no effect; give a price under \"overtime per "
		        "hour\", or a limit under \"max hours\"",
		        listed_label(unpaid).text);
}
