#!/bin/sh
# tm-vroom, with a command in place of curl and the servers.  The times expected are VROOM's own.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

cp "$FIXTURES/server.sh" server
export TM_FETCH='sh server'

# line [VEHICLE [JOB [JOB]]]: places 100 s apart, with these members for the vehicle and jobs 1 and 2.
line() {
	cat <<-END
		{"vehicles": [{${1:+$1,} "id": 1, "start_index": 0, "end_index": 0}], "options": {},
		 "jobs": [{${2:+$2,} "id": 1, "location_index": 1, "service": 10}, {${3:+$3,} "id": 2, "location_index": 2}],
		 "matrix": [[0, 100, 200], [100, 0, 100], [200, 100, 0]]}
	END
}

# town [VEHICLE [LONGITUDE, LATITUDE]]: the job is 1000 m north and 2000 m east.
town() {
	echo "{\"vehicles\": [{${1:+$1,} \"id\": 1, \"start\": [5, 52]}], \"jobs\": [{\"id\": 7, \"location\": [${2:-5.02, 52.01}]}]}"
}

# answers PATTERN ARGUMENT ...
answers() {
	pattern=$1
	shift
	: >asked
	must tm-vroom "$@" >reply.json 2>said
	same "$(cat said)" '' "standard error"
	tr -d '\n' <reply.json | grep -Eq -e "$pattern" || fail "$*: $(cat reply.json)"
}

# fails CODE PATTERN ARGUMENT ...
fails() {
	code=$1 pattern=$2
	shift 2
	: >asked
	may_fail tm-vroom "$@" >reply.json
	same $? "$code" "status of $*"
	grep -Eq "^\{\"code\":$code,\"error\":\".*$pattern.*\"\}\$" reply.json || fail "$*: $(cat reply.json)"
}

command_line() {
	line >line.json
	answers '"cost":400' -r osrm -a car:127.0.0.1 -p car:1 -l 1 -t 2 -x 9 -i line.json
	answers '"cost":400' --threads=1 --explore 0 --geometry=false --limit=0 <line.json
	answers '"cost":400' -r libosrm "$(line)"
	same "$(cat asked)$(tm-vroom --output out.json --input line.json)" ''
	grep -q '"cost":400' out.json && tm-vroom -v | grep -q tourmerge
}

serves_as_a_link() {
	ln -s "$BIN/tm-vroom" vroom && line >line.json || exit
	PATH=/nowhere ./vroom -i line.json | grep -q '"cost":400'
}

# On a line, the best way from 0 to 7 passes 1 to 12 once on the way out, and 12 to 7 again.
a_mere_tour() {
	awk 'BEGIN {
		printf "{\"vehicles\": [{\"id\": 1, \"start_index\": 0, \"end_index\": 7}], \"jobs\": ["
		for (i = 1; i <= 12; i++) printf "%s{\"id\": %d, \"location_index\": %d}", (i > 1 ? "," : ""), i, i * 5 % 13
		printf "], \"matrix\": ["
		for (a = 0; a <= 12; a++)
			for (b = 0; b <= 12; b++)
				printf "%s%d%s", (b ? "," : a ? ",[" : "["), (a < b ? 10 * (b - a) : a - b), (b < 12 ? "" : "]")
		print "]}"
	}' >tour.json
	answers '"unassigned":0,"cost":125,' -l 5 -i tour.json
	answers '"unassigned":0,"cost":120,' -l 5 "$(sed 's/, "end_index": 7//' tour.json)"
	answers '"unassigned":0,"cost":71,' -l 5 "$(sed 's/"start_index": 0, //' tour.json)"
}

bad_input_is_code_2() {
	fails 2 'unknown option -z' -z
	fails 2 'no port' -p car:x
	fails 2 'cannot open' -i absent
	fails 2 'JSON ends' '{'
	fails 2 'no object' '[1]'
	fails 2 'vehicles' '{"jobs": [{"id": 1, "location_index": 1}]}'
	fails 2 'needs coordinates' -g "$(line)"
	fails 2 'steps.*late' "$(line '"steps": [{"type": "job", "id": 1}]' '"time_windows": [[0, 1]]')"
	fails 2 'bike.* has no server' "$(town '"profile": "bike"')"
	fails 2 'speed_factor' "$(town '"speed_factor": 0')"
	same "$(cat asked)" '' "what was asked"
	may_fail tm-vroom -o out.json '{}'
	grep -q '"code":2' out.json
}

roads_and_geometry() {
	answers '"cost":308,' -a 127.0.0.1 "$(town)"
	! grep -E 'distance|index|geometry' reply.json || exit
	same "$(sed 's/\/5\..*//' asked)" http://127.0.0.1:5000/table/v1/car
	for router in osrm valhalla ors; do
		answers '"geometry":"_gk\|H_qo]o}@\?\?_\|B","cost":308,.*"distance":3000,' -g -r $router "$(town)"
	done
	answers '"cost":308' -a bike:127.0.0.1/b/v1 -p bike:443 -p 1 "$(town '"profile": "bike"')"
	same "$(sed 's/\/5\..*//' asked)" https://127.0.0.1:443/b/v1/table/v1/bike
}

