#include "import/plan/directory.h"

#include "import/cells/measure.h"
#include "model/figures.h"

#include <inttypes.h>
#include <stdio.h>

/* Longer texts are told apart by their beginnings. */
struct folded {
	char text[256];
};

static void fold_number(char *text)
{
	size_t digits = strspn(text, "0123456789");
	const char *rest = text + digits;

	if (!digits || (*rest && (!strchr(".,", *rest) || rest[1 + strspn(rest + 1, "0")])))
		return;

	size_t zeros = MIN(strspn(text, "0"), digits - 1);

	memmove(text, text + zeros, digits - zeros);
	text[digits - zeros] = '\0';
}

/* An apostrophe in front is what keeps a spreadsheet from taking a name for a formula. */
static struct folded fold(const char *text)
{
	struct folded f;
	size_t length = 0;

	for (text = skip_spaces(text + (*text == '\'')); *text && length + 1 < sizeof f.text;) {
		const char *word = skip_spaces(text);
		unsigned char c = word > text ? ' ' : *text;
		bool latin = length && f.text[length - 1] == '\xc3' && c < 0x9f;

		text = MAX(word, text + 1);
		if (c != ' ' || *text)
			f.text[length++] = (char)(is_letter((char)c) || latin ? c | 0x20 : c);
	}
	f.text[length] = '\0';
	fold_number(f.text);
	return f;
}

bool is_same_text(const char *a, const char *b)
{
	return !strcmp(a, b) || !strcmp(fold(a).text, fold(b).text);
}

static struct folded key_of(int by, const char *text)
{
	struct folded key;

	snprintf(key.text, sizeof key.text, "%d:%.240s", by, fold(text).text);
	return key;
}

static void enter(struct directory *d, int by, const char *text, int holder)
{
	int key = names_enter(&d->keys, key_of(by, text).text);

	if (key == d->holders.count)
		PUSH(d->holders, (int_vec){0});

	int_vec *list = &d->holders.at[key];

	if (!list->count || END(*list)[-1] != holder)
		PUSH(*list, holder);
}

static void enter_number(struct directory *d, int by, uint64_t number, int holder)
{
	char text[24];

	snprintf(text, sizeof text, "%" PRIu64, number);
	enter(d, by, text, holder);
}

/* A node's number changes as stops come and go, so it counts only where there is no name. */
static void enter_stop(struct directory *d, int v)
{
	const struct instance *in = d->in;
	struct label buffer;

	enter(d, BY_NAME, stop_name(in, v, &buffer), v);
	if (in->stop && in->stop[v].has_id)
		enter_number(d, BY_ID, in->stop[v].id, v);
	else if (!in->is_request && (!in->node_name || !in->node_name[v]))
		enter_number(d, BY_ID, v + 1, v);
	for (int column = 0; column < in->notes.count; column++)
		if (note_at(in, v, column))
			enter(d, BY_NOTE + column, note_at(in, v, column), v);
}

const char *shift_name(const struct instance *in, const char *vehicle, int day, phrase *text)
{
	text->count = 0;
	return phrase_add(text, "", "%s on %s", vehicle, day_label(in, day).text);
}

struct directory directory_new(const struct instance *in)
{
	struct directory d = {in, ids_of(in)};
	struct label buffer;
	phrase shift = {0};

	for (int v = 0; v < matrix_rows(in); v++)
		enter_stop(&d, v);
	for (int k = 0; k < in->vehicles; k++) {
		const char *name = vehicle_name(in, k, &buffer);

		enter(&d, BY_VEHICLE,
		      in->days ? shift_name(in, name, in->type[in->vehicle[k].type].day, &shift)
		               : name,
		      k);
	}
	free(shift.at);
	return d;
}

int_vec look_up(const struct directory *d, int by, const char *text)
{
	int key = *text ? names_find(&d->keys, key_of(by, text).text) : -1;

	return key < 0 ? (int_vec){0} : d->holders.at[key];
}

void directory_free(struct directory *d)
{
	for (int i = 0; i < d->holders.count; i++)
		free(d->holders.at[i].at);
	free(d->holders.at);
	names_free(&d->keys);
	ids_free(&d->ids);
}
