#!/bin/sh
# Whatever is guessed or left unused is said, and a column map settles it.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/tabular.sh
. "$ROOT/tests/tabular.sh"

# Clean days, in which every column but a name matters.  Each line has options, a #, and the files.
days() {
	cat <<-'END'
		-V 60 -P#name,lat,lon,type,weight (kg),volume (m3),window,service (min),skills,vehicle,penalty,priority,release~Yard,52,5,depot~Mill,52.1,5.1,delivery,200,1,9:00-12:00,10,crane,,90,high,8:00~Quay,52.2,5.2,pickup,300,2,10:00-15:00,15,,Bob,,low,~Inn,52.1,5.3,delivery,100,1.5,,5,lift; gas,,,,8:30^vehicle,count,capacity (kg),capacity (m3),shift,max hours,max driving (h),range (km),max stops,skills,fixed cost,cost per km,cost per hour,break (min),break window,reload (min),max trips,available~Ann,2,900,5,7:00-17:00,9,6,300,8,crane; lift; gas,20,0.4,30,30,12:00-13:00,15,2,yes~Bob,1,700,4,8:00-16:00,8,5,200,6,lift,10,0.3,25,45,11:00-13:00,20,3,yes~Cas,1,700,4,8:00-16:00,8,5,200,6,,10,0.3,25,45,11:00-13:00,20,3,no
		#name,x (km),y (km),is depot,demand,pickup,earliest,latest,open 2,close 2,from depot,needs crane~N,0,0,yes~S,9,0,yes~a,1,1,no,2,1,8:00,9:00,14:00,15:00,N,yes~b,8,1,no,3,,9:00,11:00,,,S,no^van,start,end,capacity,speed (km/h),shift start,shift end,latest start,crane,off sick~A,N,S,9,40,7:00,17:00,8:00,yes,no~B,S,N,8,50,6:00,18:00,9:00,no,no~C,S,S,8,50,6:00,18:00,9:00,no,yes
		-C 5#name,x,y,type,shipment,load~Yard,0,0,depot~a,0,3,pickup,S1,2~b,4,0,delivery,S1,2~c,4,4,delivery,,1
		#name,position,demand,capacity,trucks~Depot,"52.1, 5.1",0,9,2~a,"52.2, 5.1",4,,~b,"52.1, 5.2",6,,
		-C 9#name,site,backhaul,demand~Depot,Yard,,~a,Mall,0,1~b,Mall,2,0~c,Farm,0,3^from,to,minutes,km~Yard,Mall,5,4~Yard,Farm,7,6~Mall,Farm,3,2
		-C 9 -V 50#location id,x (km),y (km),window~Depot,0,0,~L1,3,0,8:00-9:00~L2,3,4,~L3,9,9,^order,location id,quantity~O1,L1,2~O2,L1,1~O3,L2,4
		#name,lat,lon,pallets~Mill,52.1,5.1,2~Quay,52.2,5.2,3^driver,start lat,start lon,end lat,end lon,capacity (pallets)~Ann,52,5,52.3,5.3,6~Bob,52.4,5,52.3,5.1,4
	END
}

# change FILE COLUMN PATTERN: the & of the pattern stands for the old heading.  Prints the new one.
change() {
	awk -F , -v OFS=, -v k="$2" -v new="$3" 'NR == 1 { sub(/.*/, new, $k); print $k } { print >"changed" }' "$1" &&
		mv changed "$1"
}

# A heading of nonsense, or an unknown word before it: the column is named, or the input is refused.
no_silent_guess() {
	days | {
		changes=0
		while IFS='#' read -r options files; do
			table "$files"
			# shellcheck disable=SC2086 # the options are words
			tm-cat -q -XX $options [tuv].csv >out || fail "not clean: $files"
			for file in [tuv].csv; do
				cp "$file" saved
				columns=$(awk -F , '{ while (i++ < NF) print i; exit }' saved)
				for k in $columns; do
					for pattern in Qwzx 'Qwzx &'; do
						heading=$(change "$file" "$k" "$pattern")
						# shellcheck disable=SC2086
						"$BIN/tm-cat" -q $options [tuv].csv >out 2>err
						case $? in
						0) grep -E ': (doubt|warning): ' err | grep -Fq "\"$heading\"" ||
							fail "nothing is said of $heading, column $k of $(sed 1q saved)" ;;
						1) ;;
						*) fail "$heading: $(cat err)" ;;
						esac
						cp saved "$file"
						changes=$((changes + 1))
					done
				done
			done
		done
		same $changes 178
	}
}

