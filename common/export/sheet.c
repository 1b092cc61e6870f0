/* A solution for drivers: CSV with the user's own columns, and units in the headings. */
#include "export/fields.h"
#include "export/forms.h"

void write_sheet(const struct report *report)
{
	struct sheet_fields fields = fields_of(report);

	put_cells(&fields, 0, NULL);
	for (struct report_row row = {0}; next_row(report, &row);)
		put_cells(&fields, 0, &row);
	fields_free(&fields);
}
