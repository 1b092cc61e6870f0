#include "cli/vroom_options.h"

#include "base/phrase.h"
#include "cli/options.h"

#include <limits.h>
#include <stdio.h>

enum { LIBOSRM = ORS + 1 };

/* Each long form, after its letter. */
static const char *const long_forms[] = {"ahost",   "cchoose-eta", "ggeometry", "hhelp",
                                         "iinput",  "llimit",      "ooutput",   "pport",
                                         "rrouter", "tthreads",    "xexplore",  "vversion"};

/* Rewrites "--limit=5" as "-l5" and "--geometry=false" as nothing, in place.  Returns the words
 * left. */
static int shorten_words(int argc, char **argv)
{
	int kept = 1;

	for (int i = 1; i < argc; i++) {
		char *word = argv[i], *value = strchr(word, '=');
		size_t length = strcspn(word, "=");
		bool off = false;

		for (int k = 0; k < COUNT(long_forms) && !strncmp(word, "--", 2); k++) {
			const char *name = long_forms[k] + 1;
			bool is_flag = strchr("cghv", name[-1]);

			if (length != strlen(name) + 2 || strncmp(word + 2, name, length - 2) != 0)
				continue;
			off = is_flag && value &&
			      (!strcmp(value, "=false") || !strcmp(value, "=0"));
			word[1] = name[-1];
			value = value && !is_flag ? value + 1 : word + strlen(word);
			memmove(word + 2, value, strlen(value) + 1);
		}
		if (!off)
			argv[kept++] = word;
	}
	argv[kept] = NULL;
	return kept;
}

/* Of "profile:value".  A bare value is car's. */
static struct label profile_part(const char *text)
{
	struct label name = {"car"};

	if (strchr(text, ':'))
		snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(text, ":"), text);
	return name;
}

/* The last that is given for the profile. */
static const char *value_for(const char *profile, const char **given, const char *value)
{
	for (; *given; given++)
		if (!strcmp(profile_part(*given).text, profile))
			value = strchr(*given, ':') ? strchr(*given, ':') + 1 : *given;
	return value;
}

static char *server_of(const char *profile, const char **hosts, const char **ports)
{
	const char *host = value_for(profile, hosts, "127.0.0.1"),
	           *port = value_for(profile, ports, "5000");
	int name = (int)strcspn(host, "/?");
	phrase server = {0};

	if (!*port || port[strspn(port, "0123456789")])
		die_usage("-p takes profile:port, and \"%.40s\" is no port", port);
	if (!name || host[name - 1] == ':' || !strncmp(host, "//", 2))
		die_usage("-a takes profile:host[/path], without http://; port 443 means HTTPS");
	phrase_add(&server, "", "%s=http%s://%.*s:%s%s", profile, strcmp(port, "443") ? "" : "s",
	           name, host, port, host + name);
	return server.at;
}

/* Car has a server even if none is named. */
static const char **list_servers(const char **hosts, const char **ports, int most)
{
	const char **servers = allocate(most + 2, sizeof *servers), **next = servers;

	*next++ = server_of("car", hosts, ports);
	for (const char **host = hosts; *host; host++)
		*next++ = server_of(profile_part(*host).text, hosts, ports);
	for (const char **port = ports; *port; port++)
		*next++ = server_of(profile_part(*port).text, hosts, ports);
	return servers;
}

static double read_limit(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (end == text || *end || !(seconds >= 0))
		die_usage("-l takes a number of seconds, not \"%.40s\"", text);
	return seconds;
}

struct vroom_options parse_vroom_options(int argc, char **argv)
{
	struct vroom_options o = {.threads = 4, .exploration = MOST_EXPLORATION};
	const char **hosts = allocate(argc + 1, sizeof *hosts),
	           **ports = allocate(argc + 1, sizeof *ports);
	const char *limit = NULL, *command = getenv("TM_FETCH");
	bool version = false;
	const struct option_spec own[] = {
	        {'a', "host", "profile:host[/path] of a routing server (car:127.0.0.1)",
	         .list = hosts},
	        {'c', NULL, "plan mode: time the vehicles' steps, and report violations",
	         .flag = &o.plan_mode},
	        {'g', NULL, "add each route's geometry and distance", .flag = &o.geometry},
	        {'i', "file", "read the request from here", .text = &o.input},
	        {'l', "seconds", "time limit (by the size and -x)", .text = &limit},
	        {'o', "file", "write the reply here", .text = &o.output},
	        {'p', "port", "profile:port of a routing server (car:5000)", .list = ports},
	        {'r', ROUTER_NAMES "|libosrm", "the kind of server (osrm)",
	         .choice = &o.roads.router},
	        {'t', "threads", "the most threads (4)", .number = &o.threads, 1, INT_MAX},
	        {'v', NULL, "show the version", .flag = &version},
	        {'x', "level", "exploration, from 0 to 5 (5)", .number = &o.exploration, 0,
	         INT_MAX},
	        {0},
	};
	const struct usage usage = {"Answer a request as VROOM does, with its options.", NULL, own,
	                            .operand = "[JSON]"};
	struct options opt = parse_options(&usage, shorten_words(argc, argv), argv);

	if (version)
		show_version();
	o.text = opt.file_count ? opt.files[0] : NULL;
	o.limit = limit ? read_limit(limit) : -1;
	o.exploration = MIN(o.exploration, MOST_EXPLORATION);
	o.libosrm = o.roads.router == LIBOSRM;
	o.roads.servers = list_servers(hosts, ports, argc);
	o.roads.client = (struct client){command && *command ? command : NULL, USUAL_TRIES,
	                                 .quiet = true, .mute = true};
	free(hosts);
	free(ports);
	return o;
}

void vroom_options_free(struct vroom_options *o)
{
	for (const char **server = o->roads.servers; *server; server++)
		free((char *)*server);
	free(o->roads.servers);
}
