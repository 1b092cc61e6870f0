#!/bin/sh
# Races tourmerge against other solvers, checks every solution, and prints a table.
#
#	[VARIABLE=value ...] scripts/race.sh RACE DATA OUT
#
# A peer takes part if its variable holds its command: LKH, LINKERN, HGS, HGSTW, AILS, FILO2,
# PYVRP, VROOM, ALKAID.
#
#	RELEASE   the folder of an earlier release's tools, which then take part
#	ONLY      an extended regular expression for the whole names of the instances to run
#	FILES     instances to run instead of the race's own
#	TERRAIN   what terrain.awk makes of each; "points" gives a tour
#	SEEDS     the seeds;  SOLVERS  the solvers, out of those in race-solvers.sh
#	SHARE     multiplies the time limits, and the work of a peer that sets the pace
#	THREADS   for our tools;  BIN  their folder;  TAG  a suffix for their columns
#	MORE      a folder with more of set X and their .sol files, for cvrp-more; or in place of DATA/rich
#	PYTHON    for the programs in DATA/reference (python3)
#	GNU_TIME  GNU time, to measure memory
#	PLAN      if set, only say how long the missing runs would take
#
# Each run is kept in OUT and is not made again, so a race can be resumed; and the same command,
# started twice, shares the work.  tourmerge-bench(7) describes DATA and the results.
set -eu

usage() {
	echo "usage: race.sh RACE DATA OUT, where RACE is one of" >&2
	sed -n '/^enter_race/,/^}/s/^	\([a-z][-a-z0-9 |]*\)).*/\1/p' "$0" | tr -s '|\n ' '   ' | fold -s >&2
	echo >&2
	exit 2
}

