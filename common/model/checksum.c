#include "model/checksum.h"

static uint64_t bits_of(double value)
{
	uint64_t bits;

	value += 0.0; /* -0 is 0 */
	memcpy(&bits, &value, sizeof bits);
	return bits;
}

/* A sum of terms that each depend on a cell's place, so that none waits for the one before. */
uint64_t matrix_checksum(const struct instance *in)
{
	uint64_t sum = 0;

	if (stays_text(in))
		return in->stored->checksum;
	for (size_t i = 0, cells = matrix_cells(in), diagonal = 0; i < cells; i++)
		if (in->one_way && i == diagonal)
			diagonal += in->n + 1;
		else
			sum += scramble(bits_of(in->weight[i]) + i * 0x9e3779b97f4a7c15U);
	return sum;
}

/* Likewise a sum, so that the order in which they were fixed does not count. */
static uint64_t fixed_checksum(const struct instance *in)
{
	uint64_t sum = 0;

	for (int v = 0; v < in->n && in->fixed; v++)
		for (int side = 0; side < 2; side++)
			if (in->fixed[v].to[side] >= 0)
				sum += scramble(checksum_add(v, in->fixed[v].to[side]));
	return sum;
}

uint64_t instance_checksum(const struct instance *in)
{
	const uint64_t whole[] = {
	        in->n,
	        in->metric,
	        bits_of(in->scale),
	        in->one_way,
	        in->metric == EXPLICIT ? matrix_checksum(in) : 0,
	        in->open,
	        in->open ? in->first : 0,
	        in->open ? in->last : 0,
	        fixed_checksum(in),
	        in->depot,
	        in->capacity,
	        in->fleet,
	        in->limit,
	};
	uint64_t sum = checksum_all(0, whole, COUNT(whole));

	for (int v = 0; v < in->n && in->metric != EXPLICIT; v++) {
		struct point p = in->point[v];

		sum = checksum_all(sum, (uint64_t[]){bits_of(p.x), bits_of(p.y), bits_of(p.z)}, 3);
	}
	for (int v = 0; v < in->n && has_depot(in); v++) {
		struct hours open = hours_at(in, v);
		const uint64_t stop[] = {in->demand[v], service_at(in, v), open.earliest,
		                         open.latest};

		sum = checksum_all(sum, stop, COUNT(stop));
	}
	return sum;
}

uint64_t graph_checksum(const struct graph *g)
{
	uint64_t sum = g->n;

	for (int v = 0; v < g->n; v++)
		for (int arc = g->first[v]; arc < g->first[v + 1] && g->to[arc] < v; arc++)
			sum = checksum_add(sum, (uint64_t)v << 32 | g->to[arc]);
	return sum;
}
