#!/bin/sh
# How time and memory grow: with the nodes at a fixed width, or with the number of tours;
# for a fleet, with its stops and its vehicles; or what a second thread gives a large week.
#
#	scripts/scale.sh nodes OUT
#	scripts/scale.sh tours OUT INSTANCE
#	[ITERATIONS=200000] [STOPS=10000] scripts/scale.sh fleet OUT
#	scripts/scale.sh week OUT
#
# Memory is measured by GNU time, which GNU_TIME names (/usr/bin/time).
set -eu

[ $# -ge 2 ] || {
	echo "usage: scale.sh nodes OUT | scale.sh tours OUT INSTANCE | scale.sh fleet|week OUT" >&2
	exit 2
}
out=$2
PATH=${BIN:-$(cd "$(dirname "$0")/../build/bin" && pwd)}:$PATH
mkdir -p "$out"

# measure INPUT OUTPUT COMMAND ...
measure() {
	input=$out/$1 output=$out/$2
	shift 2
	"${GNU_TIME:-/usr/bin/time}" -o "$out/time" -f '%e %M' "$@" -q "$input" >"$output"
	awk '{ printf "\t%.2f s %.0f MB", $1, $2 / 1000 }' "$out/time"
}

merge() {
	measure pool merged tm-merge
	measure merged td tm-mindeg -j 1
	measure td solved tm-dp -j 1 -k
	if grep -q 'Status.* optimal' "$out/solved"; then status=optimal; else status=feasible; fi
	tm-stat -q "$out/solved" | awk -F '\t' -v status=$status 'NR == 2 { print "\t" $6 "\t" $7 "\t" status }'
}

# Nodes along a strip, and four tours that each swap neighbours at random, so the width stays put.
strip() {
	awk -v n="$1" 'BEGIN {
		print "DIMENSION : " n "\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION"
		for (i = 1; i <= n; i++) print i, 10 * i, int(rand() * 60)
		for (tour = 0; tour < 4; tour++) {
			print "EOF\nTOUR_SECTION"
			for (i = 1; i <= n; i++)
				if (i < n && rand() < 0.1) { print i + 1; print i++ } else print i
		}
	}'
}

# fleet STOPS DEPOTS TYPES VEHICLES
fleet() {
	tm-gen -q -n $(($1 + $2)) -p "$2" -T "$3" -m "$4" -C 200 -r loads,skills >"$out/day"
	printf '%s\t%s\t%s\t%s' "$@"
}

# Microseconds, from two runs of different lengths, so that reading and the first plan cancel out.
iteration() {
	iterations=${ITERATIONS:-200000}
	for factor in 1 2; do
		"${GNU_TIME:-/usr/bin/time}" -o "$out/time.$factor" -f '%U %S %M' \
			tm-sisr -q -b -j 1 -n 1 -r $((factor * iterations)) "$out/day" >"$out/plan"
	done
	tm-stat -q "$out/day" "$out/plan" >/dev/null
	awk -v iterations="$iterations" 'NR == 1 { first = $1 + $2; next }
		{ printf "\t%.1f us %.0f MB\n", 1e6 * ($1 + $2 - first) / iterations, $3 / 1000 }' "$out/time.1" "$out/time.2"
}

# 2,000 customers round a town, with one to three visits each, and 40 vans from Monday to Saturday.
week() {
	awk 'function draw(limit) { return (state = state * 16807 % 2147483647) % limit }
	BEGIN {
		state = 1
		split("Mon-Sat,,,|Mon+Thu; Tue+Fri; Wed+Sat,,,yes|,3,2,|,2,2,", days, "|")
		print "name,x (km),y (km),kg,window,service (min),days,visits,spacing,same vehicle\nDepot,20,20"
		for (k = 1; k <= 2000; k++)
			print "c" k "," draw(4000) / 100 "," draw(4000) / 100 "," 10 + draw(90) "," \
				(k % 3 ? "" : k % 2 ? "8:00-12:00" : "12:00-16:00") ",10," days[1 + k % 4]
	}' >"$out/customers.csv"
	printf 'vehicle,count,capacity (kg),shift,days\nVan,40,1200,7:00-17:00,Mon-Sat\n' >"$out/vans.csv"
	tm-cat -q -V 40 "$out/customers.csv" "$out/vans.csv" >"$out/week"
}

if [ "$1" = week ]; then
	week
	printf 'threads\tseed\ttm-solve\tcost\n'
	for seed in 1 2 3; do
		for threads in 1 2; do
			printf '%s\t%s' $threads $seed
			measure week plan tm-solve -j $threads -s $seed
			printf '\t' && tm-stat -q -f cost "$out/week" "$out/plan"
		done
	done
	exit
fi

if [ "$1" = fleet ]; then
	stops=${STOPS:-10000}
	printf 'stops\tdepots\ttypes\tvehicles\ttm-solve\tcost\n'
	for seconds in 1 10; do
		fleet "$stops" 20 10 $((stops / 20))
		measure day plan tm-solve -t $seconds
		printf '\t' && tm-stat -q -f best "$out/day" "$out/plan"
	done
	printf '\nstops\tdepots\ttypes\tvehicles\tan iteration\n'
	for n in $((stops / 10)) "$stops" $((stops * 10)); do
		fleet "$n" 20 10 $((n / 20 < 100 ? 100 : n / 20)) && iteration
	done
	for vehicles in $((stops / 100)) "$stops"; do
		fleet $((stops / 10)) 1 1 "$vehicles" && iteration
	done
	exit
fi

printf '%s\ttm-merge\ttm-mindeg\ttm-dp\twidth\tcost\tstatus\n' "$1"
if [ "$1" = nodes ]; then
	for n in 10000 100000 1000000; do
		strip $n >"$out/pool"
		printf %s $n
		merge
	done
else
	for tours in 10 30 100 300 1000; do
		tm-lkh -q -n $tours -r 1 "$3" >"$out/pool"
		printf %s $tours
		merge
	done
fi
