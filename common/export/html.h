/* The parts of the HTML form.  The user's text only ever stands between tags, and is escaped. */
#ifndef EXPORT_HTML_H
#define EXPORT_HTML_H

#include "export/totals.h"

/* A cell of a table.  Its class says where it goes on a phone; text of NULL leaves it empty. */
void put_cell(const char *class, const char *text);

/* The faults of one route as a list, or with a route of 0 those of the whole plan. */
void put_faults(const struct report *report, int route);

/* The user's columns for a node, each under its heading. */
void put_notes(const struct instance *in, int v);

/* The planner's page: each vehicle's totals, the stops left out, and the faults. */
void put_overview(const struct report *report, const char *const *colour);

/* A driver's page for each route. */
void put_route_pages(const struct report *report, const char *const *colour);

#endif
