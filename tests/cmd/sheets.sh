#!/bin/sh
# A fleet's day in the forms of tm-outputs(5).  At 60 km/h a kilometre takes a minute.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# The van reloads between Mill and Inn, and nothing can serve Forge.
day() {
	cat >stops.csv <<-'END'
		name,type,x,y,kg,m3,window,service (min),skills,order
		Yard,depot,0,0,,,,,,
		Mill,delivery,30,40,400,1,9:00-10:00,10,,<b>A17
		Inn,delivery,30,0,300,2.5,8:00-8:10;13:00-15:00,10,,=A18
		Forge,delivery,0,9,10,1,,5,crane,A19
	END
	cat >vans.csv <<-'END'
		vehicle,capacity (kg),capacity (m3),shift,break (min),break window,reload (min),fixed cost,cost per km
		Van <1>,500,5,7:00-18:00,30,12:00-12:15,20,25,0.5
	END
	tm-cat -q -P -U km -V 60 stops.csv vans.csv && echo 'Route #1: 1 0 2'
}

holds() {
	grep -qF -e "$2" "$1" || fail "$1 lacks $2"
}

sheet() {
	day | tm-cat -q -f sheet >got
	diff - got <<-'END'
		route,stop,name,skills,order,quantity (kg),load (kg),leg (km),total (km),drive (min),earliest,latest,arrival,waiting (min),start,departure,x,y,vehicle,action,trip,quantity (m3),on board (kg),on board (m3),windows,cost,reason
		1,0,Yard,,,,0,,0,,07:00,18:00,,,,09:10,0,0,Van <1>,start,1,,400,1,07:00-18:00,,
		1,1,Mill,,<b>A17,400,400,50,50,50,09:00,10:00,10:00,0,10:00,10:10,30,40,Van <1>,delivery,1,1,0,0,09:00-10:00,,
		1,,Yard,,,,400,50,100,50,,,11:00,0,11:00,11:20,0,0,Van <1>,reload,2,,300,2.5,,,
		1,,break,,,,400,,,,12:00,12:15,11:50,10,12:00,12:30,,,Van <1>,break,2,,300,2.5,12:00-12:15,,
		1,2,Inn,,"'=A18",300,700,30,130,30,13:00,15:00,12:30,30,13:00,13:10,30,0,Van <1>,delivery,2,2.5,0,0,"08:00-08:10; 13:00-15:00",,
		1,3,Yard,,,,700,30,160,30,07:00,18:00,13:40,,,,0,0,Van <1>,end,2,,0,0,07:00-18:00,105.00,
		,,Forge,crane,A19,10,,,,,,,,,,,0,9,,left out,,1,,,,,"needs the skill crane, which no vehicle has"
	END
}

csv() {
	day | tm-cat -q -f csv | cut -d , -f 1-8,12,13 >got
	diff - got <<-'END'
		route,position,name,x,y,load,distance,arrival,vehicle,action
		1,0,Yard,0,0,0,0,09:10:00,Van <1>,start
		1,1,Mill,30,40,400,50,10:00:00,Van <1>,delivery
		1,2,Yard,0,0,400,100,11:00:00,Van <1>,reload
		1,3,break,,,400,100,11:50:00,Van <1>,break
		1,4,Inn,30,0,700,130,12:30:00,Van <1>,delivery
		1,5,Yard,0,0,700,160,13:40:00,Van <1>,end
		,,Forge,0,9,0,0,,,left out
	END
}

listing() {
	day | tm-cat -q -f routes | sed 's/^ *//' >got
	diff - got <<-'END'
		Route 1, Van <1>: 2 stops in 2 trips, load 700 kg + 3.5 m3, 160 km, driving 2 h 40 min, 09:10 to 13:40, cost 105.00
		09:10  Yard
		10:00  Mill
		11:00  Yard (reload) until 11:20
		12:00  break until 12:30 (waits from 11:50)
		13:00  Inn (waits from 12:30)
		13:40  Yard
		Left out:
		Forge needs the skill crane, which no vehicle has
		Total: 2 stops on 1 route, load 700 kg + 3.5 m3, 160 km, driving 2 h 40 min, cost 105.00, 1 left out
	END
	same "$(day | tm-stat -q -f summary)" '1 stop left out, 1 route, 160 km, 2 h 40 min, cost 105.00, feasible'
}