PLAIN='name,x (km),y (km)~Depot,0,0~a,30,0~b,30,40'

doubts() {
	sed "s/@/name,x (km),y (km),/; s/%/~Depot,0,0,~a,30,0,/; s/&/~b,30,40,/; s/PLAIN/$PLAIN/" <<-'END' | warned '(doubt|warning)'
		"Order value" is not used##@Order value%310&95
		"Amount" is taken as demand#-C 9#@Amount%3&5
		"Preferred Driver" is taken as vehicle##@Preferred Driver%Bob&^van~Ann~Bob
		"Never Driver" is not used##@Never Driver%Bob&^van~Ann~Bob
		"Late OK .mins." is not used#-V 60#@Late OK (mins)%30&45
		"Cold max ride" is taken as max ride#-V 60#@Cold max ride%0:30&1:45
		"Consignment" is not used##@Consignment%S1&S1
		"Must follow" is not used##name,x,y,Must follow~Old Mill,0,0,~New Inn,1,1,Old Mill~Red Barn,2,1,New Inn
		"weighbridge" under "type"##name,x,y,type~Y,0,0,depot~a,1,1,customer~b,2,2,weighbridge
		"training" under "status"##PLAIN^van,status~Ann,training~Bob,available
		a blank under "Working today"##PLAIN^van,Working today~Ann,x~Bob,
		"Has fuel card" is taken as a skill that no stop##PLAIN^van,Has fuel card~Ann,yes~Bob,no
		"Wash Time .mins." is not used##PLAIN^van,Wash Time (mins)~Ann,40
		"Standard Hours" is not used##PLAIN^van,Standard Hours~Ann,8
		"Max Totes" is not used.*capacity=##PLAIN^van,Max Totes~Ann,40
		"XX-01" is listed twice##PLAIN^plate,range~XX-01,200~XX-01,300
		the capacity in m3 is not used##@kg%1&2^van,kg,m3~Ann,9,9
		so "Yard" is taken for it#-C 9#name,x,y,demand~Yard,0,0,0~a,1,1,1
		column 1 is taken as x, column 2 as y##0,0~300,400~5,900
		-C changes nothing#-C 9#@kg%1&2^van,kg~Ann,9
		-W AM=8:00-9:00 changes nothing#-W AM=8:00-9:00#PLAIN
		-A service=5 fills no blank#-V 60 -A service=5#@service%1&2
		14.3 is taken as minutes after midnight#-V 60#name,x (km),y (km),window~Depot,0,0,8:00-18:00~a,3,0,after 14.30
		14 is taken as minutes after midnight#-V 60#name,x (km),y (km),opens,closes~Depot,0,0,7:00,18:00~a,3,0,14,16:00
		800 is taken as minutes after midnight#-V 60#name,x (km),y (km),opens,closes~Depot,0,0~a,3,0,800,1200~b,3,4,900,1430
		7.30 is taken as hours with a fraction#-V 60#PLAIN^van,shift start,shift end~Ann,7.30,16.00
		shifts are not kept.*-V##PLAIN^van,shift~Ann,8:00-17:00
	END
}

