/* tm-gen: writes a random instance. */
#include "cli/filter.h"
#include "io/tsplib/tsplib.h"
#include "model/generate.h"

#include <limits.h>

const char tool_name[] = "tm-gen";

enum { MOST_SIDE = 100000000 /* clusters reach six times as far, within an int */ };

int main(int argc, char **argv)
{
	struct recipe r = {.n = 100, .side = 1000000};
	int distribution = UNIFORM;
	const struct option_spec own[] = {
	        {'n', "nodes", "number of nodes, a depot included (100)", .number = &r.n, 1,
	         MOST_NODES},
	        {'C', "capacity", "make a CVRP with trucks of this capacity", .number = &r.capacity,
	         1, INT_MAX},
	        {'d', "uniform|clustered|grid", "where the nodes lie (uniform)",
	         .choice = &distribution},
	        {'L', "side", "the side of the square (1000000)", .number = &r.side, 1, MOST_SIDE},
	        {'W', "width", "give each customer a time window this wide", .number = &r.window, 1,
	         INT_MAX},
	        {'l', "limit", "limit each route's travel plus service", .number = &r.limit, 1,
	         INT_MAX},
	        {'u', "time", "service at each customer", .number = &r.service, 1, INT_MAX},
	        {0},
	};
	const struct usage usage = {"Write a random instance.", "smbk", own, .no_files = true};
	struct filter f;
	struct fault fault;

	filter_start(&f, &usage, argc, argv);
	r.where = distribution;
	r.seed = f.opt.seed;
	r.fleet = MAX(f.opt.fleet, 0);
	if (r.fleet && !r.capacity && !r.window && !r.limit)
		die_usage("-m limits the trucks of a CVRP, so give their capacity with -C");
	if (r.service && !r.window && !r.limit)
		die_usage(
		        "service counts only against windows or a limit, so give -W or -l with -u");
	if (!generate_instance(&f.stream.instance, &r, &fault))
		die("%s", fault.text);
	stream_finish(&f.stream, f.opt.fleet);
	write_instance(&f.stream.instance);
	filter_end(&f, "%s", f.stream.instance.name);
	return 0;
}
