#!/bin/sh
# tm-solve: its strategies, its claims and its messages.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

cp "$FIXTURES/box.tsp" "$FIXTURES/arms.vrp" "$FIXTURES/stops.csv" .
tm-gen -q -n 60 >a.tsp
tm-gen -q -n 60 -C 40 >a.vrp
tm-gen -q -n 30 -p 2 -T 2 -r loads >a.day
mkdir tmp
TMPDIR=$PWD/tmp
export TMPDIR

# The last line on standard error, without its time.
summary() {
	must "$@" 2>&1 >/dev/null | sed -n '$s/, [0-9.]* s$//p'
}

solves() {
	same "$(must tm-solve -q box.tsp <&- | figure best box.tsp -)" 200
	same "$(must tm-solve -qk -m2 <arms.vrp | figure best)" 120
	same "$(must tm-solve stops.csv -C 2 -s 08 -f csv | tail -n 1)" "2,3,Depot,0,0,2,12"
	same "$(ls tmp)" "" "left behind"
}

# Each starts from a rough solution, which it must not lose; and its plan runs when pasted.
strategy_runs() {
	case $2 in
	tsp) tm-lkh -q -n 1 -r 1 -K 2 -c 1 a.tsp ;;
	*) tm-sweep -q -n 1 "a.$2" ;;
	esac >rough.tm
	set -- "a.$2" -a "$1" -w -j 2 rough.tm
	instance=$1 && shift
	must tm-solve -n -t 0.2 "$@" >plan
	must tm-solve -v -t 0.2 "$@" >out 2>said
	must shell plan >pasted
	for result in out pasted; do
		[ "$(figure best "$instance" $result)" -le "$(figure best rough.tm)" ] || fail "$result lost the start"
	done
	first=$(sed -n 's/^tm-solve: \(tm-[a-z]*\).*/\1/p' said | sed q)
	[ -z "$first" ] || same "$first" "$(sed -n '5s/ .*//p' plan)"
}

# With the options of the input, the form of the output, and names that a shell would split.
plan_runs_when_pasted() {
	cp stops.csv "it's a \$day.csv"
	set -- -t 0.5 -C 2 -f csv "it's a \$day.csv"
	must tm-solve -n "$@" >plan
	must shell plan >pasted
	same "$(sed -n '$s/.*,//p' pasted) $(grep -c . pasted)" "$(must tm-solve "$@" | tee out | sed -n '$s/.*,//p') $(grep -c . out)"
}

# A proof, which ends the plan long before its time; a proof on a merged graph, also in the input;
# a bound that leaves no graph; and a gap that is reached.
plan_ends_in_the_same_status() {
	tm-lkh -q box.tsp | finish -k >merged.tm
	tm-gen -q -n 600 | tm-lkh -q -n 1 -r 1 -K 2 >rough.tm
	while read -r status arguments; do
		eval "set -- $arguments"
		must tm-solve -n -t 1000 -k "$@" >plan
		same "$(must shell plan | tm-stat -q -f status,scope | tr '\t' /)" "$status" "pasted: $*"
		same "$(must tm-solve -q -t 1000 -k "$@" | tm-stat -q -f status,scope | tr '\t' /)" "$status" "$*"
	done <<-END
		optimal/instance box.tsp
		optimal/instance arms.vrp
		feasible/- -a 'tm-lkh | tm-merge | tm-mindeg | tm-dp' box.tsp
		feasible/- -a tm-mindeg merged.tm
		feasible/- -a 'tm-bound -W 1 -e 2 | tm-mindeg | tm-dp' rough.tm
		feasible/- -g 30 rough.tm
	END
}

former_names() {
	for names in 'one_run one_tour_run one_route_run polished_run' 'route_dives route_graph' \
		'rounds tour_rounds tour_runs route_rounds fleet_rounds sampled_run fleet_run' \
		'prove prove_tour prove_routes prove_small_fleet prove_windows'; do
		for name in $names; do
			same "$(chosen 20 30 -a "$name")" "${names%% *}"
		done
	done
}

