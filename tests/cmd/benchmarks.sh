#!/bin/sh
# Fleets' benchmark files are read as they are, under the rounding of their published costs.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

cp "$FIXTURES"/mixed.vrp "$FIXTURES"/lilim.txt "$FIXTURES"/cordeau.txt "$FIXTURES"/arms.vrp .

# Each argument is a vehicle's stops.
routes() {
	printf '%s\n' "$@" | awk '{ print "Route #" NR ": " $0 }'
}

# The cost of the solution on standard input, for the file and options given.
cost() {
	tm-cat -q -X "$@" - | figure best
}

# The van drives 40 for 5, the truck 34.142 at 2 for 20.5, and the last stop's prize is lost.
rounding() {
	routes '' 3 '1 2' >sol
	same "$(cost mixed.vrp <sol)" 173784 'the default'
	same "$(cost -R exact mixed.vrp <sol)" 173784 exact
	same "$(cost -R dimacs mixed.vrp <sol)" 1737 dimacs
	same "$(cost -R round mixed.vrp <sol)" 174 round
	same "$(cost -R trunc mixed.vrp <sol)" 173 trunc
	same "$(cost -S 100 mixed.vrp <sol)" 17378 '-S'
	tm-cat -q -R dimacs mixed.vrp >tenths
	same "$(cost tenths <sol)" 1737 'read again'
	printf '%s\n' 'EDGE_WEIGHT_SECTION' '0 1.26' '4.1 0' >matrix
	same "$(echo 1 2 | cost -R dimacs matrix)" 53 'a matrix'
	sed s/EUC_2D/ATT/ arms.vrp | refuses 1 'ATT .* leave out -R' tm-cat -R exact
	refuses 1 '-R .* tables' tm-cat -X -C 9 -R exact "$FIXTURES/stops.csv"
}

vehicles_by_position() {
	routes '' 3 '1 2' | tm-cat -q mixed.vrp - >stream
	same "$(grep Route stream | tr '\n' '|')" 'Route #2: 3|Route #3: 1 2|'
	same "$(tm-cat -q -f best stream | grep Route | tr '\n' '|')" 'Route #1:|Route #2: 3|Route #3: 1 2|'
	routes '1 2' 3 | refuses 1 'vehicle 1 .*capacity' tm-cat mixed.vrp -
	routes '' '' '1 2' 3 | refuses 1 'stdin:4: route 4 has no vehicle' tm-cat mixed.vrp -
	echo 1 2 3 4 5 | refuses 1 'Route #k' tm-cat mixed.vrp -
	{ routes '' 3 '1 2' && echo 'Cost: 170'; } | refuses 1 'states cost 170' tm-cat -X mixed.vrp -
}

any_number_at_each_depot() {
	sed 's/^5 4$/5 0/; s/^-1/5/' arms.vrp >depots.vrp
	routes 1 '' 2 3 | tm-cat -q depots.vrp - >stream
	same "$(tm-cat -q -f best stream | grep Route | tr '\n' '|')" 'Route #1: 1|Route #2: 3|Route #3: 2|'
	sed 's/^CAP/VEHICLES : 4~&/' depots.vrp | tr '~' '\n' | refuses 1 'start at the first depot' tm-cat -X
}

reloads() {
	sed 's/^CAP/VEHICLES : 1~VEHICLES_RELOAD_DEPOT : 1~&/' arms.vrp | tr '~' '\n' >trips.vrp
	same "$(routes '0 1 0 0 2 0 3 0 4 0' | tm-cat -q -f best trips.vrp - | grep Route)" 'Route #1: 1 0 2 0 3 0 4'
	routes '1 2 3 4' | refuses 1 capacity tm-cat trips.vrp -
}

backhauls_marked_by_queiroga() {
	printf '%s\n' 'TYPE : CVRP' 'CAPACITY : 5' 'EDGE_WEIGHT_TYPE : EUC_2D' NODE_COORD_SECTION \
		'1 -1 0 0' '2 1 30 0' '3 0 30 40' DEMAND_SECTION '1 0' '2 5' '3 5' EOF >marked
	same "$(routes '2 1' | cost marked)" 120
	routes '1 2' | refuses 1 'breaks a rule' tm-cat marked -
	routes 2 1 | refuses 1 'breaks a rule' tm-cat marked -
}

many_equal_vehicles() {
	sed 's/^VEHICLES: 3/VEHICLES: 1000000/; /^CAPACITY_S/,/^PRIZE/s/^3 /3-1000000 /' mixed.vrp | tm-cat -q >many
	grep -qx '3-1000000 20.5' many || fail 'no range'
	[ "$(wc -l <many)" -lt 50 ] || fail 'the vehicles are spelt out'
	same "$(printf '%s\n' 'Route #1: 3' 'Route #999999: 1 2' | cost many)" 173784
}

li_and_lim() {
	same "$(routes '1 3' '2 4' | cost lilim.txt)" 140000
	same "$(routes '1 3' '2 4' | cost -K 1000 lilim.txt)" 2140000 '-K'
	routes '1 2 3 4' | refuses 1 capacity tm-cat lilim.txt -
	routes '1 4' '2 3' | refuses 1 'breaks a rule' tm-cat lilim.txt -
	tm-cat -q lilim.txt >as.vrp
	grep -qx '4 -6 0 900 5 2 0' as.vrp || fail 'no PICKUP_AND_DELIVERY_SECTION'
	same "$(routes '1 3' '2 4' | cost as.vrp)" 140000 'as VRPLIB'
	awk 'NR == 6 { $8 = 1 } 1' lilim.txt | refuses 1 ':6: node 4 is half a shipment' tm-cat
	awk 'NR == 3 { $9 = 0 } 1' lilim.txt | refuses 1 ':3: node 1 is half a shipment' tm-cat
	awk 'NR == 3 { $4 = 5 } 1' lilim.txt | refuses 1 ':3: .* just what it picks up' tm-cat
	sed 6d lilim.txt | refuses 1 ':4: node 4 is outside' tm-cat
}