[ $# -eq 3 ] || usage
race=$1 data=$2 here=$(cd "$(dirname "$0")" && pwd)
out=$3/$race${SHARE:+-x$SHARE}${THREADS:+-j$THREADS}
PATH=${BIN:-$here/../build/bin}:$PATH

# shellcheck source=scripts/race-solvers.sh
. "$here/race-solvers.sh"

# ---- The races

# Each sets its field, and perhaps: the solvers; a "terrain" that makes the instances from the
# files; a peer whose time is the limit for the others; and what the table shows.
enter_race() {
	tsplib=$data/tsplib cvrplib=$data/cvrplib directed=$data/directed timed=$data/timed
	solvers=tm-solve seeds='1 2 3' threads=1 terrain='' pace='' show=gap rounding='' rich=''
	routers="tm-solve tm-sisr${RELEASE:+ release}${HGS:+ hgs}${AILS:+ ails}"
	case $race in
	tsp)
		enter n/200 1000 6000 "$tsplib"/*.tsp
		solvers="tm-solve tm-eax tm-lkh-once${RELEASE:+ release}${LKH:+ lkh lkh-popmusic}" ;;
	small) enter 2 1 999 "$tsplib"/*.tsp ;;
	tsp-large)
		enter 120 1 1e9 "$tsplib"/d18512.tsp && enter 300 1 1e9 "$tsplib"/pla85900.tsp
		threads=2 seeds=1 ;;
	instant) enter 0.05 1000 2500 "$tsplib"/*.tsp && solvers="tm-solve${RELEASE:+ release}" ;;
	kicks-100 | kicks-10 | kicks-1) # linkern makes a kick for so many nodes
		case $race in *100) limit=n/50000 ;; *10) limit=n/10000 ;; *) limit=n/1500 ;; esac
		for name in pla7397 rl11849 usa13509 d18512 pla33810 pla85900; do
			enter "$limit" 1 1e9 "$tsplib/$name.tsp"
		done
		pace=${LINKERN:+linkern} ;;
	speed) # fixed work, so see the CPU times
		for name in $(awk 'NR > 1 { print $1 }' "$data/thesis/tsp-heuristic.tsv" | tr '\n' ' '); do
			enter 0 1 1e9 "$tsplib/$name.tsp"
		done
		seeds=1 solvers="tm-lkh${RELEASE:+ release-lkh}${LKH:+ lkh-10x100}" ;;
	speed-cvrp)
		enter 0 1 1e9 "$cvrplib"/X-*.vrp
		seeds=1 solvers="tm-sisr-work${RELEASE:+ release-sisr-work}" ;;
	cvrp) enter n/10 1 1001 "$cvrplib"/X-*.vrp && solvers=$routers ;;
	cvrp-more) enter n/10 1 1001 "${MORE:?must name a folder}"/X-*.vrp && solvers=$routers ;;
	city) enter n/10 1 1001 "$cvrplib"/Loggi-*.vrp && solvers="tm-solve tm-sisr${AILS:+ ails}" ;;
	set-a) enter 2 1 100 "$cvrplib"/A-*.vrp ;;
	cvrp-large)
		for name in Leuven1 Antwerp2 Flanders2; do enter 300 1 1e9 "$cvrplib/$name.vrp"; done
		threads=2 seeds=1 ;;
	districts) # FILO2 makes 100,000 iterations
		enter 100 2500 1e9 "$cvrplib"/*.vrp
		solvers="tm-solve tm-sisr" pace=${FILO2:+filo2} ;;
	atsp) enter 2 1 1e9 "$directed"/*.atsp ;;
	roads) enter n/100 1 1e9 "$timed"/ORTEC-*.vrp && terrain=tour solvers="tm-solve${LKH:+ lkh}" ;;
	acvrp) enter 2 1 1e9 "$directed"/A*.vrp ;;
	open) enter n/10 1 1e9 "$directed"/open-*.vrp "$timed"/open-*.vrp ;;
	hills-tsp)
		for name in a280 lin318 pcb442 d493 u574 p654 rat783 pr1002 pcb1173 rl1323; do
			enter n/200 1 1e9 "$tsplib/$name.tsp"
		done
		terrain=hills solvers="tm-solve flat" ;;
	hills-cvrp) enter n/10 1 1001 "$cvrplib"/X-*.vrp && terrain=hills solvers="tm-solve flat" ;;
	matrix | matrix-one-way)
		generate uniform5000 -n 5000 && enter 3 1 1e9 "$file"
		[ "$race" = matrix ] && terrain=plain || terrain=streets
		seeds=1 solvers="tm-solve tm-solve-20x" ;;
	ortec) enter n/10 1 1e9 "$timed"/ORTEC-*.vrp && solvers="tm-solve tm-sisr${HGSTW:+ hgstw}" ;;
	homberger) enter n/10 1000 1e9 "$timed"/*.txt && solvers="tm-solve tm-sisr${HGSTW:+ hgstw}" ;;
	solomon) enter n/10 1 101 "$timed"/*.txt && solvers="tm-solve tm-sisr${HGSTW:+ hgstw}" ;;
	tsptw) enter n/10 1 1e9 "$timed"/*.tsptw ;;
	limits)
		enter n/10 1 1e9 "$timed"/CMT*.vrp "$timed"/Golden*.vrp
		solvers="tm-solve tm-sisr${HGS:+ hgs-exact}" ;;
	timed-large) generate windows10000 -n 10000 -C 100 -W 500000 -u 10000 && enter 10 1 1e9 "$file" && seeds=1 ;;
	hfvrp | mdvrptw | sdvrptw) enter_fleets exact ;;
	pcvrptw | mtvrptwr) enter_fleets dimacs ;;
	vrpb) enter_fleets round ;;
	pdptw) enter_fleets exact && show=cost ;; # the records have the fewest vehicles, so less is possible
	pdptw-vehicles) enter_fleets exact && show=routes solvers=tm-solve-vehicles ;;
	traffic | rides | cities | periodic) enter_rich ;;
	split) enter_rich && solvers="tm-tables${ALKAID:+ alkaid}" ;;
	groups) enter_rich && solvers="tm-tables${PYVRP:+ pyvrp}" ;;
	requests) # VROOM does fixed work
		make_requests
		seeds=1 show=rank pace=vroom solvers='tm-solve-tenth tm-solve-json' ;;
	proof-100) enter 2 1 100 "$tsplib"/*.tsp && seeds=1 show=bound ;;
	proof-200) enter 10 1 200 "$tsplib"/*.tsp && seeds=1 show=bound ;;
	proof-1000) enter 60 201 999 "$tsplib"/*.tsp && seeds=1 show=bound ;;
	proof-a) enter 10 1 45 "$cvrplib"/A-*.vrp && seeds=1 show=bound ;;
	proof-solomon) enter 10 1 101 "$timed"/*.txt && seeds=1 show=bound ;;
	proof-fleets) make_fleets && seeds=1 show=bound ;;
	bound-hfvrp) enter 15 1 201 "$data"/fleets/HFVRP/*.vrp && folder=HFVRP rounding=exact seeds=1 show=bound solvers=tm-bound ;;
	bound-tsp) enter n/200 1000 20000 "$tsplib"/*.tsp && seeds=1 show=bound solvers="tm-solve tm-bound" ;;
	bound-cvrp) enter 10 1 300 "$cvrplib"/[AX]-*.vrp && seeds=1 show=bound solvers="tm-solve tm-bound" ;;
	*) usage ;;
	esac
	solvers="$pace ${SOLVERS:-$solvers}" seeds=${SEEDS:-$seeds} threads=${THREADS:-$threads}
	terrain=${TERRAIN:-$terrain}
}

# enter LIMIT LOW HIGH FILE ...: adds the files of LOW to HIGH nodes, for LIMIT seconds, which may
# be n/RATE.  A line of the field has the name, the nodes, the seconds and the file.
enter() {
	limit=$1 low=$2 high=$3
	shift 3
	if [ -n "${FILES:-}" ]; then
		[ ! -s "$field" ] || return 0
		# shellcheck disable=SC2086 # several names, or a pattern
		set -- $FILES && low=1 high=1e9
	fi
	for file; do
		name=${file##*/} name=${name%.*}
		echo "$name" | grep -Eqx -e "${ONLY:-.*}" || continue
		nodes=$(tm-stat -q -f nodes "$file" 2>/dev/null) || tm-stat "$file"
		awk -v n="$nodes" -v limit="$limit" -v low="$low" -v high="$high" -v share="${SHARE:-1}" '
			BEGIN {
				if (n + 0 >= low + 0 && n + 0 <= high + 0)
					print ARGV[1], n, share * (limit ~ /^n/ ? n / substr(limit, 3) : limit), ARGV[2]
			}' "$name" "$file" >>"$field"
	done
}

