/* What is written reads back the same, and the short cuts of reading change nothing. */
#include "stream/stream.h"

#include "../streams.h"
#include "model/checksum.h"
#include "stream/text/plain.h"

static struct stream written_and_read(const struct instance *in, bool passing)
{
	return through_a_file(&(struct stream){.instance = *in}, stream_write, passing);
}

static char *random_note(struct random *random)
{
	static const char signs[] = "\"\\ -\n\t\r\x1a\xff#:x4\xc3\xa9";
	char text[8] = "";

	for (int i = random_below(random, COUNT(text)); i--;)
		text[i] = signs[random_below(random, COUNT(signs) - 1)];
	return random_below(random, 5) ? copy_text(text) : NULL;
}

static void add_trimmings(struct random *random, struct instance *in)
{
	int columns = in->notes.count = 1 + random_below(random, 3);

	in->name = copy_text("trip");
	in->unit = random_below(random, MILES + 1);
	in->speed = random_below(random, 3) * 17.5;
	NEW(in->notes.heading, columns);
	NEW(in->notes.cell, (size_t)in->n * columns);
	for (int i = 0; i < columns; i++)
		in->notes.heading[i] = copy_text("a \"b\"");
	for (int i = 0; i < in->n * columns; i++)
		in->notes.cell[i] = random_note(random);
	if (has_depot(in) && !random_below(random, 3)) {
		memset(in->demand, 0, in->n * sizeof *in->demand);
		sole_type(in)->capacity[0] = 1;
		in->unladen = true;
		in->one_tour = in->fleet == 1;
	}
}

static bool same_notes(const struct instance *a, const struct instance *b)
{
	bool same = a->notes.count == b->notes.count;

	for (int i = 0; i < a->n * a->notes.count && same; i++) {
		const char *x = a->notes.cell[i], *y = b->notes.cell[i];

		same = x && y ? !strcmp(x, y) : x == y;
	}
	return same && !strcmp(a->notes.heading[0], b->notes.heading[0]);
}

static bool same_legs(const struct instance *a, const struct instance *b)
{
	for (int v = 0; v < a->n; v++)
		for (int w = 0; w < a->n; w++)
			if (has_road(a, v, w) != has_road(b, v, w) ||
			    (has_road(a, v, w) && edge_cost(a, v, w) != edge_cost(b, v, w)))
				return false;
	return true;
}

static const char *every_field_travels(struct random *random)
{
	const char *failure = NULL;
	struct instance in =
	        random_variant(random, 6 + random_below(random, 6), random_below(random, 256));
	struct fault fault;

	add_trimmings(random, &in);
	if (!is_geographic(&in))
		in.scale = (double[]){1, 10, 0.1, 3}[random_below(random, 4)];
	price_missing_roads(&in);
	if (instance_check(&in, &fault)) {
		struct stream s = written_and_read(&in, false);
		const struct instance *got = &s.instance;

		EXPECT(same_legs(&in, got) && same_notes(&in, got));
		EXPECT(in.fleet == got->fleet && in.unit == got->unit && in.speed == got->speed);
		EXPECT(in.unladen == got->unladen && in.one_tour == got->one_tour);
		EXPECT(in.one_way != got->one_way ||
		       instance_checksum(&in) == instance_checksum(got));
		EXPECT(route_limit(&in) == route_limit(got) && !in.window == !got->window);
		stream_free(&s);
	}
	instance_free(&in);
	return failure;
}

static const char *sealed_cells_are_the_weights(struct random *random)
{
	const char *failure = NULL;
	struct instance in = {.n = 500 + random_below(random, 9),
	                      .metric = EXPLICIT,
	                      .scale = 100,
	                      .depot = -1,
	                      .one_way = random_below(random, 2),
	                      .name = copy_text("roads")};
	double unit = pow(10, random_below(random, 3));
	int most = (int)pow(10, 1 + random_below(random, 8)), missing = random_below(random, 2);

	NEW(in.weight, matrix_cells(&in));
	for (size_t i = 0; i < matrix_cells(&in); i++)
		in.weight[i] =
		        missing && !random_below(random, 50)
		                ? HUGE_VAL
		                : (random_below(random, most) >> random_below(random, 20)) / unit;
	price_missing_roads(&in);
	for (int passing = 0; passing < 2; passing++) {
		struct stream s = written_and_read(&in, passing);

		EXPECT(stays_text(&s.instance) == passing && same_legs(&in, &s.instance));
		EXPECT(instance_checksum(&in) == instance_checksum(&s.instance));
		EXPECT(cost_ceiling(&in) >= cost_ceiling(&s.instance) &&
		       !in.no_road == !s.instance.no_road);
		stream_free(&s);
	}
	instance_free(&in);
	return failure;
}

static const char *plain_rows_read_as_any_other(struct random *random)
{
	static const char signs[] = "0123456789012345678901234567890123456789       \t..-e+,:/!";
	const char *failure = NULL;
	char line[48] = "";
	struct source *src = allocate(1, sizeof *src);
	struct notation seen = {.sure[0] = random_below(random, 2)};
	struct fields fields = {0};
	struct number number;
	double value[20];

	for (int i = 1 + random_below(random, 30); i--;)
		line[i] = signs[random_below(random, COUNT(signs) - 1)];
	src->line = line;

	int count = read_plain(src, &seen, value, COUNT(value));
	bool short_wholes = strlen(line) < 16 && !line[strspn(line, "0123456789 \t")];

	split_row(&fields, line, 1);
	EXPECT(count == fields.word.count || (!count && !short_wholes));
	for (int i = 0; i < count && !failure; i++)
		EXPECT(parse_number(fields.word.at[i], src->at, NULL, &number) &&
		       number.value == value[i]);
	free(fields.word.at);
	free(src);
	return failure;
}

int main(void)
{
	run_test("stream: every field of an instance travels", every_field_travels, 1000);
	run_test("stream: a sealed matrix has the same cells, parsed or not",
	         sealed_cells_are_the_weights, 10);
	run_test("stream: plain rows read as any other", plain_rows_read_as_any_other, 20000);
	return 0;
}