# The first depot's vehicles may work for 45: 34.142 of travel and 10 of service just fit.
cordeau() {
	same "$(routes '0 1' '' '2 3' | cost cordeau.txt)" 75142
	routes '0 1' '' '2 3' >sol
	sed '2s/45/44/' cordeau.txt | refuses 1 'breaks a rule' tm-cat - sol
	sed '$d' cordeau.txt | refuses 1 'cut short' tm-cat
}

# Each line gives an edit for sed, and what the message must match.
broken_fleets() {
	while IFS='|' read -r edit pattern; do
		sed "$edit" mixed.vrp | tr '~' '\n' >bad
		refuses 1 "^tm-cat: bad:$pattern" tm-cat bad
	done <<-'END'
		s/HFVRP/GVRP/|2: .* needs a MUTUALLY_EXCLUSIVE_GROUP_SECTION
		s/HFVRP/VRPB/|2: .* needs a BACKHAUL_SECTION
		/^2 3$/d|19: CAPACITY_SECTION has no row for vehicle 2
		s/^2 3$/1 3/|21: vehicle 1 is listed twice
		s/^3 10$/4 10/|22: .* vehicle 4, outside 1 to 3
		s/^3 10$/3 10 7/|22: .* that kind of load
		s/^3 20.5/3 -1/|26: .* negative
		s/^EOF/VEHICLES_DEPOT : 2/|39: .* node 2, which is no depot
		s/^EOF/VEHICLES_SHIFT : 9 8/|39: .* closes before it opens
		s/^EOF/VEHICLES_PROFILE : 1/|39: there is no profile 1
		s/^EOF/VEHICLES_BREAK : 30/|39: .* lacks a value
		s/^EOF/VEHICLES_MAX_DURATION : 9/|39: .* twice, first on line 6
		s/^EOF/VEHICLES_OVERTIME : 9/|39: VEHICLES_OVERTIME .* not solved
		s/^EOF/NODE_VEHICLE_SECTION~2 4/|40: there is no vehicle 4
		s/^EOF/NODE_SHIPMENT_SECTION~2 1/|40: .* is a depot
		s/^EOF/FIXED_EDGES_SECTION~2 3/|39: fixed edges are not solved
	END
}

# TSPLIB's GEOM adds a metre to every leg, and the streams of earlier releases rest on that.
one_place() {
	printf '%s\n' name,latitude,longitude a,52,4 b,52,4 | tm-cat -q >twins
	same "$(echo 1 2 | cost twins)" 0
	grep -v JOIN twins >old
	same "$(echo 1 2 | cost old)" 2
	printf '%s\n' name,latitude,longitude a,52,4 b,52,5 | tm-cat -q >apart
	! grep -q JOIN apart
}

published() {
	grep '\.vrp' "$DATA/fleets/best.tsv" >list
	[ -s list ] || fail 'no files'
	while read -r file _ best _; do
		same "$(cost "$DATA/fleets/$file" <"$DATA/fleets/${file%.vrp}.sol")" "$best" "$file"
	done <list
}

# Turns a site-dependent file back into Cordeau's type 7.  It has three vehicles of each type.
published_in_cordeaus_layout() {
	awk '
		/^[A-Z]/ { section = $1; next }
		section ~ /^NODE/ { place[n = $1] = $2 " " $3 }
		section ~ /^DEMAND/ { demand[$1] = $2 }
		section ~ /^SERVICE/ { service[$1] = $2 }
		section ~ /^TIME/ { window[$1] = $2 " " $3 }
		section ~ /^CAPACITY/ && $1 % 3 == 0 { capacity[++types] = $2 }
		section ~ /ALLOWED/ && $1 % 3 == 0 {
			for (i = 2; i <= NF; i++) { count[$i]++; masks[$i] = masks[$i] " " 2 ^ (types - $1 / 3) }
		}
		END {
			print 7, 3, n - 1, types
			for (t = 1; t <= types; t++) print 500, capacity[t]
			for (v = 1; v <= n; v++) print v - 1, place[v], service[v], demand[v], (v > 1), (count[v] + 0) masks[v], window[v]
		}' "$DATA/fleets/SDVRPTW/PR02.vrp" >pr02
	same "$(cost pr02 "$DATA/fleets/SDVRPTW/PR02.vrp" <"$DATA/fleets/SDVRPTW/PR02.sol")" 2904130
}

check "benchmarks: each rule of rounding" rounding
check "benchmarks: a route's number is its vehicle" vehicles_by_position
check "benchmarks: without VEHICLES, each depot has any number" any_number_at_each_depot
check "benchmarks: a depot in a route is a reload" reloads
check "benchmarks: backhauls as Queiroga marks them" backhauls_marked_by_queiroga
check "benchmarks: a million equal vehicles take a line" many_equal_vehicles
check "benchmarks: Li and Lim's layout" li_and_lim
check "benchmarks: Cordeau's layout" cordeau
check "benchmarks: broken fleets" broken_fleets
check "benchmarks: two stops at one place" one_place
check_data "benchmarks: published solutions have their costs" published
check_data "benchmarks: Cordeau's layout gives the same instance" published_in_cordeaus_layout
