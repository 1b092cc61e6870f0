#include "import/plan/margin.h"

#include "import/cells/times.h"
#include "import/plan/clock.h"
#include "model/fields.h"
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

static void spare_time(struct instance *in, int64_t margin, struct file_line at)
{
	bool any = false;

	for (int v = 0; v < in->n && in->window; v++) {
		struct time_windows several =
		        is_plain(in) ? (struct time_windows){0} : in->stop[v].windows;

		any |= close_earlier(&in->window[v], margin);
		if (!is_plain(in) && in->stop[v].due < FOREVER) {
			in->stop[v].due = MAX(in->stop[v].due - margin, 0);
			any = true;
		}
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

static void refine(void *context, int64_t *time, enum dimension dimension, bool is_limit)
{
	struct refinement *r = context;

	(void)dimension, (void)is_limit;
	if (*time >= FOREVER)
		return;
	r->most = MAX(r->most, *time);
	*time = *time > MOST_TICKS ? FOREVER : *time * r->parts;
}

/* For 15%, a tick becomes 20, and one of travel 23.  So all times stay exact. */
static void slow_down(struct instance *in, int permille, struct file_line at)
{
	struct refinement r = {1};

	while (r.parts * permille % 1000)
		r.parts++;
	in->tick_rate =
	        (in->tick_rate ? in->tick_rate : 1 / seconds_per_tick(in)) * (double)r.parts;
	visit_times(in, refine, &r);
	scale_tick_prices(in, (double)r.parts);
	for (int t = 0; t < in->types; t++)
		in->type[t].pace *= r.parts + r.parts * permille / 1000;
	if (r.most > MOST_TICKS / r.parts)
		die_at(at, "the times are too fine for this share; give -M a multiple of 10%%, or "
		           "a time");
}

void add_margin(struct instance *in, const char *text, struct file_line at)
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
