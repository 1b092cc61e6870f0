/* A solution as every form shows it: a row for each visit, and then one for each stop left out. */
#ifndef EXPORT_REPORT_H
#define EXPORT_REPORT_H

#include "base/phrase.h"
#include "explain/reason.h"
#include "model/figures.h"
#include "rules/schedule.h"

struct report {
	const struct instance *in; /* with the shares of its split orders, but in an outline */
	const struct solution *s;
	const struct instance *given;
	int routes;
	reason_vec left;      /* the stops left out */
	violation_vec faults; /* none, unless a plan is being checked */
	phrase *left_faults;  /* if there are any: those of each node that is left out */

	/* What there is to show. */
	bool timed;     /* something depends on the clock */
	bool windows;   /* of stops, shifts or breaks */
	bool priced;    /* the cost is more than the travel */
	bool trips;     /* some vehicle may reload, or does */
	bool distances; /* they are known, and the weights are no lengths */
	bool times;     /* the roads have their own, and the weights are no times */
	rule_set rules; /* those whose effects have columns of their own */
};

/* The solution may break any rules. */
struct report report_new(const struct instance *in, const struct solution *s);
void report_free(struct report *report);

/* Without the stops left out and the faults, which take time to find.  It needs no freeing. */
struct report report_outline(const struct instance *in, const struct solution *s);

/* A start or an end that is nowhere has no row. */
struct report_row {
	const struct report *report;
	struct schedule route; /* all 0 for a stop left out */
	struct visit visit;
	int position;       /* in the route, from 0; or among the stops left out */
	bool last;          /* of its route */
	const char *reason; /* only if it is left out */
	const char *fault;  /* what is violated here, or NULL */

	int index;      /* in the route's visits */
	phrase *faults; /* for each of them */
};

/*
 * Goes on to the next row.  After the last it frees what the row holds:
 *
 *	for (struct report_row row = {0}; next_row(report, &row);)
 */
bool next_row(const struct report *report, struct report_row *row);

/* The same for only the routes' rows, and only the stops left out. */
bool next_visit(const struct report *report, struct report_row *row);
bool next_left_out(const struct report *report, struct report_row *row);

static inline bool begins_route(const struct report_row *row)
{
	return !row->position && !row->reason;
}

/* The stop's name, or the break's. */
const char *row_name(const struct report_row *row, struct label *buffer);

/* "start", "delivery", "break", "left out" and so on. */
const char *row_action(const struct report_row *row);

/* The window that the row's time falls in or misses; at a route's ends, the vehicle's hours. */
struct time_window row_window(const struct report_row *row);

/* "08:00-12:00; 14:00-18:00", "until 10:00", or NULL if it has none. */
const char *row_windows(const struct report_row *row, phrase *text);

/* By how much its service starts after it is due. */
int64_t lateness_at(const struct instance *in, const struct visit *at);

/* Whether to name its vehicle: one that stands for any number means little without a name. */
static inline bool has_own_vehicle(const struct instance *in, const struct schedule *r)
{
	return r->vehicle >= 0 && (in->type[r->type].count || in->vehicle[r->vehicle].tag.name);
}

/* "Route 2", and any day and vehicle: "Route 2, Tue, Van".  The caller frees it. */
char *route_title(const struct instance *in, const struct schedule *r);

#endif