own_pipelines() {
	must tm-solve -k -a 'tm-sweep -n 3' -a 'tm-savings -n 2 | tm-merge' a.vrp >out
	same "$(tm-stat -q -f solutions,graph out | tr '\t' ' ')" "5 1"
	for pipeline in 'tm-sisr -r 9 | tm-cat' 'tm-sisr -r 9 -bq' 'tm-sweep -n 4 -b | tm-merge -b | tm-dp -a pool | tm-cat -m 30'; do
		[ "$(must tm-solve -k -a "$pipeline" a.vrp | figure solutions)" -ge 4 ] || fail "$pipeline"
	done
	refuses 2 'one of: .*rounds' tm-solve -a fastest a.vrp
	refuses 1 'cannot find tm-nothing' tm-solve -a tm-nothing a.vrp
}

chosen() {
	nodes=$1 capacity=$2
	shift 2
	tm-gen -q -n "$nodes" ${capacity:+-C "$capacity"} | must tm-solve -n "$@" | sed -n '1s/^# \([^:]*\):.*/\1/p'
}

# Far from any threshold, so that tuning need not change these.
choice_follows_size_and_time() {
	same "$(chosen 40 '' -t 1000 -j 1)" "prove, tour_populations"
	same "$(chosen 3000 '' -t 1000 -j 1)" tour_populations
	same "$(chosen 30000 '' -t 0.2 -j 1)" one_run
	same "$(chosen 20 30 -t 1000 -j 1)" "prove, route_dives"
	same "$(chosen 300 30 -t 1000 -j 1)" route_dives
	same "$(chosen 300 1000 -t 1000 -j 1)" route_samples
	tm-gen -q -n 120 -C 30 -W 100000 | must tm-solve -n -t 5 >plan
	grep -q '^tm-bound -t 8%' plan || fail "windows"
	same "$(chosen 2000 100 -t 1000 -j 1)" rounds
	same "$(chosen 2000 500 -t 1000 -j 1)" route_breeding
	same "$(chosen 10000 100 -t 100 -j 1)" one_run
}

fleets_have_their_own() {
	for case in '10 10 small_fleet' '300 1000 route_dives' '2000 1000 rounds' '3000 100 rounds' '3000 0.2 one_run'; do
		# shellcheck disable=SC2086 # three words
		set -- $case
		tm-gen -q -n "$1" -p 2 | tm-solve -n -j 1 -t "$2" >plan
		grep -q "^#.* $3:" plan || fail "$case: $(sed q plan)"
	done
	for rules in '-W 300000' '-r reloads'; do
		# shellcheck disable=SC2086 # two words
		tm-gen -q -n 300 -p 2 -C 50 $rules | tm-solve -n -j 1 -t 100 >plan
		grep -q '^# rounds:' plan || fail "$rules: $(sed q plan)"
	done
}

# One van of 5 and two loads of 3.  The job of the lower priority is left out.
request() {
	cat <<-END
		{"vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "capacity": [5]}],
		"jobs": [{"id": 7, "location_index": 1, "delivery": [3]},
		{"id": 8, "location_index": $1, "delivery": [3], "priority": 9}],
		"matrices": {"car": {"durations": [[0, 10, 20], [10, 0, 25], [20, 25, 0]]}}}
	END
}

replies_and_their_errors() {
	request 2 >good.json && request 3 >bad.json
	tm-solve -q -f json good.json >out || exit
	grep -Eq '^\{"code":0,.*"unassigned":1,"cost":40,' out || fail "the reply"
	may_fail tm-solve -f json bad.json >out 2>said
	same $? 1
	same "$(cat out)" "{\"code\":2,\"error\":\"$(sed 's/^tm-solve: //; s/"/\\"/g' said)\"}"
	may_fail env TMPDIR=absent tm-solve -f json good.json >out
	grep -q '^{"code":1,"error":"cannot make a file' out || fail "$(cat out)"
	refuses 1 'capacity|-C' tm-solve -f json stops.csv
}

