#!/bin/sh
# People's own files read right, or are refused with a way out.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/tabular.sh
. "$ROOT/tests/tabular.sh"

cp "$FIXTURES"/town* .

degrees() {
	gives NODE_COORD '52.5 -5.25/-33.75 151' <<-'END'
		#Store Latitude,Store Longitude~52.5,-5.25~-33.75,151
		#Längengrad;Breitengrad~-5,250;52,500~151,000;-33,750
		#Широта,Долгота~52.5,-5.25~-33.75,151
		#lat,lon~52.5 N,5.25 W~S33.75,E 151
		#lat,lon~52°30'0"N,5°15′W~-33:45:00,151°
		#a,5°15'W,52°30'N~b,151°0'E,33°45'S
		#name,GPS~a,"52.5, -5.25"~b,"(-33.75 151)"
		#name;position~a;52,5 -5,25~b;33°45'S 151°E
		#name,lng/lat~a,"-5.25,52.5"~b,"151,-33.75"
		#WKT,n~POINT (-5.25 52.5),a~SRID=4326;POINT Z(151 -33.75 9),b
		#x,y,lat,lon~1,2,52.5,-5.25~3,4,-33.75,151
		#lat,lon~deg,deg~52.5,-5.25~lat,lon~-33.75,151
		-c lat=Hoch -c longitude=quer#Quer,Hoch,Tief~-5.25,52.5,1~151,-33.75,2
		-c latitude=2 -c longitude=1#-5.25,52.5~151,-33.75
		#[{"at": {"lat": 52.5, "lng": -5.25}}, {"at": {"lng": 151, "lat": -33.75}}]
		#{"lat": 52.5, "lon": -5.25}~{"lat": -33.75, "lon": 1.51e2}
		#{"lat": {"0": 52.5, "1": -33.75}, "lon": {"0": -5.25, "1": 151}}
		#{"type": "MultiPoint", "coordinates": [[-5.25, 52.5], [151, -33.75]]}
		#<gpx><rte><rtept lat="52.5" lon="-5.25"/><rtept lat="-33.75" lon="151"/><rtept lat="52.5" lon="-5.25"/></rte></gpx>
		#<kml><Placemark><Point><coordinates>-5.25,52.5,0</coordinates></Point></Placemark><Placemark><Point><coordinates>151,-33.75</coordinates></Point></Placemark></kml>
	END
	for file in town.geojson town.gpx; do
		same "$(tm-cat -q $file | section NODE_COORD)" '52.1 5.1/52.2 5.1/52.2 5.3' $file
		same "$(tm-cat -q $file | section NODE_NAME)" Yard/Mill/Quay $file
	done
}

points() {
	gives NODE_COORD '0 1/3 4/1200 5.5' <<-'END'
		#0 1~3 4~1200 5.5
		## x y~0 1~3 4~1200 5.5
		#3~1 0 1~2 3 4~3 1200 5.5
		#Week 12 2026~X;Y~0;1~3;4~1.200;5,5
		#x,y~0,1~3,4~"1,200",5.5
		#| x | y |~|---|---|~| 0 | 1 |~| 3 | 4 |~| 1200 | 5.5 |
		#New York 0 1~Rome 3 4~Rio de Janeiro 1200 5.5
		#x (m),y (m)~0,1~3,4~1.2 km,5.5
		#x y~0 0 1~1 3 4~2 1200 5.5
		#1 0 1~2 3 4~3 1200 5.5~EOF
		#[[0, 1], [3, 4], [1200, 5.5]]
		#{"a": [0, 1], "b": [3, 4], "c": [1200, 5.5]}
		#{"columns": ["y", "x"], "index": [0, 1, 2], "data": [[1, 0], [4, 3], [5.5, 1200]]}
	END
}

