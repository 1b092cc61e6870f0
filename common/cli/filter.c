#include "cli/filter.h"

#include "base/tuning.h"
#include "explain/diagnose.h"
#include "explain/reason.h"
#include "model/units.h"
#include "rules/check.h"

#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

/* What a stage still gets when Ctrl-C came while it waited: enough to be of use. */
#define GRACE_SECONDS 0.2
#define PROGRESS_SECONDS 0.2

/* Seconds for a number of the instance: to print it, and to parse it in a matrix. */
#define WRITING_SECONDS 5e-8
#define MATRIX_WRITING_SECONDS 1.5e-8
#define MATRIX_READING_SECONDS 1.2e-8

/* Rounding errs by 1/4 on average, so this is where most stops are within about 2 of another. */
#define NOTABLE_ERROR 0.12

static void show_progress(void *listener, int64_t cost)
{
	struct filter *f = listener;

	pthread_mutex_lock(&f->progress.lock);
	f->progress.best = MIN(f->progress.best, cost);
	if (now() >= f->progress.shown_at + PROGRESS_SECONDS) {
		f->progress.shown_at = now();
		fprintf(stderr, "%s: best %lld, %.1f s%s", tool_name, (long long)f->progress.best,
		        now() - f->deadline.start, f->progress.terminal ? "\033[K\r" : "\n");
	}
	pthread_mutex_unlock(&f->progress.lock);
}

void filter_start(struct filter *f, const struct usage *usage, int argc, char **argv)
{
	struct fault fault;

	if (!tuning_check(&fault))
		die_usage("%s", fault.text);
	*f = (struct filter){.opt = parse_options(usage, argc, argv), .deadline.start = now()};
	pthread_mutex_init(&f->progress.lock, NULL);
	f->progress.best = INT64_MAX;
	f->progress.terminal = isatty(STDERR_FILENO);
	if (!f->opt.quiet && (f->opt.verbose || f->progress.terminal)) {
		f->deadline.progress = show_progress;
		f->deadline.listener = f;
	}
}

/* For all that came in, unless it stays behind, and for a solution more. */
static double writing_time(const struct filter *f)
{
	const struct stream *s = &f->stream;
	double n = s->instance.n, numbers = n, cells = 0;

	if (!f->opt.bare) {
		numbers += n * (3 + s->solutions.count) +
		           (s->graph.first ? 2.0 * edge_count(&s->graph) : 0);
		cells = s->instance.metric == EXPLICIT ? (double)matrix_cells(&s->instance) : 0;
	}
	return numbers * WRITING_SECONDS +
	       cells * MATRIX_WRITING_SECONDS / (stays_text(&s->instance) ? 3 : 1);
}

static void start_deadline(struct filter *f)
{
	struct deadline *w = &f->deadline;
	const struct options *o = &f->opt;
	double end = HUGE_VAL, ready = now();

	w->start = f->stream.first_byte;
	if (o->seconds)
		end = w->start + o->seconds;
	if (o->deadline)
		end = fmin(end, w->start + o->share * (o->deadline - calendar_time() + ready -
		                                       w->start));
	end -= writing_time(f);
	if ((w->deaf = interrupted()))
		end = fmin(end, ready + GRACE_SECONDS);
	if (end < HUGE_VAL)
		w->at = fmax(end, w->start);
}

static void check_rounding(const struct filter *f)
{
	const struct stream *s = &f->stream;
	double error = rounding_error(&s->instance);

	if (error > NOTABLE_ERROR)
		warn_at(s->instance_at,
		        "rounding to whole costs distorts the short edges, by %.0f%% on average; "
		        "add a SCALE line, or use %s -S %.0f",
		        100 * error, f->import.overrides ? tool_name : "tm-cat",
		        1000 * s->instance.scale);
}

void pass_if_staged(const struct filter *f, const char *reason)
{
	if (!f->opt.staged)
		return;
	if (!f->opt.bare)
		stream_write(&f->stream);
	close_output();
	if (!f->opt.quiet)
		say("%s; the stream is passed on", reason);
	_Exit(EXIT_SUCCESS);
}

static bool reaches_goal(const struct stream *s, const struct solution *best, double goal)
{
	return best->optimal == SCOPE_INSTANCE || isinf(goal) ||
	       (bounds_cost(s, best) &&
	        100 * (double)(best->cost - s->bound) <= goal * (double)s->bound);
}

/* The bound that such a proof implies is the stream's already. */
void forget_graph_proofs(struct stream *s)
{
	for (struct solution *each = s->solutions.at; each != END(s->solutions); each++)
		if (each->optimal == SCOPE_GRAPH)
			each->optimal = UNPROVED;
}

