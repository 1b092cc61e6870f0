#!/bin/sh
# The makefiles in scripts/.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

mkdir data
tm-gen -q -n 120 >data/a.tsp
tm-gen -q -n 16 -C 20 >data/b.vrp
cp "$FIXTURES/box.tsp" data
printf 'box\t160\n' >data/optima.tsv

experiment() {
	"${MAKE:-make}" -f "$ROOT/scripts/experiment.mk" SHELL="${TEST_SHELL:-sh}" BIN="$BIN" DATA=data "$@"
}

# The stages of instance a that a run makes.
remade() {
	must experiment "$@" 2>make.log | sed -n 's|.*mv -f [^ ]* [a-z]*/a\.||p' | grep -v stat | sort | tr '\n' ' '
}

table() {
	experiment -s OUT=table >/dev/null || exit
	same "$(grep '^box' table/results.tsv | cut -f 1-3,9-12 | tr '\t' ' ')" "box 6 12 200 optimal 160 25.0000"
	same "$(grep '^a' table/results.tsv | cut -f 6,9,12 | tr '\t' ' ')" \
		"$(figure width table/a.td) $(figure best data/a.tsp table/a.sol) -"
	grep -q '</svg>' table/b.svg
}

parallel_make() {
	experiment -s OUT=one && experiment -s -j 6 OUT=many || exit
	same_results one many
}

settings() {
	experiment -s OUT=set || exit
	same "$(remade OUT=set)" ""
	same "$(remade OUT=set SOLVE='tm-dp -W 9')" "sol svg "
	same "$(remade OUT=set SEEDS='1 2 4')" "4.pool merged sol svg td "
	same "$(remade OUT=set SEEDS='1 2')" "merged sol svg td "
	same "$(remade OUT=set SEEDS='1 2' TSP_GENERATOR="tm-lkh -r 1 | tm-lkh -n '1' -r 1")" \
		"1.pool 2.pool merged sol svg td "
}

# The stage writes half of its output and then kills make, which so cannot clean up.
resumes() {
	cat >flaky <<-'END'
		[ -f victim ] || exec tm-mindeg "$@"
		tm-mindeg "$@" | head -n 50
		kill -s KILL "$(cat victim)" $$
	END
	sh -c 'echo $$ >victim && exec "$@"' sh "${MAKE:-make}" -f "$ROOT/scripts/experiment.mk" \
		BIN="$BIN" DATA=data OUT=cut DECOMPOSE='sh flaky' && fail "make survived"
	rm victim
	[ -s cut/a.td.part ] || fail "nothing was half written"
	same "$(remade OUT=cut DECOMPOSE='sh flaky')" "sol svg td "
	experiment -s OUT=whole && same_results cut whole
}

missing_seeds() {
	experiment -s OUT=lost seed-1 seed-3 || exit
	same "$(experiment -s OUT=lost missing)" 2
}

# Round the triangle one way costs 3, and the other way 27.  The two customers both want serving
# at 50, so each needs its own truck: 2 * (30 + 40), in tenths.
direction_and_time() {
	mkdir other
	printf '%s\n' 'TYPE : ATSP' 'DIMENSION : 3' 'EDGE_WEIGHT_TYPE : EXPLICIT' 'EDGE_WEIGHT_FORMAT : FULL_MATRIX' \
		EDGE_WEIGHT_SECTION '0 9 1' '1 0 9' '9 1 0' >other/ring.atsp
	printf '%s\n' day VEHICLE 'NUMBER CAPACITY' '2 10' CUSTOMER \
		'CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME' \
		'0 0 0 0 0 200 0' '1 30 0 1 50 50 5' '2 0 40 1 50 50 5' >other/day.txt
	echo 'no instance' >other/notes.txt
	printf 'ring.atsp\t3\t2\n' >other/best.tsv
	must experiment -s DATA=other OUT=mixed >/dev/null
	same "$(sed 1d mixed/results.tsv | cut -f 1,9,12 | tr '\t\n' '  ')" "day 1400 - ring 3 50.0000 "
}

