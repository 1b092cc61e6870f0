#!/bin/sh
# Weeks, other places and split orders, from tables to sheets.  Each cost is worked out by hand.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# week HEADINGS CELLS CELLS CELLS: a and b are 10 and 20 km east of the depot, and c is 10 km west.
week() {
	printf 'name,x (km),y (km),kg,%s\nDepot,0,0,\na,10,0,4,%s\nb,20,0,4,%s\nc,-10,0,4,%s\n' "$@" >stops.csv
	printf 'van,capacity (kg),cost per km,shift,days\nAnn,10,1,8:00-18:00,Mon-Tue\nBob,10,2,8:00-18:00,Mon-Thu\n' >vans.csv
}

solve() {
	must tm-solve -XX -V 60 -t 2 "$@" stops.csv vans.csv 2>said
}

# costs COST HEADINGS CELLS CELLS CELLS
costs() {
	wanted=$1
	shift
	week "$@"
	solve -f sheet >plan.csv
	grep -q "cost $wanted\.00.*optimal" said || fail "$*: $(tail -n 1 said)"
	must tm-check -q -XX -V 60 -i plan.csv stops.csv vans.csv >checked
	grep -q "cost $wanted\.00" checked || fail "$*: $(cat checked)"
}

# Left to herself, Ann takes a and b on one day for 40, and c on the other for 20.
rules_change_the_plan() {
	costs 60 days '' '' ''
	costs 80 days Mon Tue ''
	costs 100 days '' Wed ''
	costs 100 days '' 'Wed 2027-01-06' 2027-01-04
	costs 140 days '' 'Mon+Thu; Wed+Thu' Mon
	costs 100 visits '' 2 ''
	costs 140 visits,spacing '' 2,2 ''
	costs 180 'visits,spacing,same vehicle' '' 2,2,yes ''
	costs 40 'one of' '' K K
}

# The 14 kg for b need two routes, and the second has room for a.
orders_are_split() {
	printf 'name,x (km),y (km),kg,split\nDepot,0,0,\na,10,0,6,\nb,20,0,14,%s\n' yes >stops.csv
	printf 'van,count,capacity (kg)\nVan,3,10\n' >vans.csv
	solve -f sheet >plan.csv
	grep -q '80 km' said || fail "$(cat said)"
	same "$(awk -F , '$3 == "b" { print $4 }' plan.csv | sort -n | tr '\n' ' ')" '4 10 ' "the shares"
	must tm-check -q -V 60 -i plan.csv stops.csv vans.csv >checked
	solve -f json >plan.json
	must tm-check -q -V 60 -i plan.json stops.csv vans.csv >checked
	sed 's/yes//' stops.csv >whole.csv
	refuses 1 '"b".*split' tm-solve whole.csv vans.csv
}

usual_week() {
	week 'days,same vehicle' Tue 'Mon+Wed; Tue+Thu,yes' ''
}

forms_read_back() {
	usual_week
	for form in sheet csv xlsx json; do
		solve -f $form >plan
		must tm-check -q -XX -V 60 -i plan stops.csv vans.csv >checked
		grep -q 'cost 180\.00' checked || fail "$form: $(cat checked)"
	done
	for form in routes html; do
		solve -f $form >shown
		grep -q 'Week of Bob' shown || fail "$form has no line for a vehicle's week"
	done
}

filters_keep_the_week() {
	usual_week
	tm-cat -q -V 60 stops.csv vans.csv >week.tm
	for search in tm-savings tm-sweep 'tm-sisr -r 500' 'tm-sisr -r 500 -e 5 | tm-dive -q -n 2 -r 200'; do
		shell -c "cat week.tm | $search" 2>said | tm-merge -q | tm-bound -q | tm-mindeg -q | tm-dp -q -k >solved
		same "$(tm-stat -q -f cost,scope solved | tr '\t' ' ')" '180 instance' "$search"
	done
	tm-plot -q solved | grep -q Thu || fail "the map names no day"
}

faults_are_named() {
	usual_week
	while IFS=: read -r words rows; do
		printf 'day,vehicle,name\n%s\nMon,Ann,c\n' "$rows" | tr ' ' '\n' >plan
		tm-check -q -V 60 -i plan stops.csv vans.csv >checked
		same $? 4 "$rows"
		grep -q "$words" checked || fail "$rows: $(cat checked)"
	done <<-END
		a.*Tue:Mon,Bob,a Mon,Bob,b Wed,Bob,b
		b.*Mon+Wed:Tue,Bob,a Mon,Bob,b Thu,Bob,b
		b.*Mon+Wed:Tue,Bob,a Tue,Bob,b
		b.*one vehicle:Tue,Ann,a Tue,Ann,b Thu,Bob,b
	END
}

