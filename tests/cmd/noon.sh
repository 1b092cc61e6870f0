#!/bin/sh
# Planning again, on random days from files: the past stands, whatever has gone wrong since.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

DAYS=$((1 + ${TEST_PERCENT:-100} / 10))

# day SEED: writes it as stops.csv and vans.csv, and as request.json, and prints a time in it.
day() {
	awk -v seed="$1" '
	function below(n) { seed = seed * 16807 % 2147483647; return int(seed / 64) % n }
	function clock(t) { return sprintf("%d:%02d", t / 60, t % 60) }
	function often(text) { return below(2) ? text : "" }
	BEGIN {
		OFS = ","
		seed = 7919 * seed + 104729
		print "name,x (km),y (km),kg,window,service (min),late cost per hour\nDepot,0,0" >"stops.csv"
		print "vehicle,capacity (kg),shift,cost per km,cost per hour,reload (min),break (min)," \
			"break window,max hours,regular hours,overtime per hour" >"vans.csv"
		printf "{\"jobs\":[" >"request.json"
		for (i = 1; i <= 7; i++) {
			x = below(41) - 20; y = below(41) - 20; opens = 480 + below(120); closes = opens + 150
			print "S" i, x, y, 1 + below(3), clock(opens) "-" clock(closes), 5 + below(20), often(30) >"stops.csv"
			printf "%s{\"id\":%d,\"description\":\"S%d\",\"location\":[%.3f,%.3f],\"service\":600,\"delivery\":[2]," \
				"\"time_windows\":[[%d,%d]]}", (i > 1 ? "," : ""), i, i, x / 111, y / 111, 60 * opens, 60 * closes >"request.json"
		}
		printf "],\"vehicles\":[" >"request.json"
		for (k = 1; k <= 3; k++) {
			print "V" k, 9, "7:00-18:00", 1 + below(3), 20, often(10), (below(2) ? "20,9:00-10:30" : ","),
				often(7), (below(2) ? "2,40" : ",") >"vans.csv"
			printf "%s{\"id\":%d,\"start\":[0,0],\"end\":[0,0],\"capacity\":[8],\"time_window\":[25200,64800]%s}",
				(k > 1 ? "," : ""), k, often(",\"breaks\":[{\"id\":1,\"service\":900,\"time_windows\":[[32400,37800]]}]") >"request.json"
		}
		print "]}" >"request.json"
		print clock(570 + below(90))
	}'
}

# past SHEET MINUTES: each vehicle's stops that began so long before now, in order and with their times.
past() {
	awk -F , -v now="$now" -v ago="$2" '
		function minutes(t) { return 60 * substr(t, 1, index(t, ":") - 1) + substr(t, index(t, ":") + 1, 2) }
		NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
		$at["name"] ~ /^S/ && $at["start"] != "" && minutes($at["start"]) < minutes(now) - ago {
			print $at["vehicle"], ++done[$at["vehicle"]], $at["name"], $at["start"]
		}' "$1" | sort
}

cost() {
	tm-check -q -V 60 -f json -i "$@" | tr ',' '\n' | sed -n 's/.*"cost": *//p' | sed 1q
}

# mark HEADING TEXT: the morning's sheet with one more column, filled for the first stop that is still to do.
mark() {
	awk -F , -v heading="$1" -v text="$2" -v done="$(past morning.csv 0 | xargs)" '
		NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; print $0 "," heading; next }
		{ print $0 "," (!marked && $at["name"] ~ /^S/ && !index(done, $at["name"]) && ++marked ? text : "") }' morning.csv
}

# again PLAN FILE ...: plans the rest twice over.  Both must keep the morning, as far as a vehicle that is behind has come.
again() {
	plan=$1 behind=0
	[ "$plan" != delay.csv ] || behind=40
	past morning.csv $behind >was
	shift
	for sheet in noon.csv later.csv; do
		tm-solve -q -j 1 -t 0.2 -V 60 -P -f sheet -N "$now" -i "$plan" "$@" >$sheet 2>>warned ||
			fail "day $seed, $plan: $(cat warned)"
		past $sheet $behind | diff was - || fail "day $seed, $plan: the past has changed"
		plan=$sheet
	done
}

# The morning's plan is a poor one, so that the search has every reason to undo it.
past_stands() {
	seed=0 begun=0
	while [ $((seed += 1)) -le $DAYS ]; do
		now=$(day $seed)
		tm-cat -q -V 60 "$@" | tm-sweep -q -n 1 -s $seed | tm-cat -q -f sheet >morning.csv || exit
		begun=$((begun + $(past morning.csv 0 | wc -l)))
		: >warned
		again morning.csv "$@"
		same "$(grep -v 'crow flies' warned)" '' "day $seed"
		awk -v old="$(cost morning.csv "$@")" -v new="$(cost later.csv -N "$now" "$@")" \
			'BEGIN { exit !(new > 0 && new <= old + 0) }' || fail "day $seed costs more"
		for event in locked=yes delay=40 'status=broken down'; do
			mark "${event%=*}" "${event#*=}" >"${event%=*}.csv"
			again "${event%=*}.csv" "$@"
		done
	done
	[ $begun -ge $DAYS ] || fail "hardly anything had begun"
}

