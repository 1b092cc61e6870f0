#!/bin/sh
# VROOM's requests and replies: tm-requests(5).  The costs and times expected are VROOM's own.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# small [VEHICLE [JOB [CAR [REQUEST]]]] adds these members to the vehicle, to job 11, and so on.
# Without any, the way 0 11 12 0 costs 190, and the other way round 220.
small() {
	cat <<-END
		{"vehicles": [{${1:+$1,} "id": 1, "start_index": 0, "end_index": 0, "capacity": [4]}],
		 "jobs": [{${2:+$2,} "id": 11, "location_index": 1},
		          {"id": 12, "location_index": 2, "delivery": [2]}], ${4:+$4,}
		 "matrices": {"car": {${3:+$3,} "durations": [[0, 60, 100], [70, 0, 40], [90, 50, 0]]}}}
	END
}

METRES='"distances": [[0, 900, 500], [500, 0, 900], [900, 500, 0]]'
COSTS='"costs": [[0, 9, 5], [5, 0, 9], [9, 5, 0]]'

# members KEY ...: for each line of a reply that has the first key, the values of these.
members() {
	awk -v keys="$*" '{
		count = split(keys, key, " ")
		for (i = 1; i <= count && index($0, "\"" key[1] "\":"); i++) {
			value = "-"
			if (match($0, "\"" key[i] "\":(\\[[0-9.,]*]|[^],}]*)"))
				value = substr($0, RSTART + length(key[i]) + 3, RLENGTH - length(key[i]) - 3)
			printf "%s%s", value, (i < count ? " " : "\n")
		}
	}' | tr -d '"'
}

# The cost of the reply on standard input, and its tasks in order.
outline() {
	tee outlined | members cost | sed 1q | tr -d '\n'
	members job <outlined | sed 's/^/ /' | tr -d '\n'
}

solved() {
	tm-sisr -q -n 1 -r 3000 | tm-cat -q -f json | outline
}

# gives OUTLINE, and then small's arguments.
gives() {
	outline=$1
	shift
	same "$(small "$@" | solved)" "$outline" "$*"
}

keys_change_the_answer() {
	gives '190 11 12'
	gives '220 12 11' '"time_window": [0, 220]' '"time_windows": [[0, 10], [140, 150]]'
	gives '130 11' '' '"delivery": [3]'
	gives '220 12 11' '' '"pickup": [3]'
	gives '190 12' '' '"amount": [5]'
	gives '190 12' '"skills": [2]' '"skills": [2, 3]'
	gives '190 11 12' '"skills": [3, 2]' '"skills": [2, 3]'
	gives '130 11' '"max_tasks": 1'
	gives '190 11 12' '"max_travel_time": 190'
	gives '130 11' '"max_travel_time": 189'
	gives '220 12 11' '"max_distance": 1500' '' "$METRES"
	gives '130 11' '"time_window": [1000, 1189]'
	gives '95 11 12' '"time_window": [1000, 1095], "speed_factor": 2'
	gives '190 12' '"time_window": [0, 200]' '"setup": 71'
	gives '190 12' '"time_window": [0, 200], "type": "a"' '"service_per_type": {"a": 71}'
	gives '190 11 12' '"time_window": [0, 200], "type": "b"' '"setup_per_type": {"a": 71}'
	gives '130 11' '"time_window": [0, 200], "breaks": [{"id": 1, "service": 11}]'
	gives '1380 11 12' '"costs": {"fixed": 1000, "per_hour": 7200}'
	gives '240 11 12' '"costs": {"per_task_hour": 1800}' '"setup": 40, "service": 60'
	gives '370 12 11' '"costs": {"per_km": 100}' '' "$METRES"
	gives '15 12 11' '' '' "$COSTS"
}

# The van must be empty by 150, when it would still be on its way to job 12 after job 11.
breaks_limit_the_load() {
	gives '220 12 11' \
		'"breaks": [{"id": 1, "time_windows": [[0, 150]], "max_load": [0]}]' '"service": 100'
}

