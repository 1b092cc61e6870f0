/* The writers behind write_export(). */
#ifndef EXPORT_FORMS_H
#define EXPORT_FORMS_H

#include "export/report.h"

void write_csv(const struct report *report);
void write_sheet(const struct report *report);
void write_geojson(const struct report *report);
void write_gpx(const struct report *report);
void write_kml(const struct report *report);
void write_html(const struct report *report);
void write_listing(const struct report *report);

bool can_be_workbook(const struct instance *in, struct fault *fault);
void write_workbook(const struct report *report);

bool can_be_portable(const struct instance *in, struct fault *fault);
void write_portable(const struct instance *in);

#endif
