/* A solution as CSV, for a spreadsheet. */
#ifndef IO_EXPORT_SHEET_H
#define IO_EXPORT_SHEET_H

#include "io/export/forms.h"

/* A row for each stop, and for the return.  Load and distance add up along each route. */
static inline void write_sheet(const struct instance *in, const struct solution *s)
{
	write_csv(in, s);
}

#endif