ranks_as_vroom() {
	same "$(small '"max_tasks": 1' | sed 's/"id": 12/&, "priority": 1/' | solved)" '190 12'
	gives '190 12' '"max_tasks": 1' '"priority": 0, "delivery": [5]'
	gives '130 11' '' '"priority": 1, "delivery": [3]'

	# Where travel is free, the least of it still decides; but fewer vehicles come first.
	small '"costs": {"fixed": 9, "per_hour": 0}' >free.json
	route 1 12 11 >long.json && route 1 11 12 >short.json
	same "$(tm-cat -q -f json free.json long.json short.json | outline)" '9 11 12'
	same "$(tm-cat -q -f json free.json short.json long.json | outline)" '9 11 12'
	cat >two.json <<-'END'
		{"vehicles": [{"id": 1, "start_index": 0, "costs": {"per_hour": 0}},
		              {"id": 2, "start_index": 1, "costs": {"per_hour": 0}}],
		 "jobs": [{"id": 11, "location_index": 0}, {"id": 12, "location_index": 1}],
		 "matrix": [[0, 60], [70, 0]]}
	END
	same "$(tm-sisr -q -r 300 two.json | tm-cat -q -f json | members vehicle duration)" '1 60'
}

# One van costs as much as two, and a van may pass a door twice at no cost but the setup.
optimal_covers_the_ranking() {
	cat >tie.json <<-'END'
		{"vehicles": [{"id": 1, "start_index": 0, "max_tasks": 2}, {"id": 1, "start_index": 0, "max_tasks": 2}],
		 "jobs": [{"id": 1, "location_index": 0}, {"id": 2, "location_index": 1}],
		 "matrix": [[0, 60], [60, 0]]}
	END
	printf 'Route #1: 1\nRoute #2: 2\n' | tm-bound -q tie.json - | tm-mindeg -q | tm-dp -q -k >proved
	same "$(tm-stat -q -f scope,routes,cost,best,bound proved | tr '\t' ' ')" 'instance 1 60 60 60'
	grep -qx 'Cost 60' proved || fail 'the ties show'
	cat >doors.json <<-'END'
		{"vehicles": [{"id": 1, "start_index": 0, "end_index": 0}],
		 "jobs": [{"id": 1, "location_index": 1, "setup": 9}, {"id": 2, "location_index": 2},
		          {"id": 3, "location_index": 1, "setup": 9}],
		 "matrix": [[0, 10, 20], [10, 0, 10], [20, 10, 0]]}
	END
	route 1 1 2 3 >twice.json && route 1 1 3 2 >once.json
	same "$(tm-cat -q -f json doors.json twice.json once.json | outline)" '40 1 3 2'
}

# The free van has no room for the shipment, so the other takes it, for 500 seconds there and 500 back.
a_dear_van_is_used() {
	cat >hire.json <<-'END'
		{"vehicles": [{"id": 0, "end_index": 0, "capacity": [6], "costs": {"per_task_hour": 1700}},
		              {"id": 1, "end_index": 0, "costs": {"per_hour": 0}}],
		 "jobs": [{"id": 5, "location_index": 3}],
		 "shipments": [{"pickup": {"id": 0, "location_index": 0}, "delivery": {"id": 0, "location_index": 1},
		                "amount": [1]}],
		 "matrix": [[0, 500, 250, 150], [500, 0, 250, 350], [250, 250, 0, 200], [150, 350, 200, 0]]}
	END
	solved <hire.json >got
	same "$(members cost unassigned <outlined | sed 1q)" '1000 0'
}

# 190 seconds at 1004 an hour are 52.99.
cost_is_cut_as_by_vroom() {
	gives '52 11 12' '"costs": {"per_hour": 1004}'
	gives '53 11 12' '"costs": {"per_hour": 1004}, "time_window": [0, 999]'
	gives '53 11 12' '"costs": {"per_hour": 1004}' '"time_windows": [[0, 999]]'
}

takes_what_vroom_takes() {
	small '' '' '' '"shipments": [{"pickup": {"id": 5, "location_index": 1, "time_windows": [[500, 600]]},
		"delivery": {"id": 6, "location_index": 2, "time_windows": [[0, 499]]}}]' >late.json
	same "$(solved <late.json)" '190 11 12'
	grep -q '"id":6,.*"reason":"cannot be reached before it closes' outlined || fail "no reason"
	small '"start": [1, 1], "end": [2, 2]' | solved >got
	same "$(members location type <outlined | tr '\n' ' ')" '[1,1] start [2,2] end '
	breaks=$(awk 'BEGIN { for (b = 1; b <= 21; b++) printf "%s{\"id\": %d, \"service\": 1}", (b > 1 ? "," : ""), b }')
	small "\"breaks\": [$breaks]" | sed 's/\[\([24]\)]/[0,0,0,0,0,0,0,0,0,0,0,\1]/' | tm-sisr -q -n 1 -r 20 |
		tm-cat -q -f json >reply.json
	same "$(members cost service delivery <reply.json | sed 1q)" '190 21 [0,0,0,0,0,0,0,0,0,0,0,2]'

	# The route in the reply is the second vehicle's, since the first lacks the skill.
	small '"skills": [1]' '"skills": [1]' | sed 's/"vehicles": ./&{"id": 1, "end_index": 2, "capacity": [4]},/' >twins.json
	route 1 11 12 >reply.json
	same "$(tm-cat -q -f json twins.json reply.json | members vehicle cost)" '1 190'
}