names() {
	gives NODE_NAME '#4 Lane/007' <<-'END'
		#Customer,Address,City,x,y~#4 Lane,p,Ely,0,0~007,q,Ely,3,4
		#id,Name,x,y~1,#4 Lane,0,0~# a remark~2,="007",3,4
		-c name=Ref#name,Ref,x,y~a,#4 Lane,0,0~b,007,3,4
	END
	gives NODE_NAME 0/1/2 <<-'END'
		#0,5,5~1,3,4~2,9,9
		#CityId,X,Y~0,5,5~1,3,4~2,9,9
		#,x,y~0,5,5~1,3,4~2,9,9
		-C 5#0,1,2,demand~0,5,7,0~5,0,3,1~7,3,0,1
	END
	table '[{"name": "\ud83d\ude9a \"a\"\n\/", "x": 0, "y": 0}]'
	same "$(tm-cat -q t.csv | section NODE_NAME)" "$(printf '\360\237\232\232 "a" /')"
	tm-cat -q -C 9 -V 60 town-day.csv | grep -q 'NOTES.*"X2"'
}

demands() {
	gives DEMAND 0/1200/850 <<-'END'
		-C 2000#x,y,demand~0,0,~1,1,"1,200"~2,2,850
		-C 2000#x;y;Menge~0,5;0;0~1;1;1.200~2;2;850
		-C 2000#x,y,Weight~0,0,0~1,1,1200 kg~2,2,850kg~Total,,2050
		-C 2000#x,y,load~0,0,0~1,1,1200.0000000000002~2,2,850
		-C 2000 -c demand=weight#x,y,qty,weight~0,0,0,0~1,1,1,1200~2,2,1,850
		#x,y,demand,capacity~0,0,0,2000~1,1,1200,~2,2,850,
		-C 2000#,a,b,c,demand~a,0,1,2,0~b,1,0,3,1200~c,2,3,0,850
		#{"distance_matrix": [[0,1,2],[1,0,3],[2,3,0]], "demands": [0,1200,850], "vehicle_capacities": [2000,2000]}
		#{"depot": {"x": 0, "y": 0}, "capacity": 2000, "stops": [{"x": 1, "y": 1, "demand": 1200}, {"x": 2, "y": 2, "demand": [850]}]}
	END
	gives DEMAND 1/0/1 <<-'END'
		-C 2 -d b#name,x,y~a,0,0~b,1,1~c,2,2
		-C 2 -d k7#id,name,x,y~K1,a,0,0~K7,b,1,1~K9,c,2,2
		-C 2#type,x,y,demand~shop,0,0,1~Depot,1,1,0~shop,2,2,1
		-C 2#name,x,y,demand~a,0,0,1~Depot,1,1,0~c,2,2,1
	END
	gives DEMAND '' <<-'END'
		#x,y,Pallets,capacity~0,0,0,3~1,1,2,4
	END
}

