/* Words and numbers in a line of text, as people and programs write them. */
#ifndef STREAM_TEXT_WORDS_H
#define STREAM_TEXT_WORDS_H

#include "base/error.h"
#include "base/memory.h"

#include <stdint.h>

static inline bool is_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\v' || c == '\f';
}

static inline bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline char *skip_blanks(const char *text)
{
	while (is_blank(*text))
		text++;
	return (char *)text;
}

/* If the text opens with the word, in any case and as a whole word, returns what follows. */
char *after_word(const char *text, const char *word);

/* Ends the text after its first word, and returns what followed that. */
char *cut_word(char *text);

/* Whether the text opens as a number does. */
bool opens_number(const char *text);

/* A copy fit for one line of a stream: trimmed, with spaces for control characters. */
char *clean_text(const char *text);

/* What to call an instance that has no name of its own: its file's, without the ending. */
char *name_from_path(const char *path);

/* The fields of a row of numbers.  They point into the line, which splitting changes. */
struct fields {
	VEC(char *) word;
	bool commas; /* an earlier row showed that commas separate */
};

/*
 * Splits at blanks and semicolons, up to a '#'.  Commas separate too, unless they can all be
 * decimal commas and the row has the `least` fields that it needs without them.
 */
void split_row(struct fields *f, char *line, int least);

/*
 * What a document's numbers reveal about its decimal mark.  "1,234" reads two ways, so it stands
 * only if another number settles the matter.  Index 0 is the point and 1 the comma.
 */
struct notation {
	bool sure[2];
	struct file_line doubt[2];
	char doubted[2][16];
};

/* digits * 10^exponent, and the nearest double. */
struct number {
	double value;
	int64_t digits;
	int exponent;
	bool exact; /* digits holds them all */
};

/* False unless the whole word is a finite number.  The notation may be NULL. */
bool parse_number(const char *word, struct file_line at, struct notation *seen, struct number *out);

/* These end the tool with a message that says what the word should have been. */
struct number need_number(const char *word, struct file_line at, struct notation *seen,
                          const char *what);
int need_whole(const char *word, struct file_line at, const char *what, int least, int most);
void check_notation(const struct notation *seen);

/* Whether the text has nothing but what numbers and their separators are made of. */
bool only_numbers(const char *text);

#endif
