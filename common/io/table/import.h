/* Instances from tables: CSV, TSV or plain columns, of coordinates or of distances. */
#ifndef IO_TABLE_IMPORT_H
#define IO_TABLE_IMPORT_H

#include "io/tsplib/draft.h"

/* Reads the whole file. */
struct draft read_table(struct source *src);

/* Makes the stop of this name, or else of this number, the depot. */
void choose_depot(struct draft *d, const char *stop);

#endif
