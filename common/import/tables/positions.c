#include "import/tables/positions.h"

#include "import/cells/angle.h"

static const char *text_of(const struct positions *l, enum role role)
{
	return text_in(l->w, l->w->c->of[role]);
}

/* WKT and JSON put the longitude first, and people the latitude; the numbers may overrule both. */
static void settle_pairs(struct positions *l)
{
	struct heading h = parse_heading(cell(l->w->g, l->w->c->heading, l->w->c->of[l->paired]));
	struct coordinates p = {0};
	double most[2] = {0};
	bool whole = true, marked = false, stated = l->paired != ROLE_POSITION;
	int form = BARE_PAIR;

	for (int row = l->w->c->top; row < l->w->g->rows.count; row++)
		for (int i = 0;
		     i < 2 && parse_position(cell(l->w->g, row, l->w->c->of[l->paired]), &p); i++) {
			most[i] = fmax(most[i], fabs(p.part[i].degrees));
			whole &= !p.part[i].decimals;
			marked |= p.part[i].marked;
			form = p.form;
		}

	bool flat = MAX(most[0], most[1]) > 180 || (form == WELL_KNOWN_TEXT && most[1] > 90) ||
	            MIN(most[0], most[1]) > 90 || (whole && !marked);

	l->frame = l->paired == ROLE_XY || (!stated && flat) ? PLANE : GLOBE;
	l->longitude_first = l->paired == ROLE_LONLAT || form == WELL_KNOWN_TEXT ||
	                     (!stated && (most[0] > 90 || (form == BRACKETS && most[1] <= 90)));
	if (!stated && l->frame == GLOBE && form == BRACKETS && MAX(most[0], most[1]) <= 90)
		warn_at(row_place(l->w->g, l->w->c->top),
		        "pairs in square brackets are taken as longitude, then latitude; if they "
		        "are not, give -c latlon=%s or -c xy=%s",
		        *h.whole ? h.whole : "COLUMN", *h.whole ? h.whole : "COLUMN");
}

static void settle_frame(struct positions *l)
{
	const int *of = l->w->c->of;
	struct stops *all = l->all;
	struct file_line at = row_place(l->w->g, l->w->c->top);
	enum unit unit = is_length_unit(l->w->c->unit[ROLE_X]) ? l->w->c->unit[ROLE_X] : NO_UNIT;

	l->frame = of[ROLE_LATITUDE] >= 0 ? GLOBE
	           : of[ROLE_Z] >= 0      ? SPACE
	           : of[ROLE_X] >= 0      ? PLANE
	                                  : NO_FRAME;
	for (enum role role = ROLE_LATLON; role <= ROLE_POSITION; role++)
		if (of[role] >= 0)
			l->paired = role, settle_pairs(l);
	if (l->frame && all->frame &&
	    (l->frame != all->frame || (unit && all->unit && unit != all->unit)))
		die_at(at, "this table gives its positions in another way than the one before it; "
		           "use the same columns and unit in both");
	all->frame = l->frame ? l->frame : all->frame;
	all->unit = unit ? unit : all->unit;
}

struct positions start_positions(struct stops *all, const struct table_row *w)
{
	struct positions l = {all, w, .paired = ROLE_NOTE};

	settle_frame(&l);
	return l;
}

enum role role_as_read(const struct positions *l, enum role role)
{
	if (role != l->paired)
		return role;
	return l->frame == PLANE ? ROLE_XY : l->longitude_first ? ROLE_LONLAT : ROLE_LATLON;
}

static double read_length(struct positions *l, enum role role)
{
	struct measure m;

	if (l->w->c->of[role] < 0)
		return 0;
	if (!parse_measure(text_of(l, role), notation_of(l->w, l->w->c->of[role]).grouping, &m) ||
	    is_time_unit(m.unit)) {
		refuse_cell(l->w, l->w->c->of[role], "a number");
		return 0;
	}
	if (m.unit && l->all->unit)
		m = convert_measure(m, l->all->unit);
	else if (m.unit)
		l->all->unit = m.unit;
	l->all->decimals = MAX(l->all->decimals, m.decimals);
	return m.value;
}

static struct point read_degrees(const struct positions *l, struct angle north, struct angle east)
{
	if (north.axis == EAST_WEST || east.axis == NORTH_SOUTH || fabs(north.degrees) > 90 ||
	    fabs(east.degrees) > 360)
		complain(l->w->r, row_place(l->w->g, l->w->row),
		         "%s: latitude %.10g and longitude %.10g are not on the globe, or their "
		         "letters do not fit; are they swapped? -c names the columns",
		         row_label(l->w).text, north.degrees, east.degrees);
	return (struct point){north.degrees, east.degrees, 0};
}

static struct point read_point(struct positions *l)
{
	struct coordinates p = {0};

	if (l->paired != ROLE_NOTE) {
		if (!parse_position(text_of(l, l->paired), &p))
			refuse_cell(l->w, l->w->c->of[l->paired], "a pair of coordinates");
	} else if (l->frame == GLOBE) {
		for (enum role role = ROLE_LATITUDE; role <= ROLE_LONGITUDE; role++)
			if (!parse_angle(text_of(l, role), &p.part[role]))
				refuse_cell(l->w, l->w->c->of[role], "a number of degrees");
	} else {
		double x = read_length(l, ROLE_X), y = read_length(l, ROLE_Y);

		return (struct point){x, y, read_length(l, ROLE_Z)};
	}
	if (l->frame == PLANE) {
		l->all->decimals =
		        MAX(l->all->decimals, MAX(p.part[0].decimals, p.part[1].decimals));
		return (struct point){p.part[0].degrees, p.part[1].degrees, 0};
	}

	bool swapped = l->paired != ROLE_NOTE &&
	               (p.part[0].axis ? p.part[0].axis == EAST_WEST : l->longitude_first);

	return read_degrees(l, p.part[swapped], p.part[!swapped]);
}

void read_position(struct positions *l, struct listed_stop *stop)
{
	for (int role = ROLE_POSITION; role >= 0; role--)
		if (l->w->c->of[role] >= 0 && says_nothing(text_of(l, role)))
			stop->blank_column = l->w->c->of[role] + 1;
	stop->placed = l->frame && !stop->blank_column;
	if (stop->placed)
		stop->point = read_point(l);
	if (fmax(fmax(fabs(stop->point.x), fabs(stop->point.y)), fabs(stop->point.z)) > 1e100)
		die_at(stop->at, "a coordinate is past the limit of 10^100; use a larger unit");
}