# route VEHICLE JOB ...: the least that a reply can say.
route() {
	vehicle=$1 steps='{"type": "start"}'
	shift
	for job; do
		steps="$steps, {\"type\": \"job\", \"id\": $job}"
	done
	printf '{"routes": [{"vehicle": %s, "steps": [%s]}]}\n' "$vehicle" "$steps"
}

timetable_is_vrooms() {
	must tm-cat -q -f json "$FIXTURES/request.json" >reply.json
	members cost setup service duration waiting_time priority distance <reply.json >got
	members arrival type id waiting_time setup service duration distance load <reply.json >>got
	diff - got <<-'END'
		4603 150 1560 4650 1720 11 28300
		4515 120 1460 2350 1720 7 19600
		88 30 100 2300 0 4 8700
		1700001650 start - 0 0 0 0 0 [9,1]
		1700002400 job 1 0 120 300 750 6000 [5,0]
		1700002820 job 2 0 0 60 750 6000 [7,2]
		1700003380 break 3 620 0 900 1250 10200 [7,2]
		1700004900 job 18446744073709551615 1100 0 200 1250 10200 [2,2]
		1700007300 end - 0 0 0 2350 19600 [2,2]
		1700001800 start - 0 0 0 0 0 [0,0]
		1700001800 pickup 1 0 0 100 0 0 [3,1]
		1700003000 delivery 1 0 30 0 1100 4000 [0,0]
		1700004230 end - 0 0 0 2300 8700 [0,0]
	END
}

# Once through the stream, once as a reply that is read again, and once with both in one file.
nothing_is_lost() {
	request=$FIXTURES/request.json
	must tm-cat -q -f json "$request" >reply.json
	grep -qF '"description":"Café \"Ω\"\u000a=1+1\u0009\\ "' reply.json || fail "text changed"
	grep -qF '"location":[2.35,48.85]' reply.json || fail "no location"
	tm-cat -q "$request" | tm-cat -q -f json | cmp - reply.json || exit
	tm-cat -q -f instance "$request" | tm-cat -q -f json - reply.json | cmp - reply.json || exit
	sed 's/Ω/\\u03a9/' "$request" | cat - reply.json | tm-cat -q -f json | cmp - reply.json
}

# Each reply has one good route, and leaves the other vehicle's jobs out.
replies_are_merged() {
	cat >pairs.json <<-'END'
		{"vehicles": [{"id": 1, "start_index": 0, "max_tasks": 2, "skills": [1]},
		              {"id": 2, "start_index": 0, "max_tasks": 2}],
		 "jobs": [{"id": 1, "location_index": 1, "skills": [1]},
		          {"id": 2, "location_index": 2, "skills": [1]},
		          {"id": 3, "location_index": 1}, {"id": 4, "location_index": 2}],
		 "matrix": [[0, 10, 20], [10, 0, 10], [20, 10, 0]]}
	END
	route 1 1 2 >theirs.json && route 2 3 4 >ours.json
	tm-merge -q pairs.json theirs.json ours.json | tm-mindeg -q | tm-dp -q -k >merged
	same "$(tm-cat -q -f json merged | outline)" '40 1 2 3 4'
}

# A degree along the equator is 111.3 km.
crow_flies() {
	echo '{"vehicles": [{"id": 1, "start": [0, 0]}], "jobs": [{"id": 1, "location": [1, 0]}]}' >crow.json
	must tm-solve -t 0.1 -V 100 -f json crow.json >reply.json 2>said
	grep -q 'warning.*crow flies, at 100 km/h' said || fail "$(cat said)"
	members cost distance <reply.json |
		awk '{ exit !($2 > 111000 && $2 < 111400 && ($1 - 0.036 * $2) ^ 2 < 1) }' || exit
	grep -qF '"location":[1,0]' reply.json
}

nothing_fits() {
	small '"max_tasks": 0' | tm-solve -q -t 0.1 -f json >reply.json
	same "$(members cost routes unassigned <reply.json)" '0 0 2'
	small '"max_tasks": 0' | tm-cat -q -f json - reply.json | cmp - reply.json
}

