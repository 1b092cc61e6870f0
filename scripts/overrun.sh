#!/bin/sh
# Whether -t holds for fleets: every rule at 100 times the usual size, on one long route and on
# thousands of vehicles that all differ.  It prints the seconds past the limit and the peak memory.
#
#	[LIMIT=2] [SIZE=100] [SHAPES='long wide'] [TOOL=tm-solve] scripts/overrun.sh OUT [CASE ...]
#
# Memory is measured by GNU time, which GNU_TIME names (/usr/bin/time).
set -eu

[ $# -ge 1 ] || {
	echo "usage: overrun.sh OUT [CASE ...]" >&2
	exit 2
}
out=$1 limit=${LIMIT:-2} size=${SIZE:-100}
shift
chosen=" $* "
PATH=${BIN:-$(cd "$(dirname "$0")/../build/bin" && pwd)}:$PATH
mkdir -p "$out"
cd "$out"

# A tool that misses its limit by minutes is ended, so that the other cases still run.
# shellcheck disable=SC3045 # every shell has it
ulimit -t "$(awk -v limit="$limit" 'BEGIN { print int(limit) * 8 + 120 }')"

# Stop i is on a path that winds through a square.  Van k can serve the k-th stretch of it, and is
# then at the stop by minute t of a day that lasts `day`.
# shellcheck disable=SC2016
prelude='
function place(j) {
	i = j; k = int(i / each); row = int(i / side); t = 60 + 3 * (i % each)
	x = ((row % 2 ? side - 1 - i % side : i % side) + rand()) / 10; y = (row + rand()) / 10
}
function span(from, to) { return sprintf("%d:%02d-%d:%02d", from / 60, from % 60, to / 60, to % 60) }
function spans(count,   w, all) {
	for (w = 0; w < count; w++) all = all (w ? ";" : "") span(int((w + rand() / 5) * day / count), int((w + 0.9) * day / count))
	return all
}
function words(first, count,   w, all) {
	for (w = first; w < first + count; w++) all = all (w > first ? ";" : "") "s" w
	return all
}
BEGIN { OFS = ","; each = int(n / vans); side = int(sqrt(n)) + 1; day = 240 + 4 * each }'

# table ROWS STATEMENT 'HEADING=EXPRESSION|...'
table() {
	printf '%s\n' "$3" | tr '|' '\n' | sed -n 's/=.*//p' | paste -s -d , -
	cells=$(printf '%s\n' "$3" | tr '|' '\n' | sed -n 's/^[^=]*=\(.*\)/(\1)/p' | paste -s -d , -)
	awk -v n="$n" -v vans="$vans" "$prelude BEGIN { for (j = 0; j < $1; j++) { $2; print $cells } }"
}

# measure CASE ARGUMENT ...
measure() {
	printf '%s\t%s\t' "$1" "$shape"
	shift
	result=plan
	"${GNU_TIME:-/usr/bin/time}" -o time -f '%e %U %S %M' \
		"${TOOL:-tm-solve}" -t "$limit" "$@" >result 2>log ||
		result=none
	tail -n 1 time | awk -v limit="$limit" -v result=$result '
		{ printf "%+.2f s\t%.2f s\t%.0f MB\t%s\t", $1 - limit, $2 + $3, $4 / 1000, result }'
	tail -n 1 log | cut -d ' ' -f 2- | cut -c 1-90
}

is_chosen() {
	case $chosen in "  " | *" $1 "*) ;; *) return 1 ;; esac
}

# rule CASE STOP-COLUMNS VAN-COLUMNS [OPTION ...]
rule() {
	is_chosen "$1" || return 0
	echo 'name,x (km),y (km)
Yard,0,0' >depots.csv
	table "$n" 'place(j * 7919 % n)' "name=\"S\" i|x (km)=x|y (km)=y|service (min)=1|$2" >stops.csv
	table "$vans" 'place(j * each)' "vehicle=\"V\" k|speed (km/h)=60|fixed cost=20 + k / 100|$3" >vans.csv
	table "$n" 'place(j)' 'vehicle="V" k|name="S" i' >plan.csv
	name=$1
	shift 3
	measure "$name" -d Yard "$@" depots.csv stops.csv vans.csv
}

