#!/bin/sh
# tm-bound on tours: its three outcomes, its options, and published optima.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

rough() {
	must tm-gen -q -n "$1" | must tm-lkh -q -n 1 -r 1 -K 2 >rough
}

proves_and_improves() {
	rough 120
	must tm-bound -q rough >proved
	same "$(tm-stat -q -f scope proved)" instance
	same "$(figure edges proved)" 120
	same "$(tm-stat -q -f bound proved)" "$(figure best proved)"
	[ "$(figure best proved)" -lt "$(figure best rough)" ] || fail "found no better tour"
	must tm-bound -q -b rough >bare
	same "$(tm-stat -q -f scope rough bare)" instance
}

leaves_a_graph_for_the_program() {
	must tm-gen -q -n 80 | must tm-lkh -q -n 1 >near
	must tm-bound -q near >proved
	for work in 0.02 0.03 0.04 0.06 0.08 0.12 0.16 0.24; do
		must tm-bound -q -e 4 -W $work near >stopped
		grep -q '^p tw' stopped && break
	done
	[ "$(figure edges stopped)" -gt 80 ] || fail "never stopped with a graph to search"
	must tm-mindeg -q stopped | must tm-dp -q -k >solved
	same "$(tm-stat -q -f scope solved)" instance
	same "$(figure best solved)" "$(figure best proved)"
}

says_when_too_many_edges_are_left() {
	rough 600
	must tm-bound -W 1 -e 2 rough >bounded 2>said
	grep -q 'no graph' said || fail "said: $(cat said)"
	[ "$(tm-stat -q -f bound bounded)" -gt 0 ] || fail "gave no bound"
	refuses 1 'too many edges' tm-mindeg bounded
}

stops_at_a_gap() {
	rough 200
	must tm-bound -q -g 20 rough >near
	best=$(figure best near) bound=$(tm-stat -q -f bound near)
	[ "$bound" -lt "$best" ] || fail "went on to a proof"
	[ $((100 * best)) -le $((120 * bound)) ] || fail "stopped at $bound for $best"
}

repeats() {
	rough 300
	same "$(must tm-bound -q -W 8 -j 3 rough | cksum)" "$(must tm-bound -q -W 8 -j 1 rough | cksum)"
}

# From rough tours, and wherever it is stopped.
published_optima() {
	for name in att48 gr96 pr76 brg180; do
		file=$DATA/tsplib/$name
		optimum=$(awk -v name=$name '$1 == name { print $2 }' "$DATA/tsplib/optima.tsv")
		must tm-lkh -q -n 1 -r 1 -K 2 "$file.tsp" >rough
		for work in 0.01 0.3 2; do
			must tm-bound -q -W $work rough >stopped
			[ "$(tm-stat -q -f bound stopped)" -le "$optimum" ] || fail "$name: the bound is too high"
		done
		same "$(must tm-bound -q rough | tm-stat -q -f bound)" "$optimum" $name
	done
}

check "tm-bound improves a tour and proves it" proves_and_improves
check "tm-dp proves the instance on tm-bound's graph" leaves_a_graph_for_the_program
check "tm-bound says when too many edges are left" says_when_too_many_edges_are_left
check "tm-bound stops at a gap" stops_at_a_gap
check "tm-bound repeats on any number of threads" repeats
check_data "tm-bound meets published optima" published_optima