# Its ids are the instance's numbers, and each vehicle of a type gets one.
any_reply_reads_back() {
	for options in "$@"; do
		# shellcheck disable=SC2086
		tm-gen -q -n 25 $options | tm-sisr -q -n 1 -r 200 >solved
		must tm-cat -q -f json solved >reply.json
		tm-cat -q -f instance solved | tm-cat -q -f json - reply.json | cmp - reply.json || exit
	done
}

# rejects PATTERN, and then small's arguments.
rejects() {
	pattern=$1
	shift
	small "$@" >bad.json
	refuses 1 "$pattern" tm-cat bad.json
}

bad_input_names_the_id() {
	pickup='"pickup": {"id": 5, "location_index": 1, "time_windows": [[500, 600]]}'
	delivery='"delivery": {"id": 6, "location_index": 2, "time_windows": [[0, 499]]}'
	rejects 'pickup 5 is half a shipment' '' '' '' "\"shipments\": [{$pickup}]"
	rejects 'delivery 6 is half a shipment' '' '' '' "\"shipments\": [{$delivery}]"
	rejects "vehicle 1's break 9 does not fit" \
		'"time_window": [0, 999], "breaks": [{"id": 9, "service": 1000}]'
	rejects 'bad.json:2: job 11 .*length 2.*length 1' '' '"delivery": [1, 1]'
	rejects 'job 11 .*location_index" 3.* 3 rows' '' '"location_index": 3'
	rejects 'vehicle 1 .*end_index" 3' '"end_index": 3'
	rejects 'job 12 comes twice' '' '"id": 12'
	rejects 'job 11 has 1.5 in "service"' '' '"service": 1.5'
	rejects 'job 11 .*priority" 101' '' '"priority": 101'
	rejects 'job 11 .*overlap' '' '"time_windows": [[0, 5], [5, 9]]'
	rejects 'vehicle 1 .*closes before it opens' '"time_window": [9, 5]'
	rejects 'vehicle 1 .*speed_factor' '"speed_factor": 0'
	rejects 'vehicle 1 .*"bike".*no "durations"' '"profile": "bike"'
	rejects 'vehicle 1 .*max_distance.*"distances"' '"max_distance": 9'
	rejects 'vehicle 1 .*per_hour.*"costs"' '"costs": {"per_hour": 9}' '' "$COSTS"
	rejects 'row 1, column 2' '' '' '"costs": [[0, 1, 1], [1, 0, null], [1, 1, 0]]'
	rejects 'row 1 is no list of 2' '' '' '"costs": [[0, 1], [1]]'
	rejects 'vehicle 1.* is job 13' '"steps": [{"type": "job", "id": 13}]'
	rejects 'steps.*late at job 11' '"steps": [{"type": "job", "id": 11}]' '"time_windows": [[0, 1]]'
	small >good.json && route 2 11 >reply.json
	refuses 1 'vehicle 2 is not in' tm-cat good.json reply.json
	refuses 1 'no instance before' tm-cat reply.json
	refuses 1 'does not take -C' tm-cat -C 5 good.json
	small '' '"time_window": [0, 1]' >misspelt.json
	refuses 1 'job 11 has the unknown key "time_window"' tm-cat -X misspelt.json
}

failure_is_a_reply() {
	small '' '"location_index": 3' >bad.json
	may_fail tm-solve -f json bad.json >reply.json
	same $? 1
	grep -q '^{"code":2,"error":".*job 11 has the \\"location_index\\" 3.*"}$' reply.json || exit
	small >good.json
	refuses 1 'no plan, but the error.*job 11' tm-cat good.json reply.json
}

check "requests: each key changes the answer" keys_change_the_answer
check "requests: a break limits the load" breaks_limit_the_load
check "requests: plans are ranked as VROOM ranks them" ranks_as_vroom
check "requests: optimal covers the whole ranking" optimal_covers_the_ranking
check "requests: a dear van is used before a job is left out" a_dear_van_is_used
check "requests: a cost is cut down where VROOM cuts it" cost_is_cut_as_by_vroom
check "requests: hopeless shipments, ids that repeat, many amounts and breaks" takes_what_vroom_takes
check "requests: costs and times are those of VROOM's plan mode" timetable_is_vrooms
check "requests: ids, text and times come back as they were given" nothing_is_lost
check "requests: replies are merged" replies_are_merged
check "requests: without matrices, as the crow flies" crow_flies
check "requests: a reply may have no route" nothing_fits
check "requests: the reply to any instance reads back" any_reply_reads_back \
	'-C 60' '-p 2 -T 2 -r shipments,breaks' '-r reloads,penalties'
check "requests: bad input names the id" bad_input_names_the_id
check "requests: a failure is a reply too" failure_is_a_reply
