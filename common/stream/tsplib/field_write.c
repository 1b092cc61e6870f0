/* From the value of a field to its words. */
#include "stream/tsplib/field_write.h"

#include "base/bits.h"
#include "base/memory.h"
#include "stream/text/print.h"
#include "stream/text/quoted.h"
#include "stream/tsplib/sites.h"

#include <inttypes.h>
#include <stdio.h>

static char end_of_item(int i, int count, char end)
{
	return (char)(i + 1 < count ? ' ' : end);
}

void put_unscaled(int64_t amount, double scale, char end)
{
	put_real(amount >= FOREVER ? HUGE_VAL : (double)amount / scale, end);
}

void put_loads(const struct instance *in, const int64_t *load, char end)
{
	for (int k = 0; k < load_kinds(in); k++)
		if (load[k] >= MOST_LOAD && !is_plain(in))
			put_real(HUGE_VAL, end_of_item(k, load_kinds(in), end));
		else
			put_decimal(load[k], in->decimals, end_of_item(k, load_kinds(in), end));
}

static void put_windows(const struct instance *in, const struct time_window *at, int count,
                        char end)
{
	for (int i = 0; i < count; i++) {
		put_unscaled(at[i].earliest, time_scale(in), ' ');
		put_unscaled(at[i].latest, time_scale(in), end_of_item(i, count, end));
	}
}

static void put_breaks(const struct instance *in, const struct vehicle_type *type)
{
	for (int b = 0; b < type->break_count; b++) {
		const struct break_rule *rule = &type->breaks[b];
		char end = end_of_item(b, type->break_count, '\n');

		fputs(b ? "/ " : "", stdout);
		put_unscaled(rule->length, time_scale(in), ' ');
		put_windows(in, rule->windows.at, rule->windows.count,
		            (char)(rule->limits_load ? ' ' : end));
		if (rule->limits_load) {
			fputs("load ", stdout);
			put_loads(in, rule->max_load, end);
		}
	}
}

static void put_traffic(const struct instance *in)
{
	for (int i = 0; i < in->traffic.count; i++) {
		put_whole(in->traffic.at[i].road_class, ' ');
		put_unscaled(in->traffic.at[i].time, time_scale(in), ' ');
		put_real(in->traffic.at[i].speed, end_of_item(i, in->traffic.count, '\n'));
	}
}

static void put_list(struct int_list list)
{
	for (int i = 0; i < list.count; i++)
		put_whole(list.at[i] + 1LL, end_of_item(i, list.count, '\n'));
	if (!list.count)
		putchar('\n');
}

static void put_patterns(struct int_list list)
{
	for (int i = 0; i < list.count; i++) {
		int days = list.at[i];

		for (; days & (days - 1); days &= days - 1)
			put_whole(lowest_bit(days) + 1, '+');
		put_whole(days ? lowest_bit(days) + 1 : 0, end_of_item(i, list.count, '\n'));
	}
}

static void put_tags(const struct tag *tag, int count)
{
	for (int i = 0; i < count; i++) {
		char end = end_of_item(i, count, '\n');

		put_quoted(tag[i].name, (char)(tag[i].has_id ? ' ' : end));
		if (tag[i].has_id)
			printf("%" PRIu64 "%c", tag[i].id, end);
	}
}

/* The profile's number opens the first row already. */
static void put_table(const uint32_t *cell, int n, int profile)
{
	for (int a = 0; a < n; a++, cell += n) {
		if (a)
			put_whole(profile + 1, ' ');
		put_wholes(cell, n);
	}
}

static void put_amount(const struct instance *in, const struct field *f, int64_t amount)
{
	if (f->form == AS_WHOLE)
		put_whole(amount, '\n');
	else if (f->form == AS_PRIZE && !is_prize(amount))
		put_whole(0, '\n');
	else
		put_unscaled(amount - (f->form == AS_RELOADS && amount < FOREVER),
		             scale_of(in, f->dimension), '\n');
}

static void put_int(enum field_form form, int value)
{
	if (form == AS_INT || form == AS_ENDLESS)
		put_whole(form == AS_INT ? value : !value, '\n');
	else if (value < 0)
		puts("none");
	else
		put_whole(value + 1LL, '\n');
}

static void put_sites(const struct instance *in, int type)
{
	struct int_list sites = allowed_sites(in, type);

	put_list(sites);
	free(sites.at);
}

void write_field(const struct instance *in, enum field_id id, int owner)
{
	const struct field *f = &fleet_field[id];
	const void *whole = owner_at(in, f->owner, owner), *value = field_at(f, whole);
	const struct time_windows *windows = value;

	switch (f->form) {
	case AS_FLAG:
		put_whole(*(const bool *)value, '\n');
		break;
	case AS_BALANCE:
		puts(in->balance == BALANCE_STOPS ? "STOPS" : "TIME");
		break;
	case AS_ENDLESS:
	case AS_INT:
	case AS_INDEX:
		put_int(f->form, *(const int *)value);
		break;
	case AS_ID:
		printf("%" PRIu64 "\n", *(const uint64_t *)value);
		break;
	case AS_REAL:
		put_real(*(const double *)value, '\n');
		break;
	case AS_LOADS:
		put_loads(in, value, '\n');
		break;
	case AS_WINDOW:
		put_windows(in, value, 1, '\n');
		break;
	case AS_WINDOWS:
	case AS_SPANS:
		put_windows(in, windows->at, windows->count, '\n');
		break;
	case AS_BREAKS:
		put_breaks(in, whole);
		break;
	case AS_TRAFFIC:
		put_traffic(in);
		break;
	case AS_SET:
	case AS_LIST:
		put_list(*(const struct int_list *)value);
		break;
	case AS_PATTERNS:
		put_patterns(*(const struct int_list *)value);
		break;
	case AS_SITES:
		put_sites(in, in->vehicle[owner].type);
		break;
	case AS_TIMES:
		for (int v = 0; v < in->n; v++)
			put_unscaled((*(int64_t *const *)value)[v], time_scale(in),
			             end_of_item(v, in->n, '\n'));
		break;
	case AS_TABLE:
		put_table(*(uint32_t *const *)value, matrix_rows(in), owner);
		break;
	case AS_TEXT:
		put_quoted(*(char *const *)value, '\n');
		break;
	case AS_TAG:
		put_tags(value, 1);
		break;
	case AS_BREAK_TAGS:
		put_tags(in->vehicle[owner].break_tag,
		         in->type[in->vehicle[owner].type].break_count);
		break;
	default:
		put_amount(in, f, *(const int64_t *)value);
	}
}