odd_headings() {
	table 'name,x (km),y (km),service (s)~Depot,0,0~a,30,0,330'
	tm-cat -q -V 60 t.csv >want
	table 'name,x (km),y (km),service (mm:ss)~Depot,0,0~a,30,0,5:30'
	tm-cat -q -V 60 t.csv | diff want - || exit
	table "$PLAIN^van,Speed (%)~Ann,80"
	refuses 1 'not as a share of one' tm-cat -X t.csv u.csv
	table 'Order,Customer ID,kg,Window~1001,3,100,14:00-16:00~1002,4,200,^Customer ID,Name,Lat,Lon~1,Depot,52,5~3,Clinic,52.2,5~4,Forge,51.9,5'
	tm-cat -q -V 50 -C 900 t.csv u.csv | grep -q '^DIMENSION : 3' || fail 'orders were taken for a matrix'
}

clean_files() {
	table 'Order No,Customer Name,Address Line 1,City,Postcode,Phone,E-mail,Latitude,Longitude,Total Weight (kg),Time Window Start,Time Window End,Service Time (min),Delivery Notes,Remarque~0,Depot,1 Dock Road,Ely,1234,0612,,52,5~1,Mill,2 Mill Lane,Ely,1234,+31 6 5550 0101,a@b.c,52.1,5,20,8:00,12:00,5,side door,ring the bell^Vehicle ID,Driver Name,Type,Phone,Capacity (kg),Average Speed (km/h),Cost per km (€)~7,Ann Lee,van,0611,900,40,0.4'
	tm-cat -q -XX t.csv u.csv >out || exit
	table "$PLAIN"
	tm-cat -q t.csv | tm-lkh -q -n 1 | tm-cat -q -f sheet >sheet.csv
	tm-cat -q -XX sheet.csv >out && tm-cat -q -XX -i sheet.csv t.csv >out
}

strictness() {
	table 'name,x,y,Value~a,0,0,1~b,3,4,5'
	tm-cat -X t.csv 2>&1 >out | tail -n 1 | grep -q ', 1 doubt, ' || fail "tm-cat's summary"
	tm-solve -X -t 0.1 t.csv 2>&1 >out | tail -n 1 | grep -q ', 1 doubt, ' || fail "tm-solve's summary"
	refuses 1 'strict.*"Value"' tm-cat -XX t.csv
	refuses 1 'strict.*"Value"' tm-solve -X -X t.csv
	refuses 1 'strict.*"Value"' env TM_STRICT=2 tm-cat -X t.csv
	printf 'x,y\n0,0\n0.1,0.2\n0.3,0.1\n' >small.csv
	refuses 1 strict env TM_STRICT=1 tm-cat -S 1 small.csv
	TM_STRICT=0 must tm-cat -q -S 1 small.csv >out 2>said
}

# Under other names and in another order, as tomorrow's files may come.
maps_change_nothing() {
	{
		days
		echo '-C 9#name,x,y,job type,is depot,order,load~Yard,0,0,,1~a,0,3,P,0,17,2~b,4,0,D,0,17,~c,1,1,D,0,18,1'
		echo '#Kunde,Store lat,Store lon,Chilled (t),Ambient (kg),,Note,Note~Depot,52,5~a,52.1,5,0.2,5,7,x,y^Name,Chilled kg,Ambient kg,speed_mph,Cost per mile,max shift (h)~V,300,900,30,2,8'
		echo '-C 5#name,x,y~Depot,0,0^order,pickup_x,pickup_y,dropoff_x,dropoff_y,load~S,0,3,4,0,2'
	} | while IFS='#' read -r options files; do
		table "$files"
		# shellcheck disable=SC2086
		{
			tm-cat -q $options [tuv].csv | sed 1d >wanted
			tm-cat -q -f columns $options [tuv].csv | sed 's/^[tuv]\.csv/old &/' >map
			tm-cat -q -XX -c @map $options [tuv].csv | sed 1d >got
		}
		[ -s got ] || fail "$files"
		diff wanted got || fail "$files"
	done
}

