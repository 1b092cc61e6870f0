/* Puts files of any kind into a stream: its own documents, tables, workbooks, requests, replies. */
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include "import/tables/tables.h"
#include "stream/stream.h"

struct import {
	struct stream *stream;
	const struct overrides *overrides; /* NULL changes nothing, and refuses tables */
	struct tables *tables;             /* those that wait to become an instance */
	struct json_document *request;     /* if set, it takes the first request, unread */
};

void import_file(struct import *from, const char *path);

/* Applies the options that need all files, and this fleet limit unless it is -1; then checks. */
void import_finish(struct import *from, int fleet);

#endif
