#!/bin/sh
# The forms of tm-outputs(5), the dispatcher's map, and tm-gen's options.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# At 30 km/h a kilometre takes two minutes, so the depot opens at 8:00.  Arguments are more keywords.
day() {
	printf '%s\n' 'NAME : day' "$@" 'DIMENSION : 4' 'EDGE_WEIGHT_TYPE : EUC_2D' 'SCALE : 10' \
		'CAPACITY : 9' 'COST_UNIT : km' 'SPEED_KMH : 30'
	cat <<-'END'
		NOTE_HEADINGS : "Order" "Route"
		NODE_NOTES : 2 "A17" " =1+1"
		NODE_NOTES : 3 "ring\x0a\x1b[2Jtwice" -
		NODE_NAME_SECTION
		1 Yard
		2 Mill, old
		3 Inn
		NODE_COORD_SECTION
		1 0 0
		2 3 4
		3 3 0
		4 0 -2.5
		DEMAND_SECTION
		1 0
		2 1.5
		3 2
		4 9
		SERVICE_TIME_SECTION
		1 0
		2 5
		3 10
		4 0
		TIME_WINDOW_SECTION
		1 240 900
		2 270 285
		3 300 360
		4 750 780
		EOF
		Route #1: 1 2
		Route #2: 3
	END
}

# Three places, the last two beyond the 180th meridian.
islands() {
	cat <<-'END'
		NAME : a<b
		TYPE : TSP
		DIMENSION : 3
		EDGE_WEIGHT_TYPE : GEOM
		NOTE_HEADINGS : "say \"no\""
		NODE_NOTES : 2 "C:\\]]>\x09\xef\xbf\xbf"
		NODE_NAME_SECTION
		1 A & "B"
		NODE_COORD_SECTION
		1 0.00001 179
		2 2.00001 -179
		3 2.00001 -178
		EOF
		TYPE : TOUR
		TOUR_SECTION
		1 2 3 -1
		EOF
	END
}

path() {
	printf '%s\n' 'TYPE : OTSP' 'DIMENSION : 3' 'EDGE_WEIGHT_TYPE : EUC_2D' NODE_COORD_SECTION \
		'1 0 0' '2 3 4' '3 3 0' EOF 'TYPE : TOUR' TOUR_SECTION '2 3 1 -1' EOF
}

holds() {
	grep -qF -e "$2" "$1" || fail "$1 lacks $2"
}