matrices() {
	gives EDGE_WEIGHT '0/5 0/7 3 0/9 4 2 0' <<-'END'
		#0,5,7,9~5,0,3,4~7,3,0,2~9,4,2,0
		#,5,7,9~5,,3,4~7,3,,2~9,4,2,
		#My stops, week 12~Inf 5 7 9~5 Inf 3 4~7 3 Inf 2~9 4 2 Inf
		#0,1,2,3~0,5,7,9~5,0,3,4~7,3,0,2~9,4,2,0
		#,0,1,2,3~0,0,5,7,9~1,5,0,3,4~2,7,3,0,2~3,9,4,2,0
		#11,0,5,7,9~12,5,0,3,4~13,7,3,0,2~14,9,4,2,0
		#To,Depot,1,2,3~Depot,0,5,7,9~1,5,0,3,4~2,7,3,0,2~3,9,4,2,0
		#"a" "b" "c" "d"~"a" 0 5 7 9~"b" 5 0 3 4~"c" 7 3 0 2~"d" 9 4 2 0
		#North,South,East,West~0,5,7,9~5,0,3,4~7,3,0,2~9,4,2,0
		#,d,a,b,c~a,9,0,5,7~b,4,5,0,3~c,2,7,3,0~d,0,9,4,2
		#d,c,b,a,~9,7,5,0,a~4,3,0,5,b~2,0,3,7,c~0,2,4,9,d
		#,a,b,c,d,Total~a,0,5,7,9,21~b,5,0,3,4,12~c,7,3,0,2,12~d,9,4,2,0,15~Total,21,12,12,15,60
		#,a,b,c,d~a,0,5 km,7km,9000 m~b,5 km,0,3,4~c,7,3,0,2~d,9,4,2,0
		#,a,b,c,d~a,0:00,0:05,7 mins,0.15h~b,5,0,3,4~c,7,3,0,2~d,9,4,2,0
		#0,5.000000000000001,7,9~5,0,3,4~7,3,0,2~9,4,2,0
		#0~5,0~7,3,0~9,4,2,0
		#5~7,3~9,4,2
		#0 5 7 9~0 3 4~0 2~0
		#,a,b,c,d~a~b,5~c,7,3~d,9,4,2
		#,a,b,c,d~a,-,5,7,9~b,,-,3,4~c,,,-,2~d,,,,-
		#0,5,7,9~0,0,3,4~0,0,0,2~0,0,0,0
		#a,b,5~a,c,7~a,d,9~b,c,3~b,d,4~c,d,2
		#InputID,TargetID,Distance~4,3,2~1,2,5~1,3,7~1,4,9~2,3,3~2,4,4
		-c from=p -c to=q -c cost=r#r,p,q~5,a,b~7,a,c~9,a,d~3,b,c~4,b,d~2,c,d
		#[[0, 5, 7, 9], [5, 0, 3, 4], [7, 3, 0, 2], [9, 4, 2, 0]]
		#{"a": {"b": 5, "c": 7, "d": 9}, "b": {"c": 3, "d": 4}, "c": {"d": 2}, "d": {}}
		#{"result": {"matrix": [["0", "5", "7", "9"], [5, 0, 3, 4], [7, 3, 0, 2], [9, 4, 2, 0]]}}
	END
}

# The road from the first stop to the third is missing.
one_way() {
	table '0,1,Inf~2,0,3~4,5,0'
	wanted=$(tm-cat -q t.csv | section EDGE_WEIGHT)
	case $wanted in '0 1 '[!0-9]*'/2 0 3/4 5 0') ;; *) fail "got $wanted" ;; esac
	gives EDGE_WEIGHT "$wanted" <<-'END'
		#0,1,~2,0,3~4,5,0
		#0,1,NA~2,0,3~4,5,0
		#0,1,-1~2,0,3~4,5,0
		#0,1,9223372036854775807~2,0,3~4,5,0
		#from,to,km,seconds~a,b,9,1~b,a,9,2~b,c,9,3~c,a,9,4~c,b,9,5
		-U km#from,to,km,seconds~a,b,1,9~b,a,2,9~b,c,3,9~c,a,4,9~c,b,5,9
		#{"distances": [[0,9,9],[9,0,9],[9,9,0]], "durations": [[0,1,null],[2,0,3],[4,5,0]]}
		#{"matrix": {"numOrigins": 3, "travelTimes": [0,1,0,2,0,3,4,5,0], "errorCodes": [0,0,1,0,0,0,0,0,0]}}
		#{"sources_to_targets": [[{"time":0},{"time":1},{"time":null}],[{"time":2},{"time":0},{"time":3}],[{"time":4},{"time":5},{"time":0}]]}
		#{"rows": [{"elements": [{},{"duration":{"value":1}},{"status":"ZERO_RESULTS"}]}, {"elements": [{"duration":{"value":2}},{},{"duration":{"value":3}}]}, {"elements": [{"duration":{"value":4}},{"duration":{"value":5}},{}]}]}
	END
	same "$(tm-cat -q -c cost=distances town-osrm.json | section EDGE_WEIGHT | cut -d / -f 1)" '0 11500 17000'
	tm-cat -qv town-osrm.json 2>&1 >out | grep -q 'costs in s' || fail "OSRM's unit"
	same "$(section DISPLAY_DATA <out)" '52.1 5.1/52.2 5.1/52.2 5.3'
	same "$(tm-cat -q -U m town-osrm.json | section EDGE_WEIGHT)" '0 11500 17000/11600 0 14000/17100 14100 0'
}

