/* The three jobs of tm-roads. */
#ifndef CLI_ROADS_H
#define CLI_ROADS_H

#include "import/import.h"
#include "import/roads/service.h"

/* Ends the tool unless each of -a is "profile=URL". */
void check_servers(const struct road_service *s);

/* Each takes all that was imported, writes to standard output, and says what it did. */
struct label write_roads_of_tables(struct road_service *s, struct import *from);
struct label write_completed_request(struct road_service *s, struct import *from);
struct label write_with_shapes(struct road_service *s, struct import *from);

#endif
