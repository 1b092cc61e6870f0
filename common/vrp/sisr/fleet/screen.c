#include "vrp/sisr/fleet/screen.h"

#include "base/vectors.h"

static inline float screen_by_table(const struct stop_probe *p, const struct route_arrays *a, int i)
{
	float into = (float)weights_into(p->facts, p->v)[a->node[i]];
	float out = (float)weights_out(p->facts, p->v)[a->node[i + 1]];

	return least_by(p, a, i, (struct rough_leg){into, into * p->type->pace},
	                (struct rough_leg){out, out * p->type->pace});
}

static inline float screen_by_legs(const struct stop_probe *p, const struct route_arrays *a, int i)
{
	const struct fleet_facts *f = p->facts;
	int x = a->node[i], y = a->node[i + 1];
	struct leg into = kind_leg_into(f, (struct fleet_kind){.rare = true}, p->type, x, p->v);
	struct leg out = fleet_leg(f, p->type, p->v, y);

	return least_by(p, a, i, roughly(f, p->type, into, x, p->v),
	                roughly(f, p->type, out, p->v, y)) +
	       p->ban_price * (float)(into.missing + out.missing);
}

/* With one class of road, the pace is its top speed. */
static inline bool table_suffices(const struct fleet_facts *f)
{
	return f->table && f->road_classes <= 1;
}

static inline float screen_by_order(const struct stop_probe *p, const struct route_arrays *a, int i)
{
	return p->ban_price * (float)(breaks_backhaul_order(p->facts, a->node[i], p->v) +
	                              breaks_backhaul_order(p->facts, p->v, a->node[i + 1]));
}

float screen_position(const struct stop_probe *p, const struct route_arrays *a, int i)
{
	float least = table_suffices(p->facts) ? screen_by_table(p, a, i) : screen_by_legs(p, a, i);

	return p->facts->has_backhauls ? least + screen_by_order(p, a, i) : least;
}

#ifdef AVX2
/* As added_warp(), operation for operation. */
static inline AVX2 __m256 added_warps(const struct stop_probe *p, const struct route_arrays *a,
                                      int i, __m256 into, __m256 out)
{
	__m256 ready = _mm256_loadu_ps(a->ready + i), latest = _mm256_loadu_ps(a->latest + i);
	__m256 close = _mm256_set1_ps(p->window.close), zero = _mm256_setzero_ps();
	__m256 arrival = ready + into;
	__m256 start = _mm256_max_ps(_mm256_set1_ps(p->window.open), _mm256_min_ps(arrival, close));

	return _mm256_max_ps(arrival - close, zero) +
	       _mm256_max_ps(start + p->service + out - latest, zero) -
	       _mm256_max_ps(ready + _mm256_loadu_ps(a->drive + i) - latest, zero);
}

static AVX2 int screen_in_vectors(const struct stop_probe *p, const struct route_arrays *a,
                                  float *least)
{
	const int32_t *from = weights_into(p->facts, p->v), *to = weights_out(p->facts, p->v);
	__m256 none = _mm256_set1_ps(HUGE_VALF), lowest = none;
	__m256i lane = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), where = _mm256_setzero_si256();

	for (int i = 0; i < a->count; i += LANES) {
		__m256 into = _mm256_cvtepi32_ps(gather(from, a->node + i));
		__m256 out = _mm256_cvtepi32_ps(gather(to, a->node + i + 1));
		__m256 cost = p->rate * (into + out - _mm256_loadu_ps(a->leg + i));
		__m256i within = _mm256_cmpgt_epi32(_mm256_set1_epi32(a->count - i), lane);

		if (p->facts->timed)
			cost += p->time_price *
			        added_warps(p, a, i, into * p->type->pace, out * p->type->pace);
		cost = _mm256_blendv_ps(none, cost, _mm256_castsi256_ps(within));
		_mm256_storeu_ps(least + i, cost);
		where = _mm256_blendv_epi8(
		        where, _mm256_add_epi32(lane, _mm256_set1_epi32(i)),
		        _mm256_castps_si256(_mm256_cmp_ps(cost, lowest, _CMP_LT_OQ)));
		lowest = _mm256_min_ps(cost, lowest);
	}

	__m256 beaten = _mm256_cmp_ps(lowest, least_float(lowest), _CMP_GT_OQ);

	return least_int(_mm256_blendv_epi8(where, _mm256_set1_epi32(INT32_MAX),
	                                    _mm256_castps_si256(beaten)));
}
#endif

int screen_positions(const struct stop_probe *p, const struct route_arrays *a, float *least)
{
	bool vectors = p->facts->vectors && table_suffices(p->facts);
	float lowest = HUGE_VALF;
	int best = 0;

#ifdef AVX2
	if (vectors && !p->facts->has_backhauls)
		return screen_in_vectors(p, a, least);
	if (vectors)
		screen_in_vectors(p, a, least);
#endif
	for (int i = 0; i < a->count; i++) {
		least[i] = vectors ? least[i] + screen_by_order(p, a, i) : screen_position(p, a, i);
		best = least[i] < lowest ? i : best;
		lowest = MIN(least[i], lowest);
	}
	return best;
}
