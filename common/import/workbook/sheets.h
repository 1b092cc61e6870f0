/* Which tabs of a workbook are tables of the instance. */
#ifndef IMPORT_WORKBOOK_SHEETS_H
#define IMPORT_WORKBOOK_SHEETS_H

#include "import/tables/tables.h"
#include "import/workbook/workbook.h"

/* Does tables_read() for each, and tells of those that it skips. */
void read_sheets(struct tables **all, struct workbook *book, const struct overrides *overrides);

#endif
