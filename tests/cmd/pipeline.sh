#!/bin/sh
# The filters as users compose them.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

tm-gen -q -n 400 >a.tsp
tm-gen -q -n 30 -C 30 >a.vrp
tm-lkh -q -n 6 -r 1 -K 2 -c 3 a.tsp >pool.tm
tm-merge -q pool.tm | tm-mindeg -q >full.tm

merging_gains() {
	tm-dp -q -x full.tm >best.tour || fail "not proved"
	[ "$(figure best a.tsp best.tour)" -lt "$(figure best pool.tm)" ] || fail "no gain"
	grep -q 'Status = optimal' best.tour
}

routes_merge() {
	tm-savings -q <a.vrp | tm-sweep -q -n 9 | tm-lkh -q | finish -x -k >out.tm || fail "not proved"
	same "$(figure solutions out.tm)" 21
	same "$(tail -n 1 out.tm)" "Status optimal"
	tm-sweep -q a.vrp | finish -x >/dev/null
}

threads_change_nothing() {
	tm-gen -q -n 600 -d clustered >b.tsp
	tm-lkh -q -n 30 -r 1 -K 2 b.tsp | tm-merge -q >rough.tm
	tm-mindeg -q -a degree rough.tm >rough.td
	tm-gen -q -n 120 -C 40 | tm-savings -q -n 8 | tm-merge -q | tm-mindeg -q >routes.td
	for command in "tm-lkh -n 3 -r 3 a.tsp" "tm-eax -p 12 b.tsp" "tm-savings -n 3 a.vrp" \
		"tm-sweep a.vrp" "tm-sisr -n 3 -r 2000 -e 2 a.vrp" "tm-mindeg rough.tm" \
		"tm-dive -n 6 -r 500 routes.td" "tm-dp -W 4 rough.td" "tm-dp -W 2 routes.td"; do
		$command -q -j 1 >one && $command -q -j 2 >two && $command -q -j 3 >three || exit
		{ cmp one two && cmp one three; } || fail "$command"
	done
}

seeds_matter() {
	[ "$(must tm-lkh -q -n 1 -r 1 -K 2 -s 1 a.tsp)" != "$(must tm-lkh -q -n 1 -r 1 -K 2 -s 2 a.tsp)" ] &&
		[ "$(tm-savings -q -n 6 a.vrp | figure added)" -ge 4 ]
}

products_stand_alone() {
	tm-merge -q -b pool.tm >x.gr
	tm-mindeg -q -b x.gr >x.td
	same "$(sed q x.gr | cut -c 1-5)$(sed q x.td | cut -c 1-5)" "p tw s td "
	same "$(tm-dp -q a.tsp x.gr x.td | figure best a.tsp -)" "$(tm-dp -q -k full.tm | figure best)"
}

stale_parts_are_dropped() {
	tm-dp -q -k full.tm >solved.tm
	same "$(grep -c -e '^p tw' -e '^s td' -e optimal solved.tm)" 3
	must tm-lkh -q -n 1 -r 1 solved.tm >more.tm
	same "$(figure solutions more.tm) $(grep -c -e '^p tw' -e '^s td' -e optimal more.tm)" "8 0"
	must tm-merge -q solved.tm >merged.tm
	same "$(grep -c '^p tw' merged.tm) $(grep -c -e '^s td' -e optimal merged.tm)" "1 0"
}

only_solutions_in_the_graph_count() {
	tm-lkh -q -n 1 -b a.tsp >good.tour
	tm-merge -q -n 1 pool.tm | tm-mindeg -q | tm-dp -q - good.tour >out.tour
	same "$(figure best a.tsp out.tour)" "$(figure best pool.tm)"
}

streams_concatenate() {
	same "$(cat pool.tm full.tm | figure solutions)" 12
	same "$(sed 's/^NAME : uni.*s1$/NAME : other/' pool.tm | figure solutions pool.tm -)" 12
	tm-gen -q -n 400 -s 2 | refuses 1 'stdin:1: a different instance' tm-merge pool.tm -
}