# The race has the name of the family's folder.
enter_fleets() {
	folder=$data/fleets/$(echo "${race%-*}" | tr '[:lower:]' '[:upper:]')
	case $race in pdptw*) suffix=txt ;; *) suffix=vrp ;; esac
	enter n/10 1 1e9 "$folder"/*.$suffix
	rounding=$1 solvers="tm-solve tm-sisr${PYVRP:+ pyvrp}"
}

# A tenth of a second a visit, on the tables that as_tables.py makes of the family's instances.
enter_rich() {
	rich=${MORE:-$data/rich} solvers=tm-tables
	awk -v race="$race" -v only="^(${ONLY:-.*})\$" -v share="${SHARE:-1}" -v folder="$rich" '
		split($1, part, "/") == 2 && part[1] == race {
			sub(/\..*/, "", part[2])
			if (part[2] ~ only) print part[2], $2, share * $2 / 10, folder "/" $1
		}' "$rich/best.tsv" >"$field"
}

# Days on ORTEC's roads: each line has the stops to keep, the instance's own size, and how full the
# fleet is.  Above 1 it cannot do it all.  DRAW is the seed of the vehicles, loads and skills.
make_requests() {
	: "${VROOM:?must hold the command of VROOM, which sets the pace}"
	[ -n "${FILES:-}" ] || while read -r stops size fullness; do
		file=$out/day-n$stops-of$size-f$fullness-d${DRAW:-1}.json
		[ ! -f "$file" ] || continue
		tm-cat -q -m 0 -n $((stops + 2)) "$timed"/ORTEC-*-n"$size"-*.vrp >"$file.$$.vrp"
		"${PYTHON:-python3}" -B "$data/reference/make_request.py" "$file.$$.vrp" "${DRAW:-1}" "$fullness" >"$file.$$"
		mv "$file.$$" "$file" && rm "$file.$$.vrp"
	done <<-END
		100 200 0.7
		100 264 1.2
		130 337 0.7
		160 304 0.9
		200 200 0.7
		200 486 1.2
		225 229 0.9
		260 264 0.7
		300 304 1.2
		335 337 0.7
		400 415 0.7
	END
	enter 0 1 1e9 "$out"/day-*.json
}

