#include "stream/given.h"

#include "rules/route.h"
#include "stream/text/keyword.h"
#include "stream/text/print.h"
#include "stream/text/words.h"

#include <limits.h>
#include <stdio.h>

struct solution read_given(struct source *src, const struct instance *in)
{
	route_vec routes = {0};
	struct fields fields = {0};

	for (struct line line = this_line(src); line.kind == LINE_GIVEN; line = next_line(src)) {
		char *colon = strchr(line.value, ':');

		*colon = '\0';

		int k = need_whole(strchr(line.value, '#') + 1, src->at, "a vehicle's number", 1,
		                   is_plain(in) ? INT_MAX : in->vehicles);

		split_row(&fields, colon + 1, 0);

		int *stop = filled(fields.word.count, 0), vehicle = is_plain(in) ? -1 : k - 1;

		for (int i = 0; i < fields.word.count; i++)
			stop[i] = need_whole(fields.word.at[i], src->at, "a node's number less one",
			                     0, in->n - 1);
		PUSH(routes, (struct route){is_plain(in) ? 0 : in->vehicle[vehicle].type, vehicle,
		                            stop, fields.word.count});
	}

	struct solution given = solution_of_routes(in, routes.at, routes.count);

	for (int i = 0; i < routes.count; i++)
		free((int *)routes.at[i].stop);
	free(routes.at);
	free(fields.word.at);
	return given;
}

void write_given(const struct instance *in, const struct solution *given)
{
	if (!given->length)
		puts("Given #1:");
	for (struct route_walk r = {0}; next_route(in, given, &r);) {
		printf("Given #%d:%c", is_plain(in) ? r.number : r.route.vehicle + 1,
		       r.route.count ? ' ' : '\n');
		for (int i = 0; i < r.route.count; i++)
			put_whole(r.route.stop[i], i + 1 < r.route.count ? ' ' : '\n');
	}
}
