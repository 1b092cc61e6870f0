#!/bin/sh
# Stops that belong together, from tables to sheets.  Each cost is worked out by hand.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# day HEADING CELL CELL CELL: a and b are 10 and 20 km east of the depot, and c is 10 km west.
day() {
	printf 'name,x (km),y (km),kg,%s\nDepot,0,0,,\na,10,0,1,%s\nb,20,0,1,%s\nc,-10,0,1,%s\n' "$@" >stops.csv
	printf 'van,capacity (kg),cost per km\nAnn,2,1\nBob,2,2\n' >vans.csv
}

# costs COST HEADING CELL CELL CELL
costs() {
	wanted=$1
	shift
	day "$@"
	must tm-solve -XX -t 2 -f sheet stops.csv vans.csv >plan 2>said
	grep -q "cost $wanted.*optimal" said || fail "$*: $(tail -n 1 said)"
	must tm-check -q -XX -i plan stops.csv vans.csv >checked
}

# Left to themselves, Ann takes a and b for 40, and Bob c for 40.
rules_change_the_plan() {
	costs 80 goods food Food ''
	costs 100 goods food bleach ''
	costs 100 together '' K K
	costs 100 after '' c ''
	costs 100 'avoid vehicle' Ann '' ''
}

faults_are_named() {
	printf 'vehicle,name\nAnn,a\nAnn,b\nBob,c\n' >plan
	while IFS=, read -r words heading a b c; do
		day "$heading" "$a" "$b" "$c"
		tm-check -q -i plan stops.csv vans.csv >checked
		same $? 4 "$heading"
		grep -q "$words" checked || fail "$(cat checked)"
	done <<-END
		serves a without c,together,K,,K
		has not been to b before,after,b,,
		goods of b on one trip with those of a,goods,food,bleach,
	END
}

bad_rows() {
	while IFS=, read -r words heading a b c; do
		day "$heading" "$a" "$b" "$c"
		refuses 1 "$words" tm-cat stops.csv vans.csv
	done <<-END
		csv:5: .*circle,after,b,c,a
		csv:3: .*no stop,after,d,,
		csv:3: .*no one vehicle,together,K,K,K
		csv:3: .*Cas.*not listed,avoid vehicle,Cas,,
	END
}

check 'company: each rule changes the plan, which is proved' rules_change_the_plan
check 'company: tm-check names what a plan breaks' faults_are_named
check 'company: bad input names its row' bad_rows