page() {
	day | tm-cat -q -f html >day.html
	holds day.html '>Route 1, Van &lt;1&gt;</a>'
	same "$(sed -n '/href="#route1"/s/<[^>]*>/|/gp' day.html | tr -s '|')" \
		'|Route 1, Van &lt;1&gt;|2|2|160 km|2 h 40 min|4 h 30 min|09:10 to 13:40|80%|105.00|'
	holds day.html 'Load for trip 2 at <bdi>Yard</bdi>: 300 kg + 2.5 m3'
	holds day.html '<bdi>Mill</bdi> <small><bdi>&lt;b&gt;A17</bdi></small> <b>400 kg'
	same "$(grep -c 'cost 105' day.html) $(sed -n '/id="route1"/,$p' day.html | grep -c cost)" '1 0' 'costs'
	holds day.html '<bdi>Forge</bdi></b> needs the skill crane'
	same "$(grep -c '<svg' day.html) $(grep -c '<section' day.html)" '2 2' 'maps and pages'
	! grep -Eq 'src=|<script|<link|url\(|https?:|geo:' day.html || fail "it refers to something outside"
}

on_the_globe() {
	printf '%s\n' name,latitude,longitude,demand,note Yard,52,0.00001,0, 'Mill,52.1,-0.1,1,<i>' >globe.csv
	{ tm-cat -q -C 1 globe.csv && echo 'Route #1: 1'; } >globe.tm
	tm-cat -q -f html globe.tm >day.html && tm-cat -q -f kml globe.tm >day.kml || exit
	holds day.html 'href="geo:52.1,-0.1"'
	holds day.html 'href="geo:52,0.00001"'
	holds day.kml '<coordinates>0.00001,52 -0.1,52.1 0.00001,52</coordinates>'
	holds day.kml '<name>1. Mill</name><description>note: &amp;lt;i&amp;gt;; quantity: 1<'
	day >plane
	refuses 1 'KML needs latitudes' tm-cat -f kml plane
}

picture() {
	day | tm-plot -q >day.svg
	same "$(grep 'class="route"' day.svg | tr -cd L)" LLLL legs
	holds day.svg 'class="left"'
	holds day.svg '>Left out: Forge needs the skill crane'
	holds day.svg '>Van &lt;1&gt;: 2 stops in 2 trips'
}

# departure HEADING VALUE [OPTION]: when a van with that column leaves.  Its day ends at 13:30.
departure() {
	printf '%s\n' name,x,y,window Yard,0,0, Mill,30,40,9:00-12:00 Inn,30,0,13:00-14:00 >stops.csv
	printf '%s\n' "vehicle,start,shift,$1" "Van,Yard,7:00-18:00,$2" >vans.csv
	shift 2
	{ tm-cat -q -U km -V 60 "$@" stops.csv vans.csv && echo 'Route #1: 1 2'; } |
		tm-cat -q -f routes | awk 'NR == 2 { print $1 }'
}

leaving_early() {
	same "$(departure 'max hours' 9)" 11:10
	same "$(departure 'max hours' 9 -E)" 08:10
	same "$(departure 'max hours' 4 -E)" 09:30
	same "$(departure 'cost per hour' 20 -E)" 11:10
}

blank_opening() {
	printf '%s\n' name,x,y,earliest,latest Yard,0,0,8:00, Mill,3,4,,10:00 >stops.csv
	tm-solve -q -t 0.1 -U km -V 60 -f sheet stops.csv >got
	same "$(sed -n 3p got | cut -d , -f 3,7,8)" Mill,,10:00
}

both_measures() {
	echo '{"code":"Ok","durations":[[0,14000],[14533.4,0]],"distances":[[0,300000],[310500,0]]}' >roads.json
	tm-solve -t 0.1 -f sheet roads.json >got 2>said
	diff - got <<-'END' || exit
		route,stop,name,leg (min),total (min),leg (km),total (km)
		1,1,1,,0,,0
		1,2,2,233.3,233.3,300,300
		1,3,1,242.2,475.6,310.5,610.5
	END
	holds said ': 610.5 km, 7 h 56 min, '
	sed 's/,"distances".*/}/' roads.json >times.json
	tm-solve -t 0.1 times.json >got 2>said
	holds said ': 7 h 56 min, '
}

nearest_miss() {
	printf '%s\n' name,type,x,y,kg Yard,depot,0,0, Mill,,0,1,450 Inn,,0,2,300 Forge,,0,9,350 >stops.csv
	printf '%s\n' 'vehicle,capacity (kg)' Van,500 Lorry,500 >vans.csv
	{ tm-cat -q -P stops.csv vans.csv && printf 'Route #%s\n' '1: 1' '2: 2'; } | tm-cat -q -f routes >got
	holds got 'are full; with it, Lorry is 150 kg over its capacity'
}

check "sheets: a fleet's, with a reload, a break and a stop left out" sheet
check "sheets: a fleet's csv" csv
check "sheets: a fleet's routes for a terminal, and its summary" listing
check "sheets: the page to print" page
check "sheets: geo links and KML" on_the_globe
check "tm-plot: a fleet" picture
check "sheets: -E leaves as early as the longest day and the wages allow" leaving_early
check "sheets: a blank opening stays blank" blank_opening
check "sheets: kilometres and hours, where the roads give both" both_measures
check "sheets: a stop that does not fit is told by how much" nearest_miss
