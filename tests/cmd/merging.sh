#!/bin/sh
# Fleets through tm-merge, tm-dp and tm-bound, and what each way of merging routes gains.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# pool ITERATIONS OPTION ...: samples of short searches on a generated instance, ready for tm-dp.
pool() {
	iterations=$1
	shift
	tm-gen -q -L 1000 "$@" | tm-sisr -q -n 4 -e 8 -r "$iterations" | tm-merge -q |
		tm-mindeg -q -a degree >pool.tm
}

merged() {
	tm-dp -q -k "$@" pool.tm | figure best
}

# without SWITCH OPTION ...: as merged, with that technique off.
without() {
	switch=$1
	shift
	TM_TUNING=$switch=0 tm-dp -q -k "$@" pool.tm | figure best
}

below() {
	[ "$1" -lt "$2" ] || fail "$3: $1 is not below $2"
}

fleets_gain() {
	for rules in loads,skills penalties pickups,open; do
		pool 300 -n 100 -C 30 -p 2 -T 3 -r $rules
		below "$(merged -a pool -W 1)" "$(figure best pool.tm)" $rules
	done
}

trips_pay() {
	pool 1000 -n 100 -C 20 -T 1 -W 2000 -r reloads
	below "$(merged -a pool -W 1)" "$(without route_trips -a pool -W 1)" "with trips"
}

crossover_pays() {
	tm-gen -q -L 1000 -n 1000 -C 30 | tm-sisr -q -n 1 -e 40 -r 50000 | tm-merge -q |
		tm-mindeg -q -a degree >pool.tm
	below "$(merged -W 0.05)" "$(without route_crossover -W 0.05)" "with crossover"
}

near_paths_pay() {
	tm-gen -q -L 1000 -n 1400 -C 250 | tm-sisr -q -n 1 -r 100000 |
		tm-sisr -q -w -n 4 -e 1 -r 20000 -H 15 | tm-merge -q | tm-mindeg -q >pool.tm
	below "$(merged -a tree -W 0.5)" "$(without near_paths -a tree -W 0.5)" "near the inputs"
}

# The second tour is the best, and the other three are far from it and from each other.
the_last_are_merged_with_the_best() {
	printf 'x,y\n0,0\n1,0\n2,0\n2,1\n1,1\n0,1\n' | tm-cat -q >six.tsp
	for tour in '1 3 5 2 6 4' '1 2 3 4 5 6' '1 4 2 5 3 6' '1 2 3 5 4 6'; do
		printf 'TYPE : TOUR\nTOUR_SECTION\n%s -1\nEOF\n' "$tour"
	done >tours
	same "$(tm-merge -q -l 1 six.tsp tours | figure edges)" 8
	same "$(tm-merge -q -l 2 six.tsp tours | figure edges)" 12
	same "$(tm-merge -q -l 1 -n 2 six.tsp tours | figure edges)" 8
}

tree_refuses_fleets() {
	pool 100 -n 10 -C 30 -T 2
	refuses 1 '-a tree does not handle .*; use -a routes' tm-dp -a tree pool.tm
}

# The claim must survive being read again, with the part of the rank that comes before the cost.
proofs_travel() {
	for option in '' '-B stops' '-P -m 1'; do
		# shellcheck disable=SC2086
		tm-gen -q -L 1000 -n 12 -C 20 -p 2 -T 2 | tm-cat -q $option |
			tm-sisr -q -n 1 -r 1 2>/dev/null | tm-bound 2>err | tm-cat -q >proved.tm
		grep -q 'optimal' err || fail "$option: $(cat err)"
		grep -q '^Scope instance' proved.tm || fail "$option: the proof was lost"
	done
}

unproved_rank_is_named() {
	tm-gen -q -L 1000 -n 60 -C 60 -T 2 | tm-cat -q -B time | tm-sisr -q -n 1 -r 100 |
		tm-bound -W 0.01 2>err >bounded.tm
	grep -q 'not proved the best balanced' err || fail "tm-bound said: $(cat err)"
	! grep -q 'optimal' bounded.tm || fail "it is called optimal"
	same "$(tm-stat -q -f gap bounded.tm)" - gap
}

check "merging: a fleet's pool improves on its best plan" fleets_gain
check "merging: single trips gain more than whole days" trips_pay
check "merging: crossover gains at once" crossover_pays
check "merging: the tree DP gains more on paths like the inputs'" near_paths_pay
check "merging: -l merges the last solutions with the best" the_last_are_merged_with_the_best
check "merging: the tree DP refuses a fleet by name" tree_refuses_fleets
check "merging: a fleet's proof travels, with priorities and balance" proofs_travel
check "merging: a bound says which part of the rank is not proved" unproved_rank_is_named
