/* Replies with an object for each pair of places. */
#include "import/services/ends.h"
#include "import/services/services.h"
#include "import/services/tabulate.h"

/* Google gives a duration in traffic only for the pairs for which it knows the traffic. */
struct element_keys {
	const char *key, *fallback;
};

static const struct json *row_of(const struct json *rows, int a, bool google)
{
	return google ? json_member(&rows->item[a], "elements") : &rows->item[a];
}

/* Returns how many elements have the first key. */
static size_t read_elements(const struct json *rows, bool google, struct element_keys keys,
                            struct matrix *m)
{
	struct ragged costs = {0};
	size_t found = 0;

	for (int a = 0; a < rows->count; a++) {
		const struct json *row = row_of(rows, a, google);
		int length = row && row->item ? row->count : 0;

		for (int b = 0; b < length; b++) {
			const struct json *cost = json_member(&row->item[b], keys.key);

			found += !!cost;
			if (!cost && keys.fallback)
				cost = json_member(&row->item[b], keys.fallback);
			cost = google ? json_member(cost, "value") : cost;
			PUSH(costs.value, isnan(json_number(cost)) ? HUGE_VAL : json_number(cost));
			if (cost && cost->kind == JSON_STRING && strchr(cost->text, '.'))
				m->decimals = MAX(m->decimals, 3);
			m->decimals = MAX(m->decimals, cost ? cost->decimals : 0);
		}
		PUSH(costs.length, length);
	}
	need_square(m, &costs);
	return found;
}

/* ZERO_RESULTS is a missing road.  Any other status says that the pair was not worked out. */
static void warn_of_statuses(const struct json_document *doc, const struct json *rows)
{
	struct label room;

	for (int a = 0; a < rows->count; a++) {
		const struct json *row = row_of(rows, a, true);

		for (int b = 0; row && row->item && b < row->count; b++) {
			const char *status = json_text(json_member(&row->item[b], "status"), &room);

			if (!*status || is_listed(" OK ZERO_RESULTS ", status))
				continue;
			warn_at(json_place(doc, &row->item[b]),
			        "the service says \"%.60s\" from source %d to destination %d; "
			        "check those addresses",
			        status, a + 1, b + 1);
			return;
		}
	}
}

void unpack_elements(struct unpacking *u, const struct json *reply, const struct json *rows,
                     bool google)
{
	const char *plain = google ? "duration" : "time";
	enum unit stated = stated_unit_of(reply);
	struct matrix times = {.at = json_place(u->doc, rows), .unit = SECONDS, .served = true};
	struct matrix lengths = times;
	struct element_keys time = {"duration_in_traffic", plain};
	bool without_traffic = is_chosen_cost(u->r, plain);
	bool by_length = is_chosen_cost(u->r, "distance") ||
	                 (!is_chosen_cost(u->r, time.key) && !without_traffic &&
	                  wants_distances(u->r->overrides));

	lengths.unit = google ? METRES : is_length_unit(stated) ? stated : KILOMETRES;
	lengths.decimals = google ? 0 : 3;
	if (without_traffic || !read_elements(rows, google, time, &times)) {
		free(times.cell);
		time = (struct element_keys){plain, NULL};
		times.n = read_elements(rows, google, time, &times) ? times.n : 0;
	}
	if (!read_elements(rows, google, (struct element_keys){"distance", NULL}, &lengths))
		lengths.n = 0;
	by_length = lengths.n && (by_length || !times.n);

	struct matrix *other = by_length ? &times : &lengths;

	*u->m = by_length ? lengths : times;
	u->m->n = MAX(u->m->n, rows->count);
	tell(u->r, "cost \"%s\"", by_length ? "distance" : time.key);
	if (other->n) {
		u->m->other = (struct second_measure){other->cell, other->unit, other->decimals};
		tell(u->r, ", with \"%s\"", by_length ? time.key : "distance");
	} else {
		free(other->cell);
	}
	if (google)
		warn_of_statuses(u->doc, rows);

	struct reply_ends ends = read_ends(u->doc, reply, u->m->n);

	apply_ends(&ends, u->m);
	*u->g = tabulate_columns(u->doc, &(struct json){.line = reply->line}, u->m->n, u->m->snap);
}
