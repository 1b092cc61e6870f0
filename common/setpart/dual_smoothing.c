/*
 * A projected Newton method on the dual with an entropy term.  Each step's system is solved by
 * conjugate gradients on a sample of the columns, so a step is linear in the matrix.
 */
#include "setpart/dual_smoothing.h"

/* A column takes no part if its reduced cost is past this many temperatures. */
#define ACTIVE 24

/* Added to each row's curvature, so a row that no column meets moves 1 / DAMPING temperatures. */
#define DAMPING 0.02

/*
 * A customer's dual moves at most so many temperatures in a call, since columns that are not at
 * hand may object; the more so while pricing goes on.  A row of many customers may move further.
 */
#define WALK_REACH 3
#define ROUTE_REACH 12
#define WIDER 4

/* The rows are met when the root mean square of their errors is below this. */
#define TOLERANCE 0.01

/* Conjugate gradients stop once the squared residual has fallen to this share. */
#define ACCURACY 0.01

/* A step that gains this share of what its slope promises is too short: a parabola gains half. */
#define TIMID 0.58

enum {
	SAMPLES_PER_ROW = 6,
	MOST_GRADIENTS = 40,
	MOST_HALVINGS = 12,
	MOST_DOUBLINGS = 4,
	ENTRIES_PER_EXP = 10, /* an exponential takes as long as reading these */
};

struct weighted {
	int column;
	double weight;
};

struct newton {
	struct master *m;
	int rows;
	double temperature;
	VEC(struct weighted) active; /* with their uses */
	VEC(struct weighted) sample; /* with their curvatures */
	int64_t entries;             /* read so far */

	/* By row. */
	double *low, *high; /* the box that the duals stay in */
	double *slope, *step, *start;
	double *scale; /* the preconditioner; 0 pins a dual that is held at 0 or by the box */
	double *residual, *direction, *product;
};

static inline double gather(struct newton *s, int column, const double *by_row)
{
	const int *first = s->m->first.at + column, *entry = s->m->entry.at;
	double sum = 0;

	for (int k = first[0]; k < first[1]; k++)
		sum += by_row[entry[k]];
	s->entries += first[1] - first[0];
	return sum;
}

static inline void scatter(struct newton *s, int column, double amount, double *by_row)
{
	const int *first = s->m->first.at + column, *entry = s->m->entry.at;

	for (int k = first[0]; k < first[1]; k++)
		by_row[entry[k]] += amount;
	s->entries += first[1] - first[0];
}

/* Sets the uses, and returns the smoothed dual value.  Past 1 a use grows only linearly. */
static double evaluate(struct newton *s)
{
	const struct master *m = s->m;
	double penalty = 0;

	for (struct weighted *a = s->active.at; a != END(s->active); a++) {
		double cost = (double)m->columns.column.at[a->column].cost;
		double z = (gather(s, a->column, m->dual) - cost) / s->temperature;

		a->weight = z > 0 ? 1 + z : z > -ACTIVE / 2.0 ? exp(z) : 0;
		penalty += a->weight + (z > 0 ? z * z / 2 : 0);
	}
	s->entries += (int64_t)ENTRIES_PER_EXP * s->active.count;
	return dual_value(m) - s->temperature * penalty;
}

/* Returns the mean square of the rows' errors. */
static double find_slopes(struct newton *s)
{
	double error = 0;

	memset(s->product, 0, s->rows * sizeof *s->product);
	for (const struct weighted *a = s->active.at; a != END(s->active); a++)
		if (a->weight > 0)
			scatter(s, a->column, a->weight, s->product);
	for (int i = 0; i < s->rows; i++) {
		const struct constraint *row = &s->m->row.at[i];
		double dual = s->m->dual[i], sum = s->product[i];
		double target = dual > 0   ? row->least
		                : dual < 0 ? row->most
		                           : CLAMP(sum, row->least, row->most);

		s->slope[i] = target - sum;
		error += s->slope[i] * s->slope[i];
		if (dual == (target > sum ? s->high[i] : s->low[i]) || (dual == 0 && target == sum))
			s->scale[i] = 0;
		else
			s->scale[i] = 1 / (sum + DAMPING);
	}
	return error / s->m->universe->n;
}

/* Systematic sampling: a light column is taken now and then, with the weight of those skipped. */
static void draw_sample(struct newton *s)
{
	double total = 0, owed = 0;

	for (const struct weighted *a = s->active.at; a != END(s->active); a++)
		total += fmin(a->weight, 1);

	double heavy = total / (SAMPLES_PER_ROW * s->rows);

	s->sample.count = 0;
	for (const struct weighted *a = s->active.at; a != END(s->active); a++)
		if (a->weight > heavy) {
			PUSH(s->sample, (struct weighted){a->column, fmin(a->weight, 1)});
		} else if ((owed += a->weight) > heavy) {
			PUSH(s->sample, (struct weighted){a->column, heavy});
			owed -= heavy;
		}
}

