#include "export/export.h"

#include "export/forms.h"
#include "export/reply.h"
#include "model/figures.h"

static bool can_be_mapped(const struct instance *in, const char *form, struct fault *fault)
{
	if (!has_degrees(in))
		return fail(
		        fault, "%s needs latitudes and longitudes, and the stops have %s", form,
		        in->point
		                ? "x and y; if those are degrees, say so with -c latitude=HEADING "
		                  "-c longitude=HEADING, or else draw them as SVG"
		                : "none; give a table of their positions beside the matrix");
	for (int v = 0; v < in->n; v++)
		if (fabs(position_of(in, v).latitude) > 90)
			return fail(fault,
			            "%s lies past the pole, so %s cannot show it; "
			            "give its latitude before its longitude",
			            node_label(in, v).text, form);
	return true;
}

bool can_export(enum export_form form, const struct instance *in, struct fault *fault)
{
	switch (form) {
	case EXPORT_GEOJSON:
		return can_be_mapped(in, "GeoJSON", fault);
	case EXPORT_GPX:
		return can_be_mapped(in, "GPX", fault);
	case EXPORT_KML:
		return can_be_mapped(in, "KML", fault);
	case EXPORT_PORTABLE:
		return can_be_portable(in, fault);
	case EXPORT_XLSX:
		return can_be_workbook(in, fault);
	default:
		return true;
	}
}

void write_export(enum export_form form, const struct instance *in, const struct solution *s)
{
	static void (*const writer[])(const struct report *) = {
	        [EXPORT_CSV] = write_csv,         [EXPORT_SHEET] = write_sheet,
	        [EXPORT_GEOJSON] = write_geojson, [EXPORT_GPX] = write_gpx,
	        [EXPORT_ROUTES] = write_listing,  [EXPORT_HTML] = write_html,
	        [EXPORT_KML] = write_kml,         [EXPORT_XLSX] = write_workbook,
	};

	if (form == EXPORT_PORTABLE) {
		write_portable(in);
	} else if (form == EXPORT_JSON) {
		write_reply(in, s);
	} else {
		struct report report = report_new(in, s);

		writer[form](&report);
		report_free(&report);
	}
}
