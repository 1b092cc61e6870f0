#include "vrp/sisr/positions.h"

#include "base/vectors.h"

/* What lies past the count is always some node, and some route. */
static void make_room(struct ruined_positions *p, int more)
{
	int32_t **array[] = {&p->anchor, &p->from, &p->to, &p->leg, &p->touched};
	int room = 2 * (p->count + more + LANES);

	for (int i = 0; i < COUNT(array); i++) {
		*array[i] = reallocate(*array[i], room, sizeof(int32_t));
		memset(*array[i] + p->room, 0, (room - p->room) * sizeof(int32_t));
	}
	p->room = room;
}

static inline void reserve(struct ruined_positions *p, int more)
{
	if (p->count + more + LANES > p->room)
		make_room(p, more);
}

static inline void set_position(struct ruined_positions *p, int at, const struct linked_routes *r,
                                int anchor, int touched)
{
	const struct link *s = &r->stop[anchor];
	int from = s->node, to = r->stop[s->after].node, leg = (int32_t)s->leg;

	p->index[anchor] = at;
	p->anchor[at] = anchor;
	p->from[at] = from;
	p->to[at] = to;
	p->leg[at] = leg;
	p->touched[at] = touched - 1;
}

/* The index is never cleared: an entry counts only if the list agrees with it. */
static inline void list_position(struct ruined_positions *p, const struct linked_routes *r,
                                 int anchor, int touched)
{
	int at = p->index[anchor];

	set_position(p, at < p->count && p->anchor[at] == anchor ? at : p->count++, r, anchor,
	             touched);
}

static inline void list_beside(struct ruined_positions *p, const struct linked_routes *r, int stop)
{
	int touched = r->route[r->stop[stop].route].touched;

	reserve(p, 2);
	list_position(p, r, r->stop[stop].before, touched);
	list_position(p, r, stop, touched);
}

/* An empty route is not listed: a new one is offered only if it is allowed. */
static void list_route(struct ruined_positions *p, const struct linked_routes *r, int route)
{
	int size = r->route[route].size, at = depot_stop(r, route), touched = ++p->routes;

	assert(touched == r->route[route].touched);
	RESERVE(p->price, MAX(touched, LANES));
	if (size > SCANNED_ROUTE) {
		list_beside(p, r, at);
	} else if (size) {
		int first = p->count;

		reserve(p, size + 1);
		for (int i = 0; i <= size; i++, at = r->stop[at].after)
			set_position(p, first + i, r, at, touched);
		p->count += size + 1;
	}
}

void list_positions(struct ruined_positions *p, const struct linked_routes *r, const int_vec *gaps)
{
	if (!p->index)
		NEW(p->index, 2 * (size_t)r->in->n);
	p->count = p->routes = 0;
	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++)
		list_route(p, r, s->index);
	for (const int *gap = gaps->at; gap != END(*gaps); gap++)
		if (r->stop[*gap].route >= 0 && r->route[r->stop[*gap].route].size > SCANNED_ROUTE)
			list_beside(p, r, *gap);
}

void split_position(struct ruined_positions *p, const struct linked_routes *r, int v)
{
	if (r->route[r->stop[v].route].touched > p->routes)
		list_route(p, r, r->stop[v].route);
	list_beside(p, r, v);
}

#ifdef AVX2
static inline AVX2 __m256i lanes_at(const int32_t *at)
{
	return _mm256_loadu_si256((const __m256i *)at);
}

AVX2 int64_t least_position(const struct ruined_positions *p, const int32_t *into,
                            const int32_t *out)
{
	__m256i lane = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
	__m256i least = _mm256_set1_epi32(INT32_MAX), where = least, price = least;

	if (p->routes > LANES)
		return INT64_MAX;
	for (int k = 0; k < p->routes; k++)
		price = _mm256_blendv_epi8(
		        price, _mm256_set1_epi32((int32_t)MIN(p->price.at[k], 2 * NARROW_COST)),
		        _mm256_cmpeq_epi32(lane, _mm256_set1_epi32(k)));
	for (int i = 0; i < p->count; i += LANES) {
		__m256i legs = _mm256_add_epi32(gather(into, p->from + i), gather(out, p->to + i));
		__m256i rest = _mm256_sub_epi32(
		        _mm256_permutevar8x32_epi32(price, lanes_at(p->touched + i)),
		        lanes_at(p->leg + i));
		__m256i cost = _mm256_add_epi32(legs, rest), anchor = lanes_at(p->anchor + i);
		__m256i better = _mm256_cmpgt_epi32(
		        least, _mm256_add_epi32(cost, _mm256_cmpgt_epi32(where, anchor)));

		better = _mm256_and_si256(
		        better, _mm256_cmpgt_epi32(_mm256_set1_epi32(p->count - i), lane));
		least = _mm256_blendv_epi8(least, cost, better);
		where = _mm256_blendv_epi8(where, anchor, better);
	}

	int32_t cost = least_int(least);
	int anchor =
	        least_int(_mm256_blendv_epi8(where, _mm256_set1_epi32(INT32_MAX),
	                                     _mm256_cmpgt_epi32(least, _mm256_set1_epi32(cost))));

	return cost < NARROW_COST ? position_key(cost, anchor) : INT64_MAX;
}
#else
int64_t least_position(const struct ruined_positions *p, const int32_t *into, const int32_t *out)
{
	(void)p, (void)into, (void)out;
	return INT64_MAX;
}
#endif

void positions_free(struct ruined_positions *p)
{
	free(p->anchor);
	free(p->from);
	free(p->to);
	free(p->leg);
	free(p->touched);
	free(p->index);
	free(p->price.at);
}
