#!/bin/sh
# tm-dp's choice of method, and what it claims.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# A graph on n vertices, of the edges whose ends' numbers pass an awk condition on a < b.
graph_where() {
	awk -v n="$1" "BEGIN {
		for (a = 1; a <= n; a++) for (b = a + 1; b <= n; b++) if ($2) edge[++m] = a \" \" b
		print \"p tw\", n, m
		for (i = 1; i <= m; i++) print edge[i]
	}"
}

says() {
	grep -Eq -e "$1" err || fail "tm-dp said: $(cat err)"
}

programs_agree() {
	tm-gen -q -n 30 -C 25 -s 3 | tm-sweep -q -n 6 | tm-merge -q |
		tm-mindeg -q >pool.tm
	tm-dp -x -a tree pool.tm >tree.sol 2>err || fail "tree: not proved"
	says 'found by the tree DP, proved by (the tree DP|the bounds)'
	tm-dp -x -a routes pool.tm >routes.sol 2>err || fail "routes: not proved"
	says 'found by set partitioning, proved by (set partitioning|the bounds)'
	same "$(figure best pool.tm tree.sol)" "$(figure best pool.tm routes.sol)"
	tm-dp -x pool.tm tree.sol >best.sol 2>err || fail "best: not proved"
	says 'optimal on the merged graph, found in the input, proved by'
}

# On these pools the first routes that the duals list make nothing better than the input.
short_lists_prove_nothing() {
	for seed in 3 7; do
		tm-gen -q -n 40 -C 45 -s $seed | tm-savings -q -n 1 | tm-sweep -q -n 9 | tm-merge -q |
			tm-mindeg -q >pool.tm
		tm-dp -a tree -W 3 pool.tm >tree.sol 2>err
		bound=$(sed -n 's/.*lower bound \([0-9]*\).*/\1/p' err)
		found=$(tm-dp -q -k -a routes -W 3 pool.tm | figure best)
		[ "${bound:-$(figure best pool.tm tree.sol)}" -le "$found" ] ||
			fail "$found exists, but: $(cat err)"
	done
}

programs_refuse_by_name() {
	tm-lkh -q "$FIXTURES/box.tsp" | tm-merge -q | tm-mindeg -q >tour.tm
	refuses 1 '-a routes does not handle a TSP; use -a tree' tm-dp -a routes tour.tm
	awk '/^CAPACITY/ { print "DISTANCE : 1000" } 1' "$FIXTURES/arms.vrp" >limited.vrp
	graph_where 5 1 | tm-mindeg -q limited.vrp - >limited.tm
	refuses 1 '-a tree does not handle a route limit; use -a routes' tm-dp -a tree limited.tm
}

# One bag forgets a grid's vertices as it lists them, which is the long way: by rows of 20.
clumsy_decomposition() {
	tm-gen -q -n 120 >a.tsp
	graph_where 120 '(b == a + 1 && a % 20) || b == a + 20' >grid.gr
	awk 'BEGIN { printf "s td 1 120 120\nb 1"; for (v = 1; v <= 120; v++) printf " %d", v; print "" }' \
		>one.td
	tm-dp -x -W 1 a.tsp grid.gr one.td >best.tour 2>err || fail "not proved"
	says 'set aside'
	tm-dp -a tree -W 1 a.tsp grid.gr one.td best.tour >tree.tour 2>err
	! grep -q 'set aside' err || fail "-a tree set the decomposition aside"
}

scope_follows_the_graph() {
	tm-gen -q -n 8 >a.tsp
	graph_where 8 1 | tm-mindeg -q a.tsp - | tm-dp >all.tour 2>err
	says 'optimal on the merged graph and for the instance'
	grep -q 'Scope = instance' all.tour || fail "a complete graph proves the instance"
	graph_where 8 'a + b != 3' | tm-mindeg -q a.tsp - | tm-dp -q >most.tour
	grep -q 'Scope = graph' most.tour || fail "an edge is missing"
	! grep -q Bound most.tour || fail "a bound on the graph is none on the instance"
}

# The proof that travels with the tour ends the search before any work is done.
known_bound_ends_the_search() {
	tm-gen -q -n 10 >a.tsp
	graph_where 10 1 | tm-mindeg -q a.tsp - >all.tm
	tm-dp -q all.tm >best.tour
	tm-dp -x -W 0.000001 all.tm best.tour >again.tour 2>err || fail "not proved"
	says 'found in the input, proved by the input'
}

unproved_bound_travels() {
	tm-gen -q -n 24 >a.tsp
	tm-lkh -q -b -n 1 a.tsp >good.tour
	graph_where 24 1 | tm-mindeg -q a.tsp good.tour - | tm-dp -a tree -W 0.001 >out.tour 2>err
	bound=$(sed -n 's/^COMMENT : Bound = //p' out.tour)
	says "feasible, lower bound ${bound:-missing} "
}

# Long routes on a narrow graph: the pool has few, but the tree DP can join their parts.
tree_dp_pays() {
	for seed in 1 2; do
		tm-gen -q -n 200 -C 400 -s $seed | tm-sisr -q -n 3 -r 3000 | tm-merge -q |
			tm-mindeg -q >pool.tm
		tm-dp -x -W 1 pool.tm >with.sol 2>err || fail "not proved: $(cat err)"
		TM_TUNING=route_tree_dp=0 must tm-dp -q -W 1 pool.tm >without.sol
		gain=$((${gain:-0} + $(figure best pool.tm without.sol) - $(figure best pool.tm with.sol)))
	done
	[ "$gain" -gt 0 ] || fail "the tree DP gains nothing"
}

# The graph is the path 1-2-3-4-5, with no edge from its end to the depot.
open_route_needs_no_way_home() {
	printf 'name,x,y,demand\ndepot,0,0,0\na,10,0,1\nb,20,0,1\nc,30,0,1\nd,40,0,1\n' >line.csv
	must tm-cat -q -C 4 -o line.csv >line.vrp
	graph_where 5 'b == a + 1' | tm-mindeg -q line.vrp - >line.tm
	for program in tree routes best; do
		must tm-dp -q -x -a $program line.tm >line.sol
		same "$(grep '^Route' line.sol)" 'Route #1: 1 2 3 4' $program
	done
}

set_partitioning_needs_no_decomposition() {
	tm-gen -q -n 20 -C 25 | tm-sweep -q | tm-merge -q >plain.tm
	tm-gen -q -n 12 -p 2 -T 2 | tm-sisr -q -r 50 | tm-merge -q >fleet.tm
	for arguments in '-a pool plain.tm' '-a routes plain.tm' fleet.tm; do
		# shellcheck disable=SC2086 # several words
		same "$(must tm-dp -q -W 1 $arguments)" \
			"$(tm-mindeg -q "${arguments##* }" | must tm-dp -q -W 1 ${arguments%[pf]l*.tm})"
	done
	refuses 1 'no decomposition' tm-dp plain.tm
}

check "programs: set partitioning needs no decomposition" set_partitioning_needs_no_decomposition
check "programs: the tree DP improves long routes" tree_dp_pays
check "programs: an open route needs no edge home" open_route_needs_no_way_home
check "programs: each finds and proves the same optimum, and is named" programs_agree
check "programs: a partial list of routes proves nothing" short_lists_prove_nothing
check "programs: each refuses what it cannot solve" programs_refuse_by_name
check "programs: only the default sets a decomposition aside, and says so" clumsy_decomposition
check "programs: only a graph of all roads proves the instance" scope_follows_the_graph
check "programs: a known bound ends the search" known_bound_ends_the_search
check "programs: on a graph of all roads the bound is the instance's" unproved_bound_travels
