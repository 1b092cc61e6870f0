/* tm-plot: draws a stream as an SVG picture. */
#include "cli/filter.h"
#include "export/picture/picture.h"

const char tool_name[] = "tm-plot";

int main(int argc, char **argv)
{
	bool tree = false, routes = false;
	const struct option_spec own[] = {
	        {'d', NULL, "draw the decomposition instead", .flag = &tree},
	        {'r', NULL, "draw the routes alone, without the graph", .flag = &routes},
	        {0},
	};
	const struct usage usage = {"Draw the best solution and the graph as SVG.", "m", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	if (tree && routes)
		die_usage("-d and -r ask for different pictures; give one of them");
	filter_read(&f, NULL);

	const struct stream *s = &f.stream;

	if (tree) {
		draw_decomposition(s->instance.n ? s->instance.name : "graph",
		                   need_decomposition(&f));
		filter_end(&f, "%d bags drawn", s->decomposition.bags);
		return 0;
	}
	need_instance(&f);
	if (routes)
		need_solution(&f);
	draw_map(&s->instance, stream_best(s), s->graph.first && !routes ? &s->graph : NULL);
	filter_end(&f, "%d nodes drawn", s->instance.n);
	return 0;
}
