/* tm-stat: checks a stream, and describes it in one row. */
#include "cli/facts.h"
#include "merge/decompose/merge.h"

#include <stdio.h>

const char tool_name[] = "tm-stat";

static const char usual_fields[] = "name,nodes,solutions,added,edges,width,best,average";

/* Merging takes time, so it is done only for the fields that need it. */
static struct merged merge_for(const struct stream *s, const char *fields)
{
	struct merged merged = {0};

	if (strstr(fields, "added") || strstr(fields, "edges")) {
		struct graph g = merge_solutions(&s->instance, s->solutions.at, NULL,
		                                 s->solutions.count, &merged.added);

		merged.edges = edge_count(&g);
		graph_free(&g);
	}
	return merged;
}

int main(int argc, char **argv)
{
	double ahead = 0;
	const char *fields = usual_fields;
	const struct option_spec own[] = {
	        {'f', "field,...", "print only these, without a heading", .text = &fields},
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
	check_fact_names(fields);
	f.stream.passing = true;
	f.no_advice = fields != usual_fields;
	filter_read(&f, NULL);
	if (f.stream.decomposition.first || *f.stream.stale.text)
		need_decomposition(&f);
	if (fields == usual_fields)
		puts("name\tnodes\tsolutions\tadded\tedges\twidth\tbest\taverage");
	put_facts(&f, merge_for(&f.stream, fields), fields);
	filter_end(&f, "the stream is valid");
	return 0;
}
