#!/bin/sh
# tm-roads, with a command in place of curl and the server.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

URL=http://127.0.0.1:1

cp "$FIXTURES/server.sh" server

roads() {
	: >asked
	tm-roads -x 'sh server' "$URL" "$@"
}

requests() {
	same "$(grep -c . asked)" "$1" requests
}

# trouble REQUEST STATUS BODY [HEADER]
trouble() {
	printf 'HTTP/1.1 %s\r\n%s\r\n\r\n%s' "$2" "${4:-Retry-After: 0}" "$3" >"answer.$1"
	echo "cat answer.$1" >"trouble.$1"
}

# stops FIRST LAST
stops() {
	awk -v first="$1" -v last="$2" 'BEGIN {
		print "name,lat,lon"
		for (i = first; i <= last; i++)
			printf "s%d,%.4f,%.4f\n", i, 52 + i * 37 % 101 / 1000, 5 + i * i % 103 / 1000
	}'
}

stops 1 23 >stops.csv
printf 'name,lat,lon\nYard,52,5\nMill,52.01,5\nDock,52,5.02\n' >three.csv

right_values() {
	must roads -q three.csv >got
	same "$(cat asked)" \
		"$URL/table/v1/driving/5.000000,52.000000;5.000000,52.010000;5.020000,52.000000?annotations=duration,distance"
	same "$(sed -n 2,9p got | tr -d '\n')" \
		'"durations":[[0,107.5,200],[100,0,300],[200,307.5,0]],"distances":[[0,1000,2000],[1000,0,3000],[2000,3000,0]],'
	grep -qF '{"location":[5.02,52],"distance":0,"input":[5.02,52]}' got || fail "no waypoint"
	same "$(tm-cat -qX three.csv got | tm-lkh -q | figure best)" 6075
}

tiles() {
	must roads -q stops.csv >whole
	requests 1
	for pair in 22:4 11:9 5:25; do
		must roads -q -n "${pair%:*}" stops.csv >tiled
		requests "${pair#*:}"
		cmp whole tiled || exit
	done
	MOST=6 && export MOST
	must roads stops.csv >tiled 2>said
	requests 18
	grep -q 'Too many table coordinates.*-n 6' said && grep -q 'of 529 roads' said && cmp whole tiled
}

shared_places() {
	printf 'name,lat,lon\nYard,52,5\nMill,52.01,5\nLoft,52.01,5\nDock,52,5.02\n' >four.csv
	must roads -q four.csv >got
	same "$(tr -cd ';' <asked)" ';;' "places asked for"
	same "$(sed -n 3p got)" '[0,107.5,107.5,200],'
	printf 'name,lat,lon\nMill,52.01,5\nDock,52,5.02\nYard,52,5\nLoft,52.01,5\n' >sorted.csv
	same "$(tm-cat -qX sorted.csv got | tm-lkh -q | figure best)" 6075
	head -n 2 three.csv | must roads -q >got
	same "$(sed -n 3p got)" '[0]],'
}

only_new_places() {
	must roads -q stops.csv >last.json
	{ stops 24 25 && sed 1,4d stops.csv | sort; } >today.csv
	must roads -q today.csv >whole
	must roads -q today.csv last.json >got
	cmp whole got || exit
	same "$(awk -F '[?]' '{ printf "%d ", split($1, pair, ";") }' asked)" '2 22 22 ' coordinates
	must roads -q got today.csv >again
	requests 0
	cmp whole again || exit
	sed 's/,"input":[^]]*]//' last.json >plain.json
	must roads -q today.csv plain.json >got
	requests 3
	cmp whole got || exit
	sed 's/"distances"/"other"/' last.json >times.json
	refuses 1 'lacks durations, distances' roads -X today.csv times.json
}

missing_and_moved() {
	printf 'Isle,52,101\nHut,60.5,5\n' | cat three.csv - >far.csv
	must roads -q far.csv >last.json 2>said
	grep -q 'far.csv:6: warning: .*"Hut" by 55.6 km' said || fail "$(cat said)"
	same "$(sed -n 3p last.json)" '[0,107.5,200,null,80007.5],'
	must roads -q far.csv last.json >got
	cmp last.json got && refuses 1 Hut roads -X far.csv
}

