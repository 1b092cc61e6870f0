#!/bin/sh
# Each technique against its absence, at fixed seeds and iterations.  The
# instances are of the kind that the technique is for.  Each margin is about half of the usual gain.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# switched_off SWITCH COMMAND ...
switched_off() (
	export TM_TUNING="${TM_TUNING:-} $1=0"
	shift
	"$@"
)

# total MAKER OPTION ...: the sum of the mean costs of runs on the maker's first three instances.
total() {
	maker=$1
	shift
	for seed in 1 2 3; do
		"$maker" $seed | tm-sisr -q -n 8 "$@" | figure average
	done | awk '{ sum += $1 } END { printf "%.0f\n", sum }'
}

# is_higher A B PERCENT: the file GAINS, if named, collects what each switch gains.
is_higher() {
	[ -z "${GAINS:-}" ] || [ -z "${switch:-}" ] ||
		awk -v a="$1" -v b="$2" -v name="$switch" 'BEGIN { printf "%s %.2f\n", name, 100 * (b / a - 1) }' >>"$GAINS"
	awk -v a="$1" -v b="$2" -v p="$3" 'BEGIN { exit !(a > 0 && b > a * (1 + p / 100)) }' ||
		fail "$2 is not $3% above $1"
}

# pays SWITCH PERCENT MAKER OPTION ...: without the technique, the cost is so much higher.
pays() {
	switch=$1 percent=$2
	shift 2
	is_higher "$(total "$@")" "$(switched_off "$switch" total "$@")" "$percent"
}

long_timed_routes() {
	tm-gen -q -L 1000 -s "$1" -n 300 -C 300 -W 200 -m 8
}

usual_routes() {
	tm-gen -q -L 1000 -s "$1" -n 200 -C 100
}

# The trucks never fill, so only the windows say how many are best.
wide_windows() {
	tm-gen -q -L 1000 -s "$1" -n 100 -C 1000 -W 600
}

no_truck_to_spare() {
	tm-gen -q -L 1000 -s "$1" -n 60 -C 30 >full.vrp
	tm-cat -q -m "$(awk '/SECTION/ { on = /DEMAND/ } on { sum += $2 } END { print int((sum + 29) / 30) }' full.vrp)" full.vrp
}

# Every fourth stop takes half a truck or more, and the others are crumbs.  The pool is of brief runs.
bulky_pool() {
	awk -v state="$1" '
		function draw(limit) { return (state = state * 16807 % 2147483647) % limit }
		BEGIN {
			print "x,y,demand\n0,0,0"
			for (k = 0; k < 200; k++) print draw(1000) "," draw(1000) "," (k % 4 ? 1 + draw(10) : 50 + draw(50))
		}' | tm-cat -q -C 135 -S 1 | tm-sisr -q -n 4 -e 50 -r 20000
}

# dived best|all OPTION ...: the costs of what tm-dive makes of five such pools, summed.
dived() {
	wanted=$1
	shift
	for seed in 1 2 3 4 5; do
		[ -f pool$seed ] || bulky_pool $seed >pool$seed
		must tm-dive -q -b "$@" pool$seed >made
		awk -v wanted="$wanted" '/^Cost/ { sum += best = $2 } END { print wanted == "best" ? best : sum }' made
	done | awk '{ sum += $1 } END { printf "%.0f\n", sum }'
}

# diving_pays SWITCH PERCENT FIGURE OPTION ...
diving_pays() {
	switch=$1 percent=$2
	shift 2
	is_higher "$(dived "$@")" "$(switched_off "$switch" dived "$@")" "$percent"
}

# Within work enough for the duals to cool, but not for them to settle.
early_bounds() {
	for seed in 1 2 3; do
		tm-gen -q -L 1000 -s $seed -n 100 -C 100 | tm-sisr -q -n 1 -r 20000 | tm-bound -q -W 5 | tm-stat -q -f bound
	done | awk '{ sum += $1 } END { print sum }'
}

halves_bound_sooner() {
	is_higher "$(switched_off price_by_halves early_bounds)" "$(early_bounds)" 0.3
}

# Some four stops fill a truck.  The samples show how many routes a run needs while it is hot.
short_routes_made() {
	for seed in 1 2 3; do
		tm-gen -q -L 1000 -s $seed -n 200 -C 20 | must tm-sisr -q -b -n 4 -e 20 -r 20000 -H 200
	done | grep -c '^Route'
}

bias_saves_routes() {
	with=$(short_routes_made)
	without=$(switched_off route_elimination short_routes_made)
	[ "$with" -lt $((without - without / 400)) ] || fail "$with routes with the bias, and $without without"
}

# What the heat gains shows only in long runs, so this only sees that a run begins hotter.
first_sample() {
	tm-gen -q -L 1000 -n 600 -C 300 | tm-sisr -q -n 1 -e 20 -r 200000 | awk '/^Cost/ && !n++ { print $2 }'
}

long_routes_start_hotter() {
	is_higher "$(switched_off long_route_heat first_sample)" "$(first_sample)" 1
}

