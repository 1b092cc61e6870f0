#include "stream/pace.h"

#include "stream/text/keyword.h"
#include "stream/text/plain.h"
#include "stream/text/print.h"
#include "stream/text/words.h"

#include <limits.h>
#include <stdio.h>

/* Room for a decomposition that has a bag for each edge and vertex, with some to spare. */
enum { MOST_ITEMS = INT_MAX / 4 };

static void read_header(struct source *src, struct fields *f, int words, const char *form)
{
	split_row(f, src->line, 0);
	if (f->word.count != words)
		die_at(src->at, "the line must read \"%s\"; mend it", form);
}

/* The short cut: reads on while the lines are plain edges, up to `most` in all. */
static void read_plain_edges(struct source *src, edge_vec *edges, int n, int most)
{
	double end[2];

	while (source_advance(src) && edges->count < most && read_plain(src, NULL, end, 2) == 2 &&
	       is_whole(end[0], 1, n) && is_whole(end[1], 1, n))
		PUSH(*edges, (struct edge){(int)end[0] - 1, (int)end[1] - 1});
}

/* Reads the edges that the header at `start` announced, between items numbered 1 to n. */
static edge_vec read_edges(struct source *src, struct fields *f, int n, int announced,
                           struct file_line start)
{
	edge_vec edges = {0};

	for (struct line line = this_line(src); line.kind == LINE_DATA; line = this_line(src)) {
		split_row(f, line.value, 0);
		if (f->word.count != 2)
			die_at(src->at, "an edge is two numbers, not %d; mend the line",
			       f->word.count);
		if (edges.count == announced)
			die_at(src->at, "more edges than the %d that line %ld implies; mend either",
			       announced, start.line);

		int u = need_whole(f->word.at[0], src->at, "an edge's end", 1, n);
		int v = need_whole(f->word.at[1], src->at, "an edge's end", 1, n);

		PUSH(edges, (struct edge){u - 1, v - 1});
		read_plain_edges(src, &edges, n, announced);
	}
	if (edges.count < announced)
		die_at(start,
		       "this line implies %d edges, but %d follow; mend it, or see if the file was "
		       "cut short",
		       announced, edges.count);
	if (!src->line && src->unfinished && edges.count)
		warn_at(src->at,
		        "no line end follows this edge; see that the file was not cut short");
	return edges;
}

struct graph read_graph(struct source *src, char remark[REMARK_BYTES])
{
	struct fields f = {.commas = true};
	struct file_line start = src->at;

	read_header(src, &f, 4, "p tw VERTICES EDGES");

	int n = need_whole(f.word.at[2], start, "the number of vertices", 0, MOST_NODES);
	int m = need_whole(f.word.at[3], start, "the number of edges", 0, MOST_ITEMS);
	const char *comment = source_advance(src) ? after_word(src->line, "c") : NULL;

	snprintf(remark, REMARK_BYTES, "%s", comment ? comment : "");

	edge_vec edges = read_edges(src, &f, n, m, start);

	free(f.word.at);
	return graph_of(n, &edges);
}

struct bag {
	int number, first, size;
	long line;
};

/* The bags as they come, in any order. */
struct bag_list {
	VEC(struct bag) bag;
	int_vec member;
};

static struct bag_list read_bags(struct source *src, struct fields *f, int bags, int n)
{
	struct bag_list list = {0};

	for (struct line line = next_line(src); line.kind == LINE_BAG; line = next_line(src)) {
		split_row(f, line.value, 0);

		const char *number = f->word.count > 1 ? f->word.at[1] : "";

		PUSH(list.bag,
		     (struct bag){need_whole(number, src->at, "a bag's number", 1, bags) - 1,
		                  list.member.count, f->word.count - 2, src->at.line});
		for (int i = 2; i < f->word.count; i++)
			PUSH(list.member, need_whole(f->word.at[i], src->at, "a vertex", 1, n) - 1);
	}
	return list;
}

static void order_bags(const struct bag_list *list, struct decomposition *d, const char *file)
{
	int *index = filled(d->bags, -1), *last_bag = filled(d->n, -1);

	for (int i = 0; i < d->bags; i++) {
		const struct bag *bag = &list->bag.at[i];

		if (index[bag->number] >= 0)
			die_at((struct file_line){file, bag->line},
			       "bag %d is listed twice; give each its own number", bag->number + 1);
		index[bag->number] = i;
	}
	d->first = filled(d->bags + 1, 0);
	NEW(d->member, list->member.count);
	for (int b = 0; b < d->bags; b++) {
		const struct bag *bag = &list->bag.at[index[b]];

		d->first[b + 1] = d->first[b] + bag->size;
		for (int i = 0; i < bag->size; i++) {
			int v = d->member[d->first[b] + i] = list->member.at[bag->first + i];

			if (last_bag[v] == b)
				die_at((struct file_line){file, bag->line},
				       "vertex %d is in the bag twice; remove one", v + 1);
			last_bag[v] = b;
		}
	}
	free(index);
	free(last_bag);
}

struct decomposition read_decomposition(struct source *src)
{
	struct fields f = {.commas = true};
	struct file_line start = src->at;
	struct decomposition d = {0};

	read_header(src, &f, 5, "s td BAGS LARGEST VERTICES");
	d.bags = need_whole(f.word.at[2], start, "the number of bags", 0, MOST_ITEMS);
	d.n = need_whole(f.word.at[4], start, "the number of vertices", 0, MOST_NODES);

	int largest = need_whole(f.word.at[3], start, "the size of the largest bag", 0, d.n);
	struct bag_list list = read_bags(src, &f, d.bags, d.n);

	if (list.bag.count != d.bags)
		die_at(start,
		       "the decomposition announces %d bags, but %d follow; mend it, or see if the "
		       "file was cut short",
		       d.bags, list.bag.count);
	order_bags(&list, &d, start.file);
	if (decomposition_width(&d) + 1 != largest)
		die_at(start, "the largest bag has %d vertices, not %d; mend this line",
		       decomposition_width(&d) + 1, largest);

	edge_vec edges = read_edges(src, &f, d.bags, MAX(d.bags - 1, 0), start);

	d.tree = graph_of(d.bags, &edges);
	free(list.bag.at);
	free(list.member.at);
	free(f.word.at);
	return d;
}

static void write_edges(const struct graph *g)
{
	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1]; arc++)
			if (v < g->to[arc]) {
				put_whole(v + 1, ' ');
				put_whole(g->to[arc] + 1, '\n');
			}
}

void write_graph(const struct graph *g, const char *remark)
{
	printf("p tw %d %d\n", g->n, edge_count(g));
	if (*remark)
		printf("c %s\n", remark);
	write_edges(g);
}

void write_decomposition(const struct decomposition *d)
{
	printf("s td %d %d %d\n", d->bags, decomposition_width(d) + 1, d->n);
	for (int b = 0; b < d->bags; b++) {
		int end = d->first[b + 1];

		fputs("b ", stdout);
		put_whole(b + 1, d->first[b] < end ? ' ' : '\n');
		for (int i = d->first[b]; i < end; i++)
			put_whole(d->member[i] + 1, i + 1 < end ? ' ' : '\n');
	}
	write_edges(&d->tree);
}