tables() {
	past_stands stops.csv vans.csv
}

requests() {
	past_stands request.json
}

# Elm was loaded and then cancelled.  A new order has its name, but is not on board.
namesakes() {
	printf 'vehicle,capacity (kg),shift,reload (min)\nAnn,9,8:00-17:00,5\n' >vans.csv
	printf 'id,name,x (km),y (km),kg,window\n0,Depot,0,0\n1,Ash,10,0,1,8:00-8:20\n2,Elm,20,0,2,\n' >stops.csv
	tm-solve -q -j 1 -V 60 -f sheet stops.csv vans.csv >morning.csv || exit
	sed 's/^2,Elm,20,0,2/3,Elm,25,0,4/' stops.csv >new.csv
	tm-solve -q -j 1 -V 60 -f sheet -N 8:15 -i morning.csv new.csv vans.csv >noon.csv 2>warned || exit
	same "$(sed 1d noon.csv | cut -d , -f 3 | xargs)" 'Depot Ash Depot Elm Depot'
	sed 's/^2,Elm/3,Elm/' stops.csv >new.csv
	refuses 1 'has the id 3 now' tm-solve -q -XX -V 60 -N 8:15 -i morning.csv new.csv vans.csv
	printf 'vehicle,name\nAnn,Yew\n' >unknown.csv
	refuses 1 'Yew' tm-solve -q -V 60 -i unknown.csv stops.csv vans.csv
}

# Each new sheet must carry what its plan was told.
sheets_remember() {
	printf 'name,x (km),y (km),kg,window,service (min)\nDepot,0,0\nAsh,10,0,1,8:00-8:10,10\nElm,20,0,1,,10\n' >stops.csv
	printf 'vehicle,capacity (kg),shift,reload (min),cost per hour\nAnn,9,8:00-17:00,15,60\n' >vans.csv
	tm-solve -q -j 1 -V 60 -f sheet stops.csv vans.csv >morning.csv || exit
	same "$(cost morning.csv -N 12:00 stops.csv vans.csv)" 60 'once it is home'
	sed '1s/$/,delay/; /Ash/s/$/,30/' morning.csv >late.csv
	tm-solve -q -j 1 -V 60 -f sheet -N 8:45 -i late.csv stops.csv vans.csv >noon.csv || exit
	grep -q 'Elm.*,09:00,' noon.csv || fail "$(cat noon.csv)"
	tm-solve -q -j 1 -V 60 -f sheet -N 8:45 -i noon.csv stops.csv vans.csv | diff noon.csv - || exit

	# Bob could be at Elm in time, but its goods are with Ann.
	printf 'vehicle,name,begun\nAnn,Ash\nAnn,Depot\nAnn,Elm,on board\n' >kept.csv
	echo Bob,9,8:00-17:00,15,1 >>vans.csv
	same "$(tm-solve -q -j 1 -V 60 -f sheet -N 8:15 -i kept.csv stops.csv vans.csv | grep -c Bob)" 0 "Bob's rows"
	tm-check -q -V 60 -f sheet -N 8:15 -i kept.csv stops.csv vans.csv | grep -q 'Elm.*on board' || fail "not marked"
}

# It leaves at 8:10:24, six hours before it is back; but its sheet says 8:10.
rounded_departure() {
	printf 'name,x (km),y (km),window\nDepot,0,0\nAsh,10,0,8:00-12:00\nElm,10.4,0,14:00-15:00\n' >stops.csv
	printf 'vehicle,shift,max hours\nAnn,7:00-17:00,6\n' >vans.csv
	tm-solve -q -j 1 -V 60 -E -f sheet stops.csv vans.csv >morning.csv || exit
	must tm-check -q -V 60 -N 9:00 -i morning.csv stops.csv vans.csv >out
}

# Each van is on the wrong side, by 40 km in all.
moves() {
	printf 'vehicle,start,end,cost per km,max stops\nAnn,West,West,1,1\nBob,East,East,1,1\n' >vans.csv
	printf 'name,x (km),y (km),type\nWest,0,0,depot\nEast,30,0,depot\nAsh,10,0\nElm,20,0\n' >stops.csv
	printf 'vehicle,name\nAnn,Elm\nBob,Ash\n' >plan.csv
	tm-solve -j 1 -V 60 -A 'move cost=19' -i plan.csv stops.csv vans.csv 2>said >out || exit
	grep -q '2 stops moved' said || fail "$(cat said)"
	tm-solve -q -j 1 -V 60 -A 'move cost=21' -f sheet -i plan.csv stops.csv vans.csv >out || exit
	grep -q 'Elm.*Ann' out || fail "$(cat out)"
}

check 'noon: the past stands on random days, with locks, delays and breakdowns' tables
check 'noon: and in requests' requests
check 'noon: a new order is not a cancelled one of its name' namesakes
check 'noon: a delay, and goods on board, outlast a new sheet' sheets_remember
check 'noon: a rounded departure does not make the day too long' rounded_departure
check 'noon: a stop moves only if that saves its move cost' moves