# Each size holds twice as much as the last, and is dearer to own and to drive.
three_sizes() {
	tm-gen -q -L 1000 -s "$1" -n 100 -C 100 | awk '
		/^CAPACITY|^EOF/ { next }
		/^TYPE/ { print "TYPE: HFVRP\nVEHICLES: 75"; next }
		{ print }
		END {
			print "CAPACITY_SECTION"
			for (k = 0; k < 75; k++) print k + 1, 20 * 2 ^ (k % 3)
			print "VEHICLES_FIXED_COST_SECTION"
			for (k = 0; k < 75; k++) print k + 1, int(1000 * 2.3 ^ (k % 3))
			print "VEHICLES_UNIT_DISTANCE_COST_SECTION"
			for (k = 0; k < 75; k++) print k + 1, 1 + k % 3
		}'
}

# There are four kinds of vehicle, and two of them may serve each stop.
choosy_stops() {
	tm-gen -q -L 1000 -s "$1" -n 160 -C 100 -W 200 | awk '
		/^EOF/ { next }
		/^TYPE/ { print "TYPE: SDVRPTW\nVEHICLES: 16"; next }
		{ print }
		END {
			print "VEHICLES_ALLOWED_CLIENTS_SECTION"
			for (k = 0; k < 16; k++) {
				line = k + 1
				for (v = 2; v <= 160; v++)
					if (v % 4 == k % 4 || (v + 1 + int(v / 4) % 3) % 4 == k % 4)
						line = line " " v
				print line
			}
		}'
}

# No stop is worth the drive to its village, but a whole village is.
villages() {
	awk -v state="$1" 'BEGIN {
		print "x,y,demand,penalty\n0,0,0,"
		for (village = 0; village < 12; village++) {
			x = int((1000 + 40 * village) * cos(0.52 * village + state))
			y = int((1000 + 40 * village) * sin(0.52 * village + state))
			for (k = 0; k < 8; k++) {
				state = (state * 75 + 74) % 65537
				print x + state % 50 "," y + state % 47 ",1,330"
			}
		}
	}' | tm-cat -q -C "${2:-30}"
}

# Here each village needs a truck of its own.
full_villages() {
	villages "$1" 8
}

# A route pays only when it is full, and narrow windows make it hard to fill one.
slim_margins() {
	awk -v state="$1" '
		function draw(limit) { return (state = state * 16807 % 2147483647) % limit }
		BEGIN {
			print "x,y,demand,opens,closes,penalty\n500,500,0,0,9000,"
			for (k = 0; k < 300; k++) {
				x = draw(1000)
				y = draw(1000)
				opens = 800 + draw(7000)
				print x "," y ",1," opens "," opens + 100 ",130"
			}
		}' | tm-cat -q -C 100 -S 1
}

dear_vehicles() {
	tm-gen -q -L 1000 -s "$1" -n 101 -C 100 -W 300 -r shipments | tm-cat -q -K 100000
}

# orders SEED COUNT LOAD STEP STEPS CELLS: stops in a square, with loads from LOAD up, and these cells.
orders() {
	awk -v state="$1" -v count="$2" -v load="$3" -v step="$4" -v steps="$5" -v cells="$6" '
		function draw(limit) { return (state = state * 16807 % 2147483647) % limit }
		BEGIN {
			print "name,x,y,demand,split,days,visits\nDepot,500,500,0"
			for (k = 0; k < count; k++) print "c" k "," draw(1000) "," draw(1000) "," load + step * draw(steps) "," cells
		}'
}

# Two orders all but fill a truck.
split_orders() {
	orders "$1" 60 30 1 31 yes | tm-cat -q -C 100 -S 1
}

# No two fit one truck, so each that is served whole leaves room empty.
large_split_orders() {
	orders "$1" 40 60 30 2 yes | tm-cat -q -C 100 -S 1
}

# Tight villages, of which the near ones lie on the way to the far ones.
split_villages() {
	awk -v state="$1" '
		function draw(limit) { return (state = state * 16807 % 2147483647) % limit }
		BEGIN {
			print "name,x,y,demand,split\nDepot,0,0,0"
			for (k = 0; k < 120; k++)
				print "c" k "," 50 + k % 6 * 190 + draw(60) "," k % 2 * 300 - 150 + draw(60) "," 10 + draw(41) ",yes"
		}' | tm-cat -q -C 100 -S 1
}

# week SEED COUNT CELLS
week() {
	printf 'vehicle,count,capacity,days\nVan,20,400,Mon-Sat\n' >vans.csv
	orders "$1" "$2" 30 1 31 ",$3" | tm-cat -q -S 1 - vans.csv
}

twice_a_week() {
	week "$1" 100 'Mon+Thu; Tue+Fri; Wed+Sat'
}

every_day() {
	week "$1" 50 Mon-Sat,6
}

