#!/bin/sh
# Bad input and bad usage get a status, and a message with the place and the cause.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

cp "$FIXTURES"/* .
tm-lkh -q -n 1 box.tsp | tm-merge -q | tm-mindeg -q >box.tm
tm-savings -q arms.vrp | tm-merge -q | tm-mindeg -q >arms.tm

# Each line gives a file, an edit for sed, and what the message must match.
edits() {
	while IFS='|' read -r file edit pattern; do
		sed "$edit" "$file" | tr '~' '\n' >bad
		refuses 1 "^tm-cat: bad:$pattern" tm-cat -C 10 bad
	done
}

broken_instances() {
	edits <<-'END'
		box.tsp|/^6 /d|11: the coordinates end after 5 of DIMENSION 6
		box.tsp|s/^5 60/4 60/|11: node 4 is listed twice, first on line 10
		box.tsp|s/^5 60/9 60/|11: node 9 is outside 1 to 6
		box.tsp|s/^5 60/5 nan/|11: "nan" is not a number
		box.tsp|s/^5 60/five 60/|11: "five" is not a number
		box.tsp|s/^5 60 0/5 60/|11: the row has 2 fields
		box.tsp|s/^3 30.25/3 30,250/|9: "30,250" is ambiguous
		box.tsp|s/^5 60/5 1e12/|1: edge costs reach .* limit
		box.tm|s/^5 60/5 1e30/|1: edge costs reach .* limit
		box.tsp|s/N : 6/N : 5000001/|4: DIMENSION must be .* 5000000
		box.tsp|s/EUC_2D/XRAY1/|5: .*XRAY1
		box.tsp|s/EUC_2D/GEO~SCALE : 2/|6: GEO .* no SCALE
		box.tsp|s/^EOF/FIXED_EDGES_SECTION~1 2~2 3~3 1/|1: the fixed edges close a cycle
		box.tsp|s/^EOF/FIXED_EDGES_SECTION~1 2~1 3~1 4/|16: node 1 has three fixed edges
		arms.vrp|s/^2 6/2 11/|15: node 2 has demand 11, over the capacity of 10
		arms.vrp|s/CVRP/CVRP-TW/|3: the TYPE has time windows, but there is no
		arms.vrp|s/^EOF/TIME_WINDOW_SECTION~1 0 99~2 0 99/|24: the time windows end after 2
		solomon.txt|s/ 30 / 41 /|12: .* closes before it opens
		solomon.txt|s/ 5$//|11: the row has 6 fields
		box.tsp|s/^EDGE/PATH_END : 2~&/|5: a closed tour has no end
		box.tsp|s/^EDGE/NOTE_HEADINGS : "a"~NODE_NOTES : 1 "b~&/|6: a note .*must stand in double quotes
		arms.vrp|s/^1 0$/1 1/|14: the depot has a demand
		arms.vrp|/^5 4/d|17: the demands end after 4
		arms.vrp|s/^CAP/VEHICLES : 1~&/|1: .* at least 2 trucks
	END
}

unsolved_constraints() {
	edits <<-'END'
		arms.vrp|s/^CAP/MAX_DURATION : 50~&/|6: MAX_DURATION .* DISTANCE
		arms.vrp|s/^EOF/RELEASE_TIME_SECTION~1 0/|22: RELEASE_TIME_SECTION has no row for node 2
		arms.vrp|s/^EOF/VEHICLES_TOLL_SECTION~1 2/|22: VEHICLES_TOLL_SECTION .* rule for vehicles
		arms.vrp|s/^EOF/SERVICE_TIME_SECTION~1 1~2 1~3 1~4 1~5 1/|23: service at the depot
		arms.vrp|s/^EOF/GTSP_SET_SECTION/|22: .* exclusive groups
		arms.vrp|s/^2 6/2 -6/|15: .* pickup
		arms.vrp|s/CVRP/SDVRP/|3: .* split deliveries
		arms.vrp|s/CVRP/CVRP-PD/|3: .*pickups
		box.tsp|s/EUC_2D/GEO_MEEUS/|5: .*GEO_MEEUS
		box.tsp|s/^EDGE/SALESMEN : 2~&/|5: several vehicles
	END
}

broken_tables() {
	edits <<-'END'
		stops.csv|s/^EOF,3,0/EOF,3,/|4: EOF: column 3 is empty
		stops.csv|s/"Mill, old"/Mill, old/|3: the row has 5 cells
		stops.csv|$s/>"/>/|6: a quote is never closed
		stops.csv|1s/demand/X/|1: .* mean the same
	END
	refuses 1 'capacity' tm-cat stops.csv
	refuses 1 'tm-cat FILE' tm-lkh stops.csv
	printf '5,1,2\n7,3,4\n' | refuses 1 'add a header' tm-cat
}

documents_that_do_not_fit() {
	edits <<-'END'
		box.tm|s/^4$/5/|19: the solution visits node 5 twice and node 4 never
		box.tm|s/^4$/7/|2[0-9]: the tour has node 7
		box.tm|s/^p tw 6 6/p tw 6 7/|28: .* 7 edges, but 6 follow
		box.tm|s/^1 4$/1 7/|30: an edge's end must be
		box.tm|s/^\(b 2 .*\) [0-9]*$/\1/|35: the decomposition does not fit
		arms.tm|s/^Route #2: 2/& 3/; s/^Route #3: 3/Route #3:/; s/^2 6/2 10/; s/^3 6/3 7/|23: .* over the capacity
	END
}

missing_stages() {
	refuses 1 'no solution; run tm-lkh' tm-merge box.tsp
	tm-lkh -q box.tsp | refuses 1 'run tm-merge' tm-mindeg || exit
	tm-lkh -q box.tsp | tm-merge -q | refuses 1 'run tm-mindeg' tm-dp || exit
	tm-lkh -q -b box.tsp | refuses 1 'no instance' tm-merge || exit
	refuses 1 'empty' tm-dp
	refuses 1 'nowhere: cannot open' tm-stat nowhere
	refuses 1 'TSP' tm-sweep box.tsp
}

wrong_usage() {
	for tool in "$BIN"/*; do
		tool=${tool##*/}
		[ "$tool" = tm-vroom ] || refuses 2 'unknown option' "$tool" -Y # which replies
		"$tool" --help | grep -q '^usage:' || fail "$tool --help"
		"$tool" --version | grep -q "^$tool (tourmerge)" || fail "$tool --version"
	done
	refuses 2 'whole number' tm-lkh -n 0
	refuses 2 'positive' tm-dp -t -1
	refuses 2 'needs a deadline' tm-dp -t 50%
	refuses 2 'one of' tm-mindeg -a worst
	refuses 2 'needs a value' tm-solve -t
	refuses 2 'positive' tm-solve -t soon box.tsp
}

