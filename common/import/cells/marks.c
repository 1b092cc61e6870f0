#include "import/cells/marks.h"

#include "import/cells/measure.h"

enum { LONGEST_WORD = 63 };

void weigh_marks(struct marks *m, const char *text, struct file_line at)
{
	char word[LONGEST_WORD + 1];
	struct number number;
	struct notation seen = {0};
	const char *end = scan_number(text, 0, &number);

	if (!end || *end == ':')
		return;
	*stpncpy(word, text, MIN(end - text, LONGEST_WORD)) = '\0';
	m->whole |= number.digits && !strpbrk(word, ".,");
	parse_number(word, at, &seen, &number);
	for (int comma = 0; comma < 2; comma++) {
		const char *mark = strchr(word, comma ? ',' : '.');

		m->seen.sure[comma] |= seen.sure[comma];
		m->seen.sure[!comma] |= mark && strchr(mark + 1, *mark); /* 1,200,000 */
		m->padded[comma] |= seen.doubt[comma].file && end[-1] == '0';
		if (seen.doubt[comma].file && !m->seen.doubt[comma].file) {
			m->seen.doubt[comma] = at;
			memcpy(m->seen.doubted[comma], seen.doubted[comma], sizeof *seen.doubted);
		}
	}
}

void weigh_column(struct marks *m, const struct grid *g, int top, int column)
{
	for (int r = top; r < g->rows.count && column >= 0; r++)
		if (!m->seen.sure[0] || strchr(cell(g, r, column), ',')) /* else it adds nothing */
			weigh_marks(m, cell(g, r, column), row_place(g, r));
}

char grouping_mark(const struct marks *own, const struct marks *file, char separator)
{
	for (int comma = 1; comma >= 0; comma--) {
		const bool *here = own->seen.sure, *around = file->seen.sure;
		bool native = separator == (comma ? ',' : ';'); /* where this mark groups */
		char mark = comma ? ',' : '.';

		if (!own->seen.doubt[comma].file || here[comma] || (!comma && !separator))
			continue;
		if (here[!comma] && (comma || native))
			return mark;
		if (around[comma] && !here[!comma])
			continue;
		if (native && (around[!comma] || (own->padded[comma] && own->whole))) {
			warn_at(own->seen.doubt[comma],
			        "the %s in \"%s\" is taken to mark thousands; write it without, or "
			        "with a fourth decimal if it has decimals",
			        comma ? "comma" : "point", own->seen.doubted[comma]);
			return mark;
		}

		struct notation doubt = own->seen;

		doubt.sure[!comma] |= around[!comma];
		check_notation(&doubt);
	}
	return 0;
}
