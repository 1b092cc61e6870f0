/* Maps as SVG elements, for a page of HTML.  The instance must have coordinates. */
#ifndef EXPORT_PICTURE_SMALL_MAP_H
#define EXPORT_PICTURE_SMALL_MAP_H

#include "export/report.h"

void draw_route_map(const struct instance *in, const struct schedule *r, const char *colour);

/* The colours are route_colours(). */
void draw_plan_map(const struct report *report, const char *const *colour, int day);

#endif
