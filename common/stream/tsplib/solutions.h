/* Solution documents: TSPLIB tours, CVRPLIB routes, Cordeau's results and Concorde's bare lists. */
#ifndef STREAM_TSPLIB_SOLUTIONS_H
#define STREAM_TSPLIB_SOLUTIONS_H

#include "stream/tsplib/draft.h"
#include "stream/tsplib/statement.h"

/* Where solutions go as they are read. */
struct solution_sink {
	solution_vec *list;
	bool takes_faulty; /* else one that breaks a rule ends the tool */
};

/* Each appends what it reads, and leaves the source at the first line after it. */
struct claim take_tours(const struct draft *d, const struct instance *in, struct solution_sink to);
struct claim read_routes(struct source *src, const struct instance *in, struct solution_sink to);
void read_cordeau_result(struct source *src, const struct instance *in, struct solution_sink to);
void read_bare_tour(struct source *src, const struct instance *in, struct solution_sink to);

/* LKH's MTSP_SOLUTION_FILE has a row for each route: "1 7 3 1 (#2)  Cost: 230". */
bool is_salesman(const struct line *line);
void read_salesmen(struct source *src, const struct instance *in, struct solution_sink to);

/* As a tour, or as routes, perhaps with idle vehicles.  Tools use stream_write_solution(). */
void write_solution(const struct instance *in, const struct solution *s, const struct claim *claim,
                    bool idle);

#endif
