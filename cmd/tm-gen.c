/* tm-gen: writes a random instance. */
#include "cli/filter.h"
#include "io/tsplib/tsplib.h"
#include "model/generate.h"

#include <limits.h>

const char tool_name[] = "tm-gen";

int main(int argc, char **argv)
{
	int nodes = 100, capacity = 0, distribution = UNIFORM;
	const struct option_spec own[] = {
	        {'n', "nodes", "number of nodes, a depot included (100)", .number = &nodes, 1,
	         MOST_NODES},
	        {'C', "capacity", "make a CVRP with trucks of this capacity", .number = &capacity,
	         1, INT_MAX},
	        {'d', "uniform|clustered|grid", "where the nodes lie (uniform)",
	         .choice = &distribution},
	        {0},
	};
	const struct usage usage = {"Write a random instance.", "smbk", own, .no_files = true};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	if (f.opt.fleet > 0 && !capacity)
		die_usage("-m limits the trucks of a CVRP, so give their capacity with -C");
	f.stream.instance = generate_instance(nodes, distribution, capacity, f.opt.seed);
	stream_finish(&f.stream, f.opt.fleet);
	write_instance(&f.stream.instance);
	filter_end(&f, "%s", f.stream.instance.name);
	return 0;
}