sheet() {
	day 'TYPE : VRPTW' | tm-cat -q -f sheet >got
	diff - got <<-'END'
		route,stop,name,Order,Route 2,quantity,load,leg (km),total (km),drive (min),earliest,latest,arrival,waiting (min),start,departure,x,y
		1,0,Yard,,,,0,,0,,08:00,30:00,,,,09:20,0,0
		1,1,"Mill, old",A17,"' =1+1",1.5,1.5,5,5,10,09:00,09:30,09:30,0,09:30,09:40,3,4
		1,2,Inn,ring  [2Jtwice,,2,3.5,4,9,8,10:00,12:00,09:48,12,10:00,10:20,3,0
		1,3,Yard,,,,3.5,3,12,6,08:00,30:00,10:26,,,,0,0
		2,0,Yard,,,,0,,0,,08:00,30:00,,,,24:55,0,0
		2,1,4,,,9,9,2.5,2.5,5,25:00,26:00,25:00,0,25:00,25:00,0,-2.5
		2,2,Yard,,,,9,2.5,5,5,08:00,30:00,25:05,,,,0,0
	END
}

open_csv() {
	{ day 'TYPE : OVRP' | tm-cat -q -f csv && path | tm-cat -q -f csv; } >got
	diff - got <<-'END'
		route,position,name,x,y,load,distance,arrival,waiting,start,departure
		1,0,Yard,0,0,0,0,09:20:00,0,09:20:00,09:20:00
		1,1,"Mill, old",3,4,1.5,5,09:30:00,0,09:30:00,09:40:00
		1,2,Inn,3,0,3.5,9,09:48:00,12,10:00:00,10:20:00
		2,0,Yard,0,0,0,0,24:55:00,0,24:55:00,24:55:00
		2,1,4,0,-2.5,9,2.5,25:00:00,0,25:00:00,25:00:00
		route,position,name,x,y,load,distance
		1,0,2,3,4,0,0
		1,1,3,3,0,0,4
		1,2,1,0,0,0,7
	END
}

listing() {
	{ day 'TYPE : OVRP' | tm-cat -q -f routes && path | tm-cat -q -f routes; } | sed 's/^ *//' >got
	diff - got <<-'END'
		Route 1: 2 stops, load 3.5, 9 km, 09:20 to 10:20
		09:20  Yard
		09:30  Mill, old
		10:00  Inn (waits from 09:48)
		Route 2: 1 stop, load 9, 2.5 km, 24:55 to 25:00
		24:55  Yard
		25:00  4
		Total: 3 stops on 2 routes, load 12.5, 11.5 km
		Route 1: 3 stops, length 7
		2 > 3 > 1
	END
}

maps() {
	replacement=$(printf '\357\277\275')
	islands | tm-cat -q -f geojson >map.json && islands | tm-cat -q -f gpx >map.gpx || exit
	holds map.json '"name":"A & \"B\""'
	holds map.json '"say \"no\"":"C:\\]]> '"$replacement"'"'
	holds map.json '"MultiLineString","coordinates":[[[179,1e-05],[180,1.00001]],[[-180,1.00001],[-179,'
	same "$(grep -c '"Point"' map.json)" 3
	holds map.gpx '<name>a&lt;b</name>'
	holds map.gpx '<rtept lat="0.00001" lon="179"><name>A &amp; "B"</name></rtept>'
	holds map.gpx '<desc>say "no": C:\]]&gt; '"$replacement</desc>"
	same "$(grep -c '<rtept' map.gpx)" 4
	# GEO's 2.30 is two degrees and thirty minutes.
	islands | sed 's/GEOM/GEO/; s/^3 2.00001/3 2.30/' | tm-cat -q -f gpx >map.gpx
	holds map.gpx 'lat="2.5" lon="-178"'
	path >plane
	refuses 1 'GeoJSON needs latitudes' tm-cat -f geojson plane
	refuses 1 'GPX needs latitudes' tm-cat -f gpx plane
}

portable() {
	day 'TYPE : VRPTW' | tm-cat -q -f portable | tr '\n' '|' >got
	holds got 'NAME : day|COMMENT : costs times 10, loads times 10|TYPE : CVRPTW|DIMENSION : 4|'
	holds got '|CAPACITY : 90|NODE_COORD_SECTION|1 0 0|2 30 40|3 30 0|4 0 -25|SERVICE_TIME_SECTION|1 0|2 50|'
	holds got '|4 7500 7800|DEMAND_SECTION|1 0|2 15|3 20|4 90|DEPOT_SECTION|1|-1|EOF|'
	day 'TYPE : OVRP' | tm-cat -q -f portable | tr '\n' '|' >got
	holds got '|EDGE_WEIGHT_SECTION|0 50 30 25|0 0 40 72|0 40 0 39|0 72 39 0|'
	tm-cat -q -C 2 -S 1 -f portable "$FIXTURES/stops.csv" 2>said >got && [ ! -s said ] || exit
	tm-cat -q -C 2 -f portable "$FIXTURES/stops.csv" 2>said >got
	holds said 'give -S 1000'
	path >plane
	refuses 1 'open path' tm-cat -f portable plane
}

portable_depot() {
	printf '%s\n' 'TYPE : CVRP' 'DIMENSION : 3' 'EDGE_WEIGHT_TYPE : EUC_2D' 'CAPACITY : 9' \
		NODE_COORD_SECTION '1 1 1' '2 2 2' '3 3 3' DEMAND_SECTION '1 4' '2 5' '3 0' \
		DEPOT_SECTION 3 -1 | tm-cat -q -f portable | tr '\n' '|' >got
	holds got 'nodes 1 and 3 have changed places'
	holds got '|1 3 3|2 2 2|3 1 1|DEMAND_SECTION|1 0|2 5|3 4|DEPOT_SECTION|1|'
}

portable_costs() {
	for file in timed/CMT6.vrp timed/R101.txt directed/open-C1.vrp cvrplib/A-n32-k5.vrp; do
		same "$(tm-cat -q -f portable "$DATA/$file" | figure best - "$DATA/${file%.*}.sol")" \
			"$(figure best "$DATA/$file" "$DATA/${file%.*}.sol")" "$file"
	done
	same "$(tm-cat -q -f portable "$DATA/tsplib/gr96.tsp" | figure best - "$DATA/tsplib/gr96.opt.tour")" 55209
}

# How many legs the lines of a class have.
legs() {
	grep "class=\"$1\"" "$2" | tr -cd L | wc -c | tr -d ' '
}

routes_alone() {
	day 'TYPE : VRPTW' | tm-merge -q | tm-plot -q -r >closed.svg
	day 'TYPE : OVRP' | tm-plot -q >open.svg
	path | tm-plot -q >path.svg
	same "$(legs route closed.svg) $(legs route open.svg) $(legs tour path.svg)" '5 3 2'
	holds closed.svg '>2 stops, load 3.5, 12 km, 09:20 to 10:26</text>'
	same "$(grep -c '>R2<' closed.svg)" 2 "badges, on the map and in the list"
	holds path.svg 'class="start"'
	! grep -q 'merged graph' closed.svg || fail "-r drew the graph"
	# The path goes down and then left, and an arrow's tip comes first.
	same "$(awk -F '[ML z]+' '/class="arrow"/ { printf "%d %d,", ($5 > $7) - ($5 < $7), ($6 > $8) - ($6 < $8) }' path.svg |
		sed 's/^-*1 1,-1 -*1,$/right/')" right
	# The first leg is 4 long, and the bar must agree with it.
	awk -F '["MLvh <>]+' '/class="tour"/ { leg = $(NF - 4) - $(NF - 6) }
		/class="scale"/ { bar = $10 / $(NF - 3) }
		END { exit !(leg > 3.99 * bar && leg < 4.01 * bar) }' path.svg || fail "the scale bar is wrong"
	tm-gen -q >bare
	refuses 1 'solution' tm-plot -r bare
}

