/* tm-merge: appends the union of the solutions' edges, as a graph. */
#include "cli/filter.h"
#include "merge/decompose/merge.h"

#include <limits.h>

const char tool_name[] = "tm-merge";

/* Keeps the best `most` of the very best and the `last`.  Returns their number. */
static int choose(const solution_vec *all, int most, int last, int *rank)
{
	int count = 0;

	for (int i = 0; i < all->count && count < most; i++)
		if (!i || rank[i] >= all->count - last)
			rank[count++] = rank[i];
	return count;
}

int main(int argc, char **argv)
{
	int most = INT_MAX, last = INT_MAX, added;
	bool roads = false;
	const struct option_spec own[] = {
	        {'n', "count", "merge only this many of the best solutions", .number = &most, 1,
	         INT_MAX},
	        {'l', "count", "merge only the best and this many of the last", .number = &last, 1,
	         INT_MAX},
	        {'r', NULL, "add every road, where some are missing", .flag = &roads},
	        {0},
	};
	const struct usage usage = {"Merge the edges of the solutions into a graph.", "Gmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	f.stream.passing = !roads;
	filter_read(&f, NULL);
	if (!roads)
		need_solution(&f);
	else if (!need_instance(&f)->no_road)
		die_usage("-r needs an instance with missing roads; here the graph would be "
		          "complete");

	struct stream *s = &f.stream;
	int *chosen = MIN(most, last) < s->solutions.count ? rank_solutions(&s->solutions) : NULL;
	int count = chosen ? choose(&s->solutions, most, last, chosen) : s->solutions.count;

	stream_drop_graph(s);
	s->graph = merge_solutions(&s->instance, s->solutions.at, chosen, count, &added);
	free(chosen);
	if (roads)
		add_roads(&s->graph, &s->instance);
	if (f.opt.bare)
		stream_write_graph(s);
	else
		stream_write(s);
	filter_end(&f, "%d edges from %d solutions, of which %d added an edge",
	           edge_count(&s->graph), count, added);
	return 0;
}
