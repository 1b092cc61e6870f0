/* What the cells of a role hold. */
#ifndef IMPORT_CELLS_KINDS_H
#define IMPORT_CELLS_KINDS_H

#include "import/cells/measure.h"

enum cell_kind {
	TEXT_CELLS,
	ANGLE_CELLS,
	POSITION_CELLS,
	WINDOW_CELLS,
	PRIORITY_CELLS,
	NUMBER_CELLS,
	SPEED_CELLS,
	COST_CELLS,
	DAY_CELLS,

	/* From here on, the columns of one kind settle together what "1,200" is. */
	AXIS_CELLS,
	LOAD_CELLS,
	MOMENT_CELLS,
	DURATION_CELLS,
	PRICE_CELLS,
	DISTANCE_CELLS,
	CELL_KINDS
};

/* Whether a cell is of that kind.  Any is text, so there it tells whether it is a number. */
bool is_of_kind(const char *text, enum cell_kind kind);

/* Whether a word of a heading is a unit that such cells may be in. */
bool is_unit_of(const char *word, enum cell_kind kind);

/* As a spreadsheet writes 9:00 once it has lost its format. */
bool is_fraction_of_day(const char *text);

/* "#DIV/0!", "#REF!", "Err:502" and the like, but not "#N/A". */
bool is_failed_formula(const char *text);

#endif