/* Multiplies the direction by the Hessian, and returns the curvature along it. */
static double multiply(struct newton *s)
{
	double curvature = 0;

	for (int i = 0; i < s->rows; i++)
		s->product[i] = DAMPING * s->direction[i];
	for (const struct weighted *a = s->sample.at; a != END(s->sample); a++)
		scatter(s, a->column, a->weight * gather(s, a->column, s->direction), s->product);
	for (int i = 0; i < s->rows; i++)
		curvature += s->direction[i] * s->product[i];
	return curvature;
}

/* The step is in temperatures. */
static void find_step(struct newton *s)
{
	double norm = 0;

	for (int i = 0; i < s->rows; i++) {
		s->step[i] = 0;
		s->residual[i] = s->slope[i];
		s->direction[i] = s->scale[i] * s->slope[i];
		norm += s->direction[i] * s->slope[i];
	}

	double enough = ACCURACY * norm;

	for (int round = 0; round < MOST_GRADIENTS && norm > enough; round++) {
		double length = norm / multiply(s), next = 0;

		for (int i = 0; i < s->rows; i++) {
			s->step[i] += length * s->direction[i];
			s->residual[i] -= length * s->product[i];
			next += s->scale[i] * s->residual[i] * s->residual[i];
		}
		for (int i = 0; i < s->rows; i++)
			s->direction[i] =
			        s->scale[i] * s->residual[i] + next / norm * s->direction[i];
		norm = next;
		s->entries += 4LL * s->rows;
	}
}

/* Goes this far along the step.  An inequality's dual stops at 0, where its row changes sides. */
static double move(struct newton *s, double length)
{
	for (int i = 0; i < s->rows; i++) {
		const struct constraint *row = &s->m->row.at[i];
		double dual = s->start[i] + length * s->temperature * s->step[i];
		double side = s->start[i] == 0 ? s->slope[i] : s->start[i];

		dual = CLAMP(dual, s->low[i], s->high[i]);
		s->m->dual[i] = row->least != row->most && dual * side <= 0 ? 0 : dual;
	}
	return evaluate(s);
}

/* Returns the new value, which is the old one if no length gains. */
static double line_search(struct newton *s, double value)
{
	double promise = 0, length = 1;

	memcpy(s->start, s->m->dual, s->rows * sizeof *s->start);
	for (int i = 0; i < s->rows; i++)
		promise += s->temperature * s->slope[i] * s->step[i];

	double reached = move(s, length);

	for (int i = 0; i < MOST_DOUBLINGS && reached - value > TIMID * promise; i++) {
		double further = move(s, 2 * length);

		if (further <= reached)
			return move(s, length);
		reached = further;
		length *= 2;
	}
	for (int i = 0; !(reached > value); i++) {
		if (i == MOST_HALVINGS)
			return move(s, 0);
		reached = move(s, length /= 2);
	}
	return reached;
}

static void set_box(struct newton *s)
{
	const struct master *m = s->m;

	for (int i = 0; i < s->rows; i++) {
		bool customer = i < m->universe->n && i != DEPOTS;
		double reach = s->temperature * (m->columns.walks ? WALK_REACH : ROUTE_REACH) *
		               (customer ? 1 : WIDER);

		s->low[i] = m->dual[i] - reach;
		s->high[i] = m->dual[i] + reach;
	}
}

bool smooth_duals(struct master *m, double temperature, int steps, struct budget *budget)
{
	struct newton s = {.m = m, .rows = m->row.count, .temperature = temperature};
	double **vector[] = {&s.slope,     &s.step,    &s.start, &s.scale, &s.residual,
	                     &s.direction, &s.product, &s.low,   &s.high};
	struct column *column = m->columns.column.at;
	bool met = false;

	for (int i = 0; i < COUNT(vector); i++)
		NEW(*vector[i], s.rows);
	set_box(&s);
	master_reprice(m, budget);
	for (int j = 0; j < m->columns.column.count; j++)
		if (column[j].reduced < ACTIVE * temperature)
			PUSH(s.active, (struct weighted){.column = j});
	for (double value = evaluate(&s), before = -HUGE_VAL; value > before;) {
		met = find_slopes(&s) < TOLERANCE * TOLERANCE;
		budget->work -= 1 + s.entries / ENTRIES_PER_WORK;
		s.entries = 0;
		if (met || !steps-- || is_spent(budget))
			break;
		draw_sample(&s);
		find_step(&s);
		before = value;
		value = line_search(&s, value);
	}
	master_reprice(m, budget);
	for (int j = 0; j < m->columns.column.count; j++) {
		column[j].use = 0;
		met &= column[j].reduced > -temperature; /* an idle column may now object */
	}
	for (const struct weighted *a = s.active.at; a != END(s.active); a++)
		column[a->column].use = a->weight;
	for (int i = 0; i < COUNT(vector); i++)
		free(*vector[i]);
	free(s.active.at);
	free(s.sample.at);
	return met;
}
