/* tm-check: prices a plan, and lists the rules that it breaks. */
#include "cli/filter.h"
#include "cli/input.h"
#include "export/escape.h"
#include "export/export.h"
#include "export/totals.h"
#include "rules/check.h"

#include <stdio.h>

const char tool_name[] = "tm-check";

enum { LIST = -1 };

static void put_line(const char *heading, const char *text)
{
	fputs(heading, stdout);
	put_plain(text);
	putchar('\n');
}

/* Returns the number of violations. */
static int list_plan(const struct instance *in, const struct solution *plan)
{
	struct report report = report_new(in, plan);
	char *summary = plan_summary(&report);
	int faults = report.faults.count;

	for (int i = 0; i < faults; i++)
		put_line("", violation_text(in, &report.faults.at[i]).text);
	put_line("Total: ", summary);
	free(summary);
	report_free(&report);
	return faults;
}

/* Not every form has a place for the violations, so they are said as well. */
static int write_plan(const struct filter *f, const struct solution *plan, enum export_form form)
{
	const struct instance *in = &f->stream.instance;
	violation_vec found = solution_violations(in, plan);
	struct fault fault;

	if (!can_export(form, in, &fault))
		die_at(f->stream.instance_at, "%s", fault.text);
	write_export(form, in, plan);
	for (int i = 0; i < found.count && !f->opt.quiet; i++)
		say("%s", violation_text(in, &found.at[i]).text);
	free(found.at);
	return found.count;
}

int main(int argc, char **argv)
{
	int form = LIST, faults = 0;
	struct input_options input;
	const struct option_spec own[] = {
	        {'f', EXPORT_NAMES, "write the plan as it is, in this form", .choice = &form},
	        {0},
	};
	const struct usage usage = {"Price a plan, and list the rules that it breaks.", "m", own,
	                            .input = input.spec};
	struct filter f;

	input_start(&input, argc);
	filter_start(&f, &usage, argc, argv);
	f.stream.passing = f.stream.takes_faulty = f.no_advice = true;
	filter_read(&f, input_overrides(&input, &f.opt));

	const struct instance *in = need_instance(&f);
	const solution_vec *plans = &f.stream.plans;

	if (!plans->count)
		die_at(f.stream.end, "there is no plan to check; give one with -i%s",
		       in->is_request ? ", or give the vehicles \"steps\"" : "");
	for (int i = 0; i < plans->count && form == LIST; i++)
		faults += list_plan(in, &plans->at[i]);
	if (form != LIST)
		faults = write_plan(&f, best_solution(plans), form);
	filter_end(&f, "%d violation%s, cost %s", faults, faults == 1 ? "" : "s",
	           cost_summary(in, best_solution(plans)->cost).text);
	input_free(&input);
	return faults ? EXIT_VIOLATED : 0;
}