# More rows than are held at once, against the same costs in TSPLIB's form.
large_matrices() {
	for form in tsplib csv labelled triangle json pairs; do
		awk -v form=$form 'BEGIN {
			n = 130
			if (form == "tsplib") print "SCALE: 10\nEDGE_WEIGHT_SECTION"
			if (form == "pairs") print "from,to,cost"
			for (j = 0; j < n && form == "labelled"; j++) printf ";s%d%s", j, (j < n - 1 ? "" : "\n")
			for (i = 0; i < n; i++) {
				printf "%s", (form == "labelled" ? "s" i ";" : form != "json" ? "" : i ? ",[" : "[[")
				for (j = 0; j < (form == "triangle" ? i + 1 : n); j++) {
					cost = i == j ? 0 : (i * j % 997 + i + j) / 10
					if (form == "labelled") sub(/\./, ",", cost)
					if (form == "pairs") print i "," j "," cost
					else printf "%s%s", (!j ? "" : form == "labelled" ? ";" : form == "tsplib" ? " " : ","), cost
				}
				print (form != "json" ? "" : i < n - 1 ? "]" : "]]")
			}
		}' | tm-cat -q | section EDGE_WEIGHT >$form
		[ -s $form ] && cmp tsplib $form || exit
	done
}

# At 60 km/h, a kilometre is a minute.
timings() {
	gives TIME_WINDOW '480 1080/570 795' <<-'END'
		-U km -V 60#x,y,earliest,latest~0,0,8:00,18:00~3,4,9:30,13:15
		-U km -V 60#x,y,Open,Close~0,0,8 AM,6:00 p.m.~3,4,9h30,13.15 Uhr
		-U km -V 60#x,y,from,to~0,0,0800,1800~3,4,930,1315
		-U km -V 60#x,y,ready,due~0,0,480,18:00:00~3,4,9.5h,795
		-V 60#x (km),y (km),TW start (h),TW end (s)~0,0,8,64800~3,4,9.5,47700
		-U km -V 60#x,y,Zeitfenster~0,0,8-18 Uhr~3,4,9.30 – 13.15
		-U km -V 60#x,y,Time slot~0,0,8am to 6pm~3,4,9:30-1:15 PM
		-U km -V 60#x,y,tw_start,tw_end~0,0,2026-03-05T08:00:00+01:00,2026-03-05T17:00Z~3,4,9:30,2026-03-05 13:15
		#x,y,READY TIME,DUE DATE~0,0,480,1080~3,4,570,795
		#{"time_matrix": [[0, 5], [5, 0]], "time_windows": [[480, 1080], [570, 795]]}
	END
	gives TIME_WINDOW '480 2520/1980 2880' <<-'END'
		-U min#x,y,start,end~0,0,2/28/26 8:00 AM,3/1/26 6:00 PM~3,4,3/1/26 9:00 AM,3/2/26 0:00
		-U min#x,y,start,end~0,0,5/3/2026 8:00,6/3/2026 18:00~3,4,6/3/2026 9:00,6/3/2026 24:00
	END
	gives SERVICE_TIME 0/10/90/0 <<-'END'
		-U min -u 10 -l 8h#x,y,service~0,0,~1,1,~2,2,1h30~3,3,0
		-U min -u 0:10#x,y,Duration (s)~0,0,0~1,1,-~2,2,5400~3,3,0
	END
	tm-cat -q -C 9 -V 60 town-day.csv >out || exit
	same "$(section TIME_WINDOW <out)" '480000 1080000/540000 660000/810000 inf/0 inf'
	same "$(section SERVICE_TIME <out)" 0/10000/0/5000
	same "$(tm-cat -q -V 30 -l 1.5h town-pairs.csv | sed -n 's/^DISTANCE : //p')" 45
	same "$(tm-cat -q -l 50km town.gpx | sed -n 's/^DISTANCE : //p')" 50000
	table ',a,b~a,0,2~b,2,0' # whole minutes, but half a minute of service
	same "$(tm-cat -q -U min -u 30s -l 9 t.csv | section SERVICE_TIME)" 0/0.5
}

