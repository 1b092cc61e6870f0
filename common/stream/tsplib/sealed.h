/*
 * A large matrix is written in columns of one width, under a comment that sums it up and holds a
 * checksum of its text.  While that matches, the numbers are known to be sound, and any cell is
 * found at once.  So a tool that needs few of them need not parse the matrix, nor print it anew.
 */
#ifndef STREAM_TSPLIB_SEALED_H
#define STREAM_TSPLIB_SEALED_H

#include "model/instance.h"
#include "stream/text/source.h"

struct seal {
	int digits, decimals; /* of a cell, before and after the point; no digits is no seal */
	int64_t most;         /* the largest weight, in its last decimal */
	bool missing;         /* some road is */
	uint64_t of_weights, of_text;
};

/* None for a small matrix, or for one whose numbers are too long. */
struct seal seal_matrix(const struct instance *in);

/* Write the comment and the rows. */
void write_seal(const struct seal *seal);
void write_sealed(const struct instance *in, const struct seal *seal);

/* Whether a comment is a seal. */
bool read_seal(const char *comment, struct seal *seal);

/* Takes the rows after the current line if they match the seal.  Else it leaves them, for NULL. */
struct stored_matrix *take_sealed(struct source *src, const struct seal *seal, int n, bool one_way);

#endif
