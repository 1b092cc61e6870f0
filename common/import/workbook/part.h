/* One of the XML files in a workbook's archive, a tag at a time. */
#ifndef IMPORT_WORKBOOK_PART_H
#define IMPORT_WORKBOOK_PART_H

#include "base/phrase.h"
#include "import/syntax/xml.h"
#include "import/workbook/zip.h"

struct workbook_part {
	struct xml x;
	enum xml_event event;
	phrase name;
};

struct workbook_part open_part(struct zip *zip, const char *name);

/* Goes on to the next tag.  After the last it frees the part. */
bool next_tag(struct workbook_part *p);

/* Whether that tag opens, or closes, such an element. */
bool opens_element(const struct workbook_part *p, const char *parent, const char *name);
bool closes_element(const struct workbook_part *p, const char *parent, const char *name);

/* Whether an attribute of that element is true. */
bool is_set(const struct workbook_part *p, const char *attribute);

/* A whole number that fits an int, or else -1. */
int parse_index(const char *text);

/* If that tag closes a piece of a string, appends it. */
void add_string_piece(const struct workbook_part *p, char_vec *text);

/* Appends a string, with blanks for its control characters. */
void add_unescaped(char_vec *text, const char *escaped);

#endif
