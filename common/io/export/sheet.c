/* A solution for drivers: CSV with the user's own columns, and units in the headings. */
#include "io/export/escape.h"
#include "io/export/fields.h"
#include "io/export/forms.h"

#include <stdio.h>

static void put_row(const struct instance *in, const field_vec *fields, const struct schedule *r,
                    int i)
{
	for (const struct field *f = fields->at; f != END(*fields); f++) {
		struct label buffer;
		const char *value = field_value(in, f, r, i, &buffer);

		if (value && f->numeric)
			fputs(value, stdout);
		else if (value)
			put_csv(value);
		putchar(f + 1 == END(*fields) ? '\n' : ',');
	}
}

void write_sheet(const struct instance *in, const struct solution *s)
{
	field_vec fields = fields_of(in);

	for (int i = 0; i < fields.count; i++) {
		put_csv(fields.at[i].heading);
		putchar(i + 1 == fields.count ? '\n' : ',');
	}
	for (struct schedule r = {0}; next_schedule(in, s, &r);)
		for (int i = 0; i < r.visits.count; i++)
			put_row(in, &fields, &r, i);
	fields_free(&fields);
}
