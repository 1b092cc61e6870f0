/* tm-plot: draws a stream as an SVG picture. */
#include "cli/filter.h"
#include "io/picture/picture.h"

const char tool_name[] = "tm-plot";

int main(int argc, char **argv)
{
	bool tree = false;
	const struct option_spec own[] = {
	        {'d', NULL, "draw the decomposition instead", .flag = &tree},
	        {0},
	};
	const struct usage usage = {"Draw the best solution and the graph as SVG.", "m", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	filter_read(&f, NULL);

	const struct stream *s = &f.stream;

	if (tree) {
		draw_decomposition(s->instance.n ? s->instance.name : "graph",
		                   need_decomposition(&f));
		filter_end(&f, "%d bags drawn", s->decomposition.bags);
		return 0;
	}
	draw_map(need_instance(&f), best_solution(&s->solutions),
	         s->graph.first ? &s->graph : NULL);
	filter_end(&f, "%d nodes drawn", s->instance.n);
	return 0;
}