# By weight the loads fit the two vans, so only the search can tell that they do not pack.
overfull_day() {
	printf 'name,x,y,demand\nDepot,0,0,0\nA,1,0,6\nB,0,2,6\nC,3,0,6\n' >orders.csv
	printf 'vehicle,capacity\nSmall,9\nLarge,11\n' >vans.csv
	for options in -q -v '-a tm-savings' '-a rounds'; do
		# shellcheck disable=SC2086 # up to two words
		refuses 1 'leaves out 1, and "[ABC]" .*give -P' tm-solve $options -t 0.3 orders.csv vans.csv
	done
	same "$(grep -c 'no plan' refused.err)" 1
	must tm-solve -n -t 0.3 orders.csv vans.csv >plan
	refuses 1 'leaves out 1, and "[ABC]" .*give -P' shell plan
	tm-solve -t 0.5 -P -k orders.csv vans.csv >out 2>said
	same "$(tm-stat -q -f left,cost out | tr '\t' ' ')" "1 6"
	grep -q '^tm-solve: 1 stop left out' said || fail "$(cat said)"
}

# The stand-ins cut each stage short, and tm-bound to its first step.
weak_bound_is_called_so() {
	cp -R "$BIN" hasty
	for stage in 'tm-sisr 0.02' 'tm-dive 0.02' 'tm-dp 0.02' 'tm-bound 1e-6'; do
		printf '#!/bin/sh\nexec "%s/%s" "$@" -t %s\n' "$BIN" "${stage% *}" "${stage#* }" >"hasty/${stage% *}"
	done
	summary hasty/tm-solve -t 1000 a.vrp >said
	grep -q 'at most .*% above the best possible (the bound is weak' said || fail "$(cat said)"
}

switches_change_the_choice() {
	tm-gen -q -n 3000 -p 2 | TM_TUNING=sampled_run=0 must tm-solve -n -j 1 -t 100 >plan
	grep -q '^# one_run:' plan || fail "$(sed q plan)"
}

# Ruin and recreate seldom finds a plan here.  Trying all sets of routes gives 1485.
few_roads() {
	cat >few-roads.csv <<-END
		,p0,p1,p2,p3,p4,p5,p6,p7,p8,p9,p10,p11,p12
		p0,0,78,,,99,,,,92,99,,99,
		p1,82,0,67,,9,76,4,99,,,,,
		p2,,,0,99,,47,18,,,,,,
		p3,99,,,0,,,,,36,,,42,
		p4,,,,74,0,,62,,,9,,38,99
		p5,99,78,,92,,0,,,,,1,77,
		p6,,,,,,,0,,99,49,,,
		p7,,,65,,,,,0,,,99,,
		p8,,,,,82,99,,,0,,,,8
		p9,,48,,,,,99,,,0,,,
		p10,99,73,,65,,,,56,,77,0,,
		p11,,99,,44,,73,,,68,,,0,
		p12,,,99,,80,,38,,,,,,0
	END
	awk 'BEGIN { print "name,demand"; for (i = 0; i < 13; i++) print "p" i "," (i > 0) }' >few-stops.csv
	tm-cat -q -C 5 few-stops.csv few-roads.csv >few.vrp
	same "$(must tm-solve -q -k -t 100 -a 'tm-sisr -n 1 -r 1' few.vrp | figure best)" 1485
	must tm-solve -n -k -t 100 -a 'tm-sisr -n 1 -r 1' few.vrp >plan
	same "$(must shell plan | figure best)" 1485
	same "$(tm-merge -q -r few.vrp | tm-mindeg -q | tm-dp -q -k | tm-stat -q -f scope)" instance
	refuses 2 'missing roads' tm-merge -r a.vrp
}

# The tenths of a second that 300 nodes with this capacity keep for the bound.
bound_share() {
	tm-gen -q -n 300 -C "$1" | must tm-solve -n -t 20 | awk '/tm-stat -T/ { kept = $3 - last; last = $3 + 0 } END { print int(10 * kept + 0.5) }'
}

long_routes_get_longer_for_a_bound() {
	[ "$(bound_share 130)" -gt "$(bound_share 20)" ] || fail "no longer"
	[ "$(bound_share 1000)" -le $(($(bound_share 20) + 1)) ] || fail "longer, though out of reach"
}

