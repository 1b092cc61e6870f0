/*
 * Claims in a stream.  People edit streams, so each claim is written with a checksum of itself and
 * of what it is about, and is believed only while that still matches:
 *
 *	the bound		the instance, with its fleet limit
 *	best on the graph	those, the graph, and the solution's cost
 *	the cutoff		the instance and the graph
 *
 * Best for the instance needs no checksum of its own: it is to meet the bound.  Each cost in a
 *claim goes with a shortfall, since a plan that serves fewer stops may cost less and still be
 *worse.
 */
#ifndef STREAM_CLAIMS_H
#define STREAM_CLAIMS_H

#include "stream/stream.h"

/* Once all is read: believes the claims that hold, and draws their consequences. */
void verify_claims(struct stream *s);

/* Forgets the claims up to this scope.  Those on the instance include the bound. */
void drop_claims(struct stream *s, enum scope scope);

#endif
