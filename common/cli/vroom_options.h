/* VROOM's command line, whose letters mean other things than the other tools' do. */
#ifndef CLI_VROOM_OPTIONS_H
#define CLI_VROOM_OPTIONS_H

#include "import/roads/service.h"

enum { MOST_EXPLORATION = 5 };

struct vroom_options {
	const char *input, *text, *output; /* -i, the inline JSON, and -o; or NULL */
	bool plan_mode, geometry, libosrm;
	double limit; /* in seconds; negative for none */
	int threads, exploration;
	struct road_service roads;
};

/* Exits after -h, -v or wrong usage. */
struct vroom_options parse_vroom_options(int argc, char **argv);
void vroom_options_free(struct vroom_options *o);

#endif
