/* What stands at a node: a sign, and its name. */
#include "export/escape.h"
#include "export/picture/layers.h"

#include <stdio.h>

enum { LABEL_SIZE = 12 };

void draw_sign(const struct map *m, int v, const char *class, const char *sign, const char *title)
{
	printf("<g class=\"%s\" transform=\"translate(%.2f %.2f)\">", class, m->at[v].x,
	       m->at[v].y);
	put_element("title", title);
	printf("%s</g>\n", sign);
}

void open_labels(const char *colour)
{
	printf("<g font-size=\"%d\" fill=\"%s\" stroke=\"white\" stroke-width=\"3\" "
	       "paint-order=\"stroke\">\n",
	       LABEL_SIZE, colour);
}

/* It takes the first side or corner of its node that is free. */
static bool place_label(struct map *m, int v, const char *prefix, double gap, enum cover over)
{
	static const struct point ways[] = {{1, -1}, {-1, -1}, {1, 1},  {-1, 1},
	                                    {1, 0},  {-1, 0},  {0, -1}, {0, 1}};
	struct label buffer;
	const char *name = stop_name(m->in, v, &buffer);
	struct box b = {.width = LABEL_SIZE * (text_width(prefix) + text_width(name)),
	                .height = LABEL_SIZE - 2};

	for (const struct point *way = ways; way < ways + COUNT(ways); way++) {
		const char *anchor = way->x > 0 ? "start" : way->x < 0 ? "end" : "middle";

		b.x = m->at[v].x + way->x * (gap + b.width / 2);
		b.y = m->at[v].y + way->y * ((way->x ? gap / 2 : gap) + b.height / 2);
		if (!claim(m, b, over))
			continue;
		printf("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s",
		       b.x - way->x * b.width / 2, b.y + b.height / 2 - 1, anchor, prefix);
		put_xml(name);
		puts("</text>");
		return true;
	}
	return false;
}

void draw_label(struct map *m, int v, const char *prefix, double gap)
{
	if (!place_label(m, v, prefix, gap, BLANK))
		place_label(m, v, prefix, gap, LINE);
}
