/* The columns of a list of stops that a fleet's day adds: loads, skills, penalties and so on. */
#ifndef IMPORT_DETECT_RULES_H
#define IMPORT_DETECT_RULES_H

#include "import/detect/roles.h"

/* Whether a list is one of depots, by a heading such as "depot id" or by the name of its file. */
bool heads_depots(const struct grid *g, const struct columns *c, const struct reading *r);

/* After assign_roles().  Every column of loads, the demand's too, becomes a repeat. */
void assign_rules(const struct grid *g, struct columns *c, struct reading *r);

/* After assign_name(), since the number of an order may serve as both. */
void assign_shipment(const struct grid *g, struct columns *c);

/* What a yes-or-no column is about: "crane" for "Needs crane?". */
struct label flag_name(const char *heading);

/* Gives a column that has no role one, whatever its heading is. */
void give_stop_role(const struct grid *g, struct columns *c, struct reading *r, int column,
                    enum role role);

#endif
