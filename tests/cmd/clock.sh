#!/bin/sh
# The rules of the clock, from tables to sheets.  Each cost is worked out by hand.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/tabular.sh
. "$ROOT/tests/tabular.sh"

# At 60 km/h, a minute for each km.
DAY='name,x (km),y (km),window~Depot,0,0,~a,30,0,8:00-8:40'
PAID='van,shift,latest start,cost per hour~Ann,8:00-18:00,8:00,60'

spelt_out() {
	sed "s/DAY/$DAY/; s/PAID/$PAID/; s/@/name,x (km),y (km),/"
}

# Each line has the least cost, options and files.  The sheet must check at that cost too.
costs() {
	spelt_out | while IFS='#' read -r cost options files; do
		table "$files"
		# shellcheck disable=SC2086 # the options are words
		{
			tm-cat -q -XX $options [tuv].csv | tm-sisr -q -n 1 -r 200 | tm-cat -q -f sheet >plan
			must tm-check -q -XX -f json -i plan $options [tuv].csv >reply
		}
		same "$(tr ',' '\n' <reply | sed -n 's/.*"cost": *//p' | sed 1q)" "$cost" "$files"
	done
}

vast_delay() {
	printf '%s\n' "$DAY" | tr '~' '\n' >stops.csv
	printf 'time,delay\n7:00,30\n' >jam.csv
	refuses 1 'takes 30 times as long' tm-cat -XX -V 60 stops.csv jam.csv
}

# The distance is 3.006 and the time 1.006, which each round up; together they are 4.012.
parts_add_up() {
	printf 'name,x (km),y (km)\nDepot,0,0\na,30,0\n' >stops.csv
	printf 'van,cost per km,cost per hour,regular hours,overtime per hour\nAnn,0.0501,1.006,8,2\n' >van.csv
	must tm-solve -q -t 0.2 -f routes -V 60 stops.csv van.csv >plan
	grep -q 'cost 4.01 = 3.01 distance + 1.00 time' plan || fail "$(sed 1q plan)"
}

delay_beside_rests() {
	printf 'name,x (km),y (km)\nDepot,0,0\na,300,0\n' >stops.csv
	printf 'van,shift,break after (h),break (min)\nAnn,6:00-23:00,2,30\n' >van.csv
	printf 'vehicle,name,delay\nAnn,a,30\n' >late.csv
	must tm-check -N 9:00 -i late.csv -V 60 stops.csv van.csv >plan 2>said
	grep -q 'warning: the delay of .*Ann.* may pass for a rest' said || fail "$(cat said)"
}

# Out at half speed for 20 minutes, which takes 10 more; and so on.
traffic() {
	costs <<-'END'
		70#-V 60#DAY^PAID^time,speed (%)~7:00,50~8:20,100
		70#-V 60#DAY^PAID^From,To,Speed factor~7:00,8:20,0.5
		70#-V 60#DAY^PAID^time,delay~7:00,2~8:20,1
		70##DAY^PAID^time,speed (km/h)~7:00,30~8:20,60
		45#-V 60#DAY^PAID^hour,speed (%)~8,100~8.5,200
		90#-V 60#@class~Depot,0,0,~a,30,0,Town^PAID^class,time,speed (%)~town,0:00,50
		60#-V 60#@window~Depot,0,0,~a,30,0,^van,shift,cost per hour~Ann,7:00-18:00,60^time,speed (%)~7:00,50~9:00,100
		90#-V 60#from,to,km,class~Depot,a,30,lane~a,Depot,30,motorway^PAID^class,time,speed (%)~lane,0:00,50
	END
}

prices_and_rests() {
	costs <<-'END'
		80#-V 60#@window,late cost per min~Depot,0,0~a,30,0,8:00-8:20,2^PAID
		65#-V 60 -A latecost=30/h#@window~Depot,0,0~a,30,0,7:00-7:10; 8:00-8:20^PAID
		60#-V 60#@window,late cost per hour,max late (min)~Depot,0,0~a,30,0,8:00-8:20,0,10^PAID
		75#-V 60#DAY^van,cost per hour,regular hours (min),overtime per hour~Ann,60,45,120
		80#-V 60#DAY^van,cost per hour,break after (min),break (min)~Ann,60,25,10
		60#-V 60#DAY^van,cost per hour,break (min),break window~Ann,60,30,12:00-13:00
		90#-V 60#DAY^van,shift,cost per hour,break (min),break window~Ann,8:00-18:00,60,30,8:15-8:45
		140#-V 60#@max ride (min)~Depot,0,0~a,30,0,35~b,0,40,45^van,count~Ann,2
	END
}

# b could be served on the way, but the passenger would then sit through its half hour.
rides() {
	costs <<-'END'
		60#-V 60 -C 9#@type,shipment,load,service,max ride~Depot,0,0,depot~p,10,0,pickup,S,1,,25~d,30,0,delivery,S,1~b,20,0,delivery,,1,30
	END
	grep -E '^1,[123],' plan | cut -d , -f 3 | tr -d '\n' | grep -q pd || fail "$(cat plan)"
}

bad_rows() {
	spelt_out <<-'END' | refused
		v.csv:3: .*not a speed above 0#-V 60#DAY^PAID^time,speed (%)~7:00,50~9:00,0
		v.csv:3: the time 0?6:00 is out of order#-V 60#DAY^PAID^time,speed (%)~7:00,50~6:00,90
		v.csv:2: no road and no stop has the class "lane"#-V 60#DAY^PAID^class,time,speed (%)~lane,7:00,50
		u.csv:2: "Ann" has a price for overtime, but no regular#-V 60#DAY^van,overtime per hour~Ann,30
		u.csv:2: "Ann" must rest#-V 60#DAY^van,break after~Ann,2:00
		t.csv:3: the ride from "?p"? .* takes 20 min#-V 60 -C 9#@type,shipment,load,max ride~Depot,0,0,depot~p,10,0,pickup,S,1,15~d,30,0,delivery,S,1
		max ride.*break after|break after.*max ride#-V 60#@max ride~Depot,0,0~a,30,0,90^van,break after,break~Ann,2:00,15
		only distances are known##@kg~Depot,0,0,0~a,30,0,1^van,kg~Ann,9^time,speed (%)~7:00,50
	END
}

idle_columns() {
	spelt_out <<-'END' | warned warning
		"max late" has no effect#-V 60 -A maxlate=10#DAY^PAID
		regular hours of "Ann" have no effect#-V 60#DAY^van,regular hours~Ann,8
	END
}

# A generated day has a solution, whichever of these rules it has.
generated() {
	for rules in traffic,wages lateness,overtime rests,traffic rides,shipments,reloads rides,traffic,breaks; do
		must tm-gen -q -n 30 -L 100 -W 80 -u 5 -r $rules >day
		must tm-sisr -q -n 1 -r 300 day >solved
		same "$(tm-stat -q -f solutions solved)" 1 "$rules"
	done
}

check 'clock: traffic, however it is written' traffic
check 'clock: lateness, overtime, rests and breaks that are not owed' prices_and_rests
check 'clock: a ride is kept short' rides
check 'clock: bad input names its row' bad_rows
check 'clock: a column that has no effect gets a warning' idle_columns
check 'clock: a delay of many times draws a doubt' vast_delay
check 'clock: the parts of a cost add up as shown' parts_add_up
check 'clock: a delay beside rests draws a warning' delay_beside_rests
check 'clock: generated days have solutions' generated
