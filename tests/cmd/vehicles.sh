#!/bin/sh
# A fleet's tables read right in the words and units that people use, or are refused with a way out.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/tabular.sh
. "$ROOT/tests/tabular.sh"

STOPS='name,x (km),y (km),kg~Yard,0,0,0~a,0,30,400~b,40,0,300'

# The stream without its names and notes, which no solver reads.
data() {
	awk '/^[A-Z]/ { skip = /^(NAME|SPEED|NOTE|NODE_NOTES|[A-Z_]*NAME_SECTION)/ } !skip'
}

# alike PREFIX: each line has options, a #, and files that must give what the first line's give.
alike() {
	first=
	while IFS='#' read -r options files; do
		table "$1$files"
		# shellcheck disable=SC2086 # the options are words
		tm-cat -q -X $options [tuv].csv >out || fail "$files"
		data <out >got
		[ -n "$first" ] || { first=$files && cp got wanted; }
		diff wanted got || fail "$files"
	done
}

# Each line has the least cost, worked out by hand, options and files.
costs() {
	while IFS='#' read -r cost options files; do
		table "$1$files"
		# shellcheck disable=SC2086
		tm-cat -q $options [tuv].csv | tm-sisr -q -n 1 -r 500 | tm-cat -q -f json >reply
		same "$(tr ',' '\n' <reply | sed -n 's/.*"cost": *//p' | sed 1q)" "$cost" "$files"
	done
}

spellings() {
	alike "$STOPS^" <<-'END'
		#vehicle,count,capacity (kg),shift,max hours,range (km),max stops,speed,fixed cost,cost per km,cost per hour~Van,2,1200,7:00-17:00,8.5,300,9,50,20,0.45,30
		#type_id,qty,capacity_t,shift_start,shift_end,max_route_minutes,max_distance_m,MaxOrderCount,speed_kmh,startup_cost,cost_per_km_eur,per_minute_cost~Van,2,1.2,0700,1700,510,300000,9,50,20,0.45,0.5
		#Fahrzeug;Anzahl;Nutzlast (t);Schichtbeginn;Schichtende;Max. Arbeitszeit;Reichweite;Max. Stopps;Geschwindigkeit;Fixkosten (€);Kosten/km;Stundensatz~Van;2;1,2;7:00;17:00;8,5;300;9;50;20,00 €;0,45 €;30,00 €
		#Véhicule;Nombre;Charge utile;Heure de départ;Heure de retour;Durée max;Autonomie;Arrêts max;Vitesse;Coût fixe;Coût au km;Coût horaire~Van;2;1200 kg;7h00;17h00;8h30;300 km;9;50;20;0,45;30
		#Vehículo,Cantidad,Capacidad,Turno,Máx. horas,Autonomía,Máx. paradas,Velocidad,Costo fijo,Costo por km,Costo por hora~Van,2,1200,7-17,8.5,300,9,50 km/h,20,0.45,30
		#Our fleet~~Truck,Number,Max weight,Start,End,Shift length,Range,Max jobs,Avg speed,Daily cost,$/km,$/hr,Owner~,,kg,,,(h),km,,km/h,$,$,$,~Van,2,1200,7:00 AM,5:00 PM,8.5,300,9,50,$20,$0.45,$30.00,us~Total,2,1200
		-C 1200 -V 50 -K 20 -m 0 -c count=How#vehicle,How,shift,max hours,range,max stops,cost per km,cost per hour,available~Van,2,7:00-17:00,8.5,300,9,45 ct,30,yes~Old,1,,,,,,,no
		#[{"id": "Van", "count": 2, "capacity": 1200, "time_window": ["7:00", "17:00"], "maxDuration": "8.5h", "maxDistance": 300, "maxStops": 9, "speed": 50, "fixedCost": 20, "costPerKm": 0.45, "costPerHour": 30}]
	END
	alike "$STOPS^" <<-'END'
		-V 60#vehicle,capacity,start,end,break,break window,reload~Van,500,Yard,none,30,12:00-12:00,15
		-V 60 -o#van,payload,lunch,reload time (min)~Van,500,12:00-12:30,15
		-V 60#van,capacity,start_x,start_y,return to depot,break_start,break_end,break_duration,turnaround~Van,500,0,0,no,12:00,12:00,0:30,0:15
	END
	table "$STOPS^vehicle,capacity (lb),speed (mph),range (mi),count~Van,1000,25,100,2"
	tm-cat -q [tuv].csv >out
	grep -q '^CAPACITY : 453.59237$' out || fail "pounds: $(cat out)"
	grep -q '^VEHICLES_MAX_DISTANCE : 160.9344$' out || fail "miles: $(cat out)"
}

