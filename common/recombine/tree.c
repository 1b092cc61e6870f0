/* The program on the given decomposition and nothing else, but for bounds that prune it. */
#include "recombine/searcher.h"

void search_tree(struct search *s)
{
	for (int64_t beam = FIRST_BEAM; beam <= MOST_BEAM && whole_can_pass(s->whole) && goes_on(s);
	     beam *= BEAM_GROWTH)
		pass(s, s->whole, beam);
}
