/* What a line of a stream is, judged by how it opens. */
#ifndef STREAM_TEXT_KEYWORD_H
#define STREAM_TEXT_KEYWORD_H

#include "model/instance.h"
#include "stream/text/source.h"

enum keyword {
	LINE_END,   /* of the file */
	LINE_BLANK, /* or a remark */
	LINE_DATA,
	LINE_TEXT,
	LINE_EOF,
	LINE_GRAPH,
	LINE_DECOMPOSITION,
	LINE_BAG,
	LINE_SHAPE,
	LINE_ROUTE,
	LINE_GIVEN,

	/* TSPLIB: the header */
	KEY_UNKNOWN,
	KEY_HARMLESS,
	KEY_REFUSED,
	KEY_NOTES,
	KEY_COMMENT,
	KEY_NAME,
	KEY_TYPE,
	KEY_DIMENSION,
	KEY_CAPACITY,
	KEY_VEHICLES,
	KEY_LIMIT,
	KEY_SERVICE,
	KEY_FIRST,
	KEY_LAST,
	KEY_SPEED,
	KEY_SCALE,
	KEY_UNIT,
	KEY_DISPLAY_UNIT,
	KEY_LOADS,
	KEY_HEADINGS,
	KEY_METRIC,
	KEY_LAYOUT,
	KEY_FIELD, /* of a fleet; the reader of TSPLIB finds these among the unknown and refused */

	/* TSPLIB: the sections */
	SECTION_UNKNOWN,
	SECTION_COORDS,
	SECTION_DISPLAY,
	SECTION_WEIGHTS,
	SECTION_DEMANDS,
	SECTION_SERVICE,
	SECTION_HOURS,
	SECTION_SOLOMON,
	SECTION_TASKS,
	SECTION_GROUPS,
	SECTION_FIELD,
	SECTION_DEPOTS,
	SECTION_FIXED,
	SECTION_NAMES,
	SECTION_TOUR,
	KEYWORDS
};

enum { KEY_BYTES = 48 };

struct line {
	enum keyword kind;
	char key[KEY_BYTES]; /* in canonical spelling */
	char *value;         /* the rest of the line; all of a line without a key */
	const char *refused; /* KEY_REFUSED: the constraint, in words */
};

/*
 * Classifies the current line.  Where cat has joined a file without a final newline to the next,
 * this splits the line, unless it is `verbatim` text after a number.
 */
struct line look_at(struct source *src, bool verbatim);

/* Each classifies the first line that is not blank: from the current one on, or after it. */
struct line this_line(struct source *src);
struct line next_line(struct source *src);

/* Copies text in upper case, with one '_' for each run of other signs than letters and digits. */
void canonical_key(char key[KEY_BYTES], const char *text, size_t length);

extern const char *const metric_name[EXPLICIT + 1];

#endif
