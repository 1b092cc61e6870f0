/* The labels under "together", "one of" and "goods", and doubts about those that look like more. */
#include "import/build/fleet.h"
#include "import/cells/terms.h"

#include <ctype.h>

/* Each takes a look at all stops. */
enum { MOST_LOOKED_UP = 100 };

int enter_label(struct names *labels, const char *text)
{
	char *lower = copy_text(text);

	for (char *c = lower; *c; c++)
		*c = (char)tolower((unsigned char)*c);

	int label = names_enter(labels, lower);

	free(lower);
	return label;
}

static const char *label_of(const struct fleet_build *b, int v, enum role role)
{
	const struct stop_rules *rules = rules_of(b, v);

	return role == ROLE_TOGETHER ? rules->together
	       : role == ROLE_GOODS  ? rules->goods
	                             : rules->one_of;
}

/* Why the label, which so many rows have, may not be meant as one; or NULL. */
static const char *suspicion(const struct fleet_build *b, int v, enum role role, int rows,
                             int *looked_up)
{
	const char *text = label_of(b, v, role);

	if (strchr(text, ';'))
		return "as one label, and not as a list";
	if (rows > 1 && !strcmp(text, "0"))
		return "as a label, and not as none";
	if (rows > 1 || role == ROLE_GOODS || is_digit(*text) || ++*looked_up > MOST_LOOKED_UP)
		return NULL;

	int named = find_stop_called(b->in, text);

	return named >= 0 && named != v
	               ? "as a label that no other row has, and not as a stop's name"
	               : NULL;
}

void doubt_labels(const struct fleet_build *b, enum role role)
{
	struct names labels = {0};
	int *rows = filled(b->in->n, 0), looked_up = 0;
	const char *why = NULL;

	for (int v = 0; v < b->in->n; v++)
		if (label_of(b, v, role))
			rows[enter_label(&labels, label_of(b, v, role))]++;
	for (int v = 0; v < b->in->n && !why; v++) {
		const char *text = label_of(b, v, role);

		if (text &&
		    (why = suspicion(b, v, role, rows[enter_label(&labels, text)], &looked_up)))
			doubt_at(b->s->list.at[v].at,
			         "\"%.40s\" under \"%s\" is taken %s; give the rows of each group "
			         "one "
			         "word of their own, and leave the others blank",
			         text, role_name(role), why);
	}
	names_free(&labels);
	free(rows);
}