# request CASE JOB-MEMBERS VEHICLE-MEMBERS
request() {
	is_chosen "$1" || return 0
	awk -v n="$n" -v vans="$vans" "$prelude"'
	function at() { return sprintf("[%.5f,%.5f]", 5 + x / 70, 52 + y / 111) }
	BEGIN {
		printf "{\"jobs\":["
		for (j = 0; j < n; j++) {
			place(j * 7919 % n)
			print (j ? "," : "") "{\"id\":" i ",\"location\":" at() ",\"service\":60," '"$2"' "}"
		}
		printf "],\"vehicles\":["
		for (j = 0; j < vans; j++) {
			place(j * each)
			print (j ? "," : "") "{\"id\":" k ",\"start\":" at() ",\"end\":" at() "," '"$3"' "}"
		}
		print "]}"
	}' | sed 's/\([a-z_][a-z_]*\)=/"\1":/g' >request.json
	measure "$1" -V 60 request.json
}

load='kg=1 + i % 3' room='capacity (kg)=3 * each + k % 7' shift='shift=span(0, day)'
window='window=span(t - 50, t + 70)' pause='break (min)=30|break window=span(day / 2, day / 2 + 60)'
trips='capacity (kg)=12 + int(each / 5) + k % 7|reload (min)=1' wage='cost per hour=20 + k % 11'
breaks=$(for b in 1 2 3 4 5 6 7 8; do
	printf 'break %d (min)=5|break window %d=span(%d * day / 10, %d * day / 10 + 20)|' $b $b $b $b
done)

printf 'time,speed (%%)\n1:00,50\n2:00,80\n3:00,100\n' >traffic.csv

printf 'case\tshape\toverrun\tCPU\tmemory\tresult\tsummary\n'
for shape in ${SHAPES:-long wide}; do
	if [ "$shape" = long ]; then n=$((100 * size)) vans=1; else n=$((200 * size)) vans=$((20 * size)); fi

	# One line for each rule.
	rule capacity "$load" "$room"
	rule loads "$load|pallets=1" "$room|capacity (pallets)=each + 2"
	rule pickups "$load|pickup (kg)=i % 2" "$room"
	rule backhauls 'kg=i % 3 ? 2 : 0|backhaul (kg)=i % 3 ? 0 : 2' "$room"
	rule shipments 'kg=1|shipment="P" int(i / 2)|type=i % 2 ? "delivery" : "pickup"' "$room|$shift"
	rule windows "$window" "$shift"
	rule several-windows 'window=spans(16)' "$shift"
	rule release "$load|release=\"0:\" 10 + i % 40" "$trips|$shift"
	rule reloads "$load" "$trips|max trips=each"
	rule break "$window" "$shift|$pause"
	rule breaks 'window=spans(16)' "$shift|$breaks"
	rule wages "$window" "$shift|$wage"
	rule limits '' 'max hours=day / 60|max driving (min)=day|range (km)=day|max stops=each + 2'
	rule homes "$load" "$room|x (km)=x|y (km)=y"
	rule skills 'skills=words(i * 10, 10)' 'skills=words(k * each * 10, each * 10)'
	rule vehicle 'vehicle="V" k' "$shift"
	rule penalties "$load|penalty=1 + i % 9" "$room"
	rule overfull "$load|$window|priority=i % 10" "capacity (kg)=each + k % 7|$shift" -P
	rule impossible "kg=i % 2 ? 1 : 9 * each|$window" "$room|$shift" -P
	rule balance "$load" "$room|$shift" -B time
	rule under-way "$load|$window" "$room|$shift" -i plan.csv -N "$((n / vans / 100 + 1)):00"
	rule traffic "$window" "$shift|$wage" traffic.csv
	rule lateness "$window|late cost per min=1" "$shift"
	rule overtime "$window" "$shift|$wage|regular hours (min)=day / 2|overtime per hour=50"
	rule rests "$window" "$shift|break after (min)=60|break (min)=5"
	rule rides "$load|max ride (min)=day" "$room|$shift"
	rule mixed "$load|$window" "$trips|$shift|$pause|$wage"
	rule walks 'window=spans(16)' "$shift|$breaks|$wage"
	n=10 vans=1 rule count "$load" "capacity (kg)=9|count=$((10000 * size))"
	request request '"delivery=[1],time_windows=[[" 60 * (t - 50) "," 60 * (t + 70) "]]"' '"capacity=[" each + 2 "]"'
	request setup '"setup=20,delivery=[1]"' '"capacity=[" each + 2 "],breaks=[{id=1,service=600,max_load=[" each / 2 "]}]"'
done
