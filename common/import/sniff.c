#include "import/sniff.h"

#include "import/detect/fleet.h"
#include "stream/text/keyword.h"
#include "stream/text/words.h"

/* A file is a table if so many lines, remarks aside, show no sign of a document in their starts. */
enum { SNIFFED_LINES = 200, SNIFFED_BYTES = 4096 };

/* Whether a line is one that no table would have. */
static bool shows_document(const struct line *line)
{
	const char *colon = line->kind == LINE_ROUTE ? strchr(line->value, ':') : NULL;

	if (line->kind == LINE_GRAPH || line->kind == LINE_DECOMPOSITION)
		return only_numbers(
		        after_word(line->value + 1, line->kind == LINE_GRAPH ? "tw" : "td"));
	if (line->kind == KEY_TYPE)
		return strstr(line->value, "TSP") || strstr(line->value, "VRP");
	return (colon && only_numbers(colon + 1)) || line->kind == KEY_METRIC ||
	       line->kind > SECTION_UNKNOWN ||
	       (line->kind == KEY_DIMENSION && !line->value[strspn(line->value, "0123456789 \t")]);
}

bool heads_names(const char *line, const char *file)
{
	struct heading h = parse_heading(line);

	return !strpbrk(line, ",;:\t|0123456789") && names_vehicle_role(line, ROLE_NOTE) &&
	       h.words <= 2 && (has_word(&h, vehicle_words) || is_named_for_vehicles(file));
}

/* A table has rows of numbers or of cells, and none of the lines that mark a document. */
bool holds_table(struct source *src)
{
	bool rows = false, names = false;
	int divided = 0; /* lines with several cells */

	for (int seen = 0; seen < SNIFFED_LINES && source_advance(src);) {
		src->line[strnlen(src->line, SNIFFED_BYTES)] = '\0';

		bool digits = strpbrk(src->line, "0123456789");
		bool keyed = src->line[strcspn(src->line, ":,;\t")] == ':';
		bool cells = !keyed && strpbrk(src->line, ",;\t|");

		names |= seen < LAST_NAMES_HEADING && heads_names(src->line, src->at.file);

		struct line line = look_at(src, true);

		if (shows_document(&line))
			return false;
		seen += line.kind != LINE_BLANK && line.kind != KEY_COMMENT;
		rows |= digits && (line.kind < KEY_UNKNOWN || !keyed);
		divided += cells && line.kind != LINE_BLANK && line.kind != KEY_COMMENT;
	}
	return rows || names || divided > 1;
}

bool holds_documents(struct source *src, bool bare)
{
	int seen = 0;

	for (; seen < SNIFFED_LINES && source_advance(src); seen++) {
		src->line[strnlen(src->line, SNIFFED_BYTES)] = '\0';
		bare &= only_numbers(src->line) && !strpbrk(src->line, ",;");

		struct line line = look_at(src, true);

		if (shows_document(&line))
			return true;
	}
	return bare && seen;
}