tries_again() {
	must roads -q -n 12 stops.csv >whole
	trouble 1 '429 Too Many Requests' '{"message":"Slow down"}'
	trouble 3 '502 Bad Gateway' '<html><h1>Bad gateway</h1></html>'
	trouble 4 '200 OK' '{"sources":[{}'
	echo 'exit 18' >>trouble.4
	must roads -n 12 stops.csv >got 2>said
	requests 7
	cmp whole got && grep -q 'HTTP 502 "Bad gateway"; trying again in 0 s' said || exit
	trouble 2 '503 Service Unavailable' 'Loading the map'
	refuses 1 'Bad gateway.*gave up after 3 tries' roads -r 3 stops.csv
	requests 3
	trouble 1 '429 Too Many Requests' 'Quota spent' 'retry-after: 3600'
	refuses 1 'Quota spent.*3600 s' roads stops.csv
	requests 1
	for date in 'Sun, 06 Nov 1994 09:49:37 GMT' 'Sunday, 06-Nov-94 09:49:37 GMT' 'Sun Nov  6 09:49:37 1994'; do
		trouble 1 '503 Busy' 'Later' "$(printf 'Retry-After: %s\r\nDate: Sun, 06 Nov 1994 08:49:37 GMT' "$date")"
		refuses 1 'Later.* 3600 s' roads stops.csv
	done
	trouble 1 '503 Busy' 'Later' "Retry-After: $date"
	refuses 1 'Later"; trying again in 0 s' roads -r 2 stops.csv
	echo 'exit 4' >trouble.1
	refuses 1 'nothing.*status 4; trying again in 0.5 s' roads -r 2 stops.csv
}

writes_nothing_on_failure() {
	while IFS='#' read -r message status body; do
		trouble 2 "$status" "$body"
		refuses 1 "$message" roads -n 2 three.csv
		requests 2
	done <<'END'
NoSegment: Could not find#400 Bad Request#{"code":"NoSegment","message":"Could not find a matching segment"}
Not Authorized.*key#401 Unauthorized#{"message":"Not Authorized"}
HTTP 301.*moved to#301 Moved Permanently#
Welcome to the hotel.*OSRM#200 OK#<html><body>Welcome to the hotel</body></html>
no "distances" of 2 by 1#200 OK#{"code":"Ok","durations":[[1],[2]]}
no "durations" of 2 by 1#200 OK#{"code":"Ok","durations":[[1],[2,3]],"distances":[[1],[2]]}
not JSON#200 OK#{"code":"Ok","durations":[[1],[2}
END
}

urls_and_commands() {
	must roads -q three.csv >whole
	must tm-roads -q -x 'sh server' "$URL/api/v1/osrm" three.csv >got
	tail -n 1 asked | grep -qF "$URL/api/v1/osrm/table/v1/driving/5." || fail "$(cat asked)"
	URL="$URL/osrm/table/v1/bike/?exclude=toll&key=\$(a)'b"
	must roads -q three.csv >got
	same "$(sed 's/5\.0.*0?/?/' asked)" "${URL%%\?*}?annotations=duration,distance&${URL#*\?}"
	echo 'sh server "$@" | sed 1,3d' >bare
	must tm-roads -q -x 'sh bare' "$URL" three.csv >got
	cmp whole got || exit
	printf '%s\n' "printf 'HTTP/1.1 200 Connection established\r\n\r\n'; sh server \"\$@\"" >proxy
	must tm-roads -q -x 'sh proxy' "$URL" three.csv >got
	cmp whole got && refuses 1 'cannot run ./absent' tm-roads -x ./absent "$URL" three.csv
}

asks_nothing_without_positions() {
	refuses 2 'no default' tm-roads -x 'sh server' three.csv
	printf 'name,x,y\na,1,2\nb,3,4\n' >plane.csv
	refuses 1 'plane.csv:2.*"a" has no latitude' roads plane.csv
	printf 'name,lat,lon\na,52,5\nb,,\n' >blank.csv
	refuses 1 'blank.csv:3.*"b" has no latitude' roads blank.csv
	tm-gen -q -n 5 | refuses 1 'no list of stops' roads
	requests 0
}

