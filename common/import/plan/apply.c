#include "import/plan/apply.h"

#include "import/build/finish.h"
#include "import/plan/clock.h"
#include "import/plan/commit.h"
#include "import/plan/given_visits.h"
#include "import/plan/margin.h"
#include "import/plan/patch.h"
#include "import/sniff.h"
#include "import/tables/tables.h"
#include "import/workbook/workbook.h"
#include "model/figures.h"
#include "rules/check.h"

#include <stdio.h>

/* The best of a solution file, or of a whole stream. */
static struct given_plan read_solutions(struct stream *s, struct source *src)
{
	struct file_line at = {src->at.file, 0};
	bool took_faulty = s->takes_faulty;

	solutions_free(&s->plans);
	s->takes_faulty = true;
	stream_read(s, src, false);
	s->takes_faulty = took_faulty;
	if (!s->plans.count)
		die_at(at, "no plan here; give -i a solution, a sheet, or rows of a vehicle and a "
		           "stop");
	return plan_of_solution(&s->instance, best_solution(&s->plans), at);
}

static bool holds_listing(struct source *src)
{
	source_restart(src);

	const char *line = source_advance(src), *colon = line ? strchr(line, ':') : NULL;

	return colon && !strncmp(line, "Route 1", strlen("Route 1")) && strstr(colon, " stop");
}

static void forget_proofs(struct stream *s)
{
	s->claims.count = 0;
	stream_drop_graph(s);
}

static struct given_plan with_nodes(struct stream *s, struct given_plan plan)
{
	if (deal_rows(&s->instance, &plan))
		forget_proofs(s);
	return plan;
}

/* A list of numbers is a tour as Concorde writes it, unless those are the stops' names. */
static struct given_plan read_plan_file(struct stream *s, const struct overrides *o)
{
	const struct instance *in = &s->instance;
	struct leniency allowed = {!s->takes_faulty || o->now, !s->takes_faulty && !o->now};
	struct workbook book;
	struct source *src = open_text_or_workbook(o->plan, &book, &s->made_names);

	if (!src)
		return with_nodes(s, read_workbook_plan(&book, in, allowed));

	enum markup markup = markup_of(src);
	bool documents = !markup && holds_documents(src, !has_depot(in) && !in->node_name);

	if (markup == XML || (!markup && holds_listing(src)))
		die_at((struct file_line){src->at.file, 0},
		       "this form is not read back; give the plan "
		       "as -f sheet, xlsx, csv or json writes it");
	source_restart(src);
	if (documents || markup)
		source_rewind(src);

	struct given_plan plan = documents ? read_solutions(s, src)
	                                   : with_nodes(s, read_plan(src, markup, in, allowed));

	solutions_free(&s->plans);
	source_close(src);
	return plan;
}

static int64_t parse_now(const struct instance *in, const char *text, int *day, struct file_line at)
{
	int64_t now;

	if (!has_depot(in))
		die_at(at, "-N needs times, and this tour has none; give windows or service times");
	*day = in->days ? -1 : 0;
	if (in->days && (!parse_day_and_tick(in, text, day, &now) || *day < 0))
		die_at((struct file_line){0},
		       "in a week -N takes a day from %s to %s before its time, as in -N '%s "
		       "9:30', not \"%.40s\"",
		       day_label(in, 0).text, day_label(in, in->days - 1).text,
		       day_label(in, 0).text, text);
	if (!in->days && !parse_tick(in, text, &now))
		die_at((struct file_line){0}, "-N takes %s, not \"%.40s\"",
		       has_clock(in)
		               ? "a time such as 9:30, or 33:30 on the second day"
		               : "a clock time only once -U or -V says how long travel takes; here "
		                 "it takes a number",
		       text);
	return MAX(now, 0);
}

