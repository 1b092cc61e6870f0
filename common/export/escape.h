/* The user's text on standard output, such that whatever reads it takes it for text. */
#ifndef EXPORT_ESCAPE_H
#define EXPORT_ESCAPE_H

/* In all of these a control character becomes a space, and a byte that is not UTF-8 U+FFFD. */

/* Takes one character off the text. */
long take_character(const char **text);

void put_plain(const char *text);

/* One cell, in quotes if need be.  An apostrophe keeps a spreadsheet from running a formula. */
void put_csv(const char *text);

/* A string, with its quotes. */
void put_json(const char *text);

/* Likewise, but for a program that wants its own text back: control characters are escaped. */
void put_exact_json(const char *text);

/* The content of an element. */
void put_xml(const char *text);

/* The same, for content that its reader then takes for HTML. */
void put_xml_twice(const char *text);

/* A whole element, unless the text is NULL. */
void put_element(const char *name, const char *text);

#endif
