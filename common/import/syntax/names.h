/* A list of names, in which one is found in constant time. */
#ifndef IMPORT_SYNTAX_NAMES_H
#define IMPORT_SYNTAX_NAMES_H

#include "base/memory.h"

/* All zero is empty. */
struct names {
	VEC(char *) list;
	int *slot; /* open addressing, at most half full; -1 is free */
	int slots;
	int distinct;
};

/* Appends a copy that is fit for a stream, even if the name is there, and returns its index. */
int names_add(struct names *names, const char *name);

/* The index of its first mention, or -1. */
int names_find(const struct names *names, const char *name);

/* Finds it, or else adds it. */
int names_enter(struct names *names, const char *name);

void names_free(struct names *names);

#endif
