#include "export/picture/picture.h"
#include "export/picture/svg.h"

#include <stdio.h>

enum {
	MOST_HEIGHT = 800,
	LEVEL_HEIGHT = 44,
	MOST_LISTED = 2000, /* bags that name their vertices when pointed at */
};

/* From the narrowest bag to the widest. */
static const char *const heat[] = {"#c6dbef", "#7fcdbb", "#fed976", "#fd8d3c", "#bd0026"};

/* The widest bag is the root, since the tree DP's time goes there. */
static int widest_bag(const struct decomposition *d)
{
	int b = 0;

	for (int i = 0; i < d->bags; i++)
		if (d->first[i + 1] - d->first[i] > d->first[b + 1] - d->first[b])
			b = i;
	return b;
}

/* Each leaf has a column, and each bag is centred over its leaves.  Returns the height. */
static double lay_out(const struct decomposition *d, const int *preorder, const int *parent,
                      struct point *at, double *spacing)
{
	int *leaves = filled(d->bags, 0), columns = 0;
	double depth = 0;

	for (int i = d->bags - 1; i >= 0; i--) {
		int b = preorder[i];

		leaves[b] = MAX(leaves[b], 1);
		if (parent[b] >= 0)
			leaves[parent[b]] += leaves[b];
	}
	for (int i = 0; i < d->bags; i++) {
		int b = preorder[i];

		at[b] = (struct point){columns + leaves[b] / 2.0,
		                       parent[b] < 0 ? 0 : at[parent[b]].y + 1, 0};
		depth = fmax(depth, at[b].y);
		columns += i + 1 == d->bags || parent[preorder[i + 1]] != b;
	}

	double column = (PAGE_WIDTH - 2.0 * MARGIN) / MAX(columns, 1);
	double level = fmin(LEVEL_HEIGHT, MOST_HEIGHT / (depth + 1));

	for (struct point *p = at; p < at + d->bags; p++)
		*p = (struct point){MARGIN + p->x * column,
		                    TITLE_HEIGHT + MARGIN / 2.0 + p->y * level, 0};
	*spacing = fmin(column, level);
	free(leaves);
	return depth * level + MARGIN;
}

static void draw_bag(const struct decomposition *d, int b, int largest, struct point at,
                     double spacing)
{
	int size = d->first[b + 1] - d->first[b];
	double share = (double)size / MAX(largest, 1);
	double radius = spacing > 20 ? 0.42 * spacing * (0.6 + 0.4 * share)
	                             : fmax(0.5 * spacing, 0.8) + 5 * share * share;

	printf("<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\" fill=\"%s\">", at.x, at.y, radius,
	       heat[(int)(share * (COUNT(heat) - 1))]);
	if (d->bags <= MOST_LISTED) {
		printf("<title>bag %d:", b + 1);
		for (int i = d->first[b]; i < d->first[b + 1]; i++)
			printf(" %d", d->member[i] + 1);
		fputs("</title>", stdout);
	}
	puts("</circle>");
	if (spacing > 20)
		printf("<text x=\"%.2f\" y=\"%.2f\" font-size=\"11\" text-anchor=\"middle\" "
		       "fill=\"%s\">%d</text>\n",
		       at.x, at.y + 4, size == largest ? "white" : "black", size);
}

void draw_decomposition(const char *name, const struct decomposition *d)
{
	int *preorder = filled(d->bags, 0), *parent = filled(d->bags, 0);
	int largest = decomposition_width(d) + 1;
	struct point *at = allocate(d->bags, sizeof *at);
	char text[128];
	double spacing;

	root_tree(d, widest_bag(d), preorder, parent);

	double height = lay_out(d, preorder, parent, at, &spacing);
	struct legend legend = legend_new(height);

	snprintf(text, sizeof text, "tree decomposition of width %d, %d bags", largest - 1,
	         d->bags);
	svg_open(height, name, text);
	puts("<g stroke=\"#aaa\" stroke-width=\"0.7\">");
	for (int b = 0; b < d->bags; b++)
		if (parent[b] >= 0)
			printf("<path d=\"M%.2f %.2fL%.2f %.2f\"/>\n", at[b].x, at[b].y,
			       at[parent[b]].x, at[parent[b]].y);
	puts("</g>");
	for (int i = d->bags - 1; i >= 0; i--)
		draw_bag(d, preorder[i], largest, at[preorder[i]], spacing);
	for (int i = 0, last = COUNT(heat) - 1; i <= last; i++) {
		int low = (i * largest + last - 1) / last,
		    high = MIN(((i + 1) * largest - 1) / last, largest);
		char symbol[64];

		snprintf(symbol, sizeof symbol, "<circle r=\"7\" fill=\"%s\"/>", heat[i]);
		if (MAX(low, 1) < high)
			snprintf(text, sizeof text, "%d to %d vertices", MAX(low, 1), high);
		else
			snprintf(text, sizeof text, high > 1 ? "%d vertices" : "%d vertex", high);
		if (MAX(low, 1) <= high)
			legend_add(&legend, symbol, text);
	}
	svg_close();
	free(preorder);
	free(parent);
	free(at);
}