# With the tools' help a proof comes at once, and nothing runs after it.
stops_at_a_proof() {
	for file in box.tsp arms.vrp; do
		must tm-solve -v -t 30 $file >out 2>said
		same "$(tm-stat -q -f status,scope $file out | tr '\t' ' ')" "optimal instance"
		same "$(sed -n '/^tm-solve: /s/.*| tm-mindeg | tm-dp.*/bound/p' said)" bound
	done
	same "$(summary tm-solve -f csv box.tsp)" "tm-solve: 200, optimal"
}

stops_at_a_gap() {
	tm-gen -q -n 2000 >large.tsp
	must tm-solve -g 8.5 -t 30 -j 1 large.tsp >out 2>said
	grep -Eq '^tm-solve: [0-9]+, at most [0-8]\.[0-9]+% above the best possible' said || fail "$(cat said)"
	tm-stat -q -f best,bound large.tsp out | awk '{ good = $2 > 0 && $1 <= 1.085 * $2 } END { exit !good }'
}

# Without the bound, all that is proved is about the merged graph.
optimal_means_the_instance() {
	must tm-solve -a tour_populations -v -k box.tsp >out 2>said
	grep -q '^tm-dp: .*optimal' said || fail "tm-dp proved nothing"
	same "$(figure best out) $(grep -c optimal out)" "200 0"
	same "$(summary tm-solve -a tour_populations box.tsp)" "tm-solve: 200, feasible"
}

# Three loads of 6 fill two trucks of 10 by weight, but do not pack into them.
too_few_trucks() {
	printf 'x,y,demand\n0,0,0\n1,0,6\n0,1,6\n1,1,6\n' >loads.csv
	refuses 1 'no plan for 2 trucks, but 3 were enough' tm-solve -t 0.3 -C 10 -m 2 loads.csv
	same "$(grep -c 'no plan' refused.err)" 1
	must tm-solve -n -t 0.3 -C 10 -m 2 loads.csv >plan
	refuses 1 'no plan for 2 trucks, but 3 were enough' shell plan
}

messages_come_once() {
	awk '/^NODE_COORD/ { body = 1 } body && NF == 3 { $2 /= 1000; $3 /= 1000 } 1' box.tsp >tiny.tsp
	must tm-solve -t 0.3 tiny.tsp >/dev/null 2>said
	same "$(grep -c 'warning.*round' said) $(grep -c . said) $(grep -c 'tm-[^s]' said)" "1 2 0" "$(cat said)"
	must tm-solve -t 0.3 -C 2 stops.csv >/dev/null 2>said
	same "$(grep -c '^tm-solve: .*stops' said) $(grep -c . said)" "1 2" "$(cat said)"
	must tm-solve -q -t 0.3 -C 2 stops.csv >/dev/null 2>said
	same "$(cat said)" ""
}

strict_mode() {
	must tm-solve -q -t 0.3 -c x=east box.tsp >out 2>said
	grep -q 'warning: .*-c has no effect' said || fail "no warning"
	for tool in tm-solve tm-cat; do
		refuses 1 "^$tool: box.tsp:.*strict.*-c has no effect" $tool -X -c x=east box.tsp
	done
	same "$(must tm-solve -X -t 0.3 box.tsp | figure best box.tsp -)" 200
}

refusals() {
	for options in "-t 0" "-t x" "-j 0" "-j 257" "-s -1" "-g x" "-g 1.2.3" "-f pdf" "-Y" "-C x" "-N 9:00" "-R up" "-t"; do
		# shellcheck disable=SC2086 # several words
		refuses 2 'see tm-solve -h' tm-solve box.tsp $options
		same "$(grep -vc '^tm-solve: ' refused.err)" 0 "$options"
	done
	refuses 1 '^tm-solve: absent.tsp: cannot open' tm-solve absent.tsp
	refuses 1 'leave out -w' tm-solve -w box.tsp
	printf 'p tw 2 1\n1 2\n' | refuses 1 'no instance' tm-solve
	refuses 1 'latitude|degrees' tm-solve -t 30 -n -f geojson box.tsp
}

