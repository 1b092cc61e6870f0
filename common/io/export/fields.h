/* What is told of each visit: the columns of the sheet, and the properties of a point on a map. */
#ifndef IO_EXPORT_FIELDS_H
#define IO_EXPORT_FIELDS_H

#include "io/export/figures.h"

/* In the sheet's order. */
enum field_kind {
	FIELD_ROUTE,
	FIELD_STOP,
	FIELD_NAME,
	FIELD_NOTE,
	FIELD_QUANTITY,
	FIELD_LOAD,
	FIELD_LEG,
	FIELD_TOTAL,
	FIELD_DRIVE,
	FIELD_EARLIEST,
	FIELD_LATEST,
	FIELD_ARRIVAL,
	FIELD_WAITING,
	FIELD_START,
	FIELD_DEPARTURE,
	FIELD_X,
	FIELD_Y,
};

struct field {
	enum field_kind kind;
	int note;      /* which of the user's columns */
	bool numeric;  /* else its values are text, and need escaping */
	char *heading; /* with the unit; no two are the same */
};

typedef VEC(struct field) field_vec;

/* Those that apply to the instance. */
field_vec fields_of(const struct instance *in);
void fields_free(field_vec *fields);

/* Its value at visit i, which may be put in the buffer; or NULL if it has none there. */
const char *field_value(const struct instance *in, const struct field *f, const struct schedule *r,
                        int i, struct label *buffer);

#endif