# Two days of about 30 stops for each mixture of rules.
make_fleets() {
	hours='-W 300000 -u 20000' count=0
	while read -r rules; do
		for draw in 1 2; do
			# shellcheck disable=SC2086 # several options
			generate "fleet$((count += 1))" -s $draw -n 32 -C 40 $rules
			enter 10 1 1e9 "$file"
		done
	done <<-END
		-p 2 -T 3
		-T 3 -r loads,skills
		-p 2 -T 2 -r penalties
		-p 3 -T 2 $hours
		-T 2 -r pickups
		-T 2 -r backhauls
		-T 2 -r shipments
		-T 2 $hours -r shipments
		-T 2 $hours -r breaks,shifts
		-T 2 $hours -r reloads
		-T 3 $hours -r wages,speeds,open
		-T 2 $hours -r windows
	END
}

generate() {
	file=$out/$1.tm
	shift
	[ -f "$file" ] || { tm-gen -q "$@" >"$file.$$" && mv "$file.$$" "$file"; }
}

# ---- Running and judging

# The independent checker's priority left out, stops left out and cost.
second_opinion() {
	"${PYTHON:-python3}" -B "$data/reference/verify_fleet.py" "$input" "$run.sol" ${rounding:+"$rounding"}
}

as_tables() {
	"${PYTHON:-python3}" -B "$data/reference/as_tables.py" "$@"
}

# Prints the cost, the bound and the scope, as tm-stat finds them; for a request, the cost and what
# is left out.  AILS-II writes no routes, so its own word is taken.
verdict() {
	case $solver/$show in
	ails/*) awk '/^solution quality:/ { cost = $3 } END { if (cost) printf "%.0f - -", cost; exit !cost }' "$run.log" ;;
	tm-tables/* | alkaid/*) as_tables price "$input" "$run.sol" | sed 's/$/ - -/' ;;
	*/rank) second_opinion | awk '{ print $3, $1, $2 } END { exit !NR }' ;;
	*/routes) second_opinion >&2 && tm-stat -q -f routes "$input" "$run.sol" | sed 's/$/ - -/' ;;
	*) tm-stat -q -f best,bound,scope "$input" "$run.sol" ;;
	esac
}

# A cost of "-" is a run that gave no valid solution.  For a fleet, both checkers must agree;
# but the second reads no stream of several solutions, as a race of bounds has.
judge() {
	[ "$solver" != linkern ] ||
		awk 'NR == 1 { print "TOUR_SECTION"; next } { print $1 + 1 } END { print -1 }' "$run.edges" >"$run.sol"
	read -r cost bound scope <<-END
		$(verdict 2>>"$run.log" || :)
	END
	if [ -n "$rounding" ] && [ "$show" != routes ] && [ "$show" != bound ] &&
		[ "$(second_opinion 2>>"$run.log")" != "0 0 $cost" ]; then
		echo "verify_fleet.py does not confirm the cost $cost" >>"$run.log"
		cost=''
	fi
	[ -z "$cost" ] || return 0
	cost=- bound=- scope=-
	echo "race.sh: no valid solution; see $run.log" >&2
}

# A fleet's best known cost is in the families' table, or is that of a solution beside the file.
known_for_fleet() {
	awk -v file="${1##*/}" -v column="$([ "$show" = routes ] && echo 4 || echo 3)" -v folder="${folder##*/}" '
		$1 == folder "/" file { print $column; found = 1 }
		END { exit !found }' "$data/fleets/best.tsv" ||
		tm-stat -q -f best "$1" "${1%.*}.sol" 2>/dev/null || echo -
}

