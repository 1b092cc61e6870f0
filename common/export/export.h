/* The forms that leave the stream for people and for other programs.  See tm-outputs(5). */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "model/solution.h"

enum export_form {
	EXPORT_CSV,
	EXPORT_SHEET,
	EXPORT_GEOJSON,
	EXPORT_GPX,
	EXPORT_ROUTES,
	EXPORT_PORTABLE,
	EXPORT_JSON,
	EXPORT_HTML,
	EXPORT_KML,
	EXPORT_XLSX,
};

/* Their names, in that order. */
#define EXPORT_NAMES "csv|sheet|geojson|gpx|routes|portable|json|html|kml|xlsx"

static inline bool export_needs_solution(enum export_form form)
{
	return form != EXPORT_PORTABLE;
}

/* Whether the instance can take the form.  It needs no solution, so ask before solving. */
bool can_export(enum export_form form, const struct instance *in, struct fault *fault);

/* On standard output.  The solution may break rules, and may be NULL if the form needs none. */
void write_export(enum export_form form, const struct instance *in, const struct solution *s);

#endif
