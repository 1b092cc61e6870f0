/* Days that fit to the second, read from tables at many speeds, against whole-number arithmetic. */
#include "../support.h"

#include "import/import.h"
#include "rules/route.h"

#include <stdio.h>
#include <unistd.h>

enum { PLACES = 5, MOST_VANS = 6 };

/*
 * Roads are in tenths of a km, speeds in tenths of a km/h, and times in seconds.  So a road takes
 * 3600 * road / speed seconds, and any time multiplied by the speed is whole.
 */
struct day {
	int64_t road[PLACES][PLACES], service[PLACES], opens[PLACES], closes[PLACES];
	int64_t speed[MOST_VANS], limit;
	int vans; /* 0 for the one speed of -V */
};

/* The limit counts travel and service. */
static bool fits(const struct day *d, int64_t speed, const int *stop, int count)
{
	int64_t now = d->opens[0] * speed, work = 0;

	for (int i = 0, at = 0; i <= count; i++) {
		int v = i < count ? stop[i] : 0;

		now = MAX(now + 3600 * d->road[at][v], d->opens[v] * speed);
		if (now > d->closes[v] * speed)
			return false;
		now += d->service[v] * speed;
		work += 3600 * d->road[at][v] + d->service[v] * speed;
		at = v;
	}
	return work <= d->limit * speed;
}

/* The first van reaches each stop, in their order, just as it closes, or a second too late. */
static struct day tight_day(struct random *random)
{
	struct day d = {.vans = random_below(random, 2) * (1 + random_below(random, MOST_VANS))};
	int64_t now = d.opens[0] = 6 * 3600 + random_below(random, 7200), driven = 0, served = 0;

	for (int k = 0; k < MOST_VANS; k++)
		d.speed[k] = random_below(random, 3) ? 10 * (5 + random_below(random, 126))
		                                     : 50 + random_below(random, 1250);
	for (int a = 0; a < PLACES; a++)
		for (int b = 0; b < PLACES; b++)
			d.road[a][b] = a == b ? 0
			               : random_below(random, 4)
			                       ? d.speed[0] * (1 + random_below(random, 2))
			                       : 1 + random_below(random, 900);
	for (int v = 1; v <= PLACES; v++) {
		driven += d.road[v - 1][v % PLACES];

		int64_t travel = (3600 * driven + d.speed[0] - 1) / d.speed[0];

		d.closes[v % PLACES] = now + travel + served - !random_below(random, 12);
		d.limit = travel + served - !random_below(random, 12);
		if (v < PLACES)
			served += d.service[v] = 1 + random_below(random, 1500);
	}
	return d;
}

static void write_clock(FILE *f, int64_t seconds)
{
	fprintf(f, ",%d:%02d:%02d", (int)(seconds / 3600), (int)(seconds / 60 % 60),
	        (int)(seconds % 60));
}

static void write_day(const struct day *d)
{
	FILE *stops = fopen("stops.csv", "w"), *roads = fopen("roads.csv", "w"),
	     *vans = fopen("vans.csv", "w");

	if (!stops || !roads || !vans)
		die("cannot write the tables");
	fputs("name,earliest,latest,service (s)\n", stops);
	fputs("km,A,B,C,D,E\n", roads);
	fputs("vehicle,speed\n", vans);
	for (int v = 0; v < PLACES; v++) {
		fputc('A' + v, stops);
		write_clock(stops, d->opens[v]);
		write_clock(stops, d->closes[v]);
		fprintf(stops, ",%d\n", (int)d->service[v]);
		fputc('A' + v, roads);
		for (int w = 0; w < PLACES; w++)
			fprintf(roads, ",%.1f", (double)d->road[v][w] / 10);
		fputc('\n', roads);
	}
	for (int k = 0; k < d->vans; k++)
		fprintf(vans, "Van %d,%.1f\n", k, (double)d->speed[k] / 10);
	if (fclose(stops) | fclose(roads) | fclose(vans))
		die("cannot write the tables");
}

/* Tries the route, and all that begin with it. */
static bool agrees(const struct day *d, const struct instance *in, int van, int *stop, int count)
{
	struct route route = {d->vans ? in->vehicle[van].type : 0, -1, stop, count};
	bool same = !count ||
	            price_route(in, route, NULL).feasible == fits(d, d->speed[van], stop, count);

	for (int v = 1; v < PLACES && same; v++)
		if (!list_holds((struct int_list){stop, count}, v)) {
			stop[count] = v;
			same = agrees(d, in, van, stop, count + 1);
		}
	return same;
}

static const char *every_route(struct random *random)
{
	const char *failure = NULL;
	struct day d = tight_day(random);
	char limit[32];
	struct overrides options = {
	        .depot = "A", .limit = limit, .speed = d.vans ? 0 : (double)d.speed[0] / 10};
	struct stream s = {0};
	struct import from = {&s, &options};
	struct file_line at;
	int stop[PLACES];

	snprintf(limit, sizeof limit, "%ds", (int)d.limit);
	write_day(&d);
	import_file(&from, "stops.csv");
	import_file(&from, "roads.csv");
	if (d.vans)
		import_file(&from, "vans.csv");

	struct instance in = tables_finish(&from.tables, &options, &at);

	EXPECT(is_plain(&in) == !d.vans);
	for (int van = 0; van < MAX(d.vans, 1); van++)
		EXPECT(agrees(&d, &in, van, stop, 0));
	instance_free(&in);
	stream_free(&s);
	return failure;
}

int main(void)
{
	const char *temporary = getenv("TMPDIR");
	char folder[] = "tm-fits.XXXXXX";

	if (chdir(temporary && *temporary ? temporary : "/tmp") || !mkdtemp(folder) ||
	    chdir(folder))
		die("cannot make a temporary folder");
	run_test("tables: a route is feasible just when it is so in exact arithmetic", every_route,
	         400);
	return remove("stops.csv") || remove("roads.csv") || remove("vans.csv") || chdir("..") ||
	       rmdir(folder);
}
