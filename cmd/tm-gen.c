/* tm-gen: writes a random instance. */
#include "cli/filter.h"
#include "generate/generate.h"
#include "stream/tsplib/tsplib.h"

#include <limits.h>

const char tool_name[] = "tm-gen";

enum { MOST_SIDE = 100000000 /* clusters reach six times as far, within an int */ };

static const char *const extra_name[FLEET_EXTRAS] = {
        "loads",  "skills",  "pickups",  "backhauls", "shipments", "windows",
        "shifts", "breaks",  "reloads",  "penalties", "speeds",    "wages",
        "open",   "traffic", "lateness", "overtime",  "rests",     "rides"};

static unsigned read_extras(const char *list)
{
	unsigned extras = 0;

	for (size_t length; *list; list += length + (list[length] == ',')) {
		int i = 0;

		length = strcspn(list, ",");
		while (i < FLEET_EXTRAS && (strlen(extra_name[i]) != length ||
		                            strncmp(extra_name[i], list, length) != 0))
			i++;
		if (i == FLEET_EXTRAS)
			die_usage("-r knows no rule \"%.*s\"; it takes loads, skills, pickups, "
			          "backhauls, shipments, windows, shifts, breaks, reloads, "
			          "penalties, speeds, wages, open, traffic, lateness, overtime, "
			          "rests and rides",
			          (int)length, list);
		extras |= 1U << i;
	}
	return extras;
}

int main(int argc, char **argv)
{
	struct recipe r = {.n = 100, .side = 1000000};
	int distribution = UNIFORM;
	const char *rules = "";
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
	        {'p', "depots", "make a fleet with this many depots", .number = &r.depots, 1, 1000},
	        {'T', "types", "make a fleet with vehicles of this many sizes", .number = &r.types,
	         1, 1000},
	        {'r', "rules", "make a fleet with these rules, such as skills,breaks",
	         .text = &rules},
	        {0},
	};
	const struct usage usage = {"Write a random instance.", "smbk", own, .no_files = true};
	struct filter f;
	struct fault fault;

	filter_start(&f, &usage, argc, argv);
	r.where = distribution;
	r.seed = f.opt.seed;
	r.fleet = MAX(f.opt.fleet, 0);
	r.extras = read_extras(rules);
	if (!makes_fleet(&r) && r.fleet && !r.capacity && !r.window && !r.limit)
		die_usage("-m limits the trucks of a CVRP, so give their capacity with -C");
	if (!makes_fleet(&r) && r.service && !r.window && !r.limit)
		die_usage(
		        "service counts only against windows or a limit, so give -W or -l with -u");
	if (!generate_instance(&f.stream.instance, &r, &fault))
		die("%s", fault.text);
	stream_limit_fleet(&f.stream, makes_fleet(&r) ? -1 : f.opt.fleet);
	stream_finish(&f.stream);
	write_instance(&f.stream.instance);
	filter_end(&f, "%s", f.stream.instance.name);
	return 0;
}