stops() {
	vans='^vehicle,capacity (kg),capacity (m3),skills,cold~Van,500,4,lift; gas,no~Lorry,900,9,lift,yes'
	alike 'name,x,y,' <<-END
		#kg,m3,pickup (kg),skills,vehicle~Yard,0,0~a,0,3,100,1.5,20,lift; cold,~b,4,0,200,2,,,Van$vans
		#Volume,Weight,Returns (kg),Needs lift?,Cold,Truck~Yard,0,0~a,0,3,1.5 m3,100 kg,20,x,TRUE,~b,4,0,2000 l,0.2 t,0,,FALSE,van$vans
	END
	alike 'name,x,y,' <<-'END'
		-U km -V 60#window~Yard,0,0~a,0,3,8:00-12:00; 14:00-17:00~b,4,0,9:00-10:00
		-U km -V 60#opening hours~Yard,0,0~a,0,3,2pm-5pm and 8am-12pm~b,4,0,9:00-9:30 / 9:15-10:00
		-U km -V 60#open 1,close 1,open 2,close 2~Yard,0,0~a,0,3,8:00,12:00,14:00,17:00~b,4,0,,,9:00,10:00
		-U km -V 60#TW1,TW2~Yard,0,0~a,0,3,8-12 Uhr,14-17 Uhr~b,4,0,9:00-10:00,
		-U km -V 60 -W split=8:00-12:00/14:00-17:00 -W AM=9:00-10:00#delivery time~Yard,0,0~a,0,3,split~b,4,0,am
	END
	alike '' <<-'END'
		-C 5#name,x,y,type,shipment,load~Yard,0,0,depot~a,0,3,pickup,S,2~b,4,0,delivery,S,2
		-C 5#name,x,y,action,order,load~Yard,0,0,depot~a,0,3,P,17,2~b,4,0,D,17,
		-C 5#name,x,y,is depot,job type,order,load~Yard,0,0,yes~a,0,3,no,Pick-up,17,2~b,4,0,no,Drop off,17,2
		-C 5#name,x,y,pair,load~Yard,0,0,,0~a,0,3,1,2~b,4,0,1,-2
		-C 5#name,x,y~Yard,0,0^order,pickup_x,pickup_y,dropoff_x,dropoff_y,load~S,0,3,4,0,2
		-C 5#name,x,y~Yard,0,0^id,FromX,FromY,ToX,ToY,load~S,0,3,4,0,2
	END
}

