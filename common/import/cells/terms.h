/* Cells that hold one of a few words, and sums of money. */
#ifndef IMPORT_CELLS_TERMS_H
#define IMPORT_CELLS_TERMS_H

#include "import/cells/measure.h"

enum flag { NO_FLAG, NO, YES };

/* "yes", TRUE, 1, "x", "ja" and so on.  A blank is NO. */
enum flag parse_flag(const char *text);

enum task { NO_TASK, TASK_DELIVERY, TASK_PICKUP, TASK_BACKHAUL };

/* What a column such as "type" says that the vehicle does there. */
enum task parse_task(const char *text);

/* A whole number, or a word from "low" to "urgent".  A blank is 0. */
bool parse_priority(const char *text, int *priority);

/* Whether a status says that the row is not for today: "cancelled", "done", "in repair". */
bool says_inactive(const char *text);

/* "AM", "evening", "asap": a time that only -W can make exact. */
bool says_part_of_day(const char *text);

/* Whether a limit is none: the cell says nothing, or "unlimited" or the like. */
bool says_no_limit(const char *text);

/* 20, "$20", "€ 0,45" or "0.45 EUR/km".  The unit is that after the slash, if any. */
bool parse_price(const char *text, char grouping, struct measure *out);

#endif
