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
	int fleet;                   /* -m; ANY_FLEET for -m 0 */
	double speed;                /* -V */
	enum unit unit;              /* -U */
	const char *const *columns;  /* -c; ends with NULL */
	bool tell;                   /* say what was understood of tables */
};

enum { ANY_FLEET = -1 };

/* Whether the options are well formed and agree, whatever they will be applied to. */
bool amendment_check(const struct amendment *amend, struct fault *fault);

/*
 * Applies the ends, the unit, the speed and the times, and gives a tour the driver that times call
 * for.  The scale, and the capacity and depot of an instance with demands, are its reader's to
 * apply.  Ends the tool if the options do not fit the instance.
 */
void amend_instance(struct instance *in, const struct amendment *amend, struct place at);

/* The steps of that, for the builder of tables, which has the stops' own times to add. */
struct timing;

void amend_units(struct instance *in, const struct amendment *amend, struct place at);
void amend_routing(struct instance *in, const struct timing *t, const struct amendment *amend);

/* The node that an option names: by its name, else its number, else a note such as its id. */
int find_stop(const struct instance *in, const char *stop, char option, struct place at);

#endif