# Yard, Mill, Quay and Zoo lie on a ring: 12 + 18 + 11 + 21 minutes that way round.
several_tables() {
	same "$(tm-cat -q -C 9 town-day.csv town-roads.csv | tm-savings -q | figure best)" 62
	same "$(tm-cat -q -C 9 town-roads.csv town-day.csv | section NODE_NAME)" Yard/Mill/Quay/Zoo
	table 'name,demand~Zoo,0~Mill,1~Mill,2'
	same "$(tm-cat -q -C 9 t.csv town-roads.csv | section EDGE_WEIGHT)" '0 26 26/25 0 0/25 0 0'
	table 'name,code~a,Zoo~b,Yard~c,Mill~d,Quay' && echo 'e 1,Quay' >>t.csv
	same "$(tm-cat -q t.csv town-pairs.csv | section EDGE_WEIGHT | cut -d / -f 2)" '13.75 0'
	table 'name,demand~Mill,1~Quay,2~Zoo,3' # only the matrix has the depot
	same "$(tm-cat -q -C 9 t.csv town-roads.csv | section DEMAND)" 0/1/2/3
	printf 'name,x,y\nYard,0,0\n' >depot.csv
	table 'y,x,name,demand~4,3,a,1~0,3,b,2'
	same "$(tm-cat -q -C 3 depot.csv t.csv | section NODE_COORD)" '0 0/3 4/3 0'
	same "$(tm-cat -q -C 3 t.csv depot.csv | section DEPOT)" 3/-1
	table 'name,x,y~Zoo,0,0~Yard,3,0~Mil,3,4~Quay,0,4'
	refuses 1 't.csv:4: "Mil" is not in the matrix' tm-cat t.csv town-roads.csv
	refuses 1 'has 3 rows, but 4 stops' tm-cat t.csv town-osrm.json
	refuses 1 'a second matrix' tm-cat town-roads.csv town-roads.csv
	refuses 1 'another way' tm-cat t.csv town.gpx
	echo '1 3 2 4' >tour
	same "$(tm-cat -q -S 1 t.csv tour | figure best)" 18 "a bare tour after a table"
}

ends() {
	table 'name,x,y~a,1,0~b,0,0~c,4,0~d,9,0'
	while read -r cost options; do
		# shellcheck disable=SC2086
		same "$(tm-cat -q -S 1 $options t.csv | tm-lkh -q -n 1 | figure best)" "$cost" "$options"
	done <<-'END'
		18 -d c
		10 -o
		13 -o -d c
		15 -e c
		9 -O
		13 -O -e c
	END
	same "$(tm-cat -q -S 1 t.csv | tm-cat -q -e c | tm-lkh -q -n 1 | figure best)" 15 "TSPLIB"
	refuses 1 'where it starts' tm-cat -e a t.csv
	refuses 1 '-m 1' tm-cat -C 2 -e d t.csv
	refuses 1 '-O does not fit' tm-cat -C 2 -O t.csv
	refuses 2 '-O' tm-cat -O -d a t.csv
	refuses 2 '-l takes' tm-cat -l soon t.csv
	refuses 2 '-c takes' tm-cat -c colour=x t.csv
}