fleet_limit() {
	same "$(tm-sisr -q "$FIXTURES/arms.vrp" | figure best)" 80
	tm-savings -m 2 "$FIXTURES/arms.vrp" >two.tm 2>err || fail "a dropped solution is no error"
	grep -q 'warning: dropped' err || fail "$(cat err)"
	grep -q '^VEHICLES : 2' two.tm || fail "the limit did not travel"
	refuses 1 'fleet' tm-merge two.tm
	same "$(tm-sisr -q two.tm | finish -k | figure best)" 120
	same "$(tm-sisr -q -m 0 two.tm | figure best)" 80
	tm-cat -q -m 3 "$FIXTURES/arms.vrp" | tm-cat -q - two.tm | grep -q '^VEHICLES : 2'
}

fixed_edges() {
	awk '/^NODE_COORD/ { print "FIXED_EDGES_SECTION\n1 2\n-1" } 1' "$FIXTURES/box.tsp" >fixed.tsp
	same "$(tm-lkh -q fixed.tsp | finish -k | figure best)" 252
}

unproved_says_so() {
	tm-lkh -q -n 30 -r 1 -K 2 a.tsp | tm-merge -q | tm-mindeg -q -a degree >wide.tm
	tm-dp -x -W 0.001 wide.tm >out.tour 2>err
	same $? 3
	grep -q 'Status = feasible' out.tour && grep -q 'lower bound [0-9]' err
}

no_tour_says_so() {
	printf 'p tw 6 6\n1 2\n2 3\n3 1\n4 5\n5 6\n6 4\n' | tm-mindeg -q "$FIXTURES/box.tsp" - |
		refuses 1 'has no tour' tm-dp
}

large_tours_use_windows() {
	length=$(tm-gen -q -n 12500 | must tm-lkh -q -n 1 -r 3 -K 3 | figure best)
	# Random tours tend to 0.7124 * sqrt(n * area); the greedy tour is some 15% above that.
	awk -v x="$length" 'BEGIN { x /= sqrt(12500) * 1e6; exit !(x > 0.7 && x < 0.74) }' || fail "$length"
}

generator_is_pinned() {
	same "$(for d in uniform clustered grid; do tm-gen -q -n 50 -C 9 -d $d -s 7; done | grep -v '^COMMENT' | cksum)" "398586334 3592"
}

# Without -G each of these fails or adds to the stream.
idle_stages_pass_the_stream_on() {
	tm-cat -q a.vrp >bare.tm
	tm-lkh -q "$FIXTURES/box.tsp" | tm-bound -q >proved.tm
	tm-merge -q pool.tm >graph.tm
	while read -r stream command; do
		$command -q -k "$stream" | cmp - "$stream" || fail "$command $stream"
	done <<-END
		bare.tm tm-merge -G 0
		bare.tm tm-bound -G 0
		bare.tm tm-dive -G 0
		pool.tm tm-mindeg -G 0
		graph.tm tm-dp -G 0
		proved.tm tm-eax -G 0
		pool.tm tm-lkh -G any
		pool.tm tm-lkh -G 0 -D 1
	END
	same "$(tm-sisr -q -w -G 0 -D 1 -n 1 bare.tm | figure solutions)" 1 "late, but with no solution"
	same "$(tm-lkh -q -G 50 -n 1 -r 1 pool.tm | figure solutions)" 7 "no bound"
	refuses 2 'percentage' tm-lkh -G soon pool.tm
}

check "pipeline: under -G a stage with nothing to do passes the stream on" idle_stages_pass_the_stream_on
check "pipeline: merging tours gains, and is proved" merging_gains
check "pipeline: savings, sweep and LKH routes merge" routes_merge
check "pipeline: threads change no byte" threads_change_nothing
check "pipeline: seeds and counts vary the solutions" seeds_matter
check "pipeline: -b gives files that stand alone" products_stand_alone
check "pipeline: a new solution or graph outdates what was built on the old" stale_parts_are_dropped
check "pipeline: only solutions in the graph count" only_solutions_in_the_graph_count
check "pipeline: streams of one instance concatenate" streams_concatenate
check "pipeline: the fleet limit binds and travels" fleet_limit
check "pipeline: fixed edges are honoured" fixed_edges
check "pipeline: an unproved result says so" unproved_says_so
check "pipeline: a graph without a tour says so" no_tour_says_so
check "pipeline: a large tour is improved through windows" large_tours_use_windows
check "pipeline: tm-gen gives the same bytes everywhere" generator_is_pinned
