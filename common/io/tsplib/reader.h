/* The state that the readers of a document's header and of its sections share. */
#ifndef IO_TSPLIB_READER_H
#define IO_TSPLIB_READER_H

#include "io/tsplib/draft.h"

struct reader {
	struct source *src;
	struct draft *draft;
	enum keyword section; /* the open one, or LINE_END */
	bool any_section;
	bool passing; /* a sealed matrix is to stay text */
	struct fields fields;
};

static inline struct number read_number(struct reader *r, const char *word, const char *what)
{
	return need_number(word, r->src->at, &r->draft->notation, what);
}

/* Appends a row for the node with this number. */
struct row *add_row(struct reader *r, row_vec *rows, const char *node);

void read_key(struct reader *r, const struct line *line);

#endif