depots() {
	alike '' <<-'END'
		-C 5#name,x,y,type,demand~N,0,0,depot,90~S,9,0,depot~a,1,0,shop,1~b,8,0,shop,1~c,8,1,shop,1
		-C 5#name,x,y,is_depot,demand~N,0,0,TRUE~S,9,0,TRUE~a,1,0,FALSE,1~b,8,0,FALSE,1~c,8,1,FALSE,1
		-C 5#name,x,y,demand~Depot North,0,0,0~Depot South,9,0,0~Home Depot,1,0,1~b,8,0,1~c,8,1,1
		-C 5#depot_id,x,y~1,0,0~2,9,0^id,x,y,demand~1,1,0,1~2,8,0,1~3,8,1,1
	END
	costs 'id,name,x,y~1,North,0,0~2,South,9,0~3,Idle,5,5^name,x,y,demand,depot~a,1,0,1,~b,8,0,1,' <<-'END'
		4##^vehicle_id,depot_id,capacity~1,1,5~2,2,5
		16##^vehicle,start,capacity~Van,north,5
		9##^vehicle,start,end,capacity~Van,South,North,5
		16##1^vehicle_id,depot_id,capacity~1,1,5~2,2,5
	END
	costs '' <<-'END'
		7##name,x,y,demand~a,1,0,1~b,8,0,1^vehicle,start,end,capacity~Van,a,none,5
		6##name,demand~a,1^vehicle,start,capacity~Van,Yard,1^km,a,Yard~a,0,3~Yard,3,0
		7##name,x,y,demand~Yard,0,90,0~a,1,0,1~b,8,0,1^vehicle,start,end,capacity~Van,a,none,5
		4##{"depots": [{"id": 1, "x": 0, "y": 0}, {"id": 2, "x": 9, "y": 0}], "customers": [{"id": 1, "x": 7, "y": 0, "demand": 1}], "vehicles": [{"id": 1, "depot": 2, "capacity": 5}]}
		12#-C 5 -d Yard#name,x,y,demand~a,3,0,1~Yard,0,0,25~b,3,4,1
	END
}

# The legs are 30, 40 and 50 km.
rules() {
	costs "$STOPS^vehicle,capacity," <<-'END'
		120##count~Van,700,1
		140##count~Van,699,2
		140##reload~Van,400,yes
		140##max stops,count~Van,700,1,any
		140##range,count~Van,700,119.99,2
		120##range,count~Van,700,120,2
		140#-V 45#max hours,count~Van,700,2:39:59,2
		120#-V 45#max hours,count~Van,700,2:40:00,2
		140#-l 100km -m 2#owner~Van,700,us
		74##fixed cost,cost per km~Van,700,20,0.45~Lorry,900,10,0.8
		72.5#-V 48#cost per hour~Van,700,29
	END
	costs 'name,x,y,' <<-'END'
		11.5##penalty~Yard,0,0~a,0,3~b,40,0,5.5
		14#-C 5#demand,pickup~Yard,0,0~a,0,3,5,5~b,4,0,1,1
		14#-C 5#demand,type~Yard,0,0,0,depot~a,0,3,5,P~b,4,0,5,B
		8#-C 5 -m 1 -P#demand,priority~Yard,0,0~a,0,3,5,~b,4,0,5,high
		6#-C 5 -c status=state#demand,state~Yard,0,0~a,0,3,1,open~b,4,0,1,Cancelled
		14##skills~Yard,0,0~a,0,3,gas~b,4,0,lift^van,gas,lift~A,yes,no~B,no,yes
		14##vehicle type~Yard,0,0~a,0,3,small~b,4,0,big^van,type,count~A,small,2~B,big,2
	END
}

