/* Asking a server by way of a command such as curl, with pauses and further tries. */
#ifndef IMPORT_ROADS_HTTP_H
#define IMPORT_ROADS_HTTP_H

#include "import/syntax/json.h"

struct client {
	const char *command; /* for sh, which adds the URL; NULL for curl */
	int tries;           /* for each request */
	double pause;        /* seconds between requests */
	bool quiet;
	bool mute;    /* curl says nothing either */
	bool reached; /* this server has been asked before, so its address is right */
	int requests; /* so far */
};

struct answer {
	int status;                /* HTTP's; 0 if the command does not show it */
	struct json_document body; /* null, unless it is an object */
	struct fault words;        /* the status and what the server said, for a message */
};

/*
 * The first answer that is no passing failure.  Ends the tool if all tries bring none.  A body is
 * JSON to be posted; without one it is a GET.
 */
struct answer http_ask(struct client *c, const char *url, const char *body);

#endif
