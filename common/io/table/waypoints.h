/* The places in an XML file: GPX's waypoints, or else its route points, or KML's placemarks. */
#ifndef IO_TABLE_WAYPOINTS_H
#define IO_TABLE_WAYPOINTS_H

#include "io/table/grid.h"

/* A row of headings, and a row a place.  Ends the tool if there is none. */
struct grid read_waypoints(struct source *src);

#endif
