#include "io/table/amend.h"

void amend_instance(struct instance *in, const struct amendment *amend, struct place at)
{
	(void)in;
	if (amend->open || amend->free_ends || amend->end || amend->limit || amend->service)
		die_at(at, "open ends and times are not read yet");
}
