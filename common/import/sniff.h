/* Tells a table from a file of documents. */
#ifndef IMPORT_SNIFF_H
#define IMPORT_SNIFF_H

#include "stream/text/source.h"

/* Reads on in a source that is still to be rewound. */
bool holds_table(struct source *src);

/* Titles may push the heading of such a list down to this line. */
enum { LAST_NAMES_HEADING = 4 };

/* Whether a line heads a list that has nothing but the names of vehicles or drivers. */
bool heads_names(const char *line, const char *file);

/* As holds_table().  With `bare`, a file of nothing but numbers counts too. */
bool holds_documents(struct source *src, bool bare);

#endif