static void tell_progress(const struct instance *in, const struct given_plan *plan, int day,
                          int64_t now)
{
	int stops = 0, begun = 0, out = 0;

	for (int v = 0; v < in->n && !in->tasks; v++)
		stops += !is_depot(in, v);
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes) && in->tasks;
	     r++)
		for (int i = 0; i < r->stops.count; i++)
			stops += !is_depot(in, r->stops.at[i].node);
	for (const struct vehicle_type *type = in->type; type < in->type + in->types; type++) {
		out += type->begun.count && type->day == day;
		for (int i = 0; i < type->begun.count; i++)
			begun += !is_depot(in, type->begun.at[i]);
	}
	say("by %s, %d vehicle%s set out, and %d of %d stops %s done or under way",
	    (in->days ? moment_text(in, day, now) : clock_label(in, now)).text, out,
	    out == 1 ? " has" : "s have", begun, stops, begun == 1 ? "is" : "are");
}

static void warn_of_unused_news(const struct given_plan *plan)
{
	for (const struct given_route *r = plan->routes.at; r != END(plan->routes); r++)
		if (r->broken || r->delay) {
			warn_at(r->at, "a %s counts only in a day under way; give the time with -N",
			        r->broken ? "breakdown" : "delay");
			return;
		}
}

/* Solutions from before a change to the instance may cost more, or break its new rules. */
static void review_solutions(struct stream *s, solution_vec *list)
{
	struct fault unused;
	int kept = 0;

	for (int i = 0; i < list->count; i++) {
		struct given_plan plan =
		        plan_of_solution(&s->instance, &list->at[i], s->instance_at);
		struct solution now = solution_of_plan(&s->instance, &plan);

		free(list->at[i].stop);
		if (s->takes_faulty || solution_check(&s->instance, &now, &unused))
			list->at[kept++] = now;
		else
			free(now.stop);
		given_plan_free(&plan);
	}
	if (kept < list->count)
		warn_at(s->instance_at, "dropped %d of %d solutions, which leave no such margin",
		        list->count - kept, list->count);
	list->count = kept;
}

static void commit_to(struct stream *s, const struct overrides *o, struct given_plan *plan)
{
	struct instance *in = &s->instance;
	int day = 0;
	int64_t now = o->now ? parse_now(in, o->now, &day, s->instance_at) : 0;

	solutions_free(&s->solutions);
	forget_proofs(s);
	give_vehicles(in, plan, o->now ? "-N" : "a locked row");
	note_planned(in, plan);
	if (o->now)
		advance_day(in, plan, day, now, s->takes_faulty);
	lock_stops(in, plan, s->takes_faulty);
	if (o->now && o->tell)
		tell_progress(in, plan, day, now);
}

/* A fleet's search mends a faulty plan itself.  The other searches need every stop once. */
static void offer_start(struct stream *s)
{
	const struct instance *in = &s->instance;
	struct fault unused;
	struct solution start = solution_copy(&s->given);

	if (is_plain(in) && !solution_check(in, &start, &unused)) {
		free(start.stop);
		start = patch_solution(in, &s->given);
	}
	if (solution_check(in, &start, &unused) && fits_fleet(in, &start))
		PUSH(s->solutions, start);
	else
		free(start.stop);
}

void apply_plan_options(struct stream *s, const struct overrides *o)
{
	struct instance *in = &s->instance;

	if (o->margin) {
		add_margin(in, o->margin, s->instance_at);
		finish_instance(in, NULL, s->instance_at);
		review_solutions(s, s->takes_faulty ? &s->plans : &s->solutions);
		forget_proofs(s);
	}
	if (!o->plan && has_move_costs(in) && !s->given.stop)
		warn_at(s->instance_at,
		        "a move cost counts only against a given plan; give one with -i");
	if (!o->plan)
		return;

	struct given_plan plan = read_plan_file(s, o);

	settle_shares(in, &plan, s->takes_faulty);
	if (!o->now)
		warn_of_unused_news(&plan);
	if (o->now || has_locks(&plan) || has_move_costs(in))
		commit_to(s, o, &plan);
	free(s->given.stop);
	s->given = solution_of_plan(in, &plan);
	given_plan_free(&plan);
	if (s->takes_faulty)
		PUSH(s->plans, solution_copy(&s->given));
	else
		offer_start(s);
}
