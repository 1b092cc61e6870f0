/* tm-stat: checks a stream, and describes it in one row. */
#include "cli/filter.h"
#include "decompose/merge.h"

#include <stdio.h>

const char tool_name[] = "tm-stat";

static void put_field(bool present, int64_t value)
{
	if (present)
		printf("\t%lld", (long long)value);
	else
		fputs("\t-", stdout);
}

/* Rounded to the nearest whole number, and exact where a plain sum would overflow. */
static int64_t average_cost(const solution_vec *list)
{
	int64_t whole = 0, rest = 0;

	for (int i = 0; i < list->count; i++) {
		whole += list->at[i].cost / list->count;
		rest += list->at[i].cost % list->count;
	}
	return list->count ? whole + (rest + list->count / 2) / list->count : 0;
}

static void describe(const struct stream *s)
{
	const solution_vec *list = &s->solutions;
	int n = MAX(s->instance.n, s->graph.n), added;
	struct graph merged = merge_solutions(&s->instance, list->at, NULL, list->count, &added);

	printf("name\tnodes\tsolutions\tadded\tedges\twidth\tbest\taverage\n%s\t%d\t%d\t%d",
	       s->instance.n ? s->instance.name : "-", n, list->count, added);
	put_field(s->graph.first || list->count, edge_count(s->graph.first ? &s->graph : &merged));
	put_field(s->decomposition.first, decomposition_width(&s->decomposition));
	put_field(list->count, list->count ? best_solution(list)->cost : 0);
	put_field(list->count, average_cost(list));
	putchar('\n');
	graph_free(&merged);
}

int main(int argc, char **argv)
{
	double ahead = 0;
	const struct option_spec own[] = {
	        {'T', "seconds", "only print the deadline, for -D, this far from now",
	         .real = &ahead},
	        {0},
	};
	const struct usage usage = {"Check a stream and print its figures.", "m", own};
	struct filter f;

	filter_start(&f, &usage, argc, argv);
	if (ahead) {
		printf("%.3f\n", calendar_time() + ahead);
		close_output();
		return 0;
	}
	filter_read(&f, NULL);
	if (f.stream.decomposition.first || *f.stream.stale.text)
		need_decomposition(&f);
	describe(&f.stream);
	filter_end(&f, "the stream is valid");
	return 0;
}
