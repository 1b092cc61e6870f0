#include "stream/tsplib/problem.h"

#include "base/memory.h"

#include "stream/tsplib/field_write.h"

enum { CVRP = TYPE_VRP | TYPE_LADEN };

/* Each but TOUR may be followed by TW, and then by R for release times. */
static const struct {
	const char *name;
	unsigned type;
} problems[] = {
        {"TSP", TYPE_TSP},
        {"STSP", TYPE_TSP},
        {"ATSP", TYPE_TSP},
        {"OTSP", TYPE_TSP | TYPE_OPEN},
        {"VRP", TYPE_VRP},
        {"AVRP", TYPE_VRP},
        {"DVRP", TYPE_VRP},
        {"CVRP", CVRP},
        {"ACVRP", CVRP},
        {"DCVRP", CVRP},
        {"ADCVRP", CVRP},
        {"OVRP", TYPE_VRP | TYPE_OPEN},
        {"OCVRP", CVRP | TYPE_OPEN},
        {"COVRP", CVRP | TYPE_OPEN},
        {"HFVRP", CVRP | TYPE_MIXED},
        {"HVRP", CVRP | TYPE_MIXED},
        {"MDVRP", CVRP | TYPE_DEPOTS},
        {"MDCVRP", CVRP | TYPE_DEPOTS},
        {"SDVRP", CVRP | TYPE_SITES},
        {"PCVRP", CVRP | TYPE_PRIZES},
        {"MTVRP", CVRP | TYPE_TRIPS},
        {"VRPB", CVRP | TYPE_BACKHAULS},
        {"VRPSPD", CVRP | TYPE_PICKUPS},
        {"VRPMPD", CVRP | TYPE_PICKUPS},
        {"PDP", CVRP | TYPE_SHIPMENTS},
        {"GVRP", CVRP | TYPE_GROUPS},
};

static const char *unsolved_problem(const char *key)
{
	static const char *const known[][2] = {
	        {"GTSP", " (exclusive groups)"},
	        {"PVRP", " (periodic visits)"},
	        {"TDVRP", " (travel times by the hour)"},
	        {"VRPSTW", " (soft time windows)"},
	        {"SOP", " (precedences)"},
	};

	for (int i = 0; i < COUNT(known); i++)
		if (!strncmp(key, known[i][0], strlen(known[i][0])))
			return known[i][1];
	return strstr(key, "PD") ? " (pickups of another kind)" : "";
}

unsigned read_problem(const char *key, const char *value, struct file_line at)
{
	if (!strcmp(key, "TOUR"))
		return TYPE_TOUR;
	for (int i = 0; i < COUNT(problems); i++) {
		size_t length = strlen(problems[i].name);

		if (strncmp(key, problems[i].name, length) != 0)
			continue;

		const char *rest = key + length + (key[length] == '_');

		if (!*rest)
			return problems[i].type;
		if (!strcmp(rest, "TW"))
			return problems[i].type | TYPE_TIMED;
		if (!strcmp(rest, "TWR"))
			return problems[i].type | TYPE_TIMED | TYPE_RELEASES;
	}
	die_at(at, "TYPE \"%.40s\"%s is not solved; tm-stream(5) lists those that are", value,
	       unsolved_problem(key));
}

enum rounding published_rounding(unsigned type)
{
	if (type & (TYPE_MIXED | TYPE_DEPOTS | TYPE_SITES | TYPE_SHIPMENTS))
		return ROUND_EXACT;
	return type & (TYPE_PRIZES | TYPE_TRIPS) ? ROUND_DIMACS : USUAL_ROUNDING;
}

/* Only VRPB says what no keyword does.  Else a fleet goes by the first of these that it uses. */
static const char *fleet_name(const struct instance *in)
{
	static const struct {
		enum field_id id;
		const char *untimed, *timed;
	} names[] = {
	        {FIELD_SHIPMENT, "PDP", "PDPTW"},  {FIELD_RELOADS, "MTVRP", "MTVRPTW"},
	        {FIELD_START, "MDVRP", "MDVRPTW"}, {FIELD_SITES, "SDVRP", "SDVRPTW"},
	        {FIELD_PRIZE, "PCVRP", "PCVRPTW"},
	};

	if (in->backhauls && in->pickup)
		return in->window ? "VRPBTW" : "VRPB";
	for (int i = 0; i < COUNT(names); i++) {
		if (!uses_field(in, names[i].id))
			continue;
		if (names[i].id == FIELD_RELOADS && in->window && uses_field(in, FIELD_RELEASE))
			return "MTVRPTWR";
		return in->window ? names[i].timed : names[i].untimed;
	}
	return in->window ? "HFVRPTW" : "HFVRP";
}

const char *type_name(const struct instance *in)
{
	bool tour = !has_depot(in) || in->one_tour;

	if (!is_plain(in))
		return fleet_name(in);
	if (in->open)
		return has_depot(in) ? "OVRP" : "OTSP";
	if (in->window)
		return tour ? "TSPTW" : "VRPTW";
	if (in->one_way)
		return tour ? "ATSP" : "ACVRP";
	return tour ? "TSP" : "CVRP";
}
