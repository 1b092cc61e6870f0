#include "cli/input.h"

#include "import/cells/measure.h"
#include "import/plan/margin.h"

#include <assert.h>
#include <limits.h>

void input_start(struct input_options *input, int argc)
{
	*input = (struct input_options){.unit = -1, .rounding = -1, .balance = -1};
	input->columns = allocate(argc + 1, sizeof *input->columns);
	input->defaults = allocate(argc + 1, sizeof *input->defaults);
	input->words = allocate(argc + 1, sizeof *input->words);

	struct overrides *o = &input->overrides;
	const struct option_spec spec[] = {
	        {'c', "role=heading", "which column is the name, x, demand...; or @map",
	         .list = input->columns},
	        {'A', "role=value", "for each stop or vehicle that has none of its own",
	         .list = input->defaults},
	        {'W', "word=window", "what a word for a time means, as AM=8:00-12:00",
	         .list = input->words},
	        {'C', "capacity", "of a truck; without demands, in stops",
	         .text = &input->capacity},
	        {'K', "cost", "of using a vehicle that has no fixed cost of its own",
	         .real = &o->fixed_cost},
	        {'d', "stop", "the depot or start, by name or number (the first)",
	         .text = &o->depot},
	        {'o', NULL, "do not come back", .flag = &o->open},
	        {'e', "stop", "a path that ends there", .text = &o->end},
	        {'O', NULL, "a path with both ends free", .flag = &o->free_ends},
	        {'l', "limit", "on a route's travel and service, as 8h or 200km",
	         .text = &o->limit},
	        {'u', "time", "service at each stop that has none of its own", .text = &o->service},
	        {'V', "speed", "in km/h, to turn distances into times", .real = &o->speed},
	        {'U', UNIT_SYMBOLS, "what a matrix or x and y are in; mi shows miles",
	         .choice = &input->unit},
	        {'S', "scale", "multiply distances by this before rounding", .real = &o->scale},
	        {'R', "round|trunc|dimacs|exact", "the rounding of a benchmark file",
	         .choice = &input->rounding},
	        {'Z', NULL, "a 0 between two places means no road", .flag = &o->zero_is_no_road},
	        {'P', NULL, "a partial plan will do: leave out what does not fit",
	         .flag = &o->partial},
	        {'B', "stops|time", "balance the vehicles' stops or days",
	         .choice = &input->balance},
	        {'i', "plan", "a plan to check, or to start from", .text = &o->plan},
	        {'N', "time", "with -i: it is now this time, and what has begun stands",
	         .text = &o->now},
	        {'E', NULL, "leave as early as possible", .flag = &o->leave_early},
	        {'M', "margin", "time to spare before each closing, or N% of travel",
	         .text = &o->margin},
	        {'X', NULL, "strict: a warning about the input is an error; -XX, a doubt too",
	         .flag = &o->strict, .number = &input->strictness},
	        {0},
	};

	static_assert(sizeof spec <= sizeof input->spec, "raise MOST_INPUT_OPTIONS");
	memcpy(input->spec, spec, sizeof spec);
}

static struct number parse_capacity(const char *text)
{
	struct number capacity = {0};
	struct notation seen = {0};

	if (text && (!parse_number(text, (struct file_line){"-C", 0}, &seen, &capacity) ||
	             capacity.digits <= 0 || seen.doubt[1].file))
		die_usage("-C takes a positive number, such as 1200 or 7.5, not \"%s\"", text);
	return capacity;
}

static bool is_among(const char *const *words, int count, const char *word)
{
	for (int i = 0; i < count && words[i]; i++)
		if (!strcmp(words[i], word))
			return true;
	return false;
}

const struct overrides *input_overrides(struct input_options *input, const struct options *opt)
{
	struct overrides *o = &input->overrides;
	struct fault fault;

	/* Each enum follows the words of its option, after a first value for "not given". */
	o->unit = SECONDS + input->unit;
	o->rounding = ROUND_NEAREST + input->rounding;
	o->balance = BALANCE_STOPS + input->balance;
	o->capacity = parse_capacity(input->capacity);
	o->columns = input->columns;
	o->defaults = input->defaults;
	o->words = input->words;
	o->fleet = opt->fleet ? MAX(opt->fleet, 0) : ANY_FLEET;
	o->tell = !opt->quiet || opt->verbose;
	if (is_among(o->columns, INT_MAX, "@-") &&
	    (!opt->file_count || is_among((const char *const *)opt->files, opt->file_count, "-") ||
	     is_among(&o->plan, 1, "-")))
		die_usage(
		        "-c @- takes standard input, so name the files of the tables and the plan");
	if (o->now && !o->plan)
		die_usage("-N needs the plan that is under way; give it with -i");
	if (o->margin && !is_margin(o->margin))
		die_usage("-M takes a time such as 10min, or a share such as 15%%, not \"%s\"",
		          o->margin);
	if (!overrides_check(o, &fault))
		die_usage("%s", fault.text);
	be_strict(MAX(input->strictness, o->strict));
	return o;
}

void input_free(struct input_options *input)
{
	free(input->columns);
	free(input->defaults);
	free(input->words);
}
