/* What is told of each row: the columns of the sheet, and the properties of a point on a map. */
#ifndef EXPORT_FIELDS_H
#define EXPORT_FIELDS_H

#include "export/report.h"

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

	FIELD_DAY,
	FIELD_VEHICLE,
	FIELD_ACTION,
	FIELD_TRIP,
	FIELD_ID,
	FIELD_PARTNER,
	FIELD_PICKUP,
	FIELD_ON_BOARD,
	FIELD_LEG_DISTANCE,
	FIELD_DISTANCE,
	FIELD_WINDOWS,
	FIELD_LOCKED,
	FIELD_BEGUN,
	FIELD_DELAY,
	FIELD_LATENESS,
	FIELD_LATE_FEE,
	FIELD_OVERTIME,
	FIELD_COST,
	FIELD_COST_PART,
	FIELD_REASON,
	FIELD_FAULT,
};

struct sheet_field {
	enum field_kind kind;
	int which;     /* of the user's columns, the kinds of load or the parts of a cost */
	bool numeric;  /* else its values are text, and need escaping */
	char *heading; /* with the unit; no two are the same */
};

/* Those that apply to the report. */
struct sheet_fields {
	VEC(struct sheet_field) list;
	int extras; /* from here on they follow the coordinates, in CSV as in the sheet */
	phrase text;
	struct label label;
};

struct sheet_fields fields_of(const struct report *report);
void fields_free(struct sheet_fields *fields);

/* The value of field i, which lasts until the next call; or NULL if the row has none. */
const char *field_value(struct sheet_fields *fields, int i, const struct report_row *row);

/* For a point on a map, what the driver needs at the door: "order: A17; quantity: 2", or NULL. */
const char *describe_row(struct sheet_fields *fields, const struct report_row *row, phrase *text);

/* The cells from field `first` to the end of the line: the headings if there is no row. */
void put_cells(struct sheet_fields *fields, int first, const struct report_row *row);

#endif
