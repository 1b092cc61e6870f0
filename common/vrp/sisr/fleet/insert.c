#include "vrp/sisr/fleet/insert.h"

#include "vrp/sisr/fleet/company.h"
#include "vrp/sisr/fleet/moves.h"
#include "vrp/sisr/fleet/tasks.h"

/* A task is listed by any of its nodes, and perhaps by several.  Returns whether it kept the rules.
 */
static bool insert_stop(struct ruin *ruin, int v, struct care care)
{
	if (ruin->routes.in->stop[v].task)
		return ruin->routes.stop[v].route != ABSENT || insert_task(ruin, v, care);

	struct search s = begin_search(ruin, v, price_limit(ruin, v, care.manner));

	find_position(&s, care);
	if (s.best.route >= 0)
		take_position(&s);
	else
		set_absence(&ruin->routes, v, LEFT_OUT);
	return s.best.route < 0 || !s.best.faulty;
}

/* Costs seldom fall as stops return, unless one mends a leg that is banned. */
bool insert_absent(struct ruin *r, double limit)
{
	enum manner first = r->opens_route ? NEW_ROUTE
	                    : random_unit(&r->random) < r->routes.fleet->facts->bold_rate
	                            ? ANY_PRICE
	                            : GREEDY;

	for (int i = 0; i < r->absent.count; i++) {
		insert_stop(r, r->absent.at[i], (struct care){i ? GREEDY : first});
		if (penalised_cost(r) - r->price.banned * r->routes.sum.banned_legs > limit ||
		    out_of_time(r, insertion_work(r)))
			return false;
	}
	refit_ruined(r);
	return true;
}

static bool has_faulty_route(const struct linked_routes *r)
{
	for (const struct saved_route *s = r->old_route.at; s != END(r->old_route); s++)
		if (is_faulty(r->fleet->route[s->index].share))
			return true;
	return false;
}

/*
 * A tail only estimates a stop whose setup changes, and a company is judged only once it is whole.
 * So a fault may show once the routes are priced.
 */
void insert_left_out(struct ruin *r, int v, struct care care)
{
	struct linked_routes *all = &r->routes;
	bool accompanied = has_company(all->fleet->facts, v), sound = true;

	r->absent.count = 0;
	all->fleet->deferral = accompanied ? DEFER_ALL : DEFER_NONE;
	call_up_company(r, v);
	for (int i = 0; i < r->absent.count; i++)
		sound &= insert_stop(r, r->absent.at[i], care);
	confirm_estimates(all);
	if ((sound || accompanied) && has_faulty_route(all))
		linked_undo(all);
	else
		linked_keep(all);
}