# Stops round a lake.  One way round is dearer on average but uneven, so a search may make more of it.
lakeside() {
	awk -v state="$1" '
		function draw(limit) { return (state = state * 16807 % 2147483647) % limit }
		BEGIN {
			for (v = 0; v < 100; v++) {
				radius = 1000 + draw(300)
				angle = draw(6283) / 1000
				x[v] = radius * cos(angle)
				y[v] = radius * sin(angle)
			}
			print "TYPE: ATSP\nDIMENSION: 100\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION"
			for (a = 0; a < 100; a++)
				for (b = 0; b < 100; b++) {
					factor = x[a] * y[b] > y[a] * x[b] ? (80 + draw(48)) / 100 : 1
					print int(factor * sqrt((x[a] - x[b]) ^ 2 + (y[a] - y[b]) ^ 2))
				}
		}'
}

# The start goes the wrong way round about one lake in four.
lakeside_tours() {
	for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
		lakeside $seed | tm-lkh -q -n 4 -r 5 | figure best
	done | awk '{ sum += $1 } END { print sum }'
}

reversed_starts_pay() {
	switch=reversed_starts
	is_higher "$(lakeside_tours)" "$(switched_off reversed_starts lakeside_tours)" 0.03
}

# The work is over twice what a proof takes with the potentials, and under half of that without.
potentials_prove_on_hills() {
	tm-gen -q -L 1000 -n 400 -s 3 >flat.tsp
	must tm-lkh -q -b -n 16 -r 1 -K 2 flat.tsp >tours
	awk -v terrain=hills -f "$ROOT/scripts/terrain.awk" flat.tsp | tm-merge -q - tours | tm-mindeg -q >hills
	must tm-dp -q -x -a tree -W 0.3 hills >proved
	switched_off tree_potentials tm-dp -q -x -a tree -W 0.3 hills >unproved
	same $? 3 "status without potentials"
}

# Both ways take the same steps, and so write the same bytes.
vectors_change_nothing() {
	while read -r options; do
		# shellcheck disable=SC2086 # several options
		tm-gen -q -n 90 $options >day
		must tm-sisr -q -n 1 -e 5 -r 1500 day >with
		switched_off vectors must tm-sisr -q -n 1 -e 5 -r 1500 day >without
		cmp with without || fail "they differ after tm-gen $options"
	done <<-END
		-C 12 -L 30 -p 2
		-C 600 -p 2
		-C 60 -p 2 -T 3
		-C 60 -T 2 -r backhauls
		-C 200 -p 2 -T 2 -W 300000 -u 20000
		-C 100 -T 2 -W 300000 -u 20000 -r shipments,breaks
		-C 30 -T 2 -W 300000 -u 20000 -r reloads
	END
}

check "quality: vectors give the bytes that portable C gives" vectors_change_nothing
if [ "${TEST_PERCENT:-100}" -lt 100 ]; then
	echo "skip quality: only a share of the cases is asked for"
	exit
fi
check "quality: exchanging tails pays" pays tail_exchange 1 long_timed_routes -r 5000
check "quality: the bias toward fewer routes saves some" bias_saves_routes
check "quality: runs without that bias pay under windows" pays unbiased_runs 0.8 wide_windows -r 4000
check "quality: long routes start hotter" long_routes_start_hotter
check "quality: a second string pays" pays second_string 0.2 usual_routes -r 4000
check "quality: cheap overload pays in a full fleet" pays full_fleet 0.15 no_truck_to_spare -r 4000
check "quality: dives beat runs from the best" diving_pays dives 0.05 best -n 16 -r 20000 -H 20
check "quality: shortened routes make better dives" diving_pays shorten_routes 2 all -n 8 -r 1
check "quality: pricing by halves bounds sooner" halves_bound_sooner
check "quality: reversed starts pay on one-way roads" reversed_starts_pay
check "quality: the tree DP's potentials pay on hills" potentials_prove_on_hills
check "quality: changing a route's vehicle pays" pays change_vehicle 0.15 three_sizes -r 4000 -n 16
check "quality: trimming a route to its new vehicle pays" pays trim_route 0.15 three_sizes -r 4000 -n 16
check "quality: short strings pay under skills" pays short_strings 0.7 choosy_stops -r 6000
check "quality: taking all visits of a task pays" pays regroup 1 twice_a_week -r 3000 -n 4
check "quality: ruins that keep to one day pay" pays one_day_ruins 0.7 every_day -r 3000 -n 4
check "quality: splitting orders that would fit pays" pays share_orders 0.5 split_orders -r 2000
check "quality: gentle runs pay for split orders" pays gentle_splits 0.15 split_orders -r 4000
check "quality: filling cheap room pays" pays bargains 0.25 large_split_orders -r 4000
check "quality: far routes pay for split orders in villages" pays far_shares 0.2 split_villages -r 4000

# These two are for runs from a given plan, which do not raise the penalties.
check "quality: opening a route on purpose pays" switched_off raise_penalties \
	pays open_route 0.1 full_villages -r 2000 -n 16
check "quality: serving a stop at a loss pays" switched_off raise_penalties \
	pays serve_at_a_loss 1 villages -r 3000

check "quality: raising the penalties at first pays" pays raise_penalties 0.4 slim_margins -r 10000 -n 4
check "quality: saving vehicles first pays" pays save_vehicles 2 dear_vehicles -r 3000