# Each depot's van serves the stop beside it, for 2 * (3 + 4).  The generated fleet only has to work.
fleets() {
	mkdir -p fleet/town.day
	printf 'name,x,y,demand,type\nWest,0,0,0,depot\nEast,90,0,0,depot\nA,3,0,1,\nB,90,4,1,\n' >fleet/town.day/stops.csv
	printf 'vehicle,start,capacity\nOne,West,5\nTwo,East,5\n' >fleet/town.day/vans.csv
	tm-gen -q -n 20 -p 2 -T 2 -r skills,shipments >fleet/made.vrp
	printf '2 9 1\n0 0 0 0 0 99 0 0 0\n1 3 0 5 0 99 1 0 2\n2 3 4 -5 0 99 1 1 0\n' >fleet/pair.txt
	must experiment -s DATA=fleet OUT=fleets FLEET_GENERATOR='tm-sisr -j 1 -n 2 -r 500' >/dev/null
	same "$(tm-stat -q -f cost fleets/town.instance fleets/town.sol)" 14
	same "$(grep ^pair fleets/results.tsv | cut -f 9)" 12000
	same "$(grep ^made fleets/results.tsv | cut -f 9)" "$(figure best fleet/made.vrp fleets/made.sol)"
}

# Stand-ins for Slurm that run each task at once, and refuse an index past the limit.
arrays_are_split() {
	mkdir mock
	printf '#!/bin/sh\necho "MaxArraySize            = 2"\n' >mock/scontrol
	cat >mock/sbatch <<-'END'
		#!/bin/sh
		for word; do
			case $word in
			--array=*) last=${word#*=0-} ;;
			--dependency=*) echo "$word" >awaited ;;
			*/slurm.sh) break ;;
			esac
			shift
		done
		[ -n "${last:-}" ] || exec "$@"
		[ "$last" -lt 2 ] || exit
		while [ "$last" -ge 0 ]; do
			SLURM_ARRAY_TASK_ID=$last "$@" >&2 && last=$((last - 1)) || exit
		done
		echo >>arrays && grep -c '' arrays
	END
	chmod +x mock/*
	set -- BIN="$BIN" DATA=data NAMES=box SEEDS='3 1 4 15 9'
	(PATH=$PWD/mock:$PATH && must shell "$ROOT/scripts/slurm.sh" "$@" OUT=split)
	same "$(cat awaited)" --dependency=afterany:1:2:3
	must experiment -s "$@" OUT=unsplit && same_results split unsplit
}

# raced RACE VARIABLE=value ...
raced() {
	name=$1 && shift
	# shellcheck disable=SC2086 # a shell may have options
	env "$@" ${TEST_SHELL:-sh} "$ROOT/scripts/race.sh" "$name" field raced
}

# The stand-in for HGS serves each arm with its own truck, or with seed 2 forgets a customer.
race() {
	mkdir -p field/cvrplib && cp "$FIXTURES/arms.vrp" field/cvrplib/X-arms.vrp
	printf 'X-arms\t64\n' >field/cvrplib/best.tsv
	tm-sisr -q -b -n 1 -m 2 "$FIXTURES/arms.vrp" >peer.1 && sed '/^Route #2/d' peer.1 >peer.2 || exit
	# shellcheck disable=SC2016 # for that script
	echo 'echo >>calls; cp "peer.$6" "$2"' >peer
	for seeds in 1 1 '1 2'; do
		raced cvrp HGS='sh peer' SEEDS="$seeds" SOLVERS='tm-sisr hgs' >"table.$seeds" || exit
	done
	same "$(grep X-arms table.1 | tr -s ' ')" "X-arms 25.0000 87.5000"
	same "$(grep failed 'table.1 2' | tr -s ' ')" "failed 0/2 1/2"
	same "$(grep -c '' calls)" 2 "the peer's runs"
}

# A quick stand-in for HGS, so the picture has two lines of two points.
curve() {
	mkdir -p field/cvrplib && cp "$FIXTURES/arms.vrp" field/cvrplib/X-arms.vrp
	printf 'X-arms\t64\n' >field/cvrplib/best.tsv
	tm-sisr -q -b -n 1 -m 2 "$FIXTURES/arms.vrp" >routes
	# shellcheck disable=SC2016 # for that script
	echo 'cp routes "$2"' >stand-in
	HGS='sh stand-in' SEEDS='1 2' SOLVERS='tm-sisr hgs' SHARES='0.1 0.3' \
		must shell "$ROOT/scripts/curve.sh" cvrp field curved >gap.svg
	same "$(sed -n 's/.*<title>\(.*\): .* s, \(.*\)<.title>.*/\1 \2/p' gap.svg | sort | uniq -c | tr -s ' \n' '  ')" \
		' 2 hgs 87.50% 2 tm-sisr 25.00% '
}