misreads() {
	alike "$STOPS^vehicle,capacity,shift," <<-'END'
		#speed (km/h),break 1,break window 1,break 2,break window 2~A,900,8-18,30,15,9:00-10:00,30,12:00-13:00
		#speed_kmph,second break,break,break window,second break window~A,900,8-18,30,30,15,9:00-10:00,12:00-13:00
	END
	alike 'name,x (km),y (km),' <<-'END'
		-V 60#type,earliest,latest~a,3,0,,600,700~Y,0,0,depot
		-V 60#Depot_Flag,CUSTOMER_TIME_WINDOW_FROM_MIN,CUSTOMER_TIME_WINDOW_TO_MIN~a,3,0,0,600,700~Y,0,0,1
		-V 60#Depot_Flag,earliest,latest~a,3,0,FALSE,600,700~Y,0,0,TRUE
	END
	costs "$STOPS^vehicle,capacity,cost per km," <<-'END'
		240##Off Sick~Ann,900,1,yes~Bob,900,2,no
		240##On holiday?~Ann,900,1,x~Bob,900,2,
		240##Working Today~Ann,900,1,N~Bob,900,2,Y
		240##Absence~Ann,900,1,vacation~Bob,900,2,
		240##status~Ann,900,1,not working~Bob,900,2,ok
	END
	costs 'name,x,y,' <<-'END'
		8#-C 5 -m 1 -P#demand,priority~Yard,0,0~a,0,3,5,P2~b,4,0,5,P1
		14##Chilled (kg),Ambient (kg)~Yard,0,0~a,0,3,400,100~b,4,0,400,100^van,count,Ambient (kg),Chilled (t)~A,2,2000,0.5
		12##Chilled (kg),Ambient (kg)~Yard,0,0~a,0,3,100,400~b,4,0,100,400^van,count,Ambient (kg),Chilled (t)~A,2,2000,0.5
		14##driver~Yard,0,0~a,0,3,Van 1~b,4,0,Van 2^Driver~Van 1~Van 2
		14##driver~Yard,0,0~a,0,3,Ann Lee~b,4,0,Bob^Driver name~Ann Lee~Bob
	END
	table 'name,x,y,driver~Yard,0,0~a,0,3,Ann~b,4,0^driver,sick~Ann,yes~Bob,no'
	tm-cat -q -P t.csv u.csv | tm-sisr -q -n 1 -r 9 | tm-cat -q -f routes >out
	grep -q 'a.* requires the vehicle Ann, which is not available' out || fail "$(cat out)"
}

times_of_day() {
	alike 'name,x,y,from,to,service~Yard,0,0,' <<-'END'
		-U km -V 60#7:00,18:00~a,0,3,9:00,12:00,10
		-U km -V 60#0.291666667,0.75~a,0,3,0.375,0.5,0.006944444
		-U km -V 60#2027-01-01 7:00,2027-01-01 18:00~a,0,3,2027-01-01 9:00,2027-01-01 12:00,10
	END
	for zeros in '' 000; do
		table "name,x,y,earliest,latest~Yard,0,0,1798790400$zeros,1798819200$zeros~a,30,0,1798804800$zeros,1798804800$zeros"
		tm-cat -q -U km -V 60 t.csv | tm-sisr -q -n 1 -r 9 | tm-cat -q -f routes >out
		grep -q '12:00  a' out || fail "$(cat out)"
	done
	costs '' <<-'END'
		100#-V 50 -u 20min -l 3h -m 3#km,N,S,B,C~N,0,25,25,25~S,25,0,25,25~B,25,25,0,25~C,25,25,25,0
		125#-V 50 -u 20min -l 10799s -m 3#km,N,S,B,C~N,0,25,25,25~S,25,0,25,25~B,25,25,0,25~C,25,25,25,0
	END
}

both_measures() {
	roads='from,to,km,min~Y,a,30,20~Y,b,40,20~a,b,50,90'
	costs '' <<-END
		80#-m 2 -C 9#$roads
		60##$roads^vehicle,count,cost per km~Van,2,0.5
		140#-U km#$roads^vehicle,count,max hours~Van,2,2
		120#-U km#$roads^vehicle,count,max hours~Van,2,2:10
	END
	table "$roads"
	tm-cat -q t.csv | tm-lkh -q -n 1 | tm-cat -q -f sheet >out
	same "$(tail -n 1 out | cut -d , -f 5,7)" 130,120 'minutes and km'
}

# One van starts at its own position, and two stops share a door.
roads_from_a_server() {
	table 'name,lat,lon,kg~Yard,52,5,0~a,52.1,5,1~b,52.1,5,1^van,capacity,start lat,start lon~A,5,52.1,5.01~B,5,52,5'
	cp "$FIXTURES/osrm.awk" .
	tm-roads -q -x 'awk -f osrm.awk' http://127.0.0.1:1 t.csv u.csv >reply.json
	tm-cat -q -X t.csv u.csv reply.json | tm-sisr -q -n 1 -r 99 | tm-cat -q -f routes >out
	grep -q '^Route 1, A: 2 stops.* km' out || fail "$(cat out)"
}

