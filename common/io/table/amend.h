/* What tm-cat's options change in an instance, whether it came from tables or from TSPLIB. */
#ifndef IO_TABLE_AMEND_H
#define IO_TABLE_AMEND_H

#include "io/text/words.h"
#include "model/instance.h"

/* Zero or NULL changes nothing. */
struct amendment {
	double scale;                /* -S */
	struct number capacity;      /* -C */
	const char *depot, *end;     /* -d, -e */
	bool open, free_ends;        /* -o, -O */
	const char *limit, *service; /* -l, -u */
	int fleet;                   /* -m */
	double speed;                /* -V */
	enum unit unit;              /* -U */
	const char *const *columns;  /* -c; ends with NULL */
	bool tell;                   /* say what was understood of tables */
};

/*
 * Applies the ends, the unit, the speed and the times, and gives a tour the trucks that -C or the
 * times call for.  The scale, and the capacity and depot of an instance with demands, are its
 * reader's to apply.  Ends the tool if the options do not fit the instance.
 */
void amend_instance(struct instance *in, const struct amendment *amend, struct place at);

#endif