refusals() {
	refused <<-'END'
		:2: Yard: column 2 is empty##name,x,y~Yard,,~a,1,1
		:3: .4 Lane: column 2##name,x,y~a,0,0~#4 Lane,,~b,1,1
		"a" has a demand.*-d, perhaps "b"#-C 5#name,x,y,demand~a,0,0,1~b,1,1,0
		"b" has no demand#-C 5#name,x,y,demand~a,0,0,0~b,1,1,
		"b": "2 m3" is not in the unit#-C 9#name,x,y,demand~d,0,0,0~a,0,1,5 kg~b,1,1,2 m3
		"qty" and "weight" mean the same.*-c demand#-C 5#x,y,qty,weight~0,0,0,0~1,1,1,1
		"1,200" is ambiguous#-C 5#x;y;demand~0;0;0~1;1;1,200
		mixed fleet##x,y,demand,capacity~0,0,0,5~1,1,1,6
		pickups.*-c note##x,y,pickup note~0,0,~1,1,bring boxes
		second window#-U min#x,y,earliest,latest,other window~0,0,1,2,3:00~1,1,1,2,4:00
		"b" closes at 5:00, before it opens#-U min#name,x,y,window~a,0,0,~b,1,1,9:00-5:00
		-V##lat,lon,earliest,latest~52,5,8:00,9:00~53,5,8:00,9:00
		-U.*-V##x,y,latest~0,0,9:00~3,4,9:00
		-U m#-V 40#x,y~0,0~3,4
		says that it is in km#-U mi#x (km),y (km)~0,0~3,4
		must be a time#-V 40 -l 9km -u 5#lat,lon~52,5~53,5
		"b": latitude 151.*swapped##name,lat,lon~a,0,1~b,151,33
		limit of 16 windows#-U min#x,y,window~0,0,1-2;3-4;5-6;7-8;9-10;11-12;13-14;15-16;17-18;19-20;21-22;23-24;25-26;27-28;29-30;31-32;33-34
		-c longitude##lat,lung~52,5~53,5
		addresses are not looked up##name,address,zip,phone~a,Main 1,1234,555~b,High 2,1235,556
		-c name=Kunde names no column#-c name=Kunde#x,y~0,0~3,4
		neither x and y nor a square.*-c x=2##1,10,20,0~2,30,5,4~3,7,8,2~4,1,1,3
		:4: .*ends early##,a,b,c~a,0,1,2~b,1,0,3~c,2
		2 rows and 3 columns##,a,b,c~a,0,1,2~b,1,0,3
		:2: "abc" in column 4##,a,b,c~a,0,1,abc~b,1,0,3~c,2,3,0
		not square##{"durations": [[0, 1, 2], [1, 0, 3]]}
		Too many##{"code": "TooBig", "message": "Too many"}
		pickups##{"matrix": [[0, 1], [1, 0]], "pickups_deliveries": [[0, 1]]}
		:2: this is not JSON##[[0, 1],~[1, 0],]
		cut short##[[0, 1], [1
		cut short##<gpx><wpt lat="1" lon="2">
		does not close##<gpx><wpt lat="1" lon="2"></gpx>
		DOCTYPE##<!DOCTYPE gpx [<!ENTITY a "b">]><gpx/>
		tracks##<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>
	END
	for opening in '[' '{"a":' '<gpx>'; do
		awk -v text="$opening" 'BEGIN { while (i++ < 100000) printf "%s", text }' | refuses 1 nested tm-cat || exit
	done
}

warnings() {
	warned warning <<-'END'
		look like degrees##52.08,5.13~52.27,5.07~51.97,5.10
		"c" lies at 0,0##name,lat,lon~a,52,5~b,53,5~c,0,0
		"e" lies far##name,lat,lon~a,52.1,5.1~b,52.2,5.1~c,52.1,5.2~d,52,5.1~e,5.1,52.1
		"Yard" is taken for a title##Yard,,~a,1,2~b,3,4~c,5,5
		2 roads are missing##0,1,,1~1,0,1,1~,1,0,1~1,1,1,0
		"Crates x" is not used as the demand##x,y,Crates x~0,0,0~1,1,2
		"Visit" is not used for times##x,y,Visit~0,0,8:00~1,1,9:00
		hours, write .h.#-U s#x,y,earliest,latest~0,0,8,18~1,1,9,12
	END
	same "$(tm-cat -qv -m 2 -C 9 -V 60 -d Yard town-day.csv 2>&1 >out)" 'tm-cat: read 3 stops and 1 depot from town-day.csv (name "Customer", latitude "Lat", longitude "Lon", demand "Pallets", window, service "Service (min)", notes "Order"); costs in m at 60 km/h, depot "Yard", capacity 9, at most 2 trucks'
	same "$(tm-cat -q -C 9 -V 60 -d Yard town-day.csv 2>&1 >out)" ''
}