static void begin_stage(struct filter *f)
{
	const struct solution *best = stream_best(&f->stream);

	forget_graph_proofs(&f->stream);
	if (best && reaches_goal(&f->stream, best, f->opt.goal))
		pass_if_staged(f, "the goal is reached");
	if (best && (interrupted() || (f->opt.deadline && calendar_time() >= f->opt.deadline)))
		pass_if_staged(f, "time is up");
}

void filter_read(struct filter *f, const struct overrides *overrides)
{
	bool from_stdin = !f->opt.file_count;

	for (int i = 0; i < f->opt.file_count; i++)
		from_stdin |= !strcmp(f->opt.files[i], "-");
	if (from_stdin && overrides && overrides->plan && !strcmp(overrides->plan, "-"))
		die_usage("-i - takes standard input, so name the instance's files");
	if (from_stdin && isatty(STDIN_FILENO))
		die_usage("no input; name an instance file, or pipe one in: tm-gen | %s",
		          tool_name);
	catch_signal(SIGINT);
	catch_signal(SIGUSR1);
	f->import = (struct import){&f->stream, overrides};
	for (int i = 0; i < MAX(f->opt.file_count, 1); i++)
		import_file(&f->import, f->opt.file_count ? f->opt.files[i] : "-");
	catch_signal(SIGTERM);
	import_finish(&f->import, f->opt.fleet);
	if (!f->stream.solutions.count && !f->opt.deadline && !f->opt.staged && !f->no_advice)
		check_rounding(f); /* a later stage would only repeat the advice */
	f->reading = now() - f->stream.first_byte;
	if (stays_text(&f->stream.instance))
		f->reading += MATRIX_READING_SECONDS * (double)matrix_cells(&f->stream.instance);
	start_deadline(f);
	if (f->opt.staged)
		begin_stage(f);
}

const struct instance *need_instance(const struct filter *f)
{
	if (!f->stream.instance.n)
		die_at(f->stream.end, "the stream has no instance; give one first, and use no -b "
		                      "earlier in the pipe");
	return &f->stream.instance;
}

const struct instance *need_support(const struct filter *f, unsigned supported)
{
	const struct instance *in = need_instance(f);
	unsigned refused = instance_features(in) & ~supported;

	if (refused & TOURS)
		die_at(f->stream.instance_at, "this is a TSP, without demands; use tm-lkh for it");
	if (refused & ROUTES)
		die_at(f->stream.instance_at, "this is a CVRP; use tm-sisr for it");
	if (refused)
		die_at(f->stream.instance_at, "this method does not handle %s; use %s for it",
		       feature_name(refused), has_depot(in) ? "tm-sisr" : "tm-lkh");
	return in;
}

const struct solution *need_solution(const struct filter *f)
{
	const struct instance *in = need_instance(f);

	if (f->stream.solutions.count)
		return stream_best(&f->stream);
	pass_if_staged(f, "no solution to work on");
	if (!is_plain(in))
		die_at(f->stream.end, "the stream has no solution; run tm-sisr first, and if that "
		                      "finds none, allow a partial plan with tm-cat -P");
	die_at(f->stream.end, "the stream has no solution%s; run %s first",
	       in->fleet ? " within the fleet limit" : "",
	       !has_depot(in) ? "tm-lkh"
	       : in->fleet    ? "tm-sisr, or allow more trucks with -m,"
	                      : "tm-savings, tm-sweep or tm-sisr");
}

const struct graph *need_graph(const struct filter *f)
{
	if (f->stream.graph.first)
		return &f->stream.graph;
	pass_if_staged(f, "no graph to work on");
	if (f->stream.bound)
		die_at(f->stream.end,
		       "the stream has a bound but no graph; if tm-bound left too many edges, give "
		       "it a better solution or more time; or run tm-merge first");
	die_at(f->stream.end, "the stream has no graph; run tm-merge first");
}

const struct decomposition *need_decomposition(const struct filter *f)
{
	need_graph(f);
	if (!f->stream.decomposition.first)
		pass_if_staged(f, "no decomposition to work on");
	if (*f->stream.stale.text)
		die_at(f->stream.decomposition_at,
		       "the decomposition does not fit the last graph: %s; run tm-mindeg again",
		       f->stream.stale.text);
	if (!f->stream.decomposition.first)
		die_at(f->stream.end, "the stream has no decomposition; run tm-mindeg first");
	return &f->stream.decomposition;
}

const struct solution *warm_start(const struct filter *f)
{
	const struct stream *s = &f->stream;

	if (f->opt.warm && !s->solutions.count && (s->given.stop || f->opt.staged))
		return s->given.stop && !is_plain(&s->instance) ? &s->given : NULL;
	return f->opt.warm ? need_solution(f) : NULL;
}

