/* A file's times and money become whole numbers. */
#include "stream/tsplib/draft.h"

/* A close or a limit past this, once scaled, is another program's word for none. */
#define NEVER 1e15

double scaled_amount(double amount, double scale)
{
	double exact = amount * scale, whole = round(exact);

	return fabs(exact - whole) <= 1e-15 * whole ? whole : exact;
}

/* By the benchmark's rule if there is one, and else by `usual`. */
static double rounded(const struct draft *d, double amount, double scale, double (*usual)(double))
{
	double exact = scaled_amount(amount, scale);

	return !d->rounding ? usual(exact) : truncates(d->rounding) ? floor(exact) : round(exact);
}

/* Times are usually rounded against the route, so that one on time here is on time by the file. */
int64_t time_taken(const struct draft *d, const struct instance *in, double time,
                   struct file_line at)
{
	double whole = rounded(d, time, time_scale(in), ceil);
	bool ticks = !is_plain(in) || d->field[FIELD_PACE].line || in->tick_rate;

	if (time < 0)
		die_at(at, "the time %.15g is negative; count times from an earlier start", time);
	if (whole > (double)(ticks ? MOST_TICKS : MOST_TIME))
		die_at(at,
		       "the time %.15g is past the limit of %s; count from the start of the day, "
		       "or use a smaller SCALE",
		       time, ticks ? "10^14 ticks" : "10^11 units of cost");
	return (int64_t)whole;
}

int64_t whole_limit(const struct draft *d, double limit, double scale)
{
	double whole = rounded(d, limit, scale, floor);

	return whole > NEVER ? FOREVER : (int64_t)fmax(whole, -1);
}

int64_t whole_money(const struct draft *d, const struct instance *in, double amount,
                    struct file_line at)
{
	double whole = rounded(d, amount, money_scale(in), round);

	if (whole > (double)MOST_LOAD)
		die_at(at,
		       "the cost %.15g is past the limit of 10^18 once scaled; use a larger unit",
		       amount);
	return (int64_t)whole;
}
