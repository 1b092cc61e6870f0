/* The state that the readers of a document's header and of its sections share. */
#ifndef STREAM_TSPLIB_READER_H
#define STREAM_TSPLIB_READER_H

#include "stream/tsplib/draft.h"

struct reader {
	struct source *src;
	struct draft *draft;
	enum keyword section; /* the open one, or LINE_END */
	enum field_id field;  /* of the open SECTION_FIELD, or of the line */
	bool any_section;
	bool passing; /* a sealed matrix is to stay text */
	struct fields fields;
	VEC(double) values; /* of a table's row */
};

static inline struct number read_number(struct reader *r, const char *word, const char *what)
{
	return need_number(word, r->src->at, &r->draft->notation, what);
}

/* Appends a row for the node with this number. */
struct row *add_row(struct reader *r, row_vec *rows, const char *node);

/* The row's fields, if there are that many. */
char **need_fields(struct reader *r, int count, const char *what);

/* Each adds a node's row.  The point is the current row's, and a window is two words. */
void read_point(struct reader *r, row_vec *rows);
void add_demands(struct reader *r, const char *node, char *const *demand, int kinds);
void add_service(struct reader *r, const char *node, const char *time);
void add_hours(struct reader *r, const char *node, char **word);

/* A row of Solomon's layout, and the last six words of one of Li and Lim's. */
void read_solomon(struct reader *r);
void add_task(struct reader *r, const char *node, char **word);

/* For r->field: its line in the header, or its section's name and rows. */
void read_field_line(struct reader *r, const struct line *line);
void open_field(struct reader *r, const struct line *line);
void read_field_row(struct reader *r, char *text);

/* The short cut for a table's row.  False leaves the row to read_field_row(). */
bool read_plain_cells(struct reader *r);

/* Add a field's row, for the owners with these numbers. */
void add_field_words(struct reader *r, enum field_id id, int first, int last, char *const *word,
                     int count);
void add_field_nodes(struct reader *r, enum field_id id, int first, int last, const int *node,
                     int count);

void read_key(struct reader *r, const struct line *line);

#endif
