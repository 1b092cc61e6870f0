/* Cells that hold one of a few words, and sums of money. */
#ifndef IMPORT_CELLS_TERMS_H
#define IMPORT_CELLS_TERMS_H

#include "import/cells/measure.h"

enum flag { NO_FLAG, NO, YES };

/* "yes", TRUE, 1, "x", "ja" and so on.  A blank is NO. */
enum flag parse_flag(const char *text);

enum errand { NO_TASK, TASK_DELIVERY, TASK_PICKUP, TASK_BACKHAUL };

/* What a column such as "type" says that the vehicle does there. */
enum errand parse_task(const char *text);

/* A whole number, a word from "low" to "urgent", or P5 to P0.  A blank is 0. */
bool parse_priority(const char *text, int *priority);

/*
 * Whether a row is for today, by a column such as "status", "active" or "off sick".  "Cancelled"
 * and "in repair" are NO, a blank is YES, and a word that we do not know is NO_FLAG.
 */
enum flag parse_status(const char *heading, const char *text);

extern const char absence_words[];

/* "AM", "evening", "asap": a time that only -W can make exact. */
bool says_part_of_day(const char *text);

/* Whether a limit is none: the cell says nothing, or "unlimited" or the like. */
bool says_no_limit(const char *text);

/* 20, "$20", "€ 0,45" or "0.45 EUR/km".  The unit is that after the slash, if any. */
bool parse_price(const char *text, char grouping, struct measure *out);

#endif
