/* What follows from the table of fields: comparing, copying, freeing, and changes of unit. */
#include "base/memory.h"
#include "model/fields.h"

static bool same_windows(const struct time_windows *a, const struct time_windows *b)
{
	return a->count == b->count &&
	       (!a->count || !memcmp(a->at, b->at, a->count * sizeof *a->at));
}

bool same_values(const struct instance *in, const struct field *f, const void *one,
                 const void *other)
{
	const void *a = field_at(f, one), *b = field_at(f, other);

	switch (f->form) {
	case AS_ENDLESS:
		return !*(const int *)a == !*(const int *)b;
	case AS_LOADS:
		return !memcmp(a, b, load_kinds(in) * sizeof(int64_t));
	case AS_SET:
	case AS_LIST:
	case AS_PATTERNS:
	case AS_SITES:
		return lists_equal(*(const struct int_list *)a, *(const struct int_list *)b);
	case AS_WINDOWS:
	case AS_SPANS:
		return same_windows(a, b);
	case AS_TRAFFIC: /* only an instance has it, and that is compared with a blank one */
		return one == other ||
		       (!((const struct traffic *)a)->count && !((const struct traffic *)b)->count);
	case AS_TAG:
	case AS_BREAK_TAGS:
		return one == other;
	default:
		return !memcmp(a, b, f->size);
	}
}

static void *copy_items(void *items, int count, size_t size)
{
	return count ? duplicate(items, count, size) : NULL;
}

static void *free_items(void *items, int count, size_t size)
{
	(void)count, (void)size;
	free(items);
	return NULL;
}

typedef void *block_visitor(void *items, int count, size_t size);

static void visit_windows_block(struct time_windows *w, block_visitor *visit)
{
	w->at = visit(w->at, w->count, sizeof *w->at);
}

/* Replaces each block that the item points to.  A type's breaks are the caller's. */
static void visit_blocks(enum field_owner owner, void *item, block_visitor *visit)
{
	for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++) {
		if (f->owner != owner)
			continue;

		struct int_list *list = field_at(f, item);
		struct vehicle_type *type = item;

		if (f->form == AS_SET || f->form == AS_LIST || f->form == AS_PATTERNS)
			list->at = visit(list->at, list->count, sizeof *list->at);
		if (f->form == AS_WINDOWS || f->form == AS_SPANS)
			visit_windows_block(field_at(f, item), visit);
		for (int b = 0; f->form == AS_BREAKS && b < type->break_count; b++)
			visit_windows_block(&type->breaks[b].windows, visit);
	}
}

void copy_lists(enum field_owner owner, void *copy)
{
	struct vehicle_type *type = copy;

	if (owner == OF_TYPE)
		type->breaks = copy_items(type->breaks, type->break_count, sizeof *type->breaks);
	visit_blocks(owner, copy, copy_items);
}

void free_lists(enum field_owner owner, void *item)
{
	visit_blocks(owner, item, free_items);
	if (owner == OF_TYPE)
		free(((struct vehicle_type *)item)->breaks);
}

struct time_visit {
	time_visitor *visit;
	void *context;
};

static void visit_windows(struct time_visit v, struct time_windows windows)
{
	for (int i = 0; i < windows.count; i++) {
		v.visit(v.context, &windows.at[i].earliest, DIM_MOMENT, false);
		v.visit(v.context, &windows.at[i].latest, DIM_MOMENT, true);
	}
}

static void visit_durations(struct time_visit v, int64_t *time, int count)
{
	for (int i = 0; i < count && time; i++)
		v.visit(v.context, &time[i], DIM_DURATION, false);
}

static void visit_field(struct time_visit v, const struct instance *in, const struct field *f,
                        void *owner)
{
	void *value = field_at(f, owner);
	struct vehicle_type *type = owner;

	switch (f->form) {
	case AS_WINDOW:
		visit_windows(v, (struct time_windows){value, 1});
		break;
	case AS_WINDOWS:
	case AS_SPANS:
		visit_windows(v, *(struct time_windows *)value);
		break;
	case AS_TRAFFIC:
		for (int i = 0; i < in->traffic.count; i++)
			v.visit(v.context, &in->traffic.at[i].time, DIM_MOMENT, false);
		break;
	case AS_TIMES:
		visit_durations(v, *(int64_t **)value, in->n);
		break;
	case AS_BREAKS:
		for (int b = 0; b < type->break_count; b++) {
			visit_durations(v, &type->breaks[b].length, 1);
			visit_windows(v, type->breaks[b].windows);
		}
		break;
	default:
		assert(f->form == AS_AMOUNT || f->form == AS_LIMIT);
		v.visit(v.context, value, f->dimension, f->form == AS_LIMIT);
	}
}

/* As owner_at(), but each type comes once, however many vehicles it has.  NULL after the last. */
static void *holder_at(const struct instance *in, enum field_owner owner, int i)
{
	if (owner == OF_TYPE)
		return i < in->types ? &in->type[i] : NULL;
	return i < owner_count(in, owner) ? owner_at(in, owner, i) : NULL;
}

void visit_times(struct instance *in, time_visitor *visit, void *context)
{
	struct time_visit v = {visit, context};
	void *owner;

	visit_windows(v, (struct time_windows){in->window, in->window ? in->n : 0});
	visit_durations(v, in->service, in->n);
	for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++)
		if (f->dimension == DIM_MOMENT || f->dimension == DIM_DURATION)
			for (int i = 0; (owner = holder_at(in, f->owner, i)); i++)
				visit_field(v, in, f, owner);
}

void scale_tick_prices(struct instance *in, double divisor)
{
	void *owner;

	for (const struct field *f = fleet_field; f < fleet_field + fleet_fields; f++)
		for (int i = 0;
		     f->dimension == DIM_PER_TICK && (owner = holder_at(in, f->owner, i)); i++)
			*(double *)field_at(f, owner) /= divisor;
}
