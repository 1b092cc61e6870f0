#include "stream/shapes.h"

#include "stream/text/keyword.h"
#include "stream/text/polyline.h"
#include "stream/text/words.h"

#include <limits.h>
#include <stdio.h>

enum { FROM, TO, LENGTH, COURSE, WORDS };

static struct shape read_shape(char *text, int n, struct file_line at)
{
	char *word[WORDS + 1], *rest;
	struct shape shape = {0};

	for (int i = 0; i <= WORDS; i++)
		word[i] = strtok_r(i ? NULL : strchr(text, '#') + 1, ": \t", &rest);
	if (!word[COURSE] || word[WORDS] ||
	    !decode_polyline(word[COURSE], POLYLINE_DECIMALS, &shape.line))
		die_at(at, "a shape needs two nodes, metres and a polyline; make it anew with "
		           "tm-roads -g, or remove the line");
	shape.from = need_whole(word[FROM], at, "a node's number less one", 0, n - 1);
	shape.to = need_whole(word[TO], at, "a node's number less one", 0, n - 1);
	shape.metres = need_whole(word[LENGTH], at, "a length in metres", 0, INT_MAX);
	return shape;
}

void read_shapes(struct source *src, struct instance *in)
{
	if (!has_degrees(in))
		die_at(src->at, "a shape, but no instance with latitudes and longitudes before it; "
		                "give that first, or remove the shapes");
	for (struct line line = this_line(src); line.kind == LINE_SHAPE; line = next_line(src))
		add_shape(in, read_shape(line.value, in->n, src->at));
}

void write_shapes(const struct instance *in)
{
	for (int i = 0; i < in->shapes; i++) {
		const struct shape *s = &in->shape[i];
		char *course = encode_polyline(&s->line);

		printf("Shape #%d %d: %lld %s\n", s->from, s->to, (long long)s->metres, course);
		free(course);
	}
}
