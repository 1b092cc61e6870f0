#include "model/instance.h"

#include "base/memory.h"
#include "model/checksum.h"
#include "model/shapes.h"

#include <stdio.h>
#include <strings.h>

/* A request's descriptions need not differ, so its ids come first. */
static struct label task_label(const struct instance *in, int v)
{
	const struct stop *stop = &in->stop[v];
	const char *name = in->node_name ? in->node_name[v] : NULL;
	const char *kind = stop->kind == STOP_PICKUP     ? "pickup"
	                   : stop->kind == STOP_DELIVERY ? "delivery"
	                                                 : "job";
	struct label label;

	if (stop->kind == STOP_DEPOT)
		snprintf(label.text, sizeof label.text, "location %d", stop->location);
	else
		snprintf(label.text, sizeof label.text, name ? "%s %llu \"%.38s\"" : "%s %llu%s",
		         kind, (unsigned long long)stop->id, name ? name : "");
	return label;
}

struct label node_label(const struct instance *in, int v)
{
	struct label label;

	if (in->is_request && !is_plain(in))
		return task_label(in, v);
	if (in->node_name && in->node_name[v])
		snprintf(label.text, sizeof label.text, "\"%.64s\"", in->node_name[v]);
	else
		snprintf(label.text, sizeof label.text, "node %d", original_of(in, v) + 1);
	return label;
}

/* The one node with this text, or -1 if there is none, or -2 if there are several. */
static int find_text(const struct instance *in, char **texts, size_t stride, const char *wanted,
                     int (*compare)(const char *, const char *))
{
	int found = -1;

	for (int v = 0; v < in->n && texts; v++)
		if (texts[v * stride] && !compare(texts[v * stride], wanted))
			found = found == -1 ? v : -2;
	return found;
}

int find_stop(const struct instance *in, const char *stop, char option, struct file_line at)
{
	char *end;
	long number = strtol(stop, &end, 10);
	int found = find_text(in, in->node_name, 1, stop, strcmp);

	if (found == -1 && !*end && number >= 1 && number <= in->n)
		return (int)number - 1;
	if (found == -1)
		found = find_text(in, in->node_name, 1, stop, strcasecmp);
	for (int column = 0; column < in->notes.count && found == -1; column++)
		found = find_text(in, in->notes.cell + column, in->notes.count, stop, strcasecmp);
	if (found == -2)
		die_at(at, "several stops are called \"%s\"; give -%c a number", stop, option);
	if (found < 0)
		die_at(at,
		       "no stop is called \"%s\"; give -%c a stop's name, or its number from 1 to "
		       "%d",
		       stop, option, in->n);
	return found;
}

struct time_window *window_to_edit(struct instance *in, int v)
{
	if (!in->window) {
		NEW(in->window, in->n);
		for (int w = 0; w < in->n; w++)
			in->window[w].latest = FOREVER;
	}
	return &in->window[v];
}

int add_note_column(struct instance *in, const char *heading)
{
	struct notes *notes = &in->notes;
	size_t old = notes->count++;
	char **cell = allocate((size_t)in->n * notes->count, sizeof *cell);

	for (size_t v = 0; v < (size_t)in->n && old; v++)
		memcpy(cell + v * notes->count, notes->cell + v * old, old * sizeof *cell);
	free(notes->cell);
	notes->cell = cell;
	notes->heading = reallocate(notes->heading, notes->count, sizeof *notes->heading);
	notes->heading[old] = copy_text(heading);
	return (int)old;
}

struct pair *empty_pairs(int n)
{
	struct pair *pairs = reallocate(NULL, n, sizeof *pairs);

	for (int v = 0; v < n; v++)
		pairs[v] = (struct pair){{-1, -1}};
	return pairs;
}

