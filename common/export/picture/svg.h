/* What the pictures share: the page, the title and the legend. */
#ifndef EXPORT_PICTURE_SVG_H
#define EXPORT_PICTURE_SVG_H

/* In pixels.  The drawing lies between the title and the legend. */
enum { PAGE_WIDTH = 1000, MARGIN = 30, TITLE_HEIGHT = 80, LEGEND_HEIGHT = 60 };

void svg_open(double drawing_height, const char *title, const char *subtitle);
void svg_close(void);

/* About how wide the text is, in multiples of the font's size. */
double text_width(const char *text);

/* A row of symbols with their meanings, below the drawing. */
struct legend {
	double x, y;
};

struct legend legend_new(double drawing_height);

/* The symbol is an SVG element that fits within 12 pixels of the origin. */
void legend_add(struct legend *l, const char *symbol, const char *meaning);

#endif
