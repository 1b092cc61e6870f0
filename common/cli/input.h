/*
 * The options that describe the input, which tm-cat, tm-solve and tm-check share:
 *
 *	input_start(&input, argc);
 *	usage.input = input.spec;
 *	filter_start(&f, &usage, argc, argv);
 *	filter_read(&f, input_overrides(&input, &f.opt));
 *	input_free(&input);
 */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/options.h"
#include "import/build/overrides.h"

enum { MOST_INPUT_OPTIONS = 28 };

/* The specs point into it, so it must not be moved. */
struct input_options {
	struct option_spec spec[MOST_INPUT_OPTIONS];
	struct overrides overrides;

	/* As typed, where the overrides hold another form. */
	const char *capacity, **columns, **defaults, **words;
	int unit, rounding, balance, strictness;
};

void input_start(struct input_options *input, int argc);

/* After parsing.  Ends the tool on wrong usage.  Under -X, warnings are errors from here on. */
const struct overrides *input_overrides(struct input_options *input, const struct options *opt);

void input_free(struct input_options *input);

#endif