# The given plan costs 220.  It is 40 cheaper with b on Tuesday and Thursday, as a then rides along.
given_plan() {
	usual_week
	printf 'day,vehicle,name,locked\nMon,Bob,b,%s\nWed,Bob,b\nTue,Bob,a\nTue,Ann,c\n' "$1" >plan
}

replanning() {
	given_plan ''
	solve -i plan >solved
	grep -q 'cost 180\.00' said || fail "$(cat said)"
	solve -i plan -A 'move cost=1000' >solved
	grep -q 'cost 220\.00' said || fail "with dear moves: $(cat said)"
	solve -i plan -N 'Mon 17:00' -f routes >solved
	grep -q 'Wed, Bob' solved || fail "Monday was driven, so Wednesday must follow: $(cat solved)"
	given_plan yes
	solve -i plan >solved
	grep -q 'cost 200\.00' said || fail "with a lock: $(cat said)"
}

locks_that_clash() {
	usual_week
	printf 'day,vehicle,name,locked\nTue,Ann,b,yes\nThu,Bob,b,yes\nTue,Bob,a\nMon,Ann,c\n' >plan
	refuses 1 'plan:3: .*one vehicle' tm-solve -V 60 -i plan stops.csv vans.csv
	tm-check -q -V 60 -i plan stops.csv vans.csv >checked
	same $? 4 "tm-check"
	printf 'day,vehicle,name,locked\nMon,Ann,a,yes\nMon,Bob,b,yes\n' >plan
	week together K K ''
	refuses 1 'plan:2: .*belongs with' tm-solve -V 60 -i plan stops.csv vans.csv
	week after '' a ''
	refuses 1 'plan:3: .*after' tm-solve -V 60 -i plan stops.csv vans.csv
}

# Ann is locked to a part of b's 14 kg, or has left with it; and Bob takes the rest, or is not there.
parts_of_an_order() {
	printf 'name,x (km),y (km),kg,split\nDepot,0,0,\nb,20,0,14,yes\n' >stops.csv
	printf 'van,capacity (kg),shift\nAnn,10,8:00-18:00\nBob,10,8:00-18:00\n' >vans.csv
	for share in '' 5; do
		printf 'vehicle,name,quantity,locked\nAnn,b,%s,yes\n' "$share" >plan
		must tm-solve -q -t 1 -V 60 -f sheet -i plan stops.csv vans.csv >solved 2>said
		same "$(awk -F , '$3 == "b" { print $4; exit }' solved)" "${share:-10}" "Ann's share"
	done
	sed '$d' vans.csv >ann.csv
	printf 'vehicle,name,quantity\nAnn,b,7\n' >plan
	must tm-solve -q -t 1 -P -N 8:10 -V 60 -f sheet -i plan stops.csv ann.csv >first
	must tm-check -q -P -N 8:15 -V 60 -i first stops.csv ann.csv >checked
	must tm-solve -q -t 1 -P -N 8:15 -V 60 -f sheet -i first stops.csv ann.csv >second
	same "$(awk -F , '$3 == "b" { printf "%s:%s ", $1, $4 }' second)" '1:7 :7 '
}

reasons_name_days() {
	while IFS='|' read -r words headings a; do
		week "$headings" "$a" '' ''
		solve -P -f routes | grep -q "$words" || fail "no reason says $words"
	done <<-END
		no vehicle works.*Fri|days|Fri
		works on its days.*Wed|days,avoid vehicle|Wed,Bob
		one vehicle.*Mon+Wed|days,same vehicle,avoid vehicle|Mon+Wed,yes,Bob
	END
	week days Mon '' ''
	printf 'day,vehicle,name\nTue,Ann,b\nTue,Ann,c\n' >plan
	refuses 1 'too late.*later day' tm-solve -V 60 -N 'Tue 7:00' -i plan stops.csv vans.csv
}

doubtful_cells() {
	while IFS='|' read -r words headings a b c; do
		week "$headings" "$a" "$b" "$c"
		refuses 1 "$words" tm-cat -XX -V 60 stops.csv vans.csv
	done <<-END
		csv:3: .*not as none|one of|0|0|
		csv:3: .*stop's name|one of|b||
		csv:3: .*stop's name|together|b||
		csv:5: .*not as a list|goods|bread|milk|bread; milk
		csv:1: .*no days|days|not Mon||
		csv:1: .*not as a day|Mon,Tue|yes,no|no,yes|yes,yes
		csv:3: .*any one|vehicle|Ann+Bob||
	END
	costs 60 'one of' no no ''
	week days '' '' ''
	sed 's/^Depot.*/&,Mon/' stops.csv >closed.csv
	refuses 1 'csv:2: .*depot' tm-cat -XX -V 60 closed.csv vans.csv
}