refusals() {
	sed "s/@/$STOPS^/" <<-'END' | refused
		u.csv:2: "Van" starts at "Nowhere"##@vehicle,capacity,start~Van,900,Nowhere
		u.csv:3: "B" ends at "Nowhere"##@vehicle,capacity,end~A,900,~B,900,Nowhere
		t.csv:1: the load "kg" has no capacity.* in m3##@vehicle,capacity (m3)~Van,9
		u.csv:3: "B": "9 m3" is not in the unit##@vehicle,capacity~A,900 kg~B,9 m3
		u.csv:2: the shift of "Van" ends at 8:00, before it begins#-V 9#@vehicle,capacity,shift~Van,900,17:00-8:00
		u.csv:2: the break of "Van".* does not fit#-V 9#@van,capacity,shift,break,break window~Van,900,7:00-12:00,60,11:30-13:00
		"Van" has a break, but no time#-V 9#@van,capacity,break~Van,900,30
		u.csv:3: "B" has no speed##@van,capacity,speed,shift~A,900,50,8:00-17:00~B,900,,
		-V##@van,capacity,shift,max hours~A,900,8:00-17:00,8
		".DIV/0!" is not a price##@van,capacity,fixed cost~A,900,#DIV/0!
		"inf" is not a price##@van,capacity,cost per km~A,900,inf
		REF! under "skills" is a formula that failed##@van,capacity,skills~A,900,#REF!
		"Frozen .kg." has no capacity.*kg chilled and kg dry##x,y,Dry (kg),Frozen (kg)~0,0~1,1,1,1^van,Chilled (kg),Dry (kg)~A,9,9
		"A": "-5" is not a price##@van,capacity,fixed cost~A,900,-5
		"A": "1.5" is not a whole number##@van,capacity,count~A,900,1.5
		limit of 1000000 vehicles##@van,capacity,count~A,900,1000001
		limit of 16 kinds##@van,cap a,cap b,cap c,cap d,cap e,cap f,cap h,cap i,cap j,cap n,cap o,cap p,cap q,cap r,cap u,cap v,cap w~A,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1
		no vehicle is available##@van,capacity,status~A,900,in repair
		vehicles or stops.*-c 'vehicle=van'#-C 900#@van,x,y~A,1,1
		table of vehicles; give the stops##vehicle,capacity~Van,9
		"Van" has no start, and there are several depots##x,y,type~0,0,depot~1,1,depot~2,2,shop^van,range~Van,9
		"Van" has a range, but the roads have only times##min,a,b~a,0,1~b,1,0^van,range~Van,9
		t.csv:3: "a" asks for the vehicle "Vann"##name,x,y,truck~Y,0,0,~a,1,1,Vann^van,range~Van,9
		t.csv:3: shipment "S" has no delivery##x,y,type,shipment~0,0,depot~1,1,pickup,S
		t.csv:4: shipment "S" has a second pickup##x,y,type,shipment~0,0,depot~1,1,pickup,S~2,2,pickup,S
		t.csv:4: shipment "S" picks up 2 and delivers 3#-C 5#x,y,type,shipment,load~0,0,depot~1,1,pickup,S,2~2,2,delivery,S,3
		t.csv:4: shipment "S": its delivery closes at 9:00, before#-U min#x,y,type,shipment,window~0,0,depot~1,1,pickup,S,10:00-11:00~2,2,delivery,S,8:00-9:00
		"S pickup" is part of a shipment, so it is not the depot##order,pickup x,pickup y,drop x,drop y~S,0,1,2,3
		t.csv:3: "a": "soon" is not a window.*-W 'soon=#-U min#name,x,y,slot~Y,0,0,~a,1,1,soon
		t.csv:3: "a": "morning" is not a window#-U min#name,x,y,delivery time~Y,0,0,~a,1,1,morning
	END
	refuses 2 '-W takes' tm-cat -W AM=early t.csv
}