guesses_stay_guesses() {
	printf 'Isle,52,101\nQuay,52,101\n' | cat three.csv - >far.csv
	URL="$URL?fallback_speed=9"
	must roads -q -n 2 far.csv >last.json 2>said
	grep -q 'guessed along a straight line' said || fail "no warning"
	same "$(grep fallback last.json)" '"fallback_speed_cells":[[0,3],[0,4],[1,3],[1,4],[2,3],[2,4]],'
	must roads -q far.csv last.json | cmp - last.json || exit
	refuses 1 guessed roads -X far.csv && refuses 1 guessed tm-cat -X far.csv last.json
}

other_routers() {
	must roads -q stops.csv | sed '/"sources"/,$d' >whole
	MOST=12 && export MOST
	for router in valhalla ors; do
		must roads -q -s $router stops.csv | sed '/"sources"/,$d' | cmp - whole || exit
		requests 5
	done
	same "$(sort -u asked)" "$URL/matrix/driving-car"
}

# The van is at home, and the bike at the dock, which is 2000 m east.
fills_in_a_request() {
	cat >request.json <<-'END'
		{"vehicles": [{"id": 1, "start": [5, 52], "description": "a\n\"b\""},
		              {"id": 18446744073709551615, "start": [5.02, 52], "profile": "bike"}],
		 "jobs": [{"id": 1, "location": [5, 52.01]}], "options": {"g": true}}
	END
	refuses 1 '"bike" has no server' roads request.json
	requests 0
	must roads -q -a "bike=$URL/b" <request.json >full.json
	same "$(sed 's/\/5\..*//' asked | tr '\n' ' ')" "$URL/table/v1/car $URL/b/table/v1/bike "
	grep -qF '"description":"a\u000a\"b\"","start_index":0}' full.json && grep -q 551615 full.json || exit
	tm-solve -q -t 0.1 -f json full.json >reply && grep -q '"summary":.*"cost":108,.*"distance":1000' reply || exit
	must roads -q full.json | cmp - full.json && requests 0
}

# It goes from the Yard to the Dock, by the corner north of that, to the Mill, and home.
maps_follow_the_roads() {
	printf 'name,lat,lon\nYard,52,5\nDock,52,5.02\nMill,52.01,5\n' | tm-cat -q >plan
	printf 'TOUR_SECTION\n1 2 3 -1\nEOF\n' >>plan
	must roads -q -g plan >shaped
	requests 1
	same "$(grep '^Shape #1 ' shaped)" 'Shape #1 2: 3000 _gk|H_ns]o}@??~{B'
	MOST=2 && export MOST
	for router in osrm valhalla ors; do
		must roads -q -g -s $router shaped | cmp - shaped || exit
	done
	tm-merge -q shaped | tm-cat -q -f geojson | grep -qF '[5.02,52],[5.02,52.01],[5,52.01]' || fail GeoJSON
	tm-cat -q -f kml shaped | grep -q ' 5.02,52.01 ' || fail KML
	tm-cat -q -f gpx shaped | grep -q '<trkpt lat="52.01" lon="5.02"/>' || fail GPX
	tm-cat -q -f json shaped | grep -q '"geometry":"_gk|H_qo].*"distance":6000' || fail reply
	same "$(tm-plot -q shaped | grep 'class="tour"' | tr -cd L)" LLLLLLL "lines with the roads"
	same "$(tm-plot -q plan | grep 'class="tour"' | tr -cd L)" LLL "lines without"
	sed 's/~{B$/~{/' shaped | refuses 1 'a shape needs' tm-cat
	tm-gen -q -n 5 | tm-lkh -q | refuses 1 'no latitudes' roads -g
	refuses 1 'no plan here' roads -g three.csv
}

try() {
	rm -f trouble.*
	check "tm-roads: $1" "$2"
}

try "the request, the table and a tour on it" right_values
try "tiles of any size give one table, and shrink to the server's limit" tiles
try "stops at one place are asked for once" shared_places
try "given the last table, only new places are asked for" only_new_places
try "missing roads stay missing, and a moved point is named" missing_and_moved
try "a busy server is asked again, but not for ever" tries_again
try "a failure writes nothing, and gives the server's words" writes_nothing_on_failure
try "profiles, queries and other commands" urls_and_commands
try "roads that the server guessed do not pass as real" guesses_stay_guesses
try "Valhalla and openrouteservice give the same table" other_routers
try "a request gets the matrices of its profiles" fills_in_a_request
try "with -g, maps follow the roads" maps_follow_the_roads
try "nothing is sent without a server and positions" asks_nothing_without_positions
