#include "import/plan/margin.h"

#include "import/cells/times.h"
#include "import/plan/clock.h"
#include "model/figures.h"

enum { MOST_PERCENT = 1000 };

/* In tenths of a percent, or -1 if it is no share. */
static int permille_of(const char *text)
{
	struct number percent;
	const char *rest = scan_number(text, 0, &percent);

	if (!rest || strcmp(skip_spaces(rest), "%") != 0 || percent.value < 0 ||
	    percent.value > MOST_PERCENT)
		return -1;
	return (int)lround(10 * percent.value);
}

bool is_margin(const char *text)
{
	struct time time;

	return permille_of(text) >= 0 ||
	       (parse_duration(text, 0, &time) && time.given && time.value >= 0);
}

/* A window that is shorter than the margin keeps its first moment. */
static bool close_earlier(struct time_window *window, int64_t margin)
{
	if (!closes(*window))
		return false;
	window->latest = MAX(window->latest - margin, window->earliest);
	return true;
}

static void spare_time(struct instance *in, int64_t margin, struct place at)
{
	bool any = false;

	for (int v = 0; v < in->n && in->window; v++) {
		struct time_windows several =
		        is_plain(in) ? (struct time_windows){0} : in->stop[v].windows;

		any |= close_earlier(&in->window[v], margin);
		for (int i = 0; i < several.count; i++) {
			any |= close_earlier(&several.at[i], margin);
			in->window[v].latest = several.at[i].latest;
		}
	}
	for (int t = 0; t < in->types; t++)
		any |= close_earlier(&in->type[t].shift, margin);
	if (!any)
		warn_at(at, "nothing closes, so -M has no effect; a share such as 15%% slows all "
		            "travel");
}

struct refinement {
	int64_t parts; /* that a tick becomes */
	int64_t most;  /* of the times, before */
};

static void refine(struct refinement *r, int64_t *time)
{
	if (*time >= FOREVER)
		return;
	r->most = MAX(r->most, *time);
	*time = *time > MOST_TICKS ? FOREVER : *time * r->parts;
}

static void refine_windows(struct refinement *r, struct time_window *window, int count)
{
	for (int i = 0; i < count; i++) {
		refine(r, &window[i].earliest);
		refine(r, &window[i].latest);
	}
}

static void refine_type(struct refinement *r, struct vehicle_type *type)
{
	int64_t *time[] = {&type->latest_start, &type->max_length,  &type->max_duration,
	                   &type->max_travel,   &type->reload_time, &type->resumes};

	for (int i = 0; i < COUNT(time); i++)
		refine(r, time[i]);
	refine_windows(r, &type->shift, 1);
	for (struct break_rule *b = type->breaks; b && b < type->breaks + type->break_count; b++) {
		refine(r, &b->length);
		refine_windows(r, b->windows.at, b->windows.count);
	}
	type->rates.travel /= (double)r->parts;
	type->rates.service /= (double)r->parts;
	type->rates.duration /= (double)r->parts;
}

static void refine_stop(struct refinement *r, struct instance *in, int v)
{
	if (in->window)
		refine_windows(r, &in->window[v], 1);
	if (in->service)
		refine(r, &in->service[v]);
	for (int i = 0; i < in->handlings; i++) {
		refine(r, &in->handling[i].service[v]);
		refine(r, &in->handling[i].setup[v]);
	}
	if (is_plain(in))
		return;
	refine(r, &in->stop[v].setup);
	refine(r, &in->stop[v].release);
	refine_windows(r, in->stop[v].windows.at, in->stop[v].windows.count);
}

/* For 15%, a tick becomes 20, and one of travel 23.  So all times stay exact. */
static void slow_down(struct instance *in, int permille, struct place at)
{
	struct refinement r = {1};

	while (r.parts * permille % 1000)
		r.parts++;
	in->tick_rate =
	        (in->tick_rate ? in->tick_rate : 1 / seconds_per_tick(in)) * (double)r.parts;
	for (int v = 0; v < in->n; v++)
		refine_stop(&r, in, v);
	for (struct vehicle_type *type = in->type; type < in->type + in->types; type++) {
		refine_type(&r, type);
		type->pace *= r.parts + r.parts * permille / 1000;
	}
	if (r.most > MOST_TICKS / r.parts)
		die_at(at, "the times are too fine for this share; give -M a multiple of 10%%, or "
		           "a time");
}

void add_margin(struct instance *in, const char *text, struct place at)
{
	int permille = permille_of(text);
	int64_t margin;

	if (!has_depot(in))
		warn_at(at, "a tour without windows or service has no times, so -M has no effect");
	else if (permille >= 0 && has_clock(in))
		slow_down(in, permille, at);
	else if (permille < 0 && parse_ticks(in, text, MINUTES, &margin))
		spare_time(in, margin, at);
	else if (has_clock(in))
		die_at(at, "-M %s is too long; give a time such as 10min", text);
	else
		die_at(at,
		       "-M %s needs to know how long travel takes; say what the costs are in "
		       "with -U, and for a distance give the speed with -V",
		       text);
}