# Seed 1 has gaps of 1% and 3%, and seed 2 of 2% and 6%.
spread() {
	printf '%s 9 0 file\n' a b >names
	printf '%s\tus\t%s\t%s\t1\t100\t-\t-\t1\t0\t1\t0\n' a 1 101 b 1 103 a 2 102 b 2 106 >rows
	same "$(must awk -v order=us -v show=gap -f "$ROOT/scripts/race.awk" names rows |
		awk '/^mean|seed/ { printf "%s ", $NF }')" '3.0000 2.0000 4.0000 '
}

# Priority counts before stops, and stops before cost.
ranks() {
	printf '%s 9 0 file\n' a b c d >names
	printf '%s\t%s\t1\t%s\t1\t-\t%s\t%s\t1\t0\t1\t0\n' a peer 100 10 1 a us 200 0 5 b peer 100 0 1 b us 50 0 2 \
		c peer 100 0 0 c us 90 0 0 d peer 100 0 0 d us - - - >rows
	same "$(must awk -v order='peer us' -f "$ROOT/scripts/race-ranks.awk" names rows | tail -n 1)" \
		"us: 2 better, 0 equal, 1 worse, 1 failed; cost -10.00% in the 1 that leave out as much"
}

# Two rows of each table are enough to check the rule for the cuts, and the join.
thesis() {
	"${MAKE:-make}" -s -f "$ROOT/scripts/thesis.mk" BIN="$BIN" DATA="$DATA" TOURS=berlin52 \
		CUT=A-n32-k5_13_c WHOLE=A-n32-k5 || exit
	same "$(sed 1d thesis/tsp-dp.tsv | cut -f 1,4,6,7 | tr '\t' ' ')" "berlin52 7542 optimal 7542"
	same "$(sed 1d thesis/cvrp-dp.tsv | cut -f 1,2,13 | tr '\t\n' '  ')" "A-n32-k5(c) 13 444 A-n32-k5 32 832 "
	# The published capacity is 100, and node 3 asks for 21.
	same "$(grep -c -e '^CAPACITY : 10$' -e '^3 2$' thesis/instances/A-n32-k5_13_c.vrp)" 2
}

check "recipes: the table has the costs, gaps and widths" table
check "recipes: make -j gives the same files" parallel_make
check "recipes: a changed setting remakes what it affects" settings
check "recipes: a killed run resumes" resumes
check "recipes: seeds that are still to run are listed" missing_seeds
check "recipes: one-way and timed files" direction_and_time
check "recipes: fleets, from tables and from benchmark files" fleets
check "recipes: a race of requests ranks as VROOM does" ranks
check "recipes: Slurm's arrays are split at its limit" arrays_are_split
check "recipes: a race checks solutions, and keeps its runs" race
check "recipes: a race gives the spread of its seeds" spread
check "recipes: the picture of gap against time" curve
check_data "recipes: the thesis's tables" thesis
