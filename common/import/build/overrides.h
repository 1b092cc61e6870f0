/* What the input's options change in an instance, whether it came from tables or from TSPLIB. */
#ifndef IMPORT_BUILD_OVERRIDES_H
#define IMPORT_BUILD_OVERRIDES_H

#include "stream/text/words.h"
#include "stream/tsplib/problem.h"

/* Zero or NULL changes nothing. */
struct overrides {
	double scale;                /* -S */
	struct number capacity;      /* -C */
	const char *depot, *end;     /* -d, -e */
	bool open, free_ends;        /* -o, -O */
	const char *limit, *service; /* -l, -u */
	int fleet;                   /* -m; ANY_FLEET for -m 0 */
	double fixed_cost;           /* -K: of each vehicle that has none of its own */
	double speed;                /* -V */
	enum unit unit;              /* -U */
	const char *const *columns;  /* -c; ends with NULL */
	const char *const *defaults; /* -A; likewise */
	const char *const *words;    /* -W, as "AM=8:00-12:00"; ends with NULL */
	bool zero_is_no_road;        /* -Z */
	enum rounding rounding;      /* -R */
	bool partial;                /* -P */
	enum balance balance;        /* -B */
	const char *plan, *now;      /* -i, -N */
	bool leave_early;            /* -E */
	const char *margin;          /* -M: a time before each closing, or N% of travel */
	bool strict;                 /* -X: a warning about the input is an error */
	bool tell;                   /* say what was understood of tables */

	/* If set, gets the rows of the column map, each of which ends with NULL. */
	void (*map)(const char *const *cells);
};

enum { ANY_FLEET = -1 };

static inline bool has_defaults(const struct overrides *overrides)
{
	return overrides->defaults && *overrides->defaults;
}

/* Whether the options are well formed and agree, whatever they will be applied to. */
bool overrides_check(const struct overrides *overrides, struct fault *fault);

/*
 * Applies the ends, the unit, the speed and the times, and gives a tour the driver that times call
 * for.  The scale, and the capacity and depot of an instance with demands, are its reader's to
 * apply.  Ends the tool if the options do not fit the instance.
 */
void override_instance(struct instance *in, const struct overrides *overrides, struct file_line at);

/* The steps of that, for the builder of tables, which has the stops' own times to add. */
struct time_survey;

void override_units(struct instance *in, const struct overrides *overrides, struct file_line at);
void override_routing(struct instance *in, const struct time_survey *t,
                      const struct overrides *overrides);

#endif
