#!/bin/sh
# Races tourmerge against LKH or HGS, and checks every solution.
#
#	[LKH=path] [HGS=path] scripts/race.sh RACE DATA OUT
#
# DATA holds tsplib/ and cvrplib/.  Each run leaves its solution and its times
# in OUT/RACE, and a run that is there already is not made again, so a race
# can be resumed, or shared among cores by giving each its own SOLVERS or
# SEEDS.  ONLY is a pattern for the names to run, THREADS overrides the race's,
# and SHARE multiplies its time limits.  tourmerge-bench(7) describes the races.
set -eu

usage() {
	echo "usage: race.sh tsp|speed|small|tsp-large|cvrp|set-a|cvrp-large DATA OUT" >&2
	exit 2
}

[ $# -eq 3 ] || usage
race=$1 data=$2 out=$3/$1
PATH=${BIN:-$(cd "$(dirname "$0")/../build/bin" && pwd)}:$PATH

# Prints "name seconds" for the instances of LOW to HIGH nodes, at RATE
# seconds a node, or at -RATE seconds whatever the size.
by_size() {
	for file in "$folder"/$1."$suffix"; do
		awk -F: -v name="$(basename "$file" ".$suffix")" -v low="$2" -v high="$3" -v rate="$4" '
			/^DIMENSION/ {
				n = $2 + 0
				if (n >= low && n <= high) print name, (rate < 0 ? -rate : n * rate)
				exit
			}' "$file"
	done
}

case $race in
tsp | speed | small | tsp-large) folder=$data/tsplib suffix=tsp known=optima.tsv ;;
cvrp | set-a | cvrp-large) folder=$data/cvrplib suffix=vrp known=best.tsv ;;
*) usage ;;
esac

threads=1 seeds="1 2 3" solvers=tm-solve
case $race in
tsp)
	field=$(by_size '*' 1000 6000 0.005)
	solvers="tm-solve tm-lkh-once${LKH:+ lkh lkh-popmusic}"
	;;
speed)
	field=$(awk 'NR > 1 { print $1, 0 }' "$data/thesis/tsp-heuristic.tsv")
	seeds=1 solvers="tm-lkh${LKH:+ lkh-10x100}"
	;;
small) field=$(by_size '*' 1 999 -2) ;;
tsp-large) field=$(printf 'd18512 120\npla85900 300\n') threads=2 seeds=1 ;;
cvrp)
	field=$(by_size 'X-*' 1 1001 0.1)
	solvers="tm-solve tm-sisr${HGS:+ hgs}"
	;;
set-a) field=$(by_size 'A-*' 1 100 -2) ;;
cvrp-large) field=$(printf 'Leuven1 300\nAntwerp2 300\nFlanders2 300\n') threads=2 seeds=1 ;;
esac
threads=${THREADS:-$threads}
field=$(echo "$field" | awk -v share="${SHARE:-1}" '{ print $1, $2 * share }')

# Runs LKH on $file with the given parameter lines.  Its TIME_LIMIT leaves
# preprocessing out, so the limit is the system's, on CPU time, rounded up in
# LKH's favour; it saves each better tour as it goes.
lkh() {
	printf '%s\n' "PROBLEM_FILE = $file" "OUTPUT_TOUR_FILE = $run.part" "SEED = $seed" "$@" >"$run.par"
	limit=$(awk -v s="$seconds" 'BEGIN { print s ? int(s + 0.999) : "unlimited" }')
	sh -c 'ulimit -t "$1" && exec "$2" "$3"' sh "$limit" "$LKH" "$run.par" </dev/null >&2 || :
}

solve() {
	: >"$run.part"
	set -- -j "$threads" -s "$seed"
	case $solver in
	tm-solve) tm-solve "$@" -t "$seconds" "$file" >"$run.part" ;;
	tm-lkh) tm-lkh "$@" -b "$file" >"$run.part" ;;
	tm-lkh-once) tm-lkh "$@" -b -n 1 -t "$seconds" "$file" >"$run.part" ;;
	tm-sisr) tm-sisr "$@" -b -n "$threads" -t "$seconds" "$file" >"$run.part" ;;
	lkh) lkh "RUNS = 1000" ;;
	lkh-popmusic) lkh "RUNS = 1000" "CANDIDATE_SET_TYPE = POPMUSIC" "INITIAL_PERIOD = 100" ;;
	lkh-10x100) lkh "RUNS = 10" "MAX_TRIALS = 100" ;;
	hgs) "$HGS" "$file" "$run.part" -t "$seconds" -seed "$seed" -round 1 -log 0 >&2 ;;
	*) usage ;;
	esac
}

mkdir -p "$out"
for seed in ${SEEDS:-$seeds}; do
	echo "$field" | grep -E "^(${ONLY:-.*}) " | while read -r name seconds; do
		file=$folder/$name.$suffix
		for solver in ${SOLVERS:-$solvers}; do
			run=$out/$name.$solver.$seed
			[ -f "$run.sol" ] && continue
			(solve </dev/null 2>"$run.log" && times >"$run.times")
			mv "$run.part" "$run.sol"
		done
	done
done

# One row a run.  tm-stat checks the solution and recomputes its cost; an empty
# file is a peer that had none in time.
for sol in "$out"/*.sol; do
	run=${sol%.sol}
	IFS=. read -r name solver seed <<-END
		${run##*/}
	END
	cost=-
	if [ -s "$sol" ]; then
		row=$(tm-stat -q "$folder/$name.$suffix" "$sol")
		cost=$(echo "$row" | awk -F '\t' 'NR == 2 { print $7 }')
	fi
	cpu=$(awk -F '[ms ]+' 'NR == 2 { print 60 * ($1 + $3) + $2 + $4 }' "$run.times")
	printf '%s\t%s\t%s\t%s\t%s\n' "$name" "$solver" "$seed" "$cost" "$cpu"
done >"$out/runs.tsv"
awk -f "$(dirname "$0")/race.awk" "$folder/$known" "$out/runs.tsv"
