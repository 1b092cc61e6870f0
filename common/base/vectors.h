/*
 * Whether kernels may use AVX2.  Each has a twin in portable C that gives the same bits, so a
 * result does not depend on the processor.
 */
#ifndef BASE_VECTORS_H
#define BASE_VECTORS_H

#include "base/tuning.h"

#if defined __GNUC__ && defined __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

/* The instruction for this is slower on many processors, and several times so on some. */
static inline AVX2 __m256i gather(const int32_t *row, const int32_t *at)
{
	return _mm256_setr_epi32(row[at[0]], row[at[1]], row[at[2]], row[at[3]], row[at[4]],
	                         row[at[5]], row[at[6]], row[at[7]]);
}

/* The least lane, in all lanes. */
static inline AVX2 __m256 least_float(__m256 x)
{
	x = _mm256_min_ps(x, _mm256_permute2f128_ps(x, x, 1));
	x = _mm256_min_ps(x, _mm256_permute_ps(x, _MM_SHUFFLE(1, 0, 3, 2)));
	return _mm256_min_ps(x, _mm256_permute_ps(x, _MM_SHUFFLE(2, 3, 0, 1)));
}

static inline AVX2 int least_int(__m256i x)
{
	__m128i half = _mm_min_epi32(_mm256_castsi256_si128(x), _mm256_extracti128_si256(x, 1));

	half = _mm_min_epi32(half, _mm_shuffle_epi32(half, _MM_SHUFFLE(1, 0, 3, 2)));
	half = _mm_min_epi32(half, _mm_shuffle_epi32(half, _MM_SHUFFLE(2, 3, 0, 1)));
	return _mm_cvtsi128_si32(half);
}
#endif

/* Of 32 bits, in a vector. */
enum { LANES = 8 };

static inline bool use_vectors(void)
{
#ifdef AVX2
	return __builtin_cpu_supports("avx2") && tuned("vectors");
#else
	return false;
#endif
}

#endif
