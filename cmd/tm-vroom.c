/* tm-vroom: answers a request with VROOM's options, exit statuses and silence. */
#include "base/deadline.h"
#include "base/scratch.h"
#include "base/threads.h"
#include "cli/options.h"
#include "cli/vroom_options.h"
#include "export/reply.h"
#include "import/request/complete.h"
#include "import/request/request.h"
#include "model/shapes.h"
#include "rules/check.h"
#include "solve/allowance.h"
#include "solve/lone_tour.h"
#include "solve/session.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

const char tool_name[] = "tm-vroom";

struct vroom_run {
	struct vroom_options opt;
	struct json_document request;
	struct stream stream;
	struct solution plan;
	schedule_vec routes;
	struct reply_style style;
	const char *self;
	double start;
};

static void read_input(struct vroom_run *run)
{
	const struct vroom_options *o = &run->opt;
	struct source *src = o->text && !o->input
	                             ? source_adopt(file_holding(o->text), "the argument")
	                             : source_open(o->input ? o->input : "-");

	source_rewind(src);
	run->request = read_json(src);
	source_close(src);
}

static void redirect_output(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);

	if (fd < 0 || dup2(fd, STDOUT_FILENO) < 0)
		die_at((struct file_line){path}, "cannot write: %s", strerror(errno));
	close(fd);
}

/* From here on, a failure is the routing's. */
static void start_asking(const struct vroom_options *o)
{
	fail_as_vroom(REPLY_ROUTING);
	if (o->libosrm)
		die("libosrm is not supported; run osrm-routed, and give -r osrm");
}

static void get_roads(struct vroom_run *run)
{
	struct vroom_options *o = &run->opt;
	struct lacking_roads lack = find_lacking_roads(&run->request, &o->roads);

	run->style.no_indexes = !gives_matrices(&run->request.root);
	run->style.no_distances = run->style.no_indexes && !o->geometry && !lack.needs_distances;
	if (lack.profiles.count)
		start_asking(o);
	add_lacking_roads(&run->request, &o->roads, &lack);
	fail_as_vroom(REPLY_INPUT);
}

/* Better to know now than after solving. */
static void check_geometry(struct vroom_run *run)
{
	const struct instance *in = &run->stream.instance;

	if (!has_degrees(in))
		die("-g needs coordinates for all tasks, starts and ends; give each its own");
	for (int k = 0; k < in->vehicles; k++)
		choose_server(&run->opt.roads, profile_in_request(&run->request, k));
}

static void load(struct vroom_run *run)
{
	const struct json_document *request = &run->request;
	struct stream *s = &run->stream;
	struct file_line at = {request->file};
	struct fault fault;

	stream_add_instance(s,
	                    run->opt.plan_mode ? read_planned_request(request)
	                                       : read_request(request, &request->root, NULL),
	                    at);
	if (run->opt.geometry)
		check_geometry(run);
	run->plan = read_steps(request, &request->root, &s->instance);
	if (run->opt.plan_mode || !run->plan.stop)
		return;
	if (!solution_check(&s->instance, &run->plan, &fault))
		die_at(at, "the plan in the vehicles' \"steps\" %s; -c lists all its faults",
		       fault.text);
	PUSH(s->solutions, solution_copy(&run->plan));
}

/* Adds what tm-solve finds to the stream, and returns the best. */
static const struct solution *search(const struct vroom_run *run, struct stream *s)
{
	const struct vroom_options *o = &run->opt;
	struct session session = {.names_failures = true};
	int threads = MIN(o->threads, core_count());
	char line[80];
	word_vec command = {0};

	session_open(&session, run->self, s);
	snprintf(line, sizeof line, "tm-solve -q -f best -j %d -t %.3f %s", threads,
	         o->limit < 0 ? allowance_for(&s->instance, o->exploration, threads)
	                      : within_reason(run->start + o->limit - now()),
	         s->solutions.count ? "-w" : "");
	add_words(&command, line);
	filter_stream(&session, &command, false);
	lseek(session.stream, 0, SEEK_SET);

	struct source *src = source_adopt(dup(session.stream), "tm-solve's output");

	source_rewind(src);
	stream_read(s, src, false);
	source_close(src);
	sigprocmask(SIG_SETMASK, &session.launcher.inherited, NULL);
	session_close(&session);
	if (!s->solutions.count)
		die("tm-solve gave no plan");
	return best_solution(&s->solutions);
}

static void solve(struct vroom_run *run)
{
	const struct instance *in = &run->stream.instance;

	fail_as_vroom(REPLY_INTERNAL);
	if (is_lone_tour(in)) {
		struct stream tour = {lone_tour_instance(in)};

		keep_better(&run->plan, plan_of_lone_tour(in, search(run, &tour)));
		stream_free(&tour);
	} else {
		keep_better(&run->plan, solution_copy(search(run, &run->stream)));
	}
}

static void get_geometry(struct vroom_run *run)
{
	for (const struct schedule *r = run->routes.at; r != END(run->routes); r++) {
		int_vec path = route_path(r);

		start_asking(&run->opt);
		choose_server(&run->opt.roads, profile_in_request(&run->request, r->vehicle));
		fetch_path(&run->opt.roads, &run->stream.instance, &path);
		free(path.at);
	}
}

int main(int argc, char **argv)
{
	const char *self = argv[0];

	fail_as_vroom(REPLY_INPUT);

	struct vroom_run run = {parse_vroom_options(argc, argv), .self = self, .start = now()};
	const struct instance *in = &run.stream.instance;
	struct reply_style *style = &run.style;

	if (run.opt.output)
		redirect_output(run.opt.output);
	read_input(&run);
	get_roads(&run);
	load(&run);
	style->plan_mode = run.opt.plan_mode;
	style->loading = now() - run.start;
	if (!style->plan_mode)
		solve(&run);
	else if (!run.plan.stop)
		run.plan = solution_of_routes(in, &(struct route){0}, 0);
	run.routes =
	        style->plan_mode ? read_itineraries(&run.request, in) : schedules_of(in, &run.plan);
	style->solving = now() - run.start - style->loading;
	if (run.opt.geometry)
		get_geometry(&run);
	style->routing = now() - run.start - style->loading - style->solving;
	fail_as_vroom(0); /* part of the reply may be out */
	write_styled_reply(in, &run.plan, &run.routes, style);
	close_output();
	schedules_free(&run.routes);
	free(run.plan.stop);
	stream_free(&run.stream);
	json_free(&run.request);
	vroom_options_free(&run.opt);
	return 0;
}
