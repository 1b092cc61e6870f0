/* A text file as a grid of cells, whatever separates them. */
#ifndef IO_TABLE_CELLS_H
#define IO_TABLE_CELLS_H

#include "io/text/source.h"

/* Reads a record at a time, so that a large matrix is never held as text. */
struct cells {
	struct source *src;
	char separator;  /* ' ' stands for any run of blanks */
	struct place at; /* where the record began */
	char_vec text;
	int_vec start; /* of each cell in text, up to the last that is not empty */
};

/* Looks ahead to find the separator, then starts at the first line. */
struct cells cells_open(struct source *src);
void cells_close(struct cells *c);

/* Moves to the next record that is not empty.  False at the end of the file. */
bool next_record(struct cells *c);

/* Trimmed and unquoted; empty past the end of the record. */
static inline const char *cell(const struct cells *c, int column)
{
	return column >= 0 && column < c->start.count ? c->text.at + c->start.at[column] : "";
}

#endif
