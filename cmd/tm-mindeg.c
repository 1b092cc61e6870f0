/* tm-mindeg: appends a tree decomposition of the graph. */
#include "cli/filter.h"
#include "merge/decompose/decompose.h"
#include "stream/pace.h"

const char tool_name[] = "tm-mindeg";

int main(int argc, char **argv)
{
	int rule = BEST_ORDER;
	const struct option_spec own[] = {
	        {'a', "degree|fill|best", "how to choose the next vertex (best)", .choice = &rule},
	        {0},
	};
	const struct usage usage = {"Find a tree decomposition of the graph.", "stDGjmbk", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	f.stream.passing = true;
	filter_read(&f, NULL);

	struct stream *s = &f.stream;
	struct decompose_options how = {.rule = rule,
	                                .hub = s->instance.n ? s->instance.depot : -1,
	                                .seed = f.opt.seed,
	                                .threads = f.opt.threads,
	                                .deadline = &f.deadline};

	decomposition_free(&s->decomposition);
	s->decomposition = decompose(need_graph(&f), &how);
	if (f.opt.bare)
		write_decomposition(&s->decomposition);
	else
		stream_write(s);
	filter_end(&f, "width %d, %d bags", decomposition_width(&s->decomposition),
	           s->decomposition.bags);
	return 0;
}
