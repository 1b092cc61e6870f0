#include "io/table/tables.h"

#include "io/table/import.h"

struct tables {
	struct draft draft;
};

bool holds_markup(struct source *src)
{
	(void)src;
	return false;
}

void tables_read(struct tables **all, struct source *src, const struct amendment *amend)
{
	(void)amend;
	if (*all)
		die_at(src->at, "a second table; join the two");
	NEW(*all, 1)->draft = read_table(src);
}

struct instance tables_finish(struct tables **all, const struct amendment *amend, struct place *at)
{
	struct draft *d = &(*all)->draft;

	if (amend->scale)
		d->scale = amend->scale;
	if (amend->capacity.digits) {
		d->capacity = amend->capacity;
		d->line[KEY_CAPACITY] = d->start.line;
	}
	if (amend->depot)
		choose_depot(d, amend->depot);

	struct instance in = draft_instance(d);

	amend_instance(&in, amend, *at = d->start);
	draft_free(d);
	free(*all);
	*all = NULL;
	return in;
}