edited_maps() {
	table 'Wo,x (km),y (km),first_tm,Dauer,Wert~Depot,0,0~a,30,0,0.375,600,7^plaka,kapasite~M1,5'
	may_fail tm-cat -q -f columns -c earliest=first_tm t.csv u.csv >map
	same "$(sed -n '1p; 5p; 7p' map | tr '\n' /)" \
		'file,heading,role,unit,state,example/t.csv,first_tm,earliest,,chosen,0.375 -> 09:00/t.csv,Wert,note,,unused,7/'
	sed 's/Dauer,service,/&s/; s/plaka,[a-z]*/plaka,vehicle/; s/kapasite,[a-z]*/kapasite,max stops/' map >edited
	tm-cat -q -XX -V 60 -c @- u.csv t.csv <edited | tm-sisr -q -n 1 -r 9 | tm-cat -q -f routes >out
	grep -q '^Route 1, M1: .*08:30 to 09:40' out || fail "$(cat out)"
	echo 't.csv,Gone,latest' >>edited
	refuses 1 'edited:10: .*no table has a column "Gone"' tm-cat -XX -V 60 -c @edited t.csv u.csv
	echo 't.csv,Wert,colour' >>edited
	refuses 1 'edited:11: "colour" is no role' tm-cat -c @edited t.csv
	refuses 1 'no column map' tm-cat -c @t.csv t.csv
	refuses 2 'standard input' tm-cat -c @- -

	table 'x,y,qty,weight~0,0,0,0~1,1,1,1'
	may_fail tm-cat -q -f columns t.csv >map
	same "$? $(grep -c . map)" '1 5' 'the map of a table that is refused'
}

# Each line has an option, files, and the same files as they would be with the values written in.
defaults() {
	sed "s/PLAIN/$PLAIN/g; s/@/name,x (km),y (km),/g" <<-'END' | while IFS='#' read -r option files written; do
		service=10min#@service (s)~Depot,0,0~a,30,0,60~b,30,40#@service (s)~Depot,0,0~a,30,0,60~b,30,40,600
		window=8:00-9:00#@latest~Depot,0,0~a,30,0,11:00~b,30,40#@window~Depot,0,0~a,30,0,before 11:00~b,30,40,8:00-9:00
		penalty=70#PLAIN#@penalty~Depot,0,0~a,30,0,70~b,30,40,70
		demand=2#name,x (km),y (km)~a,30,0~Depot,0,0^van,capacity~V,9#@demand~a,30,0,2~Depot,0,0^van,capacity~V,9
		pickup=1t#@m3~Y,0,0~a,30,0,1^van,m3,kg,start~V,9,1500,Y#@m3,pickup (t)~Y,0,0~a,30,0,1,1^van,m3,kg,start~V,9,1500,Y
		vehicle=B#PLAIN^van~A~B#@vehicle~Depot,0,0~a,30,0,B~b,30,40,B^van~A~B
		max hours=8#PLAIN^van,max hours~A,5~B,~C,any#PLAIN^van,max hours~A,5~B,8~C,
		break window=12:00-12:30#PLAIN^van~A#PLAIN^van,break window~A,12:00-12:30
		cost per km=2/mi#PLAIN^van~A#PLAIN^van,cost per mile~A,2
		range=130#PLAIN#PLAIN^van,count,range~vehicle,any,130
	END
		table "$files"
		tm-cat -q -V 60 -A "$option" [tuv].csv >got
		table "$written"
		tm-cat -q -V 60 [tuv].csv | diff - got || fail "$option"
	done || exit
	refuses 2 '-A takes a role' tm-cat -A colour=red t.csv
	refuses 2 'no value for the role service' tm-cat -A service=5kg t.csv
}

check 'doubts: no changed heading passes in silence' no_silent_guess
check 'doubts: guesses, unused columns, unknown words and idle options' doubts
check 'doubts: minutes and seconds, a speed in percent, and orders that are all numbers' odd_headings
check 'doubts: clean files and our own sheets draw none' clean_files
check 'doubts: summaries count them, and -XX refuses' strictness
check 'doubts: a map that is read back changes nothing, and settles all' maps_change_nothing
check 'doubts: edited maps, and faulty ones' edited_maps
check 'doubts: -A is as if the value stood in the table' defaults
