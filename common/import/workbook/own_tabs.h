/* The tabs of the workbook that -f xlsx writes, and that -i reads back. */
#ifndef IMPORT_WORKBOOK_OWN_TABS_H
#define IMPORT_WORKBOOK_OWN_TABS_H

#define PLAN_TAB "Plan"
#define SUMMARY_TAB "Summary"
#define ROUTE_TAB "Route " /* and its number, and perhaps its vehicle */

/* A hidden copy of the plan, which tells on which of the others it was edited. */
#define ORIGINAL_TAB "Plan as written"

/* A plan with more routes has no tabs for them. */
enum { MOST_ROUTE_TABS = 1000 };

#endif
