#include "export/weeks.h"

#include "base/bits.h"
#include "import/syntax/names.h"

week_vec vehicle_weeks(const struct report *report)
{
	const struct instance *in = report->in;
	struct names names = {0};
	struct label buffer;
	week_vec weeks = {0};
	int_vec days = {0};

	for (struct schedule r = {0}; in->days && next_schedule(in, report->s, &r);) {
		int i = names_enter(&names, vehicle_name(in, r.vehicle, &buffer));

		if (i == weeks.count) {
			PUSH(weeks, (struct vehicle_week){0});
			PUSH(days, 0);
		}
		assert(i < weeks.count && weeks.at && days.at);
		add_totals(&weeks.at[i].totals, in, &r);
		days.at[i] |= 1 << in->type[r.type].day;
	}
	for (int i = 0; i < weeks.count; i++) {
		phrase title = {0}, list = {0};

		phrase_add(&title, "", "Week of %s", names.list.at[i]);
		for (int left = days.at[i]; left; left &= left - 1)
			phrase_add(&list, ", ", "%s", day_title(in, lowest_bit(left)).text);
		weeks.at[i].title = title.at;
		weeks.at[i].days = list.at;
	}
	names_free(&names);
	free(days.at);
	return weeks;
}

void weeks_free(week_vec *weeks)
{
	for (int i = 0; i < weeks->count; i++) {
		free(weeks->at[i].title);
		free(weeks->at[i].days);
	}
	free(weeks->at);
}