/* It has room for a fault and its remedy. */
struct message {
	char text[640];
};

#define TELL(message, ...) snprintf((message)->text, sizeof(message)->text, __VA_ARGS__)

static bool only_leaves_out(const struct instance *in, const struct solution *s)
{
	violation_vec found = solution_violations(in, s);
	bool only = !is_plain(in) && found.count;

	for (int i = 0; i < found.count; i++)
		only &= found.at[i].kind == NOT_SERVED;
	free(found.at);
	return only;
}

/* A search for a fleet gives its best plan even if that leaves out stops that must be served. */
static void tell_nearest_miss(const struct instance *in, const struct solution *s,
                              struct message *why)
{
	struct fault fault;

	if (!only_leaves_out(in, s)) {
		solution_check(in, s, &fault);
		TELL(why, "the plan that was found %s; allow more time with -t%s", fault.text,
		     in->fleet ? ", or more trucks with -m" : "");
		return;
	}

	reason_vec reasons = left_out_reasons(in, s);
	const struct reason *first = reasons.at;

	while (may_leave_out(in, first->node))
		first++;
	TELL(why,
	     "found no plan that serves every stop; the best leaves out %lld, and %s %s; give -P "
	     "for a partial plan, or more time with -t",
	     (long long)s->shortfall.stops, node_label(in, first->node).text, first->why.text);
	free(reasons.at);
}

/* Drops the solutions that break a rule, and returns how many.  Says why, of the nearest miss. */
static int sift(const struct instance *in, solution_vec *made, struct message *why)
{
	int kept = 0, dropped = 0, enough = INT_MAX;
	struct solution nearest = {0};
	struct fault fault;

	TELL(why, "found no solution%s; allow more time with -t, or see that there is one",
	     in->no_road ? " on the roads that exist" : "");
	for (const struct solution *s = made->at; s != END(*made); s++) {
		bool valid = s->stop && solution_check(in, s, &fault);

		if (valid && fits_fleet(in, s)) {
			made->at[kept++] = *s;
			continue;
		}
		dropped += s->stop != NULL;
		if (valid) {
			enough = MIN(enough, route_count(in, s));
			free(s->stop);
		} else if (s->stop) {
			keep_better(&nearest, *s);
		}
	}
	if (nearest.stop)
		tell_nearest_miss(in, &nearest, why);
	free(nearest.stop);
	if (enough < INT_MAX)
		TELL(why, "%s the fleet limit of %d %s; %d were enough, so try -m %d",
		     kept ? "they are over" : "found no plan within", in->fleet,
		     in->fleet == 1 ? "truck" : "trucks", enough, enough);
	made->count = kept;
	return dropped;
}

void filter_end_with(struct filter *f, solution_vec *made)
{
	const struct instance *in = &f->stream.instance;
	struct message why;
	int dropped = sift(in, made, &why), kept = made->count;
	double sum = 0;

	if (!kept &&
	    ((f->insists && !f->stream.solutions.count) || (f->opt.bare && !f->opt.staged)))
		die("%s", why.text);
	if (!kept)
		pass_if_staged(f, why.text);
	if (dropped && !f->opt.staged)
		warn_at((struct file_line){0}, "dropped %d of %d solutions: %s", dropped,
		        dropped + kept, why.text);
	else if (!kept)
		warn_at((struct file_line){0}, "%s", why.text);
	stream_drop_graph(&f->stream);
	if (!f->opt.bare)
		stream_write(&f->stream);
	(f->opt.bare ? stream_write_solutions : stream_write_pool)(&f->stream, made->at, kept);
	for (int i = 0; i < kept; i++)
		sum += (double)without_ties(in, made->at[i].cost);

	struct label best = cost_summary(in, kept ? best_solution(made)->cost : 0);
	char left_out[48] = "";

	if (kept && best_solution(made)->shortfall.stops)
		snprintf(left_out, sizeof left_out, " with %lld left out",
		         (long long)best_solution(made)->shortfall.stops);

	solutions_free(made);
	if (kept)
		filter_end(f, "%d %s, best %s%s, average %.0f", kept,
		           kept == 1 ? "solution" : "solutions", best.text, left_out, sum / kept);
	else
		filter_end(f, "no solution added");
}

void filter_end(struct filter *f, const char *format, ...)
{
	char summary[400];
	va_list args;

	va_start(args, format);
	vsnprintf(summary, sizeof summary, format, args);
	va_end(args);
	close_output();
	if (f->progress.shown_at && f->progress.terminal)
		fputs("\033[K", stderr);
	if (!f->opt.quiet)
		say("%s%s, %.2f s", summary, take_doubts().text, now() - f->deadline.start);
	pthread_mutex_destroy(&f->progress.lock);
	stream_free(&f->stream);
}
