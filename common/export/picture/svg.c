#include "export/picture/svg.h"

#include "base/utf8.h"
#include "export/escape.h"

#include <math.h>
#include <stdio.h>

enum { TITLE_SIZE = 22, LEGEND_SIZE = 13, FIRST_WIDE = 0x2e80 /* East Asian scripts start here */ };

double text_width(const char *text)
{
	double width = 0;

	for (int size; *text; text += size ? size : 1) {
		long code;

		size = utf8_decode(text, &code);
		width += code >= FIRST_WIDE ? 1 : code >= 'A' && code <= 'Z' ? 0.72 : 0.58;
	}
	return width;
}

void svg_open(double drawing_height, const char *title, const char *subtitle)
{
	double height = ceil(TITLE_HEIGHT + drawing_height + LEGEND_HEIGHT);

	printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
	       "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" viewBox=\"0 "
	       "0 %d %.0f\" font-family=\"sans-serif\" stroke-linecap=\"round\" "
	       "stroke-linejoin=\"round\">\n<title>",
	       PAGE_WIDTH, height, PAGE_WIDTH, height);
	put_xml(title);
	printf("</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
	       "<text x=\"%d\" y=\"34\" font-size=\"%.1f\" font-weight=\"bold\">",
	       MARGIN,
	       fmin(TITLE_SIZE, (PAGE_WIDTH - 2 * MARGIN) / (1.15 * text_width(title) + 1)));
	put_xml(title);
	printf("</text>\n<text x=\"%d\" y=\"56\" font-size=\"14\" fill=\"#555\">", MARGIN);
	put_xml(subtitle);
	puts("</text>");
}

void svg_close(void)
{
	puts("</svg>");
}

struct legend legend_new(double drawing_height)
{
	return (struct legend){MARGIN, TITLE_HEIGHT + drawing_height + 0.6 * LEGEND_HEIGHT};
}

void legend_add(struct legend *l, const char *symbol, const char *meaning)
{
	printf("<g class=\"legend\" transform=\"translate(%.1f %.1f)\">%s"
	       "<text x=\"20\" y=\"4.5\" font-size=\"%d\">%s</text></g>\n",
	       l->x + 12, l->y, symbol, LEGEND_SIZE, meaning);
	l->x += 50 + LEGEND_SIZE * text_width(meaning);
}