bool fix_edge(struct instance *in, int a, int b, struct fault *fault)
{
	if (a == b)
		return fail(fault, "a fixed edge joins node %d to itself; remove it", a + 1);
	if (is_fixed(in, a, b))
		return true;
	if (!in->fixed)
		in->fixed = empty_pairs(in->n);
	for (int side = 0; side < 2; side++) {
		int v = side ? b : a, *to = in->fixed[v].to;

		if (v == in->depot)
			continue;
		if (to[1] >= 0)
			return fail(fault, "node %d has three fixed edges; keep at most two",
			            v + 1);
		to[to[0] >= 0] = side ? a : b;
	}
	return true;
}

int64_t total_demand(const struct instance *in)
{
	int64_t total = 0;

	for (int v = 0; v < in->n && total <= MOST_LOAD; v++)
		total += demand_at(in, v, 0);
	return total;
}

static bool same_costs(const struct instance *a, const struct instance *b)
{
	if (a->metric != b->metric || a->scale != b->scale || a->one_way != b->one_way ||
	    a->joined_points != b->joined_points)
		return false;
	if (stays_text(a) || stays_text(b))
		return matrix_checksum(a) == matrix_checksum(b);
	if (a->metric == EXPLICIT)
		return !memcmp(a->weight, b->weight, matrix_cells(a) * sizeof *a->weight);
	for (const struct point *p = a->point, *q = b->point; p < a->point + a->n; p++, q++)
		if (p->x != q->x || p->y != q->y || p->z != q->z)
			return false;
	return true;
}

static bool fixes_all_of(const struct instance *a, const struct instance *b)
{
	for (int v = 0; v < b->n && b->fixed; v++)
		for (int side = 0; side < 2; side++)
			if (b->fixed[v].to[side] >= 0 && !is_fixed(a, v, b->fixed[v].to[side]))
				return false;
	return true;
}

static bool same_times(const struct instance *a, const struct instance *b)
{
	for (int v = 0; v < a->n; v++)
		if (service_at(a, v) != service_at(b, v) ||
		    window_at(a, v).earliest != window_at(b, v).earliest ||
		    window_at(a, v).latest != window_at(b, v).latest)
			return false;
	return route_limit(a) == route_limit(b) && pace_of(a) == pace_of(b);
}

static bool same_ends(const struct instance *a, const struct instance *b)
{
	return a->depot == b->depot && a->open == b->open &&
	       (!a->open || (a->first == b->first && a->last == b->last));
}

bool instance_same(const struct instance *a, const struct instance *b)
{
	if (a->n != b->n || !same_ends(a, b) || !same_costs(a, b) || !same_times(a, b))
		return false;
	if (!is_plain(a) || !is_plain(b))
		return fleet_checksum(a) == fleet_checksum(b);
	if (has_depot(a) && (capacity_of(a) != capacity_of(b) || a->decimals != b->decimals ||
	                     memcmp(a->demand, b->demand, a->n * sizeof *a->demand) != 0))
		return false;
	return fixes_all_of(a, b) && fixes_all_of(b, a);
}

void drop_routing(struct instance *in)
{
	fleet_free(in);
	free(in->demand);
	free(in->pickup);
	free(in->service);
	free(in->window);
	in->demand = in->pickup = in->service = NULL;
	in->window = NULL;
	in->fleet = in->extra_loads = 0;
	in->open = in->unladen = in->one_tour = false;
	in->depot = -1;
}

static void free_texts(char **text, size_t count)
{
	for (size_t i = 0; i < count && text; i++)
		free(text[i]);
	free(text);
}

void instance_free(struct instance *in)
{
	drop_routing(in);
	drop_shapes(in);
	free_texts(in->node_name, in->n);
	free_texts(in->notes.heading, in->notes.count);
	free_texts(in->notes.cell, (size_t)in->n * in->notes.count);
	free(in->name);
	free(in->comment);
	free(in->point);
	free(in->weight);
	if (in->stored)
		in->stored->release(in->stored);
	free(in->fixed);
	for (int i = 0; i < in->profiles; i++) {
		free(in->profile[i].name);
		free(in->profile[i].weight);
		free(in->profile[i].distance);
		free(in->profile[i].time);
		free(in->profile[i].road_class);
	}
	free(in->profile);
	free(in->traffic.at);
	*in = (struct instance){0};
}
