/* The places in an XML file: GPX's waypoints, or else its route points, or KML's placemarks. */
#ifndef IMPORT_SERVICES_WAYPOINTS_H
#define IMPORT_SERVICES_WAYPOINTS_H

#include "import/syntax/grid.h"

/* A row of headings, and a row a place.  Ends the tool if there is none. */
struct grid read_waypoints(struct source *src);

#endif
