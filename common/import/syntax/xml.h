/* XML, a tag at a time.  Prefixes are dropped, and only the predefined entities are known. */
#ifndef IMPORT_SYNTAX_XML_H
#define IMPORT_SYNTAX_XML_H

#include "import/syntax/grid.h"

enum xml_event { XML_END, XML_OPEN, XML_CLOSE };

/* All zero but for the source is at the start. */
struct xml {
	struct source *src;
	const char *c;
	struct grid open; /* a row for each open element: its name, then attributes and values */
	char_vec text;    /* what stood between the last two tags */
	bool empty, closed;
};

/* After XML_CLOSE, the element is still the innermost. */
enum xml_event xml_next(struct xml *x);

/* Of the innermost element, or of one so many levels out.  Empty if there is none. */
const char *xml_name(const struct xml *x, int out);
const char *xml_attribute(const struct xml *x, int out, const char *name);

void xml_free(struct xml *x);

#endif
