/* Tells a table from a file of documents. */
#ifndef IMPORT_SNIFF_H
#define IMPORT_SNIFF_H

#include "stream/text/source.h"

/* Reads on in a source that is still to be rewound. */
bool holds_table(struct source *src);

/* Likewise.  With `bare`, a file of nothing but numbers counts too. */
bool holds_documents(struct source *src, bool bare);

#endif
