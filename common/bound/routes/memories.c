#include "bound/routes/pricing_graph.h"

/* Forbidding a longer one fills memories for little gain. */
enum { LONGEST_CYCLE = 12 };

struct memories memories_new(int n)
{
	return (struct memories){n, allocate(n, sizeof(struct memory)), allocate((size_t)n * n, 1)};
}

void memories_free(struct memories *ng)
{
	free(ng->at);
	free(ng->slot);
}

void memorise(struct memories *ng, int v, int w)
{
	struct memory *memory = &ng->at[v];

	assert(v != w && w != DEPOTS);
	if (memory_bit(ng, v, w))
		return;
	assert(memory->size < MOST_MEMORY);
	memory->of[memory->size++] = w;
	ng->slot[(size_t)v * ng->n + w] = (unsigned char)memory->size;
}

/* Makes the stops between two visits to one customer remember it, if all of them have room. */
static bool forbid_cycle(struct memories *ng, const int *stop, int length)
{
	bool grows = false;

	for (int i = 1; i < length; i++)
		if (!memory_bit(ng, stop[i], *stop)) {
			if (ng->at[stop[i]].size == MOST_MEMORY)
				return false;
			grows = true;
		}
	for (int i = 1; i < length; i++)
		memorise(ng, stop[i], *stop);
	return grows;
}

bool forbid_cycles(struct memories *ng, const int *stop, int size)
{
	bool grows = false;

	for (int i = 0; i < size; i++)
		for (int length = 1; length <= LONGEST_CYCLE && i + length < size; length++)
			if (stop[i + length] == stop[i]) {
				grows |= forbid_cycle(ng, stop + i, length);
				break;
			}
	return grows;
}

bool is_ng_route(const struct memories *ng, const int *stop, int size)
{
	uint32_t memory = 0;

	for (int i = 1; i < size; i++) {
		if (memory & memory_bit(ng, stop[i - 1], stop[i]))
			return false;
		memory = remember(ng, stop[i - 1], memory, stop[i]);
	}
	return true;
}
