#include "io/export/export.h"

#include "io/export/sheet.h"

bool can_export(enum export_form form, const struct instance *in, struct fault *fault)
{
	(void)in;
	return form == EXPORT_CSV || fail(fault, "this form cannot be written; use -f csv");
}

void write_export(enum export_form form, const struct instance *in, const struct solution *s)
{
	assert(form == EXPORT_CSV);
	write_sheet(in, s);
}