# From the depot 3 km north to the stop, and 4 east to where the driver lives.
end_alone() {
	printf 'name,x (km),y (km),type\nYard,0,0,depot\nMill,0,3,delivery\n' >t.csv
	printf 'vehicle,end x,end y\nAnn,4,3\n' >u.csv
	same "$(tm-solve -q -t 1 -k t.csv u.csv | tm-stat -q -f cost)" '7 km'
}

all_bad_rows() {
	table 'name,x,y,demand~Y,0,0,0~a,one,1,2~b,2,2,two~c,2,2,2,2^van,capacity~A,big'
	refuses 1 . tm-cat t.csv u.csv
	same "$(cut -d : -f 2,3 refused.err | tr -d '\n')" ' u.csv:2 t.csv:3 t.csv:4 t.csv:5'
	awk 'BEGIN { print "x,y,demand"; while (i++ < 99) print i ",1,many" }' >t.csv
	refuses 1 't.csv:22: more rows are bad' tm-cat -C 9 t.csv
}

columns_that_matter() {
	sed 's/@/name,x,y,demand,/; s/%/Y,0,0,0,~a,1,1,1,/; s/&/~b,2,2,1,/' <<-'END' | warned warning
		"status" says "cancelled".*-c status#-C 9#@status~%open&cancelled
		"Active" says "no"#-C 9#@Active~%yes&no
		"date" has several days#-C 9#@date~%2027-01-04&2027-01-05
		"Tag" has several days.*-c days#-C 9#@Tag~%Mon&Tue
		"follows" seems to put one stop after another#-C 9#@follows~%&a
		"m3" .* second load#-C 9#@m3~%1&2
		"Truck" is not used.*table of vehicles#-C 9#@Truck~%Van&Van
		"Needs crane" is not used#-C 9#@Needs crane~%yes&no
		"optional" is not used.*penalty#-C 9#@optional~%yes&no
		column "overtime rate" is not used##@note~%&^van,capacity,overtime rate~A,9,40
		N/A under "capacity"##@note~%&^van,capacity~A,#N/A
		"Method" calls some rows pickups#-C 9#@Method~%Delivery&Pickup
		this row seems to be a vehicle##name,x,y,type~N,0,0,depot~A,9,0,van~a,1,1,shop
		28800 is taken as minutes#-V 9 -U km#@note~%&^van,capacity,max_travel_time~A,9,28800
		second depot, but one tour##name,x,y,type~N,0,0,depot~S,9,0,depot~a,1,1,shop
	END
	table 'Order,Customer,Phone,Zip,x,y,kg,Order date,Delivery date,Created at,State,Status,Value,Floor,Notes
		0,Yard,,,0,0,0~1,a,0612,0123,1,1,5,2026-01-02,2026-01-05,2026-01-02 10:11,CA,open,99.5,2,ring
		2,b,0613,0124,2,1,5,2026-01-03,2026-01-05,2026-01-03 9:12,OH,not delivered,12,1,^van,capacity,plate,driver,phone,year~A,10,AB-1,Jo,0611,2019'
	must tm-cat -q -X t.csv u.csv >out
}

check 'vehicles: headings and units in several languages give one instance' spellings
check 'vehicles: loads, skills, windows and shipments in their several forms' stops
check 'vehicles: depots, starts and ends' depots
check 'vehicles: an end of its own leaves the start at the depot' end_alone
check 'vehicles: each rule gives the cost worked out by hand' rules
check 'vehicles: speeds, breaks, absence, compartments and bare names' misreads
check 'vehicles: fractions of a day, Unix times and exact fits' times_of_day
check 'vehicles: times and distances of one matrix both count' both_measures
check 'vehicles: their own starts get roads from a server' roads_from_a_server
check 'vehicles: refusals name the row, the cause and the way out' refusals
check 'vehicles: all bad rows are reported in one run' all_bad_rows
check 'vehicles: columns that matter get a warning, and ordinary ones none' columns_that_matter