bad_rows() {
	while IFS='|' read -r words headings a b c; do
		week "$headings" "$a" "$b" "$c"
		refuses 1 "$words" tm-cat -V 60 stops.csv vans.csv
	done <<-END
		csv:4: .*Fri.*no vehicle works|days||Fri|
		csv:5: .*5 visits|visits|||5
		csv:3: .*spacing|visits,spacing|2,4||
		csv:4: .*Funday|days|Mon|Funday|Tue
		csv:3: .*2027-01-05|days|Mon 2027-01-05|Wed 2027-01-06|
		csv:3: .*a day that suits|days,together|Mon,K|Tue,K|
		csv:3: .*the room|together|K|K|K
		csv:3: .*different goods|together,goods|K,food|K,paint|
		csv:3: .*numbers its days|days|1||
		csv:3: .*split.*several visits|split,visits|yes,2||
		csv:3: .*together.*one of|together,one of|K,L|K,|,L
		csv:1: .*two vehicles|vehicles needed|2||
		csv:1: .*different vehicles|after any vehicle|b||
		csv:1: .*charging|charging time|20||
	END
	week days '' '' ''
	refuses 1 '[ ]-m' tm-cat -V 60 -m 1 stops.csv vans.csv
}

# Customer 1 needs days 1 and 2, and customer 2 either.
cordeau_periodic() {
	printf '1 1 2 2\n0 10\n0 10\n0 0 0 0 0 0 0\n1 3 0 0 1 2 1 3\n2 3 4 0 1 1 2 1 2\n' >p.txt
	tm-solve -q -t 1 -k p.txt >solved
	same "$(tm-stat -q -f best,scope solved | tr '\t' ' ')" '18000 instance'
	printf '18\n1 1 6 1 0 1 0\n2 1 12 2 0 1 2 0\n' >p.res
	same "$(figure best p.txt p.res)" 18000
}

exclusive_groups() {
	cat >g.vrp <<-END
		TYPE: GVRP
		DIMENSION: 4
		CAPACITY: 5
		EDGE_WEIGHT_TYPE: EUC_2D
		NODE_COORD_SECTION
		1 0 0
		2 30 0
		3 0 90
		4 30 40
		DEMAND_SECTION
		1 0
		2 1
		3 1
		4 1
		MUTUALLY_EXCLUSIVE_GROUP_SECTION
		1 2
		2 3 4
	END
	same "$(tm-solve -q -t 1 -k g.vrp | figure best)" 120
	printf 'Route #1: 1 2 3\n' >both.sol
	refuses 1 . tm-stat g.vrp both.sol
}

# The tables give a cost with two decimals, and a leg is rounded to three.
published_solutions() {
	grep -E '^(periodic|groups)/' "$DATA/rich/best.tsv" | while read -r file _ best _; do
		case $file in
		periodic*) solution=${file%.*}.res scale=1000 ;;
		*) solution=${file%.*}.sol scale=1 ;;
		esac
		figure best "$DATA/rich/$file" "$DATA/rich/$solution" 2>warned |
			awk -v best="$best" -v scale=$scale '{ off = $1 / scale / best - 1 } END { exit !NR || off * off > 1e-8 }' ||
			fail "$solution does not cost $best"
	done
}

check 'week: each rule changes the plan, which is proved' rules_change_the_plan
check 'week: an order is split, and only if it may be' orders_are_split
check 'week: each form of a plan reads back' forms_read_back
check 'week: every filter keeps the week' filters_keep_the_week
check 'week: tm-check names what a plan breaks' faults_are_named
check 'week: locks, costs of moves and days that are past' replanning
check 'week: locks that contradict a rule are named' locks_that_clash
check 'week: a plan may have a part of an order' parts_of_an_order
check 'week: cells that may mean more draw a doubt' doubtful_cells
check 'week: a reason names the day' reasons_name_days
check 'week: bad input names its row' bad_rows
check "week: Cordeau's periodic files" cordeau_periodic
check "week: VRPLIB's exclusive groups" exclusive_groups
check_data 'week: published solutions check at their costs' published_solutions
