# shellcheck shell=sh disable=SC2154 # race.sh sets the variables
# How race.sh runs each solver: solve() writes a solution of $input, or leaves one in $run.sol.

measured() {
	if [ -n "${GNU_TIME:-}" ]; then "$GNU_TIME" -o "$run.memory" -f %M "$@"; else "$@"; fi
}

scaled() {
	awk -v x="$1" -v share="${2:-${SHARE:-1}}" 'BEGIN { printf "%d", x * share + 0.999 }'
}

# Runs LKH with the given parameter lines.  Its TIME_LIMIT leaves preprocessing out, so the limit is
# the system's, on CPU time, rounded up in LKH's favour; it saves each better tour as it goes.
lkh() {
	printf '%s\n' "PROBLEM_FILE = $input" "OUTPUT_TOUR_FILE = $run.sol" "SEED = $seed" "$@" >"$run.par"
	limit=$(scaled "$seconds" 1)
	[ "$limit" -gt 0 ] || limit=unlimited
	# shellcheck disable=SC2086 # a command, of several words
	sh -c 'ulimit -t "$0" && exec "$@"' "$limit" $LKH "$run.par" >&2 || :
}

# Li and Lim's layout, as PyVRP reads it.
shipments_as_vrplib() {
	tr -d '\r' <"$input" | awk '
		NR == 1 { vehicles = $1; capacity = $2; next }
		NF == 9 {
			n++
			places = places n " " $2 " " $3 "\n"
			windows = windows n " " $5 " " $6 "\n"
			tasks = tasks n " " $4 " " $5 " " $6 " " $7 " " ($8 ? $8 + 1 : 0) " " ($9 ? $9 + 1 : 0) "\n"
		}
		END {
			printf "NAME: day\nTYPE: PDPTW\nDIMENSION: %d\nVEHICLES: %d\nCAPACITY: %d\n", n, vehicles, capacity
			printf "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n%sTIME_WINDOW_SECTION\n%s", places, windows
			printf "PICKUP_AND_DELIVERY_SECTION\n%sDEPOT_SECTION\n1\n-1\nEOF\n", tasks
		}'
}

# PyVRP looks at its clock only between iterations, and one can take minutes.  So the system ends it
# after twice its time and 20 s to start, and the run then counts as failed.
pyvrp() {
	mkdir -p "$run.d"
	case $input in *.txt) shipments_as_vrplib ;; *) cat "$input" ;; esac >"$run.d/day.vrp"
	# shellcheck disable=SC2016,SC2086 # for that shell; a command, of several words
	measured sh -c 'ulimit -t "$0" && exec "$@"' $(($(scaled "$seconds" 2) + 20)) $PYVRP "$run.d/day.vrp" \
		--round_func "${rounding:-round}" --seed "$seed" --max_runtime "$seconds" --sol_dir "$run.d" >&2
	cat "$run.d/day.sol"
}

# ALKAID is its command with --config and its authors' example.  Its routes become a reply.
alkaid() {
	# shellcheck disable=SC2086 # a command, of several words
	measured $ALKAID --input "$input" --output "$run.routes" --time-limit "$seconds" --random-seed "$seed" >&2
	awk '
		BEGIN { printf "{\"routes\": [" }
		{
			printf "%s{\"steps\": [", (NR > 1 ? ", " : "")
			for (i = 5; i < NF; i += 5)
				printf "%s{\"type\": \"job\", \"description\": \"c%d\", \"delivery\": [%d]}", (i > 5 ? ", " : ""), $i, $(i + 2)
			printf "]}"
		}
		END { print "]}" }' "$run.routes"
}

# A search for a tenth of the time, and then only the bound.
bound() {
	[ "$(tm-stat -q -f kind "$input")" = routes ] && search=tm-sisr || search=tm-lkh
	deadline=$(tm-stat -T "$seconds")
	$search "$@" -n 1 -D "$deadline" -t 10% "$input" | tm-bound -j "$threads" -D "$deadline"
}

# shellcheck disable=SC2086 # the peers' commands have several words
solve() {
	set -- -j "$threads" -s "$seed"
	case $solver in
	tm-solve | flat) measured tm-solve "$@" -t "$seconds" "$input" ;;
	tm-solve-20x) measured tm-solve "$@" -t "$(scaled "$seconds" 20)" "$input" ;;
	tm-solve-vehicles) measured tm-solve "$@" -K 100000 -t "$seconds" "$input" | sed '/^Route/!d' ;;
	tm-solve-json) measured tm-solve "$@" -f json -t "$seconds" "$input" ;;
	tm-solve-tenth) measured tm-solve "$@" -f json -t "${seconds}e-1" "$input" ;;
	tm-tables) measured tm-solve "$@" -f json -t "$seconds" $tables ;;
	tm-eax) measured tm-eax "$@" -b -t "$seconds" "$input" ;;
	tm-lkh) measured tm-lkh "$@" -b "$input" ;;
	tm-lkh-once) measured tm-lkh "$@" -b -n 1 -t "$seconds" "$input" ;;
	tm-sisr) measured tm-sisr "$@" -b -n "$threads" -t "$seconds" "$input" ;;
	tm-sisr-work) measured tm-sisr "$@" -b -n 1 -r "$(scaled 200000)" "$input" ;;
	tm-bound) bound "$@" ;;
	release) measured "$RELEASE/tm-solve" "$@" -t "$seconds" "$input" ;;
	release-lkh) measured "$RELEASE/tm-lkh" "$@" -b "$input" ;;
	release-sisr-work) measured "$RELEASE/tm-sisr" "$@" -b -n 1 -r "$(scaled 200000)" "$input" ;;
	lkh) lkh "RUNS = 1000" ;;
	lkh-popmusic) lkh "RUNS = 1000" "CANDIDATE_SET_TYPE = POPMUSIC" "INITIAL_PERIOD = 100" ;;
	lkh-10x100) lkh "RUNS = 10" "MAX_TRIALS = 100" ;;
	linkern) # it writes the tour's edges, counting from 0
		measured $LINKERN -s "$seed" -R "$(scaled $((nodes / ${race#kicks-})))" -o "$run.edges" "$input" >&2 ;;
	hgs) measured $HGS "$input" "$run.sol" -t "$seconds" -seed "$seed" -round 1 -log 0 >&2 ;;
	hgs-exact) measured $HGS "$input" "$run.sol" -t "$seconds" -seed "$seed" -round 0 -log 0 >&2 ;;
	hgstw) measured $HGSTW "$input" "$run.sol" -t "$(scaled "$seconds" 1)" -seed "$seed" >&2 ;;
	ails) # it takes no seed
		measured $AILS -file "$input" -rounded true -best 0 -limit "$seconds" -stoppingCriterion Time >&2 ;;
	pyvrp) pyvrp ;;
	alkaid) alkaid ;;
	vroom) measured $VROOM -t 1 -i "$input" ;;
	filo2)
		measured $FILO2 "$input" --outpath "$run.d/" --seed "$seed" --coreopt-iterations "$(scaled 100000)" >&2
		cat "$run.d"/*.sol ;;
	*) echo "no solver is called $solver" >&2 && return 1 ;;
	esac
}
