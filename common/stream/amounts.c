#include "stream/amounts.h"

#include <stdio.h>

/* A spreadsheet's sums leave 0.30000000000000004 where 0.3 is meant. */
static struct number without_noise(struct number load)
{
	char text[32];
	struct number clean;

	if (load.exact && load.exponent >= -MOST_DECIMALS)
		return load;
	snprintf(text, sizeof text, "%.13e", load.value);
	return load.value < 1e13 && parse_number(text, (struct file_line){0}, NULL, &clean) ? clean
	                                                                                    : load;
}

void admit_load(struct instance *in, struct number load)
{
	int decimals = -without_noise(load).exponent;

	in->decimals = CLAMP(decimals, in->decimals, MOST_DECIMALS);
}

int64_t whole_load(const struct instance *in, struct number load, struct file_line at)
{
	if (!load.digits)
		return 0;
	load = without_noise(load);

	int64_t whole = load.digits;

	if (whole < 0)
		die_at(at, "the load %.15g is negative; give what is taken on as a pickup",
		       load.value);
	for (int shift = load.exponent + in->decimals; shift > 0 && whole <= MOST_LOAD; shift--)
		whole = whole > MOST_LOAD / 10 ? INT64_MAX : whole * 10;
	if (!load.exact || load.exponent < -MOST_DECIMALS || whole > MOST_LOAD)
		die_at(at,
		       "%.17g is past the limits for a load, %d decimals and 18 digits; round it",
		       load.value, MOST_DECIMALS);
	return whole;
}

bool fits_truck(const struct instance *in, int v, struct fault *fault)
{
	double unit = pow(10, in->decimals);

	return in->demand[v] <= capacity_of(in) ||
	       fail(fault,
	            "%s has demand %.15g, over the capacity of %.15g; raise the capacity with -C, "
	            "split the order, or give -P to leave it out",
	            node_label(in, v).text, (double)in->demand[v] / unit,
	            (double)capacity_of(in) / unit);
}

void set_demand(struct instance *in, int v, struct number demand, struct file_line at)
{
	struct fault fault;

	in->demand[v] = whole_load(in, demand, at);
	if (!fits_truck(in, v, &fault))
		die_at(at, "%s", fault.text);
}