# The best known cost is in a table beside the file, or in a solution there.
known_cost() {
	[ -z "$rounding" ] || { known_for_fleet "$1" && return; }
	[ -z "$rich" ] || { awk -v file="${1#"$rich"/}" '$1 == file { print $3 }' "$rich/best.tsv" && return; }
	case $terrain in tour | points) set -- /none/none ;; esac
	cat "${1%/*}/optima.tsv" "${1%/*}/best.tsv" "${1%.*}.sol" 2>/dev/null | tr -d '\r' |
		awk -v name="$name" -v file="${1##*/}" '
			!known && ($1 == name || $1 == file || $1 == "Cost") { known = $NF }
			END { print (known ? known : "-") }'
}

make_run() {
	input=$file
	if [ -n "$terrain" ] && [ "$solver" != flat ]; then
		input=$out/$name.$terrain
		if [ ! -f "$input" ]; then
			awk -v terrain="$terrain" -f "$here/terrain.awk" "$file" >"$input.$$"
			mv "$input.$$" "$input"
		fi
	fi
	[ "$solver" != tm-tables ] || tables=$(as_tables write "$input" "$run.d")
	start=$(tm-stat -T 1e-9)
	(solve </dev/null >"$run.sol" 2>"$run.log" || : && times >"$run.times")
	end=$(tm-stat -T 1e-9)
	[ "$solver" != tm-tables ] || rm -r "$run.d"
	judge
	cpu=$(awk -F '[ms ]+' 'NR == 2 { print 60 * ($1 + $3) + $2 + $4 }' "$run.times")
	printf '%s\t' "$name" "$column" "$seed" "$cost" "$cpu" "$(known_cost "$file")" "$bound" "$scope" \
		"$seconds" "$start" "$end" >"$run.part"
	{ tail -n 1 "$run.memory" 2>/dev/null || echo 0; } >>"$run.part"
	mv "$run.part" "$run.row"
}

# All solvers on one instance and seed, one after another, so that they meet the same machine.
heat() {
	for solver in $solvers; do
		case $solver in tm-* | flat) column=$solver${TAG:-} ;; *) column=$solver ;; esac
		run=$out/$name.$column.$seed
		[ "$solver" != vroom ] || [ ! -f "$out/$name.vroom.1.row" ] || run=$out/$name.vroom.1 # it takes no seed
		if [ -f "$run.row" ]; then
			[ "$(cut -f 4 "$run.row")" != - ] || echo "race.sh: $run.row is of a failed run; remove it to try again" >&2
		elif [ -n "${PLAN:-}" ]; then
			echo "$seconds $solver"
		else
			make_run
		fi
		[ "$solver" != "$pace" ] || [ ! -f "$run.row" ] ||
			seconds=$(awk '{ print ($5 > 0.01 ? $5 : 0.01) }' "$run.row")
	done
}

# A heat belongs to the process that its lock names, for as long as that lives.
claim() {
	lock=$out/$name.$seed.lock
	owner=$(cat "$lock" 2>/dev/null) && [ -n "$owner" ] && ! kill -0 "$owner" 2>/dev/null && rm -f "$lock"
	(set -C && echo $$ >"$lock") 2>/dev/null
}

heats() {
	for seed in $seeds; do
		while read -r name nodes seconds file; do
			claim || continue
			heat </dev/null
			rm -f "$lock"
		done <"$field"
	done
}

mkdir -p "$out"
field=$out/field.$$
trap 'rm -f "$field"' EXIT
trap 'exit 1' INT TERM HUP
: >"$field"
enter_race
[ -s "$field" ] || { echo "race.sh: no instance to run; see DATA and ONLY" >&2 && exit 1; }
if [ -n "${PLAN:-}" ]; then
	heats | awk -v race="$race" '{ sum += $1 * ($2 ~ /20x/ ? 20 : 1) } END { printf "%s: %d runs, up to %.0f s\n", race, NR, sum }'
	exit
fi
heats
set -- "$out"/*.row
[ -f "$1" ] || exit 0 # another process has every heat
cat "$@" >"$out/runs.$$" && mv "$out/runs.$$" "$out/runs.tsv"
echo "race $race${SHARE:+, share $SHARE}, threads $threads"
[ "$show" = rank ] && table=$here/race-ranks.awk || table=$here/race.awk
awk -v order="$solvers" -v show="$show" -f "$table" "$field" "$out/runs.tsv"