places() {
	gives NODE_COORD '0 0/3 0/3 0/3 4' <<-'END'
		-C 9#location_id,x,y~Depot,0,0~L1,3,0~L2,3,4~L3,9,9^order,location_id,quantity~O1,L1,2~O2,l1,1~O3,L2,4
		-C 9#id,name,x,y~0,Yard,0,0~1,Mill,3,0~2,Quay,3,4~3,Inn,9,9^id,customer id,quantity~1,1,2~2,1,1~3,2,4
		#name,x,y~Inn,9,9~Mill,3,0~Yard,0,0~Quay,3,4^order,customer,kg~1,Mill,2~2,Mill,1~3,Quay,4^van,start,kg~A,Yard,9
		-C 9#site,x,y~Depot,0,0~Mill,3,0~Quay,3,4~Inn,9,9^site,kg~Mill,2~Mill,1~Quay,4
	END
	gives SERVICE_TIME 0/5/7 <<-'END'
		-U min -l 99#site,x,y,service~Depot,0,0~Mill,3,0,5^order,site,service~1,Mill,~2,Mill,7
	END
	gives EDGE_WEIGHT '0/5 0/5 0 0/5 0 0 0/5 0 0 0 0' <<-'END'
		#name,Wo~d,Yard~a,Mall~b,Mall~c,Mall~e,Mall^km,Yard,Mall~Yard,0,5~Mall,5,0
	END
	refused <<-'END'
		u.csv:4: the place "L7" is not in t.csv#-C 9#site,x,y~Depot,0,0~L1,3,0^order,site,kg~1,L1,2~2,L1,2~3,L7,1
		t.csv:4: the place "L1" is listed twice#-C 9#site,x,y~Depot,0,0~L1,3,0~L1,4,0^order,site,kg~1,L1,2
	END
}

square_lists() {
	gives NODE_NAME a/b/c <<-'END'
		#name,Stock,Rent,Turnover~a,0,0,0~b,9,2,30~c,8,5,1^km,a,b,c~a,0,1,2~b,1,0,3~c,2,3,0
		-c x=P -c y=Q#name,P,Q,R~a,0,4,1~b,9,0,30~c,8,5,0
	END
}

# A degree of the equator is 69.17 miles.
miles() {
	table 'name,lat,lon~Depot,0,0.5~a,0,1.5'
	tm-cat -q -X -U mi t.csv | tm-lkh -q -n 1 | tm-cat -q -f routes | grep -q ' 138.3 mi'
}

nested_costs_say_their_direction() {
	echo '{"a":{"a":0,"b":1,"c":5},"b":{"a":5,"b":0,"c":1},"c":{"a":1,"b":5,"c":0}}' >one-way.json
	echo '{"a":{"a":0,"b":1,"c":5},"b":{"a":1,"b":0,"c":2},"c":{"a":5,"b":2,"c":0}}' >even.json
	must tm-cat -q one-way.json 2>said >/dev/null
	grep -q 'outer key is taken as the origin' said || fail "no warning"
	same "$(must tm-cat -q even.json 2>&1 >/dev/null)" ""
}

check "tables: degrees, however they are written" degrees
check "tables: x and y among titles and marks" points
check "tables: names and notes" names
check "tables: demands and the depot" demands
check "tables: shapes of a matrix" matrices
check "tables: one-way costs and missing roads" one_way
check "tables: matrices that are not held whole" large_matrices
check "tables: windows, service and limits" timings
check "tables: several make one instance" several_tables
check "tables: orders take their places from a table or a matrix" places
check "tables: a square list of stops is no matrix" square_lists
check "tables: -U mi shows miles on the globe" miles
check "tables: starts and ends" ends
check "tables: refusals name the stop and the way out" refusals
check "tables: warnings, and what was understood" warnings
check "tables: nested costs say which way they were read" nested_costs_say_their_direction