merged_view() {
	tm-gen -q -n 80 -C 20 | tm-sweep -q | tm-merge -q | tm-plot -q >many.svg
	holds many.svg 'class="leg"'
	grep -Eq 'class="rejected".*opacity="0\.[012]' many.svg || fail "the depot's edges are not faded"
	! grep -q 'class="arrow"' many.svg || fail "arrows, though direction does not matter"
	day 'TYPE : OVRP' | tm-merge -q | tm-plot -q >open.svg
	holds open.svg 'class="arrow"'
	same "$(legs rejected open.svg) $(legs route open.svg)" '0 3'
}

# No extent, one that is lost in rounding, and one too small to divide by.
odd_extents() {
	for points in '5 5|2 5 5' '1e20 0|2 100000000000000016384 0' '1e-310 0|2 0 0'; do
		printf '%s\n' 'TYPE : TSP' 'DIMENSION : 2' 'EDGE_WEIGHT_TYPE : EXPLICIT' \
			'EDGE_WEIGHT_FORMAT : UPPER_ROW' EDGE_WEIGHT_SECTION 7 DISPLAY_DATA_SECTION "1 $points" \
			EOF 'TYPE : TOUR' TOUR_SECTION '1 2 -1' | tr '|' '\n' | tm-plot -q >odd.svg || exit
		! grep -Eq 'nan|inf|c[xy]="-' odd.svg || fail "$points is off the page"
	done
}

generator() {
	tm-gen -q -n 200 -L 50 -C 9 >small
	same "$(sed -n '2s/ .*//p' small)" COMMENT
	same "$(awk 'NF == 3 && /^[0-9]/ && $2 > most { most = $2 } END { print most }' small)" 49
	same "$(tm-gen -q -n 30 -W 1000 -u 5 | sed -n 's/^TYPE : //p')" TSPTW
	tm-gen -q -n 60 -L 100 -C 30 -W 20 -u 5 -l 400 | tm-savings -q | tm-cat -q -f routes >plan
	holds plan 'Total: 59 stops'
	refuses 1 'raise -l' tm-gen -l 10
	refuses 1 'raise -m' tm-gen -C 10 -W 10 -m 2
	refuses 1 'raise -L' tm-gen -d grid -L 9
	refuses 2 'give -W or -l' tm-gen -u 5
}

check "outputs: a driver's sheet" sheet
check "outputs: csv adds times, and leaves open ends open" open_csv
check "outputs: routes for a terminal" listing
check "outputs: GeoJSON and GPX, with text as text" maps
check "outputs: the portable form" portable
check "outputs: the portable form has its depot first" portable_depot
check_data "outputs: the portable form keeps the costs" portable_costs
check "tm-plot: the routes alone" routes_alone
check "tm-plot: the merged view fades the depot, and shows direction" merged_view
check "tm-plot: any coordinates stay on the page" odd_extents
check "tm-gen: smaller squares, and times" generator