asks_only_for_what_is_lacking() {
	ends='"start": [5, 52], "end": [5, 52]' first='"location": [5.01, 52]' second='"location": [5.02, 52]'
	answers '"cost":400,.*"distance":4000,' -g "$(line "$ends" "$first" "$second")"
	same "$(cut -d / -f 4 asked)" route
	answers '"cost":440,.*"duration":400' "$(line "$ends"', "costs": {"per_km": 10}' "$first" "$second")"
	same "$(cut -d / -f 4 asked)" table
}

routing_failure_is_code_3() {
	fails 3 libosrm -r libosrm "$(town)"
	fails 3 'no road to or from job 7' "$(town '' '101, 52')"
	fails 3 'no road within .* of job 7' "$(town '' '5, 61')"
	printf '%s\n' "printf 'HTTP/1.1 503 Busy\r\nRetry-After: 0\r\n\r\n'" >trouble.1
	answers '"cost":308' "$(town)"
	printf '%s\n' "echo '{\"code\": \"NoRoute\", \"message\": \"Impossible route\"}'" >trouble.3
	fails 3 'NoRoute: Impossible route' -g "$(town)"
}

# timed TIMES STEPS [VEHICLE [JOB [JOB]]]: each arrival, with any waiting and violations.  A step is
# as in job1:at=50.
timed() {
	steps=$(echo "$2" | sed 's/:\([a-z]*\)=/,"service_\1":/g; s/\([a-z][a-z]*\)\([0-9]\)/\1,"id":\2/g' |
		sed 's/^/ /; s/ \([a-z]*\)\([^ ]*\)/,{"type":"\1"\2}/g; s/^,//')
	answers . -c "$(line "\"steps\": [$steps]${3:+, $3}" "${4:-}" "${5:-}")"
	same "$(sed -n 's/.*"arrival":\([0-9]*\),"waiting_time":\([0-9]*\).*"violations":/\1+\2/p' reply.json |
		sed 's/+0//; s/"cause"//g; s/,"duration"//g' | tr -d '[]{}",' | tr '\n' ' ')" "$1 " "$2"
}

plan_mode_times() {
	timed '4900 5000 5110 5310' 'job1:at=5000 job2'
	timed '590 690 800 1000' 'job1 job2 end:after=1000'
	timed '0 100 210+790 1200' 'start:before=0 job1 job2' '' '' '"time_windows": [[1000, 2000]]'
	timed '290 390:lead_time:610 500 700' 'job1 job2' '' '"time_windows": [[1000, 2000]]' '"time_windows": [[0, 500]]'
	timed '290:lead_time:710 390 500 700' 'job1 job2' '"time_window": [1000, 2000]' '' '"time_windows": [[0, 500]]'
	timed '500 600:delay:100 710' 'job1:at=600' '' '"time_windows": [[0, 500], [1000, 2000]]'
	timed '800 900:lead_time:100 1010' 'job1:at=900' '' '"time_windows": [[0, 500], [1000, 2000]]'
	timed '0 100 210:max_tasks 410' 'job1 job2' '"max_tasks": 1'
	answers '"routes":0,"unassigned":2' -c "$(line)"
	fails 2 'cannot keep to' -c "$(line '"steps": [{"type": "job", "id": 1, "service_at": 50}]')"
	fails 2 'job 1.* earlier step' -c "$(line '"steps": [{"type": "job", "id": 1}, {"type": "job", "id": 1}]')"
}

plan_mode_breaks() {
	pause='"breaks": [{"id": 1, "service": 60, "time_windows":'
	timed '0 100 150 270 470' 'start:at=0 job1 break1 job2' "$pause [[150, 900]]}]"
	timed '0 100 210+290 560 760' 'start:at=0 job1 break1 job2' "$pause [[500, 900]]}]"
	timed '730 830 940:lead_time:4060 1000' 'job1 break1' "$pause [[5000, 9000]]}], \"time_window\": [0, 1000]"
	timed '0 0 60' break1 "$pause [[0, 900]]}]"
	! grep missing_break reply.json || exit
	timed '0 100 210 410' 'job1 job2' "$pause [[0, 900]]}]"
	same "$(grep -c '"violations":\[{"cause":"missing_break"}]' reply.json)" 2
}

try() {
	rm -f trouble.*
	check "tm-vroom: $1" "$2"
}

try "VROOM's command line, in silence" command_line
try "a link serves without a PATH" serves_as_a_link
try "a mere tour keeps its ends" a_mere_tour
try "bad input is code 2, and nothing is asked" bad_input_is_code_2
try "roads and geometry from each router" roads_and_geometry
try "only what the request lacks is asked for" asks_only_for_what_is_lacking
try "a server's failure is code 3, in its words" routing_failure_is_code_3
try "plan mode keeps fixed times, and misses windows least" plan_mode_times
try "plan mode takes breaks where they are listed" plan_mode_breaks