# Along a line, the way out is 9; a heading may hold blanks, and -c may repeat.
table_options_and_forms() {
	printf 'who,to the east,to the north\nA,0,0\nB,9,0\nC,4,0\n' >line.csv
	set -- -q -t 0.3 -c 'x=to the east' -c 'y=to the north' -c name=who line.csv
	same "$(must tm-solve "$@" -o -f csv | sed 1d | cut -d , -f 3 | tr -d '\n')" ACB
	same "$(must tm-solve "$@" -oqdB -f csv | sed 1d | cut -d , -f 3 | tr -d '\n')" BCA
	same "$(must tm-solve "$@" -f svg | grep -c '</svg>')" 1
}

names_on_a_terminal() {
	script -qec 'tm-solve -q -t 0.3 -C 2 stops.csv' /dev/null >shown </dev/null || exit
	grep -q 'Mill, old' shown || fail "$(cat shown)"
	same "$(must tm-solve -q -t 0.3 -C 2 stops.csv | grep -c '^Route #[12]: [0-9 ]*$')" 2 "piped"
}

odd_names_and_links() {
	# shellcheck disable=SC2016 # the name is meant to look like a command
	name='-a b;$(touch oops)*.tsp'
	cp box.tsp "./$name"
	mkdir 'else where' && ln -s "$BIN/tm-solve" 'else where/one' && ln -s 'else where/one' two
	same "$(PATH=${PATH#*:} && must ./two -q -- "$name" | "$BIN/tm-stat" -q -f best box.tsp -)" 200
	[ ! -e oops ]
}

check "tm-solve: tours, routes and tables" solves
may_fail tm-solve -a '' 2>&1 | sed -n 's/.*one of: //p' | tr ' ' '\n' >strategies
check "tm-solve: its strategies can be listed" grep -q tour_populations strategies
while read -r strategy; do
	case $strategy in tour*) kinds=tsp ;; *fleet) kinds=day ;; route*) kinds=vrp ;; rounds) kinds='tsp vrp day' ;; *) kinds='tsp vrp' ;; esac
	for kind in $kinds; do
		check "tm-solve: the strategy $strategy on a.$kind" strategy_runs "$strategy" "$kind" </dev/null
	done
done <strategies
check "tm-solve: its plan runs when pasted" plan_runs_when_pasted
check "tm-solve: its plan ends with the same status" plan_ends_in_the_same_status
check "tm-solve: former names of strategies" former_names
check "tm-solve: pipelines of the user's own" own_pipelines
check "tm-solve: fleets have strategies of their own" fleets_have_their_own
check "tm-solve: a request gets a reply, also if it fails" replies_and_their_errors
check "tm-solve: an overfull day names a stop and -P" overfull_day
check "tm-solve: a weak bound is called so" weak_bound_is_called_so
check "tm-solve: switches change the choice" switches_change_the_choice
check "tm-solve: -X makes a warning an error" strict_mode
check "tm-solve: the choice follows size and time" choice_follows_size_and_time
check "tm-solve: long routes get longer for a bound" long_routes_get_longer_for_a_bound
check "tm-solve: it stops at a proof" stops_at_a_proof
check "tm-solve: it stops at a given gap" stops_at_a_gap
check "tm-solve: optimal is said only of the instance" optimal_means_the_instance
check "tm-solve: too few trucks, and how many were enough" too_few_trucks
check "tm-solve: it searches all roads, where they are few" few_roads
check "tm-solve: each message comes once, in its own name" messages_come_once
check "tm-solve: refusals" refusals
check "tm-solve: options for tables, and forms" table_options_and_forms
check "tm-solve: odd file names, through links" odd_names_and_links
if script -qec true /dev/null >/dev/null 2>&1 </dev/null; then
	check "tm-solve: a terminal is shown names" names_on_a_terminal
else
	echo "skip tm-solve: a terminal is shown names: no script(1) that can make one"
fi
