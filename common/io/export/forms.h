/* The writers behind write_export(). */
#ifndef IO_EXPORT_FORMS_H
#define IO_EXPORT_FORMS_H

#include "model/solution.h"

void write_csv(const struct instance *in, const struct solution *s);
void write_sheet(const struct instance *in, const struct solution *s);
void write_geojson(const struct instance *in, const struct solution *s);
void write_gpx(const struct instance *in, const struct solution *s);
void write_listing(const struct instance *in, const struct solution *s);

bool can_be_portable(const struct instance *in, struct fault *fault);
void write_portable(const struct instance *in);

#endif
