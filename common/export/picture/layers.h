/* The layers of a map, from the lowest up.  Each mark is left out where it finds no room. */
#ifndef EXPORT_PICTURE_LAYERS_H
#define EXPORT_PICTURE_LAYERS_H

#include "export/picture/map.h"
#include "export/report.h"

#define DEPOT_SIGN \
	"<rect x=\"-7\" y=\"-7\" width=\"14\" height=\"14\" fill=\"#222\" stroke=\"white\"/>"
#define LEFT_SIGN "<path d=\"M-4 -4L4 4M-4 4L4 -4\" stroke=\"#555\" stroke-width=\"2\"/>"

enum { DEPOT_SIZE = 14 };

/* For each route its colour, which differs from its neighbours' where it can. */
const char **route_colours(const struct report *report);

/* Of the legs at a depot: the more there are, the paler, or they would cover all else. */
double depot_opacity(int legs);

/* The graph's edges that a solution, if any, had to choose from.  Returns how many lost. */
int draw_contest(const struct map *m, const struct solution *s, const struct graph *g);

/* A route to draw.  Its legs at the depots have this opacity. */
struct drawn_route {
	const struct schedule *schedule;
	const char *colour;
	double opacity;
};

/* The same for all the routes of a solution. */
double leg_opacity(const struct report *report);

void draw_faded_legs(struct map *m, struct drawn_route r);
void draw_line(struct map *m, struct drawn_route r);
void draw_dots(struct map *m, struct drawn_route r);
void draw_dot(const struct map *m, int v);

/* Each stop's place in its route, in a disc at it or beside it, unless it is numbered already. */
void draw_order(struct map *m, struct drawn_route r, double size, bool beside, bool *numbered);

/* The sign is an SVG element round the origin.  A browser shows the title, which may be NULL. */
void draw_sign(const struct map *m, int v, const char *class, const char *sign, const char *title);

/* Names stand in a group, which the caller closes.  The gap is from the node to its name. */
void open_labels(const char *colour);
void draw_label(struct map *m, int v, const char *prefix, double gap);

void draw_route_number(struct map *m, struct drawn_route r);
void draw_arrows(struct map *m, struct drawn_route r);

/* A route's number on its colour, as the map and the list of routes both show it. */
void draw_badge(struct point middle, int route, const char *colour);

/* Below the legend: a line of totals for each route, the stops left out, and the faults. */
double route_list_height(const struct report *report);
void draw_route_list(const struct map *m, const struct report *report, const char *const *colour);

void draw_scale_bar(const struct map *m);

#endif
