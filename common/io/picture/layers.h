/* The layers of a map, from the lowest up.  Each mark is left out where it finds no room. */
#ifndef IO_PICTURE_LAYERS_H
#define IO_PICTURE_LAYERS_H

#include "io/picture/map.h"

/* For each route its colour, which differs from its neighbours' where it can. */
const char **route_colours(const struct instance *in, const struct solution *s);

/* Of the legs at the depot: the more there are, the paler, or they would cover all else. */
double depot_opacity(int legs);

/* The graph's edges that a solution, if any, had to choose from.  Returns how many lost. */
int draw_contest(const struct map *m, const struct solution *s, const struct graph *g);

void draw_routes(struct map *m, const struct solution *s, const char *const *colour);

/* A dot for each node, in its route's colour if there is a solution. */
void draw_dots(const struct map *m, const struct solution *s, const char *const *colour);

/* Each stop's place in its route, in a disc.  Sets numbered[v] for those that get one. */
void draw_order(struct map *m, const struct solution *s, const char *const *colour, bool *numbered);

void draw_route_numbers(struct map *m, const struct solution *s, const char *const *colour);
void draw_arrows(struct map *m, const struct solution *s, const char *const *colour);

/* A route's number on its colour, as the map and the list of routes both show it. */
void draw_badge(struct point middle, int route, const char *colour);

/* Below the legend: a line of totals for each route. */
double route_list_height(const struct instance *in, const struct solution *s);
void draw_route_list(const struct map *m, const struct solution *s, const char *const *colour);

void draw_scale_bar(const struct map *m);

#endif