messages_cannot_drive_the_terminal() {
	escape=$(printf '\033')
	sed "s/^5 60/5 ${escape}[2J/" box.tsp >"bad$escape"
	refuses 1 'not a number' tm-stat "bad$escape"
	! grep "$escape" refused.err
}

# Whatever is accepted must have the whole instance.  Only its very last digits can be lost
# unseen, and that draws a warning.
cut_anywhere() {
	tm-cat -q -C 2 stops.csv | tm-savings -q | tm-merge -q | tm-mindeg -q >whole
	tm-cat -q -f instance whole >wanted
	size=$(wc -c <whole) accepted=0
	while [ $((size -= 1)) -gt 0 ]; do
		dd if=whole bs=$size count=1 2>/dev/null | may_fail tm-cat -q >out 2>err
		case $? in
		0) tm-cat -q -f instance out | cmp -s - wanted || grep -q 'cut short' err || fail "misread at $size"
			accepted=$((accepted + 1)) ;;
		1) [ ! -s out ] || fail "output at $size" ;;
		*) fail "crash at $size: $(cat err)" ;;
		esac
	done
	[ $accepted -gt 3 ]
}

mutations() {
	for file in box.tm arms.tm stops.csv; do
		awk -v stem="$file." 'BEGIN { srand(1); split("- 0 9 , . \" e EOF 99999999999 -1 b : NAME", part, " ") }
			{ text = text $0 "\n" }
			END {
				for (i = 0; i < 100; i++) {
					at = int(rand() * length(text))
					printf "%s%s%s", substr(text, 1, at), part[int(rand() * 15)],
						substr(text, at + 1 + int(rand() * 4)) >(stem i)
					close(stem i)
				}
			}' $file
		for mutant in "$file".*; do
			may_fail tm-cat -q -C 10 "$mutant" >out 2>err
			case $? in
			0) tm-cat -q out | cmp - out || fail "$mutant does not read back" ;;
			1) grep -q "^tm-cat: $mutant" err || fail "$mutant: $(cat err)" ;;
			*) fail "$mutant: $(cat err)" ;;
			esac
		done
	done
}

check "refusals: broken instances" broken_instances
check "refusals: constraints that are not solved" unsolved_constraints
check "refusals: broken tables" broken_tables
check "refusals: documents that do not fit" documents_that_do_not_fit
check "refusals: a stage left out" missing_stages
check "refusals: wrong usage" wrong_usage
check "refusals: messages cannot drive the terminal" messages_cannot_drive_the_terminal
check "refusals: a stream cut at every byte" cut_anywhere
check "refusals: seeded mutations" mutations
